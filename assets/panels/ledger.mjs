// The ledger: links chosen against the lower bound, under the line that the paper guarantees.

import { byId, el, fill, number, svg } from "../core/dom.mjs";
import { watch } from "../core/state.mjs";
import { termButton } from "./prose.mjs";

const RATIO = 1.92;
const [WIDTH, HEIGHT, LEFT, BOTTOM, TOP, RIGHT] = [200, 96, 16, 15, 4, 4];
const MOST_POINTS = 120;

export function mountLedger() {
  const [plot, figures] = [
    svg("svg", { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img" }),
    el("div"),
  ];
  fill(byId("ledger"), figures, plot);
  const [trail, dot] = [svg("polyline", { class: "trail" }), svg("circle", { r: 4 })];
  let place = null;

  watch(["story"], ({ story }) => {
    const most = (part) => story.events.reduce((top, { ledger }) => Math.max(top, ledger[part]), 1);
    const across = most("lower_bound");
    const up = Math.max(RATIO * across, most("links"));
    place = (bound, links) => [
      LEFT + ((WIDTH - LEFT - RIGHT) * bound) / across,
      HEIGHT - BOTTOM - ((HEIGHT - BOTTOM - TOP) * links) / up,
    ];
    const ray = (slope, name) =>
      svg("polyline", {
        class: name,
        points: [place(0, 0), place(across, slope * across)].join(" "),
      });
    const text = (x, y, words, attributes) =>
      svg("text", { x, y, "text-anchor": "end", ...attributes }, words);
    fill(
      plot,
      svg("polyline", {
        class: "axes",
        points: [place(0, up), place(0, 0), place(across, 0)].join(" "),
      }),
      ray(RATIO, "limit"),
      ray(1, "ideal"),
      text(WIDTH - 48, 14, "1.92 ×", { class: "limit" }),
      text(WIDTH - RIGHT - 12, place(across, across)[1] + 18, "1 ×"),
      text(WIDTH - RIGHT, HEIGHT - 2, "lower bound"),
      text(-TOP, 11, "links", { transform: "rotate(-90)" }),
      trail,
      dot,
    );
  });

  watch(["story", "step"], ({ story, step }) => {
    const { links, lower_bound: bound } = story.events[step].ledger;
    const stride = Math.ceil((step + 1) / MOST_POINTS);
    const steps = Array.from({ length: Math.ceil(step / stride) + 1 }, (_, index) =>
      Math.min(step, index * stride),
    );
    const points = steps.map((at) =>
      place(story.events[at].ledger.lower_bound, story.events[at].ledger.links),
    );
    trail.setAttribute("points", points.join(" "));
    dot.setAttribute("cx", points.at(-1)[0]);
    dot.setAttribute("cy", points.at(-1)[1]);
    plot.setAttribute("aria-label", `${links} links against a lower bound of ${bound}`);
    const figure = (id, value, label) => [el("b", { id }, value), el("span", {}, label)];
    fill(
      figures,
      figure("ledger-links", number(links), links === 1 ? "link chosen" : "links chosen"),
      figure("ledger-bound", number(bound), termButton("lower-bound", "lower bound")),
      figure(
        "ledger-ratio",
        bound > 0 && links >= bound ? (links / bound).toFixed(2) : "–",
        "ratio so far",
      ),
    );
  });
}
