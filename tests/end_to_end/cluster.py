"""Real PostgreSQL and HAProxy for a test, on loopback."""

import glob
import os
import pathlib
import shutil
import socket
import subprocess
import tempfile

from harness import ROOT, free_port, wait_until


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
            [f"{self.programs}/{program}", *arguments],
            cwd=self.folder,
            check=True,
            stdout=subprocess.DEVNULL,
            **self.user,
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


def start_proxy(spawn, secrets, replicas):
    """HAProxy on the shipped configuration. Returns its address."""
    port = free_port()
    settings = {
        "PROXY_LISTEN": f"127.0.0.1:{port}",
        "PROXY_PEM": f"{secrets}/proxy.pem",
        "REPLICA_CA": f"{secrets}/server.crt",
        **{f"REPLICA_{i + 1}": replica.address for i, replica in enumerate(replicas)},
    }
    proxy = spawn("/usr/sbin/haproxy", "-db", "-f", ROOT / "deploy" / "haproxy.cfg", env=settings)
    wait_until(lambda: proxy.poll() is not None or listening(port))
    assert proxy.poll() is None
    return f"localhost:{port}"
