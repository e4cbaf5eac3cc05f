"""Green's classes and relations, the natural order, and the parts of an element."""

import itertools
import json

import pytest
from harness import PAPER, run

# The symmetric inverse monoid of degree 2.
MAPS = [
    dict(zip(domain, images))
    for rank in range(3)
    for domain in itertools.combinations([1, 2], rank)
    for images in itertools.permutations([1, 2], rank)
]
RELATIONS = {
    "R": lambda x, y: set(x) == set(y),
    "L": lambda x, y: set(x.values()) == set(y.values()),
    "H": lambda x, y: set(x) == set(y) and set(x.values()) == set(y.values()),
    "D": lambda x, y: len(x) == len(y),
}


def spell(x):
    return f"PartialPerm({list(x)}, {list(x.values())})"


def ask(server, setting, questions):
    answers = server.lines("--json", "-e", setting + ";\n".join(questions))
    assert dict(zip(questions, map(json.loads, answers), strict=True)) == questions


@pytest.mark.parametrize("letter", RELATIONS)
def test_greens_relations_are_those_of_domains_and_images(letter, server):
    questions = {}
    for x, y in itertools.product(MAPS, repeat=2):
        a, b, related = spell(x), spell(y), RELATIONS[letter](x, y)
        questions[f"[{a}, {b}] in Greens{letter}Relation(S)"] = related
        questions[f"{letter}Class(S, {a}) = Greens{letter}ClassOfElement(S, {b})"] = related
        questions[f"{a} in {letter}Class(S, {b})"] = related
    ask(server, "S := SymmetricInverseMonoid(2);;", questions)


def test_the_natural_order_is_restriction(server):
    questions = {}
    for x, y in itertools.product(MAPS, repeat=2):
        for order in ["NaturalLeqPartialPerm", "NaturalLeqInverseSemigroup(S)"]:
            questions[f"{order}({spell(x)}, {spell(y)})"] = x.items() <= y.items()
    ask(server, "S := SymmetricInverseMonoid(2);;", questions)


@pytest.mark.parametrize("subject, h_classes", [("S", 70), ("S / rho", 18)])
@pytest.mark.parametrize("letter", RELATIONS)
def test_the_classes_partition_the_semigroup(letter, subject, h_classes, server):
    questions = {
        "Sum(List(all, Size)) = Size(T)": True,
        "Length(Set(Concatenation(List(all, C -> List(C, y -> y))))) = Size(T)": True,
        f"Length(all) = Nr{letter}Classes(T)": True,
        "all[Length(all)] = List(all, C -> C)[Length(all)]": True,
        "NrHClasses(T)": h_classes,
    }
    ask(server, PAPER + f"T := {subject};; all := {letter}Classes(T);;", questions)


def test_a_d_class_has_its_counts_and_its_group(server):
    questions = {
        "[Size(D), NrIdempotents(D)]": [96, 4],
        "[NrRClasses(D), NrLClasses(D), NrHClasses(D)]": [4, 4, 16],
        "D = DClasses(S)[2]": True,
        "Representative(D) in D": True,
        "[Size(GroupHClass(D)), NrHClasses(RClass(S, x))]": [6, 4],
        "[IsGroupHClass(GroupHClass(D)), IsGroupHClass(HClass(S, x))]": [True, False],
        "RClass(S, S.1) = LClass(S, S.2)": True,
        "RClass(S, x) = LClass(S, x)": False,
        "Length(PrincipalCongruencesOfSemigroup(S))": 10,
    }
    ask(server, PAPER + "D := DClass(S, x);;", questions)


# The last has D-classes of equal rank.
SUBJECTS = ["POI(3)", "S / rho", "InverseSemigroup([1 2 3], [4 5], (6 7))"]


@pytest.mark.parametrize("subject", SUBJECTS)
def test_the_parts_of_a_d_class_are_those_of_its_members(subject, server):
    claims = ["Set(Idempotents(D)) = Set(Filtered(D, a -> a * a = a))"]
    claims += ["Length(Idempotents(D)) = NrIdempotents(D)"]
    questions = {"Length(Set(T, a -> DClass(T, a))) = NrDClasses(T)": True}
    for c in "RLH":
        claims += [
            f"Set({c}Classes(D)) = Set(D, a -> {c}Class(T, a))",
            f"Length(Set({c}Classes(D))) = Nr{c}Classes(D)",
            f"Sum({c}Classes(D), Size) = Size(D)",
            f"{c}Classes(D)[Nr{c}Classes(D)] = List({c}Classes(D))[Length({c}Classes(D))]",
            f"ForAll({c}Classes(D), C -> List(Idempotents(C)) = Filtered(C, a -> a * a = a))",
        ]
    questions |= {f"ForAll(DClasses(T), D -> {claim})": True for claim in claims}
    ask(server, PAPER + f"T := AsSemigroup({subject});;", questions)


