"""The programs in examples/, against the real server."""

import runpy
import sys

import pytest
from harness import ROOT, lines, make_certificate, make_token, pb

PROGRAMS = {"python": (sys.executable, "python/paper.py"), "node": ("node", "node/paper.js")}


@pytest.mark.parametrize("secure", [False, True], ids=["plain", "tls-and-token"])
@pytest.mark.parametrize("language", PROGRAMS)
def test_example(language, secure, start, tmp_path, monkeypatch):
    flags = []
    if secure:
        certificate, key = make_certificate(tmp_path)
        flags = ["--data-dir=data", "--tls-cert", certificate, "--tls-key", key]
        monkeypatch.setenv("INVCONG_CA_CERT", str(certificate))
        monkeypatch.setenv("INVCONG_TOKEN", make_token("user", "--data-dir=data"))
    monkeypatch.setenv("INVCONG_SERVER", start(*flags).address.replace("127.0.0.1", "localhost"))
    monkeypatch.setenv("no_grpc_proxy", "localhost")
    program, example = PROGRAMS[language]
    output = lines(ROOT / "examples" / example, program=program)
    assert output[:3] == ["209 elements", "57 classes", "related unrelated"]
    assert sorted(output[3:]) == ["1 2 3 -> 2 4 3", "1 2 3 -> 3 2 4", "1 2 3 -> 4 3 2"]


@pytest.mark.parametrize("language", PROGRAMS)
def test_the_connection_of_an_example_takes_a_large_reply(language, server, monkeypatch):
    api = server.api()
    api.BindName(name="t", value={"text": "x" * 5_000_000})
    monkeypatch.setenv("INVCONG_SERVER", server.address)
    monkeypatch.setenv("no_grpc_proxy", "127.0.0.1")
    example = ROOT / "examples" / PROGRAMS[language][1]
    if language == "python":
        channel = runpy.run_path(str(example))["connect"]()
        reply = type(api.stub)(channel).GetName(pb.GetNameRequest(session=api.session, name="t"))
        assert len(reply.value.text) == 5_000_000
        return
    ask = f"""call('getName', {{ session: '{api.session}', name: 't' }})
        .then(({{ value }}) => console.log(value.text.length)).finally(() => api.close());"""
    program = example.read_text().split("async function main")[0] + ask
    program = program.replace("__dirname", "process.cwd()")
    assert lines("-e", program, program="node", cwd=example.parent) == ["5000000"]
