"""Instances for the verifier's tests: the stored cases and seeded families."""

import json
from pathlib import Path
from random import Random
from typing import Any

Json = dict[str, Any]

CASES = Path(__file__).parent.parent / "cases"


def stored(name: str) -> list[Json]:
    return [json.loads(line) for line in (CASES / f"{name}.jsonl").read_text().splitlines()]


def stored_instances() -> list[Json]:
    return [case["instance"] for name in ("amendments", "steps", "chains") for case in stored(name)]


def random_graph(rng: Random) -> Json:
    """Mostly reductions. The base graph may have cycles, and some edges may be uncoverable."""
    size = rng.randint(1, 16)
    span = rng.choice([2, 4, size])
    tree = [[rng.randrange(max(0, child - span), child), child] for child in range(1, size)]
    tree += [rng.choices(range(size), k=2) for _ in range(rng.choice([0, 0, 1, 3]))]
    links = [rng.choices(range(size), k=2) for _ in range(rng.randint(0, 2 * size))]
    return {"root": rng.randrange(size), "tree": tree, "links": links}


def chain_rich(rng: Random) -> Json:
    """Chains of thorns that no reduction clears, so that COVER's later steps are reached."""
    builder = _Builder(rng)
    for _ in range(rng.randint(1, 2)):
        builder.grow(0, rng.randint(0, 2))
    leaves = builder.leaves()
    for _ in range(rng.randint(0, 4)):
        near = rng.randrange(len(builder.parent))
        far = min(max(near + rng.randint(-9, 9), 0), len(builder.parent) - 1)
        builder.links.append([min(leaves, key=lambda leaf: abs(leaf - near)), far])
    builder.open_subtrees()
    tree = [[parent, child] for child, parent in enumerate(builder.parent) if child]
    return {"root": 0, "tree": tree, "links": builder.links}


class _Builder:
    def __init__(self, rng: Random) -> None:
        self.rng = rng
        self.parent = [0]
        self.links: list[list[int]] = []

    def child(self, parent: int) -> int:
        self.parent.append(parent)
        return len(self.parent) - 1

    def leaves(self) -> list[int]:
        return sorted(set(range(1, len(self.parent))) - set(self.parent))

    def grow(self, vertex: int, forks: int) -> None:
        rng = self.rng
        for _ in range(rng.randint(0, 5)):
            vertex = self.child(vertex)
            if rng.random() < 0.7:
                thorn = self.child(vertex)
                vertex = self.child(vertex) if rng.random() < 0.3 else vertex
                self.links.append([thorn, self.child(vertex)])
            elif rng.random() < 0.6:
                self.child(vertex)
        vertex = self.child(vertex)
        if forks and rng.random() < 0.5:
            self.grow(vertex, forks - 1)
            self.grow(vertex, forks - 1)
        else:
            self._end(vertex)

    def _end(self, vertex: int) -> None:
        thorns = []
        if self.rng.random() < 0.3:
            thorns = [self.child(vertex)]
            vertex = self.child(vertex)
        twins = [self.child(vertex), self.child(vertex)]
        self.links += [twins, *([thorn, twin] for thorn in thorns for twin in twins)]
        if not thorns and self.rng.random() < 0.3:
            self.links.append([self.child(vertex), self.child(vertex)])

    def open_subtrees(self) -> None:
        """Give each subtree, from the bottom up, a short link that leaves it from a leaf."""
        rng, leaves = self.rng, set(self.leaves())
        below = [{vertex} for vertex in range(len(self.parent))]
        for vertex in range(len(self.parent) - 1, 0, -1):
            inside = below[vertex]
            sources = sorted(inside & leaves)
            ends = [*self.links, *(link[::-1] for link in self.links)]
            if not any(u in sources and v not in inside for u, v in ends):
                target = self.parent[vertex]
                while rng.random() < 0.5:
                    target = self.parent[target]
                thorns = [leaf for leaf in sorted(leaves - inside) if self.parent[leaf] == target]
                self.links.append([rng.choice(sources[:3]), rng.choice([target, *thorns])])
            below[self.parent[vertex]] |= inside


def seeded(seed: int) -> Json:
    rng = Random(seed)
    return random_graph(rng) if seed % 3 == 0 else chain_rich(rng)
