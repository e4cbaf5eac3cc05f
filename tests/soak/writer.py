"""A client that changes one session at random, and knows what that must then hold."""

import dataclasses
import random
from typing import Any, Callable, Optional

import grpc
from invcong.v1 import invcong_pb2 as pb

# "name a" and "user u" map to what they stand for. None is a session that is not there.
State = Optional[dict[str, str]]


class Fault(Exception):
    """The store does not hold what it must."""


@dataclasses.dataclass
class Write:
    kind: str
    send: Callable[[Any], object]  # Returns once it is acknowledged. It may be sent again.
    after: State


def unless_missing(call: Callable[[], Any]) -> Any:
    try:
        return call()
    except grpc.RpcError as error:
        if error.code() != grpc.StatusCode.NOT_FOUND:
            raise
        return None


def cycle(length: int) -> dict[str, Any]:
    """The cyclic group of this order."""
    points = list(range(1, length + 1))
    return {"generators": [{"partial_perm": {"domain": points, "images": points[1:] + [1]}}]}


def run_job(api: Any, **fields: Any) -> None:
    job = api.DefineSemigroup(detach=True, **fields).job
    last = list(api.WatchJob(job=job.id))[-1].job
    if last.state != pb.Job.STATE_SUCCEEDED:
        raise Fault(f"a job failed: {last.error_message}")


class Writer:
    def __init__(self, session: str, seed: str) -> None:
        self.session = session
        self.chance = random.Random(seed)
        self.state: State = None
        self.in_flight: Optional[Write] = None
        self.remembered: list[Write] = []  # Those with a request id, since the session was made.
        self.acknowledged = 0

    def choose(self) -> Write:
        chance = self.chance
        if self.state is None:
            return Write("create", lambda api: api.open(self.session), {})
        if chance.random() < 0.005:
            return Write("delete", lambda api: unless_missing(api.DeleteSession), None)
        kind = chance.choice(["define", "detach", "bind", "unbind", "share"])
        name = f"n{chance.randrange(8)}"
        key = f"user {name}" if kind == "share" else f"name {name}"
        rest = {other: value for other, value in self.state.items() if other != key}
        fields = {"name": name, "request_id": f"{chance.getrandbits(64):x}"}
        if kind == "share":
            role = chance.choice([pb.ROLE_NONE, pb.ROLE_READER, pb.ROLE_WRITER])
            after = rest if role == pb.ROLE_NONE else {**rest, key: str(role)}
            return Write(kind, lambda api: api.ShareSession(user=name, role=role), after)
        if kind == "unbind":
            return Write(kind, lambda api: api.BindName(**fields), rest)
        if kind == "bind":
            text = chance.randbytes(chance.choice([4, 4, 4000, 100_000])).hex()
            return Write(
                kind, lambda api: api.BindName(value={"text": text}, **fields), {**rest, key: text}
            )
        order = chance.randrange(1, 200)
        request: dict[str, Any] = {**fields, "definition": cycle(order)}
        after = {**rest, key: f"a group of order {order}"}
        if kind == "define":
            return Write(kind, lambda api: api.DefineSemigroup(**request), after)
        return Write(kind, lambda api: run_job(api, **request), after)

    def perform(self, api: Any, write: Write) -> None:
        self.in_flight = write
        write.send(api)
        self.state, self.in_flight = write.after, None
        self.acknowledged += 1
        if write.kind == "delete":
            self.remembered.clear()
        elif write.kind not in ("create", "share"):
            self.remembered = [*self.remembered[-20:], write]

    def write_until_killed(self, api: Any, was_killed: Callable[[], bool]) -> None:
        try:
            while True:
                self.perform(api, self.choose())
        except grpc.RpcError:
            if not was_killed():
                raise

    def read(self, api: Any) -> State:
        session = unless_missing(api.GetSession)
        if session is None:
            return None
        state = {f"user {grant.user}": str(grant.role) for grant in session.grants}
        for entry in session.names:
            value = api.GetName(name=entry.name).value
            if value.semigroup:
                size = api.DescribeSemigroup(semigroup=value.semigroup).semigroup.size
                value.text = f"a group of order {size}"
            state[f"name {entry.name}"] = value.text
        return state

    def expect(self, api: Any, allowed: list[State], when: str) -> State:
        found = self.read(api)
        if found not in allowed:
            held, wanted = found or {}, allowed[0] or {}
            keys = sorted(key for key in {*held, *wanted} if held.get(key) != wanted.get(key))
            raise Fault(f"{when}, session {self.session} differs in {keys or 'whether it exists'}")
        return found

    def recover(self, api: Any) -> bool:
        """Checks the session after a restart. True if what was in flight had been stored."""
        before, write = self.state, self.in_flight
        found = self.expect(api, [before, write.after] if write else [before], "after the restart")
        if write:
            self.perform(api, write)
        if self.remembered:
            self.chance.choice(self.remembered).send(api)
        self.expect(api, [self.state], "after sending requests again")
        return found != before
