from google.protobuf import timestamp_pb2 as _timestamp_pb2
from invcong.v1 import definitions_pb2 as _definitions_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor
ROLE_NONE: Role
ROLE_OWNER: Role
ROLE_READER: Role
ROLE_UNSPECIFIED: Role
ROLE_WRITER: Role

class BindNameRequest(_message.Message):
    __slots__ = ["name", "request_id", "session", "value"]
    NAME_FIELD_NUMBER: _ClassVar[int]
    REQUEST_ID_FIELD_NUMBER: _ClassVar[int]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    VALUE_FIELD_NUMBER: _ClassVar[int]
    name: str
    request_id: str
    session: str
    value: _definitions_pb2.Value
    def __init__(self, session: _Optional[str] = ..., name: _Optional[str] = ..., value: _Optional[_Union[_definitions_pb2.Value, _Mapping]] = ..., request_id: _Optional[str] = ...) -> None: ...

class BindNameResponse(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class CancelJobRequest(_message.Message):
    __slots__ = ["job", "session"]
    JOB_FIELD_NUMBER: _ClassVar[int]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    job: str
    session: str
    def __init__(self, session: _Optional[str] = ..., job: _Optional[str] = ...) -> None: ...

class CancelJobResponse(_message.Message):
    __slots__ = ["job"]
    JOB_FIELD_NUMBER: _ClassVar[int]
    job: Job
    def __init__(self, job: _Optional[_Union[Job, _Mapping]] = ...) -> None: ...

class CreateSessionRequest(_message.Message):
    __slots__ = ["allow_existing", "name"]
    ALLOW_EXISTING_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    allow_existing: bool
    name: str
    def __init__(self, name: _Optional[str] = ..., allow_existing: bool = ...) -> None: ...

class CreateSessionResponse(_message.Message):
    __slots__ = ["session"]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    session: Session
    def __init__(self, session: _Optional[_Union[Session, _Mapping]] = ...) -> None: ...

class DeleteSessionRequest(_message.Message):
    __slots__ = ["session"]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    session: str
    def __init__(self, session: _Optional[str] = ...) -> None: ...

class DeleteSessionResponse(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class ExportSessionRequest(_message.Message):
    __slots__ = ["as_text", "session"]
    AS_TEXT_FIELD_NUMBER: _ClassVar[int]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    as_text: bool
    session: str
    def __init__(self, session: _Optional[str] = ..., as_text: bool = ...) -> None: ...

class ExportSessionResponse(_message.Message):
    __slots__ = ["definition", "id", "name", "value"]
    DEFINITION_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    VALUE_FIELD_NUMBER: _ClassVar[int]
    definition: _definitions_pb2.Definition
    id: str
    name: str
    value: _definitions_pb2.Value
    def __init__(self, id: _Optional[str] = ..., definition: _Optional[_Union[_definitions_pb2.Definition, _Mapping]] = ..., name: _Optional[str] = ..., value: _Optional[_Union[_definitions_pb2.Value, _Mapping]] = ...) -> None: ...

class GetNameRequest(_message.Message):
    __slots__ = ["as_text", "name", "session"]
    AS_TEXT_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    as_text: bool
    name: str
    session: str
    def __init__(self, session: _Optional[str] = ..., name: _Optional[str] = ..., as_text: bool = ...) -> None: ...

class GetNameResponse(_message.Message):
    __slots__ = ["value"]
    VALUE_FIELD_NUMBER: _ClassVar[int]
    value: _definitions_pb2.Value
    def __init__(self, value: _Optional[_Union[_definitions_pb2.Value, _Mapping]] = ...) -> None: ...

class GetSessionRequest(_message.Message):
    __slots__ = ["session"]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    session: str
    def __init__(self, session: _Optional[str] = ...) -> None: ...

class GetSessionResponse(_message.Message):
    __slots__ = ["grants", "names", "session"]
    class Grant(_message.Message):
        __slots__ = ["role", "user"]
        ROLE_FIELD_NUMBER: _ClassVar[int]
        USER_FIELD_NUMBER: _ClassVar[int]
        role: Role
        user: str
        def __init__(self, user: _Optional[str] = ..., role: _Optional[_Union[Role, str]] = ...) -> None: ...
    class Name(_message.Message):
        __slots__ = ["congruence", "name", "semigroup"]
        CONGRUENCE_FIELD_NUMBER: _ClassVar[int]
        NAME_FIELD_NUMBER: _ClassVar[int]
        SEMIGROUP_FIELD_NUMBER: _ClassVar[int]
        congruence: str
        name: str
        semigroup: str
        def __init__(self, name: _Optional[str] = ..., semigroup: _Optional[str] = ..., congruence: _Optional[str] = ...) -> None: ...
    GRANTS_FIELD_NUMBER: _ClassVar[int]
    NAMES_FIELD_NUMBER: _ClassVar[int]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    grants: _containers.RepeatedCompositeFieldContainer[GetSessionResponse.Grant]
    names: _containers.RepeatedCompositeFieldContainer[GetSessionResponse.Name]
    session: Session
    def __init__(self, session: _Optional[_Union[Session, _Mapping]] = ..., names: _Optional[_Iterable[_Union[GetSessionResponse.Name, _Mapping]]] = ..., grants: _Optional[_Iterable[_Union[GetSessionResponse.Grant, _Mapping]]] = ...) -> None: ...

class Job(_message.Message):
    __slots__ = ["definition", "description", "detached", "error_code", "error_field", "error_message", "error_reason", "id", "memory_bytes", "phase", "request_id", "seconds", "state", "steps_done", "steps_total", "user"]
    class State(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
        __slots__ = []
    DEFINITION_FIELD_NUMBER: _ClassVar[int]
    DESCRIPTION_FIELD_NUMBER: _ClassVar[int]
    DETACHED_FIELD_NUMBER: _ClassVar[int]
    ERROR_CODE_FIELD_NUMBER: _ClassVar[int]
    ERROR_FIELD_FIELD_NUMBER: _ClassVar[int]
    ERROR_MESSAGE_FIELD_NUMBER: _ClassVar[int]
    ERROR_REASON_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    MEMORY_BYTES_FIELD_NUMBER: _ClassVar[int]
    PHASE_FIELD_NUMBER: _ClassVar[int]
    REQUEST_ID_FIELD_NUMBER: _ClassVar[int]
    SECONDS_FIELD_NUMBER: _ClassVar[int]
    STATE_CANCELLED: Job.State
    STATE_FAILED: Job.State
    STATE_FIELD_NUMBER: _ClassVar[int]
    STATE_QUEUED: Job.State
    STATE_RUNNING: Job.State
    STATE_SUCCEEDED: Job.State
    STATE_UNSPECIFIED: Job.State
    STEPS_DONE_FIELD_NUMBER: _ClassVar[int]
    STEPS_TOTAL_FIELD_NUMBER: _ClassVar[int]
    USER_FIELD_NUMBER: _ClassVar[int]
    definition: str
    description: str
    detached: bool
    error_code: int
    error_field: str
    error_message: str
    error_reason: str
    id: str
    memory_bytes: int
    phase: str
    request_id: str
    seconds: float
    state: Job.State
    steps_done: int
    steps_total: int
    user: str
    def __init__(self, id: _Optional[str] = ..., user: _Optional[str] = ..., description: _Optional[str] = ..., state: _Optional[_Union[Job.State, str]] = ..., phase: _Optional[str] = ..., steps_done: _Optional[int] = ..., steps_total: _Optional[int] = ..., memory_bytes: _Optional[int] = ..., seconds: _Optional[float] = ..., detached: bool = ..., request_id: _Optional[str] = ..., error_code: _Optional[int] = ..., error_message: _Optional[str] = ..., definition: _Optional[str] = ..., error_reason: _Optional[str] = ..., error_field: _Optional[str] = ...) -> None: ...

class ListJobsRequest(_message.Message):
    __slots__ = ["session"]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    session: str
    def __init__(self, session: _Optional[str] = ...) -> None: ...

class ListJobsResponse(_message.Message):
    __slots__ = ["jobs"]
    JOBS_FIELD_NUMBER: _ClassVar[int]
    jobs: _containers.RepeatedCompositeFieldContainer[Job]
    def __init__(self, jobs: _Optional[_Iterable[_Union[Job, _Mapping]]] = ...) -> None: ...

class ListSessionsRequest(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class ListSessionsResponse(_message.Message):
    __slots__ = ["sessions"]
    SESSIONS_FIELD_NUMBER: _ClassVar[int]
    sessions: _containers.RepeatedCompositeFieldContainer[Session]
    def __init__(self, sessions: _Optional[_Iterable[_Union[Session, _Mapping]]] = ...) -> None: ...

class Session(_message.Message):
    __slots__ = ["create_time", "name", "owner", "role", "temporary"]
    CREATE_TIME_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    OWNER_FIELD_NUMBER: _ClassVar[int]
    ROLE_FIELD_NUMBER: _ClassVar[int]
    TEMPORARY_FIELD_NUMBER: _ClassVar[int]
    create_time: _timestamp_pb2.Timestamp
    name: str
    owner: str
    role: Role
    temporary: bool
    def __init__(self, name: _Optional[str] = ..., owner: _Optional[str] = ..., temporary: bool = ..., create_time: _Optional[_Union[_timestamp_pb2.Timestamp, _Mapping]] = ..., role: _Optional[_Union[Role, str]] = ...) -> None: ...

class ShareSessionRequest(_message.Message):
    __slots__ = ["role", "session", "user"]
    ROLE_FIELD_NUMBER: _ClassVar[int]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    USER_FIELD_NUMBER: _ClassVar[int]
    role: Role
    session: str
    user: str
    def __init__(self, session: _Optional[str] = ..., user: _Optional[str] = ..., role: _Optional[_Union[Role, str]] = ...) -> None: ...

class ShareSessionResponse(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class WatchJobRequest(_message.Message):
    __slots__ = ["job", "session"]
    JOB_FIELD_NUMBER: _ClassVar[int]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    job: str
    session: str
    def __init__(self, session: _Optional[str] = ..., job: _Optional[str] = ...) -> None: ...

class WatchJobResponse(_message.Message):
    __slots__ = ["job"]
    JOB_FIELD_NUMBER: _ClassVar[int]
    job: Job
    def __init__(self, job: _Optional[_Union[Job, _Mapping]] = ...) -> None: ...

class Role(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []
