// The glossary. The chosen term is defined, and lit wherever it occurs in the current tree.

import { button, counted, el, fill, hint } from "../core/dom.mjs";
import { handbook, update } from "../core/state.mjs";
import { findStepAround, goTo } from "../core/stepping.mjs";
import { occurrences, recordedAt } from "../core/terrain.mjs";
import { prose } from "./prose.mjs";
import { addTab } from "./tabs.mjs";

export function mountTerms() {
  const { panel, watchOpen } = addTab("terms", "Terms");
  watchOpen(["story", "step", "term", "terrain"], (view) => {
    const sections = [
      ...Map.groupBy(Object.entries(handbook.glossary), ([, term]) => term.section),
    ];
    const chip = ([key, { name }]) =>
      button(name, () => update({ term: view.term === key ? null : key }), {
        id: `term-${key}`,
        class: "chip",
        "aria-pressed": String(view.term === key),
      });
    fill(
      panel,
      view.term
        ? definition(view)
        : hint("Pick a term to read its definition and light it up in the tree."),
      sections
        .sort()
        .map(([section, terms]) =>
          el("div", { class: "row terms" }, el("small", {}, `§${section}`), terms.map(chip)),
        ),
    );
  });
}

function definition(view) {
  const { story, term } = view;
  const { name, definition: text } = handbook.glossary[term];
  const { vertices = [], links = [], edges = [] } = occurrences(view, term);
  const parts = [
    [vertices, "vertex", "vertices"],
    [links, "link"],
    [edges, "tree edge"],
  ];
  const lit = parts
    .filter(([items]) => items.length)
    .map(([items, ...noun]) => counted(items.length, ...noun));
  const next = !lit.length && findStepAround((step) => recordedAt(story, step, term));
  return el(
    "div",
    { id: "definition", class: "card" },
    el("h3", {}, name),
    el("p", {}, prose(text, { defined: new Set([term]) })),
    hint(
      lit.length ? `Lit in the tree: ${lit.join(" and ")}.` : "Nothing to light at this step. ",
      next && button(`Go to step ${next}`, () => goTo(next), { class: "jump" }),
    ),
  );
}
