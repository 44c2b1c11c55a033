"""The offline file holds all that it needs."""

import base64
import json
import re

import pytest
from bs4 import BeautifulSoup

from algorithm import Instance, UncoverableError
from tests.page.runs import HOSTILE, INFEASIBLE, Json, as_dicts, events_of
from visualizer.frame import ASSETS
from visualizer.offline import STORY_SLOT, export_html, page_template


def exported(instance: Json, *, partial: bool = False) -> BeautifulSoup:
    html = export_html(Instance.from_dict(instance), epsilon=0.5, partial=partial, prune=True)
    return BeautifulSoup(html, "html.parser")


def test_the_story_is_in_the_page_whatever_its_names_are() -> None:
    page = exported(HOSTILE)
    story = page.find(id="story").string
    assert "<" not in story and page.find("img") is None
    assert json.loads(story)["events"] == as_dicts(events_of(HOSTILE, epsilon=0.5, prune=True))
    assert all(page.find(id=name) for name in ("player", "tree", "narration"))


def test_the_page_refers_to_no_other_file() -> None:
    page = exported(HOSTILE)
    assert page.select("[src], [href]:not([href^='data:'])") == []
    assert not re.search(r"@import|url\((?!.?data:)", page.style.string)
    modules = json.loads(page.find(type="importmap").string)["imports"]
    assert len(modules) == len(list(ASSETS.rglob("*.mjs"))), "two modules have one file name"
    sources = (base64.b64decode(url.partition(",")[2]).decode() for url in modules.values())
    imported = {name for source in sources for name in re.findall(r'"([^"]+\.mjs)"', source)}
    assert imported == set(modules) - {"main.mjs"}


def test_the_template_has_one_place_for_the_story() -> None:
    assert page_template().count(STORY_SLOT) == 1


def test_an_infeasible_instance_is_exported_only_in_part() -> None:
    with pytest.raises(UncoverableError, match="stub"):
        exported(INFEASIBLE)
    story = json.loads(exported(INFEASIBLE, partial=True).find(id="story").string)
    assert story["events"][-1]["kind"] == "done"
