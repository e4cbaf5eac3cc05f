"""The classes of a congruence and of its trace, and the D-classes of its quotient."""

import dataclasses
import functools
from collections.abc import Iterator
from typing import TYPE_CHECKING

from invcong import _html
from invcong._elements.base import Element
from invcong._elements.partial_perms import PartialPerm
from invcong._greens import num_idempotents, read_d_classes
from invcong._numbers import counted, from_decimal
from invcong._sequences import LazySequence, Mapped
from invcong._sets import ElementSet
from invcong.v1 import elements_pb2, invcong_pb2

if TYPE_CHECKING:
    from invcong._congruence import Congruence


class CongruenceClass(ElementSet):
    """A class, or a trace class. Two are equal if they have the same members."""

    def __init__(self, congruence: "Congruence", representative: Element, of_trace: bool) -> None:
        definition = congruence._definition

        def describe() -> invcong_pb2.ElementSet:
            message = invcong_pb2.ElementSet()
            part = message.trace_class if of_trace else message.congruence_class
            part.congruence = definition.id
            part.element.CopyFrom(self._message)
            return message

        function = "TraceClassOfElement" if of_trace else "EquivalenceClassOfElement"
        super().__init__(
            congruence.semigroup._home,
            definition,
            describe,
            "trace class" if of_trace else "congruence class",
            (function, [congruence, representative]),
        )
        self.congruence = congruence
        self.representative = representative
        """The same whichever member the class was made from."""
        self._of_trace = of_trace

    @functools.cached_property
    def _message(self) -> elements_pb2.Element:
        return self.representative._to_message()

    def issubset(self, other: ElementSet) -> bool:
        own = self.congruence
        if not isinstance(other, CongruenceClass) or self._of_trace != other._of_trace:
            return super().issubset(other)
        if own.semigroup.id != other.congruence.semigroup.id:
            return super().issubset(other)
        # Two classes that meet do so in a class of the meet.
        common = CongruenceClass(own & other.congruence, self.representative, self._of_trace)
        return self.representative in other and common.size == self.size

    def __hash__(self) -> int:
        # Another definition of the semigroup may have another member of the same H-class.
        leader = self.representative
        if isinstance(leader, PartialPerm):
            return hash((leader.domain, frozenset(leader.images)))
        return hash(self.size)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, CongruenceClass) or self._of_trace != other._of_trace:
            return super().__eq__(other)
        if self._subject.id == other._subject.id:
            return self.representative == other.representative
        if self.congruence != other.congruence:
            return super().__eq__(other)
        return other.representative in self


class Partition(Mapped[CongruenceClass]):
    """All classes of a congruence, or all of its trace."""

    def __init__(self, congruence: "Congruence", leaders: ElementSet, of_trace: bool) -> None:
        def has(value: object) -> bool:
            if not isinstance(value, CongruenceClass) or value._of_trace != of_trace:
                return False
            return value.congruence == congruence

        super().__init__(
            leaders,
            lambda x: CongruenceClass(congruence, x, of_trace),
            has,
            ("trace class", "trace classes") if of_trace else ("class", "classes"),
            ("TraceOfSemigroupCongruence" if of_trace else "EquivalenceClasses", [congruence]),
        )
        self._congruence = congruence
        self._of_trace = of_trace

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Partition) or self._of_trace != other._of_trace:
            return NotImplemented
        own, theirs = self._congruence, other._congruence
        if not self._of_trace:
            return own == theirs
        if self.size != other.size or own.semigroup != theirs.semigroup:
            return False
        # The trace of a meet is the meet of the traces.
        return (own & theirs).num_trace_classes == self.size

    def __hash__(self) -> int:
        return hash(self.size)

    def _repr_html_(self) -> str:
        rows = [[one.representative, one.size] for one in self[: _html.MOST_MEMBERS]]
        return _html.table(repr(self), ["representative", "size"], rows, self.size)


@dataclasses.dataclass(frozen=True)
class QuotientDClass:
    """A D-class of a quotient, by the least D-class of the semigroup that maps onto it.

    G is the group at `idempotent`, and N its members that are congruent to that. The group in the
    quotient is G/N. `size` counts congruence classes.
    """

    rank: int
    num_idempotents: int
    size: int
    idempotent: Element
    group_order: int
    group_generators: tuple[Element, ...]
    normal_subgroup_order: int
    normal_subgroup_generators: tuple[Element, ...]


class QuotientDClasses(LazySequence[QuotientDClass]):
    def __init__(self, congruence: "Congruence") -> None:
        self._congruence = congruence

    @property
    def size(self) -> int:
        return self._congruence.num_d_classes

    def _read(self, start: int, count: int | None) -> Iterator[list[QuotientDClass]]:
        home = self._congruence.semigroup._home
        for rows in read_d_classes(home, "quotient", self._congruence._definition, start, count):
            yield [
                QuotientDClass(
                    row.rank,
                    num_idempotents(row),
                    from_decimal(row.size),
                    home.read(row.idempotent),
                    from_decimal(row.group_order),
                    tuple(map(home.read, row.group_generators)),
                    from_decimal(row.normal_subgroup_order),
                    tuple(map(home.read, row.normal_subgroup_generators)),
                )
                for row in rows
            ]

    def __repr__(self) -> str:
        return f"<{counted(self.size, 'D-class', 'D-classes')} of a quotient>"

    def _table(self, title: str) -> str:
        headings = ["rank", "idempotents", "group order", "normal order", "size"]
        rows = [
            [d.rank, d.num_idempotents, d.group_order, d.normal_subgroup_order, d.size]
            + [list(d.normal_subgroup_generators)]
            for d in self[: _html.MOST_ROWS]
        ]
        return _html.table(title, [*headings, "normal generators"], rows, self.size)

    def _repr_html_(self) -> str:
        return self._table(repr(self))
