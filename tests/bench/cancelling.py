"""How soon a worker is free after its job was cancelled, in each phase."""

import time
import urllib.request

import grpc
from invcong.v1 import invcong_pb2 as pb
from invcong.v1 import invcong_pb2_grpc
from programs import Server, fresh_server

N = 24


def perm(images: list[int]) -> pb.Element:
    defined = {point + 1: image for point, image in enumerate(images) if image}
    return pb.Element(partial_perm={"domain": defined.keys(), "images": defined.values()})


def lower_half(degree: int, fixed: list[int]) -> list[pb.Element]:
    """Generators of families.lower_half, whose idempotents are listed, beside fixed points."""
    points, rank = [*range(1, degree + 1)], degree // 2
    maps = [[*points[1:], 1], [2, 1, *points[2:]], points[:rank] + [0] * (degree - rank)]
    return [perm(images + fixed) for images in maps]


def busy_workers(server: Server) -> int:
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    text = opener.open(f"http://{server.metrics}/metrics").read().decode()
    return int(text.split("\ninvcong_workers_busy ")[1].split()[0])


def cancel_times() -> dict[str, float]:
    points, kept, swapped = [*range(1, N + 1)], [N + 1, N + 2], [N + 2, N + 1]
    # Two more points, which can be swapped or lost, make every phase visit most idempotents.
    large = [*lower_half(N, kept), perm(points + swapped), perm(points)]
    # An elementary abelian group, whose 29,212 subgroups take seconds.
    cube = [perm([(i ^ 1 if i // 2 == bit else i) + 1 for i in range(14)]) for bit in range(7)]
    semigroups = {"T": large, "C": cube}
    pairs = [{"a": perm(points + kept), "b": perm(points + swapped)}] * 2
    times = {}
    with fresh_server() as server:
        channel = grpc.insecure_channel(server.address, [("grpc.enable_http_proxy", 0)])
        api = invcong_pb2_grpc.InvcongServiceStub(channel)
        session = api.CreateSession(pb.CreateSessionRequest()).session.name
        for name, generators in semigroups.items():
            api.DefineSemigroup(
                pb.DefineSemigroupRequest(
                    session=session, name=name, definition={"generators": generators}
                )
            )
        api.DefineCongruence(
            pb.DefineCongruenceRequest(
                session=session,
                name="rho",
                definition={
                    "semigroup": "T",
                    "pairs": [{"a": perm(points + kept), "b": perm(points)}],
                },
            )
        )
        congruence = ("DefineCongruence", {"definition": {"semigroup": "T", "pairs": pairs}})
        calls = {
            "semigroup": ("DefineSemigroup", {"definition": {"generators": lower_half(29, [])}}),
            "trace": congruence,
            "groups": congruence,
            "kernel": ("CountElements", {"set": {"kernel": "rho"}}),
            "lattice": ("CountCongruences", {"semigroup": "C"}),
        }
        for phase, (method, fields) in calls.items():
            call = getattr(api, method).future(
                getattr(pb, f"{method}Request")(session=session, **fields)
            )
            jobs: list[pb.Job] = []
            while not jobs:
                if call.done():
                    raise SystemExit(f"the {phase} phase was over before it could be cancelled")
                time.sleep(1 if phase == "semigroup" else 0.005)
                jobs = [
                    job
                    for job in api.ListJobs(pb.ListJobsRequest(session=session)).jobs
                    if job.phase == phase
                ]
            began = time.perf_counter()
            api.CancelJob(pb.CancelJobRequest(session=session, job=jobs[0].id))
            while busy_workers(server):
                pass
            times[phase] = time.perf_counter() - began
    return times
