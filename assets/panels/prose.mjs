// Sentences whose names light up the drawing, and whose terms lead to their definitions.

import { el, inlineButton } from "../core/dom.mjs";
import { handbook, state, update } from "../core/state.mjs";
import { linkName, REFERENCE, referredTo, shownName } from "../core/story.mjs";
import { hideTooltip, showTooltip } from "./tooltip.mjs";

let termPattern = null;

/** Text with ⟦v3⟧, ⟦l7⟧ and ⟦e3⟧ references, as elements. With `inert`, nothing in it is a button. */
export function prose(text, { view = state, inert = false, defined = new Set() } = {}) {
  const pieces = text.split(REFERENCE);
  const nodes = [];
  for (let index = 0; index < pieces.length; index += 3) {
    nodes.push(inert ? pieces[index] : withTerms(pieces[index], defined));
    if (pieces[index + 1])
      nodes.push(nameChip(view, pieces[index + 1], Number(pieces[index + 2]), inert));
  }
  return nodes;
}

let pointer = null; // the element that is lighting something up

function stopPointing() {
  pointer = null;
  hideTooltip();
  update({ pointed: null });
}

/** Listeners that light `target` while their element is under the pointer or has the focus. */
export function pointing(target, onEnter) {
  const enter = ({ currentTarget }) => {
    pointer = currentTarget;
    update({ pointed: target });
    onEnter?.(currentTarget);
  };
  return {
    onpointerenter: enter,
    onfocus: enter,
    onpointerleave: stopPointing,
    onblur: stopPointing,
  };
}

// An element that is replaced while pointed at is never told that the pointer has left.
new MutationObserver(() => pointer && !pointer.isConnected && stopPointing()).observe(
  document.body,
  {
    childList: true,
    subtree: true,
  },
);

function nameChip(view, type, id, inert) {
  const { name, parent } = view.story.vertices;
  if (!(id in (type === "l" ? view.story.links.a : name))) return `⟦${type}${id}⟧`;
  const label = {
    v: () => name[id],
    l: () => linkName(view, id),
    e: () => `${shownName(view, parent[id])}–${name[id]}`,
  }[type]();
  const attributes = { class: label.length > 24 ? "name long" : "name", "data-ref": type + id };
  if (inert) return el("span", attributes, label);
  const choose = () => selectInTree(type === "l" ? { link: id } : { vertex: id });
  return inlineButton(label, choose, { ...attributes, ...pointing(referredTo(`⟦${type}${id}⟧`)) });
}

/** Select a vertex or link, and open the folds that hide it. */
export function selectInTree(selected) {
  const { scene, story } = state;
  const vertex = selected.vertex ?? story.links.a[selected.link];
  const hidden =
    scene.nodeOf(vertex).kind !== "vertex" ||
    scene.nodeOf(vertex).vertex !== scene.holderOf(vertex);
  update({
    selected,
    tab: "inspect",
    term: null,
    pointed: null,
    ...(hidden && { lookAt: { vertex } }),
  });
}

/** Each term is marked where it first comes, and the longest match wins. */
function withTerms(text, defined) {
  const terms = Object.entries(handbook.glossary);
  termPattern ??= terms.map(([key, { pattern }]) => [
    key,
    new RegExp(`(?<![\\w-])(?:${pattern})(?![\\w-])`, "i"),
  ]);
  const nodes = [];
  for (let rest = text; rest;) {
    const matches = termPattern.flatMap(([key, pattern]) => {
      const match = pattern.exec(rest);
      return match ? [{ key, start: match.index, end: match.index + match[0].length }] : [];
    });
    const first = matches.sort((one, other) => one.start - other.start || other.end - one.end)[0];
    if (!first) return [...nodes, rest];
    const words = rest.slice(first.start, first.end);
    nodes.push(
      rest.slice(0, first.start),
      defined.has(first.key) ? words : termButton(first.key, words),
    );
    defined.add(first.key);
    rest = rest.slice(first.end);
  }
  return nodes;
}

export function termButton(key, content, attributes = {}) {
  const { name, definition } = handbook.glossary[key];
  const define = (element) => {
    const { left, bottom } = element.getBoundingClientRect();
    showTooltip([name, definition], left - 12, bottom - 12);
  };
  const choose = () => update({ term: key, tab: "terms" });
  return inlineButton(content, choose, {
    class: "term",
    "data-term": key,
    ...pointing({ term: key }, define),
    ...attributes,
  });
}
