"""The classes of Green's relations, and the table of the D-classes."""

import dataclasses
import functools
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, Literal

from invcong._elements.base import Element
from invcong._home import Home, batches
from invcong._html import MOST_ROWS, table
from invcong._numbers import counted, from_decimal
from invcong._pictures import Picture
from invcong._sequences import LazySequence, read_rows
from invcong._server.link import AnyDefinition
from invcong._sets import Block, ElementSet
from invcong.v1 import invcong_pb2

if TYPE_CHECKING:
    from invcong._semigroup import Semigroup
    from invcong._structure import Structure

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


def compare(semigroup: "Structure", pairs: Iterable[object]) -> list[Comparison]:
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


def locate(semigroup: "Structure", elements: Sequence[Element]) -> list[Location]:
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


class GreensClass(Block):
    """A class of one of Green's relations.

    Those of one relation are sorted as on the command line: by their D-classes, then by x x^-1 (for
    R and H), and then by x^-1 x (for L and H).
    """

    def __init__(
        self, semigroup: "Semigroup", relation: Relation, x: Element, mark: tuple[Any, ...]
    ) -> None:
        """`mark` is the position of its D-class, and then those idempotents."""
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

    def _some_member(self) -> Element:
        return self.representative

    def _hashes(self) -> dict[Hashable, int]:
        return self.semigroup._hashes_of_classes


class HClass(GreensClass):
    def __init__(self, semigroup: "Semigroup", x: Element, mark: tuple[Any, ...]) -> None:
        super().__init__(semigroup, "H", x, mark)
        self._ends = mark[1:]

    @property
    def is_group(self) -> bool:
        return bool(self._ends[0] == self._ends[1])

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
        super().__init__(semigroup, "D", x, (position,))
        self._known_size = lambda: from_decimal(self._row.size)
        self.position = position
        """Its index in `d_classes`."""
        if row is not None:
            self._row = row

    @functools.cached_property
    def _row(self) -> invcong_pb2.DClass:
        return self.semigroup.d_classes[self.position]._row

    @property
    def rank(self) -> int:
        return self._row.rank

    @property
    def num_idempotents(self) -> int:
        """It has as many R-classes, and L-classes."""
        return from_decimal(self._row.num_idempotents_decimal)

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

    @functools.cached_property
    def r_classes(self) -> "GreensClasses":
        return GreensClasses(self.semigroup, "R", self)

    @functools.cached_property
    def l_classes(self) -> "GreensClasses":
        return GreensClasses(self.semigroup, "L", self)

    @functools.cached_property
    def h_classes(self) -> "GreensClasses":
        return GreensClasses(self.semigroup, "H", self)


def _class_at(semigroup: "Semigroup", relation: Relation, x: Element, place: Location) -> Any:
    position = place.d_class - 1
    if relation == "D":
        return DClass(semigroup, x, position)
    read = semigroup._home.read
    left, right = read(place.left_idempotent), read(place.right_idempotent)
    if relation == "H":
        return HClass(semigroup, x, (position, left, right))
    return GreensClass(semigroup, relation, x, (position, left if relation == "R" else right))


def greens_class(semigroup: "Semigroup", relation: Relation, value: object) -> Any:
    x = semigroup._home.take(value)
    return _class_at(semigroup, relation, x, semigroup._locate(x))


def _equal_class(semigroup: "Semigroup", relation: Relation, value: object) -> Any:
    """The class that has the same members as `value`, which may be any set; or None."""
    if not isinstance(value, ElementSet):
        return None
    x = value._some_member()
    found = greens_class(semigroup, relation, x) if x in semigroup else None
    return found if found is not None and found == value else None


class GreensClasses(LazySequence[GreensClass]):
    """The R-, L- or H-classes of a semigroup, or of one of its D-classes."""

    def __init__(
        self, semigroup: "Semigroup", relation: Relation, within: DClass | None = None
    ) -> None:
        self._semigroup = semigroup
        self._relation = relation
        self._within = within
        self._call = (f"{relation}Classes", [semigroup if within is None else within])

    def _count(self) -> int:
        whole = self._semigroup
        if self._within is None:
            return whole.num_h_classes if self._relation == "H" else whole.num_idempotents
        side = self._within.num_idempotents
        return side * side if self._relation == "H" else side

    def _transversals(self) -> Iterator[LazySequence[Element]]:
        """Together they have one member of each class.

        The server lists idempotents by their D-classes, and a D-class by its H-classes.
        """
        semigroup, within = self._semigroup, self._within
        if self._relation == "H":
            chosen: Iterable[DClass] = semigroup.d_classes if within is None else [within]
            yield from (d[:: d.group_order] for d in chosen)
        else:
            before: Iterable[DClass] = (
                [] if within is None else semigroup.d_classes[: within.position]
            )
            yield semigroup._own_idempotents[sum(d.num_idempotents for d in before) :]

    def _read(self, start: int, count: int | None) -> Iterator[list[GreensClass]]:
        semigroup = self._semigroup
        left = self.size - start if count is None else count
        for members in self._transversals():
            if left <= 0:
                return
            part = members[start : start + left]
            start, left = max(0, start - members.size), left - part.size
            for batch in part._read(0, None):
                places = zip(batch, locate(semigroup, batch))
                yield [_class_at(semigroup, self._relation, x, place) for x, place in places]

    def _as_member(self, value: object) -> object:
        found = _equal_class(self._semigroup, self._relation, value)
        if found is None or self._within is None or found._mark[0] == self._within.position:
            return found
        return None

    def __contains__(self, value: object) -> bool:
        return self._as_member(value) is not None

    def __repr__(self) -> str:
        return f"<{counted(self.size, f'{self._relation}-class', f'{self._relation}-classes')}>"


class DClasses(LazySequence[DClass]):
    """Those of a semigroup. Each comes before those below it."""

    def __init__(self, semigroup: "Semigroup") -> None:
        self._semigroup = semigroup
        self._call = ("DClasses", [semigroup])

    def _count(self) -> int:
        return self._semigroup.num_d_classes

    def _as_member(self, value: object) -> object:
        return _equal_class(self._semigroup, "D", value)

    def __contains__(self, value: object) -> bool:
        return self._as_member(value) is not None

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
        rows = [[d.rank, d.num_idempotents, d.group_order, d.size] for d in self[:MOST_ROWS]]
        return table(title, ["rank", "idempotents", "group order", "size"], rows, self.size)

    def _repr_html_(self) -> str:
        return self._table(repr(self))
