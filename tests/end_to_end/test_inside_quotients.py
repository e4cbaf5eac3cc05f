"""The elements of a quotient as members of sorted lists and as generators."""

import itertools
import json
import random

import pytest
from harness import PAPER

SETTING = PAPER + "Q := S / rho;; A := AsSemigroup(Q);;"


def ask(server, setting, questions):
    answers = server.lines("--json", "-e", setting + ";\n".join(questions))
    assert dict(zip(questions, map(json.loads, answers), strict=True)) == questions


def test_classes_have_the_order_of_their_representatives(server):
    questions = {
        "[Length(Set(Q)), Length(Set(S, a -> EquivalenceClassOfElement(rho, a)))]": [57, 57],
        "List(Set(Q), Representative) = Set(Q, Representative)": True,
        "[Set(Q) = Set(A), AsSSortedList(Q) = Set(Q), Set(Q) = Q]": [True] * 3,
        "[Maximum(Q) = Maximum(A), Minimum(Q) = Minimum(A)]": [True] * 2,
        "Length(Set(Concatenation(Q, A)))": 57,
        "Length(Set(S, a -> [1, EquivalenceClassOfElement(rho, a)]))": 57,
        "[Number(Q, d -> d < c) + Number(Q, d -> d > c), Number(Q, d -> d <= c and d >= c)]": [
            56,
            1,
        ],
        "Length(Set(Q / TrivialCongruence(Q)))": 57,
    }
    ask(server, SETTING + "c := EquivalenceClassOfElement(rho, x);;", questions)


def test_lists_of_classes_generate_within_the_quotient(server):
    makers = ["InverseSemigroup", "InverseMonoid", "Semigroup", "Monoid"]
    questions = {f"{maker}(Elements(Q)) = A": True for maker in makers}
    questions |= {
        "Size(Semigroup(EquivalenceClasses(rho)))": 57,
        "Size(InverseSemigroup(Elements(Q, 2))) = Size(InverseSemigroup([Q[1], Q[2]]))": True,
        "[Size(Group(Q.1)), Size(Group(Q.1, Q.2))]": [4, 24],
        "[Size(Group((1 2 3)^h)), Size(Group((1 2)(3)^h)), Size(Monoid((1 2 3)^h))]": [1, 2, 2],
    }
    ask(server, SETTING + "h := QuotientSemigroupHomomorphism(Q);;", questions)


def test_a_class_on_its_own_gives_its_members_with_a_warning(server):
    result = server.run("-e", SETTING + "Size(Group(EquivalenceClassOfElement(rho, (1 2 3))));")
    assert result.stdout == "3\n" and "put it in a list" in result.stderr


def test_products_in_a_rees_quotient_are_those_of_brute_force(server):
    """In the symmetric inverse monoid of degree 3, with the ranks below 2 as the zero."""

    def times(x, y):
        product = tuple(y[i - 1] if i else 0 for i in x)
        return product if product.count(0) < 2 else (0, 0, 0)

    maps = sorted({*itertools.permutations(range(4), 3)})
    chance = random.Random(1)
    questions, verdicts = {}, set()
    for _ in range(80):
        generators = chance.sample(maps, chance.randint(1, 4))
        found = set(generators)
        while more := {times(x, y) for x in found for y in generators} - found:
            found |= more
        regular = all(any(times(times(x, y), x) == x for y in found) for x in found)
        verdicts.add(regular)
        written = ", ".join(f"PartialPerm({list(x)})^h" for x in generators)
        questions[f"IsInverseSemigroup(Semigroup({written}))"] = regular
        if regular:
            questions[f"Size(Semigroup({written}))"] = len(found)
            questions[f"Size(Monoid({written}))"] = len(found | {(1, 2, 3)})
    assert verdicts == {True, False}
    setting = """S := SymmetricInverseMonoid(3);;
        h := QuotientSemigroupHomomorphism(S / SemigroupIdeal(S, [1 2]));;"""
    ask(server, setting, questions)


@pytest.mark.parametrize(
    "statement, cause",
    [
        ("Semigroup(Q.3)", "has no inverse among them"),
        ("Group(Q.3)", "lies in no group"),
        ("Group(Q.1, Q.3 / Q.3)", "not in the group of the first"),
        ("Semigroup(Q.1, (S / TrivialCongruence(S)).1)", "it is of a quotient"),
        ("Set([Q[1], (S / TrivialCongruence(S))[1]])", "its own congruence"),
        ("Maximum(Q[1], Elements(A)[1], List(Q[1]))", "its own congruence"),
        ("Set([[Q[1]], [x]])", "its own congruence"),
        ("Set([Q[1], rho])", "but this is a congruence"),
    ],
)
def test_refusals_name_their_cause(statement, cause, server):
    result = server.run("-e", SETTING + statement)
    assert result.returncode == 1 and cause in result.stderr
