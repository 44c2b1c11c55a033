"""`tapviz examples`: the names that can stand for FILE."""

import argparse

from visualizer.cli.console import Status, escaped
from visualizer.cli.options import Subparsers, add_command


def register(subparsers: Subparsers) -> None:
    add_command(subparsers, "examples", "list the built-in examples", _list_examples)


def _list_examples(_args: argparse.Namespace) -> Status:
    from visualizer.lessons import examples

    lessons = examples()
    width = max(map(len, lessons), default=0)
    for name, lesson in lessons.items():
        print(escaped(f"{name:{width}}  {lesson.title}"))
    return Status.DONE
