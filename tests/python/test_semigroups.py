"""Making semigroups, and comparing those that were defined in different ways."""

import pickle

import invcong
import pytest
from invcong import InvalidArgumentError, PartialPerm, Transformation


def test_the_example_of_the_paper(S, rho):
    assert (S.size, rho.num_classes, rho.kernel.size, rho.trace.size) == (209, 57, 102, 6)
    assert [str(x) for x in rho.class_of("[1 2 4](3)")] == [
        "[1,2,4](3)",
        "[1,3,4](2)",
        "[1,4](2,3)",
    ]
    assert [(d.rank, d.group_order, d.normal_subgroup_order) for d in rho.d_classes] == [
        (4, 24, 1),
        (3, 6, 3),
        (0, 1, 1),
    ]


def test_objects_print_as_on_the_command_line(S, rho, server):
    printed = server.lines(
        "-e",
        "S := SymmetricInverseMonoid(4); rho := SemigroupCongruence(S, [(1)(2)(3), (1 2 3)]);"
        "K := KernelOfSemigroupCongruence(rho); Q := S / rho; T := POI(1);",
    )
    assert list(map(repr, [S, rho, rho.kernel, S / rho, invcong.POI(1)])) == printed


@pytest.mark.parametrize(
    "name, n, size",
    [
        ("SymmetricInverseMonoid", 3, 34),
        ("POI", 3, 20),
        ("POI", 0, 1),
        ("PODI", 3, 30),
        ("POPI", 3, 31),
        ("PORI", 4, 193),
        ("DualSymmetricInverseMonoid", 3, 25),
        ("UniformBlockBijectionMonoid", 3, 16),
        ("SymmetricGroup", 4, 24),
        ("AlternatingGroup", 4, 12),
        ("CyclicGroup", 5, 5),
        ("DihedralGroup", 10, 10),
    ],
)
def test_the_families(name, n, size, session):
    made = getattr(invcong, name)(n)
    assert made.size == size and all(str(x) in made for x in made)


def test_semigroups_from_several(session):
    C2, I2 = invcong.CyclicGroup(2), invcong.SymmetricInverseMonoid(2)
    for made, size in [
        (invcong.WreathProduct(C2, I2), 17),
        (invcong.WreathProduct(C2, invcong.SymmetricGroup(3)), 48),
        (invcong.GraphInverseSemigroup([[]]), 2),
        (invcong.BrandtSemigroup(C2, 3), 19),
        (invcong.BrandtSemigroup(None, 3), 10),
        (invcong.MunnSemigroup(I2.semilattice()), 7),
        (invcong.DirectProduct(C2, I2), 14),
        (invcong.DirectProduct([C2, C2, C2]), 8),
        (invcong.InverseSemigroup(I2, "(1 2 3)"), 31),
        (I2.group_of_units(), 2),
        (invcong.Monoid("[1 2]", "[2 1]"), 6),
        (invcong.Group(), 1),
    ]:
        assert made.size == size and all(str(x) in made for x in made)


def test_the_ways_to_give_generators(S):
    texts = ["(1 2 3 4)", "(1 2)(3)(4)", "[4 3 2 1]"]
    for generators in [
        [texts],
        [iter(texts)],
        [set(texts)],
        [[2, 3, 4, 1], {1: 2, 2: 1, 3: 3, 4: 4}, [0, 1, 2, 3]],
        [[[2, 3, 4, 1], [2, 1, 3, 4], [None, 1, 2, 3]]],
        [S.generators],
        [S.d_classes[1], S.d_classes[0]],
    ]:
        assert invcong.InverseSemigroup(*generators) == S
    assert invcong.InverseSemigroup("()", "(1 2)", "(2 3)") == invcong.Group(
        [2, 3, 1], {1: 2, 2: 1}
    )
    assert invcong.Semigroup(Transformation([2, 1]), [1, 2]).size == 2


