"""A client and a server that talk directly, when one of them hangs or pauses.

A sleep here is the length of a fault. Nothing is required to happen within it.
"""

import concurrent.futures
import os
import pathlib
import shutil
import signal
import socket
import subprocess
import threading
import time

import grpc
import pytest
from harness import CLIENT, PATIENCE, SERVER, SLOW_SCRIPT, children, run, slow, stopped, wait_until

BUSY = "invcong_workers_busy"
PIPES = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}


def error_of(client):
    _, errors = client.communicate(timeout=PATIENCE)
    assert client.returncode == 1
    return errors


def test_a_server_that_hangs_is_given_up(start, spawn, monkeypatch):
    monkeypatch.setenv("INVCONG_SILENCE_SECONDS", "3")
    server = start()
    command = [CLIENT, f"--server={server.address}", "--retry-seconds=1", "-e"]
    waiter = spawn(*command, SLOW_SCRIPT, **PIPES)
    reader = spawn(*command, "Elements(SymmetricInverseMonoid(12), 10^9);", **PIPES)
    reader.stdout.readline()
    wait_until(lambda: server.metrics()[BUSY])
    with stopped(server.process.pid):
        newcomer = spawn(*command, "1", **PIPES)
        assert "lost the server" in error_of(reader)
        assert "lost the server" in error_of(waiter)
        assert "cannot reach the server" in error_of(newcomer)


def test_servers_that_accept_and_never_answer_are_given_up(spawn, monkeypatch):
    monkeypatch.setenv("INVCONG_SILENCE_SECONDS", "1")
    done = threading.Event()

    class Deaf(grpc.GenericRpcHandler):
        def service(self, details):
            return grpc.unary_unary_rpc_method_handler(lambda *_: done.wait())

    deaf = grpc.server(concurrent.futures.ThreadPoolExecutor(4), [Deaf()])
    port = deaf.add_insecure_port("127.0.0.1:0")
    deaf.start()
    try:
        with socket.create_server(("127.0.0.1", 0)) as mute:
            clients = [
                spawn(CLIENT, f"--server=127.0.0.1:{one}", "--retry-seconds=0", "-e", "1", **PIPES)
                for one in [port, mute.getsockname()[1]]
            ]
            assert all("cannot reach the server" in error_of(client) for client in clients)
    finally:
        done.set()
        deaf.stop(0)


def test_each_loss_of_a_working_server_has_its_own_retry_seconds(start, spawn):
    # The next server is ready before the last is killed, as behind a proxy.
    servers = [start("--data-dir=data", listen=f"unix:{os.getcwd()}/{i}") for i in range(3)]

    def point_at(number):
        os.symlink(str(number), "next")
        os.rename("next", "current")

    point_at(0)
    address = f"--server=unix:{os.getcwd()}/current"
    client = spawn(CLIENT, address, "--retry-seconds=2", "-e", SLOW_SCRIPT)
    for number, server in enumerate(servers):
        wait_until(lambda: server.metrics()[BUSY] or client.poll() is not None)
        assert client.poll() is None
        if number < 2:
            time.sleep(2.5 * number)
            point_at(number + 1)
            server.kill()


@pytest.mark.parametrize("listen", ["127.0.0.1:0", "unix:socket"])
def test_a_client_that_hangs_loses_its_job_and_its_stream(listen, start, spawn, monkeypatch):
    monkeypatch.setenv("INVCONGD_SILENCE_SECONDS", "3")
    server = start(listen=listen)
    command = [CLIENT, f"--server={server.address}", "-e"]
    waiter = spawn(*command, SLOW_SCRIPT)
    wait_until(lambda: server.metrics()[BUSY])
    reader = spawn(*command, "Elements(SymmetricInverseMonoid(12), 10^9);", **PIPES)
    reader.stdout.readline()
    with stopped(waiter.pid), stopped(reader.pid):
        wait_until(lambda: not server.metrics()[BUSY])
        wait_until(lambda: not server.metrics()["invcong_streams_open"])


def test_a_server_does_not_hold_its_own_pause_against_a_client(start, monkeypatch):
    monkeypatch.setenv("INVCONGD_SILENCE_SECONDS", "4")
    server = start()
    call = server.api().DefineSemigroup(definition=slow(), future=True)
    wait_until(lambda: server.metrics()[BUSY])
    with stopped(server.process.pid):
        time.sleep(5)
    time.sleep(2)
    assert not call.done()
    call.cancel()


def with_server(script):
    """A copy of the client, beside which a script stands in for the server."""
    shutil.copy(CLIENT, "invcong")
    pathlib.Path("invcongd").write_text(f"#!/bin/sh\n{script}\n")
    os.chmod("invcongd", 0o755)
    return "./invcong"


def test_a_private_server_that_hangs_as_it_starts_is_killed(spawn, monkeypatch):
    program = with_server("printf listening; exec sleep 1000")
    interrupted = spawn(program, "-e", "1", **PIPES)
    monkeypatch.setenv("INVCONG_SILENCE_SECONDS", "1")
    client = spawn(program, "-e", "1", **PIPES)
    wait_until(lambda: children(interrupted.pid))
    interrupted.send_signal(signal.SIGINT)
    assert interrupted.wait(PATIENCE) == 128 + signal.SIGINT
    assert "did not start: it hangs" in error_of(client)


def test_a_private_server_that_hangs_as_it_ends_is_killed(spawn):
    client = spawn(with_server(f'"{SERVER}" "$@"; exec sleep 1000'), "-e", "1", **PIPES)
    assert client.communicate(timeout=PATIENCE) == ("1\n", "") and client.returncode == 0


@pytest.mark.parametrize("size", [1, 8_000_000])
def test_a_private_server_that_hangs_in_a_call_is_killed(size, spawn, monkeypatch):
    monkeypatch.setenv("INVCONG_SILENCE_SECONDS", "3")
    # The client waits at the full pipe until its server has been stopped.
    pathlib.Path("script.g").write_text(f'"{"y" * 200_000}"; a := "{"x" * size}";;')
    client = spawn(CLIENT, "--session=work", "script.g", **PIPES)
    os.read(client.stdout.fileno(), 1)
    [server] = children(client.pid)
    with stopped(server):
        assert "lost the server" in error_of(client)
        assert not os.path.exists(f"/proc/{server}")


@pytest.mark.parametrize("program", [CLIENT, SERVER], ids=os.path.basename)
def test_a_silence_limit_must_be_a_number(program, monkeypatch):
    variable = f"{os.path.basename(program).upper()}_SILENCE_SECONDS"
    monkeypatch.setenv(variable, "soon")
    result = run("--listen=127.0.0.1:0" if program == SERVER else "-e1", program=program)
    setting = "--silence-seconds" if program == SERVER else variable
    assert result.returncode != 0 and f"{setting}: " in result.stderr and "soon" in result.stderr
