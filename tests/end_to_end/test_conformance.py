"""Scripts with known answers, through the real client and a private server."""

import shutil

import pytest
from harness import BUILD, CLIENT, SANITIZED, TESTS, lines

CONFORMANCE = sorted((TESTS / "conformance").glob("*.g"))
WORKLOADS = sorted((TESTS / "workloads").glob("*.g"))
SCRIPTS = CONFORMANCE + WORKLOADS + sorted((TESTS / "workloads" / "vast").glob("*.g"))
if not SANITIZED:
    SCRIPTS += sorted((TESTS / "workloads" / "shapes").glob("*.g"))


def answers(script):
    return script.with_suffix(".out").read_text().splitlines()


def test_the_scripts_are_there():
    assert sum(len(answers(script)) for script in SCRIPTS) > 3300
    assert "everything-100" in {script.stem for script in SCRIPTS}


@pytest.mark.parametrize("script", SCRIPTS, ids=lambda script: script.stem)
def test_script_gives_its_answers(script):
    assert lines(script) == answers(script)


@pytest.fixture(scope="module")
def forced_client(tmp_path_factory):
    """A client whose private server obeys TEST_METHOD."""
    folder = tmp_path_factory.mktemp("forced")
    (folder / "invcongd").symlink_to(BUILD / "tests" / "forced_server")
    return shutil.copy(CLIENT, folder)


@pytest.mark.parametrize("method", ["listing", "covers"])
@pytest.mark.parametrize(
    "script",
    CONFORMANCE + [s for s in WORKLOADS if s.stem != "symmetric-26" and not SANITIZED],
    ids=lambda script: script.stem,
)
def test_either_method_gives_the_answers(script, method, forced_client, monkeypatch):
    monkeypatch.setenv("TEST_METHOD", method)
    assert lines(script, program=forced_client) == answers(script)


def test_the_method_is_really_forced(forced_client, monkeypatch):
    orders = set()
    for method in ["listing", "covers"]:
        monkeypatch.setenv("TEST_METHOD", method)
        found = lines("-e", "Idempotents(SymmetricInverseMonoid(5), 32, 0);", program=forced_client)
        assert len(set(found)) == 32
        orders.add(tuple(found))
    assert len(orders) == 2


@pytest.mark.parametrize("script", sorted((TESTS / "inputs").iterdir()), ids=lambda path: path.stem)
def test_input_as_people_have_it(script):
    assert lines(script) == ["57"]
    with script.open("rb") as typed:
        assert lines(stdin=typed) == ["57"]


@pytest.mark.parametrize("name", ["random-18", "wide-120", "wreath-18"])
def test_order_does_not_depend_on_threads_or_instructions(name, monkeypatch):
    outputs = set()
    for workers, instructions in [(1, "plain"), (2, "ssse3"), (3, "avx2"), (4, "avx512")]:
        monkeypatch.setenv("INVCONGD_WORKERS", str(workers))
        monkeypatch.setenv("INVCONGD_INSTRUCTIONS", instructions)
        output = lines(
            TESTS / "workloads" / f"{name}.g",
            "-e",
            "Elements(KernelOfSemigroupCongruence(rho), 20, 10^8); DClasses(S / rho);"
            "Idempotents(S, 20, 30000); ClassRepresentatives(rho, 20, 10^7);",
        )
        assert output[:4] == answers(TESTS / "workloads" / f"{name}.g") and len(output) > 64
        outputs.add(tuple(output))
    assert len(outputs) == 1
