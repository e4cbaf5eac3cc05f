"""Requests and replies stay within the memory limit, whatever is sent and by whomever."""

import concurrent.futures
import itertools
import threading

import grpc
import pytest
from harness import (
    PATIENCE,
    Api,
    Code,
    failure,
    lower_half,
    make_token,
    measures_memory,
    pb,
    peak_bytes,
    perm,
    symmetric,
    wait_until,
)

MIB = 1 << 20
LIMIT = "--memory-limit=64MiB"
API = "/invcong.v1.InvcongService/"
HEALTH = "/grpc.health.v1.Health/Check"
REFLECTION = "/grpc.reflection.v1alpha.ServerReflection/ServerReflectionInfo"


def field(number, content):
    length, size = b"", len(content)
    while size > 127:
        length, size = length + bytes([size & 127 | 128]), size >> 7
    return bytes([number << 3 | 2]) + length + bytes([size]) + content


def send(api, path, content, **options):
    """The status of a call whose request is these bytes."""
    headers = [("invcong-session", api.session or "")]
    headers += [("authorization", f"Bearer {api.token}")] if api.token else []
    try:
        api.channel.unary_unary(path)(content, metadata=headers, timeout=PATIENCE, **options)
    except grpc.RpcError as error:
        return error.code()
    return Code.OK


def at_once(count, call):
    with concurrent.futures.ThreadPoolExecutor(count) as pool:
        return set(pool.map(lambda _: call(), range(count)))


class Growth:
    """How far the server's peak has passed what it took when it was idle."""

    def __init__(self, server):
        self.pid = server.process.pid
        self.idle = peak_bytes(self.pid)

    def mebibytes(self):
        return (peak_bytes(self.pid) - self.idle) / MIB


# Each takes tens of times its size once it is parsed.
EXPANDING = {
    "empty matrices": ("DefineSemigroup", field(3, field(1, field(5, b"")) * 2_000_000)),
    "empty rows": ("DefineSemigroup", field(3, field(7, b"") * 4_000_000)),
    "empty pairs": ("TestPairs", field(3, field(1, b"") + field(2, b"")) * 1_500_000),
    "nested lists": ("BindName", field(3, field(7, field(1, field(7, b"")) * 2_000_000))),
    "unknown fields": ("ListSessions", b"\x7a\x00" * 4_000_000),
}


@measures_memory
def test_without_a_token_a_request_is_not_even_received(start):
    server = start(LIMIT, "--require-tokens")
    growth = Growth(server)
    for token in [None, "forged"]:
        api = Api(server.address, token)
        for method, content in EXPANDING.values():
            assert at_once(8, lambda: send(api, API + method, content)) == {Code.UNAUTHENTICATED}
    assert send(api, API + "GetName", b"\xff no message") == Code.UNAUTHENTICATED
    assert growth.mebibytes() < 16


@measures_memory
@pytest.mark.parametrize("name", EXPANDING)
def test_a_request_is_counted_before_it_is_parsed(start, name):
    server = start(LIMIT)
    api, growth = server.api(), Growth(server)
    method, content = EXPANDING[name]
    assert send(api, API + method, content) == Code.RESOURCE_EXHAUSTED
    assert growth.mebibytes() < 32
    assert api.define_paper().num_classes == "57"


@measures_memory
@pytest.mark.parametrize("path", [API + "GetName", HEALTH, REFLECTION])
def test_requests_that_are_still_arriving_are_counted(start, path):
    server = start(LIMIT)
    api, growth = server.api(), Growth(server)
    large = field(1, b"x" * (33 * MIB))  # Reading it takes twice that, so not even one fits.
    assert at_once(16, lambda: send(api, path, large)) == {Code.RESOURCE_EXHAUSTED}
    assert send(api, path, field(1, b"x" * (250 * MIB))) == Code.RESOURCE_EXHAUSTED
    assert growth.mebibytes() < 128
    assert api.healthy() and api.define_paper().num_classes == "57"


