"""Sets that stay on the server, held to the lists of their members."""

import itertools
import json
import random

import pytest
from harness import SANITIZED, make_token

SEMIGROUPS = [
    "InverseMonoid((1 2 3), (1 2)(3), [3 2 1])",
    "InverseSemigroup((1 2)(3 4), (1 2), (5 6), [3 5][4 6])",
    "SemigroupByMultiplicationTable([[1,2,3,4], [2,1,4,3], [3,4,3,4], [4,3,4,3]])",
    "Group((1,2,3,4), (1,3))",
]


def frozen(value):
    return frozenset(map(frozen, value)) if isinstance(value, list) else json.dumps(value)


@pytest.mark.parametrize("semigroup", SEMIGROUPS)
def test_two_sets_are_equal_when_their_members_are(semigroup, server):
    setting = f"S := {semigroup};; L := CongruencesOfSemigroup(S);; E := AsList(S);;"
    count, size = map(int, server.lines("-e", setting + "Length(L); Size(S);"))
    chance = random.Random(1)
    sets, partitions = ["S", "Idempotents(S)"], []
    for i in chance.sample(range(1, count + 1), min(count, 3 if SANITIZED else 6)):
        setting += f"r{i} := L[{i}];; x{i} := E[{chance.randint(1, size)}];;"
        sets += [f"KernelOfSemigroupCongruence(r{i})", f"EquivalenceClassOfElement(r{i}, x{i})"]
        sets += [f"TraceClassOfElement(r{i}, x{i} / x{i})", f"SemigroupIdeal(S, x{i})"]
        partitions += [f"TraceOfSemigroupCongruence(r{i})", f"EquivalenceClasses(r{i})"]
    lengths = server.lines("-e", setting + "".join(f"Length({one});" for one in partitions))
    lists = [f"AsSSortedList({one})" for one in sets] + [
        f"[{', '.join(f'AsSSortedList({one}[{k + 1}])' for k in range(int(length)))}]"
        for one, length in zip(partitions, lengths)
    ]
    printed = server.lines("--json", "-e", setting + ";".join(lists))
    members = [frozen(json.loads(line)) for line in printed]
    setting += "".join(
        f"h{i} := {handle};; l{i} := {listed};;"
        for i, (handle, listed) in enumerate(zip(sets + partitions, lists))
    )
    pairs = list(itertools.product(range(len(lists)), repeat=2))
    answers = server.lines(input=setting + "".join(f"h{i} = h{j}; h{i} = l{j};" for i, j in pairs))
    assert answers == [json.dumps(members[i] == members[j]) for i, j in pairs for _ in "hl"]


# On 16 points: a and b have one trace, and a and c one kernel, as do u and S.
LARGE = """
S := SymmetricInverseMonoid(16);; e := PartialPerm([1 .. 9]);;
a := ReesCongruenceOfSemigroupIdeal(SemigroupIdeal(S, PartialPerm([1 .. 8])));;
b := SemigroupCongruence(S, [e, e * Group((1,2,3)).1]);;
c := SemigroupCongruence(S, [PartialPerm([1 .. 8]), PartialPerm([1 .. 7])]);;
u := UniversalSemigroupCongruence(S);;
"""


def test_sets_of_billions_are_compared_without_listing_them(server):
    questions = {
        "KernelOfSemigroupCongruence(u) = S": "true",
        "InverseMonoid(S.3, S.2, S.1) = KernelOfSemigroupCongruence(u)": "true",
        "KernelOfSemigroupCongruence(a) = S": "false",
        "KernelOfSemigroupCongruence(a) = KernelOfSemigroupCongruence(c)": "true",
        "KernelOfSemigroupCongruence(a) = KernelOfSemigroupCongruence(b)": "false",
        "TraceOfSemigroupCongruence(a) = TraceOfSemigroupCongruence(b)": "true",
        "SemigroupIdeal(S, PartialPerm([2 .. 9])) = EquivalenceClassOfElement(b, (1))": "true",
        "SemigroupIdeal(S, S.1) = S": "true",
        "Elements(S) = S": "true",
        "S / a = S / c": "true",
    }
    assert server.lines("-e", LARGE + ";".join(questions)) == list(questions.values())


def test_a_reader_can_compare_two_different_traces_of_one_length(start):
    owner, reader = (make_token(user, "--data-dir=data") for user in ["owner", "reader"])
    server = start("--data-dir=data")
    script = """
        S := InverseSemigroup((1), (2));;
        a := TraceOfSemigroupCongruence(SemigroupCongruence(S, [(1), ∅]));;
        b := TraceOfSemigroupCongruence(SemigroupCongruence(S, [(2), ∅]));;"""
    server.lines("--session", "s", "-e", script, env={"INVCONG_TOKEN": owner})
    server.lines("sessions", "share", "s", "reader", "read", env={"INVCONG_TOKEN": owner})
    for token in [reader, owner]:
        question = ["--session", "s", "-e", "Length(a) = Length(b); a = b; a = a;"]
        assert server.lines(*question, env={"INVCONG_TOKEN": token}) == ["true", "false", "true"]


@pytest.mark.parametrize("seed", range(5))
def test_the_idempotents_of_a_rank_are_those_of_the_whole_list(seed, server):
    chance = random.Random(seed)
    generators = [
        f"PartialPerm({chance.sample(range(1, 8), rank)}, {chance.sample(range(1, 8), rank)})"
        for rank in chance.choices(range(2, 7), k=3)
    ]

    def ask(question):
        script = f"S := InverseSemigroup({', '.join(generators)});; {question}"
        return [json.loads(line) for line in server.lines("--json", "-e", script)]

    idempotents = ask("Idempotents(S)")
    for rank in range(8):
        wanted = [e for e in idempotents if len(e["partial_perm"]["domain"]) == rank]
        question = (
            f"E := IdempotentsOfRank(S, {rank});; Length(E); E;"
            f"IdempotentsOfRank(S, {rank}, 3, 2)"
        )
        assert ask(question) == [len(wanted), *wanted, *wanted[2:5]]


def test_the_idempotents_of_a_rank_are_found_without_the_others(start):
    server = start()
    script = (
        "S := SymmetricInverseMonoid(16);;"
        "Length(IdempotentsOfRank(S, 8)); IdempotentsOfRank(S, 1)"
    )
    output = server.lines("-e", script)
    assert output[0] == "12870" and len(set(output[1:])) == 16
    assert sum(n for name, n in server.metrics().items() if "elements_streamed" in name) == 16


def test_handles_cannot_be_nested_without_end(server):
    result = server.run(input="a := [1];;" + "a := Elements([a]);;" * 200_000)
    assert result.returncode == 1 and "nested 30 deep" in result.stderr
