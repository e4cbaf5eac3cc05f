"""Jobs, the cache, and the limits that keep one user from taking the server."""

import concurrent.futures
import json
import math
import random
import subprocess

import grpc
from harness import (
    CLIENT,
    PAPER,
    SLOW_SCRIPT,
    Code,
    alternating_at,
    children,
    failure,
    lower_half,
    make_token,
    measures_memory,
    pb,
    peak_bytes,
    perm,
    slow,
    symmetric,
    wait_until,
)

QUEUED, RUNNING = pb.Job.STATE_QUEUED, pb.Job.STATE_RUNNING


def wait_for_busy(server, count):
    wait_until(lambda: server.metrics()["invcong_workers_busy"] == count)


def test_a_deadline_stops_the_work(start):
    server = start()
    api = server.api()
    assert (
        failure(api.DefineSemigroup, name="G", definition=slow(), timeout=0.3)[0]
        == Code.DEADLINE_EXCEEDED
    )
    wait_for_busy(server, 0)
    assert not api.GetSession().names


def test_a_vanished_client_stops_the_work(start, spawn):
    server = start()
    client = spawn(CLIENT, "--server", server.address, "-e", SLOW_SCRIPT)
    wait_for_busy(server, 1)
    client.kill()
    wait_for_busy(server, 0)


def test_a_private_server_ends_with_a_client_that_is_killed(spawn):
    client = spawn(
        CLIENT, "-e", f"1; {SLOW_SCRIPT}", stdout=subprocess.PIPE, stderr=subprocess.PIPE
    )
    assert client.stdout.readline() == b"1\n" and children(client.pid)
    client.kill()
    # The server has the other end of this pipe.
    assert client.stderr.read() == b""


def test_equal_requests_share_a_computation_that_outlives_one_of_them(start):
    server = start("--workers=2")
    first, second = server.api(), server.api()
    calls = [api.DefineSemigroup(definition=slow(), future=True) for api in (first, second)]
    wait_until(lambda: first.jobs(RUNNING) and second.jobs(RUNNING))
    assert server.metrics()["invcong_workers_busy"] == 1
    first.CancelJob(job=first.jobs(RUNNING)[0].id)
    assert calls[0].exception().code() == Code.CANCELLED
    held = second.jobs(RUNNING)[0].memory_bytes
    wait_until(lambda: second.jobs(RUNNING)[0].memory_bytes > held)
    calls[1].cancel()
    wait_for_busy(server, 0)


def test_a_detached_job_is_found_again_and_binds_its_name(start):
    server = start("--workers=1")
    blocker = server.api().DefineSemigroup(definition=slow(), future=True)
    wait_for_busy(server, 1)
    [job] = server.lines("--session", "work", "--detach", "-e", "S := SymmetricInverseMonoid(5)")
    assert (
        json.loads(server.lines("--session", "work", "jobs", "list", "--json")[0])["state"]
        == "queued"
    )
    assert "unknown name" in server.run("--session", "work", "-e", "S").stderr
    blocker.cancel()
    assert "succeeded" in server.lines("jobs", "watch", job)[1]
    assert server.lines("--session", "work", "-e", "Size(S)") == ["1546"]


def test_a_detached_job_that_fails_or_is_cancelled_binds_nothing(start):
    server = start()
    [bad] = server.lines(
        "--session", "work", "--detach", "-e", PAPER + "tau := SemigroupCongruence(S, [x, (9)])"
    )
    result = server.run("jobs", "watch", bad)
    assert result.returncode == 1 and "is not in the semigroup" in result.stderr
    [long] = server.lines("--session", "work", "--detach", "-e", f"G := {SLOW_SCRIPT}")
    assert "cancelled" in server.lines("jobs", "cancel", long)[1]
    wait_for_busy(server, 0)
    assert [entry.name for entry in server.api("work").GetSession().names] == ["S", "rho", "x"]


def test_cached_questions_are_answered_while_all_workers_are_busy(start):
    server = start("--workers=1", "--max-jobs=2")
    api = server.api()
    api.define_paper()
    api.CountElements(set={"kernel": "rho"})
    for variant in range(2):
        api.DefineSemigroup(definition=slow(variant), detach=True)
    assert "the queue is full" in failure(api.DefineSemigroup, definition=slow(2))[1]
    assert api.CountElements(set={"kernel": "rho"}).count == "102"
    assert api.TestElements(set={"kernel": "rho"}, elements=[perm([1])]).contained == [True]
    wait_until(lambda: server.metrics()["invcong_queue_depth"] == 1)
    api.DeleteSession()
    wait_for_busy(server, 0)


def test_one_user_cannot_take_all_workers(start):
    tokens = [make_token(user, "--data-dir=data") for user in ["first", "second"]]
    server = start("--data-dir=data", "--workers=2")
    greedy, other = (server.api(token=token) for token in tokens)
    for variant in range(4):
        greedy.DefineSemigroup(definition=slow(variant), detach=True)
    assert other.define_paper().num_classes == "57"
    wait_until(lambda: (len(greedy.jobs(RUNNING)), len(greedy.jobs(QUEUED))) == (1, 3))


def test_a_job_has_a_time_limit(start):
    code, message = failure(start("--job-seconds=1").api().DefineSemigroup, definition=slow())
    assert code == Code.DEADLINE_EXCEEDED and "time limit of 1 s" in message


