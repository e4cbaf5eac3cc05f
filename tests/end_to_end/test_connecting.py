"""The command line and the GAP link, when attempts to connect are refused or get no answer."""

import os
import subprocess

import pytest
from balancer import Balancer
from harness import CLIENT, PATIENCE, free_port, lines, run, wait_until

PIPES = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
SIZE = "Size(SymmetricInverseMonoid(3));"


@pytest.fixture
def attempts_never_time_out(monkeypatch):
    """So a client gets through only if it makes a new attempt while the old one is still open."""
    monkeypatch.setenv("INVCONG_SILENCE_SECONDS", str(10 * PATIENCE))


def test_a_silent_first_attempt_is_joined_and_the_user_told(server, spawn, attempts_never_time_out):
    with Balancer(server.address, silent=2) as balancer:
        client = spawn(CLIENT, "--server", balancer.address, "-e", SIZE, **PIPES)
        output, errors = client.communicate(timeout=PATIENCE)
    assert (client.returncode, output) == (0, "34\n")
    [notice] = errors.splitlines()
    assert f"waiting for the server at {balancer.address}" in notice


def test_an_attempt_that_is_only_slow_is_kept(server, spawn, attempts_never_time_out):
    with Balancer(server.address) as balancer:
        balancer.released.clear()
        client = spawn(CLIENT, "--server", balancer.address, "-e", SIZE, **PIPES)
        wait_until(lambda: balancer.connections)
        balancer.silent = 1000
        wait_until(lambda: len(balancer.connections) > 1)
        balancer.released.set()
        assert client.communicate(timeout=PATIENCE)[0] == "34\n"


def test_a_first_attempt_that_times_out_is_not_the_last(server, monkeypatch):
    monkeypatch.setenv("INVCONG_SILENCE_SECONDS", "1")
    with Balancer(server.address, silent=1) as balancer:
        assert run("--server", balancer.address, "-e", SIZE).stdout == "34\n"


def test_a_stream_goes_on_past_a_silent_attempt(server, spawn, attempts_never_time_out):
    # It is too long for the buffers on its way, so the cut falls inside it.
    script = "Elements(SymmetricInverseMonoid(12), 1000000);"
    with Balancer(server.address) as balancer:
        client = spawn(CLIENT, "--server", balancer.address, "-e", script, stdout=subprocess.PIPE)
        first = os.read(client.stdout.fileno(), 1)
        balancer.silent = 1
        balancer.cut()
        elements = (first + client.communicate(timeout=PATIENCE)[0]).splitlines()
        assert (client.returncode, balancer.silent) == (0, 0)
    assert len(elements) == len(set(elements)) == 1_000_000


def test_the_gap_link_joins_a_silent_attempt(server, link, attempts_never_time_out):
    with Balancer(server.address, silent=1) as balancer:
        assert link(balancer.address)("ListSessions")[0] == "OK"


@pytest.mark.parametrize("by_variable", [False, True])
def test_a_refused_first_attempt_is_repeated_only_on_request(
    by_variable, server, spawn, monkeypatch
):
    port = free_port()
    command = [f"--server=127.0.0.1:{port}", "-e", SIZE]
    refused = run(*command)
    assert refused.returncode == 1 and "cannot reach" in refused.stderr
    assert "waiting" not in refused.stderr
    if by_variable:
        monkeypatch.setenv("INVCONG_RETRY_SECONDS", str(PATIENCE))
    else:
        command.append(f"--retry-seconds={PATIENCE}")
    client = spawn(CLIENT, *command, **PIPES)
    assert "waiting for the server" in client.stderr.readline()
    with Balancer(server.address, port=port):
        assert client.communicate(timeout=PATIENCE)[0] == "34\n"


def test_the_default_outlasts_the_loss_of_a_node():
    assert any("--retry-seconds" in line and "120" in line for line in lines("--help"))
