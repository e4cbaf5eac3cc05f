"""How a quotient reads and writes its elements, which are the classes of a congruence."""

import functools
import os
import threading
import weakref
from collections.abc import Hashable
from typing import Protocol

from invcong._elements.base import Element
from invcong._elements.names import QuotientElement
from invcong._errors import refusal
from invcong._handle import Handle
from invcong._home import Home
from invcong._lookahead import Lookahead, following
from invcong._numbers import excerpt
from invcong._server.link import CongruenceDefinition, SemigroupDefinition
from invcong.v1 import definitions_pb2, elements_pb2

_KEYS_AT_ONCE = 1024


class Divisor(Protocol):
    """What the home of a quotient needs of its congruence, besides `==`."""

    _definition: CongruenceDefinition

    def _representative_of_class(self, value: object) -> Element | None:
        """None unless `value` is a set that is one of its classes."""


class QuotientHome(Home):
    """Its elements are classes, each with its representative as an element of `parent`."""

    parent: Home

    def __init__(self, definition: SemigroupDefinition, parent: Home, divisor: Divisor) -> None:
        super().__init__(parent.link, definition, parent.sample)
        self.parent = parent
        self._divisor = divisor
        self._representative = Lookahead(
            functools.partial(parent.representatives, divisor._definition)
        )
        self._has_eldest = False
        self._eldest: QuotientHome | None = None

    @property
    def _info(self) -> definitions_pb2.CongruenceInfo:
        return self.link.describe(self._divisor._definition)

    def _find_eldest(self) -> None:
        """Equal congruences on two definitions of a semigroup may have different representatives.

        Their quotients have the same elements, which must have the same hashes. So each such
        quotient takes its keys from the first that gave an element, and keeps that one alive.
        """
        with _quotients.lock:
            if self._has_eldest:
                return
            alike = _quotients.by_size.setdefault(self._info.num_classes, weakref.WeakSet())
            for other in list(alike):
                if not self._has_representatives_of(other) and self._divisor == other._divisor:
                    self._eldest = other
                    break
            else:
                alike.add(self)
                self._alike = alike
            self._has_eldest = True

    def _has_representatives_of(self, other: Home | None) -> bool:
        """Whether equal classes have equal representatives here and there."""
        return isinstance(other, QuotientHome) and self._info.semigroup == other._info.semigroup

    def key_of(self, x: Element) -> Hashable:
        assert isinstance(x, QuotientElement)
        if self._eldest is None:
            return self.parent.key_of(x.representative)
        if x._key_in_eldest is None:
            ahead = (y for y in following(x, _KEYS_AT_ONCE) if isinstance(y, QuotientElement))
            batch = [x, *(y for y in ahead if y._home is self)]
            congruence = self._eldest._divisor._definition
            found = self.parent.representatives(congruence, [y.representative for y in batch])
            for y, leader in zip(batch, found):
                y._key_in_eldest = self.parent.key_of(leader)
        return x._key_in_eldest

    def read_given(self, message: elements_pb2.Element) -> Element:
        return self.member(self.parent.read_given(message))

    def adopt(self, x: Element) -> Element:
        if not self._has_eldest:
            self._find_eldest()
        return QuotientElement(self.parent.adopt(x), self)

    def own(self, value: object) -> Element | None:
        if isinstance(value, Element):
            home = value._home if isinstance(value, QuotientElement) else None
            if home is self:
                return value
            return self.member(value) if home is not None and self.is_same(home) else None
        if isinstance(value, Handle):
            return self._class(value)
        return self._image_of(value)

    def _class(self, value: object) -> Element | None:
        """The element that a set is, if that is a class of the congruence."""
        x = self._divisor._representative_of_class(value)
        return None if x is None else self.read(x._to_message())

    def _image_of(self, value: object) -> Element | None:
        if not isinstance(value, Handle):
            return super()._image_of(value)
        return self._class(value) or self.parent._image_of(value)

    def take(self, value: object) -> Element:
        if not isinstance(value, Handle):
            return super().take(value)
        x = self._image_of(value)
        if x is None:
            raise refusal("NOT_A_MEMBER", f"{excerpt(value)} is not a class of the congruence")
        return x

    def member(self, value: object) -> Element:
        x = self.take(value)
        if isinstance(x, QuotientElement) and x._home is not None and self.is_same(x._home):
            if self._has_representatives_of(x._home):
                return x
            x = x.representative
        return self.read(self._representative(x)._to_message())


class _Quotients:
    """The homes of quotients that have given elements, and whose keys are their own."""

    def __init__(self) -> None:
        self.lock = threading.RLock()
        # By the number of classes. Each home keeps the set that it is in alive.
        self.by_size: weakref.WeakValueDictionary[str, weakref.WeakSet[QuotientHome]]
        self.by_size = weakref.WeakValueDictionary()

    def after_fork(self) -> None:
        self.lock = threading.RLock()


_quotients = _Quotients()

if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_quotients.after_fork)
