"""Our programs against those of release 0.1.0, and our groups against GAP's."""

import pathlib
import statistics
import subprocess
import time

from families import LISTED
from programs import BUILD, WORKLOADS, Timing, fresh_server, run_client, workload
from tables import Table, ratio, span

SHAPES = sorted(f"shapes/{script.stem}" for script in (WORKLOADS / "shapes").glob("*.g"))
NORMAL = [name for name in SHAPES if "normal-" in name]
SLOW_IN_RELEASE = [name for name in SHAPES if name not in NORMAL]

# The release is stopped at so many times our time.
CAP = 200


def once(name: str, build: pathlib.Path, cap: float | None = None) -> Timing:
    script, answers = LISTED.get(name) or workload(name)
    with fresh_server(build=build) as server:
        seconds, output = run_client(server, script, build, cap)
        if output != answers:
            raise SystemExit(f"wrong answers: {output} and not {answers}")
        return Timing(seconds, server.peak_bytes())


def median(runs: list[Timing]) -> float:
    return statistics.median(run.seconds for run in runs)


def against_release(release: pathlib.Path | None, names: list[str]) -> Table:
    """The two take turns: three times unless that is very long, and more if they are quick."""
    yield ["Script", "Time", "Peak memory", "Release 0.1.0", "Its memory", "Times faster"]
    for name in names:
        mine: list[Timing] = []
        old: list[Timing] = []
        cap = 0.0
        while not cap and len(mine) < 15:
            if sum(run.seconds for run in mine + old) > (15 if len(mine) < 3 else 2):
                break
            mine.append(once(name, BUILD))
            try:
                old += [once(name, release, CAP * median(mine))] if release else []
            except subprocess.TimeoutExpired:
                cap = CAP * median(mine)
        row = [name.removeprefix("shapes/"), span(median(mine)), f"{mine[0].peak_bytes >> 20} MiB"]
        if cap:
            row += [f"over {span(cap)}", "", f"over {CAP}"]
        elif old:
            memory = f"{old[0].peak_bytes >> 20} MiB"
            row += [span(median(old)), memory, ratio(median(old) / median(mine))]
        yield row


def in_gap(statements: str) -> float:
    start = time.perf_counter()
    command = ["gap", "-q", "-A", "-r", "--quitonbreak"]
    subprocess.run(command, input=statements, text=True, check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - start


def against_gap() -> Table:
    yield ["Script", "Time", "GAP's function", "Its time", "With its start-up"]
    for name in ["shapes/gl-12-2", *NORMAL]:
        group = workload(name)[0].split(";;")[0]
        function = "NormalSubgroups" if name in NORMAL else "Size"
        mine = once(name, BUILD).seconds
        reading = in_gap(f"{group};;\n")
        whole = in_gap(f"{group};; {function}(G);;\n")
        row = [name.removeprefix("shapes/"), span(mine), f"`{function}`"]
        yield row + [span(max(0, whole - reading)), span(whole)]
