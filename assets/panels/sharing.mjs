// Taking it away: a link, a picture of the step, the offline page, the instance and the trace.

import { fragment } from "../core/address.mjs";
import { button, download, el } from "../core/dom.mjs";
import { ask } from "../core/server.mjs";
import { handbook, palette, state } from "../core/state.mjs";
import { figureOf, pillStyle, plain } from "../draw/figure.mjs";
import { legendOf } from "../draw/legend.mjs";
import { reportRefusal, showMessage, showNote, whileBusy } from "./status.mjs";

const STORY_SLOT = "/*story*/";
const [TITLE_HEIGHT, LEGEND_HEIGHT] = [44, 96];

export function shareMenu() {
  const address = el("input", {
    id: "share-link",
    readonly: true,
    "aria-label": "Link to this step",
    onfocus: () => address.select(),
  });
  const item = (id, label, action) =>
    button(
      label,
      () =>
        Promise.resolve(action())
          .catch(reportRefusal)
          .then(() => (menu.open = false)),
      { id },
    );
  const online = (...items) => !handbook.offline && items;
  const menu = el(
    "details",
    { id: "share", class: "menu" },
    el("summary", {}, "Share"),
    el(
      "div",
      {},
      online(
        item("copy-link", "Copy a link to this step", () => copyLink(address)),
        address,
      ),
      item("save-svg", "This step as SVG", () => savePicture("svg")),
      item("save-png", "This step as PNG", () => savePicture("png")),
      online(
        item("save-html", "The run as an offline page", saveOfflinePage),
        item("save-json", "The instance as JSON", saveInstance),
      ),
      item("save-trace", "The events as JSON Lines", saveTrace),
    ),
  );
  menu.addEventListener("toggle", () => (address.value = state.story?.token ? shareLink() : ""));
  addEventListener("pointerdown", ({ target }) => menu.contains(target) || (menu.open = false));
  return menu;
}

const shareLink = () => location.href.split("#")[0] + fragment(state, true);

async function copyLink(address) {
  if (!state.story.token)
    return showMessage(
      "This instance is too large for a link. Share it as JSON or as an offline page.",
    );
  address.value = shareLink();
  address.select();
  // The clipboard API is missing on plain http, which is how a class is often served.
  if (!document.execCommand("copy"))
    return showMessage("The browser refused to copy. Take the link from the Share menu.");
  showNote(
    state.story.verdict
      ? "Link copied. It holds the trace's instance, not its events."
      : "Link copied.",
  );
}

const fileName = (ending) =>
  `${
    state.story.title
      .replace(/[^\p{L}\p{N}]+/gu, "-")
      .replace(/^-|-$/g, "")
      .slice(0, 60) || "tapviz"
  }${ending}`;

const saveText = (ending, text, type) => download(fileName(ending), new Blob([text], { type }));

export async function saveInstance() {
  const { text } = await ask("story", { action: "save", instance: state.story.instance });
  saveText(".json", text, "application/json");
}

function saveTrace() {
  saveText(
    ".jsonl",
    state.story.events.map((event) => `${JSON.stringify(event)}\n`).join(""),
    "application/jsonl",
  );
}

async function saveOfflinePage() {
  const { text } = await whileBusy("Making the page", ask("story", { action: "template" }));
  const story = JSON.stringify({ ...state.story.data, opensAt: state.step }).replaceAll(
    "<",
    "\\u003c",
  );
  saveText(
    ".html",
    text.replace(STORY_SLOT, () => story),
    "text/html",
  );
}

/** The drawing, with the step's title above and the legend below. */
async function savePicture(format) {
  const { scene, story, step } = state;
  const colours = palette();
  const { data, layout } = figureOf(scene, colours);
  const keys = legendOf(scene).map(([role, label]) => {
    const { on, colour, width, dash } = handbook.roles[role];
    const marker = on === "vertex" && {
      size: 14,
      color: colours[pillStyle(role)[0]],
      line: { color: colours.ink, width: 1.5 },
    };
    const look = marker
      ? { mode: "markers", marker }
      : {
          mode: "lines",
          line: { color: colours[colour], width: width || 12, dash: dash || "solid" },
        };
    return { type: "scatter", x: [null], y: [null], name: plain(label), ...look };
  });
  const size = { width: layout.width, height: layout.height + TITLE_HEIGHT + LEGEND_HEIGHT };
  Object.assign(layout, size, {
    margin: { ...layout.margin, t: TITLE_HEIGHT, b: LEGEND_HEIGHT, autoexpand: false },
    title: {
      text: plain(`${story.steps[step].title} (${step} / ${story.last})`),
      x: 0.02,
      font: { size: 20 },
    },
    showlegend: true,
    legend: { orientation: "h", y: 0, yanchor: "top", x: 0.01, itemwidth: 40, font: { size: 13 } },
  });
  const url = await Plotly.toImage(
    { data: [...data, ...keys], layout },
    { format, ...size, scale: format === "png" ? 2 : 1 },
  );
  download(fileName(`-step-${step}.${format}`), url);
}
