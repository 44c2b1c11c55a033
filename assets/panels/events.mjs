// The event list, with filters, breakpoints and the current event's JSON.

import { button, el, fill, hint, number, row, select } from "../core/dom.mjs";
import { handbook, state } from "../core/state.mjs";
import { atBreakpoint, goTo, runToBreakpoint, toggleBreakpoint } from "../core/stepping.mjs";
import { originalLinkName } from "../core/story.mjs";
import { showNote } from "./status.mjs";
import { addTab, keepInView } from "./tabs.mjs";

const ROWS_EACH_WAY = 60;
const MOST_JSON = 20000;
const MOST_NAMES_SEARCHED = 30;

export function mountEvents() {
  const { panel, watchOpen } = addTab("events", "Events");
  let matches = [];
  const refilter = () => {
    matches = matching(state.story, kind.value, search.value.trim());
    draw(state);
  };
  const kinds = Object.entries(handbook.kinds).map(([key, { label }]) => [key, label]);
  const kind = select({ id: "event-kind", "aria-label": "Kind of event", onchange: refilter }, [
    ["", "all kinds"],
    ...kinds,
  ]);
  const search = el("input", {
    id: "event-search",
    type: "search",
    placeholder: "Vertex name",
    "aria-label": "Search by name",
    oninput: refilter,
  });
  const stopAtKind = button("Breakpoint", () => toggleBreakpoint(kind.value), {
    id: "break-kind",
    title: "Stop at every event of this kind",
  });
  const [points, list, json] = [
    el("div", { class: "row", id: "breakpoints" }),
    el("div", { id: "event-list" }),
    el("pre", { id: "event-json", tabindex: 0 }),
  ];
  const raw = el(
    "details",
    { id: "raw", ontoggle: () => draw(state) },
    el("summary", {}, "This event as JSON"),
    json,
  );
  panel.append(row(kind, search, stopAtKind), points, list, raw);

  function draw(view) {
    const { story, step, breakpoints } = view;
    stopAtKind.disabled = !kind.value;
    stopAtKind.setAttribute("aria-pressed", breakpoints.has(kind.value));
    fill(points, breakpointChips(view));
    const nearest = Math.max(
      0,
      matches.findLastIndex((match) => match <= step),
    );
    const shown = matches.slice(Math.max(0, nearest - ROWS_EACH_WAY), nearest + ROWS_EACH_WAY);
    const more =
      shown.length < matches.length &&
      hint(`The nearest ${shown.length} of ${number(matches.length)} events.`);
    fill(
      list,
      shown.map((at) => entry(view, at)),
      more,
      !shown.length && hint("No event matches."),
    );
    const current = list.querySelector(`[data-step="${matches[nearest]}"]`);
    if (current) keepInView(current, list);
    if (raw.open) json.textContent = readable(story.events[step]);
  }
  watchOpen(["story"], refilter);
  watchOpen(["step", "breakpoints"], draw);
}

/** A whole name finds that vertex alone; anything else finds the names that contain it. */
function matching(story, kind, text) {
  const { name } = story.vertices;
  const partly = () =>
    [...name.keys()].filter((vertex) => name[vertex].toLowerCase().includes(text.toLowerCase()));
  const vertices = story.vertexOf.has(text)
    ? [story.vertexOf.get(text)]
    : text
      ? partly().slice(0, MOST_NAMES_SEARCHED)
      : [];
  const named = (step) => vertices.some((vertex) => story.touches(step, `v${vertex}`));
  return [...story.events.keys()].filter(
    (step) => (!kind || story.events[step].kind === kind) && (!text || named(step)),
  );
}

function entry({ story, step, breakpoints }, at) {
  const { title, focus, original } = story.steps[at];
  const flags = [
    story.verdict?.step === at && "wrong",
    breakpoints.size > 0 && atBreakpoint(at) && "stop",
  ];
  const content = [
    el("small", {}, at),
    el("span", {}, title, !original && el("i", {}, ` at ${story.vertices.name[focus]}`)),
  ];
  const attributes = { id: `event-${at}`, "data-step": at, "aria-current": String(at === step) };
  return button(content, () => goTo(at), {
    class: ["entry", ...flags.filter(Boolean)].join(" "),
    ...attributes,
  });
}

function breakpointChips({ story, breakpoints }) {
  if (!breakpoints.size)
    return hint("Set a breakpoint on a kind here, or on a vertex or link under Inspect.");
  const labelOf = (point) => {
    const id = Number(point.slice(1));
    return (
      handbook.kinds[point]?.label ??
      (point[0] === "v" ? story.vertices.name[id] : originalLinkName(story, id))
    );
  };
  const run = (direction) => () =>
    runToBreakpoint(direction) ||
    showNote(`No ${direction > 0 ? "later" : "earlier"} step has a breakpoint.`);
  return [
    button("Run back", run(-1), { id: "run-back", title: "To the previous breakpoint ([)" }),
    button("Run on", run(1), { id: "run-on", title: "To the next breakpoint (])" }),
    [...breakpoints].map((point) =>
      button(`${labelOf(point)} ✕`, () => toggleBreakpoint(point), {
        class: "chip",
        title: "Remove",
      }),
    ),
  ];
}

/** One field a line. */
function readable(event) {
  const lines = Object.entries(event).map(
    ([key, value]) => `  ${JSON.stringify(key)}: ${JSON.stringify(value)}`,
  );
  const text = `{\n${lines.join(",\n")}\n}`;
  return text.length > MOST_JSON
    ? `${text.slice(0, MOST_JSON)}…\n(Share saves the events whole.)`
    : text;
}
