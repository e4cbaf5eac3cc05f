"""deploy/setup and the commands of docs/deployment.md, with a stand-in for Docker Compose."""

import os
import pathlib
import re
import shutil
import sys

import pytest
import yaml
from cluster import tls_flags
from databases import postgres_fixture  # noqa: F401
from harness import BUILD, ROOT, TESTS, lines, run
from strangers import AS_STRANGER, needs_stranger, public_fixture  # noqa: F401

MANUAL = (ROOT / "docs" / "deployment.md").read_text()
STAND_IN = f'exec {sys.executable} {TESTS / "end_to_end" / "compose_stand_in.py"} "$@"'
PLUGIN = f'[ "$1" = compose ] && shift && {STAND_IN}'
ONE_SERVER, REPLICAS = 0, 1


class Checkout:
    """The files for Compose, as git writes them under umask 077, and the programs around them."""

    def __init__(self, monkeypatch):
        shutil.copytree(ROOT / "deploy", "deploy", ignore=shutil.ignore_patterns("secrets"))
        shutil.copy(ROOT / "docker-compose.yml", ".")
        lines("-R", "go=", "deploy", program="chmod")
        self.programs = pathlib.Path("programs").absolute()
        self.programs.mkdir()
        self.install(docker=PLUGIN)
        self.state = pathlib.Path("engine").absolute()
        monkeypatch.setenv("PATH", f"{self.programs}:{BUILD / 'bin'}:{os.environ['PATH']}")
        monkeypatch.setenv("STAND_IN_STATE", str(self.state))

    def install(self, docker="exit 1", compose="exit 127"):
        """Both names are always taken, so that no test reaches the machine's own programs."""
        for name, script in [("docker", docker), ("docker-compose", compose)]:
            (self.programs / name).write_text(f"#!/bin/sh\n{script}\n")
            (self.programs / name).chmod(0o755)

    def running(self):
        return set(os.listdir(self.state / "running"))


@pytest.fixture
def checkout(monkeypatch):
    return Checkout(monkeypatch)


@pytest.fixture
def database(postgres, monkeypatch):
    monkeypatch.setenv("STAND_IN_STORE", postgres.new_database())
    return f"--store={os.environ['STAND_IN_STORE']}"


def shell(commands):
    result = run("-ec", commands, program="bash")
    assert result.returncode == 0, result.stderr
    return result


def set_up(kind):
    """Runs the manual's first commands for one server or for replicas. They print a token."""
    return shell(re.findall(r"```sh\n(deploy/setup .*?)```", MANUAL, re.S)[kind])


def task(words, kind):
    """The command in the row of the manual's table that has these words."""
    [row] = [row for row in MANUAL.splitlines() if re.match(rf"\|[^|]*{words}[^|]*\| `", row)]
    commands = re.findall(r"`(.*?)`", row)
    return commands[min(kind, len(commands) - 1)]


def ask(start, store, token, script):
    server = start(store, *tls_flags("deploy/secrets"))
    flags = ["--ca-cert=deploy/secrets/server.crt", "--session=work", "-e", script]
    answers = server.lines(*flags, env={**os.environ, "INVCONG_TOKEN": token})
    server.stop()
    return answers


@pytest.mark.parametrize(
    "programs", [{"docker": PLUGIN}, {"compose": STAND_IN}], ids=["plugin", "standalone"]
)
def test_setup_makes_every_secret_and_a_token_that_works(checkout, start, programs):
    checkout.install(**programs)
    token = shell("deploy/setup host.example 'first user'").stdout
    secrets = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["secrets"]
    assert all(pathlib.Path(secret["file"]).read_text() for secret in secrets.values())
    assert os.stat("deploy/secrets").st_mode & 0o077 == 0
    assert ask(start, "--data-dir=engine/data", token, "Size(POI(3))") == ["20"]


def test_without_compose_setup_makes_nothing_and_says_what_to_install(checkout):
    checkout.install()
    before = set(pathlib.Path().rglob("*"))
    result = run("HOST", "USER", program="deploy/setup")
    assert result.returncode == 1 and "apt-get install docker.io docker-compose" in result.stderr
    assert set(pathlib.Path().rglob("*")) == before


