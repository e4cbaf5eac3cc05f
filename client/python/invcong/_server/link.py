"""Questions about definitions, in whichever session of the server holds them.

Every object keeps its definition, which is sent whenever a session lacks it. So objects outlive a
session that expires, can be used with another server, and long loops do not fill the store.
"""

import atexit
import contextvars
import os
import threading
import warnings
import weakref
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, Generic, TypeVar

from google.protobuf.message import Message

from invcong._errors import NotFoundError
from invcong._server.connection import Connection, Response
from invcong._server.progress import choose_display
from invcong._server.settings import read_settings
from invcong.v1 import definitions_pb2, invcong_pb2, sessions_pb2

Info = TypeVar("Info", definitions_pb2.SemigroupInfo, definitions_pb2.CongruenceInfo)

# After so many, the work moves to a new temporary session.
DEFINITIONS_PER_SESSION = 4000


class Definition(Generic[Info]):
    """`write` gives its message, and may use the ids of `parents`."""

    def __init__(
        self,
        write: Callable[
            [], definitions_pb2.SemigroupDefinition | definitions_pb2.CongruenceDefinition
        ],
        *parents: "AnyDefinition",
    ) -> None:
        self.write = write
        self.parents = parents
        # These are known once any server has had it.
        self.id = ""
        self.info: Info | None = None


SemigroupDefinition = Definition[definitions_pb2.SemigroupInfo]
CongruenceDefinition = Definition[definitions_pb2.CongruenceInfo]
AnyDefinition = SemigroupDefinition | CongruenceDefinition


class Workspace:
    """A session of the server, and the definitions that it is known to hold."""

    def __init__(self, connection: Connection, name: str = "") -> None:
        request = sessions_pb2.CreateSessionRequest(name=name, allow_existing=True)
        self.session = connection.call(sessions_pb2.CreateSessionResponse, request, name).session
        self.name = self.session.name
        self.ids: set[str] = set()

    def holds(self, needs: Sequence[AnyDefinition]) -> bool:
        for definition in needs:
            if definition.id not in self.ids:
                return False
        return True


