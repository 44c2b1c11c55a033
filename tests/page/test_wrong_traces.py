"""Whatever a trace says, it can be drawn."""

from collections.abc import Iterator
from copy import deepcopy
from random import Random
from typing import Any

import pytest

from algorithm import InputError
from tests.page.references import check_references
from tests.page.runs import INFEASIBLE, Json, as_dicts, as_trace, events_of, lesson_events
from visualizer.stories import trace_story

NAMES = ("tour", "base-cycles", "repair", "case-4-keep", "step-3", "step-5", "exact-cover")
RUNS = {name: lesson_events(name) for name in NAMES} | {
    "partial": events_of(INFEASIBLE, partial=True, prune=True)
}
TRIALS = 150


def places(value: Any) -> Iterator[tuple[Any, Any]]:
    """Each (container, key) within a JSON value."""
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            if key != "kind":
                yield value, key
                yield from places(value[key])


def change_one_value(event: Json, start: Json, rng: Random) -> None:
    names = [name for edge in start["instance"]["tree"] for name in edge]
    container, key = rng.choice(list(places(event)))
    match container[key]:
        case bool(flag):
            container[key] = not flag
        case list(items):
            container[key] = rng.choice([[], items[1:], items[::-1], items * 2])
        case str():
            container[key] = rng.choice(["nobody", rng.choice(names)])
        case _:
            container[key] = rng.choice([None, -1, 0, 1, 999, 10**30])


def tampered(events: list[Json], rng: Random) -> list[Json]:
    """One event after the start is changed, left out or moved."""
    events, step = deepcopy(events), rng.randrange(1, len(events))
    if rng.random() < 0.8:
        change_one_value(events[step], events[0], rng)
    else:
        event = events.pop(step)
        if rng.random() < 0.5:
            events.insert(rng.randrange(1, len(events)), event)
    return events


@pytest.mark.parametrize("name", RUNS)
def test_a_tampered_trace_gives_a_story_with_valid_references(name: str) -> None:
    rng, right, caught = Random(name), as_dicts(RUNS[name]), 0
    for _ in range(TRIALS):
        story = trace_story(as_trace(tampered(right, rng)).encode(), "run.jsonl")
        check_references(story)
        caught += not story["verdict"]["ok"]
    assert caught > TRIALS / 2


def test_a_tampered_start_gives_a_story_or_an_input_error() -> None:
    rng, right, outcomes = Random(1), as_dicts(RUNS["base-cycles"]), set()
    for _ in range(TRIALS):
        start = deepcopy(right[0])
        change_one_value(start, right[0], rng)
        try:
            check_references(trace_story(as_trace([start, *right[1:]]).encode(), "run.jsonl"))
            outcomes.add("story")
        except InputError:
            outcomes.add("refusal")
    assert outcomes == {"story", "refusal"}
