// The page's one state. Views redraw from it at most once a frame, for the latest values only.

/** Fixed data from Python: roles, palettes, kinds, glossary, pseudocode and the catalogue. */
export const handbook = {};

/** The camera that shows the whole drawing. */
export const FITTED = { zoom: 1, x: 0, y: 0 };

export const state = {
  story: null,
  step: 0,
  grain: "step", // how far one step goes: "round", "phase" or "step"
  playing: false,
  speed: 1,
  original: false, // show the original tree, with contracted groups shaded
  unfolded: false,
  lookAt: null, // {vertex, skip}: where the user has opened a folded tree
  camera: FITTED,
  size: null, // of the drawing, in pixels
  scene: null, // what is drawn now
  theme: "light",
  presenting: false,
  predicting: false,
  question: null, // in predict mode, the question that holds back the next step
  answer: null, // how the last question went
  tab: "code",
  selected: null, // {vertex} or {link}
  pointed: null, // {vertices, links, edges} under the pointer
  term: null, // the glossary key that is lit
  terrain: null, // {change, terms, lEscape, lfEscape} for the current tree, once known
  breakpoints: new Set(), // "v3", "l7" or an event kind
  overlay: null, // {name, links}: another solution to compare with
  tool: null, // what a click does in the editor
};

const views = [];
let scheduled = false;

export function update(changes) {
  Object.assign(state, changes);
  if (!scheduled) requestAnimationFrame(render);
  scheduled = true;
}

/** Call `draw` whenever one of `keys` has changed, once there is a story. */
export function watch(keys, draw) {
  views.push({ keys, draw, seen: null });
}

function render() {
  // A view may update the state for those after it; they catch up within this frame.
  try {
    for (let again = Boolean(state.story); again;) {
      again = false;
      for (const view of views) {
        const now = view.keys.map((key) => state[key]);
        if (view.seen?.every((value, index) => value === now[index])) continue;
        view.seen = now;
        view.draw(state);
        again = true;
      }
    }
  } finally {
    scheduled = false;
  }
}

export const palette = () => handbook.palettes[state.theme];
