"""Which server to use, and how. The environment has the same meaning as for the command line."""

import codecs
import dataclasses
import ipaddress
import os
import pathlib
import re

from invcong._errors import FailedPreconditionError, InvalidArgumentError

Path = str | os.PathLike[str]

# gRPC takes a far longer one for one that has passed.
_LONGEST_TIMEOUT = 1e8

# Kubernetes goes on sending connections to a node for about a minute after it is lost.
_RETRY_SECONDS = 120

_TRUE = {"true", "on", "yes", "enable", "t", "y", "+", "1"}
_FALSE = {"false", "off", "no", "disable", "f", "n", "-", "0", ""}


@dataclasses.dataclass(frozen=True)
class Settings:
    # Empty for a private server, which keeps its sessions in `data_dir` unless that is empty too.
    address: str
    data_dir: str
    session: str
    tls: bool
    certificates: bytes | None
    token: str = dataclasses.field(repr=False)
    retry_seconds: float
    # Whether even a refused first connection is tried again, as the user has set `retry_seconds`.
    retries_at_first: bool
    silence_seconds: float
    timeout: float | None

    @property
    def is_loopback(self) -> bool:
        host = self.address.rpartition(":")[0] or self.address
        if not self.address or self.address.startswith("unix:") or host == "localhost":
            return True
        try:
            return ipaddress.ip_address(host.strip("[]")).is_loopback
        except ValueError:
            return False


def read_settings(
    server: str | None = None,
    *,
    session: str | None = None,
    token: str | None = None,
    token_file: Path | None = None,
    tls: bool | None = None,
    ca_cert: Path | None = None,
    insecure: bool = False,
    data_dir: Path | None = None,
    retry_seconds: float | None = None,
    timeout: float | None = None,
) -> Settings:
    """What is not given comes from the environment."""
    address = _given(server, "SERVER")
    name = _given(session, "SESSION")
    trusted = _given(ca_cert, "CA_CERT") if address else ""
    retries_at_first = retry_seconds is not None or bool(_given(None, "RETRY_SECONDS").strip())
    if retry_seconds is None:
        retry_seconds = _seconds("RETRY_SECONDS", _RETRY_SECONDS, least=0)
    settings = Settings(
        address=address,
        data_dir=_data_dir(data_dir) if (name or data_dir) and not address else "",
        session=name,
        tls=bool(address) and (bool(trusted) or (_flag("TLS") if tls is None else tls)),
        certificates=_certificates(trusted) if trusted else None,
        token=_token(token, token_file),
        retry_seconds=float(retry_seconds) if address else 0,
        retries_at_first=retries_at_first,
        silence_seconds=_seconds("SILENCE_SECONDS", 20, least=1),
        timeout=None if timeout is None or timeout > _LONGEST_TIMEOUT else float(timeout),
    )
    if settings.token and not (settings.tls or insecure or settings.is_loopback):
        raise FailedPreconditionError(
            "the token would cross the network unencrypted: give tls=True or ca_cert, "
            "or else insecure=True"
        )
    return settings


def _given(value: Path | None, variable: str) -> str:
    return os.environ.get(f"INVCONG_{variable}", "") if value is None else os.fspath(value)


def _flag(variable: str) -> bool:
    text = _given(None, variable).lower()
    if text not in _TRUE | _FALSE:
        raise InvalidArgumentError(f"INVCONG_{variable}: {text!r} is neither true nor false")
    return text in _TRUE


def _seconds(variable: str, default: int, least: int) -> int:
    text = _given(None, variable).strip() or str(default)
    if not re.fullmatch("[0-9]{1,7}", text) or not least <= int(text) <= 1_000_000:
        raise InvalidArgumentError(
            f"INVCONG_{variable}: {text!r} is not a number from {least} to 1000000"
        )
    return int(text)


def _read(path: str, what: str) -> bytes:
    try:
        with open(os.path.expanduser(path), "rb") as file:
            return file.read(1 << 20)
    except OSError as error:
        raise InvalidArgumentError(f"cannot read {what} {path!r}: {error.strerror}") from None


def _decode(data: bytes) -> str:
    """Text as editors and PowerShell save it."""
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return data.decode("utf-32", "replace")
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", "replace")
    if b"\0" in data[:2]:
        return data.decode("utf-16-be" if data[0] == 0 else "utf-16-le", "replace")
    return data.decode("utf-8-sig", "replace")


def _certificates(path: str) -> bytes:
    text = _decode(_read(path, "the certificate"))
    if "-----BEGIN " not in text:
        raise InvalidArgumentError(f"{path!r} has no certificate in PEM form")
    return text.encode()


def _token(token: str | None, token_file: Path | None) -> str:
    if token is None:
        path = _given(token_file, "TOKEN_FILE")
        token = _decode(_read(path, "the token file")) if path else _given(None, "TOKEN")
    token = token.strip()
    if not re.fullmatch("[!-~]*", token):
        raise InvalidArgumentError("the token has characters that no token has")
    return token


def _data_dir(given: Path | None) -> str:
    if folder := _given(given, "DATA_DIR"):
        return os.path.abspath(os.path.expanduser(folder))
    base = pathlib.Path(os.environ.get("XDG_DATA_HOME", ""))
    return str((base if base.is_absolute() else pathlib.Path.home() / ".local/share") / "invcong")
