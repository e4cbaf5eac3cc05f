"""Finds a server that answers behind an address, and is new enough.

A load balancer may go on sending connections to a machine that has been lost, and those get no
answer at all. So an attempt that is still unanswered is joined by a new one, and the first answer
wins. The earlier attempts go on, in case the network is only slow.
"""

import contextlib
import dataclasses
import logging
import queue
import time
from collections.abc import Callable
from typing import Any

import grpc

from invcong._errors import Error
from invcong._server.channel import Channel, ChannelClosed, Headers
from invcong._server.failures import Failure, too_old
from invcong._server.settings import Settings
from invcong.v1 import invcong_pb2

_SECONDS_TO_NEXT_ATTEMPT = 2.0
_SECONDS_BEFORE_NOTICE = 3.0
_SECONDS_BETWEEN_CHECKS = 0.25

_NEEDED = {
    invcong_pb2.ABILITY_COMPARE_SETS,
    invcong_pb2.ABILITY_ELEMENTS_AS_TEXT,
    invcong_pb2.ABILITY_ERROR_DETAILS,
    invcong_pb2.ABILITY_DIRECT_PRODUCT_MAPS,
}


class Patience:
    """One wait for a server, which began now. The user is told once if it is long."""

    def __init__(self, address: str, seconds: float) -> None:
        self._address = address
        self._start = time.monotonic()
        self._end = self._start + seconds
        self._pauses = 0
        self._has_told = False

    @property
    def seconds_left(self) -> float:
        return self._end - time.monotonic()

    def next_pause(self) -> float:
        """How long to wait after a try that has failed."""
        self._pauses += 1
        return 0.025 * 2.0 ** min(self._pauses - 1, 4)

    def tell(self) -> None:
        if self._has_told or time.monotonic() - self._start < _SECONDS_BEFORE_NOTICE:
            return
        self._has_told = True
        left = self.seconds_left
        more = f", for up to {left:.0f} s more" if left >= 1 else ""
        logging.getLogger("invcong").warning(
            "invcong: waiting for the server at %s%s", self._address, more
        )


class Unreached(Exception):
    """No server has answered. The text says what became of the last attempt."""


@dataclasses.dataclass(eq=False)
class _Attempt:
    channel: Channel
    answer: Any


class Dialler:
    """It serves for one call of `dial`.

    Unless it `insists`, it gives up at once if its first connection is refused, as the address is
    then likely to be wrong. If it `owes_an_attempt`, it waits until one has ended, however little
    patience is left.
    """

    def __init__(
        self,
        address: str,
        settings: Settings,
        headers: Headers,
        *,
        insists: bool,
        owes_an_attempt: bool,
    ) -> None:
        self._insists = insists
        self._owes_an_attempt = owes_an_attempt
        self._address = address
        self._settings = settings
        self._headers = headers
        self._pending: list[_Attempt] = []
        self._ended: queue.SimpleQueue[_Attempt] = queue.SimpleQueue()
        self._error: Error | Unreached = Unreached("it does not answer")

    def dial(self, patience: Patience, check: Callable[[], None]) -> Channel:
        """Gives a channel on which a server has answered, or raises Unreached or its error.

        `check` is called often, and may raise to end the wait.
        """
        try:
            return self._dial(patience, check)
        finally:
            for attempt in self._pending:
                attempt.channel.close()

    def _dial(self, patience: Patience, check: Callable[[], None]) -> Channel:
        due = time.monotonic()
        while patience.seconds_left > 0 or self._owes_an_attempt:
            check()
            patience.tell()
            if time.monotonic() >= due:
                self._insists = self._insists or bool(self._pending)
                self._start_attempt()
                due = time.monotonic() + _SECONDS_TO_NEXT_ATTEMPT
            try:
                wait = min(due - time.monotonic(), _SECONDS_BETWEEN_CHECKS)
                attempt = self._ended.get(timeout=max(0, wait))
            except queue.Empty:
                continue
            if attempt.channel.closed:
                # The process has forked.
                self._pending.remove(attempt)
                due = time.monotonic()
                continue
            if attempt.answer.exception() is None:
                return self._accept(attempt)
            failure = self._note_failure(attempt)
            was_refused = attempt.channel.failed_to_connect and failure.may_pass
            self._pending.remove(attempt)
            attempt.channel.close()
            if was_refused and not self._insists:
                break
            self._insists, self._owes_an_attempt = True, False
            due = min(due, time.monotonic() + patience.next_pause())
        raise self._error

    def _start_attempt(self) -> None:
        channel = Channel(self._address, self._settings)
        seconds = self._settings.silence_seconds
        if self._settings.timeout is not None:
            seconds = min(seconds, self._settings.timeout)
        request = invcong_pb2.GetServerInfoRequest()
        with contextlib.suppress(ChannelClosed):
            answer = channel.start(
                invcong_pb2.GetServerInfoResponse, request, seconds, self._headers
            )
            attempt = _Attempt(channel, answer)
            self._pending.append(attempt)
            answer.add_done_callback(lambda _: self._ended.put(attempt))

    def _accept(self, attempt: _Attempt) -> Channel:
        if not _NEEDED <= set(attempt.answer.result().abilities):
            raise too_old(self._settings.address)
        self._pending.remove(attempt)
        return attempt.channel

    def _note_failure(self, attempt: _Attempt) -> Failure:
        """Raises the error of the attempt unless another may succeed."""
        settings = self._settings
        failure = Failure(attempt.answer, settings.address)
        if failure.code == grpc.StatusCode.UNIMPLEMENTED:
            raise too_old(settings.address)
        if failure.code == grpc.StatusCode.DEADLINE_EXCEEDED:
            if settings.timeout is not None and settings.timeout <= settings.silence_seconds:
                raise failure.error
            self._error = Unreached("it does not answer")
        elif not failure.may_pass:
            raise failure.error
        elif failure.is_answer:
            self._error = failure.error
        else:
            self._error = Unreached(str(failure.error))
        return failure
