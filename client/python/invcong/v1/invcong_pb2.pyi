from invcong.v1 import definitions_pb2 as _definitions_pb2
from invcong.v1 import elements_pb2 as _elements_pb2
from invcong.v1 import sessions_pb2 as _sessions_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

from invcong.v1.definitions_pb2 import SemigroupDefinition as SemigroupDefinition
from invcong.v1.definitions_pb2 import Digraph as Digraph
from invcong.v1.definitions_pb2 import McAlisterTriple as McAlisterTriple
from invcong.v1.definitions_pb2 import BrandtSemigroup as BrandtSemigroup
from invcong.v1.definitions_pb2 import WreathProduct as WreathProduct
from invcong.v1.definitions_pb2 import ElementOf as ElementOf
from invcong.v1.definitions_pb2 import ElementsOf as ElementsOf
from invcong.v1.definitions_pb2 import Semigroups as Semigroups
from invcong.v1.definitions_pb2 import CongruenceDefinition as CongruenceDefinition
from invcong.v1.definitions_pb2 import TwoCongruences as TwoCongruences
from invcong.v1.definitions_pb2 import KernelTrace as KernelTrace
from invcong.v1.definitions_pb2 import Definition as Definition
from invcong.v1.definitions_pb2 import Value as Value
from invcong.v1.definitions_pb2 import SemigroupInfo as SemigroupInfo
from invcong.v1.definitions_pb2 import CongruenceInfo as CongruenceInfo
from invcong.v1.definitions_pb2 import Family as Family
from invcong.v1.definitions_pb2 import NamedCongruence as NamedCongruence
from invcong.v1.elements_pb2 import Element as Element
from invcong.v1.elements_pb2 import PartialPerm as PartialPerm
from invcong.v1.elements_pb2 import Permutation as Permutation
from invcong.v1.elements_pb2 import Transformation as Transformation
from invcong.v1.elements_pb2 import Bipartition as Bipartition
from invcong.v1.elements_pb2 import Matrix as Matrix
from invcong.v1.elements_pb2 import BooleanMatrix as BooleanMatrix
from invcong.v1.elements_pb2 import GraphElement as GraphElement
from invcong.v1.elements_pb2 import TripleElement as TripleElement
from invcong.v1.elements_pb2 import Row as Row
from invcong.v1.elements_pb2 import Pair as Pair
from invcong.v1.elements_pb2 import ElementList as ElementList
from invcong.v1.elements_pb2 import PackedPartialPerms as PackedPartialPerms
from invcong.v1.sessions_pb2 import Session as Session
from invcong.v1.sessions_pb2 import Job as Job
from invcong.v1.sessions_pb2 import CreateSessionRequest as CreateSessionRequest
from invcong.v1.sessions_pb2 import CreateSessionResponse as CreateSessionResponse
from invcong.v1.sessions_pb2 import ListSessionsRequest as ListSessionsRequest
from invcong.v1.sessions_pb2 import ListSessionsResponse as ListSessionsResponse
from invcong.v1.sessions_pb2 import GetSessionRequest as GetSessionRequest
from invcong.v1.sessions_pb2 import GetSessionResponse as GetSessionResponse
from invcong.v1.sessions_pb2 import DeleteSessionRequest as DeleteSessionRequest
from invcong.v1.sessions_pb2 import DeleteSessionResponse as DeleteSessionResponse
from invcong.v1.sessions_pb2 import ShareSessionRequest as ShareSessionRequest
from invcong.v1.sessions_pb2 import ShareSessionResponse as ShareSessionResponse
from invcong.v1.sessions_pb2 import ExportSessionRequest as ExportSessionRequest
from invcong.v1.sessions_pb2 import ExportSessionResponse as ExportSessionResponse
from invcong.v1.sessions_pb2 import BindNameRequest as BindNameRequest
from invcong.v1.sessions_pb2 import BindNameResponse as BindNameResponse
from invcong.v1.sessions_pb2 import GetNameRequest as GetNameRequest
from invcong.v1.sessions_pb2 import GetNameResponse as GetNameResponse
from invcong.v1.sessions_pb2 import ListJobsRequest as ListJobsRequest
from invcong.v1.sessions_pb2 import ListJobsResponse as ListJobsResponse
from invcong.v1.sessions_pb2 import WatchJobRequest as WatchJobRequest
from invcong.v1.sessions_pb2 import WatchJobResponse as WatchJobResponse
from invcong.v1.sessions_pb2 import CancelJobRequest as CancelJobRequest
from invcong.v1.sessions_pb2 import CancelJobResponse as CancelJobResponse
from invcong.v1.sessions_pb2 import Role as Role
ABILITY_COMPARE_SETS: Ability
ABILITY_DIRECT_PRODUCT_MAPS: Ability
ABILITY_ELEMENTS_AS_TEXT: Ability
ABILITY_ERROR_DETAILS: Ability
ABILITY_LARGE_GROUPS: Ability
ABILITY_RENDER_PICTURES: Ability
ABILITY_UNSPECIFIED: Ability
DESCRIPTOR: _descriptor.FileDescriptor
FAMILY_ALTERNATING_GROUP: _definitions_pb2.Family
FAMILY_CYCLIC_GROUP: _definitions_pb2.Family
FAMILY_DIHEDRAL_GROUP: _definitions_pb2.Family
FAMILY_DUAL_SYMMETRIC_INVERSE_MONOID: _definitions_pb2.Family
FAMILY_PODI: _definitions_pb2.Family
FAMILY_POI: _definitions_pb2.Family
FAMILY_POPI: _definitions_pb2.Family
FAMILY_PORI: _definitions_pb2.Family
FAMILY_SYMMETRIC_GROUP: _definitions_pb2.Family
FAMILY_SYMMETRIC_INVERSE_MONOID: _definitions_pb2.Family
FAMILY_UNIFORM_BLOCK_BIJECTION_MONOID: _definitions_pb2.Family
FAMILY_UNSPECIFIED: _definitions_pb2.Family
NAMED_CONGRUENCE_MAXIMUM_IDEMPOTENT_SEPARATING: _definitions_pb2.NamedCongruence
NAMED_CONGRUENCE_MINIMUM_GROUP: _definitions_pb2.NamedCongruence
NAMED_CONGRUENCE_TRIVIAL: _definitions_pb2.NamedCongruence
NAMED_CONGRUENCE_UNIVERSAL: _definitions_pb2.NamedCongruence
NAMED_CONGRUENCE_UNSPECIFIED: _definitions_pb2.NamedCongruence
PROPERTY_CLIFFORD: Property
PROPERTY_CONGRUENCE_FREE: Property
PROPERTY_E_UNITARY: Property
PROPERTY_FUNDAMENTAL: Property
PROPERTY_REES: Property
PROPERTY_UNSPECIFIED: Property
ROLE_NONE: _sessions_pb2.Role
ROLE_OWNER: _sessions_pb2.Role
ROLE_READER: _sessions_pb2.Role
ROLE_UNSPECIFIED: _sessions_pb2.Role
ROLE_WRITER: _sessions_pb2.Role

