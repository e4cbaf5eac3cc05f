"""How the proxy finds its replicas by name, with a name server of the test's own on loopback."""

import os
import pathlib
import shutil
import socketserver
import struct
import subprocess
import threading

import pytest
from cluster import listening, tls_flags
from databases import retried
from harness import ROOT, Api, Code, failure, free_port, lines, wait_until

# The C library's way of looking up a name, while no name server answers.
HANGING_LOOKUP = """
#include <unistd.h>
int getaddrinfo(void) { for (;;) pause(); }
void* gethostbyname(void) { for (;;) pause(); }
"""


class Question(socketserver.BaseRequestHandler):
    """Every name has the address 127.0.0.1, and no other record (RFC 1035, section 4.1)."""

    def handle(self):
        query, channel = self.request
        end_of_name = query.index(0, 12) + 1
        wants_address = struct.unpack_from("!H", query, end_of_name) == (1,)
        reply = query[:2] + struct.pack("!5H", 0x8180, 1, wants_address, 0, 0)
        reply += query[12:end_of_name] + struct.pack("!4s", query[end_of_name:])
        if wants_address:
            reply += struct.pack("!3HIH4B", 0xC00C, 1, 1, 5, 4, 127, 0, 0, 1)
        if self.server.answers:
            channel.sendto(reply, self.client_address)


@pytest.fixture
def name_server():
    with socketserver.UDPServer(("127.0.0.1", 0), Question) as names:
        names.answers = False
        threading.Thread(target=names.serve_forever, daemon=True).start()
        yield names
        names.shutdown()


def test_a_proxy_listens_while_names_cannot_be_looked_up(name_server, start, spawn):
    lines("localhost", "secrets", program=ROOT / "deploy" / "make-secrets")
    replica = start(*tls_flags("secrets")).address.replace("127.0.0.1", "replica.invalid")
    shipped = (ROOT / "deploy" / "haproxy.cfg").read_text()
    assert "parse-resolv-conf" in shipped
    own = "nameserver own {}:{}".format(*name_server.server_address)
    pathlib.Path("haproxy.cfg").write_text(shipped.replace("parse-resolv-conf", own))
    shutil.copy(ROOT / "deploy" / "haproxy.cfg.lua", ".")
    compiler = ["cc", "-shared", "-fPIC", "-xc", "-o", "lookup.so", "-"]
    subprocess.run(compiler, input=HANGING_LOOKUP, text=True, check=True)
    port = free_port()
    settings = {
        "LD_PRELOAD": os.path.abspath("lookup.so"),
        "PROXY_LISTEN": f"127.0.0.1:{port}",
        **dict.fromkeys(["PROXY_PEM", "REPLICA_CA"], "secrets/proxy.pem"),
        **dict.fromkeys(["REPLICA_1", "REPLICA_2"], replica),
    }
    proxy = spawn("/usr/sbin/haproxy", "-db", "-f", "haproxy.cfg", env=settings)
    wait_until(lambda: proxy.poll() is not None or listening(port))
    api = Api(f"127.0.0.1:{port}", certificate="secrets/server.crt")
    assert failure(api.ListSessions)[0] == Code.UNAVAILABLE
    name_server.answers = True
    assert retried(api.open, "work").define_paper().num_classes == "57"
