"""Connecting to a server, and the names, users and jobs of a session."""

import contextlib
import dataclasses
import datetime
import uuid
from collections.abc import Callable, Iterator, MutableMapping
from typing import Any, Literal

from google.protobuf.message import Message

from invcong._congruence import Congruence
from invcong._errors import FailedPreconditionError, NotFoundError
from invcong._html import MOST_ROWS, summary, table
from invcong._jobs import Job
from invcong._numbers import excerpt
from invcong._semigroup import Semigroup
from invcong._server import link as links
from invcong._server.connection import Connection
from invcong._server.progress import Display, choose_display
from invcong._server.settings import Path, read_settings
from invcong._stored import Stored
from invcong._values import read_value, write_value
from invcong.v1 import definitions_pb2, invcong_pb2, sessions_pb2

Role = Literal["none", "read", "write", "own"]

_ROLES: dict[sessions_pb2.Role, Role] = {
    sessions_pb2.ROLE_NONE: "none",
    sessions_pb2.ROLE_READER: "read",
    sessions_pb2.ROLE_WRITER: "write",
    sessions_pb2.ROLE_OWNER: "own",
}


@dataclasses.dataclass(frozen=True)
class SessionInfo:
    """`role` is what you may do with it."""

    name: str
    owner: str
    temporary: bool
    created: datetime.datetime
    role: Role


def _info_of(session: sessions_pb2.Session) -> SessionInfo:
    created = session.create_time.ToDatetime().replace(tzinfo=datetime.timezone.utc)
    role = _ROLES.get(session.role, "none")
    return SessionInfo(session.name, session.owner, session.temporary, created, role)


