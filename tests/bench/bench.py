"""Measures the real client and server, and GAP beside them, and prints tables in Markdown."""

import argparse
import pathlib
import statistics
import subprocess
from collections.abc import Callable

import experiments
import gap_package
import graphs
import python_library
import quotients
import shapes
import sweeps
import vast
from cancelling import cancel_times
from families import LISTED
from programs import (
    BUILD,
    TOOLS,
    Gap,
    bare_loop,
    fresh_server,
    generic,
    only,
    ours,
    start_up,
    workload,
)
from tables import Table, mebibytes, ratio, span

SMALL = [*(f"paper-sample-{degree}" for degree in range(5, 10)), "symmetric-8", "symmetric-9"]
MIDDLE = [
    "symmetric-18",
    "wreath-18",
    "projective-18",
    "order-preserving-16",
    "random-18",
    "wide-120",
]
LARGE = ["symmetric-22", "symmetric-26", "dual-symmetric-11"]


def small(gap: Gap | None) -> Table:
    yield [
        "Script",
        "invcong",
        "Peer, whole script",
        "Peer, generic, classes only",
        "Times faster than the whole script",
        "Times faster than either",
    ]
    for name in SMALL:
        script, answers = workload(name)
        mine = ours(script, answers).seconds
        if not gap:
            yield [name, span(mine)]
            continue
        cap = max(10, 1500 * mine)
        runs = [gap.run(text, cap) for text in (script, generic(script))]
        whole, quick = (seconds for seconds, _ in runs)
        notes = [
            "" if seconds is None or output == wanted else ", other answers"
            for (seconds, output), wanted in zip(runs, [answers, answers[1::4]])
        ]
        yield [
            name,
            span(mine),
            *(
                f"over {span(cap)}" if seconds is None else span(seconds) + note
                for seconds, note in zip([whole, quick], notes)
            ),
            ("" if whole else "over ") + ratio((whole or cap) / mine),
            ("" if whole or quick else "over ") + ratio(min(whole or cap, quick or cap) / mine),
        ]
    yield ["an empty script", span(start_up())]


def middle(gap: Gap | None) -> Table:
    yield ["Script", "invcong, whole script", "Peer, `Size(S)` alone", "Times faster"]
    ratios = []
    for name in MIDDLE:
        script, answers = workload(name)
        mine = ours(script, answers).seconds
        peer, output = gap.run(only(script, "S :=", "Size(S)"), 600) if gap else (None, [])
        if peer is None:
            yield [name, span(mine)]
            continue
        assert output == answers[:1]
        ratios.append(peer / mine)
        yield [name, span(mine), span(peer), ratio(peer / mine)]
    if ratios:
        yield ["geometric mean", "", "", ratio(statistics.geometric_mean(ratios))]


def large(_: Gap | None) -> Table:
    """Semigroups whose idempotents are listed. All have 4 generators with their inverses."""
    yield ["Measure", "Figures", "Result"]
    empty = start_up()
    seconds = {}
    for power in (22, 26):
        name = f"lower-half-{power + 1}"
        mine = ours(*LISTED[name])
        bare = bare_loop(power).seconds
        seconds[power] = mine.seconds
        yield [
            f"{name} against the bare loop at degree {power}, with as many idempotents",
            f"{span(mine.seconds)}, {span(bare)}",
            ratio(mine.seconds / bare),
        ]
        yield [
            f"{name}, peak bytes an idempotent",
            mebibytes(mine.peak_bytes),
            ratio(mine.peak_bytes / 2**power),
        ]
    per_edge = {power: seconds[power] / (4 << power) for power in seconds}
    yield [
        "time an edge, lower-half-27 against lower-half-23",
        f"{per_edge[26] * 1e9:.2f} ns, {per_edge[22] * 1e9:.2f} ns",
        ratio(per_edge[26] / per_edge[22]),
    ]
    for name in ("lower-half-23", "lower-half-27"):
        one, two = (ours(*LISTED[name], workers=workers).seconds for workers in (1, 2))
        yield [
            f"{name}, two workers against one",
            f"{span(two)}, {span(one)}",
            f"{ratio(one / two)} ({ratio((one - empty) / (two - empty))} without start-up)",
        ]
    script, answers = LISTED["even-blocks-14"]
    dual = (ours(script, answers).seconds - empty) / (4 * int(answers[0]))
    plain = (seconds[22] - empty) / (4 << 22)
    yield [
        "time an edge without start-up, even-blocks-14 against lower-half-23",
        f"{dual * 1e9:.1f} ns, {plain * 1e9:.1f} ns",
        ratio(dual / plain),
    ]


def operations(gap: Gap | None) -> Table:
    yield ["Measure", "Figures", "Result"]
    script, answers = workload("wreath-18")
    whole = ours(script, answers).seconds
    # The two congruences of its pairs, whose join is its own congruence.
    both = only(script, "S :=", "rho :=") + (
        "R := GeneratingPairsOfSemigroupCongruence(rho);;"
        "a := SemigroupCongruence(S, R[1]);; b := SemigroupCongruence(S, R[2]);;"
    )
    for name, question in [
        ("join", "JoinSemigroupCongruences(a, b) = rho"),
        ("meet", "IsSubrelation(a, MeetSemigroupCongruences(a, b))"),
        (
            "maximum idempotent-separating",
            "MaximumIdempotentSeparatingCongruence(S) = TrivialCongruence(S)",
        ),
    ]:
        mine = ours(f"{both} {question};", ["true"]).seconds
        yield [
            f"{name} on wreath-18 from its generators, against that script",
            f"{span(mine)}, {span(whole)}",
            ratio(mine / whole),
        ]

    def on(n: int) -> str:
        maps = [[*range(2, n + 1), 1], [2, 1, *range(3, n + 1)], [*range(1, n)]]
        generators = ", ".join(f"PartialPerm({images})" for images in maps)
        return f"Length(CongruencesOfSemigroup(InverseMonoid({generators})));"

    mine = ours(on(14), ["41"]).seconds
    peer, output = gap.run(on(5), 600) if gap else (None, ["14"])
    assert output == ["14"]
    yield [
        "lattice on 14 points against the peer's on 5",
        f"{span(mine)}, {span(peer) if peer else '-'}",
        f"{mine / peer:.3f}" if peer else "",
    ]


def service(_: Gap | None) -> Table:
    yield ["Measure", "Figures", "Result"]
    with fresh_server() as server:
        output = subprocess.check_output([str(TOOLS / "service_bench"), server.address], text=True)
    got = {name: float(value) for name, value in map(str.split, output.splitlines())}
    yield [
        "p99 of a cached question, all workers busy against idle",
        f"{span(got['busy_p99'])}, {span(got['idle_p99'])}",
        ratio(got["busy_p99"] / got["idle_p99"]),
    ]
    yield [
        "membership answers a second, batches of 1,000 against single calls",
        f"{got['batch_rate']:,.0f}, {got['single_rate']:,.0f}",
        ratio(got["batch_rate"] / got["single_rate"]),
    ]
    for form in ("packed", "plain"):
        rate, ready = got[f"{form}_rate"], got[f"{form}_ready_rate"]
        yield [
            f"{form} elements a second of a class at degree 16, against ready-made batches",
            f"{rate / 1e6:.1f} million, {ready / 1e6:.1f} million",
            ratio(rate / ready),
        ]
    for phase, seconds in cancel_times().items():
        yield [
            f"from cancelling in the {phase} phase until the worker is free",
            "",
            span(seconds),
        ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--gap", metavar="COMMAND", help="starts a GAP that has the Semigroups package"
    )
    parser.add_argument(
        "--plot", type=pathlib.Path, default=BUILD / "experiments.png", help="where the plots go"
    )
    parser.add_argument(
        "--release", type=pathlib.Path, metavar="DIR", help="a build folder of release 0.1.0"
    )
    sections: dict[str, Callable[[Gap | None], Table]] = {
        "small": small,
        "middle": middle,
        "gap": gap_package.report,
        "release": lambda _: shapes.against_release(
            arguments.release, [*SMALL, *MIDDLE, *LARGE, *LISTED]
        ),
        "shapes": lambda _: shapes.against_release(arguments.release, shapes.SLOW_IN_RELEASE),
        "groups": lambda _: shapes.against_gap(),
        "large": large,
        "vast": lambda _: vast.report(arguments.release),
        "graphs": graphs.report,
        "operations": operations,
        "quotients": lambda _: quotients.report(),
        "sweeps": lambda _: sweeps.report(),
        "python": lambda _: python_library.report(),
        "service": service,
        "experiments": lambda gap: experiments.report(gap, arguments.plot),
    }
    parser.add_argument("--only", nargs="+", choices=list(sections), default=list(sections))
    arguments = parser.parse_args()
    for name in arguments.only:
        print(f"\n## {name}\n")
        width = 0
        for row in sections[name](Gap(arguments.gap) if arguments.gap else None):
            print("| " + " | ".join(row + [""] * (width - len(row))) + " |", flush=True)
            if not width:
                width = len(row)
                print("|" + " --- |" * width)


if __name__ == "__main__":
    main()
