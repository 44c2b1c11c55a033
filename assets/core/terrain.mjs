// Where the glossary's terms occur. Small stories bring this along; for large ones we ask.

import { ask } from "./server.mjs";
import { handbook, state, update, watch } from "./state.mjs";
import { reportRefusal } from "../panels/status.mjs";

const SETTLE_MS = 200;

/** Ask about the tree at the present step, sending only the events that shaped it. */
export function probe({ story, step }, question = {}) {
  const events = story.changes.filter((change) => change <= step).map((at) => story.events[at]);
  return ask("probe", { action: "probe", events, ...question });
}

export function followTerrain() {
  let timer = null;
  watch(["story", "step", "term", "selected"], ({ story, step, term, selected, terrain }) => {
    const change = story.changeAt(step);
    clearTimeout(timer);
    if (terrain?.change === change) return;
    update({ terrain: story.terrain[change] ? { change, ...story.terrain[change] } : null });
    if (state.terrain || handbook.offline || !(term || selected)) return;
    timer = setTimeout(async () => {
      const found = await probe({ story, step }).catch(reportRefusal);
      if (found && state.story === story && story.changeAt(state.step) === change) {
        update({ terrain: { change, ...found } });
      }
    }, SETTLE_MS);
  });
}

/** The {vertices, links, edges} at which a term occurs now. */
export function occurrences({ story, step, terrain }, key) {
  if (terrain?.terms[key]) return terrain.terms[key];
  const { holder, members, covered, chosen } = story.moment(step);
  const present = story.vertices.name.flatMap((_, vertex) =>
    holder[vertex] === vertex ? vertex : [],
  );
  const edges = present.slice(1);
  switch (key) {
    case "link":
      return { links: story.links.a.flatMap((_, link) => (story.isLive(link, step) ? link : [])) };
    case "bridge":
      return { edges: edges.filter((vertex) => !covered[vertex]) };
    case "cover":
    case "component":
      return { edges: edges.filter((vertex) => covered[vertex]) };
    case "contraction":
      return { vertices: present.filter((vertex) => members[vertex] > 1) };
    case "phases":
      return { links: chosen.filter((link) => story.isLive(link, step)) };
    case "repair":
      return {
        edges: story
          .marksAt(step)
          .flatMap(([role, items]) => (role === "credit-edge" ? items : [])),
      };
    case "succeeding":
    case "a3": {
      const { vertices: tops, links } = recorded(story, step, key);
      return {
        vertices: present.filter((vertex) => tops.some((top) => story.contains(top, vertex))),
        links,
      };
    }
    default:
      return recorded(story, step, key);
  }
}

export const recordedAt = (story, step, key) => story.steps[step].terms?.[key];

/** What the events have said of the term since the tree last changed. */
function recorded(story, step, key) {
  const found = [];
  for (let past = step; past >= 0 && story.events[past].kind !== "contract"; past--) {
    found.push(recordedAt(story, past, key) ?? []);
    if (story.events[past].kind === "inner_chains" || (key === "high" && found.flat().length))
      break;
  }
  const all = (part) => [...new Set(found.flat().flatMap((one) => one[part]))];
  return { vertices: all("vertices"), links: all("links") };
}
