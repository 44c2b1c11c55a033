// Which links a scene shows, in what roles, along which curves.

import { handbook } from "../core/state.mjs";
import { pairKey } from "./plan.mjs";

// In a folded tree, links mostly join folds; past these numbers they are only noise.
const MOST_FOLDED = { marked: 70, idle: 24 };
const MOST_IDLE = 600;

export function linksOf(scene, view) {
  const { story, step } = view;
  const { plan } = scene;
  const drawn = new Map();
  const add = (id, ends, role, label = "") => {
    const [from, to] = ends.map(scene.homeOf);
    if (from === to) return false;
    const unmoved = !plan.folded && from.vertex === ends[0] && to.vertex === ends[1];
    const key = unmoved ? id : pairKey(from, to);
    if (!drawn.has(key)) drawn.set(key, { key, id, ids: new Set(), from, to, roles: new Map() });
    const link = drawn.get(key);
    link.ids.add(id);
    link.roles.set(role, label);
    return true;
  };
  const ends = (link) => [story.links.a[link], story.links.b[link]];
  const inView = (link) => !plan.folded || ends(link).some((end) => isDrawn(scene, end));
  const used = new Set();
  const mark = (role, links, label) => {
    for (const link of links) {
      if (plan.folded && drawn.size >= MOST_FOLDED.marked) return;
      if (link in story.links.a && inView(link) && add(link, ends(link), role, label)) used.add(link);
    }
  };

  if (!view.overlay && !view.question) mark("new", story.events[step].added);
  const hasRole = new Set();
  for (const [role, links, label] of scene.marks.toReversed()) {
    if (handbook.roles[role].on !== "link") continue;
    mark(role, links, label);
    if (role !== "spotlight") for (const link of links) hasRole.add(link);
  }
  if (!view.overlay) mark("chosen", story.moment(step).chosen.filter((link) => !hasRole.has(link)));
  story.cycleEdges.forEach((pair, index) => {
    if (pair.every((end) => isDrawn(scene, end))) add(`cycle${index}`, pair, "cycle-edge");
  });

  const role = step === 0 || view.tool || story.blocked ? "candidate" : "idle";
  const rest = idleLinks(scene, view, used);
  for (const link of rest) {
    const [from, to] = ends(link).map(scene.homeOf);
    if (!plan.folded || !drawn.has(pairKey(from, to))) add(link, ends(link), role);
  }

  const links = [...drawn.values()];
  if (plan.folded) plan.reserve(links.map(({ key, from, to }) => [key, from, to]));
  for (const link of links) link.points = curveOf(scene, link);
  return links;
}

/** Always from the earlier node, so that a pair's curve does not depend on who asked first. */
export function curveOf({ plan, place }, { key, from, to }) {
  const [first, second] = from.vertex <= to.vertex ? [from, to] : [to, from];
  return plan.curve(key, first, second).map(place);
}

function isDrawn(scene, vertex) {
  const node = scene.nodeOf(vertex);
  return node.kind === "vertex" && (!node.hidden || scene.holderOf(vertex) === node.vertex);
}

/** Links with no part in this step. In a folded tree: those at its leaves, nearest links first. */
function idleLinks(scene, { story, step }, used) {
  const { a, b } = story.links;
  const shown = new Uint8Array(story.size);
  for (let vertex = 0; vertex < story.size; vertex++) shown[vertex] = isDrawn(scene, vertex);
  const [near, far] = [[], []];
  for (let link = 0; link < a.length; link++) {
    const ends = shown[a[link]] + shown[b[link]];
    if (!ends || used.has(link) || !(scene.original || story.isLive(link, step))) continue;
    if (scene.homeOf(a[link]) === scene.homeOf(b[link])) continue;
    if (ends === 2) near.push(link);
    else if (scene.nodeOf(shown[a[link]] ? a[link] : b[link]).role) far.push(link);
  }
  return [...near, ...far].slice(0, scene.plan.folded ? MOST_FOLDED.idle : MOST_IDLE);
}
