"""Seeded semigroups of every kind: the library's answers against the definitions."""

import functools
import itertools
import random

import invcong
import pytest
from samples import KINDS


class Table:
    """A semigroup by its members and all their products."""

    def __init__(self, semigroup):
        self.members = list(semigroup)
        self.times = functools.cache(lambda a, b: a * b)
        self.idempotents = {x for x in self.members if self.times(x, x) == x}

    def congruence(self, pairs):
        """For each member, its class."""
        classes = {x: frozenset([x]) for x in self.members}
        waiting = list(pairs)
        while waiting:
            a, b = waiting.pop()
            if b not in classes[a]:
                merged = classes[a] | classes[b]
                classes.update(dict.fromkeys(merged, merged))
                for s in self.members:
                    waiting.append((self.times(a, s), self.times(b, s)))
                    waiting.append((self.times(s, a), self.times(s, b)))
        return classes

    def right_ideal(self, x):
        return frozenset(self.times(x, s) for s in self.members)

    def left_ideal(self, x):
        return frozenset(self.times(s, x) for s in self.members)

    def ideal(self, x):
        return frozenset().union(*map(self.left_ideal, self.right_ideal(x)))


@pytest.fixture(params=KINDS)
def case(request, session):
    semigroup = KINDS[request.param][0]()
    return semigroup, Table(semigroup), random.Random(request.param)


def blocks(sets):
    return {frozenset(one) for one in sets}


def test_congruences(case):
    T, table, rng = case
    made = []
    for _ in range(3):
        pairs = [tuple(rng.choices(table.members, k=2))]
        rho, classes = T.congruence(pairs), table.congruence(pairs)
        made.append((rho, pairs, classes))
        assert blocks(rho.classes) == set(classes.values())
        assert rho.generating_pairs == tuple(pairs)
        assert [set(rho.class_of(x)) for x in T] == [classes[x] for x in table.members]
        assert {rho.class_of(x) for x in T} == set(rho.classes)
        assert set(rho.representative_of_each(T)) == set(rho.representatives)
        assert blocks(rho.trace) == {classes[e] & table.idempotents for e in table.idempotents}
        assert {rho.trace_class_of(e) for e in T.idempotents} == set(rho.trace)
        kernel = set().union(*(classes[e] for e in table.idempotents))
        assert set(rho.kernel) == kernel == {x for x in T if x in rho.kernel}
        assert set(T.subsemigroup(rho.kernel_generators())) == kernel
        related = [b in classes[a] for a in table.members for b in table.members]
        assert [(a, b) in rho for a in T for b in T] == related
        assert rho.contains_each(itertools.product(table.members, repeat=2)) == related
        for again in [
            T.congruence_by_kernel_trace(rho.kernel, rho.trace),
            T.congruence_by_kernel_trace(T.subsemigroup(kernel), blocks(rho.trace)),
            T.congruence_by_kernel_trace(rho.kernel, rho.restriction(T.semilattice())),
            T.congruences[T.congruences.index(rho)],
        ]:
            assert again == rho and hash(again) == hash(rho)
            assert set(again.classes) == set(rho.classes)
    for (rho, first, a), (tau, second, b) in itertools.permutations(made, 2):
        assert blocks((rho | tau).classes) == set(table.congruence(first + second).values())
        assert blocks((rho & tau).classes) == {a[x] & b[x] for x in a}
        below = all(a[x] <= b[x] for x in a)
        assert (rho <= tau, rho < tau, rho == tau) == (below, below and a != b, a == b)
        assert (rho.kernel <= tau.kernel) == (set(rho.kernel) <= set(tau.kernel))
        x, y = rng.choices(table.members, k=2)
        assert rho.class_of(x).issubset(tau.class_of(y)) == (a[x] <= b[y])


def test_quotients(case):
    T, table, rng = case
    for rho in {T.congruences.random(rng) for _ in range(3)}:
        Q = T / rho
        some = rng.choices(table.members, k=4)
        assert {Q(x) for x in T} == set(Q) and len(set(Q)) == Q.size == rho.num_classes
        assert all(Q(x) * Q(y) == Q(x * y) for x, y in zip(some, some[1:]))
        assert all(Q.preimage(Q(x)) == rho.class_of(x) and Q(x) in Q for x in some)
        assert not any(x in Q or Q(x) in T for x in some) and Q != T
        assert {Q.preimage(tau) for tau in Q.congruences} == {
            tau for tau in T.congruences if rho <= tau
        }
        tau = T.congruence([some[:2]])
        given = Q.congruence([some[:2]])
        assert Q.image(tau) == given and Q.preimage(given) == rho | tau
        assert given.generating_pairs == ((Q(some[0]), Q(some[1])),)
        assert sum(d.size for d in rho.d_classes) == sum(d.size for d in Q.d_classes) == Q.size
        assert (Q / given).size == (rho | tau).num_classes


def test_greens_relations_and_parts(case):
    T, table, rng = case
    members = table.members
    for of, ideal in [(T.r_class, table.right_ideal), (T.l_class, table.left_ideal)]:
        wanted = {frozenset(y for y in members if ideal(y) == ideal(x)) for x in members}
        assert blocks({of(x) for x in T}) == wanted and len({of(x) for x in T}) == len(wanted)
    assert {T.d_class(x) for x in T} == set(T.d_classes)
    assert len({T.h_class(x) for x in T}) == T.num_h_classes
    for x, y in zip(rng.choices(members, k=5), rng.choices(members, k=5)):
        ideal = table.ideal(x)
        d = T.d_class(x)
        assert set(d) == {z for z in members if table.ideal(z) == ideal}
        assert (d.size, d.num_idempotents) == (len(set(d)), len(set(d) & table.idempotents))
        assert set(d.group()) == set(T.h_class(d.idempotent)) and d.group().size == d.group_order
        assert T.h_class(x).is_group == bool(set(T.h_class(x)) & table.idempotents)
        assert set(T.ideal(x)) == ideal and (T / T.ideal(x)).size == T.size - len(ideal) + 1
        assert T.rees_congruence(x).is_rees
        assert (T.ideal(x) <= T.ideal(y)) == (ideal <= table.ideal(y))
        found = T.compare(x, y)
        assert found.a_below_b == any(e * y == x for e in table.idempotents)
        assert (found.d_related, found.h_related) == (y in d, y in T.h_class(x))
        assert T.subsemigroup(x).extension(y) == T.subsemigroup(x, y) == T.subsemigroup([y, x])
        assert invcong.InverseSemigroup(x, y) == T.subsemigroup(x, y)
    ones = [e for e in table.idempotents if all(e * x == x == x * e for x in members)]
    zeros = [e for e in table.idempotents if all(e * x == e == x * e for x in members)]
    assert ([T.identity], [T.zero]) == (ones or [None], zeros or [None])
    assert set(T.semilattice()) == table.idempotents
    assert set(T.minimal_ideal()) == min(map(table.ideal, members), key=len)


# There is no room for a second factor beside the largest point.
@pytest.mark.parametrize("case", [kind for kind in KINDS if kind != "large points"], indirect=True)
def test_the_maps_of_a_direct_product(case):
    T, table, rng = case
    C2 = invcong.CyclicGroup(2)
    P = invcong.DirectProduct(T, C2)
    first, second = P.projection(0), P.projection(-1)
    assert {(first(z), second(z)) for z in P} == set(itertools.product(table.members, C2))
    for a, b in zip(rng.choices(P, k=5), rng.choices(P, k=5)):
        assert (first(a * b), second(a * b)) == (first(a) * first(b), second(a) * second(b))
    assert all((first(z), second(z)) == (x, C2.identity) for x in T for z in [P.embedding(0)(x)])
    if T.identity is None:
        with pytest.raises(invcong.InvalidArgumentError) as caught:
            P.embedding(1)("(1 2)")
        assert caught.value.reason == "NO_IDENTITY"
    else:
        assert first(P.embedding(1)("(1 2)")) == T.identity


def test_the_lists_of_congruences(case):
    T, table, _ = case
    principal = {
        frozenset(table.congruence([pair]).values())
        for pair in itertools.product(table.idempotents, table.members)
        if pair[0] != pair[1]
    }
    listed = {frozenset(blocks(rho.classes)) for rho in T.principal_congruences}
    assert principal <= listed and len(listed) == len(T.principal_congruences)
    lattice = list(T.congruences)
    below = {(i, j) for (i, a), (j, b) in itertools.product(enumerate(lattice), repeat=2) if a < b}
    between = {(i, j) for i, k in below for m, j in below if k == m}
    assert set(T.congruences.covers) == below - between
    assert set(T.minimal_congruences) == {lattice[j] for i, j in below - between if i == 0}
    assert (lattice[0], lattice[-1]) == (T.trivial_congruence(), T.universal_congruence())
    assert T.is_congruence_free == (len(lattice) <= 2)
    mu = T.maximum_idempotent_separating_congruence()
    assert T.is_fundamental == (mu == lattice[0])
