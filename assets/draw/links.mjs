// Which links a scene shows, in what roles, along which curves.

import { handbook } from "../core/state.mjs";
import { referredTo, shownEnds } from "../core/story.mjs";
import { pairKey } from "./plan.mjs";

// In a folded tree most links end in folds; past these numbers of curves they are only noise.
const MOST_FOLDED = { marked: 36, idle: 26, betweenFolds: 12 };
const MOST_IDLE = 600;

/** The `links`, and `whiskers` at the vertices that have more than are drawn. */
export function linksOf(scene, view) {
  const { story, step } = view;
  const { folded } = scene.plan;
  const drawn = new DrawnLinks(scene, story);
  const marks = linkMarks(scene, view);
  const named = referredTo(story.steps[step].text).links;
  const markAll = (test, most) => {
    for (const [role, links, label] of marks) {
      for (const link of links)
        if (test(link)) drawn.add(link, role, label, folded ? most : Infinity);
    }
  };
  if (folded) {
    markAll((link) => named.includes(link), Infinity);
    markAll((link) => drawn.endsShown(link) === 2, MOST_FOLDED.marked);
    markAll((link) => drawn.endsShown(link) === 1, MOST_FOLDED.idle);
  }
  markAll(() => true, MOST_FOLDED.betweenFolds);
  story.cycleEdges.forEach((ends, index) => {
    if (ends.every((end) => drawn.shown[end]))
      drawn.addBetween(`cycle${index}`, ends, "cycle-edge", "", Infinity);
  });

  const allMatter = step === 0 || view.tool || story.blocked;
  const inLesson =
    step === story.lessonStep && !view.overlay && !view.question
      ? referredTo(story.watch.join()).links
      : [];
  const most = folded ? MOST_FOLDED.idle : drawn.curves.size + MOST_IDLE;
  const bristling = new Set();
  for (let link = 0; link < story.links.a.length; link++) {
    const shown = drawn.endsShown(link);
    if (!shown || drawn.ids.has(link) || !(scene.original || story.isLive(link, step))) continue;
    const role = allMatter || inLesson.includes(link) ? "candidate" : "idle";
    const label = role === "candidate" && !allMatter ? "named in the lesson" : "";
    if (shown === 2 && drawn.addIfAlone(link, role, label, most)) continue;
    for (const end of drawn.ends(link)) if (drawn.shown[end]) bristling.add(scene.nodeOf(end));
  }

  const links = [...drawn.curves.values()];
  if (folded) scene.plan.reserve(links.map(({ key, from, to }) => [key, from, to]));
  for (const link of links) link.points = curveOf(scene, link);
  return { links, whiskers: [...bristling].flatMap(whiskersAt) };
}

/** The step's marks on links, then the chosen links that have no other role. */
function linkMarks(scene, { story, step, overlay, question }) {
  const marks = scene.marks.filter(([role]) => handbook.roles[role].on === "link").toReversed();
  if (!overlay) {
    const hasRole = new Set(marks.flatMap(([role, links]) => (role === "spotlight" ? [] : links)));
    const visible = (link) => !hasRole.has(link) && (scene.original || story.isLive(link, step));
    marks.push(["chosen", story.moment(step).chosen.filter(visible), ""]);
    if (!question)
      marks.push(["new", story.events[step].added.filter((link) => link in story.links.a), ""]);
  }
  return marks;
}

/** One curve for each link; in a folded tree, one for all that join the same two nodes. */
class DrawnLinks {
  constructor(scene, story) {
    Object.assign(this, { scene, story, curves: new Map(), ids: new Set() });
    // Whether a vertex is on screen, itself or contracted into one that is.
    this.shown = new Uint8Array(story.size);
    for (let vertex = 0; vertex < story.size; vertex++) {
      const home = scene.homeOf(vertex);
      this.shown[vertex] = home.kind === "vertex" && home.vertex === scene.holderOf(vertex);
    }
  }

  ends(link) {
    return shownEnds(this.story, this.scene.inner, link);
  }

  endsShown(link) {
    return this.shown[this.story.links.a[link]] + this.shown[this.story.links.b[link]];
  }

  add(link, role, label, most) {
    return this.addBetween(link, this.ends(link), role, label, most);
  }

  addIfAlone(link, role, label, most) {
    const taken =
      this.scene.plan.folded && this.curves.has(pairKey(...this.ends(link).map(this.scene.homeOf)));
    return taken || this.add(link, role, label, most);
  }

  /** False if it would need a curve beyond the `most`. */
  addBetween(id, ends, role, label, most) {
    const [from, to] = ends.map(this.scene.homeOf);
    if (from === to) return true;
    const [a, b] = typeof id === "number" ? [this.story.links.a[id], this.story.links.b[id]] : ends;
    const unmoved = !this.scene.plan.folded && from.vertex === a && to.vertex === b;
    const key = unmoved ? id : pairKey(from, to);
    if (!this.curves.has(key)) {
      if (this.curves.size >= most) return false;
      this.curves.set(key, { key, id, ids: new Set(), from, to, roles: new Map() });
    }
    this.curves.get(key).ids.add(id);
    this.curves.get(key).roles.set(role, label);
    this.ids.add(id);
    return true;
  }
}

/** Always from the earlier node, so that a pair's curve does not depend on who asked first. */
export function curveOf({ plan, place }, { key, from, to }) {
  const [first, second] = from.vertex <= to.vertex ? [from, to] : [to, from];
  return plan.curve(key, first, second).map(place);
}

function whiskersAt({ x, y, halfWidth, halfHeight }) {
  const start = x + halfWidth - halfHeight;
  return [0.5, 1].map((angle) => [
    [start, y],
    [start + 2.1 * halfHeight * Math.cos(angle), y + 2.1 * halfHeight * Math.sin(angle)],
  ]);
}
