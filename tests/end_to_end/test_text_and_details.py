"""What lets a client be thin: elements as text, errors that programs read, and the server's word on
itself."""

import os

import pytest
from details import refusal
from harness import ROOT, alternating_at, pb, perm, symmetric, wait_until
from zoo import CHAIN, CYCLE, ROOTS, table, text

TEXTS = [
    "[1 2 4](3)",
    "[1,2,4](3)",
    "[4,2]",
    "(3)",
    "(1,2)(3,4)",
    "()",
    " [1\\ 2\\,4](3); ",
    "\ufeff[1\u00a02 4]\uff083\uff09\r\n",
    "\\emptyset",
    "∅",
    "<empty partial perm>",
    "<identity partial perm on [ 1, 3 .. 7 ]>",
    "PartialPerm([2, 0, 1])",
    "PartialPerm([4, 3 .. 1], [1 .. 4])",
    "EmptyPartialPerm()",
    "PartialPermNC([1], [2])",
    "Matrix(GF(2), [[(0*Z(2))^2]])",
    "AsPermutation((1,2)(3))",
    "Transformation( [ 1, 1, 2 ] )",
    "IdentityTransformation",
    "Bipartition([[1, 2, -1], [3, -2, -3]])",
    "<block bijection: [ 1, -2 ], [ 2, -1 ]>",
    "Matrix(GF(3), Z(3)^0 * [[1, 2], [0, -1]])",
    "Matrix(GF(5), [[7, -1], [0, 1]])",
    "Matrix(GF(2^2), [[Z(2^2)^2, 0*Z(2)], [Z(2)^0, Z(4)^-1 * Z(2)]])",
    "Matrix(GF(3, 2), [[-Z(3), FieldElement(9, 5)], [Z(3, 2), 1]])",
    "Matrix(IsBooleanMat, [[0, 1], [true, false]])",
    "BooleanMat([[0, 1], [1, 1]])",
    "TableElement(2)",
    'GraphElement("e_2e_1^-1")',
    "(1, (2,3))",
]


@pytest.fixture
def api(server):
    opened = server.api()
    opened.define_paper()
    return opened


def read(api, written, **fields):
    api.BindName(name="x", value={"member": {"element": {"text": written}}})
    return api.GetName(name="x", **fields).value.member.element


def test_text_is_read_as_the_command_line_reads_it(server):
    api = server.api("texts")
    # A list of one is the only place where the command line takes [4,2] or (3) for an element.
    coerced = {"[4,2]": "[4 2]", "(3)": "PartialPerm([3], [3])"}
    script = "".join(
        f"y{i} := {coerced.get(each, each).strip().rstrip(';')};;\n" for i, each in enumerate(TEXTS)
    )
    assert server.run("--session=texts", "-e", script).returncode == 0
    for i, each in enumerate(TEXTS):
        element = read(api, each)
        assert element == api.GetName(name=f"y{i}").value.member.element, each
        assert read(api, read(api, each, as_text=True).text) == element, each
    assert read(api, "m12").table_element == 12
    assert list(read(api, "e_1^-1").graph_element.edges) == [-1]
    assert read(api, "0").WhichOneof("kind") == "graph_element"


@pytest.mark.parametrize(
    "written",
    [
        "",
        "x",
        "7",
        "[1]",
        "[1 .. 3]",
        "[1,2,1]",
        "[1 2 1]",
        "(1 2); (3)",
        "y := (1 2)",
        "(1 2) * (2 3)",
        "(1 2)^2",
        "m0",
        "\0",
        "Size(S)",
        "PartialPerm([1, 1])",
        "PartialPerm([1 .. 2000000000])",
        "PartialPerm([1, 1 .. 3])",
        "Transformation([0])",
        "Matrix(GF(6), [[1]])",
        "Matrix(GF(2^99), [[1]])",
        "Matrix(GF(4), [[Z(3)]])",
        "[" * 5000,
        "x -> x",
    ],
)
def test_text_that_is_no_element_is_refused_in_its_field(api, written):
    pairs = [{"a": perm([1]), "b": perm([1])}, {"a": perm([1]), "b": {"text": written}}]
    answer = refusal(api.DefineCongruence, definition={"semigroup": "S", "pairs": pairs})
    assert answer == ("MALFORMED_ELEMENT", "pairs[1].b")


def test_text_defines_what_the_other_forms_define(api):
    by_text = api.DefineSemigroup(definition={"generators": text("(1 2)", "[1 3]")}).semigroup
    assert (
        by_text
        == api.DefineSemigroup(definition={"generators": [perm([2, 1]), perm([3])]}).semigroup
    )


@pytest.mark.parametrize("definition", [definition for _, definition in ROOTS])
def test_what_is_sent_as_text_reads_back(api, definition):
    made = api.DefineSemigroup(name="T", definition=definition).semigroup

    def members(**fields):
        return [
            x
            for batch in api.ListElements(set={"semigroup": "T"}, **fields)
            for x in batch.elements
        ]

    written = members(as_text=True, allow_packed=True)
    assert len(written) == int(made.size) and all(x.text for x in written)
    assert [
        api.Multiply(semigroup="T", factors=[{"element": x}]).product for x in written
    ] == members()
    if "generators" in definition:
        shown = api.DescribeSemigroup(semigroup="T", include_generators=True, as_text=True)
        assert api.DefineSemigroup(definition={"generators": shown.generators}).semigroup == made


