"""backup and restore, and what the server says about files that it may not use."""

import contextlib
import os
import pathlib
import shutil
import sqlite3
import subprocess

import harness
import pexpect
import pytest
from databases import postgres_fixture  # noqa: F401
from harness import PATIENCE, SERVER, TESTS, Code, failure, lines, make_token, run
from strangers import STRANGER, needs_stranger, public_fixture  # noqa: F401

OLD_STORE = TESTS / "fixtures" / "store-1.db"
QUESTIONS = TESTS / "fixtures" / "questions.g"
ANSWERS = (TESTS / "fixtures" / "questions.out").read_text().splitlines()


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    """No command leaves a copy of the store behind, however it ends."""
    folder = tmp_path / "scratch"
    folder.mkdir()
    monkeypatch.setenv("TMPDIR", str(folder))
    yield
    assert list(folder.iterdir()) == []


def piped(*arguments, given=b""):
    return subprocess.run([SERVER, *arguments], input=given, capture_output=True, timeout=PATIENCE)


def rows(file):
    with contextlib.closing(sqlite3.connect(f"file:{file}?immutable=1", uri=True)) as database:
        return sorted(database.iterdump())


@pytest.mark.parametrize("source", ["sqlite", "postgres"])
@pytest.mark.parametrize("target", ["sqlite", "postgres"])
def test_every_row_passes_through_a_pipe(postgres, start, source, target):
    first, second = (
        f"--data-dir=new/{name}" if kind == "sqlite" else f"--store={postgres.new_database()}"
        for name, kind in [("first", source), ("second", target)]
    )
    shutil.copyfile(OLD_STORE, "given.db")
    lines("restore", "given.db", first, program=SERVER)
    assert pathlib.Path("given.db").read_bytes() == OLD_STORE.read_bytes()
    backup = piped("backup", "-", first)
    assert (backup.returncode, backup.stderr) == (0, b"") and not os.path.exists("-")
    restored = piped("restore", "-", second, given=backup.stdout)
    assert (restored.returncode, restored.stdout, restored.stderr) == (0, b"", b"")
    lines("backup", "again.db", second, program=SERVER)
    assert rows("again.db") == rows("given.db")
    token = f"--token-file={OLD_STORE.with_suffix('.reader.token')}"
    assert start(second).lines(token, "--session=everything", QUESTIONS) == ANSWERS


def test_the_output_has_the_latest_changes_of_a_live_store(start):
    start("--data-dir=data").api("work").BindName(name="a", value={"text": "é" * 3_000_000})
    os.mkdir("copy")
    pathlib.Path("copy/invcong.db").write_bytes(piped("backup", "-", "--data-dir=data").stdout)
    assert start("--data-dir=copy").api("work").GetName(name="a").value.text == "é" * 3_000_000
    live = run("restore", "data/invcong.db", "--data-dir=other", program=SERVER)
    assert live.returncode == 1 and "-wal file" in live.stderr


def test_a_store_that_is_in_use_is_not_overwritten():
    make_token("user", "--data-dir=data")
    before = rows("data/invcong.db")
    result = run("restore", OLD_STORE, "--data-dir=data", program=SERVER)
    assert result.returncode == 1 and "already holds" in result.stderr
    assert rows("data/invcong.db") == before


def test_what_is_no_whole_backup_is_refused_and_leaves_the_store_empty():
    whole = OLD_STORE.read_bytes()
    with contextlib.closing(sqlite3.connect("foreign.db")) as foreign:
        foreign.execute("CREATE TABLE other (x)")
    for given in [
        b"",
        b"invcongd: an error where a backup was expected\n" * 100,
        pathlib.Path("foreign.db").read_bytes(),
        whole[:100],
        whole[:-4096],
        whole[:-1],
        whole[:8192] + bytes(4096) + whole[12288:],
        whole.replace(b"\n", b"\r\n"),
    ]:
        result = piped("restore", "-", "--data-dir=data", given=given)
        assert result.returncode == 1 and b"not a whole backup" in result.stderr, len(given)
    for name, reason in [("missing.db", "No such file"), (".", "Is a directory")]:
        result = run("restore", name, "--data-dir=data", program=SERVER)
        assert result.returncode == 1 and reason in result.stderr
    lines("restore", OLD_STORE, "--data-dir=data", program=SERVER)


