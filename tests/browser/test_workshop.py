"""Generating an instance, finding one that reaches a step, and shrinking it."""

from algorithm.lab.generators import generate
from tests.browser.highlights import check_step
from tests.browser.page import Page
from tests.page.runs import events_of


def test_each_family_gives_the_instance_that_python_gives(page: Page) -> None:
    page.visit(lesson="problem")
    page.click("#tab-edit")
    page.type("#vertices", "24")
    page.type("#seed", "7")
    for family in ("random", "caterpillar", "star", "chain-rich"):
        page.choose("#family", family)
        with page.new_run():
            page.click("#generate")
        assert page.instance == generate(family, 24, 7).to_dict()
    for vertices, cause in (("20001", "20,000"), ("", "whole number")):
        page.type("#vertices", vertices)
        page.click("#generate")
        assert cause in page.message()
    assert len(page.names) == 24


def test_find_and_shrink_open_at_the_step_asked_for(page: Page) -> None:
    page.visit(lesson="tour")
    tour = page.instance
    page.click("#tab-edit")
    page.choose("#goal", "repair")
    page.click("#shrink")
    assert page.message() and page.instance == tour
    page.choose("#goal", "merge")
    with page.new_run():
        page.click("#shrink")
    assert page.kind == "merge" and len(page.instance["tree"]) < len(tour["tree"])
    page.choose("#goal", "case4")
    with page.new_run():
        page.click("#find")
    assert page.kind == "case4"
    page.click("#tab-code")
    check_step(page, events_of(page.instance), page.step)
