// Our solution against the optimum and networkx's, and where it lost.

import { button, counted, el, field, fill, hint, number, row } from "../core/dom.mjs";
import { ask } from "../core/server.mjs";
import { rerun } from "../core/session.mjs";
import { state, update } from "../core/state.mjs";
import { goTo } from "../core/stepping.mjs";
import { pointing, prose } from "./prose.mjs";
import { reportRefusal, whileBusy } from "./status.mjs";
import { addTab } from "./tabs.mjs";

const MOST_LISTED = 40;

export function mountCompare() {
  const { panel, watchOpen } = addTab("compare", "Compare");
  // By instance rather than by story, so that switching pruning on keeps the comparison.
  let known = null;
  const seconds = el("input", { id: "time-limit", type: "number", min: 1, max: 60, value: 10 });
  const prune = el("input", { id: "prune", type: "checkbox" });
  prune.addEventListener("change", () =>
    rerun({ prune: prune.checked }, Infinity).then(() => draw(state)),
  );
  const start = button("Find the optimum", compare, { id: "find-optimum", class: "primary" });
  const results = el("div", { id: "comparison" });
  panel.append(
    row(start, field("Seconds", seconds)),
    el("label", { class: "check" }, prune, "Prune needless links (not the paper's)"),
    results,
  );

  async function compare() {
    const { instance } = state.story;
    start.disabled = true;
    const request = { action: "compare", instance, seconds: seconds.valueAsNumber };
    const found = await whileBusy("HiGHS is searching for the optimum", ask("job", request)).catch(
      reportRefusal,
    );
    if (found) known = { ...found, key: JSON.stringify(instance) };
    start.disabled = false;
    draw(state);
  }

  function draw(view) {
    const { story } = view;
    prune.checked = story.options.prune;
    const ours = story.events[story.last];
    if (ours.kind !== "done") return fill(results, hint("This run has no solution to compare."));
    const compared = known && known.key === JSON.stringify(story.instance);
    // The list of differences stays while the user follows its entries.
    if (compared && view.overlay) known.listed = view.overlay;
    fill(
      results,
      compared && table(view, known),
      compared && known.listed && differences(story, known.listed),
      slack(story),
    );
  }
  watchOpen(["story", "overlay"], draw);
}

function table({ story, overlay }, { optimum, networkx, networkx_skipped: skipped }) {
  const size = story.moment(story.last).chosen.length;
  const bound = Math.max(optimum.lower_bound, story.events[story.last].lower_bound);
  const best = Math.min(size, optimum.links?.length ?? size);
  const line = (id, label, links, text, name) => {
    const pressed = overlay?.name === name;
    const toggle = () =>
      pressed ? update({ overlay: null }) : goTo(story.last, { overlay: { name, links } });
    const action =
      links && button("Overlay", toggle, { id: `overlay-${id}`, "aria-pressed": String(pressed) });
    return el(
      "tr",
      { id: `size-${id}` },
      el("th", {}, label),
      el("td", {}, text),
      el("td", {}, action),
    );
  };
  const exactly = bound >= best;
  const range = exactly
    ? counted(best, "link")
    : `${number(bound)} to ${number(best)} links at the time limit`;
  const ratio = exactly && best > 0 ? ` (${(size / best).toFixed(2)} × optimal)` : "";
  return el(
    "table",
    {},
    line("ours", "This run", null, counted(size, "link") + ratio),
    line(
      "optimum",
      "Optimum",
      optimum.links,
      range,
      optimum.proven ? "the optimum" : "the best found",
    ),
    line(
      "networkx",
      "networkx",
      networkx,
      networkx ? counted(networkx.length, "link") : skipped,
      "networkx's",
    ),
  );
}

const entry = (step, content, attributes = {}) =>
  button([el("small", {}, step), el("span", {}, content)], () => goTo(step, { overlay: null }), {
    class: "entry",
    ...attributes,
  });

/** Our links that the other solution does without, each leading to the step that chose it. */
function differences(story, other) {
  const theirs = new Set(other.links);
  const only = story.moment(story.last).chosen.filter((link) => !theirs.has(link));
  const entries = only.slice(0, MOST_LISTED).map((link) => {
    const step = story.events.findLastIndex(({ added }) => added.includes(link));
    return entry(
      step,
      [prose(`⟦l${link}⟧`, { inert: true }), ` from ${story.steps[step].title}`],
      pointing({ links: [link] }),
    );
  });
  return [
    el(
      "h4",
      {},
      only.length ? `Only ours: ${counted(only.length, "link")}` : "The other has all our links",
    ),
    entries,
  ];
}

/** Reductions lose nothing, so any loss is in a round that spent more than its bound. */
function slack(story) {
  const rounds = story.segments.flatMap(({ label, first }, index) => {
    const [before, after] = [
      first - 1,
      (story.segments[index + 1]?.first ?? story.last + 1) - 1,
    ].map((step) => story.events[step]?.ledger);
    const [links, bound] = before
      ? [after.links - before.links, after.lower_bound - before.lower_bound]
      : [0, 0];
    return links > bound ? [{ label, first, links, bound }] : [];
  });
  if (!rounds.length)
    return hint("No round spent more than its lower bound, so this run is optimal.");
  const worst = rounds
    .sort((a, b) => b.links - b.bound - (a.links - a.bound))
    .slice(0, MOST_LISTED);
  return [
    el("h4", {}, "Where it can have lost"),
    worst.map(({ label, first, links, bound }) =>
      entry(first, `${label}: ${counted(links, "link")} against a bound of ${number(bound)}`),
    ),
  ];
}
