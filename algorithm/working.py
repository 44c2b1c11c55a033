"""The current T and G: the instance under contraction, with parallel links counted as one."""

from collections.abc import Iterable, Sequence

from algorithm.events import Names, Parallel
from algorithm.rooted import RootedTree


class WorkingTree:
    """A *node* is a set of original vertices contracted into one; `top` is its highest member.

    A contraction moves the smaller nodes into the largest, so a node's number is that of some
    member, not always the top one, and a whole run moves each link O(log n) times.
    """

    def __init__(self, rooted: RootedTree) -> None:
        count = len(rooted.names)
        self.rooted = rooted
        self.size = count
        self.top = list(range(count))
        self.parent = list(rooted.parent)
        self.children: list[dict[int, None]] = [{} for _ in range(count)]
        self.inner_children = [0] * count
        for vertex in range(1, count):
            self.children[rooted.parent[vertex]][vertex] = None
            self.inner_children[rooted.parent[vertex]] += rooted.end[vertex] > vertex + 1
        # links[node][neighbour] is the one link that stands for all that join the two.
        self.links: list[dict[int, int]] = [{} for _ in range(count)]
        # reach[node] is the highest lca, as an original vertex, of a link at the node.
        self.reach = [count] * count
        self._highest = [-1] * count
        self._merged_into = list(range(count))
        # What contractions changed, so that searches look there and nowhere else.
        self.contracted: list[int] = []
        self.changed_children: dict[int, list[int]] = {}
        self.first_loops, self.first_parallel = self._attach_links()

    def _attach_links(self) -> tuple[tuple[int, ...], tuple[Parallel, ...]]:
        loops, parallel = [], []
        links, reach, highest, lcas = self.links, self.reach, self._highest, self.rooted.lca
        for link, (a, b) in enumerate(self.rooted.ends):
            if a == b:
                loops.append(link)
            elif b in links[a]:
                parallel.append(Parallel(dropped=link, kept=links[a][b]))
            else:
                links[a][b] = links[b][a] = link
                lca = lcas[link]
                if lca < reach[a]:
                    reach[a], highest[a] = lca, link
                if lca < reach[b]:
                    reach[b], highest[b] = lca, link
        return tuple(loops), tuple(parallel)

    def node_of(self, vertex: int) -> int:
        """The node that holds an original vertex, or that an earlier node became."""
        into = self._merged_into
        while into[vertex] != vertex:
            into[vertex] = into[into[vertex]]
            vertex = into[vertex]
        return vertex

    def ends(self, link: int) -> tuple[int, int]:
        a, b = self.rooted.ends[link]
        return self.node_of(a), self.node_of(b)

    def name(self, node: int) -> str:
        return self.rooted.names[self.top[node]]

    def names(self, nodes: Iterable[int]) -> Names:
        names, top = self.rooted.names, self.top
        return tuple([names[top[node]] for node in nodes])

    def in_order(self, nodes: Iterable[int]) -> list[int]:
        return sorted(nodes, key=self.top.__getitem__)

    def is_fringe(self, node: int) -> bool:
        return bool(self.children[node]) and not self.inner_children[node]

    def escapes(self, node: int, ancestor: int) -> bool:
        """Whether a link at `node` leaves D(`ancestor`)."""
        return self.reach[node] < self.top[ancestor]

    def highest_link(self, node: int) -> int:
        """A link of High(node). Only for a node that escapes a subtree of two or more nodes."""
        a, b = self.ends(self._highest[node])
        return self.links[a][b]

    def drop_link(self, a: int, b: int) -> int:
        del self.links[b][a]
        return self.links[a].pop(b)

    def covered_by(self, links: Iterable[int]) -> set[int]:
        """The nodes below the tree edges that `links` cover."""
        top, parent = self.top, self.parent
        above: dict[int, int] = {}
        for link in links:
            a, b = (_summit(above, end) for end in self.ends(link))
            while a != b:
                if top[a] < top[b]:
                    a, b = b, a
                above[a] = parent[a]
                a = _summit(above, a)
        return set(above)

    def contract(self, nodes: Sequence[int]) -> tuple[tuple[int, ...], tuple[Parallel, ...]]:
        """Merge a connected set of nodes, top one first. Returns the new loops and parallels."""
        head = nodes[0]
        above = self.parent[head]
        kept = max(nodes, key=lambda node: len(self.links[node]) + len(self.children[node]))
        members = set(nodes)
        inner = sum(self.inner_children[node] for node in nodes)
        inner -= sum(bool(self.children[node]) for node in nodes[1:])
        for node in nodes[1:]:
            del self.children[self.parent[node]][node]
        others = [node for node in nodes if node != kept]
        changed = self.changed_children.setdefault(kept, [])
        for node in others:
            self._move_children(node, kept, changed)
        self.top[kept], self.parent[kept], self.inner_children[kept] = self.top[head], above, inner
        loops: list[int] = []
        parallel: list[tuple[int, int]] = []
        for node in others:
            self._move_links(node, kept, members, loops, parallel, changed)
        if above >= 0:
            del self.children[above][head]
            self.children[above][kept] = None
            if not self.children[kept]:
                self.inner_children[above] -= 1
                self.changed_children.setdefault(above, []).append(kept)
        self.size -= len(others)
        self.contracted.append(kept)
        survivors = self.links[kept]
        return tuple(sorted(loops)), tuple(
            [Parallel(dropped=link, kept=survivors[other]) for link, other in sorted(parallel)]
        )

    def _move_children(self, node: int, kept: int, changed: list[int]) -> None:
        children = self.children[node]
        for child in children:
            self.parent[child] = kept
        self.children[kept].update(children)
        changed.extend(children)
        children.clear()
        self.changed_children.pop(node, None)
        self._merged_into[node] = kept
        if self.reach[node] < self.reach[kept]:
            self.reach[kept], self._highest[kept] = self.reach[node], self._highest[node]

    def _move_links(
        self,
        node: int,
        kept: int,
        members: set[int],
        loops: list[int],
        parallel: list[tuple[int, int]],
        changed: list[int],
    ) -> None:
        links, parent = self.links, self.parent
        survivors = links[kept]
        for other, link in links[node].items():
            far = links[other]
            del far[node]
            if other in members:
                loops.append(link)
                continue
            twin = survivors.get(other, link)
            if twin != link:
                parallel.append((max(twin, link), other))
            if link <= twin:
                survivors[other] = far[kept] = link
            if parent[other] == kept:
                changed.append(other)
        links[node].clear()


def _summit(above: dict[int, int], node: int) -> int:
    """The top of the covered stretch that holds `node`, shortening the way for next time."""
    summit = node
    while summit in above:
        summit = above[summit]
    while node != summit:
        above[node], node = summit, above[node]
    return summit