def test_inverses_may_be_given(session):
    x, y = Transformation([2, 3, 3]), Transformation([3, 1, 3])
    assert not invcong.generates_inverse_semigroup(x) and invcong.generates_inverse_semigroup(x, y)
    with pytest.raises(InvalidArgumentError, match="inverse"):
        invcong.InverseSemigroup(x)
    T = invcong.InverseSemigroup(x, inverses=[y])
    assert (T.size, invcong.InverseSemigroup(T(x)).size, invcong.InverseMonoid(T(x)).size) == (
        5,
        5,
        6,
    )


def test_semigroups_are_equal_if_their_elements_are(S, rho):
    other = invcong.InverseSemigroup("(1 2)(3)(4)", "(2 3 4)(1)", "(1)(2)(3)")
    tau = other.congruence([("(2)(3)(4)", "(2 3 4)")])
    assert other.id != S.id and other == S and len({S, other}) == 1
    assert tau == rho and tau | rho == rho and (other / rho).size == 57
    assert tau.kernel == rho.kernel < S and tau.class_of("(1)") == rho.class_of("(2)")
    assert S.d_class("(1)") == other.d_class("(2)") != other.d_class("(2)(3)")
    assert rho != invcong.POI(4).universal_congruence()
    # They have the same generators and the same size, but only one has the identity.
    monoid, semigroup = invcong.InverseMonoid("(1)", "(2)"), invcong.InverseSemigroup(
        "(1)(3)", "(1)", "(2)"
    )
    assert monoid.size == semigroup.size and monoid != semigroup


def test_a_permutation_is_no_partial_permutation(session):
    G = invcong.SymmetricGroup(3)
    assert "(1 2)" in G and [2, 1] in G and PartialPerm("(1 2)") not in G and "[1 2]" not in G
    assert None not in G and Transformation([2, 1]) not in G


def test_the_trace_is_a_congruence_on_the_semilattice(S, rho):
    E = S.semilattice()
    assert rho.restriction(E).num_classes == (E / rho.trace).size == 6
    assert S.congruence_by_kernel_trace(rho.kernel, rho.restriction(E).classes) == rho
    trivial = S.congruence_by_kernel_trace(S.idempotents, E.trivial_congruence())
    assert trivial == S.trivial_congruence()
    G = invcong.SymmetricGroup(3)
    sign = G.congruence([("()", "(1 2 3)")])
    assert G.congruence_by_kernel_trace(sign.class_of("()"), [["()"]]) == sign


def test_elements_of_a_quotient_generate_monoids_and_groups(S, rho):
    Q = S / rho
    x, g = Q("[1 2 4](3)"), Q("(1 2)(3)")
    assert set(invcong.InverseMonoid(x)) == {*Q.subsemigroup(x), Q("(1)(2)(3)(4)")}
    assert set(invcong.Group(g)) == {g, g * g} and invcong.Group(Q.h_class(g)) == Q.h_class(g)
    with pytest.raises(InvalidArgumentError, match="one maximal subgroup"):
        invcong.Group(g, Q.identity)
    J = S.ideal("(1)(2)")
    with pytest.raises(InvalidArgumentError, match="no identity"):
        invcong.InverseMonoid((J / J.ideal("(1)"))("(1 2)"))


def test_the_graph_with_one_vertex_has_a_zero(session):
    T = invcong.GraphInverseSemigroup([[]])
    assert (str(T.identity), str(T.zero), T.congruences.size) == ("v_1", "0", 2)


@pytest.mark.parametrize(
    "act, reason, field",
    [
        (lambda S: S.congruence([("(1)", "[1 5]")]), "NOT_A_MEMBER", "pairs[0].b"),
        (lambda S: S("(5)"), "NOT_A_MEMBER", ""),
        (lambda S: S("(1 2"), "MALFORMED_ELEMENT", ""),
        (lambda S: S((S / S.ideal("(1)"))[0]), "DIFFERENT_HOMES", ""),
        (lambda S: S.ideal("(1)").group_of_units(), "NO_IDENTITY", None),
        (lambda S: S / invcong.POI(4).trivial_congruence(), "DIFFERENT_SEMIGROUPS", None),
        (lambda S: S.congruence_by_kernel_trace(S.d_classes[1], []), "NOT_A_SUBSEMIGROUP", ""),
        (lambda S: invcong.current_session()["missing"], "UNKNOWN_NAME", None),
        (lambda S: invcong.POI(-1), "INVALID_ARGUMENT", ""),
    ],
)
def test_programs_can_read_the_reason_and_the_field(act, reason, field, S):
    with pytest.raises(invcong.Error) as caught:
        act(S)
    for error in [caught.value, pickle.loads(pickle.dumps(caught.value))]:
        assert error.reason == reason and field in (None, error.field)


