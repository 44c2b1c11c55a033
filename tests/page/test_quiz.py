"""Predict mode marks right exactly the answers that the paper allows."""

from collections.abc import Iterator

from algorithm.events import AnyEvent, Phase1
from algorithm.verifier import survey, why_not
from tests.page.corpus import corpus
from tests.page.runs import Json


def questions(*kinds: str) -> Iterator[tuple[list[AnyEvent], int, Json, Json]]:
    """The events, the step, its question and the story. Each kind must come up."""
    asked = set()
    for events, story in corpus():
        for step, slide in enumerate(story["steps"]):
            if events[step].kind in kinds and "quiz" in slide:
                asked.add(events[step].kind)
                yield events, step, slide["quiz"], story
    assert asked == set(kinds)


def ids(quiz: Json, *, right: bool) -> set[int]:
    return {int(one["text"][2:-1]) for one in quiz["options"] if one["right"] == right}


def test_a_case_is_right_if_it_holds_at_the_vertex_asked_about() -> None:
    for events, step, quiz, _ in questions("case1", "case2", "case3", "case4"):
        findings = why_not(events, step - 1, events[step].vertex)
        assert [one["right"] for one in quiz["options"]] == [one["holds"] for one in findings]


def test_a_vertex_is_right_if_its_subtree_is_minimally_lf_closed() -> None:
    for events, step, quiz, story in questions("subtree"):
        names = story["vertices"]["name"]
        minimal = set(map(names.index, survey(events, step - 1)["minimally_lf_closed"]))
        assert ids(quiz, right=True) and ids(quiz, right=True) <= minimal
        assert not ids(quiz, right=False) & minimal


def test_a_swing_edge_is_right_if_it_is_solo_and_each_has_its_reason() -> None:
    for events, step, quiz, _ in questions("chains", "inner_chains"):
        solo, swing = set(events[step].solo), set(events[step].swing)
        assert ids(quiz, right=True) <= solo and ids(quiz, right=False) <= swing - solo
        assert bool(ids(quiz, right=True)) == bool(solo)
        assert all(one["why"] for one in quiz["options"])


def test_the_size_of_the_matching_is_the_one_right_number() -> None:
    for events, step, quiz, _ in questions("matching"):
        right = [one["text"] for one in quiz["options"] if one["right"]]
        assert right == [str(len(events[step].matching))]


def test_every_tie_for_the_highest_link_is_right() -> None:
    for events, step, quiz, _ in questions("phase1", "step3", "step4", "step5", "closure"):
        event = events[step]
        highs = (
            [*event.singles, *(pick.high for pick in event.primes)]
            if isinstance(event, Phase1)
            else [event.high]
        )
        assert quiz["highest"]["ties"] in [high.ties for high in highs]
        assert set() < ids(quiz, right=True) <= set(quiz["highest"]["ties"])
        assert not ids(quiz, right=False)
