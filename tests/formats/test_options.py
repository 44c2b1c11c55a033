"""The root, the spanning tree and the largest component."""

import pytest

from algorithm.errors import DisconnectedError
from tests.formats.samples import SAMPLES, edges_of, notices_of, read_text, refusal

SQUARE = "a b\nb c\nc d\nd a\n"
TWO_TREES = '{"tree": [[8, 9], [1, 2], [2, 3]], "links": [[8, 9], [9, 1], [3, 1]]}'


def test_the_spanning_tree_follows_the_search_and_the_root() -> None:
    assert edges_of(SQUARE) == ("a-b a-d b-c", "c-d")
    assert edges_of(SQUARE, tree="dfs") == ("a-b b-c c-d", "d-a")
    assert edges_of(SQUARE, root="c") == ("c-b c-d b-a", "d-a")
    assert "took a depth-first spanning tree from 'a'" in notices_of(SQUARE, tree="dfs")
    assert "must be 'bfs' or 'dfs'" in refusal(SQUARE, tree="mst")


@pytest.mark.parametrize("name", SAMPLES)
def test_the_root_can_be_chosen(name: str) -> None:
    assert read_text(SAMPLES[name], root="New York").root == "New York"
    assert "the root 'Oslo' is not a vertex" in refusal(SAMPLES[name], root="Oslo")


def test_a_labelled_root_can_be_given_by_id() -> None:
    assert read_text(SAMPLES["graph.gml"], root=2).root == "New York"


def test_a_loop_is_dropped_with_a_notice() -> None:
    assert edges_of("a b\nb b\n") == ("a-b", "")
    assert "dropped 1 loop, first 'b' – 'b' at line 2" in notices_of("a b\nb b\n")


@pytest.mark.parametrize(
    ("text", "components"), [("graph { 8--9; 1--2--3; 3--1; alone }", 3), (TWO_TREES, 2)]
)
def test_a_disconnected_graph_is_counted_and_its_largest_part_offered(
    text: str, components: int
) -> None:
    with pytest.raises(DisconnectedError, match=f"^f: .* {components} components") as caught:
        read_text(text, "f")
    assert (caught.value.components, caught.value.largest) == (components, 3)
    largest = read_text(text, largest_component=True)
    assert (largest.root, len(largest.tree), len(largest.links)) == ("1", 2, 1)
    assert f"kept the largest of {components} components" in "".join(largest.notices)
    assert "not in the largest component" in refusal(text, largest_component=True, root="8")


def test_a_deep_graph_needs_no_recursion() -> None:
    path = "".join(f"{vertex} {vertex + 1}\n" for vertex in range(5000))
    assert read_text(path, tree="dfs").tree[-1] == ("4999", "5000")
