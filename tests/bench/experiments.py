"""The paper's four experiments as log-log plots, with fitted exponents."""

import math
import pathlib
import statistics
import subprocess
from collections.abc import Iterator

from programs import TOOLS, Gap

# The title, the exponent in the paper, and the peer's methods.
EXPERIMENTS: list[tuple[str, float, list[str]]] = [
    ("Trace", 0.31, ["kernel-trace"]),
    ("Kernel", 0.49, ["kernel-trace"]),
    ("Number of classes", 0.25, ["kernel-trace", "generic"]),
    ("Maximum idempotent-separating congruence", 0.48, []),
]
CONSTRUCTORS = {
    "kernel-trace": "SemigroupCongruence",
    "generic": "SemigroupCongruenceByGeneratingPairs",
}
QUESTIONS = [
    "Length(TraceOfSemigroupCongruence(rho))",
    "Size(KernelOfSemigroupCongruence(rho))",
    "NrEquivalenceClasses(rho)",
]
COLOURS = {"invcong": "#1f62d0", "kernel-trace": "#e07b00", "generic": "#c2189b"}

# The peer is given the problems up to this size.
PEER_SIZE = 12_000

Points = list[tuple[float, float]]


def fit(points: Points) -> tuple[float, float]:
    line = statistics.linear_regression(
        [math.log(x) for x, _ in points], [math.log(y) for _, y in points]
    )
    return line.slope, line.intercept


def peer_points(gap: Gap, rows: list[list[str]], experiment: int, method: str) -> Points:
    small = [row for row in rows if int(row[0]) <= PEER_SIZE][::2]
    script = "".join(
        f"t := NanosecondsSinceEpoch();; S := InverseSemigroup([{row[6]}]);;"
        f"rho := {CONSTRUCTORS[method]}(S, [{row[7]}]);; {QUESTIONS[experiment]};;"
        "NanosecondsSinceEpoch() - t;\n"
        for row in small
    )
    times = gap.run(script, 600)[1]
    return [(float(row[0]), int(time) / 1e9) for row, time in zip(small, times, strict=True)]


def report(gap: Gap | None, picture: pathlib.Path) -> Iterator[list[str]]:
    import matplotlib.figure

    output = subprocess.run([TOOLS / "paper_sample"], stdout=subprocess.PIPE, text=True, check=True)
    rows = [line.split("\t") for line in output.stdout.splitlines()]
    figure = matplotlib.figure.Figure(figsize=(10, 7.5), layout="constrained")
    yield ["Experiment", "Paper", "invcong", "Peer, kernel-trace", "Peer, generic"]
    for i, (title, paper, methods) in enumerate(EXPERIMENTS):
        series = {"invcong": [(float(row[0]), float(row[i + 1])) for row in rows]}
        if gap:
            series.update({method: peer_points(gap, rows, i, method) for method in methods})
        axes = figure.add_subplot(
            2,
            2,
            i + 1,
            xscale="log",
            yscale="log",
            xlabel="|S|",
            ylabel="seconds",
            title=f"{title} (paper: {paper})",
        )
        for name, points in series.items():
            slope, intercept = fit(points)
            label = name if name == "invcong" else f"GAP Semigroups, {name}"
            axes.scatter(*zip(*points), s=8, color=COLOURS[name], label=f"{label}: {slope:.2f}")
            ends = [min(points)[0], max(points)[0]]
            axes.plot(ends, [math.exp(intercept) * x**slope for x in ends], color=COLOURS[name])
        axes.legend(loc="center right", fontsize=8)
        axes.title.set_fontsize(10)
        yield [
            title,
            str(paper),
            *(f"{fit(series[name])[0]:.2f}" if name in series else "" for name in COLOURS),
        ]
    figure.savefig(picture, dpi=90)
