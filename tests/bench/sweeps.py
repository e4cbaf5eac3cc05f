"""Loops over a stream, against printing it."""

import statistics
import subprocess
import time

from programs import BUILD, fresh_server, run_client
from tables import Table, ratio, span

COUNT = 1_000_000
STREAM = f"AsList(SymmetricInverseMonoid(9), {COUNT}, 0)"
LOOPS = {
    "`for`, counting": f"n := 0;; for x in {STREAM} do n := n + 1; od; n;",
    "`Number`, with a comparison": f"Number({STREAM}, x -> x = x);",
    "`Number`, with a product": f"e := PartialPerm([1 .. 9]);; Number({STREAM}, x -> x * e = x);",
}


def report() -> Table:
    yield ["A million elements of degree 9", "Time", "Rate, against printing them"]
    with fresh_server() as server:

        def printing() -> float:
            start = time.perf_counter()
            subprocess.run(
                [str(BUILD / "bin" / "invcong"), "--server", server.address, "-e", STREAM],
                stdout=subprocess.DEVNULL,
                check=True,
            )
            return time.perf_counter() - start

        def looping(script: str) -> float:
            seconds, output = run_client(server, script)
            if output != [str(COUNT)]:
                raise SystemExit(f"wrong answer: {output} and not {COUNT}")
            return seconds

        printed = statistics.median(printing() for _ in range(5))
        yield ["printed to `/dev/null`", span(printed)]
        for name, script in LOOPS.items():
            looped = statistics.median(looping(script) for _ in range(5))
            yield [name, span(looped), ratio(printed / looped)]
