"""Oversized and hostile files end in a message."""

from dataclasses import replace
from pathlib import Path

import pytest

from algorithm.errors import InputError
from algorithm.formats import FILE_LIMITS, PAGE_LIMITS, Limits, read
from tests.formats.samples import EXPECTED, SAMPLES, read_text, refusal

DEEP = 100_000


@pytest.mark.parametrize("name", SAMPLES)
def test_each_limit_holds_exactly(name: str) -> None:
    text = SAMPLES[name]
    tight = Limits(vertices=3, links=1, size=len(text.encode()))
    assert read_text(text, limits=tight) == EXPECTED
    assert "more vertices than the limit of 2" in refusal(text, limits=replace(tight, vertices=2))
    assert "more links than the limit of 0" in refusal(text, limits=replace(tight, links=0))
    assert "larger than the limit" in refusal(text, limits=replace(tight, size=tight.size - 1))


def test_an_oversized_file_is_refused_by_its_size(tmp_path: Path) -> None:
    with (tmp_path / "big.csv").open("wb") as file:
        file.truncate(FILE_LIMITS.size + 1)
    with pytest.raises(InputError, match="larger than the limit of 200 MB"):
        read(tmp_path / "big.csv")


@pytest.mark.parametrize(
    "text",
    [
        "[" * DEEP,
        '{"tree":' * DEEP,
        "<graphml>" + "<a>" * DEEP,
        "graph [ " + "a [ " * DEEP,
        "graph " + "{" * DEEP,
        "graph { " + "a -- {" * DEEP,
    ],
    ids=lambda text: text[:12],
)
def test_deep_nesting_is_refused(text: str) -> None:
    assert "nested" in refusal(text)


@pytest.mark.parametrize("entity", ['e "text"', 'e SYSTEM "absent.txt"'])
def test_xml_entities_are_refused(entity: str) -> None:
    text = f'<!DOCTYPE graphml [<!ENTITY {entity}>]><graphml><graph><node id="&e;"/></graph>'
    assert "XML entities are not allowed" in refusal(text + "</graphml>")


def test_a_small_dot_file_cannot_multiply_into_a_huge_graph() -> None:
    side = " ".join(map(str, range(2000)))
    assert "more edges" in refusal(f"graph {{ {{{side}}} -- {{{side}}} }}", limits=PAGE_LIMITS)


def test_a_message_stays_short_whatever_the_input() -> None:
    assert len(refusal('{"tree": [["a", "b"]], "links": [["a", "%s"]]}' % ("x" * DEEP))) < 200
    assert "too many digits" in refusal('{"tree": [[%s, 1]]}' % ("9" * DEEP))
    assert "more columns" in refusal("a," * DEEP)


def test_defaults_cannot_multiply_into_a_huge_table() -> None:
    defaults = " ".join(f"key{key}=1" for key in range(50))
    text = f"graph {{ edge [{defaults}] {'a--' * 50} a }}"
    assert "attribute values" in refusal(text, limits=replace(PAGE_LIMITS, size=len(text)))
    assert "ATTLIST" in refusal('<!DOCTYPE graphml [<!ATTLIST edge a CDATA "x">]><graphml/>')
    marks = "".join(f"a--b [key{key}=link]" for key in range(11))
    assert "more than 10 attributes" in refusal(f"graph {{ {marks} }}")