class AnySet(_message.Message):
    __slots__ = ["congruence", "elements", "trace"]
    CONGRUENCE_FIELD_NUMBER: _ClassVar[int]
    ELEMENTS_FIELD_NUMBER: _ClassVar[int]
    TRACE_FIELD_NUMBER: _ClassVar[int]
    congruence: str
    elements: ElementSet
    trace: str
    def __init__(self, elements: _Optional[_Union[ElementSet, _Mapping]] = ..., congruence: _Optional[str] = ..., trace: _Optional[str] = ...) -> None: ...

class CompareCongruencesRequest(_message.Message):
    __slots__ = ["first", "second", "session"]
    FIRST_FIELD_NUMBER: _ClassVar[int]
    SECOND_FIELD_NUMBER: _ClassVar[int]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    first: str
    second: str
    session: str
    def __init__(self, session: _Optional[str] = ..., first: _Optional[str] = ..., second: _Optional[str] = ...) -> None: ...

class CompareCongruencesResponse(_message.Message):
    __slots__ = ["first_in_second", "second_in_first"]
    FIRST_IN_SECOND_FIELD_NUMBER: _ClassVar[int]
    SECOND_IN_FIRST_FIELD_NUMBER: _ClassVar[int]
    first_in_second: bool
    second_in_first: bool
    def __init__(self, first_in_second: bool = ..., second_in_first: bool = ...) -> None: ...

class CompareElementsRequest(_message.Message):
    __slots__ = ["pairs", "semigroup", "session"]
    PAIRS_FIELD_NUMBER: _ClassVar[int]
    SEMIGROUP_FIELD_NUMBER: _ClassVar[int]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    pairs: _containers.RepeatedCompositeFieldContainer[_elements_pb2.Pair]
    semigroup: str
    session: str
    def __init__(self, session: _Optional[str] = ..., semigroup: _Optional[str] = ..., pairs: _Optional[_Iterable[_Union[_elements_pb2.Pair, _Mapping]]] = ...) -> None: ...

class CompareElementsResponse(_message.Message):
    __slots__ = ["comparisons"]
    class Comparison(_message.Message):
        __slots__ = ["a_below_b", "b_below_a", "d_related", "l_related", "r_related"]
        A_BELOW_B_FIELD_NUMBER: _ClassVar[int]
        B_BELOW_A_FIELD_NUMBER: _ClassVar[int]
        D_RELATED_FIELD_NUMBER: _ClassVar[int]
        L_RELATED_FIELD_NUMBER: _ClassVar[int]
        R_RELATED_FIELD_NUMBER: _ClassVar[int]
        a_below_b: bool
        b_below_a: bool
        d_related: bool
        l_related: bool
        r_related: bool
        def __init__(self, r_related: bool = ..., l_related: bool = ..., d_related: bool = ..., a_below_b: bool = ..., b_below_a: bool = ...) -> None: ...
    COMPARISONS_FIELD_NUMBER: _ClassVar[int]
    comparisons: _containers.RepeatedCompositeFieldContainer[CompareElementsResponse.Comparison]
    def __init__(self, comparisons: _Optional[_Iterable[_Union[CompareElementsResponse.Comparison, _Mapping]]] = ...) -> None: ...

class CompareHomesRequest(_message.Message):
    __slots__ = ["first", "second", "session"]
    FIRST_FIELD_NUMBER: _ClassVar[int]
    SECOND_FIELD_NUMBER: _ClassVar[int]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    first: str
    second: str
    session: str
    def __init__(self, session: _Optional[str] = ..., first: _Optional[str] = ..., second: _Optional[str] = ...) -> None: ...

class CompareHomesResponse(_message.Message):
    __slots__ = ["first_maps_to_second", "same"]
    FIRST_MAPS_TO_SECOND_FIELD_NUMBER: _ClassVar[int]
    SAME_FIELD_NUMBER: _ClassVar[int]
    first_maps_to_second: bool
    same: bool
    def __init__(self, same: bool = ..., first_maps_to_second: bool = ...) -> None: ...

