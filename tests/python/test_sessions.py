"""Names that the command line and GAP see too, users, and sessions that come and go."""

import concurrent.futures
import functools
import operator
import os
import subprocess

import invcong
import pytest
from harness import PAPER, PATIENCE, ROOT, Api, lines, make_certificate, make_token
from invcong._server import link
from samples import KINDS

FROM_THE_COMMAND_LINE = {
    "S": lambda S, rho: S,
    "rho": lambda S, rho: rho,
    "x": lambda S, rho: S("[1 2 4](3)"),
    '[2^70, true, "<a>", [1 .. 3], First([])]': lambda S, rho: [
        2**70,
        True,
        "<a>",
        [1, 2, 3],
        None,
    ],
    "S / rho": lambda S, rho: S / rho,
    "AsSemigroup(S / rho)": lambda S, rho: S / rho,
    "ElementOf(S / rho, [1 4](2 3))": lambda S, rho: (S / rho)("[1 2 4](3)"),
    "KernelOfSemigroupCongruence(rho)": lambda S, rho: rho.kernel,
    "AsSemigroup(KernelOfSemigroupCongruence(rho))": lambda S, rho: rho.kernel,
    "EquivalenceClassOfElement(rho, x)": lambda S, rho: rho.class_of("[1 4](2 3)"),
    "TraceClassOfElement(rho, (1))": lambda S, rho: rho.trace_class_of("(2)"),
    "SemigroupIdeal(S, [1, 2, 3])": lambda S, rho: S.ideal("(1)(2)"),
    "SemigroupIdeal(S, [[1 2], (1 2)])": lambda S, rho: S.ideal("(1)(2)"),
    "MinimalIdeal(S / rho)": lambda S, rho: (S / rho).minimal_ideal(),
    "IdempotentGeneratedSubsemigroup(S)": lambda S, rho: S.semilattice(),
    "InverseSemigroup(S, (5))": lambda S, rho: S.extension("(5)"),
    "DClass(S, x)": lambda S, rho: S.d_classes[1],
    "HClass(S, x)": lambda S, rho: S.h_class("[1 3 4](2)"),
    "MeetSemigroupCongruences(rho, MinimumGroupCongruence(S))": lambda S, rho: rho,
    "GeneratingPairsOfSemigroupCongruence(rho)": lambda S, rho: rho.generating_pairs,
    "SemigroupCongruence(SymmetricGroup(3), [(), (1 2 3)])": lambda S, rho: (
        invcong.SymmetricGroup(3).congruence([("()", "(1 3 2)")])
    ),
    "Digraph([[2], []])": lambda S, rho: [[2], []],
}
LISTS = {
    "TraceOfSemigroupCongruence(rho)": lambda S, rho: rho.trace,
    "EquivalenceClasses(rho)": lambda S, rho: rho.classes,
    "ClassRepresentatives(rho)": lambda S, rho: rho.representatives,
    "Idempotents(S)": lambda S, rho: S.idempotents,
    "Elements(S, 3, 50)": lambda S, rho: S[50:53],
    "RClasses(S)": lambda S, rho: S.r_classes,
    "LClasses(DClass(S, x))": lambda S, rho: S.d_classes[1].l_classes,
    "HClasses(S)": lambda S, rho: S.h_classes,
    "DClasses(S)": lambda S, rho: S.d_classes,
    "LatticeOfCongruences(S)": lambda S, rho: S.congruences,
    "MinimalCongruencesOfSemigroup(S)": lambda S, rho: S.minimal_congruences,
    "PrincipalCongruencesOfSemigroup(S)": lambda S, rho: S.principal_congruences,
}


