"""How each role is drawn. Roles that meet on screen differ in dash or weight, not colour alone."""

from typing import Literal, NamedTuple


class Role(NamedTuple):
    """`colour` is a key of the palettes. A `tag` is written beside the link; `term` defines it."""

    on: Literal["link", "vertex", "edge", "area"]
    label: str
    colour: str
    width: float = 0
    dash: str = ""
    term: str = ""
    tag: str = ""


_LONG, _SHORT, _DOTS, _DASH_DOT = "14px,6px", "7px,5px", "3px,4px", "11px,4px,3px,4px"

# Later roles are drawn over earlier ones.
ROLES = {
    "group": Role("area", "contracted", "group", term="contraction"),
    "component": Role("area", "component", "component", term="component"),
    "upper": Role("area", "upper part", "blue-tint", term="upper-part"),
    "middle": Role("area", "middle part", "amber-tint", term="middle-part"),
    "lower": Role("area", "lower part", "green-tint", term="lower-part"),
    "spotlight": Role("link", "", "glow-soft", 17),
    "new": Role("link", "new in this step", "glow", 11),
    "idle": Role("link", "other link", "idle", 1.5, "5px,4px", "link"),
    "whisker": Role("link", "more links, not drawn", "idle", 2.2, "2px,3px"),
    "candidate": Role("link", "link", "blue", 2, _SHORT, "link"),
    "faded-edge": Role("edge", "", "faint", 2),
    "tree-edge": Role("edge", "tree edge", "ink", 2.4, term="bridge"),
    "cycle-edge": Role("link", "on a cycle of the base graph", "slate", 5),
    "on-cycle": Role("edge", "", "slate", 5),
    "covered-edge": Role("edge", "covered", "green", 5, term="cover"),
    "free-edge": Role("edge", "covered for free", "green", 7, _SHORT, "isolated"),
    "credit-edge": Role("edge", "treated as covered", "amber", 7, _SHORT, "repair"),
    "uncoverable": Role("edge", "no link covers it", "red", 6, term="bridge"),
    "witness": Role("link", "", "slate", 2.4, _DOTS),
    "escape": Role("link", "leads out", "amber", 3, _LONG, "l-closed"),
    "prime": Role("link", "prime edge", "purple", 3, _DOTS, "prime"),
    "prime2": Role("link", "prime edge, type 2", "purple", 3, _DASH_DOT, "prime"),
    "upper-edge": Role("link", "upper-edge", "blue", 2.8, _LONG, "upper-edge"),
    "lower-edge": Role("link", "lower-edge", "green", 2.8, _DASH_DOT, "lower-edge"),
    "swing": Role("link", "swing", "purple", 3.6, term="swing", tag="swing"),
    "solo": Role("link", "solo (a swing edge)", "red", 7, term="solo", tag="solo"),
    "binding": Role("link", "binding", "brown", 4.5, _DOTS, "binding", "binding"),
    "pair": Role("link", "pair in reserve", "purple", 4, _LONG, "repair"),
    "dropped": Role("link", "dropped", "red", 2.6, _DOTS, "redundant", "✕"),
    "chosen": Role("link", "chosen", "blue", 3.6),
    "matching": Role("link", "matching M*", "blue", 6, term="matching"),
    "e1": Role("link", "rest of E₁", "blue", 2.6, term="phases"),
    "e2": Role("link", "E₂", "red", 4.5, _LONG, "phases", "E₂"),
    "e3": Role("link", "E₃", "purple", 4.5, _DOTS, "phases", "E₃"),
    "closing": Role("link", "closing link", "brown", 4.5, _DASH_DOT, "succeeding"),
    "exact": Role("link", "exact cover", "blue", 4, term="succeeding"),
    "shared": Role("link", "in both", "slate", 2.4),
    "only-ours": Role("link", "only ours", "red", 5),
    "only-theirs": Role("link", "only the other's", "blue", 5, _SHORT),
    "badge": Role("vertex", "how many it holds", "slate", term="contraction"),
    "part": Role("vertex", "", "blue-tint", 2),
    "unmatched": Role("vertex", "unmatched leaf", "amber-tint", 3, _DOTS, "matching"),
    "among": Role("vertex", "where the link may start", "glow", 3, term="high"),
    "focus": Role("vertex", "", "ink", 3),
}

# The strong colours follow Okabe and Ito's colour-blind-safe set, darkened for a projector.
PALETTES = {
    "light": {
        "paper": "#ffffff",
        "ink": "#1d2733",
        "slate": "#5d6b7a",
        "idle": "#a9b5c2",
        "faint": "#c5cdd7",
        "blue": "#0067a8",
        "green": "#008a63",
        "amber": "#c47f00",
        "red": "#d1440a",
        "purple": "#a2399a",
        "brown": "#6b4410",
        "blue-tint": "#bfe0f7",
        "green-tint": "#b5e8d3",
        "amber-tint": "#ffdf9e",
        "glow": "#ffec80",
        "glow-soft": "#ffc7ad",
        "group": "#e2defa",
        "component": "#e9edf2",
    },
    "dark": {
        "paper": "#141a22",
        "ink": "#e9eef4",
        "slate": "#9aa8b8",
        "idle": "#586678",
        "faint": "#3b4654",
        "blue": "#62b8f5",
        "green": "#35cf9d",
        "amber": "#f0b13c",
        "red": "#ff8552",
        "purple": "#e893dc",
        "brown": "#e6d3a8",
        "blue-tint": "#1f4a6b",
        "green-tint": "#175240",
        "amber-tint": "#664a12",
        "glow": "#6e6112",
        "glow-soft": "#5e3626",
        "group": "#332f55",
        "component": "#252e3a",
    },
}
