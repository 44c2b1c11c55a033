"""Puts a story together. Its size is linear in the instance and its events."""

from collections.abc import Sequence
from itertools import pairwise

from algorithm.events import AnyEvent, Start, Structure, Uncoverable
from visualizer.story import tell_frame
from visualizer.story.fates import Fates
from visualizer.story.narrator import tell
from visualizer.story.slide import Json, Slide
from visualizer.story.stage import Stage
from visualizer.story.styles import ROLES
from visualizer.story.terrain import terrain

# Up to here the terrain of every step is included, so that terms light up with no server.
_MOST_VERTICES_SURVEYED = 150
_SEGMENTS = {
    "start": "Start",
    "base": "Start",
    **dict.fromkeys(("case1", "case2", "case3", "case4", "contract-case"), "Reductions"),
    **dict.fromkeys(("repair", "prune", "done"), "End"),
}


def storyboard(
    events: Sequence[AnyEvent], *, wrong_from: int | None = None, blocked: bool = False
) -> Json:
    """`blocked` marks a run that stops at its `uncoverable` event."""
    start = events[0]
    if not isinstance(start, Start):
        raise TypeError("a run begins with its start event")
    stage = Stage(start)
    rooted, fates = stage.rooted, Fates(stage.rooted)
    steps, changes = [], []
    for step, event in enumerate(events):
        trusted = wrong_from is None or step < wrong_from
        if blocked and isinstance(event, Uncoverable):
            slide = tell_frame.uncoverable(event, stage, blocked=True)
        else:
            slide = tell(event, stage, trusted=trusted)
        if not trusted:
            _keep_drawable(slide, len(rooted.ends))
        steps.append(slide.to_json() | ({"scope": stage.scope} if stage.scope else {}))
        if fates.record(step, event):
            changes.append(step)
        stage.note(event)
    stage.release()
    surveyed = changes if len(rooted.names) <= _MOST_VERTICES_SURVEYED else []
    return fates.to_json() | {
        "events": [event.to_dict() for event in events],
        "steps": steps,
        "segments": _segments(events),
        "held": [span for span in stage.held if 0 <= span[0] < len(rooted.ends)],
        "spines": _spines(events[:wrong_from], stage),
        "uncoverable": rooted.bridges(range(len(rooted.ends))),
        "changes": changes,
        "terrain": {step: terrain(events, step, rooted.number) for step in surveyed},
        "blocked": blocked,
    }


def _keep_drawable(slide: Slide, links: int) -> None:
    slide.quiz, slide.terms = None, {}
    slide.bands = [band for band in slide.bands if band["upper"] and band["lower"]]
    for role, items, _ in slide.marks:
        if ROLES[role].on == "link":
            items[:] = [link for link in items if 0 <= link < links]


def _segments(events: Sequence[AnyEvent]) -> list[Json]:
    """The timeline's groups: each round of COVER, and each run of other steps between them."""
    segments: list[Json] = []
    rounds = 0
    for step, event in enumerate(events):
        rounds += event.kind == "subtree"
        label = _SEGMENTS.get(event.line, f"Round {rounds}")
        if not segments or segments[-1]["label"] != label:
            segments.append({"label": label, "first": step})
    return segments


def _spines(events: Sequence[AnyEvent], stage: Stage) -> dict[int, int]:
    """Vertex → the child to draw straight below it, so that each chain is a straight line."""
    parent, spines = stage.rooted.parent, dict[int, int]()
    for event in events:
        for chain in event.chains if isinstance(event, Structure) else ():
            for upper, lower in pairwise(stage.vertices(chain.path[1:])):
                while lower != upper and parent[lower] not in spines:
                    spines[parent[lower]] = lower
                    lower = parent[lower]
    return spines
