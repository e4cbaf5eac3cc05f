"""Starts the real programs for a test, on loopback, and ends them after it."""

import contextlib
import json
import os
import pathlib
import signal
import socket
import subprocess
import tempfile
import time
import urllib.request

import grpc
import pytest
from invcong.v1 import invcong_pb2 as pb
from invcong.v1 import invcong_pb2_grpc

ROOT = pathlib.Path(__file__).resolve().parents[2]
TESTS = ROOT / "tests"
BUILD = pathlib.Path(os.environ["TEST_BUILD_DIR"])
CLIENT = os.environ.get("TEST_CLIENT", str(BUILD / "bin" / "invcong"))
SERVER = str(BUILD / "bin" / "invcongd")
SANITIZED = bool(os.environ.get("TEST_SANITIZERS"))
RPCS = pb.DESCRIPTOR.services_by_name["InvcongService"].methods_by_name
Code = grpc.StatusCode

# What takes a moment is given this long, so that no test depends on the machine's speed.
PATIENCE = 120

PAPER = """
S := InverseMonoid((1 2 3 4), (1 2)(3)(4), [4 3 2 1]);;
rho := SemigroupCongruence(S, [(1)(2)(3), (1 2 3)]);;
x := [1 2 4](3);;
"""

# slow() as a script.
SLOW_SCRIPT = (
    "Semigroup(Matrix(GF(59), [[2, 0, 0], [0, 1, 0], [0, 0, 1]] * Z(59)^0),"
    " Matrix(GF(59), [[1, 1, 0], [0, 0, 1], [1, 0, 0]] * Z(59)^0))"
)

measures_memory = pytest.mark.skipif(SANITIZED, reason="sanitizers hold on to freed memory")


def run(*arguments, program=CLIENT, **options):
    options.setdefault("stdin", None if "input" in options else subprocess.DEVNULL)
    return subprocess.run(
        [program, *map(str, arguments)],
        capture_output=True,
        text=True,
        errors="replace",
        timeout=5 * PATIENCE,
        **options,
    )


def lines(*arguments, **options):
    """The output of a run that must succeed without a warning."""
    result = run(*arguments, **options)
    assert (result.returncode, result.stderr) == (0, "")
    return result.stdout.splitlines()


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not (value := condition()):
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(0.01)
    return value


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def peak_bytes(pid):
    status = pathlib.Path(f"/proc/{pid}/status").read_text()
    return 1024 * int(status.split("VmHWM:")[1].split()[0])


def children(pid):
    return [
        int(child) for child in pathlib.Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
    ]


@contextlib.contextmanager
def stopped(*pids):
    """These processes hang until the block ends."""

    def send(number):
        for pid in pids:
            with contextlib.suppress(ProcessLookupError):
                os.kill(pid, number)

    send(signal.SIGSTOP)
    try:
        yield
    finally:
        send(signal.SIGCONT)


def failure(call, *arguments, **fields):
    """The status code and the message of a call that must fail."""
    with pytest.raises(grpc.RpcError) as caught:
        result = call(*arguments, **fields)
        if hasattr(result, "__next__"):
            list(result)
    return caught.value.code(), caught.value.details()


def perm(images):
    """Point i goes to images[i - 1], or nowhere if that is 0."""
    return {
        "partial_perm": {
            "domain": [i + 1 for i, image in enumerate(images) if image],
            "images": [image for image in images if image],
        }
    }


def symmetric(degree):
    return {"family": pb.FAMILY_SYMMETRIC_INVERSE_MONOID, "degree": degree}


