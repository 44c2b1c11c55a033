"""The WSGI object, as another server would use it."""

import gzip
import re

import pytest
from flask.testing import FlaskClient

from algorithm.formats import PAGE_LIMITS
from tests.page.runs import PATH
from tests.page.serving import callback_body, reply_of
from visualizer.frame import PLOTLY_JS
from visualizer.wsgi import application

CALLBACKS = "/_dash-update-component"


@pytest.fixture
def client() -> FlaskClient:
    return application.test_client()


def test_all_that_the_page_refers_to_is_served_from_here(client: FlaskClient) -> None:
    index = client.get("/")
    addresses = re.findall(r'(?:src|href)="([^"]+)"', index.text)
    assert sum(".mjs" in address for address in addresses) == 1
    for address in addresses:
        assert "//" not in address
        with client.get(address) as response:
            assert response.status_code == 200 and response.mimetype != "text/html", address
    assert "Set-Cookie" not in index.headers


def test_plotly_is_compressed_for_those_who_can_unpack_it(client: FlaskClient) -> None:
    packed = client.get("/plotly.min.js", headers={"Accept-Encoding": "gzip"})
    assert packed.content_encoding == "gzip"
    assert (
        gzip.decompress(packed.data) == client.get("/plotly.min.js").data == PLOTLY_JS.read_bytes()
    )


def test_a_fault_of_ours_is_a_message_and_the_next_request_works(
    client: FlaskClient, monkeypatch: pytest.MonkeyPatch
) -> None:
    body = callback_body({"action": "run", "instance": PATH})
    with monkeypatch.context() as patch:
        patch.setattr("visualizer.desk.perform", lambda _: 1 / 0)
        assert "ZeroDivisionError" in reply_of(client.post(CALLBACKS, json=body).json)["error"]
    assert reply_of(client.post(CALLBACKS, json=body).json)["result"]["title"] == "path"


def test_a_request_far_beyond_any_upload_is_refused_unread(client: FlaskClient) -> None:
    body = b" " * 4 * PAGE_LIMITS.size
    assert client.post(CALLBACKS, data=body, content_type="application/json").status_code == 413
