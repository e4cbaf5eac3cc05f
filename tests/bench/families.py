"""Scripts on semigroups of any degree, with their answers from closed formulas."""

import random
from math import comb, factorial

Workload = tuple[str, list[str]]


def collapsing(
    semigroup: str, points: list[int], idempotents: list[int], layers: list[int]
) -> Workload:
    """The size; and the classes and the kernel of the congruence that collapses the rank of the
    identity on `points`. The lists count by rank, and each rank must be one D-class."""
    script = (
        f"S := {semigroup};;\n"
        f"rho := SemigroupCongruence(S, [PartialPerm({points}, {points}), EmptyPartialPerm()]);;\n"
        "Size(S); NrEquivalenceClasses(rho); Size(KernelOfSemigroupCongruence(rho));\n"
    )
    above = len(points) + 1
    answers = [sum(layers), sum(layers[above:]) + 1, sum(layers[:above]) + sum(idempotents[above:])]
    return script, [str(answer) for answer in answers]


def with_all_permutations(points: list[int], rank: int) -> Workload:
    """All permutations of the points, and all partial ones up to a rank."""
    n = len(points)
    maps = [
        (points, [*points[1:], points[0]]),
        (points, [points[1], points[0], *points[2:]]),
        (points[:rank], points[:rank]),
    ]
    generators = ", ".join(f"PartialPerm({domain}, {images})" for domain, images in maps)
    idempotents = [comb(n, k) if k <= rank or k == n else 0 for k in range(n + 1)]
    layers = [count**2 * factorial(k) for k, count in enumerate(idempotents)]
    return collapsing(f"InverseSemigroup({generators})", points[: rank // 2], idempotents, layers)


def symmetric(degree: int) -> Workload:
    """The symmetric inverse monoid, with its points in a random order."""
    points = random.Random(degree).sample(range(1, degree + 1), degree)
    return with_all_permutations(points, degree - 1)


def order_preserving(degree: int) -> Workload:
    idempotents = [comb(degree, k) for k in range(degree + 1)]
    layers = [count**2 for count in idempotents]
    return collapsing(f"POI({degree})", [*range(1, degree // 2 + 1)], idempotents, layers)


def lower_half(degree: int) -> Workload:
    """The symmetric group above the partial permutations of up to half its points. Its identity
    covers so many idempotents that all are listed: 2^(degree - 1) + 1 if the degree is odd."""
    return with_all_permutations([*range(1, degree + 1)], degree // 2)


def even_blocks(degree: int) -> Workload:
    """The symmetric group above the uniform block bijections whose blocks have even sizes, which
    are listed likewise. The one answer is the number of idempotents."""
    points = range(1, degree + 1)
    permutations = [[*points[1:], 1], [2, 1, *points[2:]]]
    blocks = [[[i, -image] for i, image in zip(points, images)] for images in permutations]
    blocks.append([[i, i + 1, -i, -i - 1] for i in points[::2]])
    generators = ", ".join(f"Bipartition({one})" for one in blocks)
    # By the size of the block of the first point.
    partitions = {0: 1}
    for n in points[1::2]:
        partitions[n] = sum(comb(n - 1, k - 1) * partitions[n - k] for k in range(2, n + 1, 2))
    script = f"S := InverseSemigroup({generators});;\nNrIdempotents(S);\n"
    return script, [str(partitions[degree] + 1)]


# Large, and still listed.
LISTED = {
    "lower-half-23": lower_half(23),
    "lower-half-27": lower_half(27),
    "even-blocks-14": even_blocks(14),
}
