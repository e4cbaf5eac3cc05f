"""Finite inverse semigroups and their congruences, straight from the definitions.

Elements are the numbers 1, 2, ... and `table[x][y]` is their product. Nothing here uses invcong.
"""

import functools
import itertools


def closure(start, neighbours):
    """All that is reached from `start`, in the order in which it is found."""
    found = list(dict.fromkeys(start))
    seen = set(found)
    for x in found:
        for y in neighbours(x):
            if y not in seen:
                seen.add(y)
                found.append(y)
    return found


def partition(members, key):
    classes = {}
    for x in members:
        classes.setdefault(key(x), set()).add(x)
    return frozenset(map(frozenset, classes.values()))


def table_of(elements, product):
    """Numbers a list that is closed under the product."""
    number = {x: i for i, x in enumerate(elements, 1)}
    return {number[x]: {number[y]: number[product(x, y)] for y in elements} for x in elements}


def the(candidates):
    """The only one, or None."""
    [found] = list(candidates) or [None]
    return found


class Semigroup(frozenset):
    """A set of rows of the table that is closed under products. It equals any set like it."""

    def __new__(cls, table, members=None, parts=None):
        self = super().__new__(cls, table if members is None else members)
        self.table = table
        # Equal parts of one table are one object, so their congruences are found once.
        self.parts = {} if parts is None else parts
        self.parts[self] = self
        self.idempotents = frozenset(x for x in self if table[x][x] == x)
        return self

    def times(self, x, *others):
        return functools.reduce(lambda a, b: self.table[a][b], others, x)

    def inverse(self, x):
        return the(y for y in self if self.times(x, y, x) == x and self.times(y, x, y) == y)

    def part(self, members):
        members = frozenset(members)
        return self.parts.get(members) or Semigroup(self.table, members, self.parts)

    def generated(self, generators):
        return self.part(closure(generators, lambda x: [self.times(x, y) for y in generators]))

    def ideal(self, x):
        return self.part(self.table[y][t] for y in {self.table[s][x] for s in self} for t in self)

    def minimal_ideal(self):
        return min(map(self.ideal, self), key=len)

    def identity(self):
        return the(e for e in self if all(self.times(e, x) == x == self.times(x, e) for x in self))

    def zero(self):
        return the(z for z in self if all(self.times(z, x) == z == self.times(x, z) for x in self))

    def greens(self, relation):
        def right(x):
            return frozenset(self.times(x, s) for s in self)

        def left(x):
            return frozenset(self.times(s, x) for s in self)

        keys = {"R": right, "L": left, "H": lambda x: (right(x), left(x)), "D": self.ideal}
        return partition(self, keys[relation])

    def is_e_unitary(self):
        return all(x in self.idempotents for x in self if self.lies_above_an_idempotent(x))

    def lies_above_an_idempotent(self, x):
        return any(self.times(e, x) in self.idempotents for e in self.idempotents)

    def is_clifford(self):
        return all(self.times(e, x) == self.times(x, e) for e in self.idempotents for x in self)

    def congruence(self, pairs):
        """Merges classes until the pairs, and all their multiples, are related."""
        class_of = {x: frozenset([x]) for x in self}
        pending = list(pairs)
        for x, y in pending:
            if y not in class_of[x]:
                merged = class_of[x] | class_of[y]
                class_of.update(dict.fromkeys(merged, merged))
                pending += [(self.table[x][s], self.table[y][s]) for s in self]
                pending += [(self.table[s][x], self.table[s][y]) for s in self]
        return Congruence(self, class_of.values())

    def collapsing(self, members):
        """The least congruence in which these are all related."""
        return self.congruence(itertools.pairwise(members))

    @functools.cached_property
    def maximum_idempotent_separating(self):
        """The join of all principal congruences that relate no two idempotents."""
        separating = [c for c in self.principal if len(c.trace()) == len(self.idempotents)]
        return functools.reduce(Congruence.join, separating, self.congruence([]))

    @functools.cached_property
    def principal(self):
        return {self.congruence([pair]) for pair in itertools.combinations(self, 2)}

    def minimal(self):
        return [c for c in self.principal if sum(d.refines(c) for d in self.principal) == 1]

    @functools.cached_property
    def lattice(self):
        return closure([self.congruence([])], lambda c: [c.join(d) for d in self.principal])

    def num_covers(self):
        above = {c: {d for d in self.lattice if c != d and c.refines(d)} for c in self.lattice}
        return sum(len(ups.difference(*(above[d] for d in ups))) for ups in above.values())


class Congruence(frozenset):
    """The set of its classes."""

    def __new__(cls, semigroup, classes):
        self = super().__new__(cls, classes)
        self.semigroup = semigroup
        self.class_of = {x: members for members in self for x in members}
        return self

    def refines(self, other):
        return all(members <= other.class_of[min(members)] for members in self)

    def join(self, other):
        """The join of two congruences is their join as equivalences."""
        class_of = dict(self.class_of)
        for members in other:
            merged = frozenset().union(*(class_of[x] for x in members))
            class_of.update(dict.fromkeys(merged, merged))
        return Congruence(self.semigroup, class_of.values())

    def meet(self, other):
        return Congruence(self.semigroup, (a & b for a in self for b in other if a & b))

    def restricted(self, part):
        return Congruence(part, (members & part for members in self if members & part))

    def trace(self):
        return self.restricted(self.semigroup.part(self.semigroup.idempotents))

    def kernel(self):
        idempotents = self.semigroup.idempotents
        return self.semigroup.part(x for members in self if members & idempotents for x in members)

    def representatives(self):
        """One member of each class, in the order of the elements of the quotient."""
        return sorted(map(min, self))

    def quotient(self):
        def product(x, y):
            return min(self.class_of[self.semigroup.times(x, y)])

        return Semigroup(table_of(self.representatives(), product))
