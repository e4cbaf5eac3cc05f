"""Connections that get no answer, servers that are too old, and forks."""

import concurrent.futures
import contextlib
import socket
import threading

import grpc
import invcong
import pytest
from harness import PATIENCE, free_port, pb, wait_until
from invcong._server.settings import read_settings
from samples import python


class Balancer:
    """Passes connections on to a server, but leaves the next `silent` ones without an answer."""

    def __init__(self, server, silent):
        self.silent = silent
        self.ignored = []
        self._passed = []
        self._server = server and ("127.0.0.1", int(server.address.rpartition(":")[2]))
        self._listener = socket.create_server(("127.0.0.1", 0))
        self.address = f"127.0.0.1:{self._listener.getsockname()[1]}"
        threading.Thread(target=self._accept, daemon=True).start()

    def _accept(self):
        with contextlib.suppress(OSError):
            while True:
                near, _ = self._listener.accept()
                if self.silent > 0:
                    self.silent -= 1
                    self.ignored.append(near)
                    continue
                far = socket.create_connection(self._server)
                self._passed += [near, far]
                for ends in [(near, far), (far, near)]:
                    threading.Thread(target=self._copy, args=ends, daemon=True).start()

    @staticmethod
    def _copy(source, target):
        with contextlib.suppress(OSError):
            while data := source.recv(1 << 16):
                target.sendall(data)

    def cut(self):
        for end in self._passed:
            with contextlib.suppress(OSError):
                end.shutdown(socket.SHUT_RDWR)

    def close(self):
        self.cut()
        self._listener.shutdown(socket.SHUT_RDWR)
        for end in [self._listener, *self._passed, *self.ignored]:
            end.close()


@contextlib.contextmanager
def stand_in(address, answer):
    """A gRPC server whose every method is `answer`. It stands for a proxy, or another release."""

    class Handler(grpc.GenericRpcHandler):
        def service(self, details):
            return answer and grpc.unary_unary_rpc_method_handler(lambda _, call: answer(call))

    with concurrent.futures.ThreadPoolExecutor(2) as threads:
        made = grpc.server(threads, [Handler()])
        made.add_insecure_port(address)
        made.start()
        try:
            yield
        finally:
            made.stop(0).wait()


def test_an_attempt_without_an_answer_is_joined_by_another(server, monkeypatch, caplog):
    # No attempt ends by itself within this test.
    monkeypatch.setenv("INVCONG_SILENCE_SECONDS", "100000")
    with contextlib.closing(Balancer(server, silent=2)) as balancer:
        with invcong.connect(balancer.address):
            assert len(balancer.ignored) == 2
            assert f"waiting for the server at {balancer.address}" in caplog.text
            T = invcong.SymmetricInverseMonoid(8)
            members = iter(T)
            next(members)
            balancer.silent = 1
            balancer.cut()
            assert sum(1 for _ in members) == T.size - 1 and len(balancer.ignored) == 3
            # Also when gRPC has seen the connection go while nothing was being asked.
            balancer.silent = 1
            balancer.cut()
            wait_until(lambda: not T._link.connection._channel.is_connected)
            assert T.congruences.size > 0 and len(balancer.ignored) == 4


def test_unanswered_attempts_do_not_prolong_the_wait(server, monkeypatch):
    monkeypatch.setenv("INVCONG_SILENCE_SECONDS", "100000")
    with contextlib.closing(Balancer(server, silent=0)) as balancer:
        with invcong.connect(balancer.address, retry_seconds=3):
            balancer.silent = 1000
            balancer.cut()
            with pytest.raises(invcong.UnavailableError, match="lost the server"):
                invcong.POI(3)
            # They are 2 s apart.
            assert 1 <= len(balancer.ignored) <= 3


def test_a_listener_that_never_answers_is_given_up(monkeypatch):
    monkeypatch.setenv("INVCONG_SILENCE_SECONDS", "1")
    with contextlib.closing(Balancer(None, silent=1000)) as balancer:
        with pytest.raises(invcong.UnavailableError, match="cannot reach the server"):
            invcong.connect(balancer.address, retry_seconds=0)
        with pytest.raises(invcong.DeadlineExceededError):
            invcong.connect(balancer.address, timeout=0.2)
    assert read_settings("localhost:1").retry_seconds == 120


