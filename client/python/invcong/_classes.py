"""The classes of a congruence and of its trace, and the D-classes of its quotient."""

import dataclasses
import functools
import operator
from collections.abc import Callable, Hashable, Iterator
from typing import TYPE_CHECKING, Any, NoReturn, SupportsIndex, cast, overload

from invcong._elements.base import Element, ElementLike
from invcong._greens import read_d_classes
from invcong._html import MOST_MEMBERS, MOST_ROWS, table
from invcong._numbers import counted, excerpt, from_decimal, is_integer
from invcong._sequences import LazySequence
from invcong._sets import EQUAL, SUBSET, Block, ElementSet, Operand, compare_sets
from invcong.v1 import elements_pb2, invcong_pb2

if TYPE_CHECKING:
    from invcong._congruence import Congruence


class CongruenceClass(Block):
    """A class, or a trace class. Those of one congruence are sorted by their representatives.

    A class `c` is a set, and `Q(c)` is the element of the quotient that it stands for. On classes
    `*`, `/`, `**` and `~` give classes. Beside an element they give an element of the quotient.
    """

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
        self._mark = representative
        self._of_trace = of_trace

    @functools.cached_property
    def _message(self) -> elements_pb2.Element:
        return self.representative._to_message()

    def _some_member(self) -> Element:
        return self.representative

    def _hashes(self) -> dict[Hashable, int]:
        return self.congruence._hashes_of_classes

    def _is_sorted_with(self, other: object) -> bool:
        if not isinstance(other, CongruenceClass) or self._of_trace != other._of_trace:
            return False
        own, theirs = self.congruence, other.congruence
        return own._info.semigroup == theirs._info.semigroup and own == theirs

    def _as_element(self) -> Element:
        """The element of the quotient that it stands for."""
        return self.congruence.quotient(self)

    def _operate(self, operation: Callable[..., Element], *operands: object) -> Any:
        """Done in the quotient. The result is a class if all operands are, and else an element."""
        if not all(isinstance(x, (CongruenceClass, Element)) for x in operands):
            return NotImplemented
        quotient = self.congruence.quotient
        result = operation(*(quotient(cast(ElementLike, x)) for x in operands))
        if any(isinstance(x, Element) for x in operands):
            return result
        return quotient.preimage(result)

    @overload
    def __mul__(self, other: "CongruenceClass") -> "CongruenceClass":
        ...

    @overload
    def __mul__(self, other: Element) -> Element:
        ...

    def __mul__(self, other: object) -> Any:
        return self._operate(operator.mul, self, other)

    @overload
    def __truediv__(self, other: "CongruenceClass") -> "CongruenceClass":
        ...

    @overload
    def __truediv__(self, other: Element) -> Element:
        ...

    def __truediv__(self, other: object) -> Any:
        return self._operate(operator.truediv, self, other)

    @overload
    def __pow__(self, exponent: "SupportsIndex | CongruenceClass") -> "CongruenceClass":
        ...

    @overload
    def __pow__(self, exponent: Element) -> Element:
        ...

    def __pow__(self, exponent: Any) -> Any:
        if is_integer(exponent):
            return self.congruence.quotient.preimage(self._as_element() ** exponent)
        return self._operate(operator.pow, self, exponent)

    def __invert__(self) -> "CongruenceClass":
        return self**-1

    def __rmul__(self, other: Element) -> Element:
        return cast(Element, self._operate(operator.mul, other, self))

    def __rtruediv__(self, other: Element) -> Element:
        return cast(Element, self._operate(operator.truediv, other, self))

    def __rpow__(self, other: Element) -> Element:
        return cast(Element, self._operate(operator.pow, other, self))


class Partition(LazySequence[CongruenceClass]):
    """All classes of a congruence, or of its trace. Any set that equals one is `in` it."""

    def __init__(self, congruence: "Congruence", leaders: ElementSet, of_trace: bool) -> None:
        self._congruence = congruence
        self._leaders = leaders
        self._of_trace = of_trace
        function = "TraceOfSemigroupCongruence" if of_trace else "EquivalenceClasses"
        self._call = (function, [congruence])

    def _count(self) -> int:
        return self._leaders.size

    def _read(self, start: int, count: int | None) -> Iterator[list[CongruenceClass]]:
        for batch in self._leaders._read(start, count):
            yield [CongruenceClass(self._congruence, x, self._of_trace) for x in batch]

    def _as_member(self, value: object) -> CongruenceClass | None:
        if not isinstance(value, ElementSet):
            return None
        rho = self._congruence
        if isinstance(value, CongruenceClass) and value.congruence is rho:
            if value._of_trace == self._of_trace:
                return value
        x = value._some_member()
        if x not in (rho.semigroup.idempotents if self._of_trace else rho.semigroup):
            return None
        found = CongruenceClass(rho, rho.representative(x), self._of_trace)
        return found if found == value else None

    def __contains__(self, value: object) -> bool:
        return self._as_member(value) is not None

    @property
    def _operand(self) -> Operand:
        if not self._of_trace:
            return self._congruence._operand
        definition = self._congruence._definition
        return lambda: invcong_pb2.AnySet(trace=definition.id), definition

    def refines(self, other: "Partition") -> bool:
        """Whether each of its classes lies in one of the other's."""
        if not isinstance(other, Partition):
            raise TypeError(f"a trace or a list of classes is wanted, not {excerpt(other)}")
        return compare_sets(self._congruence._link, self._operand, SUBSET, other._operand)

    def __le__(self, other: Any) -> NoReturn:
        raise TypeError(
            "for partitions, <= could mean that classes lie in classes, or are among them: "
            "write a.refines(b), or all(c in b for c in a)"
        )

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Partition):
            return NotImplemented
        return compare_sets(self._congruence._link, self._operand, EQUAL, other._operand)

    def __hash__(self) -> int:
        return hash(self.size)

    def __repr__(self) -> str:
        sort = "trace " if self._of_trace else ""
        return f"<{counted(self.size, f'{sort}class', f'{sort}classes')}>"

    def _repr_html_(self) -> str:
        rows = [[one.representative, one.size] for one in self[:MOST_MEMBERS]]
        return table(repr(self), ["representative", "size"], rows, self.size)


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

    def _count(self) -> int:
        return self._congruence.num_d_classes

    def _read(self, start: int, count: int | None) -> Iterator[list[QuotientDClass]]:
        home = self._congruence.semigroup._home
        for rows in read_d_classes(home, "quotient", self._congruence._definition, start, count):
            yield [
                QuotientDClass(
                    row.rank,
                    from_decimal(row.num_idempotents_decimal),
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
            for d in self[:MOST_ROWS]
        ]
        return table(title, [*headings, "normal generators"], rows, self.size)

    def _repr_html_(self) -> str:
        return self._table(repr(self))
