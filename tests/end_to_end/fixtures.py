"""The fixtures that the tests of the programs share with those of the Python library."""

import ast
import contextlib
import os
import subprocess

import harness
import pytest


@pytest.fixture(autouse=True)
def own_home(tmp_path, monkeypatch):
    """No test sees the user's settings, sessions or history, or writes into the checkout."""
    for name in list(os.environ):
        if name.startswith(("INVCONG", "XDG_")) or name == "NO_COLOR":
            monkeypatch.delenv(name)
    monkeypatch.setenv("TEST_REAL_HOME", os.path.expanduser("~"))
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def start():
    """start(flag, ...) gives a server that is stopped after the test."""
    with contextlib.ExitStack() as stack:

        def start_server(*flags, **options):
            started = harness.Server(*flags, **options)
            stack.callback(started.stop)
            return started

        yield start_server


@pytest.fixture(scope="module")
def server():
    """One server for the tests of a file that need nothing special of it."""
    shared = harness.Server()
    yield shared
    shared.stop()


@pytest.fixture
def spawn():
    """spawn(command, ...) gives a process that does not outlive the test."""
    with contextlib.ExitStack() as stack:

        def spawn_process(*command, **options):
            process = stack.enter_context(subprocess.Popen(list(map(str, command)), **options))
            stack.callback(process.kill)
            return process

        yield spawn_process


@pytest.fixture
def link(spawn):
    """link(address) starts `invcong --gap-link`, and gives a function that makes one call through
    it. That returns the reply without its number; the responses of a success are left as text."""

    def start_link(address):
        command = [harness.CLIENT, "--gap-link", "1", "0", "1", "--server", address]
        process = spawn(*command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)

        def call(method, request=""):
            print(f"#1 {method} {request} ;", file=process.stdin, flush=True)
            while (reply := process.stdout.readline()).startswith('[1,"WAIT",'):
                pass
            return ["OK", reply] if reply.startswith('[1,"OK",') else ast.literal_eval(reply)[1:]

        call("Start")
        return call

    return start_link