@pytest.mark.parametrize("how", ["argument", "variable"])
def test_a_refused_first_connection_is_tried_again_on_request(how, start, monkeypatch):
    address = f"127.0.0.1:{free_port()}"
    with pytest.raises(invcong.UnavailableError, match=f"cannot reach the server at {address}"):
        invcong.connect(address)
    options = {"retry_seconds": PATIENCE} if how == "argument" else {}
    if how == "variable":
        monkeypatch.setenv("INVCONG_RETRY_SECONDS", str(PATIENCE))
    with concurrent.futures.ThreadPoolExecutor(1) as thread:
        connecting = thread.submit(invcong.connect, address, **options)
        assert not concurrent.futures.wait([connecting], 0.3).done
        start(listen=address)
        with connecting.result():
            assert invcong.POI(3).size == 20


def test_the_first_call_waits_for_a_proxy_to_have_a_replica(start):
    address, asked = f"127.0.0.1:{free_port()}", []

    def no_replica(call):
        asked.append(call)
        call.abort(grpc.StatusCode.UNAVAILABLE, "no replica")

    with concurrent.futures.ThreadPoolExecutor(1) as thread:
        with stand_in(address, no_replica):
            connecting = thread.submit(invcong.connect, address)
            wait_until(lambda: len(asked) > 2 or connecting.done())
        start(listen=address)
        with connecting.result():
            assert invcong.POI(3).size == 20


def without_abilities(call):
    return pb.GetServerInfoResponse(abilities=[pb.ABILITY_COMPARE_SETS]).SerializeToString()


@pytest.mark.parametrize("answer", [None, without_abilities])
def test_a_server_that_is_too_old_is_named_as_such(answer):
    address = f"127.0.0.1:{free_port()}"
    with stand_in(address, answer):
        with pytest.raises(invcong.UnimplementedError, match=f"{address} is too old for version"):
            invcong.connect(address)


FORKS = """
import itertools, multiprocessing, os, threading, invcong
S = invcong.SymmetricInverseMonoid(8)
def size(n):
    return invcong.POI(n).size
def sweep():
    with multiprocessing.get_context("fork").Pool(2) as pool:
        return pool.map(size, [4, 5])
"""
PROGRAMS = {
    "both processes read on": """
members = iter(S)
first = list(itertools.islice(members, 5))
child = os.fork()
count = len(first) + sum(1 for _ in members)
if child == 0:
    raise SystemExit(count != S.size)
assert count == S.size and os.waitpid(child, 0)[1] == 0
""",
    "in each turn of a loop": """
read = [(x, sweep()) for x in itertools.islice(S, 0, 400_000, 200_000)]
assert read == [(x, [70, 252]) for x in S[:400_000:200_000]]
""",
    "errors, and a fork of a fork": """
def in_child(act):
    child = os.fork()
    if child == 0:
        os._exit(not act())
    return os.waitpid(child, 0)[1] == 0
def is_refused():
    try:
        S.ideal("(9)")
    except invcong.InvalidArgumentError as error:
        return error.reason == "NOT_A_MEMBER"
def reads_on():
    members = iter(S[:200_000])
    next(members)
    def rest():
        return sum(1 for _ in members) == 199_999
    with invcong.connect():
        return in_child(rest) and rest() and size(4) == 70
assert in_child(is_refused) and in_child(reads_on)
""",
    "while another thread asks": """
done, answers = threading.Event(), set()
def ask():
    while not done.is_set():
        answers.add((S.is_clifford, len(list(S[:3000]))))
thread = threading.Thread(target=ask)
thread.start()
try:
    assert all(sweep() == [70, 252] for _ in range(2))
finally:
    done.set()
thread.join()
assert answers == {(False, 3000)}
""",
}


@pytest.mark.parametrize(
    "name, setting", [*((name, None) for name in PROGRAMS), ("in each turn of a loop", "0")]
)
def test_a_fork_with_a_stream_open(name, setting, monkeypatch):
    monkeypatch.delenv("GRPC_ENABLE_FORK_SUPPORT", raising=False)
    if setting:
        monkeypatch.setenv("GRPC_ENABLE_FORK_SUPPORT", setting)
    result = python(FORKS + PROGRAMS[name])
    assert (result.returncode, result.stderr) == (0, "")
