"""CPU time (user + system), which other work on the machine disturbs less than the clock does."""

import os
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple, TypeVar

T = TypeVar("T")

# A child's peak memory starts from its parent's, so a small process stands between.
_LAUNCHER = """
import resource, subprocess, sys
with open(sys.argv[1], "wb") as output:
    subprocess.run(sys.argv[2:], stdout=output, check=True)
usage = resource.getrusage(resource.RUSAGE_CHILDREN)
print(usage.ru_utime + usage.ru_stime, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024))
"""


class Cost(NamedTuple):
    seconds: float
    memory_mb: float
    output_mb: float


def run_command(command: str, file: Path) -> Cost:
    """A whole `tapviz` process, with its bytecode cached as an installed package has it."""
    output = file.with_suffix(".out")
    environment = os.environ | {
        "PYTHONDONTWRITEBYTECODE": "",
        "PYTHONUNBUFFERED": "",
        "PYTHONPYCACHEPREFIX": str(file.parent / "bytecode"),
    }
    tapviz = [sys.executable, "-m", "visualizer", command, str(file)]
    launcher = [sys.executable, "-c", _LAUNCHER, str(output), *tapviz]
    seconds, memory = map(float, subprocess.check_output(launcher, env=environment).split())
    return Cost(seconds, memory / 1e6, output.stat().st_size / 1e6)


def run_function(function: Callable[..., T], *arguments: object) -> tuple[float, T]:
    start = time.process_time()
    result = function(*arguments)
    return time.process_time() - start, result