def holds_elements(message, above=()):
    return message.name == "Element" or any(
        field.message_type not in (None, *above)
        and holds_elements(field.message_type, (*above, message))
        for field in message.fields
    )


def test_every_answer_with_elements_can_be_asked_for_as_text(api):
    x = {"text": "[1 2 4](3)"}
    api.BindName(name="x", value={"list": {"items": [{"member": {"element": x}}]}})
    requests = {
        "ExportSession": {},
        "GetName": {"name": "x"},
        "DescribeSemigroup": {"semigroup": "S", "include_identity": True},
        "ListDClasses": {"quotient": "rho"},
        "ListGeneratingPairs": {"congruence": "rho"},
        "ListKernelGenerators": {"congruence": "rho"},
        "ListElements": {"set": {"kernel": "rho"}},
        "GetRepresentatives": {"congruence": "rho", "elements": [x]},
        "LocateElements": {"semigroup": "S", "elements": [x]},
        "Multiply": {"factors": [{"element": x}]},
        "MapDirectProduct": {"factors": ["S"], "projection": 1, "elements": [x]},
        "ListCongruences": {"semigroup": "S"},
        "ListPrincipalCongruences": {"semigroup": "S"},
    }
    service = pb.DESCRIPTOR.services_by_name["InvcongService"]
    assert set(requests) == {rpc.name for rpc in service.methods if holds_elements(rpc.output_type)}
    for method, fields in requests.items():
        answer = getattr(api, method)(as_text=True, **fields)
        shown = str(list(answer) if hasattr(answer, "__next__") else answer)
        assert "text:" in shown and "partial_perm" not in shown, method


def test_errors_have_a_reason_and_a_field(api):
    api.DefineSemigroup(name="B", definition={"generators": text("[1 2]")})
    api.DefineSemigroup(name="chain", definition=table(CHAIN))
    api.DefineSemigroup(name="cycle", definition=table(CYCLE))
    api.DefineCongruence(name="equality", definition={"semigroup": "chain"})
    semigroups = [
        ({"group_of_units": "B"}, "NO_IDENTITY", "group_of_units"),
        (table([[1, 1], [2, 2]]), "NOT_INVERSE", "table"),
        (table([[1, 3], [2, 2]]), "INVALID_ARGUMENT", "table"),
        ({"generators": [perm([1, 1])]}, "MALFORMED_ELEMENT", "generators[0]"),
        ({"generators": [perm([1])] * 100_001}, "OVER_LIMIT", "generators"),
        ({"quotient": "S"}, "WRONG_SORT_OF_DEFINITION", "quotient"),
        ({"quotient": "nothing"}, "UNKNOWN_NAME", "quotient"),
        (
            {"ideal": {"semigroup": "S", "elements": text("(1)", "[1 5]")}},
            "NOT_A_MEMBER",
            "ideal.elements[1]",
        ),
        (
            {"maximal_subgroup": {"semigroup": "S", "element": perm([2])}},
            "NOT_AN_IDEMPOTENT",
            "maximal_subgroup.element",
        ),
    ]
    for definition, *wanted in semigroups:
        assert list(refusal(api.DefineSemigroup, definition=definition)) == wanted
    other_table = {"semigroup": "cycle", "restriction": "equality"}
    assert refusal(api.DefineCongruence, definition=other_table) == (
        "DIFFERENT_HOMES",
        "restriction",
    )
    assert refusal(api.ListElements, set={"kernel": "S"}) == (
        "WRONG_SORT_OF_DEFINITION",
        "set.kernel",
    )
    assert refusal(api.CompareSets, first={"trace": "rho"}) == ("INVALID_ARGUMENT", "second")
    assert refusal(api.GetName, name="nothing") == ("UNKNOWN_NAME", "name")
    factors = [{"element": x} for x in text("m1", "m9")]
    stranger = ("NOT_A_MEMBER", "factors[1].element")
    assert refusal(api.Multiply, semigroup="chain", factors=factors) == stranger
    more = {"extension": {"semigroup": "chain", "elements": text("m7")}}
    assert refusal(api.DefineSemigroup, definition=more) == ("NOT_A_MEMBER", "extension")
    assert refusal(api.GetSession, session="nowhere")[0] == "UNKNOWN_SESSION"
    api.DefineCongruence(definition=other_table, detach=True)
    (job,) = wait_until(lambda: api.jobs(pb.Job.STATE_FAILED))
    assert (job.error_reason, job.error_field) == ("DIFFERENT_HOMES", "restriction")


def test_the_longest_messages_keep_their_details(api):
    vast = perm(list(range(100_000, 101_000)))
    assert refusal(api.LocateElements, semigroup="S", elements=[vast]) == (
        "NOT_A_MEMBER",
        "elements[0]",
    )
    assert refusal(api.DescribeSemigroup, semigroup="語%" * 5000)[1] == "semigroup"