class Session(MutableMapping[str, Any]):
    """A workspace on a server, as a mapping from its names to their values.

    The command line and GAP see the same names. At the end of a `with` block it is closed.
    """

    def __init__(self, link: links.Link) -> None:
        self._link = link
        self._stored = Stored(link)

    def _describe(self) -> sessions_pb2.GetSessionResponse:
        kind = sessions_pb2.GetSessionResponse
        try:
            return self._link.ask_named(kind, sessions_pb2.GetSessionRequest)
        except NotFoundError as error:
            # As a KeyError, it would pass for a missing name.
            raise FailedPreconditionError(str(error)) from None

    @property
    def name(self) -> str:
        """The server chooses that of a temporary session."""
        return self._link.named.name

    @property
    def address(self) -> str:
        return self._link.connection.address

    @property
    def info(self) -> SessionInfo:
        return _info_of(self._describe().session)

    # Names.

    def __iter__(self) -> Iterator[str]:
        return (one.name for one in self._describe().names)

    def __len__(self) -> int:
        return len(self._describe().names)

    def __contains__(self, name: object) -> bool:
        return name in list(iter(self))

    def __getitem__(self, name: str) -> Any:
        request = sessions_pb2.GetNameRequest(name=name)
        try:
            reply = self._link.connection.call(sessions_pb2.GetNameResponse, request, self.name)
        except NotFoundError as error:
            if error.reason == "UNKNOWN_SESSION":
                # This replaces a temporary session, and raises for a lasting one.
                self._describe()
            raise
        return read_value(self._stored, reply.value)

    def _bind(
        self, name: str, value: Callable[[], definitions_pb2.Value | None], *needs: Any
    ) -> None:
        self._link.ask_named(
            sessions_pb2.BindNameResponse,
            lambda: sessions_pb2.BindNameRequest(
                name=name, value=value(), request_id=uuid.uuid4().hex
            ),
            *needs,
        )

    def __setitem__(self, name: str, value: object) -> None:
        needs: list[links.AnyDefinition] = []
        write_value(value, needs)
        self._bind(name, lambda: write_value(value, []), *needs)
        self._link.has_bound_names = True

    def clear(self) -> None:
        for name in list(self):
            self._bind(name, lambda: None)

    def __delitem__(self, name: str) -> None:
        if name not in self:
            raise NotFoundError(f"the session has no name {excerpt(name)}")
        self._bind(name, lambda: None)

    # Jobs.

    def submit(
        self, name: str, make: Callable[..., Semigroup | Congruence], /, *args: Any, **kwargs: Any
    ) -> Job:
        """Leaves to a job what `make(*args)` makes, and binds `name` when that succeeds.

        As in `submit("S", invcong.POI, 30)` or `submit("rho", S.congruence, pairs)`. Only the last
        step is left to the job: what that is made from is waited for.
        """
        token = links.deferring.set(True)
        try:
            with self.active():
                made = make(*args, **kwargs)
        finally:
            links.deferring.reset(token)
        if not isinstance(made, (Semigroup, Congruence)):
            raise TypeError(f"a job makes a semigroup or a congruence, not {excerpt(made)}")
        definition: Any = made._definition
        request: Any = invcong_pb2.DefineSemigroupRequest
        kind: Any = invcong_pb2.DefineSemigroupResponse
        if isinstance(made, Congruence):
            request = invcong_pb2.DefineCongruenceRequest
            kind = invcong_pb2.DefineCongruenceResponse

        def write() -> Message:
            fields = {"name": name, "detach": True, "request_id": uuid.uuid4().hex}
            message: Message = request(definition=definition.write(), **fields)
            return message

        reply = self._link.ask_named(kind, write, *definition.parents)
        return Job(self._link, self._stored, reply.job, made)

    def jobs(self) -> list[Job]:
        """Those that have not ended, and submitted ones that ended lately. Oldest first."""
        reply = self._link.ask_named(sessions_pb2.ListJobsResponse, sessions_pb2.ListJobsRequest)
        return [Job(self._link, self._stored, job) for job in reply.jobs]

    # Other users, and other sessions.

    def share(self, user: str, role: Literal["read", "write", "none"]) -> None:
        roles = {word: number for number, word in _ROLES.items() if word != "own"}
        if role not in roles:
            raise ValueError(f"the role must be 'read', 'write' or 'none', not {excerpt(role)}")
        request = sessions_pb2.ShareSessionRequest(user=user, role=roles[role])
        self._link.connection.call(sessions_pb2.ShareSessionResponse, request, self.name)

    def shared_with(self) -> dict[str, Role]:
        return {grant.user: _ROLES.get(grant.role, "none") for grant in self._describe().grants}

    def list_sessions(self) -> list[SessionInfo]:
        """All on this server that you may read."""
        request = sessions_pb2.ListSessionsRequest()
        reply = self._link.connection.call(sessions_pb2.ListSessionsResponse, request, "")
        return [_info_of(session) for session in reply.sessions]

    def delete(self) -> None:
        """Deletes the session from the server with all its names, and closes it."""
        request = sessions_pb2.DeleteSessionRequest()
        self._link.connection.call(sessions_pb2.DeleteSessionResponse, request, self.name)
        self.close()

    @contextlib.contextmanager
    def active(self) -> Iterator["Session"]:
        """Within the block, the new semigroups of this thread are made here."""
        token = links.chosen.set(self._link)
        try:
            yield self
        finally:
            links.chosen.reset(token)

    def close(self) -> None:
        """Ends a private server, and a temporary session. Python does this when it exits."""
        self._link.close()

    def __enter__(self) -> "Session":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __bool__(self) -> bool:
        return True

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Session) and self._link is other._link

    def __hash__(self) -> int:
        return hash(self._link)

    def __repr__(self) -> str:
        where = self._link.connection.settings.address or "a private server"
        return f"<session {self.name!r} on {where}>"

    def _repr_html_(self) -> str:
        if self._link.connection.closed:
            return summary(repr(self), "It is closed.")
        names = self._describe().names
        rows = [[one.name, one.WhichOneof("target") or ""] for one in names[:MOST_ROWS]]
        return table(repr(self), ["name", "kind"], rows, len(names))


def connect(
    server: str | None = None,
    *,
    session: str | None = None,
    token: str | None = None,
    token_file: Path | None = None,
    tls: bool | None = None,
    ca_cert: Path | None = None,
    insecure: bool = False,
    data_dir: Path | None = None,
    retry_seconds: float | None = None,
    timeout: float | None = None,
    progress: bool | Display | None = None,
) -> Session:
    """Opens a session, in which new semigroups are made until it is closed or another is opened.

    The arguments are the command line's flags, and what is left out comes from its environment
    variables. With no server a private one is started, and with no session a temporary one is used.
    `timeout` is the most seconds that one call may take. `progress` is shown by default on a
    terminal and in a notebook; a function is given each JobStatus, and None when the wait is over.
    """
    settings = read_settings(
        server,
        session=session,
        token=token,
        token_file=token_file,
        tls=tls,
        ca_cert=ca_cert,
        insecure=insecure,
        data_dir=data_dir,
        retry_seconds=retry_seconds,
        timeout=timeout,
    )
    return Session(links.open_link(Connection(settings, choose_display(progress))))


def current_session() -> Session:
    """The one in which new semigroups are made. If none is open, that is `connect()`."""
    return Session(links.current_link())
