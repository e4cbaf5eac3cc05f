"""Finite fields with GAP's generators, for the products and the text of matrices.

The number c0 + c1 p + c2 p^2 + ... stands for c0 + c1 Z + c2 Z^2 + ..., as in the API.
"""

import functools
import itertools

from invcong._errors import InvalidArgumentError
from invcong._numbers import integer

_LARGEST_ORDER = 256


class Field:
    def __init__(self, prime: int, degree: int) -> None:
        order: int = prime**degree
        self.prime, self.order = prime, order
        self._degrees = [d for d in range(1, degree + 1) if degree % d == 0]
        self.sums = [bytes(range(order))]
        for a in range(1, order):
            higher = self.sums[a // prime]
            row = ((a + b) % prime + prime * higher[b // prime] for b in range(order))
            self.sums.append(bytes(row))
        # The Conway polynomial x^k - a(k-1) x^(k-1) + a(k-2) x^(k-2) - ... is the one with the
        # lexicographically least a(k-1), ..., a(0) that is primitive and agrees with all subfields.
        for word in itertools.product(range(prime), repeat=degree):
            tail = 0
            for i, digit in enumerate(word):
                tail = tail * prime + (-digit if i % 2 else digit) % prime
            subfields = (field_of_order(prime**d) for d in self._degrees[:-1])
            if self._try_root(tail) and all(map(self._agrees_with, subfields)):
                break
        logs = self._logs
        self.products = [
            bytes(a and b and self.exp(logs[a] + logs[b]) for b in range(order))
            for a in range(order)
        ]

    def _try_root(self, tail: int) -> bool:
        """Whether Z with Z^k = tail generates the units."""
        self._logs: dict[int, int] = {}
        power = 1
        while power and power not in self._logs:
            self._logs[power] = len(self._logs)
            carry, power = divmod(power * self.prime, self.order)
            for _ in range(carry):
                power = self.sums[power][tail]
        self._powers: list[int] = list(self._logs)
        return power == 1 and len(self._powers) == self.order - 1

    def _agrees_with(self, subfield: "Field") -> bool:
        images = [self.convert(a, subfield) or 0 for a in range(subfield.order)]
        return all(images[subfield.sums[a][1]] == self.sums[b][1] for a, b in enumerate(images))

    def exp(self, exponent: int) -> int:
        return self._powers[exponent % (self.order - 1)]

    def convert(self, a: int, other: "Field") -> int | None:
        """The element `a` of the other field, or None if it is not in this one."""
        if self.prime != other.prime:
            return None
        if a == 0:
            return 0
        exponent, rest = divmod(other._logs[a] * (self.order - 1), other.order - 1)
        return None if rest else self.exp(exponent)

    def format(self, a: int) -> str:
        """As GAP does, in the least field that has it."""
        if a == 0:
            return f"0*Z({self.prime})"
        for degree in self._degrees:
            exponent, rest = divmod(self._logs[a] * (self.prime**degree - 1), self.order - 1)
            if rest == 0:
                break
        root = f"Z({self.prime})" if degree == 1 else f"Z({self.prime}^{degree})"
        return root if exponent == 1 else f"{root}^{exponent}"


@functools.cache
def field_of_order(order: int) -> Field:
    order = integer(order, "the order of a field", 2, _LARGEST_ORDER)
    prime = next(p for p in range(2, order + 1) if order % p == 0)
    degree = next(k for k in itertools.count(1) if prime ** k >= order)
    if prime**degree != order:
        raise InvalidArgumentError(f"there is no field of order {order}: that is not a prime power")
    return Field(prime, degree)
