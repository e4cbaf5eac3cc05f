"""Elements: their text against the command line's, and their products against the server's."""

import copy
import itertools
import pickle
import random

import invcong
import pytest
from invcong import Bipartition, BooleanMatrix, Matrix, PartialPerm, Permutation, Transformation
from samples import KINDS, calls

FIELDS = [2, 3, 4, 5, 7, 8, 9, 16, 25, 27, 32, 49, 64, 81, 121, 125, 128, 169, 243, 251, 256]


def random_partial_perm(rng, points):
    rank = rng.randint(0, len(points))
    return PartialPerm(rng.sample(points, rank), rng.sample(points, rank))


def random_bipartition(rng):
    blocks = {}
    for point in [1, 2, 3, 4, -1, -2, -3, -4]:
        blocks.setdefault(rng.randrange(4), []).append(point)
    return Bipartition(blocks.values())


def square(rng, bound):
    return [[rng.randrange(bound) for _ in range(3)] for _ in range(3)]


MAKERS = {
    "partial perms": lambda rng: random_partial_perm(rng, range(1, 6)),
    "points around a byte": lambda rng: random_partial_perm(rng, [1, 254, 255, 256, 2**31 - 1]),
    "permutations": lambda rng: Permutation(rng.sample(range(1, 6), 5)),
    "transformations": lambda rng: Transformation(
        rng.choices(range(1, (n := rng.randint(1, 5)) + 1), k=n)
    ),
    "bipartitions": random_bipartition,
    "boolean matrices": lambda rng: BooleanMatrix(square(rng, 2)),
    **{f"GF({q})": lambda rng, q=q: Matrix(q, square(rng, q)) for q in FIELDS},
}


def script_of(x):
    if isinstance(x, Permutation):
        return f"AsPermutation({x})" if x.as_dict() else "()"
    if isinstance(x, PartialPerm):
        return f"PartialPerm({list(x.domain)}, {list(x.images)})"
    if isinstance(x, Matrix):
        rows = [[f"FieldElement({x.field_order}, {a})" for a in row] for row in x.rows]
        return f"Matrix(GF({x.field_order}), {rows})".replace("'", "")
    return str(x)


@pytest.mark.parametrize("kind", MAKERS)
def test_text_and_products_are_those_of_the_command_line(kind, server):
    rng = random.Random(kind)
    pairs = [(MAKERS[kind](rng), MAKERS[kind](rng)) for _ in range(60)]
    script = "".join(
        f"x := {script_of(x)};; y := {script_of(y)};; x; x * y; x ^ 5; x ^ 0;" for x, y in pairs
    )
    before = calls(server)
    ours = [z for x, y in pairs for z in [x, x * y, x**5, x**0]]
    assert calls(server) == before
    assert list(map(str, ours)) == server.run(input=script).stdout.splitlines()
    for z in ours:
        for again in [type(z)(str(z)), pickle.loads(pickle.dumps(z)), copy.deepcopy(z)]:
            assert again == z and hash(again) == hash(z) and repr(again) == str(z)
    assert len(set(ours)) == len(set(map(str, ours)))


