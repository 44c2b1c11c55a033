"""The Dash app. Its callbacks carry requests and replies; stepping happens in the browser."""

import gzip
import logging
import mimetypes
from functools import cache

import flask
from dash import Dash, Input, Output, dcc, html

from algorithm import Instance
from algorithm.formats import PAGE_LIMITS
from algorithm.lab.generators import FAMILIES
from algorithm.lab.goals import GOALS
from visualizer.desk import Desk
from visualizer.frame import ASSETS, PLOTLY_JS, frame, handbook
from visualizer.stories import Options, to_text

# Each lane carries one request at a time, so a long comparison does not hold up an edit.
LANES = ("story", "probe", "job")
_DAY = 24 * 60 * 60


def create_app(home: Instance | None = None, options: Options | None = None) -> Dash:
    """The app opens on `home`, or else on the first lesson."""
    mimetypes.add_type("text/javascript", ".mjs")  # Windows may not know it
    desk = Desk(home, options or Options())
    app = Dash(
        __name__,
        title="tapviz",
        update_title="",
        assets_folder=str(ASSETS),
        assets_ignore=r"^(?!main\.).*\.mjs$",  # main.mjs imports the other modules
        external_scripts=["plotly.min.js"],
    )
    # An upload travels as Base64 inside JSON.
    app.server.config["MAX_CONTENT_LENGTH"] = 3 * PAGE_LIMITS.size
    app.server.add_url_rule("/plotly.min.js", view_func=_plotly_js)
    catalogue = {
        "lessons": [(one.name, one.title, one.group) for one in desk.lessons.values()],
        "families": FAMILIES,
        "goals": GOALS,
        "mostBytes": PAGE_LIMITS.size,
    }
    stores = [dcc.Store(id=f"{part}-{lane}") for lane in LANES for part in ("request", "reply")]
    handbook_store = dcc.Store(id="handbook", data=to_text(handbook() | catalogue))
    app.layout = html.Div([frame(), handbook_store, *stores])
    _call_script(app, "start", Input("handbook", "data"), at_load=True)
    for lane in LANES:
        _add_lane(app, desk, lane)
    return app


def _plotly_js() -> flask.Response:
    """Most of the page's weight, so it is compressed for a class on one wireless network."""
    packed = flask.request.accept_encodings.quality("gzip") > 0
    headers = {"Cache-Control": f"max-age={_DAY}", "Vary": "Accept-Encoding"}
    if packed:
        headers["Content-Encoding"] = "gzip"
    body = _packed_plotly_js() if packed else PLOTLY_JS.read_bytes()
    return flask.Response(body, headers=headers, mimetype="text/javascript")


@cache
def _packed_plotly_js() -> bytes:
    return gzip.compress(PLOTLY_JS.read_bytes(), compresslevel=3)


def _add_lane(app: Dash, desk: Desk, lane: str) -> None:
    @app.callback(
        Output(f"reply-{lane}", "data"),
        Input(f"request-{lane}", "data"),
        prevent_initial_call=True,
    )
    def answer(request: tuple[int, str]) -> tuple[int, str]:
        ticket, text = request
        try:
            return ticket, desk.answer(text)
        except Exception as error:
            logging.getLogger(__name__).exception("a request failed")
            return ticket, to_text({"error": f"a fault in tapviz: {error!r}"})

    _call_script(app, f"replied.bind(null, '{lane}')", Input(f"reply-{lane}", "data"))


def _call_script(app: Dash, function: str, source: Input, *, at_load: bool = False) -> None:
    """Hand a store's value to `main.mjs`, which as a module may load after Dash has started."""
    app.clientside_callback(  # type: ignore[no-untyped-call]
        f"""function (value) {{
            const call = () => window.tapviz.{function}(value);
            window.tapviz ? call() : window.addEventListener("tapviz-loaded", call);
        }}""",
        source,
        prevent_initial_call=not at_load,
    )
