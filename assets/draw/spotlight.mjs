// Lights up what is pointed at, selected or being defined, on a layer over the drawing.

import { byId, fill, svg } from "../core/dom.mjs";
import { watch } from "../core/state.mjs";
import { occurrences } from "../core/terrain.mjs";
import { curveOf } from "./links.mjs";
import { pairKey } from "./plan.mjs";

const MOST_LIT_LINKS = 120;

export function mountSpotlight() {
  const layer = svg("svg", { id: "spotlight", "aria-hidden": "true" });
  byId("tree").append(layer);
  watch(["scene", "pointed", "selected", "term", "terrain"], (view) => {
    if (view.scene) fill(layer, shapes(view, litBy(view)));
  });
}

function litBy(view) {
  const { story, pointed, selected, term } = view;
  if (pointed) return pointed.term ? occurrences(view, pointed.term) : pointed;
  if (term) return occurrences(view, term);
  if (!selected) return {};
  return "link" in selected
    ? { links: [selected.link], edges: story.pathOf(selected.link) }
    : { vertices: [selected.vertex] };
}

function shapes({ scene, story }, { vertices = [], links = [], edges = [] }) {
  const line = (points, attributes) => svg("polyline", { points: points.join(" "), ...attributes });
  const litEdges = new Set(edges);
  const curves = links.slice(0, MOST_LIT_LINKS).flatMap((link) => {
    const [from, to] = [story.links.a[link], story.links.b[link]].map(scene.homeOf);
    if (from === to) return [];
    const points =
      scene.links.find(({ ids }) => ids.has(link))?.points ??
      curveOf(scene, { key: pairKey(from, to), from, to });
    return [line(points, { "data-link": link })];
  });
  const rings = [...new Set(vertices.map(scene.nodeOf))].map((node) =>
    pillShape(node, 5, { "data-vertex": node.vertex }),
  );
  const path = scene.edges.filter(({ vertex }) => litEdges.has(vertex));
  const lines = [
    ...path.map(({ points, vertex }) => line(points, { "data-edge": vertex })),
    ...curves,
  ];
  const masked = lines.length > 0 && [
    namesMask("names", [...scene.nodes.values()], scene.size),
    svg("g", { mask: "url(#names)" }, lines),
  ];
  return [masked, rings];
}

/** Keeps lines off the names of `nodes`. */
export function namesMask(id, nodes, size) {
  return svg(
    "mask",
    { id, maskUnits: "userSpaceOnUse" },
    svg("rect", { ...size, fill: "white" }),
    nodes.map((node) => pillShape(node, 0, { fill: "black" })),
  );
}

export function pillShape({ x, y, halfWidth, halfHeight }, margin, attributes = {}) {
  const [wide, tall] = [halfWidth + margin, halfHeight + margin];
  return svg("rect", {
    x: x - wide,
    y: y - tall,
    width: 2 * wide,
    height: 2 * tall,
    rx: tall,
    ...attributes,
  });
}
