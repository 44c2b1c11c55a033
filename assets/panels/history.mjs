// What became of a vertex or link, step by step.

import { button, el } from "../core/dom.mjs";
import { handbook } from "../core/state.mjs";
import { goTo } from "../core/stepping.mjs";
import { prose } from "./prose.mjs";

const [LOOP, REDUNDANT] = [-1, -2];
const MOST_ENTRIES = 200;

export function history(view, reference) {
  const { story } = view;
  const id = Number(reference.slice(1));
  const entries = [];
  for (let step = 0; step <= story.last && entries.length < MOST_ENTRIES; step++) {
    if (!story.touches(step, reference)) continue;
    const fate = reference[0] === "l" ? linkFate(story, step, id) : vertexFate(story, step, id);
    const text =
      fate ??
      (rolesAt(story.steps[step].marks ?? [], reference).join(", ") || "named in the reasoning");
    const what = el(
      "span",
      {},
      prose(text, { view: { story, step: 0 }, inert: true }),
      el("i", {}, ` · ${story.steps[step].title}`),
    );
    const attributes = {
      class: "entry",
      "data-step": step,
      "aria-current": String(step === view.step),
    };
    entries.push(
      button([el("small", {}, step), what], () => goTo(step), {
        id: `history-${step}`,
        ...attributes,
      }),
    );
  }
  return el("div", { id: "history" }, entries);
}

/** The labels of the marks that hold a vertex ("v3") or link ("l7"). */
export function rolesAt(marks, reference) {
  const on = reference[0] === "l" ? "link" : "vertex";
  return marks
    .filter(
      ([role, items]) =>
        handbook.roles[role].on === on && items.includes(Number(reference.slice(1))),
    )
    .map(([role, , label]) => label || handbook.roles[role].label);
}

export function dropReason(story, link) {
  const reason = story.links.droppedFor[link];
  if (reason === LOOP) return "both its ends are in one vertex";
  return reason === REDUNDANT
    ? "it is redundant"
    : `it is parallel to ⟦l${reason}⟧, which stands for both`;
}

function linkFate(story, step, link) {
  const { added, removed } = story.events[step];
  if (added.includes(link))
    return ["chosen", story.steps[step].reasons?.[link]].filter(Boolean).join(" ");
  if (removed.includes(link)) {
    return added.length
      ? `exchanged for ${added
          .slice(0, 3)
          .map((one) => `⟦l${one}⟧`)
          .join(", ")}`
      : "taken out, as it is not needed";
  }
  if (story.links.droppedAt[link] !== step) return null;
  return `${story.moment(step).isChosen[link] ? "kept, and out of the picture" : "dropped"}: ${dropReason(story, link)}`;
}

function vertexFate(story, step, vertex) {
  if (story.vertices.mergedAt[vertex] === step)
    return `contracted into ⟦v${story.moment(step).holder[vertex]}⟧`;
  const chosen = story.addedAt(step, vertex).slice(0, 3);
  if (chosen.length) return `gets ${chosen.map((link) => `⟦l${link}⟧`).join(", ")}`;
  const { kind, vertices } = story.events[step];
  return kind === "contract" && story.steps[step].focus === vertex
    ? `takes in ${vertices.length - 1} more`
    : null;
}
