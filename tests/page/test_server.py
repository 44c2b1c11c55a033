"""The real `tapviz` process, on loopback."""

import json
import os
import signal
import socket
import subprocess
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from itertools import cycle, islice
from urllib.parse import urlsplit

import psutil
import pytest
from dash.testing.wait import until

from tests.page.runs import LESSONS, PATH
from tests.page.serving import PATIENCE, TAPVIZ, Server, serving
from visualizer import server as server_module

CLASS_SIZE = 100
LONG_JOB = {"action": "find", "goal": "error", "seed": 1, "seconds": 60}


@pytest.fixture(scope="module")
def server() -> Iterator[Server]:
    with serving("solo", "--epsilon", "0.5") as running:
        yield running


def test_it_serves_the_instance_given_to_this_computer_only(server: Server) -> None:
    listening = [
        one for one in psutil.Process(server.process.pid).net_connections() if not one.raddr
    ]
    assert [tuple(one.laddr) for one in listening] == [("127.0.0.1", urlsplit(server.url).port)]
    assert b"main.mjs" in server.get() and b'"player"' in server.get("_dash-layout")
    start = server.ask(action="home")["result"]["events"][0]
    assert (start["instance"], start["epsilon"]) == (LESSONS["solo"].instance.to_dict(), 0.5)


def test_a_class_at_once_never_sees_one_anothers_instances(server: Server) -> None:
    def student(number: int, lesson: str) -> None:
        own = PATH | {"name": f"student {number}."}
        assert server.ask(action="run", instance=own)["result"]["events"][0]["instance"] == own
        for request in ({"action": "lesson", "name": lesson}, {"action": "home"}):
            story = server.ask(**request)["result"]
            wanted = LESSONS[request.get("name", "solo")].instance.to_dict()
            assert story["events"][0]["instance"] == wanted and "student" not in json.dumps(story)

    with ThreadPoolExecutor(CLASS_SIZE) as pool:
        list(pool.map(student, range(CLASS_SIZE), islice(cycle(LESSONS), CLASS_SIZE)))


@pytest.mark.parametrize("whole_group", [True, False], ids=["from a terminal", "to the server"])
def test_long_work_holds_up_neither_other_users_nor_ctrl_c(whole_group: bool) -> None:
    def long_job() -> None:
        with suppress(OSError, ValueError):  # the server goes away before it can answer
            server.ask(**LONG_JOB)

    with ThreadPoolExecutor() as pool, serving() as server:
        job = pool.submit(long_job)
        (worker,) = until(psutil.Process(server.process.pid).children, PATIENCE)
        try:
            assert server.ask(action="lesson", name="solo")["result"] and not job.done()
            (os.killpg if whole_group else os.kill)(server.process.pid, signal.SIGINT)
            assert server.process.wait(PATIENCE) in (0, 130)
            assert not worker.is_running() or worker.status() == psutil.STATUS_ZOMBIE
        finally:
            with suppress(psutil.NoSuchProcess):
                worker.kill()
        assert "Traceback" not in server.process.stderr.read()


def test_a_busy_port_gets_a_message() -> None:
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = str(taken.getsockname()[1])
        command = [*TAPVIZ, "--port", port, "--no-browser"]
        ended = subprocess.run(command, capture_output=True, text=True, timeout=PATIENCE)
    assert ended.returncode == 2 and port in ended.stderr and "Traceback" not in ended.stderr


def test_with_no_port_given_a_busy_one_is_passed_over(monkeypatch: pytest.MonkeyPatch) -> None:
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        monkeypatch.setattr(server_module, "_DEFAULT_PORTS", [port, 0])
        with server_module._listen("127.0.0.1", None) as listener:
            assert listener.getsockname()[1] != port
