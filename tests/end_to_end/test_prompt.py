"""The prompt, in a real pseudo-terminal."""

import pathlib

import pexpect
import pytest
from harness import CLIENT, PAPER, PATIENCE, SLOW_SCRIPT, wait_until

UP = "\x1b[A"


class Terminal:
    def __init__(self, *arguments):
        self.child = pexpect.spawn(
            CLIENT, list(arguments), encoding="utf-8", timeout=PATIENCE, dimensions=(24, 200)
        )
        self.child.delaybeforesend = None
        self.wait()

    def wait(self, prompt="invcong> "):
        self.child.expect_exact(prompt)
        # Keys sent before the editor has the terminal would be echoed and cooked.
        wait_until(lambda: not self.child.getecho())
        return self.child.before

    def enter(self, keys, prompt="\ninvcong> "):
        """What is printed between the typed line and the next prompt."""
        self.child.send(keys + "\r")
        return self.wait(prompt).replace("\r", "").split("\n")[1:]

    def leave(self, keys="quit\r"):
        self.child.send(keys)
        self.child.expect(pexpect.EOF)
        self.child.close()
        return self.child.exitstatus


@pytest.fixture
def terminal(monkeypatch):
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    opened = []
    yield lambda *arguments: opened.append(Terminal(*arguments)) or opened[-1]
    for one in opened:
        one.child.close(force=True)


def test_statements_over_several_lines_and_errors_that_keep_the_prompt(terminal):
    prompt = terminal()
    prompt.enter("S := InverseMonoid((1 2 3 4),", "\n> ")
    assert prompt.enter("(1 2)(3)(4), [4 3 2 1]);") == [
        "<inverse semigroup of size 209 with 16 idempotents in 5 D-classes>"
    ]
    assert prompt.enter("Size(T);")[0] == "\x1b[1m<prompt>:1:6: unknown name 'T'\x1b[0m"
    assert prompt.enter("gap> Size(S);") == ["209"]
    prompt.enter("S.1^−1", "\n> ")
    assert prompt.enter("") == ["(1,4,3,2)"]
    assert prompt.enter("?Size")[-1].startswith("  Example: Size(")
    assert prompt.leave() == 0


def test_no_color(terminal, monkeypatch):
    monkeypatch.setenv("NO_COLOR", "1")
    assert terminal().enter("T;")[0] == "<prompt>:1:1: unknown name 'T'"


def test_history_lasts_from_one_run_to_the_next(terminal):
    first = terminal()
    first.enter("6 * 7;")
    assert first.leave("\x04") == 0
    assert terminal().enter(UP) == ["42"]


def test_functions_and_the_names_of_the_session_are_completed(terminal, server):
    server.lines("--session", "work", "-e", PAPER + "rho_longer := rho;;")
    prompt = terminal("--server", server.address, "--session", "work")
    assert prompt.enter("NrEq\t(rho_\t);") == ["57"]
    prompt.child.send("NrD\x7f\t")
    assert "NrDClasses  NrEquivalenceClasses  NrHClasses  NrIdempotents" in prompt.wait()


def test_a_job_shows_its_progress_and_ctrl_c_cancels_it(terminal, start):
    server = start()
    prompt = terminal("--server", server.address)
    prompt.enter("a := 5;;")
    prompt.child.send(SLOW_SCRIPT + ";\r")
    prompt.child.expect(r"semigroup \[[#-]{20}\] \d+ found")
    prompt.child.sendintr()
    assert "interrupted" in prompt.wait()
    wait_until(lambda: server.metrics()["invcong_workers_busy"] == 0)
    prompt.child.send("half a line")
    prompt.child.expect_exact("half a line")
    prompt.child.sendintr()
    prompt.wait()
    assert prompt.enter("a;") == ["5"]


def test_ctrl_c_ends_a_stream_but_not_the_private_server(terminal):
    prompt = terminal()
    prompt.child.send("Elements(SymmetricInverseMonoid(12));\r")
    prompt.child.expect_exact("(11,12)")
    prompt.child.sendintr()
    prompt.child.expect_exact("interrupted")
    prompt.wait()
    assert prompt.enter("Size(POI(3));") == ["20"]


def test_ctrl_c_ends_a_script_with_130(monkeypatch):
    monkeypatch.setenv("TERM", "xterm")
    pathlib.Path("slow.g").write_text(SLOW_SCRIPT)
    child = pexpect.spawn(CLIENT, ["slow.g"], timeout=PATIENCE)
    child.expect_exact("found")
    child.sendintr()
    child.expect(pexpect.EOF)
    child.close()
    assert child.exitstatus == 130


def test_a_loop_takes_several_lines_and_ctrl_c_keeps_what_it_bound(terminal):
    prompt = terminal("--session", "work")
    for line in ["for i in [1 .. 10^17] do", "", 'if i = 3 then Print(7 * 11 * 13, "\\n"); fi;']:
        prompt.enter(line, "\n> ")
    prompt.child.send("od;\r")
    prompt.child.expect_exact("1001")
    prompt.child.sendintr()
    assert "interrupted" in prompt.wait()
    assert prompt.enter("i >= 3;") == ["true"]
    assert prompt.enter("not last;") == ["false"]
