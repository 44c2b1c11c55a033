"""Each request that the page can make, and its refusals."""

import base64
import json

import pytest

from algorithm import Instance
from algorithm.formats import PAGE_LIMITS, read_bytes
from algorithm.lab.generators import generate
from algorithm.lab.goals import meets
from algorithm.verifier import why_not
from tests.page.runs import (
    DISCONNECTED,
    HOSTILE,
    LESSONS,
    PATH,
    Json,
    as_dicts,
    as_trace,
    lesson_events,
)
from visualizer.actions import perform
from visualizer.stories import lesson_story, to_text

TOUR = LESSONS["tour"].instance.to_dict()


def ask(action: str, **request: object) -> Json:
    return json.loads(perform({"action": action, **request}))


def upload(data: bytes, filename: str = "file", **request: object) -> Json:
    return ask("file", data=base64.b64encode(data).decode(), filename=filename, **request)


def instance_of(reply: Json) -> Json:
    return reply["result"]["events"][0]["instance"]


def opening_kind(reply: Json) -> str:
    return reply["result"]["events"][reply["result"]["opensAt"]]["kind"]


def test_a_run_opens_at_its_goal() -> None:
    assert opening_kind(ask("run", instance=TOUR)) == "start"
    assert opening_kind(ask("run", instance=TOUR, goal="merge")) == "merge"
    assert opening_kind(ask("run", instance=TOUR, goal="repair")) == "start"


def test_a_file_is_read_with_the_options_given() -> None:
    ring = b"a b\nb c\nc d\nd a\n"
    broad, deep = (upload(ring, "ring.txt", tree=tree, epsilon=2) for tree in ("bfs", "dfs"))
    assert instance_of(broad)["tree"] != instance_of(deep)["tree"]
    story = deep["result"]
    assert (story["title"], story["options"]["epsilon"]) == ("ring.txt", 2) and story["notices"]


def test_a_disconnected_file_is_refused_in_a_way_that_the_page_can_act_on() -> None:
    assert upload(DISCONNECTED.encode())["disconnected"]
    assert not upload(b"{")["disconnected"]
    assert len(instance_of(upload(DISCONNECTED.encode(), largest=True))["tree"]) == 3


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_trace_is_told_from_a_graph_by_its_content(encoding: str) -> None:
    events = as_dicts(lesson_events("repair"))
    for text in (as_trace(events), json.dumps(events, indent=2, sort_keys=True)):
        assert upload(text.encode(encoding), "run.json")["result"]["verdict"]["ok"]
    graph = {"tree": [["kind", "start"], ["start", "ledger"]], "links": [["ledger", "kind"]]}
    assert "verdict" not in upload(json.dumps(graph).encode(encoding), "run.jsonl")["result"]


def test_a_file_over_the_limit_is_refused() -> None:
    assert "20 MB" in upload(b" " * (PAGE_LIMITS.size + 1))["error"]


def test_generate_and_find_give_what_was_asked_for() -> None:
    made = ask("generate", family="star", vertices=9, seed=3)
    assert instance_of(made) == generate("star", 9, 3).to_dict()
    assert opening_kind(ask("find", goal="case3", seed=1, seconds=60)) == "case3"
    assert "none found" in ask("find", goal="error", seed=1, seconds=0.01)["error"]


def test_shrinking_goes_on_from_where_a_slice_stopped() -> None:
    first = ask("shrink", instance=TOUR, goal="merge", seconds=1e-9)["result"]
    assert not first["finished"]
    last = ask("shrink", instance=first["instance"], goal="merge", seconds=60)["result"]
    assert last["finished"] and len(last["instance"]["tree"]) < len(TOUR["tree"])
    assert meets(Instance.from_dict(last["instance"]), "merge", 0.05)


def test_compare_gives_the_optimum_and_networkx() -> None:
    instance = PATH | {"links": [["r", "a"], ["a", "b"], ["b", "r"]]}
    found = ask("compare", instance=instance, seconds=60)["result"]
    assert found["optimum"]["links"] == [2] and set(found["networkx"]) in ({2}, {0, 1}, {0, 2})


@pytest.mark.parametrize("name", ["tour", "case-2", "case-3-keep", "base-cycles"])
def test_a_probe_needs_only_the_events_that_changed_the_tree(name: str) -> None:
    events, story = lesson_events(name), json.loads(to_text(lesson_story(LESSONS[name])))
    vertex = story["vertices"]["name"][1]
    for count, step in enumerate(story["changes"], start=1):
        sent = [story["events"][change] for change in story["changes"][:count]]
        assert ask("probe", events=sent)["result"] == story["terrain"][str(step)]
        cases = ask("probe", events=sent, vertex=vertex)["result"]["cases"]
        assert cases == why_not(events, step, vertex)


def test_a_saved_instance_reads_back() -> None:
    text = ask("save", instance=HOSTILE)["result"]["text"]
    assert read_bytes(text.encode(), "saved.json") == Instance.from_dict(HOSTILE)


@pytest.mark.parametrize(
    ("action", "request_", "cause"),
    [
        ("run", {"instance": PATH | {"root": "nobody"}}, "nobody"),
        ("run", {"instance": None}, "object"),
        ("run", {"instance": PATH, "epsilon": "lots"}, "lots"),
        ("generate", {"family": "star", "vertices": 10**9, "seed": 1}, "20,000"),
        ("generate", {"family": "star", "vertices": 2.5, "seed": 1}, "whole number"),
        ("generate", {"family": "star", "vertices": 5, "seed": None}, "seed"),
        ("find", {"goal": "nothing", "seed": 1, "seconds": 1}, "nothing"),
        ("shrink", {"instance": PATH, "goal": "merge", "seconds": 1}, "merge"),
        ("compare", {"instance": PATH, "seconds": None}, "time limit"),
        ("compare", {"instance": PATH, "seconds": 61}, "time limit"),
    ],
)
def test_bad_input_gets_a_message_that_names_it(action: str, request_: Json, cause: str) -> None:
    assert cause in ask(action, **request_)["error"]


def test_half_a_character_in_a_name_gives_a_run_or_a_message() -> None:
    reply = upload(rb'{"tree": [["r", "\ud83d"]], "links": [["r", "\ud83d"]]}')
    assert "error" in reply or instance_of(reply)["tree"]
