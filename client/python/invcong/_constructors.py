"""The ways to make a semigroup, under the names that they have in GAP."""

from collections.abc import Iterable, Sequence

from invcong._elements.base import Element, ElementLike, Elements
from invcong._elements.bipartitions import Bipartition
from invcong._elements.names import GraphElement, TableElement, TripleElement
from invcong._elements.partial_perms import PartialPerm
from invcong._elements.permutations import Permutation
from invcong._errors import InvalidArgumentError, refusal
from invcong._generators import (
    common_home,
    new_home,
    read_generators,
    remembered_inverses,
    write_generators,
)
from invcong._home import Home
from invcong._numbers import excerpt, integer, rows_of
from invcong._products import ProductSemigroup
from invcong._semigroup import Construction, Semigroup, as_semigroup
from invcong._server.link import SemigroupDefinition, current_link
from invcong.v1 import definitions_pb2, elements_pb2, invcong_pb2

Neighbours = Iterable[Iterable[int]]


def _made(message: Construction, sample: Element) -> Semigroup:
    return Semigroup._of(new_home(message, sample))


def _holder(generators: Sequence[Element]) -> Semigroup | None:
    """The semigroup that they were taken from, and that their inverses are to be found in."""
    home = common_home(generators)
    if home is None:
        return None
    holder = Semigroup._of(home)
    return holder if home.has_names or all(holder.contains_each(generators)) else None


def _listed(inverses: Iterable[ElementLike]) -> list[ElementLike]:
    return [inverses] if isinstance(inverses, (str, Element)) else list(inverses)


def InverseSemigroup(*generators: Elements, inverses: Iterable[ElementLike] = ()) -> Semigroup:
    """What some elements, or a semigroup and some elements, generate with their inverses.

    Transformations and matrices must have their inverses among their products, unless these are
    given as `inverses`, or the generators were all taken from one semigroup.
    """
    inverses = _listed(inverses)
    if generators and isinstance(generators[0], Semigroup) and not inverses:
        first, *rest = generators
        assert isinstance(first, Semigroup)
        return first.extension(*rest) if rest else first
    given = read_generators(generators)
    if not inverses:
        holder = _holder(given)
        if holder is not None:
            return holder.subsemigroup(given)
        given += [x for x in remembered_inverses(given) if x not in given]
    return _made(write_generators(given, inverses=inverses), given[0])


def InverseMonoid(*generators: Elements, inverses: Iterable[ElementLike] = ()) -> Semigroup:
    """Like InverseSemigroup, with the identity on all the points of the generators.

    To elements of a quotient or a table it adds the identity of that.
    """
    given = read_generators(generators)
    inverses = _listed(inverses)
    holder = None if inverses else _holder(given)
    if holder is not None and holder._home.has_names:
        if holder.identity is None:
            raise refusal("NO_IDENTITY", "the generators are of a semigroup that has no identity")
        return holder.subsemigroup([*given, holder.identity])
    if holder is not None:
        inverses = [x.inverse() for x in given]
    return _made(write_generators(given, monoid=True, inverses=inverses), given[0])


def Monoid(*generators: Elements) -> Semigroup:
    """Like Semigroup, with the identity on all the points of the generators."""
    given = read_generators(generators)
    return _made(write_generators(given, monoid=True, products_only=True), given[0])


def Group(*generators: Elements) -> Semigroup:
    """A group of permutations. Cycles, lists and dicts are read as permutations.

    Elements of a quotient or a table generate within that, and must lie in one of its subgroups.
    """
    given = read_generators(generators or [Permutation()], Permutation())
    home = common_home(given)
    if home is not None and home.has_names:
        group = Semigroup._of(home).subsemigroup(given)
        if group.num_idempotents != 1:
            raise InvalidArgumentError(
                "the generators are not in one maximal subgroup: use InverseSemigroup"
            )
        return group
    for x in given:
        if not isinstance(x, Permutation):
            raise InvalidArgumentError(
                f"{excerpt(x)} is not a permutation but a {type(x).__name__}: use InverseSemigroup"
            )
    return _made(write_generators(given), given[0])


def generates_inverse_semigroup(*generators: Elements) -> bool:
    """Whether the products of these elements are an inverse semigroup."""
    message = write_generators(read_generators(generators), products_only=True)
    request = invcong_pb2.TestInverseRequest(definition=message)
    reply = current_link().ask(invcong_pb2.TestInverseResponse, lambda: request, to_write=True)
    return reply.is_inverse


def _rows(value: Neighbours, what: str) -> list[elements_pb2.Row]:
    return [elements_pb2.Row(entries=row) for row in rows_of(value, what)]


def SemigroupByMultiplicationTable(table: Iterable[Iterable[int]]) -> Semigroup:
    """Entry j of row i is the product of elements i and j. Elements count from 1."""
    return _made(Construction(table=_rows(table, "table")), TableElement(1))


def _family(family: definitions_pb2.Family, degree: int, sample: Element) -> Semigroup:
    return _made(Construction(family=family, degree=integer(degree, "the degree", 0)), sample)


def SymmetricInverseMonoid(n: int) -> Semigroup:
    """All partial permutations of n points."""
    return _family(definitions_pb2.FAMILY_SYMMETRIC_INVERSE_MONOID, n, PartialPerm())


