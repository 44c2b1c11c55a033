"""Instances and runs that the tests of the page and of its server share."""

import json
from collections.abc import Iterable
from functools import cache
from typing import Any

from algorithm import Instance, approx
from algorithm.events import AnyEvent
from visualizer.lessons import examples

Json = dict[str, Any]

LESSONS = examples()
PATH = {"name": "path", "root": "r", "tree": [["r", "a"], ["a", "b"]], "links": [["b", "r"]]}
# No link covers the edge above "stub".
INFEASIBLE = {**PATH, "name": "infeasible", "tree": [*PATH["tree"], ["a", "stub"]]}
DISCONNECTED = "a b\nb c\nc d\nd a\nx y\n"
HOSTILE_NAMES = (
    "<img src=x onerror=window.injected=1>",
    "$x_1$ **b**",
    "</script><b>",
    "&amp; %{x}",
    "⟦v0⟧ $& $'",
    "/*story*/",
    "__proto__",
    "<!--<script>",
)
HOSTILE = {
    "name": "</title><i>name</i>",
    "root": "r",
    "tree": [edge for k, name in enumerate(HOSTILE_NAMES) for edge in (["r", k], [k, name])],
    "links": [[name, "r"] for name in HOSTILE_NAMES],
}


@cache
def lesson_events(name: str) -> list[AnyEvent]:
    return list(approx(LESSONS[name].instance, LESSONS[name].epsilon))


def events_of(instance: Json, **options: Any) -> list[AnyEvent]:
    return list(approx(Instance.from_dict(instance), **options))


def steps_of(kind: str, events: Iterable[AnyEvent]) -> list[int]:
    return [step for step, event in enumerate(events) if event.kind == kind]


def as_dicts(events: Iterable[AnyEvent]) -> list[Json]:
    return [event.to_dict() for event in events]


def as_trace(events: Iterable[Json]) -> str:
    return "".join(json.dumps(event) + "\n" for event in events)
