"""Sets of elements of a semigroup, which the server counts, tests, streams and compares."""

import functools
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from typing import Any

from invcong._elements.base import Element, ElementLike
from invcong._elements.partial_perms import PartialPerm, unpack
from invcong._home import Home, batches
from invcong._lookahead import Lookahead
from invcong._numbers import excerpt, from_decimal, to_decimal
from invcong._sequences import Call, LazySequence
from invcong._server.link import AnyDefinition, Link
from invcong.v1 import elements_pb2, invcong_pb2

# What writes a set for the server, and the definition whose id that uses.
Operand = tuple[Callable[[], invcong_pb2.AnySet], AnyDefinition]
Relation = invcong_pb2.CompareSetsRequest.Relation

EQUAL = invcong_pb2.CompareSetsRequest.RELATION_EQUAL
SUBSET = invcong_pb2.CompareSetsRequest.RELATION_SUBSET

# A set with up to this many members is read to find its hash.
_MOST_HASHED = 256

# The most classes of one partition whose hashes are remembered.
_MOST_HASHES_KEPT = 100_000


def compare_sets(link: Link, first: Operand, relation: Relation, second: Operand) -> bool:
    """Every comparison of two sets, of elements or of pairs, is this question to the server."""
    (write_first, one), (write_second, other) = first, second
    # A set is itself, even when its session has been closed.
    if (one is other or (one.id and one.id == other.id)) and write_first() == write_second():
        return True
    return link.ask(
        invcong_pb2.CompareSetsResponse,
        lambda: invcong_pb2.CompareSetsRequest(
            first=write_first(), second=write_second(), relation=relation
        ),
        one,
        other,
    ).holds


