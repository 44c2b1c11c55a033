// A story from Python, and the tree that it shows at any step. Nothing here is ever undone: each
// moment is worked out afresh, so it cannot depend on the way there.

import { handbook } from "./state.mjs";

const MOMENTS_KEPT = 4;

export class Story {
  constructor(data) {
    this.data = data;
    Object.assign(this, data);
    this.size = data.vertices.name.length;
    this.last = data.steps.length - 1;
    this.instance = data.events[0].instance;
    this.vertexOf = new Map(data.vertices.name.map((name, vertex) => [name, vertex]));
    this.hasChains = data.steps.some((slide) => slide.bands);
    this.moments = new Map();
    // Vertices are in preorder, so the subtree at v is v … end[v] − 1.
    this.end = Int32Array.from({ length: this.size }, (_, vertex) => vertex + 1);
    for (let vertex = this.size - 1; vertex > 0; vertex--) {
      const parent = data.vertices.parent[vertex];
      this.end[parent] = Math.max(this.end[parent], this.end[vertex]);
    }
  }

  contains(ancestor, vertex) {
    return ancestor <= vertex && vertex < this.end[ancestor];
  }

  segmentAt(step) {
    return this.segments.findLast((segment) => segment.first <= step);
  }

  /** The latest step, up to `step`, that changed the tree or its links. */
  changeAt(step) {
    return this.changes.findLast((change) => change <= step);
  }

  isLive(link, step) {
    const dropped = this.links.droppedAt[link];
    return dropped < 0 || dropped > step;
  }

  /** The edges that a link covers, each given by the vertex below it. */
  pathOf(link) {
    const edges = [];
    for (let vertex of [this.links.a[link], this.links.b[link]]) {
      for (; vertex !== this.links.lca[link]; vertex = this.vertices.parent[vertex]) {
        edges.push(vertex);
      }
    }
    return edges;
  }

  /** The [role, items, label] marks of a step, with those that last through its round. */
  marksAt(step) {
    const held = this.held.filter(([, , first, last]) => first <= step && step <= last);
    return [...held.map(([link, role]) => [role, [link], ""]), ...(this.steps[step].marks ?? [])];
  }

  /** Whether a step decides or marks anything about a vertex ("v3") or link ("l7"). */
  touches(step, reference) {
    const [id, event] = [Number(reference.slice(1)), this.events[step]];
    const isLink = reference[0] === "l";
    const marked = (this.steps[step].marks ?? []).some(
      ([role, items]) => (handbook.roles[role].on === "link") === isLink && items.includes(id),
    );
    if (marked || this.steps[step].text.includes(`⟦${reference}⟧`)) return true;
    if (!isLink) return this.vertices.mergedAt[id] === step || this.addedAt(step, id).length > 0;
    return this.links.droppedAt[id] === step || [...event.added, ...event.removed].includes(id);
  }

  /** The links that a step chooses at an original vertex. */
  addedAt(step, vertex) {
    const { a, b } = this.links;
    return this.events[step].added.filter((link) => a[link] === vertex || b[link] === vertex);
  }

  moment(step) {
    if (!this.moments.has(step)) {
      if (this.moments.size >= MOMENTS_KEPT) this.moments.delete(this.moments.keys().next().value);
      this.moments.set(step, momentAt(this, step));
    }
    return this.moments.get(step);
  }
}

/** `holder[v]` is the top of v's contracted group, and `covered[v]` is about the edge above v. */
function momentAt(story, step) {
  const { parent, mergedAt } = story.vertices;
  const holder = new Int32Array(story.size);
  const members = new Int32Array(story.size);
  for (let vertex = 0; vertex < story.size; vertex++) {
    const merged = mergedAt[vertex] >= 0 && mergedAt[vertex] <= step;
    holder[vertex] = merged ? holder[parent[vertex]] : vertex;
    members[holder[vertex]]++;
  }
  const isChosen = new Uint8Array(story.links.a.length);
  for (let past = 0; past <= step; past++) {
    for (const link of story.events[past].removed) isChosen[link] = 0;
    for (const link of story.events[past].added) isChosen[link] = 1;
  }
  const chosen = [];
  isChosen.forEach((yes, link) => yes && chosen.push(link));
  return { holder, members, chosen, isChosen, covered: coveredBy(story, chosen) };
}

function coveredBy(story, links) {
  const { a, b, lca } = story.links;
  const reach = new Int32Array(story.size).fill(story.size);
  for (const link of links) {
    reach[a[link]] = Math.min(reach[a[link]], lca[link]);
    reach[b[link]] = Math.min(reach[b[link]], lca[link]);
  }
  const covered = new Uint8Array(story.size);
  for (let vertex = story.size - 1; vertex > 0; vertex--) {
    const parent = story.vertices.parent[vertex];
    covered[vertex] = reach[vertex] < vertex;
    reach[parent] = Math.min(reach[parent], reach[vertex]);
  }
  for (const vertex of story.onCycle) covered[vertex] = 1;
  return covered;
}

/** How a story's text points to a vertex, a link, or the tree edge above a vertex. */
export const REFERENCE = /⟦([vle])(\d+)⟧/;

/** What a text's references stand for, as {vertices, links, edges}. */
export function referredTo(text) {
  const found = { v: [], l: [], e: [] };
  for (const [, type, id] of text.matchAll(new RegExp(REFERENCE, "g")))
    found[type].push(Number(id));
  return { vertices: found.v, links: found.l, edges: found.e };
}

/** Whether the drawing shows the original tree, by the user's choice or by the step's. */
export const showsOriginal = ({ story, step, original, tool, overlay }) =>
  Boolean(original || tool || overlay || story.steps[step].original);

/** What a vertex is called in the drawing as it is now. */
export function shownName(view, vertex) {
  const { story, step } = view;
  return story.vertices.name[showsOriginal(view) ? vertex : story.moment(step).holder[vertex]];
}

export const originalLinkName = ({ links, vertices }, link) =>
  `${vertices.name[links.a[link]]}–${vertices.name[links.b[link]]}`;

/** Inside Lemma 8.2's own instance: its [v_g, t_min], where outside link ends are moved to v_g. */
export function innerScope(view) {
  const { scope } = view.story.steps[view.step];
  const begun = view.story.events[view.step].kind !== "succeeding_tree";
  return scope?.[1] != null && begun && !showsOriginal(view) ? scope : null;
}

export function shownEnds(story, inner, link) {
  const ends = [story.links.a[link], story.links.b[link]];
  const inside = (end) => story.contains(inner[1], end);
  return inner && ends.some(inside) ? ends.map((end) => (inside(end) ? end : inner[0])) : ends;
}

export function linkName(view, link) {
  const [a, b] = shownEnds(view.story, innerScope(view), link).map((end) => shownName(view, end));
  return a === b ? originalLinkName(view.story, link) : `${a}–${b}`;
}
