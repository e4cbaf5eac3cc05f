"""Long work: progress, Ctrl-C, timeouts, jobs, and servers that go away."""

import itertools
import os
import pathlib
import signal
import subprocess
import sys

import invcong
import pexpect
import pytest
from cluster import Cluster
from databases import postgres_fixture  # noqa: F401
from harness import PATIENCE, free_port, pb, stopped, wait_until
from samples import python, slow

HERE = str(pathlib.Path(__file__).parent)


def running(api):
    return api.jobs(pb.Job.STATE_RUNNING)


def test_a_terminal_shows_progress_and_ctrl_c_cancels_the_job(server):
    api = server.api("typing")
    code = f"""
import sys; sys.path.append({HERE!r})
import invcong, samples
invcong.connect({server.address!r}, session="typing")
try:
    samples.slow()
except KeyboardInterrupt:
    print("interrupted", invcong.POI(3).size)
input()
"""
    environment = {**os.environ, "TERM": "xterm"}
    with pexpect.spawn(sys.executable, ["-c", code], timeout=PATIENCE, env=environment) as child:
        child.expect(r"\r\w+: .* MiB, [\d.]+ s")
        assert running(api)
        child.sendintr()
        child.expect(r"\r +\rinterrupted 20")
        wait_until(lambda: not running(api))


def test_progress_goes_to_a_function_and_a_timeout_ends_the_work(server):
    seen = []
    api = server.api("timed")

    def note(status):
        seen.append(status)
        if status is not None:
            api.CancelJob(job=status.id)

    with invcong.connect(server.address, session="timed", progress=note):
        with pytest.raises(invcong.CancelledError):
            slow()
    assert seen[0].description == "semigroup" and seen[-1] is None
    with invcong.connect(server.address, session="timed", timeout=3):
        with pytest.raises(TimeoutError) as caught:
            slow()
        assert isinstance(caught.value, invcong.DeadlineExceededError)
        wait_until(lambda: not running(api))


def test_jobs(server):
    with invcong.connect(server.address, session="jobs") as work:
        S = work.submit("S", invcong.SymmetricInverseMonoid, 4).result()
        rho = work.submit("rho", S.congruence, [("(1)(2)(3)", "(1 2 3)")]).result()
        assert work.submit("Q", lambda: S / rho).result().size == 57
        bad = work.submit("bad", invcong.Semigroup, "[1 2]")
        with pytest.raises(invcong.InvalidArgumentError, match="inverse") as caught:
            bad.result()
        assert caught.value.reason == "NOT_INVERSE"
        assert bad.status().state == "failed" and not work.submit("G", slow).done()
    with invcong.connect(server.address, session="jobs") as work:
        (job,) = [job for job in work.jobs() if not job.done()]
        assert next(job.watch()).state in ("queued", "running") and job.status().detached
        job.cancel()
        with pytest.raises(invcong.CancelledError):
            job.result()
        assert list(work) == ["Q", "S", "rho"]


def test_a_stream_resumes_on_the_other_replica(postgres, start, spawn, monkeypatch):
    cluster = Cluster(postgres.new_database(), start, spawn, monkeypatch)
    with invcong.connect(session="work", retry_seconds=PATIENCE):
        part = invcong.SymmetricInverseMonoid(16)[10**6 : 4 * 10**6]
        members = iter(part)
        first = list(itertools.islice(members, 1000))
        (serving,) = cluster.having("invcong_elements_streamed_total")
        assert serving.metrics()["invcong_elements_streamed_total"] < part.size
        serving.kill()
        whole = itertools.chain(first, members)
        assert all(a == b for a, b in itertools.zip_longest(whole, part))


def test_a_stream_whose_reader_was_away_resumes(start):
    server = start("--stall-seconds=1")
    with invcong.connect(server.address):
        members = iter(invcong.SymmetricInverseMonoid(8))
        next(members)
        wait_until(lambda: any("ListElements" in name for name in server.metrics()))
        assert sum(1 for _ in members) == 1441728


