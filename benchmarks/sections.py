"""The tables of docs/performance.md. Each function yields a header and then its rows."""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from itertools import product
from pathlib import Path

from benchmarks import crossings, families, fixed_growth, free
from benchmarks.measure import Cost, cost, in_turn
from satlevel.graph._problem import prepare
from satlevel.parity._system import measure

KINDS = ("level", "radial")
KEEPS = (0.4, 0.7, 0.95)
HEIGHTS = (100, 1000, 10_000)
ROUNDS = 9
WIDTHS = (100, 300, 1000, 3000, 10_000)


def ogdf(args):
    """satlevel beside OGDF"""
    yield (
        "graph",
        "kind",
        "keep",
        "OGDF",
        "verdict",
        "times faster",
        "`check`",
        "times faster",
        "MB: OGDF / `check`",
    )
    works = [
        (f"{w} x {h}", kind, keep, "planted", w, h, keep)
        for (w, h), kind, keep in product([(100, 100)], KINDS, KEEPS)
    ]
    works += [("1000 x 10", "level", keep, "planted", 1000, 10, keep) for keep in KEEPS]
    works += [("3000 x 10", kind, 0.7, "planted", 3000, 10, 0.7) for kind in KINDS]
    if args.north.is_dir():
        works += [("all North", kind, "", "north", args.north) for kind in KINDS]
    else:
        print("The North graphs are left out: --north names no folder.", file=sys.stderr)
    for title, kind, keep, *graph in works:
        theirs, verdict, check = (
            cost(call, kind, *graph) for call in ("ogdf", "is_planar", "check")
        )
        if not theirs.verdicts == verdict.verdicts == check.verdicts:
            raise SystemExit(f"the verdicts differ on {title}, kind {kind}")
        ratios = [f"{theirs.seconds / ours.seconds:.3g}" for ours in (verdict, check)]
        memory = f"{theirs.megabytes:.0f} / {check.megabytes:.0f}"
        yield title, kind, keep, theirs, verdict, ratios[0], check, ratios[1], memory


def turns(args):
    """The closest races with OGDF, run in turns"""
    yield "work", "kind", "OGDF", "satlevel", "times faster: median", "middle half", "all rounds"
    works = [("verdict, 100 x 100, keep 0.95", "is_planar", "planted", 100, 100, 0.95)]
    works += [("`check`, all North", "check", "north", args.north)] * args.north.is_dir()
    for (title, call, *graph), kind in product(works, KINDS):
        rounds = [in_turn(call, kind, *graph) for _ in range(ROUNDS)]
        times = (Cost(statistics.median(seconds), 0) for seconds in zip(*rounds, strict=True))
        ratios = [theirs / ours for theirs, ours in rounds]
        low, median, high = statistics.quantiles(ratios)
        spreads = (f"{a:.3g} to {b:.3g}" for a, b in ((low, high), (min(ratios), max(ratios))))
        yield title, kind, *times, f"{median:.3g}", *spreads


def solvers(args):
    """Verdicts with transitivity, beside the fast route"""
    yield "graph", "kind", "`parity`", "`pysat`, lazy", "`pysat`, in full", "`cpsat`", "OGDF"
    for side, kind in product((10, 32, 100), KINDS):
        graph, limit = (kind, "planted", side, side, 0.7), {"time_limit": args.time_limit}
        yield (
            f"{side} x {side}",
            kind,
            cost("is_planar", *graph, method="parity"),
            _with_memory(cost("is_planar", *graph, method="pysat", **limit)),
            _with_memory(cost("is_planar", *graph, method="pysat", lazy=False, **limit)),
            _with_memory(cost("is_planar", *graph, method="cpsat", **limit)),
            cost("ogdf", *graph),
        )


def obstructions(args):
    """A verified no over a verified yes, 100 x 100, five seeds"""
    yield "kind", "keep", "edges in the obstruction", "median ratio", "worst ratio"
    for kind, keep in product(KINDS, KEEPS):
        noes = [cost("check", kind, "spoiled", 100, 100, keep, seed) for seed in range(5)]
        yes = cost("check", kind, "planted", 100, 100, keep)
        ratios, sizes = [no.seconds / yes.seconds for no in noes], [int(no.remark) for no in noes]
        span = f"{min(sizes)} to {max(sizes)}"
        yield kind, keep, span, f"{statistics.median(ratios):.2f}", f"{max(ratios):.2f}"


