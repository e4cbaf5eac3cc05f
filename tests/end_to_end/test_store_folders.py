"""SQLite in a folder that is read-only, or on a network file system."""

import concurrent.futures
import contextlib
import os
import pathlib
import shutil
import sqlite3
import subprocess

import harness
import pytest
from harness import SERVER, Code, failure, lines, run, wait_until
from strangers import STRANGER, needs_stranger, public_fixture  # noqa: F401

ONE = {"integer": "1"}

# Makes every folder look like one of NFS, whose server is silent while there is a file "silent".
NFS = """
#include <fcntl.h>
#include <string.h>
#include <sys/syscall.h>
#include <sys/vfs.h>
#include <unistd.h>
int statfs(const char* path, struct statfs* system) {
  memset(system, 0, sizeof(*system));
  system->f_type = 0x6969;
  return 0;
}
int fcntl64(int file, int command, void* argument) {
  while (command == F_SETLK && access("silent", F_OK) == 0) usleep(10000);
  return syscall(SYS_fcntl, file, command, argument);
}
"""


def set_modes(of_folder, of_files):
    os.chmod("data", of_folder)
    for file in pathlib.Path("data").iterdir():
        file.chmod(of_files)


def contents():
    return {path.name: path.read_bytes() for path in pathlib.Path("data").iterdir()}


def names(server):
    return [entry.name for entry in server.api("work").GetSession().names]


@pytest.mark.parametrize("left", ["no log", "a log", "a log without its index", "a backup"])
def test_a_store_in_a_read_only_folder_is_read_whole(public, start, left):
    writer = start("--data-dir=data")
    writer.api("work").BindName(name="a", value=ONE)
    writer.stop() if left == "no log" else writer.kill()
    if left == "a log without its index":
        os.remove("data/invcong.db-shm")
    if left == "a backup":
        lines("backup", "invcong.db", "--data-dir=data", program=SERVER)
        shutil.rmtree("data")
        os.renames("invcong.db", "data/invcong.db")
    set_modes(0o555, 0o444)
    before = contents()
    assert ("invcong.db-wal" in before) == left.startswith("a log")

    reader = start("--data-dir=data", **STRANGER)
    api = reader.api("work")
    answers = [api.GetName(name="a", future=True) for _ in range(20)]
    assert {answer.result().value.integer for answer in answers} == {"1"}
    assert failure(api.BindName, name="b", value=ONE)[0] == Code.FAILED_PRECONDITION
    lines("backup", "invcong.db", "--data-dir=data", program=harness.SERVER, **STRANGER)
    reader.stop()
    assert contents() == before
    assert names(start("--data-dir=.")) == ["a"]


@needs_stranger
def test_a_reader_without_locks_notices_a_writer(public, start):
    def write(name):
        writer = start("--data-dir=data")
        writer.api("work").BindName(name=name, value=ONE)
        return writer

    write("a").stop()
    set_modes(0o755, 0o644)
    reader = start("--data-dir=data", **STRANGER)
    assert names(reader) == ["a"]
    write("b").stop()
    assert names(reader) == ["a", "b"]
    write("c")
    assert names(reader) == ["a", "b", "c"]


def test_a_log_that_cannot_be_read_is_not_left_out(public, start):
    writer = start("--data-dir=data")
    writer.api("work")
    writer.kill()
    set_modes(0o555, 0o444)
    os.chmod("data/invcong.db-wal", 0)
    result = run("backup", "copy.db", "--data-dir=data", program=harness.SERVER, **STRANGER)
    assert result.returncode == 1 and "-wal file must be readable" in result.stderr


@pytest.fixture
def mount_nfs(tmp_path, monkeypatch):
    def mount():
        library = tmp_path / "nfs.so"
        subprocess.run(
            ["cc", "-shared", "-fPIC", "-xc", "-o", library, "-"], input=NFS, text=True, check=True
        )
        monkeypatch.setenv("LD_PRELOAD", str(library))
        monkeypatch.setenv(
            "ASAN_OPTIONS", os.environ.get("ASAN_OPTIONS", "") + ":verify_asan_link_order=0"
        )

    return mount


def test_on_a_network_a_store_has_no_log_and_loses_nothing_of_one(start, mount_nfs):
    local = start("--data-dir=data")
    local.api("work").BindName(name="a", value=ONE)
    local.kill()
    mount_nfs()

    def bind(i):
        lines("--data-dir=data", "--session", "work", "-e", f"b{i} := POI({i});;")

    with concurrent.futures.ThreadPoolExecutor(4) as pool:
        list(pool.map(bind, range(1, 5)))
    server = start("--data-dir=data")
    assert names(server) == ["a", "b1", "b2", "b3", "b4"]
    lines("backup", "invcong.db", "--data-dir=data", program=SERVER)
    assert "invcong.db-wal" not in contents()
    for file in ["data/invcong.db", "invcong.db"]:
        with contextlib.closing(sqlite3.connect(file)) as database:
            assert database.execute("PRAGMA journal_mode").fetchone() == ("delete",)


def test_on_a_network_a_log_that_is_in_use_is_a_reason_to_refuse(start, mount_nfs, monkeypatch):
    start("--data-dir=data").api("work")
    mount_nfs()
    monkeypatch.setenv("INVCONGD_STORE_SECONDS", "1")
    result = run("--data-dir=data", "--listen=127.0.0.1:0", "--private", program=SERVER)
    assert result.returncode == 1 and "network file system" in result.stderr


def test_a_file_system_that_hangs_turns_health_off_and_does_not_keep_the_server(
    start, mount_nfs, monkeypatch
):
    mount_nfs()
    monkeypatch.setenv("INVCONGD_STORE_SECONDS", "1")
    server = start("--data-dir=data")
    api = harness.Api(server.address)
    silence = pathlib.Path("silent")
    silence.touch()
    wait_until(lambda: not api.healthy())
    silence.unlink()
    wait_until(api.healthy)
    silence.touch()
    wait_until(lambda: not api.healthy())
    server.stop()
