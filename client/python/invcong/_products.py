"""Direct products, with their projections and embeddings."""

from collections.abc import Callable, Sequence
from typing import Any

from invcong._elements.base import Element, ElementLike
from invcong._home import Home, batches
from invcong._lookahead import Lookahead
from invcong._numbers import integer
from invcong._semigroup import Construction, Semigroup
from invcong._server.link import SemigroupDefinition, current_link
from invcong.v1 import invcong_pb2


class ProductSemigroup(Semigroup):
    """What `DirectProduct` gives."""

    def __init__(self, factors: Sequence[Semigroup]) -> None:
        parents = [one._definition for one in factors]
        definition = SemigroupDefinition(
            lambda: Construction(direct_product={"semigroups": [one.id for one in parents]}),
            *parents,
        )
        link = factors[0]._link if factors else current_link()
        self._set_up(Home(link, link.check(definition)), definition)
        self.factors = tuple(factors)

    @staticmethod
    def _with_factors(product: Semigroup, factors: Sequence[Semigroup]) -> "ProductSemigroup":
        """From a session, which keeps the generators of a product, and beside them its factors."""
        made = ProductSemigroup.__new__(ProductSemigroup)
        made._set_up(product._home, product._definition)
        made.factors = tuple(factors)
        return made

    def projection(self, index: int) -> Callable[[ElementLike], Element]:
        """The map that takes an element to its component in `factors[index]`."""
        place = self._place(index)
        return self._map("projection", place, self, self.factors[place])

    def embedding(self, index: int) -> Callable[[ElementLike], Element]:
        """The map from `factors[index]` that has identities for the other components.

        It raises if one of the other factors has no identity.
        """
        place = self._place(index)
        return self._map("embedding", place, self.factors[place], self)

    def _place(self, index: int) -> int:
        count = len(self.factors)
        return integer(index, "the index of a factor", -count, count - 1) % count

    def _map(
        self, field: str, place: int, source: Semigroup, target: Semigroup
    ) -> Callable[[ElementLike], Element]:
        factors = [one._definition for one in self.factors]
        which: dict[str, Any] = {field: place + 1}

        def images(elements: Sequence[Element]) -> list[Element]:
            found: list[Element] = []
            for batch in batches(map(source._home.write, elements)):
                reply = self._link.ask(
                    invcong_pb2.MapDirectProductResponse,
                    lambda: invcong_pb2.MapDirectProductRequest(
                        factors=[one.id for one in factors], elements=batch, **which
                    ),
                    *factors,
                )
                found += map(target._home.read, reply.images)
            return found

        image = Lookahead(images)
        return lambda x: image(source._home.take(x))
