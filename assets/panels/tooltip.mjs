// The one tooltip. Its first line is the heading.

import { byId, clamp, el, fill } from "../core/dom.mjs";

const tooltip = el("div", { id: "tooltip", role: "tooltip", hidden: true });

export function showTooltip([heading, ...lines], x, y) {
  byId("overlays").append(
    fill(
      tooltip,
      el("b", {}, heading),
      lines.filter(Boolean).map((line) => el("div", {}, line)),
    ),
  );
  tooltip.hidden = false;
  const { offsetWidth: width, offsetHeight: height } = tooltip;
  tooltip.style.left = `${clamp(x + 12, 4, innerWidth - width - 4)}px`;
  tooltip.style.top = `${y + height + 100 < innerHeight ? y + 18 : y - height - 30}px`;
}

export function hideTooltip() {
  tooltip.hidden = true;
}
