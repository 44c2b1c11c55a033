// A plan fixes the place of every node and the curve of every link. A tree that fits the screen has
// one plan for the whole run, so nothing jumps; a larger one has a plan for each place of work.

import { handbook } from "../core/state.mjs";
import { referredTo, showsOriginal } from "../core/story.mjs";
import { contractedTree, fold, vertexNode } from "./folding.mjs";
import { PILL_HEIGHT } from "./labels.mjs";
import { layOut } from "./layout.mjs";
import { CLEARANCE, plainArc, Router } from "./routing.mjs";

const MARGIN = { side: 34, top: 38, bottom: 48 };
const VIEW_TOOLS = { width: 200, height: 32 }; // the switches over the top right corner
export const OVERVIEW_HEIGHT = 52;
const ROW = { least: 50, most: 104 };
const ROOMY = { row: 72, across: 1.15 };
const SCALE = { readable: 0.66, folded: 0.9, usual: 1.1, most: 1.45, presenting: 1.8 };
const MOST_STRETCH = 2.1;
const MOST_VERTICES_UNFOLDED = 160;
export const MOST_VERTICES_DRAWN = 5000;
const MOST_LINKS_KEPT_APART = 40;
const MOST_LINKS_ROUTED = 220;

const roofOf = (folded) => MARGIN.top + (folded ? OVERVIEW_HEIGHT : 0);

class Plan {
  constructor({ nodes, home }, view, folded) {
    const { story, size } = view;
    Object.assign(this, { nodes, home, size, story, folded });
    const roof = roofOf(folded);
    for (const node of nodes) {
      const spine = node.kind === "vertex" && story.spines[node.vertex];
      node.spine ??= spine
        ? node.children.find((child) => child.inner && story.contains(child.vertex, spine))
        : null;
    }
    const extent = layOut(nodes, story.hasChains);
    const across = (size.width - 2 * MARGIN.side) / extent.width;
    const down = (size.height - roof - MARGIN.bottom) / Math.max(extent.rows, 1);
    this.mostScale = view.presenting ? SCALE.presenting : SCALE.most;
    this.across = across;
    // Gaps are squeezed to keep the type at its usual size, but not to make it larger.
    const tight = Math.min(across, down / ROW.least, SCALE.usual);
    const roomy = Math.min(across / ROOMY.across, down / ROOMY.row, this.mostScale);
    this.scale = Math.max(tight, roomy);
    const stretch = Math.min(across, Math.max(this.scale, 1) * MOST_STRETCH);
    this.rowHeight = Math.min(down, ROW.most * Math.max(this.scale, 1));
    const left = (size.width - extent.width * stretch) / 2;
    const top = (size.height + roof - MARGIN.bottom - extent.rows * this.rowHeight) / 2;
    for (const node of nodes) {
      node.x = left + node.x * stretch;
      node.y = top + node.row * this.rowHeight;
      node.halfWidth = (node.width / 2) * this.scale;
      node.halfHeight = (PILL_HEIGHT / 2) * this.scale;
    }
    this.curves = new Map();
  }

  get router() {
    if (this.map) return this.map;
    this.map = new Router(this.size);
    this.map.addBox("edge", this.size.width, 0, VIEW_TOOLS.width, VIEW_TOOLS.height);
    if (this.folded) this.map.addBox("outside", 0, 0, this.size.width, OVERVIEW_HEIGHT);
    for (const node of this.nodes) {
      this.map.addBox(
        "vertex",
        node.x,
        node.y,
        node.halfWidth + CLEARANCE,
        node.halfHeight + CLEARANCE,
      );
      this.map.addBox(
        "byVertex",
        node.x,
        node.y,
        node.halfWidth + 0.9 * node.halfHeight,
        1.9 * node.halfHeight,
      );
      for (const child of node.children) {
        const edge = [node, child].map(({ x, y }) => [x, y]);
        this.map.addLine("edge", edge, 4);
        this.map.addLine("byEdge", edge, 14);
        if (!this.story.hasChains || !child.inner) continue;
        const beside = edge.map(([x, y]) => [x - (node.halfWidth + 16), y]);
        this.map.addLine("band", beside, 9);
      }
    }
    return this.map;
  }

