"""Statements whose answers were taken from GAP 4.12.1 with Semigroups 5.6.3."""

import pytest

X = "x := PartialPerm([1, 4], [2, 3]);; "
I4 = "S := SymmetricInverseMonoid(4);; "
RHO = (
    I4
    + "e := PartialPerm([1, 2, 3]);; rho := SemigroupCongruence(S, [e, PartialPerm([2, 3, 1])]);; "
)
TABLES = (
    "A := SemigroupByMultiplicationTable([[1,2],[2,1]]);;"
    "B := SemigroupByMultiplicationTable([[1,1],[1,2]]);; "
)
BLOCKS = "b := Bipartition([[1, 2, -1], [3, -2, -3]]);; "

AS_IN_GAP = {
    "Size(POI(2)) = (6);": ["true"],
    "(3000000000);": ["3000000000"],
    TABLES + "A.1 in B; A.1 in A; A.1 in Idempotents(B);": ["false", "true", "false"],
    "Length(Elements([5, 5, 4])); Length(AsList([5, 5, 4])); AsList([2, 1]) = [1, 2];": [
        "2",
        "3",
        "false",
    ],
    "S := InverseMonoid(PartialPerm([1], [2]));;"
    "T := InverseSemigroup(GeneratorsOfInverseSemigroup(S));; Size(T); T = S;": ["6", "true"],
    "Group((1,2)) = [(), (1,2)]; Group((1,2)) = [(1,2), ()];": ["true", "false"],
    "Length(GeneratorsOfGroup(Group([(1,2,3)], ()))); Group((), (1,2)).1;": ["1", "()"],
    "x := PartialPerm([3, 4], [4, 3]);; G := Group(x);;"
    "G = InverseSemigroup(x); PartialPerm([7], [7]) in G; G.1 * G.1;": [
        "true",
        "false",
        "<identity partial perm on [ 3, 4 ]>",
    ],
    X
    + "x * AsPermutation(PartialPerm([2, 1])); x ^ Group((1,2)).1; x * (1,2,3);": [
        "[4,3](1)",
        "[2,1][4,3]",
        "[4,1,3]",
    ],
    "SymmetricInverseMonoid(2).2; POI(3).1; PODI(3).1;": [
        "<identity partial perm on [ 1 ]>",
        "[3,2,1]",
        "[3,2,1]",
    ],
    "n := (2);; Transformation([2, 3, 1])^n = Transformation([3, 1, 2]);": ["true"],
    "Size(DualSymmetricInverseMonoid(0));": ["1"],
    "DualSymmetricInverseMonoid(3).3; UniformBlockBijectionMonoid(2).1;": [
        "<block bijection: [ 1, 2, -3 ], [ 3, -1, -2 ]>",
        "<block bijection: [ 1, -2 ], [ 2, -1 ]>",
    ],
    "Size(Semigroup((1,2,3), (1,3,2))); Size(Semigroup((), (1,2)));": ["3", "2"],
    "S := InverseMonoid(PartialPerm([1], [2]), PartialPerm([1, 2]));; S.1;": ["[1,2]"],
    BLOCKS
    + "b * (1,2); (1,3) * b; AsPermutation(Bipartition([[1, -2], [2, -1]]));": [
        "<block bijection: [ 1, 2, -2 ], [ 3, -1, -3 ]>",
        "<block bijection: [ 1, -2, -3 ], [ 2, 3, -1 ]>",
        "(1,2)",
    ],
    BLOCKS + "Length(GeneratorsOfInverseSemigroup(InverseMonoid(b)));"
    "AsSSortedList([b^0, b, b^-1]) = [b, b^-1, b^0];": ["2", "true"],
    "a := BooleanMat([[1, 0], [0, 1]]);; b := BooleanMat([[0, 1], [1, 0]]);;"
    "Semigroup(b) = [b, a]; AsSSortedList([a, b])[1] = b;": ["true", "true"],
    RHO + "Length(GeneratingPairsOfSemigroupCongruence(SemigroupCongruence(S, [e, e])));"
    "sigma := SemigroupCongruenceByGeneratingPairs(S, [[e, e]]);;"
    "Length(GeneratingPairsOfSemigroupCongruence(sigma));": ["0", "1"],
    RHO + "NrEquivalenceClasses(SemigroupCongruence(S, SemigroupIdeal(S, e)));"
    "K := KernelOfSemigroupCongruence(rho);;"
    "SemigroupCongruence(S, K, TraceOfSemigroupCongruence(rho)) = rho;": ["25", "true"],
}

