// The upper, middle and lower parts of each chain, as labelled bands on the left of its spine.

import { textWidth } from "./labels.mjs";

const THICKNESS = 18;
const OVERHANG = 0.42; // of a row, beyond a part's first and last vertex

export function bandsOf(scene, { bands: chains = [], focus }) {
  const thickness = Math.max(4, THICKNESS * Math.min(scene.scale, 1.3));
  const drawn = (vertices) =>
    vertices.flatMap((vertex) => {
      const node = scene.nodeOf(vertex);
      return node.kind === "vertex" && node.vertex === vertex ? [node] : [];
    });
  const bands = [];
  for (const chain of chains) {
    const top = chain.upper[0];
    // Pieces of chains that run on into folds would only clutter.
    if (top !== focus && drawn([top, chain.lower.at(-1)]).length < 2) continue;
    const spine = drawn([...chain.upper, ...chain.middle, ...chain.lower]).filter(
      ({ vertex }) => vertex !== top,
    );
    const clearance = Math.max(...spine.map((node) => node.halfWidth)) + 4;
    for (const role of ["upper", "middle", "lower"]) {
      const nodes = drawn([...new Set(chain[role])]);
      if (nodes.every(({ vertex }) => vertex === top)) continue;
      // Where the parts overlap, the upper one steps out to make room.
      const out = (yes) => thickness / 2 + (yes && role === "upper" ? thickness + 2 : 0);
      const offsets = {
        down: clearance + out(chain.upper.includes(chain.lower[0])),
        slant: 5 + out(chain.lower[0] === top),
      };
      const points = course(scene, nodes, offsets, nodes[0].vertex === top, role === "lower");
      bands.push({
        role,
        points,
        thickness,
        vertices: chain[role],
        label: labelOf(points, role, thickness),
      });
    }
  }
  return bands;
}

/** A band's centre line. It starts short of the branch vertex, which chains share. */
function course(scene, nodes, offsets, fromBranch, toBottom) {
  const row = scene.place([0, scene.plan.rowHeight])[1] - scene.place([0, 0])[1];
  const line = nodes.slice(fromBranch ? 1 : 0).map(({ x, y }) => [x - offsets.down, y]);
  const [x, y] = line.at(-1);
  const end = [x, y + (toBottom && nodes.length > 1 ? 0.22 : OVERHANG) * row];
  if (fromBranch) line.splice(0, 1, ...firstEdge(nodes[0], nodes[1], offsets));
  else {
    const entersFromLeft = scene.edges.some(
      ({ below, above }) => below === nodes[0] && above.x < below.x - row / 2,
    );
    line[0][1] -= entersFromLeft ? 0 : OVERHANG * row;
  }
  if (end[1] > line.at(-1)[1]) line.push(end);
  // Points on one straight line would only give the label short stretches to choose from.
  return line.filter(
    ([across], index) => !(across === line[index - 1]?.[0] && across === line[index + 1]?.[0]),
  );
}

/** Close beside the edge from the branch vertex, as far as the corner where the band turns down. */
function firstEdge(branch, below, offsets) {
  const [dx, dy] = [below.x - branch.x, below.y - branch.y];
  const length = Math.hypot(dx, dy);
  const corner = below.x - offsets.down;
  if (Math.abs(dx) < 2.5 * offsets.down) {
    const share = dx ? Math.min(0.45, (2 * branch.halfHeight) / length) : 0.12;
    return [
      [corner - dx * (1 - share), branch.y + dy * share],
      [corner, below.y],
    ];
  }
  const beside = (along) => [
    branch.x + dx * along - (dy / length) * offsets.slant,
    branch.y + dy * along + (dx / length) * offsets.slant,
  ];
  const turn = (corner - beside(0)[0]) / dx;
  return [
    beside(Math.min(0.35, (branch.halfWidth + 2 * offsets.slant) / length)),
    [corner, beside(turn)[1]],
  ];
}

/** The label sits on the longest straight stretch, if it has room. */
function labelOf(points, text, thickness) {
  const stretches = points.slice(1).map(([x, y], index) => {
    const [dx, dy] = [x - points[index][0], y - points[index][1]];
    return {
      x: x - dx / 2,
      y: y - dy / 2,
      length: Math.hypot(dx, dy),
      angle: (Math.atan2(dy, dx) * 180) / Math.PI,
    };
  });
  const { x, y, length, angle } = stretches.sort(
    (first, second) => second.length - first.length,
  )[0];
  const size = Math.min(thickness * 0.72, (16 * length) / (textWidth(text) + 2));
  return size < 9 ? null : { x, y, text, size, angle: angle >= 89 ? angle - 180 : angle };
}
