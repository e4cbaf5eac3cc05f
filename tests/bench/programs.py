"""Times scripts in our programs and in GAP."""

import contextlib
import dataclasses
import os
import pathlib
import re
import shlex
import signal
import statistics
import subprocess
import tempfile
import time
from collections.abc import Iterator

ROOT = pathlib.Path(__file__).resolve().parents[2]
BUILD = ROOT / "build"
TOOLS = BUILD / "tests"
WORKLOADS = ROOT / "tests" / "workloads"


@dataclasses.dataclass
class Server:
    address: str
    metrics: str
    pid: int

    def peak_bytes(self) -> int:
        status = pathlib.Path(f"/proc/{self.pid}/status").read_text()
        return 1024 * int(status.split("VmHWM:")[1].split()[0])


@contextlib.contextmanager
def fresh_server(workers: int = 2, build: pathlib.Path = BUILD) -> Iterator[Server]:
    command = [
        str(build / "bin" / "invcongd"),
        "--listen=127.0.0.1:0",
        "--log-level=off",
        "--metrics-listen=127.0.0.1:0",
        f"--workers={workers}",
    ]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout is not None
        try:
            address, metrics = (process.stdout.readline().split()[-1] for _ in range(2))
            yield Server(address, metrics, process.pid)
        finally:
            process.kill()


def run_client(
    server: Server, script: str, build: pathlib.Path = BUILD, cap: float | None = None
) -> tuple[float, list[str]]:
    start = time.perf_counter()
    result = subprocess.run(
        [build / "bin" / "invcong", "--server", server.address],
        input=script,
        stdout=subprocess.PIPE,
        text=True,
        check=True,
        timeout=cap,
    )
    return time.perf_counter() - start, result.stdout.splitlines()


@dataclasses.dataclass
class Timing:
    seconds: float
    peak_bytes: int


def workload(name: str) -> tuple[str, list[str]]:
    return (WORKLOADS / f"{name}.g").read_text(), (WORKLOADS / f"{name}.out").read_text().split()


def ours(script: str, answers: list[str], workers: int = 2, build: pathlib.Path = BUILD) -> Timing:
    """The median wall time of the whole client against a fresh server."""
    times: list[float] = []
    while len(times) < 3 or (len(times) < 15 and sum(times) < 3):
        with fresh_server(workers, build) as server:
            seconds, output = run_client(server, script, build)
            peak = server.peak_bytes()
        if output != answers:
            raise SystemExit(f"wrong answers: {output} and not {answers}")
        times.append(seconds)
    return Timing(statistics.median(times), peak)


def start_up() -> float:
    return ours("", []).seconds


def bare_loop(degree: int) -> Timing:
    """The time that it reports, and the peak memory of its process."""
    command = [str(TOOLS / "bare_loop"), str(degree)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout is not None
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode != 0:
        raise subprocess.CalledProcessError(process.returncode, command)
    return Timing(float(output.split()[0]), 1024 * usage.ru_maxrss)


class GapError(Exception):
    """A script ended in an error."""


class Gap:
    def __init__(self, command: str) -> None:
        self.command = shlex.split(command)

    def run(self, script: str, cap: float, before: str = "") -> tuple[float | None, list[str]]:
        """The seconds after Semigroups has loaded and `before` has run, or None past `cap`; and
        what was printed."""
        text = (
            'LoadPackage("semigroups", false);; libsemigroups.set_report(false);;\n'
            f"SetInfoLevel(InfoSemigroups, 0);; SizeScreen([4096]);; {before}\n"
            'Print("READY\\n\\c");\n'
            f"started := NanosecondsSinceEpoch();;\n{script}\n"
            'Print("NANOSECONDS ", NanosecondsSinceEpoch() - started, "\\n"); QUIT;\n'
        )
        with tempfile.TemporaryFile("w+") as typed:
            typed.write(text)
            typed.seek(0)
            # Unbuffered, so that reading the first line takes nothing more.
            with subprocess.Popen(
                [*self.command, "-q", "--quitonbreak"],
                stdin=typed,
                bufsize=0,
                stdout=subprocess.PIPE,
                env={**os.environ, "TERM": "dumb"},
                start_new_session=True,
            ) as process:
                assert process.stdout is not None
                if not any(b"READY" in line for line in iter(process.stdout.readline, b"")):
                    raise SystemExit("GAP did not load the Semigroups package")
                try:
                    output = process.communicate(timeout=cap)[0].decode()
                except subprocess.TimeoutExpired:
                    return None, []
                finally:
                    if process.poll() is None:
                        os.killpg(process.pid, signal.SIGKILL)
        # Some set-ups of GAP print coloured prompts even when it is asked to be quiet.
        lines = re.sub(r"\x1b\[\d+m|(gap)?> ", "", output).splitlines()
        if not lines or not lines[-1].startswith("NANOSECONDS"):
            raise GapError(lines[-3:])
        return int(lines[-1].split()[1]) / 1e9, lines[:-1]


def only(script: str, *starts: str) -> str:
    """The lines of a workload that start in one of these ways."""
    return "\n".join(line for line in script.splitlines() if line.startswith(starts))


def generic(script: str) -> str:
    """A workload as the peer is quickest at it: by its generic method, and only the classes."""
    return only(script, "S :=", "rho :=", "NrEq").replace(
        "SemigroupCongruence(", "SemigroupCongruenceByGeneratingPairs("
    )
