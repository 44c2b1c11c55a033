"""Long work runs in a process of its own, where it cannot hold up other users, and can be ended."""

import contextlib
import json
import os
import subprocess
import sys
from threading import BoundedSemaphore

from visualizer.actions import MOST_SECONDS, perform
from visualizer.stories import to_text

_TIMEOUT = 3 * MOST_SECONDS
_PLACES = BoundedSemaphore(3)


def perform_apart(request: str) -> str:
    """As `perform`. With no place free it says so at once: waiting would tie up a server thread."""
    if not _PLACES.acquire(blocking=False):
        return to_text({"busy": True})
    try:
        command = [sys.executable, "-P", "-m", __name__]
        done = subprocess.run(
            command, input=request.encode(), stdout=subprocess.PIPE, timeout=_TIMEOUT, check=True
        )
    except subprocess.TimeoutExpired:
        return to_text({"error": f"gave up after {_TIMEOUT:g} seconds; try the command line"})
    finally:
        _PLACES.release()
    return done.stdout.decode()


if __name__ == "__main__":
    if hasattr(os, "nice"):
        os.nice(5)
    with contextlib.suppress(KeyboardInterrupt):
        sys.stdout.write(perform(json.loads(sys.stdin.buffer.read())))
