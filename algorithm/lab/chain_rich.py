"""Trees that survive Cases 1 to 4 and so reach COVER's later steps, which random ones seldom do.

They have long chains with linked thorn pairs, fringes with sibling links, and just enough short
links upward that no proper subtree is lf-closed.
"""

from collections import defaultdict
from random import Random

from algorithm.lab.sketch import Sketch

_SMALLEST_ENDING = 3
_LONGEST_CHAIN = 24  # in vertices, thorns included


def grow_chain_rich(sketch: Sketch, root: int, vertices: int, rng: Random) -> None:
    """Hang `vertices` new vertices under `root`, with links that cover them and stay inside."""
    piece = _Piece(sketch, root, rng)
    pending = [(root, vertices)]
    if vertices >= 4 * _SMALLEST_ENDING and rng.random() < 0.3:
        pending = piece.fork(root, vertices)
    while pending:
        pending += piece.chain(*pending.pop())
    piece.open_subtrees()


class _Piece:
    def __init__(self, sketch: Sketch, root: int, rng: Random) -> None:
        self.sketch, self.root, self.rng = sketch, root, rng
        self.first = sketch.size
        self.leaves_at: defaultdict[int, list[int]] = defaultdict(list)
        # The highest lca of a link from a leaf: on one path to the root, the least number.
        self.reach: dict[int, int] = {}
        self.loose: list[int] = []

    def fork(self, top: int, budget: int) -> list[tuple[int, int]]:
        least = max(_SMALLEST_ENDING, budget // 4)
        share = self.rng.randint(least, budget - least)
        return [(top, share), (top, budget - share)]

    def chain(self, top: int, budget: int) -> list[tuple[int, int]]:
        """Spend `budget` vertices below `top`. Returns the (top, budget) of further chains."""
        rng = self.rng
        if budget < _SMALLEST_ENDING:
            self.loose += [self._leaf(top) for _ in range(budget)]
            return []
        if budget > _LONGEST_CHAIN + 8 or (budget >= 10 and rng.random() < 0.15):
            length = rng.randint(0, min(_LONGEST_CHAIN, budget - 7))
            return self.fork(self.sketch.add(self._spine(top, length)), budget - length - 1)
        ending = rng.choice([3, 3, 5]) if budget >= 5 else 3
        bottom = self.sketch.add(self._spine(top, budget - ending))
        if ending == 5 and rng.random() < 0.4:
            thorn = self._leaf(bottom)
            fringe = self.sketch.add(bottom)
            for twin in self._linked_pair(fringe, fringe):
                self.sketch.links.append((twin, thorn))
                self.reach[twin] = bottom
        else:
            for _ in range(ending // 2):
                self._linked_pair(bottom, bottom)
        return []

    def _spine(self, vertex: int, budget: int) -> int:
        """A path with thorns, `budget` vertices in all. Returns its lowest vertex."""
        while budget:
            vertex = self.sketch.add(vertex)
            cost = self.rng.choice([size for size in (1, 2, 2, 3, 3, 3, 4) if size <= budget])
            if cost == 2:
                self.loose.append(self._leaf(vertex))
            elif cost == 3:
                self._linked_pair(vertex, vertex)
            elif cost == 4:
                upper, vertex = vertex, self.sketch.add(vertex)
                _, lower_thorn = self._linked_pair(upper, vertex)
                self.reach[lower_thorn] = upper
            budget -= cost
        return vertex

    def _leaf(self, parent: int) -> int:
        self.leaves_at[parent].append(self.sketch.add(parent))
        return self.leaves_at[parent][-1]

    def _linked_pair(self, first_parent: int, second_parent: int) -> tuple[int, int]:
        pair = self._leaf(first_parent), self._leaf(second_parent)
        self.sketch.links.append(pair)
        return pair

    def open_subtrees(self) -> None:
        """Give each loose leaf a link, and each subtree a link that leaves it from a leaf."""
        parent, reach = self.sketch.parent, self.reach
        for leaf in self.loose:
            reach[leaf] = self._link_upward(leaf, parent[leaf])
        leaf_below: dict[int, int] = {}
        for vertex in range(self.sketch.size - 1, self.first - 1, -1):
            if self.leaves_at[vertex]:
                leaf_below[vertex] = self.rng.choice(self.leaves_at[vertex])
            highest = reach.get(vertex, vertex)
            if vertex in leaf_below and highest >= vertex:
                highest = self._link_upward(leaf_below[vertex], vertex)
            reach[parent[vertex]] = min(highest, reach.get(parent[vertex], highest))
            leaf_below[parent[vertex]] = leaf_below.get(vertex, vertex)

    def _link_upward(self, leaf: int, vertex: int) -> int:
        """Link `leaf` to an ancestor of `vertex` nearby, or to its thorn. Returns the ancestor."""
        rng = self.rng
        above = max(self.sketch.ancestor(vertex, rng.choice((1, 1, 2, 2, 3, 4))), self.root)
        thorns = [thorn for thorn in self.leaves_at[above] if thorn != leaf]
        far = rng.choice(thorns) if thorns and rng.random() < 0.3 else above
        self.sketch.links.append((leaf, far))
        return above
