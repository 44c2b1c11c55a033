"""Reading an edge attribute or column as the mark that tells tree edges from links."""

import re
from collections.abc import Mapping

from algorithm.errors import InputError
from algorithm.formats.graph import Graph
from algorithm.instance import shown

_WORDS = dict.fromkeys(("tree", "treeedge", "base"), True) | dict.fromkeys(
    ("link", "links", "nontree", "candidate"), False
)
_TRUTH = dict.fromkeys(("true", "yes", "y", "1", "1.0", "x"), True) | dict.fromkeys(
    ("false", "no", "n", "0", "0.0"), False
)
_FLAGS = dict.fromkeys(("tree", "istree", "intree", "treeedge"), True) | dict.fromkeys(
    ("link", "islink"), False
)
_MARK_NAMES = frozenset({"kind", "type", "role", "edgetype"})
_WEIGHT_NAMES = frozenset(
    {"weight", "weights", "w", "cost", "value", "count", "length", "dist", "distance", "capacity"}
)
_MAX_MARKS = 10
_SEPARATORS = re.compile(r"[\s_-]+")


def plain(word: str) -> str:
    """`Is_Tree`, `is tree` and `is-tree` are one word."""
    return _SEPARATORS.sub("", word).lower()


def is_mark(value: str) -> bool:
    return plain(value) in _WORDS


def is_weight_name(name: str) -> bool:
    return plain(name) in _WEIGHT_NAMES


def is_truth_value(value: str) -> bool:
    return plain(value) in _TRUTH


def is_used(graph: Graph, name: str) -> bool:
    """Whether `tree_marks` takes this attribute as the mark, or gives notice of it as a weight."""
    return is_weight_name(name) or bool(_meanings(name, set(graph.attributes[name].values())))


def tree_marks(graph: Graph) -> tuple[list[bool] | None, list[str]]:
    """For each edge whether it is in the tree, or None if the file marks no tree; and notices."""
    found: dict[str, list[bool]] = {}
    notices = []
    candidates = 0
    for name, values in graph.attributes.items():
        meanings = _meanings(name, set(values.values()))
        if meanings:
            candidates += 1
            if candidates > _MAX_MARKS:
                raise InputError(f"more than {_MAX_MARKS} attributes say tree or link; keep one")
            marks = _marks(graph, name, meanings)
            if any(marks):
                found[name] = marks
        elif is_weight_name(name):
            notices.append(f"weights ({shown(name)}) are ignored: every link counts as 1")
    if not found:
        return None, notices
    (first, marks), *others = found.items()
    for name, other in others:
        if other != marks:
            edge = next(edge for edge, mark in enumerate(marks) if mark != other[edge])
            raise InputError(
                f"{graph.place(edge)}: {shown(first)} and {shown(name)} disagree on whether "
                "this edge is in the tree"
            )
    return marks, notices


def _meanings(name: str, values: set[str]) -> dict[str, bool]:
    """What each recognised value says (True for tree), or nothing if `name` is not a mark."""
    flag = _FLAGS.get(plain(name))
    if flag is not None and any(map(is_truth_value, values)):
        truths = {value: _TRUTH[plain(value)] == flag for value in values if is_truth_value(value)}
        # A column "link" that numbers the links 1, 2, 3, … is no flag.
        return truths if flag or len(truths) == len(values) else {}
    if {plain(value) for value in values} == {"t", "l"}:
        return {value: plain(value) == "t" for value in values}
    words = {value: _WORDS[plain(value)] for value in values if is_mark(value)}
    if len(words) == len(values):
        return words
    # Among free text a lone "tree" is chance; otherwise the odd values are typing mistakes.
    both = len(set(words.values())) == 2
    expected = plain(name) in _MARK_NAMES or len(values) <= 2
    return words if both or (expected and any(words.values())) else {}


def _marks(graph: Graph, name: str, meanings: Mapping[str, bool]) -> list[bool]:
    values = graph.attributes[name]
    said = set(meanings.values())
    is_flag = not any(map(is_mark, meanings)) and plain(name) in _FLAGS
    # An unset flag is false; and where only one side is marked, the rest are the other side.
    unmarked = not _FLAGS[plain(name)] if is_flag else None if len(said) == 2 else not said.pop()
    marks = []
    for edge in range(len(graph.merges)):
        value = values.get(edge)
        mark = unmarked if value is None else meanings.get(value)
        if mark is None:
            raise InputError(
                f"{graph.place(edge)}: {shown(name)} must say "
                f"{'true or false' if is_flag else 'tree or link'}, "
                f"but is {'missing' if value is None else shown(value)}"
            )
        marks.append(mark)
    return marks
