"""One exception for each way in which a call can fail. Its text is the server's message."""

import grpc


class Error(Exception):
    """The base of the library's own exceptions.

    The text is for people, and may change. Programs should read `reason` and `field`.
    """

    reason: str = "UNKNOWN"
    """One that errors.proto lists, such as "NOT_A_MEMBER", or else the name of the status code."""

    field: str = ""
    """The field of the request that is at fault, such as "pairs[0].b", if the server names one."""

    def __str__(self) -> str:
        # That of KeyError would put the message in quotation marks.
        return Exception.__str__(self)


class InvalidArgumentError(Error, ValueError):
    """Bad input, such as generators of a semigroup that is not inverse."""

    reason = "INVALID_ARGUMENT"


class NotFoundError(Error, KeyError):
    """There is no such session, name or job."""

    reason = "NOT_FOUND"


class AlreadyExistsError(Error):
    """The name of a session is taken."""

    reason = "ALREADY_EXISTS"


class UnauthenticatedError(Error):
    """The token is missing or wrong."""

    reason = "UNAUTHENTICATED"


class PermissionDeniedError(Error):
    """Your role in the session does not allow this."""

    reason = "PERMISSION_DENIED"


class ResourceExhaustedError(Error):
    """The work would pass a limit, such as that on memory or on the size of a lattice."""

    reason = "RESOURCE_EXHAUSTED"


class OutOfRangeError(Error):
    """A picture would be too large to read."""

    reason = "OUT_OF_RANGE"


class FailedPreconditionError(Error):
    """The server or the session is not in a state for this."""

    reason = "FAILED_PRECONDITION"


class DeadlineExceededError(Error, TimeoutError):
    """Your timeout or the server's time limit has passed."""

    reason = "DEADLINE_EXCEEDED"


class CancelledError(Error):
    """Somebody cancelled the job."""

    reason = "CANCELLED"


class UnimplementedError(Error, NotImplementedError):
    """The server is too old for this, or a stored value has no form in Python."""

    reason = "UNIMPLEMENTED"


class UnavailableError(Error, ConnectionError):
    """The server cannot be reached, or did not start."""

    reason = "UNAVAILABLE"


class ServerNotInstalledError(UnavailableError):
    """No server was named, and there is no `invcongd` to start."""


_BY_NAME: dict[str, type[Error]] = {kind.reason: kind for kind in Error.__subclasses__()}
_NAMES_OF_CODES: dict[int, str] = {code.value[0]: code.name for code in grpc.StatusCode}


def error_for(code: int, message: str, reason: str = "", field: str = "") -> Error:
    """The exception for the number of a gRPC status code."""
    name = _NAMES_OF_CODES.get(code, Error.reason)
    error = _BY_NAME.get(name, Error)(message)
    error.reason, error.field = reason or name, field
    return error


def refusal(reason: str, message: str) -> InvalidArgumentError:
    """Bad input that the library finds itself, with the reason that the server would give."""
    error = InvalidArgumentError(message)
    error.reason = reason
    return error
