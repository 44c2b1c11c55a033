"""The entry points: from events, or from the bytes of a trace, to a verdict."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from algorithm.errors import InputError
from algorithm.events import Event
from algorithm.trace import parse_event, read_trace
from algorithm.verifier.faults import Wrong
from algorithm.verifier.loop import check_run
from algorithm.verifier.replay import CutOff, Replay


@dataclass(frozen=True, kw_only=True)
class Verdict:
    """`ok` if the trace is `complete` (it reaches `done`) and all of it is right.

    `checked` events were found right. `step` is the index of the first wrong one, if there is
    one. `reason` says in a sentence what was found.
    """

    ok: bool
    step: int | None
    reason: str
    checked: int
    complete: bool


class _Stream(Iterator[Event]):
    """The events in typed form, counted as they are drawn."""

    def __init__(self, items: Iterable[Event | Mapping[str, Any]]) -> None:
        self._items = iter(items)
        self.drawn = 0
        self._seen_done = False

    def __next__(self) -> Event:
        item = next(self._items)
        self.drawn += 1
        self._seen_done |= _is_done(item)
        try:
            return item if isinstance(item, Event) else parse_event(item)
        except InputError as error:
            raise Wrong(f"The event is malformed: {error}.") from None

    def reaches_done(self) -> bool:
        return self._seen_done or any(map(_is_done, self._items))


def _is_done(item: object) -> bool:
    kind = item.get("kind") if isinstance(item, Mapping) else getattr(item, "kind", None)
    return kind == "done"


def verify(events: Iterable[Event | Mapping[str, Any]]) -> Verdict:
    """Replay the events, or their dicts, and find the first that the paper does not allow."""
    stream = _Stream(events)
    try:
        check_run(Replay(stream))
    except Wrong as fault:
        step, complete = stream.drawn - 1, stream.reaches_done()
        return Verdict(ok=False, step=step, reason=str(fault), checked=step, complete=complete)
    except CutOff:
        reason = "No event is wrong, but the trace ends before the run is done."
        return Verdict(ok=False, step=None, reason=reason, checked=stream.drawn, complete=False)
    reason = f"All {stream.drawn} events are right."
    return Verdict(ok=True, step=None, reason=reason, checked=stream.drawn, complete=True)


def verify_trace(data: bytes) -> Verdict:
    """Verify a trace file as far as it can be read. Raises InputError if it is no trace at all."""
    trace = read_trace(data)
    verdict = verify(trace.events)
    if trace.problem is None or verdict.step is not None:
        return verdict
    reason = f"No event is wrong as far as the trace can be read, but {trace.problem}."
    return replace(verdict, ok=False, reason=reason)
