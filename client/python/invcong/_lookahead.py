"""Turns a question about each member of a stream into batches, without being asked to.

In `[x for x in S if x in K]`, the members after x have already arrived when `x in K` is asked. So
they are asked about in the same call, and their answers are kept until they are wanted.
"""

import collections
import itertools
import operator
from collections.abc import Callable, Iterator, Sequence
from typing import Any, Generic, TypeVar

from invcong._elements.base import Element
from invcong._errors import InvalidArgumentError

Answer = TypeVar("Answer")
Item = TypeVar("Item")

_MOST_AHEAD = 1024
_MOST_KEPT = 4 * _MOST_AHEAD

# The last batches that were handed to a reader, each with the iterator that it reads. They are only
# hints, so threads may share them.
_being_read: collections.deque[tuple[list[Any], Iterator[Any]]] = collections.deque(maxlen=8)


def hand_over(batch: list[Item]) -> Iterator[Item]:
    iterator = iter(batch)
    if batch and isinstance(batch[0], Element):
        _being_read.append((batch, iterator))
    return iterator


def following(x: Element, count: int) -> list[Element]:
    """Those that come after `x`, if a reader has just been given that."""
    for batch, iterator in _being_read.copy():
        place = len(batch) - operator.length_hint(iterator)
        if batch[place - 1] is x:
            return batch[place : place + count]
    return []


class Lookahead(Generic[Answer]):
    """`ask` gives one answer for each element. It may raise if one of them is no member."""

    def __init__(self, ask: Callable[[Sequence[Element]], list[Answer]]) -> None:
        self._ask = ask
        self._known: dict[Element, Answer] = {}
        # It grows with each use, so that a single question stays a small one.
        self._ahead = 0

    def is_at_hand(self, x: Element) -> bool:
        """Whether its answer is known, or it is in a stream that is being read."""
        return x in self._known or bool(following(x, 1))

    def __call__(self, x: Element) -> Answer:
        known = self._known
        if x in known:
            return known[x]
        next_ones = following(x, self._ahead or 1)
        elements = [x, *itertools.islice(next_ones, self._ahead)]
        if next_ones:
            self._ahead = min(4 * self._ahead + 4, _MOST_AHEAD)
        try:
            answers = self._ask(elements)
        except InvalidArgumentError:
            self._ahead = 0
            if len(elements) == 1:
                raise
            answers = []
        # Asked alone, only its own fault is raised.
        answers = answers or self._ask([x])
        if len(known) > _MOST_KEPT:
            known = self._known = {}
        known.update(zip(elements, answers))
        return answers[0]
