// The switches in the corner of the drawing.

import { button, byId, fill } from "../core/dom.mjs";
import { FITTED, state, update, watch } from "../core/state.mjs";
import { MOST_VERTICES_DRAWN, needsFolding } from "./plan.mjs";
import { resetCamera, zoomBy } from "./pointer.mjs";

export const toggleOriginal = () => update({ original: !state.original });

export function mountViewTools() {
  const original = button("Original tree", toggleOriginal, {
    id: "original",
    title: "Shade the contracted groups on the original tree (O)",
  });
  const unfold = button(
    "Unfold",
    () => update({ unfolded: !state.unfolded, camera: FITTED }),
    {
      id: "unfold",
      title: "Draw every vertex, and zoom in to read them",
    },
  );
  const fit = button("", resetCamera, { id: "fit", title: "Back to where this step works (0)" });
  fill(
    byId("view-tools"),
    button("Leave presenting", () => update({ presenting: false }), { id: "leave-presenting" }),
    unfold,
    original,
    button("−", () => zoomBy(1 / 1.3), { id: "zoom-out", "aria-label": "Zoom out" }),
    button("+", () => zoomBy(1.3), { id: "zoom-in", "aria-label": "Zoom in" }),
    fit,
  );
  watch(["lookAt"], ({ lookAt }) => {
    fit.textContent = lookAt ? "Back" : "Fit";
    fit.classList.toggle("primary", Boolean(lookAt));
  });
  watch(["original", "unfolded", "story", "size"], (view) => {
    original.setAttribute("aria-pressed", view.original);
    unfold.setAttribute("aria-pressed", view.unfolded);
    unfold.hidden =
      !view.size || view.story.size > MOST_VERTICES_DRAWN || !(view.unfolded || needsFolding(view));
  });
}
