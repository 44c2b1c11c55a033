"""The kinds of vertex and link in a subtree (§2, §4, §6), and which subtrees are closed."""

from collections.abc import Container
from typing import NamedTuple

from algorithm.verifier.tree import Tree


class Triple(NamedTuple):
    """The shape in condition (1) and Case 4.

    A bare `path` runs from v′ down to a fringe vertex v. The `twins` u₁ and u₂ are the children
    of v, and the `thorn` u₃ is a child of v′.
    """

    path: list[str]
    twins: tuple[str, str]
    thorn: str


def triple_at(tree: Tree, top: str) -> Triple | None:
    if top == tree.root or len(tree.children[top]) != 2:
        return None
    inner, thorn = sorted(tree.children[top], key=tree.is_leaf)
    if tree.is_leaf(inner) or not tree.is_leaf(thorn):
        return None
    path = [top, inner]
    while len(tree.children[path[-1]]) == 1:
        path.extend(tree.children[path[-1]])
    if len(tree.children[path[-1]]) != 2 or not tree.is_fringe(path[-1]):
        return None
    first, second = tree.children[path[-1]]
    return Triple(path, (first, second), thorn)


def is_pseudo_fringe(tree: Tree, triple: Triple) -> bool:
    """Condition (1): the three leaves are pairwise linked, and no twin's link leaves D(v′)."""
    first, second = triple.twins
    return (
        second in tree.links_at[first]
        and all(triple.thorn in tree.links_at[twin] for twin in triple.twins)
        and not list(tree.links_out(triple.twins, triple.path[0]))
    )


class Reach:
    """For each vertex x of a subtree, how far the links from the `sources` in D(x) go.

    D(y) is an interval of the preorder, so if any of these links leaves it, then the one to the
    earliest vertex or the one to the latest does.
    """

    def __init__(self, tree: Tree, preorder: list[str], sources: Container[str]) -> None:
        self._tree = tree
        self._extremes: dict[str, tuple[tuple[int, int], ...]] = {}
        for vertex in reversed(preorder):
            far_ends = [end for child in tree.children[vertex] for end in self._extremes[child]]
            if vertex in sources:
                far_ends += [(tree.first[end], link) for end, link in tree.links_at[vertex].items()]
            self._extremes[vertex] = (min(far_ends), max(far_ends)) if far_ends else ()

    def escape(self, below: str, top: str) -> int | None:
        """A link from a source in D(below) to the outside of D(top), if there is one."""
        for position, link in self._extremes[below]:
            if not self._tree.first[top] <= position <= self._tree.last[top]:
                return link
        return None


class Anatomy:
    """The subtree at `root`, as the tree now is. Every list of vertices is in preorder."""

    def __init__(self, tree: Tree, root: str) -> None:
        self.tree = tree
        self.root = root
        self.vertices = tree.descendants(root)
        self.leaves = [vertex for vertex in self.vertices if tree.is_leaf(vertex)]
        self.inner = [vertex for vertex in self.vertices if not tree.is_leaf(vertex)]
        self.fringe = [vertex for vertex in self.inner if tree.is_fringe(vertex)]
        fringe = set(self.fringe)
        self.thorns = [u for u in self.leaves if u != root and tree.parent[u] not in fringe]
        self.branches = [root, *(u for u in self.inner[1:] if len(self.inner_children(u)) >= 2)]
        shapes = (triple_at(tree, vertex) for vertex in self.inner)
        self.triples = [shape for shape in shapes if shape and is_pseudo_fringe(tree, shape)]
        self.pseudo_fringe = [vertex for triple in self.triples for vertex in triple.path[:-1]]
        self.prime1 = self._prime1()
        self.prime2 = [link for triple in self.triples for link in self.type2_edges(triple)]
        # LEAF ∪ PFRINGE: the vertices whose links decide whether a subtree is lf-closed.
        self.tips = {*self.leaves, *self.fringe, *self.pseudo_fringe}
        self.tip_reach = Reach(tree, self.vertices, self.tips)

    def inner_children(self, vertex: str) -> list[str]:
        return [child for child in self.tree.children[vertex] if not self.tree.is_leaf(child)]

    def type2_edges(self, triple: Triple) -> list[int]:
        return [self.tree.links_at[triple.thorn][twin] for twin in triple.twins]

    def leaves_tip(self, link: int, below: str, top: str) -> bool:
        """Whether `link` runs from LEAF(below) ∪ PFRINGE(below) to the outside of D(top)."""
        u, v = self.tree.check_link(link)
        return any(
            near in self.tips and self.tree.holds(below, near) and not self.tree.holds(top, far)
            for near, far in ((u, v), (v, u))
        )

    def leaf_counts(self) -> dict[str, int]:
        """|LEAF(x)| for each vertex x."""
        counts = dict.fromkeys(self.leaves, 1)
        for vertex in reversed(self.inner):
            counts[vertex] = sum(counts[child] for child in self.tree.children[vertex])
        return counts

    def chain_paths(self) -> list[list[str]]:
        paths = [[top, child] for top in self.branches for child in self.inner_children(top)]
        for path in paths:
            while len(onward := self.inner_children(path[-1])) == 1:
                path.extend(onward)
        return paths

    def _prime1(self) -> list[int]:
        families = (self.tree.children[vertex] for vertex in self.fringe)
        twins = (tuple(family) for family in families if len(family) == 2)
        return [self.tree.links_at[u][v] for u, v in twins if v in self.tree.links_at[u]]
