"""Definitions of semigroups from the generators that users give."""

import contextlib
from collections.abc import Iterable, Sequence

from invcong._classes import CongruenceClass
from invcong._elements.base import Element, Remembering
from invcong._elements.names import Name
from invcong._elements.permutations import Permutation
from invcong._elements.reading import as_element, flatten
from invcong._errors import InvalidArgumentError
from invcong._home import Home, at_most_generators
from invcong._server.link import SemigroupDefinition, current_link
from invcong.v1 import definitions_pb2


def read_generators(arguments: Iterable[object], like: Element | None = None) -> list[Element]:
    """What is not an Element yet is read in the kind of the first that is."""
    arguments = list(arguments)
    like = like or next((x for x in arguments if isinstance(x, Element)), None)
    # A class that is given alone stands for its members, and one in a list for itself.
    given = [
        x._as_element() if isinstance(x, CongruenceClass) else x
        for x in at_most_generators(flatten(arguments, like))
    ]
    like = like or next((x for x in given if isinstance(x, Element)), None)
    generators = [as_element(x, like) for x in given]
    if like is None and any(isinstance(x, Permutation) for x in generators):
        return [as_element(x, Permutation()) for x in given]
    if not generators:
        raise InvalidArgumentError("no generators: a semigroup needs at least one")
    return generators


def common_home(generators: Sequence[Element]) -> Home | None:
    """The semigroup that they were all taken from. A name need not have been, beside such ones."""
    homes = [x._home if isinstance(x, Remembering) else None for x in generators]
    first = next(filter(None, homes), None)
    if first is None or first.has_names:
        return first
    return first if all(home is not None and home.is_one_with(first) for home in homes) else None


def remembered_inverses(generators: Sequence[Element]) -> list[Element]:
    """The server cannot know an inverse that an element has only where it came from."""
    inverses: list[Element] = []
    for x in generators:
        if isinstance(x, Remembering) and not isinstance(x, Name) and x._home is not None:
            # A product with a stranger remembers a semigroup that it need not be in.
            with contextlib.suppress(InvalidArgumentError):
                inverses.append(x.inverse())
    return inverses


def write_generators(
    generators: Sequence[Element],
    *,
    monoid: bool = False,
    products_only: bool = False,
    inverses: Iterable[object] = (),
) -> definitions_pb2.SemigroupDefinition:
    for x in generators:
        if isinstance(x, Name):
            raise InvalidArgumentError(
                f"{x} is only a name in a table, a graph, a triple or a quotient S: "
                "use S.subsemigroup(...)"
            )
    return definitions_pb2.SemigroupDefinition(
        generators=[x._to_message() for x in generators],
        inverses=[as_element(x, generators[0])._to_message() for x in inverses],
        monoid=monoid,
        products_only=products_only,
    )


def new_home(message: definitions_pb2.SemigroupDefinition, sample: Element) -> Home:
    """That of a semigroup that is made from no other, on the current server."""
    link = current_link()
    return Home(link, link.check(SemigroupDefinition(lambda: message)), sample)
