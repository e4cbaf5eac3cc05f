"""Partial permutations, permutations and transformations. Points count from 1."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from invcong._elements import notation
from invcong._elements.base import Element, Remembering
from invcong._errors import InvalidArgumentError
from invcong._numbers import integer, listed
from invcong.v1 import elements_pb2

Arrows = tuple[tuple[int, int], ...]

_LARGEST_BYTE = 255

# Elements of a packed stream are made so many at a time, which keeps them in the processor's cache
# and away from the older generations of the garbage collector.
_ELEMENTS_AT_ONCE = 512


def _injection(data: Any, images: Any = None) -> dict[int, int]:
    """From a dict, from images, or from a domain and its images."""
    arrows: Iterable[tuple[Any, Any]]
    if images is not None:
        domain, images = listed(data, "the domain"), listed(images, "the images")
        if len(domain) != len(images):
            raise InvalidArgumentError(
                "the domain and the images must have equal length, but have lengths "
                f"{len(domain)} and {len(images)}"
            )
        arrows = zip(domain, images)
    elif isinstance(data, Mapping):
        arrows = data.items()
    else:
        entries = enumerate(listed(data, "the images"), 1)
        arrows = ((a, b) for a, b in entries if b is not None and b != 0)
    forward: dict[int, int] = {}
    backward: dict[int, int] = {}
    for a, b in arrows:
        a, b = integer(a, "a point"), integer(b, "a point")
        if a in forward:
            raise InvalidArgumentError(f"the point {a} is in the domain twice")
        if b in backward:
            raise InvalidArgumentError(
                f"the map is not injective: {backward[b]} and {a} both go to {b}"
            )
        forward[a], backward[b] = b, a
    return forward


def _chains_and_cycles(images: dict[int, int]) -> str:
    """The domain must be in increasing order. It is used up."""
    reached = set(images.values())
    parts = []
    for start in [a for a in images if a not in reached] + list(images):
        points = [start]
        while points[-1] in images:
            points.append(images.pop(points[-1]))
        if len(points) > 1:
            brackets, shown = ("()", points[:-1]) if start in reached else ("[]", points)
            parts.append(",".join(map(str, shown)).join(brackets))
    return "".join(parts)


class PartialPerm(Element):
    """An injective map on some points.

    It is made from text such as "[1 2 4](3)", from a dict, from the images of 1, 2, ... with 0 or
    None where it is undefined, or from a domain and its images.
    """

    __slots__ = ("_data",)
    _FIELD = "partial_perm"
    # If all points fit in a byte, the images of 1, 2, ... up to the last that is defined.
    _data: bytes | Arrows

    def __init__(
        self,
        data: str | Mapping[int, int] | Iterable[int | None] = (),
        images: Iterable[int] | None = None,
    ) -> None:
        arguments: list[Any] | None = [data, images]
        if isinstance(data, str) and images is None:
            arguments = notation.partial_perm(notation.tidy(data))
        if arguments is None:
            raise notation.not_of_kind(str(data), "a partial permutation")
        self._data = self._of(_injection(*arguments))._data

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
        return _chains_and_cycles(images)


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


class Permutation(Element):
    """It is made from cycles such as "(1 2)(3 4)", a dict, or the images of 1, 2, ..."""

    __slots__ = ("_moved",)
    _FIELD = "permutation"

    def __init__(self, data: str | Mapping[int, int] | Iterable[int] = ()) -> None:
        if isinstance(data, str):
            cycles = notation.permutation(notation.tidy(data))
            if cycles is None:
                raise notation.not_of_kind(data, "a permutation")
            data = cycles
        if not isinstance(data, Mapping):
            data = dict(enumerate(listed(data, "the images"), 1))
        images = _injection(data)
        for a, b in images.items():
            if b not in images:
                raise InvalidArgumentError(f"{a} goes to {b}, which has no image")
        self._moved = self._moved_by(images)

    @staticmethod
    def _moved_by(images: dict[int, int]) -> Arrows:
        return tuple(sorted((a, b) for a, b in images.items() if a != b))

    @classmethod
    def _of(cls, images: dict[int, int]) -> "Permutation":
        made = object.__new__(cls)
        made._moved = cls._moved_by(images)
        return made

    @classmethod
    def _from_message(cls, message: elements_pb2.Permutation) -> "Permutation":
        return cls._of(dict(zip(message.domain, message.images)))

    def _to_message(self) -> elements_pb2.Element:
        images = self.as_dict()
        message = elements_pb2.Permutation(domain=list(images), images=list(images.values()))
        return elements_pb2.Element(permutation=message)

    def as_dict(self) -> dict[int, int]:
        """The points that it moves, in increasing order, with their images."""
        return dict(self._moved)

    def __call__(self, point: int) -> int:
        return self.as_dict().get(point, point)

    def _key(self) -> Arrows:
        return self._moved

    def _times(self, other: "Permutation") -> "Permutation":
        then = other.as_dict()
        return self._of({**then, **{a: then.get(b, b) for a, b in self._moved}})

    def _one(self) -> "Permutation":
        return Permutation()

    def inverse(self) -> "Permutation":
        return self._of({b: a for a, b in self._moved})

    def __str__(self) -> str:
        return _chains_and_cycles(self.as_dict()) or "()"


class Transformation(Remembering):
    """It is made from the images of 1, 2, ..., from a dict or from text, and fixes other points."""

    __slots__ = ("_images",)
    _FIELD = "transformation"

    # A transformation is sent as the list of all its images.
    _LARGEST_DEGREE = 10_000_000

    def __init__(self, data: str | Mapping[int, int] | Iterable[int] = ()) -> None:
        if isinstance(data, str):
            read = notation.transformation(notation.tidy(data))
            if read is None:
                raise notation.not_of_kind(data, "a transformation")
            data = read
        if isinstance(data, Mapping):
            points = (a for arrow in data.items() for a in arrow)
            last = max((integer(a, "a point", 1, self._LARGEST_DEGREE) for a in points), default=0)
            data = [data.get(a, a) for a in range(1, last + 1)]
        given = listed(data, "the images")
        images = [integer(b, f"the image of {a}", 1, len(given)) for a, b in enumerate(given, 1)]
        self._images = self._trimmed(images)
        self._home = None

    @staticmethod
    def _trimmed(images: list[int]) -> tuple[int, ...]:
        degree = max((max(a, b) for a, b in enumerate(images, 1) if a != b), default=0)
        return tuple(images[:degree])

    @classmethod
    def _of(cls, images: list[int]) -> "Transformation":
        made = object.__new__(cls)
        made._images, made._home = cls._trimmed(images), None
        return made

    @classmethod
    def _from_message(cls, message: elements_pb2.Transformation) -> "Transformation":
        return cls._of(list(message.images))

    def _to_message(self) -> elements_pb2.Element:
        return elements_pb2.Element(transformation={"images": self._images})

    @property
    def images(self) -> tuple[int, ...]:
        """Those of 1, 2, ... up to the last point that is moved or moved to."""
        return self._images

    def __call__(self, point: int) -> int:
        return self._images[point - 1] if 1 <= point <= len(self._images) else point

    def _key(self) -> tuple[int, ...]:
        return self._images

    def _in_kind(self, other: Element) -> "Transformation | None":
        if isinstance(other, Permutation):
            return Transformation(other.as_dict())
        return other if isinstance(other, Transformation) else None

    def _times(self, other: "Transformation") -> "Transformation":
        degree = max(len(self._images), len(other._images))
        product = self._of([other(self(a)) for a in range(1, degree + 1)])
        product._home = self._shared_home(other)
        return product

    def _one(self) -> "Transformation":
        return Transformation()

    def inverse(self) -> "Transformation":
        back = {b: a for a, b in enumerate(self._images, 1)}
        if len(back) < len(self._images):
            return super().inverse()
        return Transformation(back)._at(self._home)

    def __str__(self) -> str:
        if not self._images:
            return "IdentityTransformation"
        return f"Transformation( [ {', '.join(map(str, self._images))} ] )"
