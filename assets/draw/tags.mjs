// Words written beside links and vertices, each where the drawing is emptiest.

import { clamp } from "../core/dom.mjs";
import { handbook } from "../core/state.mjs";
import { FONT_SIZE, textWidth } from "./labels.mjs";
import { Router } from "./routing.mjs";

const MOST_TAGS = 14;
const MOST_CROWDING = 130;
const SIZE = 14;

export function tagsOf(scene, vertexTags, story) {
  const wanted = [];
  for (const [vertex, text] of Object.entries(vertexTags)) {
    const node = scene.nodeOf(Number(vertex));
    if (node.vertex === Number(vertex) && text !== story.vertices.name[vertex])
      wanted.push({ text, colour: "purple", node });
  }
  for (const link of scene.links) {
    for (const role of link.roles.keys()) {
      const { tag: text, colour } = handbook.roles[role];
      if (text) wanted.push({ text, colour, link });
    }
  }
  if (!wanted.length || wanted.length > MOST_TAGS || scene.scale < 0.6) return [];
  const map = occupied(scene);
  const size = SIZE * clamp(scene.scale, 1, 1.4);
  // A word that occurs once matters most, so it chooses first.
  const often = ({ text }) => wanted.filter((other) => other.text === text).length;
  return wanted
    .toSorted((first, second) => often(first) - often(second))
    .flatMap(({ text, colour, node, link }) => {
      const [halfWidth, halfHeight] = [(textWidth(text) * size) / FONT_SIZE / 2 + 4, size / 2];
      const spots = node
        ? spotsByNode(node, halfWidth, halfHeight)
        : spotsByLink(link, halfWidth, halfHeight);
      const costs = spots.map(
        ([x, y], index) => index + crowding(map, x, y, halfWidth, halfHeight),
      );
      const least = Math.min(...costs);
      if (link && least > MOST_CROWDING / often({ text })) return []; // the legend still explains it
      const [x, y] = spots[costs.indexOf(least)];
      map.addBox("vertex", x, y, halfWidth + 4, halfHeight);
      return { x, y, text, colour, size };
    });
}

function occupied(scene) {
  const map = new Router(scene.size);
  for (const node of scene.nodes.values()) {
    map.addBox("vertex", node.x, node.y, node.halfWidth - 2, node.halfHeight - 2);
    if (node.members > 1)
      map.addBox("vertex", node.x + node.halfWidth, node.y - node.halfHeight, 8, 8);
  }
  for (const edge of scene.edges) map.addLine("edge", edge.points, 1);
  for (const link of scene.links)
    map.addLine(link.roles.has("idle") ? "band" : "drawnLink", link.points, 1);
  for (const band of scene.bands) map.addLine("vertex", band.points, band.thickness / 2 - 2);
  return map;
}

function crowding(map, x, y, halfWidth, halfHeight) {
  let cost = 0;
  for (let dx = -halfWidth; dx <= halfWidth; dx += 4) {
    for (const dy of [-0.7, 0, 0.7]) cost += map.at(x + dx, y + dy * halfHeight);
  }
  return cost;
}

function spotsByNode({ x, y, halfWidth: wide, halfHeight: tall }, halfWidth, halfHeight) {
  const [across, down] = [wide + halfWidth + 6, tall + halfHeight + 4];
  const directions = [
    [-1, 0],
    [1, 0],
    [0, 1],
    [0, -1],
    [-0.8, -0.8],
    [0.8, -0.8],
    [-0.8, 0.8],
    [0.8, 0.8],
  ];
  return directions.map(([dx, dy]) => [x + dx * across, y + dy * down]);
}

function spotsByLink({ points }, halfWidth, halfHeight) {
  // The last of each three is on the link itself, which only a long link can spare.
  const long =
    Math.hypot(points[0][0] - points.at(-1)[0], points[0][1] - points.at(-1)[1]) >
    9 * halfHeight + 2 * halfWidth;
  return [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8].flatMap((along) => {
    const index = Math.round(along * (points.length - 1));
    const [x, y] = points[index];
    const [dx, dy] = [0, 1].map((axis) => points[index + 1][axis] - points[index - 1][axis]);
    const [nx, ny] = [-dy, dx].map((part) => part / (Math.hypot(dx, dy) || 1));
    const distance = Math.abs(nx) * halfWidth + Math.abs(ny) * halfHeight + 7;
    return (long ? [1, -1, 0] : [1, -1]).map((side) => [
      x + side * nx * distance,
      y + side * ny * distance,
    ]);
  });
}
