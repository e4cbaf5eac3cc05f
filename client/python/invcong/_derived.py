"""Quotients and kernels. The server builds one as a semigroup only when a question needs that."""

from collections.abc import Sequence
from typing import overload

from invcong._classes import CongruenceClass
from invcong._congruence import Congruence, as_congruence
from invcong._elements.base import Element, ElementLike
from invcong._elements.names import QuotientElement
from invcong._home import Home
from invcong._numbers import to_decimal
from invcong._pictures import Picture
from invcong._semigroup import Construction, Semigroup
from invcong._sequences import LazySequence
from invcong._server.link import CongruenceDefinition, SemigroupDefinition
from invcong._sets import ElementSet
from invcong.v1 import definitions_pb2, invcong_pb2


class Kernel(Semigroup):
    """All that is congruent to an idempotent: a lazy sequence, and a semigroup."""

    def __init__(self, congruence: Congruence) -> None:
        of = congruence._definition
        definition = SemigroupDefinition(lambda: Construction(kernel=of.id), of)
        ElementSet.__init__(
            self,
            congruence.semigroup._home,
            of,
            lambda: invcong_pb2.ElementSet(kernel=of.id),
            "kernel",
            ("KernelOfSemigroupCongruence", [congruence]),
        )
        self._definition = definition
        self._of_congruence = congruence

    @property
    def num_idempotents(self) -> int:
        return self._of_congruence.semigroup.num_idempotents

    @property
    def idempotents(self) -> ElementSet:
        return self._of_congruence.semigroup.idempotents

    def issubset(self, other: ElementSet) -> bool:
        own = self._of_congruence
        if isinstance(other, Semigroup) and own.semigroup._definition is other._definition:
            return True
        if isinstance(other, Kernel) and own.semigroup.id == other._of_congruence.semigroup.id:
            # The kernel of a meet is the intersection of the kernels.
            return self.size == (own & other._of_congruence).kernel.size
        return super().issubset(other)

    def _witnesses(self, other: ElementSet) -> LazySequence[Element] | Sequence[Element]:
        return self if self.size <= 1000 else super()._witnesses(other)

    def __repr__(self) -> str:
        return f"<kernel of size {to_decimal(self.size)}>"

    def _repr_html_(self) -> str:
        return self._first_members()


class Quotient(Semigroup):
    """`S / rho`. `Q(x)` is the natural map, and elements print as their representatives."""

    def __init__(self, divisor: Congruence) -> None:
        by = divisor._definition
        definition = SemigroupDefinition(lambda: Construction(quotient=by.id), by)
        parent = divisor.semigroup._home
        self._set_up(Home(parent.link, definition, parent=parent, divisor=by), definition)
        self._count = lambda: divisor.num_classes
        self._call = ("QuotientSemigroup", [divisor.semigroup, divisor])
        self.divisor = divisor
        """The congruence that it is the quotient by."""

    @property
    def num_idempotents(self) -> int:
        return self.divisor.num_trace_classes

    @property
    def num_d_classes(self) -> int:
        return self.divisor.num_d_classes

    def __call__(self, x: ElementLike) -> Element:
        leader = self.divisor.representative(self._member_of_class(x))
        return self._home.read(leader._to_message())

    def _member_of_class(self, x: object) -> Element:
        given = self._home.take(x)
        if isinstance(given, QuotientElement) and self._home.own(given) is not None:
            return given.representative
        return given

    def image(self, congruence: Congruence) -> Congruence:
        """The congruence here that the join of the divisor with one on its semigroup maps to."""
        own = self._definition
        given = as_congruence(congruence)._on(self.divisor.semigroup)._definition
        definition = CongruenceDefinition(
            lambda: definitions_pb2.CongruenceDefinition(semigroup=own.id, image=given.id),
            own,
            given,
        )
        return Congruence(self, self._link.check(definition))

    @overload
    def preimage(self, value: Congruence) -> Congruence:
        ...

    @overload
    def preimage(self, value: ElementLike) -> CongruenceClass:
        ...

    def preimage(self, value: Congruence | ElementLike) -> Congruence | CongruenceClass:
        """The class that an element is; or for a congruence here, the one above the divisor."""
        if not isinstance(value, Congruence):
            return self.divisor.class_of(self._member_of_class(value))
        given = value._on(self)._definition
        definition = CongruenceDefinition(
            lambda: definitions_pb2.CongruenceDefinition(preimage=given.id), given
        )
        return Congruence(self.divisor.semigroup, self._link.check(definition))

    def word_graph(self, title: str = "") -> Picture:
        """The word graph of its semigroup, divided by the trace classes."""
        subject = self.divisor._definition
        return Picture(self._link, "quotient_word_graph", subject, title, "a word graph")

    def __repr__(self) -> str:
        return f"<quotient of size {to_decimal(self.size)}>"

    def _repr_html_(self) -> str:
        return self.divisor.d_classes._table(repr(self))
