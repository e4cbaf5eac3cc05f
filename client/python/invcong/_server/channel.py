"""A gRPC channel to one server, and what becomes of the channels when the process forks.

gRPC cannot fork safely while it has a call in progress, and an open stream is such a call. So all
channels are closed before a fork. The parent then sends its calls again, and resumes its streams,
on new channels. The child opens no channel: see relay.py.
"""

import contextlib
import os
import threading
import time
import weakref
from collections.abc import Iterator
from typing import Any

import grpc
from google.protobuf.message import Message

from invcong._server.settings import Settings
from invcong.v1 import invcong_pb2

Headers = tuple[tuple[str, str], ...]

_SERVICE = invcong_pb2.DESCRIPTOR.services_by_name["InvcongService"]

_FORK_SUPPORT = "GRPC_ENABLE_FORK_SUPPORT"

# How long a fork waits for the calls that it has cut to leave gRPC.
_SECONDS_TO_SETTLE = 5
# How long it then gives other threads, and those of gRPC, to release what they had.
_SECONDS_TO_LET_GO = 0.05


class ChannelClosed(Exception):
    """Another thread has closed the channel, so the call did not start."""


def _open(address: str, settings: Settings) -> Any:
    silence = int(1000 * settings.silence_seconds)
    options = [
        ("grpc.max_receive_message_length", -1),
        ("grpc.enable_retries", 0),
        ("grpc.enable_channelz", 0),
        # Each channel makes a connection of its own.
        ("grpc.use_local_subchannel_pool", 1),
        # In spite of its name, this is how long it may take to connect.
        ("grpc.min_reconnect_backoff_ms", silence),
        # By default every 12 s, which is as often as the command line pings.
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


class Channel:
    """A method is named by the type of its response. Threads may share a channel."""

    def __init__(self, address: str, settings: Settings) -> None:
        self.closed = False
        self._methods: dict[type[Message], Any] = {}
        # The threads that are waiting for the answer to a call.
        self._callers: set[int] = set()
        with _process.lock:
            with _process.starting_grpc():
                self._channel = _open(address, settings)
            _process.add(self)

    def _method(self, kind: type[Message], streams: bool = False) -> Any:
        if kind not in self._methods:
            name = kind.__name__.removesuffix("Response")
            make = self._channel.unary_stream if streams else self._channel.unary_unary
            self._methods[kind] = make(
                f"/{_SERVICE.full_name}/{name}",
                request_serializer=getattr(invcong_pb2, f"{name}Request").SerializeToString,
                response_deserializer=kind.FromString,
            )
        return self._methods[kind]

    def _invoke(self, kind: type[Message], how: str, *arguments: object) -> Any:
        caller = threading.get_ident()
        try:
            self._callers.add(caller)
            if self.closed:
                raise ChannelClosed
            method = self._method(kind, streams=how == "stream")
            return (method.future if how == "future" else method)(*arguments)
        except ValueError:
            if self.closed:
                raise ChannelClosed from None
            raise
        finally:
            self._callers.discard(caller)

    def call(
        self, kind: type[Message], request: Message, seconds: float | None, headers: Headers
    ) -> Any:
        """Waits for the response."""
        return self._invoke(kind, "call", request, seconds, headers)

    def start(self, kind: type[Message], request: Message, seconds: float, headers: Headers) -> Any:
        """Gives a future of the response."""
        return self._invoke(kind, "future", request, seconds, headers)

    def stream(
        self, kind: type[Message], request: Message, seconds: float | None, headers: Headers
    ) -> Any:
        """Gives an iterator of the responses, which can be cancelled."""
        return self._invoke(kind, "stream", request, seconds, headers)

    def _is_in(self, state: grpc.ChannelConnectivity) -> bool:
        # The public way to learn the state, `subscribe`, keeps a thread busy for each channel, and
        # that thread prints a traceback if the channel is closed under it.
        try:
            found = None if self.closed else self._channel._channel.check_connectivity_state(False)
        except ValueError:
            # Another thread has just closed it.
            return False
        return bool(found == state.value[0])

    @property
    def is_connected(self) -> bool:
        return self._is_in(grpc.ChannelConnectivity.READY)

    @property
    def failed_to_connect(self) -> bool:
        return self._is_in(grpc.ChannelConnectivity.TRANSIENT_FAILURE)

    def close(self) -> None:
        """Its calls and streams fail as cancelled."""
        self.closed = True
        self._channel.close()

    def set_aside(self) -> None:
        """Keeps it from the garbage collector, which would hang in closing it if its lock is held.

        Ctrl-C can leave that lock held for ever, if it comes just as gRPC was to release it.
        """
        _process.set_aside.add(self)


class _Process:
    """The channels of this process."""

    def __init__(self) -> None:
        # It is held throughout a fork, so that no thread opens a channel meanwhile.
        self.lock = threading.RLock()
        self.channels: weakref.WeakSet[Channel] = weakref.WeakSet()
        self.set_aside: set[Channel] = set()
        self._has_used_grpc = False
        self.has_inherited_grpc = False

    @contextlib.contextmanager
    def starting_grpc(self) -> Iterator[None]:
        """Has gRPC start without its own handlers of a fork, unless the user has chosen.

        They can hang the parent, and the child has no need of them. gRPC reads the variable once.
        """
        is_ours = not self._has_used_grpc and _FORK_SUPPORT not in os.environ
        if is_ours:
            os.environ[_FORK_SUPPORT] = "0"
        try:
            yield
        finally:
            if is_ours:
                del os.environ[_FORK_SUPPORT]

    def add(self, channel: Channel) -> None:
        self.channels.add(channel)
        if not self._has_used_grpc and hasattr(os, "register_at_fork"):
            # gRPC may register a handler with its first channel, and that pauses the threads which
            # close a channel. A handler that is registered later runs earlier.
            os.register_at_fork(
                before=self.before_fork,
                after_in_parent=self.after_fork_in_parent,
                after_in_child=self.after_fork_in_child,
            )
        self._has_used_grpc = True

    def before_fork(self) -> None:
        self.lock.acquire()
        channels = [channel for channel in self.channels if not channel.closed]
        self.channels.clear()
        if not channels:
            return
        # gRPC shuts down in the thread that lets go of it last, and must not be doing so during the
        # fork. This channel, which never connects, makes that thread ours.
        with grpc.insecure_channel(f"unix:{os.devnull}"):
            self._close(channels)
            if threading.active_count() > 1:
                time.sleep(_SECONDS_TO_LET_GO)

    def _close(self, channels: list[Channel]) -> None:
        give_up = time.monotonic() + _SECONDS_TO_SETTLE
        for channel in channels:
            if channel in self.set_aside:
                closing = threading.Thread(target=channel.close, daemon=True)
                closing.start()
                closing.join(max(0, give_up - time.monotonic()))
            else:
                channel.close()
        while any(channel._callers for channel in channels) and time.monotonic() < give_up:
            time.sleep(0.001)

    def after_fork_in_parent(self) -> None:
        self.lock.release()

    def after_fork_in_child(self) -> None:
        self.lock = threading.RLock()
        self.has_inherited_grpc = True


_process = _Process()


def has_inherited_grpc() -> bool:
    """Whether this process was forked from one that had opened a channel."""
    return _process.has_inherited_grpc
