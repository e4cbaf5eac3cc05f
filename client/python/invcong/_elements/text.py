"""Leaves to the server's reader the text that the library's own cannot read."""

from collections.abc import Callable
from typing import TypeVar

from invcong._elements import notation
from invcong._errors import InvalidArgumentError, ServerNotInstalledError, refusal
from invcong._server.link import Link, current_link
from invcong.v1 import elements_pb2, invcong_pb2

Data = TypeVar("Data")


def read_on_server(
    text: str, own_error: InvalidArgumentError, link: Link | None = None, as_text: bool = False
) -> elements_pb2.Element:
    """`own_error` says why the library could not read it."""
    try:
        factor = invcong_pb2.MultiplyRequest.Factor(element={"text": text})
        request = invcong_pb2.MultiplyRequest(factors=[factor], as_text=as_text)
        return (link or current_link()).ask(invcong_pb2.MultiplyResponse, lambda: request).product
    except (ServerNotInstalledError, UnicodeEncodeError):
        raise own_error from None
    except InvalidArgumentError as error:
        said = f"{own_error}. Nor can the server read it: {error}"
        raise refusal("MALFORMED_ELEMENT", said) from None


def read_text(reader: Callable[[str], Data | None], text: str, kind: str) -> Data:
    """What a function of notation.py makes of the text, or else of the server's spelling of it."""
    error = None
    try:
        data = reader(notation.tidy(text))
    except InvalidArgumentError as fault:
        data, error = None, fault
    if data is None:
        error = error or notation.not_of_kind(text, kind)
        data = reader(notation.tidy(read_on_server(text, error, as_text=True).text))
    if data is None:
        raise notation.not_of_kind(text, kind)
    return data
