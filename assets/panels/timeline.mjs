// The slider, over a mark for each event: coloured by kind, grouped by round, thinned to the pixels.

import { blankCanvas, el } from "../core/dom.mjs";
import { handbook, palette, state, watch } from "../core/state.mjs";
import { atBreakpoint, goTo } from "../core/stepping.mjs";
import { FONT } from "../draw/labels.mjs";
import { hideTooltip, showTooltip } from "./tooltip.mjs";

const [HEIGHT, INSET, MARKS_TOP, MARK_HEIGHT] = [50, 9, 23, 18];
const LEAST_PITCH = 6;
const LABEL_GAP = 30;
// Where several events share a mark, the rarest colour shows.
const COMMON_FIRST = ["idle", "amber", "blue", "purple"];

export function timeline() {
  const slider = el("input", {
    id: "timeline",
    type: "range",
    min: 0,
    value: 0,
    "aria-label": "Timeline",
  });
  const canvas = el("canvas", { id: "marks", "aria-hidden": "true" });
  const track = el("div", { id: "track" }, canvas, slider);
  slider.addEventListener("input", () => goTo(slider.valueAsNumber, { playing: false }));
  slider.addEventListener("pointerleave", hideTooltip);
  slider.addEventListener("pointermove", ({ offsetX, clientX, buttons }) => {
    const step = Math.round(
      ((offsetX - INSET) / (slider.clientWidth - 2 * INSET)) * state.story?.last,
    );
    const slide = !buttons && !state.predicting && state.story?.steps[step];
    if (slide)
      showTooltip([slide.title, `step ${step}`], clientX, track.getBoundingClientRect().top + 24);
  });
  watch(["story", "step"], ({ story, step }) => {
    Object.assign(slider, { max: story.last, value: step });
    slider.setAttribute(
      "aria-valuetext",
      `Step ${step} of ${story.last}: ${story.steps[step].title}`,
    );
  });
  watch(["story", "size", "theme", "breakpoints"], (view) =>
    paint(canvas, track.clientWidth, view),
  );
  return track;
}

function paint(canvas, width, { story, breakpoints }) {
  const [context, colours] = [blankCanvas(canvas, width, HEIGHT), palette()];
  const pitch = (width - 2 * INSET) / Math.max(story.last, 1);
  const xOf = (step) => INSET + step * pitch;
  const stride = Math.ceil(LEAST_PITCH / pitch);
  const markWidth = Math.min(14, Math.max(2, pitch * stride - 3));
  const rarity = (colour) =>
    COMMON_FIRST.includes(colour) ? COMMON_FIRST.indexOf(colour) : COMMON_FIRST.length;
  for (let first = 0; first <= story.last; first += stride) {
    const events = story.events.slice(first, first + stride);
    const kind = events
      .map((event) => handbook.kinds[event.kind])
      .sort((a, b) => rarity(b.colour) - rarity(a.colour))[0];
    const height = kind.fine ? MARK_HEIGHT / 2 : MARK_HEIGHT;
    context.fillStyle = colours[kind.colour];
    context.fillRect(
      xOf(first) - markWidth / 2,
      MARKS_TOP + (MARK_HEIGHT - height) / 2,
      markWidth,
      height,
    );
    if (breakpoints.size && events.some((_, index) => atBreakpoint(first + index))) {
      context.fillStyle = colours.red;
      context.fillRect(xOf(first) - 2.5, HEIGHT - 6, 5, 5);
    }
  }
  context.font = `12px ${FONT}`;
  let labelledTo = -LABEL_GAP;
  story.segments.forEach(({ label, first }, index) => {
    const last = (story.segments[index + 1]?.first ?? story.last + 1) - 1;
    const [left, right] = [
      Math.max(0, xOf(first) - pitch / 2 + 2),
      Math.min(width, xOf(last) + pitch / 2 - 2),
    ];
    context.fillStyle = colours.idle;
    if (right - left > 5) context.fillRect(left, 15, right - left, 2);
    // A round too narrow for its name is still named if the last name is well behind.
    const length = context.measureText(label).width;
    const start = Math.max(left, (left + right - length) / 2);
    const spills = length > right - left;
    if (
      start < labelledTo + (spills ? LABEL_GAP : 4) ||
      start + length > width ||
      (spills && !label.startsWith("Round"))
    )
      return;
    context.fillStyle = colours.slate;
    context.fillText(label, start, 11);
    labelledTo = start + length;
  });
  if (story.verdict?.step != null) {
    Object.assign(context, {
      fillStyle: colours.red,
      font: `bold 26px ${FONT}`,
      textAlign: "center",
    });
    context.fillText("✕", xOf(story.verdict.step), 20);
  }
}
