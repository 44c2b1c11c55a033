// What a vertex or link is now and why, what stops each case at a vertex, and its history.

import { button, counted, el, fill, hint, row } from "../core/dom.mjs";
import { handbook, state } from "../core/state.mjs";
import { toggleBreakpoint } from "../core/stepping.mjs";
import { originalLinkName } from "../core/story.mjs";
import { occurrences, probe } from "../core/terrain.mjs";
import { dropReason, history, rolesAt } from "./history.mjs";
import { prose, selectInTree } from "./prose.mjs";
import { reportRefusal, showMessage } from "./status.mjs";
import { addTab } from "./tabs.mjs";

const MOST_NAMED = 12;

// A glossary key, and why a vertex or link that the term applies to is one.
const VERTEX_FACTS = {
  leaf: "It is a leaf: it has no child.",
  thorn: "It is a thorn, as its parent also has a child that is no leaf.",
  fringe: "It is a fringe vertex: all its children are leaves.",
  "pseudo-fringe":
    "It is a pseudo-fringe vertex, above three leaves that are all linked to one another.",
  branch: "It is a branch vertex: chains start here.",
  "upper-part": "It lies in an upper part: one link covers its chain from the top down to here.",
  "middle-part": "It lies in a middle part: neither the upper-edge nor the lower-edge reaches it.",
  "lower-part": "It lies in a lower part: one link from below covers its chain up to here.",
};
const LINK_FACTS = {
  prime: "It is a prime edge, so the matching may not use it.",
  swing:
    "It is a swing edge: it joins two thorns of a chain with no third thorn beside or between them.",
  solo: "It is solo: it lies within a middle part, and no link binds it.",
  binding:
    "It is a binding edge: it starts at a thorn above a swing edge of a middle part, and reaches it.",
  "upper-edge": "It is an upper-edge: no link covers more from the top of its chain.",
  "lower-edge":
    "It is a lower-edge: no link from the leaves and fringe below covers more of its chain.",
  matching: "It is a matching edge: it covers two leaves at once.",
  upward: "It is upward: it hangs on an upper part.",
};

export function mountInspector() {
  const { panel, watchOpen } = addTab("inspect", "Inspect");
  const finder = el("input", {
    id: "find-name",
    type: "search",
    placeholder: "Vertex name, or link number as #3",
    "aria-label": "Find a vertex or link",
  });
  finder.addEventListener("keydown", ({ key }) => key === "Enter" && findByName(finder.value));
  const body = el("div", { id: "inspection" });
  panel.append(finder, body);
  watchOpen(["story", "step", "selected", "terrain", "breakpoints"], (view) => {
    if (!view.selected)
      return fill(
        body,
        hint("Click a vertex or a link in the drawing to see what it is now, and its history."),
      );
    const { vertex, link } = view.selected;
    const reference = vertex === undefined ? `l${link}` : `v${vertex}`;
    const title =
      vertex === undefined
        ? `Link #${link}: ${originalLinkName(view.story, link)}`
        : view.story.vertices.name[vertex];
    const facts = vertex === undefined ? linkFacts(view, link) : vertexFacts(view, vertex);
    const roles = rolesAt(view.story.marksAt(view.step), reference);
    const stop = { id: "break-here", "aria-pressed": String(view.breakpoints.has(reference)) };
    fill(
      body,
      row(
        el("h3", {}, title),
        button("Breakpoint", () => toggleBreakpoint(reference), stop),
      ),
      el("p", { id: "facts" }, prose(facts.filter(Boolean).join(" "))),
      roles.length > 0 && hint(`In this step: ${roles.join(", ")}.`),
      vertex !== undefined && !handbook.offline && whyNot(view, vertex),
      el("h4", {}, "History"),
      history(view, reference),
    );
  });
}

function findByName(text) {
  const { story } = state;
  const vertex = story.vertexOf.get(text) ?? story.vertexOf.get(text.trim());
  const link = text.match(/^\s*#(\d+)\s*$/)?.[1];
  if (vertex !== undefined) selectInTree({ vertex });
  else if (link in story.links.a) selectInTree({ link: Number(link) });
  else showMessage(`There is no vertex or link called ${text}.`);
}

const named = (type, ids) =>
  ids
    .slice(0, MOST_NAMED)
    .map((id) => `⟦${type}${id}⟧`)
    .join(", ") + (ids.length > MOST_NAMED ? " and more" : "");

const factsThatHold = (view, facts, part, id) =>
  Object.entries(facts).map(([term, fact]) => occurrences(view, term)[part]?.includes(id) && fact);

function vertexFacts(view, vertex) {
  const { story, step, terrain } = view;
  const { holder, members } = story.moment(step);
  if (holder[vertex] !== vertex) return [`It has been contracted into ⟦v${holder[vertex]}⟧.`];
  const inside = [...holder.keys()].filter((other) => other !== vertex && holder[other] === vertex);
  const { a, b } = story.links;
  const links = [...a.keys()].filter(
    (link) =>
      story.isLive(link, step) && (holder[a[link]] === vertex || holder[b[link]] === vertex),
  );
  return [
    members[vertex] > 1 && `It also holds ${named("v", inside)}.`,
    ...factsThatHold(view, VERTEX_FACTS, "vertices", vertex),
    terrain && closedness(terrain, vertex),
    links.length ? `Its links: ${named("l", links)}.` : "No link starts at it.",
  ];
}

function closedness({ terms, lEscape, lfEscape }, vertex) {
  if (terms.leaf.vertices.includes(vertex)) return null;
  if (vertex in lEscape)
    return `Its subtree is not l-closed: ⟦l${lEscape[vertex]}⟧ leads out from a leaf.`;
  if (vertex in lfEscape)
    return `Its subtree is l-closed, but ⟦l${lfEscape[vertex]}⟧ keeps it from being lf-closed.`;
  return `Its subtree is ${terms.minimal.vertices.includes(vertex) ? "minimally " : ""}lf-closed.`;
}

function linkFacts(view, link) {
  const { story, step } = view;
  const { holder, isChosen } = story.moment(step);
  const path = story.pathOf(link);
  const left = path.filter((vertex) => holder[vertex] === vertex);
  return [
    isChosen[link] ? "It is chosen." : "It is not chosen.",
    story.isLive(link, step)
      ? `It covers ${counted(left.length, "edge")} of the current tree: ${named("e", left)}. Its lca is ⟦v${holder[story.links.lca[link]]}⟧.`
      : `It is out of the current instance: ${dropReason(story, link)}. It covers ${counted(path.length, "edge")} of the original tree.`,
    ...factsThatHold(view, LINK_FACTS, "links", link),
  ];
}

function whyNot(view, vertex) {
  const box = el("div", { id: "why-not" });
  const explain = async () => {
    const found = await probe(view, { vertex: view.story.vertices.name[vertex] }).catch(
      reportRefusal,
    );
    if (found)
      fill(
        box,
        el(
          "ul",
          {},
          found.cases.map(({ holds, text }) => el("li", { class: holds && "holds" }, text)),
        ),
      );
  };
  return fill(box, button("Why not a case here?", explain, { id: "ask-why-not" }));
}
