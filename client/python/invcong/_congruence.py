"""Congruences, and every question about one."""

import functools
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any

from invcong._classes import CongruenceClass, Partition, QuotientDClasses
from invcong._elements.base import Element, ElementLike, Pair
from invcong._errors import InvalidArgumentError, refusal
from invcong._handle import Handle
from invcong._home import as_pair, batches
from invcong._lookahead import Lookahead
from invcong._numbers import counted, each_of, excerpt, from_decimal
from invcong._pictures import Picture
from invcong._sequences import read_rows
from invcong._server.link import AnyDefinition, CongruenceDefinition
from invcong._sets import EQUAL, ElementSet, Operand, compare_sets
from invcong._structure import Structure
from invcong.v1 import definitions_pb2, elements_pb2, invcong_pb2

if TYPE_CHECKING:
    from invcong._semigroup import Kernel, Quotient, Semigroup

Message = definitions_pb2.CongruenceDefinition


class Congruence(Handle):
    """A congruence, which a method of its semigroup makes.

    `(a, b) in rho` tests a pair. `|` is the join, `&` the meet, and `<=` containment.
    """

    def __init__(
        self,
        semigroup: "Semigroup",
        definition: CongruenceDefinition,
        row: invcong_pb2.LatticeMember | None = None,
    ) -> None:
        """With its `row` of a list, it is not computed until more than its counts is wanted."""
        self.semigroup = semigroup
        self._link = semigroup._link
        self._definition = definition
        self._row = row
        self._hashes_of_classes: dict[Hashable, int] = {}

    @property
    def _info(self) -> definitions_pb2.CongruenceInfo:
        return self._link.describe(self._definition)

    @property
    def id(self) -> str:
        """That of its definition, for use with `invcong.v1`."""
        return self._info.id

    @property
    def num_classes(self) -> int:
        return from_decimal((self._row or self._info).num_classes)

    @property
    def num_trace_classes(self) -> int:
        return from_decimal((self._row or self._info).num_trace_classes_decimal)

    @property
    def num_d_classes(self) -> int:
        """That of the quotient."""
        return self._info.num_d_classes

    @property
    def is_rees(self) -> bool:
        return self._link.ask(
            invcong_pb2.TestPropertyResponse,
            lambda: invcong_pb2.TestPropertyRequest(
                subject=self._definition.id, property=invcong_pb2.PROPERTY_REES
            ),
            self._definition,
        ).holds

    # Elements.

    @functools.cached_property
    def _leader(self) -> Lookahead[Element]:
        return Lookahead(self.representative_of_each)

    def representative(self, x: ElementLike) -> Element:
        """One member of the class of `x`, the same for all. If it has idempotents, the least."""
        return self._leader(self.semigroup._home.take(x))

    def representative_of_each(self, elements: Iterable[ElementLike]) -> list[Element]:
        return self.semigroup._home.representatives(self._definition, elements)

    def __contains__(self, pair: Pair) -> bool:
        """Both elements must be in the semigroup."""
        a, b = map(self.semigroup._home.take, as_pair(pair))
        if self._leader.is_at_hand(a) or self._leader.is_at_hand(b):
            return self._leader(a) == self._leader(b)
        return self.contains_each([(a, b)])[0]

    def contains_each(self, pairs: Iterable[Pair]) -> list[bool]:
        """`[pair in self for pair in pairs]`, in few calls."""
        related: list[bool] = []
        for batch in batches(map(self.semigroup._home.write_pair, pairs)):
            related += self._link.ask(
                invcong_pb2.TestPairsResponse,
                lambda: invcong_pb2.TestPairsRequest(congruence=self._definition.id, pairs=batch),
                self._definition,
            ).related
        return related

    # Sets.

    def class_of(self, x: ElementLike) -> CongruenceClass:
        return CongruenceClass(self, self.representative(x), of_trace=False)

    def _representative_of_class(self, value: object) -> Element | None:
        found = self.classes._as_member(value)
        return None if found is None else found.representative

    def trace_class_of(self, idempotent: ElementLike) -> CongruenceClass:
        """The idempotents that are congruent to this one."""
        e = self.semigroup(idempotent)
        if e not in self.semigroup.idempotents:
            raise refusal("NOT_AN_IDEMPOTENT", f"{excerpt(e)} is not an idempotent")
        return CongruenceClass(self, self._leader(e), of_trace=True)

    @functools.cached_property
    def representatives(self) -> ElementSet:
        """One of each class."""
        return ElementSet(
            self.semigroup._home,
            self._definition,
            lambda: invcong_pb2.ElementSet(class_representatives=self._definition.id),
            "set of representatives",
            ("ClassRepresentatives", [self]),
            lambda: self.num_classes,
        )

    @functools.cached_property
    def classes(self) -> Partition:
        return Partition(self, self.representatives, of_trace=False)

    @functools.cached_property
    def trace(self) -> Partition:
        """The classes of the idempotents. As a congruence it is `restriction(S.semilattice())`."""
        leaders = ElementSet(
            self.semigroup._home,
            self._definition,
            lambda: invcong_pb2.ElementSet(trace_representatives=self._definition.id),
            "set of representatives",
            size=lambda: self.num_trace_classes,
        )
        return Partition(self, leaders, of_trace=True)

    @functools.cached_property
    def kernel(self) -> "Kernel":
        return self.semigroup._kernel_of(self)

    @functools.cached_property
    def quotient(self) -> "Quotient":
        """The same as `S / rho`."""
        return self.semigroup._quotient_by(self)

    @functools.cached_property
    def d_classes(self) -> QuotientDClasses:
        """Those of the quotient, each with its group and the normal subgroup that divides that."""
        return QuotientDClasses(self)

    def _read_all(self, kind: Any, request: Any, field: str) -> Iterator[Any]:
        def stream(offset: Callable[[], int]) -> Iterator[Sequence[Any]]:
            replies = self._link.read(
                kind,
                lambda: request(congruence=self._definition.id, offset=offset()),
                self._definition,
            )
            return (getattr(reply, field) for reply in replies)

        return (row for batch in read_rows(stream, 0, None) for row in batch)

    @functools.cached_property
    def generating_pairs(self) -> tuple[tuple[Element, Element], ...]:
        """Those that were given, if it was made from pairs."""
        pairs: Iterable[elements_pb2.Pair]
        if self._row:
            pairs = self._row.generating_pairs
        else:
            request = invcong_pb2.ListGeneratingPairsRequest
            pairs = self._read_all(invcong_pb2.ListGeneratingPairsResponse, request, "pairs")
        read = self.semigroup._home.read_given
        return tuple((read(pair.a), read(pair.b)) for pair in pairs)

    def kernel_generators(self) -> Iterator[Element]:
        """Elements whose products are the kernel: up to two for each idempotent, and a few more."""
        messages = self._read_all(
            invcong_pb2.ListKernelGeneratorsResponse,
            invcong_pb2.ListKernelGeneratorsRequest,
            "elements",
        )
        return map(self.semigroup._home.read, messages)

    # Other congruences.

    def restriction(self, subsemigroup: "Semigroup") -> "Congruence":
        """The congruence that this one gives on an inverse subsemigroup."""
        if not isinstance(subsemigroup, Structure):
            raise TypeError(f"the subsemigroup must be a semigroup, not {excerpt(subsemigroup)}")
        part, own = subsemigroup._definition, self._definition
        definition = CongruenceDefinition(
            lambda: Message(semigroup=part.id, restriction=own.id), part, own
        )
        return Congruence(subsemigroup, subsemigroup._link.check(definition))

    def _on(self, semigroup: "Semigroup", complaint: str) -> "Congruence":
        """This congruence on another definition of its semigroup, or an error with that text."""
        if self.semigroup._definition is semigroup._definition or self.semigroup.id == semigroup.id:
            return self
        try:
            moved = semigroup.trivial_congruence() | self
            # The join is never the step that is left to a job, so it is checked here in any case.
            moved._link.describe(moved._definition)
        except InvalidArgumentError as error:
            differ = error.reason in ("DIFFERENT_SEMIGROUPS", "DIFFERENT_HOMES")
            if differ and error.field == "join.second":
                raise refusal(error.reason, complaint) from None
            raise
        return moved

    def _combine(self, field: str, other: "Congruence") -> "Congruence":
        first, second = self._definition, other._definition

        def write() -> Message:
            message = Message()
            two = getattr(message, field)
            two.first, two.second = first.id, second.id
            return message

        definition = CongruenceDefinition(write, first, second)
        return Congruence(self.semigroup, self._link.check(definition))

    def __or__(self, other: "Congruence") -> "Congruence":
        return self._combine("join", other) if isinstance(other, Congruence) else NotImplemented

    def __and__(self, other: "Congruence") -> "Congruence":
        return self._combine("meet", other) if isinstance(other, Congruence) else NotImplemented

    def __le__(self, other: "Congruence") -> bool:
        if not isinstance(other, Congruence):
            return NotImplemented
        first, second = self._definition, other._definition
        if first is second or (first.id and first.id == second.id):
            return True
        return self._link.ask(
            invcong_pb2.CompareCongruencesResponse,
            lambda: invcong_pb2.CompareCongruencesRequest(first=first.id, second=second.id),
            first,
            second,
        ).first_in_second

    def __lt__(self, other: "Congruence") -> bool:
        if not isinstance(other, Congruence):
            return NotImplemented
        return self <= other and self.num_classes > other.num_classes

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Congruence):
            return NotImplemented
        # The counts of a lattice's rows tell most of them apart before they are computed.
        if hash(self) != hash(other):
            return False
        return compare_sets(self._link, self._operand, EQUAL, other._operand)

    @property
    def _operand(self) -> Operand:
        return lambda: invcong_pb2.AnySet(congruence=self._definition.id), self._definition

    def __hash__(self) -> int:
        return hash((self.num_classes, self.num_trace_classes))

    # Showing.

    def word_graph(self, title: str = "") -> Picture:
        """The word graph of the semigroup, with the trace classes shaded."""
        return Picture(self._link, "shaded_word_graph", self._definition, title, "a word graph")

    def __repr__(self) -> str:
        return (
            f"<congruence with {counted(self.num_classes, 'class', 'classes')} and "
            f"{counted(self.num_trace_classes, 'trace class', 'trace classes')}>"
        )

    def _repr_html_(self) -> str:
        return self.d_classes._table(repr(self))


