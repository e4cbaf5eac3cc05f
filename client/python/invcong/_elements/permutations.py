"""Permutations, which fix all the points that they do not name."""

from collections.abc import Iterable, Mapping

from invcong._elements import notation
from invcong._elements.arrows import Arrows, chains_and_cycles, injection, refuse_bare_cycle
from invcong._elements.base import Element
from invcong._elements.text import read_text
from invcong._errors import InvalidArgumentError
from invcong._numbers import excerpt, listed
from invcong.v1 import elements_pb2


class Permutation(Element):
    """It is made from cycles such as "(1 2)(3 4)", a dict, or the images of 1, 2, ...

    A partial permutation that permutes its domain gives one too.
    """

    __slots__ = ("_moved",)
    _FIELD = "permutation"

    def __init__(self, data: str | Mapping[int, int] | Iterable[int] | Element = ()) -> None:
        if isinstance(data, Element):
            as_dict = getattr(data, "as_dict", None)
            if as_dict is None:
                raise InvalidArgumentError(f"{excerpt(data)} is not a permutation")
            data = dict(as_dict())
        if isinstance(data, str):
            data = read_text(notation.permutation, data, "a permutation")
        if not isinstance(data, Mapping):
            refuse_bare_cycle(data)
            data = dict(enumerate(listed(data, "the images"), 1))
        images = injection(data)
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
        return chains_and_cycles(self.as_dict()) or "()"
