"""Elements from messages, and from whatever a user gives for one."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence, Set
from typing import Any

from invcong._elements import notation
from invcong._elements.base import Element, ElementLike
from invcong._elements.bipartitions import Bipartition
from invcong._elements.matrices import BooleanMatrix, Matrix
from invcong._elements.names import GraphElement, QuotientElement, TableElement, TripleElement
from invcong._elements.partial_perms import PartialPerm
from invcong._elements.permutations import Permutation
from invcong._elements.text import read_on_server
from invcong._elements.transformations import Transformation
from invcong._errors import InvalidArgumentError, UnimplementedError
from invcong._handle import Handle
from invcong._numbers import excerpt, is_integer
from invcong._server.link import Link
from invcong.v1 import elements_pb2

# Each kind, with what recognises its text. Cycles are a partial permutation, so that comes first.
_KINDS: list[tuple[Any, Callable[[str], object]]] = [
    (PartialPerm, lambda text: None if text in ("()", "( )") else notation.partial_perm(text)),
    (Permutation, notation.permutation),
    (Transformation, notation.transformation),
    (Bipartition, notation.bipartition),
    (Matrix, notation.matrix),
    (BooleanMatrix, notation.boolean_matrix),
    (TableElement, notation.table_element),
    (GraphElement, notation.graph_element),
    (TripleElement, notation.triple_element),
]
_BY_FIELD: dict[str | None, type[Element]] = {kind._FIELD: kind for kind, _ in _KINDS}


def from_message(message: elements_pb2.Element) -> Element:
    kind = _BY_FIELD.get(message.WhichOneof("kind"))
    if kind is None:
        raise UnimplementedError("the server has a kind of element that this library has not")
    return kind._from_message(getattr(message, kind._FIELD))


def _kind_of(tidied: str, like: Element | None) -> Any:
    """None if the library's own reader does not know the text."""
    if isinstance(like, Permutation) and notation.permutation(tidied) is not None:
        return Permutation
    return next((kind for kind, recognise in _KINDS if recognise(tidied) is not None), None)


def _from_text(text: str, like: Element | None, link: Link | None) -> Element:
    tidied = notation.tidy(text)
    try:
        kind = _kind_of(tidied, like)
        if kind is None:
            wanted = "an element, such as '[1 2 4](3)' or 'Transformation([1, 1])'"
            raise notation.not_of_kind(text, wanted)
    except InvalidArgumentError as error:
        x = from_message(read_on_server(text, error, link))
    else:
        made: Element = kind(tidied)
        return made
    # Beside a permutation, cycles are one too.
    is_cycles = "(" in text and "[" not in text and "PartialPerm" not in text
    return Permutation(x) if is_cycles and isinstance(like, Permutation) else x


def as_element(value: object, like: Element | None = None, link: Link | None = None) -> Element:
    """Lists, dicts and numbers are read in the kind of `like`, or else as partial permutations.

    Text that the library cannot read goes to the server of `link`, or else to the current one.
    """
    if isinstance(value, Element):
        return value
    while isinstance(like, QuotientElement):
        like = like.representative
    if isinstance(value, str):
        return _from_text(value, like, link)
    is_number = is_integer(value) and isinstance(like, (TableElement, GraphElement))
    if isinstance(value, Handle) or not (is_number or isinstance(value, Iterable)):
        raise TypeError(f"an element is wanted, not {excerpt(value)}")
    return (PartialPerm() if like is None else like)._like(value)


def element(value: ElementLike) -> Element:
    """The element that a text stands for. A list or a dict is a partial permutation."""
    return as_element(value)


def _is_flat(value: Any) -> bool:
    return len(value) > 0 and all(x is None or is_integer(x) for x in value)


def _is_one(value: object, like: Element | None) -> bool:
    if isinstance(value, (Element, str, Mapping)) or not isinstance(value, Iterable):
        return True
    # A set and a lazy sequence are always collections.
    if isinstance(value, Set) or not isinstance(value, (list, tuple, range)):
        return False
    if isinstance(like, (Bipartition, Matrix, BooleanMatrix)):
        return len(value) > 0 and all(isinstance(row, Sequence) and _is_flat(row) for row in value)
    if isinstance(like, TripleElement):
        return len(value) == 2 and is_integer(value[0])
    return not isinstance(like, TableElement) and _is_flat(value)


def flatten(arguments: Iterable[Any], like: Element | None = None) -> Iterator[Any]:
    """Each argument is an element, or a collection of them."""
    arguments = list(arguments)
    for argument in arguments:
        if len(arguments) > 1 and isinstance(argument, list) and not argument:
            raise InvalidArgumentError("[] could be no element or the empty map: write that as {}")
        # An array of NumPy.
        argument = argument.tolist() if hasattr(argument, "tolist") else argument
        if _is_one(argument, like):
            yield argument
        else:
            # A large semigroup gives elements that generate it.
            yield from getattr(argument, "_as_generators", argument.__iter__)()
