"""Scripts that once went wrong. Each in tests/faults/cli prints its .out, or is refused."""

import pytest
from harness import TESTS

FOLDER = TESTS / "faults" / "cli"

# What each refusal must say.
CAUSES = {
    "refuse-kernel-of-other-table": "table",
    "refuse-quotient-as-kernel": "quotient",
}

SETTING = """
S := SymmetricInverseMonoid(2);; rho := SemigroupCongruence(S, [(1)(2), (1 2)]);;
A := SemigroupByMultiplicationTable([[1, 1, 1], [1, 2, 2], [1, 2, 3]]);;
B := SemigroupByMultiplicationTable([[1, 2, 3], [2, 3, 1], [3, 1, 2]]);;
G := GraphInverseSemigroup(ChainDigraph(2));; H := GraphInverseSemigroup(ChainDigraph(3));;
D := DirectProduct(S, G);; q := ElementOf(S / rho, (1 2));;
"""

REFUSALS = {
    "RestrictedCongruence(TrivialCongruence(A), B)": "not a subsemigroup",
    "RestrictedCongruence(rho, S / rho)": "not a subsemigroup",
    "RestrictedCongruence(TrivialCongruence(H), G)": "not a subsemigroup",
    "SemigroupCongruence(H, G, TraceOfSemigroupCongruence(TrivialCongruence(H)))": "graph",
    "JoinSemigroupCongruences(TrivialCongruence(A), TrivialCongruence(B))": "semigroups",
    "IsSubrelation(TrivialCongruence(A), TrivialCongruence(B))": "on different semigroups",
    "A / TrivialCongruence(B)": "on a different semigroup",
    "SemigroupCongruence(A, [B.1, B.2])": "it is of another table",
    "SemigroupCongruence(H, [G.1, G.2])": "it is of another graph inverse semigroup",
    "ElementOf(A / TrivialCongruence(A), A.2) * B.2": "different multiplication tables",
    "q * ElementOf(S / TrivialCongruence(S), (1))": "different quotients",
    "SemigroupCongruence(S, [[(1), (2)], [(1), (3)]])": ": the second element of pair 2: ",
    "SymmetricInverseMonoid(10^9)": "SymmetricInverseMonoid: the degree must be",
    "WreathProduct(S, S)": "WreathProduct: this is not a group",
    "McAlisterTripleSemigroup(Group((1,2)), ChainDigraph(2), [5])": "Semigroup: 5 is not a vertex",
    "0 ^ PartialPerm([2])": "0 is not a point",
    "1 ^ q": "an element of a quotient does not act on points",
    "1 ^ A.1": "'^' is not defined for an integer and",
    "1 / Transformation([1, 1])": "'/' is not defined for an integer and a transformation",
    "DegreeOfPartialPerm(q)": "but is an element of a quotient",
    "Projection(S, 1)": "must be a result of DirectProduct",
    "Projection(D, 3)": "there is no factor 3: the product has 2",
    "Embedding(D, 1)": "factor 2 has no identity",
    "H.1 ^ Embedding(D, 2)": "it is of another graph inverse semigroup",
    "(9) ^ Projection(D, 1)": "is not in",
    "WreathProduct(CyclicGroup(2), S / rho)": "quotient",
    "EquivalenceRelationPartition(MinimumGroupCongruence(SymmetricInverseMonoid(9)))": "as a list",
}


def refusal(result):
    """The first line of the error, without the script that is quoted after it."""
    assert (result.returncode, result.stdout) == (1, "")
    return result.stderr.splitlines()[0]


@pytest.mark.parametrize("in_session", [False, True])
@pytest.mark.parametrize("script", sorted(FOLDER.glob("*.g")), ids=lambda path: path.stem)
def test_a_script_prints_its_answer_or_is_refused(script, in_session, server):
    flags = ["--session", script.stem] if in_session else []
    if script.stem.startswith("refuse-"):
        assert CAUSES[script.stem] in refusal(server.run(*flags, script)).split(".g:")[1]
        assert server.lines("-e", "Size(POI(2))") == ["6"]
    else:
        assert server.lines(*flags, script) == script.with_suffix(".out").read_text().splitlines()


@pytest.mark.parametrize("statement", REFUSALS)
def test_a_refusal_names_its_cause(statement, server):
    assert REFUSALS[statement] in refusal(server.run("-e", SETTING + statement))


def test_a_point_that_cycles_leave_out_has_no_image_and_a_warning(server):
    result = server.run("-e", "3 ^ (1,2)")
    assert result.stdout == "0\n" and "warning: cycles such as (1,2)" in result.stderr
    assert server.lines("-e", "1 ^ (1,2); 3 ^ (1 2)") == ["2", "0"]


def test_a_product_keeps_its_factors_in_a_session_and_in_its_export(server):
    question = "Size(Image(p)); Size(Image(Projection(D, 1))); Size(Image(Projection(E, 1)))"
    server.lines(
        "--session=product",
        "-e",
        "D := DirectProduct(POI(1), POI(2), POI(3));; p := Projection(D, 3);;"
        "E := DirectProduct(DirectProduct(POI(1), POI(2)), POI(3));;",
    )
    assert server.lines("--session=product", "-e", question) == ["20", "2", "12"]
    export = "\n".join(server.lines("sessions", "export", "product"))
    assert server.lines(input=export + question) == ["20", "2", "12"]


@pytest.mark.parametrize(
    "name",
    [
        "PartialDualSymmetricInverseMonoid",
        "PartialUniformBlockBijectionMonoid",
        "SingularDualSymmetricInverseMonoid",
        "MaximalCongruencesOfSemigroup",
        "LeftSemigroupCongruence",
    ],
)
def test_a_function_that_is_not_here_is_not_taken_for_another(name, server):
    message = refusal(server.run("-e", f"{name}(3)"))
    assert "only part of GAP is here" in message and "did you mean" not in message


@pytest.mark.parametrize("slip", ["SymetricInverseMoniod", "symmetricinversemonoid"])
def test_a_slip_in_typing_gets_a_suggestion(slip, server):
    assert "did you mean SymmetricInverseMonoid?" in refusal(server.run("-e", f"{slip}(3)"))
