"""Dash's test browser, as a headless Chromium that can reach nothing but loopback."""

import os
import shutil

import pytest
from dash.testing.composite import DashComposite
from selenium import webdriver

_NAMES = (
    "chromium",
    "chromium-browser",
    "google-chrome",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
)
_FLAGS = (
    "--headless=new",
    "--window-size=1500,1300",
    "--disable-dev-shm-usage",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--disable-gpu",
    "--no-first-run",
    "--disable-features=BackForwardCache",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
)


class LoopbackChromium(DashComposite):
    def get_webdriver(self) -> webdriver.Chrome:
        return launch(record_requests=True)


def launch(*, record_requests: bool = False) -> webdriver.Chrome:
    options = webdriver.ChromeOptions()
    options.binary_location = _find(*_NAMES)
    for flag in _FLAGS:
        options.add_argument(flag)
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    if record_requests:
        options.set_capability("goog:loggingPrefs", {"browser": "SEVERE", "performance": "INFO"})
        options.add_experimental_option("perfLoggingPrefs", {"enablePage": False})
    return webdriver.Chrome(options, webdriver.ChromeService(_find("chromedriver")))


def _find(*names: str) -> str:
    for path in filter(None, map(shutil.which, names)):
        return path
    pytest.fail(f"{names[0]} is not on the PATH; `./run test` installs it, or says how to")
