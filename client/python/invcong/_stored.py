"""Semigroups and congruences from the definitions that a session holds."""

from collections.abc import Iterator
from typing import Any

from google.protobuf.message import Message

from invcong._congruence import Congruence
from invcong._elements.base import Element
from invcong._elements.names import GraphElement, TableElement, TripleElement
from invcong._elements.reading import from_message
from invcong._errors import NotFoundError
from invcong._home import Home
from invcong._semigroup import Semigroup
from invcong._server.link import CongruenceDefinition, Link, SemigroupDefinition
from invcong.v1 import definitions_pb2, invcong_pb2, sessions_pb2


def _references(message: Message) -> Iterator[str]:
    """Every string in a definition is the id of another."""
    for field, value in message.ListFields():
        if field.type == field.TYPE_STRING:
            yield from [value] if isinstance(value, str) else value
        elif isinstance(value, Message):
            yield from _references(value)


def _sample(message: definitions_pb2.SemigroupDefinition) -> Element | None:
    if message.table:
        return TableElement(1)
    if message.HasField("graph_inverse_semigroup"):
        return GraphElement()
    if message.HasField("mcalister_triple"):
        return TripleElement(1)
    return from_message(message.generators[0]) if message.generators else None


class Stored:
    """Each definition is made once, so that what is made from it shares its elements."""

    def __init__(self, link: Link) -> None:
        self._link = link
        self._made: dict[str, Semigroup | Congruence] = {}

    def get(self, wanted: str) -> Any:
        """The Semigroup or the Congruence with that id. A name must depend on it."""
        if wanted not in self._made:
            self._fetch(wanted)
        return self._made[wanted]

    def _fetch(self, wanted: str) -> None:
        link, place = self._link, self._link.named
        # A definition comes before all that refer to it.
        found: dict[str, definitions_pb2.Definition] = {}
        kind = sessions_pb2.ExportSessionResponse
        for part in link.connection.stream(kind, sessions_pb2.ExportSessionRequest, place.name):
            if part.id:
                found[part.id] = part.definition
            if part.id == wanted:
                break
        else:
            raise NotFoundError("the name was bound anew while it was being read")
        needed = {wanted}
        for key in reversed(found):
            if key in needed:
                needed.update(_references(found[key]))
        for key, definition in found.items():
            if key in needed and key not in self._made:
                made: Semigroup | Congruence
                if definition.HasField("semigroup"):
                    made = self._semigroup(definition.semigroup)
                else:
                    made = self._congruence(key, definition.congruence)
                made._definition.id = key
                place.ids.add(key)
                self._made[key] = made

    def _semigroup(self, message: definitions_pb2.SemigroupDefinition) -> Semigroup:
        parents: list[Any] = [self._made[key] for key in _references(message)]
        construction = message.WhichOneof("construction")
        if construction in ("quotient", "kernel"):
            derived: Semigroup = getattr(parents[0], construction)
            return derived
        if construction == "semilattice":
            semilattice: Semigroup = parents[0].semilattice()
            return semilattice
        definition = SemigroupDefinition(lambda: message, *(one._definition for one in parents))
        if not parents:
            return Semigroup._of(Home(self._link, definition, _sample(message)))
        home = parents[0]._home
        if construction == "extension" and not home.has_names:
            return Semigroup._of(Home(self._link, definition, home.sample))
        return Semigroup._of(home, definition)

    def _congruence(self, key: str, message: definitions_pb2.CongruenceDefinition) -> Congruence:
        parents = [self._made[parent]._definition for parent in _references(message)]
        definition = CongruenceDefinition(lambda: message, *parents)
        on = message.semigroup
        if not on:
            request = invcong_pb2.DescribeCongruenceRequest(congruence=key)
            reply = self._link.ask_named(invcong_pb2.DescribeCongruenceResponse, lambda: request)
            on = reply.congruence.semigroup
        semigroup = self._made[on]
        assert isinstance(semigroup, Semigroup)
        return Congruence(semigroup, definition)
