"""A gRPC channel to one server, and what becomes of the channels when the process forks.

gRPC cannot fork safely while it has a call in progress, and an open stream is such a call. So all
channels are closed before a fork. The parent then sends its calls again, and resumes its streams,
on new channels. The child opens no channel: see relay.py.
"""

import ctypes
import os
import threading
import time
import weakref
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
# gRPC gives no sign that its threads have finished with a channel, so they are given this long.
_SECONDS_TO_SHUT_DOWN = 0.02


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
            _process.start_grpc()
            self._channel = _open(address, settings)
            _process.channels.add(self)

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
        self.has_inherited_grpc = False
        self._idle_channel: Any = None
        self._has_handlers = False

    def start_grpc(self) -> None:
        """Keeps gRPC running from now on, by a channel that has no calls and so never connects.

        It would otherwise shut down with the last channel, in threads of its own, and a fork at
        that moment can hang or abort the process.
        """
        if self._idle_channel is not None:
            return
        # gRPC reads this once. The child has no use for gRPC's own handlers of a fork.
        is_chosen = _FORK_SUPPORT in os.environ
        os.environ.setdefault(_FORK_SUPPORT, "0")
        try:
            self._idle_channel = grpc.insecure_channel(f"unix:{os.devnull}")
        finally:
            if not is_chosen:
                del os.environ[_FORK_SUPPORT]
        if not self._has_handlers and hasattr(os, "register_at_fork"):
            self._has_handlers = True
            # A handler that is registered later runs earlier. Ours must run before any of gRPC's,
            # which pauses the threads that close a channel.
            os.register_at_fork(
                before=self.before_fork,
                after_in_parent=self.after_fork_in_parent,
                after_in_child=self.after_fork_in_child,
            )

    def before_fork(self) -> None:
        self.lock.acquire()
        channels = [channel for channel in self.channels if not channel.closed]
        self.channels.clear()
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
        if channels:
            time.sleep(_SECONDS_TO_SHUT_DOWN)
        if self._idle_channel and os.environ.get(_FORK_SUPPORT, "").lower() in ("1", "true", "yes"):
            # The user has turned on gRPC's handlers, which need it to shut down.
            self._idle_channel.close()
            self._idle_channel = None
            time.sleep(_SECONDS_TO_SHUT_DOWN)

    def after_fork_in_parent(self) -> None:
        self.lock.release()

    def after_fork_in_child(self) -> None:
        self.lock = threading.RLock()
        self.has_inherited_grpc = True
        # It must outlive the interpreter. To close it would wait for threads of the parent's gRPC.
        ctypes.pythonapi.Py_IncRef(ctypes.py_object(self._idle_channel))


_process = _Process()


def has_inherited_grpc() -> bool:
    """Whether this process was forked from one that had opened a channel."""
    return _process.has_inherited_grpc