@pytest.mark.parametrize("way", [grpc.Compression.Gzip, grpc.Compression.Deflate])
def test_compressed_requests_are_read(server, way):
    api = server.api()
    text = "".join(str(n * n) for n in range(100_000))
    request = pb.BindNameRequest(session=api.session, name="t", value={"text": text})
    api.stub.BindName(request, compression=way, timeout=PATIENCE)
    assert api.GetName(name="t").value.text == text
    past_the_limit = field(2, bytes(65 * MIB))
    assert send(api, API + "GetName", past_the_limit, compression=way) == Code.RESOURCE_EXHAUSTED


@measures_memory
@pytest.mark.parametrize("path", [API + "GetName", HEALTH])
def test_a_compressed_request_is_counted_as_it_is_unpacked(start, path):
    server = start(LIMIT)
    api, growth = server.api(), Growth(server)
    code = send(api, path, field(1, bytes(150 * MIB)), compression=grpc.Compression.Gzip)
    assert code == Code.RESOURCE_EXHAUSTED and growth.mebibytes() < 80


def test_a_request_that_is_no_message_is_bad_input(server):
    api = server.api()
    deep = b""
    for _ in range(200):
        deep = field(7, field(1, deep))
    for content in [b"\xff", field(2, b"name")[:-1], field(2, b"\xff\xfe"), field(3, deep)]:
        assert send(api, API + "BindName", content) == Code.INVALID_ARGUMENT
    assert all("event" in entry for entry in server.events())


def constant_map(api, points):
    """The universal congruence of two elements, in which a tiny one has a large representative."""
    constant = {"transformation": {"images": [1] * points}}
    api.DefineSemigroup(name="S", definition={"generators": [constant], "monoid": True})
    api.DefineCongruence(
        name="rho", definition={"semigroup": "S", "named": pb.NAMED_CONGRUENCE_UNIVERSAL}
    )
    return {"transformation": {}}


@measures_memory
def test_a_reply_is_counted_as_it_grows(start):
    server = start(LIMIT)
    api, growth = server.api(), Growth(server)
    identity = constant_map(api, 100_000)
    [one] = api.GetRepresentatives(congruence="rho", elements=[identity]).representatives
    assert len(one.transformation.images) == 100_000
    for count in [250, 100_000]:
        code, message = failure(
            api.GetRepresentatives, congruence="rho", elements=[identity] * count
        )
        assert code == Code.RESOURCE_EXHAUSTED and "memory limit" in message
    assert growth.mebibytes() < 96


def test_a_batch_stops_at_its_deadline(start):
    server = start()
    api = server.api()
    identity = constant_map(api, 1_000_000)
    fields = {"congruence": "rho", "elements": [identity] * 250, "timeout": 0.2}
    assert failure(api.GetRepresentatives, **fields)[0] == Code.DEADLINE_EXCEEDED
    ended = wait_until(lambda: [e for e in server.events() if e.get("code", "OK") != "OK"])
    assert ended[0]["error"] in ["the deadline has passed", "the caller has gone"]


@measures_memory
def test_many_readers_of_one_large_value_are_counted(start):
    server = start(LIMIT, "--data-dir=data")
    api, growth = server.api(), Growth(server)
    api.BindName(name="t", value={"text": "x" * (6 * MIB)})
    codes = at_once(64, lambda: send(api, API + "GetName", field(2, b"t")))
    assert codes <= {Code.OK, Code.RESOURCE_EXHAUSTED} and growth.mebibytes() < 112
    assert len(api.GetName(name="t").value.text) == 6 * MIB


@measures_memory
def test_an_export_holds_one_value_at_a_time(start):
    api = start(LIMIT, "--data-dir=data").api()
    for number in range(24):
        api.BindName(name=f"t{number}", value={"text": "x" * (3 * MIB)})
    assert [len(entry.value.text) for entry in api.ExportSession()] == [3 * MIB] * 24


