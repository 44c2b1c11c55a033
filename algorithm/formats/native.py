"""Our own JSON, read and written."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain
from typing import Any

from algorithm.errors import DisconnectedError, InputError
from algorithm.formats.graph import Graph, Options
from algorithm.instance import Instance, Pair

_STRUCTURAL_KEYS = ("root", "tree", "links", "nodes", "edges", "id", "source", "target")
_LINE_WIDTH = 100


def parse_json(text: str) -> Any:
    try:
        return json.loads(text, object_pairs_hook=_object)
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise InputError(f"{place}: not valid JSON: {_cause(error)}") from None
    except RecursionError:
        raise InputError("the JSON is nested too deeply") from None
    except InputError:
        raise
    except ValueError:
        raise InputError("the JSON holds a number with too many digits") from None


def _object(members: list[tuple[str, Any]]) -> dict[str, Any]:
    """A repeated key would silently replace the first, and half of the links with it."""
    obj = dict(members)
    if len(obj) < len(members):
        keys = [key for key, _ in members]
        for key in _STRUCTURAL_KEYS:
            if keys.count(key) > 1:
                raise InputError(f'the key "{key}" appears twice in one object')
    return obj


def _cause(error: json.JSONDecodeError) -> str:
    here = error.doc[error.pos : error.pos + 1]
    if not here:
        return "the file ends too early"
    if here in "]}" and error.doc[: error.pos].rstrip().endswith(","):
        return f"a comma comes before {here}"
    if here in "'‘’“”":
        return 'strings need straight double quotes (")'
    if here in "/#":
        return "comments are not allowed"
    if error.msg == "Extra data":
        return "more follows the first value, but a file holds one instance"
    return error.msg[0].lower() + error.msg[1:].removesuffix(" at")


def is_native(document: Any) -> bool:
    """Whether this is our JSON (or meant to be) rather than node-link JSON."""
    if not isinstance(document, dict) or isinstance(document.get("tree"), list):
        return True
    links = document.get("links")
    has_edge_objects = isinstance(links, list) and any(isinstance(x, dict) for x in links[:1])
    return not ("nodes" in document or "edges" in document or has_edge_objects)


def native_instance(document: Any, options: Options) -> Instance:
    if isinstance(document, dict):
        if options.root is not None:
            document = document | {"root": options.root}
        _check_limits(document, options)
    try:
        instance = Instance.from_dict(document)
    except DisconnectedError:
        if not options.largest_component:
            raise
        return _largest_component(document, options)
    if len(instance.tree) >= options.limits.vertices:
        options.limits.check_vertices(len(set(chain.from_iterable(instance.tree))))
    return instance


def _check_limits(document: dict[str, Any], options: Options) -> None:
    if isinstance(document.get("tree"), list):
        options.limits.check_edges(len(document["tree"]))
    if isinstance(document.get("links"), list):
        options.limits.check_links(len(document["links"]))


def _largest_component(document: dict[str, Any], options: Options) -> Instance:
    """`document` has passed every check of `from_dict` but the one for connectedness."""
    from algorithm.formats.assembly import assemble

    graph = Graph(options.limits)
    graph.place_format = "pair {}"
    graph.name = document.get("name") or ""
    graph.root = None if document.get("root") is None else str(document["root"])
    for key in ("tree", "links"):
        for position, (u, v) in enumerate(document[key]):
            graph.add_edge(str(u), str(v), position, {"kind": key}, merges=False)
    instance = assemble(graph, options)
    return replace(instance, notices=(*instance.notices, "the links kept are numbered afresh"))


def write_json(instance: Instance) -> str:
    """Our JSON, with as many pairs on a line as fit."""
    members = [f'"name": {_quote(instance.name)}'] if instance.name else []
    members.append(f'"root": {_quote(instance.root)}')
    for key, pairs in (("tree", instance.tree), ("links", instance.links)):
        rows = ",\n    ".join(_rows(pairs))
        members.append(f'"{key}": [\n    {rows}\n  ]' if pairs else f'"{key}": []')
    return "{\n  " + ",\n  ".join(members) + "\n}\n"


_quote = json.JSONEncoder(ensure_ascii=False).encode


def _rows(pairs: Sequence[Pair]) -> Iterator[str]:
    row = ""
    for u, v in pairs:
        pair = f"[{_quote(u)}, {_quote(v)}]"
        if row and len(row) + len(pair) + len("    , ,") > _LINE_WIDTH:
            yield row
            row = ""
        row = f"{row}, {pair}" if row else pair
    yield row
