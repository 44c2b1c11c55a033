"""What one step says and shows."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

Json = dict[str, Any]


@dataclass
class Slide:
    """Vertices are preorder numbers, links are ids, and a tree edge is the vertex below it.

    `text` holds no name, only the references of `Stage`, so a user's text is never markup.
    """

    title: str
    text: str
    focus: int = 0  # where a tree too large for the screen is opened
    original: bool = False  # drawn on the original tree rather than the contracted one
    marks: list[tuple[str, list[int], str]] = field(default_factory=list)
    tags: dict[int, str] = field(default_factory=dict)
    bands: list[Json] = field(default_factory=list)
    terms: dict[str, Json] = field(default_factory=dict)
    proof: list[tuple[str, str]] = field(default_factory=list)
    quiz: Json | None = None
    reasons: dict[int, str] = field(default_factory=dict)  # why each added link was chosen

    def mark(self, role: str, items: Iterable[int | None], label: str = "") -> None:
        """Draw `items` in a role of `styles.py`. `label` replaces the role's own in the legend."""
        if present := [item for item in items if item is not None]:
            self.marks.append((role, present, label))

    def because(self, reason: str, links: Iterable[int | None]) -> None:
        for link in links:
            if link is not None:
                self.reasons.setdefault(link, reason)

    def define(self, term: str, vertices: Iterable[int] = (), links: Iterable[int] = ()) -> None:
        """Record occurrences of a glossary term; they hold for the rest of the round."""
        found = {"vertices": list(vertices), "links": list(links)}
        if found["vertices"] or found["links"]:
            self.terms[term] = found

    def to_json(self) -> Json:
        return {name: value for name, value in vars(self).items() if value or name == "focus"}
