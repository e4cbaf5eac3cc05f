"""Certificates from an authority, in the forms in which they are delivered."""

import pathlib
import shutil
import subprocess

import pytest
from cluster import Proxy, tls_flags
from harness import ROOT, Api, Code, failure, lines, run

MAKE_SECRETS = ROOT / "deploy" / "make-secrets"


def openssl(command, **options):
    return subprocess.run(
        ["openssl", *command.split()], check=True, capture_output=True, **options
    ).stdout


@pytest.fixture(scope="module")
def issued(tmp_path_factory):
    """The files of an authority with two intermediates, by name."""
    folder = tmp_path_factory.mktemp("authority")
    for name, issuer, host in [
        ("root", None, None),
        ("upper", "root", None),
        ("lower", "upper", None),
        ("leaf", "lower", "localhost"),
        ("neighbour", "lower", "other.example"),
        ("direct", "root", "localhost"),
        ("forged", None, "localhost"),
    ]:
        openssl(
            f"req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /O={name}"
            f" -keyout {name}.key -out {name}.crt"
            + (f" -CA {issuer}.crt -CAkey {issuer}.key" if issuer else "")
            + (f" -addext subjectAltName=DNS:{host}" if host else "")
            + (" -addext basicConstraints=CA:FALSE" if host else ""),
            cwd=folder,
        )
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def chain(issued, *names):
    return [issued[f"{name}.crt"] for name in names or ["leaf", "lower", "upper"]]


def put(folder, certificate, key):
    pathlib.Path(folder).mkdir()
    pathlib.Path(folder, "server.crt").write_bytes(certificate)
    pathlib.Path(folder, "server.key").write_bytes(key)


def from_windows(text):
    return b"\xef\xbb\xbf" + text.replace(b"\n", b"\r\n")


def as_pkcs7(certificates):
    return openssl("crl2pkcs7 -nocrl -certfile /dev/stdin", input=b"".join(certificates))


FORMS = {
    "plain": lambda own, root, key: (b"".join(own), key),
    "no final newline": lambda own, root, key: (b"".join(own).strip(), key.strip()),
    "joined without newlines": lambda own, root, key: (b"".join(map(bytes.strip, own)), key),
    "windows": lambda own, root, key: (from_windows(b"".join(own)), from_windows(key)),
    "root first": lambda own, root, key: (b"".join([root, *reversed(own)]), key),
    "with notes": lambda own, root, key: (
        b"".join(b"Bag Attributes\n    name: x\n" + one + b"\n" for one in own),
        openssl("ec", input=key),
    ),
    "binary": lambda own, root, key: (as_pkcs7(own), openssl("pkey -outform DER", input=key)),
}


@pytest.mark.parametrize("form", FORMS)
def test_a_chain_serves_one_server_and_replicas(issued, form, start, spawn):
    put("secrets", *FORMS[form](chain(issued), issued["root.crt"], issued["leaf.key"]))
    assert run("localhost", "secrets", program=MAKE_SECRETS).returncode == 0
    assert lines("localhost", "secrets", program=MAKE_SECRETS) == []
    server = start(*tls_flags("secrets"))
    pathlib.Path("root.crt").write_bytes(issued["root.crt"])
    proxy = Proxy(spawn, "secrets", [server, server])
    for address in [server.address.replace("127.0.0.1", "localhost"), proxy.address]:
        assert Api(address, certificate="root.crt").open().define_paper().num_classes == "57"
        assert lines("--server", address, "--ca-cert=secrets/server.crt", "-e", "1") == ["1"]


def test_a_certificate_that_a_root_has_signed_itself(issued, start, spawn):
    put("secrets", issued["direct.crt"], issued["direct.key"])
    alone = run("localhost", "secrets", program=MAKE_SECRETS)
    assert alone.returncode == 0 and "its issuer's after it in server.crt" in alone.stderr
    pathlib.Path("secrets/server.crt").write_bytes(b"".join(chain(issued, "direct", "root")))
    lines("localhost", "secrets", program=MAKE_SECRETS)
    proxy = Proxy(spawn, "secrets", [start(*tls_flags("secrets"))] * 2)
    assert lines("--server", proxy.address, "--ca-cert=secrets/server.crt", "-e", "1") == ["1"]


@pytest.mark.parametrize("names", [["neighbour", "lower", "upper"], ["direct"], ["forged"]])
def test_no_other_certificate_is_taken(issued, names, start, spawn):
    put("secrets", b"".join(chain(issued)), issued["leaf.key"])
    lines("localhost", "secrets", program=MAKE_SECRETS)
    put("other", b"".join(chain(issued, *names)), issued[f"{names[0]}.key"])
    other = start(*tls_flags("other"))
    pathlib.Path("root.crt").write_bytes(issued["root.crt"])
    api = Api(Proxy(spawn, "secrets", [other, other]).address, certificate="root.crt")
    assert failure(api.ListSessions)[0] == Code.UNAVAILABLE
    address = other.address.replace("127.0.0.1", "localhost")
    refused = run("--server", address, "--ca-cert=secrets/server.crt", "-e", "1")
    assert "cannot reach" in refused.stderr


@pytest.mark.parametrize("names", [["forged"], ["leaf", "lower", "upper", "root"]])
def test_the_secrets_of_release_0_1_0_still_serve(issued, names, start, spawn):
    certificate, key = b"".join(chain(issued, *names)), issued[f"{names[0]}.key"]
    put("secrets", certificate, key)
    pathlib.Path("secrets/proxy.pem").write_bytes(certificate + key)
    replicas = [start(*tls_flags("secrets"))] * 2
    for settings in [{}, {"REPLICA_CA": "secrets/server.crt"}]:
        proxy = Proxy(spawn, "secrets", replicas, **settings)
        assert lines("--server", proxy.address, "--ca-cert=secrets/server.crt", "-e", "1") == ["1"]


def test_files_that_cannot_work_are_refused_and_left_alone(issued):
    whole, key = b"".join(chain(issued)), issued["leaf.key"]
    for certificate, given, message in [
        (whole, issued["neighbour.key"], "belongs to server.key"),
        (whole, openssl("pkey -aes256 -passout pass:word", input=key), "passphrase"),
        (b"nothing", key, "holds no certificate"),
        (whole[:200], key, "damaged"),
        (None, key, "needs both"),
    ]:
        put("secrets", certificate or b"", given)
        if certificate is None:
            pathlib.Path("secrets/server.crt").unlink()
        before = {path: path.read_bytes() for path in pathlib.Path("secrets").iterdir()}
        result = run("localhost", "secrets", program=MAKE_SECRETS)
        assert result.returncode == 1 and message in result.stderr
        assert {path: path.read_bytes() for path in pathlib.Path("secrets").iterdir()} == before
        shutil.rmtree("secrets")
