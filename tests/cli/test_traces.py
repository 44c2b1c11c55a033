"""`tapviz trace`, `verify` and `schema`."""

import json
from pathlib import Path

import jsonschema

from algorithm import approx
from algorithm.formats import read
from tests.cli.conftest import Tapviz


def test_a_trace_is_the_events_and_fits_the_schema(tapviz: Tapviz) -> None:
    status, out, _ = tapviz("trace", "loose.json", "--prune", "--epsilon", "0.5")
    events = [json.loads(line) for line in out.splitlines()]
    assert status == 0
    assert events == [event.to_dict() for event in approx(read("loose.json"), 0.5, prune=True)]
    validator = jsonschema.Draft202012Validator(json.loads(tapviz("schema").out))
    assert all(map(validator.is_valid, events))


def test_an_uncoverable_instance_has_no_trace(tapviz: Tapviz) -> None:
    assert tapviz("trace", "bridge.json")[:2] == (3, "")
    assert '"uncoverable"' in tapviz("trace", "bridge.json", "--partial").out


def test_verify_tells_right_wrong_cut_off_and_no_trace_apart(tapviz: Tapviz) -> None:
    lines = tapviz("trace", "path.json").out.splitlines(keepends=True)
    Path("run.jsonl").write_text("".join(lines))
    assert tapviz("verify", "run.jsonl").status == 0

    tampered = json.dumps(json.loads(lines[-1]) | {"links": []})
    status, out, _ = tapviz("verify", "-", stdin="".join(lines[:-1]) + tampered)
    assert status == 1 and out.startswith(f"Step {len(lines) - 1} is wrong.")

    status, out, _ = tapviz("verify", "-", stdin="".join(lines[:-1]))
    assert status == 1 and not out.startswith("Step")

    status, _, err = tapviz("verify", "path.json")
    assert status == 2 and "path.json: " in err
