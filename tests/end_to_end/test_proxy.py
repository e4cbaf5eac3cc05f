"""Replicas, clients and proxies that hang, pause or stop, on the shipped configuration.

A sleep here is the length of a fault. Nothing is required to happen within it.
"""

import contextlib
import os
import subprocess
import sys
import time

import pytest
from cluster import Cluster, Proxy, tls_flags
from databases import postgres_fixture  # noqa: F401
from harness import (
    CLIENT,
    PATIENCE,
    ROOT,
    SLOW_SCRIPT,
    Api,
    Code,
    Server,
    failure,
    lines,
    pb,
    slow,
    stopped,
    symmetric,
    wait_until,
)

BUSY, STREAMS = "invcong_workers_busy", "invcong_streams_open"
ROUTE = ("invcong-session", "work")

# A program that knows nothing of this project but its stubs, and sends no pings.
WAITER = """
import os, harness
names = ["SERVER", "TOKEN", "CA_CERT"]
api = harness.Api(*(os.environ["INVCONG_" + name] for name in names)).open()
api.DefineSemigroup(definition=harness.slow(), timeout=None)
"""


@pytest.fixture
def deploy(postgres, start, spawn, monkeypatch):
    def start_cluster(*flags, **settings):
        flags = ["--workers=4", *flags]
        cluster = Cluster(postgres.new_database(), start, spawn, monkeypatch, *flags, **settings)
        cluster.proxy.open("work").DefineSemigroup(name="S", definition=symmetric(12))
        return cluster

    return start_cluster


def routed(api, method, timeout=PATIENCE, **fields):
    """Starts a call with the header by which the proxy routes."""
    rpc = getattr(api.stub, method)
    request = getattr(pb, method + "Request")(session="work", **fields)
    headers = [ROUTE, ("authorization", f"Bearer {api.token}")] if api.token else [ROUTE]
    return getattr(rpc, "future", rpc)(request, timeout=timeout, metadata=headers)


def open_stream(api, timeout=PATIENCE):
    stream = routed(api, "ListElements", timeout, set={"semigroup": "S"}, allow_packed=True)
    assert next(stream).packed.images
    return stream


@pytest.fixture(scope="module", autouse=True)
def paused(tmp_path_factory):
    """A stream with all limits at their defaults. Its reader pauses while the other tests run."""
    secrets = tmp_path_factory.mktemp("secrets")
    lines("localhost", secrets, program=ROOT / "deploy" / "make-secrets")
    with contextlib.ExitStack() as stack:

        def spawn(*command, **options):
            process = stack.enter_context(subprocess.Popen(command, **options))
            stack.callback(process.kill)
            return process

        server = Server(*tls_flags(secrets))
        stack.callback(server.stop)
        proxy = Proxy(spawn, secrets, [server, server])
        api = Api(proxy.address, certificate=secrets / "server.crt").open("work")
        api.DefineSemigroup(name="S", definition=symmetric(12))
        stream = open_stream(api, timeout=None)
        stack.callback(stream.cancel)
        yield stream, time.monotonic()


def test_the_clients_of_a_replica_that_hangs_move_on(deploy, spawn):
    cluster = deploy(REPLICA_PAUSE_SECONDS=2)
    client = [CLIENT, "--session=work", "-e"]
    waiter = spawn(*client, SLOW_SCRIPT)
    reader = spawn(*client, "Elements(S, 1000000);", stdout=subprocess.PIPE)
    first = os.read(reader.stdout.fileno(), 100)
    [hung] = wait_until(lambda: cluster.having(BUSY))
    [other] = set(cluster.replicas) - {hung}
    call = routed(cluster.proxy, "DefineSemigroup", definition=slow())
    stream = open_stream(cluster.proxy)
    with stopped(hung.process.pid):
        newcomer = spawn(*client, "Size(S);", stdout=subprocess.PIPE)
        assert routed(cluster.proxy, "GetSession").result().session.name == "work"
        assert call.exception().code() == Code.UNAVAILABLE
        assert failure(list, stream)[0] != Code.DEADLINE_EXCEEDED
        assert newcomer.communicate(timeout=PATIENCE)[0] == b"53334454417\n"
        elements = (first + reader.communicate(timeout=PATIENCE)[0]).splitlines()
        assert reader.returncode == 0 and len(set(elements)) == len(elements) == 1_000_000
        wait_until(lambda: other.metrics()[BUSY])
        assert waiter.poll() is None
    wait_until(lambda: not hung.metrics()[BUSY] and not hung.metrics()[STREAMS])


def test_a_short_pause_and_a_drain_end_no_call(deploy):
    cluster = deploy("--drain-seconds=600", REPLICA_PAUSE_SECONDS=3)
    call = routed(cluster.proxy, "DefineSemigroup", definition=slow())
    stream = open_stream(cluster.proxy)
    [replica] = wait_until(lambda: cluster.having(BUSY))
    with stopped(replica.process.pid):
        time.sleep(2)
    replica.process.terminate()
    time.sleep(10)
    assert routed(cluster.proxy, "GetSession").result().session.name == "work"
    assert not call.done() and replica.metrics()[BUSY] == 1
    assert all(next(stream).packed.images for _ in range(200))
    call.cancel()
    stream.cancel()
    assert replica.process.wait(PATIENCE) == 0


def test_a_replica_that_hangs_as_it_drains_is_given_up(deploy):
    cluster = deploy("--drain-seconds=600", REPLICA_PAUSE_SECONDS=2, REPLICA_DRAIN_SECONDS=2)
    call = routed(cluster.proxy, "DefineSemigroup", definition=slow())
    [replica] = wait_until(lambda: cluster.having(BUSY))
    replica.process.terminate()
    wait_until(lambda: "draining" in replica.log())
    time.sleep(0.2)
    with stopped(replica.process.pid):
        assert call.exception().code() == Code.UNAVAILABLE


