"""The integer programs, against trying every set of links."""

import _thread
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations
from random import Random
from threading import Event

import pytest

from algorithm import Instance, exact
from algorithm.exact import Optimum, optimum, smallest_cover
from algorithm.lab.generators import generate
from tests.solver.support import bridges, make


def small_instance(rng: Random) -> Instance:
    size = rng.randint(2, 9)
    tree = [[rng.randrange(child), child] for child in range(1, size)]
    pairs = [rng.choices(range(size), k=2) for _ in range(rng.randint(1, 8))]
    spare = rng.choice((0, 0, 1))
    return Instance.from_dict({"tree": tree + pairs[:spare], "links": pairs[spare:]})


@pytest.mark.parametrize("most_entries", [10**9, -1], ids=["paths", "counts"])
def test_both_formulations_agree_with_brute_force(
    most_entries: int, monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.setattr(exact, "_MOST_PATH_ENTRIES", most_entries)
    rng = Random(0)
    for _ in range(80):
        instance = small_instance(rng)
        links = range(len(instance.links))
        uncoverable = bridges(instance, tuple(links))
        fewest = next(
            size
            for size in range(len(links) + 1)
            if any(bridges(instance, some) == uncoverable for some in combinations(links, size))
        )
        best = optimum(instance)
        assert best.links is not None
        assert (len(best.links), best.lower_bound, best.proven) == (fewest, fewest, True)
        assert bridges(instance, best.links) == uncoverable


def test_nothing_to_cover() -> None:
    assert optimum(make("r-a a-b b-r | a-b")) == Optimum((), 0, True)


def test_at_the_time_limit_it_gives_what_it_has() -> None:
    instance = generate("random", 2000, 0)
    best = optimum(instance, time_limit=1e-9)
    assert not best.proven
    assert 0 <= best.lower_bound <= 600
    assert best.links is None or not bridges(instance, best.links)


def test_smallest_cover_refuses_a_tree_that_cannot_be_covered() -> None:
    assert smallest_cover([-1, 0, 1], [(0, 1, 0), (1, 2, 1), (0, 2, 0)]) == (2,)
    with pytest.raises(RuntimeError, match="without an optimal cover"):
        smallest_cover([-1, 0, 1], [(0, 1, 0)])


def test_solves_may_run_side_by_side() -> None:
    instances = [generate("random", 300, seed) for seed in range(8)]
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(optimum, instances)) == list(map(optimum, instances))


def test_ctrl_c_cancels_the_solve() -> None:
    cancelled = Event()

    class Endless:
        def run(self) -> None:
            _thread.interrupt_main()
            cancelled.wait()

        cancelSolve = staticmethod(cancelled.set)

    with pytest.raises(KeyboardInterrupt):
        exact._run(Endless())
    assert cancelled.is_set()
