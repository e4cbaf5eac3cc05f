"""The reason and the field of an error, read from gRPC's standard details."""

import grpc
import pytest
from invcong.v1 import errors_pb2


def details_of(error):
    (raw,) = [value for key, value in error.trailing_metadata() if key == "grpc-status-details-bin"]
    status = errors_pb2.ErrorDetails.FromString(raw)
    assert (status.code, status.message) == (error.code().value[0], error.details())
    (detail,) = status.details
    assert detail.type_url == "type.googleapis.com/google.rpc.ErrorInfo"
    info = errors_pb2.ErrorInfo.FromString(detail.value)
    assert info.domain == "invcong"
    return info.reason, info.metadata.get("field", "")


def refusal(call, **fields):
    """The reason and the field of a call that must fail."""
    with pytest.raises(grpc.RpcError) as caught:
        result = call(**fields)
        if hasattr(result, "__next__"):
            list(result)
    return details_of(caught.value)
