"""The solver's speed: against HiGHS and networkx, and as instances grow.

Each time is the least of several turns, and the things compared take their turns alternately.
"""

from collections.abc import Iterable
from pathlib import Path
from tempfile import TemporaryDirectory

from algorithm import read, solve
from algorithm.exact import optimum
from algorithm.formats import write_json
from algorithm.lab.compare import networkx_links
from algorithm.lab.generators import FAMILIES, generate
from tests.benchmarks.measure import Cost, run_command, run_function
from tests.benchmarks.plot import log_log
from tests.benchmarks.report import row, table, verdict

PLOT = Path(__file__).parents[2] / "docs" / "images" / "solver.svg"
TURNS = 3
SEED = 1
SIZES = (1_000, 3_000, 10_000, 30_000, 100_000)
QUADRATIC = "chain-rich"
HIGHS_LIMIT = 60.0

Curve = dict[int, float]


def main() -> None:
    with TemporaryDirectory() as name:
        folder = Path(name)
        run_command("solve", _file(folder, QUADRATIC, SIZES[0]))  # fills the bytecode cache
        peers = {"HiGHS, random": _against_highs(folder), "networkx, random": _against_networkx()}
        ours = _growth(folder)
    PLOT.parent.mkdir(exist_ok=True)
    title = "CPU time of the whole tapviz solve process, and of the peers' functions alone"
    PLOT.write_text(log_log(title, ours, peers), encoding="utf-8")
    print(f"\nWrote {PLOT}")


def _file(folder: Path, family: str, vertices: int) -> Path:
    file = folder / f"{family}-{vertices}.json"
    if not file.exists():
        file.write_text(write_json(generate(family, vertices, SEED)), encoding="utf-8")
    return file


def _against_highs(folder: Path) -> Curve:
    title = "10,000 vertices: the `tapviz solve` process against HiGHS's solve alone"
    table(title, "family", "links", "tapviz", "HiGHS", "HiGHS ÷ tapviz", "at least 10")
    curve = {n: run_function(optimum, generate("random", n, SEED))[0] for n in SIZES[:2]}
    for family in FAMILIES:
        file = _file(folder, family, 10_000)
        instance, ours, theirs, proven = read(file), [], [], True
        for _ in range(TURNS):
            ours.append(run_command("solve", file).seconds)
            if proven:
                seconds, best = run_function(optimum, instance, HIGHS_LIMIT)
                theirs.append(seconds)
                proven = best.proven
        factor, stopped = min(theirs) / min(ours), "" if proven else "over "
        times = f"{min(ours):.2f} s", f"{stopped}{min(theirs):.2f} s", f"{stopped}{factor:.1f}"
        row(family, f"{len(instance.links):,}", *times, verdict(factor >= 10))
        if family == "random":
            curve[10_000] = min(theirs)
    return curve


def _against_networkx() -> Curve:
    title = "1,000 vertices: `solve` against networkx's `k_edge_augmentation`"
    table(title, "family", "tapviz", "networkx", "networkx ÷ tapviz", "at least 20")
    curve = {}
    for family in FAMILIES:
        instance = generate(family, 1_000, SEED)
        ours = min(run_function(solve, instance)[0] for _ in range(TURNS))
        theirs, _ = run_function(networkx_links, instance)
        factor = theirs / ours
        row(family, f"{ours:.3f} s", f"{theirs:.2f} s", f"{factor:.0f}", verdict(factor >= 20))
        if family == "random":
            curve[1_000] = theirs
    return curve


def _growth(folder: Path) -> dict[str, Curve]:
    columns = "family", "vertices", "time", "memory", "trace", "at most 15×, under 1 GB"
    table("Ten times the vertices: the `tapviz solve` process, and the trace's size", *columns)
    curves = {}
    for family in FAMILIES:
        sizes = SIZES[:3] if family == QUADRATIC else SIZES
        files = {size: _file(folder, family, size) for size in sizes}
        turns = [{n: run_command("solve", files[n]) for n in sizes} for _ in range(TURNS)]
        costs = {size: min(turn[size] for turn in turns) for size in sizes}
        curves[family] = {size: cost.seconds for size, cost in costs.items()}
        ends = sizes[-1] // 10, sizes[-1]
        traces = [run_command("trace", files[size]).output_mb for size in ends]
        _growth_row(family, ends, [costs[size] for size in ends], traces)
    return curves


def _growth_row(family: str, sizes: Iterable[int], costs: list[Cost], traces: list[float]) -> None:
    times, memory = [cost.seconds for cost in costs], [cost.memory_mb for cost in costs]
    met = all(large <= 15 * small for small, large in (times, memory, traces)) and memory[1] < 1000
    row(
        family,
        " → ".join(f"{size:,}" for size in sizes),
        _change(times, ".2f", "s"),
        _change(memory, ".0f", "MB"),
        _change(traces, ".1f", "MB"),
        verdict(met),
    )


def _change(values: list[float], style: str, unit: str) -> str:
    small, large = values
    return f"{small:{style}} → {large:{style}} {unit} ({large / small:.1f}×)"
