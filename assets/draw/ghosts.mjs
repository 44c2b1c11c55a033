// What a contraction has just taken away, on a layer over the drawing: its faint outline, so that
// the names in the narration can still be found, and copies that slide into the new vertex.

import { fill, svg } from "../core/dom.mjs";
import { LEAST_LABELLED_SCALE, PILL_HEIGHT } from "./labels.mjs";
import { namesMask, pillShape } from "./spotlight.mjs";

const MOST_SLIDING = 60;

export function drawGhosts(layer, before, { scene, story, step, question }) {
  const shown = !scene.original && !question && scene.scale >= LEAST_LABELLED_SCALE;
  const gone = shown ? contractedAt(scene, story, step) : [];
  fill(layer, gone.length > 0 && outline(scene, story, step, gone));
  const oneForward = before.story === story && before.step === step - 1;
  if (!oneForward || matchMedia("(prefers-reduced-motion: reduce)").matches) return;
  for (const node of gone.slice(0, MOST_SLIDING)) slide(layer, node, scene.nodeOf(node.vertex));
}

function contractedAt({ plan, place, scale }, story, step) {
  return plan.nodes
    .filter(({ kind, vertex }) => kind === "vertex" && story.vertices.mergedAt[vertex] === step)
    .map(({ vertex, label, width, x, y }) => {
      const [left, top] = place([x, y]);
      const size = { halfWidth: (width / 2) * scale, halfHeight: (PILL_HEIGHT / 2) * scale };
      return { vertex, label, x: left, y: top, ...size };
    });
}

function outline(scene, story, step, gone) {
  const { holder } = story.moment(step - 1);
  const edges = gone.map(({ vertex, x, y }) => {
    const above = scene.plan.home[holder[story.vertices.parent[vertex]]];
    return svg("polyline", { points: [scene.place([above.x, above.y]), [x, y]].join(" ") });
  });
  return svg(
    "g",
    { id: "just-contracted" },
    namesMask("ghost-names", [...scene.nodes.values(), ...gone], scene.size),
    svg("g", { mask: "url(#ghost-names)" }, edges),
    gone.map((node) => named(node, { transform: `translate(${node.x} ${node.y})` })),
  );
}

const named = ({ halfWidth, halfHeight, label }, attributes) =>
  svg(
    "g",
    attributes,
    pillShape({ x: 0, y: 0, halfWidth, halfHeight }, 0),
    svg("text", { "font-size": halfHeight }, label),
  );

function slide(layer, node, target) {
  const ghost = named(node, { class: "ghost" });
  layer.append(ghost);
  const frames = [
    { transform: `translate(${node.x}px, ${node.y}px)`, opacity: 1 },
    { opacity: 0.9, offset: 0.75 },
    { transform: `translate(${target.x}px, ${target.y}px) scale(0.6)`, opacity: 0 },
  ];
  ghost.animate(frames, { duration: 450, easing: "ease-in-out", fill: "forwards" }).onfinish = () =>
    ghost.remove();
}