def test_a_backup_with_a_newer_schema_is_refused():
    shutil.copyfile(OLD_STORE, "newer.db")
    with contextlib.closing(sqlite3.connect("newer.db")) as database, database:
        database.execute("UPDATE schema_version SET version = 99")
    result = run("restore", "newer.db", "--data-dir=data", program=SERVER)
    assert result.returncode == 1 and "schema version 99" in result.stderr


@pytest.mark.parametrize("command", ["backup", "restore"])
def test_no_backup_passes_through_a_terminal(command):
    make_token("user", "--data-dir=data")
    terminal = pexpect.spawn(SERVER, [command, "-", "--data-dir=data"], timeout=PATIENCE)
    assert b"give -T" in terminal.read() and terminal.wait() == 2


def test_a_backup_that_cannot_be_written_fails_with_the_reason(monkeypatch):
    lines("restore", OLD_STORE, "--data-dir=data", program=SERVER)
    full = run("-c", '"$0" backup - --data-dir=data >/dev/full', SERVER, program="sh")
    assert full.returncode == 1 and "No space left" in full.stderr
    lost = run("backup", "nowhere/copy.db", "--data-dir=data", program=SERVER)
    assert lost.returncode == 1 and "No such file" in lost.stderr
    cut = run("--fsize=40000", SERVER, "backup", "copy.db", "--data-dir=data", program="prlimit")
    assert cut.returncode == 1 and not list(pathlib.Path().glob("copy.db*"))
    monkeypatch.setenv("TMPDIR", "nowhere")
    result = run("backup", "-", "--data-dir=data", program=SERVER)
    assert (result.returncode, result.stdout) == (1, "") and "TMPDIR" in result.stderr


SERVE = ["--listen=127.0.0.1:0", "--private", "--data-dir=data"]


@needs_stranger
@pytest.mark.parametrize(
    "path, mode, arguments",
    [
        ("data/invcong.db", 0o600, SERVE),
        ("data", 0o700, SERVE),
        ("data", 0o700, ["tokens", "list", "--data-dir=data"]),
        ("data/invcong.db", 0o644, ["tokens", "create", "user", "--data-dir=data"]),
        ("closed", 0o755, ["backup", "closed/copy.db", "--data-dir=data"]),
        ("closed", 0o755, ["backup", "-", "--data-dir=data"]),
        ("closed", 0o755, ["tokens", "create", "user", "--data-dir=closed"]),
        ("closed", 0o755, ["tokens", "create", "user", "--data-dir=closed/a/b"]),
        ("data/invcong.db", 0o600, ["restore", "data/invcong.db", "--data-dir=new"]),
    ],
)
def test_a_refusal_names_the_reason_the_user_and_the_owner(public, path, mode, arguments):
    make_token("user", "--data-dir=data")
    os.mkdir("closed")
    lines("-R", "a+rwX", "data", program="chmod")
    os.chmod(path, mode)
    settings = {**os.environ, "TMPDIR": "closed"}
    result = run(*arguments, program=harness.SERVER, env=settings, **STRANGER)
    assert result.returncode == 1
    assert "Permission denied: invcongd runs as nobody (65534)" in result.stderr
    assert f"/{path}' belongs to root (0) and has mode {mode:o}" in result.stderr


@needs_stranger
def test_a_server_on_a_store_that_it_can_only_read_says_why(public, start):
    start("--data-dir=data").api("work")
    lines("backup", "invcong.db", "--data-dir=data", program=SERVER)
    os.chmod("invcong.db", 0o644)
    api = start("--data-dir=.", **STRANGER).api("work")
    code, message = failure(api.BindName, name="a", value={"integer": "1"})
    assert code == Code.FAILED_PRECONDITION and "invcong.db' belongs to root" in message
