"""A write is made if and only if it is reported, and only by someone who still may."""

import pytest
from databases import postgres_fixture  # noqa: F401
from harness import (
    SERVER,
    Api,
    Code,
    failure,
    lines,
    make_token,
    pb,
    slow,
    symmetric,
    wait_until,
)


@pytest.fixture(params=["sqlite", "postgresql"])
def store(request):
    if request.param == "sqlite":
        return "--data-dir=data"
    return f"--store={request.getfixturevalue('postgres').new_database()}"


def owner_and_writer(start, store):
    tokens = [make_token(user, store) for user in ["owner", "writer"]]
    server = start(store, "--workers=1")
    owner = server.api("work", token=tokens[0])
    owner.ShareSession(user="writer", role=pb.ROLE_WRITER)
    return owner, Api(server.address, tokens[1], session="work")


@pytest.mark.parametrize("loss", ["unshared", "reader", "revoked"])
def test_a_queued_definition_binds_nothing_once_its_user_has_lost_access(start, store, loss):
    owner, writer = owner_and_writer(start, store)
    owner.DefineSemigroup(name="S", definition=symmetric(2))
    blocker = owner.DefineSemigroup(definition=slow(), detach=True).job
    wait_until(lambda: owner.jobs(pb.Job.STATE_RUNNING))
    queued = writer.DefineSemigroup(name="S", definition=symmetric(3), detach=True).job
    if loss == "revoked":
        lines("tokens", "revoke", "writer", store, program=SERVER)
    else:
        owner.ShareSession(user="writer", role=pb.ROLE_READER if loss == "reader" else pb.ROLE_NONE)
    owner.CancelJob(job=blocker.id)
    assert list(owner.WatchJob(job=queued.id))[-1].job.state != pb.Job.STATE_SUCCEEDED
    assert owner.DescribeSemigroup(semigroup="S").semigroup.size == "7"


def test_a_request_id_that_is_used_for_something_else_is_refused(start, store):
    owner, writer = owner_and_writer(start, store)
    define = dict(request_id="define", name="S", definition=symmetric(2))
    bind = dict(request_id="bind", name="a", value={"integer": "1"})
    owner.DefineSemigroup(**define)
    owner.BindName(**bind)
    for call, fields in [
        (owner.DefineSemigroup, {**define, "name": "T"}),
        (owner.DefineSemigroup, {**define, "definition": symmetric(3)}),
        (owner.DefineSemigroup, {**define, "name": "T", "detach": True}),
        (writer.DefineSemigroup, define),
        (owner.BindName, {**bind, "name": "b"}),
        (owner.BindName, {**bind, "value": {"integer": "2"}}),
        (owner.BindName, {**bind, "value": None}),
        (owner.BindName, {**bind, "name": "S", "request_id": "define"}),
        (writer.BindName, bind),
    ]:
        code, message = failure(call, **fields)
        assert code == Code.INVALID_ARGUMENT and "request_id" in message, fields
    assert [entry.name for entry in owner.GetSession().names] == ["S", "a"]


def test_a_retry_succeeds_whatever_has_become_of_the_names_in_it(start, store):
    api = start(store).api("work")
    api.DefineSemigroup(name="S", definition=symmetric(2))
    universal = {"semigroup": "S", "named": pb.NAMED_CONGRUENCE_UNIVERSAL}
    define = dict(request_id="define", name="rho", definition=universal)
    bind = dict(request_id="bind", name="T", value={"semigroup": "S"})
    first = api.DefineCongruence(**define)
    api.BindName(**bind)
    for change in [{"integer": "1"}, None]:
        api.BindName(name="S", value=change)
        assert api.DefineCongruence(**define) == first
        api.BindName(**bind)
        assert api.DescribeSemigroup(semigroup="T").semigroup.size == "7"
