"""What all elements have in common."""

import copy
import operator
from abc import abstractmethod
from collections.abc import Hashable, Iterable, Sequence
from typing import TYPE_CHECKING, Any, ClassVar, SupportsIndex, TypeVar

from invcong._numbers import is_integer, to_decimal
from invcong._server.link import current_link
from invcong.v1 import elements_pb2, invcong_pb2

if TYPE_CHECKING:
    from invcong._home import Home

Self = TypeVar("Self", bound="Element")


class Element:
    """An element of any kind. It is immutable and hashable, and prints as on the command line.

    `x * y` is x, then y. `x ** n`, `x ** y` and `x / y` are as in GAP. `<` serves for sorting, and
    is not the natural partial order.
    """

    __slots__ = ()

    # Its field of the message Element.
    _FIELD: ClassVar[str]

    @classmethod
    @abstractmethod
    def _from_message(cls: type[Self], message: Any) -> Self:
        """From the value of its field."""

    @abstractmethod
    def _to_message(self) -> elements_pb2.Element:
        ...

    @abstractmethod
    def _key(self) -> Hashable:
        """Equal exactly for equal elements of one kind."""

    @abstractmethod
    def _times(self: Self, other: Self) -> Self:
        ...

    @abstractmethod
    def _one(self: Self) -> Self:
        ...

    @abstractmethod
    def inverse(self: Self) -> Self:
        """If it has one only within a semigroup, that is the semigroup that it was taken from."""

    def _like(self: Self, data: Any) -> Self:
        """What a list, a dict or a number stands for beside this element."""
        kind: Any = type(self)
        made: Self = kind(data)
        return made

    def _in_kind(self: Self, other: "Element") -> Self | None:
        """`other` as a factor beside this element, or None if they cannot be multiplied."""
        return other if other._FIELD == self._FIELD else None  # type: ignore[return-value]

    def _sort_key(self) -> Any:
        return self._key()

    @property
    def is_idempotent(self) -> bool:
        return self._times(self) == self

    def __repr__(self) -> str:
        return str(self)

    def __hash__(self) -> int:
        return hash(self._key())

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Element):
            return NotImplemented
        return self._FIELD == other._FIELD and self._key() == other._key()

    def __lt__(self, other: "Element") -> bool:
        if not isinstance(other, Element) or self._FIELD != other._FIELD:
            return NotImplemented
        return bool(self._sort_key() < other._sort_key())

    def __mul__(self: Self, other: "Element") -> Self:
        factor = self._in_kind(other) if isinstance(other, Element) else None
        if factor is None:
            return NotImplemented
        return self._times(factor)

    def __rmul__(self: Self, other: "Element") -> Self:
        factor = self._in_kind(other) if isinstance(other, Element) else None
        if factor is None:
            return NotImplemented
        return factor._times(self)

    def __truediv__(self: Self, other: "Element") -> Self:
        return self * other.inverse() if isinstance(other, Element) else NotImplemented

    def __invert__(self: Self) -> Self:
        return self.inverse()

    def __pow__(self: Self, exponent: "SupportsIndex | Element") -> Self:
        if isinstance(exponent, Element):
            return exponent.inverse() * self * exponent  # type: ignore[return-value]
        if not is_integer(exponent):
            return NotImplemented
        return self._power(operator.index(exponent))

    def _power(self: Self, exponent: int) -> Self:
        if exponent == 0:
            return self._one()
        result = base = self if exponent > 0 else self.inverse()
        for bit in bin(abs(exponent))[3:]:
            result = result._times(result)
            if bit == "1":
                result = result._times(base)
        return result


Kept = TypeVar("Kept", bound="Remembering")


class Remembering(Element):
    """An element that remembers the semigroup that it was taken from, if any."""

    __slots__ = ("_home",)
    _home: "Home | None"

    def _at(self: Kept, home: "Home | None") -> Kept:
        """A copy that remembers that one."""
        moved = copy.copy(self)
        moved._home = home
        return moved

    def _shared_home(self, other: "Remembering") -> "Home | None":
        if self._home is None or other._home is None:
            return self._home or other._home
        return self._home if self._home.is_one_with(other._home) else None

    def _on_server(self: Kept, home: "Home | None", *factors: tuple[Element, int]) -> Kept:
        """The product of those powers, which are of this kind."""

        def request() -> invcong_pb2.MultiplyRequest:
            made = invcong_pb2.MultiplyRequest(semigroup=home.definition.id if home else "")
            for x, exponent in factors:
                made.factors.add(element=x._to_message(), exponent=to_decimal(exponent))
            return made

        link, needs = (home.link, [home.definition]) if home else (current_link(), [])
        product = link.ask(invcong_pb2.MultiplyResponse, request, *needs).product
        if home:
            return home.read(product)  # type: ignore[return-value]
        return self._from_message(getattr(product, self._FIELD))

    def inverse(self: Kept) -> Kept:
        return self._on_server(self._home, (self, -1))


# Whatever can stand for an element: see "Elements" in the manual.
ElementLike = Element | str | dict[int, int] | Sequence[Any] | int

# An element, or any collection of them.
Elements = ElementLike | Iterable[ElementLike]

Pair = tuple[ElementLike, ElementLike] | Sequence[ElementLike]
