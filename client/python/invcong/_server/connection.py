"""Calls and streams that outlast the loss of a server. Threads may share a connection."""

import contextlib
import dataclasses
import functools
import itertools
import os
import threading
import time
import urllib.parse
import uuid
import weakref
from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

import grpc
from google.protobuf.message import Message

from invcong._errors import Error, FailedPreconditionError, UnavailableError
from invcong._server.channel import Channel, ChannelClosed, Headers, has_inherited_grpc
from invcong._server.dialling import Dialler, Patience, Unreached
from invcong._server.failures import Failure
from invcong._server.private import PrivateServer
from invcong._server.progress import Display, Watcher
from invcong._server.relay import relayed
from invcong._server.settings import Settings
from invcong.v1 import sessions_pb2

Response = TypeVar("Response", bound=Message)

# How often a call may lose its server after a long wait and start the count of seconds again. The
# call itself may be what brings servers down.
_MOST_FRESH_STARTS = 5

_SECONDS_TO_LEAVE = 5
_SILENCES_TO_START = 30


@functools.lru_cache(maxsize=64)
def _session_header(session: str) -> Headers:
    return (("invcong-session", urllib.parse.quote(session, safe="")),) if session else ()


class _Retries:
    """What one call has been through."""

    # The wait that began when the call lost its server.
    patience: Patience | None = None
    fresh_starts = 0
    restarted = False


