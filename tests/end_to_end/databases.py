"""What stands around PostgreSQL in a test: other clients, a standby and a pooler."""

import shutil
import subprocess

import grpc
import pytest
from cluster import AS_POSTGRES, Postgres, listening
from harness import PATIENCE, Code, free_port, wait_until


@pytest.fixture(scope="module", name="postgres")
def postgres_fixture():
    database = Postgres()
    yield database
    database.remove()


class Client:
    """A connection of somebody else's. client(sql) gives the rows, and errors end it."""

    def __init__(self, postgres, spawn, url):
        self.process = spawn(
            f"{postgres.programs}/psql",
            "-XAtq",
            "--set=ON_ERROR_STOP=1",
            url,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
        )

    def __call__(self, sql):
        print(f"{sql};\n\\echo done", file=self.process.stdin, flush=True)
        rows = []
        while (line := self.process.stdout.readline()) != "done\n":
            assert line, "psql has ended"
            rows.append(line.rstrip("\n"))
        return rows

    def backends(self, condition="true"):
        """The processes that serve invcongd in this database."""
        self("SELECT pg_stat_clear_snapshot()")
        rows = self(
            "SELECT pid FROM pg_stat_activity WHERE application_name = 'invcongd' "
            f"AND datname = current_database() AND {condition}"
        )
        return list(map(int, rows))


def postmaster(postgres):
    return int((postgres.folder / "data" / "postmaster.pid").read_text().split()[0])


def retried(call, *arguments, **fields):
    """The result of a call that is tried again, as a client would, while the store is away."""

    def attempt():
        try:
            return [call(*arguments, **fields)]
        except grpc.RpcError as error:
            assert error.code() == Code.UNAVAILABLE, error

    return wait_until(attempt)[0]


class Standby(Postgres):
    def __init__(self, primary):
        self.programs, self.user, self.port = primary.programs, primary.user, free_port()
        self.folder = primary.folder / f"standby-{self.port}"
        self.folder.mkdir()
        if self.user:
            shutil.chown(self.folder, "postgres")
        source = f"postgresql://invcong@127.0.0.1:{primary.port}"
        self.run("pg_basebackup", "-d", source, "-D", "data", "-R", "--checkpoint=fast", "-N")
        self.start()

    def promote(self):
        self.run("pg_ctl", "promote", "-D", "data", "--wait", f"--timeout={PATIENCE}")


def start_pooler(postgres, spawn, url, mode):
    """PgBouncer, which takes its backends in turn. Returns the URL that goes through it."""
    port = free_port()
    users, settings = postgres.folder / "users", postgres.folder / f"pooler-{port}.ini"
    users.write_text('"invcong" ""\n')
    settings.write_text(
        f"[databases]\n* = host=127.0.0.1 port={postgres.port}\n"
        f"[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = {port}\nunix_socket_dir =\n"
        f"auth_type = trust\nauth_file = {users}\npool_mode = {mode}\nserver_round_robin = 1\n"
    )
    pooler = spawn(*AS_POSTGRES, "/usr/sbin/pgbouncer", "--quiet", settings)
    wait_until(lambda: pooler.poll() is not None or listening(port))
    assert pooler.poll() is None
    return url.replace(f":{postgres.port}/", f":{port}/")
