"""A load balancer on loopback that sends some connections to a machine that is lost."""

import contextlib
import select
import socket
import threading


class Balancer:
    """While `silent` is positive, a new connection gets no answer, and that counts it down. Any
    other is forwarded to the server, once `released` is set."""

    def __init__(self, server_address, silent=0, port=0):
        host, server_port = server_address.rsplit(":", 1)
        self.server = (host, int(server_port))
        self.silent = silent
        self.released = threading.Event()
        self.released.set()
        self.connections = []
        self.listener = socket.create_server(("127.0.0.1", port))
        self.address = f"127.0.0.1:{self.listener.getsockname()[1]}"
        threading.Thread(target=self.accept, daemon=True).start()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.listener.shutdown(socket.SHUT_RDWR)
        self.listener.close()
        self.cut()

    def cut(self):
        """Ends all connections so far."""
        for connection in list(self.connections):
            with contextlib.suppress(OSError):
                connection.shutdown(socket.SHUT_RDWR)

    def accept(self):
        with contextlib.suppress(OSError):
            while True:
                client, _ = self.listener.accept()
                if self.silent > 0:
                    self.silent -= 1
                else:
                    threading.Thread(target=self.forward, args=[client], daemon=True).start()
                self.connections.append(client)

    def forward(self, client):
        self.released.wait()
        with contextlib.suppress(OSError), socket.create_connection(self.server) as server:
            while True:
                for source in select.select([client, server], [], [])[0]:
                    if not (data := source.recv(1 << 16)):
                        return
                    (server if source is client else client).sendall(data)
