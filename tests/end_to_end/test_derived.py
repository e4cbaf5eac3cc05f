"""Semigroups from semigroups, through the command line and through the API."""

import json

import pytest
from cluster import Cluster
from databases import postgres_fixture  # noqa: F401
from harness import (
    PAPER,
    Code,
    alternating_at,
    failure,
    lines,
    make_token,
    pb,
    perm,
    symmetric,
    wait_until,
)

# S is the symmetric inverse monoid of degree 4. rho collapses the ranks below 3, and A3 at rank 3.
SETTING = (
    PAPER
    + """
Q := S / rho;; h := QuotientSemigroupHomomorphism(Q);;
K := KernelOfSemigroupCongruence(rho);; I := SemigroupIdeal(S, (1)(2));;
E := IdempotentGeneratedSubsemigroup(S);; trace := TraceOfSemigroupCongruence(rho);;
"""
)

# The size, the idempotents, the D-classes and the congruences. Those of a quotient or an ideal are
# part of the chain of 11 of S; those of a group are its normal subgroups.
CONSTRUCTIONS = {
    "Q": (57, 6, 3, 7),
    "S / I": (121, 6, 3, 8),
    "ReesFactorSemigroup(I)": (121, 6, 3, 8),
    "Q / SemigroupIdeal(Q, x)": (25, 2, 2, 5),
    "I": (89, 11, 3, 4),
    "SemigroupIdeal(Q, x)": (33, 5, 2, 3),
    "KernelOfSemigroupCongruence(MaximumIdempotentSeparatingCongruence(Q))": (10, 6, 6, None),
    "K": (102, 16, 8, None),
    "E": (16, 16, 16, None),
    "E / trace": (6, 6, 6, None),
    "MinimalIdeal(S)": (1, 1, 1, 1),
    "S / MinimalIdeal(S)": (209, 16, 5, 11),
    "GroupOfUnits(S)": (24, 1, 1, 4),
    "GroupHClass(DClass(S, x))": (6, 1, 1, 3),
    "HClass(Q, (1)(2)(3))": (2, 1, 1, 2),
    "DirectProduct(GroupOfUnits(S), POI(1))": (48, 2, 2, None),
    "DirectProduct([Q, POI(1)])": (114, 12, 6, None),
    "InverseSemigroup(GroupOfUnits(S), (1)(2))": (113, 12, 4, None),
    "InverseMonoid(I, [])": (90, 12, 4, 5),
    "ClosureInverseSemigroup(I, x)": (93, 13, 4, None),
    "InverseSemigroup(Q.1, Q.2)": (24, 1, 1, 4),
    "InverseMonoid(Q.3)": (6, 4, 3, None),
    "Image(h, GroupOfUnits(S))": (24, 1, 1, 4),
}


def ask(server, questions, setting=SETTING):
    answers = server.lines("-e", setting + ";\n".join(questions))
    assert dict(zip(questions, answers, strict=True)) == questions


@pytest.mark.parametrize("made", CONSTRUCTIONS)
def test_each_is_a_semigroup_for_every_question(made, server):
    size, idempotents, d_classes, congruences = CONSTRUCTIONS[made]
    questions = {
        "Size(T)": str(size),
        "Size(AsSemigroup(T))": str(size),
        "NrIdempotents(T)": str(idempotents),
        "Length(Idempotents(T))": str(idempotents),
        "NrDClasses(T)": str(d_classes),
        "InverseSemigroup(GeneratorsOfInverseSemigroup(AsSemigroup(T))) = T": "true",
        "T.1 * T.1^-1 in Idempotents(T)": "true",
        "T.1^5 / T.1 in T": "true",
        "[T.1, T.1^2] in SemigroupCongruence(T, [T.1, T.1^2])": "true",
        "Size(T / TrivialCongruence(T))": str(size),
        "Size(T / MinimumGroupCongruence(T)) = Size(MinimalIdeal(T))": "true",
        "IsCliffordSemigroup(T)": str(idempotents == d_classes).lower(),
        "SemigroupIdeal(T, T.1) = SemigroupIdeal(T, T.1^-1)": "true",
    }
    if congruences:
        questions["Length(CongruencesOfSemigroup(T))"] = str(congruences)
    script = SETTING + f"T := {made};;" + ";".join(questions)
    pictures = "; DotString(DClasses(T)); DotString(WordGraph(T));"
    output = server.run("-e", script + pictures)
    assert output.returncode == 0, output.stderr
    assert dict(zip(questions, output.stdout.splitlines())) == questions
    assert output.stdout.count("digraph") == 2