# Our documented answer, and some words of the one warning. GAP's answer is in the comment.
KEPT = {
    # 1, 6, 0
    I4
    + "Length(Idempotents(S, 0)); Length(Idempotents(S, 2)); Length(Idempotents(S, 5));": (
        ["0", "2", "5"],
        "IdempotentsOfRank(S, n)",
    ),
    # [1,2], 1
    "S := InverseMonoid(PartialPerm([1, 2], [1, 2]), PartialPerm([1], [2]));;"
    "S.1; Length(GeneratorsOfInverseMonoid(S));": (
        ["<identity partial perm on [ 1, 2 ]>", "2"],
        "takes the identity out",
    ),
    # Transformation( [ 1, 1 ] )
    "Semigroup(IdentityTransformation, Transformation([1, 1])).1;": (
        ["IdentityTransformation"],
        "takes the identity out",
    ),
    # [4,3](1), [2,1][4,3]
    X + "x * (1,2); x ^ (1,2);": (["<identity partial perm on [ 1 ]>", "[2,1]"], "AsPermutation"),
    # 1, 1
    "x := PartialPerm([2]);; Length(GeneratorsOfInverseSemigroup(Semigroup(x, x^-1)));"
    "Length(GeneratorsOfInverseMonoid(Monoid(x, x^-1)));": (["2", "2"], "one of each two"),
    # 1
    "AsList(Elements([2, 1]))[1];": (["2"], "AsSSortedList"),
    # An error, and for Semigroup 6
    "Size(InverseSemigroup((1,2,3), (1,2)));": (["31"], "GAP reads them as permutations"),
    # ()
    "(1,2)^2;": (["<identity partial perm on [ 1, 2 ]>"], "AsPermutation"),
    # true
    "() in EquivalenceClassOfElement(UniversalSemigroupCongruence(Monoid((1,2))), (1,2));": (
        ["false"],
        "Group",
    ),
    # 8
    "[1,2] * [2,3];": (["[1,3]"], "vector"),
    # 6
    "(2) * (3);": (["<empty partial perm>"], "leave the parentheses out"),
    # (1,2)
    "PODI(2).1;": (["[2,1]"], "our choice"),
    # (1,2,3)
    "POPI(3).1;": (["[3,2,1]"], "our choice"),
    # <empty partial perm>
    I4 + "Elements(S)[1];": (["<identity partial perm on [ 1, 2, 3, 4 ]>"], "AsSSortedList"),
    # [ 1, 2, 3 ]
    "Elements([3, 1, 2]);": (["3", "1", "2"], "AsSSortedList"),
    # false
    "S := SymmetricInverseMonoid(1);; SemigroupIdeal(S, S.1) = [S.1, S.2];": (["true"], "sorted"),
    # false
    RHO
    + "[PartialPerm([1]), PartialPerm([0, 2])] in TraceOfSemigroupCongruence(rho);": (
        ["true"],
        "whole class",
    ),
}

# GAP refuses these too.
REFUSED = {
    "(1)(2) * Transformation([3, 2, 1]);": "transformation",
    "(1 2) * Transformation([3, 2, 1]);": "transformation",
    "Length([m7]);": "unknown name 'm7'",
    TABLES + "SemigroupCongruence(B, [A.1, A.2]);": "of another table",
    TABLES + "SemigroupIdeal(B, A.1);": "of another table",
    TABLES + "EquivalenceClassOfElement(TrivialCongruence(B), A.1);": "of another table",
}


@pytest.mark.parametrize("script", AS_IN_GAP)
def test_the_answer_is_that_of_gap(script, server):
    assert server.lines("-e", script) == AS_IN_GAP[script]


@pytest.mark.parametrize("script", KEPT)
def test_a_documented_meaning_is_kept_with_one_warning(script, server):
    answers, words = KEPT[script]
    result = server.run("-e", script, "-e", script)
    assert (result.returncode, result.stdout.splitlines()) == (0, 2 * answers)
    assert result.stderr.count("warning: ") == 1 and words in result.stderr


@pytest.mark.parametrize("script", REFUSED)
def test_what_gap_refuses_is_refused(script, server):
    result = server.run("-e", script)
    assert (result.returncode, result.stdout) == (1, "") and REFUSED[script] in result.stderr


def test_an_element_of_a_permutation_group_is_a_permutation(server):
    script = (
        "G := Group((1,2), (1,2,3));; x := ElementOf(G, (1,2));; y := ElementOf(G, (2,3));;"
        "x * y; x * y in G; Size(InverseSemigroup(x, y));"
    )
    assert server.lines("-e", script) == ["(1,3,2)", "true", "6"]


def test_a_detached_definition_keeps_its_warnings(server):
    session = ["--session", "detached"]
    [job] = server.lines(*session, "--detach", "-e", "S := POPI(4)")
    server.lines(*session, "jobs", "watch", job)
    assert "our choice" in server.run(*session, "-e", "S.1").stderr
    assert "GAP reads them" in server.run(*session, "--detach", "-e", "T := Monoid((1,2))").stderr


def test_a_table_may_have_the_empty_set_for_a_label(server, tmp_path):
    (tmp_path / "sets.csv").write_text("*,{},{1}\n{},{},{}\n{1},{},{1}\n")
    script = 'S := SemigroupByMultiplicationTable("sets.csv");; NrIdempotents(S); S.1 * S.2;'
    assert server.lines("-e", script) == ["2", "m1"]


def test_records_of_options_are_refused_by_name(server):
    result = server.run("-e", "InverseSemigroup([1 2], rec(acting := false));")
    assert result.returncode == 1 and "'rec' is a feature of GAP" in result.stderr


@pytest.mark.parametrize(
    "semigroup, counts",
    [
        ("SymmetricInverseMonoid(4)", [1, 4, 6, 4, 1, 0]),
        ("DualSymmetricInverseMonoid(4)", [0, 1, 7, 6, 1, 0]),
        ("Monoid(Transformation([2, 3, 3]), Transformation([3, 1, 3]))", [0, 1, 2, 1, 0]),
        (
            "InverseSemigroup(PartialPerm([1], [2]), PartialPerm([3, 4]), PartialPerm([5], [5]))",
            [1, 5, 2, 0],
        ),
    ],
)
def test_the_idempotents_of_a_rank_are_as_many_as_in_gap(semigroup, counts, server):
    script = "".join(f"Length(IdempotentsOfRank(S, {rank}));" for rank in range(len(counts)))
    assert server.lines("-e", f"S := {semigroup};; {script}") == list(map(str, counts))
