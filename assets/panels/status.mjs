// Messages, and the sign that long work is going on.

import { button, byId, el, fill } from "../core/dom.mjs";
import { Refusal } from "../core/server.mjs";

const QUIET_MS = 250; // work that ends sooner shows no sign
const NOTE_MS = 3500;
const message = el("div", { id: "message", role: "alert", hidden: true });
const work = el("div", { id: "work" });
let fading = null;

export function mountStatus() {
  byId("overlays").append(el("div", { id: "status" }, message, work));
}

export const shownMessage = () => message.firstChild?.textContent ?? "";

export function clearMessage() {
  clearTimeout(fading);
  fill(message).hidden = true;
}

/** An error, which stays until it is closed. `offer` is a [label, action] pair. */
export function showMessage(text, offer) {
  clearMessage();
  const close = button("✕", clearMessage, { class: "quiet", "aria-label": "Close the message" });
  fill(
    message,
    el("span", {}, text),
    offer && button(...offer, { id: "offer", class: "primary" }),
    close,
  );
  Object.assign(message, { hidden: false, className: "error" });
}

export function showNote(text) {
  showMessage(text);
  message.className = "";
  fading = setTimeout(clearMessage, NOTE_MS);
}

export function reportRefusal(error) {
  if (!(error instanceof Refusal)) throw error;
  showMessage(error.message);
}

/** Show `doing` (text or elements) with the seconds gone by, until `promise` settles. */
export async function whileBusy(doing, promise) {
  const [started, seconds] = [Date.now(), el("span", { class: "seconds" })];
  const sign = el(
    "div",
    { class: "busy", role: "status", hidden: true },
    el("progress"),
    doing,
    seconds,
  );
  const timer = setInterval(() => {
    sign.hidden = false;
    seconds.textContent = `${Math.floor((Date.now() - started) / 1000)} s`;
  }, QUIET_MS);
  work.append(sign);
  try {
    return await promise;
  } finally {
    clearInterval(timer);
    sign.remove();
  }
}
