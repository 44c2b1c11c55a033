"""Cutting a table's text into rows of cells: delimiters, quotes and comments."""

import csv
import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from itertools import chain, islice
from typing import NamedTuple

from algorithm.errors import InputError

SPACES = " "
_DELIMITERS = ("\t", ";", ",", "|")
_EXCEL_DELIMITER = re.compile(r'\s*"?sep=(.)"?[,;\t]*\n', re.IGNORECASE)
_COMMENT = re.compile(r"(?:#+|%+)(?:\s|$)|//")
_LINE = re.compile(r"[^\n]*+\n?")
_QUOTED = re.compile(r'"[^"]*+"')
_WORD = re.compile(r""""((?:[^"]|"")*+)"(?!\S)|'([^']*+)'(?!\S)|“([^“”]*+)”(?!\S)|(\S+)""")
_ARROWS = frozenset({"-", "--", "->", "–", "—", "→"})
_PADDING = " \t\n\xa0\u200b\u2009\u202f\u3000\ufeff"
# What networkx's `write_edgelist` appends to each line: {'kind': 'tree', 'weight': 2}
_DATA = re.compile(r"""[\s,;]\{(?=['"}])""")
_DATUM = re.compile(r"""['"](\w++)['"]: ?['"]?([^,'"}]*+)""")
_SAMPLE_LINES = 200
_LONG_LINE = 500


class Row(NamedTuple):
    line: int
    cells: list[str]
    data: dict[str, str] | None
    """The attributes of a trailing Python dictionary."""
    may_be_comment: bool
    """It starts with `#` or `%` and no space, as both comments and names do."""


def find_delimiter(text: str) -> str:
    """The delimiter on most lines that cuts them most evenly, or `SPACES`."""
    if declared := _EXCEL_DELIMITER.match(text):
        return declared[1]
    content = (line.strip(_PADDING) for _, line in _lines(text))
    lines = list(
        islice((line for line in content if line and not _is_comment(line)), _SAMPLE_LINES)
    )
    lines = [line for line in lines if line[0] not in "#%"] or lines
    lines = [_QUOTED.sub("name", _split_data(line)[0]) for line in lines]
    best, best_score = SPACES, 0
    for delimiter in _DELIMITERS:
        counts = Counter(line.count(delimiter) for line in lines if delimiter in line)
        score = max(counts.values(), default=0)
        # Title lines can outnumber the rows of a short table, but the table comes last.
        ends_with_it = len(lines) > 1 and all(delimiter in line for line in lines[-2:])
        if (2 * counts.total() >= len(lines) or ends_with_it) and score > best_score:
            best, best_score = delimiter, score
    if best == "\t" and _mixes_tabs_and_spaces(lines):
        return SPACES
    return best


def _mixes_tabs_and_spaces(lines: list[str]) -> bool:
    even = len({len(line.split()) for line in lines}) == 1
    aligned = any("\t\t" in line for line in lines)
    return even and (aligned or any("\t" not in line for line in lines[1:]))


def split_rows(text: str, delimiter: str) -> Iterator[Row]:
    """Every row that has content, with its cells trimmed."""
    lines = _lines(text)
    for number, line in lines:
        content = line.strip(_PADDING)
        if not content or _is_comment(content, delimiter):
            continue
        may_be_comment = content[0] in "#%"
        line, data = _split_data(line if line.isascii() else _canonical(line))
        if delimiter == SPACES:
            cells = _split_words(line)
        elif '"' in line and not (may_be_comment and line.count('"') % 2):
            cells = _split_quoted(line, number, lines, delimiter)
        else:
            cells = line.split(delimiter)
        cells = [cell.strip(_PADDING) for cell in cells]
        if any(cells):
            yield Row(number, cells, data, may_be_comment)


def _lines(text: str) -> Iterator[tuple[int, str]]:
    declared = _EXCEL_DELIMITER.match(text)
    start = declared.end() if declared else 0
    lines = (match[0] for match in _LINE.finditer(text, start))
    return enumerate(lines, 1 + text.count("\n", 0, start))


def _is_comment(content: str, delimiter: str = SPACES) -> bool:
    # In a tab-separated header, "#" may head the column of row numbers.
    numbers_rows = delimiter == "\t" and content.startswith("#\t")
    return content[0] in "#%/" and not numbers_rows and _COMMENT.match(content) is not None


def _canonical(line: str) -> str:
    """Names that look the same are the same, however an accent or a space was typed."""
    line = line.replace("\xa0", " ")
    # Normalising takes quadratic time on a long run of accents.
    return unicodedata.normalize("NFC", line) if len(line) < _LONG_LINE else line


def _split_data(line: str) -> tuple[str, dict[str, str] | None]:
    if "{" in line and line.rstrip().endswith("}") and (start := _DATA.search(line)):
        return line[: start.start()], dict(_DATUM.findall(line, start.end()))
    return line, None


def _split_words(line: str) -> list[str]:
    if '"' in line or "'" in line or "“" in line:
        words = [
            double.replace('""', '"') or single or curly or bare
            for double, single, curly, bare in _WORD.findall(line)
        ]
    else:
        words = line.split()
    if len(words) > 2 and words[1] in _ARROWS:
        del words[1]
    if "#" in line:
        # After the two ends, "#" starts a comment, unless a mark came first and this is an end.
        first = 3 if words[0].lower() in ("tree", "link") and words[2:3] != ["#"] else 2
        for position in range(first, len(words)):
            if words[position].startswith("#"):
                return words[:position]
    return words


def _split_quoted(
    line: str, number: int, following: Iterator[tuple[int, str]], delimiter: str
) -> list[str]:
    """A quoted cell may hold line breaks, and so take lines from `following`."""

    def continuation() -> Iterator[str]:
        for _, more in following:
            yield more
        raise InputError(f"line {number}: a quote opens here and is never closed")

    try:
        lines = chain([line], continuation())
        return next(csv.reader(lines, delimiter=delimiter, skipinitialspace=True))
    except (csv.Error, TypeError):
        raise InputError(f"line {number}: a quote opens here and is never closed") from None
