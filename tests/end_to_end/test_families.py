"""The families of semigroups: their elements, their refusals, and that they are kept."""

import pytest
from cluster import Cluster
from databases import postgres_fixture  # noqa: F401
from harness import Code, failure, lines, pb, perm, run

GRAPH = "T := GraphInverseSemigroup(Digraph([[3, 2], [3], []]));;"
STAR = "Digraph([[1, 5], [2, 5], [3, 5], [4, 5], [5]])"
TRIPLE = f"M := McAlisterTripleSemigroup(Group((1,2,3,4)), {STAR}, [2, 1, 5]);;"


def printed(script):
    return lines(input=script)


def test_a_graph_has_its_edges_and_then_its_vertices_as_generators():
    assert printed(
        GRAPH + "Generators(T); T.2 * T.3 * T.1^-1; (T.2 * T.3)^-1; T.1^-1 * T.1; T.1 * T.2;"
    ) == ["[ e_1, e_2, e_3, v_1, v_2, v_3 ]", "e_2e_3e_1^-1", "e_3^-1e_2^-1", "v_3", "0"]


def test_the_graph_with_one_vertex_has_a_zero():
    assert printed(
        "G := GraphInverseSemigroup(Digraph([[]]));; Size(G); Length(CongruencesOfSemigroup(G));"
        "MultiplicativeZero(G);"
    ) == ["2", "2", "0"]


def test_a_trace_that_was_stored_for_that_graph_without_its_zero_still_serves(server):
    api = server.api()
    api.DefineSemigroup(name="G", definition={"graph_inverse_semigroup": {"out_neighbours": [{}]}})
    given = {"kernel": "G", "trace_classes": [{"elements": [{"graph_element": {"vertex": 1}}]}]}
    rho = api.DefineCongruence(definition={"semigroup": "G", "kernel_trace": given}).congruence
    assert rho.num_classes == "2"


def test_a_triple_multiplies_pairs():
    assert printed(
        TRIPLE + "x := MTSE(M, 1, (1,2,3,4)); x^-1; x * x; x * x^-1; (2, (1,2,3,4)) in M;"
    ) == ["(1, (1,2,3,4))", "(2, (1,4,3,2))", "(5, (1,3)(2,4))", "(1, ())", "false"]


@pytest.mark.parametrize("script, name, size", [(GRAPH, "T", 22), (TRIPLE, "M", 8)])
def test_every_element_is_read_back(script, name, size):
    elements = printed(f"{script} Elements({name}, {size}, 0);")
    assert len(set(elements)) == size
    assert printed(script + "".join(f"ElementOf({name}, {x});" for x in elements)) == elements


def test_a_name_that_is_bound_is_not_a_word():
    assert printed("e_1e_2 := [1 2];; e_1e_2^-1; v_1 := 3;; v_1; IsPermGroup := 1;") == [
        "[2,1]",
        "3",
        "1",
    ]


def test_the_standard_generators():
    calls = {
        "SymmetricGroup(4)": "[ (1,2,3,4), (1,2) ]",
        "AlternatingGroup(IsPermGroup, 6)": "[ (1,2,3,4,5), (4,5,6) ]",
        "AlternatingGroup(2)": "[  ]",
        "CyclicGroup(IsPermGroup, 3)": "[ (1,2,3) ]",
        "DihedralGroup(IsPermGroup, 4)": "[ (1,2), (3,4) ]",
        "DihedralGroup(10)": "[ (1,2,3,4,5), (2,5)(3,4) ]",
        "GraphInverseSemigroup(Digraph([[]]))": "[ v_1, 0 ]",
        "WreathProduct(Group((1,2)), Group((2,4)))": "[ (1,2), (3,4), (1,3)(2,4) ]",
        "BrandtSemigroup(IsPartialPermSemigroup, 3)": "[ [1,2], [1,3] ]",
        "BrandtSemigroup(Group((2,3,5), (2,3)), 2)": "[ (2,3,5), (2,3)(5), [2,6][3,7][5,9] ]",
    }
    assert printed("".join(f"Generators({call});" for call in calls)) == list(calls.values())


