"""The files of deploy/, as far as they can be run without a container engine."""

import json
import os
import pathlib
import shutil
import subprocess
import urllib.request

import yaml
from cluster import listening
from harness import ROOT, SERVER, free_port, lines, run, wait_until

DEPLOY = ROOT / "deploy"


def test_prometheus_scrapes_the_server_and_takes_the_rules(start, spawn):
    server = start()
    server.api().define_paper()
    assert run("check", "config", DEPLOY / "prometheus.yml", program="promtool").returncode == 0
    configuration = yaml.safe_load((DEPLOY / "prometheus.yml").read_text())
    configuration["global"] = {"scrape_interval": "1s", "evaluation_interval": "1s"}
    del configuration["scrape_configs"][0]["dns_sd_configs"]
    configuration["scrape_configs"][0]["static_configs"] = [{"targets": [server.metrics_address]}]
    pathlib.Path("prometheus.yml").write_text(yaml.safe_dump(configuration))
    shutil.copy(DEPLOY / "alerts.yml", ".")
    port = free_port()
    spawn(
        "prometheus",
        "--config.file=prometheus.yml",
        "--storage.tsdb.path=data",
        f"--web.listen-address=127.0.0.1:{port}",
        stderr=subprocess.DEVNULL,
    )
    wait_until(lambda: listening(port))

    def ask(path):
        try:
            opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
            return json.load(opener.open(f"http://127.0.0.1:{port}/api/v1/{path}"))["data"]
        except urllib.error.HTTPError:
            return {"result": [], "groups": []}

    def rules():
        return {rule["name"]: rule for group in ask("rules")["groups"] for rule in group["rules"]}

    assert wait_until(lambda: ask("query?query=invcong_jobs_total")["result"])[0]["value"][1] == "2"
    wait_until(
        lambda: [(rule["health"], rule["state"]) for rule in rules().values()]
        == [("ok", "inactive")] * 4
    )
    for rule in rules().values():
        for word in rule["query"].replace("(", " ").replace("[", " ").replace("{", " ").split():
            assert not word.startswith("invcong_") or ask(f"query?query={word}")["result"], word
    server.stop()
    wait_until(lambda: rules()["InvcongDown"]["state"] == "pending")


def known_variables():
    return "\n".join(lines("--help", program=SERVER))


def test_the_compose_file_is_valid_and_publishes_no_metrics_and_no_secret():
    result = run(
        "-f",
        ROOT / "docker-compose.yml",
        "--profile",
        "replicas",
        "config",
        program="docker-compose",
    )
    assert result.returncode == 0, result.stderr
    services = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"]
    published = {port for service in services.values() for port in service.get("ports", [])}
    assert published == {"${INVCONG_PORT:-50051}:50051", "127.0.0.1:9090:9090"}
    for service in services.values():
        for name in service.get("environment", {}):
            assert not name.endswith("PASSWORD")
            assert not name.startswith("INVCONGD_") or f"{name})" in known_variables()


def test_setup_makes_every_secret_and_a_token_that_works(start, tmp_path, monkeypatch):
    shutil.copytree(DEPLOY, "deploy", ignore=shutil.ignore_patterns("secrets"))
    # In place of the engine: `docker compose run ... SERVICE ARGUMENTS` runs the real server.
    docker = tmp_path / "docker"
    docker.write_text(
        '#!/bin/sh\n[ "$2" = run ] || exit 0\nshift 5\nexec "$PROGRAM" --data-dir=data "$@"\n'
    )
    docker.chmod(0o755)
    result = run(
        "host.example",
        "first user",
        program="deploy/setup",
        env={**os.environ, "PATH": f"{tmp_path}:{os.environ['PATH']}", "PROGRAM": SERVER},
    )
    assert result.returncode == 0, result.stderr
    secrets = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["secrets"]
    assert all(pathlib.Path(secret["file"]).read_text() for secret in secrets.values())
    assert os.stat("deploy/secrets").st_mode & 0o077 == 0
    monkeypatch.setenv("INVCONG_TOKEN", result.stdout)
    server = start(
        "--data-dir=data",
        "--tls-cert=deploy/secrets/server.crt",
        "--tls-key=deploy/secrets/server.key",
    )
    assert (
        server.lines("--ca-cert=deploy/secrets/server.crt", ROOT / "examples" / "paper.g")[1]
        == "57"
    )


def test_each_kubernetes_workload_has_probes_resources_and_a_budget():
    files = yaml.safe_load((DEPLOY / "kustomization.yaml").read_text())["resources"]
    objects = [item for name in files for item in yaml.safe_load_all((DEPLOY / name).read_text())]
    workloads = [item["spec"] for item in objects if "template" in item["spec"]]
    assert len(workloads) == 2
    for workload in workloads:
        labels = workload["template"]["metadata"]["labels"]
        selected = [
            item["kind"]
            for item in objects
            if item["spec"]["selector"] in (labels, {"matchLabels": labels})
        ]
        assert selected[1:] == ["Service", "PodDisruptionBudget"]
        [container] = workload["template"]["spec"]["containers"]
        assert {"readinessProbe", "livenessProbe", "resources"} <= set(container)
        for variable in container["env"]:
            assert (
                f"{variable['name']})" in known_variables()
                or variable["name"] in (DEPLOY / "haproxy.cfg").read_text()
            )


def test_the_systemd_unit_is_valid_and_hardened(tmp_path):
    unit = tmp_path / "invcongd.service"
    unit.write_text(
        (DEPLOY / "systemd" / unit.name).read_text().replace("/usr/bin/invcongd", SERVER)
    )
    assert lines("verify", "--man=no", unit, program="systemd-analyze") == []
    # An exposure of at most 2 out of 10.
    assert (
        run(
            "security", "--offline=true", "--threshold=20", unit, program="systemd-analyze"
        ).returncode
        == 0
    )
