"""PostgreSQL with a standby, and behind a pooler."""

import concurrent.futures

import pytest
from cluster import Postgres
from databases import postgres_fixture  # noqa: F401
from databases import Client, Standby, postmaster, retried, start_pooler
from harness import BUILD, SERVER, TESTS, Code, failure, lines, make_token, run, stopped, wait_until

FIXTURES = TESTS / "fixtures"
ONE = {"integer": "1"}


def refusal(url):
    result = run(f"--store={url}", "--listen=127.0.0.1:0", "--private", program=SERVER)
    assert result.returncode == 1
    return result.stderr


def with_hosts(url, *servers):
    hosts = ",".join(f"127.0.0.1:{server.port}" for server in servers)
    return f"postgresql://invcong@{hosts}/{url.rsplit('/', 1)[1]}"


@pytest.fixture
def pair():
    """A primary, its standby, and the URL of a store on them."""
    primary = Postgres()
    try:
        url = primary.new_database()
        lines("tokens", "list", f"--store={url}", program=SERVER)
        standby = Standby(primary)
        yield primary, standby, url
        standby.remove()
    finally:
        primary.remove()


def test_writes_find_the_primary_wherever_it_is_listed_and_after_a_failover(pair, start, spawn):
    primary, standby, url = pair
    apis = [
        start(f"--store={with_hosts(url, *order)}").api("work")
        for order in [(standby, primary), (primary, standby)]
    ]
    for i, api in enumerate(apis):
        api.BindName(name=f"before{i}", value=ONE)
    copy = Client(standby, spawn, with_hosts(url, standby))
    wait_until(lambda: copy("SELECT count(*) FROM names") == ["2"])
    primary.crash()
    for api in apis:
        assert failure(api.BindName, name="between", value=ONE)[0] == Code.UNAVAILABLE
        wait_until(lambda: not api.healthy())
    standby.promote()
    for i, api in enumerate(apis):
        retried(api.BindName, name=f"after{i}", value=ONE)
        wait_until(api.healthy)
    assert copy("SELECT count(*) FROM names") == ["4"]


def test_a_standby_alone_is_refused_but_gives_a_backup(pair, start, spawn):
    primary, standby, url = pair
    alone = with_hosts(url, standby)
    for way in [alone, start_pooler(standby, spawn, alone, "transaction")]:
        assert "is a standby" in refusal(way)
    lines("backup", "copy.db", f"--store={alone}", program=SERVER)
    with stopped(postmaster(standby)):
        start(f"--store={with_hosts(url, standby, primary)}").api("past one that hangs")


def test_a_primary_that_is_read_only_still_answers(postgres, start, spawn):
    url = postgres.new_database()
    start(f"--store={url}").api("work").BindName(name="a", value=ONE)
    name = url.rsplit("/", 1)[1]
    Client(postgres, spawn, url)(f"ALTER DATABASE {name} SET default_transaction_read_only = on")
    api = start(f"--store={url}").api("work")
    assert failure(api.BindName, name="b", value=ONE)[0] == Code.FAILED_PRECONDITION
    assert api.GetName(name="a").value.integer == "1"


@pytest.mark.parametrize("mode", ["session", "transaction"])
def test_replicas_share_a_pooler(postgres, start, spawn, monkeypatch, mode):
    store = f"--store={start_pooler(postgres, spawn, postgres.new_database(), mode)}"
    token = make_token("user", store)
    first, second = start(store), start(store)
    apis = [server.api(f"s{i}", token=token) for i, server in enumerate([first, second] * 2)]

    def work(api):
        for i in range(25):
            api.BindName(name="a", value={"integer": str(i)}, request_id=str(i))
            assert api.GetName(name="a").value.integer == str(i)

    with concurrent.futures.ThreadPoolExecutor(len(apis)) as pool:
        list(pool.map(work, apis))
    monkeypatch.setenv("INVCONG_TOKEN", token)
    session = ["--session", "all"]
    first.lines(*session, FIXTURES / "everything.g")
    answers = (FIXTURES / "questions.out").read_text().splitlines()
    assert second.lines(*session, FIXTURES / "questions.g") == answers


def test_the_tests_of_the_store_pass_through_a_pooler(postgres, spawn, monkeypatch):
    url = start_pooler(postgres, spawn, postgres.new_database(), "transaction")
    monkeypatch.setenv("TEST_POSTGRES", url)
    result = run("--gtest_filter=StoreTest.*", program=BUILD / "tests" / "threads_test")
    assert result.returncode == 0 and "PASSED  ] 0 " not in result.stdout, result.stdout


def test_a_pooler_in_statement_mode_is_refused(postgres, spawn):
    url = postgres.new_database()
    lines("tokens", "list", f"--store={url}", program=SERVER)
    assert "statement mode" in refusal(start_pooler(postgres, spawn, url, "statement"))
