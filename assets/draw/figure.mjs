// A scene as a Plotly figure: one trace for each role, on axes that are the screen's pixels.
// Each trace's `meta` names its role and what it draws.

import { clamp, number } from "../core/dom.mjs";
import { handbook } from "../core/state.mjs";
import { FONT, FONT_SIZE, LEAST_LABELLED_SCALE } from "./labels.mjs";
import { lineWidth, pill, strokesOf, triangle } from "./strokes.mjs";

// These fade as they grow in number, so that the tree shows through.
const BACKGROUND = new Set(["idle", "candidate"]);
const UNCROWDED = 26;
const BASE = { type: "scatter", hoverinfo: "skip", showlegend: false };

// Plotly reads some HTML in text.
export const plain = (text) =>
  text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

export function figureOf(scene, colours) {
  const strokes = strokesOf(scene);
  const lines = Object.keys(handbook.roles).flatMap((role) =>
    strokes.has(role) ? [lineTrace(role, strokes.get(role), scene, colours)] : [],
  );
  const axis = { type: "linear", visible: false, fixedrange: true };
  return {
    data: [...lines, ...pillTraces(scene, colours), ...textTraces(scene, colours)],
    layout: {
      ...scene.size,
      margin: { l: 0, r: 0, t: 0, b: 0, pad: 0 },
      xaxis: { ...axis, range: [0, scene.size.width] },
      yaxis: { ...axis, range: [scene.size.height, 0] },
      paper_bgcolor: colours.paper,
      plot_bgcolor: colours.paper,
      font: { family: FONT, color: colours.ink },
      showlegend: false,
      hovermode: false,
      annotations: scene.bands.flatMap(({ role, label }) =>
        label ? [bandLabel(label, colours[handbook.roles[role].colour])] : [],
      ),
    },
  };
}

// Its background keeps it readable where a link crosses the band.
const bandLabel = ({ x, y, text, size, angle }, bgcolor) => ({
  ...{ x, y, text, bgcolor, textangle: angle, showarrow: false, borderpad: 0, borderwidth: 0 },
  ...{ xanchor: "center", yanchor: "middle", font: { size, weight: 600 } },
});

function joined(lines) {
  const [x, y] = [[], []];
  for (const points of lines) {
    for (const point of [...points, [null, null]]) {
      x.push(point[0]);
      y.push(point[1]);
    }
  }
  return { x, y };
}

function lineTrace(role, { lines, items, width }, scene, colours) {
  const { colour, dash } = handbook.roles[role];
  const line = {
    color: colours[colour],
    width: width ?? lineWidth(role, scene),
    dash: dash || "solid",
    simplify: false,
  };
  const opacity = BACKGROUND.has(role) ? clamp(UNCROWDED / lines.length, 0.4, 1) : 1;
  return {
    ...BASE,
    ...joined(lines),
    mode: "lines",
    line,
    opacity,
    uid: role,
    meta: { role, items },
  };
}

/** Fill, outline, outline width and dash. */
export function pillStyle(look) {
  const role = handbook.roles[look];
  if (role) return [role.colour, "ink", role.width, role.dash];
  return {
    vertex: ["paper", "ink", 1.8],
    faded: ["paper", "faint", 1.8],
    fold: ["component", "slate", 1.2, "4px,3px"],
  }[look];
}

const lookOf = (node) =>
  node.kind === "vertex" ? (node.role ?? (node.faded ? "faded" : "vertex")) : "fold";

function pillTraces(scene, colours) {
  const nodes = [...scene.nodes.values()];
  const outline = (look, lines, items) => {
    const [fill, stroke, width, dash] = pillStyle(look);
    const line = {
      color: colours[stroke],
      width: width * Math.min(1, scene.scale + 0.3),
      dash: dash || "solid",
      simplify: false,
    };
    const meta = { role: look, items };
    return {
      ...BASE,
      ...joined(lines),
      mode: "lines",
      fill: "toself",
      fillcolor: colours[fill],
      line,
      uid: look,
      meta,
    };
  };
  const groups = Map.groupBy(nodes, lookOf);
  const folded = nodes.filter((node) => node.kind === "vertex" && node.hidden);
  if (folded.length) groups.set("fold", groups.get("fold") ?? []);
  return [...groups.keys()]
    .sort(
      (first, second) => (second === "fold") - (first === "fold") || first.localeCompare(second),
    )
    .map((look) => {
      const lines = [
        ...groups.get(look).map((node) => pill(node)),
        ...(look === "fold" ? folded.map(triangle) : []),
      ];
      return outline(
        look,
        lines,
        groups.get(look).map((node) => node.vertex),
      );
    });
}

/** A longer count needs a larger badge, which moves out so as not to hide the name. */
function badgePlace({ x, y, halfWidth, halfHeight, members }) {
  const out = 0.2 * halfHeight * (String(members).length - 1);
  return { x: x + halfWidth - 1 + out, y: y - halfHeight + 1 - out };
}

function textTraces(scene, colours) {
  if (scene.scale < LEAST_LABELLED_SCALE) return [];
  const nodes = [...scene.nodes.values()];
  const size = FONT_SIZE * scene.scale;
  const inkOf = (node) =>
    node.role === "focus" ? "paper" : node.faded || node.kind !== "vertex" ? "slate" : "ink";
  const labels = nodes.map((node) => ({ ...node, text: node.label, colour: inkOf(node), size }));
  const counts = nodes
    .filter((node) => node.kind === "vertex" && node.hidden)
    .map((node) => ({
      x: node.x,
      y: node.y + node.halfHeight * 2,
      text: number(node.hidden),
      colour: "ink",
      size: size * 0.72,
    }));
  const badges = nodes
    .filter((node) => node.members > 1)
    .map((node) => ({
      ...badgePlace(node),
      ...{ vertex: node.vertex, text: String(node.members), colour: "paper", size: size * 0.72 },
    }));
  const trace = (role, texts, extra = {}, font = {}) => ({
    ...BASE,
    ...{
      mode: "text",
      uid: role,
      meta: { role },
      x: texts.map(({ x }) => x),
      y: texts.map((one) => one.y + (extra.marker ? 0 : 0.09 * one.size)),
    },
    text: texts.map(({ text }) =>
      role === "tags" ? text.replace(/_(\w+)/, "<sub>$1</sub>") : plain(text),
    ),
    textfont: {
      size: texts.map((one) => one.size),
      color: texts.map(({ colour }) => colours[colour]),
      weight: 600,
      ...font,
    },
    ...extra,
  });
  const marker = {
    color: colours.slate,
    size: badges.map(({ text }) => size * (0.68 + 0.36 * text.length)),
    ...{ opacity: 1, line: { color: colours.paper, width: 1.5 } },
  };
  const shadow = [-1.5, 1.5]
    .flatMap((dx) => [-1.5, 1.5].map((dy) => `${dx}px ${dy}px 1px ${colours.paper}`))
    .join();
  return [
    trace("labels", [...labels, ...counts]),
    trace("badge", badges, {
      mode: "markers+text",
      marker,
      meta: { role: "badge", items: badges.map(({ vertex }) => vertex) },
    }),
    trace("tags", scene.tags, {}, { shadow }),
  ].filter(({ x }) => x.length);
}
