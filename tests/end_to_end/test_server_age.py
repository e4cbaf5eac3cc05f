"""What the command line and the GAP link learn of a server: its age, and the details of errors."""

import concurrent.futures
import json

import grpc
import pytest
from harness import ROOT, RPCS, Code, lines, pb, perm, run, symmetric, wait_until

VERSION = (ROOT / "VERSION").read_text().strip()
SIZE = "Size(SymmetricInverseMonoid(3));"
NEEDED = [pb.ABILITY_COMPARE_SETS, pb.ABILITY_ERROR_DETAILS]
MANAGING = {"CreateSession": {"session": {"name": "s"}}, "DeleteSession": {}, "ListSessions": {}}


class OldServer(grpc.GenericRpcHandler):
    """It manages sessions and jobs, tells its abilities if it has any, and knows no other call."""

    def __init__(self, abilities):
        self.answers = {**MANAGING, "ListJobs": {}}
        if abilities is not None:
            self.answers["GetServerInfo"] = {"version": "0.0.7", "abilities": abilities}
        self.calls = []

    def service(self, details):
        method = details.method.rsplit("/", 1)[1]
        assert method in RPCS
        self.calls.append(method)

        def answer(_, context):
            if method not in self.answers:
                context.abort(Code.UNIMPLEMENTED, "")
            context.set_trailing_metadata([("invcong-version", "0.0.7")])
            return getattr(pb, method + "Response")(**self.answers[method]).SerializeToString()

        return grpc.unary_unary_rpc_method_handler(answer)


@pytest.fixture
def old(request):
    mock = OldServer(request.param)
    server = grpc.server(concurrent.futures.ThreadPoolExecutor(2), [mock])
    mock.address = f"127.0.0.1:{server.add_insecure_port('127.0.0.1:0')}"
    server.start()
    yield mock
    server.stop(0)


def assert_too_old(message, cause):
    assert "the server is too old" in message and cause in message
    assert "'0.0.7'" in message and f"'{VERSION}'" in message


@pytest.mark.parametrize(
    "old, cause",
    [(None, "GetServerInfo"), (NEEDED[:1], "error_details"), (NEEDED[1:], "compare_sets")],
    indirect=["old"],
)
def test_an_old_server_is_asked_nothing_about_semigroups(old, cause, link):
    for command in [["-e", SIZE], ["sessions", "export", "s"]]:
        result = run("--server", old.address, *command)
        assert (result.returncode, result.stdout) == (1, "")
        assert_too_old(result.stderr, cause)
    code, message, _, _ = link(old.address)("DefineSemigroup", 'session: "s"')
    assert code == "UNIMPLEMENTED"
    assert_too_old(message, cause)
    assert set(old.calls) <= {*MANAGING, "ListJobs", "GetServerInfo"}


@pytest.mark.parametrize("old", [None], indirect=True)
def test_sessions_and_jobs_of_an_old_server_are_listed(old):
    for command in ["sessions", "jobs"]:
        assert lines("--server", old.address, command, "list") == []
    assert "GetServerInfo" not in old.calls


@pytest.mark.parametrize("old", [[*NEEDED, 999]], indirect=True)
def test_the_server_is_checked_once_and_a_call_that_it_lacks_says_the_same(old, link):
    call = link(old.address)
    for method in ["DefineSemigroup", "CompareSets"]:
        assert_too_old(call(method)[1], f"it lacks the call {method}")
    assert old.calls.count("GetServerInfo") == 1
    assert_too_old(run("--server", old.address, "-e", SIZE).stderr, "DefineSemigroup")
    shown = lines("--server", old.address, "--server-info")
    assert shown[1].split() == ["0.0.7", "compare_sets", "error_details", "999"]


def test_the_version_and_the_abilities_are_shown():
    [line] = lines("--server-info", "--json")
    info = json.loads(line)
    assert info["version"] == VERSION and {"compare_sets", "error_details"} < set(info["abilities"])
    assert run("--server-info", "-e", "1").returncode == 2


def test_the_link_and_jobs_give_the_reason_and_the_field(server, link):
    api = server.api("details")
    api.DefineSemigroup(name="S", definition=symmetric(2))
    definition = {"semigroup": "S", "pairs": [{"a": perm([1]), "b": perm([3])}]}
    request = pb.DefineCongruenceRequest(session="details", definition=definition)
    code, _, *details = link(server.address)("DefineCongruence", " ".join(str(request).split()))
    assert (code, details) == ("INVALID_ARGUMENT", ["NOT_A_MEMBER", "pairs[0].b"])
    api.DefineCongruence(name="rho", definition=definition, detach=True)
    wait_until(lambda: api.jobs(pb.Job.STATE_FAILED))
    [job] = map(json.loads, server.lines("--json", "--session=details", "jobs", "list"))
    assert [job["error_reason"], job["error_field"]] == details
