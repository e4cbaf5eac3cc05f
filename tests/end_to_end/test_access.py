"""TLS, tokens and roles."""

import pathlib

import grpc
import pytest
from harness import (
    RPCS,
    SERVER,
    Api,
    Code,
    failure,
    lines,
    make_certificate,
    make_token,
    pb,
    perm,
    run,
    slow,
    symmetric,
)

ROLES = ["nobody", "forged", "revoked", "stranger", "reader", "writer", "owner"]
ONE = perm([1])

# The least role that each method needs, and a request that then succeeds.
TABLE = {
    "GetServerInfo": ("stranger", {}),
    "ListSessions": ("stranger", {}),
    "CreateSession": ("reader", {"name": "work", "allow_existing": True}),
    "GetSession": ("reader", {}),
    "ExportSession": ("reader", {}),
    "GetName": ("reader", {"name": "S"}),
    "DescribeSemigroup": ("reader", {"semigroup": "S"}),
    "DescribeCongruence": ("reader", {"congruence": "rho"}),
    "ListDClasses": ("reader", {"semigroup": "S"}),
    "TestProperty": ("reader", {"subject": "S", "property": pb.PROPERTY_FUNDAMENTAL}),
    "CompareCongruences": ("reader", {"first": "rho", "second": "rho"}),
    "CompareSets": ("reader", {"first": {"trace": "rho"}, "second": {"congruence": "rho"}}),
    "CompareHomes": ("reader", {"first": "S", "second": "S"}),
    "MapDirectProduct": ("reader", {"factors": ["S", "S"], "embedding": 2, "elements": [ONE]}),
    "ListGeneratingPairs": ("reader", {"congruence": "rho"}),
    "ListKernelGenerators": ("reader", {"congruence": "rho"}),
    "CountElements": ("reader", {"set": {"kernel": "rho"}}),
    "ListElements": ("reader", {"set": {"kernel": "rho"}}),
    "TestElements": ("reader", {"set": {"kernel": "rho"}, "elements": [ONE]}),
    "TestPairs": ("reader", {"congruence": "rho", "pairs": [{"a": ONE, "b": ONE}]}),
    "GetRepresentatives": ("reader", {"congruence": "rho", "elements": [ONE]}),
    "LocateElements": ("reader", {"semigroup": "S", "elements": [ONE]}),
    "CompareElements": ("reader", {"semigroup": "S", "pairs": [{"a": ONE, "b": ONE}]}),
    "Multiply": ("reader", {"factors": [{"element": ONE}]}),
    "CountCongruences": ("reader", {"semigroup": "S"}),
    "ListCongruences": ("reader", {"semigroup": "S"}),
    "ListPrincipalCongruences": ("reader", {"semigroup": "S"}),
    "Draw": ("reader", {"d_classes": "S"}),
    "ListJobs": ("reader", {}),
    "WatchJob": ("reader", {"job": None}),
    "CancelJob": ("writer", {"job": None}),
    "BindName": ("writer", {"name": "a", "value": {"boolean": True}}),
    "DefineSemigroup": ("writer", {"definition": symmetric(2)}),
    "DefineCongruence": ("writer", {"definition": {"semigroup": "S"}}),
    "TestInverse": ("writer", {"definition": symmetric(2)}),
    "ShareSession": ("owner", {"user": "another", "role": pb.ROLE_READER}),
    "DeleteSession": ("owner", {}),
}


@pytest.fixture
def secured(start, tmp_path):
    """A server with TLS, and for each role a connection to the session "work"."""
    certificate, key = make_certificate(tmp_path)
    tokens = {user: make_token(user, "--data-dir=data") for user in ROLES[2:]}
    tokens.update(nobody=None, forged=tokens["owner"][:-4] + "zzzz")
    lines("tokens", "revoke", "revoked", "--data-dir=data", program=SERVER)
    server = start(
        "--data-dir=data", "--tls-cert", certificate, "--tls-key", key, "--log-level=debug"
    )
    apis = {role: Api(server.address, tokens[role], certificate, "work") for role in ROLES}
    apis["owner"].open("work").define_paper()
    for user, role in [
        ("revoked", pb.ROLE_WRITER),
        ("reader", pb.ROLE_READER),
        ("writer", pb.ROLE_WRITER),
    ]:
        apis["owner"].ShareSession(user=user, role=role)
    return server, apis