def test_the_handles_print_as_sets(server):
    questions = {
        "Q": "<quotient of size 57>",
        "K": "<kernel of size 102>",
        "I": "<ideal of size 89>",
        "trace": "<trace of length 6>",
        "AsSemigroup(Q)": "<inverse semigroup of size 57 with 6 idempotents in 3 D-classes>",
        "DClass(S, x)": "<D-class of [1,2,4](3)>",
        "h": "<natural map>",
    }
    ask(server, questions)


def test_elements_multiply_in_the_quotient(server):
    questions = {
        "(x^h)^2": "<empty partial perm>",
        "x^2": "[1,4](3)",
        "(x^h) * (x^h)^-1 = (x * x^-1)^h": "true",
        "(x^h)^Q.1 = (x^S.1)^h": "true",
        "Q.1^0 = Q.1^4": "true",
        "(1 2 3)^h = (1)(2)(3)^h": "true",
        "ElementOf(Q, (1 2 3))": "<identity partial perm on [ 1, 2, 3 ]>",
        "[(1)(2)(3) in Q, (1 2 3) in Q, (5) in Q]": "[ true, false, false ]",
        "[Q.1 in Q, Q.1 in S, Q.1 = (S / I).1]": "[ true, false, false ]",
        "SemigroupIdeal(Q, x).1 * Q.1 in SemigroupIdeal(Q, x)": "true",
        "AsSemigroup(S / TrivialCongruence(S)) = S": "false",
    }
    ask(server, questions)


def test_classes_are_elements_of_the_quotient(server):
    setting = SETTING + "c := EquivalenceClassOfElement(rho, x);; d := Q[1];;"
    questions = {
        "c * c": "<congruence class of <empty partial perm>>",
        "c^-1 = EquivalenceClassOfElement(rho, x^-1)": "true",
        "[c = x^h, x^h = c, c = Q.1]": "[ true, true, false ]",
        "c * Q.1 = (x * S.1)^h": "true",
        "[c * d in Q, c in AsSemigroup(Q), c / c in Idempotents(Q)]": "[ true, true, true ]",
        "SemigroupCongruence(Q, [c, c * c]) = SemigroupCongruence(Q, [x, x^2])": "true",
        "[c, d] in UniversalSemigroupCongruence(Q)": "true",
        "[Size(SemigroupIdeal(Q, c)), Size(DClass(Q, c))]": "[ 33, 32 ]",
        "InverseSemigroup([c]) = InverseSemigroup(x^h)": "true",
    }
    ask(server, questions, setting)


def test_the_natural_map_and_preimages(server):
    setting = SETTING + "sigma := SemigroupCongruence(Q, [Q.1^2, Q.1^0]);; R := Q / sigma;;"
    questions = {
        "Image(h) = Q": "true",
        "ImageElm(h, x) = x^h": "true",
        "PreImagesElm(h, x^h) = EquivalenceClassOfElement(rho, x)": "true",
        "PreImagesRepresentative(h, x^h)^h = x^h": "true",
        "Length(Image(h, [x, x^2, x^3]))": "2",
        "PreImages(h, Idempotents(Q)) = AsList(K)": "true",
        "QuotientSemigroupPreimage(Q) = S": "true",
        "QuotientSemigroupCongruence(Q) = rho": "true",
        "QuotientSemigroupPreimage(AsSemigroup(R)) = Q": "true",
        "PreImage(h, sigma) = SemigroupCongruence(S, [S.1^2, S.1^0])": "true",
        "Image(h, PreImage(h, sigma)) = sigma": "true",
        "Image(h, TrivialCongruence(S)) = TrivialCongruence(Q)": "true",
        "Size(R)": "7",
        "Size(PreImages(QuotientSemigroupHomomorphism(R), R.1))": "4",
        "(S.1^h)^QuotientSemigroupHomomorphism(R) = R.1": "true",
    }
    ask(server, questions, setting)


def test_the_trace_is_a_congruence_on_the_semilattice(server):
    questions = {
        "[NrEquivalenceClasses(trace), Length(trace)]": "[ 6, 6 ]",
        "trace = RestrictedCongruence(rho, E)": "true",
        "TrivialCongruence(E) = trace": "false",
        "IsSubrelation(trace, TrivialCongruence(E))": "true",
        "JoinSemigroupCongruences(trace, SemigroupCongruence(E, [(1)(2)(3), (1)]))": (
            "<congruence with 5 classes and 5 trace classes>"
        ),
        "Size(EquivalenceClassOfElement(trace, (1)))": "11",
    }
    ask(server, questions)


def test_a_subsemigroup_of_a_table_has_its_elements(server):
    setting = "T := SemigroupByMultiplicationTable([[1, 2, 3], [2, 1, 3], [3, 3, 3]]);;"
    questions = {
        "Size(InverseSemigroup(T.2))": "2",
        "[T.2 in GroupOfUnits(T), T.3 in GroupOfUnits(T)]": "[ true, false ]",
        "MinimalIdeal(T).1 * T.2 = T.3": "true",
        "(T / SemigroupCongruence(T, [T.1, T.2])).2^3": "m1",
    }
    ask(server, questions, setting)


