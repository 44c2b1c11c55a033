// Choosing which part of a large tree to show. The rest folds into counts.

import { number } from "../core/dom.mjs";
import { pillWidth, shorten } from "./labels.mjs";

const CONTEXT_VERTICES = 24; // climb from the focus while the subtree stays this small
const MOST_CHILDREN = { wanted: 12, inside: 8, beside: 3 };

/** The tree after contraction by `holder`, as sibling lists, with the size of each subtree. */
export function contractedTree(story, holder) {
  const parent = new Int32Array(story.size).fill(-1);
  const firstChild = new Int32Array(story.size).fill(-1);
  const nextSibling = new Int32Array(story.size).fill(-1);
  const size = new Int32Array(story.size).fill(1);
  for (let vertex = story.size - 1; vertex > 0; vertex--) {
    if (holder[vertex] !== vertex) continue;
    const above = (parent[vertex] = holder[story.vertices.parent[vertex]]);
    nextSibling[vertex] = firstChild[above];
    firstChild[above] = vertex;
    size[above] += size[vertex];
  }
  const children = (vertex) => {
    const found = [];
    for (let child = firstChild[vertex]; child >= 0; child = nextSibling[child]) found.push(child);
    return found;
  };
  return { story, holder, parent, size, children };
}

export function vertexNode(story, vertex, inner) {
  const label = shorten(story.vertices.name[vertex]);
  return { kind: "vertex", vertex, label, width: pillWidth(label), inner, children: [] };
}

export const foldLabel = (kind, count) =>
  kind === "above" ? `↑ ${number(count)} more` : `+${number(count)}`;

function foldNode(kind, vertex, count) {
  return { kind, vertex, width: pillWidth(foldLabel(kind, count)), inner: false, children: [] };
}

/**
 * Open the tree around `focus`, the way to the `marked` vertices first, until the leaves' widths
 * fill `budget.width`. The focus passes over its first `skip` children. Returns the nodes, parents
 * first, and `home`: for every original vertex, the node that is it or hides it.
 */
export function fold(tree, { focus, marked = [], skip = 0 }, budget) {
  const top = windowTop(tree, focus, budget.rows);
  const wanted = new Set([top]);
  for (let vertex of [focus, ...marked.filter((one) => tree.story.contains(top, one))]) {
    for (; !wanted.has(vertex); vertex = tree.parent[vertex]) wanted.add(vertex);
  }
  const rank = (vertex) =>
    wanted.has(vertex) ? "wanted" : tree.story.contains(focus, vertex) ? "inside" : "beside";
  const make = (vertex, depth) => ({
    ...vertexNode(tree.story, vertex, tree.size[vertex] > 1),
    depth,
  });
  const nodes = [make(top, top ? 1 : 0)];
  const waiting = { wanted: [nodes[0]], inside: [], beside: [] };
  let room = budget.width - nodes[0].width;
  for (
    let node;
    (node = waiting.wanted.shift() ?? waiting.inside.shift() ?? waiting.beside.shift());
  ) {
    const leadsToFocus = tree.story.contains(node.vertex, focus);
    if (!node.inner || node.depth >= budget.rows) continue;
    if (rank(node.vertex) === "beside" && room < budget.width / 2) continue;
    const all = tree.children(node.vertex);
    const offered = node.vertex === focus && skip ? all.slice(skip % all.length) : all;
    const order = [
      ...offered.filter((one) => wanted.has(one)),
      ...offered.filter((one) => !wanted.has(one)),
    ];
    const children = [];
    let cost = -node.width;
    for (const vertex of order) {
      const child = make(vertex, node.depth + 1);
      const full =
        children.length >= MOST_CHILDREN[rank(vertex)] && all.length > children.length + 1;
      const needed = leadsToFocus && children.length < (node.vertex === focus ? 3 : 1);
      // One wide row of children would leave no room for any of theirs.
      const fan = child.inner && !wanted.has(vertex) ? budget.fan : Infinity;
      if (!needed && (full || cost + child.width > Math.min(room, fan))) break;
      children.push(child);
      cost += child.width + 16;
    }
    if (children.length < Math.min(all.length, leadsToFocus ? 1 : 2)) continue;
    node.children = children.sort((first, second) => first.vertex - second.vertex);
    for (const child of children) waiting[rank(child.vertex)].push(child);
    if (children.length < all.length) {
      const shown = new Set(children.map((child) => child.vertex));
      const hidden = all.filter((vertex) => !shown.has(vertex));
      node.more = foldNode(
        "more",
        hidden[0],
        hidden.reduce((sum, vertex) => sum + tree.size[vertex], 0),
      );
      node.children.push(node.more);
      cost += node.more.width;
    }
    nodes.push(...node.children);
    room -= cost;
  }
  if (top) {
    const above = foldNode("above", tree.parent[top], tree.size[0] - tree.size[top]);
    nodes.unshift(Object.assign(above, { children: [nodes[0]], spine: nodes[0] }));
  }
  return { nodes, home: homes(tree, nodes, top) };
}

function windowTop(tree, focus, rows) {
  let top = focus;
  for (let climbed = 0; top > 0 && climbed < rows / 3; climbed++) {
    if (climbed > 0 && tree.size[tree.parent[top]] > CONTEXT_VERTICES) break;
    top = tree.parent[top];
  }
  return top;
}

function homes({ story, holder, parent }, nodes, top) {
  const home = new Array(story.size).fill(null);
  for (const node of nodes) if (node.kind === "vertex") home[node.vertex] = node;
  for (let vertex = 0; vertex < story.size; vertex++) {
    if (home[vertex]) continue;
    if (holder[vertex] !== vertex) home[vertex] = home[holder[vertex]];
    else if (!story.contains(top, vertex)) home[vertex] = nodes[0];
    else home[vertex] = home[parent[vertex]].more ?? home[parent[vertex]];
  }
  return home;
}
