"""Python's values as a session keeps them, in the forms that the command line and GAP read."""

import operator
from collections.abc import Callable, Sequence
from typing import Any

from invcong._classes import CongruenceClass
from invcong._congruence import Congruence
from invcong._elements.base import Element, Remembering
from invcong._elements.partial_perms import PartialPerm
from invcong._elements.permutations import Permutation
from invcong._elements.reading import from_message
from invcong._errors import InvalidArgumentError, UnimplementedError
from invcong._greens import DClass, HClass
from invcong._numbers import excerpt, from_decimal, integer, is_integer, to_decimal
from invcong._products import ProductSemigroup
from invcong._semigroup import Quotient, Semigroup
from invcong._sequences import LazySequence
from invcong._server.link import AnyDefinition
from invcong._stored import Stored
from invcong.v1.definitions_pb2 import Value

# The server's limit.
_DEEPEST = 32


def write_value(value: object, needs: list[AnyDefinition], depth: int = 0) -> Value:
    """Adds to `needs` the definitions whose ids it uses, which must be known for it to be right."""
    if depth > _DEEPEST:
        raise InvalidArgumentError(f"lists may be nested {_DEEPEST} deep")

    def write_all(items: Sequence[object]) -> list[Value]:
        return [write_value(item, needs, depth + 1) for item in items]

    if isinstance(value, LazySequence) and value._call is not None:
        function, arguments = value._call
        if function == "AsList" and isinstance(arguments[0], Quotient):
            # Written as S / rho, it would be listed by its classes.
            whole = arguments[0]
            arguments = [Semigroup._of(whole._home, whole._definition), *arguments[1:]]
        return Value(application={"function": function, "arguments": write_all(arguments)})
    if isinstance(value, (Semigroup, Congruence)):
        needs.append(value._definition)
        key = value._definition.id
        if isinstance(value, ProductSemigroup):
            return Value(semigroup=key, factors=write_all(value.factors))
        return Value(semigroup=key) if isinstance(value, Semigroup) else Value(congruence=key)
    if isinstance(value, Element):
        made = Value(member={"element": value._to_message()})
        if isinstance(value, PartialPerm):
            made.notation = Value.NOTATION_PARTIAL_PERM
        if isinstance(value, Remembering) and value._home is not None:
            needs.append(value._home.definition)
            made.member.semigroup = value._home.definition.id
        return made
    if value is None:
        # This is how the command line keeps `fail`.
        return Value(application={"function": "First", "arguments": write_all([[]])})
    if isinstance(value, bool):
        return Value(boolean=value)
    if is_integer(value):
        return Value(integer=to_decimal(operator.index(value)))  # type: ignore[arg-type]
    if isinstance(value, str):
        return Value(text=value)
    if isinstance(value, (list, tuple, range)):
        return Value(list=Value.List(items=write_all(value)))
    raise TypeError(f"a session cannot keep {excerpt(value)}")


def read_value(stored: Stored, value: Value) -> Any:
    field = value.WhichOneof("value")
    if field == "semigroup" and value.factors:
        factors = [_as_semigroup(read_value(stored, factor)) for factor in value.factors]
        return ProductSemigroup._with_factors(stored.get(value.semigroup), factors)
    if field in ("semigroup", "congruence"):
        return stored.get(getattr(value, field))
    if field == "member":
        if not value.member.semigroup:
            return from_message(value.member.element)
        return stored.get(value.member.semigroup)._home.read_given(value.member.element)
    if field == "integer":
        return from_decimal(value.integer)
    if field in ("boolean", "text"):
        return getattr(value, field)
    if field == "list":
        return [read_value(stored, item) for item in value.list.items]
    if field != "application":
        raise UnimplementedError("the value was stored by a newer program")
    function = value.application.function
    if function not in _FUNCTIONS:
        raise UnimplementedError(f"the value is a {function!r}, which has no form in Python")
    arguments = [read_value(stored, argument) for argument in value.application.arguments]
    try:
        if function in ("Elements", "AsList") and value.application.arguments[0].semigroup:
            return _window(*arguments)
        return _FUNCTIONS[function](*arguments)
    except (TypeError, AttributeError, IndexError) as error:
        raise UnimplementedError(
            f"the value is a {function!r} of arguments for which Python has no form"
        ) from error


