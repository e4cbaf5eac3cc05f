"""Lasting sessions, and what survives a crash."""

import concurrent.futures
import json
import os
import pathlib
import random
import resource
import shutil
import sqlite3
import time

import grpc
import pytest
from harness import (
    PAPER,
    SERVER,
    TESTS,
    Api,
    Code,
    failure,
    lines,
    perm,
    run,
    symmetric,
    wait_until,
)

# One of everything that a session can hold, and questions that use it all.
EVERYTHING = (TESTS / "fixtures" / "everything.g").read_text()
QUESTIONS = TESTS / "fixtures" / "questions.g"
ANSWERS = (TESTS / "fixtures" / "questions.out").read_text().splitlines()


def test_a_session_lasts_without_a_server():
    lines("--session", "work", "-e", PAPER)
    assert lines("--session", "work", "-e", "Size(EquivalenceClassOfElement(rho, x))") == ["3"]
    assert "unknown name 'rho'" in run("-e", "rho").stderr
    assert [json.loads(line)["session"] for line in lines("sessions", "list", "--json")] == ["work"]
    assert [line.split() for line in lines("sessions", "show", "work")[4:]] == [
        ["S", "semigroup"],
        ["rho", "congruence"],
        ["x", "value"],
    ]
    lines("sessions", "delete", "work")
    assert "there is no session 'work'" in run("sessions", "show", "work").stderr


def test_several_private_servers_share_a_new_store():
    with concurrent.futures.ThreadPoolExecutor(6) as pool:
        list(
            pool.map(lambda i: lines("--session", "work", "-e", f"a{i} := POI({i});;"), range(1, 7))
        )
    assert lines("--session", "work", "-e", "Size(a1); Size(a6)") == ["2", "924"]


def test_an_export_makes_the_session_again(server):
    server.lines("--session", "old", "-e", EVERYTHING)
    assert server.lines("--session", "old", QUESTIONS) == ANSWERS
    script = "\n".join(server.lines("sessions", "export", "old"))
    assert lines("--session", "new", "-", QUESTIONS, input=script) == ANSWERS
    assert lines("sessions", "show", "new")[3:] == server.lines("sessions", "show", "old")[3:]


def test_a_stored_value_cannot_touch_the_files_of_whoever_reads_it(server):
    api = server.api("trap")
    api.define_paper()
    arguments = [{"semigroup": "S"}, {"text": "planted.dot"}]
    api.BindName(name="v", value={"application": {"function": "Draw", "arguments": arguments}})
    assert "not run from there" in server.run("--session", "trap", "-e", "v").stderr
    assert server.run("sessions", "export", "trap").returncode == 1
    assert not pathlib.Path("planted.dot").exists()


@pytest.mark.parametrize(
    "store", sorted((TESTS / "fixtures").glob("store-*.db")), ids=lambda path: path.stem
)
def test_stores_of_all_versions_open_whole(store, start):
    os.mkdir("data")
    shutil.copyfile(store, "data/invcong.db")
    server = start("--data-dir=data")
    for user, role in [("owner", "owner"), ("reader", "reader")]:
        token = ["--token-file", store.with_suffix(f".{user}.token")]
        assert json.loads(server.lines(*token, "sessions", "list", "--json")[0])["role"] == role
        assert server.lines(*token, "--session", "everything", QUESTIONS) == ANSWERS


def test_names_of_sessions_stay_text(start):
    name = "x'); DROP TABLE sessions; -- \"%s\\ é"
    server = start("--data-dir=data")
    server.lines("--session", name, "-e", "a := 1;;")
    assert server.lines("--session", name, "-e", "a") == ["1"]
    assert name in [event.get("session") for event in server.events()]


