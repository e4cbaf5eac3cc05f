"""Small definitions of every kind in one session, each with a model that brute force can use.

Only the members and the products of a semigroup that has no parent are taken from the server, and
other tests hold those to brute force. All that is made from them is worked out here."""

import dataclasses
import itertools

from harness import pb, symmetric


def text(*texts):
    return [{"text": each} for each in texts]


def table(rows):
    return {"table": [{"entries": row} for row in rows]}


def graph(*rows):
    return {"out_neighbours": [{"entries": row} for row in rows]}


@dataclasses.dataclass(eq=False)
class Semigroup:
    """Two members are the same element exactly if they are equal and the homes are."""

    id: str
    home: object
    members: frozenset
    products: dict
    # The member of the home that each text stands for.
    reading: dict

    def text(self, x):
        return {"text": min(each for each, member in self.reading.items() if member == x)}

    def sorted(self):
        return sorted(self.members, key=lambda x: self.text(x)["text"])

    def inverse(self, x):
        times = self.products
        (y,) = [
            y for y in self.members if times[times[x, y], x] == x and times[times[y, x], y] == y
        ]
        return y

    def idempotents(self):
        return frozenset(x for x in self.members if self.products[x, x] == x)

    def ends(self, x):
        return self.products[x, self.inverse(x)], self.products[self.inverse(x), x]

    def ideal(self, x):
        return frozenset(
            self.products[self.products[a, x], b] for a in self.members for b in self.members
        )

    def identity(self):
        ones = (e for e in self.members if all(self.products[e, x] == x for x in self.members))
        return next((e for e in ones if self.products[e, e] == e), None)

    def closure(self, pairs):
        """The least congruence with these pairs, as a set of pairs."""
        block = {x: frozenset([x]) for x in self.members}
        pending = list(pairs)
        while pending:
            a, b = pending.pop()
            if block[a] != block[b]:
                block.update(dict.fromkeys(block[a] | block[b], block[a] | block[b]))
                for x in self.members:
                    pending.append((self.products[a, x], self.products[b, x]))
                    pending.append((self.products[x, a], self.products[x, b]))
        return frozenset((a, b) for a in self.members for b in block[a])

    def equals(self, other):
        return (self.home, self.members) == (other.home, other.members)


@dataclasses.dataclass(eq=False)
class Congruence:
    id: str
    semigroup: Semigroup
    pairs: frozenset

    def class_of(self, x):
        return frozenset(b for a, b in self.pairs if a == x)

    def kernel(self):
        return frozenset(b for a, b in self.pairs if a in self.semigroup.idempotents())

    def trace(self):
        return frozenset(pair for pair in self.pairs if set(pair) <= self.semigroup.idempotents())


CHAIN = [[1, 1, 1], [1, 2, 2], [1, 2, 3]]
CYCLE = [[1, 2, 3], [2, 3, 1], [3, 1, 2]]
CYCLE_AND_ZERO = [[1, 2, 3, 4], [2, 3, 1, 4], [3, 1, 2, 4], [4, 4, 4, 4]]
KLEIN = [[1, 2, 3, 4], [2, 1, 4, 3], [3, 4, 1, 2], [4, 3, 2, 1]]


def triple(*group):
    return {
        "mcalister_triple": {
            "group": text(*(f"AsPermutation({g})" for g in group)),
            "partial_order": graph([1], [1, 2], [1, 3]),
            "semilattice": [1, 2, 3],
        }
    }


# Each with its home, where its elements speak for themselves. Many have the same names for their
# members, or the same size, on purpose.
ROOTS = [
    ("maps", symmetric(2)),
    ("maps", {"generators": text("(1)", "(1 2)")}),
    ("maps", {"family": pb.FAMILY_POI, "degree": 2}),
    ("maps", {"generators": text("(1 2)")}),
    ("permutations", {"family": pb.FAMILY_SYMMETRIC_GROUP, "degree": 2}),
    ("permutations", {"family": pb.FAMILY_SYMMETRIC_GROUP, "degree": 3}),
    ("permutations", {"generators": text("AsPermutation((1,3))", "AsPermutation((2,3))")}),
    ("total maps", {"generators": text("Transformation([2,1,3])", "Transformation([1,3,3])")}),
    ("total maps", {"generators": text("Transformation([2,1])")}),
    ("bipartitions", {"family": pb.FAMILY_DUAL_SYMMETRIC_INVERSE_MONOID, "degree": 2}),
    (
        "matrices",
        {"generators": text("Matrix(GF(2), [[0,1],[1,0]])", "Matrix(GF(2), [[1,0],[0,0]])")},
    ),
    ("boolean", {"generators": text("BooleanMat([[0,1],[1,0]])", "BooleanMat([[1,0],[0,0]])")}),
    (None, table(CHAIN)),
    (None, table(CYCLE)),
    (None, table(CYCLE_AND_ZERO)),
    (None, table(KLEIN)),
    (None, {"graph_inverse_semigroup": graph([2], [])}),
    (None, {"graph_inverse_semigroup": graph([], [1])}),
    (None, triple("(2,3)")),
    (None, triple("(2,3)(4,5)")),
]


