// The bar below the drawing: the buttons, the timeline, the speed and the step size.

import { button, byId, el, field, fill, number, select, svg } from "../core/dom.mjs";
import { state, update, watch } from "../core/state.mjs";
import { back, forward, goTo, togglePlay } from "../core/stepping.mjs";
import { timeline } from "./timeline.mjs";

const ICONS = {
  first: "M3 3h2v10H3zM13 3v10L6 8z",
  previous: "M10.5 2 12 3.5 7.5 8l4.5 4.5L10.5 14l-6-6z",
  play: "M4.5 2.5v11l9-5.5z",
  pause: "M4 3h3v10H4zM9 3h3v10H9z",
  next: "M5.5 2 4 3.5 8.5 8 4 12.5 5.5 14l6-6z",
  last: "M11 3h2v10h-2zM3 3v10l7-5z",
};
const icon = (name) =>
  svg("svg", { viewBox: "0 0 16 16", "aria-hidden": "true" }, svg("path", { d: ICONS[name] }));

export function mountTransport() {
  const control = (id, label, action) =>
    button(icon(id), () => state.story && action(), { id, title: label, "aria-label": label });
  const play = control("play", "Play (Space)", togglePlay);
  const position = el("span", { id: "position" });
  const speeds = [0.5, 1, 2, 4, 16].map((speed) => [speed, `${speed}×`]);
  const speed = select(
    { id: "speed", onchange: () => update({ speed: Number(speed.value) }) },
    speeds,
  );
  const grains = [
    ["round", "round"],
    ["phase", "case or phase"],
    ["step", "finest step"],
  ];
  const grain = select({ id: "grain", onchange: () => update({ grain: grain.value }) }, grains);
  fill(
    byId("transport"),
    el(
      "div",
      { class: "buttons" },
      control("first", "First step (Home)", () => goTo(0)),
      control("previous", "Previous (←)", back),
      play,
      control("next", "Next (→)", forward),
      control("last", "Last step (End)", () => goTo(Infinity)),
    ),
    timeline(),
    position,
    field("Speed", speed),
    field("Move by", grain),
  );
  watch(["playing", "speed", "grain"], (view) => {
    fill(play, icon(view.playing ? "pause" : "play")).setAttribute("aria-pressed", view.playing);
    [speed.value, grain.value] = [view.speed, view.grain];
  });
  watch(
    ["story"],
    ({ story }) => (position.style.width = `${2 * number(story.last).length + 2}ch`),
  );
  watch(["story", "step"], ({ story, step }) =>
    fill(position, el("b", {}, number(step)), ` / ${number(story.last)}`),
  );
}
