"""Sequences that stay on the server, and may be far longer than `len` can say."""

import itertools
import operator
import random
import sys
from abc import abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, SupportsIndex, TypeVar, overload

from invcong._handle import Handle
from invcong._html import MOST_MEMBERS, table
from invcong._lookahead import hand_over
from invcong._numbers import excerpt, to_decimal

Item = TypeVar("Item")
Other = TypeVar("Other")

# A function of the command line's language with its arguments, as which a session keeps a value.
Call = tuple[str, Sequence[object]]

# The most members that are held at once to read by index or backwards.
_PAGE = 4096

# Up to this step a slice reads all that lies between, and past it asks for each member.
_LONGEST_STRIDE = 256


class LazySequence(Handle, Sequence[Item]):
    """It is read in batches as you go, from any position and in flat memory.

    `size` is its length, even where `len` overflows. A slice is lazy too. The order is fixed, but
    not sorted.
    """

    _noun = "sequence"
    _call: Call | None = None
    # The position of some members, and those.
    _page: tuple[int, Sequence[Item]] = (-1, ())
    _size: int | None = None

    @property
    def size(self) -> int:
        """The number of members, which are not listed for this."""
        if self._size is None:
            self._size = self._count()
        return self._size

    @abstractmethod
    def _count(self) -> int:
        """It is asked once."""

    @abstractmethod
    def _read(self, start: int, count: int | None) -> Iterator[list[Item]]:
        """Batches from that position: of `count` members in all, or up to the end."""

    def _as_member(self, value: object) -> object:
        """What to look for among the members, or None if `value` is surely not there."""
        return value

    def _members(self, start: int, count: int | None) -> Iterator[Item]:
        return itertools.chain.from_iterable(map(hand_over, self._read(start, count)))

    def __iter__(self) -> Iterator[Item]:
        return self._members(0, None)

    def __reversed__(self) -> Iterator[Item]:
        return iter(self[::-1])

    def __len__(self) -> int:
        if self.size > sys.maxsize:
            raise OverflowError(f"{self!r} is too long for len() or list(): use .size, or a slice")
        return self.size

    def __bool__(self) -> bool:
        return self.size > 0

    @overload
    def __getitem__(self, index: SupportsIndex) -> Item:
        ...

    @overload
    def __getitem__(self, index: slice) -> "LazySequence[Item]":
        ...

    def __getitem__(self, index: SupportsIndex | slice) -> "Item | LazySequence[Item]":
        if isinstance(index, slice):
            return self._slice(range(self.size)[index])
        given = operator.index(index)
        position = given + self.size if given < 0 else given
        if not 0 <= position < self.size:
            raise IndexError(f"{self!r} has no member at {to_decimal(given)}")
        start, page = self._page
        if not 0 <= position - start < len(page):
            # A loop over the indices gets ever larger pages.
            count = min(2 * len(page), _PAGE) if position == start + len(page) else 0
            page = [x for batch in self._read(position, count or 1) for x in batch]
            start, _ = self._page = position, page
        return page[position - start]

    def _slice(self, positions: range) -> "LazySequence[Item]":
        return _Slice(self, positions)

    def __contains__(self, value: object) -> bool:
        member = self._as_member(value)
        return member is not None and any(x == member for x in self)

    def index(self, value: Any, start: int = 0, stop: int | None = None) -> int:
        """The position of a member, which is found by reading up to it."""
        member = self._as_member(value)
        if member is not None:
            for position, x in zip(range(self.size)[start:stop], self[start:stop]):
                if x == member:
                    return position
        raise ValueError(f"{excerpt(value)} is not in {self!r}")

    def count(self, value: Any) -> int:
        # No member comes twice.
        return int(value in self)

    def random(self, generator: random.Random | None = None) -> Item:
        """A uniformly random member."""
        if not self:
            raise IndexError(f"{self!r} is empty")
        return self[(generator.randrange if generator else random.randrange)(self.size)]

    def __repr__(self) -> str:
        return f"<{self._noun} of size {to_decimal(self.size)}>"

    def _first_members(self) -> str:
        shown = self[:MOST_MEMBERS]
        return table(repr(self), None, [[x] for x in shown], self.size)

    def _repr_html_(self) -> str:
        return self._first_members()


class _Slice(LazySequence[Item]):
    _noun = "slice"

    def __init__(self, whole: LazySequence[Item], positions: range) -> None:
        self._whole = whole
        self._positions = positions
        if positions.step == 1:
            self._call = ("AsList", [whole, self.size, positions.start])

    def _count(self) -> int:
        return _length(self._positions)

    def _slice(self, positions: range) -> LazySequence[Item]:
        start, step = self._positions.start, self._positions.step
        within = range(
            start + step * positions.start, start + step * positions.stop, step * positions.step
        )
        return _Slice(self._whole, within)

    def _as_member(self, value: object) -> object:
        return self._whole._as_member(value)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, _Slice):
            return NotImplemented
        return self.size == other.size and all(map(operator.eq, self, other))

    def __hash__(self) -> int:
        return hash(self.size)

    def _read(self, start: int, count: int | None) -> Iterator[list[Item]]:
        wanted = self._positions[start : None if count is None else start + count]
        stride = abs(wanted.step)
        if wanted and wanted.step == 1:
            yield from self._whole._read(wanted.start, _length(wanted))
            return
        at_once = _PAGE // stride if stride <= _LONGEST_STRIDE else 1
        while wanted:
            part, wanted = wanted[:at_once], wanted[at_once:]
            first, last = sorted([part[0], part[-1]])
            between = [x for batch in self._whole._read(first, last - first + 1) for x in batch]
            yield between[:: wanted.step if at_once > 1 else 1]


def _length(positions: range) -> int:
    return (positions[-1] - positions[0]) // positions.step + 1 if positions else 0


def read_rows(
    stream: Callable[[Callable[[], int]], Iterable[Sequence[Item]]], start: int, count: int | None
) -> Iterator[list[Item]]:
    """Batches of a stream that can start at an offset. `stream` is given what tells that."""
    offset = start
    end = None if count is None else start + count
    if offset == end:
        return
    for rows in stream(lambda: offset):
        batch = list(rows if end is None else rows[: end - offset])
        offset += len(batch)
        yield batch
        if offset == end:
            return
