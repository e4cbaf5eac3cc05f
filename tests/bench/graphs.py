"""The classes of a congruence from one pair on large graph inverse semigroups."""

from programs import Gap, fresh_server, ours, run_client
from tables import Table, ratio, span

# The peer is stopped after so many times our time.
CAP = 200

# Each has over 100,000 elements. The pair is the last edge, made idempotent, and its source.
GRAPHS = {
    "a chain of 67 vertices": [[v + 1] for v in range(1, 67)] + [[]],
    "9 vertices in a row with double edges": [[v + 1, v + 1] for v in range(1, 9)] + [[]],
    "400 edges into one vertex": [[401] for _ in range(400)] + [[]],
}


def script_for(graph: list[list[int]]) -> str:
    edges = sum(map(len, graph))
    source = edges + len(graph) - 1
    return (
        f"S := GraphInverseSemigroup(Digraph({graph}));;\n"
        f"rho := SemigroupCongruence(S, [[S.{edges} * S.{edges}^-1, S.{source}]]);;\n"
        "NrEquivalenceClasses(rho);\n"
    )


def report(peer: Gap | None) -> Table:
    yield ["Graph", "Elements", "Classes", "Time", "GAP", "Ratio"]
    for name, graph in GRAPHS.items():
        script = script_for(graph)
        with fresh_server() as server:
            classes, size = run_client(server, script + "Size(S);")[1]
        mine = ours(script, [classes]).seconds
        cells = [name, size, classes, span(mine)]
        if peer is None:
            yield [*cells, "", ""]
            continue
        seconds, answers = peer.run(script, CAP * mine)
        if seconds is None:
            yield [*cells, f"over {span(CAP * mine)}", f"over {CAP}"]
        elif answers == [classes]:
            yield [*cells, span(seconds), ratio(seconds / mine)]
        else:
            raise SystemExit(f"{name}: GAP has {answers} classes, and not {classes}")