def growth(args):
    """Growth with height and with width"""
    yield "graph", "kind", "verdict", "`check`"
    shapes = [(30, height) for height in HEIGHTS] + [(1000, 10), (10_000, 10)]
    for kind, (width, height) in product(KINDS, shapes):
        costs = (cost(call, kind, "planted", width, height, 0.7) for call in ("is_planar", "check"))
        yield f"{width} x {height}", kind, *map(_with_memory, costs)


def extremes(args):
    """Large and awkward graphs"""
    yield "graph", "kind", "verdict", "verdict by `parity`", "`check`"
    graphs = {
        "planted 316 x 316": ("planted", 316, 316),
        "planted 100,000 x 10": ("planted", 100_000, 10),
        "path, 10^6 levels": ("path", 10**6),
        "path of 10^6 on two levels": ("zigzag", 10**6),
        "star of 10^5 leaves": ("star", 10**5),
        "10^5 isolated vertices": ("isolated", 10**5),
        "triangulation on 2,000 levels": ("triangulation", 2000),
    }
    for (title, graph), kind in product(graphs.items(), KINDS):
        verdict, check = (_with_memory(cost(call, kind, *graph)) for call in ("is_planar", "check"))
        yield title, kind, verdict, cost("is_planar", kind, *graph, method="parity"), check


def kinds(args):
    """`check` for the other kinds"""
    yield "graph", "kind", *(f"keep {keep}" for keep in KEEPS), "spoiled, keep 0.7"
    for kind, side in (("track", 100), ("circle", 100), ("cyclic", 100), ("torus", 100)):
        costs = [cost("check", kind, "planted", side, side, keep) for keep in KEEPS]
        yield f"{side} x {side}", kind, *costs, cost("check", kind, "spoiled", side, side)


def cliffs(args):
    """`check` off the plain path, over its time on the plain 100 x 100 graph"""
    yield "work", "time", "times the plain graph's", "MB"
    plain = cost("check", "level", "planted", 100, 100)
    works = {
        "planted 100 x 100": ("level", "planted", 100, 100),
        "the same, cyclic": ("cyclic", "planted", 100, 100),
        "the same, torus": ("torus", "planted", 100, 100),
        "the plain graph with one order constraint": ("level", "constrained", 100, 100),
        "the plain graph with five clusters": ("level", "clustered", 100, 100),
        "a cycle that winds 101 times round 3 cyclic levels": ("cyclic", "spiral", 101),
        "a 2,000-edge cycle on two levels, minimal obstruction": ("level", "cycle", 2000),
    }
    for title, work in works.items():
        ours = cost("check", *work)
        yield title, ours, f"{ours.seconds / plain.seconds:.3g}", f"{ours.megabytes:.0f}"


def proofs(args):
    """A cycle on two levels with `minimal=False`; on circles one more edge lies beside it"""
    yield "kind", "20,000 edges", "200,000 edges", "ratio"
    for kind in KINDS:
        # Ten in a row, since the least of several short runs would catch the machine at its best.
        ten = cost("check", kind, "cycle", 20_000, 10, minimal=False)
        small = ten._replace(seconds=ten.seconds / 10)
        large = cost("check", kind, "cycle", 200_000, minimal=False)
        yield kind, small, _with_memory(large), f"{large.seconds / small.seconds:.1f}"


def first(args):
    """The first command on a planted 100 x 100 graph, with an empty Numba cache"""
    yield "`--method sweep`", "`auto`", "ratio"
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "planted.json"
        path.write_text(json.dumps(families.planted("level", 100, 100)[0].to_dict()))
        command = "-m", "satlevel", "check", path, "--method"
        sweep, auto = (_wall_time(*command, method) for method in ("sweep", "auto"))
    yield f"{sweep:.2f} s", f"{auto:.2f} s", f"{auto / sweep:.2f}"


