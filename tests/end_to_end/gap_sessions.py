"""Runs GAP with the package, from a script or on a terminal.

There are two GAPs: Debian's, which has no Semigroups, and the one with Semigroups that
scripts/setup-semigroups installs.
"""

import os
import re
import shlex

import pexpect
import pytest
from harness import BUILD, PATIENCE, ROOT, run

LOAD = """
LoadPackage("invcong", false);; SetPrintFormattingStatus("*stdout*", false);;
if INVCONG.WithSemigroups then ValueGlobal("libsemigroups").set_report(false); fi;
"""


def semigroups_home():
    """The folder with the program `gap` and its `pkg`. Without one the test is skipped, or in CI
    it fails. TEST_SEMIGROUPS_GAP may name another such folder, such as that of a built GAP."""
    installed = next(ROOT.glob("build-gap/lib/python*/site-packages/gap"), "")
    home = os.environ.get("TEST_SEMIGROUPS_GAP", str(installed))
    if not home or not os.path.exists(f"{home}/gap"):
        stop = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
        stop("there is no GAP with Semigroups: run scripts/setup-semigroups")
    return home


def linked(folder):
    """A root for GAP whose pkg folder has a link to the checkout."""
    (folder / "pkg").mkdir(parents=True)
    (folder / "pkg" / "invcong").symlink_to(ROOT / "client" / "gap")
    return folder


class Gap:
    """`root` has the package in its pkg folder. The command is `program` with `flags`."""

    def __init__(self, root, env=None, semigroups=False, **options):
        home = semigroups_home() if semigroups else ""
        self.root = root
        self.semigroups = semigroups
        self.program = os.path.join(home, "gap")
        self.flags = ["-q", "-A", "-r", "-l", f"{home};{root}"]
        self.env = env or {**os.environ, "PATH": f"{BUILD / 'bin'}:/usr/bin", "TERM": "dumb"}
        self.options = options

    def run(self, *flags, **options):
        options.update(self.options)
        return run(*self.flags, *flags, program=self.program, env=self.env, **options)

    def lines(self, script):
        """What a script prints. It must raise no error."""
        result = self.run("--quitonbreak", input=f"{LOAD}{script}\n")
        assert (result.returncode, result.stderr) == (0, ""), result.stdout
        return result.stdout.splitlines()

    def assert_tests_pass(self):
        result = self.run("--quitonbreak", self.root / "pkg/invcong/tst/testall.g")
        assert (result.returncode, result.stderr) == (0, ""), result.stdout
        assert result.stdout.count("testing: ") >= 12
        assert re.search(r"\n[1-9]\d+ examples of the manual", result.stdout)
        assert "Diff in" not in result.stdout

    def on_terminal(self):
        command = [self.program, *self.flags[1:], "-b", "-n", "-x", "1000"]
        return Terminal(shlex.join(command), self.env)


class Terminal:
    def __init__(self, command, env):
        self.process = pexpect.spawn(
            command, env=env, encoding="utf-8", timeout=PATIENCE, echo=False
        )
        self.process.delaybeforesend = None
        self.process.expect("gap> ")
        self.ask(LOAD.replace("\n", " "))

    def send(self, text):
        self.process.sendline(text)

    def until(self, pattern):
        self.process.expect(pattern)
        return re.sub(r"\x1b\[[\d;]*m", "", self.process.before).strip()

    def ask(self, text, prompt="gap> "):
        """What GAP prints before it next shows that prompt."""
        self.send(text)
        return self.until(prompt)
