"""Output files, and the status line."""

import io
import threading
from pathlib import Path

import pytest

from algorithm import InputError, approx
from algorithm.formats import read
from tests.cli.conftest import Tapviz
from visualizer.cli.output import write_output
from visualizer.cli.progress import Progress


@pytest.mark.parametrize(
    ("output", "message"),
    [
        ("path.json", "is the input file"),
        ("./alias.html", "is the input file"),
        (".", "is a folder"),
        ("absent/out.html", "its folder does not exist"),
    ],
)
def test_a_bad_output_is_refused(tapviz: Tapviz, output: str, message: str) -> None:
    before = Path("path.json").read_bytes()
    Path("alias.html").hardlink_to("path.json")
    status, _, err = tapviz("export", "path.json", "-o", output)
    assert status == 2 and message in err
    assert Path("path.json").read_bytes() == before


def test_a_failed_write_leaves_the_old_file(folder: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    def fail(*_: object) -> None:
        raise OSError(28, "No space left on device")

    write_output("out.html", "é")
    files = set(folder.iterdir())
    monkeypatch.setattr(Path, "replace", fail)
    with pytest.raises(InputError, match="cannot be written: No space left"):
        write_output("out.html", "new")
    assert Path("out.html").read_bytes() == "é".encode()
    assert set(folder.iterdir()) == files


class Terminal(io.StringIO):
    def __init__(self) -> None:
        super().__init__()
        self.finished = threading.Event()

    def isatty(self) -> bool:
        return True

    def flush(self) -> None:
        if "100%" in self.getvalue():
            self.finished.set()


def test_long_work_shows_its_progress_and_then_clears_it(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr("sys.stderr", terminal := Terminal())
    monkeypatch.setattr("visualizer.cli.progress._QUIET_SECONDS", 0)
    with Progress("solving") as progress:
        list(progress.follow(approx(read("path.json")), vertices=3))
        terminal.finished.wait(60)
    *_, last, cleared, after = terminal.getvalue().split("\r")
    assert last.startswith("solving: 100% contracted")
    assert (cleared, after) == (" " * len(last), "")


def test_short_work_shows_nothing(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr("sys.stderr", terminal := Terminal())
    monkeypatch.setattr("visualizer.cli.progress._QUIET_SECONDS", 3600)
    with Progress("solving"):
        pass
    assert terminal.getvalue() == ""