def POI(n: int) -> Semigroup:
    """The partial permutations of n points that preserve the order."""
    return _family(definitions_pb2.FAMILY_POI, n, PartialPerm())


def PODI(n: int) -> Semigroup:
    """Those that preserve or reverse the order."""
    return _family(definitions_pb2.FAMILY_PODI, n, PartialPerm())


def POPI(n: int) -> Semigroup:
    """Those that preserve the cyclic order."""
    return _family(definitions_pb2.FAMILY_POPI, n, PartialPerm())


def PORI(n: int) -> Semigroup:
    """Those that preserve or reverse the cyclic order."""
    return _family(definitions_pb2.FAMILY_PORI, n, PartialPerm())


def DualSymmetricInverseMonoid(n: int) -> Semigroup:
    """All block bijections of degree n."""
    return _family(definitions_pb2.FAMILY_DUAL_SYMMETRIC_INVERSE_MONOID, n, Bipartition([]))


def UniformBlockBijectionMonoid(n: int) -> Semigroup:
    """The block bijections whose blocks have as many positive as negative points."""
    return _family(definitions_pb2.FAMILY_UNIFORM_BLOCK_BIJECTION_MONOID, n, Bipartition([]))


def SymmetricGroup(n: int) -> Semigroup:
    return _family(definitions_pb2.FAMILY_SYMMETRIC_GROUP, n, Permutation())


def AlternatingGroup(n: int) -> Semigroup:
    return _family(definitions_pb2.FAMILY_ALTERNATING_GROUP, n, Permutation())


def CyclicGroup(order: int) -> Semigroup:
    return _family(definitions_pb2.FAMILY_CYCLIC_GROUP, order, Permutation())


def DihedralGroup(order: int) -> Semigroup:
    """As in GAP it is named by its order, and not as in SageMath by the number of its points."""
    return _family(definitions_pb2.FAMILY_DIHEDRAL_GROUP, order, Permutation())


def _digraph(out_neighbours: Neighbours) -> definitions_pb2.Digraph:
    return definitions_pb2.Digraph(out_neighbours=_rows(out_neighbours, "out_neighbours"))


def GraphInverseSemigroup(out_neighbours: Neighbours) -> Semigroup:
    """That of an acyclic graph: for each of the vertices 1, 2, ..., where its edges lead."""
    return _made(Construction(graph_inverse_semigroup=_digraph(out_neighbours)), GraphElement())


def McAlisterTripleSemigroup(
    group: Semigroup, partial_order: Neighbours, semilattice: Iterable[int]
) -> Semigroup:
    """For each vertex, `partial_order` lists it and all below it. The group acts on vertices."""
    generators = as_semigroup(group, "the group").generators
    if not all(isinstance(x, Permutation) for x in generators):
        raise InvalidArgumentError("the group must be one of permutations")
    triple = definitions_pb2.McAlisterTriple(
        group=[x._to_message() for x in generators],
        partial_order=_digraph(partial_order),
        semilattice=[integer(vertex, "a vertex") for vertex in semilattice],
    )
    return _made(Construction(mcalister_triple=triple), TripleElement(1))


def _made_from(
    factors: Sequence[Semigroup], definition: SemigroupDefinition, sample: Element | None
) -> Semigroup:
    link = factors[0]._link if factors else current_link()
    return Semigroup._of(Home(link, link.check(definition), sample))


def MunnSemigroup(semilattice: Semigroup) -> Semigroup:
    """The isomorphisms between the principal ideals. Point k is `semilattice.d_classes[k - 1]`."""
    of = as_semigroup(semilattice, "the semilattice")._definition
    definition = SemigroupDefinition(lambda: Construction(munn_semigroup=of.id), of)
    return _made_from([semilattice], definition, PartialPerm())


def BrandtSemigroup(group: Semigroup | None, dimension: int) -> Semigroup:
    """The square matrices with one entry from a group, which is trivial if None, and a zero."""
    groups = [] if group is None else [as_semigroup(group, "the group")]
    parents = [one._definition for one in groups]
    size = integer(dimension, "the dimension", 0)

    def write() -> Construction:
        of = parents[0].id if parents else ""
        return Construction(brandt_semigroup={"group": of, "dimension": size})

    return _made_from(groups, SemigroupDefinition(write, *parents), PartialPerm())


def WreathProduct(group: Semigroup, semigroup: Semigroup) -> Semigroup:
    """That of a group with a semigroup of partial permutations, or a group of permutations."""
    base = as_semigroup(group, "the group")._definition
    top = as_semigroup(semigroup, "the semigroup")._definition
    definition = SemigroupDefinition(
        lambda: Construction(wreath_product={"group": base.id, "semigroup": top.id}), base, top
    )
    return _made_from([group, semigroup], definition, None)


def DirectProduct(*factors: Semigroup | Iterable[Semigroup]) -> ProductSemigroup:
    """Factors of one kind of map are put side by side. Any others give partial permutations."""
    semigroups: list[Semigroup] = []
    for one in factors:
        many = one if isinstance(one, Iterable) and not isinstance(one, Semigroup) else [one]
        semigroups += (as_semigroup(factor, "a factor") for factor in many)
    return ProductSemigroup(semigroups)
