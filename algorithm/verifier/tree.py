"""The current tree and its links, with the notation of §2."""

from collections.abc import Collection, Iterable, Mapping, Sequence

from algorithm.events import InstanceData, Pair
from algorithm.verifier.faults import Wrong, listing, same_set


class Tree:
    """A rooted tree with at most one link between any two vertices.

    A contraction keeps the name of the top vertex, so the preorder intervals `first` to `last`
    decide ancestry for good, even for vertices that are gone.
    """

    def __init__(self, root: str, parent: Mapping[str, str], all_links: Sequence[Pair]) -> None:
        self.root = root
        self.parent = dict(parent)
        self.all_links = all_links
        # Dicts serve as ordered sets, so no message depends on string hashing.
        self.children: dict[str, dict[str, None]] = {vertex: {} for vertex in (root, *parent)}
        for child, above in parent.items():
            self.children[above][child] = None
        self.ends: dict[int, Pair] = {}
        self.links_at: dict[str, dict[str, int]] = {vertex: {} for vertex in self.children}
        order = self.descendants(root)
        self.first = {vertex: position for position, vertex in enumerate(order)}
        self.last = dict(self.first)
        for vertex in reversed(order[1:]):
            self.last[parent[vertex]] = max(self.last[parent[vertex]], self.last[vertex])

    def descendants(self, top: str) -> list[str]:
        """D(top), in preorder."""
        order, stack = [], [top]
        while stack:
            order.append(stack.pop())
            stack.extend(reversed(self.children[order[-1]]))
        return order

    def holds(self, top: str, vertex: str) -> bool:
        """Whether `vertex` is in D(top)."""
        return self.first[top] <= self.first[vertex] <= self.last[top]

    def is_above(self, upper: str, lower: str) -> bool:
        return upper != lower and self.holds(upper, lower)

    def is_leaf(self, vertex: str) -> bool:
        return not self.children[vertex]

    def is_fringe(self, vertex: str) -> bool:
        children = self.children
        return bool(children[vertex]) and not any(children[child] for child in children[vertex])

    def lca(self, link: int) -> str:
        ancestor, other = sorted(self.ends[link], key=self.first.__getitem__)
        while not self.holds(ancestor, other):
            ancestor = self.parent[ancestor]
        return ancestor

    def links_out(self, sources: Iterable[str], top: str) -> Iterable[int]:
        """The links from `sources` to the outside of D(top)."""
        for source in sources:
            for other, link in self.links_at[source].items():
                if not self.holds(top, other):
                    yield link

    def attach(self, link: int, u: str, v: str) -> None:
        self.ends[link] = u, v
        self.links_at[u][v] = self.links_at[v][u] = link

    def detach(self, link: int) -> None:
        u, v = self.ends.pop(link)
        del self.links_at[u][v], self.links_at[v][u]

    def merge(self, vertices: Collection[str], into: str) -> dict[int, Pair]:
        """Contract a connected set.

        Links that become loops, or parallel to another, are detached and returned with new ends.
        """
        gone = dict.fromkeys(vertex for vertex in vertices if vertex != into)
        loose = {}
        for vertex in gone:
            loose.update(self._move_links(vertex, into, gone))
            self.children[into].pop(vertex, None)
            for child in self.children.pop(vertex):
                if child not in gone:
                    self.parent[child] = into
                    self.children[into][child] = None
            del self.parent[vertex]
        return loose

    def _move_links(self, vertex: str, into: str, gone: Collection[str]) -> dict[int, Pair]:
        # On a deep tree the same links move at every contraction, so this loop makes no calls.
        links_at, ends, at_top = self.links_at, self.ends, self.links_at[into]
        loose = {}
        for other, link in links_at.pop(vertex).items():
            at_other = links_at[other]
            del at_other[vertex]
            if other in at_top or other in gone or other == into:
                loose[link] = into, into if other in gone else other
                del ends[link]
            else:
                at_top[other] = at_other[into] = link
                ends[link] = into, other
        return loose

    def check_vertex(self, name: str) -> None:
        if name not in self.children:
            raise Wrong(f"The current tree has no vertex {name}.")

    def check_link(self, link: int) -> Pair:
        """The current ends of a link that an event names."""
        if link not in self.ends:
            known = 0 <= link < len(self.all_links)
            state = "is no longer in play" if known else "does not exist"
            raise Wrong(f"The event names {self.label(link)}, which {state}.")
        return self.ends[link]

    def same_links(self, given: Collection[int], expected: Iterable[int], what: str) -> None:
        same_set(given, expected, what, self.label)

    def label(self, link: int | None) -> str:
        if link is None:
            return "no link"
        if not 0 <= link < len(self.all_links):
            return f"link {link}"
        u, v = self.all_links[link]
        return f"link {link} ({u} – {v})"


def spanning_tree(instance: InstanceData) -> Tree:
    """A spanning tree of the base graph, with no link attached yet.

    Any one will do: each 2-edge-connected component is connected in it, under the same top vertex.
    """
    neighbours: dict[str, list[str]] = {}
    for u, v in instance.tree:
        neighbours.setdefault(u, []).append(v)
        neighbours.setdefault(v, []).append(u)
    parent: dict[str, str] = {}
    queue = [instance.root]
    for vertex in queue:
        for other in neighbours.get(vertex, ()):
            if other != instance.root and other not in parent:
                parent[other] = vertex
                queue.append(other)
    named = {end for link in instance.links for end in link}.union(neighbours)
    if apart := named.difference(queue):
        raise Wrong(f"The tree does not connect {listing(apart)} to the root {instance.root}.")
    return Tree(instance.root, parent, instance.links)
