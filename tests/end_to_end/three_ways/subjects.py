"""Seeded inverse semigroups of each kind of element, in each client's language.

The statements of a subject bind `S`, and the list `elts` of its elements in the order of the rows
of the brute force's table.
"""

import dataclasses
import itertools
import operator

from three_ways.brute_force import Semigroup, closure, table_of

# Large enough to have structure, and small enough for brute force.
SIZES = range(10, 35)
IDEMPOTENTS = range(5, 10)


@dataclasses.dataclass
class Subject:
    semigroup: Semigroup
    statements: dict
    # GAP's function that makes an inverse semigroup of a list of these elements.
    gap_maker: str = "Semigroup"


def listed(texts):
    return f"[{', '.join(texts)}]"


def then(x, y):
    """The product of maps, as tuples of images that count from 1 and have 0 for undefined."""
    return tuple(i and y[i - 1] for i in x)


def inverted(x):
    return tuple(x.index(i) + 1 if i in x else 0 for i in range(1, len(x) + 1))


def glued(x, y):
    """The product of block bijections, as sets of pairs of a top and a bottom block."""
    blocks = []
    for top, middle in x:
        bottom = set()
        top, middle = set(top), set(middle)
        for _ in x:
            for upper, lower in y:
                if upper & middle:
                    middle |= upper
                    bottom |= lower
            for upper, lower in x:
                if lower & middle:
                    middle |= lower
                    top |= upper
        blocks.append((frozenset(top), frozenset(bottom)))
    return frozenset(blocks)


def has_structure(semigroup):
    """Whether it has a D-class that is no group, a group that is not trivial, and congruences."""
    return (
        len(semigroup.idempotents) in IDEMPOTENTS
        and len(semigroup.greens("H")) < len(semigroup)
        and len(semigroup.greens("D")) < len(semigroup.idempotents)
        and len(semigroup.lattice) >= 9
    )


def drawn(draw, product, invert, is_group=False):
    """Generators with their inverses, all their products, and the semigroup of those."""
    while True:
        generators = [y for x in (draw(), draw()) for y in (x, invert(x))]
        elements = closure(generators, lambda x: [product(x, y) for y in generators])
        if len(elements) in SIZES:
            semigroup = Semigroup(table_of(elements, product))
            if is_group or has_structure(semigroup):
                return list(dict.fromkeys(generators)), elements, semigroup


def drawn_partial_perms(chance, degree=5):
    def draw():
        points = chance.sample(range(1, degree + 1), degree)
        return tuple(i if chance.random() < 0.8 else 0 for i in points)

    return drawn(draw, then, inverted)


def written(maker, write, generators, elements, semigroup):
    """The three languages write these elements alike, but Python takes them as text."""
    given, texts = listed(map(write, generators)), list(map(write, elements))
    return Subject(
        semigroup,
        {
            "cli": f"S := {maker}({given});; elts := List({listed(texts)}, x -> ElementOf(S, x));;",
            "gap": f"S := Known({maker}({given}));; elts := {listed(texts)};;",
            "python": f"S = {maker}({list(map(write, generators))}); elts = list(map(S, {texts}))",
        },
        maker,
    )


def partial_perms(chance):
    return written(
        "InverseSemigroup", lambda x: f"PartialPerm({list(x)})", *drawn_partial_perms(chance)
    )


def permutations(chance):
    def write(x):
        cycles = [tuple(closure([i], lambda j: [x[j - 1]])) for i in sorted(x)]
        return "".join(str(c) for c in cycles if len(c) > 1 and c[0] == min(c)) or "()"

    group = drawn(lambda: tuple(chance.sample(range(1, 6), 5)), then, inverted, is_group=True)
    subject = written("Group", write, *group)
    # Outside Group, the command line reads cycles as partial permutations.
    texts = listed(f"AsPermutation({write(x)})" for x in group[1])
    subject.statements["cli"] = f"S := Group({listed(map(write, group[0]))});; elts := {texts};;"
    return subject


def transformations(chance):
    def write(x):
        return f"Transformation({[i or len(x) + 1 for i in (*x, 0)]})"

    return written("Semigroup", write, *drawn_partial_perms(chance))


def rows_of(x):
    return [[int(i == j) for j in range(1, len(x) + 1)] for i in x]


def boolean_matrices(chance):
    return written("Semigroup", lambda x: f"BooleanMat({rows_of(x)})", *drawn_partial_perms(chance))


