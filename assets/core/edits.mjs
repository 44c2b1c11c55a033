// Changes to an instance, in our JSON form. Each returns a new one.

export function freshName({ root, tree }) {
  const taken = new Set([root, ...tree.flat()]);
  let count = taken.size;
  while (taken.has(`v${count}`)) count++;
  return `v${count}`;
}

export const addChild = (instance, parent) => ({
  ...instance,
  tree: [...instance.tree, [parent, freshName(instance)]],
});

export const addLink = (instance, from, to) => ({
  ...instance,
  links: [...instance.links, [from, to]],
});

/** By its ends, since an edit that is still on its way may shift the ids. */
export function removeLink(instance, [from, to]) {
  const position = instance.links.findLastIndex(([u, v]) => u === from && v === to);
  return { ...instance, links: instance.links.filter((_, index) => index !== position) };
}

export function removeVertices(instance, names) {
  const gone = new Set(names);
  const stays = (pair) => !pair.some((name) => gone.has(name));
  return { ...instance, tree: instance.tree.filter(stays), links: instance.links.filter(stays) };
}

/** The root's edge moves to the front, since an edge list's root is its first name. */
export function setRoot(instance, root) {
  const edge = instance.tree.find((ends) => ends.includes(root));
  const first = edge ? [edge[0] === root ? edge : edge.toReversed()] : [];
  return {
    ...instance,
    root,
    tree: [...first, ...instance.tree.filter((other) => other !== edge)],
  };
}