def test_a_session_keeps_the_parts_of_a_d_class(server):
    setting = "D := DClass(S, x);; parts := [Idempotents(D), RClasses(D), HClasses(D)];;"
    server.lines("--session", "parts", "-e", PAPER + setting)
    assert server.lines("--session", "parts", "-e", "List(parts, Length)") == ["[ 4, 4, 16 ]"]
    script = "\n".join(server.lines("sessions", "export", "parts"))
    assert server.lines("-e", script + "List(parts, Length)")[-1] == "[ 4, 4, 16 ]"


def test_zeros_units_and_groups_on_points(server):
    setting = """T := SemigroupByMultiplicationTable([[1, 1, 1], [1, 2, 3], [1, 3, 2]]);;
        B := Semigroup(Transformation([2, 3, 3]), Transformation([3, 1, 3]));;"""
    questions = {
        "MultiplicativeZero(S) = EmptyPartialPerm()": True,
        "MultiplicativeZero(S / rho) = ElementOf(S / rho, (1)(2))": True,
        "MultiplicativeZero(T) = T.1": True,
        "MultiplicativeZero(InverseSemigroup((1 2), (1)(2)(3)))": None,
        "[GroupOfUnits(B), GroupOfUnits(SemigroupIdeal(S, x))]": [None, None],
        "[Size(InverseMonoid(T)), Size(InverseMonoid(T.1)), Size(Group(T.3))]": [3, 2, 2],
        "[Size(InverseSemigroup(B.1)), Size(InverseMonoid(B.1))]": [5, 6],
        "IsGeneratorsOfInverseSemigroup([B.1])": True,
        "Generators(InverseSemigroup(B.1, B.2)) = [B.1, B.2]": True,
        "List([0 .. 6], n -> Size(SymmetricGroup([3 .. n + 2])))": [1, 1, 2, 6, 24, 120, 720],
        "List([0 .. 6], n -> Size(AlternatingGroup([3 .. n + 2])))": [1, 1, 1, 3, 12, 60, 360],
        "Generators(SymmetricGroup([5, 2, 4, 4])) = [(2,4,5), (2,4)]": True,
        "Generators(AlternatingGroup([2, 3, 4, 7])) = [(2,3,4), (3,4,7)]": True,
        "Size(DClass(SymmetricGroup(3), (1,2)))": 6,
        '[Length("abc"), Length("")]': [3, 0],
    }
    ask(server, PAPER + setting, questions)


def test_the_parts_of_elements_are_those_of_gap(server):
    setting = """x := [1 4 2](3);; t := Transformation([3, 3, 2, 2]);;
        b := Bipartition([[1, -2], [2], [-1]]);; u := Bipartition([[1, -2], [2, -1]]);;"""
    questions = {
        "DomainOfPartialPerm(x)": [1, 3, 4],
        "ImageListOfPartialPerm(x)": [4, 3, 2],
        "ImageSetOfPartialPerm(x)": [2, 3, 4],
        "[RankOfPartialPerm(x), RankOfTransformation(t), RankOfBipartition(b)]": [3, 2, 1],
        "[ImageSetOfTransformation(t), ImageSetOfTransformation(t, 1)]": [[2, 3], [3]],
        "ImageSetOfTransformation(t, 6)": [2, 3, 5, 6],
        "[Rank(x), Rank(t), Rank(b)]": [3, 2, 1],
        "[RankOfTransformation(t, 6), RankOfTransformation(t, [1, 2, 9])]": [4, 2],
        "Rank(Matrix(GF(3), [[1, 2], [2, 1]] * Z(3)^0))": 1,
        "Rank(Matrix(GF(5), [[0, 2], [2, 1]] * Z(5)^0))": 2,
        "[LeftOne(x) = x / x, RightOne(x) = x^-1 * x]": [True, True],
        "LeftOne(t) = Transformation([1, 1, 3, 3])": True,
        "RightOne(t) = Transformation([2, 2, 3, 3])": True,
        "LeftOne(b) = Bipartition([[1, -1], [2], [-2]])": True,
        "RightOne(b) = Bipartition([[1], [2, -2], [-1]])": True,
        "NaturalLeqBlockBijection(Bipartition([[1, 2, -1, -2]]), u)": True,
        "NaturalLeqBlockBijection(u, u^2)": False,
    }
    ask(server, setting, questions)


