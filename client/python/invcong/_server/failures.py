"""What a failed call of gRPC means: the server's own answer, or the loss of the server."""

from typing import Any

import grpc
from google.protobuf.message import DecodeError

from invcong._errors import Error, UnimplementedError, error_for
from invcong._version import VERSION
from invcong.v1 import errors_pb2

# The server puts it on every answer. A proxy or a dying connection does not, and is not consistent
# about its status codes.
_VERSION_TRAILER = "invcong-version"
_CODES_OF_A_CUT = (grpc.StatusCode.CANCELLED, grpc.StatusCode.INTERNAL, grpc.StatusCode.UNKNOWN)

_DETAILS_TRAILER = "grpc-status-details-bin"
_ERROR_INFO = "type.googleapis.com/google.rpc.ErrorInfo"
_DOMAIN = "invcong"


def too_old(address: str) -> Error:
    """The address is empty for a private server."""
    server = f"the server at {address}" if address else "the invcongd in the PATH"
    return UnimplementedError(
        f"{server} is too old for version {VERSION} of the Python library: upgrade the server"
    )


def _reason_and_field(details: bytes) -> tuple[str, str]:
    """They are empty unless the details have them."""
    try:
        for detail in errors_pb2.ErrorDetails.FromString(details).details:
            if detail.type_url == _ERROR_INFO:
                info = errors_pb2.ErrorInfo.FromString(detail.value)
                if info.domain == _DOMAIN:
                    return info.reason, info.metadata.get("field", "")
    except DecodeError:
        pass
    return "", ""


class Failure:
    """It is made from a grpc.RpcError of a call to that address."""

    def __init__(self, call: Any, address: str) -> None:
        trailers = dict(call.trailing_metadata() or ())
        self.code = call.code()
        self.is_answer = _VERSION_TRAILER in trailers
        if self.code == grpc.StatusCode.UNIMPLEMENTED and not call.details():
            # This is what gRPC says for a server that lacks the method.
            self.error = too_old(address)
        else:
            reason, field = _reason_and_field(trailers.get(_DETAILS_TRAILER, b""))
            message = call.details() or self.code.name
            self.error = error_for(self.code.value[0], message, reason, field)

    @property
    def may_pass(self) -> bool:
        """Whether another try may succeed."""
        was_cut = not self.is_answer and self.code in _CODES_OF_A_CUT
        return was_cut or self.code == grpc.StatusCode.UNAVAILABLE