class CompareSetsRequest(_message.Message):
    __slots__ = ["first", "relation", "second", "session"]
    class Relation(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
        __slots__ = []
    FIRST_FIELD_NUMBER: _ClassVar[int]
    RELATION_EQUAL: CompareSetsRequest.Relation
    RELATION_FIELD_NUMBER: _ClassVar[int]
    RELATION_SUBSET: CompareSetsRequest.Relation
    RELATION_UNSPECIFIED: CompareSetsRequest.Relation
    SECOND_FIELD_NUMBER: _ClassVar[int]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    first: AnySet
    relation: CompareSetsRequest.Relation
    second: AnySet
    session: str
    def __init__(self, session: _Optional[str] = ..., first: _Optional[_Union[AnySet, _Mapping]] = ..., second: _Optional[_Union[AnySet, _Mapping]] = ..., relation: _Optional[_Union[CompareSetsRequest.Relation, str]] = ...) -> None: ...

class CompareSetsResponse(_message.Message):
    __slots__ = ["holds"]
    HOLDS_FIELD_NUMBER: _ClassVar[int]
    holds: bool
    def __init__(self, holds: bool = ...) -> None: ...

class CountCongruencesRequest(_message.Message):
    __slots__ = ["minimal", "semigroup", "session"]
    MINIMAL_FIELD_NUMBER: _ClassVar[int]
    SEMIGROUP_FIELD_NUMBER: _ClassVar[int]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    minimal: bool
    semigroup: str
    session: str
    def __init__(self, session: _Optional[str] = ..., semigroup: _Optional[str] = ..., minimal: bool = ...) -> None: ...

class CountCongruencesResponse(_message.Message):
    __slots__ = ["count"]
    COUNT_FIELD_NUMBER: _ClassVar[int]
    count: int
    def __init__(self, count: _Optional[int] = ...) -> None: ...

class CountElementsRequest(_message.Message):
    __slots__ = ["session", "set"]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    SET_FIELD_NUMBER: _ClassVar[int]
    session: str
    set: ElementSet
    def __init__(self, session: _Optional[str] = ..., set: _Optional[_Union[ElementSet, _Mapping]] = ...) -> None: ...

class CountElementsResponse(_message.Message):
    __slots__ = ["count"]
    COUNT_FIELD_NUMBER: _ClassVar[int]
    count: str
    def __init__(self, count: _Optional[str] = ...) -> None: ...

class DClass(_message.Message):
    __slots__ = ["group_generators", "group_order", "idempotent", "normal_subgroup_generators", "normal_subgroup_order", "num_idempotents", "num_idempotents_decimal", "rank", "size"]
    GROUP_GENERATORS_FIELD_NUMBER: _ClassVar[int]
    GROUP_ORDER_FIELD_NUMBER: _ClassVar[int]
    IDEMPOTENT_FIELD_NUMBER: _ClassVar[int]
    NORMAL_SUBGROUP_GENERATORS_FIELD_NUMBER: _ClassVar[int]
    NORMAL_SUBGROUP_ORDER_FIELD_NUMBER: _ClassVar[int]
    NUM_IDEMPOTENTS_DECIMAL_FIELD_NUMBER: _ClassVar[int]
    NUM_IDEMPOTENTS_FIELD_NUMBER: _ClassVar[int]
    RANK_FIELD_NUMBER: _ClassVar[int]
    SIZE_FIELD_NUMBER: _ClassVar[int]
    group_generators: _containers.RepeatedCompositeFieldContainer[_elements_pb2.Element]
    group_order: str
    idempotent: _elements_pb2.Element
    normal_subgroup_generators: _containers.RepeatedCompositeFieldContainer[_elements_pb2.Element]
    normal_subgroup_order: str
    num_idempotents: int
    num_idempotents_decimal: str
    rank: int
    size: str
    def __init__(self, rank: _Optional[int] = ..., num_idempotents: _Optional[int] = ..., size: _Optional[str] = ..., idempotent: _Optional[_Union[_elements_pb2.Element, _Mapping]] = ..., group_order: _Optional[str] = ..., group_generators: _Optional[_Iterable[_Union[_elements_pb2.Element, _Mapping]]] = ..., normal_subgroup_order: _Optional[str] = ..., normal_subgroup_generators: _Optional[_Iterable[_Union[_elements_pb2.Element, _Mapping]]] = ..., num_idempotents_decimal: _Optional[str] = ...) -> None: ...

class DefineCongruenceRequest(_message.Message):
    __slots__ = ["definition", "detach", "name", "request_id", "session"]
    DEFINITION_FIELD_NUMBER: _ClassVar[int]
    DETACH_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    REQUEST_ID_FIELD_NUMBER: _ClassVar[int]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    definition: _definitions_pb2.CongruenceDefinition
    detach: bool
    name: str
    request_id: str
    session: str
    def __init__(self, session: _Optional[str] = ..., name: _Optional[str] = ..., definition: _Optional[_Union[_definitions_pb2.CongruenceDefinition, _Mapping]] = ..., detach: bool = ..., request_id: _Optional[str] = ...) -> None: ...

class DefineCongruenceResponse(_message.Message):
    __slots__ = ["congruence", "job"]
    CONGRUENCE_FIELD_NUMBER: _ClassVar[int]
    JOB_FIELD_NUMBER: _ClassVar[int]
    congruence: _definitions_pb2.CongruenceInfo
    job: _sessions_pb2.Job
    def __init__(self, congruence: _Optional[_Union[_definitions_pb2.CongruenceInfo, _Mapping]] = ..., job: _Optional[_Union[_sessions_pb2.Job, _Mapping]] = ...) -> None: ...

class DefineSemigroupRequest(_message.Message):
    __slots__ = ["definition", "detach", "name", "request_id", "session"]
    DEFINITION_FIELD_NUMBER: _ClassVar[int]
    DETACH_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    REQUEST_ID_FIELD_NUMBER: _ClassVar[int]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    definition: _definitions_pb2.SemigroupDefinition
    detach: bool
    name: str
    request_id: str
    session: str
    def __init__(self, session: _Optional[str] = ..., name: _Optional[str] = ..., definition: _Optional[_Union[_definitions_pb2.SemigroupDefinition, _Mapping]] = ..., detach: bool = ..., request_id: _Optional[str] = ...) -> None: ...

class DefineSemigroupResponse(_message.Message):
    __slots__ = ["job", "semigroup"]
    JOB_FIELD_NUMBER: _ClassVar[int]
    SEMIGROUP_FIELD_NUMBER: _ClassVar[int]
    job: _sessions_pb2.Job
    semigroup: _definitions_pb2.SemigroupInfo
    def __init__(self, semigroup: _Optional[_Union[_definitions_pb2.SemigroupInfo, _Mapping]] = ..., job: _Optional[_Union[_sessions_pb2.Job, _Mapping]] = ...) -> None: ...

class DescribeCongruenceRequest(_message.Message):
    __slots__ = ["congruence", "session"]
    CONGRUENCE_FIELD_NUMBER: _ClassVar[int]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    congruence: str
    session: str
    def __init__(self, session: _Optional[str] = ..., congruence: _Optional[str] = ...) -> None: ...

class DescribeCongruenceResponse(_message.Message):
    __slots__ = ["congruence"]
    CONGRUENCE_FIELD_NUMBER: _ClassVar[int]
    congruence: _definitions_pb2.CongruenceInfo
    def __init__(self, congruence: _Optional[_Union[_definitions_pb2.CongruenceInfo, _Mapping]] = ...) -> None: ...

class DescribeSemigroupRequest(_message.Message):
    __slots__ = ["as_text", "include_generators", "include_identity", "include_zero", "semigroup", "session"]
    AS_TEXT_FIELD_NUMBER: _ClassVar[int]
    INCLUDE_GENERATORS_FIELD_NUMBER: _ClassVar[int]
    INCLUDE_IDENTITY_FIELD_NUMBER: _ClassVar[int]
    INCLUDE_ZERO_FIELD_NUMBER: _ClassVar[int]
    SEMIGROUP_FIELD_NUMBER: _ClassVar[int]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    as_text: bool
    include_generators: bool
    include_identity: bool
    include_zero: bool
    semigroup: str
    session: str
    def __init__(self, session: _Optional[str] = ..., semigroup: _Optional[str] = ..., include_generators: bool = ..., as_text: bool = ..., include_identity: bool = ..., include_zero: bool = ...) -> None: ...

class DescribeSemigroupResponse(_message.Message):
    __slots__ = ["generators", "identity", "semigroup", "zero"]
    GENERATORS_FIELD_NUMBER: _ClassVar[int]
    IDENTITY_FIELD_NUMBER: _ClassVar[int]
    SEMIGROUP_FIELD_NUMBER: _ClassVar[int]
    ZERO_FIELD_NUMBER: _ClassVar[int]
    generators: _containers.RepeatedCompositeFieldContainer[_elements_pb2.Element]
    identity: _elements_pb2.Element
    semigroup: _definitions_pb2.SemigroupInfo
    zero: _elements_pb2.Element
    def __init__(self, semigroup: _Optional[_Union[_definitions_pb2.SemigroupInfo, _Mapping]] = ..., generators: _Optional[_Iterable[_Union[_elements_pb2.Element, _Mapping]]] = ..., identity: _Optional[_Union[_elements_pb2.Element, _Mapping]] = ..., zero: _Optional[_Union[_elements_pb2.Element, _Mapping]] = ...) -> None: ...

class DrawRequest(_message.Message):
    __slots__ = ["d_classes", "format", "lattice", "quotient_word_graph", "session", "shaded_word_graph", "title", "word_graph"]
    class Format(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
        __slots__ = []
    D_CLASSES_FIELD_NUMBER: _ClassVar[int]
    FORMAT_DOT: DrawRequest.Format
    FORMAT_FIELD_NUMBER: _ClassVar[int]
    FORMAT_PDF: DrawRequest.Format
    FORMAT_PNG: DrawRequest.Format
    FORMAT_SVG: DrawRequest.Format
    FORMAT_UNSPECIFIED: DrawRequest.Format
    LATTICE_FIELD_NUMBER: _ClassVar[int]
    QUOTIENT_WORD_GRAPH_FIELD_NUMBER: _ClassVar[int]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    SHADED_WORD_GRAPH_FIELD_NUMBER: _ClassVar[int]
    TITLE_FIELD_NUMBER: _ClassVar[int]
    WORD_GRAPH_FIELD_NUMBER: _ClassVar[int]
    d_classes: str
    format: DrawRequest.Format
    lattice: str
    quotient_word_graph: str
    session: str
    shaded_word_graph: str
    title: str
    word_graph: str
    def __init__(self, session: _Optional[str] = ..., word_graph: _Optional[str] = ..., shaded_word_graph: _Optional[str] = ..., quotient_word_graph: _Optional[str] = ..., d_classes: _Optional[str] = ..., lattice: _Optional[str] = ..., format: _Optional[_Union[DrawRequest.Format, str]] = ..., title: _Optional[str] = ...) -> None: ...

class DrawResponse(_message.Message):
    __slots__ = ["content"]
    CONTENT_FIELD_NUMBER: _ClassVar[int]
    content: bytes
    def __init__(self, content: _Optional[bytes] = ...) -> None: ...

class ElementSet(_message.Message):
    __slots__ = ["class_representatives", "congruence_class", "d_class", "h_class", "idempotents", "kernel", "l_class", "r_class", "semigroup", "trace_class", "trace_representatives"]
    class Class(_message.Message):
        __slots__ = ["congruence", "element"]
        CONGRUENCE_FIELD_NUMBER: _ClassVar[int]
        ELEMENT_FIELD_NUMBER: _ClassVar[int]
        congruence: str
        element: _elements_pb2.Element
        def __init__(self, congruence: _Optional[str] = ..., element: _Optional[_Union[_elements_pb2.Element, _Mapping]] = ...) -> None: ...
    CLASS_REPRESENTATIVES_FIELD_NUMBER: _ClassVar[int]
    CONGRUENCE_CLASS_FIELD_NUMBER: _ClassVar[int]
    D_CLASS_FIELD_NUMBER: _ClassVar[int]
    H_CLASS_FIELD_NUMBER: _ClassVar[int]
    IDEMPOTENTS_FIELD_NUMBER: _ClassVar[int]
    KERNEL_FIELD_NUMBER: _ClassVar[int]
    L_CLASS_FIELD_NUMBER: _ClassVar[int]
    R_CLASS_FIELD_NUMBER: _ClassVar[int]
    SEMIGROUP_FIELD_NUMBER: _ClassVar[int]
    TRACE_CLASS_FIELD_NUMBER: _ClassVar[int]
    TRACE_REPRESENTATIVES_FIELD_NUMBER: _ClassVar[int]
    class_representatives: str
    congruence_class: ElementSet.Class
    d_class: _definitions_pb2.ElementOf
    h_class: _definitions_pb2.ElementOf
    idempotents: str
    kernel: str
    l_class: _definitions_pb2.ElementOf
    r_class: _definitions_pb2.ElementOf
    semigroup: str
    trace_class: ElementSet.Class
    trace_representatives: str
    def __init__(self, semigroup: _Optional[str] = ..., idempotents: _Optional[str] = ..., kernel: _Optional[str] = ..., class_representatives: _Optional[str] = ..., trace_representatives: _Optional[str] = ..., congruence_class: _Optional[_Union[ElementSet.Class, _Mapping]] = ..., trace_class: _Optional[_Union[ElementSet.Class, _Mapping]] = ..., d_class: _Optional[_Union[_definitions_pb2.ElementOf, _Mapping]] = ..., r_class: _Optional[_Union[_definitions_pb2.ElementOf, _Mapping]] = ..., l_class: _Optional[_Union[_definitions_pb2.ElementOf, _Mapping]] = ..., h_class: _Optional[_Union[_definitions_pb2.ElementOf, _Mapping]] = ...) -> None: ...

class GetRepresentativesRequest(_message.Message):
    __slots__ = ["as_text", "congruence", "elements", "include_class_sizes", "session"]
    AS_TEXT_FIELD_NUMBER: _ClassVar[int]
    CONGRUENCE_FIELD_NUMBER: _ClassVar[int]
    ELEMENTS_FIELD_NUMBER: _ClassVar[int]
    INCLUDE_CLASS_SIZES_FIELD_NUMBER: _ClassVar[int]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    as_text: bool
    congruence: str
    elements: _containers.RepeatedCompositeFieldContainer[_elements_pb2.Element]
    include_class_sizes: bool
    session: str
    def __init__(self, session: _Optional[str] = ..., congruence: _Optional[str] = ..., elements: _Optional[_Iterable[_Union[_elements_pb2.Element, _Mapping]]] = ..., as_text: bool = ..., include_class_sizes: bool = ...) -> None: ...

class GetRepresentativesResponse(_message.Message):
    __slots__ = ["class_sizes", "representatives"]
    CLASS_SIZES_FIELD_NUMBER: _ClassVar[int]
    REPRESENTATIVES_FIELD_NUMBER: _ClassVar[int]
    class_sizes: _containers.RepeatedScalarFieldContainer[str]
    representatives: _containers.RepeatedCompositeFieldContainer[_elements_pb2.Element]
    def __init__(self, representatives: _Optional[_Iterable[_Union[_elements_pb2.Element, _Mapping]]] = ..., class_sizes: _Optional[_Iterable[str]] = ...) -> None: ...

class GetServerInfoRequest(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class GetServerInfoResponse(_message.Message):
    __slots__ = ["abilities", "version"]
    ABILITIES_FIELD_NUMBER: _ClassVar[int]
    VERSION_FIELD_NUMBER: _ClassVar[int]
    abilities: _containers.RepeatedScalarFieldContainer[Ability]
    version: str
    def __init__(self, version: _Optional[str] = ..., abilities: _Optional[_Iterable[_Union[Ability, str]]] = ...) -> None: ...

class LatticeMember(_message.Message):
    __slots__ = ["covered_by", "generating_pairs", "num_classes", "num_trace_classes", "num_trace_classes_decimal", "position"]
    COVERED_BY_FIELD_NUMBER: _ClassVar[int]
    GENERATING_PAIRS_FIELD_NUMBER: _ClassVar[int]
    NUM_CLASSES_FIELD_NUMBER: _ClassVar[int]
    NUM_TRACE_CLASSES_DECIMAL_FIELD_NUMBER: _ClassVar[int]
    NUM_TRACE_CLASSES_FIELD_NUMBER: _ClassVar[int]
    POSITION_FIELD_NUMBER: _ClassVar[int]
    covered_by: _containers.RepeatedScalarFieldContainer[int]
    generating_pairs: _containers.RepeatedCompositeFieldContainer[_elements_pb2.Pair]
    num_classes: str
    num_trace_classes: int
    num_trace_classes_decimal: str
    position: int
    def __init__(self, position: _Optional[int] = ..., generating_pairs: _Optional[_Iterable[_Union[_elements_pb2.Pair, _Mapping]]] = ..., num_classes: _Optional[str] = ..., num_trace_classes: _Optional[int] = ..., covered_by: _Optional[_Iterable[int]] = ..., num_trace_classes_decimal: _Optional[str] = ...) -> None: ...

class ListCongruencesRequest(_message.Message):
    __slots__ = ["as_text", "limit", "minimal", "offset", "semigroup", "session"]
    AS_TEXT_FIELD_NUMBER: _ClassVar[int]
    LIMIT_FIELD_NUMBER: _ClassVar[int]
    MINIMAL_FIELD_NUMBER: _ClassVar[int]
    OFFSET_FIELD_NUMBER: _ClassVar[int]
    SEMIGROUP_FIELD_NUMBER: _ClassVar[int]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    as_text: bool
    limit: int
    minimal: bool
    offset: int
    semigroup: str
    session: str
    def __init__(self, session: _Optional[str] = ..., semigroup: _Optional[str] = ..., minimal: bool = ..., offset: _Optional[int] = ..., limit: _Optional[int] = ..., as_text: bool = ...) -> None: ...

class ListCongruencesResponse(_message.Message):
    __slots__ = ["congruences"]
    CONGRUENCES_FIELD_NUMBER: _ClassVar[int]
    congruences: _containers.RepeatedCompositeFieldContainer[LatticeMember]
    def __init__(self, congruences: _Optional[_Iterable[_Union[LatticeMember, _Mapping]]] = ...) -> None: ...

class ListDClassesRequest(_message.Message):
    __slots__ = ["as_text", "offset", "quotient", "semigroup", "session"]
    AS_TEXT_FIELD_NUMBER: _ClassVar[int]
    OFFSET_FIELD_NUMBER: _ClassVar[int]
    QUOTIENT_FIELD_NUMBER: _ClassVar[int]
    SEMIGROUP_FIELD_NUMBER: _ClassVar[int]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    as_text: bool
    offset: int
    quotient: str
    semigroup: str
    session: str
    def __init__(self, session: _Optional[str] = ..., semigroup: _Optional[str] = ..., quotient: _Optional[str] = ..., offset: _Optional[int] = ..., as_text: bool = ...) -> None: ...

class ListDClassesResponse(_message.Message):
    __slots__ = ["d_classes"]
    D_CLASSES_FIELD_NUMBER: _ClassVar[int]
    d_classes: _containers.RepeatedCompositeFieldContainer[DClass]
    def __init__(self, d_classes: _Optional[_Iterable[_Union[DClass, _Mapping]]] = ...) -> None: ...

class ListElementsRequest(_message.Message):
    __slots__ = ["allow_packed", "as_text", "limit", "offset", "order", "session", "set"]
    ALLOW_PACKED_FIELD_NUMBER: _ClassVar[int]
    AS_TEXT_FIELD_NUMBER: _ClassVar[int]
    LIMIT_FIELD_NUMBER: _ClassVar[int]
    OFFSET_FIELD_NUMBER: _ClassVar[int]
    ORDER_FIELD_NUMBER: _ClassVar[int]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    SET_FIELD_NUMBER: _ClassVar[int]
    allow_packed: bool
    as_text: bool
    limit: str
    offset: str
    order: str
    session: str
    set: ElementSet
    def __init__(self, session: _Optional[str] = ..., set: _Optional[_Union[ElementSet, _Mapping]] = ..., offset: _Optional[str] = ..., limit: _Optional[str] = ..., allow_packed: bool = ..., order: _Optional[str] = ..., as_text: bool = ...) -> None: ...

class ListElementsResponse(_message.Message):
    __slots__ = ["elements", "order", "packed"]
    ELEMENTS_FIELD_NUMBER: _ClassVar[int]
    ORDER_FIELD_NUMBER: _ClassVar[int]
    PACKED_FIELD_NUMBER: _ClassVar[int]
    elements: _containers.RepeatedCompositeFieldContainer[_elements_pb2.Element]
    order: str
    packed: _elements_pb2.PackedPartialPerms
    def __init__(self, elements: _Optional[_Iterable[_Union[_elements_pb2.Element, _Mapping]]] = ..., packed: _Optional[_Union[_elements_pb2.PackedPartialPerms, _Mapping]] = ..., order: _Optional[str] = ...) -> None: ...

class ListGeneratingPairsRequest(_message.Message):
    __slots__ = ["as_text", "congruence", "offset", "session"]
    AS_TEXT_FIELD_NUMBER: _ClassVar[int]
    CONGRUENCE_FIELD_NUMBER: _ClassVar[int]
    OFFSET_FIELD_NUMBER: _ClassVar[int]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    as_text: bool
    congruence: str
    offset: int
    session: str
    def __init__(self, session: _Optional[str] = ..., congruence: _Optional[str] = ..., offset: _Optional[int] = ..., as_text: bool = ...) -> None: ...

class ListGeneratingPairsResponse(_message.Message):
    __slots__ = ["pairs"]
    PAIRS_FIELD_NUMBER: _ClassVar[int]
    pairs: _containers.RepeatedCompositeFieldContainer[_elements_pb2.Pair]
    def __init__(self, pairs: _Optional[_Iterable[_Union[_elements_pb2.Pair, _Mapping]]] = ...) -> None: ...

class ListKernelGeneratorsRequest(_message.Message):
    __slots__ = ["as_text", "congruence", "limit", "offset", "session"]
    AS_TEXT_FIELD_NUMBER: _ClassVar[int]
    CONGRUENCE_FIELD_NUMBER: _ClassVar[int]
    LIMIT_FIELD_NUMBER: _ClassVar[int]
    OFFSET_FIELD_NUMBER: _ClassVar[int]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    as_text: bool
    congruence: str
    limit: int
    offset: int
    session: str
    def __init__(self, session: _Optional[str] = ..., congruence: _Optional[str] = ..., offset: _Optional[int] = ..., limit: _Optional[int] = ..., as_text: bool = ...) -> None: ...

class ListKernelGeneratorsResponse(_message.Message):
    __slots__ = ["elements"]
    ELEMENTS_FIELD_NUMBER: _ClassVar[int]
    elements: _containers.RepeatedCompositeFieldContainer[_elements_pb2.Element]
    def __init__(self, elements: _Optional[_Iterable[_Union[_elements_pb2.Element, _Mapping]]] = ...) -> None: ...

class ListPrincipalCongruencesRequest(_message.Message):
    __slots__ = ["as_text", "limit", "offset", "semigroup", "session"]
    AS_TEXT_FIELD_NUMBER: _ClassVar[int]
    LIMIT_FIELD_NUMBER: _ClassVar[int]
    OFFSET_FIELD_NUMBER: _ClassVar[int]
    SEMIGROUP_FIELD_NUMBER: _ClassVar[int]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    as_text: bool
    limit: int
    offset: int
    semigroup: str
    session: str
    def __init__(self, session: _Optional[str] = ..., semigroup: _Optional[str] = ..., offset: _Optional[int] = ..., limit: _Optional[int] = ..., as_text: bool = ...) -> None: ...

class ListPrincipalCongruencesResponse(_message.Message):
    __slots__ = ["congruences"]
    CONGRUENCES_FIELD_NUMBER: _ClassVar[int]
    congruences: _containers.RepeatedCompositeFieldContainer[LatticeMember]
    def __init__(self, congruences: _Optional[_Iterable[_Union[LatticeMember, _Mapping]]] = ...) -> None: ...

class LocateElementsRequest(_message.Message):
    __slots__ = ["as_text", "elements", "semigroup", "session"]
    AS_TEXT_FIELD_NUMBER: _ClassVar[int]
    ELEMENTS_FIELD_NUMBER: _ClassVar[int]
    SEMIGROUP_FIELD_NUMBER: _ClassVar[int]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    as_text: bool
    elements: _containers.RepeatedCompositeFieldContainer[_elements_pb2.Element]
    semigroup: str
    session: str
    def __init__(self, session: _Optional[str] = ..., semigroup: _Optional[str] = ..., elements: _Optional[_Iterable[_Union[_elements_pb2.Element, _Mapping]]] = ..., as_text: bool = ...) -> None: ...

class LocateElementsResponse(_message.Message):
    __slots__ = ["locations"]
    class Location(_message.Message):
        __slots__ = ["d_class", "left_idempotent", "right_idempotent"]
        D_CLASS_FIELD_NUMBER: _ClassVar[int]
        LEFT_IDEMPOTENT_FIELD_NUMBER: _ClassVar[int]
        RIGHT_IDEMPOTENT_FIELD_NUMBER: _ClassVar[int]
        d_class: int
        left_idempotent: _elements_pb2.Element
        right_idempotent: _elements_pb2.Element
        def __init__(self, d_class: _Optional[int] = ..., left_idempotent: _Optional[_Union[_elements_pb2.Element, _Mapping]] = ..., right_idempotent: _Optional[_Union[_elements_pb2.Element, _Mapping]] = ...) -> None: ...
    LOCATIONS_FIELD_NUMBER: _ClassVar[int]
    locations: _containers.RepeatedCompositeFieldContainer[LocateElementsResponse.Location]
    def __init__(self, locations: _Optional[_Iterable[_Union[LocateElementsResponse.Location, _Mapping]]] = ...) -> None: ...

class MapDirectProductRequest(_message.Message):
    __slots__ = ["as_text", "elements", "embedding", "factors", "projection", "session"]
    AS_TEXT_FIELD_NUMBER: _ClassVar[int]
    ELEMENTS_FIELD_NUMBER: _ClassVar[int]
    EMBEDDING_FIELD_NUMBER: _ClassVar[int]
    FACTORS_FIELD_NUMBER: _ClassVar[int]
    PROJECTION_FIELD_NUMBER: _ClassVar[int]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    as_text: bool
    elements: _containers.RepeatedCompositeFieldContainer[_elements_pb2.Element]
    embedding: int
    factors: _containers.RepeatedScalarFieldContainer[str]
    projection: int
    session: str
    def __init__(self, session: _Optional[str] = ..., factors: _Optional[_Iterable[str]] = ..., projection: _Optional[int] = ..., embedding: _Optional[int] = ..., elements: _Optional[_Iterable[_Union[_elements_pb2.Element, _Mapping]]] = ..., as_text: bool = ...) -> None: ...

class MapDirectProductResponse(_message.Message):
    __slots__ = ["images"]
    IMAGES_FIELD_NUMBER: _ClassVar[int]
    images: _containers.RepeatedCompositeFieldContainer[_elements_pb2.Element]
    def __init__(self, images: _Optional[_Iterable[_Union[_elements_pb2.Element, _Mapping]]] = ...) -> None: ...

class MultiplyRequest(_message.Message):
    __slots__ = ["as_text", "factors", "semigroup", "session"]
    class Factor(_message.Message):
        __slots__ = ["element", "exponent"]
        ELEMENT_FIELD_NUMBER: _ClassVar[int]
        EXPONENT_FIELD_NUMBER: _ClassVar[int]
        element: _elements_pb2.Element
        exponent: str
        def __init__(self, element: _Optional[_Union[_elements_pb2.Element, _Mapping]] = ..., exponent: _Optional[str] = ...) -> None: ...
    AS_TEXT_FIELD_NUMBER: _ClassVar[int]
    FACTORS_FIELD_NUMBER: _ClassVar[int]
    SEMIGROUP_FIELD_NUMBER: _ClassVar[int]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    as_text: bool
    factors: _containers.RepeatedCompositeFieldContainer[MultiplyRequest.Factor]
    semigroup: str
    session: str
    def __init__(self, session: _Optional[str] = ..., factors: _Optional[_Iterable[_Union[MultiplyRequest.Factor, _Mapping]]] = ..., semigroup: _Optional[str] = ..., as_text: bool = ...) -> None: ...

class MultiplyResponse(_message.Message):
    __slots__ = ["product"]
    PRODUCT_FIELD_NUMBER: _ClassVar[int]
    product: _elements_pb2.Element
    def __init__(self, product: _Optional[_Union[_elements_pb2.Element, _Mapping]] = ...) -> None: ...

class TestElementsRequest(_message.Message):
    __slots__ = ["elements", "session", "set"]
    ELEMENTS_FIELD_NUMBER: _ClassVar[int]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    SET_FIELD_NUMBER: _ClassVar[int]
    elements: _containers.RepeatedCompositeFieldContainer[_elements_pb2.Element]
    session: str
    set: ElementSet
    def __init__(self, session: _Optional[str] = ..., set: _Optional[_Union[ElementSet, _Mapping]] = ..., elements: _Optional[_Iterable[_Union[_elements_pb2.Element, _Mapping]]] = ...) -> None: ...

class TestElementsResponse(_message.Message):
    __slots__ = ["contained"]
    CONTAINED_FIELD_NUMBER: _ClassVar[int]
    contained: _containers.RepeatedScalarFieldContainer[bool]
    def __init__(self, contained: _Optional[_Iterable[bool]] = ...) -> None: ...

class TestInverseRequest(_message.Message):
    __slots__ = ["definition", "session"]
    DEFINITION_FIELD_NUMBER: _ClassVar[int]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    definition: _definitions_pb2.SemigroupDefinition
    session: str
    def __init__(self, session: _Optional[str] = ..., definition: _Optional[_Union[_definitions_pb2.SemigroupDefinition, _Mapping]] = ...) -> None: ...

class TestInverseResponse(_message.Message):
    __slots__ = ["is_inverse", "witness"]
    IS_INVERSE_FIELD_NUMBER: _ClassVar[int]
    WITNESS_FIELD_NUMBER: _ClassVar[int]
    is_inverse: bool
    witness: str
    def __init__(self, is_inverse: bool = ..., witness: _Optional[str] = ...) -> None: ...

class TestPairsRequest(_message.Message):
    __slots__ = ["congruence", "pairs", "session"]
    CONGRUENCE_FIELD_NUMBER: _ClassVar[int]
    PAIRS_FIELD_NUMBER: _ClassVar[int]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    congruence: str
    pairs: _containers.RepeatedCompositeFieldContainer[_elements_pb2.Pair]
    session: str
    def __init__(self, session: _Optional[str] = ..., congruence: _Optional[str] = ..., pairs: _Optional[_Iterable[_Union[_elements_pb2.Pair, _Mapping]]] = ...) -> None: ...

class TestPairsResponse(_message.Message):
    __slots__ = ["related"]
    RELATED_FIELD_NUMBER: _ClassVar[int]
    related: _containers.RepeatedScalarFieldContainer[bool]
    def __init__(self, related: _Optional[_Iterable[bool]] = ...) -> None: ...

class TestPropertyRequest(_message.Message):
    __slots__ = ["property", "session", "subject"]
    PROPERTY_FIELD_NUMBER: _ClassVar[int]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    SUBJECT_FIELD_NUMBER: _ClassVar[int]
    property: Property
    session: str
    subject: str
    def __init__(self, session: _Optional[str] = ..., subject: _Optional[str] = ..., property: _Optional[_Union[Property, str]] = ...) -> None: ...

class TestPropertyResponse(_message.Message):
    __slots__ = ["holds"]
    HOLDS_FIELD_NUMBER: _ClassVar[int]
    holds: bool
    def __init__(self, holds: bool = ...) -> None: ...

class Ability(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

class Property(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []
