"""Where each request is answered."""

import json

import pytest

from algorithm import Instance
from algorithm.lab.generators import generate
from tests.page.links import FROZEN_RUN, FROZEN_TOKEN
from tests.page.runs import INFEASIBLE, LESSONS, PATH, Json
from visualizer import share
from visualizer.desk import Desk
from visualizer.stories import Options

LARGE = generate("random", 1000, 1).to_dict()


@pytest.fixture(scope="module")
def desk() -> Desk:
    return Desk(None, Options())


def ask(desk: Desk, action: str, **request: object) -> Json:
    return json.loads(desk.answer(json.dumps({"action": action, **request})))


def test_home_is_the_first_lesson_or_the_instance_given(desk: Desk) -> None:
    assert ask(desk, "home")["result"]["lesson"] == next(iter(LESSONS))
    own = Desk(Instance.from_dict(INFEASIBLE), Options(0.5, partial=True))
    start = ask(own, "home")["result"]["events"][0]
    assert (start["instance"], start["epsilon"], start["partial"]) == (INFEASIBLE, 0.5, True)


def test_a_lesson_is_found_by_name(desk: Desk) -> None:
    assert ask(desk, "lesson", name="solo")["result"]["title"] == LESSONS["solo"].title
    assert "duet" in ask(desk, "lesson", name="duet")["error"]


def test_a_link_has_its_lessons_notes_only_while_the_run_is_the_same(desk: Desk) -> None:
    token = ask(desk, "lesson", name="solo")["result"]["token"]
    assert ask(desk, "link", token=token, lesson="solo")["result"]["watch"]
    pruned = share.pack(share.unpack(token) | {"prune": True})
    for changed, lesson in ((pruned, "solo"), (token, "tour"), (token, "withdrawn")):
        story = ask(desk, "link", token=changed, lesson=lesson)["result"]
        assert "watch" not in story and story["token"] == changed


def test_a_link_is_only_ever_run(desk: Desk) -> None:
    token = share.pack(FROZEN_RUN | {"action": "template"})
    assert ask(desk, "link", token=token) == ask(desk, "link", token=FROZEN_TOKEN)
    assert "damaged" in ask(desk, "link", token=FROZEN_TOKEN[:40])["error"]
    assert "error" in ask(desk, "link", token=share.pack({"instance": [1]}))


@pytest.mark.parametrize(
    ("action", "request_", "apart"),
    [
        ("run", {"instance": PATH}, False),
        ("generate", {"family": "star", "vertices": 30, "seed": 1}, False),
        ("run", {"instance": LARGE}, True),
        ("link", {"token": share.pack({"instance": LARGE})}, True),
        ("generate", {"family": "star", "vertices": 5000, "seed": 1}, True),
        ("find", {}, True),
        ("shrink", {}, True),
        ("compare", {}, True),
    ],
)
def test_long_work_goes_to_a_worker(
    desk: Desk, monkeypatch: pytest.MonkeyPatch, action: str, request_: Json, apart: bool
) -> None:
    monkeypatch.setattr("visualizer.desk.perform_apart", lambda _: '{"apart": true}')
    assert set(ask(desk, action, **request_)) == {"apart" if apart else "result"}
