"""=, in and IsSubset across tables, quotients, graphs and triples, held to lists of members."""

import itertools
import json

import pytest
from harness import make_token

# S and T are equal, and so are rho and sigma, but none shares a definition with another.
SETTING = """
S := SymmetricInverseMonoid(3);; T := InverseSemigroup([1 3](2), (1 3 2), (2 3)(1));;
rho := SemigroupCongruence(S, [(1)(2), (1 2)]);; sigma := SemigroupCongruence(T, [(2)(3), (2 3)]);;
Q := AsSemigroup(S / rho);; R := AsSemigroup(T / sigma);;
P := AsSemigroup(S / SemigroupIdeal(S, (1)));;
A := SemigroupByMultiplicationTable([[1, 1, 1], [1, 2, 2], [1, 2, 3]]);;
B := SemigroupByMultiplicationTable([[1, 2, 3], [2, 3, 1], [3, 1, 2]]);;
G := GraphInverseSemigroup(Digraph([[2], [], []]));;
H := GraphInverseSemigroup(Digraph([[3], [], []]));;
M := McAlisterTripleSemigroup(Group((2,3)), Digraph([[1], [1, 2], [1, 3]]), [1, 2, 3]);;
N := McAlisterTripleSemigroup(Group((2,3)), Digraph([[1], [1, 2], [1, 3]]), [1, 2]);;
"""

# Each semigroup with its home. Elements of two homes are never equal.
HOMES = {"S": "maps", "T": "maps", "Q": "Q", "R": "Q", **{name: name for name in "PABGHMN"}}


@pytest.fixture(scope="module")
def ask(server):
    def ask_all(questions, setting=""):
        found = server.lines("--json", input=SETTING + setting + ";\n".join(questions))
        return dict(zip(questions, map(json.loads, found), strict=True))

    return ask_all


def frozen(value):
    return frozenset(map(frozen, value)) if isinstance(value, list) else json.dumps(value)


def members_of(ask, sets):
    """`sets` gives the semigroup of each. An element of Q or R is known by its whole class."""
    under = {"Q": "rho", "R": "sigma"}
    lists = [
        f"List({one}, x -> AsSSortedList(EquivalenceClassOfElement({under[name]}, "
        f"PreImagesRepresentative(QuotientSemigroupHomomorphism({name}), x))))"
        if name in under
        else f"List({one})"
        for one, name in sets.items()
    ]
    listed = ask(lists)
    return {
        one: {(HOMES[name], x) for x in frozen(listed[question])}
        for (one, name), question in zip(sets.items(), lists)
    }


def test_two_sets_are_compared_by_their_members_and_their_homes(ask):
    forms = ["{0}", "Idempotents({0})", "MinimalIdeal({0})", "DClass({0}, {0}.1)"]
    sets = {form.format(name): name for name in HOMES for form in forms}
    members = members_of(ask, sets)
    names = {one: f"s{i}" for i, one in enumerate(sets)}
    expected = {}
    for a, b in itertools.product(sets, repeat=2):
        expected[f"{names[a]} = {names[b]}"] = members[a] == members[b]
        expected[f"IsSubset({names[a]}, {names[b]})"] = members[a] >= members[b]
    assert members["Q"] == members["R"]
    setting = "".join(f"{name} := {one};;" for one, name in names.items())
    assert ask(list(expected), setting) == expected


def test_sets_that_are_listed_to_be_compared_keep_their_homes(ask):
    # U and V are one home, whose elements print as those of I do.
    setting = """
        I := SymmetricInverseMonoid(2);; J := InverseSemigroup((1 2), [1 2]);;
        U := I / TrivialCongruence(I);; V := AsSemigroup(J / TrivialCongruence(J));;"""
    homes = {"I": "maps", "J": "maps", "U": "classes", "V": "classes"}
    forms = {
        "{0}": {"0", "e", "f", "1", "the others"},
        "Idempotents({0})": {"0", "e", "f", "1"},
        "IdempotentsOfRank({0}, 1)": {"e", "f"},
        "IdempotentsOfRank({0}, 3)": set(),
        "Idempotents(DClass({0}, (1)))": {"e", "f"},
        "Idempotents(RClass({0}, (1)))": {"e"},
        "HClass({0}, (1))": {"e"},
    }
    members = {}
    for (name, home), (form, labels) in itertools.product(homes.items(), forms.items()):
        setting += f"s{len(members)} := {form.format(name)};;"
        members[f"s{len(members)}"] = {(home, x) for x in labels}
    expected = {}
    for a, b in itertools.product(members, repeat=2):
        expected[f"{a} = {b}"] = members[a] == members[b]
        expected[f"IsSubset({a}, {b})"] = members[a] >= members[b]
    assert ask(list(expected), setting) == expected


