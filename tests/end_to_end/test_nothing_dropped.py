"""The command line reports nothing as done that it has dropped."""

import fcntl
import os
import subprocess

import pytest
from harness import CLIENT, PATIENCE, run


@pytest.mark.parametrize(
    "scripts", [[""], ["# S := POI(3);"], ["quit; S := POI(3);"], ["quit;", "S := POI(3);"]]
)
def test_detach_fails_if_it_starts_no_job(scripts, server):
    texts = [word for script in scripts for word in ["-e", script]]
    result = server.run("--session", "idle", "--detach", *texts)
    assert (result.returncode, result.stdout) == (1, "")
    assert "--detach" in result.stderr


def test_detach_binds_nothing_that_an_argument_defines(server):
    script = "S := POI(2);; T := InverseSemigroup(CongruencesOfSemigroup(S));"
    assert server.run("--session", "inner", "--detach", "-e", script).returncode == 1
    assert not server.api("inner").ListJobs().jobs


@pytest.mark.parametrize("redirection", [">/dev/full", ">&-"])
@pytest.mark.parametrize(
    "arguments", ["-e 1", "--version", "--help", "sessions list", "sessions export kept"]
)
def test_output_that_cannot_be_written_is_an_error(arguments, redirection, server):
    server.lines("--session", "kept", "-e", "a := 1;;")
    command = f'"$0" --server "$1" {arguments} {redirection}'
    result = run("-c", command, CLIENT, server.address, program="bash")
    assert result.returncode == 1 and "cannot write the output" in result.stderr


def test_a_picture_that_cannot_be_written_is_an_error(server):
    os.symlink("/dev/full", "full.dot")
    result = server.run("-e", 'Draw(POI(2), "full.dot");')
    assert result.returncode == 1 and "No space left" in result.stderr


def test_output_waits_for_a_pipe_that_does_not_block(spawn, server):
    reading, writing = os.pipe2(os.O_NONBLOCK)
    fcntl.fcntl(writing, fcntl.F_SETPIPE_SZ, 4096)
    os.set_blocking(reading, True)
    script = "AsList([1 .. 200000])"
    client = spawn(
        CLIENT, "--server", server.address, "-e", script, stdout=writing, stderr=subprocess.PIPE
    )
    os.close(writing)
    with open(reading) as pipe:
        assert len(pipe.readlines()) == 200000
    assert client.wait(PATIENCE) == 0
