"""The API, with nothing but generated stubs."""

import math

import pytest
from harness import PATIENCE, Code, alternating_at, failure, pb, perm, symmetric, wait_until

X = perm([2, 4, 3])


@pytest.fixture
def api(server):
    opened = server.api()
    opened.define_paper()
    return opened


def listed(api, **fields):
    return [str(x) for batch in api.ListElements(**fields) for x in batch.elements]


def test_the_main_job(api):
    rho = api.DescribeCongruence(congruence="rho").congruence
    assert (rho.num_classes, rho.num_trace_classes, rho.num_d_classes) == ("57", 6, 3)
    assert rho.num_trace_classes_decimal == "6"
    whole = api.DescribeSemigroup(semigroup=rho.semigroup).semigroup
    assert (whole.size, whole.num_idempotents, whole.num_idempotents_decimal) == ("209", 16, "16")
    pairs = [{"a": X, "b": perm([4, 3, 2])}, {"a": X, "b": perm([2, 3, 4])}]
    assert api.TestPairs(congruence="rho", pairs=pairs).related == [True, False]
    elements = [X, perm([2, 3, 1]), perm([9])]
    assert api.TestElements(set={"kernel": "rho"}, elements=elements).contained == [
        False,
        True,
        False,
    ]
    one_class = {"congruence_class": {"congruence": "rho", "element": X}}
    assert api.CountElements(set=one_class).count == "3" and len(listed(api, set=one_class)) == 3


def test_a_stream_takes_any_offset_and_limit_and_comes_in_batches(api):
    api.DefineSemigroup(name="T", definition=symmetric(6))
    assert len(list(api.ListElements(set={"semigroup": "T"}))) > 1
    everything = listed(api, set={"semigroup": "T"})
    assert len(set(everything)) == 13327
    for offset, limit in [(0, 0), (700, 9000), (13320, 100), (13327, 1), (10**30, 10**30)]:
        part = listed(api, set={"semigroup": "T"}, offset=str(offset), limit=str(limit))
        assert part == everything[offset : offset + limit]


def test_packed_elements_are_the_plain_ones(api):
    api.DefineSemigroup(
        name="T",
        definition={
            "generators": [
                {"partial_perm": {"domain": [5, 70, 900], "images": [70, 900, 5]}},
                {"partial_perm": {"domain": [5, 70], "images": [70, 5]}},
            ]
        },
    )
    [batch] = api.ListElements(set={"semigroup": "T"}, allow_packed=True)
    points, images = list(batch.packed.points) + [0], batch.packed.images
    unpacked = [
        {
            "domain": [p for p, i in zip(points, images[start : start + 3]) if i < 3],
            "images": [points[i] for i in images[start : start + 3] if i < 3],
        }
        for start in range(0, len(images), 3)
    ]
    assert [str(pb.Element(partial_perm=x)) for x in unpacked] == listed(
        api, set={"semigroup": "T"}
    )


def test_a_stream_is_not_resumed_on_something_else(api):
    [batch] = api.ListElements(set={"semigroup": "S"})
    assert len(listed(api, set={"semigroup": "S"}, offset="200", order=batch.order)) == 9
    api.DefineSemigroup(name="S", definition=symmetric(5))
    assert (
        failure(api.ListElements, set={"semigroup": "S"}, order=batch.order)[0]
        == Code.FAILED_PRECONDITION
    )


def test_rebinding_a_name_does_not_change_what_was_defined_from_it(api):
    api.DefineSemigroup(name="S", definition=symmetric(2))
    assert api.CountElements(set={"kernel": "rho"}).count == "102"


def test_a_retried_request_does_not_define_twice(api):
    request = dict(
        name="rho", request_id="one", definition={"join": {"first": "rho", "second": "rho"}}
    )
    first = api.DefineCongruence(**request).congruence.id
    assert api.DefineCongruence(**request).congruence.id == first
    api.BindName(name="rho", value={"integer": "7"})
    assert api.DefineCongruence(**request).congruence.id == first
    assert api.GetName(name="rho").value.integer == "7"


def test_the_header_stands_in_for_the_session_field(server):
    api = server.api("a b/ü")
    api.define_paper()
    response = api.stub.DescribeSemigroup(
        pb.DescribeSemigroupRequest(semigroup="S"),
        timeout=PATIENCE,
        metadata=[("invcong-session", "a%20b%2F%C3%BC")],
    )
    assert response.semigroup.size == "209"


