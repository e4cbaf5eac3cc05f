"""Exact and fast congruences of finite inverse semigroups.

>>> import invcong
>>> S = invcong.InverseMonoid("(1 2 3 4)", "(1 2)(3)(4)", "[4 3 2 1]")
>>> rho = S.congruence([("(1)(2)(3)", "(1 2 3)")])
>>> S.size, rho.num_classes
(209, 57)

The work is done by a server: the one that `connect` or the environment names, or else a private
`invcongd` that starts with the first semigroup and ends with Python.
"""

from invcong._classes import CongruenceClass, Partition, QuotientDClass, QuotientDClasses
from invcong._congruence import Congruence
from invcong._constructors import (
    PODI,
    POI,
    POPI,
    PORI,
    AlternatingGroup,
    BrandtSemigroup,
    CyclicGroup,
    DihedralGroup,
    DirectProduct,
    DualSymmetricInverseMonoid,
    GraphInverseSemigroup,
    Group,
    InverseMonoid,
    InverseSemigroup,
    McAlisterTripleSemigroup,
    Monoid,
    MunnSemigroup,
    SemigroupByMultiplicationTable,
    SymmetricGroup,
    SymmetricInverseMonoid,
    UniformBlockBijectionMonoid,
    WreathProduct,
    generates_inverse_semigroup,
)
from invcong._elements.base import Element, ElementLike
from invcong._elements.bipartitions import Bipartition
from invcong._elements.matrices import BooleanMatrix, Matrix
from invcong._elements.names import GraphElement, QuotientElement, TableElement, TripleElement
from invcong._elements.partial_perms import PartialPerm
from invcong._elements.permutations import Permutation
from invcong._elements.reading import element
from invcong._elements.transformations import Transformation
from invcong._errors import (
    AlreadyExistsError,
    CancelledError,
    DeadlineExceededError,
    Error,
    FailedPreconditionError,
    InvalidArgumentError,
    NotFoundError,
    OutOfRangeError,
    PermissionDeniedError,
    ResourceExhaustedError,
    ServerNotInstalledError,
    UnauthenticatedError,
    UnavailableError,
    UnimplementedError,
)
from invcong._greens import Comparison, DClass, DClasses, GreensClass, GreensClasses, HClass
from invcong._jobs import Job
from invcong._lattice import CongruenceList, Lattice
from invcong._pictures import Picture
from invcong._products import ProductSemigroup
from invcong._semigroup import Kernel, Quotient, Semigroup
from invcong._sequences import LazySequence
from invcong._server.progress import JobStatus
from invcong._session import Session, SessionInfo, connect, current_session
from invcong._sets import ElementSet
from invcong._version import VERSION as _VERSION

__version__ = _VERSION

__all__ = [
    "AlreadyExistsError",
    "AlternatingGroup",
    "Bipartition",
    "BooleanMatrix",
    "BrandtSemigroup",
    "CancelledError",
    "Comparison",
    "Congruence",
    "CongruenceClass",
    "CongruenceList",
    "CyclicGroup",
    "DClass",
    "DClasses",
    "DeadlineExceededError",
    "DihedralGroup",
    "DirectProduct",
    "DualSymmetricInverseMonoid",
    "Element",
    "ElementLike",
    "ElementSet",
    "Error",
    "FailedPreconditionError",
    "GraphElement",
    "GraphInverseSemigroup",
    "GreensClass",
    "GreensClasses",
    "Group",
    "HClass",
    "InvalidArgumentError",
    "InverseMonoid",
    "InverseSemigroup",
    "Job",
    "JobStatus",
    "Kernel",
    "Lattice",
    "LazySequence",
    "Matrix",
    "McAlisterTripleSemigroup",
    "Monoid",
    "MunnSemigroup",
    "NotFoundError",
    "OutOfRangeError",
    "PODI",
    "POI",
    "POPI",
    "PORI",
    "PartialPerm",
    "Partition",
    "PermissionDeniedError",
    "Permutation",
    "Picture",
    "ProductSemigroup",
    "Quotient",
    "QuotientDClass",
    "QuotientDClasses",
    "QuotientElement",
    "ResourceExhaustedError",
    "Semigroup",
    "SemigroupByMultiplicationTable",
    "ServerNotInstalledError",
    "Session",
    "SessionInfo",
    "SymmetricGroup",
    "SymmetricInverseMonoid",
    "TableElement",
    "Transformation",
    "TripleElement",
    "UnauthenticatedError",
    "UnavailableError",
    "UniformBlockBijectionMonoid",
    "UnimplementedError",
    "WreathProduct",
    "connect",
    "current_session",
    "element",
    "generates_inverse_semigroup",
]

# So that tracebacks and pickles have the public names, which do not change.
for _name in __all__:
    if isinstance(globals()[_name], type):
        globals()[_name].__module__ = __name__