@pytest.mark.parametrize(
    "statement, cause",
    [
        ("POI(3) / rho", "the congruence is on a different semigroup"),
        ("POI(4) / I", "the ideal is of a different semigroup"),
        ("S / K", "the divisor must be a congruence or an ideal"),
        ("NrDClasses(HClass(S, x))", "an H-class without an idempotent"),
        ("NrDClasses(DClass(S, x))", "must be a semigroup"),
        ("Q.1 * (S / I).1", "different quotients"),
        ("SemigroupCongruence(S, [Q.1, Q.2])", "it is of a quotient"),
        ("Semigroup(Q.3)", "has no inverse among them"),
        ("InverseSubsemigroup(I, x)", "is not in the semigroup"),
        ("InverseSemigroup(Q, (5)(6))", "cannot be multiplied"),
        ("(5)(6)^h", "is not in the semigroup"),
        ("QuotientSemigroupHomomorphism(S)", "must be a quotient"),
        ("PreImages(h, rho)", "not on the quotient"),
        ("RestrictedCongruence(rho, Q)", "not a subsemigroup"),
        ("DirectProduct(S, rho)", "factor 2 must be a semigroup"),
    ],
)
def test_refusals_name_their_cause(statement, cause, server):
    result = server.run("-e", SETTING + statement)
    assert result.returncode == 1 and cause in result.stderr.splitlines()[0]


def test_no_vast_parent_is_listed(server):
    setting = """
        S := SymmetricInverseMonoid(100);; e := PartialPerm([1 .. 98]);;
        rho := SemigroupCongruence(S, [e, e * AsPermutation((1,2,3))]);;
        Q := S / rho;; K := KernelOfSemigroupCongruence(rho);;"""
    questions = {
        "NrIdempotents(K) = 2^100": "true",
        "Size(K) = Size(S)": "false",
        "[NrIdempotents(Q), NrDClasses(AsSemigroup(Q))]": "[ 5052, 4 ]",
        "Size(HClass(Q, e))": "2",
        "Length(CongruencesOfSemigroup(Q))": "9",
        "NrDClasses(SemigroupIdeal(S, e))": "99",
        "GroupOfUnits(S) = HClass(S, S.1^0)": "true",
        "DClass(S, e) = DClasses(S)[3]": "true",
        "Size(MinimalIdeal(S))": "1",
    }
    ask(server, questions, setting)
    refused = server.run("-e", setting + "IdempotentGeneratedSubsemigroup(S)")
    assert refused.returncode == 1 and "idempotents" in refused.stderr


STORED = (
    SETTING
    + "".join(f"T{i} := AsSemigroup({made});;" for i, made in enumerate(CONSTRUCTIONS))
    + """
q := x^h;; D := DClass(Q, q);; green := GreensRRelation(Q);; rows := RClasses(I);;
sigma := SemigroupCongruence(Q, [Q.1^2, Q.1^0]);; R := Q / sigma;; r := R.1;;
up := PreImage(h, sigma);; down := Image(h, up);; on := RestrictedCongruence(rho, I);;
principal := PrincipalCongruencesOfSemigroup(Q);;
"""
)
RECALLED = {f"Size(T{i})": str(counts[0]) for i, counts in enumerate(CONSTRUCTIONS.values())} | {
    "[Q, K, I]": "[ <quotient of size 57>, <kernel of size 102>, <ideal of size 89> ]",
    "q^2": "<empty partial perm>",
    "[q in T0, q in S, q = x^h, r = R.1]": "[ true, false, true, true ]",
    "[Size(D), Length(rows), Length(principal)]": "[ 32, 11, 6 ]",
    "[q, q / q] in green": "true",
    "[down = sigma, NrEquivalenceClasses(up), NrEquivalenceClasses(on)]": "[ true, 7, 1 ]",
    "QuotientSemigroupCongruence(T0) = rho": "true",
}


def recall(run, *flags, **options):
    answers = run(*flags, "--session", "s", "-e", ";".join(RECALLED), **options)
    assert dict(zip(RECALLED, answers, strict=True)) == RECALLED


def test_they_survive_a_restart_and_an_export(start):
    first = start("--data-dir=data")
    first.lines("--session", "s", "-e", STORED)
    first.kill()
    second = start("--data-dir=data")
    recall(second.lines)
    script = second.lines("sessions", "export", "s")
    third = start()
    third.lines("--session", "s", input="\n".join(script))
    recall(third.lines)
    assert third.lines("sessions", "show", "s")[3:] == second.lines("sessions", "show", "s")[3:]


