"""How a semigroup, and all the sets that lie in it, read and write their elements.

The elements of a table or a quotient are only names, which mean nothing outside it. So such an
element remembers its Home, and the server says whether it means anything in another.
"""

import functools
import itertools
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from typing import Any, TypeVar

from google.protobuf.message import Message

from invcong._elements.base import Element, Remembering
from invcong._elements.names import Name, QuotientElement
from invcong._elements.partial_perms import PartialPerm
from invcong._elements.permutations import Permutation
from invcong._elements.reading import as_element, flatten, from_message
from invcong._errors import refusal
from invcong._handle import Handle
from invcong._numbers import excerpt
from invcong._server.link import CongruenceDefinition, Link, SemigroupDefinition
from invcong.v1 import elements_pb2, invcong_pb2

Item = TypeVar("Item", bound=Message)

# The server's limit.
MOST_GENERATORS = 100_000

_BATCH_ITEMS = 10_000
_BATCH_BYTES = 1 << 20

_ITSELF = invcong_pb2.CompareHomesResponse(same=True)


class Home:
    """That of the semigroup with this definition. A QuotientHome also has a `parent`."""

    parent: "Home | None" = None

    def __init__(
        self, link: Link, definition: SemigroupDefinition, sample: Element | None = None
    ) -> None:
        self.link = link
        self.definition = definition
        self._sample = sample
        # The server's answers about other homes, by the ids of their semigroups.
        self._compared: dict[str, invcong_pb2.CompareHomesResponse] = {}

    def __deepcopy__(self, memo: object) -> "Home":
        return self

    def __reduce__(self) -> tuple[Callable[[], None], tuple[()]]:
        # A pickled element forgets its semigroup.
        return _no_home, ()

    @functools.cached_property
    def sample(self) -> Element:
        """An element of the kind that goes to the server."""
        if self._sample is not None:
            return self._sample
        reply = describe_semigroup(self.link, self.definition, include_generators=True)
        return from_message(reply.generators[0])

    @property
    def has_names(self) -> bool:
        """Whether its elements mean nothing outside it."""
        return self.parent is not None or isinstance(self.sample, Name)

    def _compare(self, other: "Home") -> invcong_pb2.CompareHomesResponse:
        """What the elements of the other mean here."""
        first, second = other.definition, self.definition
        if first is second or (first.id and first.id == second.id):
            return _ITSELF
        if first.id not in self._compared:
            reply = self.link.ask(
                invcong_pb2.CompareHomesResponse,
                lambda: invcong_pb2.CompareHomesRequest(first=first.id, second=second.id),
                first,
                second,
            )
            self._compared[first.id] = reply
        return self._compared[first.id]

    def is_same(self, other: "Home") -> bool:
        """Whether the server takes equal names in the two for one element."""
        return self._compare(other).same

    def is_one_with(self, other: "Home") -> bool:
        """Whether products and inverses of the elements of both can be found in either."""
        if self.has_names:
            return self.is_same(other)
        return self is other or self._id == other._id

    @property
    def _id(self) -> str:
        return self.definition.id or self.link.describe(self.definition).id

    def key_of(self, x: Element) -> Hashable:
        """It is the same for equal elements, even if they were taken from two equal homes."""
        return x._key()

    # From the server.

    def read(self, message: elements_pb2.Element) -> Element:
        """Of a quotient, it must be a representative."""
        return self.adopt(from_message(message))

    def read_given(self, message: elements_pb2.Element) -> Element:
        """From a definition, which may have any member of a class."""
        return self.read(message)

    def adopt(self, x: Element) -> Element:
        """`x` must be newly made."""
        if isinstance(x, Remembering):
            x._home = self
        elif isinstance(x, PartialPerm) and isinstance(self.sample, Permutation):
            # A definition keeps cycles as they were given.
            return Permutation(x.as_dict())
        return x

    # From the user.

    def own(self, value: object) -> Element | None:
        """The element that `value` is or stands for, or None if that cannot be one of ours."""
        return self._image_of(value)

    def _image_of(self, value: object) -> Element | None:
        if value is None or isinstance(value, Handle):
            return None
        x = as_element(value, self.sample, self.link)
        while isinstance(x, QuotientElement) and x._home is None:
            x = x.representative
        if isinstance(x, Name) and x._home is not None:
            meaning = self._compare(x._home)
            return x if meaning.same or meaning.first_maps_to_second else None
        return x if x._FIELD == self.sample._FIELD else None

    def take(self, value: object) -> Element:
        """Like `own`, but raises; and in a quotient, a member of a class stands for that."""
        x = self._image_of(value)
        if x is not None:
            return x
        x = as_element(value, self.sample, self.link)
        said = f"{excerpt(x)} is not in the semigroup"
        if isinstance(x, Name):
            raise refusal("DIFFERENT_HOMES", f"{said}: it belongs to another semigroup")
        raise refusal("NOT_A_MEMBER", f"{said}: it is of another kind")

    def member(self, value: object) -> Element:
        """`value`, which must stand for a member, in the form in which the server gives that."""
        return self.read(self.write(value))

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


def describe_semigroup(
    link: Link, definition: SemigroupDefinition, **wanted: bool
) -> invcong_pb2.DescribeSemigroupResponse:
    """`wanted` are the fields of the request that ask for elements."""
    fields: dict[str, Any] = wanted
    return link.ask(
        invcong_pb2.DescribeSemigroupResponse,
        lambda: invcong_pb2.DescribeSemigroupRequest(semigroup=definition.id, **fields),
        definition,
    )


def _no_home() -> None:
    return None


def as_pair(pair: object) -> tuple[object, object]:
    if isinstance(pair, (str, bytes)) or not isinstance(pair, Sequence) or len(pair) != 2:
        raise TypeError(f"a pair must be a tuple of two elements, not {excerpt(pair)}")
    return pair[0], pair[1]


def at_most_generators(values: Iterable[object]) -> list[object]:
    taken = list(itertools.islice(values, MOST_GENERATORS + 1))
    if len(taken) > MOST_GENERATORS:
        raise refusal("OVER_LIMIT", f"there are more than {MOST_GENERATORS} generators")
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
