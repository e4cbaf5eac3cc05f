"""Lazy sequences against lists, past the reach of `len`, and in how many calls."""

import itertools
import math
import random

import invcong
import pytest
from harness import measures_memory
from samples import calls, python


@pytest.mark.parametrize(
    "make",
    [
        lambda S, rho: S,
        lambda S, rho: invcong.SymmetricInverseMonoid(6),
        lambda S, rho: invcong.DualSymmetricInverseMonoid(4),
        lambda S, rho: rho.kernel,
        lambda S, rho: rho.classes,
        lambda S, rho: rho.d_classes,
        lambda S, rho: S.d_classes,
        lambda S, rho: S.congruences,
        lambda S, rho: S.principal_congruences,
    ],
)
def test_they_behave_as_lists(make, S, rho):
    lazy = make(S, rho)
    plain = list(lazy)
    rng = random.Random(len(plain))
    assert len(lazy) == lazy.size == len(plain) > 0 and list(reversed(lazy)) == plain[::-1]

    def some_slice():
        ends = (rng.choice([None, rng.randint(-len(plain) - 2, len(plain) + 2)]) for _ in "ab")
        return slice(*ends, rng.choice([None, 1, 2, -1, -3, 7, 256, 300, -1000]))

    for _ in range(12):
        first, second = some_slice(), some_slice()
        part, wanted = lazy[first], plain[first]
        assert (list(part), len(part), bool(part)) == (wanted, len(wanted), bool(wanted))
        assert list(part[second]) == wanted[second]
        i = rng.randrange(-len(plain), len(plain))
        assert lazy[i] == plain[i] and plain[i] in lazy and lazy.count(plain[i]) == 1
        assert lazy.index(plain[i]) == i % len(plain)
        assert (plain[i] in part) == (plain[i] in wanted)
    for i in [len(plain), -len(plain) - 1]:
        with pytest.raises(IndexError):
            lazy[i]


def test_a_size_may_pass_len(session):
    T = invcong.SymmetricInverseMonoid(70)
    assert T.size == sum(math.comb(70, k) ** 2 * math.factorial(k) for k in range(71))
    assert T.num_idempotents == T.idempotents.size == 2**70 and T
    for overflows in [len, list]:
        with pytest.raises(OverflowError, match=r"\.size"):
            overflows(T)
    far = T[10**80 :]
    assert far.size == T.size - 10**80 and list(far[:3]) == [T[10**80 + i] for i in range(3)]
    assert list(T[:: T.size // 2][:2]) == [T[0], T[T.size // 2]]
    assert next(reversed(T)) == T[-1] == invcong.PartialPerm() and T.random() in T


def test_a_count_may_have_more_digits_than_python_reads(session):
    huge = 10**5000
    session["n"] = -huge
    assert session["n"] == -huge and list(invcong.POI(2)[huge:]) == []
    assert invcong.SymmetricGroup(3).generators[0] ** (6 * huge) == invcong.Permutation()
    T = invcong.SemigroupByMultiplicationTable([[1, 2], [2, 1]])
    assert T(2) ** (huge + 1) == T(2)


def test_questions_about_the_members_of_a_stream_go_in_batches(session, server):
    T = invcong.SymmetricInverseMonoid(6)
    rho = T.congruence([("(1)(2)(3)(4)", "(1 2 3)(4)")])
    kernel, one = set(rho.kernel), T("(1 2)(3)(4)")
    for question, wanted in [
        (lambda: {x for x in T if x in rho.kernel}, kernel),
        (lambda: len({rho.representative(x) for x in T}), rho.num_classes),
        (lambda: {x for x in T if (one, x) in rho}, set(rho.class_of(one))),
        (lambda: {T.d_class(x).position for x in T}, set(range(7))),
        (lambda: [T[i] for i in range(T.size)], list(T)),
        (lambda: sum(rho.kernel.contains_each(list(T) * 3)), 3 * len(kernel)),
    ]:
        before = calls(server)
        assert question() == wanted
        assert calls(server) - before < T.size / 100


def test_a_stranger_further_on_in_a_stream_is_no_error(S, rho):
    larger = invcong.SymmetricInverseMonoid(5)
    found = [rho.representative(x) for x in larger if x in S]
    assert set(found) == set(rho.representatives) and len(found) == S.size
    assert S.contains_each(["(1)", invcong.Permutation(), "(5)", [2]]) == [True, False, False, True]


def test_a_lattice_is_counted_without_defining_its_members(S, server):
    before = calls(server, "DefineCongruence")
    assert [rho.num_classes for rho in S.congruences][:3] == [209, 193, 157]
    assert calls(server, "DefineCongruence") == before


def test_streams_that_are_left_are_closed(session, server):
    T = invcong.SymmetricInverseMonoid(12)
    assert len({next(iter(T)) for _ in range(300)}) == 1
    assert len(list(itertools.islice(zip(T, reversed(T)), 10_000))) == 10_000


@measures_memory
def test_memory_is_flat(server):
    result = python(
        f"""
import itertools, resource, invcong
invcong.connect("{server.address}")
T = invcong.SymmetricInverseMonoid(16)
members = iter(T.universal_congruence().class_of("(1)"))
for count in [500_000, 3_000_000]:
    assert sum(1 for _ in itertools.islice(members, count)) == count
    print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)
"""
    )
    first, second = map(int, result.stdout.split())
    assert second - first < 16 * 1024
