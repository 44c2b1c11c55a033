"""Key press to paint in headless Chromium: our page against a plain server callback."""

import logging
import random
import statistics
import time
from contextlib import contextmanager
from threading import Thread

from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.wait import WebDriverWait
from werkzeug.serving import make_server

from algorithm import approx
from algorithm.lab.generators import generate
from tests.benchmarks.plain_app import listen_for_keys, plain_app
from tests.benchmarks.report import row, table, verdict
from tests.browser.chromium import launch
from visualizer.app import create_app

TARGETS = {50: 1, 500: 2, 5_000: 15}
PRESSES = 21
TURNS = 5
PATIENCE = 120

# From the key's own timestamp to the end of the frame after data-step changed.
_STOPWATCH = """
window.laps = [];
let started = null;
addEventListener("keydown", (event) => (started = event.timeStamp), true);
addEventListener("input", (event) => (started = event.timeStamp), true);
new MutationObserver(() => {
    const from = started;
    started = null;
    if (from) requestAnimationFrame(() => setTimeout(() => laps.push(performance.now() - from)));
}).observe(document.getElementById("player"), {attributeFilter: ["data-step"]});
"""
_AWAIT_LAP = """
const [count, done] = arguments;
const poll = () => (laps.length >= count ? done() : setTimeout(poll, 20));
poll();
"""
_JUMP = """
const slider = document.getElementById("timeline");
slider.value = arguments[0];
slider.dispatchEvent(new Event("input", {bubbles: true}));
"""


def main() -> None:
    logging.getLogger("werkzeug").setLevel(logging.ERROR)
    columns = ("opens in, s", "step, ms", "jump, ms", "plain callback, ms", "faster by", "target")
    table("Key press to paint (medians)", "instance", *columns)
    with launch() as driver:
        driver.set_script_timeout(PATIENCE)
        screen = {"width": 1366, "height": 768, "deviceScaleFactor": 1, "mobile": False}
        driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", screen)
        for family in ("random", "hung"):
            for vertices, target in TARGETS.items():
                instance = generate(family, vertices, seed=1)
                steps = sum(1 for _ in approx(instance))
                first = max(0, min(steps // 4, steps - PRESSES - 1))
                run = (driver, instance, first, steps)
                turns = [(*_time_ours(*run), _time_plain(*run)) for _ in range(TURNS)]
                opens, ours, jump, plain = map(statistics.median, zip(*turns, strict=True))
                outcome = f"{target}×, {verdict(plain >= target * ours)}"
                times = (f"{value:,.0f}" for value in (ours, jump, plain))
                row(
                    f"{family}, {vertices:,}",
                    f"{opens:.1f}",
                    *times,
                    f"{plain / ours:.1f}×",
                    outcome,
                )


def _time_ours(driver, instance, first, steps):
    started = time.perf_counter()
    with _served(create_app(instance)) as url:
        driver.get(f"{url}#step={first}")
        _await_step(driver, first)
        opens = time.perf_counter() - started
        driver.execute_script(_STOPWATCH)
        stepping = _median(driver, [_press] * min(PRESSES, steps - first - 1))
        targets = random.Random(0).sample(range(steps), min(PRESSES, steps))
        jumps = [lambda driver, step=step: driver.execute_script(_JUMP, step) for step in targets]
        return opens, stepping, _median(driver, jumps)


def _time_plain(driver, instance, first, steps):
    with _served(plain_app(instance)) as url:
        driver.get(url)
        drawn = "return document.querySelector('.js-plotly-plot')?.layout?.meta === 0"
        WebDriverWait(driver, PATIENCE).until(lambda _: driver.execute_script(drawn))
        listen_for_keys(driver, first)
        if first:
            _await_step(driver, first)
        driver.execute_script(_STOPWATCH)
        return _median(driver, [_press] * min(PRESSES, steps - first - 1))


def _press(driver):
    ActionChains(driver).send_keys(Keys.RIGHT).perform()


def _median(driver, actions):
    driver.execute_script("laps.length = 0")
    for count, act in enumerate(actions, start=1):
        time.sleep(0.1)
        act(driver)
        driver.execute_async_script(_AWAIT_LAP, count)
    return statistics.median(driver.execute_script("return laps"))


def _await_step(driver, step):
    script = "return document.getElementById('player')?.dataset.step"
    wait = WebDriverWait(driver, PATIENCE, poll_frequency=0.05)
    wait.until(lambda _: driver.execute_script(script) == str(step))


@contextmanager
def _served(app):
    server = make_server("127.0.0.1", 0, app.server, threaded=True)
    Thread(target=server.serve_forever, daemon=True).start()
    try:
        yield f"http://127.0.0.1:{server.port}/"
    finally:
        server.shutdown()
