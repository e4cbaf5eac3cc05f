"""The program that makes the calls of a forked process. See relay.py."""

import contextlib
import multiprocessing.connection
import os
import socket
import threading
from typing import Any

from invcong._errors import Error
from invcong._server.connection import Connection
from invcong._server.settings import Settings
from invcong.v1 import invcong_pb2


def _serve(line: multiprocessing.connection.Connection, made: dict[Settings, Connection]) -> None:
    # The caller closes the line when it leaves a stream.
    with contextlib.suppress(EOFError, OSError), line:
        settings, how, name, session = line.recv()
        connection = made.get(settings) or made.setdefault(settings, Connection(settings, None))
        kind = getattr(invcong_pb2, name)
        request = getattr(invcong_pb2, name.removesuffix("Response") + "Request")

        def rest() -> Any:
            line.send(None)
            return request.FromString(line.recv())

        try:
            if how == "call":
                line.send(connection.call(kind, rest(), session).SerializeToString())
            else:
                for response in connection.stream(kind, rest, session):
                    line.send(response.SerializeToString())
        except Error as error:
            line.send(error)
        else:
            line.send(True)


def main() -> None:
    caller = socket.socket(fileno=0)
    caller.setblocking(True)
    made: dict[Settings, Connection] = {}
    while descriptors := socket.recv_fds(caller, 1, 1)[1]:
        os.set_blocking(descriptors[0], True)
        line = multiprocessing.connection.Connection(descriptors[0])
        threading.Thread(target=_serve, args=(line, made), daemon=True).start()
    # Without waiting for the calls, which the server then cancels.
    os._exit(0)
