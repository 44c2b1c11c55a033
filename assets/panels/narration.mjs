// What just happened and why; in predict mode, the question that comes first.

import { button, byId, el, fill, row } from "../core/dom.mjs";
import { judge } from "../core/quiz.mjs";
import { rerun } from "../core/session.mjs";
import { handbook, state, update, watch } from "../core/state.mjs";
import { goTo } from "../core/stepping.mjs";
import { referredTo } from "../core/story.mjs";
import { pointing, prose } from "./prose.mjs";
import { hideTooltip } from "./tooltip.mjs";

export function mountNarration() {
  const narration = byId("narration");
  watch(["story", "step", "question", "answer", "original", "tool", "overlay"], (view) => {
    hideTooltip();
    fill(narration, view.question ? asking(view.question) : telling(view));
    narration.dataset.kind = view.question ? "question" : view.story.events[view.step].kind;
    narration.scrollTop = 0;
  });
}

const heading = (title, aside) =>
  el("h2", {}, el("span", {}, title), aside && el("small", {}, aside));

function telling({ story, step, answer }) {
  const { title, text, proof } = story.steps[step];
  const { section } = story.events[step];
  const atEnd = step === story.last;
  const doubted = step >= (story.verdict?.step ?? Infinity);
  const defined = new Set();
  return [
    heading(title, section !== "none" && `§${section}`),
    answer &&
      el(
        "p",
        { id: "answer", class: answer.right ? "right" : "wrong" },
        prose(answer.text, { defined }),
      ),
    story.verdict?.step === step &&
      el(
        "p",
        { id: "fault", class: "wrong" },
        el("b", {}, "This event is wrong. "),
        story.verdict.reason,
      ),
    atEnd && story.problem && el("p", { id: "fault", class: "wrong" }, story.problem),
    el("p", {}, doubted && el("b", {}, "The trace claims: "), prose(text, { defined })),
    proof &&
      el(
        "dl",
        { id: "proof" },
        proof.map(([claim, numbers]) => [el("dt", {}, claim), el("dd", {}, numbers)]),
      ),
    atEnd &&
      story.blocked &&
      story.links.a.length > 0 &&
      !handbook.offline &&
      button("Cover the rest", () => rerun({ partial: true }), {
        id: "cover-rest",
        class: "primary",
      }),
  ];
}

function asking(question) {
  const options = question.options.map(({ text }, index) =>
    button(prose(text, { inert: true }), () => pickOption(index), {
      id: `option-${index}`,
      class: "option",
      "aria-pressed": question.many && String(question.picked.includes(index)),
      ...pointing(referredTo(text)),
    }),
  );
  return [
    heading("Predict", "→ skips"),
    el("p", {}, prose(question.ask)),
    row(
      options,
      question.many &&
        button("Check", () => reveal(question.picked), { id: "check-answer", class: "primary" }),
    ),
  ];
}

export function pickOption(index) {
  const { question } = state;
  if (!question.many) return reveal([index]);
  const picked = question.picked.includes(index)
    ? question.picked.filter((one) => one !== index)
    : [...question.picked, index];
  update({ question: { ...question, picked } });
}

function reveal(picked) {
  goTo(state.question.step, { answer: judge(state.question, picked) });
}