def test_names_go_from_the_command_line_to_python_and_back(S, rho, server):
    cases = {**FROM_THE_COMMAND_LINE, **LISTS}
    script = "".join(f"a{i} := {text};;" for i, text in enumerate(cases))
    assert server.run("--session", "theirs", "-e", PAPER + script).returncode == 0
    with invcong.connect(server.address, session="theirs") as theirs:
        for i, (text, make) in enumerate(cases.items()):
            value, wanted = theirs[f"a{i}"], make(S, rho)
            assert (list(value) == list(wanted)) if text in LISTS else (value == wanted), text
            theirs[f"b{i}"] = wanted
    measures = [
        f"Length(a{i}) = Length(b{i});" if text in LISTS else f"a{i} = b{i};"
        for i, text in enumerate(cases)
        if not text.startswith(("Digraph", "SemigroupCongruence"))
    ]
    answers = server.run("--session", "theirs", "-e", "".join(measures))
    assert answers.stdout.split() == ["true"] * len(measures), answers.stderr


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_is_kept_with_its_elements(kind, server):
    with invcong.connect(server.address, session=kind) as work:
        T = KINDS[kind][0]()
        x, y = T[1], T[T.size // 2]
        rho = T.congruence([(x, y)])
        work.update(T=T, x=x, y=y, Q=T / rho, q=(T / rho)(x), part=T.subsemigroup(x))
        wanted = [str(x * ~y), str((T / rho).size), str(T.subsemigroup(x).size)]
    printed = server.run("--session", kind, "-e", "x * y^-1; Size(Q); Size(part); q in Q;")
    assert printed.stdout.splitlines() == [*wanted, "true"]
    with invcong.connect(server.address, session=kind) as work:
        assert [str(work["x"] / work["y"]), str(work["Q"].size), str(work["part"].size)] == wanted
        assert work["Q"](work["y"]) == work["q"] and work["x"] in work["part"] <= work["T"]


def test_names_go_between_gap_and_python(server):
    os.makedirs("gap/pkg")
    os.symlink(ROOT / "client" / "gap", "gap/pkg/invcong")
    with invcong.connect(server.address, session="with GAP") as work:
        work["Q"] = invcong.POI(4) / invcong.POI(4).ideal("(1)")
        printed = subprocess.run(
            ["gap", "-q", "--quitonbreak", "-l", ";gap"],
            input="""LoadPackage("invcong", false);; Size(InvcongGetName("Q"));
                InvcongBindName("rho", MinimumGroupCongruence(SymmetricInverseMonoid(3)));""",
            env={**os.environ, "INVCONG_SERVER": server.address, "INVCONG_SESSION": work.name},
            capture_output=True,
            text=True,
            timeout=PATIENCE,
        )
        assert printed.stdout.split() == ["54"], printed.stderr
        assert work["rho"] == invcong.SymmetricInverseMonoid(3).universal_congruence()


def test_a_product_is_kept_with_its_factors(S, rho, server):
    with invcong.connect(server.address, session="product") as work:
        work["P"] = invcong.DirectProduct(S / rho, invcong.CyclicGroup(3))
    with invcong.connect(server.address, session="product") as work:
        P = work["P"]
        assert P.factors == (S / rho, invcong.CyclicGroup(3))
        assert P.projection(1)(P.embedding(1)("(1 2 3)")) == invcong.Permutation("(1 2 3)")


def test_the_maps_of_a_product_are_read_from_the_command_line(S, rho, server):
    script = """D := DirectProduct(S / rho, CyclicGroup(3));; p := Projection(D, 1);;
        q := Projection(D, 2);; e := Embedding(D, 1);; f := Embedding(D, 2);;
        some := NonTrivialEquivalenceClasses(rho);;"""
    assert server.run("--session", "maps", "-e", PAPER + script).returncode == 0
    with invcong.connect(server.address, session="maps") as work:
        x, g = (S / rho)("[1 2 4](3)"), invcong.Permutation("(1 2 3)")
        pair = work["e"](x) * work["f"](g)
        assert pair in work["D"] and (work["p"](pair), work["q"](pair)) == (x, g)
        with pytest.raises(invcong.UnimplementedError, match="no form in Python"):
            work["some"]


def test_a_session_is_a_mapping(session, S, server):
    session["S"], session["n"] = S, 3
    assert (list(session), len(session), "n" in session, session.get("m")) == (
        ["S", "n"],
        2,
        True,
        None,
    )
    del session["n"]
    for missing in [
        lambda: session["n"],
        lambda: session.pop("n"),
        lambda: session.__delitem__("n"),
    ]:
        with pytest.raises(KeyError, match="'n'"):
            missing()
    with pytest.raises(invcong.InvalidArgumentError, match="name"):
        session["no name"] = 1
    with pytest.raises(TypeError, match="cannot keep 1.5"):
        session["S"] = [1.5]
    assert dict(session) == {"S": S} and invcong.current_session() == session
    server.lines("--session", session.name, "-e", "F := GF(2);;")
    with pytest.raises(invcong.UnimplementedError, match="GF"):
        session["F"]


def test_a_private_server_shares_lasting_sessions_with_the_command_line():
    lines("--session", "paper", "-e", PAPER)
    with invcong.connect(session="paper") as work:
        work["K"] = work["rho"].kernel
        assert lines("--session", "paper", "-e", "Size(K)") == ["102"]
        assert [one.name for one in work.list_sessions()] == ["paper"] and not work.info.temporary
        work.delete()
    assert "paper" not in "".join(lines("sessions", "list"))


def test_objects_can_be_taken_to_another_server(S, rho, start):
    other = start()
    Q = S / rho
    with invcong.connect(other.address, session="copy") as work:
        work["tau"] = functools.reduce(operator.or_, Q.congruences[:3])
        assert invcong.POI(4) <= S and len(work.list_sessions()) == 1
    assert other.lines("--session", "copy", "-e", "NrEquivalenceClasses(tau)") == ["25"]
    assert invcong.POI(3).size == 20


def test_a_groups_server_with_tls_tokens_and_roles(start, tmp_path, monkeypatch):
    certificate, key = make_certificate(tmp_path)
    store = f"--data-dir={tmp_path / 'data'}"
    owner, reader = make_token("owner", store), make_token("reader", store)
    server = start(store, f"--tls-cert={certificate}", f"--tls-key={key}")
    with pytest.raises(invcong.UnavailableError, match="cannot reach"):
        invcong.connect(server.address, tls=True, token=owner)
    with pytest.raises(invcong.UnauthenticatedError, match="token"):
        invcong.connect(server.address, ca_cert=certificate)
    for name, value in [("SERVER", server.address), ("CA_CERT", certificate), ("TOKEN", owner)]:
        monkeypatch.setenv(f"INVCONG_{name}", str(value))
    monkeypatch.setenv("INVCONG_SESSION", "caf\u00e9 %/")
    with invcong.current_session() as work:
        work["S"] = invcong.POI(5)
        with pytest.raises((invcong.PermissionDeniedError, invcong.AlreadyExistsError)):
            invcong.connect(token=reader)
        work.share("reader", "read")
        assert work.shared_with() == {"reader": "read"} and owner not in repr(work)
    for encoding in ["utf-8-sig", "utf-16", "utf-16-le", "utf-32"]:
        (tmp_path / "token").write_text(f" {reader}\r\n", encoding)
        with invcong.connect(token_file=tmp_path / "token") as theirs:
            assert (theirs.info.role, theirs.info.owner) == ("read", "owner")
            assert theirs["S"].congruence([("(1)", "(2)")]).num_classes == 227
            with pytest.raises(invcong.PermissionDeniedError):
                theirs["S"] = 1
    assert len(Api(server.address, reader, certificate).ListSessions().sessions) == 1


def test_settings_that_are_refused_before_any_connection(monkeypatch):
    with pytest.raises(invcong.FailedPreconditionError, match="unencrypted"):
        link.read_settings("server.invalid:1", token="secret")
    with pytest.raises(invcong.InvalidArgumentError, match="characters that no token has"):
        invcong.connect(token="a\nb")
    with pytest.raises(invcong.InvalidArgumentError, match="token file 'missing'"):
        invcong.connect(token_file="missing")
    with pytest.raises(invcong.InvalidArgumentError, match="no certificate"):
        link.read_settings("localhost:1", ca_cert=os.devnull)
    monkeypatch.setenv("INVCONG_RETRY_SECONDS", "soon")
    with pytest.raises(invcong.InvalidArgumentError, match="INVCONG_RETRY_SECONDS"):
        invcong.connect()


def test_objects_outlive_their_session(session, S, rho, server):
    members = iter(invcong.SymmetricInverseMonoid(8))
    next(members)
    Api(server.address).DeleteSession(session=session.name)
    assert rho.kernel.size == 102 and sum(1 for _ in members) == 1441728
    Api(server.address).DeleteSession(session=session.name)
    assert len(list(rho.representatives)) == 57
    session["rho"] = rho
    assert session["rho"] == rho


def test_a_long_loop_leaves_little_on_the_server(start, monkeypatch):
    monkeypatch.setattr(link, "DEFINITIONS_PER_SESSION", 10)
    server = start()
    api = Api(server.address)
    with invcong.connect(server.address) as session:
        S = session["S"] = invcong.POI(6)
        joined = S.trivial_congruence()
        for n in range(7, 70):
            assert invcong.InverseSemigroup({1: n}).size == 5
            joined |= S.congruence([("(1)", f"[1 {n % 5 + 2}]")])
        assert joined.num_classes == 888 and session["S"] == S
        assert len(api.ListSessions().sessions) <= 3
    assert list(api.ListSessions().sessions) == []
    with pytest.raises(invcong.FailedPreconditionError, match="closed"):
        S.congruences.size


def test_threads_share_a_session(session, monkeypatch):
    monkeypatch.setattr(link, "DEFINITIONS_PER_SESSION", 5)

    def count(n):
        return sum(rho.kernel.size > 0 for rho in invcong.POI(n).congruences)

    with concurrent.futures.ThreadPoolExecutor(6) as pool:
        assert list(pool.map(count, range(2, 14))) == list(range(3, 15))


def test_a_lost_session_is_not_taken_for_a_missing_name(session, S, rho, server):
    part = session["part"] = (S / rho)[1:3]
    assert list(session["part"]) == list(part)
    Api(server.address).DeleteSession(session=session.name)
    with pytest.warns(UserWarning, match="its names"):
        assert session.get("part") is None
    with invcong.connect(server.address, session="lost") as work:
        Api(server.address).DeleteSession(session="lost")
        with pytest.raises(invcong.FailedPreconditionError, match="no session"):
            work.get("n")
