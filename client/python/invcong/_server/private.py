"""An `invcongd` of our own, which ends when its standard input does: at the latest with Python."""

import os
import shutil
import subprocess
import tempfile
import threading
from typing import IO

from invcong._errors import ServerNotInstalledError, UnavailableError

_HOW_TO_INSTALL = (
    "there is no invcongd in the PATH. Build it with scripts/run in a checkout of invcong and add "
    "build/bin to the PATH, or install its Debian package (see docs/deployment.md there). To use a "
    "group's server instead, call invcong.connect('HOST:PORT') or set INVCONG_SERVER."
)

# It takes its limits from the environment, but nothing that is meant for a shared server.
_NOT_PASSED_ON = {
    f"INVCONGD_{name}"
    for name in ["DATA_DIR", "STORE", "TLS_CERT", "TLS_KEY", "REQUIRE_TOKENS", "METRICS_LISTEN"]
}

# All that it has acknowledged is stored, so killing it after this loses nothing.
_SECONDS_TO_END = 2


def _make_socket_folder() -> str:
    parent = tempfile.gettempdir()
    # The path of a socket has room for about 100 bytes, and gRPC reads it as a URI.
    usable = len(os.fsencode(parent)) < 75 and not set(parent) & set("%?# ,")
    return tempfile.mkdtemp(prefix="invcong-", dir=parent if usable else "/tmp")


class PrivateServer:
    def __init__(self, data_dir: str, seconds_to_start: float) -> None:
        program = shutil.which("invcongd")
        if program is None:
            raise ServerNotInstalledError(_HOW_TO_INSTALL)
        self._folder = _make_socket_folder()
        self.address = f"unix:{self._folder}/socket"
        command = [program, "--private", "--log-level=off", "--worker-nice=0"]
        command.append(f"--listen={self.address}")
        if data_dir:
            command.append(f"--data-dir={data_dir}")
        with tempfile.TemporaryFile() as errors:
            try:
                # In a session of its own, so that Ctrl-C stops the job and not the server.
                self._process = subprocess.Popen(
                    command,
                    bufsize=0,
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    stderr=errors,
                    env={k: v for k, v in os.environ.items() if k not in _NOT_PASSED_ON},
                    start_new_session=True,
                )
            except OSError as error:
                shutil.rmtree(self._folder, ignore_errors=True)
                raise UnavailableError(f"cannot run {program}: {error.strerror}") from None
            try:
                self._await_start(errors, seconds_to_start)
            except BaseException:
                self.stop()
                raise

    def _await_start(self, errors: IO[bytes], seconds: float) -> None:
        assert self._process.stdout is not None
        alarm = threading.Timer(seconds, self._process.kill)
        alarm.start()
        try:
            line = self._process.stdout.readline()
        finally:
            alarm.cancel()
        if not line.startswith(b"listening on "):
            errors.seek(0)
            reason = errors.read(4096).decode(errors="replace").strip() or "it gave no reason"
            raise UnavailableError(f"the private server did not start: {reason}")

    def has_ended(self) -> bool:
        """Waits a moment, as its socket closes before it can be seen to have ended."""
        try:
            self._process.wait(0.2)
        except subprocess.TimeoutExpired:
            return False
        return True

    def let_go(self) -> None:
        """After a fork, this keeps the child from holding the server up."""
        for pipe in (self._process.stdin, self._process.stdout):
            assert pipe is not None
            pipe.close()

    def stop(self) -> None:
        self.let_go()
        try:
            self._process.wait(_SECONDS_TO_END)
        except subprocess.TimeoutExpired:
            self._process.kill()
            self._process.wait()
        shutil.rmtree(self._folder, ignore_errors=True)