def even_blocks(degree):
    """Block bijections: all permutations, and an idempotent that pairs the points."""
    points = range(1, degree + 1)
    generators = [
        [[i, -image] for i, image in zip(points, images)]
        for images in ([*points[1:], 1], [2, 1, *points[2:]])
    ]
    generators.append([[i, i + 1, -i, -i - 1] for i in points[::2]])
    return {
        "generators": [
            {"bipartition": {"blocks": [{"points": block} for block in blocks]}}
            for blocks in generators
        ]
    }


@measures_memory
def test_a_job_past_the_memory_limit_ends_and_says_how_far_it_got(start):
    server = start("--memory-limit=512MiB")
    api = server.api()
    api.define_paper()
    for definition in [lower_half(60), lower_half(200), even_blocks(30)]:
        code, message = failure(api.DefineSemigroup, definition=definition)
        assert code == Code.RESOURCE_EXHAUSTED and "memory limit is 512 MiB" in message
        assert int(message.split(" after ")[1].split()[0]) > 1_000_000
    assert 256 << 20 < peak_bytes(server.process.pid) < 576 << 20
    assert server.metrics()["invcong_memory_bytes"] < 1 << 20
    assert api.CountElements(set={"kernel": "rho"}).count == "102"


@measures_memory
def test_an_idle_server_does_not_blame_other_work(start):
    # The semigroup fits, and so would the pairs, but not both at once.
    api = start("--memory-limit=40MiB").api()
    api.DefineSemigroup(name="S", definition=lower_half(21))
    pairs = [{"a": perm([1]), "b": perm([2])}] * 12_000
    code, message = failure(api.DefineCongruence, definition={"semigroup": "S", "pairs": pairs})
    assert code == Code.RESOURCE_EXHAUSTED and "memory limit is 40 MiB" in message
    assert "other work" not in message


def stalled_stream(api):
    stream = api.ListElements(set={"semigroup": "S"}, allow_packed=True)
    return stream, next(stream)


def test_readers_that_stall_hold_no_worker_and_keep_their_structure(start):
    server = start("--workers=1", "--cache-limit=0", "--max-streams=8")
    api = server.api()
    api.DefineSemigroup(name="S", definition=symmetric(12))
    streams = [stalled_stream(api) for _ in range(8)]
    assert "too many streams" in failure(api.ListElements, set={"semigroup": "S"})[1]
    assert server.api().define_paper().num_classes == "57"
    wait_for_busy(server, 0)
    # Flow control has stopped all of them far from the 53 billion elements.
    assert server.metrics()["invcong_elements_streamed_total"] < 50_000_000
    assert server.metrics()["invcong_cache_bytes"] > 0
    assert len({next(stream).packed.images for stream, _ in streams}) == 1
    for stream, _ in streams:
        stream.cancel()
    wait_until(lambda: server.metrics()["invcong_memory_bytes"] == 0)


def test_a_stream_that_stalls_too_long_is_ended(start):
    server = start("--stall-seconds=1")
    api = server.api()
    api.DefineSemigroup(name="S", definition=symmetric(12))
    stream, _ = stalled_stream(api)
    wait_until(lambda: server.metrics()["invcong_streams_open"] == 0)
    assert failure(list, stream)[0] == Code.CANCELLED


def expected(n, rank):
    """The classes and the kernel's size for alternating_at(rank) on n points, by formula."""
    layer = [math.comb(n, k) ** 2 * math.factorial(k) for k in range(n + 1)]
    classes = sum(layer[rank + 1 :]) + 2 * math.comb(n, rank) ** 2 + 1
    kernel = (
        sum(math.comb(n, k) for k in range(rank + 1, n + 1))
        + math.comb(n, rank) * math.factorial(rank) // 2
        + sum(layer[:rank])
    )
    return str(classes), str(kernel)


def test_64_clients_get_only_right_answers_while_the_cache_evicts(start):
    server = start("--cache-limit=200KiB", "--workers=3", "--data-dir=data", "--log-level=error")

    def client(seed):
        chance = random.Random(seed)
        api = server.api(f"s{seed % 16}" if seed % 2 else "")
        semigroup, rho = f"S{seed}", f"rho{seed}"
        for _ in range(6):
            n = chance.randint(4, 12)
            rank = chance.randint(3, n)
            classes, kernel = expected(n, rank)
            doomed = api.DefineSemigroup(
                definition=chance.choice([slow(), symmetric(n)]), future=True
            )
            api.GetSession()
            doomed.cancel()
            api.DefineSemigroup(name=semigroup, definition=symmetric(n))
            assert (
                api.DefineCongruence(
                    name=rho, definition=alternating_at(semigroup, rank)
                ).congruence.num_classes
                == classes
            )
            assert api.CountElements(set={"kernel": rho}).count == kernel
            stream = api.ListElements(
                set={"kernel": rho}, offset=str(chance.randrange(int(kernel))), limit="5000"
            )
            elements = next(stream).elements[:20]
            stream.cancel()
            assert list(api.TestElements(set={"kernel": rho}, elements=elements).contained) == [
                True
            ] * len(elements)
            try:
                api.CountCongruences(semigroup=semigroup, timeout=chance.random() / 50)
            except grpc.RpcError as error:
                assert error.code() == Code.DEADLINE_EXCEEDED
            assert api.CountCongruences(semigroup=semigroup).count == 3 * n - 1

    with concurrent.futures.ThreadPoolExecutor(64) as pool:
        list(pool.map(client, range(64)))
    assert server.metrics()["invcong_cache_evictions_total"] > 100
    wait_until(lambda: server.metrics()["invcong_cache_bytes"] <= 200 << 10)
    assert server.log() == ""
