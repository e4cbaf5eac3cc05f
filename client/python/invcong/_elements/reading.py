"""Elements from messages, and from whatever a user gives for one."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence, Set
from typing import Any

from invcong._elements import notation
from invcong._elements.base import Element, ElementLike
from invcong._elements.bipartitions import Bipartition
from invcong._elements.matrices import BooleanMatrix, Matrix
from invcong._elements.names import GraphElement, TableElement, TripleElement
from invcong._elements.partial_perms import PartialPerm
from invcong._elements.permutations import Permutation
from invcong._elements.transformations import Transformation
from invcong._errors import InvalidArgumentError, UnimplementedError
from invcong._numbers import is_integer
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


def _from_text(text: str, like: Element | None) -> Element:
    tidied = notation.tidy(text)
    if isinstance(like, Permutation) and (cycles := notation.permutation(tidied)) is not None:
        return Permutation(cycles)
    for kind, recognise in _KINDS:
        if recognise(tidied) is not None:
            made: Element = kind(tidied)
            return made
    raise notation.not_of_kind(text, "an element, such as '[1 2 4](3)' or 'Transformation([1, 1])'")


def as_element(value: object, like: Element | None = None) -> Element:
    """Lists, dicts and numbers are read in the kind of `like`, or else as partial permutations."""
    if isinstance(value, Element):
        return value
    if isinstance(value, str):
        return _from_text(value, like)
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