def test_a_replica_that_is_not_serving_gets_no_new_calls(deploy):
    cluster = deploy("--drain-delay-seconds=600")
    try:
        routed(cluster.proxy, "DefineSemigroup", definition=slow(), detach=True).result()
        [replica] = wait_until(lambda: cluster.having(BUSY))
        wait_until(lambda: routed(cluster.proxy, "ListJobs").result().jobs)
        replica.process.terminate()
        wait_until(lambda: not routed(cluster.proxy, "ListJobs").result().jobs)
    finally:
        for one in cluster.replicas:
            one.kill()


def test_a_reader_that_pauses_past_the_stall_limit_is_cut(deploy):
    cluster = deploy("--stall-seconds=1")
    stream = open_stream(cluster.proxy)
    wait_until(lambda: not cluster.having(STREAMS))
    assert failure(list, stream)[0] != Code.DEADLINE_EXCEEDED


def test_a_refusal_reaches_a_caller_whose_request_is_late(deploy):
    def late():
        time.sleep(0.5)
        yield b""

    call = deploy().proxy.channel.stream_unary("/invcong.v1.InvcongService/ListSessions")
    assert failure(call, late(), timeout=PATIENCE)[0] == Code.UNAUTHENTICATED


def test_any_client_that_hangs_loses_its_job_and_none_that_waits(deploy, spawn):
    cluster = deploy(PROXY_SILENCE_SECONDS=5)
    began = time.monotonic()
    patient = routed(cluster.proxy, "DefineSemigroup", definition=slow(1))
    here = os.path.dirname(__file__)
    clients = [
        spawn(sys.executable, "-c", WAITER, cwd=here),
        spawn(CLIENT, "-e", SLOW_SCRIPT.replace("[[1, 1, 0]", "[[9, 1, 0]")),
    ]

    def busy():
        return sum(replica.metrics()[BUSY] for replica in cluster.replicas)

    wait_until(lambda: busy() == 3)
    with stopped(clients[0].pid), stopped(clients[1].pid):
        wait_until(lambda: busy() == 1)
    time.sleep(max(0, began + 8 - time.monotonic()))
    assert not patient.done()
    patient.cancel()


def test_pings_do_not_disturb_a_stream(deploy):
    cluster = deploy(PROXY_PING_SECONDS=0.002)
    fields = {"set": {"semigroup": "S"}, "allow_packed": True, "limit": "5000000"}
    through, direct = (
        b"".join(batch.packed.images for batch in api.ListElements(**fields))
        for api in [cluster.proxy, cluster.direct[0]]
    )
    assert len(direct) == 12 * 5_000_000 and through == direct


def test_a_proxy_that_hangs_is_left_by_both_sides(deploy, spawn, monkeypatch):
    monkeypatch.setenv("INVCONGD_SILENCE_SECONDS", "4")
    monkeypatch.setenv("INVCONG_SILENCE_SECONDS", "3")
    cluster = deploy()
    client = spawn(CLIENT, "--retry-seconds=1", "-e", SLOW_SCRIPT, stderr=subprocess.PIPE)
    wait_until(lambda: cluster.having(BUSY))
    with stopped(cluster.haproxy.process.pid):
        assert b"lost the server" in client.communicate(timeout=PATIENCE)[1]
        wait_until(lambda: not cluster.having(BUSY))


def test_one_connection_reaches_the_servers_limit_of_streams(deploy):
    cluster = deploy()
    job = routed(cluster.proxy, "DefineSemigroup", definition=slow(), detach=True).result().job
    watches = [routed(cluster.proxy, "WatchJob", job=job.id) for _ in range(256)]
    assert all(next(watch).job.id == job.id for watch in watches)
    code, message = failure(list, routed(cluster.proxy, "WatchJob", job=job.id))
    assert code == Code.RESOURCE_EXHAUSTED and "too many streams" in message
    assert routed(cluster.proxy, "CancelJob", job=job.id).result().job.id == job.id
    assert all(list(watch)[-1].job.state == pb.Job.STATE_CANCELLED for watch in watches)


def test_a_reader_may_pause_for_longer_than_a_client_may_be_silent(paused):
    stream, since = paused
    time.sleep(max(0, since + 66 - time.monotonic()))
    assert all(next(stream).packed.images for _ in range(500))


def test_a_bad_token_is_reported_whatever_the_size_of_the_request(deploy):
    api = deploy().proxy
    api.token = "forged"
    for size in [0, 300_000, 1_500_000, 20_000_000] * 3:
        call = routed(api, "BindName", name="t", value={"text": "x" * size})
        assert call.exception().code() == Code.UNAUTHENTICATED


def test_an_answer_arrives_although_the_end_of_its_request_comes_late(deploy):
    api = deploy().proxy

    def slowly(content):
        yield content
        time.sleep(0.2)

    request = pb.BindNameRequest(session="work", name="t", value={"text": "x" * 200_000})
    headers = [ROUTE, ("authorization", f"Bearer {api.token}")]
    for path, content, answer in [
        ("/invcong.v1.InvcongService/BindName", request.SerializeToString(), b""),
        ("/grpc.health.v1.Health/Check", b"", b"\x08\x01"),
    ] * 3:
        call = api.channel.stream_unary(path)
        assert call(slowly(content), metadata=headers, timeout=PATIENCE) == answer
