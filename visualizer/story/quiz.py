"""Predict mode's questions. Each option is marked right if the paper allows it."""

from algorithm.events import High, Matching, Structure, Subtree
from visualizer.story.slide import Json
from visualizer.story.stage import Stage

_MOST_OPTIONS = 6
# What an option says, and what else its case needs.
_CASES = {
    1: ("an l-closed leaf tree", "a fringe vertex whose leaves have no link leading out"),
    2: ("an isolated leaf", "a fringe vertex with an isolated leaf, and a leaf's link leading out"),
    3: (
        "three leaves, none isolated",
        "a fringe vertex with such leaves, and one's link leading out",
    ),
    4: (
        "a thorn, and two leaves further down",
        "one leaf child and a two-leaf fringe vertex below",
    ),
}


def _option(text: str, right: bool, why: str = "") -> Json:
    return {"text": text, "right": right, "why": why}


def which_case(stage: Stage, vertex: str, case: int) -> Json:
    """Any order of reductions is allowed, so the place is given: there, only one case can hold."""
    return {
        "ask": f"The run turns to {stage.v(vertex)}. Which case comes next?",
        "options": [
            _option(f"Case {n}: {hint}", n == case, f"Case {n} needs {needs}. This is Case {case}.")
            for n, (hint, needs) in _CASES.items()
        ],
        "marks": [("focus", [stage.vertex(vertex)], "")],
    }


def which_subtree(stage: Stage, event: Subtree) -> Json | None:
    """The other options lie below the answer, so none of them can be right as well."""
    below = event.escapes[:: len(event.escapes) // 3 + 1]
    if not below:
        return None
    options = {
        pick.vertex: _option(
            stage.v(pick.vertex),
            False,
            f"{stage.link(pick.link)} leads out of the subtree at {stage.v(pick.vertex)}.",
        )
        for pick in below
    }
    options[event.root] = _option(stage.v(event.root), True)
    return {
        "ask": "No reduction case applies. Which is the top of a minimally lf-closed subtree?",
        "options": [options[name] for name in sorted(options)],
    }


def which_solo(stage: Stage, event: Structure, bands: list[Json]) -> Json | None:
    if not event.swing:
        return None
    binder = {binding.swing: binding.link for binding in event.bindings}
    solo = set(event.solo)
    asked = sorted([*event.solo[:3], *[g for g in event.swing if g not in solo]][:_MOST_OPTIONS])

    def why(swing: int) -> str:
        if swing in solo:
            return f"{stage.link(swing)} lies in a middle part and nothing binds it."
        if swing in binder:
            return f"{stage.link(binder[swing])} binds {stage.link(swing)}."
        return f"{stage.link(swing)} does not lie within a middle part."

    return {
        "ask": "Which of these swing edges are solo? Pick all that are, or none.",
        "many": True,
        "options": [_option(stage.link(g), g in solo, why(g)) for g in asked],
        "marks": [("swing", asked, "")],
        "bands": bands,
    }


def matching_size(event: Matching) -> Json:
    size = len(event.matching)
    first = max(0, min(size - event.leaves % 3, event.leaves // 2 - 3))
    sizes = range(first, max(size, min(first + 3, event.leaves // 2)) + 1)
    return {
        "ask": "Pair up the leaves by links, using no prime edge. How many pairs can there be?",
        "options": [_option(str(n), n == size) for n in sizes],
    }


def which_highest(stage: Stage, high: High) -> Json | None:
    """The page lists the lower links as the wrong options; every tie is right."""
    if high.link is None or high.lca is None:
        return None
    among = stage.vertices(high.among)
    return {
        "ask": f"Which link from {stage.vs(high.among)} is highest?",
        "options": [_option(stage.link(link), True) for link in high.ties[:_MOST_OPTIONS]],
        "highest": {"among": among, "lca": stage.vertex(high.lca), "ties": high.ties},
        "marks": [("among", among, "")],
    }