def _as_semigroup(value: Any) -> Semigroup:
    semigroup = value.group() if isinstance(value, HClass) else value
    if not isinstance(semigroup, Semigroup):
        raise TypeError("a semigroup is wanted")
    return semigroup


def _member(semigroup: Semigroup, value: Any) -> Any:
    """An element, with the meaning that the command line gives to what was written for one."""
    if isinstance(value, CongruenceClass):
        return value.representative
    if isinstance(value, list):
        value = PartialPerm(value[:-1], value[1:])
    if isinstance(value, PartialPerm) and isinstance(semigroup._home.sample, Permutation):
        return Permutation(value.as_dict())
    return value


def _ideal(parent: Any, *generators: Any) -> Semigroup:
    semigroup = _as_semigroup(parent)
    members: list[Any] = []
    for one in generators:
        is_chain = isinstance(one, list) and len(one) > 1 and all(map(is_integer, one))
        is_class = isinstance(one, CongruenceClass) and isinstance(semigroup, Quotient)
        if isinstance(one, Semigroup):
            members += (d.idempotent for d in one.d_classes)
        elif isinstance(one, Sequence) and not is_chain and not is_class:
            members += one
        else:
            members.append(one)
    return semigroup.ideal([_member(semigroup, x) for x in members])


def _window(members: Any, limit: int | None = None, offset: int = 0) -> Any:
    if limit is None:
        return members
    return members[offset : offset + limit]


def _elements(members: Any, *window: int) -> Any:
    # The command line lists a quotient by its classes.
    return _window(members.divisor.classes if isinstance(members, Quotient) else members, *window)


def _of_semigroup(attribute: str) -> Callable[..., Any]:
    return lambda value, *window: _window(getattr(_as_semigroup(value), attribute), *window)


def _greens_classes(attribute: str) -> Callable[..., Any]:
    return lambda of: getattr(of if isinstance(of, DClass) else _as_semigroup(of), attribute)


def _greens_class(method: str) -> Callable[[Any, Any], Any]:
    def make(value: Any, x: Any) -> Any:
        semigroup = _as_semigroup(value)
        return getattr(semigroup, method)(_member(semigroup, x))

    return make


def _product_map(method: str) -> Callable[[Any, int], Any]:
    # The command line counts the factors from 1.
    return lambda product, place: getattr(product, method)(integer(place, "a factor's number") - 1)


_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "QuotientSemigroup": lambda semigroup, rho: _as_semigroup(semigroup) / rho,
    "QuotientSemigroupHomomorphism": lambda quotient: _as_semigroup(quotient).__call__,
    "Projection": _product_map("projection"),
    "Embedding": _product_map("embedding"),
    "KernelOfSemigroupCongruence": operator.attrgetter("kernel"),
    "TraceOfSemigroupCongruence": operator.attrgetter("trace"),
    "EquivalenceClasses": operator.attrgetter("classes"),
    "GeneratingPairsOfSemigroupCongruence": operator.attrgetter("generating_pairs"),
    "ClassRepresentatives": lambda rho, *window: _window(rho.representatives, *window),
    "EquivalenceClassOfElement": lambda rho, x: rho.class_of(_member(rho.semigroup, x)),
    "TraceClassOfElement": lambda rho, x: rho.trace_class_of(_member(rho.semigroup, x)),
    "SemigroupIdeal": _ideal,
    "Idempotents": _of_semigroup("idempotents"),
    "DClasses": _of_semigroup("d_classes"),
    "CongruencesOfSemigroup": _of_semigroup("congruences"),
    "LatticeOfCongruences": _of_semigroup("congruences"),
    "MinimalCongruencesOfSemigroup": _of_semigroup("minimal_congruences"),
    "PrincipalCongruencesOfSemigroup": _of_semigroup("principal_congruences"),
    **{f"{relation}Class": _greens_class(f"{relation.lower()}_class") for relation in "DRLH"},
    **{f"{relation}Classes": _greens_classes(f"{relation.lower()}_classes") for relation in "RLH"},
    "Elements": _elements,
    "AsList": _elements,
    "WordGraph": operator.methodcaller("word_graph"),
    "Digraph": lambda out_neighbours: out_neighbours,
    "First": lambda _: None,
}
