"""Semigroups with more than 2^64 idempotents. The answers are from closed formulas."""

import json
import re
from math import comb, factorial

import pytest
from harness import Code, alternating_at, failure, lines, perm, run, symmetric

N = 70
RANK = 20
IDEMPOTENTS = [comb(N, k) for k in range(N + 1)]
LAYERS = [count**2 * factorial(k) for k, count in enumerate(IDEMPOTENTS)]
ZERO = perm([])

# Of the congruence that collapses all below RANK, and the alternating groups at it.
CLASSES = sum(LAYERS[RANK + 1 :]) + 2 * IDEMPOTENTS[RANK] ** 2 + 1
TRACE_CLASSES = sum(IDEMPOTENTS[RANK:]) + 1
KERNEL = (
    sum(IDEMPOTENTS[RANK + 1 :]) + IDEMPOTENTS[RANK] * factorial(RANK) // 2 + sum(LAYERS[:RANK])
)
SETTING = f"""S := SymmetricInverseMonoid({N});; e := PartialPerm([1 .. {RANK}]);;
x := e * AsPermutation((1,2,3));; rho := SemigroupCongruence(S, [e, x]);;
trace := TraceOfSemigroupCongruence(rho);; kernel := KernelOfSemigroupCongruence(rho);;
"""

SETS = {
    "semigroup": ({"semigroup": "S"}, sum(LAYERS)),
    "idempotents": ({"idempotents": "S"}, 2**N),
    "kernel": ({"kernel": "rho"}, KERNEL),
    "class_representatives": ({"class_representatives": "rho"}, CLASSES),
    "trace_representatives": ({"trace_representatives": "rho"}, TRACE_CLASSES),
    "class": ({"congruence_class": {"congruence": "rho", "element": ZERO}}, sum(LAYERS[:RANK])),
    "trace_class": ({"trace_class": {"congruence": "low", "element": ZERO}}, sum(IDEMPOTENTS[:40])),
}


@pytest.fixture
def api(server):
    opened = server.api()
    opened.DefineSemigroup(name="S", definition=symmetric(N))
    opened.DefineCongruence(name="rho", definition=alternating_at("S", RANK))
    opened.DefineCongruence(name="low", definition=alternating_at("S", 40))
    return opened


def both(message, field):
    return getattr(message, field), getattr(message, f"{field}_decimal")


def expected(count):
    return count if count < 2**64 else 0, str(count)


def table(rows):
    return [[int(cell) for cell in row.split("[")[0].split()] for row in rows[1:]]


@pytest.mark.parametrize("degree", [63, 64, 65])
def test_the_integer_fields_hold_zero_from_two_to_the_64(server, degree):
    api = server.api()
    whole = api.DefineSemigroup(name="S", definition=symmetric(degree)).semigroup
    assert both(whole, "num_idempotents") == expected(2**degree)
    assert api.DescribeSemigroup(semigroup="S").semigroup == whole
    # Collapsing rank 1 loses one trace class for each point.
    for pairs, lost in [([], 0), ([{"a": perm([1]), "b": ZERO}], degree)]:
        rho = api.DefineCongruence(definition={"semigroup": "S", "pairs": pairs}).congruence
        assert both(rho, "num_trace_classes") == expected(2**degree - lost)
        assert api.DescribeCongruence(congruence=rho.id).congruence == rho


def test_d_classes_have_their_counts(api):
    for of, counts in [
        ({"semigroup": "S"}, IDEMPOTENTS),
        ({"quotient": "rho"}, [1, *IDEMPOTENTS[RANK:]]),
    ]:
        rows = [d for batch in api.ListDClasses(**of) for d in batch.d_classes]
        assert [both(d, "num_idempotents") for d in rows[::-1]] == list(map(expected, counts))


def test_members_of_the_lattice_have_their_counts(api):
    # Each congruence collapses the ranks up to some k, and no other idempotents.
    counts = [expected(sum(IDEMPOTENTS[k + 1 :]) + 1) for k in range(N + 1)]
    # All but the trivial one are principal.
    for method, first in [(api.ListCongruences, 0), (api.ListPrincipalCongruences, 1)]:
        members = [member for batch in method(semigroup="S") for member in batch.congruences]
        assert len(members) == 3 * N - 1 - first
        assert {both(member, "num_trace_classes") for member in members} == set(counts[first:])


