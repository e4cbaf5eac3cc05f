"""Semigroups with too many idempotents to list."""

import pathlib

import families
from programs import WORKLOADS, Timing, bare_loop, ours, start_up, workload
from tables import Table, mebibytes, ratio, span

SCRIPTS = sorted(script.stem for script in (WORKLOADS / "vast").glob("*.g"))
BARE_DEGREE = 24


def share(value: float) -> str:
    return f"{value:.3f}" if value < 1 else ratio(value)


def row(name: str, timing: Timing, other: Timing | None = None) -> list[str]:
    cells = [name, span(timing.seconds), mebibytes(timing.peak_bytes)]
    if other:
        cells.append(share(timing.seconds / other.seconds))
        cells.append(share(timing.peak_bytes / other.peak_bytes))
    return cells


def report(release: pathlib.Path | None) -> Table:
    """Each row is set against the last one above it that has no ratios."""
    yield ["Script", "Time", "Peak memory", "Ratio of the times", "Ratio of the memory"]
    bare = bare_loop(BARE_DEGREE)
    yield row(f"the bare loop at degree {BARE_DEGREE}", bare)
    for name in SCRIPTS:
        yield row(f"{name}, against the bare loop", ours(*workload(f"vast/{name}")), bare)

    old = ours(*workload("symmetric-26"), build=release) if release else None
    mine = ours(*workload("symmetric-26"))
    yield row("symmetric-26", mine)
    if old:
        yield row("symmetric-26 in release 0.1.0, against that", old, mine)

    empty = start_up()
    for name, family in [("symmetric", families.symmetric), ("POI", families.order_preserving)]:
        small, large = ours(*family(50)), ours(*family(100))
        yield row(f"{name} at degree 50", small)
        cells = row(f"{name} at degree 100, against that", large, small)
        if small.seconds > empty:
            net = (large.seconds - empty) / (small.seconds - empty)
            cells[3] += f" ({ratio(net)} without start-up)"
        yield cells
