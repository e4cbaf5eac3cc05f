"""A script means the same in a lasting session, across two runs on one, and after its export."""

import re

import pytest
from gap_cases import SAME, SUBJECTS, WARNED, case, cases
from harness import SANITIZED

I3 = "SymmetricInverseMonoid(3)"
RHO = "SemigroupCongruence(S, [(1)(2), (1 2)])"
TABLE = "SemigroupByMultiplicationTable([[1, 2], [2, 1]])"
BRANDT = "Semigroup(Transformation([2, 3, 3]), Transformation([3, 1, 3]))"

# What GAP without packages does not have.
OWN = [
    case(WARNED, "Size(InverseSemigroup(a, b))", a="(1,2,3)", b="(1,2)"),
    case(WARNED, "Size(InverseSemigroup(L))", L="[(1,2,3), (1,2)]"),
    case(SAME, "Size(InverseSemigroup(a, b))", a="(1 2 3)", b="(1 2)"),
    case(SAME, "Size(InverseSemigroup(r))", r="[1 .. 3]"),
    case(SAME, "Size(InverseSemigroup(L[1]))", L="AsList([[1 .. 3]])"),
    case(SAME, "[Size(InverseSemigroup(v)), Length(v)]", v="[1, 2, 3]"),
    case(SAME, "Length(x)", x="[1 2 3]"),
    case(WARNED, "Length(E)", S=I3, E="Idempotents(S, 2)"),
    case(SAME, "E", S=I3, E="IdempotentsOfRank(S, 2, 5, 1)"),
    case(WARNED, "E", E="Elements([5, 5, 4])"),
    case(
        WARNED,
        "[L[2], K = AsSSortedList(K)]",
        S=I3,
        r=RHO,
        K="KernelOfSemigroupCongruence(r)",
        L="Elements(K)",
    ),
    case(SAME, "[C, Size(C)]", S=I3, r=RHO, C="EquivalenceClassOfElement(r, (1))"),
    case(SAME, "[m2 in T, a = T.1, a in T]", T=TABLE, a="m1"),
    case(SAME, "[m3]", T=TABLE),
    case(WARNED, "() in K", K="KernelOfSemigroupCongruence(TrivialCongruence(Monoid((1,2))))"),
    case(SAME, "[t^-1, u, v]", B=BRANDT, t="B.1", u="t^0", v="t * Transformation([1, 1, 1])"),
    case(
        SAME,
        "P",
        S=I3,
        r="SemigroupCongruenceByGeneratingPairs(S, [[(1), (1)]])",
        P="GeneratingPairsOfSemigroupCongruence(r)",
    ),
]


def outcome(*results):
    """The output, the warnings and the error of some runs, apart from their places."""
    messages = re.findall(r"^\S+:\d+:\d+: (.*)", "".join(one.stderr for one in results), re.M)
    return "".join(one.stdout for one in results), set(messages), results[-1].returncode


@pytest.mark.parametrize("subject", [*SUBJECTS, "own"])
def test_a_session_changes_no_meaning(subject, server):
    chosen = OWN if subject == "own" else cases(subject, 1 if SANITIZED else 3, seed=2)
    for number, one in enumerate(chosen):
        whole, split, copy = (["--session", f"{way} {subject} {number}"] for way in "wsc")
        alone = server.run("-e", one)
        kept = server.run(*whole, "-e", one)
        assert (kept.stdout, kept.stderr) == (alone.stdout, alone.stderr), str(one)
        first = server.run(*split, "-e", one.setting + ";")
        second = server.run(*split, "-e", one.question)
        assert outcome(first, second) == outcome(alone), str(one)
        server.lines(*copy, input="\n".join(server.lines("sessions", "export", split[1])))
        assert outcome(server.run(*copy, "-e", one.question)) == outcome(second), str(one)


def test_a_family_is_remembered(server):
    server.lines("--session", "family", "-e", "S := POPI(4);;")
    assert "our choice" in server.run("--session", "family", "-e", "S.1").stderr
