"""Programs that once went wrong, and a program of an earlier release, each with what it prints."""

import subprocess
import sys

import pytest
from harness import PATIENCE, TESTS

PROGRAMS = [
    *sorted((TESTS / "faults" / "python").glob("*.py")),
    TESTS / "fixtures" / "release-c600525" / "program.py",
]


@pytest.mark.parametrize("program", PROGRAMS, ids=lambda program: program.stem)
def test_a_program_prints_its_answers(program, monkeypatch):
    # As for a user, who has not set it.
    monkeypatch.delenv("GRPC_ENABLE_FORK_SUPPORT", raising=False)
    result = subprocess.run(
        [sys.executable, program], capture_output=True, text=True, timeout=PATIENCE
    )
    assert (result.returncode, result.stderr) == (0, "")
    assert result.stdout == program.with_suffix(".out").read_text()
