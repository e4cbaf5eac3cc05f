"""The Python library against the bare stub: a packed stream, and cached questions."""

import collections
import functools
import itertools
import pathlib
import statistics
import time
from collections.abc import Callable, Iterable

import grpc
import invcong
from invcong.v1 import invcong_pb2, invcong_pb2_grpc
from programs import fresh_server
from tables import Table, mebibytes, ratio, span

STREAMED = 10_000_000
ROUNDS = 15
CALLS = 200


def resident_bytes() -> int:
    status = pathlib.Path("/proc/self/status").read_text()
    return 1024 * int(status.split("VmRSS:")[1].split()[0])


def large_class(first_point: int) -> invcong.CongruenceClass:
    """All of rank up to 12 on 16 points."""
    points = list(range(first_point, first_point + 16))
    cycle = dict(zip(points, points[1:] + points[:1]))
    swap = dict(zip(points, [points[1], points[0], *points[2:]]))
    monoid = invcong.InverseMonoid(cycle, swap, dict(zip(points, points[1:])))
    idempotent = dict(zip(points[:12], points))
    return monoid.rees_congruence(idempotent).class_of(idempotent)


def stream(name: str, members: Iterable[object]) -> list[str]:
    reader = iter(members)
    sizes = []
    start = time.perf_counter()
    for _ in range(10):
        for _ in itertools.islice(reader, STREAMED // 10):
            pass
        sizes.append(resident_bytes())
    rate = STREAMED / (time.perf_counter() - start)
    figures = f"{mebibytes(sizes[0])} after a million, {mebibytes(sizes[-1])} after ten"
    return [f"elements a second, {name}", figures, f"{rate / 1e6:.1f} million"]


def seconds_a_call(call: Callable[[], object]) -> float:
    start = time.perf_counter()
    for _ in range(CALLS):
        call()
    return (time.perf_counter() - start) / CALLS


def compare(name: str, library: Callable[[], object], bare: Callable[[], object]) -> list[str]:
    """They take turns, so that both see the same machine."""
    rounds = [(seconds_a_call(library), seconds_a_call(bare)) for _ in range(ROUNDS)]
    ours, theirs = (statistics.median(times) for times in zip(*rounds))
    return [f"{name}, against the bare stub", f"{span(ours)}, {span(theirs)}", ratio(ours / theirs)]


def questions(address: str, session: str) -> Table:
    stub = invcong_pb2_grpc.InvcongServiceStub(grpc.insecure_channel(address))
    monoid = invcong.SymmetricInverseMonoid(16)
    rho = monoid.rees_congruence(range(1, 13))
    # All differ, so that the library cannot answer from what it remembers.
    some = monoid[10**12 :][: 2 * ROUNDS * CALLS]
    elements = [x for x in some if isinstance(x, invcong.PartialPerm)]
    fresh = iter(elements)
    messages = [{"partial_perm": {"domain": x.domain, "images": x.images}} for x in elements]
    plain = itertools.cycle(messages)
    kernel = invcong_pb2.ElementSet(kernel=rho.id)
    yield compare(
        "`x in rho.kernel`",
        lambda: next(fresh) in rho.kernel,
        lambda: stub.TestElements(
            invcong_pb2.TestElementsRequest(session=session, set=kernel, elements=[next(plain)])
        ),
    )
    yield compare(
        "`(x, y) in rho`",
        lambda: (next(fresh), elements[0]) in rho,
        lambda: stub.TestPairs(
            invcong_pb2.TestPairsRequest(
                session=session, congruence=rho.id, pairs=[{"a": next(plain), "b": messages[0]}]
            )
        ),
    )
    request = invcong_pb2.TestPropertyRequest(
        session=session, subject=rho.id, property=invcong_pb2.PROPERTY_REES
    )
    yield compare(
        "`rho.is_rees`", lambda: rho.is_rees, functools.partial(stub.TestProperty, request)
    )
    count = 200_000
    start = time.perf_counter()
    collections.deque((x in rho.kernel for x in monoid[:count]), 0)
    each = (time.perf_counter() - start) / count
    yield ["`x in rho.kernel` in a loop over a stream", "", span(each)]


def report() -> Table:
    yield ["Measure", "Figures", "Result"]
    # With progress, as on a terminal.
    with fresh_server() as server, invcong.connect(server.address, progress=True) as session:
        yield stream("of a class on the points 1 to 16", large_class(1))
        yield stream("the same on the points 1001 to 1016", large_class(1001))
        yield stream("the first with `hash` of each", map(hash, large_class(1)))
        yield from questions(server.address, session.name)
