// The keyboard, and the dialog that lists it.

import { button, byId, el } from "../core/dom.mjs";
import { undo } from "../core/session.mjs";
import { state, update } from "../core/state.mjs";
import { back, forward, goTo, runToBreakpoint, togglePlay } from "../core/stepping.mjs";
import { resetCamera, zoomBy } from "../draw/pointer.mjs";
import { toggleOriginal } from "../draw/view-tools.mjs";
import { togglePredicting, togglePresenting, toggleTheme, turnLesson } from "./toolbar.mjs";

const dialog = el("dialog", { id: "keys", "aria-label": "Keys" });

export const showKeys = () => dialog.showModal();

function dismiss() {
  const somethingOpen =
    state.tool || state.selected || state.term || state.overlay || byId("share").open;
  byId("share").open = false;
  update(
    somethingOpen
      ? { tool: null, selected: null, term: null, overlay: null }
      : { presenting: false },
  );
}

const grain = (size) => () => update({ grain: size });

// What is shown, what it does, and each key's action. Presenters' clickers send PageUp and PageDown.
const BINDINGS = [
  [
    "← →",
    "previous, next (also PageUp, PageDown)",
    { ArrowLeft: back, ArrowRight: forward, PageUp: back, PageDown: forward },
  ],
  ["Home End", "first step, last step", { Home: () => goTo(0), End: () => goTo(Infinity) }],
  ["Space", "play or pause", { " ": togglePlay }],
  [
    "1 2 3",
    "move by round, by case or phase, by finest step",
    { 1: grain("round"), 2: grain("phase"), 3: grain("step") },
  ],
  [
    "[ ]",
    "previous, next breakpoint",
    { "[": () => runToBreakpoint(-1), "]": () => runToBreakpoint(1) },
  ],
  ["B N", "previous, next lesson", { b: () => turnLesson(-1), n: () => turnLesson(1) }],
  ["O", "original tree", { o: toggleOriginal }],
  [
    "+ − 0",
    "zoom in, zoom out, fit",
    { "+": () => zoomBy(1.3), "=": () => zoomBy(1.3), "-": () => zoomBy(1 / 1.3), 0: resetCamera },
  ],
  ["Shift+arrows", "pan", {}],
  ["Q", "predict mode", { q: togglePredicting }],
  ["P", "present", { p: togglePresenting }],
  ["T", "light or dark", { t: toggleTheme }],
  ["Ctrl+Z", "undo an edit, or go back to the last instance", {}],
  ["Tab Enter", "reach and use any other control", {}],
  ["Esc", "clear the selection, or stop presenting", { Escape: dismiss }],
  ["?", "this list", { "?": showKeys }],
];
const ACTIONS = Object.assign({}, ...BINDINGS.map(([, , actions]) => actions));
const PAN = { ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60] };

export function mountKeys() {
  const rows = BINDINGS.map(([keys, does]) => [
    el(
      "dt",
      {},
      keys.split(" ").map((key) => el("kbd", {}, key)),
    ),
    el("dd", {}, does),
  ]);
  dialog.append(
    el("h2", {}, "Keys"),
    el("dl", {}, rows),
    button("Close", () => dialog.close()),
  );
  byId("overlays").append(dialog);
  addEventListener("keydown", (event) => {
    const action = state.scene && !dialog.open && !event.defaultPrevented && actionFor(event);
    if (!action) return;
    event.preventDefault();
    action();
  });
  releaseAfterPointer();
}

function actionFor({ key, target, ctrlKey, metaKey, altKey, shiftKey }) {
  const typing = target.matches?.("textarea, select, input:not([type=range], [type=checkbox])");
  const pressing = key === " " && target.matches?.("button, summary, [type=checkbox]");
  if ((typing && key !== "Escape") || pressing) return null;
  // Some keyboards need AltGr, which reports as Ctrl+Alt, to type brackets.
  if ((ctrlKey || metaKey || altKey) && !"[]".includes(key)) return key === "z" && !altKey && undo;
  if (shiftKey && PAN[key]) {
    const { camera } = state;
    return () =>
      update({ camera: { ...camera, x: camera.x + PAN[key][0], y: camera.y + PAN[key][1] } });
  }
  return ACTIONS[key.length === 1 ? key.toLowerCase() : key];
}

/** A control used by mouse or touch gives the keys back, or Space would press it again. */
function releaseAfterPointer() {
  let byPointer = false;
  addEventListener("pointerdown", () => (byPointer = true), true);
  addEventListener("keydown", () => (byPointer = false), true);
  const release = (selector) => () =>
    byPointer && document.activeElement.matches(selector) && document.activeElement.blur();
  addEventListener("click", release("button, [role=button], summary, [type=checkbox]"));
  addEventListener("change", release("select"));
}