  /** Route these [key, from, to] links so that they avoid one another, the shortest first. */
  reserve(links) {
    if (links.length > MOST_LINKS_ROUTED) return;
    // Among many links crossings cannot be avoided, and detours only add to the tangle.
    const what = links.length > MOST_LINKS_KEPT_APART ? "byEdge" : "link";
    const length = ([, from, to]) => Math.hypot(from.x - to.x, from.y - to.y);
    for (const [key, from, to] of links.sort((first, second) => length(first) - length(second))) {
      if (!this.curves.has(key)) this.router.addLine(what, this.curve(key, from, to), 3);
    }
  }

  curve(key, from, to) {
    if (!this.curves.has(key)) {
      const roomy = this.scale >= SCALE.readable / 2;
      this.curves.set(key, roomy ? this.router.route(from, to) : plainArc(from, to));
    }
    return this.curves.get(key);
  }
}

export const pairKey = (from, to) =>
  [from, to]
    .map((node) => node.kind + node.vertex)
    .sort()
    .join();

let whole = { key: [] };

function wholePlan(view) {
  const { story } = view;
  const key = [story, view.size, view.presenting];
  if (key.every((part, index) => part === whole.key[index])) return whole.plan;
  const nodes = story.vertices.name.map((_, vertex) =>
    vertexNode(story, vertex, story.end[vertex] > vertex + 1),
  );
  story.vertices.parent.forEach((parent, vertex) => nodes[parent]?.children.push(nodes[vertex]));
  const plan = new Plan({ nodes, home: nodes }, view, false);
  const { a, b } = story.links;
  const links = a.map((end, link) => [link, nodes[end], nodes[b[link]]]);
  const cycles = story.cycleEdges.map(([u, v], index) => [`cycle${index}`, nodes[u], nodes[v]]);
  plan.reserve([...cycles, ...links].filter(([, from, to]) => from !== to));
  whole = { key, plan };
  return plan;
}

export const needsFolding = (view) =>
  view.story.size > MOST_VERTICES_UNFOLDED || wholePlan(view).scale < SCALE.readable;

export function planFor(view) {
  if (view.unfolded || !needsFolding(view)) return wholePlan(view);
  const { story, step, lookAt, question } = view;
  const original = showsOriginal(view);
  const treeAt = (at) => contractedTree(story, story.moment(original ? 0 : at).holder);
  if (lookAt) {
    const tree = treeAt(step);
    return foldedPlan(view, tree, { focus: tree.holder[lookAt.vertex], skip: lookAt.skip });
  }
  if (question) return planAround(view, treeAt(step), question.step);
  if (story.events[step].kind === "contract" && !original) {
    // Keep the places of the step before, so that the contraction can be seen to happen.
    const before = planAround(view, treeAt(step - 1), step - 1);
    const into = before.home[story.steps[step].focus];
    if (into.kind === "vertex" && into.vertex === story.steps[step].focus) return before;
  }
  return planAround(view, treeAt(step), step);
}

/** One plan for a whole round if its subtree fits; otherwise, one around what this step names. */
function planAround(view, tree, step) {
  const { story } = view;
  const slide = story.steps[step];
  const root = slide.scope && story.steps[story.segmentAt(step).first].scope?.[0];
  if (root != null && tree.size[tree.holder[root]] <= MOST_VERTICES_UNFOLDED) {
    const plan = foldedPlan(view, tree, { focus: tree.holder[root] });
    const shown = plan.nodes.filter(
      (node) => node.kind === "vertex" && story.contains(root, node.vertex),
    );
    if (shown.length === tree.size[root]) return plan;
  }
  const named = referredTo(slide.text);
  const ends = named.links.flatMap((link) => [story.links.a[link], story.links.b[link]]);
  const inMarks = (slide.marks ?? []).flatMap(([role, items]) =>
    handbook.roles[role].on === "vertex" ? items.slice(0, 8) : [],
  );
  const marked = [...named.vertices, ...named.edges, ...ends, ...inMarks];
  const focus = tree.holder[slide.focus];
  return foldedPlan(view, tree, { focus, marked: marked.map((vertex) => tree.holder[vertex]) });
}

/** Open as much as stays readable. Spines stack their thorns, so more may fit than adds up. */
function foldedPlan(view, tree, request) {
  const rows = Math.floor(
    (view.size.height - roofOf(true) - MARGIN.bottom) / (ROW.least * SCALE.folded),
  );
  for (let width = 2.2 * view.size.width; ; width *= 0.8) {
    const plan = new Plan(
      fold(tree, request, { width, fan: view.size.width / 2, rows: Math.max(rows, 4) }),
      view,
      true,
    );
    if (plan.across >= SCALE.folded || width < view.size.width / 4) return plan;
  }
}
