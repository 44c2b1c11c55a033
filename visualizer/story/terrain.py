"""Where the terms of §2 to §6 occur in the current tree, by the verifier's plain definitions."""

from collections.abc import Sequence

from algorithm.events import AnyEvent
from algorithm.verifier import survey
from visualizer.story.slide import Json

_VERTEX_TERMS = {
    "leaf": "leaves",
    "fringe": "fringe",
    "thorn": "thorns",
    "branch": "branches",
    "pseudo-fringe": "pseudo_fringe",
    "l-closed": "l_closed",
    "lf-closed": "lf_closed",
    "minimal": "minimally_lf_closed",
}


def terrain(events: Sequence[AnyEvent], step: int, number: dict[str, int]) -> Json:
    """Glossary key → its vertices and links; and for each open subtree, a link that leaves it."""
    found = survey(events, step)
    terms: Json = {
        term: {"vertices": [number[name] for name in found[key]], "links": []}
        for term, key in _VERTEX_TERMS.items()
    }
    terms["prime"] = {"vertices": [], "links": [*found["prime1"], *found["prime2"]]}
    on_chains = {number[name] for path in found["chains"] for name in path}
    terms["chain"] = {"vertices": sorted(on_chains), "links": []}
    return {
        "terms": terms,
        "lEscape": {number[name]: link for name, link in found["l_escape"].items()},
        "lfEscape": {number[name]: link for name, link in found["lf_escape"].items()},
    }