class Zoo:
    def __init__(self, api, random):
        self.api = api
        self.random = random
        self.semigroups = []
        self.congruences = []
        self.divisors = {}  # Of each quotient.
        for home, definition in ROOTS:
            self.add_root(home, definition)
        group = self.semigroups[4].id
        chain = self.semigroups[12].id
        self.add_root("maps", {"munn_semigroup": chain})
        self.add_root("maps", {"brandt_semigroup": {"group": group, "dimension": 2}})
        self.add_root("maps", {"direct_product": {"semigroups": [chain, group]}})
        self.add_root(
            "maps", {"wreath_product": {"group": group, "semigroup": self.semigroups[3].id}}
        )
        # The same quotient from two definitions of one semigroup, and one with other classes.
        for s in (self.semigroups[0], self.semigroups[1]):
            self.add_quotient(
                self.add_congruence(
                    s, [("<identity partial perm on [ 1 ]>", "<empty partial perm>")]
                )
            )
        self.add_quotient(self.add_congruence(self.semigroups[0], []))
        for s in list(self.semigroups):
            self.add_congruence(s, [(self.pick(s), self.pick(s))])
        for construction in 3 * ["quotient", "kernel", "ideal", "subsemigroup", "extension"] + 2 * [
            "semilattice",
            "minimal_ideal",
            "maximal_subgroup",
            "group_of_units",
        ]:
            s = self.add_part(construction)
            self.add_congruence(s, random.choice([[], [(self.pick(s), self.pick(s))]]))

    def pick(self, s):
        return self.random.choice(s.sorted())

    def list(self, **wanted):
        batches = self.api.ListElements(set=wanted, as_text=True)
        return [x.text for batch in batches for x in batch.elements]

    def add(self, info, semigroup):
        assert int(info.size) == len(semigroup.members)
        assert {semigroup.reading[x] for x in self.list(semigroup=info.id)} == semigroup.members
        self.semigroups.append(semigroup)
        return semigroup

    def add_root(self, home, definition):
        info = self.api.DefineSemigroup(definition=definition).semigroup
        assert info.home == ("" if home else info.id)
        names = self.list(semigroup=info.id)
        products = {
            (a, b): self.api.Multiply(
                semigroup=info.id, factors=[{"element": x} for x in text(a, b)], as_text=True
            ).product.text
            for a, b in itertools.product(names, names)
        }
        reading = {x: x for x in names}
        return self.add(
            info, Semigroup(info.id, home or info.id, frozenset(names), products, reading)
        )

    def add_congruence(self, s, pairs):
        given = [{"a": s.text(a), "b": s.text(b)} for a, b in pairs]
        info = self.api.DefineCongruence(definition={"semigroup": s.id, "pairs": given}).congruence
        self.congruences.append(Congruence(info.id, s, s.closure(pairs)))
        return self.congruences[-1]

    def add_quotient(self, rho):
        s = rho.semigroup
        info = self.api.DefineSemigroup(definition={"quotient": rho.id}).semigroup
        assert (info.home, info.home_congruence) == (info.id, rho.id)
        image = {x: rho.class_of(x) for x in s.members}
        products = {
            (image[a], image[b]): image[s.products[a, b]] for a in s.members for b in s.members
        }
        reading = {name: image[x] for name, x in s.reading.items() if x in image}
        members = frozenset(image.values())
        quotient = Semigroup(info.id, (s.home, members), members, products, reading)
        self.divisors[quotient] = rho
        return self.add(info, quotient)

    def add_part(self, construction):
        rho = self.random.choice(self.congruences[-20:])
        if construction == "quotient":
            return self.add_quotient(rho)
        s = rho.semigroup
        while construction == "group_of_units" and s.identity() is None:
            s = self.random.choice(self.semigroups)
        x = self.pick(s)
        e = s.identity() if construction == "group_of_units" else s.ends(x)[0]
        given = {"semigroup": s.id, "elements": [s.text(x)]}
        generated = {x, s.inverse(x)}
        while (more := {s.products[a, b] for a in generated for b in generated}) - generated:
            generated |= more
        subgroup = {y for y in s.members if s.ends(y) == (e, e)}
        value, members = {
            "kernel": (rho.id, rho.kernel()),
            "ideal": (given, s.ideal(x)),
            "subsemigroup": (given, generated),
            "extension": (given, s.members),
            "semilattice": (s.id, s.idempotents()),
            "minimal_ideal": (s.id, min(map(s.ideal, s.members), key=len)),
            "maximal_subgroup": ({"semigroup": s.id, "element": s.text(e)}, subgroup),
            "group_of_units": (s.id, subgroup),
        }[construction]
        info = self.api.DefineSemigroup(definition={construction: value}).semigroup
        return self.add(info, dataclasses.replace(s, id=info.id, members=frozenset(members)))

    def pairs_of(self, congruence_id, s):
        """The pairs of a congruence on `s`, as the server has it."""
        members = s.sorted()
        found = self.api.GetRepresentatives(
            congruence=congruence_id, elements=[s.text(x) for x in members], as_text=True
        ).representatives
        named = list(zip(members, (x.text for x in found)))
        return frozenset((a, b) for a, one in named for b, other in named if one == other)
