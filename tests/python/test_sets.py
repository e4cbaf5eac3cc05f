"""`==`, `<=`, `<`, `in` and hashes between sets of every sort, against their listed members."""

import itertools
import operator
import random

import invcong
import pytest
from samples import KINDS, calls


def sets_of(T, rng):
    """At least one of each sort, with some that are equal by chance or by a theorem."""
    x, y, e = T.random(rng), T.random(rng), T.idempotents.random(rng)
    rho, zero = T.congruence([(x, y)]), T.minimal_ideal()
    mu = T.maximum_idempotent_separating_congruence()
    return [
        *[T, T.idempotents, T.semilattice(), T.ideal(x), zero, T.subsemigroup(x, e)],
        *[rho.kernel, rho.representatives, rho.class_of(x), rho.trace_class_of(e)],
        *[mu.class_of(e), T.trivial_congruence().kernel, T.rees_congruence(x).class_of(x)],
        *[T.d_class(x), T.r_class(x), T.l_class(y), T.h_class(e), T.maximal_subgroup(e)],
        T.d_class(zero[0]),
    ]


def partitions_of(T, rng):
    rho = T.congruence([(T.random(rng), T.random(rng))])
    on_idempotents = rho.restriction(T.semilattice())
    return [rho.classes, rho.trace, on_idempotents.classes, T.trivial_congruence().trace]


def relatives_of(T, rng):
    """A part, and a quotient by each of two definitions of T."""
    again = T.subsemigroup(reversed(T))
    pair = [(T.random(rng), T.random(rng))]
    part = T.subsemigroup(T.random(rng), T.random(rng))
    return [part, T / T.congruence(pair), again / again.congruence(pair)]


def are_sorted_together(a, b):
    """Between two classes of one equivalence, `<` is not containment."""
    if isinstance(a, invcong.GreensClass) and isinstance(b, invcong.GreensClass):
        return a.relation == b.relation and a.semigroup.id == b.semigroup.id
    if isinstance(a, invcong.CongruenceClass) and isinstance(b, invcong.CongruenceClass):
        return a.congruence == b.congruence
    return False


@pytest.mark.parametrize("kind", KINDS)
def test_sets_compare_by_their_members(kind, session):
    rng = random.Random(kind)
    T = KINDS[kind][0]()
    sets = sets_of(T, rng)
    for relative in relatives_of(T, rng):
        sets += [relative, *rng.sample(sets_of(relative, rng), 3)]
    listed = [(one, frozenset(one)) for one in sets]
    for (a, first), (b, second) in itertools.combinations(listed, 2):
        assert (a == b, a <= b, a >= b) == (first == second, first <= second, first >= second)
        assert first != second or hash(a) == hash(b)
    for (a, first), (b, second) in rng.sample(list(itertools.permutations(listed, 2)), 60):
        assert are_sorted_together(a, b) or (a < b, b > a) == (first < second,) * 2
        assert a.contains_each(second) == [x in first for x in second]
    assert len(set(sets)) == len({members for _, members in listed}) < len(sets)

    partitions = partitions_of(T, rng)
    for whole in [*partitions, T.d_classes, T.r_classes, T.l_classes, T.h_classes]:
        blocks = [frozenset(one) for one in whole]
        for one, members in rng.sample(listed, 12):
            assert (one in whole) == (members in blocks)
            assert members not in blocks or whole.index(one) == blocks.index(members)
    for p, q in itertools.permutations(partitions, 2):
        first, second = ({frozenset(one) for one in whole} for whole in (p, q))
        assert (p == q) == (first == second) and (p != q or hash(p) == hash(q))
        assert p.refines(q) == all(any(a <= b for b in second) for a in first)


def test_large_equal_sets_of_different_sorts_have_one_hash(session):
    T = invcong.SymmetricInverseMonoid(8)
    e, x = T(range(1, 7)), T([2, 3, 4, 5, 6, 7])
    alternating = T.congruence([(e, [2, 3, 1, 4, 5, 6])])
    whole = T.congruence([(e, [2, 1, 3, 4, 5, 6])])
    for equal in [
        [T.h_class(e), T.maximal_subgroup(e), whole.class_of(e), T.ideal(e).h_class(e)],
        [T.h_class(x), whole.class_of(x)],
        [T.ideal(e), T.rees_congruence(e).class_of("(1)")],
        [alternating.class_of(e), T.subsemigroup([2, 3, 1, 4, 5, 6], [1, 3, 4, 5, 6, 2])],
    ]:
        assert equal[0].size > 256 and len(set(equal)) == 1
    # Were they to collide, a dict of classes would take quadratic time.
    assert len({hash(one) for one in T.d_class(e).r_classes}) == 28


def test_quotients_by_equal_congruences_have_the_same_elements(session):
    groups = [invcong.SymmetricGroup(4), invcong.Group("(2 3 4)", "(1 4)")]
    P, Q = (G / G.congruence([("()", "(1 2)(3 4)")]) for G in groups)
    assert {x.representative for x in P} != {x.representative for x in Q}
    assert P == Q and hash(P) == hash(Q) and set(P) == set(Q)
    assert all(P(x) == Q(x) and P(x) in Q and Q(P(x)) == Q(x) for x in groups[0])
    assert all(P(x) * Q(x) == Q(x * x) for x in groups[0])
    A, B = (one / one.congruence([("()", "(1 2 3)")]) for one in (P, Q))
    assert A == B and set(A) == set(B) and A != P


