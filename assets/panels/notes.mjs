// The strip above the drawing: what to watch in a lesson, a reader's notices, a trace's verdict.

import { button, byId, el, fill } from "../core/dom.mjs";
import { watch } from "../core/state.mjs";
import { goTo } from "../core/stepping.mjs";
import { prose } from "./prose.mjs";

export function mountNotes() {
  const notes = byId("notes");
  watch(["story"], ({ story }) => {
    // Lessons name vertices and links as the instance does, whatever has been contracted.
    const options = { view: { story, step: 0 }, defined: new Set() };
    const { verdict, notices, watch: lesson, lessonStep } = story;
    const content = [
      lesson && [
        button(`Watch at ${lessonStep}`, () => goTo(lessonStep), {
          class: "jump",
          id: "lesson-step",
        }),
        " ",
        lesson.map((text) => [prose(text, options), " "]),
      ],
      verdict && verdictOf(verdict),
      notices.length > 0 && [el("b", {}, "Notice "), notices.map(asSentence).join(" ")],
    ].filter(Boolean);
    const close = button("✕", () => (notes.hidden = true), {
      class: "quiet",
      "aria-label": "Hide these notes",
    });
    fill(notes, el("p", { tabindex: 0 }, content), close).hidden = !content.length;
    notes.className = verdict && !verdict.ok ? "wrong" : "";
  });
  // A lesson's notes would give the answer away.
  watch(["question", "story"], ({ question, story }) =>
    notes.classList.toggle("veiled", Boolean(question && story.watch)),
  );
}

const asSentence = (text) =>
  `${text[0].toUpperCase()}${text.slice(1)}${text.endsWith(".") ? "" : "."}`;

function verdictOf({ ok, step, reason }) {
  if (step === null) return [el("b", {}, ok ? "Verified " : "Cut off "), reason, " "];
  return [
    el("b", {}, "First wrong event "),
    button(`step ${step}`, () => goTo(step), { class: "jump" }),
    " ",
    reason,
    " ",
  ];
}
