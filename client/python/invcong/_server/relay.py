"""Makes the calls of a forked process in a fresh Python, which relay_main.py is the program of.

The gRPC that a process inherits shares its sockets with the parent's. To use it can hang or kill
either process, even with GRPC_ENABLE_FORK_SUPPORT set. So a forked process never uses it.

Each call has a pair of sockets of its own, one of which is passed to the relay. The caller sends
its settings and the call. The relay then sends responses, and None to be sent the request for the
rest; it ends with True, or with the error.
"""

import multiprocessing.connection
import os
import socket
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from typing import TypeVar

from google.protobuf.message import Message

from invcong._errors import Error, UnavailableError
from invcong._server.settings import Settings

Response = TypeVar("Response", bound=Message)

_PROGRAM = (
    "import sys; sys.path[:] = sys.argv[1:]; from invcong._server.relay_main import main; main()"
)


class _Relay:
    """The process starts with the first call, and ends when its standard input does."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._input: socket.socket | None = None
        self._processes: list[subprocess.Popen[bytes]] = []

    def open_line(self) -> multiprocessing.connection.Connection:
        ours, theirs = socket.socketpair()
        with self._lock, ours, theirs:
            if self._input is None or self._processes[-1].poll() is not None:
                self._input = self._start()
            socket.send_fds(self._input, [b"."], [theirs.fileno()])
            ours.setblocking(True)
            return multiprocessing.connection.Connection(ours.detach())

    def _start(self) -> socket.socket:
        ours, theirs = socket.socketpair()
        with theirs:
            command = [sys.executable, "-c", _PROGRAM, *map(str, sys.path)]
            # In a session of its own, as Ctrl-C is for the caller to handle.
            process = subprocess.Popen(
                command, stdin=theirs.fileno(), stdout=subprocess.DEVNULL, start_new_session=True
            )
        self._processes.append(process)
        return ours

    def stop(self) -> None:
        """This cancels its calls. Those that are still wanted are made again by a new relay."""
        old, self._input = self._input, None
        if old is not None:
            old.close()

    def after_fork(self) -> None:
        self._lock = threading.Lock()
        self.stop()


_relay = _Relay()

if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_relay.after_fork)


def relayed(
    settings: Settings, how: str, kind: type[Response], rest: Callable[[], Message], session: str
) -> Iterator[Response]:
    """The responses of the method `how` of a Connection: "call" or "stream"."""
    may_restart = True
    while True:
        process = os.getpid()
        try:
            with _relay.open_line() as line:
                line.send((settings, how, kind.__name__, session))
                # After another fork, the line is the parent's.
                while process == os.getpid():
                    reply = line.recv()
                    if reply is True:
                        return
                    if isinstance(reply, Exception):
                        raise reply
                    if reply is None:
                        line.send(rest().SerializeToString())
                    else:
                        may_restart = True
                        yield kind.FromString(reply)
        except Error:
            raise
        except (EOFError, OSError) as error:
            if not may_restart:
                raise UnavailableError(
                    "the Python that makes the calls of this forked process has failed"
                ) from error
            may_restart = False
            _relay.stop()
        except KeyboardInterrupt:
            _relay.stop()
            raise
