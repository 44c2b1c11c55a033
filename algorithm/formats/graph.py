"""What a parser found in a file, before any tree is chosen."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import dataclass

from algorithm.errors import InputError
from algorithm.formats.limits import Limits
from algorithm.instance import counted, shown


@dataclass(frozen=True)
class Options:
    """The reader's choices, as in `read_bytes`."""

    root: str | None
    tree: str
    largest_component: bool
    limits: Limits


class Graph:
    """Vertices, numbered as they appear, and edges with their attributes and places."""

    def __init__(self, limits: Limits) -> None:
        self.limits = limits
        self.name = ""
        self.root: str | None = None
        self.number: dict[str, int] = {}
        self.ends: list[int] = []
        """u₀, v₀, u₁, v₁, …"""
        self.merges: list[bool] = []
        """For each edge, whether a repeat of its pair is the same edge rather than a parallel."""
        self.attributes: defaultdict[str, dict[int, str]] = defaultdict(dict)
        """For each attribute, its value on the edges that have it."""
        self.place_format = "line {}"
        self.notices: list[str] = []
        self.disconnected_hint = ""
        self._places: list[int] = []
        self._values = 0
        self._declared: set[str] = set()
        self._labels: dict[str, str] = {}

    def vertex(self, key: str) -> int:
        """The number of the vertex with this id, which is added if it is new."""
        number = self.number.get(key)
        if number is None:
            number = self.number[key] = len(self.number)
            self.limits.check_vertices(number + 1)
        return number

    def declare(self, key: str, label: str, place: str) -> None:
        """Add a vertex from a list of nodes, in which an id may appear only once."""
        if key in self._declared:
            raise InputError(f"{place}: a second node has the id {shown(key)}")
        self._declared.add(key)
        self.vertex(key)
        if label.strip():
            self._labels[key] = label.strip()

    def add_edge(
        self, u: str, v: str, place: int, attributes: Mapping[str, str], *, merges: bool
    ) -> None:
        edge = len(self._places)
        self.limits.check_edges(edge + 1)
        self.ends += self.vertex(u), self.vertex(v)
        self._places.append(place)
        self.merges.append(merges)
        self._values += len(attributes)
        self.limits.check_attribute_values(self._values)
        for name, value in attributes.items():
            if value:
                self.attributes[name][edge] = value

    def place(self, edge: int) -> str:
        return self.place_format.format(self._places[edge])

    def require_declared(self) -> None:
        """Refuse an edge to a vertex that the list of nodes lacks."""
        for key, number in self.number.items():
            if key not in self._declared:
                place = self.place(self.ends.index(number) // 2)
                raise InputError(f"{place}: the edge names {shown(key)}, which is no node's id")

    def declare_groups(self, groups: list[tuple[str, str, str]]) -> None:
        """Declare the nodes that hold other nodes, if an edge ends at them. Call it last."""
        unused = 0
        for key, label, place in groups:
            if key in self.number:
                self.declare(key, label, place)
            else:
                unused += 1
        if unused:
            self.notices.append(f"flattened {counted(unused, 'group')}: only the members are read")

    def names(self) -> tuple[list[str], list[str]]:
        """A distinct name for each vertex (its label, or else its id), and any notice of it."""
        wanted = [self._labels.get(key, key) for key in self.number]
        uses = Counter(wanted)
        taken = set(wanted)
        names = []
        for key, name in zip(self.number, wanted, strict=True):
            if uses[name] > 1:
                while name in taken:
                    name = f"{name} ({key})"
                taken.add(name)
            names.append(name)
        renamed = [new for new, old in zip(names, wanted, strict=True) if new != old]
        if not renamed:
            return names, []
        return names, [
            f"{len(renamed):,} vertices share a label with another, so their ids are added, "
            f"as in {shown(renamed[0])}"
        ]
