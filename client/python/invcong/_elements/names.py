"""Elements that are only names within one semigroup, so that the server multiplies them."""

from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING, Any, TypeVar

from invcong._elements import notation
from invcong._elements.base import Element, Remembering
from invcong._elements.permutations import Permutation
from invcong._elements.text import read_text
from invcong._errors import InvalidArgumentError
from invcong._numbers import LARGEST_POINT, integer, is_integer, listed
from invcong.v1 import elements_pb2

if TYPE_CHECKING:
    from invcong._home import Home

Self = TypeVar("Self", bound="Name")


class Name(Remembering):
    """Two are equal only if they are of the same semigroup, or both of none."""

    __slots__ = ()

    def _shared_key(self) -> Hashable:
        return self._key() if self._home is None else self._home.key_of(self)

    def __hash__(self) -> int:
        return hash(self._shared_key())

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Name):
            return NotImplemented
        if self._FIELD != other._FIELD or self._shared_key() != other._shared_key():
            return False
        if self._home is None or other._home is None:
            return self._home is other._home
        return self._home.is_same(other._home)

    def _product(self: Self, home: "Home | None", *factors: tuple[Element, int]) -> Self:
        if home is None:
            named = " and ".join(str(x) for x, _ in factors)
            raise InvalidArgumentError(
                f"{named} can be multiplied only within one semigroup S: take each as S(x)"
            )
        return self._on_server(home, *factors)

    def _times(self: Self, other: Self) -> Self:
        return self._product(self._shared_home(other), (self, 1), (other, 1))

    def _power(self: Self, exponent: int) -> Self:
        return self._product(self._home, (self, exponent))

    def _one(self: Self) -> Self:
        return self._power(0)

    def inverse(self: Self) -> Self:
        return self._power(-1)


class TableElement(Name):
    """A row of a multiplication table, counting from 1."""

    __slots__ = ("_row",)
    _FIELD = "table_element"

    def __init__(self, row: int | str) -> None:
        if isinstance(row, str):
            row = read_text(notation.table_element, row, "a row of a table")
        self._row, self._home = integer(row, "the row of a table"), None

    @classmethod
    def _from_message(cls, message: int) -> "TableElement":
        return cls(message)

    def _to_message(self) -> elements_pb2.Element:
        return elements_pb2.Element(table_element=self._row)

    @property
    def row(self) -> int:
        return self._row

    def _key(self) -> int:
        return self._row

    def __str__(self) -> str:
        return f"m{self._row}"


class GraphElement(Name):
    """It is made from text such as "e_2e_1^-1", "v_1" or "0", or from edges such as [2, -1]."""

    __slots__ = ("_edges", "_vertex")
    _FIELD = "graph_element"

    def __init__(self, edges: str | Iterable[int] = (), vertex: int = 0) -> None:
        if isinstance(edges, str):
            kind = "an element of a graph inverse semigroup"
            if vertex:
                raise notation.not_of_kind(edges, kind)
            edges, vertex = read_text(notation.graph_element, edges, kind)
        self._edges = tuple(integer(e, "an edge", -LARGEST_POINT) for e in listed(edges, "edges"))
        self._vertex, self._home = integer(vertex, "a vertex", 0), None
        if self._edges and self._vertex:
            raise InvalidArgumentError("give edges or a vertex, but not both")
        if 0 in self._edges:
            raise InvalidArgumentError("edges count from 1")
        if any(a < 0 < b for a, b in zip(self._edges, self._edges[1:])):
            raise InvalidArgumentError("the edges must all come before the inverses of edges")

    @classmethod
    def _from_message(cls, message: elements_pb2.GraphElement) -> "GraphElement":
        return cls(list(message.edges), message.vertex)

    def _to_message(self) -> elements_pb2.Element:
        message = elements_pb2.GraphElement(edges=self._edges, vertex=self._vertex)
        return elements_pb2.Element(graph_element=message)

    @property
    def edges(self) -> tuple[int, ...]:
        """A path, and then the inverse of a path as negative numbers."""
        return self._edges

    @property
    def vertex(self) -> int | None:
        """Its number if it is a vertex."""
        return self._vertex or None

    def _key(self) -> tuple[tuple[int, ...], int]:
        return self._edges, self._vertex

    def _like(self, data: Any) -> "GraphElement":
        return GraphElement(() if is_integer(data) and data == 0 else data)

    def __str__(self) -> str:
        word = "".join(f"e_{edge}" if edge > 0 else f"e_{-edge}^-1" for edge in self._edges)
        return word or (f"v_{self._vertex}" if self._vertex else "0")


class TripleElement(Name):
    """A vertex and a permutation of a McAlister triple, or their text such as "(1, (1,2,3))"."""

    __slots__ = ("_vertex", "_permutation")
    _FIELD = "triple_element"

    def __init__(self, vertex: int | str, permutation: Any = ()) -> None:
        if isinstance(vertex, str):
            kind = "an element of a McAlister triple semigroup"
            vertex, permutation = read_text(notation.triple_element, vertex, kind)
        self._vertex, self._home = integer(vertex, "a vertex"), None
        is_made = isinstance(permutation, Permutation)
        self._permutation: Permutation = permutation if is_made else Permutation(permutation)

    @classmethod
    def _from_message(cls, message: elements_pb2.TripleElement) -> "TripleElement":
        return cls(message.vertex, Permutation._from_message(message.permutation))

    def _to_message(self) -> elements_pb2.Element:
        permutation = self._permutation._to_message().permutation
        message = elements_pb2.TripleElement(vertex=self._vertex, permutation=permutation)
        return elements_pb2.Element(triple_element=message)

    @property
    def vertex(self) -> int:
        return self._vertex

    @property
    def permutation(self) -> Permutation:
        return self._permutation

    def _key(self) -> Hashable:
        return self._vertex, self._permutation._key()

    def _like(self, data: Any) -> "TripleElement":
        parts = listed(data, "an element of a McAlister triple semigroup")
        if len(parts) != 2:
            raise TypeError("an element of a McAlister triple is a vertex and a permutation")
        return TripleElement(*parts)

    def __str__(self) -> str:
        return f"({self._vertex}, {self._permutation})"


class QuotientElement(Name):
    """A class of a congruence as an element of the quotient Q. `Q(x)` makes one."""

    __slots__ = ("_representative", "_key_in_eldest")
    _FIELD = "class"

    def __init__(self, representative: Element, home: "Home") -> None:
        self._representative, self._home = representative, home
        # Its home fills this in, if that takes its keys from an equal quotient.
        self._key_in_eldest: Hashable = None

    @classmethod
    def _from_message(cls, message: Any) -> "QuotientElement":
        raise TypeError("only its quotient can read the message of a class")

    def _to_message(self) -> elements_pb2.Element:
        return self._representative._to_message()

    @property
    def representative(self) -> Element:
        """The member of the class as which it prints."""
        return self._representative

    def _key(self) -> Hashable:
        return self._representative._key()

    def _like(self, data: Any) -> Any:
        return self._representative._like(data)

    def _sort_key(self) -> Any:
        return self._representative._sort_key()

    def __str__(self) -> str:
        return str(self._representative)
