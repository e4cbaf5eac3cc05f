from invcong.v1 import elements_pb2 as _elements_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor
FAMILY_ALTERNATING_GROUP: Family
FAMILY_CYCLIC_GROUP: Family
FAMILY_DIHEDRAL_GROUP: Family
FAMILY_DUAL_SYMMETRIC_INVERSE_MONOID: Family
FAMILY_PODI: Family
FAMILY_POI: Family
FAMILY_POPI: Family
FAMILY_PORI: Family
FAMILY_SYMMETRIC_GROUP: Family
FAMILY_SYMMETRIC_INVERSE_MONOID: Family
FAMILY_UNIFORM_BLOCK_BIJECTION_MONOID: Family
FAMILY_UNSPECIFIED: Family
NAMED_CONGRUENCE_MAXIMUM_IDEMPOTENT_SEPARATING: NamedCongruence
NAMED_CONGRUENCE_MINIMUM_GROUP: NamedCongruence
NAMED_CONGRUENCE_TRIVIAL: NamedCongruence
NAMED_CONGRUENCE_UNIVERSAL: NamedCongruence
NAMED_CONGRUENCE_UNSPECIFIED: NamedCongruence

class BrandtSemigroup(_message.Message):
    __slots__ = ["dimension", "group"]
    DIMENSION_FIELD_NUMBER: _ClassVar[int]
    GROUP_FIELD_NUMBER: _ClassVar[int]
    dimension: int
    group: str
    def __init__(self, group: _Optional[str] = ..., dimension: _Optional[int] = ...) -> None: ...

class CongruenceDefinition(_message.Message):
    __slots__ = ["image", "join", "kernel_trace", "meet", "named", "pairs", "preimage", "rees", "restriction", "semigroup"]
    IMAGE_FIELD_NUMBER: _ClassVar[int]
    JOIN_FIELD_NUMBER: _ClassVar[int]
    KERNEL_TRACE_FIELD_NUMBER: _ClassVar[int]
    MEET_FIELD_NUMBER: _ClassVar[int]
    NAMED_FIELD_NUMBER: _ClassVar[int]
    PAIRS_FIELD_NUMBER: _ClassVar[int]
    PREIMAGE_FIELD_NUMBER: _ClassVar[int]
    REES_FIELD_NUMBER: _ClassVar[int]
    RESTRICTION_FIELD_NUMBER: _ClassVar[int]
    SEMIGROUP_FIELD_NUMBER: _ClassVar[int]
    image: str
    join: TwoCongruences
    kernel_trace: KernelTrace
    meet: TwoCongruences
    named: NamedCongruence
    pairs: _containers.RepeatedCompositeFieldContainer[_elements_pb2.Pair]
    preimage: str
    rees: _elements_pb2.ElementList
    restriction: str
    semigroup: str
    def __init__(self, semigroup: _Optional[str] = ..., pairs: _Optional[_Iterable[_Union[_elements_pb2.Pair, _Mapping]]] = ..., join: _Optional[_Union[TwoCongruences, _Mapping]] = ..., meet: _Optional[_Union[TwoCongruences, _Mapping]] = ..., named: _Optional[_Union[NamedCongruence, str]] = ..., rees: _Optional[_Union[_elements_pb2.ElementList, _Mapping]] = ..., kernel_trace: _Optional[_Union[KernelTrace, _Mapping]] = ..., restriction: _Optional[str] = ..., image: _Optional[str] = ..., preimage: _Optional[str] = ...) -> None: ...

class CongruenceInfo(_message.Message):
    __slots__ = ["id", "kernel_size", "num_classes", "num_d_classes", "num_trace_classes", "num_trace_classes_decimal", "semigroup"]
    ID_FIELD_NUMBER: _ClassVar[int]
    KERNEL_SIZE_FIELD_NUMBER: _ClassVar[int]
    NUM_CLASSES_FIELD_NUMBER: _ClassVar[int]
    NUM_D_CLASSES_FIELD_NUMBER: _ClassVar[int]
    NUM_TRACE_CLASSES_DECIMAL_FIELD_NUMBER: _ClassVar[int]
    NUM_TRACE_CLASSES_FIELD_NUMBER: _ClassVar[int]
    SEMIGROUP_FIELD_NUMBER: _ClassVar[int]
    id: str
    kernel_size: str
    num_classes: str
    num_d_classes: int
    num_trace_classes: int
    num_trace_classes_decimal: str
    semigroup: str
    def __init__(self, id: _Optional[str] = ..., semigroup: _Optional[str] = ..., num_classes: _Optional[str] = ..., num_trace_classes: _Optional[int] = ..., num_d_classes: _Optional[int] = ..., num_trace_classes_decimal: _Optional[str] = ..., kernel_size: _Optional[str] = ...) -> None: ...

