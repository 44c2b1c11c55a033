"""A long search for faults in the solver, and for the instances on which it does worst."""

from collections import Counter, deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from fractions import Fraction
from random import Random
from typing import NamedTuple

from algorithm.approximation import DEFAULT_EPSILON, approx
from algorithm.errors import InputError, UncoverableError
from algorithm.events import Phase3
from algorithm.exact import optimum
from algorithm.instance import Instance, check_epsilon, shown
from algorithm.lab.generators import seeded
from algorithm.lab.goals import goals_of
from algorithm.lab.mutate import mutate, with_base_cycle
from algorithm.lab.search import fresh_instance
from algorithm.lab.shrink import shrink_while
from algorithm.solution import Solution
from algorithm.verifier import verify

_LARGEST = 60
_POOL = 40
_MOST_FAULTS = 20
# A run with no gap is optimal only if its bound is sound, so some of those go to HiGHS too.
_AUDIT_EVERY = 10


class Outcome(NamedTuple):
    """One checked run. `load` is its greatest (|E₂| + |E₃|) / |LEAF|, which Claim 7.1 holds to
    7/16. With a `fault`, the numbers may be missing and are then 0."""

    instance: Instance
    fault: str | None = None
    size: int = 0
    optimum: int = 0
    lower_bound: int = 0
    load: Fraction = Fraction(0)
    goals: frozenset[str] = frozenset()

    @property
    def ratio(self) -> Fraction:
        return Fraction(self.size, self.optimum) if self.optimum else Fraction(1)


@dataclass
class Findings:
    """A hunt so far. `faults`, `worst` (by ratio) and `heaviest` (by load) are shrunk."""

    tried: int = 0
    failed: int = 0
    reached: Counter[str] = field(default_factory=Counter)
    faults: list[Outcome] = field(default_factory=list)
    worst: Outcome | None = None
    heaviest: Outcome | None = None


def examine(instance: Instance, epsilon: float, audit: bool = True) -> Outcome:
    """Run, verify and compare. Unless `audit`, a result at its bound counts as optimal."""
    try:
        events = list(approx(instance, epsilon))
    except UncoverableError:
        raise
    except Exception as error:
        return Outcome(instance, f"{type(error).__name__}: {error}")
    if not (verdict := verify(events)).ok:
        return Outcome(instance, f"the verifier rejects step {verdict.step}: {verdict.reason}")
    solution = Solution.from_events(events)
    size, bound = solution.size, solution.lower_bound
    best = optimum(instance).lower_bound if audit or size > bound else size
    rounds = [event.checks for event in events if isinstance(event, Phase3)]
    goals = {goal for event in events for goal in goals_of(event)}
    return Outcome(
        instance,
        None if bound <= best <= size else f"the optimum, {best}, is not from {bound} to {size}",
        size,
        best,
        bound,
        max((Fraction(checks.extra, checks.leaves) for checks in rounds), default=Fraction(0)),
        frozenset(goals | {"worse"} if size > best else goals),
    )


def hunt(instances: int, seed: int = 0, *, epsilon: float = DEFAULT_EPSILON) -> Iterator[Findings]:
    """Examine `instances` instances, yielding the same growing `Findings` after each.

    A quarter are new. The rest are mutations of those that reached each step, loaded COVER most,
    or ended farthest from the optimum.

    >>> *_, findings = hunt(5)
    >>> findings.tried, findings.faults
    (5, [])
    """
    if type(instances) is not int or instances < 1:
        raise InputError(f"a hunt needs at least one instance, not {shown(instances)}")
    return _hunt(instances, seeded(seed), check_epsilon(epsilon))


def _hunt(instances: int, rng: Random, epsilon: float) -> Iterator[Findings]:
    findings, stock = Findings(), _Stock(rng)
    while findings.tried < instances:
        outcome = examine(stock.next_instance(), epsilon, findings.tried % _AUDIT_EVERY == 0)
        findings.tried += 1
        if outcome.fault:
            findings.failed += 1
            if len(findings.faults) < _MOST_FAULTS:
                findings.faults.append(_shrunk(outcome, epsilon, lambda o: o.fault is not None))
        else:
            findings.reached.update(sorted(outcome.goals))
            findings.worst = _record(findings.worst, outcome, epsilon, lambda o: o.ratio)
            findings.heaviest = _record(findings.heaviest, outcome, epsilon, lambda o: o.load)
            stock.offer(outcome)
        yield findings


def _record(
    holder: Outcome | None, outcome: Outcome, epsilon: float, score: Callable[[Outcome], Fraction]
) -> Outcome:
    if holder is None:
        return outcome  # every instance has the least score, so shrinking would leave nothing
    if score(holder) >= score(outcome):
        return holder
    return _shrunk(outcome, epsilon, lambda trial: score(trial) >= score(outcome))


def _shrunk(outcome: Outcome, epsilon: float, still: Callable[[Outcome], bool]) -> Outcome:
    trials = shrink_while(outcome.instance, lambda trial: still(examine(trial, epsilon)))
    return examine(replace(deque(trials, maxlen=1)[0], name=""), epsilon)


class _Stock:
    """The instances worth mutating."""

    def __init__(self, rng: Random) -> None:
        self._rng = rng
        self._latest: dict[str, Instance] = {}
        self._bad: list[tuple[Fraction, Instance]] = []
        self._heavy: list[tuple[Fraction, Instance]] = []

    def next_instance(self) -> Instance:
        rng = self._rng
        source = rng.randrange(4) if self._latest else 0
        if source == 0:
            instance = fresh_instance(rng)
            return with_base_cycle(instance, rng) if rng.random() < 0.05 else instance
        if source == 1:
            return mutate(rng.choice(list(self._latest.values())), rng)
        return mutate(rng.choice(self._bad if source == 2 else self._heavy)[1], rng)

    def offer(self, outcome: Outcome) -> None:
        if len(outcome.instance.tree) < _LARGEST:
            self._latest.update(dict.fromkeys(sorted(outcome.goals), outcome.instance))
            # The half keeps tiny instances at 3/2, which lead nowhere, from filling the pool.
            promise = outcome.size / (outcome.optimum + Fraction(1, 2))
            self._challenge(self._bad, promise, outcome.instance)
            self._challenge(self._heavy, outcome.load, outcome.instance)

    def _challenge(
        self, pool: list[tuple[Fraction, Instance]], score: Fraction, instance: Instance
    ) -> None:
        """Against one member at random, and a tie wins, so the pool drifts and stays varied."""
        if len(pool) < _POOL:
            pool.append((score, instance))
        elif score >= pool[place := self._rng.randrange(_POOL)][0]:
            pool[place] = score, instance
