"""Inverse semigroups, and every question about one."""

import functools
from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING

from invcong import _greens
from invcong._congruence import Congruence, congruence_pair
from invcong._elements.base import Element, ElementLike, Elements
from invcong._errors import InvalidArgumentError, UnimplementedError
from invcong._generators import new_home, read_generators, remembered_inverses, write_generators
from invcong._home import Home
from invcong._lattice import CongruenceList, Lattice
from invcong._lookahead import Lookahead
from invcong._numbers import counted, excerpt, from_decimal, to_decimal
from invcong._pictures import Picture
from invcong._sequences import LazySequence
from invcong._server.link import CongruenceDefinition, SemigroupDefinition
from invcong._sets import ElementSet
from invcong.v1 import definitions_pb2, elements_pb2, invcong_pb2

if TYPE_CHECKING:
    from invcong._derived import Quotient

Construction = definitions_pb2.SemigroupDefinition
Pair = tuple[ElementLike, ElementLike] | Sequence[ElementLike]

# A larger semigroup is not listed to serve as generators.
_MOST_LISTED = 10_000


class Semigroup(ElementSet):
    """A finite inverse semigroup. It is a lazy sequence of its elements too.

    `Semigroup(x, y, ...)` takes only the products of its generators, as in GAP, and raises with a
    witness unless those are an inverse semigroup. `InverseSemigroup` adds their inverses.
    Semigroups are equal if they have the same elements.
    """

    def __init__(self, *generators: Elements) -> None:
        given = read_generators(generators)
        home = new_home(write_generators(given, products_only=True), given[0])
        self._set_up(home, home.definition)

    def _set_up(self, home: Home, definition: SemigroupDefinition) -> None:
        super().__init__(
            home,
            definition,
            lambda: invcong_pb2.ElementSet(semigroup=definition.id),
            "inverse semigroup",
            size=lambda: from_decimal(self._info.size),
        )
        self._definition = definition
        self._is_whole = True

    @staticmethod
    def _of(home: Home, definition: SemigroupDefinition | None = None) -> "Semigroup":
        made = Semigroup.__new__(Semigroup)
        made._set_up(home, definition or home.definition)
        return made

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
        return _greens.num_idempotents(self._info)

    @property
    def num_d_classes(self) -> int:
        return self._info.num_d_classes

    @property
    def num_h_classes(self) -> int:
        if not self._info.num_h_classes:
            raise UnimplementedError("this server does not count H-classes")
        return from_decimal(self._info.num_h_classes)

    @functools.cached_property
    def generators(self) -> tuple[Element, ...]:
        """As they were given, or for a table all its elements, or else as the server finds them.

        They generate together with their inverses, and for a monoid with the identity.
        """
        reply = self._link.ask(
            invcong_pb2.DescribeSemigroupResponse,
            lambda: invcong_pb2.DescribeSemigroupRequest(
                semigroup=self._definition.id, include_generators=True
            ),
            self._definition,
        )
        return tuple(map(self._home.read, reply.generators))

    def __call__(self, x: ElementLike) -> Element:
        """The element that `x` stands for here, or an error. For a quotient, the natural map."""
        member = self._home.member(x)
        if member not in self:
            raise InvalidArgumentError(f"{excerpt(member)} is not in the semigroup")
        return member

    @functools.cached_property
    def idempotents(self) -> ElementSet:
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
    def d_classes(self) -> _greens.DClasses:
        return _greens.DClasses(self)

    @functools.cached_property
    def _locate(self) -> Lookahead[_greens.Location]:
        return Lookahead(functools.partial(_greens.locate, self))

    def d_class(self, x: ElementLike) -> _greens.DClass:
        found: _greens.DClass = _greens.greens_class(self, "D", x)
        return found

    def r_class(self, x: ElementLike) -> _greens.GreensClass:
        found: _greens.GreensClass = _greens.greens_class(self, "R", x)
        return found

    def l_class(self, x: ElementLike) -> _greens.GreensClass:
        found: _greens.GreensClass = _greens.greens_class(self, "L", x)
        return found

    def h_class(self, x: ElementLike) -> _greens.HClass:
        found: _greens.HClass = _greens.greens_class(self, "H", x)
        return found

    def compare(self, a: ElementLike, b: ElementLike) -> _greens.Comparison:
        """Green's relations and the natural partial order on two elements."""
        return _greens.compare(self, [(a, b)])[0]

    def compare_each(self, pairs: Iterable[Pair]) -> list[_greens.Comparison]:
        return _greens.compare(self, pairs)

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

    # Congruences.

    def _define_congruence(
        self, message: definitions_pb2.CongruenceDefinition
    ) -> CongruenceDefinition:
        """Nothing is computed yet. The message must refer to nothing but this semigroup."""

        def write() -> definitions_pb2.CongruenceDefinition:
            message.semigroup = self._definition.id
            return message

        return CongruenceDefinition(write, self._definition)

    def _congruence(self, message: definitions_pb2.CongruenceDefinition) -> Congruence:
        return Congruence(self, self._link.check(self._define_congruence(message)))

    def _named(self, name: definitions_pb2.NamedCongruence) -> Congruence:
        return self._congruence(definitions_pb2.CongruenceDefinition(named=name))

    def congruence(self, pairs: Iterable[Pair]) -> Congruence:
        """The least congruence that contains the pairs."""
        messages = [self._home.write_pair(pair) for pair in pairs]
        return self._congruence(definitions_pb2.CongruenceDefinition(pairs=messages))

    def trivial_congruence(self) -> Congruence:
        return self._named(definitions_pb2.NAMED_CONGRUENCE_TRIVIAL)

    def universal_congruence(self) -> Congruence:
        return self._named(definitions_pb2.NAMED_CONGRUENCE_UNIVERSAL)

    def minimum_group_congruence(self) -> Congruence:
        return self._named(definitions_pb2.NAMED_CONGRUENCE_MINIMUM_GROUP)

    def maximum_idempotent_separating_congruence(self) -> Congruence:
        return self._named(definitions_pb2.NAMED_CONGRUENCE_MAXIMUM_IDEMPOTENT_SEPARATING)

    def _ideal_generators(self, arguments: Iterable[Elements]) -> list[elements_pb2.Element]:
        # One element of each D-class of a semigroup generates the same ideal as all do.
        return self._home.write_all(
            (d.idempotent for d in one.d_classes) if isinstance(one, Semigroup) else one
            for one in arguments
        )

    def rees_congruence(self, *generators: Elements) -> Congruence:
        """That of the ideal that some elements, or a semigroup of them, generate."""
        ideal = elements_pb2.ElementList(elements=self._ideal_generators(generators))
        return self._congruence(definitions_pb2.CongruenceDefinition(rees=ideal))

    def congruence_by_kernel_trace(
        self, kernel: "Semigroup", trace: Iterable[Iterable[ElementLike]]
    ) -> Congruence:
        """Raises with a witness unless they are a congruence pair.

        The trace is a partition of the idempotents, such as `rho.trace`.
        """
        return congruence_pair(self, as_semigroup(kernel, "the kernel"), trace)

    @functools.cached_property
    def congruences(self) -> Lattice:
        """The whole lattice, by falling number of classes."""
        return Lattice(self)

    @functools.cached_property
    def minimal_congruences(self) -> CongruenceList:
        """Those that cover the trivial one."""
        return CongruenceList(self, "minimal")

    @functools.cached_property
    def principal_congruences(self) -> CongruenceList:
        """Those that one pair of different elements generates. The lattice is not needed."""
        return CongruenceList(self, "principal")

    # Semigroups from semigroups.

    def _part(self, write: Callable[[str], Construction]) -> "Semigroup":
        """`write` is given our id."""
        definition = SemigroupDefinition(lambda: write(self._definition.id), self._definition)
        made = Semigroup._of(self._home, self._link.check(definition))
        made._inside = (self._definition, *self._inside)
        return made

    def ideal(self, *generators: Elements) -> "Semigroup":
        given = self._ideal_generators(generators)
        return self._part(lambda own: Construction(ideal={"semigroup": own, "elements": given}))

    def subsemigroup(self, *generators: Elements) -> "Semigroup":
        """The inverse subsemigroup that some members generate."""
        given = self._home.write_all(generators)
        return self._part(
            lambda own: Construction(subsemigroup={"semigroup": own, "elements": given})
        )

    def extension(self, *generators: Elements) -> "Semigroup":
        """The inverse semigroup that this one generates with further elements."""
        more = read_generators(generators, self._home.sample) if generators else []
        given = self._home.write_all([[*more, *remembered_inverses(more)]])
        made = self._part(lambda own: Construction(extension={"semigroup": own, "elements": given}))
        made._inside = ()
        if self._home.has_names:
            return made
        return Semigroup._of(Home(self._link, made._definition, self._home.sample))

    def minimal_ideal(self) -> "Semigroup":
        return self._part(lambda own: Construction(minimal_ideal=own))

    def semilattice(self) -> "Semigroup":
        """The idempotents as a semigroup."""
        return self._part(lambda own: Construction(semilattice=own))

    def group_of_units(self) -> "Semigroup":
        """An error if there is no identity."""
        return self._part(lambda own: Construction(group_of_units=own))

    def maximal_subgroup(self, idempotent: ElementLike) -> "Semigroup":
        given = self._home.write(idempotent)
        return self._part(
            lambda own: Construction(maximal_subgroup={"semigroup": own, "element": given})
        )

    def __truediv__(self, divisor: "Congruence | Semigroup") -> "Quotient":
        """The quotient by a congruence, or by an ideal."""
        if isinstance(divisor, Congruence):
            return divisor._on(self).quotient
        if not isinstance(divisor, Semigroup):
            return NotImplemented
        rees = self.rees_congruence(divisor)
        if rees.num_classes != self.size - divisor.size + 1 or not divisor.issubset(self):
            raise InvalidArgumentError(f"{divisor!r} is not an ideal of the semigroup")
        return rees.quotient

    # Comparing and showing.

    def _witnesses(self, other: ElementSet) -> LazySequence[Element] | Sequence[Element]:
        if not isinstance(other, Semigroup):
            return self
        if self._definition.id and self._definition.id == other._definition.id:
            return []
        # The identity of a monoid is not among its generators.
        # An inverse that is found within a semigroup may be another in the other one.
        return [
            self.d_classes[0].idempotent,
            *self.generators,
            *remembered_inverses(self.generators),
        ]

    def _as_generators(self) -> Iterable[Element]:
        """Elements whose products are all of it."""
        if self.size <= _MOST_LISTED:
            return self
        return [*self.generators, *(~x for x in self.generators), self.d_classes[0].idempotent]

    def __le__(self, other: "Semigroup") -> bool:
        return self.issubset(other) if isinstance(other, Semigroup) else NotImplemented

    def __lt__(self, other: "Semigroup") -> bool:
        if not isinstance(other, Semigroup):
            return NotImplemented
        return self.size < other.size and self.issubset(other)

    def word_graph(self, title: str = "") -> Picture:
        """The idempotents, with an edge from e to x^-1 e x for each generator x."""
        return Picture(self._link, "word_graph", self._definition, title, "a word graph")

    def __repr__(self) -> str:
        return (
            f"<inverse semigroup of size {to_decimal(self.size)} with "
            f"{counted(self.num_idempotents, 'idempotent', 'idempotents')} in "
            f"{counted(self.num_d_classes, 'D-class', 'D-classes')}>"
        )

    def _repr_html_(self) -> str:
        return self.d_classes._table(repr(self))


def as_semigroup(value: object, what: str) -> Semigroup:
    if not isinstance(value, Semigroup):
        raise TypeError(f"{what} must be a semigroup, not {excerpt(value)}")
    return value
