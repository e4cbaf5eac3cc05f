"""The classes of Green's relations, and the table of the D-classes."""

import dataclasses
import functools
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, Literal

from invcong import _html
from invcong._elements.base import Element
from invcong._home import Home, batches
from invcong._numbers import counted, from_decimal
from invcong._pictures import Picture
from invcong._sequences import LazySequence, read_rows
from invcong._server.link import AnyDefinition
from invcong._sets import ElementSet
from invcong.v1 import invcong_pb2

if TYPE_CHECKING:
    from invcong._semigroup import Semigroup

Relation = Literal["D", "R", "L", "H"]
Location = invcong_pb2.LocateElementsResponse.Location


@dataclasses.dataclass(frozen=True)
class Comparison:
    """Green's relations and the natural partial order on two elements a and b."""

    r_related: bool
    l_related: bool
    h_related: bool
    d_related: bool
    a_below_b: bool
    b_below_a: bool


def compare(semigroup: "Semigroup", pairs: Iterable[object]) -> list[Comparison]:
    definition = semigroup._definition
    found: list[Comparison] = []
    for batch in batches(map(semigroup._home.write_pair, pairs)):
        reply = semigroup._link.ask(
            invcong_pb2.CompareElementsResponse,
            lambda: invcong_pb2.CompareElementsRequest(semigroup=definition.id, pairs=batch),
            definition,
        )
        found += (
            Comparison(
                c.r_related,
                c.l_related,
                c.r_related and c.l_related,
                c.d_related,
                c.a_below_b,
                c.b_below_a,
            )
            for c in reply.comparisons
        )
    return found


def locate(semigroup: "Semigroup", elements: Sequence[Element]) -> list[Location]:
    definition = semigroup._definition
    found: list[Location] = []
    for batch in batches(map(semigroup._home.write, elements)):
        found += semigroup._link.ask(
            invcong_pb2.LocateElementsResponse,
            lambda: invcong_pb2.LocateElementsRequest(semigroup=definition.id, elements=batch),
            definition,
        ).locations
    return found


def read_d_classes(
    home: Home, field: str, subject: AnyDefinition, start: int, count: int | None
) -> Iterator[list[invcong_pb2.DClass]]:
    """`field` says whether the subject is a semigroup, or the congruence of a quotient."""

    def stream(offset: Callable[[], int]) -> Iterator[Sequence[invcong_pb2.DClass]]:
        def rest() -> invcong_pb2.ListDClassesRequest:
            request = invcong_pb2.ListDClassesRequest(offset=offset())
            setattr(request, field, subject.id)
            return request

        replies = home.link.read(invcong_pb2.ListDClassesResponse, rest, subject)
        return (reply.d_classes for reply in replies)

    return read_rows(stream, start, count)


def num_idempotents(row: Any) -> int:
    """Only a server of release 0.1.0 leaves the decimal field empty."""
    return from_decimal(row.num_idempotents_decimal or str(row.num_idempotents))


class GreensClass(ElementSet):
    """A class of one of Green's relations. Two are equal if they are one class of one semigroup."""

    def __init__(
        self, semigroup: "Semigroup", relation: Relation, x: Element, mark: Hashable
    ) -> None:
        """`mark` tells it from the other classes."""
        definition = semigroup._definition

        def describe() -> invcong_pb2.ElementSet:
            message = invcong_pb2.ElementSet()
            part = getattr(message, f"{relation.lower()}_class")
            part.semigroup = definition.id
            part.element.CopyFrom(x._to_message())
            return message

        call = (f"{relation}Class", [semigroup, x])
        super().__init__(semigroup._home, definition, describe, f"{relation}-class", call)
        self.semigroup = semigroup
        self.relation = relation
        self._given = x
        self._mark = mark

    @property
    def representative(self) -> Element:
        """The member that it was made from."""
        return self._home.member(self._given)

    def __hash__(self) -> int:
        return hash(self.relation if self.relation == "D" else self._mark)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, GreensClass) or self.relation != other.relation:
            return super().__eq__(other)
        if self._subject.id == other._subject.id:
            return self._mark == other._mark
        return self.semigroup == other.semigroup and other.representative in self


