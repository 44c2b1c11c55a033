"""§5: what each case chooses and contracts, and the final repair."""

import pytest

from algorithm.events import Case1, Case2, Case3, Case4, Contract, Ledger, Repair, Start, Subtree
from tests.solver.support import Played, witness

THREE_LEAVES = "r-a a-b a-c a-d"
THORN_AND_TWINS = "r-a a-t a-v v-x v-y"


def test_case1_keeps_a_maximum_matching_and_a_link_per_other_leaf() -> None:
    run = Played("r-a r-b r-c r-d r-e | b-c a-b c-d e-r")
    case = run.first(Case1)
    assert run.show(*case.matching) == "a-b c-d"
    assert [(pick.vertex, run.show(pick.link)) for pick in case.singles] == [("e", "e-r")]
    assert case.ledger == Ledger(links=3, lower_bound=3)
    assert run.contracted_after(Case1) == "r a b c d e"


def test_case1_proves_its_matching_maximum() -> None:
    case = Played("r-a r-b r-c r-d | a-b a-c a-d").first(Case1)
    assert (len(case.matching), case.barrier, len(case.added)) == (1, ("a",), 3)


def test_case1_ignores_a_link_from_the_fringe_vertex() -> None:
    run = Played("r-a a-b a-c | b-c a-r")
    assert [(case.vertex, run.show(*case.added)) for case in run.all(Case1)] == [
        ("a", "b-c"),
        ("r", "a-r"),
    ]


def test_case2_drops_a_redundant_link_and_contracts_the_fringe_edge() -> None:
    run = Played("r-a a-b | b-a b-r")
    case = run.first(Case2)
    assert (run.show(*case.redundant), case.trivial, case.isolated) == ("b-a", (), "b")
    assert case.ledger == Ledger(links=0, lower_bound=0)
    assert run.contracted_after(Case2) == "r a"
    assert run.show(*run.done.links) == "b-r"


def test_case2_keeps_a_trivial_link_and_contracts_the_fringe_edge() -> None:
    run = Played("r-a a-b a-c | b-a c-r")
    case = run.first(Case2)
    assert (run.show(*case.added), run.show(case.escape), case.isolated) == ("b-a", "c-r", "c")
    assert run.contracted_after(Case2) == "r a b"


def test_case2_leaves_the_fringe_edge_if_no_isolated_leaf_remains() -> None:
    run = Played(f"{THREE_LEAVES} | b-a c-d d-r")
    assert run.first(Case2).isolated is None
    assert run.contracted_after(Case2) == "a b"


def test_case3_keeps_the_link_of_a_leaf_made_trivial() -> None:
    run = Played(f"{THREE_LEAVES} | b-c c-d d-r b-a")
    case = run.first(Case3)
    assert (run.show(*case.redundant), run.show(*case.added), case.pair) == ("b-a", "b-c", None)
    assert run.contracted_after(Case3) == "a b c"


def test_case3_contracts_on_credit_and_the_repair_pays() -> None:
    run = Played(f"{THREE_LEAVES} | b-c b-d c-d b-r")
    case, repair = run.first(Case3), run.first(Repair)
    assert (case.trivial, case.added, run.contracted_after(Case3)) == (None, (), "r a")
    assert (repair.case, repair.vertex, run.events[repair.step]) == (3, "a", case)
    assert repair.pair == case.pair
    assert run.show(*run.first(Case1).added) == "b-c b-d"
    assert run.show(*run.done.links) == "b-r c-d"
    assert repair.ledger == run.first(Case1).ledger


def test_no_repair_if_a_later_link_covers_the_edge() -> None:
    run = Played(f"{THREE_LEAVES} r-e | b-c c-d b-d d-e")
    assert run.first(Case3).pair is not None
    assert not run.all(Repair)
    assert run.show(*run.done.links) == "b-c d-e"


def test_repairs_go_latest_first() -> None:
    run = Played(f"{THREE_LEAVES} r-e e-f e-g e-h | b-c b-d c-d b-r f-g f-h g-h f-r")
    assert [case.vertex for case in run.all(Case3)] == ["a", "e"]
    assert [repair.vertex for repair in run.all(Repair)] == ["e", "a"]
    assert run.show(*run.done.links) == "b-r c-d f-r g-h"


@pytest.mark.parametrize(("first", "second"), [("x", "y"), ("y", "x")])
def test_case4_keeps_the_prime_edge(first: str, second: str) -> None:
    run = Played(f"{THORN_AND_TWINS} | x-y t-{second} {second}-r")
    case = run.first(Case4)
    assert (case.vertex, case.fringe, case.leaves) == ("a", "v", (first, second, "t"))
    assert (run.show(*case.added), case.escape) == ("x-y", None)
    assert run.contracted_after(Case4) == "v x y"


@pytest.mark.parametrize("links", ["x-y t-y x-r", "x-y t-y t-x x-r"])
def test_case4_contracts_on_credit_if_the_other_twin_escapes(links: str) -> None:
    run = Played(f"{THORN_AND_TWINS} | {links}")
    case = run.first(Case4)
    assert (case.leaves, run.show(case.escape), case.added) == (("x", "y", "t"), "x-r", ())
    assert run.contracted_after(Case4) == "r a"
    assert (run.first(Repair).case, run.show(*run.done.links)) == (4, "t-y x-r")


def test_case4_looks_down_a_path_to_the_fringe() -> None:
    run = Played("r-a a-t a-p p-q q-v v-x v-y | x-y t-y x-r")
    assert (run.first(Case4).vertex, run.first(Case4).fringe) == ("a", "v")


def test_condition_1_makes_pseudo_fringe_vertices_instead() -> None:
    run = Played("r-a a-t a-p p-v v-x v-y | x-y t-x t-y p-r")
    subtree = run.first(Subtree)
    assert run.kinds[1] == "subtree"
    assert (subtree.root, subtree.fringe, subtree.pseudo_fringe) == ("r", ("v",), ("a", "p"))
    assert (run.show(*subtree.prime1), run.show(*subtree.prime2)) == ("x-y", "t-x t-y")


def test_case4_needs_the_thorn_linked_to_a_twin() -> None:
    run = Played(f"{THORN_AND_TWINS} | x-y t-r x-a")
    assert run.kinds[1] == "subtree"
    assert run.first(Subtree).pseudo_fringe == ()


def test_parallel_links_count_as_one_from_the_start() -> None:
    run = Played(witness("1a"))
    assert [(pair.dropped, pair.kept) for pair in run.first(Start).parallel] == [(1, 0), (3, 2)]
    assert run.first(Case3).added == (0,)


def test_a_contraction_sets_aside_loops_and_new_parallels() -> None:
    run = Played("r-a a-b a-c | b-c b-a c-a a-r a-a")
    assert run.show(*run.first(Start).loops) == "a-a"
    assert run.show(*run.first(Contract).loops) == "b-a b-c c-a"
    run = Played("r-p p-a a-b | b-p b-r b-a a-r p-r")
    dropped = [(run.show(p.dropped), run.show(p.kept)) for p in run.first(Contract).parallel]
    assert dropped == [("p-r", "a-r")]
