// Keeps the Plotly drawing, and #player's data-step, in line with the state.

import { byId, el, svg } from "../core/dom.mjs";
import { palette, update, watch } from "../core/state.mjs";
import { figureOf } from "./figure.mjs";
import { drawGhosts } from "./ghosts.mjs";
import { sceneOf } from "./scene.mjs";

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
  watch(["scene", "theme"], ({ scene, story, step, question }) => {
    if (!scene) return;
    const { data, layout } = figureOf(scene, palette());
    const drawn = { scene, story, step, question };
    drawGhosts(ghosts, before, drawn);
    before = drawn;
    tree.setAttribute("aria-label", `The tree at step ${step}: ${story.steps[step].title}`);
    Plotly.react(plot, data, layout, CONFIG).then(() => {
      if (before === drawn) Object.assign(player.dataset, { step, steps: story.steps.length });
    });
  });
}
