// The pseudocode, with the current line lit. A block unfolds while the run is inside it.

import { button, el, fill } from "../core/dom.mjs";
import { handbook, state } from "../core/state.mjs";
import { findStepAround, goTo } from "../core/stepping.mjs";
import { addTab, keepInView } from "./tabs.mjs";

const keysOf = (line) => [line.key, ...line.body.flatMap(keysOf)].filter(Boolean);

export function mountPseudocode() {
  const { panel, watchOpen } = addTab("code", "Code");
  const rows = [];
  const opened = new Set();
  const build = (line, depth, parent) => {
    const keys = new Set(line.key || line.calls ? [line.key || line.calls] : keysOf(line));
    const runNext = () => goTo(findStepAround((step) => keys.has(state.story.events[step].line)));
    const text = button(line.text, runNext, {
      class: "line",
      "data-line": line.key || null,
      title: "Go to its next execution",
    });
    const one = { line, keys, text, parent, within: new Set(keysOf(line)) };
    const toggle = () => {
      if (!opened.delete(one)) opened.add(one);
      draw(state);
    };
    one.fold =
      line.body.length > 0 &&
      line.folds &&
      button("", toggle, { class: "fold", "aria-label": `Unfold “${line.text}”` });
    one.node = el("div", { class: "code-row", style: `--depth: ${depth}` }, one.fold, text);
    rows.push(one);
    for (const inner of line.body) build(inner, depth + 1, one);
  };
  for (const line of handbook.pseudocode) build(line, 0, null);
  fill(
    panel,
    rows.map(({ node }) => node),
  );

  function draw({ story, step, question }) {
    const current = question ? null : story.events[step].line;
    for (const one of rows) {
      one.open = !one.line.folds || opened.has(one) || one.within.has(current);
      const unused = ["base", "prune"].includes(one.line.key) && one.text.disabled;
      one.node.hidden =
        unused || Boolean(one.parent && (one.parent.node.hidden || !one.parent.open));
      one.node.classList.toggle("current", one.line.key === current);
      one.text.setAttribute("aria-current", one.line.key === current);
      if (one.fold) one.fold.setAttribute("aria-expanded", one.open);
    }
    const lit = rows.find(({ line }) => line.key === current);
    if (lit) keepInView(lit.node);
  }
  watchOpen(["story"], ({ story }) => {
    const run = new Set(story.events.map(({ line }) => line));
    for (const { text, keys } of rows) text.disabled = ![...keys].some((key) => run.has(key));
  });
  watchOpen(["story", "step", "question"], draw);
}
