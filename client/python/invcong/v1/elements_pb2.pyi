from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class Bipartition(_message.Message):
    __slots__ = ["blocks"]
    class Block(_message.Message):
        __slots__ = ["points"]
        POINTS_FIELD_NUMBER: _ClassVar[int]
        points: _containers.RepeatedScalarFieldContainer[int]
        def __init__(self, points: _Optional[_Iterable[int]] = ...) -> None: ...
    BLOCKS_FIELD_NUMBER: _ClassVar[int]
    blocks: _containers.RepeatedCompositeFieldContainer[Bipartition.Block]
    def __init__(self, blocks: _Optional[_Iterable[_Union[Bipartition.Block, _Mapping]]] = ...) -> None: ...

class BooleanMatrix(_message.Message):
    __slots__ = ["rows"]
    ROWS_FIELD_NUMBER: _ClassVar[int]
    rows: _containers.RepeatedCompositeFieldContainer[Row]
    def __init__(self, rows: _Optional[_Iterable[_Union[Row, _Mapping]]] = ...) -> None: ...

class Element(_message.Message):
    __slots__ = ["bipartition", "boolean_matrix", "graph_element", "matrix", "partial_perm", "permutation", "table_element", "text", "transformation", "triple_element"]
    BIPARTITION_FIELD_NUMBER: _ClassVar[int]
    BOOLEAN_MATRIX_FIELD_NUMBER: _ClassVar[int]
    GRAPH_ELEMENT_FIELD_NUMBER: _ClassVar[int]
    MATRIX_FIELD_NUMBER: _ClassVar[int]
    PARTIAL_PERM_FIELD_NUMBER: _ClassVar[int]
    PERMUTATION_FIELD_NUMBER: _ClassVar[int]
    TABLE_ELEMENT_FIELD_NUMBER: _ClassVar[int]
    TEXT_FIELD_NUMBER: _ClassVar[int]
    TRANSFORMATION_FIELD_NUMBER: _ClassVar[int]
    TRIPLE_ELEMENT_FIELD_NUMBER: _ClassVar[int]
    bipartition: Bipartition
    boolean_matrix: BooleanMatrix
    graph_element: GraphElement
    matrix: Matrix
    partial_perm: PartialPerm
    permutation: Permutation
    table_element: int
    text: str
    transformation: Transformation
    triple_element: TripleElement
    def __init__(self, partial_perm: _Optional[_Union[PartialPerm, _Mapping]] = ..., permutation: _Optional[_Union[Permutation, _Mapping]] = ..., transformation: _Optional[_Union[Transformation, _Mapping]] = ..., bipartition: _Optional[_Union[Bipartition, _Mapping]] = ..., matrix: _Optional[_Union[Matrix, _Mapping]] = ..., boolean_matrix: _Optional[_Union[BooleanMatrix, _Mapping]] = ..., table_element: _Optional[int] = ..., graph_element: _Optional[_Union[GraphElement, _Mapping]] = ..., triple_element: _Optional[_Union[TripleElement, _Mapping]] = ..., text: _Optional[str] = ...) -> None: ...

class ElementList(_message.Message):
    __slots__ = ["elements"]
    ELEMENTS_FIELD_NUMBER: _ClassVar[int]
    elements: _containers.RepeatedCompositeFieldContainer[Element]
    def __init__(self, elements: _Optional[_Iterable[_Union[Element, _Mapping]]] = ...) -> None: ...

class GraphElement(_message.Message):
    __slots__ = ["edges", "vertex"]
    EDGES_FIELD_NUMBER: _ClassVar[int]
    VERTEX_FIELD_NUMBER: _ClassVar[int]
    edges: _containers.RepeatedScalarFieldContainer[int]
    vertex: int
    def __init__(self, edges: _Optional[_Iterable[int]] = ..., vertex: _Optional[int] = ...) -> None: ...

class Matrix(_message.Message):
    __slots__ = ["field_order", "rows"]
    FIELD_ORDER_FIELD_NUMBER: _ClassVar[int]
    ROWS_FIELD_NUMBER: _ClassVar[int]
    field_order: int
    rows: _containers.RepeatedCompositeFieldContainer[Row]
    def __init__(self, field_order: _Optional[int] = ..., rows: _Optional[_Iterable[_Union[Row, _Mapping]]] = ...) -> None: ...

class PackedPartialPerms(_message.Message):
    __slots__ = ["images", "points"]
    IMAGES_FIELD_NUMBER: _ClassVar[int]
    POINTS_FIELD_NUMBER: _ClassVar[int]
    images: bytes
    points: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, points: _Optional[_Iterable[int]] = ..., images: _Optional[bytes] = ...) -> None: ...

class Pair(_message.Message):
    __slots__ = ["a", "b"]
    A_FIELD_NUMBER: _ClassVar[int]
    B_FIELD_NUMBER: _ClassVar[int]
    a: Element
    b: Element
    def __init__(self, a: _Optional[_Union[Element, _Mapping]] = ..., b: _Optional[_Union[Element, _Mapping]] = ...) -> None: ...

class PartialPerm(_message.Message):
    __slots__ = ["domain", "images"]
    DOMAIN_FIELD_NUMBER: _ClassVar[int]
    IMAGES_FIELD_NUMBER: _ClassVar[int]
    domain: _containers.RepeatedScalarFieldContainer[int]
    images: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, domain: _Optional[_Iterable[int]] = ..., images: _Optional[_Iterable[int]] = ...) -> None: ...

class Permutation(_message.Message):
    __slots__ = ["domain", "images"]
    DOMAIN_FIELD_NUMBER: _ClassVar[int]
    IMAGES_FIELD_NUMBER: _ClassVar[int]
    domain: _containers.RepeatedScalarFieldContainer[int]
    images: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, domain: _Optional[_Iterable[int]] = ..., images: _Optional[_Iterable[int]] = ...) -> None: ...

class Row(_message.Message):
    __slots__ = ["entries"]
    ENTRIES_FIELD_NUMBER: _ClassVar[int]
    entries: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, entries: _Optional[_Iterable[int]] = ...) -> None: ...

class Transformation(_message.Message):
    __slots__ = ["images"]
    IMAGES_FIELD_NUMBER: _ClassVar[int]
    images: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, images: _Optional[_Iterable[int]] = ...) -> None: ...

class TripleElement(_message.Message):
    __slots__ = ["permutation", "vertex"]
    PERMUTATION_FIELD_NUMBER: _ClassVar[int]
    VERTEX_FIELD_NUMBER: _ClassVar[int]
    permutation: Permutation
    vertex: int
    def __init__(self, vertex: _Optional[int] = ..., permutation: _Optional[_Union[Permutation, _Mapping]] = ...) -> None: ...