def test_a_congruence_or_a_kernel_from_elsewhere_is_refused_as_that(S, rho, session):
    Q, T = S / rho, invcong.POI(4)
    for act, reason, cause in [
        (lambda: T / rho, "DIFFERENT_SEMIGROUPS", "the congruence is on a different semigroup"),
        (lambda: T / rho.classes, "DIFFERENT_SEMIGROUPS", "the congruence is on a different"),
        (lambda: session.submit("U", lambda: T / rho), "DIFFERENT_SEMIGROUPS", "the congruence"),
        (lambda: S / rho.trace, "DIFFERENT_SEMIGROUPS", "a trace divides only the semilattice"),
        (lambda: Q / rho, "DIFFERENT_HOMES", "the congruence is on a different semigroup"),
        (lambda: Q.preimage(rho), "DIFFERENT_HOMES", "the congruence is not on this quotient"),
        (
            lambda: Q.congruence_by_kernel_trace(S.idempotents, Q.trivial_congruence().trace),
            "DIFFERENT_HOMES",
            "the kernel, .* has no element in common with the semigroup",
        ),
    ]:
        with pytest.raises(InvalidArgumentError, match=f"^{cause}") as caught:
            act()
        assert (caught.value.reason, caught.value.field) == (reason, "")
    # A set of another semigroup with the same home is still a kernel.
    units = invcong.InverseSemigroup("(1 2 3)", "(1 2)(3)")
    even = rho.class_of("(1)(2)(3)")
    assert units.congruence_by_kernel_trace(even, [["(1)(2)(3)"]]).num_classes == 2


@pytest.mark.parametrize(
    "act, error, cause",
    [
        (
            lambda S: S.congruence([("(1)", "[1 5]")]),
            InvalidArgumentError,
            r"pairs\[0\].b: \[1,5\]",
        ),
        (lambda S: S.congruence(("(1)", "(2)")), TypeError, "a pair must be a tuple"),
        (lambda S: S("(5)"), InvalidArgumentError, "not in the semigroup"),
        (lambda S: S(Transformation([1, 1])), InvalidArgumentError, "another kind"),
        (lambda S: "(1 2" in S, InvalidArgumentError, "not an element"),
        (lambda S: S.trivial_congruence().class_of("(5)"), ValueError, "not in the semigroup"),
        (lambda S: S.trivial_congruence().trace_class_of("(1 2)"), ValueError, "not an idempotent"),
        (lambda S: S.universal_congruence().trace_class_of("(1 2)"), ValueError, "not an idemp"),
        (lambda S: S / S.semilattice(), InvalidArgumentError, "not an ideal"),
        (lambda S: S / invcong.POI(4).trivial_congruence(), ValueError, "different semigroup"),
        (lambda S: pickle.dumps(S), TypeError, "bind it to a name"),
        (lambda S: S(S.d_classes[0]), TypeError, "an element is wanted, not <D-class"),
        (lambda S: S.d_class(3), TypeError, "an element is wanted, not 3"),
        (lambda S: S.congruence(3), TypeError, "the pairs must be a list"),
        (lambda S: S.congruence_by_kernel_trace(S, 3), TypeError, "the trace must be a congruence"),
        (lambda S: S.congruence_by_kernel_trace(S, S), TypeError, "a class of the trace must be"),
        (lambda S: S.congruence_by_kernel_trace(3, []), TypeError, "the kernel must be"),
        (lambda S: invcong.DirectProduct(S, S).projection(2), ValueError, "index of a factor"),
        (lambda S: S / 2, TypeError, "unsupported"),
        (lambda S: S.ideal("(1)").group_of_units(), InvalidArgumentError, "no identity"),
        (lambda S: S.h_class("[1 2]").group(), InvalidArgumentError, "idempotent"),
        (
            lambda S: S.congruence_by_kernel_trace(S, S.trivial_congruence().trace),
            ValueError,
            "pair",
        ),
        (lambda S: invcong.Semigroup("[1 2]"), InvalidArgumentError, "inverse"),
        (lambda S: invcong.InverseSemigroup(), InvalidArgumentError, "no generators"),
        (lambda S: invcong.Group("[1 2]"), InvalidArgumentError, "not a permutation"),
        (lambda S: invcong.Semigroup(invcong.POI(30)[:]), InvalidArgumentError, "more than 100000"),
        (lambda S: invcong.POI(-1), InvalidArgumentError, "the degree"),
        (lambda S: invcong.POI(2.0), TypeError, "must be an integer"),
        (lambda S: invcong.GraphInverseSemigroup([[2], [1]]), InvalidArgumentError, "cycle"),
        (lambda S: invcong.SemigroupByMultiplicationTable([[0]]), ValueError, r"table\[0\]"),
        (lambda S: invcong.DirectProduct(S, 3), TypeError, "a factor must be a semigroup"),
        (lambda S: invcong.Monoid((S / S.ideal("(1)")).generators), ValueError, "subsemigroup"),
        (lambda S: S.semilattice().congruences.size, invcong.ResourceExhaustedError, "congruences"),
    ],
)
def test_refusals_are_typed_and_name_their_cause(act, error, cause, session):
    S = invcong.SymmetricInverseMonoid(5 if error is invcong.ResourceExhaustedError else 4)
    with pytest.raises(error, match=cause):
        act(S)


