"""Running programs as a user who owns none of the test's files."""

import os
import pathlib
import shutil
import subprocess
import tempfile

import harness
import pytest

# Nothing is read-only for root.
STRANGER = {"user": "nobody", "group": "nogroup", "extra_groups": []} if os.geteuid() == 0 else {}

# The same as the start of a shell command.
AS_STRANGER = "setpriv --reuid=nobody --regid=nogroup --clear-groups --"

needs_stranger = pytest.mark.skipif(
    not STRANGER and os.environ.get("CI") != "true",
    reason="only root can run a program as another user",
)


@pytest.fixture(name="public")
def public_fixture(monkeypatch):
    """Works in a folder in which anybody can write, and run the server."""
    folder = pathlib.Path(tempfile.mkdtemp(prefix="invcong-public-?%-"))
    folder.chmod(0o777)
    monkeypatch.setattr(harness, "SERVER", shutil.copy(harness.SERVER, folder))
    monkeypatch.chdir(folder)
    yield
    subprocess.run(["chmod", "-R", "u+rwX", folder], check=True)
    shutil.rmtree(folder)
