"""What the commands that run one instance to its end have in common."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import chain

from algorithm.instance import Instance


@contextmanager
def collector_paused() -> Iterator[None]:
    """A large run makes millions of objects that outlive it; scanning them only costs time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def vertex_count(instance: Instance) -> int:
    return len({instance.root, *chain.from_iterable(instance.tree)})