def lower_half(degree):
    """All permutations, and the partial ones of up to half the points. The identity covers so many
    idempotents that all are listed: 2^(degree - 1) + 1 if the degree is odd."""
    points = list(range(1, degree + 1))
    maps = [[*points[1:], 1], [2, 1, *points[2:]], points[: degree // 2]]
    return {"generators": [perm(images) for images in maps]}


def alternating_at(semigroup, rank):
    """Collapses all below a rank, and the alternating groups at it."""
    points = list(range(1, rank + 1))
    return {
        "semigroup": semigroup,
        "pairs": [{"a": perm(points), "b": perm([2, 3, 1] + points[3:])}],
    }


def slow(variant=0):
    """A group on 205,378 vectors whose chain takes minutes to verify: it is only ever cancelled."""
    matrices = [[[2, 0, 0], [0, 1, 0], [0, 0, 1]], [[1 + variant, 1, 0], [0, 0, 1], [1, 0, 0]]]
    return {
        "generators": [
            {"matrix": {"field_order": 59, "rows": [{"entries": row} for row in rows]}}
            for rows in matrices
        ]
    }


class Api:
    """api.Method(field=value, ...) calls that method, in the session of `api`."""

    def __init__(self, address, token=None, certificate=None, session=None):
        options = [
            ("grpc.enable_http_proxy", 0),
            ("grpc.use_local_subchannel_pool", 1),
            ("grpc.max_reconnect_backoff_ms", 200),
            ("grpc.initial_reconnect_backoff_ms", 100),
            ("grpc.max_receive_message_length", -1),
        ]
        if certificate:
            trust = grpc.ssl_channel_credentials(pathlib.Path(certificate).read_bytes())
            self.channel = grpc.secure_channel(address, trust, options)
        else:
            self.channel = grpc.insecure_channel(address, options)
        self.stub = invcong_pb2_grpc.InvcongServiceStub(self.channel)
        self.token = token
        self.session = session

    def open(self, name=""):
        self.session = self.CreateSession(name=name, allow_existing=True).session.name
        return self

    def __getattr__(self, method):
        def call(timeout=PATIENCE, future=False, **fields):
            if "session" in RPCS[method].input_type.fields_by_name:
                fields.setdefault("session", self.session)
            headers = [("authorization", f"Bearer {self.token}")] if self.token else []
            rpc = getattr(self.stub, method)
            request = getattr(pb, method + "Request")(**fields)
            return (rpc.future if future else rpc)(request, timeout=timeout, metadata=headers)

        return call

    def define_paper(self):
        self.DefineSemigroup(name="S", definition=symmetric(4))
        return self.DefineCongruence(name="rho", definition=alternating_at("S", 3)).congruence

    def jobs(self, state):
        return [job for job in self.ListJobs().jobs if job.state == state]

    def healthy(self):
        check = self.channel.unary_unary("/grpc.health.v1.Health/Check")
        return check(b"", timeout=PATIENCE) == b"\x08\x01"


class Server:
    def __init__(self, *flags, listen="127.0.0.1:0", **options):
        self.errors = tempfile.TemporaryFile("w+")
        self.process = subprocess.Popen(
            [SERVER, f"--listen={listen}", "--metrics-listen=127.0.0.1:0", *map(str, flags)],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=self.errors,
            text=True,
            env={"INVCONGD_DRAIN_SECONDS": "1", **os.environ},
            **options,
        )
        ready = self.process.stdout.readline()
        assert ready.startswith("listening on "), self.log()
        self.address = ready.split()[-1]
        self.metrics_address = self.process.stdout.readline().split()[-1]

    def api(self, session="", **options):
        return Api(self.address, **options).open(session)

    def lines(self, *arguments, **options):
        return lines("--server", self.address, *arguments, **options)

    def run(self, *arguments, **options):
        return run("--server", self.address, *arguments, **options)

    def metrics(self):
        opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        text = (
            opener.open(f"http://{self.metrics_address}/metrics", timeout=PATIENCE).read().decode()
        )
        samples = [line.rsplit(" ", 1) for line in text.splitlines() if not line.startswith("#")]
        return {name: float(value) for name, value in samples}

    def log(self):
        return os.pread(self.errors.fileno(), 1 << 26, 0).decode(errors="replace")

    def events(self):
        return [json.loads(line) for line in self.log().splitlines()]

    def kill(self):
        assert self.process.poll() is None, self.log()[-8000:]
        self.process.kill()
        self.process.wait()

    def stop(self):
        """A sanitizer that has found something makes this fail."""
        if self.process.returncode != -signal.SIGKILL:
            self.process.terminate()
            assert self.process.wait(PATIENCE) == 0, self.log()[-8000:]
        self.process.stdout.close()


def make_certificate(folder):
    certificate, key = folder / "server.crt", folder / "server.key"
    subprocess.run(
        [
            "openssl",
            "req",
            "-x509",
            "-newkey",
            "ec",
            "-pkeyopt",
            "ec_paramgen_curve:P-256",
            "-nodes",
            "-subj",
            "/CN=localhost",
            "-addext",
            "subjectAltName=DNS:localhost,IP:127.0.0.1",
            "-keyout",
            key,
            "-out",
            certificate,
        ],
        check=True,
        capture_output=True,
    )
    return certificate, key


def make_token(user, *store):
    return lines("tokens", "create", user, *store, program=SERVER)[0]
