// A scene's lines and outlines, as lists of points.

import { clamp } from "../core/dom.mjs";
import { handbook } from "../core/state.mjs";

const HALOS = new Set(["new", "spotlight"]);

/** Role → {lines, items, width}. Roles take turns along a link: side by side, they would be two. */
export function strokesOf(scene) {
  const strokes = new Map();
  const add = (role, points, items, width) => {
    if (!strokes.has(role)) strokes.set(role, { lines: [], items: [], width });
    strokes.get(role).lines.push(points);
    strokes.get(role).items.push(...items);
  };
  for (const { role, edges } of scene.areas) {
    const rounded = new Set();
    for (const { above, below, points, vertex } of edges) {
      const width = 2 * below.halfHeight + 12 * Math.min(scene.scale, 1);
      add(role, points, [vertex], width);
      // A thick line round a tiny outline makes a round end, far cheaper than a marker.
      for (const node of [above, below].filter((end) => !rounded.has(end))) {
        const core = { ...node, halfWidth: node.halfWidth - node.halfHeight + 1, halfHeight: 1 };
        add(role, pill(core, 8), [], width);
        rounded.add(node);
      }
    }
  }
  for (const band of scene.bands) add(band.role, band.points, band.vertices, band.thickness);
  for (const points of scene.whiskers) add("whisker", points, []);
  for (const edge of scene.edges) add(edge.role, edge.points, [edge.vertex]);
  for (const link of scene.links) {
    const roles = Object.keys(handbook.roles).filter(
      (role) => link.roles.has(role) && !HALOS.has(role),
    );
    const cut = (index) => Math.round((index * (link.points.length - 1)) / roles.length);
    roles.forEach((role, index) =>
      add(role, link.points.slice(cut(index), cut(index + 1) + 1), link.ids),
    );
    for (const role of HALOS) if (link.roles.has(role)) add(role, link.points, link.ids);
  }
  return strokes;
}

export const lineWidth = (role, { scale }) => handbook.roles[role].width * clamp(scale, 0.35, 1.25);

// Plotly's time goes by the point. This many to a half circle stay within a third of a pixel of it.
const arcSteps = (radius) => Math.max(3, Math.ceil(2 * Math.sqrt(radius)));

export function pill({ x, y, halfWidth, halfHeight }, steps = arcSteps(halfHeight)) {
  const points = [1, -1].flatMap((side) =>
    Array.from({ length: steps + 1 }, (_, step) => {
      const angle = (Math.PI * step) / steps;
      return [
        x + side * (halfWidth - halfHeight + halfHeight * Math.sin(angle)),
        y - side * halfHeight * Math.cos(angle),
      ];
    }),
  );
  return [...points, points[0]];
}

/** The folded subtree under a vertex. */
export function triangle({ x, y, halfHeight }) {
  const [half, base] = [halfHeight * 1.45, y + halfHeight * 2.5];
  return [
    [x, y],
    [x + half, base],
    [x - half, base],
    [x, y],
  ];
}
