"""Flags, metrics, logs and stopping."""

import re

import pytest
from harness import (
    PATIENCE,
    ROOT,
    SERVER,
    Code,
    failure,
    free_port,
    lines,
    run,
    slow,
    symmetric,
    wait_until,
)


def test_metrics_count_what_happened_and_are_all_documented(start):
    server = start()
    api = server.api("private name")
    api.define_paper()
    list(api.ListElements(set={"kernel": "rho"}))
    failure(api.GetName, name="nothing")
    wanted = {
        'invcong_requests_total{code="OK",method="ListElements"}': 1,
        'invcong_requests_total{code="NOT_FOUND",method="GetName"}': 1,
        'invcong_request_duration_seconds_count{method="DefineCongruence"}': 1,
        'invcong_jobs_total{code="OK"}': 3,
        "invcong_elements_streamed_total": 102,
        **{
            f'invcong_job_phase_seconds_count{{phase="{phase}"}}': 1
            for phase in ["semigroup", "trace", "groups", "kernel"]
        },
    }
    metrics = server.metrics()
    assert {name: metrics[name] for name in wanted} == wanted
    assert metrics["invcong_cache_hits_total"] > 0 and metrics["invcong_cache_bytes"] > 0
    assert not any("private name" in name for name in metrics)
    manual = (ROOT / "docs" / "operations.md").read_text()
    ours = {
        re.sub(r"(_bucket|_count|_sum)?(\{.*)?$", "", name)
        for name in metrics
        if name.startswith("invcong_")
    }
    assert ours == set(re.findall(r"`(invcong_[a-z_]+)`", manual))


def test_every_flag_has_a_variable_and_is_documented(start, monkeypatch):
    text = "\n".join(lines("--help", program=SERVER))
    flags = set(re.findall(r"^  --([a-z-]+)", text, re.M)) - {"version"}
    assert len(flags) > 20
    for flag in flags:
        assert "INVCONGD_" + flag.upper().replace("-", "_") in text
        assert f"--{flag}" in (ROOT / "docs" / "operations.md").read_text()
    monkeypatch.setenv("INVCONGD_MEMORY_LIMIT", "1GB")
    monkeypatch.setenv("INVCONGD_WORKERS", "3")
    metrics = start().metrics()
    assert (metrics["invcong_memory_limit_bytes"], metrics["invcong_workers"]) == (10**9, 3)


@pytest.mark.parametrize(
    "flag", ["--workers=0", "--memory-limit=much", "--listen=nowhere", "--tls-key=k", "--store=x"]
)
def test_a_wrong_flag_exits_with_2(flag):
    assert run(flag, program=SERVER).returncode == 2


def test_a_port_in_use_is_an_error(start):
    result = run("--listen", start().address, program=SERVER)
    assert result.returncode == 1 and "cannot listen" in result.stderr


def test_logs_are_json(start):
    server = start()
    server.api('a"b').define_paper()
    server.stop()
    events = server.events()
    assert [event["event"] for event in events] == [
        "started",
        "call",
        "call",
        "draining",
        "stopped",
    ]
    assert (events[1]["method"], events[1]["session"], events[1]["code"]) == (
        "DefineSemigroup",
        'a"b',
        "OK",
    )


def test_sigterm_turns_health_off_and_lets_a_stream_end(start):
    server = start("--drain-delay-seconds=3", f"--drain-seconds={PATIENCE}")
    api = server.api()
    api.DefineSemigroup(name="S", definition=symmetric(12))
    stream = api.ListElements(set={"semigroup": "S"}, limit="3000000", allow_packed=True)
    first = next(stream)
    lines("health", "--listen", server.address, program=SERVER)
    server.process.terminate()
    wait_until(lambda: not api.healthy())
    assert run("health", "--listen", server.address, program=SERVER).returncode == 1
    assert sum(len(batch.packed.images) for batch in [first, *stream]) == 12 * 3_000_000
    api.channel.close()
    assert server.process.wait(PATIENCE) == 0


def test_what_does_not_end_in_time_is_cut_off(start):
    server = start(listen=f"127.0.0.1:{free_port()}")
    call = server.api().DefineSemigroup(definition=slow(), future=True)
    wait_until(lambda: server.metrics()["invcong_workers_busy"] == 1)
    server.stop()
    assert call.exception().code() in (Code.UNAVAILABLE, Code.CANCELLED)
