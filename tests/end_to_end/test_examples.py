"""The programs in examples/, against the real server."""

import sys

import pytest
from harness import ROOT, lines, make_certificate, make_token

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
