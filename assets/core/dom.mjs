// Building elements. Strings only ever become text nodes, so a user's text is never markup.

const SVG = "http://www.w3.org/2000/svg";

export const byId = (id) => document.getElementById(id);

function build(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) node.setAttribute(name, value === true ? "" : value);
  }
  return fill(node, ...children);
}

export const el = (tag, attributes = {}, ...children) =>
  build(document.createElement(tag), attributes, children);

export const svg = (tag, attributes = {}, ...children) =>
  build(document.createElementNS(SVG, tag), attributes, children);

/** Replace a node's children. Lists are flattened, and false, null and "" are left out. */
export function fill(node, ...children) {
  const focused = node.contains(document.activeElement) && document.activeElement.id;
  node.replaceChildren(...children.flat(Infinity).filter((child) => child || child === 0));
  if (focused) byId(focused)?.focus({ preventScroll: true });
  return node;
}

export const button = (label, onclick, attributes = {}) =>
  el("button", { type: "button", onclick, ...attributes }, label);

/** A button within a sentence. A real one would not wrap, and would part from its punctuation. */
export function inlineButton(label, action, attributes = {}) {
  const onkeydown = (event) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    action();
  };
  return el(
    "span",
    { role: "button", tabindex: 0, onclick: action, onkeydown, ...attributes },
    label,
  );
}

/** `options` are [value, label] pairs. */
export const select = (attributes, options) =>
  el(
    "select",
    attributes,
    options.map(([value, label]) => el("option", { value }, label)),
  );

export const field = (label, control) => el("label", { class: "field" }, label, control);

export const row = (...children) => el("div", { class: "row" }, children);

export const hint = (...children) => el("p", { class: "hint" }, children);

export const number = (value) => value.toLocaleString("en-US");

export const counted = (value, noun, plural = `${noun}s`) =>
  `${number(value)} ${value === 1 ? noun : plural}`;

export const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

/** Browsers may refuse storage, as for a local file or when it is full. That gives null. */
export function withStorage(name, use) {
  try {
    return use(window[name]);
  } catch {
    return null;
  }
}

export function download(name, content) {
  const url = typeof content === "string" ? content : URL.createObjectURL(content);
  el("a", { href: url, download: name }).click();
}

/** Size a canvas to its box at the screen's resolution, and return a blank context in CSS pixels. */
export function blankCanvas(canvas, width, height) {
  canvas.width = width * devicePixelRatio;
  canvas.height = height * devicePixelRatio;
  const context = canvas.getContext("2d");
  context.scale(devicePixelRatio, devicePixelRatio);
  return context;
}