def test_sizes_that_formulas_give():
    subsets = ", ".join(
        "PartialPerm({0}, {0})".format([j for j in range(1, 8) if j != i]) for i in range(1, 8)
    )
    sizes = {
        "GraphInverseSemigroup(ChainDigraph(70))": 1 + sum(k * k for k in range(71)),
        "GraphInverseSemigroup(DigraphByEdges([[1, 2], [1, 2]], 3))": 12,
        # That of the subsets of a set is its symmetric inverse monoid.
        f"MunnSemigroup(InverseMonoid({subsets}))": 130922,
        "WreathProduct(SymmetricGroup(3), SymmetricInverseMonoid(3))": 1 + 54 + 648 + 1296,
        "WreathProduct(SymmetricGroup(3), SymmetricGroup(3))": 6**3 * 6,
        "WreathProduct(CyclicGroup(3), Group((1,2), (4,5)))": 3**4 * 4,
        "WreathProduct(CyclicGroup(3), SymmetricGroup(1))": 3,
        **{f"{name}(0)": 1 for name in "POI PODI POPI PORI UniformBlockBijectionMonoid".split()},
        "BrandtSemigroup(Semigroup(Transformation([2, 3, 1, 1])), 100)": 30001,
        "InverseMonoid(Bipartition([[1, -2], [2, -3], [3, -1]]), Bipartition([[1, -2], [2, -1],"
        " [3, -3]]), Bipartition([[1, -1], [2, -2], [3], [-3]]))": 34,
    }
    assert printed("".join(f"Size({s});" for s in sizes)) == [str(n) for n in sizes.values()]


def test_an_inverse_need_not_be_a_mirror_image():
    assert printed(
        "B := Semigroup(Bipartition([[1, -2], [2, 3, -1], [-3]]));; Size(B); B.1^-1 = B.1;"
        "Size(IdempotentsOfRank(B, 2));"
    ) == ["2", "true", "1"]


def triple(group, order, semilattice):
    return f"McAlisterTripleSemigroup(Group({group}), Digraph({order}), {semilattice})"


LADDER = [[v + 1, v + 1] for v in range(1, 40)] + [[]]
REFUSALS = {
    "GraphInverseSemigroup(Digraph([[2], [3], [4], [2]]))": "the cycle 2 -> 3 -> 4 -> 2",
    "GraphInverseSemigroup(Digraph([[], [2]]))": "the cycle 2 -> 2",
    f"GraphInverseSemigroup(Digraph({LADDER}))": f"{2**41 - 42} paths, but the limit is",
    "GraphInverseSemigroup(Digraph([]))": "must have a vertex",
    "Digraph([[3], []])": "include 3, but the vertices run from 1 to 2",
    triple("()", [[2], [2]], [1, 2]): "lacks the loop 1 -> 1",
    triple("()", [[1, 2], [1, 2]], [1, 2]): "both 1 -> 2 and 2 -> 1",
    triple("()", [[1, 2], [2, 3], [3]], [1, 2, 3]): "1 -> 2 and 2 -> 3, but not 1 -> 3",
    triple("(1,2)", [[1, 2], [2]], [1, 2]): "takes the edge 1 -> 2 to 2 -> 1",
    triple("(1,3)", [[1, 2], [2]], [1, 2]): "takes the vertex 1 to 3",
    triple("()", [[1, 2], [2]], [1]): "it has 1 but not 2",
    triple("()", [[1], [2]], [1, 2]): "1 and 2 have no join",
    triple("(1,2)", [[1], [2]], [1]): "moves the least vertex of Y, 1",
    triple("()", [[1, 2], [2]], [2]): "to the vertex 1",
    triple("()", [[1]], [2]): "2 is not a vertex",
    "MunnSemigroup(InverseSemigroup([1 2]))": "is not an idempotent",
    "BrandtSemigroup(POI(2), 2)": "this is not a group: both",
    "BrandtSemigroup(0)": "at least 1",
    "BrandtSemigroup(2000000)": "but the limit is",
    "WreathProduct(CyclicGroup(2), Semigroup(Transformation([2, 1])))": "is a transformation",
    "WreathProduct(CyclicGroup(2), POI(2) / TrivialCongruence(POI(2)))": "it is a quotient",
    "DihedralGroup(7)": "must be even",
    "Semigroup(Bipartition([[1, -2], [2], [-1]]))": "has no inverse in it",
    "InverseSemigroup(Bipartition([[1, 2], [-1, -2]]), Bipartition([[1], [2], [-1], [-2]]))": (
        "do not commute"
    ),
}


@pytest.mark.parametrize("call", REFUSALS, ids=REFUSALS.values())
def test_refusals_have_a_witness(server, call):
    result = server.run(input=call + ";")
    assert result.returncode != 0 and REFUSALS[call] in result.stderr