class ElementSet(LazySequence[Element]):
    """A lazy sequence of elements. `in`, `size`, `==` and `<=` never list it.

    Any two sets compare by their members, whatever their sorts and their semigroups.
    """

    def __init__(
        self,
        home: Home,
        subject: AnyDefinition,
        describe: Callable[[], invcong_pb2.ElementSet],
        noun: str,
        call: Call | None = None,
        size: Callable[[], int] | None = None,
    ) -> None:
        """`describe` may use the id of `subject`. `size` spares a call where the size is known."""
        self._home = home
        self._link = home.link
        self._subject = subject
        self._describe = describe
        self._noun = noun
        self._call = call
        self._known_size = size

    def _count(self) -> int:
        if self._known_size is not None:
            return self._known_size()
        reply = self._link.ask(
            invcong_pb2.CountElementsResponse,
            lambda: invcong_pb2.CountElementsRequest(set=self._describe()),
            self._subject,
        )
        return from_decimal(reply.count)

    def _read(self, start: int, count: int | None) -> Iterator[list[Element]]:
        had, order = 0, ""

        def rest() -> invcong_pb2.ListElementsRequest:
            return invcong_pb2.ListElementsRequest(
                set=self._describe(),
                offset=to_decimal(start + had),
                limit="" if count is None else to_decimal(count - had),
                allow_packed=True,
                order=order,
            )

        home = self._home
        for reply in self._link.read(invcong_pb2.ListElementsResponse, rest, self._subject):
            order = reply.order
            if not reply.HasField("packed"):
                had += len(reply.elements)
                yield [home.read(message) for message in reply.elements]
                continue
            for batch in unpack(reply.packed):
                had += len(batch)
                yield batch if home.parent is None else [home.adopt(x) for x in batch]

    def _some_member(self) -> Element:
        """No set is empty."""
        (first,) = self._members(0, 1)
        return first

    # Membership.

    def _test(self, messages: list[elements_pb2.Element]) -> list[bool]:
        reply = self._link.ask(
            invcong_pb2.TestElementsResponse,
            lambda: invcong_pb2.TestElementsRequest(set=self._describe(), elements=messages),
            self._subject,
        )
        return list(reply.contained)

    def contains_each(self, elements: Iterable[ElementLike]) -> list[bool]:
        """`[x in self for x in elements]`, in few calls."""
        answers: list[bool] = []
        places: list[int] = []

        def messages() -> Iterator[elements_pb2.Element]:
            for x in map(self._home.own, elements):
                answers.append(False)
                if x is not None:
                    places.append(len(answers) - 1)
                    yield x._to_message()

        for batch in batches(messages()):
            for place, contained in zip(places, self._test(batch)):
                answers[place] = contained
            places.clear()
        return answers

    @functools.cached_property
    def _has(self) -> Lookahead[bool]:
        return Lookahead(self._test_own)

    def _test_own(self, elements: Sequence[Element]) -> list[bool]:
        if len(elements) == 1:
            return self._test([elements[0]._to_message()])
        return self.contains_each(elements)

    def __contains__(self, value: object) -> bool:
        """Text or a list that is no element at all is an error."""
        x = self._home.own(value)
        return x is not None and self._has(x)

    def _as_member(self, value: object) -> Element | None:
        return self._home.member(value) if value in self else None

    # Comparison.

    @property
    def _operand(self) -> Operand:
        return lambda: invcong_pb2.AnySet(elements=self._describe()), self._subject

    def issubset(self, other: "ElementSet") -> bool:
        """The same as `self <= other`."""
        if not isinstance(other, ElementSet):
            raise TypeError(f"a semigroup, a class or the like is wanted, not {excerpt(other)}")
        return compare_sets(self._link, self._operand, SUBSET, other._operand)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, ElementSet):
            return NotImplemented
        return compare_sets(self._link, self._operand, EQUAL, other._operand)

    def __le__(self, other: "ElementSet") -> bool:
        return self.issubset(other) if isinstance(other, ElementSet) else NotImplemented

    def __lt__(self, other: "ElementSet") -> bool:
        if not isinstance(other, ElementSet):
            return NotImplemented
        return self.issubset(other) and self.size < other.size

    def __hash__(self) -> int:
        return self._hash

    @functools.cached_property
    def _hash(self) -> int:
        """It must depend on the members alone, since a set of any other sort may be equal.

        The size would do, but then the classes of one size would all collide in a dict.
        """
        if self.size == 1:
            return hash(self._some_member())
        if self.size <= _MOST_HASHED:
            return hash(frozenset(self))
        x = self._some_member()
        if not isinstance(x, PartialPerm):
            return hash(self.size)
        domain = x.domain if self._lies_in("r_class", x) else ()
        image = frozenset(x.images) if self._lies_in("l_class", x) else ()
        return hash((self.size, domain, image))

    def _lies_in(self, field: str, x: Element) -> bool:
        """Whether it lies in that one of Green's classes of its member `x`."""
        whole = self._home.definition

        def write() -> invcong_pb2.AnySet:
            part = {"semigroup": whole.id, "element": x._to_message()}
            return invcong_pb2.AnySet(elements={field: part})

        return compare_sets(self._link, self._operand, SUBSET, (write, whole))


class Block(ElementSet):
    """A class of an equivalence: of a congruence, of a trace, or of one of Green's relations.

    Two classes of one equivalence never lie in each other, so between them `<` serves for sorting.
    """

    # What the server has given to tell it from the other classes. It is also the key for sorting.
    _mark: Any

    def _is_sibling(self, other: object) -> bool:
        """Whether both were taken from the same equivalence, by the same definition."""
        if not isinstance(other, Block) or self._noun != other._noun:
            return False
        return self._subject.id == other._subject.id

    def _is_sorted_with(self, other: object) -> bool:
        return self._is_sibling(other)

    def _hashes(self) -> dict[Hashable, int]:
        """Those of the classes of its equivalence, as a loop makes each class many times."""
        raise NotImplementedError

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Block) and self._is_sibling(other):
            return bool(self._mark == other._mark)
        return super().__eq__(other)

    def __lt__(self, other: ElementSet) -> bool:
        if isinstance(other, Block) and self._is_sorted_with(other):
            return bool(self._mark < other._mark)
        return super().__lt__(other)

    def __hash__(self) -> int:
        known, key = self._hashes(), (self._noun, self._mark)
        found = known.get(key)
        if found is None:
            if len(known) >= _MOST_HASHES_KEPT:
                known.clear()
            found = known[key] = self._hash
        return found