class Definition(_message.Message):
    __slots__ = ["congruence", "semigroup"]
    CONGRUENCE_FIELD_NUMBER: _ClassVar[int]
    SEMIGROUP_FIELD_NUMBER: _ClassVar[int]
    congruence: CongruenceDefinition
    semigroup: SemigroupDefinition
    def __init__(self, semigroup: _Optional[_Union[SemigroupDefinition, _Mapping]] = ..., congruence: _Optional[_Union[CongruenceDefinition, _Mapping]] = ...) -> None: ...

class Digraph(_message.Message):
    __slots__ = ["out_neighbours"]
    OUT_NEIGHBOURS_FIELD_NUMBER: _ClassVar[int]
    out_neighbours: _containers.RepeatedCompositeFieldContainer[_elements_pb2.Row]
    def __init__(self, out_neighbours: _Optional[_Iterable[_Union[_elements_pb2.Row, _Mapping]]] = ...) -> None: ...

class ElementOf(_message.Message):
    __slots__ = ["element", "semigroup"]
    ELEMENT_FIELD_NUMBER: _ClassVar[int]
    SEMIGROUP_FIELD_NUMBER: _ClassVar[int]
    element: _elements_pb2.Element
    semigroup: str
    def __init__(self, semigroup: _Optional[str] = ..., element: _Optional[_Union[_elements_pb2.Element, _Mapping]] = ...) -> None: ...

class ElementsOf(_message.Message):
    __slots__ = ["elements", "semigroup"]
    ELEMENTS_FIELD_NUMBER: _ClassVar[int]
    SEMIGROUP_FIELD_NUMBER: _ClassVar[int]
    elements: _containers.RepeatedCompositeFieldContainer[_elements_pb2.Element]
    semigroup: str
    def __init__(self, semigroup: _Optional[str] = ..., elements: _Optional[_Iterable[_Union[_elements_pb2.Element, _Mapping]]] = ...) -> None: ...

class KernelTrace(_message.Message):
    __slots__ = ["kernel", "trace_classes", "trace_of"]
    KERNEL_FIELD_NUMBER: _ClassVar[int]
    TRACE_CLASSES_FIELD_NUMBER: _ClassVar[int]
    TRACE_OF_FIELD_NUMBER: _ClassVar[int]
    kernel: str
    trace_classes: _containers.RepeatedCompositeFieldContainer[_elements_pb2.ElementList]
    trace_of: str
    def __init__(self, kernel: _Optional[str] = ..., trace_classes: _Optional[_Iterable[_Union[_elements_pb2.ElementList, _Mapping]]] = ..., trace_of: _Optional[str] = ...) -> None: ...

class McAlisterTriple(_message.Message):
    __slots__ = ["group", "partial_order", "semilattice"]
    GROUP_FIELD_NUMBER: _ClassVar[int]
    PARTIAL_ORDER_FIELD_NUMBER: _ClassVar[int]
    SEMILATTICE_FIELD_NUMBER: _ClassVar[int]
    group: _containers.RepeatedCompositeFieldContainer[_elements_pb2.Element]
    partial_order: Digraph
    semilattice: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, group: _Optional[_Iterable[_Union[_elements_pb2.Element, _Mapping]]] = ..., partial_order: _Optional[_Union[Digraph, _Mapping]] = ..., semilattice: _Optional[_Iterable[int]] = ...) -> None: ...

