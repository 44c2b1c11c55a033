"""What the phases of one COVER call share."""

from collections.abc import Iterable

from algorithm.chains import Chain
from algorithm.components import Components
from algorithm.events import High, Names
from algorithm.run import Run
from algorithm.subtree import SubtreeView


class Round:
    """M*, the sets that make up E_apx, and the components of T + E₁ + E_upper + E_merge."""

    def __init__(self, run: Run, view: SubtreeView, chains: list[Chain], matching: list[int]):
        self.run = run
        self.view = view
        self.chains = chains
        self.matching = matching
        self.components = Components(view.parent)
        self.e1: list[int] = []
        self.upper: dict[int, None] = {}
        self.merging: list[int] = []
        self.e3: dict[int, None] = {}
        # From Phase-2, by matching edge: its active chain, and its chain in case (b).
        self.active_chain: dict[int, Chain] = {}
        self.lower_chain: dict[int, Chain] = {}

    def join(self, link: int) -> None:
        self.components.add(*self.view.ends(link))

    def by_component(self, links: Iterable[int]) -> dict[int, list[int]]:
        """Joined links, grouped by the top of their component, from left to right."""
        groups: dict[int, list[int]] = {}
        for link in links:
            groups.setdefault(self.components.top(self.view.ends(link)[0]), []).append(link)
        return dict(sorted(groups.items()))

    def component_names(self) -> tuple[Names, ...]:
        return tuple(map(self.view.names, self.components.members().values()))

    def high(self, vertices: Iterable[int]) -> High:
        """High over those of `vertices` in LEAF ∪ PFRINGE."""
        return self.view.high(sorted(self.view.anchors.intersection(vertices)), self.run.chosen)
