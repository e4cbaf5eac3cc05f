import pytest

pytest.register_assert_rewrite("harness")
from fixtures import link, own_home, server, spawn, start  # noqa: E402, F401
