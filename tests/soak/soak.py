"""Kills the server while it writes, again and again, and checks its store after each restart.

Nothing that was acknowledged may be lost, and a write that was in flight is there whole or not at
all. Sent again, it must then be there, and an older one sent again must change nothing.
"""

import argparse
import concurrent.futures
import contextlib
import random
import sqlite3
import subprocess
import sys
import tempfile
import threading
import time
from typing import Any, Callable, Iterator

import grpc
from cluster import Postgres  # type: ignore[import]
from harness import Api, Server, make_token, wait_until  # type: ignore[import]
from writer import Fault, Writer  # type: ignore[import]

# Runs a statement, and returns its rows.
Sql = Callable[[str], list[Any]]

# Each finds rows only if a transaction was left half done.
HALF_DONE = {
    "a session's size is not that of its rows": """
        SELECT uid FROM sessions LEFT JOIN usage ON usage.session = uid WHERE coalesce(bytes, -1) <>
          (SELECT coalesce(sum(256 + length(body)), 0) FROM names WHERE session = uid) +
          (SELECT coalesce(sum(256 + length(body)), 0) FROM definitions WHERE session = uid)""",
    "a name or a request has no definition": """
        SELECT session, definition FROM names WHERE definition <> ''
        UNION SELECT session, definition FROM requests WHERE definition LIKE '@%'
        EXCEPT SELECT session, id FROM definitions""",
}

SABOTAGE = {
    "lose": "DELETE FROM sessions",
    "halve": "UPDATE usage SET bytes = bytes + 256",
}


@contextlib.contextmanager
def sqlite_store() -> Iterator[tuple[str, Sql]]:
    with tempfile.TemporaryDirectory(prefix="invcong-soak-") as folder:

        def sql(statement: str) -> list[Any]:
            with contextlib.closing(sqlite3.connect(f"{folder}/invcong.db")) as database, database:
                if database.execute("PRAGMA integrity_check").fetchall() != [("ok",)]:
                    raise Fault("the file is damaged")
                database.execute("PRAGMA foreign_keys = ON")
                return database.execute(statement).fetchall()

        yield f"--data-dir={folder}", sql


@contextlib.contextmanager
def postgres_store() -> Iterator[tuple[str, Sql]]:
    postgres = Postgres()
    try:
        url = postgres.new_database()

        def sql(statement: str) -> list[Any]:
            command = [f"{postgres.programs}/psql", "-XAtq", "-c", statement, url]
            return subprocess.check_output(command, text=True, timeout=120).splitlines()

        yield f"--store={url}", sql
    finally:
        postgres.remove()


STORES = {"sqlite": sqlite_store, "postgresql": postgres_store}


def write_and_kill(server: Any, clients: list[tuple[Writer, Any]], seconds: float) -> None:
    killed = threading.Event()
    before = sum(writer.acknowledged for writer, _ in clients)
    with concurrent.futures.ThreadPoolExecutor(len(clients)) as pool:
        try:
            runs = [
                pool.submit(writer.write_until_killed, api, killed.is_set)
                for writer, api in clients
            ]
            wait_until(lambda: sum(writer.acknowledged for writer, _ in clients) > before)
            time.sleep(seconds)
        finally:
            killed.set()
            server.kill()
    for run in runs:
        run.result()


def soak(kind: str, store: str, sql: Sql, options: argparse.Namespace) -> None:
    chance = random.Random(options.seed)
    writers = [Writer(f"s{i}", f"{options.seed} {i}") for i in range(options.writers)]
    token = make_token("owner", store)
    deadline = time.monotonic() + 60 * options.minutes
    stored = 0
    for kills in range(options.kills + 1):
        server = Server(store, "--log-level=off")
        clients = [(one, Api(server.address, token, session=one.session)) for one in writers]
        try:
            # A commit that PostgreSQL had received may still be under way.
            if kind == "postgresql":
                sql("BEGIN; LOCK TABLE sessions; COMMIT")
            if options.sabotage and kills > 0:
                sql(SABOTAGE[options.sabotage])
            stored += sum(writer.recover(api) for writer, api in clients)
            for fault, query in HALF_DONE.items():
                if sql(query):
                    raise Fault(fault)
            if time.monotonic() > deadline:
                raise Fault("the time is up")
            if kills < options.kills:
                write_and_kill(server, clients, chance.random() * 0.1)
        except (Fault, grpc.RpcError) as fault:
            sys.exit(f"{kind}, seed {options.seed}, after {kills} kills: {fault}")
        finally:
            server.stop()
            for _, api in clients:
                api.channel.close()
        if kills > 0 and (kills % 100 == 0 or kills == options.kills):
            print(
                f"{kind}: {kills} kills, {sum(writer.acknowledged for writer in writers)} writes "
                f"acknowledged and none lost; {stored} were stored before their answer was cut off",
                flush=True,
            )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--kills", type=int, default=1000, help="on each database [1000]")
    parser.add_argument("--database", choices=STORES, help="only this one")
    parser.add_argument("--writers", type=int, default=4, help="clients at once [4]")
    parser.add_argument("--minutes", type=float, default=60, help="fail if one takes longer [60]")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--sabotage", choices=SABOTAGE, help="harm the store, to see a check fail")
    options = parser.parse_args()
    for kind in [options.database] if options.database else STORES:
        with STORES[kind]() as (store, sql):
            soak(kind, store, sql, options)


if __name__ == "__main__":
    main()
