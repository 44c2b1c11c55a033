"""A log–log line plot as SVG, written directly so that no image library is needed."""

import math
from collections.abc import Iterator, Mapping

Curve = Mapping[int, float]

_LEFT, _RIGHT, _TOP, _BOTTOM = 60, 580, 40, 370
_COLOURS = ("#0072b2", "#009e73", "#d55e00", "#cc79a7", "#e69f00", "#56b4e9", "#000", "#777")


def log_log(title: str, ours: Mapping[str, Curve], peers: Mapping[str, Curve]) -> str:
    """Seconds against vertices. The peers' lines are dashed."""
    curves = {**ours, **peers}
    across = _Axis([x for curve in curves.values() for x in curve], _LEFT, _RIGHT)
    upward = _Axis([y for curve in curves.values() for y in curve.values()], _BOTTOM, _TOP)
    parts = [
        '<svg xmlns="http://www.w3.org/2000/svg" width="760" height="420" '
        'font-family="sans-serif" font-size="13">',
        '<rect width="760" height="420" fill="#fff"/>',
        f'<text x="{_LEFT}" y="22" font-weight="bold">{title}</text>',
        f'<text x="{(_LEFT + _RIGHT) / 2}" y="408" text-anchor="middle">vertices</text>',
        *_grid(across, upward),
    ]
    for place, (name, curve) in enumerate(curves.items()):
        colour, level = _COLOURS[place % len(_COLOURS)], _TOP + 10 + 22 * place
        pen = f'fill="none" stroke="{colour}" stroke-width="2"'
        pen += ' stroke-dasharray="6 4"' if name in peers else ""
        points = [(across.at(x), upward.at(y)) for x, y in sorted(curve.items())]
        parts += [
            f'<polyline points="{" ".join(f"{x},{y}" for x, y in points)}" {pen}/>',
            *(f'<circle cx="{x}" cy="{y}" r="3" fill="{colour}"/>' for x, y in points),
            f'<path d="M{_RIGHT + 20},{level}h26" {pen}/>',
            f'<text x="{_RIGHT + 52}" y="{level + 4}">{name}</text>',
        ]
    return "\n".join([*parts, "</svg>\n"])


class _Axis:
    def __init__(self, values: list[float], start: int, stop: int) -> None:
        self._low = math.floor(math.log10(min(values)))
        self._high = math.ceil(math.log10(max(values)))
        self._start, self._stop = start, stop
        self.ticks = [10.0**power for power in range(self._low, self._high + 1)]

    def at(self, value: float) -> float:
        share = (math.log10(value) - self._low) / (self._high - self._low)
        return round(self._start + share * (self._stop - self._start), 1)


def _grid(across: _Axis, upward: _Axis) -> Iterator[str]:
    for tick in across.ticks:
        x = across.at(tick)
        yield f'<path d="M{x},{_TOP}V{_BOTTOM}" stroke="#ddd"/>'
        yield f'<text x="{x}" y="{_BOTTOM + 18}" text-anchor="middle">{tick:,g}</text>'
    for tick in upward.ticks:
        y = upward.at(tick)
        yield f'<path d="M{_LEFT},{y}H{_RIGHT}" stroke="#ddd"/>'
        yield f'<text x="{_LEFT - 8}" y="{y + 4}" text-anchor="end">{tick:g} s</text>'
