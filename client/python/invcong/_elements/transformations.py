"""Transformations, which fix all points past their list of images."""

from collections.abc import Iterable, Mapping

from invcong._elements import notation
from invcong._elements.base import Element, Remembering
from invcong._elements.permutations import Permutation
from invcong._elements.text import read_text
from invcong._numbers import integer, listed
from invcong.v1 import elements_pb2


class Transformation(Remembering):
    """It is made from the images of 1, 2, ..., from a dict or from text, and fixes other points."""

    __slots__ = ("_images",)
    _FIELD = "transformation"

    # A transformation is sent as the list of all its images.
    _LARGEST_DEGREE = 10_000_000

    def __init__(self, data: str | Mapping[int, int] | Iterable[int] = ()) -> None:
        if isinstance(data, str):
            data = read_text(notation.transformation, data, "a transformation")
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
