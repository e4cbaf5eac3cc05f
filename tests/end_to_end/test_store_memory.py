"""The default store lies in memory, and counts against the limit."""

import itertools
import pathlib

import grpc
import pytest
from harness import Code, lower_half, measures_memory, pb, peak_bytes, wait_until

MIB = 1 << 20


def until_full(write):
    """Calls write(0), write(1), ... and returns how many succeeded."""
    with pytest.raises(grpc.RpcError) as caught:
        for count in itertools.count():
            assert count < 20_000, "the store is never full"
            write(count)
    assert caught.value.code() == Code.RESOURCE_EXHAUSTED
    assert "--data-dir" in caught.value.details()
    return count


def fill(api, size):
    def write(i):
        assert i * size < 200 * MIB, "the store is never full"
        api.BindName(name=f"a{size}_{i}", value={"text": "x" * size})

    return until_full(write)


def resident_bytes(server):
    status = pathlib.Path(f"/proc/{server.process.pid}/status").read_text()
    return 1024 * int(status.split("VmRSS:")[1].split()[0])


def test_a_full_store_refuses_more_leaves_room_for_jobs_and_can_be_emptied(start):
    server = start("--memory-limit=32MiB", "--cache-limit=0", "--log-level=off")
    api, other = server.api("large"), server.api("other")
    assert 12 <= fill(api, MIB) <= 16
    assert 12 * MIB < server.metrics()["invcong_memory_bytes"] <= 17 * MIB
    assert other.DefineSemigroup(definition=lower_half(17)).semigroup.num_idempotents == 65537
    for size in [30_000, 100]:
        fill(api, size)
    assert api.GetName(name=f"a{MIB}_0").value.text == "x" * MIB
    api.BindName(name=f"a{MIB}_0", request_id="remembered")
    api.BindName(name=f"a{MIB}_1", value={"text": "y" * MIB})
    api.BindName(name="again", value={"text": "x" * (MIB // 2)})
    api.DeleteSession()
    wait_until(lambda: server.metrics()["invcong_memory_bytes"] < MIB // 8)
    assert fill(other, MIB) >= 12


@pytest.mark.parametrize("kind", ["sessions", "grants", "request ids"])
def test_what_has_no_value_counts_too(start, kind):
    server = start("--memory-limit=16MiB", "--log-level=off")
    api = server.api("work")
    for size in [MIB // 4, 30_000]:
        fill(api, size)
    writes = {
        "sessions": lambda i: api.CreateSession(name=f"{i:0128}"),
        "grants": lambda i: api.ShareSession(user=f"{i:0128}", role=pb.ROLE_READER),
        "request ids": lambda i: api.BindName(name="unbound", request_id=f"{i:0128}"),
    }
    assert until_full(writes[kind]) < 1000


@measures_memory
@pytest.mark.parametrize("size", [10_000_000, 60_000])
def test_the_process_stays_near_its_limit_and_gives_memory_back(start, size):
    server = start("--memory-limit=128MiB", "--log-level=off")
    api = server.api("work")
    idle = resident_bytes(server)
    for i in range(200_000_000 // size):
        try:
            api.BindName(name=f"a{i}", value={"text": "x" * size})
        except grpc.RpcError as error:
            assert error.code() == Code.RESOURCE_EXHAUSTED
            break
    full = resident_bytes(server)
    api.DeleteSession()
    assert peak_bytes(server.process.pid) < idle + 160 * MIB
    assert resident_bytes(server) < full - 24 * MIB
