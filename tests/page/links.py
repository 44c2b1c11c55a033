"""Share links made without the code under test."""

import base64
import zlib

# Links like this one are in people's notes and slides. Never change it: every release must open it.
FROZEN_TOKEN = (
    "1.eJxNi0EKAjEMRa8ifx1EBDc9gJcoXXSGLoo1HdJ04zALvY3n8CaexFBB3CTvJf-vyNw08pzgVnC82sZZ6i3x7vUE"
    "QWpVO4mhSrKv90MiAnmbhOn9uP9kHjQbNe0TQiCUzJc2eiP5nxELbIS0tFwqwx32xxNhiaI5FjiVnkylc_rK9gHuEz"
    "dL"
)
FROZEN_RUN = {
    "instance": {
        "name": "Frozen é",
        "root": "r",
        "tree": [["r", "a"], ["a", "b₁"], ["a", "c"], ["c", "stub"]],
        "links": [["b₁", "c"], ["c", "r"]],
    },
    "epsilon": 0.25,
    "partial": True,
    "prune": True,
}


def token_of(data: bytes) -> str:
    return "1." + base64.urlsafe_b64encode(zlib.compress(data)).decode().rstrip("=")
