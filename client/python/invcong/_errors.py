"""One exception for each way in which a call can fail. Its text is the server's message."""

import grpc


class Error(Exception):
    """The base of the library's own exceptions."""

    def __str__(self) -> str:
        # That of KeyError would put the message in quotation marks.
        return Exception.__str__(self)


class InvalidArgumentError(Error, ValueError):
    """Bad input, such as generators of a semigroup that is not inverse."""


class NotFoundError(Error, KeyError):
    """There is no such session, name or job."""


class AlreadyExistsError(Error):
    """The name of a session is taken."""


class UnauthenticatedError(Error):
    """The token is missing or wrong."""


class PermissionDeniedError(Error):
    """Your role in the session does not allow this."""


class ResourceExhaustedError(Error):
    """The work would pass a limit, such as that on memory or on the size of a lattice."""


class OutOfRangeError(Error):
    """A picture would be too large to read."""


class FailedPreconditionError(Error):
    """The server or the session is not in a state for this."""


class DeadlineExceededError(Error, TimeoutError):
    """Your timeout or the server's time limit has passed."""


class CancelledError(Error):
    """Somebody cancelled the job."""


class UnimplementedError(Error, NotImplementedError):
    """The server is too old for this, or a stored value has no form in Python."""


class UnavailableError(Error, ConnectionError):
    """The server cannot be reached, or did not start."""


class ServerNotInstalledError(UnavailableError):
    """No server was named, and there is no `invcongd` to start."""


_BY_CODE: dict[int, type[Error]] = {
    code.value[0]: kind
    for code, kind in [
        (grpc.StatusCode.INVALID_ARGUMENT, InvalidArgumentError),
        (grpc.StatusCode.NOT_FOUND, NotFoundError),
        (grpc.StatusCode.ALREADY_EXISTS, AlreadyExistsError),
        (grpc.StatusCode.UNAUTHENTICATED, UnauthenticatedError),
        (grpc.StatusCode.PERMISSION_DENIED, PermissionDeniedError),
        (grpc.StatusCode.RESOURCE_EXHAUSTED, ResourceExhaustedError),
        (grpc.StatusCode.OUT_OF_RANGE, OutOfRangeError),
        (grpc.StatusCode.FAILED_PRECONDITION, FailedPreconditionError),
        (grpc.StatusCode.DEADLINE_EXCEEDED, DeadlineExceededError),
        (grpc.StatusCode.CANCELLED, CancelledError),
        (grpc.StatusCode.UNIMPLEMENTED, UnimplementedError),
        (grpc.StatusCode.UNAVAILABLE, UnavailableError),
    ]
}


def error_for(code: int, message: str) -> Error:
    """The exception for the number of a gRPC status code."""
    return _BY_CODE.get(code, Error)(message)
