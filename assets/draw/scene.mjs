// The scene: what is on screen at a step, in pixels. A pure function of the story and the view.

import { handbook } from "../core/state.mjs";
import { innerScope, showsOriginal } from "../core/story.mjs";
import { bandsOf } from "./bands.mjs";
import { foldLabel } from "./folding.mjs";
import { LEAST_LABELLED_SCALE, PILL_HEIGHT } from "./labels.mjs";
import { linksOf } from "./links.mjs";
import { planFor } from "./plan.mjs";
import { tagsOf } from "./tags.mjs";

export function sceneOf(view) {
  const { story, step, question, camera } = view;
  const plan = planFor(view);
  const slide = question
    ? {
        ...question,
        scope: question.highest || question.bands ? story.steps[question.step].scope : null,
      }
    : story.steps[step];
  const original = showsOriginal(view);
  const moment = story.moment(step);
  const holder = original ? story.moment(0).holder : moment.holder;
  const scene = {
    plan,
    original,
    inner: innerScope(view),
    size: view.size,
    scale: Math.min(
      plan.scale * camera.zoom,
      Math.max(plan.mostScale, plan.scale) * Math.sqrt(camera.zoom),
    ),
    marks: marksOf(view),
    place: ([x, y]) => [x * camera.zoom + camera.x, y * camera.zoom + camera.y],
    holderOf: (vertex) => holder[vertex],
    homeOf: (vertex) => plan.home[holder[vertex]],
    inScope: (vertex) => inScope(story, slide.scope, holder[vertex]),
  };
  scene.nodes = nodesOf(scene, story, moment, holder);
  scene.nodeOf = (vertex) => scene.nodes.get(scene.homeOf(vertex));
  scene.edges = edgesOf(scene, story, moment);
  Object.assign(scene, linksOf(scene, view));
  scene.areas = areasOf(scene, view, moment);
  scene.bands = view.overlay || view.tool ? [] : bandsOf(scene, slide);
  scene.tags = tagsOf(scene, slide.tags ?? {}, story);
  return scene;
}

function inScope(story, scope, vertex) {
  return !scope || vertex === scope[0] || story.contains(scope[1] ?? scope[0], vertex);
}

function marksOf({ story, step, question, overlay }) {
  const always = [
    ["on-cycle", story.onCycle, ""],
    ["uncoverable", story.uncoverable, ""],
  ];
  if (overlay) {
    const { chosen, isChosen } = story.moment(story.last);
    const theirs = new Set(overlay.links);
    return [
      ...always,
      ["shared", chosen.filter((link) => theirs.has(link)), ""],
      ["only-ours", chosen.filter((link) => !theirs.has(link)), ""],
      ["only-theirs", overlay.links.filter((link) => !isChosen[link]), `only in ${overlay.name}`],
    ];
  }
  const marks = story.marksAt(step);
  if (!question) return [...always, ...marks];
  const ofRound = marks.slice(0, marks.length - (story.steps[step].marks?.length ?? 0));
  return [...always, ...ofRound, ...question.marks];
}

/** The plan's nodes that still stand, with what each holds and hides. */
function nodesOf(scene, story, moment, holder) {
  const standing = new Map();
  for (let vertex = 0; vertex < story.size; vertex++) {
    if (holder[vertex] !== vertex) continue;
    const home = scene.plan.home[vertex];
    standing.set(home, (standing.get(home) ?? 0) + 1);
  }
  const nodes = new Map();
  for (const [home, count] of standing) {
    const { kind, vertex } = home;
    const [x, y] = scene.place([home.x, home.y]);
    const isVertex = kind === "vertex";
    nodes.set(home, {
      ...{ kind, vertex, x, y, home },
      label: isVertex ? home.label : foldLabel(kind, count),
      halfWidth: Math.max(2.5, (home.width / 2) * scene.scale),
      halfHeight: Math.max(2.5, (PILL_HEIGHT / 2) * scene.scale),
      hidden: isVertex ? count - 1 : count,
      members: isVertex && !scene.original ? moment.members[vertex] : 1,
      faded: !scene.inScope(vertex) && scene.scale >= LEAST_LABELLED_SCALE,
    });
  }
  for (const [role, vertices, label] of scene.marks) {
    if (handbook.roles[role].on !== "vertex") continue;
    for (const vertex of vertices) {
      const node = nodes.get(scene.homeOf(vertex));
      if (node.kind === "vertex" && node.vertex === vertex)
        Object.assign(node, { role, roleLabel: label });
    }
  }
  return nodes;
}

function edgesOf(scene, story, moment) {
  const marked = new Map();
  for (const [role, vertices, label] of scene.marks) {
    if (handbook.roles[role].on === "edge")
      for (const vertex of vertices) marked.set(vertex, { role, label });
  }
  const edges = [];
  for (const below of scene.nodes.values()) {
    if (below.kind === "above" || below.vertex === 0) continue;
    const { vertex } = below;
    const above = scene.nodeOf(story.vertices.parent[vertex]);
    const single = below.kind === "vertex";
    const plain = below.faded || above.faded || !single ? "faded-edge" : "tree-edge";
    const role =
      single && moment.covered[vertex] && !(scene.inner && plain === "faded-edge")
        ? "covered-edge"
        : plain;
    const points = [
      [above.x, above.y],
      [below.x, below.y],
    ];
    edges.push({ vertex, above, below, points, role, ...(single && marked.get(vertex)) });
  }
  return edges;
}

/** Shading: contracted groups on the original tree, or the components within a round. */
function areasOf(scene, view, { holder }) {
  if (!scene.original) {
    return [
      { role: "component", edges: scene.edges.filter((edge) => edge.role === "covered-edge") },
    ];
  }
  const inGroup = scene.edges.filter(
    ({ vertex, below }) => below.kind === "vertex" && holder[vertex] !== vertex,
  );
  // Once all is one group, shading says little, and is left out unless asked for.
  return view.original || holder.some((top) => top > 0) ? [{ role: "group", edges: inGroup }] : [];
}
