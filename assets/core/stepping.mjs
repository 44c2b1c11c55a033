// Moving through the steps: by grain, to breakpoints, and on a timer.

import { clamp } from "./dom.mjs";
import { questionAt } from "./quiz.mjs";
import { handbook, state, update } from "./state.mjs";

const PLAY_MS = 2400;
let timer = null;

export function goTo(step, changes = {}) {
  const fresh = { question: null, answer: null, lookAt: null, pointed: null };
  update({ step: clamp(step, 0, state.story.last), ...fresh, ...changes });
}

/** The nearest step in a direction (+1 or −1) that passes a test, or null. */
export function findStep(direction, test) {
  for (let step = state.step + direction; state.story.steps[step]; step += direction) {
    if (test(step)) return step;
  }
  return null;
}

/** As `findStep` forward, but going round to the start. */
export function findStepAround(test) {
  const step = findStep(1, test) ?? state.story.steps.findIndex((_, index) => test(index));
  return step < 0 ? null : step;
}

export function atBreakpoint(step) {
  const { story, breakpoints } = state;
  return [...breakpoints].some((point) =>
    point in handbook.kinds ? story.events[step].kind === point : story.touches(step, point),
  );
}

function isStop(step) {
  const { story, grain } = state;
  if (grain === "step" || step === 0 || step === story.last) return true;
  if (grain === "phase") return !handbook.kinds[story.events[step].kind].fine;
  return story.segmentAt(step).first === step;
}

export function forward() {
  if (state.question) return goTo(state.question.step);
  const step = findStep(1, isStop);
  if (step === null) return;
  const question = state.predicting && questionAt(state.story, step);
  if (question) goTo(step - 1, { question, playing: false });
  else goTo(step);
}

export function back() {
  goTo(state.question ? state.step : (findStep(-1, isStop) ?? 0));
}

export function runToBreakpoint(direction) {
  const step = findStep(direction, atBreakpoint);
  if (step !== null) goTo(step);
  return step !== null;
}

export function toggleBreakpoint(point) {
  const breakpoints = new Set(state.breakpoints);
  if (!breakpoints.delete(point)) breakpoints.add(point);
  update({ breakpoints });
}

export function togglePlay() {
  clearTimeout(timer);
  update({ playing: !state.playing });
  if (!state.playing) return;
  if (state.step < state.story.last) return tick();
  goTo(0);
  timer = setTimeout(tick, PLAY_MS / state.speed);
}

function tick() {
  if (!state.playing) return;
  forward();
  if (state.step === state.story.last || atBreakpoint(state.step)) update({ playing: false });
  else timer = setTimeout(tick, PLAY_MS / state.speed);
}