def test_a_server_that_restarts_is_waited_for_and_one_that_is_not_there_is_not(start):
    address = f"127.0.0.1:{free_port()}"
    with pytest.raises(ConnectionError, match=f"cannot reach the server at {address}"):
        invcong.connect(address)
    first = start(listen=address)
    with invcong.connect(address, retry_seconds=PATIENCE):
        S = invcong.POI(4)
        first.kill()
        second = start(listen=address)
        assert S.congruences.size == 5
    with invcong.connect(address, retry_seconds=0):
        second.kill()
        with pytest.raises(invcong.UnavailableError, match="lost the server"):
            invcong.POI(4)


def test_a_server_that_hangs_is_given_up(start, monkeypatch):
    server = start()
    with invcong.connect(server.address):
        pass
    monkeypatch.setenv("INVCONG_SILENCE_SECONDS", "3")
    with invcong.connect(server.address, retry_seconds=0), stopped(server.process.pid):
        with pytest.raises(invcong.UnavailableError, match="lost the server"):
            invcong.POI(4)


PRIVATE = """
import os, pathlib, invcong
S = invcong.POI(4)
def server():
    return int(pathlib.Path(f"/proc/self/task/{os.getpid()}/children").read_text().split()[0])
"""


def has_ended(pid):
    try:
        return pathlib.Path(f"/proc/{pid}/stat").read_text().split()[2] == "Z"
    except OSError:
        return True


@pytest.mark.parametrize("ending", ["", "os.kill(os.getpid(), 9)"])
def test_the_private_server_ends_with_python(ending):
    result = python(
        f"{PRIVATE}print(server(), invcong.current_session().address, flush=True)\n{ending}"
    )
    pid, address = result.stdout.split()
    assert result.stderr == ""
    wait_until(lambda: has_ended(pid))
    assert not os.path.exists(os.path.dirname(address.removeprefix("unix:")))


def test_the_private_server_survives_ctrl_c_and_is_replaced_if_it_dies(spawn):
    code = f"""{PRIVATE}
import signal, time
first = server()
try:
    os.killpg(0, signal.SIGINT); time.sleep(100)
except KeyboardInterrupt:
    print(S.congruences.size, server() == first)
os.kill(first, 9)
print(S.minimal_congruences.size, server() == first)
"""
    child = spawn(
        sys.executable,
        "-c",
        code,
        stdout=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    assert child.communicate(timeout=PATIENCE)[0].split() == [b"5", b"True", b"1", b"False"]


def test_a_server_that_is_missing_or_does_not_start(monkeypatch):
    monkeypatch.setenv("INVCONGD_WORKERS", "many")
    with pytest.raises(invcong.UnavailableError, match="did not start: .*workers"):
        invcong.POI(3)
    monkeypatch.setenv("PATH", "")
    with pytest.raises(invcong.ServerNotInstalledError, match="scripts/run.*INVCONG_SERVER"):
        invcong.POI(3)


def test_a_sweep_in_forked_processes():
    code = f"""{PRIVATE}
import multiprocessing
def count(n):
    return invcong.POI(n).congruences.size + S.size
with multiprocessing.get_context("fork").Pool(2) as pool:
    print(pool.map(count, range(3, 7)), count(7))
"""
    assert python(code).stdout == "[74, 75, 76, 77] 78\n"


def test_ctrl_c_at_any_moment_leaves_the_session_working():
    code = f"""{PRIVATE}
import random, signal
signal.signal(signal.SIGALRM, signal.default_int_handler)
rng = random.Random(1)
for _ in range(30):
    try:
        signal.setitimer(signal.ITIMER_REAL, rng.uniform(0.005, 0.03))
        while True:
            S.is_clifford
    except KeyboardInterrupt:
        print(len(list(S[:2])))
"""
    assert python(code).stdout.split() == ["2"] * 30
