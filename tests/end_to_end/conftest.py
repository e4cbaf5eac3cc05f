import pytest

pytest.register_assert_rewrite("harness")
from fixtures import own_home, server, spawn, start  # noqa: E402, F401
