"""The soak itself is too long for the tests. This checks that it runs, and that it can fail."""

import pytest
from harness import TESTS, run

SOAK = TESTS / "soak" / "run"


def test_a_short_soak_passes():
    result = run("--kills=3", program=SOAK)
    assert result.returncode == 0, result.stderr
    assert result.stdout.count("3 kills") == 2


@pytest.mark.parametrize("harm, report", [("lose", "differs in"), ("halve", "size is not")])
def test_the_soak_notices_harm(harm, report):
    result = run("--kills=3", "--database=sqlite", f"--sabotage={harm}", program=SOAK)
    assert result.returncode == 1 and report in result.stderr