def test_supplied_inverses_generate_too(api):
    def matrix(*rows):
        return {"matrix": {"field_order": 3, "rows": [{"entries": row} for row in rows]}}

    definition = {"generators": [matrix([0, 2], [0, 0])], "inverses": [matrix([0, 0], [2, 0])]}
    assert api.DefineSemigroup(definition=definition).semigroup.size == "5"


def test_the_lattice_gives_pairs_for_each_member(api):
    members = [m for batch in api.ListCongruences(semigroup="S") for m in batch.congruences]
    assert [list(m.covered_by) for m in members] == [[i] for i in range(2, 12)] + [[]]
    for member in members:
        again = api.DefineCongruence(
            definition={"semigroup": "S", "pairs": member.generating_pairs}
        )
        assert again.congruence.num_classes == member.num_classes


def test_each_principal_congruence_comes_with_one_pair(api):
    def principal(semigroup, **fields):
        batches = api.ListPrincipalCongruences(semigroup=semigroup, **fields)
        return [member for batch in batches for member in batch.congruences]

    def atoms(count):
        generators = [perm([0] * point + [point + 1]) for point in range(count)]
        return api.DefineSemigroup(definition={"generators": generators}).semigroup.id

    members = principal("S")
    lattice = [m for batch in api.ListCongruences(semigroup="S") for m in batch.congruences]
    assert [m.num_classes for m in members] == [m.num_classes for m in lattice[1:]]
    for position, member in enumerate(members, 1):
        assert (member.position, len(member.generating_pairs)) == (position, 1)
        assert not member.covered_by
        again = api.DefineCongruence(
            definition={"semigroup": "S", "pairs": member.generating_pairs}
        )
        assert again.congruence.num_classes == member.num_classes
    assert principal("S", offset=3, limit=2) == members[3:5]
    # With zero these are 40 elements, whose lattice has 2^39 members.
    assert len(principal(atoms(39))) == math.comb(40, 2)
    code, message = failure(principal, atoms(450))
    assert code == Code.RESOURCE_EXHAUSTED and "more than 100000 principal" in message


def test_generators_of_the_kernel_generate_it(api):
    def generators(**fields):
        batches = api.ListKernelGenerators(congruence="rho", **fields)
        return [x for batch in batches for x in batch.elements]

    every = generators()
    assert all(api.TestElements(set={"kernel": "rho"}, elements=every).contained)
    kernel = api.DefineSemigroup(definition={"generators": every, "products_only": True}).semigroup
    assert kernel.size == api.CountElements(set={"kernel": "rho"}).count
    assert len(every) < int(kernel.size)
    assert generators(offset=5, limit=7) == every[5:12]
    assert generators(limit=0) == generators(offset=2**64 - 1) == []
    assert failure(lambda: list(api.ListKernelGenerators(congruence="S")))[0] == INVALID


def test_the_cache_keeps_only_so_many_entries(start):
    server = start("--cache-entries=6")
    api = server.api()
    api.DefineSemigroup(name="used", definition=symmetric(6))
    for point in range(1, 21):
        api.DefineSemigroup(name=f"S{point}", definition={"generators": [perm([point])]})
        misses = server.metrics()["invcong_cache_misses_total"]
        assert api.DescribeSemigroup(semigroup="used").semigroup.size == "13327"
        assert server.metrics()["invcong_cache_misses_total"] == misses
    wait_until(lambda: server.metrics()["invcong_cache_entries"] == 6)
    assert api.DescribeSemigroup(semigroup="S2").semigroup.size == "5"
    assert server.metrics()["invcong_cache_misses_total"] > misses


