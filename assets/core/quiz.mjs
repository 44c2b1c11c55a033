// Predict mode's questions, and how an answer is judged.

import { referredTo } from "./story.mjs";

const MOST_OPTIONS = 6;

/** The question that leads to `step`, or null if there is nothing to choose between. */
export function questionAt(story, step) {
  const quiz = story.steps[step].quiz;
  if (!quiz) return null;
  const options = quiz.highest ? highestOptions(story, step, quiz) : quiz.options;
  if (options.length < 2 && !quiz.many) return null;
  const links = options.flatMap(({ text }) => referredTo(text).links);
  const marks = [...(quiz.marks ?? [])];
  if (quiz.highest) marks.push(["witness", links, "which is highest?"]);
  return { ...quiz, step, options, marks, picked: [] };
}

/** The ties, and as wrong options the other links from X that turn lower down. */
function highestOptions(story, step, { options, highest }) {
  const { holder } = story.moment(step);
  const { a, b, lca } = story.links;
  const [among, ties] = [new Set(highest.among), new Set(highest.ties)];
  const lower = [];
  for (let link = 0; link < a.length && lower.length < MOST_OPTIONS / 2; link++) {
    const turn = holder[lca[link]];
    const leaves = among.has(holder[a[link]]) !== among.has(holder[b[link]]);
    if (!leaves || ties.has(link) || !story.isLive(link, step)) continue;
    if (turn === highest.lca || !story.contains(highest.lca, turn)) continue;
    const why = `⟦l${link}⟧ climbs only to ⟦v${turn}⟧, which is below ⟦v${highest.lca}⟧.`;
    lower.push({ text: `⟦l${link}⟧`, right: false, why });
  }
  if (!lower.length) return [];
  const id = ({ text }) => referredTo(text).links[0];
  return [...options, ...lower].sort((first, second) => id(first) - id(second));
}

/** `picked` holds positions in the question's options. */
export function judge(question, picked) {
  const { options, many } = question;
  const missed = options.filter((option, index) =>
    many ? option.right !== picked.includes(index) : picked.includes(index) && !option.right,
  );
  if (!missed.length) {
    const tie = !many && options.filter((option) => option.right).length > 1;
    return {
      right: true,
      text: tie ? "Right: it is one of several that the paper allows." : "Right.",
    };
  }
  const answer = options.find((option) => option.right);
  return { right: false, text: `Not quite. ${missed[0].why || `The answer is ${answer.text}.`}` };
}