def test_they_survive_a_change_of_replica(postgres, start, spawn, monkeypatch):
    cluster = Cluster(postgres.new_database(), start, spawn, monkeypatch)
    lines("--session", "s", "-e", STORED)
    calls = 'invcong_requests_total{code="OK",method="BindName"}'
    next(replica for replica in cluster.replicas if replica.metrics().get(calls)).kill()
    recall(lines)


def test_a_reader_can_use_what_the_session_holds(start):
    owner, reader = (
        {"INVCONG_TOKEN": make_token(user, "--data-dir=data")} for user in ["owner", "reader"]
    )
    server = start("--data-dir=data")
    server.lines("--session", "s", "-e", STORED, env=owner)
    server.lines("sessions", "share", "s", "reader", "read", env=owner)
    recall(server.lines, env=reader)
    refused = server.run("--session", "s", "-e", "GroupOfUnits(Q)", env=reader)
    assert refused.returncode == 1 and "write" in refused.stderr


@pytest.mark.parametrize(
    "made",
    ["S / I", "E / trace", "MinimalIdeal(S)", "SemigroupIdeal(Q, x)", "HClass(Q, (1)(2)(3))"],
)
def test_a_job_can_make_them(made, server):
    session = ["--session", f"job {made}"]
    server.lines(*session, "-e", SETTING)
    (job,) = server.lines(*session, "--json", "--detach", "-e", f"T := {made}")
    api = server.api(session[1])
    wait_until(lambda: json.loads(job) in [done.id for done in api.jobs(pb.Job.STATE_SUCCEEDED)])
    answers = server.lines(*session, "-e", "Size(T); T.1 * T.1 in T")
    assert answers == [str(CONSTRUCTIONS[made][0]), "true"]


def members(semigroup, *images):
    return {"semigroup": semigroup, "elements": [perm(each) for each in images]}


@pytest.mark.parametrize(
    "definition, size",
    [
        ({"quotient": "rho"}, 57),
        ({"kernel": "rho"}, 102),
        ({"ideal": members("S", [1, 2])}, 89),
        ({"subsemigroup": members("S", [2, 3, 4, 1])}, 4),
        ({"extension": members("S", [2, 3, 4, 5, 1])}, 1431),
        ({"minimal_ideal": "S"}, 1),
        ({"semilattice": "S"}, 16),
        ({"group_of_units": "S"}, 24),
        ({"maximal_subgroup": {"semigroup": "S", "element": perm([1, 2, 3])}}, 6),
        ({"direct_product": {"semigroups": ["S", "S"]}}, 209**2),
    ],
    ids=lambda value: next(iter(value)) if isinstance(value, dict) else "",
)
def test_the_api_defines_each(definition, size, server):
    api = server.api()
    api.define_paper()
    info = api.DefineSemigroup(name="T", definition=definition).semigroup
    assert (info.size, info.elements_are_classes) == (str(size), "quotient" in definition)
    generators = api.DescribeSemigroup(semigroup="T", include_generators=True).generators
    again = {"subsemigroup": {"semigroup": "T", "elements": generators}}
    assert api.DefineSemigroup(definition=again).semigroup.size == str(size)


def test_the_api_has_quotients_of_quotients(server):
    api = server.api()
    api.define_paper()
    api.DefineSemigroup(name="Q", definition={"quotient": "rho"})
    api.DefineCongruence(name="sigma", definition=alternating_at("Q", 4))
    assert api.DefineSemigroup(name="R", definition={"quotient": "sigma"}).semigroup.size == "3"
    assert api.DefineCongruence(definition={"preimage": "sigma"}).congruence.num_classes == "3"
    square = api.Multiply(semigroup="R", factors=[{"element": perm([2, 3, 4, 1]), "exponent": "2"}])
    assert square.product == pb.Element(**perm([1, 2, 3, 4]))


@pytest.mark.parametrize(
    "definition, code, cause",
    [
        ({"quotient": "S"}, Code.INVALID_ARGUMENT, "quotient: "),
        ({"semilattice": "T"}, Code.NOT_FOUND, "'T'"),
        ({"ideal": members("S")}, Code.INVALID_ARGUMENT, "at least one"),
        ({"ideal": members("S", [5])}, Code.INVALID_ARGUMENT, "ideal.elements[0]"),
        (
            {"maximal_subgroup": {"semigroup": "S", "element": perm([2])}},
            Code.INVALID_ARGUMENT,
            "not an idempotent",
        ),
        ({"direct_product": {}}, Code.INVALID_ARGUMENT, "at least one factor"),
        ({"kernel": "rho", **symmetric(2)}, Code.INVALID_ARGUMENT, "on its own"),
    ],
)
def test_the_api_refuses_with_the_cause(definition, code, cause, server):
    api = server.api()
    api.define_paper()
    found, message = failure(api.DefineSemigroup, definition=definition)
    assert found == code and cause in message
