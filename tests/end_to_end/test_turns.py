"""Who gets a worker, what needs none, and what a detached job promises."""

import pytest
from harness import (
    PATIENCE,
    SERVER,
    Code,
    alternating_at,
    failure,
    lines,
    make_token,
    pb,
    perm,
    slow,
    symmetric,
    wait_until,
)

QUEUED, RUNNING = pb.Job.STATE_QUEUED, pb.Job.STATE_RUNNING


@pytest.fixture
def two_users(start):
    tokens = [make_token(user, "--data-dir=data") for user in ["first", "second"]]
    server = start("--data-dir=data", "--workers=2")
    return [server.api(token=token) for token in tokens]


def detach(api, definition, **fields):
    return api.DefineSemigroup(definition=definition, detach=True, **fields).job.id


def last_of(api, job):
    return list(api.WatchJob(job=job))[-1].job


@pytest.mark.parametrize("own_work_first", [False, True])
def test_shared_work_counts_against_the_user_who_still_wants_it(two_users, own_work_first):
    first, second = two_users
    if own_work_first:
        detach(second, slow(1))
    begun = detach(first, slow())
    wait_until(lambda: first.jobs(RUNNING))
    detach(second, slow())
    first.CancelJob(job=begun)
    waiting = detach(second, slow(2))
    assert first.define_paper().num_classes == "57"
    assert [job.id for job in second.jobs(QUEUED)] == [waiting]


def test_no_question_about_a_cached_structure_waits_for_a_worker(start):
    server = start("--workers=1", "--max-jobs=1")
    api = server.api()
    api.define_paper()
    api.CountCongruences(semigroup="S")
    without_one = [perm([0 if j == i else j for j in range(1, 16)]) for i in range(1, 16)]
    api.DefineSemigroup(name="E", definition={"generators": without_one})
    for name, named in [("all", "UNIVERSAL"), ("none", "TRIVIAL")]:
        api.DefineCongruence(
            name=name, definition={"semigroup": "E", "named": f"NAMED_CONGRUENCE_{named}"}
        )
    again = detach(api, symmetric(4), name="T")
    assert last_of(api, again).state == pb.Job.STATE_SUCCEEDED
    detach(api, slow())
    wait_until(lambda: api.jobs(RUNNING))

    for picture in ["word_graph", "d_classes", "lattice"]:
        assert b"<svg" in api.Draw(format="FORMAT_SVG", **{picture: "S"}).content
    assert b"digraph" in api.Draw(quotient_word_graph="rho").content
    for _ in range(2):
        assert api.CountElements(set={"kernel": "rho"}).count == "102"
        for kind, subject in [("kernel", "all"), ("semigroup", "E"), ("idempotents", "E")]:
            assert api.CountElements(set={kind: subject}).count == "32767"
    assert api.CountElements(set={"class_representatives": "none"}).count == "32767"
    one_class = {"congruence_class": {"congruence": "all", "element": without_one[0]}}
    assert api.CountElements(set=one_class).count == "32767"
    [batch] = api.ListElements(set={"semigroup": "E"}, offset="32766")
    assert len(batch.elements) == 1
    assert api.TestProperty(subject="S", property=pb.PROPERTY_FUNDAMENTAL).holds
    assert api.TestProperty(subject="E", property=pb.PROPERTY_E_UNITARY).holds
    comparison = api.CompareCongruences(first="none", second="all")
    assert (comparison.first_in_second, comparison.second_in_first) == (True, False)
    power = {"element": perm([2, 3, 1]), "exponent": "1" + "0" * 50_000}
    assert api.Multiply(factors=[power]).product.partial_perm.images == [2, 3, 1]
    assert server.metrics()["invcong_workers_busy"] == 1

    another = server.api()
    assert last_of(another, detach(another, symmetric(4))).state == pb.Job.STATE_SUCCEEDED


def test_a_request_id_in_the_header_does_not_make_one_job_of_two(server):
    api = server.api()
    requests = [
        pb.DefineSemigroupRequest(
            session=api.session, name=f"S{n}", definition=symmetric(n), detach=True
        )
        for n in (2, 3)
    ]
    headers = [("invcong-request-id", "the same")]
    jobs = [api.stub.DefineSemigroup(r, metadata=headers, timeout=PATIENCE).job for r in requests]
    assert [last_of(api, job.id).request_id for job in jobs] == ["the same"] * 2
    assert [api.DescribeSemigroup(semigroup=f"S{n}").semigroup.size for n in (2, 3)] == ["7", "34"]


def test_the_request_id_of_a_running_job_serves_only_for_a_retry(server):
    api = server.api()
    api.define_paper()
    job = detach(api, slow(), name="G", request_id="one")
    assert detach(api, slow(), name="G", request_id="one") == job
    for call, fields in [
        (api.DefineSemigroup, {"name": "H", "definition": slow()}),
        (api.DefineCongruence, {"name": "G", "definition": alternating_at("S", 4)}),
    ]:
        code, message = failure(call, detach=True, request_id="one", **fields)
        assert code == Code.INVALID_ARGUMENT and job in message
    api.CancelJob(job=job)


@pytest.mark.parametrize("revoke", [False, True])
def test_a_detached_job_gives_up_its_worker_when_its_user_loses_access(two_users, revoke):
    owner, guest = two_users
    owner.ShareSession(user="second", role=pb.ROLE_WRITER)
    guest.session = owner.session
    job = detach(guest, slow(), name="G")
    if revoke:
        lines("tokens", "revoke", "second", "--data-dir=data", program=SERVER)
    else:
        owner.ShareSession(user="second", role=pb.ROLE_READER)
    wanted = Code.UNAUTHENTICATED if revoke else Code.PERMISSION_DENIED
    assert last_of(owner, job).error_code == wanted.value[0]
