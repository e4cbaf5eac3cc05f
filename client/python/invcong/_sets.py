"""Sets of elements of a semigroup, which the server counts, tests and streams."""

import functools
from collections.abc import Callable, Iterable, Iterator, Sequence

from invcong._elements.base import Element, ElementLike
from invcong._elements.partial_perms import unpack
from invcong._errors import ResourceExhaustedError
from invcong._home import Home, batches
from invcong._lookahead import Lookahead
from invcong._numbers import from_decimal, to_decimal
from invcong._sequences import Call, LazySequence
from invcong._server.link import AnyDefinition
from invcong.v1 import elements_pb2, invcong_pb2

# The most members that are gone through to compare two sets.
_MOST_COMPARED = 30_000_000


class ElementSet(LazySequence[Element]):
    """A lazy sequence of elements. `in` and `size` never list it."""

    # The definitions of semigroups that it is known to lie in.
    _inside: tuple[AnyDefinition, ...] = ()
    # Whether it has all the elements of its subject, which is then a semigroup.
    _is_whole = False

    def __init__(
        self,
        home: Home,
        subject: AnyDefinition,
        describe: Callable[[], invcong_pb2.ElementSet],
        noun: str,
        call: Call | None = None,
        size: Callable[[], int] | None = None,
    ) -> None:
        """`describe` may use the id of `subject`."""
        self._home = home
        self._link = home.link
        self._subject = subject
        self._describe = describe
        self._noun = noun
        self._call = call
        self._count = size or self._ask_size
        self._size: int | None = None

    @property
    def size(self) -> int:
        if self._size is None:
            self._size = self._count()
        return self._size

    def _ask_size(self) -> int:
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
        if value is None:
            return False
        x = self._home.own(value)
        return x is not None and self._has(x)

    def _as_member(self, value: object) -> Element | None:
        return self._home.member(value) if value in self else None

    def _witnesses(self, other: "ElementSet") -> LazySequence[Element] | Sequence[Element]:
        """Members that are all in the other set only if the rest are."""
        return self

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, ElementSet):
            return NotImplemented
        return self.size == other.size and self.issubset(other)

    def __hash__(self) -> int:
        return hash(self.size)

    def issubset(self, other: "ElementSet") -> bool:
        """Unless both are semigroups, this goes through its members."""
        if not isinstance(other, ElementSet):
            raise TypeError("the other set must be a semigroup, a class or the like")
        if other._is_whole and other._subject in (self._subject, *self._inside):
            return True
        if self.size > other.size:
            return False
        witnesses = self._witnesses(other)
        if not all(other.contains_each(witnesses[:1000])):
            return False
        size = witnesses.size if isinstance(witnesses, LazySequence) else len(witnesses)
        if size > _MOST_COMPARED:
            raise ResourceExhaustedError(
                f"to compare {self!r} with {other!r} would go through more than "
                f"{_MOST_COMPARED} members"
            )
        steps = range(1000, size, 100_000)
        return all(all(other.contains_each(witnesses[i : i + steps.step])) for i in steps)