@pytest.mark.parametrize(
    "kind, services",
    [(ONE_SERVER, {"invcongd"}), (REPLICAS, {"replica-1", "replica-2", "postgres", "proxy"})],
    ids=["one server", "replicas"],
)
def test_the_manual_starts_makes_a_token_upgrades_and_stops(
    checkout, database, start, kind, services
):
    set_up(kind)
    assert checkout.running() == {"prometheus", *services}
    token = shell(task("token", kind)).stdout
    assert ask(start, ["--data-dir=engine/data", database][kind], token, "1") == ["1"]
    # Compose would keep a container whose mounted files alone have changed.
    assert {"--build", "--force-recreate"} <= set(task("Upgrade", kind).split())
    shell(task("Upgrade", kind))
    assert checkout.running() == {"prometheus", *services}
    shell(task("keep the store", kind))
    assert checkout.running() == set()


def test_compose_itself_reads_what_setup_chose(database, monkeypatch):
    real = shutil.which("docker-compose")
    Checkout(monkeypatch)

    def single_servers():
        services = yaml.safe_load(shell(f"{real} config").stdout)["services"]
        return int(services["invcongd"]["deploy"]["replicas"])

    pathlib.Path(".env").write_text("INVCONG_PORT=7000")
    assert single_servers() == 1
    set_up(REPLICAS)
    assert single_servers() == 0
    assert "INVCONG_PORT=7000" in pathlib.Path(".env").read_text().splitlines()


def test_sessions_and_tokens_move_to_the_replicas_and_back(checkout, database, start):
    folder = "--data-dir=engine/data"
    token = set_up(ONE_SERVER).stdout
    ask(start, folder, token, "S := POI(3);;")
    moved = set_up(REPLICAS)
    assert "copying its sessions" in moved.stderr and "invcongd" not in checkout.running()
    assert ask(start, database, token, "Size(S); T := POI(4);;") == ["20"]
    assert "copying" not in set_up(REPLICAS).stderr

    refused = run("HOST", "USER", program="deploy/setup")
    assert (refused.returncode, refused.stdout) == (1, "") and "--replicas" in refused.stderr
    shell(task("Back up", REPLICAS))
    shell(task("delete", REPLICAS))
    os.remove(".env")
    shell(task("Restore", ONE_SERVER))
    assert ask(start, folder, moved.stdout, "Size(S); Size(T)") == ["20", "70"]


def test_a_backup_of_one_server_is_restored_for_replicas(checkout, database, start):
    token = set_up(ONE_SERVER).stdout
    ask(start, "--data-dir=engine/data", token, "S := POI(3);;")
    shell(task("Back up", ONE_SERVER))
    shell(task("Restore", REPLICAS))
    assert "is not copied" in set_up(REPLICAS).stderr
    assert ask(start, database, token, "Size(S)") == ["20"]


def test_setup_makes_no_token_if_the_store_cannot_be_copied(checkout, database):
    set_up(ONE_SERVER)
    pathlib.Path("engine/data/invcong.db").write_text("damaged " * 1000)
    result = run("HOST", "USER", "--replicas", program="deploy/setup")
    assert (result.returncode, result.stdout) == (1, "")
    assert "nothing has been copied" in result.stderr and not os.path.exists(".env")
    assert lines("tokens", "list", database, program="invcongd") == []


@needs_stranger
def test_other_users_can_read_what_is_mounted_from_a_private_checkout(
    public, monkeypatch, database
):
    Checkout(monkeypatch)
    shell("umask 077; deploy/setup localhost USER --replicas")
    compose = yaml.safe_load(pathlib.Path("docker-compose.yml").read_text())
    services = compose["services"].values()
    volumes = [one for service in services for one in service.get("volumes", [])]
    files = [one.split(":")[0] for one in volumes if one.startswith("./")]
    # A hard link, like a mount, keeps the file's mode and passes over those of its folders.
    for file in [*files, *(secret["file"] for secret in compose["secrets"].values())]:
        os.link(file, os.path.basename(file))
        assert shell(f"{AS_STRANGER} cat {os.path.basename(file)}").stdout
    proxy = {"PROXY_LISTEN": "127.0.0.1:1", "PROXY_PEM": "proxy.pem", "REPLICA_CA": "proxy.pem"}
    for name, value in {**proxy, "REPLICA_1": "127.0.0.1:2", "REPLICA_2": "127.0.0.1:3"}.items():
        monkeypatch.setenv(name, value)
    for check in ["promtool check config prometheus.yml", "/usr/sbin/haproxy -c -f haproxy.cfg"]:
        shell(f"{AS_STRANGER} {check}")