@pytest.mark.parametrize("kind", KINDS)
def test_members_print_multiply_and_read_back(kind, session, server):
    make, script = KINDS[kind]
    T = make()
    members = list(T)
    some = members[:: max(1, len(members) // 7)]
    places = [members.index(x) + 1 for x in some]
    printed = server.run(
        input=f"S := {script};; Elements(S); L := AsList(S);;"
        + "".join(f"L[{i}] ^ -1; L[{i}] ^ 3;" for i in places)
        + "".join(f"L[{i}] * L[{j}];" for i, j in itertools.product(places, places))
    )
    ours = members + [z for x in some for z in [~x, x**3]]
    ours += [x * y for x, y in itertools.product(some, some)]
    assert list(map(str, ours)) == printed.stdout.splitlines()
    assert len(set(members)) == T.size and set(ours) == set(members)
    assert [T(str(x)) for x in members] == members == copy.deepcopy(members)
    assert list(map(T, pickle.loads(pickle.dumps(members)))) == members
    assert sorted(members) == sorted(reversed(members))
    assert {x for x in members if x.is_idempotent} == set(T.idempotents)
    assert all(x / y == x * y**-1 and x**y == ~y * x * y for x, y in zip(some, some[1:]))


@pytest.mark.parametrize(
    "given",
    [
        "[1 2 4](3)",
        "(3) [1, 2, 4]\r\n",
        "\ufeff[1\\ 2\\,4](3)",
        "[1\u00a02\u20094](3)",
        "[1,2,\\\n4](3)",
        "PartialPerm( [ 1 .. 3 ], [ 2, 4, 3 ] )",
        "PartialPerm([2,4,3,0])",
        {1: 2, 2: 4, 3: 3},
        [2, 4, 3],
        (2, 4, 3, None, 0),
    ],
)
def test_the_ways_to_write_a_partial_perm(given):
    x = invcong.element(given)
    assert (x.domain, x.images, x.rank, x(2), x(4)) == ((1, 2, 3), (2, 4, 3), 3, 4, None)
    assert x == PartialPerm(given) == PartialPerm([3, 1, 2], [3, 2, 4])


def test_text_of_other_kinds_as_gap_has_it():
    assert invcong.element("Matrix(GF(3), [[1,2],[0,-1]] * Z(3))") == Matrix(3, [[2, 1], [0, 1]])
    assert invcong.element("Matrix(GF(2^2), [[Z(4)^2]])") == Matrix(4, [[3]])
    assert invcong.element("BooleanMat([[true,false],[1,1]])") == BooleanMatrix([[1, 0], [1, 1]])
    assert invcong.element("Bipartition([[1,\u22121]])") == Bipartition([{1, -1}])
    assert invcong.element("()") == Permutation([1, 2]) != PartialPerm()
    assert Transformation({3: 1}) == Transformation([1, 2, 1, 4])


@pytest.mark.parametrize(
    "text, x",
    [
        ("\\emptyset", PartialPerm()),
        ("PartialPerm([1, 3 .. 5], [6, 4 .. 2])", PartialPerm({1: 6, 3: 4, 5: 2})),
        ("Transformation([3, 2 .. 1])", Transformation([3, 2, 1])),
        ("Matrix(GF(3), Z(3)^0 * [[1, 2], [0, 1]])", Matrix(3, [[1, 2], [0, 1]])),
    ],
)
def test_the_server_reads_what_the_library_cannot(text, x, session):
    assert invcong.element(text) == type(x)(text) == x
    T = invcong.InverseSemigroup(text)
    assert text in T and T(text) == x and T.congruence([(text, x)]).num_classes == T.size


def test_permutations_and_partial_permutations_convert():
    assert PartialPerm(Permutation("(1 3)")) == PartialPerm("(1 3)(2)")
    assert Permutation(PartialPerm("(1 3)(4)")) == Permutation("(1 3)")
    with pytest.raises(invcong.InvalidArgumentError, match="no image"):
        Permutation(PartialPerm("[1 3]"))


def test_a_permutation_multiplies_with_other_maps_as_in_gap():
    p = Permutation("(1 2 5)")
    assert PartialPerm("[3 1](4)") * p == PartialPerm("[3 2](4)")
    assert p * PartialPerm("[1 3](4)") == PartialPerm("[5 3](4)")
    assert PartialPerm("[1 3]") ** p == PartialPerm("[2 3]")
    assert p * Transformation([1, 1]) == Transformation([1, 5, 3, 4, 1])
    assert Bipartition([[1, -1], [2], [-2]]) * Permutation("(1 2)") == Bipartition(
        [[1, -2], [2], [-1]]
    )
    with pytest.raises(TypeError):
        PartialPerm("(1)") * Transformation([1, 1])


@pytest.mark.parametrize(
    "make, cause",
    [
        (lambda: invcong.element("(1 2"), "not an element"),
        (lambda: invcong.element(""), "not an element"),
        (lambda: invcong.element("(1 2, 3)"), "all by commas or all by blanks"),
        (lambda: invcong.element("(1 2)[2 3]"), "2 appears twice"),
        (lambda: invcong.element("[1]"), "a chain two"),
        (lambda: invcong.element("(0 1)"), "from 1 to 2147483647, but is 0"),
        (lambda: invcong.element("(1 2147483648)"), "but is 2147483648"),
        (lambda: invcong.element("PartialPerm([1 .. 2000000000])"), "a range may have"),
        (lambda: invcong.element("Matrix(GF(4), [[Z(8)]])"), "not in GF"),
        (lambda: invcong.element("Matrix(GF(3), [[1 2]])"), "commas"),
        (lambda: PartialPerm([1, 1]), "1 and 2 both go to 1"),
        (lambda: PartialPerm([1, 2], [1]), "equal length"),
        (lambda: Permutation([2, 3]), "3, which has no image"),
        (lambda: Permutation("[1 2]"), "not a permutation"),
        (lambda: Transformation([0, 1]), "the image of 1"),
        (lambda: Bipartition([[1, 2, -1]]), "-2 is in no block"),
        (lambda: Matrix(6, [[1]]), "prime power"),
        (lambda: Matrix(4, [[4]]), "from 0 to 3"),
        (lambda: Matrix(2, [[1, 0]]), "not square"),
        (lambda: Matrix(2, [[1]]) * Matrix(3, [[1]]), "over GF"),
        (lambda: invcong.TableElement(1) * invcong.TableElement(2), "only within one semigroup"),
        (lambda: invcong.GraphElement([-1, 2]), "before the inverses"),
    ],
)
def test_bad_elements_name_their_fault(make, cause, session):
    with pytest.raises(invcong.InvalidArgumentError, match=cause):
        make()


@pytest.mark.parametrize("given", [[1.5], {1, 2}, 3, None, [["a"]]])
def test_what_is_of_the_wrong_type_is_a_type_error(given):
    with pytest.raises(TypeError):
        PartialPerm(given)


def test_an_inverse_that_needs_a_semigroup(session):
    T = KINDS["transformations"][0]()
    with pytest.raises(invcong.InvalidArgumentError, match="semigroup"):
        Transformation([4, 1, 2, 4]) ** -1
    assert T([4, 1, 2, 4]) ** -1 == Transformation([2, 3, 4, 4])
    assert Matrix(5, [[1, 2], [0, 1]]).inverse() == Matrix(5, [[1, 3], [0, 1]])


def test_the_names_of_two_tables_are_not_mixed_up(session):
    A = invcong.SemigroupByMultiplicationTable([[1, 2], [2, 1]])
    B = invcong.SemigroupByMultiplicationTable([[1, 2], [2, 2]])
    assert A(2) != B(2) and A(2) not in B and A != B
    assert A(2) == invcong.SemigroupByMultiplicationTable([[1, 2], [2, 1]])("m2")
    assert (A(2) * A(2), B(2) * invcong.TableElement(2)) == (A(1), B(2))
    for mixed in [lambda: A(2) * B(2), lambda: A.congruence([(A(1), B(2))])]:
        with pytest.raises(invcong.InvalidArgumentError):
            mixed()
