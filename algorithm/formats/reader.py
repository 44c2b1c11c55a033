"""The one way in for every file, from Python, the command line and the page."""

import os
from dataclasses import replace

from algorithm.errors import InputError
from algorithm.formats.decoding import decode
from algorithm.formats.detection import detect_format
from algorithm.formats.graph import Graph, Options
from algorithm.formats.limits import FILE_LIMITS, Limits
from algorithm.formats.native import is_native, native_instance, parse_json
from algorithm.instance import Instance, shown


def read(
    path: str | os.PathLike[str],
    *,
    root: str | int | None = None,
    tree: str = "bfs",
    largest_component: bool = False,
    encoding: str | None = None,
) -> Instance:
    """Read our JSON, a table or edge list, GraphML, GML, node-link JSON or DOT.

    If the file marks no tree, `tree` ("bfs" or "dfs") picks one from `root`. A disconnected graph
    is refused unless `largest_component` is set. `encoding` overrides the detected one. Every
    failure is an `InputError`, and whatever was changed or ignored is in the result's `notices`.
    """
    return read_bytes(
        load_file(path),
        os.fsdecode(path),
        root=root,
        tree=tree,
        largest_component=largest_component,
        encoding=encoding,
    )


def load_file(path: str | os.PathLike[str]) -> bytes:
    """A file's bytes. One that is too large is refused unread."""
    try:
        with open(path, "rb") as file:
            FILE_LIMITS.check_size(os.fstat(file.fileno()).st_size)
            # A pipe or device reports no size, so the read is bounded as well.
            data = file.read(FILE_LIMITS.size + 1)
        FILE_LIMITS.check_size(len(data))
    except OSError as error:
        raise InputError(f"{os.fsdecode(path)}: cannot be read: {error.strerror}") from None
    except ValueError as error:
        raise InputError(f"{os.fsdecode(path)}: {error}") from None
    return data


def read_bytes(
    data: bytes,
    filename: str,
    *,
    root: str | int | None = None,
    tree: str = "bfs",
    largest_component: bool = False,
    encoding: str | None = None,
    limits: Limits = FILE_LIMITS,
) -> Instance:
    """As `read`, for a file's contents. `filename` hints at the format and starts any message."""
    if tree not in ("bfs", "dfs"):
        raise InputError(f"tree must be 'bfs' or 'dfs', not {shown(tree)}")
    options = Options(None if root is None else str(root), tree, largest_component, limits)
    try:
        limits.check_size(len(data))
        text, notices = decode(data, encoding)
        instance = _parse(text, detect_format(text, filename), options)
    except InputError as error:
        if filename:
            error.args = (f"{filename}: {error}",)
        raise
    return replace(instance, notices=(*notices, *instance.notices))


def _parse(text: str, kind: str, options: Options) -> Instance:
    """Each parser is imported when it is needed, to keep our own JSON quick to start."""
    graph = Graph(options.limits)
    if kind == "json":
        document = parse_json(text)
        if is_native(document):
            return native_instance(document, options)
        from algorithm.formats.node_link import parse_node_link

        parse_node_link(document, graph)
    elif kind == "graphml":
        from algorithm.formats.graphml import parse_graphml

        parse_graphml(text, graph)
    elif kind == "gml":
        from algorithm.formats.gml import parse_gml

        parse_gml(text, graph)
    elif kind == "dot":
        from algorithm.formats.dot import parse_dot

        parse_dot(text, graph)
    else:
        from algorithm.formats.table import parse_table

        parse_table(text, graph)
    from algorithm.formats.assembly import assemble

    return assemble(graph, options)
