"""Work that goes on in the server while Python does something else, or has ended."""

from collections.abc import Iterator
from typing import Any

from invcong._errors import CancelledError, error_for
from invcong._server.link import Link
from invcong._server.progress import JobStatus, status_of
from invcong._stored import Stored
from invcong.v1 import sessions_pb2


class Job:
    """A job of a session. A server forgets its jobs when it restarts."""

    def __init__(
        self, link: Link, stored: Stored, message: sessions_pb2.Job, made: object = None
    ) -> None:
        self._made = made
        self._link = link
        self._stored = stored
        self._session = link.named.name
        self._last = message
        self.id = message.id

    def _has_ended(self) -> bool:
        return status_of(self._last).state not in ("queued", "running")

    def watch(self) -> Iterator[JobStatus]:
        """Its status a few times a second, and last as it ended. Leaving does not cancel it."""
        if self._has_ended():
            yield status_of(self._last)
            return
        request = sessions_pb2.WatchJobRequest(job=self.id)
        kind = sessions_pb2.WatchJobResponse
        for reply in self._link.connection.stream(kind, lambda: request, self._session):
            self._last = reply.job
            yield status_of(reply.job)

    def status(self) -> JobStatus:
        return next(self.watch())

    def done(self) -> bool:
        self.status()
        return self._has_ended()

    def cancel(self) -> None:
        """If it has ended already, it stays as it was."""
        request = sessions_pb2.CancelJobRequest(job=self.id)
        kind = sessions_pb2.CancelJobResponse
        self._last = self._link.connection.call(kind, request, self._session).job

    def result(self) -> Any:
        """Waits for the semigroup or the congruence of a submitted job, or raises its error.

        Ctrl-C ends only the wait. For any other job the result is None.
        """
        display = self._link.connection.display or (lambda _: None)
        try:
            for status in self.watch():
                display(status)
        finally:
            display(None)
        job = self._last
        if job.state == sessions_pb2.Job.STATE_CANCELLED:
            raise CancelledError(job.error_message or "the job was cancelled")
        if job.state == sessions_pb2.Job.STATE_FAILED:
            raise error_for(job.error_code, job.error_message, job.error_reason, job.error_field)
        if self._made is not None:
            return self._made
        return self._stored.get(job.definition) if job.definition else None

    def __repr__(self) -> str:
        return f"<job {self.id}, last seen as {status_of(self._last)}>"
