"""Shows the jobs that calls have been waiting for, at almost no cost to the quick ones."""

import contextvars
import dataclasses
import os
import shutil
import sys
import threading
import time
from collections.abc import Callable, Iterable
from typing import Literal

from invcong._errors import Error
from invcong.v1 import sessions_pb2

State = Literal["queued", "running", "succeeded", "failed", "cancelled"]

_STATES: dict[int, State] = {
    sessions_pb2.Job.STATE_QUEUED: "queued",
    sessions_pb2.Job.STATE_SUCCEEDED: "succeeded",
    sessions_pb2.Job.STATE_FAILED: "failed",
    sessions_pb2.Job.STATE_CANCELLED: "cancelled",
}
_INTERVAL = 0.25
_QUIET_SECONDS = 0.5
_IDLE_ROUNDS = 8


@dataclasses.dataclass(frozen=True)
class JobStatus:
    """A job at one moment. `steps_total` is 0 if it cannot be known."""

    id: str
    user: str
    description: str
    state: State
    phase: str
    steps_done: int
    steps_total: int
    memory_bytes: int
    seconds: float
    detached: bool
    error_message: str

    def __str__(self) -> str:
        if self.state != "running":
            return f"{self.description}: {self.state}, {self.seconds:.1f} s"
        amount = f"{self.steps_done} found"
        if self.steps_total:
            percent = min(100, 100 * self.steps_done // self.steps_total)
            amount = f"[{'#' * (percent // 5):-<20}] {percent}%"
        subject = self.description if self.phase in ("", "other") else self.phase
        return f"{subject}: {amount}, {self.memory_bytes / 2**20:.1f} MiB, {self.seconds:.1f} s"


def status_of(job: sessions_pb2.Job) -> JobStatus:
    fields = {field.name: getattr(job, field.name) for field in dataclasses.fields(JobStatus)}
    fields["state"] = _STATES.get(job.state, "running")
    return JobStatus(**fields)


# It is given None when the wait is over.
Display = Callable[[JobStatus | None], object]


class _Line:
    """One line of standard error, which terminals and notebooks both write over."""

    def __init__(self) -> None:
        self._width = 0

    def __call__(self, status: JobStatus | None) -> None:
        text = "" if status is None else str(status)[: shutil.get_terminal_size().columns - 1]
        sys.stderr.write(f"\r{text:{self._width}}" + ("" if text else "\r"))
        sys.stderr.flush()
        self._width = len(text)


def choose_display(progress: bool | Display | None) -> Display | None:
    if progress is None:
        on_terminal = sys.stderr is not None and sys.stderr.isatty()
        shell = getattr(sys.modules.get("IPython"), "get_ipython", lambda: None)()
        progress = hasattr(shell, "kernel") or (on_terminal and os.getenv("TERM") != "dumb")
    if callable(progress):
        return progress
    return _Line() if progress else None


class Watcher:
    """Its thread runs only while calls are being made."""

    def __init__(
        self, display: Display, list_jobs: Callable[[str], Iterable[sessions_pb2.Job]]
    ) -> None:
        self._display = display
        self._list_jobs = list_jobs
        # A notebook finds the cell that output belongs to in the context of the caller.
        self._waiting: dict[str, tuple[str, float, contextvars.Context]] = {}
        self._lock = threading.RLock()
        self._running = False
        self._shown = ""

    def enter(self, request_id: str, session: str) -> None:
        with self._lock:
            self._waiting[request_id] = (session, time.monotonic(), contextvars.copy_context())
            if not self._running:
                self._running = True
                threading.Thread(target=self._run, name="invcong progress", daemon=True).start()

    def leave(self, request_id: str) -> None:
        with self._lock:
            self._waiting.pop(request_id, None)
            if self._shown == request_id:
                self._shown = ""
                self._display(None)

    def _run(self) -> None:
        idle = 0
        while True:
            time.sleep(_INTERVAL)
            with self._lock:
                oldest = next(iter(self._waiting.items()), None)
                idle = 0 if oldest else idle + 1
                if idle == _IDLE_ROUNDS:
                    self._running = False
                    return
            if oldest is not None:
                self._show(oldest[0], *oldest[1])

    def _show(
        self, request_id: str, session: str, since: float, context: contextvars.Context
    ) -> None:
        if time.monotonic() - since < _QUIET_SECONDS:
            return
        try:
            own = [job for job in self._list_jobs(session) if job.request_id == request_id]
        except Error:
            return
        with self._lock:
            if own and request_id in self._waiting:
                self._shown = request_id
                context.run(self._display, status_of(own[0]))
