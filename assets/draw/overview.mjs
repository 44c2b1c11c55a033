// For a folded tree: all of it in miniature, with where we are. A click goes there.

import { blankCanvas, byId, el } from "../core/dom.mjs";
import { palette, state, update, watch } from "../core/state.mjs";
import { OVERVIEW_HEIGHT } from "./plan.mjs";

const [HEIGHT, PAD] = [OVERVIEW_HEIGHT - 6, 4];
const BESIDE = 300; // left free for the switches

export function mountOverview() {
  const canvas = el("canvas", {
    id: "overview",
    role: "img",
    title: "The whole tree. Dark: not yet contracted. Click to go there.",
  });
  byId("canvas").append(canvas);
  let places = null;
  canvas.addEventListener("click", ({ offsetX, offsetY }) => {
    const distances = places.x.map((x, vertex) =>
      Math.hypot(x - offsetX, places.y[vertex] - offsetY),
    );
    update({
      lookAt: {
        vertex: distances.reduce((best, one, vertex) => (one < distances[best] ? vertex : best), 0),
      },
    });
  });
  watch(["story", "size"], () => (places = null));
  watch(["scene", "theme"], ({ scene, story, size }) => {
    canvas.hidden = !scene?.plan.folded;
    if (!canvas.hidden)
      paint(canvas, (places ??= placesOf(story, Math.max(120, size.width - BESIDE))), state);
  });
}

/** Across: the middle of the subtree in preorder. Down: the depth. */
function placesOf(story, width) {
  const depth = new Int32Array(story.size);
  for (let vertex = 1; vertex < story.size; vertex++)
    depth[vertex] = depth[story.vertices.parent[vertex]] + 1;
  const deepest = depth.reduce((most, one) => Math.max(most, one), 1);
  return {
    width,
    x: Array.from(
      depth,
      (_, vertex) => PAD + ((width - 2 * PAD) * (vertex + story.end[vertex])) / 2 / story.size,
    ),
    y: Array.from(depth, (one) => PAD + ((HEIGHT - 2 * PAD) * one) / deepest),
  };
}

function paint(canvas, { width, x, y }, { scene, story, step }) {
  const [context, colours] = [blankCanvas(canvas, width, HEIGHT), palette()];
  Object.assign(canvas.style, { width: `${width}px`, height: `${HEIGHT}px` });
  const { holder } = story.moment(step);
  // One dot per pixel, however many vertices fall on it.
  const dots = new Uint8Array(width * HEIGHT);
  for (let vertex = 0; vertex < story.size; vertex++) {
    const pixel = (y[vertex] | 0) * width + (x[vertex] | 0);
    dots[pixel] = Math.max(dots[pixel], holder[vertex] === vertex ? 2 : 1);
  }
  for (const vertex of story.uncoverable) dots[(y[vertex] | 0) * width + (x[vertex] | 0)] = 3;
  ["idle", "ink", "red"].forEach((colour, index) => {
    context.fillStyle = colours[colour];
    dots.forEach(
      (dot, pixel) =>
        dot === index + 1 && context.fillRect(pixel % width, (pixel / width) | 0, 1.5, 1.5),
    );
  });
  const shown = [...scene.nodes.values()]
    .filter((node) => node.kind === "vertex")
    .map((node) => node.vertex);
  const [xs, ys] = [shown.map((vertex) => x[vertex]), shown.map((vertex) => y[vertex])];
  const [left, top] = [Math.min(...xs) - 3, Math.min(...ys) - 3];
  Object.assign(context, { strokeStyle: colours.blue, lineWidth: 2 });
  context.strokeRect(left, top, Math.max(...xs) - left + 4, Math.max(...ys) - top + 4);
}
