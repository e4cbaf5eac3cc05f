"""The files of deploy/, as far as they can be run without a container engine."""

import configparser
import json
import pathlib
import re
import shutil
import subprocess
import urllib.request

import yaml
from cluster import listening
from harness import ROOT, RPCS, SERVER, TESTS, free_port, lines, run, wait_until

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

    [jobs] = wait_until(lambda: ask("query?query=sum(invcong_jobs_total)")["result"])
    assert jobs["value"][1] == "2"
    wait_until(
        lambda: [(rule["health"], rule["state"]) for rule in rules().values()]
        == [("ok", "inactive")] * 4
    )
    for rule in rules().values():
        for word in re.findall(r"invcong_\w+", rule["query"]):
            assert ask(f"query?query={word}")["result"], word
    server.stop()
    wait_until(lambda: rules()["InvcongDown"]["state"] == "pending")


def test_the_alerts_fire_when_they_should():
    result = run("test", "rules", TESTS / "end_to_end" / "alerts.yml", program="promtool")
    assert result.returncode == 0, result.stdout + result.stderr


def test_the_counters_of_faults_start_at_zero(start):
    metrics = start().metrics()
    for code in ["INTERNAL", "DATA_LOSS", "UNAVAILABLE"]:
        assert metrics[f'invcong_jobs_total{{code="{code}"}}'] == 0
        for method in RPCS:
            assert metrics[f'invcong_requests_total{{code="{code}",method="{method}"}}'] == 0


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


def kubernetes_steps():
    manual = (ROOT / "docs" / "deployment.md").read_text()
    return re.search(r"```sh\n(deploy/make-secrets .*?)```", manual, re.S)[1]


def pod(name):
    return next(yaml.safe_load_all((DEPLOY / "kubernetes" / name).read_text()))["spec"]["template"]


def in_the_build_context(folder):
    """The files that .dockerignore lets through. Its patterns start at the top, unless with **."""
    patterns = re.findall(r"^[^#\n].*", (ROOT / ".dockerignore").read_text(), re.M)
    ignored = {path for pattern in patterns for path in folder.glob(pattern)}
    return {
        str(path.relative_to(folder))
        for path in folder.rglob("*")
        if path.is_file() and not ignored & {path, *path.parents}
    }


def test_neither_git_nor_the_image_takes_a_secret_or_a_backup(tmp_path):
    documented = kubernetes_steps().split()[2]
    assert set(re.findall(r"--from-file=(\S+)/", kubernetes_steps())) == {documented}
    for folder in [documented, "secrets", "some/other"]:
        lines("localhost", folder, program=DEPLOY / "make-secrets")
    for file in [".env", "backup.db"]:
        pathlib.Path(file).touch()
    shutil.copy(ROOT / ".gitignore", ".")
    harmless = {".gitignore", "some/other/server.crt"}
    assert in_the_build_context(tmp_path) == harmless
    assert run("init", program="git").returncode == 0
    assert set(lines("ls-files", "--others", "--exclude-standard", program="git")) == harmless


def test_the_image_is_built_with_the_version_and_tagged_with_it(tmp_path):
    [image] = yaml.safe_load((DEPLOY / "kustomization.yaml").read_text())["images"]
    assert image["newTag"] == (ROOT / "VERSION").read_text().strip()
    shutil.copy(ROOT / "VERSION", ".")
    assert in_the_build_context(tmp_path) == {"VERSION"}
    assert "\nCOPY . .\nRUN scripts/build" in (DEPLOY / "Dockerfile").read_text()


def test_the_kubernetes_steps_wait_for_a_replica_before_they_use_it():
    steps = kubernetes_steps()
    order = ["apply -k", "rollout status statefulset/invcongd", "exec invcongd-0"]
    assert sorted(order, key=steps.index) == order


def test_a_proxy_listens_until_the_service_has_stopped_sending_to_it():
    proxy = pod("proxy.yaml")["spec"]
    program, seconds = proxy["containers"][0]["lifecycle"]["preStop"]["exec"]["command"]
    assert program == "sleep" and 5 <= int(seconds) < proxy["terminationGracePeriodSeconds"]


def test_a_replica_and_two_proxies_request_at_most_one_core():
    def cores(name):
        request = str(pod(name)["spec"]["containers"][0]["resources"]["requests"]["cpu"])
        return float(request.replace("m", "e-3"))

    assert cores("replicas.yaml") + 2 * cores("proxy.yaml") <= 1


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


def test_kubernetes_restarts_no_replica_for_want_of_the_database(start):
    replicas, service, _ = yaml.safe_load_all((DEPLOY / "kubernetes/replicas.yaml").read_text())
    [container] = replicas["spec"]["template"]["spec"]["containers"]
    assert service["spec"]["publishNotReadyAddresses"]
    listen = f"--listen={start().address}"
    for probe in ["startupProbe", "livenessProbe", "readinessProbe"]:
        _, *arguments = container[probe]["exec"]["command"]
        assert ("--live" in arguments) == (probe != "readinessProbe")
        assert run(listen, *arguments, program=SERVER).returncode == 0


def test_compose_and_kubernetes_give_the_proxy_the_same_files():
    wanted = {path.name for path in DEPLOY.glob("haproxy.*")}
    compose = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"]["proxy"]
    assert set(compose["volumes"]) == {
        f"./deploy/{name}:/usr/local/etc/haproxy/{name}:ro" for name in wanted
    }
    [generator] = yaml.safe_load((DEPLOY / "kustomization.yaml").read_text())["configMapGenerator"]
    assert set(generator["files"]) == wanted
    proxy = next(yaml.safe_load_all((DEPLOY / "kubernetes/proxy.yaml").read_text()))
    [container] = proxy["spec"]["template"]["spec"]["containers"]
    environment = {variable["name"]: variable["value"] for variable in container["env"]}
    assert environment["REPLICA_CA"] == environment["PROXY_PEM"] == "/tls/proxy.pem"


def test_systemd_starts_the_server_again_for_as_long_as_its_database_is_down():
    unit = configparser.ConfigParser(strict=False, interpolation=None)
    unit.read(DEPLOY / "systemd" / "invcongd.service")
    assert unit["Unit"]["StartLimitIntervalSec"] == "0"
    assert unit["Service"]["Restart"] == "always" and int(unit["Service"]["RestartSec"]) >= 1
    assert "RestartPreventExitStatus" not in unit["Service"]
    assert "network-online.target" in unit["Unit"]["Wants"]
    assert "network-online.target" in unit["Unit"]["After"]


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
