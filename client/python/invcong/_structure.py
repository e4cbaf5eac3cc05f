"""The questions about a semigroup whose answers are numbers, elements or truth values."""

import functools
from collections.abc import Iterable

from invcong._elements.base import Element, ElementLike, Pair
from invcong._errors import refusal
from invcong._greens import Comparison, Location, compare, locate
from invcong._home import describe_semigroup
from invcong._lookahead import Lookahead
from invcong._numbers import excerpt, from_decimal
from invcong._server.link import SemigroupDefinition
from invcong._sets import ElementSet
from invcong.v1 import definitions_pb2, invcong_pb2


class Structure(ElementSet):
    """The base of Semigroup, which adds all that makes classes, congruences and semigroups."""

    _definition: SemigroupDefinition

    @property
    def _info(self) -> definitions_pb2.SemigroupInfo:
        return self._link.describe(self._definition)

    @property
    def id(self) -> str:
        """That of its definition, for use with `invcong.v1`."""
        return self._info.id

    @property
    def num_idempotents(self) -> int:
        """It has as many R-classes, and L-classes."""
        return from_decimal(self._info.num_idempotents_decimal)

    @property
    def num_d_classes(self) -> int:
        return self._info.num_d_classes

    @property
    def num_h_classes(self) -> int:
        return from_decimal(self._info.num_h_classes)

    @functools.cached_property
    def generators(self) -> tuple[Element, ...]:
        """As they were given, or for a table all its elements, or else as the server finds them.

        They generate together with their inverses, and for a monoid with the identity.
        """
        reply = describe_semigroup(self._link, self._definition, include_generators=True)
        return tuple(map(self._home.read, reply.generators))

    @functools.cached_property
    def identity(self) -> Element | None:
        """None if it has none."""
        reply = describe_semigroup(self._link, self._definition, include_identity=True)
        return self._home.read(reply.identity) if reply.HasField("identity") else None

    @functools.cached_property
    def zero(self) -> Element | None:
        """None if it has none."""
        reply = describe_semigroup(self._link, self._definition, include_zero=True)
        return self._home.read(reply.zero) if reply.HasField("zero") else None

    def __call__(self, x: ElementLike) -> Element:
        """The element that `x` stands for here, or an error. For a quotient, the natural map."""
        member = self._home.member(x)
        if member not in self:
            raise refusal("NOT_A_MEMBER", f"{excerpt(member)} is not in the semigroup")
        return member

    @property
    def idempotents(self) -> ElementSet:
        return self._own_idempotents

    @functools.cached_property
    def _own_idempotents(self) -> ElementSet:
        """In the order of its own D-classes, which a kernel's `idempotents` are not."""
        return ElementSet(
            self._home,
            self._definition,
            lambda: invcong_pb2.ElementSet(idempotents=self._definition.id),
            "set of idempotents",
            ("Idempotents", [self]),
            lambda: self.num_idempotents,
        )

    # Green's relations and the natural order.

    @functools.cached_property
    def _locate(self) -> Lookahead[Location]:
        return Lookahead(functools.partial(locate, self))

    def compare(self, a: ElementLike, b: ElementLike) -> Comparison:
        """Green's relations and the natural partial order on two elements."""
        return compare(self, [(a, b)])[0]

    def compare_each(self, pairs: Iterable[Pair]) -> list[Comparison]:
        return compare(self, pairs)

    # Properties.

    def _has_property(self, wanted: invcong_pb2.Property) -> bool:
        return self._link.ask(
            invcong_pb2.TestPropertyResponse,
            lambda: invcong_pb2.TestPropertyRequest(subject=self._definition.id, property=wanted),
            self._definition,
        ).holds

    @property
    def is_e_unitary(self) -> bool:
        return self._has_property(invcong_pb2.PROPERTY_E_UNITARY)

    @property
    def is_clifford(self) -> bool:
        return self._has_property(invcong_pb2.PROPERTY_CLIFFORD)

    @property
    def is_fundamental(self) -> bool:
        return self._has_property(invcong_pb2.PROPERTY_FUNDAMENTAL)

    @property
    def is_congruence_free(self) -> bool:
        return self._has_property(invcong_pb2.PROPERTY_CONGRUENCE_FREE)
