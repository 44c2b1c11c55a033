"""A class at once: 100 clients on loopback, alone and then beside the largest upload allowed."""

import base64
import re
import statistics
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from threading import Barrier

from algorithm.formats import PAGE_LIMITS, write_json
from algorithm.lab.generators import generate
from tests.benchmarks.report import row, table
from tests.page.serving import Server, serving
from visualizer.frame import ASSETS
from visualizer.lessons import examples

CLIENTS = 100


def main() -> None:
    huge = write_json(generate("random", PAGE_LIMITS.vertices, seed=1)).encode()
    upload = {"action": "file", "filename": "huge.json", "data": base64.b64encode(huge).decode()}
    columns = ("errors", "saw another's instance", "median, s", "slowest, s")
    table(
        f"{CLIENTS} clients each load the page, a lesson and an instance of their own", "", *columns
    )
    with serving() as server, ThreadPoolExecutor(CLIENTS + 1) as pool:
        row("alone", *_class_of(server, pool))
        uploading = pool.submit(lambda: server.ask(**upload)["result"]["title"])
        row(f"beside a {PAGE_LIMITS.vertices:,}-vertex upload", *_class_of(server, pool))
        uploading.result()
        started, waits = time.perf_counter(), []
        uploading = pool.submit(lambda: server.ask(**upload)["result"]["title"])
        while not uploading.done():
            waits.append(_timed(lambda: server.ask(action="lesson", name="tour")))
            time.sleep(0.05)
        uploading.result()
    print(
        f"\nThe upload alone takes {time.perf_counter() - started:.1f} s. Meanwhile a lesson opens "
        f"in {statistics.median(waits) * 1000:.0f} ms, at worst {max(waits) * 1000:.0f} ms."
    )


def _class_of(server: Server, pool: ThreadPoolExecutor) -> tuple[object, ...]:
    bell, lessons = Barrier(CLIENTS), list(examples())
    visits = [
        pool.submit(_visit, server, bell, lessons[seat % len(lessons)], seat)
        for seat in range(CLIENTS)
    ]
    done = [visit.result() for visit in visits if not visit.exception()]
    seconds = [took for took, _ in done]
    mixed = sum(not own for _, own in done)
    return CLIENTS - len(done), mixed, f"{statistics.median(seconds):.1f}", f"{max(seconds):.1f}"


def _visit(server: Server, bell: Barrier, lesson: str, seat: int) -> tuple[float, bool]:
    """All that a browser with an empty cache fetches."""
    mine = replace(generate("chain-rich", 30, seed=seat), name=f"seat {seat}").to_dict()
    modules = [f"assets/{path.relative_to(ASSETS).as_posix()}" for path in ASSETS.glob("*/*.mjs")]
    bell.wait()
    started = time.perf_counter()
    linked = re.findall(r'(?:src|href)="/?([^"]+)"', server.get().decode())
    for path in (*linked, *modules, "_dash-layout", "_dash-dependencies"):
        server.get(path)
    opened = server.ask(action="lesson", name=lesson)["result"]
    edited = server.ask(action="run", instance=mine)["result"]
    own = opened["lesson"] == lesson and edited["events"][0]["instance"] == mine
    return time.perf_counter() - started, own


def _timed(action) -> float:
    started = time.perf_counter()
    action()
    return time.perf_counter() - started
