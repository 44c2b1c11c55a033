"""From a file's graph to an instance: loops, repeats, components, the root and the tree."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from algorithm.errors import DisconnectedError, InputError
from algorithm.formats.graph import Graph, Options
from algorithm.formats.marks import tree_marks
from algorithm.formats.spanning import spanning_tree
from algorithm.instance import Instance, Pair, component_labels, counted, require_connected, shown

_SEARCHES = {"bfs": "breadth-first", "dfs": "depth-first"}


def assemble(graph: Graph, options: Options) -> Instance:
    if not graph.number:
        raise InputError("the graph has no vertices")
    return _Assembly(graph, options).instance()


class _Assembly:
    """Edges are known by their position in the file; `edges` are those still kept."""

    def __init__(self, graph: Graph, options: Options) -> None:
        self.graph = graph
        self.options = options
        self.ends = graph.ends
        self.names, name_notices = graph.names()
        self.marks, mark_notices = tree_marks(graph)
        self.notices = [*graph.notices, *name_notices, *mark_notices]
        self.edges = list(range(len(graph.merges)))

    def instance(self) -> Instance:
        self._drop_loops()
        self._merge_repeats()
        root = self._root(self._keep_one_component())
        tree, links = self._split(root)
        self.options.limits.check_links(len(links))
        instance = Instance.from_dict(
            {"name": self.graph.name, "root": self.names[root], "tree": tree, "links": links}
        )
        # `from_dict` could only add that links are parallel, which `_merge_repeats` has said.
        return replace(instance, notices=tuple(self.notices))

    def _drop_loops(self) -> None:
        ends = self.ends
        if loops := [edge for edge in self.edges if ends[2 * edge] == ends[2 * edge + 1]]:
            self.edges = [edge for edge in self.edges if ends[2 * edge] != ends[2 * edge + 1]]
            self._notice(f"dropped {counted(len(loops), 'loop')}", loops[0])

    def _merge_repeats(self) -> None:
        """A link beside a tree edge is no repeat of it, so the mark is part of an edge's key."""
        size, merges, marks = len(self.names), self.graph.merges, self.marks
        seen = set()
        kept, merged, parallel = [], [], []
        for edge in self.edges:
            u, v = self.ends[2 * edge], self.ends[2 * edge + 1]
            key = u * size + v if u < v else v * size + u
            if marks and marks[edge]:
                key = -key
            if key not in seen:
                seen.add(key)
            elif merges[edge]:
                merged.append(edge)
                continue
            else:
                parallel.append(edge)
            kept.append(edge)
        self.edges = kept
        if merged:
            self._notice(f"merged {counted(len(merged), 'repeated pair')} into one edge", merged[0])
        if parallel:
            count = counted(len(parallel), "repeated pair")
            self._notice(f"kept {count} as parallel edges", parallel[0])

    def _keep_one_component(self) -> Sequence[int]:
        """The vertices that remain. In a marked file only the tree edges connect."""
        ends = self.ends
        base_ends = [end for edge in self._base() for end in ends[2 * edge : 2 * edge + 2]]
        labels = component_labels(len(self.names), base_ends)
        if not self.options.largest_component:
            self._require_connected(labels, base_ends)
        sizes = Counter(labels)
        [(largest, size)] = sizes.most_common(1)
        if len(sizes) > 1:
            before = len(self.edges)
            self.edges = [
                edge
                for edge in self.edges
                if labels[ends[2 * edge]] == largest == labels[ends[2 * edge + 1]]
            ]
            self.notices.append(
                f"kept the largest of {len(sizes):,} components: {size:,} of {len(labels):,} "
                f"vertices and {len(self.edges):,} of {counted(before, 'edge')}"
            )
        return [vertex for vertex, label in enumerate(labels) if label == largest]

    def _require_connected(self, labels: Sequence[int], base_ends: Sequence[int]) -> None:
        try:
            require_connected(self.names, labels, "the tree" if self.marks else "the graph")
        except DisconnectedError as error:
            hint = self.graph.disconnected_hint or self._stray_link(set(base_ends))
            error.args = (f"{error} ({hint})",) if hint else error.args
            raise

    def _stray_link(self, in_base: set[int]) -> str:
        for edge in self.edges:
            for end in self.ends[2 * edge : 2 * edge + 2]:
                if end not in in_base:
                    name = shown(self.names[end])
                    return f"{self.graph.place(edge)}: the link's end {name} is in no tree edge"
        return ""

    def _root(self, vertices: Sequence[int]) -> int:
        """The root asked for, else the file's own, else the first vertex of the first edge."""
        asked, own = self.options.root, self.graph.root
        if asked is not None:
            root = self._find(asked, by_name_first=True)
            if root is None:
                raise InputError(f"the root {shown(asked)} is not a vertex of the graph")
            if root not in vertices:
                raise InputError(f"the root {shown(asked)} is not in the largest component")
            return root
        if own is not None:
            root = self._find(own, by_name_first=False)
            if root is not None and root in vertices:
                return root
            self.notices.append(f"ignored the file's root {shown(own)}: it is not in the graph")
        base = self._base()
        return self.ends[2 * base[0]] if base else vertices[0]

    def _find(self, vertex: str, *, by_name_first: bool) -> int | None:
        """People know a vertex by its name, and files by its id; each falls back on the other."""
        if vertex in self.names and (by_name_first or vertex not in self.graph.number):
            return self.names.index(vertex)
        return self.graph.number.get(vertex)

    def _split(self, root: int) -> tuple[list[Pair], list[Pair]]:
        """The tree edges and the links."""
        if self.marks:
            tree = [self._pair(edge) for edge in self._base()]
            return tree, [self._pair(edge) for edge in self.edges if not self.marks[edge]]
        method = self.options.tree
        found = spanning_tree(len(self.names), self.ends, self.edges, root, method)
        in_tree = {edge for _, _, edge in found}
        links = [self._pair(edge) for edge in self.edges if edge not in in_tree]
        self.notices.append(
            f"the file marks no tree: took a {_SEARCHES[method]} spanning tree from "
            f"{shown(self.names[root])}, leaving {counted(len(links), 'edge')} as links"
        )
        return [(self.names[parent], self.names[child]) for parent, child, _ in found], links

    def _base(self) -> list[int]:
        marks = self.marks
        return [edge for edge in self.edges if marks[edge]] if marks else self.edges

    def _pair(self, edge: int) -> Pair:
        return self.names[self.ends[2 * edge]], self.names[self.ends[2 * edge + 1]]

    def _notice(self, what: str, first: int) -> None:
        u, v = map(shown, self._pair(first))
        self.notices.append(f"{what}, first {u} – {v} at {self.graph.place(first)}")