def test_sizes_are_exact_past_64_bits(api):
    api.DefineSemigroup(
        name="G", definition={"generators": [perm([*range(2, 31), 1]), perm([2, 1, *range(3, 31)])]}
    )
    api.DefineCongruence(name="even", definition=alternating_at("G", 30))
    assert api.CountElements(set={"kernel": "even"}).count == str(math.factorial(30) // 2)


INVALID, MISSING = Code.INVALID_ARGUMENT, Code.NOT_FOUND


@pytest.mark.parametrize(
    "method, fields, code, cause",
    [
        ("DefineSemigroup", {"definition": {}}, INVALID, "no generators"),
        (
            "DefineSemigroup",
            {"definition": {"generators": [X, perm([1, 1])]}},
            INVALID,
            "generators[1]: the map is not injective",
        ),
        (
            "DefineSemigroup",
            {"definition": {"generators": [{"partial_perm": {"domain": [1]}}]}},
            INVALID,
            "equal length",
        ),
        ("DefineSemigroup", {"definition": {"generators": [{}]}}, INVALID, "no element is given"),
        (
            "DefineSemigroup",
            {"definition": {"generators": [X], **symmetric(3)}},
            INVALID,
            "just one of",
        ),
        ("DefineSemigroup", {"definition": {"family": 99, "degree": 2}}, INVALID, "family: 99"),
        ("DefineSemigroup", {"definition": symmetric(257)}, INVALID, "from 0 to 256"),
        (
            "DefineSemigroup",
            {"definition": {"table": [{"entries": [2]}]}},
            INVALID,
            "entries run from 1 to 1",
        ),
        ("DefineSemigroup", {"definition": {"table": [{}] * 5001}}, INVALID, "the limit is 5000"),
        (
            "DefineSemigroup",
            {"definition": {"generators": [perm([])] * 100_001}},
            INVALID,
            "the limit is 100000",
        ),
        (
            "DefineSemigroup",
            {"definition": {"generators": [perm(range(1, 1_000_002))]}},
            INVALID,
            "the limit is 1000000",
        ),
        ("DefineSemigroup", {"definition": symmetric(2), "name": "a b"}, INVALID, "is not a name"),
        (
            "DefineCongruence",
            {"definition": {"semigroup": "S", "pairs": [{"a": X, "b": perm([5])}]}},
            INVALID,
            "pairs[0].b: [1,5] is not in the semigroup",
        ),
        ("DefineCongruence", {"definition": {"semigroup": "T"}}, MISSING, "no name 'T'"),
        ("DefineCongruence", {"definition": {"semigroup": "@00"}}, MISSING, "no definition '@00'"),
        (
            "DefineCongruence",
            {"definition": {"semigroup": "rho"}},
            INVALID,
            "a congruence, not a semigroup",
        ),
        ("DefineCongruence", {"definition": {"semigroup": "S", "named": 0}}, INVALID, "named"),
        (
            "DefineCongruence",
            {"definition": {"semigroup": "S"}, "session": "none"},
            MISSING,
            "no session 'none'",
        ),
        (
            "BindName",
            {"name": "S", "value": {"congruence": "S"}},
            INVALID,
            "a semigroup, not a congruence",
        ),
        (
            "BindName",
            {"name": "S", "value": {"integer": "1; Draw"}},
            INVALID,
            "not a decimal integer",
        ),
        ("CountElements", {}, INVALID, "set: say which"),
        ("ListElements", {"set": {"kernel": "rho"}, "offset": "-1"}, INVALID, "offset"),
        (
            "ListElements",
            {"set": {"trace_class": {"congruence": "rho", "element": X}}},
            INVALID,
            "not an idempotent",
        ),
        ("TestPairs", {"congruence": "rho", "pairs": [{"a": X}]}, INVALID, "pairs[0].b"),
        ("Multiply", {}, INVALID, "at least one factor"),
    ],
)
def test_bad_input_is_named_and_changes_nothing(api, method, fields, code, cause):
    before = list(api.ExportSession())
    if method.startswith("Define"):
        fields = {"name": "rho", **fields}
    actual_code, message = failure(getattr(api, method), **fields)
    assert actual_code == code and cause in message
    assert list(api.ExportSession()) == before


def test_a_message_past_the_limit_is_refused(api):
    assert (
        failure(api.BindName, name="big", value={"text": "x" * (65 << 20)})[0]
        == Code.RESOURCE_EXHAUSTED
    )


def test_definitions_may_be_deep_but_not_without_limit(start):
    api = start("--cache-limit=0").api()
    api.define_paper()
    step = dict(name="rho", definition={"meet": {"first": "rho", "second": "rho"}})
    deep = start().api()
    deep.define_paper()
    for _ in range(998):
        deep.DefineCongruence(**step)
    assert (
        "levels of definitions, but the limit is 1000" in failure(deep.DefineCongruence, **step)[1]
    )
    # With nothing cached, each of these is rebuilt from the bottom.
    for _ in range(30):
        assert api.DefineCongruence(**step).congruence.num_classes == "57"


def test_health_and_reflection_are_on(api):
    assert api.healthy()
    reflect = api.channel.stream_stream(
        "/grpc.reflection.v1alpha.ServerReflection/ServerReflectionInfo"
    )
    name = b"invcong.v1.InvcongService"
    # Field 7 asks for the services, and field 4 for the file that has a symbol.
    services, file = reflect(
        iter([b"\x3a\x00", b"\x22" + bytes([len(name)]) + name]), timeout=PATIENCE
    )
    assert name in services and b"DefineCongruence" in file