class Connection:
    """A call is named by the type of its response, and its session goes in a header."""

    def __init__(self, settings: Settings, display: Display | None) -> None:
        self.settings = settings
        self.display = display
        self.address = settings.address
        self.closed = False
        self._token = (("authorization", f"Bearer {settings.token}"),) if settings.token else ()
        self._private: PrivateServer | None = None
        self._channel: Channel | None = None
        self._reached = False
        self._forked = False
        # One thread at a time dials, or replaces the private server.
        self._lock = threading.RLock()
        self._watcher = None if display is None else Watcher(display, self._list_jobs)
        self._request_ids = map(f"{uuid.uuid4().hex}-{{}}".format, itertools.count())
        if not settings.address:
            self._start_private_server()
        _OPEN.add(self)

    def _start_private_server(self) -> None:
        seconds = _SILENCES_TO_START * self.settings.silence_seconds
        self._private = PrivateServer(self.settings.data_dir, seconds)
        self.address = self._private.address

    def _check_open(self) -> None:
        if self.closed:
            raise FailedPreconditionError("the session has been closed") from None

    def _connected(self, retries: _Retries) -> Channel:
        """A channel on which the server has answered. gRPC is never left to connect it again."""
        channel = self._channel
        if channel is not None and channel.is_connected:
            return channel
        while True:
            self._check_open()
            try:
                return self._dial(retries.patience)
            except Unreached as cause:
                if not self._restart_if_ended(retries):
                    raise self._lost(cause) from None

    def _dial(self, since_loss: Patience | None) -> Channel:
        settings = self.settings
        patience = since_loss or Patience(self.address, settings.retry_seconds)
        with self._lock:
            channel = self._channel
            if channel is None or not channel.is_connected:
                dialler = Dialler(
                    self.address,
                    settings,
                    self._token,
                    insists=self._reached or settings.retries_at_first,
                    owes_an_attempt=since_loss is None or not settings.address,
                )
                # The old channel closes when its last stream has ended.
                self._channel = None
                channel = self._channel = dialler.dial(patience, self._check_open)
                self._reached = True
            return channel

    def _headers(self, session: str, request_id: str) -> Headers:
        own = (("invcong-request-id", request_id),) if self._watcher else ()
        return self._token + _session_header(session) + own

    def call(self, kind: type[Response], request: Message, session: str) -> Response:
        """Ctrl-C ends the call, which cancels its job."""
        if has_inherited_grpc():
            (response,) = self._relayed("call", kind, lambda: request, session)
            return response
        request_id = next(self._request_ids)
        try:
            return self._call(kind, request, session, request_id)
        except KeyboardInterrupt:
            self._after_interrupt(request_id)
            raise

    def _relayed(
        self, how: str, kind: type[Response], rest: Callable[[], Message], session: str
    ) -> Iterator[Response]:
        self._check_open()
        settings = self.settings
        if not settings.address:
            # The relay takes the private server for any other, to which a dropped stream returns.
            settings = dataclasses.replace(settings, address=self.address, retry_seconds=1)
        return relayed(settings, how, kind, rest, session)

    def _after_interrupt(self, request_id: str) -> None:
        """The channel may have been left locked, so later calls take a new one."""
        channel, self._channel = self._channel, None
        if channel is not None:
            channel.set_aside()
        if self._watcher:
            self._watcher.leave(request_id)

    def _call(
        self, kind: type[Response], request: Message, session: str, request_id: str
    ) -> Response:
        retries = _Retries()
        headers = self._headers(session, request_id)
        while True:
            channel = self._connected(retries)
            start = time.monotonic()
            try:
                if self._watcher:
                    self._watcher.enter(request_id, session)
                response: Response = channel.call(kind, request, self.settings.timeout, headers)
                return response
            except ChannelClosed:
                continue
            except grpc.RpcError as error:
                failure = Failure(error, self.settings.address)
            finally:
                if self._watcher:
                    self._watcher.leave(request_id)
            self._await_next_try(channel, failure, retries, time.monotonic() - start)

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
        while not has_inherited_grpc():
            channel = self._connected(retries)
            try:
                call = channel.stream(kind, rest(), self.settings.timeout, headers)
            except ChannelClosed:
                continue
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
                failure = Failure(error, self.settings.address)
            except ValueError:
                # This is what gRPC raises for the stream of a channel that has been closed.
                if channel.closed:
                    continue
                raise
            finally:
                call.cancel()
                if self._watcher:
                    self._watcher.leave(request_id)
            # The timeout is for the server's work, and not for the reader's.
            if not (received and failure.code == grpc.StatusCode.DEADLINE_EXCEEDED):
                self._await_next_try(channel, failure, retries, time.monotonic() - start)
        yield from self._relayed("stream", kind, rest, session)

    def call_once(
        self, kind: type[Response], request: Message, session: str, seconds: float
    ) -> Response:
        """A call that is not worth waiting for if the server is away."""
        self._check_open()
        if has_inherited_grpc():
            return self.call(kind, request, session)
        shared = self._channel
        channel = shared if shared and not shared.closed else Channel(self.address, self.settings)
        try:
            headers = self._token + _session_header(session)
            response: Response = channel.call(kind, request, seconds, headers)
            return response
        except grpc.RpcError as error:
            raise Failure(error, self.settings.address).error from None
        except ChannelClosed:
            raise UnavailableError("the connection was closed") from None
        finally:
            if channel is not shared:
                channel.close()

    def _list_jobs(self, session: str) -> Iterable[sessions_pb2.Job]:
        request = sessions_pb2.ListJobsRequest()
        return list(self.call_once(sessions_pb2.ListJobsResponse, request, session, 1).jobs)

    def _await_next_try(
        self, channel: Channel, failure: Failure, retries: _Retries, waited: float
    ) -> None:
        """Raises the error unless another try may help."""
        self._check_open()
        if channel.closed:
            # The process has forked, and nothing is wrong with the server.
            return
        if not failure.may_pass:
            raise failure.error from None
        if not failure.is_answer and self._channel is channel:
            self._channel = None
        if self._restart_if_ended(retries):
            return
        if waited > 1 and not failure.is_answer and retries.fresh_starts < _MOST_FRESH_STARTS:
            retries.fresh_starts += 1
            retries.patience = None
        is_first = retries.patience is None
        patience = retries.patience or Patience(self.address, self.settings.retry_seconds)
        retries.patience = patience
        # A private server that is there has only dropped a stream whose reader was away.
        if is_first and not self.settings.address:
            return
        pause = patience.next_pause()
        if patience.seconds_left <= pause:
            raise (failure.error if failure.is_answer else self._lost(failure.error)) from None
        patience.tell()
        time.sleep(pause)

    def _lost(self, cause: Exception) -> Error:
        if self._private:
            return UnavailableError(f"lost the private server: {cause}")
        verb = "lost" if self._reached else "cannot reach"
        return UnavailableError(f"{verb} the server at {self.address}: {cause}")

    def _restart_if_ended(self, retries: _Retries) -> bool:
        """Objects keep their definitions, so a private server that was killed can be replaced.

        That is done once for a call, which may itself be what kills the server.
        """
        if self._private is None or retries.restarted:
            return False
        with self._lock:
            if not self._private.has_ended():
                return False
            self._private.stop()
            self._start_private_server()
            retries.restarted = True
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
            _INHERITED.append(self._private)
        self._private, self._watcher = None, None
        self._lock = threading.RLock()


_OPEN: weakref.WeakSet[Connection] = weakref.WeakSet()

# The parent's private servers. If they were collected, Python would warn that they still run.
_INHERITED: list[PrivateServer] = []


def _after_fork() -> None:
    for connection in _OPEN:
        connection.after_fork()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)
