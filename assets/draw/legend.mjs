// The legend lists what is on screen now. An entry with a term leads to its definition.

import { byId, el, fill, svg } from "../core/dom.mjs";
import { handbook, palette, watch } from "../core/state.mjs";
import { termButton } from "../panels/prose.mjs";
import { pillStyle } from "./figure.mjs";

/** [role, label] pairs, in the order of the roles. */
export function legendOf(scene) {
  const seen = new Map();
  const note = (role, label) =>
    seen.set(role, label || seen.get(role) || handbook.roles[role].label);
  for (const { role, edges } of scene.areas) if (edges.length) note(role);
  for (const { role, label } of scene.edges) note(role, label);
  if (scene.whiskers.length) note("whisker");
  for (const { role } of scene.bands) note(role);
  for (const { roles } of scene.links) for (const [role, label] of roles) note(role, label);
  if ([...scene.nodes.values()].some(({ members }) => members > 1)) note("badge");
  for (const { role, roleLabel } of scene.nodes.values()) if (role) note(role, roleLabel);
  if (seen.has("covered-edge") && seen.has("tree-edge")) seen.set("tree-edge", "not covered yet");
  return Object.keys(handbook.roles).flatMap((role) =>
    seen.get(role) ? [[role, seen.get(role)]] : [],
  );
}

export function mountLegend() {
  watch(["scene", "theme"], ({ scene }) => {
    if (!scene) return;
    const entries = legendOf(scene).map(([role, label]) => {
      const { term } = handbook.roles[role];
      const content = [swatch(role), label];
      return term
        ? termButton(term, content, { "data-role": role })
        : el("span", { "data-role": role }, content);
    });
    fill(byId("legend"), entries);
  });
}

function swatch(role) {
  const [{ on, colour, width, dash }, colours] = [handbook.roles[role], palette()];
  const dashes = (pattern) => pattern?.replaceAll("px", "");
  if (on === "vertex") {
    const [inside, stroke, , pattern] = pillStyle(role);
    const look = {
      fill: colours[inside],
      stroke: colours[stroke],
      "stroke-width": 1.6,
      "stroke-dasharray": dashes(pattern),
    };
    return svg("svg", { width: 18, height: 18 }, svg("circle", { cx: 9, cy: 9, r: 7.5, ...look }));
  }
  const look = {
    stroke: colours[colour],
    "stroke-width": on === "area" ? 14 : width,
    "stroke-dasharray": dashes(dash),
  };
  const length = on === "area" ? 20 : 34;
  return svg(
    "svg",
    { width: length, height: 18 },
    svg("line", { x1: 0, x2: length, y1: 9, y2: 9, ...look }),
  );
}
