"""Running the command in this process, in an empty folder that holds a few instances."""

import io
import json
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import pytest

from visualizer.cli import main

INSTANCES = {
    "path.json": {"tree": [["r", "a"], ["a", "b"]], "links": [["a", "b"], ["b", "r"]]},
    "bridge.json": {"tree": [["r", "a"], ["a", "b"]], "links": [["a", "b"]]},
    "apart.json": {"tree": [[1, 2], [3, 4], [4, 5]], "links": [[3, 5]]},
    # The algorithm takes one link too many here.
    "loose.json": {
        "tree": [[0, 1], [1, 2], [0, 3], [0, 4], [1, 5]],
        "links": [[5, 3], [2, 5], [5, 0], [1, 4]],
    },
}


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


Tapviz = Callable[..., Outcome]


@pytest.fixture(autouse=True)
def folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> Path:
    for name, instance in INSTANCES.items():
        (tmp_path / name).write_text(json.dumps(instance))
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def tapviz(capsys: pytest.CaptureFixture[str], monkeypatch: pytest.MonkeyPatch) -> Tapviz:
    def run(*argv: str, stdin: str = "") -> Outcome:
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(stdin.encode())))
        return Outcome(main(argv), *capsys.readouterr())

    return run
