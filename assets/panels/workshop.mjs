// Making instances: from a family, by searching for a step, or by shrinking the present one.

import { button, counted, el, field, row, select } from "../core/dom.mjs";
import { ask } from "../core/server.mjs";
import { carriedOptions, open } from "../core/session.mjs";
import { handbook, state } from "../core/state.mjs";
import { reportRefusal, whileBusy } from "./status.mjs";

const FIND_SECONDS = 20;
const SLICE_SECONDS = { first: 1, most: 60 };

export function workshop() {
  const numberInput = (id, value, min) => el("input", { id, type: "number", value, min });
  const family = select(
    { id: "family" },
    Object.keys(handbook.families).map((name) => [name, name]),
  );
  const describe = () => (family.title = handbook.families[family.value]);
  family.addEventListener("change", describe);
  describe();
  const [vertices, seed] = [numberInput("vertices", 30, 2), numberInput("seed", 1, 0)];
  const goal = select(
    { id: "goal", "aria-label": "The step to reach" },
    Object.entries(handbook.goals),
  );
  const generate = () =>
    open({
      action: "generate",
      family: family.value,
      vertices: vertices.valueAsNumber,
      seed: seed.valueAsNumber,
      ...carriedOptions(),
    });
  const find = () =>
    open(
      {
        action: "find",
        goal: goal.value,
        seed: seed.valueAsNumber,
        seconds: FIND_SECONDS,
        ...carriedOptions(),
      },
      { doing: "Searching for an instance", lane: "job" },
    );
  return [
    el("h4", {}, "Generate"),
    row(
      field("Family", family),
      field("Vertices", vertices),
      field("Seed", seed),
      button("Generate", generate, { id: "generate" }),
    ),
    el("h4", {}, "Reach a step"),
    goal,
    row(
      button("Find an instance", find, { id: "find" }),
      button("Shrink this instance", () => shrink(goal.value).catch(reportRefusal), {
        id: "shrink",
      }),
    ),
  ];
}

const sizeOf = ({ tree, links }) =>
  `${counted(tree.length, "edge")} and ${counted(links.length, "link")}`;

/** In slices, so that progress shows and it can be stopped. A slice that gains nothing doubles. */
async function shrink(goal) {
  const { instance: first, options } = state.story;
  const progress = el("span", {}, `Shrinking ${sizeOf(first)}`);
  let [instance, stopped] = [first, false];
  const slices = async () => {
    for (let seconds = SLICE_SECONDS.first; !stopped && seconds <= SLICE_SECONDS.most;) {
      const slice = await ask("job", { action: "shrink", instance, goal, seconds, ...options });
      if (sizeOf(slice.instance) === sizeOf(instance)) seconds *= 2;
      instance = slice.instance;
      progress.textContent = `Shrinking: down to ${sizeOf(instance)}`;
      if (slice.finished) return;
    }
  };
  await whileBusy([progress, button("Stop here", () => (stopped = true))], slices());
  const notices = [
    `shrunk from ${sizeOf(first)} to ${sizeOf(instance)}, keeping to “${handbook.goals[goal]}”`,
  ];
  const name = `${first.name || "Your instance"}, shrunk`;
  await open(
    { action: "run", instance: { ...instance, name }, goal, ...options },
    { inherited: { notices } },
  );
}