class SemigroupDefinition(_message.Message):
    __slots__ = ["brandt_semigroup", "degree", "direct_product", "extension", "family", "generators", "graph_inverse_semigroup", "group_of_units", "ideal", "inverses", "kernel", "maximal_subgroup", "mcalister_triple", "minimal_ideal", "monoid", "munn_semigroup", "products_only", "quotient", "semilattice", "subsemigroup", "table", "wreath_product"]
    BRANDT_SEMIGROUP_FIELD_NUMBER: _ClassVar[int]
    DEGREE_FIELD_NUMBER: _ClassVar[int]
    DIRECT_PRODUCT_FIELD_NUMBER: _ClassVar[int]
    EXTENSION_FIELD_NUMBER: _ClassVar[int]
    FAMILY_FIELD_NUMBER: _ClassVar[int]
    GENERATORS_FIELD_NUMBER: _ClassVar[int]
    GRAPH_INVERSE_SEMIGROUP_FIELD_NUMBER: _ClassVar[int]
    GROUP_OF_UNITS_FIELD_NUMBER: _ClassVar[int]
    IDEAL_FIELD_NUMBER: _ClassVar[int]
    INVERSES_FIELD_NUMBER: _ClassVar[int]
    KERNEL_FIELD_NUMBER: _ClassVar[int]
    MAXIMAL_SUBGROUP_FIELD_NUMBER: _ClassVar[int]
    MCALISTER_TRIPLE_FIELD_NUMBER: _ClassVar[int]
    MINIMAL_IDEAL_FIELD_NUMBER: _ClassVar[int]
    MONOID_FIELD_NUMBER: _ClassVar[int]
    MUNN_SEMIGROUP_FIELD_NUMBER: _ClassVar[int]
    PRODUCTS_ONLY_FIELD_NUMBER: _ClassVar[int]
    QUOTIENT_FIELD_NUMBER: _ClassVar[int]
    SEMILATTICE_FIELD_NUMBER: _ClassVar[int]
    SUBSEMIGROUP_FIELD_NUMBER: _ClassVar[int]
    TABLE_FIELD_NUMBER: _ClassVar[int]
    WREATH_PRODUCT_FIELD_NUMBER: _ClassVar[int]
    brandt_semigroup: BrandtSemigroup
    degree: int
    direct_product: Semigroups
    extension: ElementsOf
    family: Family
    generators: _containers.RepeatedCompositeFieldContainer[_elements_pb2.Element]
    graph_inverse_semigroup: Digraph
    group_of_units: str
    ideal: ElementsOf
    inverses: _containers.RepeatedCompositeFieldContainer[_elements_pb2.Element]
    kernel: str
    maximal_subgroup: ElementOf
    mcalister_triple: McAlisterTriple
    minimal_ideal: str
    monoid: bool
    munn_semigroup: str
    products_only: bool
    quotient: str
    semilattice: str
    subsemigroup: ElementsOf
    table: _containers.RepeatedCompositeFieldContainer[_elements_pb2.Row]
    wreath_product: WreathProduct
    def __init__(self, generators: _Optional[_Iterable[_Union[_elements_pb2.Element, _Mapping]]] = ..., monoid: bool = ..., products_only: bool = ..., inverses: _Optional[_Iterable[_Union[_elements_pb2.Element, _Mapping]]] = ..., family: _Optional[_Union[Family, str]] = ..., degree: _Optional[int] = ..., table: _Optional[_Iterable[_Union[_elements_pb2.Row, _Mapping]]] = ..., quotient: _Optional[str] = ..., kernel: _Optional[str] = ..., ideal: _Optional[_Union[ElementsOf, _Mapping]] = ..., subsemigroup: _Optional[_Union[ElementsOf, _Mapping]] = ..., extension: _Optional[_Union[ElementsOf, _Mapping]] = ..., minimal_ideal: _Optional[str] = ..., semilattice: _Optional[str] = ..., group_of_units: _Optional[str] = ..., maximal_subgroup: _Optional[_Union[ElementOf, _Mapping]] = ..., direct_product: _Optional[_Union[Semigroups, _Mapping]] = ..., graph_inverse_semigroup: _Optional[_Union[Digraph, _Mapping]] = ..., mcalister_triple: _Optional[_Union[McAlisterTriple, _Mapping]] = ..., munn_semigroup: _Optional[str] = ..., brandt_semigroup: _Optional[_Union[BrandtSemigroup, _Mapping]] = ..., wreath_product: _Optional[_Union[WreathProduct, _Mapping]] = ...) -> None: ...

class SemigroupInfo(_message.Message):
    __slots__ = ["elements_are_classes", "home", "home_congruence", "id", "num_d_classes", "num_h_classes", "num_idempotents", "num_idempotents_decimal", "size"]
    ELEMENTS_ARE_CLASSES_FIELD_NUMBER: _ClassVar[int]
    HOME_CONGRUENCE_FIELD_NUMBER: _ClassVar[int]
    HOME_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    NUM_D_CLASSES_FIELD_NUMBER: _ClassVar[int]
    NUM_H_CLASSES_FIELD_NUMBER: _ClassVar[int]
    NUM_IDEMPOTENTS_DECIMAL_FIELD_NUMBER: _ClassVar[int]
    NUM_IDEMPOTENTS_FIELD_NUMBER: _ClassVar[int]
    SIZE_FIELD_NUMBER: _ClassVar[int]
    elements_are_classes: bool
    home: str
    home_congruence: str
    id: str
    num_d_classes: int
    num_h_classes: str
    num_idempotents: int
    num_idempotents_decimal: str
    size: str
    def __init__(self, id: _Optional[str] = ..., size: _Optional[str] = ..., num_idempotents: _Optional[int] = ..., num_d_classes: _Optional[int] = ..., num_idempotents_decimal: _Optional[str] = ..., num_h_classes: _Optional[str] = ..., elements_are_classes: bool = ..., home: _Optional[str] = ..., home_congruence: _Optional[str] = ...) -> None: ...

class Semigroups(_message.Message):
    __slots__ = ["semigroups"]
    SEMIGROUPS_FIELD_NUMBER: _ClassVar[int]
    semigroups: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, semigroups: _Optional[_Iterable[str]] = ...) -> None: ...

