"""Partial permutations, and the packed form in which they are streamed."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from invcong._elements import notation
from invcong._elements.arrows import Arrows, chains_and_cycles, injection
from invcong._elements.base import Element
from invcong._elements.permutations import Permutation
from invcong._elements.text import read_text
from invcong.v1 import elements_pb2

_LARGEST_BYTE = 255

# Elements of a packed stream are made so many at a time, which keeps them in the processor's cache
# and away from the older generations of the garbage collector.
_ELEMENTS_AT_ONCE = 512


class PartialPerm(Element):
    """An injective map on some points.

    It is made from text such as "[1 2 4](3)", from a dict, from the images of 1, 2, ... with 0 or
    None where it is undefined, or from a domain and its images. A permutation gives one on the
    points from 1 to the last that it moves.
    """

    __slots__ = ("_data",)
    _FIELD = "partial_perm"
    # If all points fit in a byte, the images of 1, 2, ... up to the last that is defined.
    _data: bytes | Arrows

    def __init__(
        self,
        data: "str | Mapping[int, int] | Iterable[int | None] | Permutation | PartialPerm" = (),
        images: Iterable[int] | None = None,
    ) -> None:
        arguments: list[Any] = [data, images]
        if isinstance(data, str) and images is None:
            arguments = read_text(notation.partial_perm, data, "a partial permutation")
        elif isinstance(data, Permutation) and images is None:
            last = max(data.as_dict(), default=0)
            arguments = [{**{a: a for a in range(1, last + 1)}, **data.as_dict()}]
        elif isinstance(data, PartialPerm) and images is None:
            arguments = [data.as_dict()]
        self._data = self._of(injection(*arguments))._data

    @staticmethod
    def _of(images: dict[int, int]) -> "PartialPerm":
        made = object.__new__(PartialPerm)
        last = max(images, default=0)
        if last > _LARGEST_BYTE or max(images.values(), default=0) > _LARGEST_BYTE:
            made._data = tuple(sorted(images.items()))
        else:
            made._data = bytes([images.get(a, 0) for a in range(1, last + 1)])
        return made

    @classmethod
    def _from_message(cls, message: elements_pb2.PartialPerm) -> "PartialPerm":
        return cls._of(dict(zip(message.domain, message.images)))

    def _to_message(self) -> elements_pb2.Element:
        images = self.as_dict()
        message = elements_pb2.PartialPerm(domain=list(images), images=list(images.values()))
        return elements_pb2.Element(partial_perm=message)

    def as_dict(self) -> dict[int, int]:
        """Its points in increasing order, with their images."""
        data = self._data
        if isinstance(data, bytes):
            return {a: b for a, b in enumerate(data, 1) if b}
        return dict(data)

    @property
    def domain(self) -> tuple[int, ...]:
        """In increasing order."""
        return tuple(self.as_dict())

    @property
    def images(self) -> tuple[int, ...]:
        """In the order of the domain."""
        return tuple(self.as_dict().values())

    @property
    def rank(self) -> int:
        data = self._data
        return len(data) - data.count(0) if isinstance(data, bytes) else len(data)

    def __call__(self, point: int) -> int | None:
        """Its image, or None if there is none."""
        return self.as_dict().get(point)

    def _key(self) -> bytes | Arrows:
        return self._data

    def _sort_key(self) -> Arrows:
        return tuple(self.as_dict().items())

    def _like(self, data: Any) -> "PartialPerm":
        return PartialPerm(data)

    def _in_kind(self, other: Element) -> "PartialPerm | None":
        if isinstance(other, Permutation):
            return self._of({**self._one().as_dict(), **other.as_dict()})
        return other if isinstance(other, PartialPerm) else None

    def _times(self, other: "PartialPerm") -> "PartialPerm":
        first, second = self._data, other._data
        if isinstance(first, bytes) and isinstance(second, bytes):
            made = object.__new__(PartialPerm)
            made._data = first.translate((b"\0" + second).ljust(256, b"\0")).rstrip(b"\0")
            return made
        then = other.as_dict()
        return self._of({a: then[b] for a, b in self.as_dict().items() if b in then})

    def _one(self) -> "PartialPerm":
        return self._of({a: a for arrow in self.as_dict().items() for a in arrow})

    def inverse(self) -> "PartialPerm":
        return self._of({b: a for a, b in self.as_dict().items()})

    def __reduce__(self) -> tuple[Any, ...]:
        return PartialPerm, (self.as_dict(),)

    def __str__(self) -> str:
        images = self.as_dict()
        if not images:
            return "<empty partial perm>"
        if all(a == b for a, b in images.items()):
            return f"<identity partial perm on [ {', '.join(map(str, images))} ]>"
        return chains_and_cycles(images)


class _PackedPartialPerm(PartialPerm):
    """One from a stream with points past a byte. It is decoded only if it is looked at."""

    __slots__ = ("_points", "_row")
    _points: tuple[int, ...]
    _row: bytes

    def __getattr__(self, name: str) -> bytes | Arrows:
        if name != "_data":
            raise AttributeError(f"'PartialPerm' object has no attribute {name!r}")
        points, undefined = self._points, len(self._points)
        images = {a: points[place] for a, place in zip(points, self._row) if place != undefined}
        self._data = self._of(images)._data
        return self._data


def unpack(packed: elements_pb2.PackedPartialPerms) -> Iterator[list[Element]]:
    """The elements of a batch, in short lists."""
    points, data = tuple(packed.points), packed.images
    width = len(points)
    lazily = points[-1] > _LARGEST_BYTE
    if not lazily:
        data = data.translate(bytes(points).ljust(256, b"\0"))
    if not lazily and points[-1] != width:
        spread = bytearray(len(data) // width * points[-1])
        for place, point in enumerate(points):
            spread[point - 1 :: points[-1]] = data[place::width]
        data, width = bytes(spread), points[-1]
    new, step = object.__new__, width * _ELEMENTS_AT_ONCE
    for first in range(0, len(data), step):
        starts = range(first, min(first + step, len(data)), width)
        made: list[Any] = [new(_PackedPartialPerm if lazily else PartialPerm) for _ in starts]
        if lazily:
            for x, start in zip(made, starts):
                x._points, x._row = points, data[start : start + width]
        else:
            for x, start in zip(made, starts):
                x._data = data[start : start + width].rstrip(b"\0")
        yield made
