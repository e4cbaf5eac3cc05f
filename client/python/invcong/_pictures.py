"""Pictures, which the server draws when they are shown or saved."""

import os
import pathlib
from typing import Any, Literal

from invcong._errors import (
    FailedPreconditionError,
    InvalidArgumentError,
    OutOfRangeError,
    ResourceExhaustedError,
)
from invcong._html import summary
from invcong._server.link import AnyDefinition, Link
from invcong.v1 import invcong_pb2

_FORMATS = {
    "dot": invcong_pb2.DrawRequest.FORMAT_DOT,
    "svg": invcong_pb2.DrawRequest.FORMAT_SVG,
    "pdf": invcong_pb2.DrawRequest.FORMAT_PDF,
    "png": invcong_pb2.DrawRequest.FORMAT_PNG,
}


class Picture:
    """A notebook shows it, or says why it cannot be drawn."""

    def __init__(
        self, link: Link, field: str, subject: AnyDefinition, title: str, description: str
    ) -> None:
        if not isinstance(title, str):
            raise TypeError("the title must be a string")
        self._link = link
        self._field = field
        self._subject = subject
        self._title = title
        self._description = description

    def render(self, format: Literal["dot", "svg", "pdf", "png"] = "svg") -> bytes:
        """Raises OutOfRangeError if it would be too large to read."""
        return self._draw(format)

    def _draw(self, format: str) -> bytes:
        if format not in _FORMATS:
            raise InvalidArgumentError(f"the format must be dot, svg, pdf or png, not {format!r}")

        def request() -> invcong_pb2.DrawRequest:
            made = invcong_pb2.DrawRequest(format=_FORMATS[format], title=self._title)
            setattr(made, self._field, self._subject.id)
            return made

        return self._link.ask(invcong_pb2.DrawResponse, request, self._subject).content

    @property
    def dot(self) -> str:
        """Its source for Graphviz."""
        return self._draw("dot").decode()

    def save(self, path: str | os.PathLike[str]) -> None:
        """The name must end in .svg, .pdf, .png or .dot."""
        file = pathlib.Path(path)
        file.write_bytes(self._draw(file.suffix[1:].lower()))

    def __repr__(self) -> str:
        return f"<picture of {self._description}>"

    def _repr_mimebundle_(self, include: Any = None, exclude: Any = None) -> dict[str, str]:
        try:
            return {"image/svg+xml": self._draw("svg").decode()}
        except (OutOfRangeError, ResourceExhaustedError, FailedPreconditionError) as refusal:
            return {"text/html": summary(self._title or repr(self), refusal)}