@measures_memory
def test_the_batches_of_stalled_streams_are_counted_and_leave_room_for_others(start):
    tokens = [make_token(user, "--data-dir=data") for user in ["first", "second"]]
    server = start(LIMIT, "--data-dir=data")
    greedy, other = (server.api(token=token) for token in tokens)
    growth = Growth(server)
    greedy.DefineSemigroup(name="S", definition=symmetric(12))
    streams = []
    with pytest.raises(grpc.RpcError, match="memory limit"):
        for packed in itertools.islice(itertools.cycle([True, False]), 256):
            streams.append(greedy.ListElements(set={"semigroup": "S"}, allow_packed=packed))
            next(streams[-1])
    assert len(streams) > 32 and growth.mebibytes() < 112
    assert other.define_paper().num_classes == "57"
    for stream in streams:
        stream.cancel()


def test_the_largest_value_that_is_stored_can_be_read_back(start):
    api = start(LIMIT).api()
    stored = []
    for size in [15, 14, 13, 8, 4, 2, 1, 1]:
        content = pb.BindNameRequest(name=f"t{len(stored)}", value={"text": "x" * (size * MIB)})
        if send(api, API + "BindName", content.SerializeToString()) == Code.OK:
            stored.append(size * MIB)
    assert stored[0] >= 8 * MIB
    assert [len(entry.value.text) for entry in api.ExportSession()] == stored


def test_a_burst_of_small_calls_is_served_whole(start):
    token = make_token("user", "--data-dir=data")
    api = start("--data-dir=data", "--store-seconds=2").api(token=token)
    calls = [api.BindName(name=f"n{i}", value={"boolean": True}, future=True) for i in range(900)]
    assert {call.code() for call in calls} == {Code.OK}


def test_callers_without_a_token_neither_fail_the_health_check_nor_evict(start):
    token = make_token("user", "--data-dir=data")
    server = start(LIMIT, "--data-dir=data")
    api, stranger = server.api(token=token), Api(server.address)
    api.DefineSemigroup(definition=lower_half(20))
    watch = stranger.channel.unary_stream("/grpc.health.v1.Health/Watch")
    watches = []
    with pytest.raises(grpc.RpcError, match="without a token"):
        for _ in range(650):
            watches.append(watch(b"", timeout=PATIENCE))
            next(watches[-1])
    assert stranger.healthy()
    for content in [b"\x7a\x00" * 380_000, field(1, bytes(60 * MIB))]:
        assert send(stranger, HEALTH, content) == Code.RESOURCE_EXHAUSTED
    assert api.define_paper().num_classes == "57"
    assert server.metrics()["invcong_cache_evictions_total"] == 0
    for one in watches:
        one.cancel()


def never(release):
    release.wait(PATIENCE)
    yield from ()


def test_calls_that_send_no_request_are_limited_and_ended(start):
    tokens = [make_token(user, "--data-dir=data") for user in ["first", "second"]]
    server = start("--data-dir=data", "--max-jobs=1", "--max-streams=1")
    silent, other = (server.api(token=token) for token in tokens)
    release = threading.Event()
    call = silent.channel.stream_unary(API + "GetSession")
    headers = [("authorization", f"Bearer {silent.token}")]
    calls = [call.future(never(release), metadata=headers) for _ in range(521)]
    [refused] = wait_until(lambda: [one for one in calls if one.done()])
    assert "too many calls" in refused.exception().details()
    assert other.Multiply(factors=[{"element": perm([1])}]).product.partial_perm.images == [1]

    impatient = start("--stall-seconds=1").api().channel.stream_unary(API + "GetSession")
    assert failure(impatient, never(release), timeout=PATIENCE)[0] == Code.CANCELLED
    release.set()


def test_health_can_be_watched_and_knows_its_names(start):
    server = start("--drain-delay-seconds=2")
    api = server.api()
    assert send(api, HEALTH, field(1, b"invcong.v1.InvcongService")) == Code.OK
    assert send(api, HEALTH, field(1, b"another")) == Code.NOT_FOUND
    watch = api.channel.unary_stream("/grpc.health.v1.Health/Watch")(b"", timeout=PATIENCE)
    assert next(watch) == b"\x08\x01"
    server.process.terminate()
    assert next(watch) == b"\x08\x02"
    assert server.process.wait(PATIENCE) == 0