def as_congruence(value: object) -> Congruence:
    if not isinstance(value, Congruence):
        raise TypeError(f"a congruence is wanted, not {excerpt(value)}")
    return value


Trace = Congruence | Iterable[Iterable[ElementLike]]


def _kernel_definition(semigroup: "Semigroup", kernel: ElementSet) -> AnyDefinition:
    """A semigroup with the members of `kernel`, or a congruence whose kernel that is."""
    if not isinstance(kernel, ElementSet):
        raise TypeError(f"the kernel must be a semigroup or another set, not {excerpt(kernel)}")
    if kernel._describe().WhichOneof("set") in ("semigroup", "kernel"):
        return kernel._subject
    if kernel == semigroup.idempotents:
        # As a semigroup, the idempotents may be too many to build.
        return semigroup.trivial_congruence()._definition
    if not semigroup._home.is_same(kernel._home):
        raise refusal(
            "DIFFERENT_HOMES",
            f"the kernel, {kernel!r}, has no element in common with the semigroup: their elements "
            "are of different kinds, or belong to different tables, quotients, graphs or triples",
        )
    generated = kernel if isinstance(kernel, Structure) else semigroup.subsemigroup(kernel)
    if generated != kernel:
        raise refusal("NOT_A_SUBSEMIGROUP", f"the kernel, {kernel!r}, is no inverse subsemigroup")
    return generated._definition


def congruence_pair(semigroup: "Semigroup", kernel: ElementSet, trace: Trace) -> Congruence:
    """Where they are the kernel or the trace of a congruence, they are sent as that."""
    home, own = semigroup._home, semigroup._definition
    normal = _kernel_definition(semigroup, kernel)
    traced: list[CongruenceDefinition] = []
    blocks: list[elements_pb2.ElementList] = []
    if isinstance(trace, Congruence):
        traced.append(trace._definition)
    elif isinstance(trace, Partition) and trace == trace._congruence.trace:
        traced.append(trace._congruence._definition)
    else:
        for block in each_of(trace, "the trace", "a congruence or a partition of the idempotents"):
            members = each_of(block, "a class of the trace", "a collection of idempotents")
            blocks.append(elements_pb2.ElementList(elements=map(home.write, members)))

    def write() -> Message:
        pair = definitions_pb2.KernelTrace(
            kernel=normal.id, trace_classes=blocks, trace_of=traced[0].id if traced else ""
        )
        return Message(semigroup=own.id, kernel_trace=pair)

    return Congruence(semigroup, home.link.check(CongruenceDefinition(write, own, normal, *traced)))