def test_not_inverse_is_an_answer_and_bad_input_an_error(server):
    api = server.api()
    constants = [{"transformation": {"images": [i, i]}} for i in (1, 2)]
    answer = api.TestInverse(definition={"generators": constants})
    assert not answer.is_inverse and "do not commute" in answer.witness
    assert api.TestInverse(definition={"generators": constants[:1]}).is_inverse
    assert api.TestInverse(definition={"generators": [perm([2])]}).is_inverse
    answer = api.TestInverse(definition={"generators": [perm([2])], "products_only": True})
    assert not answer.is_inverse and "[1,2] has no inverse" in answer.witness
    code, message = failure(api.TestInverse, definition={"generators": [perm([2]), constants[0]]})
    assert code == Code.INVALID_ARGUMENT and "mixed kinds" in message
    assert printed(
        "IsGeneratorsOfInverseSemigroup([Transformation([1, 1]), Transformation([2, 2])]);"
        f"IsGeneratorsOfInverseSemigroup([[1 2]]); {GRAPH} IsGeneratorsOfInverseSemigroup([T.1]);"
    ) == ["false", "true", "true"]
    assert lines(
        input="IsInverseSemigroup(Semigroup([1 2])); IsInverseSemigroup(Monoid([1 2], [2 1]));"
        "IsInverseSemigroup(POI(3) / TrivialCongruence(POI(3)));"
    ) == ["false", "true", "true"]
    assert "must be a semigroup" in run(input="IsInverseSemigroup(3);").stderr
    assert run(input="IsGeneratorsOfInverseSemigroup([[1 2], Transformation([1, 1])]);").returncode


def test_the_api_checks_graphs_and_their_elements(server):
    api = server.api()
    graph = {"out_neighbours": [{"entries": [2]}, {"entries": [0]}]}
    code, message = failure(api.DefineSemigroup, definition={"graph_inverse_semigroup": graph})
    assert code == Code.INVALID_ARGUMENT and "out_neighbours[1]: 0 is not a vertex" in message
    graph["out_neighbours"][1] = {}
    api.DefineSemigroup(name="T", definition={"graph_inverse_semigroup": graph})
    words = [{}, {"edges": [1, -1]}, {"edges": [1, 1]}, {"edges": [2]}, {"vertex": 3}]
    answer = api.TestElements(
        set={"semigroup": "T"}, elements=[{"graph_element": word} for word in words]
    )
    assert list(answer.contained) == [True, True, False, False, False]
    group = {"family": pb.FAMILY_DIHEDRAL_GROUP, "degree": 12}
    assert api.DefineSemigroup(definition=group).semigroup.size == "12"


EVERYTHING = f"""{GRAPH} {TRIPLE}
rho := SemigroupCongruence(T, [[e_3e_3^-1, v_2], [e_1, 0]]);;
sigma := SemigroupCongruence(M, [[(5, ()), (5, (1,3)(2,4))]]);;
x := T.2 * T.3 * T.1^-1;; y := MTSE(M, 1, (1,2,3,4));; D := ChainDigraph(3);;
N := MunnSemigroup(InverseSemigroup((1)(2), (2)(3)));; B := BrandtSemigroup(CyclicGroup(3), 2);;
W := WreathProduct(CyclicGroup(2), SymmetricInverseMonoid(2));; G := DihedralGroup(8);;
P := Semigroup(Bipartition([[1, -2], [2, 3, -1], [-3]]));;
"""
QUESTIONS = """T; M; rho; sigma; x^-1 * x; y * y; OutNeighbours(D); Generators(N); Generators(B);
Generators(W); G.1 * G.2; P.1^-1;"""


def test_definitions_survive_export_and_restart(start):
    expected = printed(EVERYTHING + QUESTIONS)
    first = start("--data-dir=data")
    first.lines("--session", "work", input=EVERYTHING)
    script = "\n".join(first.lines("sessions", "export", "work"))
    assert printed(script + QUESTIONS) == expected
    first.stop()
    assert start("--data-dir=data").lines("--session", "work", input=QUESTIONS) == expected


def test_definitions_survive_a_change_of_replica(postgres, start, spawn, monkeypatch):
    expected = printed(EVERYTHING + QUESTIONS)
    cluster = Cluster(postgres.new_database(), start, spawn, monkeypatch)
    lines("--session", "work", input=EVERYTHING)
    calls = 'invcong_requests_total{code="OK",method="BindName"}'
    (used,) = [replica for replica in cluster.replicas if replica.metrics().get(calls)]
    used.kill()
    assert lines("--session", "work", input=QUESTIONS) == expected


def test_a_product_of_bipartitions_whose_inverses_are_found_in_two_ways():
    first, second, both = lines(
        input="S := Semigroup(Bipartition([[1,-2], [2,3,-1], [-3]]));;"
        "T := InverseSemigroup(Bipartition([[1,2,-3], [3,-1], [4,-2,-4]]));;"
        "Size(S); Size(T); Size(DirectProduct(S, T));"
    )
    assert int(both) == int(first) * int(second)
