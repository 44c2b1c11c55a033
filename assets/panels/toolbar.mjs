// The bar on top: what to open, the modes, and taking it away.

import { button, byId, el, fill, withStorage } from "../core/dom.mjs";
import { open, openFile } from "../core/session.mjs";
import { handbook, state, update, watch } from "../core/state.mjs";
import { shareMenu } from "./sharing.mjs";
import { showNote } from "./status.mjs";

const THEME_KEY = "tapviz-theme";

export const togglePredicting = () =>
  update({ predicting: !state.predicting, question: null, answer: null });
export const togglePresenting = () => update({ presenting: !state.presenting, tool: null });

export function toggleTheme() {
  update({ theme: state.theme === "dark" ? "light" : "dark" });
  withStorage("localStorage", (storage) => storage.setItem(THEME_KEY, state.theme));
}

export function mountToolbar(showKeys) {
  const preferred = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  const stored = withStorage("localStorage", (storage) => storage.getItem(THEME_KEY));
  update({ theme: stored in handbook.palettes ? stored : preferred });
  const predict = button("Predict", togglePredicting, {
    id: "predict",
    title: "Answer before each step is shown (Q)",
  });
  const title = el("span", { id: "title" });
  fill(
    byId("toolbar"),
    el("h1", {}, "tap", el("b", {}, "viz")),
    handbook.offline ? title : [lessonPicker(), fileOpener()],
    el("span", { class: "spacer" }),
    predict,
    button("Present", togglePresenting, {
      id: "present",
      title: "Large type; only the drawing, narration and timeline (P)",
    }),
    shareMenu(),
    button("◐", toggleTheme, {
      id: "theme",
      title: "Light or dark (T)",
      "aria-label": "Switch theme",
    }),
    button("?", showKeys, { id: "help", title: "Keys (?)", "aria-label": "List the keys" }),
  );
  watch(["story"], ({ story }) => {
    document.title = `${story.title} · tapviz`;
    title.textContent = story.title;
  });
  watch(["predicting", "presenting", "theme"], ({ predicting, presenting, theme }) => {
    predict.setAttribute("aria-pressed", predicting);
    byId("player").classList.toggle("presenting", presenting);
    document.documentElement.dataset.theme = theme;
  });
}

/** The [name, title] of the lesson `offset` places on, if there is one. */
function neighbour(offset) {
  const { lessons = [] } = handbook;
  return lessons[lessons.findIndex(([name]) => name === state.story?.lesson) + offset];
}

export async function turnLesson(offset) {
  const [name, title] = neighbour(offset) ?? [];
  // While presenting, nothing else says which lesson this is.
  if (name && (await open({ action: "lesson", name })) && state.presenting) showNote(title);
}

function lessonPicker() {
  const own = el("option", { value: "", hidden: true });
  const groups = [...Map.groupBy(handbook.lessons, ([, , group]) => group)].map(
    ([label, lessons]) =>
      el(
        "optgroup",
        { label },
        lessons.map(([value, title]) => el("option", { value }, title)),
      ),
  );
  const openLesson = (name) =>
    open({ action: "lesson", name }).then(() => (picker.value = state.story?.lesson ?? ""));
  const picker = el(
    "select",
    { id: "lessons", "aria-label": "Lesson", onchange: () => openLesson(picker.value) },
    own,
    groups,
  );
  const next = button("Next lesson", () => turnLesson(1), { id: "next-lesson" });
  watch(["story"], ({ story }) => {
    own.textContent = story.title;
    picker.value = story.lesson ?? "";
    next.hidden = !story.lesson || !neighbour(1);
  });
  return [picker, next];
}

function fileOpener() {
  const input = el("input", { id: "upload", type: "file", hidden: true });
  input.addEventListener(
    "change",
    () => input.files[0] && openFile(input.files[0]).then(() => (input.value = "")),
  );
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    if (!event.dataTransfer.files.length) return;
    event.preventDefault();
    openFile(event.dataTransfer.files[0]);
  });
  return [
    input,
    button("Open…", () => input.click(), {
      id: "open",
      title: "A graph file or a trace; or drop one on the page",
    }),
  ];
}