class HClass(GreensClass):
    def __init__(self, semigroup: "Semigroup", x: Element, ends: tuple[Element, Element]) -> None:
        super().__init__(semigroup, "H", x, ends)
        self._ends = ends

    @property
    def is_group(self) -> bool:
        return self._ends[0] == self._ends[1]

    def group(self) -> "Semigroup":
        """The class as a semigroup, if it is a group."""
        return self.semigroup.maximal_subgroup(self._ends[0] if self.is_group else self._given)


class DClass(GreensClass):
    def __init__(
        self,
        semigroup: "Semigroup",
        x: Element,
        position: int,
        row: invcong_pb2.DClass | None = None,
    ) -> None:
        super().__init__(semigroup, "D", x, position)
        self._count = lambda: from_decimal(self._row.size)
        self.position = position
        """Its index in `d_classes`."""
        if row is not None:
            self._row = row

    def __hash__(self) -> int:
        # The position may differ between two definitions of one semigroup.
        return hash((self.rank, self.size))

    @functools.cached_property
    def _row(self) -> invcong_pb2.DClass:
        return self.semigroup.d_classes[self.position]._row

    @property
    def rank(self) -> int:
        return self._row.rank

    @property
    def num_idempotents(self) -> int:
        """It has as many R-classes, and L-classes."""
        return num_idempotents(self._row)

    @property
    def idempotent(self) -> Element:
        """One of its idempotents: the one that `group()` is at."""
        return self._home.read(self._row.idempotent)

    @property
    def group_order(self) -> int:
        return from_decimal(self._row.group_order)

    @property
    def group_generators(self) -> tuple[Element, ...]:
        return tuple(map(self._home.read, self._row.group_generators))

    def group(self) -> "Semigroup":
        return self.semigroup.maximal_subgroup(self.idempotent)


def greens_class(semigroup: "Semigroup", relation: Relation, value: object) -> Any:
    home = semigroup._home
    x = home.take(value)
    place = semigroup._locate(x)
    if relation == "D":
        return DClass(semigroup, x, place.d_class - 1)
    left, right = home.read(place.left_idempotent), home.read(place.right_idempotent)
    if relation == "H":
        return HClass(semigroup, x, (left, right))
    return GreensClass(semigroup, relation, x, left if relation == "R" else right)


class DClasses(LazySequence[DClass]):
    """Those of a semigroup. Each comes before those below it."""

    def __init__(self, semigroup: "Semigroup") -> None:
        self._semigroup = semigroup
        self._call = ("DClasses", [semigroup])

    @property
    def size(self) -> int:
        return self._semigroup.num_d_classes

    def _read(self, start: int, count: int | None) -> Iterator[list[DClass]]:
        semigroup, home = self._semigroup, self._semigroup._home
        for rows in read_d_classes(home, "semigroup", semigroup._definition, start, count):
            yield [
                DClass(semigroup, home.read(row.idempotent), position, row)
                for position, row in enumerate(rows, start)
            ]
            start += len(rows)

    def picture(self, title: str = "") -> Picture:
        """Their order, labelled with their groups."""
        semigroup = self._semigroup
        return Picture(semigroup._link, "d_classes", semigroup._definition, title, "D-classes")

    def __repr__(self) -> str:
        return f"<{counted(self.size, 'D-class', 'D-classes')}>"

    def _table(self, title: str) -> str:
        rows = [[d.rank, d.num_idempotents, d.group_order, d.size] for d in self[: _html.MOST_ROWS]]
        return _html.table(title, ["rank", "idempotents", "group order", "size"], rows, self.size)

    def _repr_html_(self) -> str:
        return self._table(repr(self))
