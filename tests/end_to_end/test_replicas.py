"""Two replicas on PostgreSQL behind HAProxy."""

import hashlib
import subprocess

import pytest
from cluster import Cluster
from databases import postgres_fixture  # noqa: F401
from harness import (
    BUILD,
    CLIENT,
    PAPER,
    PATIENCE,
    SERVER,
    SLOW_SCRIPT,
    TESTS,
    Code,
    failure,
    lines,
    make_token,
    run,
    symmetric,
    wait_until,
)


@pytest.fixture
def cluster(postgres, start, spawn, monkeypatch):
    return Cluster(postgres.new_database(), start, spawn, monkeypatch)


def calls(replica, method):
    return replica.metrics().get(f'invcong_requests_total{{code="OK",method="{method}"}}', 0)


def test_the_tests_of_the_store_pass_on_postgresql(postgres, monkeypatch):
    monkeypatch.setenv("TEST_POSTGRES", postgres.new_database())
    result = run("--gtest_filter=StoreTest.*", program=BUILD / "tests" / "threads_test")
    assert result.returncode == 0 and "PASSED  ] 0 " not in result.stdout, result.stdout


def test_the_conformance_scripts_pass_through_the_proxy(cluster):
    for script in sorted((TESTS / "conformance").glob("*.g")):
        assert lines(script) == script.with_suffix(".out").read_text().splitlines(), script.name


def test_a_session_stays_on_one_replica_and_sessions_spread(cluster):
    served = set()
    for session in range(16):
        before = [calls(replica, "BindName") for replica in cluster.replicas]
        lines("--session", f"session {session}", "-e", "a := 1;;" * 5)
        served.add(
            tuple(
                calls(replica, "BindName") - old for replica, old in zip(cluster.replicas, before)
            )
        )
    assert served == {(5, 0), (0, 5)}


def test_a_change_on_one_replica_holds_on_the_other(cluster):
    first, second = cluster.direct
    first.open("work").define_paper()
    assert second.CountElements(set={"kernel": "rho"}).count == "102"
    first.DefineSemigroup(name="S", definition=symmetric(2))
    assert second.DescribeSemigroup(semigroup="S").semigroup.size == "7"
    first.DeleteSession()
    assert failure(second.CountElements, set={"kernel": "rho"})[0] == Code.NOT_FOUND
    lines("tokens", "revoke", "user", cluster.store, program=SERVER)
    assert {failure(api.ListSessions)[0] for api in cluster.direct} == {Code.UNAUTHENTICATED}


def test_sigkill_in_the_middle_of_a_stream_loses_and_repeats_nothing(cluster, spawn):
    script = (
        "S := SymmetricInverseMonoid(12);;"
        "rho := SemigroupCongruence(S, [(1)(2)(3)(4)(5)(6), (1)]);;"
        "Elements(KernelOfSemigroupCongruence(rho), 2500000);"
    )

    def digest(kill):
        client = spawn(CLIENT, "-e", script, stdout=subprocess.PIPE)
        start = client.stdout.read(1 << 20)
        if kill:
            [serving] = [
                replica
                for replica in cluster.replicas
                if replica.metrics()["invcong_streams_open"] == 1
            ]
            serving.kill()
            cluster.replicas.remove(serving)
            before = cluster.replicas[0].metrics()["invcong_elements_streamed_total"]
        output = start + client.stdout.read()
        assert client.wait(PATIENCE) == 0 and output.count(b"\n") == 2_500_000
        if kill:
            assert (
                0
                < cluster.replicas[0].metrics()["invcong_elements_streamed_total"] - before
                < 2_500_000
            )
        return hashlib.sha256(output).digest()

    assert digest(kill=False) == digest(kill=True)


def test_the_proxy_passes_on_a_stall_and_a_departure_to_that_call_alone(cluster, spawn):
    api = cluster.proxy.open("work")
    api.DefineSemigroup(name="S", definition=symmetric(12))
    streams = [api.ListElements(set={"semigroup": "S"}, allow_packed=True) for _ in range(4)]
    assert all(next(stream).packed.images for stream in streams)
    client = spawn(CLIENT, "-e", SLOW_SCRIPT)

    def busy():
        return sum(replica.metrics()["invcong_workers_busy"] for replica in cluster.replicas)

    wait_until(busy)
    client.kill()
    wait_until(lambda: not busy())
    assert all(api.CountElements(set={"idempotents": "S"}).count == "4096" for _ in range(50))
    for stream in streams:
        stream.cancel()


def test_a_crash_of_the_database_loses_nothing_acknowledged(cluster, postgres, spawn):
    lines("--session", "work", "-e", PAPER)
    client = spawn(
        CLIENT,
        "--session",
        "work",
        "-e",
        "".join(f"a{i} := {i};" for i in range(300)),
        stdout=subprocess.PIPE,
        text=True,
    )
    assert client.stdout.readline() == "0\n"
    postgres.crash()
    assert {failure(api.GetSession)[0] for api in [cluster.proxy, *cluster.direct]} == {
        Code.UNAVAILABLE
    }
    postgres.start()
    assert client.wait(PATIENCE) == 0
    assert lines("--session", "work", "-e", "".join(f"a{i};" for i in range(300))) == list(
        map(str, range(300))
    )
    assert {
        api.DescribeCongruence(congruence="rho").congruence.num_classes for api in cluster.direct
    } == {"57"}


def test_an_sqlite_store_is_copied_into_postgresql(postgres, start, monkeypatch):
    monkeypatch.setenv("INVCONG_TOKEN", make_token("user", "--data-dir=data"))
    start("--data-dir=data").lines("--session", "all", TESTS / "fixtures" / "everything.g")
    store = f"--store={postgres.new_database()}"
    lines("copy-store", "--data-dir=data", store, program=SERVER)
    assert "already holds" in run("copy-store", "--data-dir=data", store, program=SERVER).stderr
    answers = (TESTS / "fixtures" / "questions.out").read_text().splitlines()
    assert start(store).lines("--session", "all", TESTS / "fixtures" / "questions.g") == answers
