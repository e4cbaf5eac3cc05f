"""Calls and streams that outlast the loss of a server. Threads may share a connection."""

import contextlib
import functools
import itertools
import os
import threading
import time
import urllib.parse
import uuid
import weakref
from collections.abc import Callable, Iterable, Iterator
from typing import Any, TypeVar

import grpc
from google.protobuf.message import Message

from invcong._errors import Error, FailedPreconditionError, UnavailableError, error_for
from invcong._server.private import PrivateServer
from invcong._server.progress import Display, Watcher
from invcong._server.settings import Settings
from invcong.v1 import invcong_pb2, sessions_pb2

Response = TypeVar("Response", bound=Message)

_SERVICE = invcong_pb2.DESCRIPTOR.services_by_name["InvcongService"]

# The server puts it on every answer. A proxy or a dying connection does not, and is not consistent
# about its status codes.
_VERSION_TRAILER = "invcong-version"
_CODES_OF_A_CUT = (grpc.StatusCode.CANCELLED, grpc.StatusCode.INTERNAL, grpc.StatusCode.UNKNOWN)

# How often a call may lose its server after a long wait and start the count of seconds again. The
# call itself may be what brings servers down.
_MOST_FRESH_STARTS = 5

TOO_OLD = "the server is too old for this"

_SECONDS_TO_LEAVE = 5
_SILENCES_TO_START = 30


