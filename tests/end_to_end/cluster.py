"""Real PostgreSQL and HAProxy for a test, on loopback."""

import glob
import os
import pathlib
import shutil
import socket
import subprocess
import tempfile

import yaml
from harness import ROOT, Api, free_port, lines, make_token, wait_until

# To change the user itself Python would fork, and Debian 13's grpcio can hang in a fork.
AS_POSTGRES = ["setpriv", "--reuid=postgres", "--"] if os.geteuid() == 0 else []


def listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


class Postgres:
    def __init__(self):
        self.programs = sorted(glob.glob("/usr/lib/postgresql/*/bin"))[-1]
        self.folder = pathlib.Path(tempfile.mkdtemp(prefix="invcong-postgres-"))
        self.port = free_port()
        self.databases = 0
        # PostgreSQL refuses to run as root.
        self.user = {"user": "postgres"} if os.geteuid() == 0 else {}
        if self.user:
            shutil.chown(self.folder, "postgres")
        self.run(
            "initdb",
            "-D",
            "data",
            "--auth=trust",
            "--username=invcong",
            "--encoding=UTF8",
            "--locale=C",
            "--no-sync",
        )
        self.start()

    def run(self, program, *arguments):
        subprocess.run(
            [*AS_POSTGRES, f"{self.programs}/{program}", *arguments],
            cwd=self.folder,
            check=True,
            stdout=subprocess.DEVNULL,
        )

    def start(self):
        self.run(
            "pg_ctl",
            "start",
            "-D",
            "data",
            "--wait",
            "--log=log",
            "-o",
            f"-p {self.port} -h 127.0.0.1 -k {self.folder}",
        )

    def crash(self):
        self.run("pg_ctl", "stop", "-D", "data", "--mode=immediate")

    def new_database(self):
        self.databases += 1
        self.run(
            "createdb",
            "-h",
            "127.0.0.1",
            "-p",
            str(self.port),
            "-U",
            "invcong",
            f"d{self.databases}",
        )
        return f"postgresql://invcong@127.0.0.1:{self.port}/d{self.databases}"

    def remove(self):
        if (self.folder / "data" / "postmaster.pid").exists():
            self.crash()
        shutil.rmtree(self.folder)


class Proxy:
    """HAProxy on the shipped configuration, with the files that docker-compose.yml gives it."""

    def __init__(self, spawn, secrets, replicas, **settings):
        compose = yaml.safe_load((ROOT / "docker-compose.yml").read_text())
        service = compose["services"]["proxy"]
        files = {name: os.path.basename(one["file"]) for name, one in compose["secrets"].items()}
        mounted = {f"/run/secrets/{one}": f"{secrets}/{files[one]}" for one in service["secrets"]}
        port = free_port()
        environment = {
            "PROXY_LISTEN": f"127.0.0.1:{port}",
            **{name: mounted[service["environment"][name]] for name in ["PROXY_PEM", "REPLICA_CA"]},
            **{f"REPLICA_{i + 1}": replica.address for i, replica in enumerate(replicas)},
            **{name: str(value) for name, value in settings.items()},
        }
        self.process = spawn(
            "/usr/sbin/haproxy", "-db", "-f", ROOT / "deploy" / "haproxy.cfg", env=environment
        )
        wait_until(lambda: self.process.poll() is not None or listening(port))
        assert self.process.poll() is None
        self.address = f"localhost:{port}"


def start_proxy(spawn, secrets, replicas):
    """Returns its address."""
    return Proxy(spawn, secrets, replicas).address


def tls_flags(secrets):
    return [f"--tls-cert={secrets}/server.crt", f"--tls-key={secrets}/server.key"]


class Cluster:
    """Two replicas behind the proxy, at which the command line's environment points."""

    def __init__(self, url, start, spawn, monkeypatch, *flags, **settings):
        secrets = pathlib.Path("secrets").absolute()
        lines("localhost", secrets, program=ROOT / "deploy" / "make-secrets")
        self.store = f"--store={url}"
        token = make_token("user", self.store)
        certificate = secrets / "server.crt"
        self.replicas = [start(self.store, *tls_flags(secrets), *flags) for _ in range(2)]
        self.haproxy = Proxy(spawn, secrets, self.replicas, **settings)
        address = self.haproxy.address
        for name, value in [("SERVER", address), ("CA_CERT", certificate), ("TOKEN", token)]:
            monkeypatch.setenv(f"INVCONG_{name}", str(value))
        self.proxy = Api(address, token, certificate, "work")
        self.direct = [Api(one.address, token, certificate, "work") for one in self.replicas]

    def having(self, metric):
        return [replica for replica in self.replicas if replica.metrics()[metric]]
