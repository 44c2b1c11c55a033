"""The 2-edge-connected components of the tree plus some links."""

from collections.abc import Iterable

from algorithm.events import Names, Pair
from algorithm.verifier.faults import braced, distinct, same_set
from algorithm.verifier.tree import Tree


class Components:
    """Each component goes by its top vertex. A tree edge is covered if it lies inside one."""

    def __init__(self, tree: Tree, pairs: Iterable[Pair] = ()) -> None:
        self.tree = tree
        self._higher: dict[str, str] = {}
        for pair in pairs:
            self.add(pair)

    def top(self, vertex: str) -> str:
        passed = []
        while vertex in self._higher:
            passed.append(vertex)
            vertex = self._higher[vertex]
        for lower in passed:
            self._higher[lower] = vertex
        return vertex

    def between(self, pair: Pair) -> list[str]:
        """The components that the tree path between the two vertices meets, the highest last."""
        met = []
        u, v = map(self.top, pair)
        while u != v:
            if self.tree.holds(u, v):
                u, v = v, u
            met.append(u)
            u = self.top(self.tree.parent[u])
        return [*met, u]

    def add(self, pair: Pair) -> None:
        *lower, highest = self.between(pair)
        self._higher.update(dict.fromkeys(lower, highest))

    def covers(self, vertex: str) -> bool:
        """Whether the edge above `vertex` is covered."""
        return vertex in self._higher

    def groups(self) -> dict[str, list[str]]:
        """The vertices of each component that has more than one."""
        groups: dict[str, list[str]] = {}
        for vertex in list(self._higher):
            top = self.top(vertex)
            groups.setdefault(top, [top]).append(vertex)
        return groups

    def check_listed(self, listed: Iterable[Names]) -> None:
        same_set(
            [frozenset(distinct(names, "the vertices of a component")) for names in listed],
            map(frozenset, self.groups().values()),
            "the 2-edge-connected components",
            braced,
        )


def covered_by(tree: Tree, links: Iterable[int]) -> Components:
    return Components(tree, (tree.ends[link] for link in links))