def outcome(call, fields):
    try:
        result = call(**fields)
        if hasattr(result, "__next__"):
            list(result)
    except grpc.RpcError as error:
        return error.code()
    return Code.OK


def test_every_method_against_every_role(secured):
    server, apis = secured
    job = apis["owner"].DefineSemigroup(definition=symmetric(3), detach=True).job.id
    assert set(TABLE) == set(RPCS)
    for method, (least, fields) in TABLE.items():
        fields = {"job": job} if "job" in fields else fields
        allowed = ROLES.index(least)
        wanted = (
            [Code.UNAUTHENTICATED] * 3
            + [Code.PERMISSION_DENIED] * (allowed - 3)
            + [Code.OK] * (7 - allowed)
        )
        assert [outcome(getattr(apis[role], method), fields) for role in ROLES] == wanted, method
    stored = b"".join(path.read_bytes() for path in pathlib.Path("data").iterdir())
    for secret in (api.token.split("_")[2][:40] for api in apis.values() if api.token):
        assert secret not in server.log() and secret.encode() not in stored


def test_nothing_leaks_between_sessions(secured):
    _, apis = secured
    known = apis["owner"].DescribeSemigroup(semigroup="S").semigroup.id
    job = apis["owner"].DefineSemigroup(definition=slow(), detach=True).job.id
    stranger = apis["stranger"]
    assert not stranger.ListSessions().sessions
    stranger.open("own")
    assert not stranger.ListJobs().jobs
    assert failure(stranger.DescribeSemigroup, semigroup=known)[0] == Code.NOT_FOUND
    assert (
        failure(stranger.CancelJob, job=job)[0]
        == failure(stranger.WatchJob, job=job)[0]
        == Code.NOT_FOUND
    )


def test_an_open_stream_ends_when_access_does(secured):
    _, apis = secured
    job = apis["owner"].DefineSemigroup(definition=slow(), detach=True).job.id
    watches = {role: apis[role].WatchJob(job=job) for role in ["reader", "writer"]}
    assert all(next(watch).job.id == job for watch in watches.values())
    apis["owner"].ShareSession(user="reader", role=pb.ROLE_NONE)
    lines("tokens", "revoke", apis["writer"].token.split("_")[1], "--data-dir=data", program=SERVER)
    assert failure(list, watches["reader"])[0] == Code.PERMISSION_DENIED
    assert failure(list, watches["writer"])[0] == Code.UNAUTHENTICATED


def test_the_client_with_tls_and_a_token(secured, monkeypatch):
    server, apis = secured
    trust = ["--ca-cert", "server.crt"]
    assert "requires a token" in server.run(*trust, "-e", "1").stderr
    monkeypatch.setenv("INVCONG_TOKEN", apis["owner"].token)
    assert "cannot reach" in server.run("-e", "1").stderr
    assert "cannot reach" in server.run("--tls", "-e", "1").stderr
    server.lines(*trust, "sessions", "share", "work", "stranger", "read")
    monkeypatch.setenv("INVCONG_TOKEN", apis["stranger"].token)
    assert server.lines(*trust, "--session", "work", "-e", "NrEquivalenceClasses(rho)") == ["57"]
    assert "permission to write" in server.run(*trust, "--session", "work", "-e", "a := 1").stderr
    lines("health", "--listen", server.address, "--tls-cert=server.crt", program=SERVER)


def test_the_client_keeps_a_token_off_a_plain_network(monkeypatch):
    monkeypatch.setenv("INVCONG_TOKEN", "secret")
    # This is not written as a loopback address, but could only ever reach this machine.
    assert "unencrypted" in run("--server", "0.0.0.0:1", "-e", "1").stderr


def test_listening_beyond_loopback_needs_tls_and_tokens(tmp_path):
    certificate, key = make_certificate(tmp_path)
    for flags in [[], ["--require-tokens"], ["--tls-cert", certificate, "--tls-key", key]]:
        result = run("--listen=0.0.0.0:0", *flags, program=SERVER)
        assert result.returncode == 2 and "--insecure" in result.stderr