class Link:
    """Threads may share it."""

    def __init__(self, connection: Connection) -> None:
        self.connection = connection
        # It has the names. The work is done there too, for as long as that is possible.
        self.named = Workspace(connection, connection.settings.session)
        self._work = None if self.named.session.role == sessions_pb2.ROLE_READER else self.named
        # Our temporary sessions. One is in use for as long as a call or a stream refers to it.
        self._temporary: dict[str, weakref.ref[Workspace]] = {}
        if self.named.session.temporary and not connection.settings.session:
            self._temporary[self.named.name] = weakref.ref(self.named)
        self._lock = threading.RLock()
        self.has_bound_names = False
        atexit.register(self.close)

    def close(self) -> None:
        atexit.unregister(self.close)
        self.connection.close(list(self._temporary))

    def _new_workspace(self) -> Workspace:
        for name, reference in list(self._temporary.items()):
            if reference() is None:
                del self._temporary[name]
                self.connection.discard(name)
        made = Workspace(self.connection)
        self._temporary[made.name] = weakref.ref(made)
        return made

    def _place_for(self, needs: Sequence[AnyDefinition], to_write: bool = False) -> Workspace:
        work = self._work
        if not to_write:
            if work is not None and work.holds(needs):
                return work
            if self.named.holds(needs):
                return self.named
        with self._lock:
            if self._work is None or len(self._work.ids) >= DEFINITIONS_PER_SESSION:
                self._work = self._new_workspace()
            return self._work

    def _give_up(self, lost: Workspace) -> None:
        """It has expired, has been deleted, or was lost with its server."""
        with self._lock:
            lost.ids.clear()
            if lost is self.named and lost.name in self._temporary:
                self.named = self._work = self._new_workspace()
                if self.has_bound_names:
                    self.has_bound_names = False
                    warnings.warn("invcong: the temporary session was lost, and its names with it")
            elif lost is self._work:
                self._work = None

    def _send(self, place: Workspace, needs: Iterable[AnyDefinition]) -> None:
        # Without recursion, as joins of joins may be a thousand deep.
        stack = list(needs)
        while stack:
            definition = stack[-1]
            if definition.id in place.ids:
                stack.pop()
            elif place.holds(definition.parents):
                self._define(place, stack.pop())
            else:
                stack.extend(definition.parents)

    def _define(self, place: Workspace, definition: AnyDefinition) -> None:
        message = definition.write()
        info: definitions_pb2.SemigroupInfo | definitions_pb2.CongruenceInfo
        if isinstance(message, definitions_pb2.SemigroupDefinition):
            info = self.connection.call(
                invcong_pb2.DefineSemigroupResponse,
                invcong_pb2.DefineSemigroupRequest(definition=message),
                place.name,
            ).semigroup
        else:
            info = self.connection.call(
                invcong_pb2.DefineCongruenceResponse,
                invcong_pb2.DefineCongruenceRequest(definition=message),
                place.name,
            ).congruence
        definition.id = info.id
        definition.info = info
        place.ids.add(info.id)

    def _in_place(
        self,
        choose: Callable[[], Workspace],
        needs: Sequence[AnyDefinition],
        then: Callable[[Workspace], Response],
    ) -> Response:
        place = choose()
        try:
            self._send(place, needs)
            return then(place)
        except NotFoundError:
            self._give_up(place)
        place = choose()
        self._send(place, needs)
        return then(place)

    def describe(self, definition: Definition[Info]) -> Info:
        """Has it computed, unless that has been done."""
        if definition.info is None:
            needs = [definition]
            self._in_place(lambda: self._place_for(needs), needs, lambda place: place.session)
        if definition.info is None:
            definition.info = self._describe_held(definition)
        return definition.info

    def _describe_held(self, definition: AnyDefinition) -> Any:
        if isinstance(definition.write(), definitions_pb2.SemigroupDefinition):
            return self.ask(
                invcong_pb2.DescribeSemigroupResponse,
                lambda: invcong_pb2.DescribeSemigroupRequest(semigroup=definition.id),
                definition,
            ).semigroup
        return self.ask(
            invcong_pb2.DescribeCongruenceResponse,
            lambda: invcong_pb2.DescribeCongruenceRequest(congruence=definition.id),
            definition,
        ).congruence

    def check(self, definition: Definition[Info]) -> Definition[Info]:
        """So that bad input is an error where it is given; but not if it is meant for a job."""
        if not deferring.get():
            self.describe(definition)
        return definition

    def ask(
        self,
        kind: type[Response],
        request: Callable[[], Message],
        *needs: AnyDefinition,
        to_write: bool = False,
    ) -> Response:
        """`request` may use the ids of `needs`."""
        return self._in_place(
            lambda: self._place_for(needs, to_write),
            needs,
            lambda place: self.connection.call(kind, request(), place.name),
        )

    def ask_named(
        self, kind: type[Response], request: Callable[[], Message], *needs: AnyDefinition
    ) -> Response:
        """The same, in the session that has the names."""
        return self._in_place(
            lambda: self.named,
            needs,
            lambda place: self.connection.call(kind, request(), place.name),
        )

    def read(
        self, kind: type[Response], rest: Callable[[], Message], *needs: AnyDefinition
    ) -> Iterator[Response]:
        """A stream. `rest` makes the request for all that the reader has not had."""
        may_move = True
        while True:
            place = self._place_for(needs)
            try:
                self._send(place, needs)
                for response in self.connection.stream(kind, rest, place.name):
                    may_move = True
                    yield response
                return
            except NotFoundError:
                if not may_move:
                    raise
            may_move = False
            self._give_up(place)


# Whether what is being made is meant for a job, and so must not be computed on the way.
deferring = contextvars.ContextVar("invcong.deferring", default=False)

# Where new semigroups go in this thread or task, if not where they go in all others.
chosen: contextvars.ContextVar[Link | None] = contextvars.ContextVar("invcong.link", default=None)

_links: list[Link] = []
_starting = threading.Lock()


def open_link(connection: Connection) -> Link:
    """It is the current one until it is closed, or another is opened."""
    try:
        link = Link(connection)
    except BaseException:
        connection.close([])
        raise
    _links[:] = [*(old for old in _links if not old.connection.closed), link]
    return link


def current_link() -> Link:
    """The last that was opened and is still open; or else one as the environment has it."""
    if link := chosen.get():
        return link
    with _starting:
        for link in reversed(_links):
            if not link.connection.closed:
                return link
        return open_link(Connection(read_settings(), choose_display(None)))


def _after_fork() -> None:
    """A thread that held one of these locks does not exist in the child."""
    global _starting
    _starting = threading.Lock()
    for link in _links:
        link._lock = threading.RLock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)
