// Keeps the Plotly drawing, and #player's data-step, in line with the state.

import { byId, el, svg } from "../core/dom.mjs";
import { palette, update, watch } from "../core/state.mjs";
import { figureOf } from "./figure.mjs";
import { sceneOf } from "./scene.mjs";
import { pillShape } from "./spotlight.mjs";

const SCENE_KEYS = [
  "story",
  "step",
  "original",
  "unfolded",
  "lookAt",
  "camera",
  "size",
  "presenting",
  "question",
  "overlay",
  "tool",
];
// The page does its own pointing, which also finds a link anywhere along its curve.
const CONFIG = { staticPlot: true, typesetMath: false, showSendToCloud: false };
const MOST_GHOSTS = 60;

export function mountDrawing() {
  const [tree, player] = [byId("tree"), byId("player")];
  const plot = el("div", { id: "plot" });
  const ghosts = svg("svg", { id: "ghosts", "aria-hidden": "true" });
  tree.append(plot, ghosts);
  tree.setAttribute("role", "img");
  new ResizeObserver(() => {
    if (tree.clientWidth && tree.clientHeight)
      update({ size: { width: tree.clientWidth, height: tree.clientHeight } });
  }).observe(tree);

  watch(SCENE_KEYS, (view) => view.size && update({ scene: sceneOf(view) }));
  let before = {};
  watch(["scene", "theme"], ({ scene, story, step }) => {
    if (!scene) return;
    const { data, layout } = figureOf(scene, palette());
    const drawn = { scene, story, step };
    slideGhosts(ghosts, before, drawn);
    before = drawn;
    tree.setAttribute("aria-label", `The tree at step ${step}: ${story.steps[step].title}`);
    Plotly.react(plot, data, layout, CONFIG).then(() => {
      if (before === drawn) Object.assign(player.dataset, { step, steps: story.steps.length });
    });
  });
}

/** The new step is drawn at once; copies of the contracted vertices slide over it and vanish. */
function slideGhosts(layer, before, { scene, story, step }) {
  layer.replaceChildren();
  const oneForward = before.story === story && before.step === step - 1;
  if (
    !oneForward ||
    scene.original ||
    before.scene.original ||
    story.events[step].kind !== "contract"
  )
    return;
  if (matchMedia("(prefers-reduced-motion: reduce)").matches) return;
  const gone = [...before.scene.nodes.values()].filter(
    (node) => story.vertices.mergedAt[node.vertex] === step,
  );
  for (const { x, y, halfWidth, halfHeight, label, vertex } of gone.slice(0, MOST_GHOSTS)) {
    const target = scene.nodeOf(vertex);
    const ghost = svg(
      "g",
      { class: "ghost" },
      pillShape({ x: 0, y: 0, halfWidth, halfHeight }, 0),
      svg("text", { "font-size": halfHeight }, label),
    );
    layer.append(ghost);
    const frames = [
      { transform: `translate(${x}px, ${y}px)`, opacity: 1 },
      { opacity: 0.9, offset: 0.75 },
      { transform: `translate(${target.x}px, ${target.y}px) scale(0.6)`, opacity: 0 },
    ];
    ghost.animate(frames, { duration: 450, easing: "ease-in-out", fill: "forwards" }).onfinish =
      () => ghost.remove();
  }
}
