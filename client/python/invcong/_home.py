"""Where elements belong: how a semigroup, and all that lie in it, read and write them."""

import functools
import itertools
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TypeVar

from google.protobuf.message import Message

from invcong._elements.base import Element, Remembering
from invcong._elements.names import Name, QuotientElement
from invcong._elements.partial_perms import PartialPerm
from invcong._elements.permutations import Permutation
from invcong._elements.reading import as_element, flatten, from_message
from invcong._errors import InvalidArgumentError
from invcong._numbers import excerpt
from invcong._server.link import CongruenceDefinition, Link, SemigroupDefinition
from invcong.v1 import elements_pb2, invcong_pb2

Item = TypeVar("Item", bound=Message)

# The server's limit.
MOST_GENERATORS = 100_000

_BATCH_ITEMS = 10_000
_BATCH_BYTES = 1 << 20


class Home:
    """That of a quotient has the home of what is divided as `parent`, and the `divisor`."""

    def __init__(
        self,
        link: Link,
        definition: SemigroupDefinition,
        sample: Element | None = None,
        parent: "Home | None" = None,
        divisor: CongruenceDefinition | None = None,
    ) -> None:
        self.link = link
        self.definition = definition
        self.parent = parent
        self.divisor = divisor
        self._sample = sample
        self._equal_divisors: dict[str, bool] = {}

    def __deepcopy__(self, memo: object) -> "Home":
        return self

    def __reduce__(self) -> tuple[Callable[[], None], tuple[()]]:
        # A pickled element forgets its semigroup.
        return _no_home, ()

    @functools.cached_property
    def sample(self) -> Element:
        """An element of the kind that goes to the server."""
        if self.parent is not None:
            return self.parent.sample
        if self._sample is not None:
            return self._sample
        reply = self.link.ask(
            invcong_pb2.DescribeSemigroupResponse,
            lambda: invcong_pb2.DescribeSemigroupRequest(
                semigroup=self.definition.id, include_generators=True
            ),
            self.definition,
        )
        return from_message(reply.generators[0])

    @property
    def has_names(self) -> bool:
        """Whether its elements mean nothing outside it."""
        return self.parent is not None or isinstance(self.sample, Name)

    def _identity(self) -> str:
        if self.divisor is not None:
            return self.divisor.id or self.link.describe(self.divisor).id
        return self.definition.id or self.link.describe(self.definition).id

    def is_same(self, other: "Home") -> bool:
        if self is other or self._identity() == other._identity():
            return True
        if self.divisor is None or other.divisor is None:
            return False
        if other.divisor.id not in self._equal_divisors:
            equal = _are_equal(self.link, self.divisor, other.divisor)
            self._equal_divisors[other.divisor.id] = equal
        return self._equal_divisors[other.divisor.id]

    def admits(self, other: "Home") -> bool:
        """Whether the elements of the other can be sent as ours."""
        return not (self.has_names or other.has_names) or self.is_same(other)

    def read(self, message: elements_pb2.Element) -> Element:
        """Of a quotient, it must be a representative."""
        return self.adopt(from_message(message))

    def read_given(self, message: elements_pb2.Element) -> Element:
        """From a definition, which may have any member of a class."""
        if self.parent is None:
            return self.read(message)
        return self.member(self.parent.read_given(message))

    def adopt(self, x: Element) -> Element:
        """`x` must be newly made."""
        if self.parent is not None:
            return QuotientElement(self.parent.adopt(x), self)
        if isinstance(x, Remembering):
            x._home = self
        elif isinstance(x, PartialPerm) and isinstance(self.sample, Permutation):
            # A definition keeps cycles as they were given.
            return Permutation(x.as_dict())
        return x

    def own(self, value: object) -> Element | None:
        """The element that `value` is or stands for, or None if that cannot be one of ours."""
        if isinstance(value, Element) and self.parent is not None:
            home = value._home if isinstance(value, QuotientElement) else None
            return value if home is not None and self.is_same(home) else None
        return self._image_of(value)

    def _image_of(self, value: object) -> Element | None:
        x = as_element(value, self.sample)
        while isinstance(x, QuotientElement) and x._home is None:
            x = x.representative
        if isinstance(x, Name) and x._home is not None:
            home: Home | None = self
            while home is not None and not home.is_same(x._home):
                home = home.parent
            return None if home is None else x
        return x if x._FIELD == self.sample._FIELD else None

    def take(self, value: object) -> Element:
        """Like `own`, but raises; and in a quotient, a member of a class stands for that."""
        x = self._image_of(value)
        if x is None:
            x = as_element(value, self.sample)
            reason = (
                "it belongs to another semigroup"
                if isinstance(x, Name)
                else "it is of another kind"
            )
            raise InvalidArgumentError(f"{excerpt(x)} is not in the semigroup: {reason}")
        return x

    def member(self, value: object) -> Element:
        """`value`, which must stand for a member, in the form in which the server gives that."""
        x = self.take(value)
        if self.parent is None or self.divisor is None:
            return self.read(x._to_message())
        if self.own(x) is not None:
            return x
        return QuotientElement(self.parent.representatives(self.divisor, [x])[0], self)

    def representatives(
        self, congruence: CongruenceDefinition, elements: Iterable[object]
    ) -> list[Element]:
        found: list[Element] = []
        for batch in batches(map(self.write, elements)):
            reply = self.link.ask(
                invcong_pb2.GetRepresentativesResponse,
                lambda: invcong_pb2.GetRepresentativesRequest(
                    congruence=congruence.id, elements=batch
                ),
                congruence,
            )
            found += map(self.read, reply.representatives)
        return found

    def write(self, value: object) -> elements_pb2.Element:
        return self.take(value)._to_message()

    def write_all(self, arguments: Iterable[object]) -> list[elements_pb2.Element]:
        """Generators, each argument being one or a collection."""
        return [self.write(x) for x in at_most_generators(flatten(arguments, self.sample))]

    def write_pair(self, pair: object) -> elements_pb2.Pair:
        a, b = as_pair(pair)
        return elements_pb2.Pair(a=self.write(a), b=self.write(b))


def _are_equal(link: Link, first: CongruenceDefinition, second: CongruenceDefinition) -> bool:
    """Equal congruences on one definition of a semigroup have the same representatives."""
    one, other = link.describe(first), link.describe(second)
    if (one.semigroup, one.num_classes) != (other.semigroup, other.num_classes):
        return False
    return link.ask(
        invcong_pb2.CompareCongruencesResponse,
        lambda: invcong_pb2.CompareCongruencesRequest(first=first.id, second=second.id),
        first,
        second,
    ).first_in_second


def _no_home() -> None:
    return None


def as_pair(pair: object) -> tuple[object, object]:
    if isinstance(pair, (str, bytes)) or not isinstance(pair, Sequence) or len(pair) != 2:
        raise TypeError(f"a pair must be a tuple of two elements, not {excerpt(pair)}")
    return pair[0], pair[1]


def at_most_generators(values: Iterable[object]) -> list[object]:
    taken = list(itertools.islice(values, MOST_GENERATORS + 1))
    if len(taken) > MOST_GENERATORS:
        raise InvalidArgumentError(f"there are more than {MOST_GENERATORS} generators")
    return taken


def batches(messages: Iterable[Item]) -> Iterator[list[Item]]:
    """Lists that each suit one request."""
    batch: list[Item] = []
    size = 0
    for message in messages:
        batch.append(message)
        size += message.ByteSize()
        if len(batch) == _BATCH_ITEMS or size >= _BATCH_BYTES:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch
