"""An instance: a connected base graph (usually a tree), its root and the candidate links."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from algorithm.errors import InputError

if TYPE_CHECKING:
    import networkx as nx

Pair = tuple[str, str]


@dataclass(frozen=True)
class Instance:
    """A link's id is its position in `links`. `notices` tell what reading it changed or ignored."""

    root: str
    tree: tuple[Pair, ...]
    links: tuple[Pair, ...]
    name: str = ""
    notices: tuple[str, ...] = field(default=(), compare=False)

    @classmethod
    def from_dict(cls, obj: Mapping[str, Any]) -> Instance:
        tree = tuple((str(u), str(v)) for u, v in obj["tree"])
        links = tuple((str(u), str(v)) for u, v in obj["links"])
        if not tree and "root" not in obj:
            raise InputError("the tree is empty")
        root = str(obj["root"]) if "root" in obj else tree[0][0]
        return cls(root, tree, links, obj.get("name", ""))

    def to_dict(self) -> dict[str, Any]:
        named = {"name": self.name} if self.name else {}
        return named | {
            "root": self.root,
            "tree": [list(edge) for edge in self.tree],
            "links": [list(link) for link in self.links],
        }
