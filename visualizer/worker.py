"""Long work runs in a process of its own, where it cannot hold up other users, and can be ended."""

import json
import os
import subprocess
import sys
from threading import BoundedSemaphore

from visualizer.actions import MOST_SECONDS, perform
from visualizer.stories import to_text

_TIMEOUT = 3 * MOST_SECONDS
_PLACES = BoundedSemaphore(3)
_running: set[subprocess.Popen[bytes]] = set()


def perform_apart(request: str) -> str:
    """As `perform`. With no place free it says so at once: waiting would tie up a server thread."""
    if not _PLACES.acquire(blocking=False):
        return to_text({"busy": True})
    try:
        return _run_worker(request)
    finally:
        _PLACES.release()


def _run_worker(request: str) -> str:
    command, pipe = [sys.executable, "-P", "-m", __name__], subprocess.PIPE
    # In a session of its own it misses the terminal's Ctrl-C; the server ends it instead.
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, start_new_session=True) as worker:
        _running.add(worker)
        try:
            reply, _ = worker.communicate(request.encode(), timeout=_TIMEOUT)
        except subprocess.TimeoutExpired:
            worker.kill()
            return to_text({"error": f"gave up after {_TIMEOUT:g} seconds; try the command line"})
        finally:
            _running.remove(worker)
    if worker.returncode:
        return to_text({"error": "the work was cut short; the server's terminal may say why"})
    return reply.decode()


def end_workers() -> None:
    for worker in list(_running):
        worker.kill()


if __name__ == "__main__":
    if hasattr(os, "nice"):
        os.nice(5)
    sys.stdout.write(perform(json.loads(sys.stdin.buffer.read())))
