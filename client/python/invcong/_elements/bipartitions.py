"""Bipartitions, of which block bijections are the usual ones."""

from collections.abc import Iterable, Set

from invcong._elements import notation
from invcong._elements.base import Element, Remembering
from invcong._elements.permutations import Permutation
from invcong._elements.text import read_text
from invcong._errors import InvalidArgumentError
from invcong._numbers import LARGEST_POINT, listed, rows_of
from invcong.v1 import elements_pb2


class Bipartition(Remembering):
    """A partition of 1 .. n and -1 .. -n. It is made from a list of its blocks, or from text."""

    # The block of each of 1 .. n and then of -1 .. -n, numbered as they first appear.
    __slots__ = ("_labels",)
    _FIELD = "bipartition"

    def __init__(self, blocks: str | Iterable[Iterable[int]]) -> None:
        if isinstance(blocks, str):
            blocks = read_text(notation.bipartition, blocks, "a bipartition")
        given = list(blocks) if isinstance(blocks, Set) else listed(blocks, "blocks")
        given = [list(one) if isinstance(one, Set) else one for one in given]
        numbers: dict[int, int] = {}
        for number, block in enumerate(rows_of(given, "blocks", -LARGEST_POINT)):
            if not block:
                raise InvalidArgumentError("a block of a bipartition is empty")
            for point in block:
                if point == 0:
                    raise InvalidArgumentError("0 is not a point of a bipartition")
                if point in numbers:
                    raise InvalidArgumentError(f"the point {point} is given twice")
                numbers[point] = number
        points = self._points((len(numbers) + 1) // 2)
        for point in points:
            if point not in numbers:
                raise InvalidArgumentError(
                    f"the point {point} is in no block: the blocks must hold all of 1 .. n "
                    "and -1 .. -n"
                )
        self._labels = self._renumbered(numbers[point] for point in points)
        self._home = None

    @staticmethod
    def _points(degree: int) -> list[int]:
        return [*range(1, degree + 1), *range(-1, -degree - 1, -1)]

    @staticmethod
    def _renumbered(labels: Iterable[int]) -> tuple[int, ...]:
        numbers: dict[int, int] = {}
        return tuple(numbers.setdefault(label, len(numbers)) for label in labels)

    @classmethod
    def _of(cls, labels: Iterable[int]) -> "Bipartition":
        made = object.__new__(cls)
        made._labels, made._home = cls._renumbered(labels), None
        return made

    @classmethod
    def _from_message(cls, message: elements_pb2.Bipartition) -> "Bipartition":
        numbers = {point: i for i, block in enumerate(message.blocks) for point in block.points}
        return cls._of(numbers[point] for point in cls._points(len(numbers) // 2))

    def _to_message(self) -> elements_pb2.Element:
        blocks = [{"points": block} for block in self.blocks]
        return elements_pb2.Element(bipartition=elements_pb2.Bipartition(blocks=blocks))

    @property
    def degree(self) -> int:
        return len(self._labels) // 2

    @property
    def blocks(self) -> tuple[tuple[int, ...], ...]:
        blocks: dict[int, list[int]] = {}
        for point, label in zip(self._points(self.degree), self._labels):
            blocks.setdefault(label, []).append(point)
        return tuple(map(tuple, blocks.values()))

    @property
    def rank(self) -> int:
        """The number of blocks with points on both sides."""
        return len(set(self._labels[: self.degree]) & set(self._labels[self.degree :]))

    @property
    def is_block_bijection(self) -> bool:
        return self.rank == len(set(self._labels))

    def _key(self) -> tuple[int, ...]:
        return self._labels

    def _in_kind(self, other: Element) -> "Bipartition | None":
        if isinstance(other, Permutation):
            images = other.as_dict()
            if max(images, default=0) > self.degree:
                raise InvalidArgumentError(f"{other} moves points past the degree {self.degree}")
            return Bipartition([a, -images.get(a, a)] for a in range(1, self.degree + 1))
        return other if isinstance(other, Bipartition) else None

    def _times(self, other: "Bipartition") -> "Bipartition":
        n = self.degree
        if other.degree != n:
            raise InvalidArgumentError(
                f"cannot multiply bipartitions of degrees {n} and {other.degree}"
            )
        # A forest on the blocks of this, and from 2n on those of the other.
        parents = list(range(4 * n))

        def root(block: int) -> int:
            while parents[block] != block:
                parents[block] = parents[parents[block]]
                block = parents[block]
            return block

        for upper, lower in zip(self._labels[n:], other._labels):
            parents[root(upper)] = root(2 * n + lower)
        ends = [*self._labels[:n], *(2 * n + label for label in other._labels[n:])]
        product = self._of(map(root, ends))
        product._home = self._shared_home(other)
        return product

    def _one(self) -> "Bipartition":
        return self._of([*range(self.degree)] * 2)

    def inverse(self) -> "Bipartition":
        if not self.is_block_bijection:
            return super().inverse()
        return self._of(self._labels[self.degree :] + self._labels[: self.degree])._at(self._home)

    def __str__(self) -> str:
        if not self._labels:
            return "<empty bipartition>"
        blocks = ", ".join(f"[ {', '.join(map(str, block))} ]" for block in self.blocks)
        return f"<{'block bijection' if self.is_block_bijection else 'bipartition'}: {blocks}>"
