// Curves for links. Each takes the cheapest of some arcs across a map of what is already drawn.

const CELL = 5;
const COST = {
  vertex: 70,
  outside: 70,
  edge: 7,
  link: 5,
  drawnLink: 14,
  band: 4,
  byVertex: 2.5,
  byEdge: 0.7,
};
const BULGES = [22, 40, 58, 80, 112, 150, 200];
// Where the two control points sit along the chord, and their share of the bulge.
const SHAPES = [
  [0.28, 0.72, 1, 1],
  [0.02, 0.98, 1, 1],
  [0.1, 0.7, 1, 0.35],
  [0.3, 0.9, 0.35, 1],
];
const ARCHING = 30;
const POINTS = 22;

export class Router {
  constructor({ width, height }) {
    this.columns = Math.ceil(width / CELL);
    this.rows = Math.ceil(height / CELL);
    this.cost = new Float32Array(this.columns * this.rows);
  }

  addBox(what, x, y, halfWidth, halfHeight) {
    const [first, last] = [
      Math.max(0, (x - halfWidth) / CELL) | 0,
      Math.min(this.columns - 1, (x + halfWidth) / CELL),
    ];
    for (
      let row = Math.max(0, (y - halfHeight) / CELL) | 0;
      row <= (y + halfHeight) / CELL && row < this.rows;
      row++
    ) {
      for (let cell = row * this.columns + first; cell <= row * this.columns + last; cell++) {
        this.cost[cell] = Math.max(this.cost[cell], COST[what]);
      }
    }
  }

  addLine(what, points, halfWidth) {
    for (let index = 1; index < points.length; index++) {
      const [[x0, y0], [x1, y1]] = [points[index - 1], points[index]];
      const steps = Math.ceil(Math.hypot(x1 - x0, y1 - y0) / CELL);
      for (let step = 0; step < steps; step++) {
        const along = step / steps;
        this.addBox(what, x0 + (x1 - x0) * along, y0 + (y1 - y0) * along, halfWidth, halfWidth);
      }
    }
  }

  at(x, y) {
    const [column, row] = [Math.floor(x / CELL), Math.floor(y / CELL)];
    const outside = column < 1 || row < 1 || column >= this.columns - 1 || row >= this.rows - 1;
    return outside ? COST.outside : this.cost[row * this.columns + column];
  }

  /** The points of a curve between two nodes, each with `x`, `y`, `halfWidth` and `halfHeight`. */
  route(from, to) {
    let best = { cost: Infinity };
    // The less shows between its ends, the further a link must bulge to be seen.
    const gap = Math.hypot(to.x - from.x, to.y - from.y) - from.halfWidth - to.halfWidth;
    const least = gap < 1.9 * from.halfHeight ? 2.7 * from.halfHeight : gap < 110 ? BULGES[1] : 0;
    for (const bulge of BULGES.filter((one) => one >= least)) {
      for (const side of [1, -1]) {
        for (const shape of SHAPES) {
          const controls = controlPoints(from, to, side * bulge, shape);
          // Between equals, a link hangs down rather than arching into the tree.
          const arching = controls[3] + controls[5] < from.y + to.y ? ARCHING : 0;
          const cost = arching + this.costOf(controls, from, to, best.cost);
          if (cost < best.cost) best = { cost, controls };
        }
      }
    }
    return sample(best.controls);
  }

  costOf(controls, from, to, enough) {
    const [x0, y0, x1, y1, x2, y2, x3, y3] = controls;
    const span =
      Math.hypot(x1 - x0, y1 - y0) + Math.hypot(x2 - x1, y2 - y1) + Math.hypot(x3 - x2, y3 - y2);
    const steps = Math.ceil(span / (1.4 * CELL));
    let [cost, lastX, lastY] = [0, x0, y0];
    for (let step = 1; step <= steps && cost < enough; step++) {
      const x = bezier(x0, x1, x2, x3, step / steps);
      const y = bezier(y0, y1, y2, y3, step / steps);
      const length = Math.sqrt((x - lastX) ** 2 + (y - lastY) ** 2);
      cost += length * (1 + (near(from, x, y) || near(to, x, y) ? 0 : this.at(x, y)));
      lastX = x;
      lastY = y;
    }
    return cost;
  }
}

export const CLEARANCE = 4;

const near = (node, x, y) =>
  Math.abs(x - node.x) < node.halfWidth + CLEARANCE + CELL &&
  Math.abs(y - node.y) < node.halfHeight + CLEARANCE + CELL;

/** A curve that looks at nothing, for drawings too crowded to route. */
export const plainArc = (from, to) =>
  sample(controlPoints(from, to, 8 + 0.15 * Math.hypot(to.x - from.x, to.y - from.y), SHAPES[0]));

function controlPoints(from, to, bulge, [first, second, firstShare, secondShare]) {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const length = Math.hypot(dx, dy) || 1;
  const [nx, ny] = [(-dy / length) * bulge, (dx / length) * bulge];
  return [
    ...[from.x, from.y],
    ...[from.x + dx * first + nx * firstShare, from.y + dy * first + ny * firstShare],
    ...[from.x + dx * second + nx * secondShare, from.y + dy * second + ny * secondShare],
    ...[to.x, to.y],
  ];
}

function bezier(a, b, c, d, t) {
  const s = 1 - t;
  return s * s * s * a + 3 * s * s * t * b + 3 * s * t * t * c + t * t * t * d;
}

const sample = ([x0, y0, x1, y1, x2, y2, x3, y3]) =>
  Array.from({ length: POINTS + 1 }, (_, step) => [
    bezier(x0, x1, x2, x3, step / POINTS),
    bezier(y0, y1, y2, y3, step / POINTS),
  ]);
