"""What the objects that stand for something on a server have in common."""

from typing import Any, NoReturn, TypeVar

Self = TypeVar("Self", bound="Handle")


class Handle:
    """It is immutable, so it is its own copy."""

    def __copy__(self: Self) -> Self:
        return self

    def __deepcopy__(self: Self, memo: Any) -> Self:
        return self

    def __reduce__(self) -> NoReturn:
        raise TypeError(
            f"a {type(self).__name__} is held by a server and cannot be pickled: "
            "bind it to a name of a session"
        )
