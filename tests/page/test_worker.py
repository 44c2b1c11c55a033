"""Work in a process of its own."""

import json
from pathlib import Path
from threading import BoundedSemaphore

import pytest

from tests.page.runs import HOSTILE, PATH
from visualizer import worker
from visualizer.actions import perform
from visualizer.worker import perform_apart

RUN = {"action": "run", "instance": HOSTILE}


@pytest.fixture(autouse=True)
def only_place(monkeypatch: pytest.MonkeyPatch) -> BoundedSemaphore:
    """With one place, a call that fails to give it back makes the next one busy."""
    monkeypatch.setattr(worker, "_PLACES", BoundedSemaphore(1))
    return worker._PLACES


def test_a_worker_answers_as_the_server_would_from_any_folder(
    monkeypatch: pytest.MonkeyPatch, tmp_path: Path
) -> None:
    (tmp_path / "algorithm.py").write_text("raise SystemExit('the wrong algorithm')")
    monkeypatch.chdir(tmp_path)
    for request in (RUN, {"action": "run", "instance": PATH | {"root": "é"}}):
        assert perform_apart(json.dumps(request, ensure_ascii=False)) == perform(request)


def test_with_no_place_free_it_says_so_at_once(only_place: BoundedSemaphore) -> None:
    with only_place:
        assert json.loads(perform_apart(json.dumps(RUN))) == {"busy": True}


def test_work_that_takes_too_long_is_ended(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr(worker, "_TIMEOUT", 0.2)
    endless = json.dumps({"action": "find", "goal": "error", "seed": 1, "seconds": 60})
    for _ in range(2):
        assert "gave up" in json.loads(perform_apart(endless))["error"]