def auto(args):
    """Where the sweep overtakes the fast route, level verdict"""
    yield "graph", "pairs per vertex or edge", "`parity`", "`sweep`", "`auto`"
    for width in WIDTHS[:4]:
        [graph] = families.planted("level", width, 10)
        pairs = measure(prepare(graph)[1]).pairs // (len(graph.vertices) + len(graph.edges))
        yield f"{width} x 10", pairs, *(_verdict(width, m) for m in ("parity", "sweep", "auto"))


def fixed(args):
    """Fixed embeddings: verdict on 10,000 and on 100,000 vertices"""
    yield "fixed", "kind", "10,000", "100,000", "ratio", "ratio for `check`"
    rows = fixed_growth.measure()
    for small, large in zip(rows[::2], rows[1::2], strict=True):
        times = (f"{row['seconds'] * 1000:.0f} ms" for row in (small, large))
        ratios = (f"{large[key] / small[key]:.1f}" for key in ("seconds", "check_seconds"))
        yield small["row"], small["kind"], *times, *ratios


def startup(args):
    """The command line, with nothing compiled"""
    yield "command", "time", "over `import networkx`"
    examples = Path(__file__).parent.parent / "examples"
    base = _wall_time("-c", "import networkx")
    yield '`python -c "import networkx"`', f"{base * 1000:.0f} ms", 1
    for name in ("courses.json", "ring.json", "network.graphml"):
        seconds = _wall_time("-m", "satlevel", "check", examples / name)
        yield (
            f"`satlevel check examples/{name}`",
            f"{seconds * 1000:.0f} ms",
            f"{seconds / base:.2f}",
        )


def plot_growth(path):
    """Time against width for the two families and OGDF, and against height."""
    from matplotlib.figure import Figure

    figure = Figure(figsize=(8, 3.2), layout="constrained")
    wide, tall = figure.subplots(1, 2)
    for method, widths in (("parity", WIDTHS[:4]), ("sweep", WIDTHS)):
        wide.loglog(widths, [_verdict(w, method).seconds for w in widths], "o-", label=method)
    theirs = [cost("ogdf", "level", "planted", w, 10, 0.7).seconds for w in WIDTHS[:4]]
    wide.loglog(WIDTHS[:4], theirs, "s--", color="grey", label="OGDF")
    for call, colour in (("is_planar", "C0"), ("check", "C2")):
        seconds = [cost(call, "level", "planted", 30, h, 0.7).seconds for h in HEIGHTS]
        tall.loglog(HEIGHTS, seconds, "o-", color=colour, label=call)
    wide.set(title="Level verdict, 10 levels", xlabel="width", ylabel="seconds")
    tall.set(title="Level, width 30", xlabel="height")
    for axes in (wide, tall):
        axes.legend(frameon=False)
        axes.grid(alpha=0.3)
    figure.savefig(path, dpi=120)


def _verdict(width, method):
    return cost("is_planar", "level", "planted", width, 10, 0.7, method=method)


def _with_memory(measured):
    return str(measured) + ("" if measured.seconds is None else f", {measured.megabytes:.0f} MB")


def _wall_time(*arguments):
    seconds = []
    for _ in range(7):
        with tempfile.TemporaryDirectory() as empty:
            environment = os.environ | {"NUMBA_CACHE_DIR": empty}
            start = time.perf_counter()
            done = subprocess.run(
                [sys.executable, *arguments], capture_output=True, env=environment
            )
            seconds.append(time.perf_counter() - start)
        if done.stderr:
            raise SystemExit(done.stderr.decode())
    return statistics.median(seconds)


SECTIONS = {
    section.__name__: section
    for section in (
        ogdf,
        turns,
        cliffs,
        proofs,
        first,
        solvers,
        obstructions,
        growth,
        extremes,
        kinds,
        auto,
        fixed,
        free.free,
        startup,
    )
} | {
    f"crossings-{section.__name__}": section
    for section in (
        crossings.rome,
        crossings.rivals,
        crossings.unsolved,
        crossings.north,
        crossings.large,
    )
}