def test_an_element_without_a_home_equals_only_the_class_that_it_represents(ask):
    setting = """
        G := Group((1,2), (1,2,3,4));; H := Group((3,4), (2,4), (1,4));;
        A := G / SemigroupCongruence(G, [(), (1,2,3)]);;
        B := H / SemigroupCongruence(H, [(), (1,2,3)]);;"""
    truths = [
        "ForAll(G, x -> ElementOf(A, x) = ElementOf(B, x))",
        "ForAll([A, B], Q -> Number(G, x -> x = ElementOf(Q, x)) = 2)",
        "ForAll([A, B], Q -> ForAll(G, x -> (x in Q) = (x = ElementOf(Q, x))))",
    ]
    assert ask(truths, setting) == dict.fromkeys(truths, True)


def test_the_set_of_idempotents_serves_as_a_kernel(ask, server):
    make = "InverseSemigroupCongruenceByKernelTrace"
    truths = [
        f"{make}(S, Idempotents(T), TrivialCongruence(S)) = TrivialCongruence(S)",
        f"{make}(Q, Idempotents(S / rho), TrivialCongruence(Q)) = TrivialCongruence(Q)",
        f"{make}(A, Idempotents(A), [Idempotents(A)]) = UniversalSemigroupCongruence(A)",
    ]
    assert ask(truths) == dict.fromkeys(truths, True)
    some = server.run(input=SETTING + f"{make}(S, Idempotents(S, 2, 0), TrivialCongruence(S));")
    assert "must be a semigroup" in some.stderr


def test_an_element_is_only_in_the_sets_of_its_home(ask):
    names = [name for name in HOMES if HOMES[name] != "maps"]
    sizes = ask([f"Size({name})" for name in names])
    expected = {}
    for a, b in itertools.product(names, repeat=2):
        size = sizes[f"Size({a})"]
        shared = size if HOMES[a] == HOMES[b] else 0
        expected[f"Number({a}, x -> x in {b})"] = shared
        expected[f"Number({a}, x -> x in List({b}))"] = shared
        expected[f"Sum({a}, x -> Number(l{b}, y -> x = y))"] = shared
        expected[f"Sum({a}, x -> Number(l{b}, y -> x <= y and y <= x))"] = shared
        expected[f"IsSubset({b}, l{a})"] = expected[f"{b} = Set({a})"] = shared > 0
        for unite in ["Set", "Elements"]:
            question = f"Length({unite}(Concatenation(l{a}, l{b})))"
            expected[question] = size + sizes[f"Size({b})"] - shared
    assert ask(list(expected), "".join(f"l{a} := List({a});;" for a in names)) == expected


def test_equal_quotients_and_congruences_serve_for_each_other(ask):
    setting = "q := QuotientSemigroupHomomorphism(Q);; r := QuotientSemigroupHomomorphism(R);;"
    quotients = ["Q", "R", "S / rho", "T / rho", "S / sigma", "EquivalenceClasses(sigma)"]
    truths = [
        *(f"{a} = {b}" for a, b in itertools.product(quotients, repeat=2)),
        *(f"IsSubset({a}, {b})" for a, b in itertools.product(quotients, repeat=2)),
        *(f"{a} <> P and not IsSubset({a}, P) and not IsSubset(P, {a})" for a in quotients),
        "rho = sigma and q = r and IsSubrelation(rho, sigma)",
        "rho <> TrivialCongruence(T) and TrivialCongruence(A) <> TrivialCongruence(B)",
        "JoinSemigroupCongruences(rho, TrivialCongruence(T)) = sigma",
        "TraceOfSemigroupCongruence(rho) = TraceOfSemigroupCongruence(sigma)",
        "TrivialCongruence(Q) = TrivialCongruence(R)",
        "Image(q, sigma) = TrivialCongruence(R) and PreImages(q, TrivialCongruence(R)) = rho",
        "SemigroupCongruence(T, SemigroupIdeal(S, (1))) = QuotientSemigroupCongruence(P)",
        "S / SemigroupIdeal(T, (1)) = P",
        "ForAll(S, x -> x ^ q = x ^ r and x ^ q in S / sigma and x ^ r in EquivalenceClasses(rho))",
        "ForAll(S, x -> EquivalenceClassOfElement(sigma, x) = x ^ q)",
        "ForAll(S / sigma, c -> c in Q and c in S / rho and not c in P)",
        "ForAll(S, x -> x ^ q * S.1 ^ r = (x * S.1) ^ q)",
        "ForAll(R, y -> PreImages(q, y) = PreImages(r, y))",
        "Length(Set(Concatenation(List(S / rho), List(T / sigma), List(R)))) = Size(Q)",
        "InverseSemigroup(Concatenation(List(Q), List(R))) = Q",
        "SemigroupCongruence(Q, [R.1, R.2]) = SemigroupCongruence(R, [R.1, R.2])",
        "SemigroupCongruence(S, KernelOfSemigroupCongruence(sigma),"
        " RestrictedCongruence(rho, IdempotentGeneratedSubsemigroup(S))) = rho",
    ]
    assert ask(truths, setting) == dict.fromkeys(truths, True)