def test_streams_are_resumed_at_any_offset(api):
    def page(members, offset, limit, order=""):
        fields = {"offset": str(offset), "limit": str(limit), "order": order}
        batches = list(api.ListElements(set=members, **fields))
        return [x for batch in batches for x in batch.elements], batches[0].order

    for name, (members, size) in SETS.items():
        assert api.CountElements(set=members).count == str(size), name
        seen = []
        for offset in [0, 2**64 - 3, size // 2, size - 6]:
            whole, order = page(members, offset, 6)
            assert page(members, offset + 3, 3, order)[0] == whole[3:], name
            seen += whole
        assert len({str(x) for x in seen}) == 24, name
        assert list(api.TestElements(set=members, elements=seen).contained) == [True] * 24, name
        assert page(members, size - 1, 10)[0] == seen[-1:], name


def test_the_d_classes_and_the_lattice_are_drawn(api):
    dot = api.Draw(d_classes="S").content.decode()
    labels = re.findall(r"rank (\d+), (\d+) idempotent", dot)
    assert {int(rank): int(count) for rank, count in labels} == dict(enumerate(IDEMPOTENTS))
    assert dot.count(" -> ") == N
    dot = api.Draw(lattice="S").content.decode()
    assert f"{CLASSES} classes" in dot and dot.count(" -> ") == 3 * N - 2


def test_word_graphs_are_refused_with_their_true_size(api):
    for picture, count in [
        ({"word_graph": "S"}, 2**N),
        ({"shaded_word_graph": "rho"}, 2**N),
        ({"quotient_word_graph": "rho"}, TRACE_CLASSES),
    ]:
        code, message = failure(api.Draw, **picture)
        assert code == Code.OUT_OF_RANGE and f" {count} " in message


def test_the_command_line_prints_counts_in_full():
    script = "S; rho; trace; NrIdempotents(S); NrIdempotents(S / rho); Size(Idempotents(S));"
    counts = [str(count) for count in (2**N, TRACE_CLASSES, 2**N)]
    assert lines("-e", SETTING + script) == [
        f"<inverse semigroup of size {sum(LAYERS)} with {2**N} idempotents in {N + 1} D-classes>",
        f"<congruence with {CLASSES} classes and {TRACE_CLASSES} trace classes>",
        f"<trace of length {TRACE_CLASSES}>",
        *counts,
    ]
    whole, rho, trace, *rest = map(json.loads, lines("--json", "-e", SETTING + script))
    assert [whole["idempotents"], rho["trace_classes"]] == counts[:2]
    assert (trace["size"], rest) == (str(TRACE_CLASSES), counts)


def test_the_command_line_prints_tables_in_full():
    output = lines("-e", SETTING + "DClasses(S); LatticeOfCongruences(S);")
    assert table(output[: N + 2])[::-1] == [
        [k, IDEMPOTENTS[k], factorial(k), LAYERS[k]] for k in range(N + 1)
    ]
    lattice = [row[1:] for row in table(output[N + 2 :])]
    assert lattice[0] == [sum(LAYERS), 2**N] and [CLASSES, TRACE_CLASSES] in lattice


def test_the_command_line_indexes_and_compares_without_listing():
    last = comb(N, 35)
    statements = {
        f"Size(IdempotentsOfRank(S, 35)) = {last}": True,
        f"IdempotentsOfRank(S, 35)[{last}] = Idempotents(S)[{sum(IDEMPOTENTS[35:])}]": True,
        f"IdempotentsOfRank(S, 35)[{last}] in IdempotentsOfRank(S, 35)": True,
        f"IdempotentsOfRank(S, 35)[{last}] in IdempotentsOfRank(S, 34)": False,
        f"x in IdempotentsOfRank(S, {RANK})": False,
        f"Idempotents(S)[2^{N}] = EmptyPartialPerm()": True,
        "Random(Idempotents(S)) in kernel": True,
        f"Size(trace[{TRACE_CLASSES}]) = {sum(IDEMPOTENTS[:RANK])}": True,
        "Size(trace[2^65]) = 1": True,
        "trace[2^65] in trace": True,
        "trace = TraceOfSemigroupCongruence(sigma)": True,
        "trace = TraceOfSemigroupCongruence(TrivialCongruence(S))": False,
        "TraceClassOfElement(rho, (1)) = TraceClassOfElement(sigma, (1)(2))": True,
        "KernelOfSemigroupCongruence(TrivialCongruence(S)) = Idempotents(S)": True,
        "InverseSemigroupCongruenceByKernelTrace(S, kernel, trace) = rho": True,
    }
    script = SETTING + "sigma := SemigroupCongruence(S, [e, e * AsPermutation((1,2))]);;"
    output = lines("-e", script + "".join(f"{statement};" for statement in statements))
    assert dict(zip(statements, map(json.loads, output))) == statements


@pytest.mark.parametrize(
    "statement, cause",
    [
        (f"Idempotents(S)[{2**N + 1}]", f"the length is {2**N}"),
        ("AsSSortedList(Idempotents(S))", f"has {2**N} members"),
        ("InverseSemigroup(IdempotentsOfRank(S, 35))", f"has {comb(N, 35)} members"),
        ("InverseSemigroupCongruenceByKernelTrace(S, S, AsList(trace))", f"has {TRACE_CLASSES} "),
    ],
    ids=["index", "sort", "generate", "blocks"],
)
def test_the_command_line_refuses_to_list(statement, cause):
    result = run("-e", f"{SETTING}{statement};")
    assert (result.returncode, result.stdout) == (1, "") and cause in result.stderr
