import os

import pytest

pytest.register_assert_rewrite("harness")
import harness  # noqa: E402
import invcong  # noqa: E402
from fixtures import own_home, server, spawn, start  # noqa: E402, F401


@pytest.fixture(autouse=True)
def programs_in_path(own_home, monkeypatch):  # noqa: F811
    monkeypatch.setenv("PATH", f"{harness.BUILD}/bin:{os.environ['PATH']}")


@pytest.fixture
def session(server):  # noqa: F811
    """A temporary session on the file's server, in which new semigroups are made."""
    with invcong.connect(server.address) as opened:
        yield opened


@pytest.fixture
def S(session):
    return invcong.InverseMonoid("(1 2 3 4)", "(1 2)(3)(4)", "[4 3 2 1]")


@pytest.fixture
def rho(S):
    return S.congruence([("(1)(2)(3)", "(1 2 3)")])
