// Pointing at the drawing: hover, click, drag to pan, and wheel to zoom.

import { byId, clamp, counted } from "../core/dom.mjs";
import { FITTED, handbook, state, update } from "../core/state.mjs";
import { linkName, originalLinkName } from "../core/story.mjs";
import { hideTooltip, showTooltip } from "../panels/tooltip.mjs";

const REACH = 8; // how near a line counts as on it
const DRAG = 5;
const ZOOM = { least: 0.5, most: 60 };

/** `onClick` gets {node}, {link}, {edge} or {}. */
export function mountPointer(onClick) {
  const tree = byId("tree");
  const spot = (event) => {
    const { left, top } = tree.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  };
  let press = null;
  tree.addEventListener("pointerdown", (event) => {
    if (event.button) return;
    press = { at: spot(event), camera: state.camera, dragged: false };
    tree.setPointerCapture(event.pointerId);
  });
  tree.addEventListener("pointermove", (event) => {
    if (!state.scene) return;
    const [x, y] = spot(event);
    if (!press) return hover(tree, hit(state.scene, x, y), event);
    const [dx, dy] = [x - press.at[0], y - press.at[1]];
    press.dragged ||= Math.hypot(dx, dy) > DRAG;
    if (press.dragged)
      update({ camera: { ...press.camera, x: press.camera.x + dx, y: press.camera.y + dy } });
  });
  tree.addEventListener("pointerup", (event) => {
    if (press && !press.dragged && state.scene) onClick(hit(state.scene, ...spot(event)));
    press = null;
    hover(tree, {}, event);
  });
  tree.addEventListener("pointercancel", () => (press = null));
  tree.addEventListener("pointerleave", (event) => hover(tree, {}, event));
  const onWheel = (event) => {
    event.preventDefault();
    if (state.scene) zoomBy(Math.exp(-clamp(event.deltaY, -120, 120) / 600), spot(event));
  };
  tree.addEventListener("wheel", onWheel, { passive: false });
}

/** With no place given, it zooms on where the work is, if that is in sight. */
export function zoomBy(factor, [x, y] = placeOfWork()) {
  const { camera } = state;
  const zoom = clamp(camera.zoom * factor, ZOOM.least, ZOOM.most);
  const growth = zoom / camera.zoom;
  update({ camera: { zoom, x: x - (x - camera.x) * growth, y: y - (y - camera.y) * growth } });
}

function placeOfWork() {
  const { scene, story, step, size } = state;
  const { focus } = story.steps[step];
  const { x, y } = scene.nodeOf(focus);
  const inSight = focus > 0 && x > 0 && y > 0 && x < size.width && y < size.height;
  return inSight ? [x, y] : [size.width / 2, size.height / 2];
}

export const resetCamera = () => update({ camera: FITTED, lookAt: null });

function hit(scene, x, y) {
  for (const node of scene.nodes.values()) {
    const below = node.kind === "vertex" && node.hidden ? 2.5 : 1;
    const within = y > node.y - node.halfHeight - 2 && y < node.y + below * node.halfHeight + 2;
    if (within && Math.abs(x - node.x) < node.halfWidth + 2)
      return { node, onFold: y > node.y + node.halfHeight + 2 };
  }
  const lines = [
    ...scene.links
      .filter(({ id }) => typeof id === "number")
      .map((link) => [{ link }, link.points]),
    ...scene.edges.map((edge) => [{ edge }, edge.points]),
  ];
  let best = { distance: REACH, found: {} };
  for (const [found, points] of lines) {
    const distance = distanceTo(points, x, y);
    if (distance < best.distance) best = { distance, found };
  }
  return best.found;
}

function distanceTo(points, x, y) {
  const distances = points.slice(1).map(([x1, y1], index) => {
    const [x0, y0] = points[index];
    const [dx, dy] = [x1 - x0, y1 - y0];
    const along = clamp(((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy || 1), 0, 1);
    return Math.hypot(x - x0 - along * dx, y - y0 - along * dy);
  });
  return Math.min(...distances);
}

function hover(tree, { node, link, edge }, event) {
  tree.style.cursor = node || link ? "pointer" : "";
  const { story } = state;
  const { name } = story?.vertices ?? {};
  const roleName = (role, label) => label || handbook.roles[role].label;
  let [lines, pointed] = [null, null];
  if (node?.kind === "vertex") {
    lines = [
      name[node.vertex],
      node.role && roleName(node.role, node.roleLabel),
      node.members > 1 && `holds ${counted(node.members, "vertex", "vertices")}`,
      node.hidden > 0 &&
        `${counted(node.hidden, "vertex", "vertices")} folded below; click the triangle to open`,
    ];
  } else if (node) {
    lines = [`${counted(node.hidden, "vertex", "vertices")} folded`, "click to open"];
  } else if (link) {
    const [now, first] = [linkName(state, link.id), originalLinkName(story, link.id)];
    const roles = [...link.roles].filter(([role]) => role !== "idle" && role !== "candidate");
    lines = [
      now,
      `link ${link.id}${now === first ? "" : `, at first ${first}`}`,
      roles.map((one) => roleName(...one)).join(", "),
    ];
    pointed = { links: [link.id], edges: story.pathOf(link.id) };
  } else if (edge?.below.kind === "vertex") {
    lines = [
      `${name[story.vertices.parent[edge.vertex]]}–${name[edge.vertex]}`,
      roleName(edge.role, edge.label) || "tree edge",
    ];
  }
  if (pointed?.links[0] !== state.pointed?.links?.[0]) update({ pointed });
  if (lines) showTooltip(lines, event.clientX, event.clientY);
  else hideTooltip();
}