class TwoCongruences(_message.Message):
    __slots__ = ["first", "second"]
    FIRST_FIELD_NUMBER: _ClassVar[int]
    SECOND_FIELD_NUMBER: _ClassVar[int]
    first: str
    second: str
    def __init__(self, first: _Optional[str] = ..., second: _Optional[str] = ...) -> None: ...

class Value(_message.Message):
    __slots__ = ["application", "boolean", "congruence", "factors", "family", "integer", "list", "maker", "member", "notation", "semigroup", "text"]
    class Maker(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
        __slots__ = []
    class Notation(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
        __slots__ = []
    class Application(_message.Message):
        __slots__ = ["arguments", "function"]
        ARGUMENTS_FIELD_NUMBER: _ClassVar[int]
        FUNCTION_FIELD_NUMBER: _ClassVar[int]
        arguments: _containers.RepeatedCompositeFieldContainer[Value]
        function: str
        def __init__(self, function: _Optional[str] = ..., arguments: _Optional[_Iterable[_Union[Value, _Mapping]]] = ...) -> None: ...
    class List(_message.Message):
        __slots__ = ["items"]
        ITEMS_FIELD_NUMBER: _ClassVar[int]
        items: _containers.RepeatedCompositeFieldContainer[Value]
        def __init__(self, items: _Optional[_Iterable[_Union[Value, _Mapping]]] = ...) -> None: ...
    class Member(_message.Message):
        __slots__ = ["element", "semigroup"]
        ELEMENT_FIELD_NUMBER: _ClassVar[int]
        SEMIGROUP_FIELD_NUMBER: _ClassVar[int]
        element: _elements_pb2.Element
        semigroup: str
        def __init__(self, element: _Optional[_Union[_elements_pb2.Element, _Mapping]] = ..., semigroup: _Optional[str] = ...) -> None: ...
    APPLICATION_FIELD_NUMBER: _ClassVar[int]
    BOOLEAN_FIELD_NUMBER: _ClassVar[int]
    CONGRUENCE_FIELD_NUMBER: _ClassVar[int]
    FACTORS_FIELD_NUMBER: _ClassVar[int]
    FAMILY_FIELD_NUMBER: _ClassVar[int]
    INTEGER_FIELD_NUMBER: _ClassVar[int]
    LIST_FIELD_NUMBER: _ClassVar[int]
    MAKER_EMPTY_GROUP: Value.Maker
    MAKER_FIELD_NUMBER: _ClassVar[int]
    MAKER_GROUP: Value.Maker
    MAKER_MONOID: Value.Maker
    MAKER_SEMIGROUP: Value.Maker
    MAKER_UNSPECIFIED: Value.Maker
    MEMBER_FIELD_NUMBER: _ClassVar[int]
    NOTATION_BRACKETED_INTEGER: Value.Notation
    NOTATION_FIELD_NUMBER: _ClassVar[int]
    NOTATION_GAP_CYCLES: Value.Notation
    NOTATION_PARTIAL_PERM: Value.Notation
    NOTATION_RANGE: Value.Notation
    NOTATION_UNSPECIFIED: Value.Notation
    SEMIGROUP_FIELD_NUMBER: _ClassVar[int]
    TEXT_FIELD_NUMBER: _ClassVar[int]
    application: Value.Application
    boolean: bool
    congruence: str
    factors: _containers.RepeatedCompositeFieldContainer[Value]
    family: Family
    integer: str
    list: Value.List
    maker: Value.Maker
    member: Value.Member
    notation: Value.Notation
    semigroup: str
    text: str
    def __init__(self, semigroup: _Optional[str] = ..., congruence: _Optional[str] = ..., member: _Optional[_Union[Value.Member, _Mapping]] = ..., integer: _Optional[str] = ..., boolean: bool = ..., text: _Optional[str] = ..., list: _Optional[_Union[Value.List, _Mapping]] = ..., application: _Optional[_Union[Value.Application, _Mapping]] = ..., notation: _Optional[_Union[Value.Notation, str]] = ..., maker: _Optional[_Union[Value.Maker, str]] = ..., family: _Optional[_Union[Family, str]] = ..., factors: _Optional[_Iterable[_Union[Value, _Mapping]]] = ...) -> None: ...

class WreathProduct(_message.Message):
    __slots__ = ["group", "semigroup"]
    GROUP_FIELD_NUMBER: _ClassVar[int]
    SEMIGROUP_FIELD_NUMBER: _ClassVar[int]
    group: str
    semigroup: str
    def __init__(self, group: _Optional[str] = ..., semigroup: _Optional[str] = ...) -> None: ...

class Family(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

class NamedCongruence(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []
