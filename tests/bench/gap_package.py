"""The same scripts in GAP with Semigroups, with our package and without."""

import pathlib
import statistics
import tempfile

from programs import BUILD, ROOT, Gap, GapError, generic, workload
from tables import Table, ratio, span

LOAD = f"""SetPackagePath("invcong", "{ROOT / "client" / "gap"}");; LoadPackage("invcong", false);;
SetUserPreference("invcong", "Program", "{BUILD / "bin" / "invcong"}");;"""

# Both sides do this first. It starts our server, and fills GAP's caches of methods.
START = """x := PartialPerm([2, 3]);;
NrEquivalenceClasses(SemigroupCongruenceByGeneratingPairs(InverseSemigroup(x), [[x, x ^ 2]]));;"""


def timed(gap: Gap, script: str, cap: float, before: str) -> tuple[float | None, list[str]]:
    """From a file, as GAP takes longer to read standard input than we take to answer."""
    statements = [
        line if line.endswith(";;") else f'Print({line.rstrip(";")}, "\\n");'
        for line in script.splitlines()
        if line.endswith(";")
    ]
    with tempfile.TemporaryDirectory() as folder:
        file = pathlib.Path(folder) / "script.g"
        file.write_text("\n".join(statements))
        return gap.run(f'Read("{file}");', cap, before + START)


def compare(gap: Gap, name: str, script: str, answers: list[str]) -> list[str]:
    """The medians of runs in turn. GAP alone is stopped at 1,500 times our time."""
    mine: list[float] = []
    theirs: list[float] = []
    cap = 0.0
    for _ in range(7):
        seconds, output = timed(gap, script, 600, LOAD)
        if seconds is None or output != answers:
            raise SystemExit(f"wrong answers: {output} and not {answers}")
        mine.append(seconds)
        if len(mine) >= 3 and not cap:
            limit = 1500 * statistics.median(mine)
            try:
                seconds = timed(gap, script, limit, "")[0]
            except GapError:
                return [name, span(statistics.median(mine)), "ends in an error"]
            if seconds is None:
                cap = limit
            else:
                theirs.append(seconds)
    ours, alone = statistics.median(mine), cap or statistics.median(theirs)
    over = "over " if cap else ""
    return [name, span(ours), over + span(alone), over + ratio(alone / ours)]


def report(gap: Gap | None) -> Table:
    yield ["Script", "With the package", "Without", "Times faster"]
    if gap is None:
        return
    script, answers = workload("paper-sample-5")
    yield compare(gap, "paper-sample-5, generic, classes only", generic(script), answers[1::4])
    for name in ["paper-sample-5", "paper-sample-7", "paper-sample-8", "symmetric-18", "wreath-18"]:
        yield compare(gap, name, *workload(name))
