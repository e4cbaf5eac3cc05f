"""Small semigroups of every kind, each with the script that makes it, and ways to watch calls."""

import subprocess
import sys

import invcong
from harness import PATIENCE

STAR = [[1, 4], [2, 4], [3, 4], [4]]
BRANDT = [[1, 1, 1, 1, 1], [1, 1, 4, 1, 2], [1, 5, 1, 3, 1], [1, 2, 1, 4, 1], [1, 1, 3, 1, 5]]
TRANSFORMATIONS = [[2, 3, 1, 4], [2, 1, 3, 4], [4, 2, 3, 4]]
MATRICES = [[[0, 1], [0, 0]], [[0, 0], [1, 0]], [[2, 0], [0, 1]]]
BOOLEAN = [[[0, 1], [0, 0]], [[0, 0], [1, 0]], [[0, 1], [1, 0]]]
BLOCKS = [[1, -2], [2, 3, -1], [-3]]


def quotient(semigroup, a, b):
    return semigroup / semigroup.congruence([(a, b)])


KINDS = {
    "partial perms": (lambda: invcong.SymmetricInverseMonoid(3), "SymmetricInverseMonoid(3)"),
    "scattered points": (
        lambda: invcong.InverseSemigroup("(3 200 7)", "[3 7]"),
        "InverseSemigroup((3 200 7), [3 7])",
    ),
    "large points": (
        lambda: invcong.InverseSemigroup("(1 256 2147483647)", "(1)(256)", "(1 2)"),
        "InverseSemigroup((1 256 2147483647), (1)(256), (1 2))",
    ),
    "permutations": (lambda: invcong.SymmetricGroup(4), "SymmetricGroup(4)"),
    "block bijections": (
        lambda: invcong.DualSymmetricInverseMonoid(3),
        "DualSymmetricInverseMonoid(3)",
    ),
    "bipartitions": (
        lambda: invcong.InverseSemigroup(invcong.Bipartition(BLOCKS)),
        f"InverseSemigroup(Bipartition({BLOCKS}))",
    ),
    "transformations": (
        lambda: invcong.Semigroup(map(invcong.Transformation, TRANSFORMATIONS)),
        f"Semigroup(List({TRANSFORMATIONS}, Transformation))",
    ),
    "matrices": (
        lambda: invcong.Semigroup(invcong.Matrix(4, rows) for rows in MATRICES),
        f"Semigroup(List({MATRICES}, m -> Matrix(GF(4), List(m, r -> "
        "List(r, a -> FieldElement(4, a))))))",
    ),
    "boolean matrices": (
        lambda: invcong.Semigroup(map(invcong.BooleanMatrix, BOOLEAN)),
        f"Semigroup(List({BOOLEAN}, BooleanMat))",
    ),
    "table": (
        lambda: invcong.SemigroupByMultiplicationTable(BRANDT),
        f"SemigroupByMultiplicationTable({BRANDT})",
    ),
    "graph": (
        lambda: invcong.GraphInverseSemigroup([[2, 3], [3], []]),
        "GraphInverseSemigroup(Digraph([[2, 3], [3], []]))",
    ),
    "triple": (
        lambda: invcong.McAlisterTripleSemigroup(invcong.Group("(1 2 3)"), STAR, [1, 2, 4]),
        f"McAlisterTripleSemigroup(Group((1,2,3)), Digraph({STAR}), [1, 2, 4])",
    ),
    "quotient": (
        lambda: quotient(invcong.SymmetricInverseMonoid(3), "(1)(2)", "(1 2)"),
        "List([SymmetricInverseMonoid(3)], "
        "T -> AsSemigroup(T / SemigroupCongruence(T, [(1)(2), (1 2)])))[1]",
    ),
}


def slow():
    """harness.slow(): it is only ever cancelled."""
    matrices = [[[2, 0, 0], [0, 1, 0], [0, 0, 1]], [[1, 1, 0], [0, 0, 1], [1, 0, 0]]]
    return invcong.Semigroup(invcong.Matrix(59, rows) for rows in matrices)


def calls(server, method=""):
    """How many calls of that method, or of any, the server has answered."""
    return sum(
        count
        for name, count in server.metrics().items()
        if name.startswith("invcong_requests_total") and f'method="{method}' in name
    )


def python(code, program=sys.executable, **options):
    return subprocess.run(
        [program, "-c", code], capture_output=True, text=True, timeout=PATIENCE, **options
    )
