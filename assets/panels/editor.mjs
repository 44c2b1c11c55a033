// Editing the instance by clicks or as text. Every change runs the algorithm again.

import { button, counted, el, field, hint, row, select } from "../core/dom.mjs";
import { addChild, addLink, removeLink, removeVertices, setRoot } from "../core/edits.mjs";
import { canUndo, open, openFile, rerun, undo } from "../core/session.mjs";
import { state, update } from "../core/state.mjs";
import { saveInstance } from "./sharing.mjs";
import { reportRefusal, showNote } from "./status.mjs";
import { addTab } from "./tabs.mjs";
import { workshop } from "./workshop.mjs";

const OWN_NAME = "Your instance";
const EXAMPLE = "One edge a line, starting at the root:\nr a tree\na b tree\nb r link";
const TOOLS = {
  child: ["Add child", "Click a vertex to hang a new child from it."],
  link: ["Add link", "Click one end of the new link, then the other."],
  remove: ["Remove", "Click a link to remove it, or a vertex to remove its subtree."],
  root: ["Set root", "Click the vertex that is to be the root."],
};

export function mountEditor() {
  const { panel, watchOpen } = addTab("edit", "Edit");
  const tools = Object.entries(TOOLS).map(([tool, [label]]) =>
    button(label, () => update({ tool: state.tool === tool ? null : tool, selected: null }), {
      id: `tool-${tool}`,
      "data-tool": tool,
    }),
  );
  const undoButton = button("Undo", undo, { id: "undo" });
  const help = hint();
  const epsilon = el("input", { id: "epsilon", inputmode: "decimal", size: 6 });
  // What is no number goes as typed, so that the message can quote it.
  epsilon.addEventListener("change", () =>
    rerun({
      epsilon: Number.isFinite(Number(epsilon.value)) ? Number(epsilon.value) : epsilon.value,
    }),
  );
  const partial = el("input", { id: "partial", type: "checkbox" });
  partial.addEventListener("change", () =>
    rerun({ partial: partial.checked }).then(() => (partial.checked = state.story.options.partial)),
  );
  const text = el("textarea", {
    id: "instance-text",
    spellcheck: "false",
    wrap: "off",
    "aria-label": "The instance as text",
  });
  const apply = () =>
    openFile(new File([text.value], "the text"), { name: OWN_NAME, partial: partial.checked });
  text.addEventListener(
    "keydown",
    (event) => event.key === "Enter" && (event.ctrlKey || event.metaKey) && apply(),
  );
  const spanning = select({ id: "spanning-tree" }, [
    ["bfs", "breadth first"],
    ["dfs", "depth first"],
  ]);
  spanning.addEventListener("change", () => {
    const { file, options } = state.story;
    if (file) open({ ...file, ...options, tree: spanning.value });
  });
  const startAfresh = () =>
    edit(() => ({ root: "r", tree: [], links: [] })).then(() => update({ tool: "child" }));
  panel.append(
    row(tools),
    help,
    row(
      button("New", startAfresh, { id: "new" }),
      undoButton,
      button("Download", () => saveInstance().catch(reportRefusal), { id: "download" }),
      field("ε", epsilon),
    ),
    text,
    row(
      button("Run this text", apply, { id: "apply-text", class: "primary", title: "Ctrl+Enter" }),
      el("label", { class: "check" }, partial, "Skip uncoverable edges"),
    ),
    el("label", { class: "check" }, "If a file marks no tree, pick one", spanning),
    ...workshop(),
  );

  let shown = null;
  watchOpen(["story", "tool", "selected"], ({ story, tool }) => {
    for (const one of tools) one.setAttribute("aria-pressed", one.dataset.tool === tool);
    undoButton.disabled = !canUndo();
    help.textContent = tool
      ? TOOLS[tool][1]
      : `Pick a tool and click in the drawing, or type below. ${summary(story)}`;
    if (story === shown) return;
    shown = story;
    [epsilon.value, partial.checked, text.value] = [
      story.options.epsilon,
      story.options.partial,
      (story.size > 1 && story.text) || "",
    ];
    text.placeholder =
      story.text === null
        ? "This instance is too large to show as text. Download it, or type another."
        : EXAMPLE;
  });
}

function summary(story) {
  const { kind, links } = story.events[story.last];
  return kind === "done" ? `This run takes ${counted(links.length, "link")}.` : "";
}

function edit(change, near) {
  const request = () => {
    const { instance, options, lesson } = state.story;
    return {
      action: "run",
      ...options,
      instance: { ...change(instance), name: lesson ? OWN_NAME : instance.name },
    };
  };
  return open(request, { step: 0, lookAt: near });
}

/** Apply the chosen tool to a {vertex} or {link}. */
export function useTool({ vertex, link }) {
  const { story, tool, selected } = state;
  const names = story.vertices.name;
  if (link !== undefined) {
    const ends = story.instance.links[link];
    return tool === "remove" && edit((instance) => removeLink(instance, ends), ends[0]);
  }
  const name = names[vertex];
  if (tool === "child") return edit((instance) => addChild(instance, name), name);
  if (tool === "root") return edit((instance) => setRoot(instance, name));
  if (tool === "link") {
    if (selected?.vertex === undefined) return update({ selected: { vertex } });
    update({ selected: null });
    return (
      selected.vertex !== vertex &&
      edit((instance) => addLink(instance, names[selected.vertex], name), name)
    );
  }
  if (vertex === 0)
    return showNote(
      "The root cannot be removed. Choose another root first, or start a new instance.",
    );
  return edit(
    (instance) => removeVertices(instance, names.slice(vertex, story.end[vertex])),
    names[story.vertices.parent[vertex]],
  );
}
