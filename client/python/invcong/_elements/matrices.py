"""Square matrices over a finite field or over the boolean semiring."""

from collections.abc import Iterable
from typing import Any

from invcong._elements import notation
from invcong._elements.base import Remembering
from invcong._elements.fields import field_of_order
from invcong._elements.text import read_text
from invcong._errors import InvalidArgumentError
from invcong._numbers import LARGEST_POINT, integer, listed, rows_of
from invcong.v1 import elements_pb2

Rows = tuple[tuple[int, ...], ...]


def _square(rows: list[list[int]]) -> Rows:
    if not rows:
        raise InvalidArgumentError("a matrix must have a row")
    for i, row in enumerate(rows):
        if len(row) != len(rows):
            raise InvalidArgumentError(
                f"the matrix is not square: it has {len(rows)} rows, but rows[{i}] has length "
                f"{len(row)}"
            )
    return tuple(map(tuple, rows))


def _identity(dimension: int) -> list[list[int]]:
    return [[int(i == j) for j in range(dimension)] for i in range(dimension)]


def _check_dimensions(first: Rows, second: Rows) -> None:
    if len(first) != len(second):
        raise InvalidArgumentError(
            f"cannot multiply matrices of dimensions {len(first)} and {len(second)}"
        )


class Matrix(Remembering):
    """A matrix over the field of that order, or one from its text. It acts on row vectors.

    In a prime field the entries are any integers. In a field of order p^k, the entry
    c0 + c1 p + c2 p^2 + ... stands for c0 + c1 Z + c2 Z^2 + ..., where Z is GAP's Z(p^k).
    """

    __slots__ = ("_field_order", "_rows")
    _FIELD = "matrix"

    def __init__(self, field_order: int | str, rows: Iterable[Iterable[int]] | None = None) -> None:
        if isinstance(field_order, str) and rows is None:
            field_order, rows = read_text(notation.matrix, field_order, "a matrix over a field")
        field = field_of_order(integer(field_order, "the order of the field"))
        if field.order == field.prime:
            entries = [[x % field.prime for x in r] for r in rows_of(rows, "rows", -LARGEST_POINT)]
        else:
            entries = rows_of(rows, "rows", 0, field.order - 1)
        self._field_order, self._rows, self._home = field.order, _square(entries), None

    @classmethod
    def _of(cls, field_order: int, rows: Iterable[Iterable[int]]) -> "Matrix":
        made = object.__new__(cls)
        made._field_order, made._rows, made._home = field_order, tuple(map(tuple, rows)), None
        return made

    @classmethod
    def _from_message(cls, message: elements_pb2.Matrix) -> "Matrix":
        return cls._of(message.field_order, (row.entries for row in message.rows))

    def _to_message(self) -> elements_pb2.Element:
        rows = [{"entries": row} for row in self._rows]
        return elements_pb2.Element(matrix={"field_order": self._field_order, "rows": rows})

    @property
    def field_order(self) -> int:
        return self._field_order

    @property
    def rows(self) -> Rows:
        return self._rows

    def _key(self) -> tuple[int, Rows]:
        return self._field_order, self._rows

    def _like(self, data: Any) -> "Matrix":
        return Matrix(self._field_order, data)

    def _times(self, other: "Matrix") -> "Matrix":
        if self._field_order != other._field_order:
            raise InvalidArgumentError(
                f"cannot multiply matrices over GF({self._field_order}) "
                f"and GF({other._field_order})"
            )
        _check_dimensions(self._rows, other._rows)
        field = field_of_order(self._field_order)
        rows = []
        for row in self._rows:
            total = [0] * len(row)
            for a, summand in zip(row, other._rows):
                times_a = field.products[a]
                total = [field.sums[t][times_a[b]] for t, b in zip(total, summand)]
            rows.append(total)
        product = self._of(self._field_order, rows)
        product._home = self._shared_home(other)
        return product

    def _one(self) -> "Matrix":
        return self._of(self._field_order, _identity(len(self._rows)))

    def __str__(self) -> str:
        field = field_of_order(self._field_order)
        rows = ", ".join(f"[ {', '.join(map(field.format, row))} ]" for row in self._rows)
        return f"Matrix(GF({field.order}), [ {rows} ])"


class BooleanMatrix(Remembering):
    """It is made from rows of 0 and 1 or of False and True, or from text."""

    __slots__ = ("_rows",)
    _FIELD = "boolean_matrix"

    def __init__(self, rows: str | Iterable[Iterable[int]]) -> None:
        if isinstance(rows, str):
            rows = read_text(notation.boolean_matrix, rows, "a boolean matrix")
        # The booleans of NumPy are no integers, but its arrays can give Python's.
        plain = [getattr(row, "tolist", lambda: row)() for row in listed(rows, "rows")]
        self._rows, self._home = _square(rows_of(plain, "rows", 0, 1)), None

    @classmethod
    def _of(cls, rows: Iterable[Iterable[int]]) -> "BooleanMatrix":
        made = object.__new__(cls)
        made._rows, made._home = tuple(map(tuple, rows)), None
        return made

    @classmethod
    def _from_message(cls, message: elements_pb2.BooleanMatrix) -> "BooleanMatrix":
        return cls._of(row.entries for row in message.rows)

    def _to_message(self) -> elements_pb2.Element:
        rows = [{"entries": row} for row in self._rows]
        return elements_pb2.Element(boolean_matrix={"rows": rows})

    @property
    def rows(self) -> Rows:
        return self._rows

    def _key(self) -> Rows:
        return self._rows

    def _times(self, other: "BooleanMatrix") -> "BooleanMatrix":
        _check_dimensions(self._rows, other._rows)
        columns = list(zip(*other._rows))
        product = self._of(
            [int((1, 1) in zip(row, column)) for column in columns] for row in self._rows
        )
        product._home = self._shared_home(other)
        return product

    def _one(self) -> "BooleanMatrix":
        return self._of(_identity(len(self._rows)))

    def __str__(self) -> str:
        return f"Matrix(IsBooleanMat, {[list(row) for row in self._rows]})"
