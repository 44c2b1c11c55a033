// Places for the nodes: root on top, each chain a straight spine, and its thorns to the right,
// which leaves the left for its bands.

const GAP = 18;
const BAND_ROOM = 44;
const THORN_GAP = 30;
// How far down its row each of up to three thorns hangs, so that no edge passes behind another.
const THORN_DROPS = [[], [0.5], [0.62, 0.4], [0.66, 0.42, 0.14]];

/**
 * Gives each node `x` (pixels at scale 1) and `row`, and returns the extent. `nodes` come parents
 * first, each with `width`, `children`, `inner` (no leaf) and perhaps a `spine` child.
 */
export function layOut(nodes, roomForBands) {
  const outlines = new Map();
  for (const node of nodes.toReversed()) {
    outlines.set(node, arrange(node, outlines, roomForBands && node.inner ? BAND_ROOM : 0));
  }
  const { left, right } = outlines.get(nodes[0]);
  const leftmost = Math.min(...left);
  Object.assign(nodes[0], { x: -leftmost, row: 0 });
  let rows = 0;
  for (const node of nodes) {
    rows = Math.max(rows, node.row);
    for (const child of node.children) {
      Object.assign(child, { x: node.x + child.offset, row: node.row + child.drop });
    }
  }
  return { width: Math.max(...right) - leftmost, rows };
}

/** Sets the children's offsets, and returns the subtree's left and right edge on each row. */
function arrange(node, outlines, bandRoom) {
  const inner = node.children.filter((child) => child.inner);
  const spine = node.spine ?? (inner.length === 1 ? inner[0] : null);
  const others = node.children.filter((child) => child !== spine);
  const asThorns =
    spine && others.length < THORN_DROPS.length && !others.some((child) => child.inner);
  const below = asThorns ? [spine] : [...(spine ? [spine] : []), ...others];
  const { left, right } = sideBySide(below, outlines);
  const middle = spine || !below.length ? 0 : below.at(-1).offset / 2;
  // An edge that is nearly upright looks like a slip, so it is made upright.
  const centre = below.find((child) => Math.abs(child.offset - middle) < GAP)?.offset ?? middle;
  for (const child of below) Object.assign(child, { offset: child.offset - centre, drop: 1 });
  const outline = {
    left: [-node.width / 2 - bandRoom, ...left.map((x) => x - centre)],
    right: [node.width / 2, ...right.map((x) => x - centre)],
  };
  if (asThorns && others.length) {
    let edge = Math.max(node.width, spine.width) / 2 + THORN_GAP;
    others.forEach((thorn, index) => {
      Object.assign(thorn, {
        offset: edge + thorn.width / 2,
        drop: THORN_DROPS[others.length][index],
      });
      edge += thorn.width + THORN_GAP;
    });
    outline.right[0] = edge - GAP;
    outline.right[1] = Math.max(outline.right[1], edge - GAP);
  }
  return outline;
}

/** Push each subtree just clear of those before it. */
function sideBySide(children, outlines) {
  const [left, right] = [[], []];
  for (const child of children) {
    const outline = outlines.get(child);
    outlines.delete(child);
    child.offset = 0;
    for (let row = 0; row < Math.min(right.length, outline.left.length); row++) {
      child.offset = Math.max(child.offset, right[row] + GAP - outline.left[row]);
    }
    outline.right.forEach((x, row) => {
      right[row] = x + child.offset;
      left[row] ??= outline.left[row] + child.offset;
    });
  }
  return { left, right };
}
