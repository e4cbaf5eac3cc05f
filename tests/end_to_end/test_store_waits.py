"""No wait for a database is without end, and one holds up nothing but itself."""

import contextlib
import sqlite3
import subprocess

import pytest
from databases import postgres_fixture  # noqa: F401
from databases import Client, postmaster, retried, start_pooler
from harness import (
    PATIENCE,
    SERVER,
    Api,
    Code,
    failure,
    lines,
    make_token,
    run,
    stopped,
    wait_until,
)

ONE = {"integer": "1"}
NEVER = 10 * PATIENCE
LOCK_SESSIONS = "BEGIN; SELECT 1 FROM sessions WHERE name LIKE 'locked%' FOR UPDATE"
LOCK_TABLE = "BEGIN; LOCK TABLE sessions"

# Holds any transaction that binds a name, at that point or at its commit, while lock 1 is taken.
GATE = """
CREATE FUNCTION gate() RETURNS trigger LANGUAGE plpgsql SET lock_timeout = 0
  AS 'BEGIN PERFORM pg_advisory_xact_lock_shared(1); RETURN NULL; END';
CREATE CONSTRAINT TRIGGER gate AFTER INSERT ON names {} FOR EACH ROW EXECUTE FUNCTION gate();
SELECT pg_advisory_lock(1)
"""
AT_THE_GATE = "wait_event = 'advisory'"


@pytest.fixture
def serve(start, monkeypatch):
    def start_with(store, seconds, *flags):
        with monkeypatch.context() as patch:
            patch.setenv("INVCONGD_STORE_SECONDS", str(seconds))
            return start(store, *flags)

    return start_with


@pytest.fixture
def url(postgres):
    return postgres.new_database()


@pytest.fixture
def sql(postgres, spawn, url):
    return Client(postgres, spawn, url)


@pytest.fixture(params=["direct", "pooled"])
def store(request, postgres, spawn, url):
    pooled = request.param == "pooled"
    return f"--store={start_pooler(postgres, spawn, url, 'transaction') if pooled else url}"


def test_locked_sessions_hold_up_no_other_and_not_the_end_of_the_server(serve, store, sql):
    server = serve(store, NEVER)
    locked = [server.api(f"locked {i}") for i in range(9)]
    other = server.api("other")
    sql(LOCK_SESSIONS)
    for _ in range(10):
        assert failure(locked[0].BindName, name="a", value=ONE, timeout=0.05)[0] == (
            Code.DEADLINE_EXCEEDED
        )
    writes = [api.BindName(name="b", value=ONE, future=True) for api in locked * 2]
    locked[1].DefineSemigroup(name="S", definition={"family": 1, "degree": 2}, detach=True)
    wait_until(lambda: len(sql.backends("wait_event_type = 'Lock'")) >= 5)
    other.BindName(name="a", value=ONE)
    assert not locked[0].GetSession().names and other.healthy()
    assert not any(write.done() for write in writes)
    server.stop()
    assert all(write.exception() for write in writes)
    assert sql("COMMIT; SELECT count(*) FROM names") == ["1"]


@pytest.mark.parametrize("lock", [LOCK_SESSIONS, LOCK_TABLE], ids=["row", "table"])
def test_a_wait_for_a_lock_ends_here_and_in_the_database(serve, store, sql, lock):
    api = retried(serve(store, 1).api, "locked")
    sql(lock)
    assert failure(api.BindName, name="a", value=ONE)[0] == Code.UNAVAILABLE
    wait_until(lambda: not sql.backends("wait_event_type = 'Lock'"))
    sql("COMMIT")
    assert not retried(api.GetSession).names
    retried(api.BindName, name="a", value=ONE)


def test_health_follows_a_database_that_hangs_and_liveness_does_not(serve, postgres, url, sql):
    server = serve(f"--store={url}", 1)
    api = retried(server.api, "work")
    check = api.channel.unary_unary("/grpc.health.v1.Health/Check")
    health = ["health", "--listen", server.address]
    with stopped(postmaster(postgres)), stopped(*sql.backends()):
        assert failure(api.GetSession)[0] == Code.UNAVAILABLE
        wait_until(lambda: not api.healthy())
        wait_until(lambda: check(b"\x0a\x19invcong.v1.InvcongService") == b"\x08\x02")
        assert run(*health, program=SERVER).returncode == 1
        lines(*health, "--live", program=SERVER)
        assert failure(api.BindName, name="a", value=ONE)[0] == Code.UNAVAILABLE
    wait_until(api.healthy)
    retried(api.BindName, name="a", value=ONE)


