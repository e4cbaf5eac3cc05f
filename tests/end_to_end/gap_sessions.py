"""Runs GAP with the package, from a script or on a terminal."""

import os
import re
import shlex

import pexpect
from harness import BUILD, PATIENCE, ROOT, run

LOAD = """
LoadPackage("invcong", false);; SetPrintFormattingStatus("*stdout*", false);;
if INVCONG.WithSemigroups then ValueGlobal("libsemigroups").set_report(false); fi;
"""

# TEST_GAP_ROOTS may name GAP's root folders that hold Semigroups, separated by semicolons.
OTHER_ROOTS = os.environ.get("TEST_GAP_ROOTS", "")


def linked(folder):
    """A root for GAP whose pkg folder has a link to the checkout."""
    (folder / "pkg").mkdir(parents=True)
    (folder / "pkg" / "invcong").symlink_to(ROOT / "client" / "gap")
    return folder


class Gap:
    def __init__(self, root, env=None, **options):
        self.root = root
        self.flags = ["-q", "-A", "-r", "-l", f";{root};{OTHER_ROOTS}".rstrip(";")]
        self.env = env or {**os.environ, "PATH": f"{BUILD / 'bin'}:/usr/bin", "TERM": "dumb"}
        self.options = options

    def run(self, *flags, **options):
        return run(*self.flags, *flags, program="gap", env=self.env, **self.options, **options)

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
        return Terminal(shlex.join(["gap", *self.flags[1:], "-b", "-n", "-x", "1000"]), self.env)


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
