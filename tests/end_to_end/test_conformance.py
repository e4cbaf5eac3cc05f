"""Scripts with known answers, through the real client and a private server."""

import pytest
from harness import SANITIZED, TESTS, lines

SCRIPTS = sorted((TESTS / "conformance").glob("*.g")) + [
    script
    for script in sorted((TESTS / "workloads").glob("*.g"))
    if script.stem != "symmetric-26" and not (SANITIZED and script.stem[-2:] in ("22", "11"))
]
if not SANITIZED:
    SCRIPTS += sorted((TESTS / "workloads" / "shapes").glob("*.g"))


def answers(script):
    return script.with_suffix(".out").read_text().splitlines()


def test_the_scripts_are_there():
    assert sum(len(answers(script)) for script in SCRIPTS) > 3300


@pytest.mark.parametrize("script", SCRIPTS, ids=lambda script: script.stem)
def test_script_gives_its_answers(script):
    assert lines(script) == answers(script)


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
