"""A tree too large for the screen is folded around the work."""

from selenium.webdriver import Keys

from algorithm import approx
from algorithm.lab.generators import generate
from algorithm.verifier import survey
from tests.browser.page import Page
from tests.page.runs import steps_of

MOST_READABLE = 150
_NODES = """return [...tapviz.state.scene.nodes.values()].map(({ kind, vertex, hidden, x, y,
    halfHeight }) => ({ kind, vertex, hidden, x, y, halfHeight }))"""
_MARKS_ON_TIMELINE = """
const context = document.getElementById("marks").getContext("2d");
const { width, height } = context.canvas;
const painted = context.getImageData(0, Math.round(0.64 * height), width, 1).data
  .filter((_, index) => index % 4 === 3);
return painted.filter((alpha, x) => alpha > 230 && !(painted[x - 1] > 230)).length;
"""


def test_a_large_run_follows_the_work_and_counts_the_rest(page: Page) -> None:
    instance = generate("hung", 5000, 1)
    events = list(approx(instance))
    page.visit(lesson="problem")
    page.open_file("large.json", instance.to_dict())
    assert page.steps == len(events) > page.box("#timeline")["width"]
    assert 50 < page.js(_MARKS_ON_TIMELINE) < len(events) / 2
    names = page.names
    for near in (len(events) // 2, len(events) // 9):
        page.point_at(page.slider_spot(near), click=True)
        step = next(step for step in steps_of("chains", events) if step > page.step)
        page.press(Keys.RIGHT * (step - page.step))
        nodes, picture = page.js(_NODES), page.picture()
        merged = sum(len(events[k].vertices) - 1 for k in steps_of("contract", events[:step]))
        standing = sum(node["hidden"] + (node["kind"] == "vertex") for node in nodes)
        assert standing == len(names) - merged and len(nodes) < MOST_READABLE
        assert {name for chain in events[step].chains for name in chain.path} <= set(page.labels())
        assert page.roles()["upper-edge"] == set(events[step].upper_edges)
        assert page.shows("#overview")
        page.press(Keys.RIGHT * 3)
        page.press(Keys.LEFT * 3)
        assert page.picture() == picture

    page.click("#tab-terms")
    page.click("#term-leaf")
    lit = page.until(lambda: page.lit("vertex"))
    assert set(events[step - 1].leaves) <= lit
    assert f"{len(survey(events, step)['leaves']):,}" in page.text("#definition")
    page.press(Keys.END)
    assert page.kind == "done" and len(page.js(_NODES)) < MOST_READABLE


def test_folds_open_by_click_overview_search_and_unfold(page: Page) -> None:
    def shown() -> set[int]:
        return {node["vertex"] for node in page.js(_NODES) if node["kind"] == "vertex"}

    page.visit_run(generate("random", 400, 1))
    names, at_first = page.names, shown()
    fold = max((n for n in page.js(_NODES) if n["kind"] == "vertex"), key=lambda n: n["hidden"])
    page.point_at(page.in_drawing(fold["x"], fold["y"] + 2 * fold["halfHeight"]), click=True)
    assert fold["vertex"] + 1 in shown() - at_first
    page.click("#fit")
    assert shown() == at_first
    page.click("#overview")
    assert shown() - at_first
    hidden = max(set(range(len(names))) - shown())
    page.click("#tab-inspect")
    page.type("#find-name", names[hidden] + Keys.ENTER)
    assert hidden in shown() and page.lit("vertex") == {names[hidden]}
    page.click("#unfold")
    assert len(shown()) == len(names) and not page.shows("#overview")
    page.pick_lesson("tour")
    assert not page.shows("#overview") and not page.shows("#unfold")
