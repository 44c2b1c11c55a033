// The part of the address after "#", which browsers never send to a server. It follows the page,
// so a reload comes back to the same instance and step.

import { withStorage } from "./dom.mjs";
import { open } from "./session.mjs";
import { state, update, watch } from "./state.mjs";
import { showMessage, shownMessage } from "../panels/status.mjs";

const SETTLE_MS = 150;
const KEPT = "tapviz-request";

/** A trace, or an instance too large for the address. The tab's storage keeps its request. */
const needsKeeping = (story) => !story.home && (story.verdict || !story.token);

function keep(story) {
  withStorage("sessionStorage", (storage) => {
    storage.removeItem(KEPT);
    if (needsKeeping(story)) storage.setItem(KEPT, JSON.stringify(story.request));
  });
}

/** `whole` puts the instance itself in, where otherwise a lesson's name would do. */
export function fragment({ story, step, original }, whole) {
  const parts = new URLSearchParams({ step });
  if (original) parts.set("view", "original");
  if (story.lesson) parts.set("lesson", story.lesson);
  if (!whole && needsKeeping(story)) parts.set("kept", "here");
  else if (whole || !(story.lesson || story.home)) parts.set("run", story.token);
  return `#${parts}`;
}

async function openAddress() {
  const parts = new URLSearchParams(location.hash.slice(1));
  const [token, lesson] = [parts.get("run"), parts.get("lesson")];
  const step = /^\d+$/.test(parts.get("step")) ? Number(parts.get("step")) : undefined;
  let request = { action: "home" };
  if (token !== null) request = { action: "link", token, lesson };
  else if (lesson !== null) request = { action: "lesson", name: lesson };
  else if (parts.has("kept"))
    request = withStorage("sessionStorage", (storage) => JSON.parse(storage.getItem(KEPT)));
  if (!request)
    showMessage(
      "What was open here was too large to keep, or was open in another tab. Open its file again.",
    );
  else if (await open(request, { step }))
    return update({ original: parts.get("view") === "original" });
  const problem = shownMessage();
  if (!state.story && (await open({ action: "home" }))) showMessage(problem);
}

export function followAddress() {
  let timer = null;
  const write = () => history.replaceState(null, "", fragment(state, false));
  watch(["story"], ({ story }) => {
    keep(story);
    write();
  });
  // Browsers limit how often the address may change.
  watch(["step", "original"], () => {
    clearTimeout(timer);
    timer = setTimeout(write, SETTLE_MS);
  });
  addEventListener("hashchange", () => {
    clearTimeout(timer);
    openAddress();
  });
  openAddress();
}