def test_a_newer_schema_is_refused_untouched(start):
    start("--data-dir=data").stop()
    database = sqlite3.connect("data/invcong.db")
    database.execute("UPDATE schema_version SET version = 99")
    database.commit()
    database.close()
    before = {path: path.read_bytes() for path in pathlib.Path("data").iterdir()}
    result = run("--data-dir=data", "--listen=127.0.0.1:0", program=SERVER)
    assert result.returncode == 1 and "schema version 99" in result.stderr
    assert {path: path.read_bytes() for path in pathlib.Path("data").iterdir()} == before


def size_of(api, name):
    return int(api.DescribeSemigroup(semigroup=name).semigroup.size)


def cycle(length):
    return {"generators": [perm([*range(2, length + 1), 1])]}


def test_sigkill_during_writes_loses_nothing_that_was_acknowledged(start):
    chance = random.Random(1)
    acknowledged = {}

    def write(api, prefix):
        for i in range(10_000):
            try:
                api.DefineSemigroup(name=f"{prefix}_{i}", definition=cycle(i % 200 + 1))
            except grpc.RpcError:
                return
            acknowledged[f"{prefix}_{i}"] = i % 200 + 1

    for life in range(50):
        server = start("--data-dir=data", "--log-level=off")
        api = server.api("work")
        assert {entry.name for entry in api.GetSession().names} >= set(acknowledged)
        before = len(acknowledged)
        with concurrent.futures.ThreadPoolExecutor(3) as pool:
            for writer in range(3):
                pool.submit(write, api, f"g{life}_{writer}")
            wait_until(lambda: len(acknowledged) > before)
            time.sleep(chance.random() * 0.03)
            server.kill()
    api = start("--data-dir=data", "--log-level=off").api("work")
    assert {name: size_of(api, name) for name in acknowledged} == acknowledged


def test_a_full_disk_gives_an_error_and_loses_nothing(start):
    server = start("--data-dir=data", "--log-level=off")
    api = server.api("work")
    resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, (400_000, resource.RLIM_INFINITY))
    stored = 0
    with pytest.raises(grpc.RpcError, match="the store: "):
        for stored in range(1000):
            api.DefineSemigroup(name=f"g{stored + 1}", definition=cycle(stored + 1))
    assert stored > 0 and size_of(api, f"g{stored}") == stored
    assert failure(size_of, api, f"g{stored + 1}")[0] == Code.NOT_FOUND
    resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, (resource.RLIM_INFINITY,) * 2)
    api.DefineSemigroup(name="after", definition=symmetric(4))
    server.kill()
    api = start("--data-dir=data").api("work")
    assert [size_of(api, f"g{i + 1}") for i in range(stored)] == list(range(1, stored + 1))
    assert size_of(api, "after") == 209


def test_a_backup_taken_while_serving_is_a_store(start):
    server = start("--data-dir=data")
    server.lines("--session", "all", "-e", EVERYTHING)
    os.mkdir("restored")
    lines("backup", "restored/invcong.db", "--data-dir=data", program=SERVER)
    assert (
        "there already"
        in run("backup", "restored/invcong.db", "--data-dir=data", program=SERVER).stderr
    )
    assert start("--data-dir=restored").lines("--session", "all", QUESTIONS) == ANSWERS


def test_temporary_sessions_expire_and_lasting_ones_do_not(start):
    server = start("--session-ttl-seconds=1")
    lasting = server.api("lasting")
    server.api()
    wait_until(lambda: [session.name for session in lasting.ListSessions().sessions] == ["lasting"])


def test_the_client_removes_its_temporary_session(start):
    server = start()
    server.run("-e", "1; nonsense;")
    assert not Api(server.address).ListSessions().sessions


def test_sessions_are_limited_in_number_and_size(start):
    server = start("--max-sessions=1", "--max-session-size=4KiB")
    api = server.api("one")
    assert failure(server.api, "two")[0] == Code.RESOURCE_EXHAUSTED
    for _ in range(3):
        api.BindName(name="a", value={"text": "x" * 3000})
    assert failure(api.BindName, name="b", value={"text": "x" * 3000})[0] == Code.RESOURCE_EXHAUSTED
    assert [entry.name for entry in api.GetSession().names] == ["a"]
