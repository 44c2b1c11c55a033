// The tabs under the narration. Only the open panel is kept up to date.

import { button, byId, el } from "../core/dom.mjs";
import { update, watch } from "../core/state.mjs";

export function addTab(key, label) {
  const choose = () =>
    update({
      tab: key,
      term: null,
      tool: null,
      overlay: null,
      ...(key !== "inspect" && { selected: null }),
    });
  const tab = button(label, choose, {
    id: `tab-${key}`,
    role: "tab",
    "aria-controls": `panel-${key}`,
  });
  const panel = el("div", {
    id: `panel-${key}`,
    role: "tabpanel",
    "aria-labelledby": tab.id,
    hidden: true,
  });
  byId("tabs").append(tab);
  byId("panels").append(panel);
  watch(["tab"], (view) => {
    tab.setAttribute("aria-selected", view.tab === key);
    panel.hidden = view.tab !== key;
    byId("side").dataset.tab = view.tab;
  });
  return {
    panel,
    watchOpen: (keys, draw) => watch(["tab", ...keys], (view) => view.tab === key && draw(view)),
  };
}

/** Scroll the panels just enough to show `node`; scrollIntoView could move the whole page. */
export function keepInView(node, scroller = byId("panels")) {
  const [inner, outer] = [node.getBoundingClientRect(), scroller.getBoundingClientRect()];
  const margin = Math.max(0, Math.min(44, (outer.height - inner.height) / 2));
  if (inner.top < outer.top + margin) scroller.scrollTop -= outer.top + margin - inner.top;
  else if (inner.bottom > outer.bottom - margin)
    scroller.scrollTop += inner.bottom - outer.bottom + margin;
}
