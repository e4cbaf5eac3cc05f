"""Lists of the congruences of a semigroup."""

import functools
from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, Literal

from invcong._congruence import Congruence
from invcong._errors import DeadlineExceededError, Error, ResourceExhaustedError
from invcong._html import MOST_ROWS, summary, table
from invcong._numbers import counted
from invcong._pictures import Picture
from invcong._sequences import LazySequence, read_rows
from invcong.v1 import definitions_pb2, invcong_pb2

if TYPE_CHECKING:
    from invcong._semigroup import Semigroup

Sort = Literal["all", "minimal", "principal"]
Rows = Sequence[invcong_pb2.LatticeMember]

_FUNCTIONS = {
    "all": "CongruencesOfSemigroup",
    "minimal": "MinimalCongruencesOfSemigroup",
    "principal": "PrincipalCongruencesOfSemigroup",
}


class CongruenceList(LazySequence[Congruence]):
    """By falling number of classes. The server computes it whole, when it is first asked about."""

    def __init__(self, semigroup: "Semigroup", sort: Sort) -> None:
        self.semigroup = semigroup
        self._sort = sort
        self._call = (_FUNCTIONS[sort], [semigroup])

    def _count(self) -> int:
        if self._sort == "principal":
            return sum(map(len, self._rows(0, None)))
        definition = self.semigroup._definition
        return self.semigroup._link.ask(
            invcong_pb2.CountCongruencesResponse,
            lambda: invcong_pb2.CountCongruencesRequest(
                semigroup=definition.id, minimal=self._sort == "minimal"
            ),
            definition,
        ).count

    def _rows(self, start: int, count: int | None) -> Iterator[Rows]:
        definition = self.semigroup._definition
        kind: Any = invcong_pb2.ListCongruencesResponse
        make: Any = functools.partial(
            invcong_pb2.ListCongruencesRequest, minimal=self._sort == "minimal"
        )
        if self._sort == "principal":
            kind = invcong_pb2.ListPrincipalCongruencesResponse
            make = invcong_pb2.ListPrincipalCongruencesRequest

        def stream(offset: Callable[[], int]) -> Iterator[Rows]:
            def rest() -> Any:
                limit = None if count is None else start + count - offset()
                return make(semigroup=definition.id, offset=offset(), limit=limit)

            replies = self.semigroup._link.read(kind, rest, definition)
            return (reply.congruences for reply in replies)

        return read_rows(stream, start, count)

    def _congruence(self, row: invcong_pb2.LatticeMember) -> Congruence:
        message = definitions_pb2.CongruenceDefinition(pairs=row.generating_pairs)
        return Congruence(self.semigroup, self.semigroup._define_congruence(message), row)

    def _read(self, start: int, count: int | None) -> Iterator[list[Congruence]]:
        return ([self._congruence(row) for row in rows] for rows in self._rows(start, count))

    def _as_member(self, value: object) -> object:
        is_ours = isinstance(value, Congruence) and value.semigroup == self.semigroup
        return value if is_ours else None

    @property
    def _prefix(self) -> str:
        return "" if self._sort == "all" else f"{self._sort} "

    def _refused(self, refusal: Error) -> str:
        return f"<{self._prefix}congruences that cannot be listed: {refusal}>"

    def __repr__(self) -> str:
        noun = f"{self._prefix}congruence"
        try:
            return f"<{counted(self.size, noun, f'{noun}s')}>"
        except ResourceExhaustedError as refusal:
            return self._refused(refusal)

    def _table(self) -> str:
        shown = enumerate(self[:MOST_ROWS])
        rows = [[i, rho.num_classes, rho.num_trace_classes] for i, rho in shown]
        return table(repr(self), ["index", "classes", "trace classes"], rows, self.size)

    def _repr_html_(self) -> str:
        title = repr(self)
        return summary(title) if self._size is None else self._table()

    def _rich_form(self) -> dict[str, str]:
        return {"text/html": self._table()}

    def _repr_mimebundle_(self, include: Any = None, exclude: Any = None) -> dict[str, str]:
        """A notebook is given all its forms at once, as each would compute a refused list anew."""
        try:
            self.size
        except (ResourceExhaustedError, DeadlineExceededError) as refusal:
            text = self._refused(refusal)
            return {"text/plain": text, "text/html": summary(text)}
        return {"text/plain": repr(self), **self._rich_form()}


class Lattice(CongruenceList):
    """All congruences: the trivial one first, and the universal one last."""

    def __init__(self, semigroup: "Semigroup") -> None:
        super().__init__(semigroup, "all")

    def __contains__(self, value: object) -> bool:
        return self._as_member(value) is not None

    @functools.cached_property
    def covers(self) -> tuple[tuple[int, int], ...]:
        """The pairs of indices (i, j) for which congruence j covers congruence i."""
        rows = (row for batch in self._rows(0, None) for row in batch)
        return tuple((row.position - 1, above - 1) for row in rows for above in row.covered_by)

    def to_networkx(self) -> Any:
        """A DiGraph on the indices, with the edges of `covers`.

        Each node has the attributes `congruence`, `num_classes` and `num_trace_classes`.
        """
        try:
            import networkx
        except ImportError as error:
            raise ImportError("to_networkx needs NetworkX: pip install networkx") from error
        graph = networkx.DiGraph()
        for i, rho in enumerate(self):
            counts = {"num_classes": rho.num_classes, "num_trace_classes": rho.num_trace_classes}
            graph.add_node(i, congruence=rho, **counts)
        graph.add_edges_from(self.covers)
        return graph

    def picture(self, title: str = "") -> Picture:
        """The Hasse diagram. It numbers the congruences from 1, as the command line does."""
        subject = self.semigroup._definition
        return Picture(self.semigroup._link, "lattice", subject, title, "a lattice")

    def _rich_form(self) -> dict[str, str]:
        drawn = self.picture()._repr_mimebundle_()
        return drawn if "image/svg+xml" in drawn else super()._rich_form()

    # A notebook would prefer this to the picture.
    _repr_html_ = None  # type: ignore[assignment]
