"""Inverse semigroups, and the kernels, quotients and semilattices that are made from them.

The server builds one of those three as a semigroup only when a question needs that.
"""

import functools
from collections.abc import Callable, Hashable, Iterable
from typing import overload

from invcong._classes import CongruenceClass, Partition
from invcong._congruence import Congruence, Trace, as_congruence, congruence_pair
from invcong._elements.base import Element, ElementLike, Elements, Pair
from invcong._elements.names import QuotientElement
from invcong._errors import InvalidArgumentError
from invcong._generators import new_home, read_generators, remembered_inverses, write_generators
from invcong._greens import DClass, DClasses, GreensClass, GreensClasses, HClass, greens_class
from invcong._home import Home
from invcong._lattice import CongruenceList, Lattice
from invcong._numbers import counted, each_of, excerpt, from_decimal, to_decimal
from invcong._pictures import Picture
from invcong._quotient_home import QuotientHome
from invcong._server.link import CongruenceDefinition, SemigroupDefinition
from invcong._sets import ElementSet
from invcong._structure import Structure
from invcong.v1 import definitions_pb2, elements_pb2, invcong_pb2

Construction = definitions_pb2.SemigroupDefinition

# A larger semigroup is not listed to serve as generators.
_MOST_LISTED = 10_000


class Semigroup(Structure):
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

    @staticmethod
    def _of(home: Home, definition: SemigroupDefinition | None = None) -> "Semigroup":
        made = Semigroup.__new__(Semigroup)
        made._set_up(home, definition or home.definition)
        return made

    # Green's classes.

    @functools.cached_property
    def _hashes_of_classes(self) -> dict[Hashable, int]:
        return {}

    @functools.cached_property
    def d_classes(self) -> DClasses:
        return DClasses(self)

    @functools.cached_property
    def r_classes(self) -> GreensClasses:
        return GreensClasses(self, "R")

    @functools.cached_property
    def l_classes(self) -> GreensClasses:
        return GreensClasses(self, "L")

    @functools.cached_property
    def h_classes(self) -> GreensClasses:
        return GreensClasses(self, "H")

    def d_class(self, x: ElementLike) -> DClass:
        found: DClass = greens_class(self, "D", x)
        return found

    def r_class(self, x: ElementLike) -> GreensClass:
        found: GreensClass = greens_class(self, "R", x)
        return found

    def l_class(self, x: ElementLike) -> GreensClass:
        found: GreensClass = greens_class(self, "L", x)
        return found

    def h_class(self, x: ElementLike) -> HClass:
        found: HClass = greens_class(self, "H", x)
        return found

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
        messages = [self._home.write_pair(pair) for pair in each_of(pairs, "the pairs", "a list")]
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

    def congruence_by_kernel_trace(self, kernel: ElementSet, trace: Trace) -> Congruence:
        """Raises with a witness unless they are a congruence pair.

        The kernel is a semigroup or another set, such as `S.idempotents`. The trace is a partition
        of the idempotents, such as `rho.trace`, or a congruence on the semilattice.
        """
        return congruence_pair(self, kernel, trace)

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
        return Semigroup._of(self._home, self._link.check(definition))

    def _kernel_of(self, congruence: Congruence) -> "Kernel":
        return Kernel(congruence)

    def _quotient_by(self, congruence: Congruence) -> "Quotient":
        return Quotient(congruence)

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
        if self._home.has_names:
            return made
        return Semigroup._of(Home(self._link, made._definition, self._home.sample))

    def minimal_ideal(self) -> "Semigroup":
        return self._part(lambda own: Construction(minimal_ideal=own))

    def semilattice(self) -> "Semigroup":
        """The idempotents as a semigroup."""
        return Semilattice(self)

    def group_of_units(self) -> "Semigroup":
        """An error if there is no identity."""
        return self._part(lambda own: Construction(group_of_units=own))

    def maximal_subgroup(self, idempotent: ElementLike) -> "Semigroup":
        given = self._home.write(idempotent)
        return self._part(
            lambda own: Construction(maximal_subgroup={"semigroup": own, "element": given})
        )

    def __truediv__(self, divisor: "Congruence | Semigroup | Partition") -> "Quotient":
        """The quotient by a congruence or by an ideal, or that of the semilattice by a trace."""
        if isinstance(divisor, Partition):
            rho = divisor._congruence
            if divisor._of_trace:
                trace = rho.restriction(rho.semigroup.semilattice())
                complaint = "a trace divides only the semilattice of its congruence's semigroup"
                return trace._on(self, complaint).quotient
            divisor = rho
        if isinstance(divisor, Congruence):
            return divisor._on(self, "the congruence is on a different semigroup").quotient
        if not isinstance(divisor, Semigroup):
            return NotImplemented
        rees = self.rees_congruence(divisor)
        if rees.class_of(divisor._some_member()) != divisor:
            raise InvalidArgumentError(f"{divisor!r} is not an ideal of the semigroup")
        return rees.quotient

    def _as_generators(self) -> Iterable[Element]:
        """Elements whose products are all of it."""
        if self.size <= _MOST_LISTED:
            return self
        return [*self.generators, *(~x for x in self.generators), self.d_classes[0].idempotent]

    # Showing.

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


class Semilattice(Semigroup):
    """`S.semilattice()`. As a set it is `S.idempotents`, and each of those is a D-class."""

    def __init__(self, whole: Semigroup) -> None:
        of = whole._definition
        self._set_up(whole._home, SemigroupDefinition(lambda: Construction(semilattice=of.id), of))
        self._subject, self._describe = of, whole._own_idempotents._describe
        self._known_size = lambda: whole.num_idempotents

    @property
    def num_idempotents(self) -> int:
        return self.size

    @property
    def num_d_classes(self) -> int:
        return self.size

    @property
    def num_h_classes(self) -> int:
        return self.size

    @property
    def idempotents(self) -> ElementSet:
        call = ("Idempotents", [self])
        return ElementSet(
            self._home, self._subject, self._describe, "set of idempotents", call, self._known_size
        )

    def _repr_html_(self) -> str:
        return self._first_members()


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

    def __repr__(self) -> str:
        return f"<kernel of size {to_decimal(self.size)}>"

    def _repr_html_(self) -> str:
        return self._first_members()


class Quotient(Semigroup):
    """`S / rho`. `Q(x)` is the natural map, and elements print as their representatives."""

    def __init__(self, divisor: Congruence) -> None:
        by = divisor._definition
        definition = SemigroupDefinition(lambda: Construction(quotient=by.id), by)
        self._set_up(QuotientHome(definition, divisor.semigroup._home, divisor), definition)
        self._known_size = lambda: divisor.num_classes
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
        given = as_congruence(congruence)._definition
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
        given = value._on(self, "the congruence is not on this quotient")._definition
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