def test_a_comparison_lists_and_defines_nothing(session, server):
    T = invcong.SymmetricInverseMonoid(30)
    small, large = T.ideal(range(1, 10)), T.ideal(range(1, 11))
    rho, sigma = T.rees_congruence(range(1, 11)), T.trivial_congruence()
    E, C = T.semilattice(), rho.class_of("(1)")
    before = calls(server, "Define"), calls(server, "List")
    assert small < large == C <= rho.kernel and E == T.idempotents == sigma.kernel < rho.kernel
    assert sigma.trace != rho.trace and sigma.trace.refines(rho.trace) and not C <= small
    assert (E.size, E.num_d_classes, "(1)(30)" in E) == (2**30, 2**30, True)
    assert (calls(server, "Define"), calls(server, "List")) == before
    assert T.congruence_by_kernel_trace(E, sigma.trace) == sigma


@pytest.mark.parametrize("kind", KINDS)
def test_the_lists_of_greens_classes(kind, session):
    T = KINDS[kind][0]()
    some = T.d_classes[T.num_d_classes // 2]
    for whole, letter in itertools.product([T, some, T.minimum_group_congruence().kernel], "rlh"):
        semigroup = T if whole is some else whole
        classes, of = getattr(whole, f"{letter}_classes"), getattr(semigroup, f"{letter}_class")
        plain = list(classes)
        assert set(plain) == {of(x) for x in whole} and len(set(plain)) == classes.size
        assert list(classes[1:4]) == plain[1:4] and classes[-1] == plain[-1]
    assert [one in some.r_classes for one in T.r_classes] == [one <= some for one in T.r_classes]


def test_classes_are_sorted(S, rho):
    shuffled = random.Random(1).sample(list(S), S.size)
    again = S.congruence([("(2)(3)(4)", "(2 3 4)")])
    classes = sorted({congruence.class_of(x) for x in shuffled for congruence in (rho, again)})
    assert [one.representative for one in classes] == sorted(rho.representatives)
    assert max(rho.trace).representative == max(one.representative for one in rho.trace)
    assert sorted({S.d_class(x) for x in shuffled}) == list(S.d_classes)
    for of, key in [
        (S.r_class, lambda x: x * ~x),
        (S.l_class, lambda x: ~x * x),
        (S.h_class, lambda x: (x * ~x, ~x * x)),
    ]:
        in_order = sorted(shuffled, key=lambda x: (-x.rank, key(x)))
        assert sorted(map(of, shuffled)) == list(map(of, in_order))
    # Containment stays what it is.
    assert not classes[0] <= classes[1]
    with pytest.raises(TypeError, match="refines"):
        rho.trace <= rho.trace


@pytest.mark.parametrize("kind", ["partial perms", "permutations", "table", "quotient"])
def test_arithmetic_on_classes_gives_classes(kind, session):
    rng, T = random.Random(kind), KINDS[kind][0]()
    for rho in T.congruences:
        x, y = T.random(rng), T.random(rng)
        Q, c, d = T / rho, rho.class_of(x), rho.class_of(y)
        results = [(~c, ~x), (c**3, x**3), (c**-2, x**-2), (c * ~c * c, x)]
        for operation in [operator.mul, operator.truediv, operator.pow]:
            z = operation(x, y)
            results.append((operation(c, d), z))
            for mixed in [(c, y), (c, Q(y)), (x, d), (Q(x), d)]:
                assert operation(*mixed) == Q(z)
        for found, z in results:
            assert found == rho.class_of(z) and hash(found) == hash(rho.class_of(z))
            assert found in rho.classes and z in found and Q(found) == Q(z) != found
    for operation in [operator.mul, operator.truediv, operator.pow]:
        for operands in [(c, 1.5), (2, c)]:
            with pytest.raises(TypeError):
                operation(*operands)


def test_a_class_stands_for_an_element_of_its_quotient(S, rho):
    Q, x, y = S / rho, S("[1 2 4](3)"), S("(1 2 3 4)")
    c, d = rho.class_of(x), rho.class_of(y)
    assert Q(c) == Q(x) != c
    assert c in Q and c not in S and Q.preimage(c) == c and Q.index(c) == Q.index(Q(x))
    assert S.ideal("(1)(2)") in Q and S.h_class(x) not in Q and S not in Q and rho not in Q
    assert Q.congruence([(c, d)]) == Q.congruence([(x, y)]) and Q.r_class(c) == Q.r_class(x)
    assert invcong.InverseSemigroup([c, d]) == Q.subsemigroup([c, d]) == Q.subsemigroup(x, y)
    assert invcong.InverseSemigroup(c) == S.subsemigroup(list(c))
    with pytest.raises(invcong.InvalidArgumentError, match="is not a class of the congruence"):
        Q(S.h_class(x))
    R = Q / Q.congruence([("(1)(2)(3)", "(1 2)(3)")])
    assert R(c) == R(x) == R(R.divisor.class_of(c)) and c not in R