@pytest.mark.parametrize(
    "statement, cause",
    [
        ("DClass(S, (5)(6))", "is not in the semigroup"),
        ("DClass(SymmetricGroup(3), PartialPerm([1, 2]))", "is not in the semigroup"),
        ("HClass(SymmetricGroup(3), PartialPerm([2, 1, 3]))", "is not in the semigroup"),
        ("Set([RClass(S, x), LClass(S, x)])", "Green's relations on one semigroup"),
        ("InverseMonoid(SemigroupByMultiplicationTable([[1,1,1], [1,2,1], [1,1,3]]))", "identity"),
        ("DClasses(S)[6]", "there is no entry 6"),
        ("GroupHClass(RClass(S, x))", "must be a D-class"),
        ("Rank((S / rho).1)", "an element of a quotient"),
        ("DomainOfPartialPerm(Transformation([1, 1]))", "must be a partial permutation"),
    ],
)
def test_refusals_name_their_cause(statement, cause, server):
    result = server.run("-e", PAPER + statement)
    assert result.returncode == 1 and cause in result.stderr


QUOTIENT = "S := POI(2);; Q := S / TrivialCongruence(S);; A := AsSemigroup(Q);;"
CHAIN = "G := GraphInverseSemigroup(ChainDigraph(3));;"
TRANSFORMATIONS = "T := Semigroup(Transformation([2, 3, 3]), Transformation([3, 1, 3]));;"


@pytest.mark.parametrize(
    "script, answers",
    [
        (QUOTIENT + "Idempotents(Q) = Filtered(Q, a -> a * a = a);", ["true"]),
        (QUOTIENT + "MinimalIdeal(Q) = [Q[6]]; MinimalIdeal(Q) = [Q[1]];", ["true", "false"]),
        (QUOTIENT + "Elements(Q) = Elements(A); Elements(A) = Elements(Q);", ["true", "true"]),
        (QUOTIENT + "Q.1 in Elements(Q);", ["true"]),
        (QUOTIENT + "B := S / MinimumGroupCongruence(S);; B.1 in Elements(Q);", ["false"]),
        (CHAIN + "e_1 < G.1; Size(Set(Concatenation(G, [e_1])));", ["false", "15"]),
        (CHAIN + "Number(G, x -> x * x = 0); Number(G, x -> x <> 0);", ["9", "14"]),
        (
            "S := InverseMonoid(Bipartition([[1], [2], [-1, -2]]));;"
            "ForAll(S, a -> a * a^-1 * a = a);",
            ["true"],
        ),
        (
            TRANSFORMATIONS + "Size(InverseSemigroup(IdempotentGeneratedSubsemigroup(T), T.1));",
            ["5"],
        ),
        (
            "S := SymmetricInverseMonoid(3);;"
            "Size(SemigroupIdeal(S, (1)(2)) / SemigroupIdeal(S, [1 2]));",
            ["19"],
        ),
    ],
)
def test_an_element_is_the_same_however_it_is_reached(script, answers):
    assert run(input=script).stdout.splitlines() == answers


def test_a_partial_permutation_is_not_taken_for_a_member_of_a_group():
    group = "G := SymmetricGroup(3);; rho := UniversalSemigroupCongruence(G);;"
    assert "mixed kinds" in run(input=group + "InverseSemigroup(G, PartialPerm([1, 2]));").stderr
    restricted = group + "RestrictedCongruence(rho, IdempotentGeneratedSubsemigroup(POI(3)));"
    assert "not a subsemigroup" in run(input=restricted).stderr


def test_a_group_of_units_can_be_left_to_a_job(server):
    session = ["--session", "units"]
    (job,) = server.lines(*session, "--detach", "-e", "G := GroupOfUnits(PODI(3));")
    assert server.run(*session, "jobs", "watch", job).returncode == 0
    assert server.lines(*session, "-e", "Size(G)") == ["2"]
