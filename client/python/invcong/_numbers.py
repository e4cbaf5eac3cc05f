"""Integers as users give them, and as the API writes those of any size."""

import decimal
import numbers
import operator
from collections.abc import Iterable, Mapping, Set
from typing import Any

from invcong._errors import InvalidArgumentError

LARGEST_POINT = 2**31 - 1


# int() and str() refuse more than 4,300 digits, which the size of a semigroup may have.
def from_decimal(text: str) -> int:
    return int(decimal.Decimal(text))


def to_decimal(number: int) -> str:
    return format(decimal.Decimal(number), "f")


def counted(number: int, one: str, many: str) -> str:
    return f"{to_decimal(number)} {one if number == 1 else many}"


def is_integer(value: object) -> bool:
    """Also true of the integers of SageMath and NumPy."""
    return isinstance(value, (int, numbers.Integral))


def integer(value: Any, what: str, least: int = 1, most: int = LARGEST_POINT) -> int:
    """`value` as an int in that range. Errors call it `what`."""
    if not is_integer(value):
        raise TypeError(f"{what} must be an integer, not {excerpt(value)}")
    number = operator.index(value)
    if not least <= number <= most:
        raise InvalidArgumentError(
            f"{what} must be from {least} to {most}, but is {excerpt(to_decimal(number))[1:-1]}"
        )
    return int(number)


def listed(value: Any, what: str) -> list[Any]:
    """The entries of something that has them in an order."""
    if isinstance(value, (str, bytes, Mapping, Set)) or not isinstance(value, Iterable):
        raise TypeError(f"{what} must be a list, not {excerpt(value)}")
    return list(value)


def each_of(value: Any, what: str, wanted: str) -> Iterable[Any]:
    """`value`, which must be a collection."""
    if isinstance(value, (str, bytes)) or not isinstance(value, Iterable):
        raise TypeError(f"{what} must be {wanted}, not {excerpt(value)}")
    return value


def rows_of(value: Any, what: str, least: int = 1, most: int = LARGEST_POINT) -> list[list[int]]:
    rows = []
    for i, row in enumerate(listed(value, what)):
        entry = f"an entry of {what}[{i}]"
        rows.append([integer(x, entry, least, most) for x in listed(row, f"{what}[{i}]")])
    return rows


def excerpt(value: object) -> str:
    text = repr(value)
    return text if len(text) <= 200 else f"{text[:196]}...{text[-1]}"