def test_the_same_generator_with_other_inverses_is_another_semigroup(session):
    x = Transformation([2, 4, 4, 4])
    A, B = (invcong.InverseSemigroup(x, inverses=[y]) for y in [[4, 1, 4, 4], [4, 1, 1, 4]])
    assert A.size == B.size and set(A) != set(B) and A != B and not A <= B
    assert invcong.InverseSemigroup(A(x), "IdentityTransformation").size == 6


def test_what_equal_congruences_give_is_equal(S, rho):
    tau, sigma = S.congruence([("(2)(3)(4)", "(2 3 4)")]), S.rees_congruence("(1)(2)")
    assert tau.classes == rho.classes != sigma.classes and S[:2] == S[:2] != S[1:3]
    assert tau.trace == rho.trace == sigma.trace != S.trivial_congruence().trace
    assert S / tau == S / rho != S / sigma and (S / tau)("(1)") == (S / rho)("(2)")
    assert S.trivial_congruence().kernel == S.idempotents != rho.kernel
    groups = [invcong.SymmetricGroup(4), invcong.Group("(2 4 3 1)", "(3 4)")]
    assert len({G.congruence([("()", "(2 3 4)")]).class_of("(3 4)") for G in groups}) == 1


def test_what_could_mean_two_things_is_refused(session):
    for ambiguous in [
        lambda: invcong.Group((1, 2, 3), (1, 2)),
        lambda: invcong.InverseSemigroup((1, 2, 3)),
        lambda: invcong.InverseSemigroup([2, 1], []),
    ]:
        with pytest.raises(InvalidArgumentError, match="could be"):
            ambiguous()


def test_large_semigroups_are_not_listed_to_serve_as_arguments(session):
    L = invcong.SymmetricInverseMonoid(20)
    J = L.ideal(range(1, 11))
    assert J <= L and (L / J).size == L.size - J.size + 1 and L.idempotents.issubset(L)
    assert invcong.InverseMonoid(invcong.POI(12)) == invcong.POI(12)


def test_a_product_with_a_stranger_generates(session):
    (g,) = invcong.InverseSemigroup(invcong.Matrix(3, [[1, 1], [0, 1]])).generators
    assert invcong.InverseSemigroup(g ** invcong.Matrix(3, [[0, 1], [1, 0]])).size == 3
    assert invcong.InverseSemigroup(g, [[1, 0], [1, 1]]).size == 24