def test_an_element_is_one_although_equal_quotients_represent_it_differently(ask):
    setting = """
        S := SymmetricInverseMonoid(4);;
        T := InverseSemigroup([1 3](2)(4), (1 3 4 2), (1 3)(2)(4));;
        rho := SemigroupCongruence(S, [(1)(2)(3), (1 2 3)]);;
        sigma := SemigroupCongruence(T, [(2)(3)(4), (2 3 4)]);;
        q := QuotientSemigroupHomomorphism(S / rho);;
        r := QuotientSemigroupHomomorphism(T / sigma);;
        unlike := Filtered(S, x -> PreImagesRepresentative(q, x) <> PreImagesRepresentative(r, x));;
        both := Concatenation(List(unlike, x -> x ^ q), List(unlike, x -> x ^ r));;"""
    truths = [
        "unlike <> []",
        "ForAll(unlike, x -> x ^ q = x ^ r and x ^ r = x ^ q and x ^ q in T / sigma)",
        "ForAll(unlike, x -> not x ^ q < x ^ r and not x ^ r < x ^ q)",
        "Set(both) = Set(unlike, x -> x ^ q) and Length(Elements(both)) = Length(Set(both))",
        "S / rho = Set(AsSemigroup(T / sigma))",
    ]
    assert ask(truths, setting) == dict.fromkeys(truths, True)


def test_congruences_and_traces_are_compared_by_their_pairs(ask):
    counts = ask([f"Length(CongruencesOfSemigroup({name}))" for name in "ST"])
    made = [
        f"CongruencesOfSemigroup({name})[{i + 1}]"
        for name, count in zip("ST", counts.values())
        for i in range(count)
    ]
    made += ["TrivialCongruence(IdempotentGeneratedSubsemigroup(T))", "TrivialCongruence(POI(3))"]
    setting = "".join(
        f"c{i} := {one};; t{i} := TraceOfSemigroupCongruence(c{i});;" for i, one in enumerate(made)
    )
    lists = {f"c{i}": f"List(EquivalenceClasses(c{i}), List)" for i in range(len(made))}
    lists |= {f"t{i}": f"List(t{i}, List)" for i in range(len(made))}
    listed = ask(list(lists.values()), setting)
    pairs = {
        name: {(x, y) for block in frozen(listed[question]) for x in block for y in block}
        for name, question in lists.items()
    }
    expected = {}
    for a, b in itertools.product(pairs, repeat=2):
        expected[f"{a} = {b}"] = pairs[a] == pairs[b]
        expected[f"IsSubset({a}, {b})"] = pairs[a] >= pairs[b]
    assert ask(list(expected), setting) == expected


def test_a_reader_compares_vast_sets_without_listing_them(start):
    owner, reader = (make_token(user, "--data-dir=data") for user in ["owner", "reader"])
    server = start("--data-dir=data")
    script = """
        S := SymmetricInverseMonoid(12);; T := InverseMonoid(S.3, S.2, S.1);;
        e := PartialPerm([1 .. 9]);;
        a := ReesCongruenceOfSemigroupIdeal(SemigroupIdeal(S, PartialPerm([1 .. 8])));;
        b := SemigroupCongruence(T, [e, e * Group((1,2,3)).1]);;
        c := SemigroupCongruence(T, [PartialPerm([1 .. 8]), PartialPerm([1 .. 7])]);;
        q := ElementOf(S / a, e);;"""
    server.lines("--session=s", "-e", script, env={"INVCONG_TOKEN": owner})
    server.lines("sessions", "share", "s", "reader", "read", env={"INVCONG_TOKEN": owner})
    expected = {
        "KernelOfSemigroupCongruence(a) = KernelOfSemigroupCongruence(c)": True,
        "IsSubset(KernelOfSemigroupCongruence(b), KernelOfSemigroupCongruence(a))": True,
        "IsSubset(KernelOfSemigroupCongruence(a), KernelOfSemigroupCongruence(b))": False,
        "EquivalenceClassOfElement(a, (1)) = EquivalenceClassOfElement(b, (2))": True,
        "TraceOfSemigroupCongruence(a) = TraceOfSemigroupCongruence(b)": True,
        "IsSubrelation(TraceOfSemigroupCongruence(a), TraceOfSemigroupCongruence(b))": True,
        "TraceOfSemigroupCongruence(a) = a": False,
        "a = c and S / a = T / c and S = T": True,
        "S / a = T / b": False,
        "q in T / c and q = EquivalenceClassOfElement(c, e)": True,
        "q in T / b": False,
        "DClass(S, e) = DClass(T, e)": True,
    }
    found = server.lines("--session=s", "-e", ";".join(expected), env={"INVCONG_TOKEN": reader})
    assert dict(zip(expected, map(json.loads, found))) == expected
    assert sum(n for name, n in server.metrics().items() if "elements_streamed" in name) == 0