def test_running_out_of_memory_has_its_reason(start):
    api = start("--memory-limit=64M").api()
    api.DefineSemigroup(name="S", definition=symmetric(24))
    assert refusal(api.DefineSemigroup, definition={"semilattice": "S"})[0] == "OUT_OF_MEMORY"


def test_the_server_tells_its_version_and_abilities(server, start, monkeypatch):
    info = server.api().GetServerInfo()
    assert info.version == (ROOT / "VERSION").read_text().strip()
    assert set(info.abilities) == set(pb.Ability.values()) - {pb.ABILITY_UNSPECIFIED}
    monkeypatch.setenv("PATH", os.getcwd())
    lacking = set(info.abilities) - set(start().api().GetServerInfo().abilities)
    assert lacking == {pb.ABILITY_RENDER_PICTURES, pb.ABILITY_LARGE_GROUPS}


def test_identity_zero_and_sizes(api):
    def described(definition):
        api.DefineSemigroup(name="T", definition=definition)
        found = api.DescribeSemigroup(
            semigroup="T", include_identity=True, include_zero=True, as_text=True
        )
        return found.identity.text, found.zero.text

    assert described(table(CHAIN)) == ("m3", "m1")
    assert described(table(CYCLE)) == ("m1", "")
    assert described({"generators": text("(1)(2)", "[1 3]")}) == ("", "<empty partial perm>")
    sizes = api.GetRepresentatives(
        congruence="rho", elements=text("(1)", "[1 2 4](3)", "(1 2 3 4)"), include_class_sizes=True
    ).class_sizes
    assert sizes == ["89", "3", "1"]
    free = [
        api.DefineCongruence(definition={"semigroup": "S", "named": named}).congruence.kernel_size
        for named in (pb.NAMED_CONGRUENCE_TRIVIAL, pb.NAMED_CONGRUENCE_UNIVERSAL)
    ]
    assert free == ["16", "209"]
    assert api.DefineCongruence(definition=alternating_at("S", 3)).congruence.kernel_size == ""


def test_vast_sets_are_compared_and_nothing_is_stored(api):
    api.DefineSemigroup(name="S", definition=symmetric(40))
    for name, first in [("I", 1), ("J", 2)]:
        given = text(f"<identity partial perm on [{first} .. {first + 19}]>")
        api.DefineSemigroup(name=name, definition={"ideal": {"semigroup": "S", "elements": given}})
    api.DefineCongruence(name="equality", definition={"semigroup": "S"})
    api.DefineCongruence(name="rho", definition=alternating_at("S", 21))
    before = list(api.ExportSession())

    def holds(first, second, relation="RELATION_EQUAL"):
        return api.CompareSets(
            first={"elements": first}, second={"elements": second}, relation=relation
        ).holds

    assert holds({"semigroup": "I"}, {"semigroup": "J"})
    assert holds({"idempotents": "S"}, {"kernel": "equality"})
    assert holds(
        {"semigroup": "I"}, {"congruence_class": {"congruence": "rho", "element": perm([])}}
    )
    assert holds({"semigroup": "J"}, {"kernel": "rho"}, "RELATION_SUBSET")
    assert not holds({"kernel": "rho"}, {"semigroup": "J"}, "RELATION_SUBSET")
    assert list(api.ExportSession()) == before


def test_cycles_extend_a_group_as_permutations(api):
    api.DefineSemigroup(name="G", definition={"family": pb.FAMILY_SYMMETRIC_GROUP, "degree": 3})
    more = {"extension": {"semigroup": "G", "elements": text("(1,2)", "(3,4)")}}
    assert api.DefineSemigroup(definition=more).semigroup.size == "24"


def test_a_vast_comparison_is_answered_from_either_side_or_refused(api):
    half = text("<identity partial perm on [1 .. 20]>")
    for name, family in [
        ("S", "SYMMETRIC_INVERSE_MONOID"),
        ("P", "POI"),
        ("C", "POPI"),
        ("D", "PODI"),
    ]:
        api.DefineSemigroup(name=name, definition={"family": "FAMILY_" + family, "degree": 40})
        api.DefineSemigroup(
            name="I" + name, definition={"ideal": {"semigroup": name, "elements": half}}
        )
    api.DefineCongruence(name="rees", definition={"semigroup": "P", "rees": {"elements": half}})
    one = {"elements": {"idempotents": "IS"}}
    other = {"elements": {"trace_class": {"congruence": "rees", "element": perm([])}}}
    assert api.CompareSets(first=one, second=other).holds
    assert api.CompareSets(first=other, second=one).holds
    apart = {
        "first": {"elements": {"idempotents": "IC"}},
        "second": {"elements": {"idempotents": "ID"}},
    }
    assert refusal(api.CompareSets, **apart)[0] == "RESOURCE_EXHAUSTED"
    api.DefineCongruence(
        name="all", definition={"semigroup": "S", "named": pb.NAMED_CONGRUENCE_UNIVERSAL}
    )
    given = {"semigroup": "S", "kernel_trace": {"kernel": "S", "trace_of": "all"}}
    assert api.DefineCongruence(definition=given).congruence.num_classes == "1"