def test_a_database_that_hangs_keeps_neither_a_caller_nor_the_server(serve, postgres, url, sql):
    token = make_token("user", f"--store={url}")
    server = serve(f"--store={url}", NEVER, "--session-ttl-seconds=1")
    api = server.api("work", token=token)
    ended = 'invcong_request_duration_seconds_count{method="GetSession"}'
    with stopped(postmaster(postgres)), stopped(*sql.backends()):
        assert failure(api.GetSession, timeout=2)[0] == Code.DEADLINE_EXCEEDED
        wait_until(lambda: server.metrics().get(ended))
        waiting = api.GetSession(future=True)
        server.stop()
        assert waiting.exception()


@pytest.mark.parametrize("size", [1, 3_000_000])
def test_a_replica_that_hangs_in_a_transaction_loses_its_locks(serve, store, sql, size):
    first, second = serve(store, 3), serve(store, NEVER)
    api = retried(first.api, "work")
    sql(GATE.format(""))
    write = api.BindName(name="a", value={"text": "x" * size}, future=True)
    wait_until(lambda: write.done() or sql.backends(AT_THE_GATE))
    with stopped(first.process.pid):
        sql("SELECT pg_advisory_unlock(1)")
        second.api("work").BindName(name="b", value=ONE)
    made = ["a"] if write.exception() is None else []
    assert sql("SELECT name FROM names ORDER BY name") == made + ["b"]


def test_a_commit_without_an_answer_says_so_and_its_retry_changes_nothing(serve, url, sql):
    api = retried(serve(f"--store={url}", 2).api, "work")
    sql(GATE.format("INITIALLY DEFERRED"))
    request = dict(name="a", value=ONE, request_id="once")

    def lose_the_answer():
        code, message = failure(api.BindName, **request)
        assert code == Code.UNAVAILABLE
        return "may or may not have been made" in message

    wait_until(lose_the_answer)
    sql("SELECT pg_advisory_unlock(1)")
    wait_until(lambda: sql("SELECT name FROM names") == ["a"])
    retried(api.BindName, name="a", value={"integer": "2"})
    retried(api.BindName, **request)
    assert retried(api.GetName, name="a").value.integer == "2"


def test_a_revocation_waits_for_the_write_that_is_being_committed(serve, spawn, url, sql):
    store = f"--store={url}"
    token = make_token("user", store)
    api = serve(store, NEVER).api("work", token=token)
    sql(GATE.format("INITIALLY DEFERRED"))
    write = api.BindName(name="a", value=ONE, future=True)
    wait_until(lambda: sql.backends(AT_THE_GATE))
    patient = {"INVCONGD_STORE_SECONDS": str(NEVER)}
    revoke = spawn(SERVER, "tokens", "revoke", "user", store, stdout=subprocess.PIPE, env=patient)
    wait_until(lambda: revoke.poll() is not None or len(sql.backends(AT_THE_GATE)) == 2)
    assert revoke.poll() is None
    sql("SELECT pg_advisory_unlock(1)")
    assert write.exception() is None and revoke.wait(PATIENCE) == 0


def test_large_values_are_stored_copied_and_deleted(serve, store):
    text = "".join(map(str, range(1_500_000)))
    api = serve(store, NEVER).api("work")
    api.BindName(name="a", value={"text": text})
    assert api.GetName(name="a").value.text == text
    lines("backup", "invcong.db", store, "--store-seconds=1", program=SERVER)
    api.DeleteSession()
    lines("copy-store", "--data-dir=.", store, "--store-seconds=1", program=SERVER)
    assert api.GetName(name="a").value.text == text


def test_a_locked_sqlite_store_refuses_writes_and_answers_questions(serve):
    hasty, patient = serve("--data-dir=data", 1), serve("--data-dir=data", NEVER)
    api = patient.api("work")
    with contextlib.closing(sqlite3.connect("data/invcong.db", timeout=PATIENCE)) as other:
        other.execute("BEGIN IMMEDIATE")
        writes = [api.BindName(name="a", value=ONE, future=True) for _ in range(20)]
        code, message = failure(Api(hasty.address, session="work").BindName, name="a", value=ONE)
        assert code == Code.UNAVAILABLE and "--store-seconds" in message
        assert not api.GetSession().names and not any(write.done() for write in writes)
        patient.stop()


def test_a_write_that_hangs_does_not_undo_a_revocation(serve, url, sql):
    store = f"--store={url}"
    token = make_token("user", store)
    api = serve(store, NEVER).api("work", token=token)
    sql(GATE.format("INITIALLY DEFERRED"))
    write = api.BindName(name="a", value=ONE, future=True)
    wait_until(lambda: sql.backends(AT_THE_GATE))
    result = run("tokens", "revoke", "user", store, "--store-seconds=3", program=SERVER)
    assert result.returncode == 1 and "revoked, but" in result.stderr
    assert failure(api.CreateSession)[0] == Code.UNAUTHENTICATED
    write.cancel()
