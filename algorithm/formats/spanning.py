"""A spanning tree for a graph that marks none."""

from collections.abc import Iterator, Sequence

Neighbours = list[list[tuple[int, int]]]
TreeEdge = tuple[int, int, int]
"""A parent, its child, and the edge between them."""


def spanning_tree(
    vertices: int, ends: Sequence[int], edges: Sequence[int], root: int, method: str
) -> list[TreeEdge]:
    """Search from `root` by "bfs" or "dfs", taking each vertex's `edges` in the order given."""
    neighbours: Neighbours = [[] for _ in range(vertices)]
    for edge in edges:
        u, v = ends[2 * edge], ends[2 * edge + 1]
        neighbours[u].append((v, edge))
        neighbours[v].append((u, edge))
    search = _breadth_first if method == "bfs" else _depth_first
    return list(search(neighbours, root))


def _breadth_first(neighbours: Neighbours, root: int) -> Iterator[TreeEdge]:
    reached = {root}
    queue = [root]
    for parent in queue:
        for child, edge in neighbours[parent]:
            if child not in reached:
                reached.add(child)
                queue.append(child)
                yield parent, child, edge


def _depth_first(neighbours: Neighbours, root: int) -> Iterator[TreeEdge]:
    reached = {root}
    path = [(root, iter(neighbours[root]))]
    while path:
        parent, untried = path[-1]
        for child, edge in untried:
            if child not in reached:
                reached.add(child)
                path.append((child, iter(neighbours[child])))
                yield parent, child, edge
                break
        else:
            path.pop()