def _open_channel(address: str, settings: Settings) -> Any:
    silence = int(1000 * settings.silence_seconds)
    options = [
        ("grpc.max_receive_message_length", -1),
        ("grpc.enable_retries", 0),
        ("grpc.enable_channelz", 0),
        ("grpc.use_local_subchannel_pool", 1),
        ("grpc.initial_reconnect_backoff_ms", 100),
        ("grpc.max_reconnect_backoff_ms", 1000),
        # In spite of its name, this is how long it may take to connect.
        ("grpc.min_reconnect_backoff_ms", silence),
        # By default every 12 s. Servers of release 0.1.0 drop a client that pings more often.
        ("grpc.keepalive_time_ms", silence // 5 * 3),
        ("grpc.keepalive_timeout_ms", silence),
        ("grpc.http2.ping_timeout_ms", silence),
        ("grpc.http2.max_pings_without_data", 0),
    ]
    if settings.is_loopback:
        # gRPC would take a slow reader for a distant one, and buffer tens of megabytes of a stream.
        options += [("grpc.http2.bdp_probe", 0), ("grpc.http2.lookahead_bytes", 2 << 20)]
        options += [("grpc.enable_http_proxy", 0)]
    if settings.tls:
        trust = grpc.ssl_channel_credentials(settings.certificates)
        return grpc.secure_channel(address, trust, options)
    return grpc.insecure_channel(address, options)


def _open_channel_after_fork(address: str, settings: Settings) -> Any:
    if os.environ.get("GRPC_ENABLE_FORK_SUPPORT", "").lower() in ("0", "false", "no"):
        raise FailedPreconditionError(
            "gRPC would hang in a forked process, as GRPC_ENABLE_FORK_SUPPORT turns that off: "
            "unset it, or use multiprocessing.get_context('spawn')"
        )
    return _open_channel(address, settings)


@functools.lru_cache(maxsize=64)
def _session_header(session: str) -> tuple[tuple[str, str], ...]:
    return (("invcong-session", urllib.parse.quote(session, safe="")),) if session else ()


class _Retries:
    """What one call has been through."""

    def __init__(self) -> None:
        self.failures = 0
        self.fresh_starts = 0
        self.give_up = 0.0
        self.restarted = False


class Connection:
    """A call is named by the type of its response, and its session goes in a header."""

    def __init__(self, settings: Settings, display: Display | None) -> None:
        self.settings = settings
        self.display = display
        self.address = settings.address
        self.closed = False
        self._token = (("authorization", f"Bearer {settings.token}"),) if settings.token else ()
        self._private: PrivateServer | None = None
        self._reached = False
        self._forked = False
        self._lock = threading.Lock()
        self._watcher = None if display is None else Watcher(display, self._list_jobs)
        self._request_ids = map(f"{uuid.uuid4().hex}-{{}}".format, itertools.count())
        self._open()
        _OPEN.add(self)

    def _open(self) -> None:
        if not self.settings.address:
            patience = _SILENCES_TO_START * self.settings.silence_seconds
            self._private = PrivateServer(self.settings.data_dir, patience)
            self.address = self._private.address
        self._channel: Any = _open_channel(self.address, self.settings)
        self._methods: dict[type[Message], Any] = {}

    def _method(self, kind: type[Message], streams: bool = False) -> Any:
        if known := self._methods.get(kind):
            return known
        if self.closed:
            raise FailedPreconditionError("the session has been closed")
        if self._channel is None:
            reopen = _open_channel_after_fork if self._forked else _open_channel
            self._channel = reopen(self.address, self.settings)
        name = kind.__name__.removesuffix("Response")
        make = self._channel.unary_stream if streams else self._channel.unary_unary
        method = self._methods[kind] = make(
            f"/{_SERVICE.full_name}/{name}",
            request_serializer=getattr(invcong_pb2, f"{name}Request").SerializeToString,
            response_deserializer=kind.FromString,
        )
        return method

    def _headers(self, session: str, request_id: str) -> tuple[tuple[str, str], ...]:
        own = (("invcong-request-id", request_id),) if self._watcher else ()
        return self._token + _session_header(session) + own

    def call(self, kind: type[Response], request: Message, session: str) -> Response:
        """Ctrl-C ends the call, which cancels its job."""
        request_id = next(self._request_ids)
        try:
            return self._call(kind, request, session, request_id)
        except KeyboardInterrupt:
            self._after_interrupt(request_id)
            raise

    def _after_interrupt(self, request_id: str) -> None:
        """It may have come just as gRPC was to release the lock of the channel, and that is then
        held for ever. So later calls take a new channel."""
        _SET_ASIDE.append((self._channel, self._methods))
        self._channel, self._methods = None, {}
        if self._watcher:
            self._watcher.leave(request_id)

    def _call(
        self, kind: type[Response], request: Message, session: str, request_id: str
    ) -> Response:
        retries = None
        headers = self._headers(session, request_id)
        while True:
            method = self._method(kind)
            start = time.monotonic()
            try:
                if self._watcher:
                    self._watcher.enter(request_id, session)
                response: Response = method(request, self.settings.timeout, headers)
                self._reached = True
                return response
            except grpc.RpcError as error:
                failure = error
            finally:
                if self._watcher:
                    self._watcher.leave(request_id)
            retries = retries or _Retries()
            self._await_next_try(failure, retries, time.monotonic() - start)

    def stream(
        self, kind: type[Response], rest: Callable[[], Message], session: str
    ) -> Iterator[Response]:
        """`rest` makes the request for all that the reader has not had."""
        request_id = next(self._request_ids)
        try:
            yield from self._stream(kind, rest, session, request_id)
        except KeyboardInterrupt:
            self._after_interrupt(request_id)
            raise

    def _stream(
        self, kind: type[Response], rest: Callable[[], Message], session: str, request_id: str
    ) -> Iterator[Response]:
        retries = _Retries()
        headers = self._headers(session, request_id)
        while True:
            call = self._method(kind, streams=True)(rest(), self.settings.timeout, headers)
            start = time.monotonic()
            received = False
            try:
                if self._watcher:
                    self._watcher.enter(request_id, session)
                for response in call:
                    if not received:
                        received = True
                        retries = _Retries()
                        if self._watcher:
                            self._watcher.leave(request_id)
                    yield response
                return
            except grpc.RpcError as error:
                failure = error
            finally:
                call.cancel()
                if self._watcher:
                    self._watcher.leave(request_id)
            # The timeout is for the server's work, and not for the reader's.
            if not (received and failure.code() == grpc.StatusCode.DEADLINE_EXCEEDED):
                self._await_next_try(failure, retries, time.monotonic() - start)

    def call_once(
        self, kind: type[Response], request: Message, session: str, seconds: float
    ) -> Response:
        try:
            headers = self._token + _session_header(session)
            response: Response = self._method(kind)(request, seconds, headers)
        except grpc.RpcError as error:
            raise error_for(error.code().value[0], error.details()) from None
        except ValueError as error:
            # Another thread has closed the channel.
            raise UnavailableError(str(error)) from None
        return response

    def _list_jobs(self, session: str) -> Iterable[sessions_pb2.Job]:
        request = sessions_pb2.ListJobsRequest()
        return list(self.call_once(sessions_pb2.ListJobsResponse, request, session, 1).jobs)

    def _await_next_try(self, failure: Any, retries: _Retries, waited: float) -> None:
        """Raises the error unless another try may help."""
        if self.closed:
            raise FailedPreconditionError("the session has been closed") from None
        code = failure.code()
        answered = any(key == _VERSION_TRAILER for key, _ in failure.trailing_metadata() or ())
        self._reached = self._reached or answered
        too_old = TOO_OLD if code == grpc.StatusCode.UNIMPLEMENTED else code.name
        error = error_for(code.value[0], failure.details() or too_old)
        if code != grpc.StatusCode.UNAVAILABLE and (answered or code not in _CODES_OF_A_CUT):
            raise error from None
        if not retries.restarted and self._restart_if_ended():
            retries.restarted = True
            return
        if waited > 1 and not answered and retries.fresh_starts < _MOST_FRESH_STARTS:
            retries.fresh_starts += 1
            retries.failures = 0
        first = retries.failures == 0
        if first:
            retries.give_up = time.monotonic() + self.settings.retry_seconds
        # A wrong address fails at once. A private server that is there has only dropped a stream
        # whose reader was away.
        if self._reached and (time.monotonic() < retries.give_up or (first and self._private)):
            time.sleep(0.025 * 2 ** min(retries.failures, 4))
            retries.failures += 1
            return
        raise (error if answered else self._lost(failure.details())) from None

    def _lost(self, reason: str) -> Error:
        if self._private:
            return UnavailableError(f"lost the private server: {reason}")
        verb = "lost" if self._reached else "cannot reach"
        return UnavailableError(f"{verb} the server at {self.address}: {reason}")

    def _restart_if_ended(self) -> bool:
        """Objects keep their definitions, so a private server that was killed can be replaced."""
        with self._lock:
            if self._private is None or not self._private.has_ended():
                return False
            self._private.stop()
            self._open()
            return True

    def close(self, temporary_sessions: Iterable[str]) -> None:
        """Those sessions are deleted if that can be done at once. Otherwise they expire."""
        if self.closed or self._forked:
            return
        try:
            if self.settings.address or self.settings.data_dir:
                for name in temporary_sessions:
                    self.discard(name)
        finally:
            self.closed = True
            self._methods = {}
            if self._channel is not None:
                self._channel.close()
            if self._private:
                self._private.stop()

    def discard(self, session: str) -> None:
        if self._forked:
            return
        request = sessions_pb2.DeleteSessionRequest()
        with contextlib.suppress(Error):
            self.call_once(sessions_pb2.DeleteSessionResponse, request, session, _SECONDS_TO_LEAVE)

    def after_fork(self) -> None:
        """The child uses the parent's server and sessions, and leaves their ending to that."""
        self._forked = True
        if self._private:
            self._private.let_go()
        _SET_ASIDE.append((self._channel, self._methods, self._private))
        self._channel, self._methods, self._private, self._watcher = None, {}, None, None
        self._lock = threading.Lock()


_OPEN: weakref.WeakSet[Connection] = weakref.WeakSet()

# Channels that it is not safe to close are kept from the garbage collector.
_SET_ASIDE: list[object] = []


def _after_fork() -> None:
    for connection in _OPEN:
        connection.after_fork()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)
