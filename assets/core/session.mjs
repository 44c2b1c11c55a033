// Opening stories. A request that fails changes nothing, and one that succeeds can be undone.

import { clamp } from "./dom.mjs";
import { ask, Refusal } from "./server.mjs";
import { FITTED, handbook, state, update } from "./state.mjs";
import { Story } from "./story.mjs";
import { clearMessage, showMessage, whileBusy } from "../panels/status.mjs";

const MOST_UNDONE = 100;
const past = [];
let queue = Promise.resolve();

export const canUndo = () => past.length > 0;

export function undo() {
  if (past.length) show(...past.pop());
}

export function show(story, step, changes = {}) {
  const kinds = [...state.breakpoints].filter((point) => point in handbook.kinds);
  update({
    story,
    step: clamp(step, 0, story.last),
    playing: false,
    lookAt: null,
    camera: FITTED,
    unfolded: false,
    question: null,
    answer: null,
    selected: null,
    pointed: null,
    terrain: null,
    overlay: null,
    breakpoints: new Set(kinds),
    ...changes,
  });
}

/**
 * Ask for a story and show it; resolves to whether that worked. `request` may be a function, which
 * is called when its turn comes, so that quick edits build on one another. `inherited` fields
 * replace the story's own.
 */
export function open(
  request,
  { step, doing = "Running the algorithm", lane = "story", lookAt, inherited } = {},
) {
  const attempt = async () => {
    const sent = typeof request === "function" ? request() : request;
    try {
      const story = new Story(await whileBusy(doing, ask(lane, sent)));
      Object.assign(story, { request: sent, file: sent.action === "file" && sent }, inherited);
      if (state.story) past.push([state.story, state.step]);
      if (past.length > MOST_UNDONE) past.shift();
      clearMessage();
      const vertex = story.vertexOf.get(lookAt);
      const stopped = story.blocked || story.problem;
      show(
        story,
        stopped ? story.last : (step ?? story.opensAt),
        vertex ? { lookAt: { vertex } } : {},
      );
      return true;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const largest = () => open({ ...sent, largest: true });
      const offer = error.disconnected && sent.action === "file";
      showMessage(error.message, offer && ["Use the largest component", largest]);
      return false;
    }
  };
  if (lane !== "story") return attempt();
  return (queue = queue.then(attempt, attempt));
}

/** The options that carry over to a new instance. */
export const carriedOptions = () => ({ ...state.story?.options, partial: false });

/** Run the present instance again with other options. */
export function rerun(options, step = state.step) {
  const { instance, options: before, notices, file } = state.story;
  return open(
    { action: "run", instance, ...before, ...options },
    { step, inherited: { notices, file } },
  );
}

export async function openFile(file, extra = {}) {
  if (file.size > handbook.mostBytes) {
    const limit = `${handbook.mostBytes / 1e6} MB`;
    return showMessage(
      `${file.name} is larger than the page's limit of ${limit}; use the command line`,
    );
  }
  const reader = new FileReader();
  reader.readAsDataURL(new Blob([file]));
  await new Promise((resolve) => (reader.onloadend = resolve));
  if (reader.error) return showMessage(`${file.name} cannot be read: ${reader.error.message}`);
  const data = reader.result.split(",")[1] ?? "";
  const tree = document.getElementById("spanning-tree").value;
  const request = {
    action: "file",
    data,
    filename: file.name,
    tree,
    ...carriedOptions(),
    ...extra,
  };
  return open(request, { doing: `Reading ${file.name}` });
}