def matrices(chance):
    """Matrices over GF(3) with at most one entry in each row and column.

    The last is always 1, as GAP's Semigroups 5.6.3 can fail by itself on the matrix 0.
    """

    def draw():
        *rows, last = rows_of([*chance.sample(range(1, 4), 3), 4])
        scaled = (tuple(entry * chance.choice([0, 1, 1, 2, 2]) for entry in row) for row in rows)
        return (*scaled, tuple(last))

    def product(x, y):
        columns = list(zip(*y))
        return tuple(tuple(sum(map(operator.mul, r, c)) % 3 for c in columns) for r in x)

    def write(x):
        return f"Matrix(GF(3), {list(map(list, x))} * Z(3)^0)"

    return written("Semigroup", write, *drawn(draw, product, lambda x: tuple(zip(*x))))


def block_bijections(chance):
    def blocks(count):
        points = chance.sample(range(1, 5), 4)
        cuts = [0, *sorted(chance.sample(range(1, 4), count - 1)), 4]
        return [frozenset(points[a:b]) for a, b in itertools.pairwise(cuts)]

    def draw():
        count = chance.randint(2, 4)
        return frozenset(zip(blocks(count), blocks(count)))

    def write(x):
        return f"Bipartition({sorted([*sorted(a), *(-i for i in sorted(b))] for a, b in x)})"

    semigroup = drawn(draw, glued, lambda x: frozenset((b, a) for a, b in x))
    return written("InverseSemigroup", write, *semigroup)


def table(chance):
    _, elements, _ = drawn_partial_perms(chance)
    semigroup = Semigroup(table_of(chance.sample(elements, len(elements)), then))
    made = f"SemigroupByMultiplicationTable({[list(r.values()) for r in semigroup.table.values()]})"
    rows = listed(f"S.{i}" for i in semigroup.table)
    return Subject(
        semigroup,
        {
            "cli": f"S := {made};; elts := {rows};;",
            "gap": f"S := Known({made});; elts := {rows};;",
            "python": f"S = {made}; elts = list(map(S, {list(semigroup.table)}))",
        },
    )


def graph(chance):
    """Its elements are 0 and the p q^-1 for paths with one end. A path is a vertex and edges."""
    edges = sorted(chance.choices([(1, 2), (1, 3), (2, 3)], k=2)) + [(2, 3)]
    ends = dict(enumerate((end for _, end in edges), 1))

    def end(path):
        return ends[path[-1]] if len(path) > 1 else path[0]

    def longer(path):
        return [(*path, i) for i, (start, _) in enumerate(edges, 1) if start == end(path)]

    def product(x, y):
        if x and y:
            (p, q), (r, s) = x, y
            common = min(len(q), len(r))
            if q[:common] == r[:common]:
                return p + r[common:], s + q[common:]
        return None

    def factors(x):
        """Numbers of generators: the edges, and then the vertices. An inverse is negative."""
        if x is None:
            return [len(edges) + 1, len(edges) + 2]
        return [len(edges) + x[0][0], *x[0][1:], *(-i for i in reversed(x[1][1:]))]

    paths = closure([(1,), (2,), (3,)], longer)
    elements = [None, *((p, q) for p in paths for q in paths if end(p) == end(q))]
    neighbours = [[b for a, b in edges if a == vertex] for vertex in (1, 2, 3)]

    def words(generator, inverse):
        return listed(
            " * ".join(generator(abs(i)) + inverse * (i < 0) for i in factors(x)) for x in elements
        )

    made = f"GraphInverseSemigroup(Digraph({neighbours}))"
    script = f"S := {made};; elts := {words(lambda i: f'S.{i}', '^-1')};;"
    in_python = words(lambda i: f"S.generators[{i - 1}]", " ** -1")
    return Subject(
        Semigroup(table_of(elements, product)),
        {
            "cli": script,
            "gap": script,
            "python": f"S = GraphInverseSemigroup({neighbours}); elts = {in_python}",
        },
    )


def quotient(chance):
    while True:
        parent = partial_perms(chance)
        x, y = chance.sample(sorted(parent.semigroup), 2)
        rho = parent.semigroup.congruence([(x, y)])
        if len(rho) in SIZES:
            break
    natural = (
        f"S := S / SemigroupCongruence(S, [[elts[{x}], elts[{y}]]]);; "
        "map := QuotientSemigroupHomomorphism(S);; "
        f"elts := List({rho.representatives()}, i -> elts[i]^map);;"
    )
    statements = {
        "cli": f"{natural} S := AsSemigroup(S);;",
        "gap": natural,
        "python": f"S = S / S.congruence([(elts[{x - 1}], elts[{y - 1}])]); "
        f"elts = [S(elts[i - 1]) for i in {rho.representatives()}]",
    }
    return Subject(
        rho.quotient(), {way: f"{parent.statements[way]}\n{statements[way]}" for way in statements}
    )


KINDS = [
    partial_perms,
    permutations,
    transformations,
    boolean_matrices,
    matrices,
    block_bijections,
    table,
    graph,
    quotient,
]
