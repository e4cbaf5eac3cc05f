"""The GAP package from the checkout, and what its own tests cannot do: servers and signals."""

import os
import pathlib
import re
import signal
import subprocess

import pytest
from gap_sessions import Gap, linked
from harness import (
    CLIENT,
    ROOT,
    SLOW_SCRIPT,
    TESTS,
    Api,
    children,
    lines,
    make_certificate,
    make_token,
    pb,
    wait_until,
)

PAPER = """S := SymmetricInverseMonoid(4);;
rho := SemigroupCongruence(S, [PartialPerm([1, 2, 3]), PartialPerm([2, 3, 1])]);;
"""
RELATED = "[PartialPerm([1]), PartialPerm([2])] in rho;"
SLOW = f"MaximumIdempotentSeparatingCongruence({SLOW_SCRIPT});"

# GAP itself refuses a domain that is out of order, which basic-edge-cases has.
SCRIPTS = [
    *(f"conformance/basic-{name}" for name in ["groups", "random", "subdirect", "wide"]),
    *(f"conformance/kind-{name}" for name in ["matrices", "tables", "transformations"]),
    *(f"conformance/{name}" for name in ["lattices", "operations"]),
    *(f"workloads/{name}" for name in ["paper-sample-8", "symmetric-18", "wreath-18"]),
]
SCRIPTS_FOR_SEMIGROUPS = [
    *(f"conformance/kind-{name}" for name in ["block-bijections", "boolean-matrices"]),
    *(f"conformance/made-{name}" for name in ["derived", "families"]),
]

# The tests without this mark are about the link, which does not depend on Semigroups.
in_both = pytest.mark.parametrize("gap", ["plain", "semigroups"], indirect=True)


@pytest.fixture
def gap(tmp_path, request):
    semigroups = getattr(request, "param", "plain") == "semigroups"
    return Gap(linked(tmp_path / "root"), semigroups=semigroups)


@pytest.fixture
def terminal(gap):
    opened = []
    yield lambda: opened.append(gap.on_terminal()) or opened[-1]
    for one in opened:
        one.process.close(force=True)


def is_running(pid):
    stat = pathlib.Path(f"/proc/{pid}/stat")
    return stat.exists() and stat.read_text().rsplit(")", 1)[1].split()[0] != "Z"


@in_both
def test_its_own_tests_and_the_examples_of_its_manual(gap):
    gap.assert_tests_pass()


@in_both
def test_it_has_the_version_of_the_programs(gap):
    assert gap.lines('Print("invcong ", PackageInfo("invcong")[1].Version);') == lines("--version")


@in_both
def test_the_lines_in_the_readme(gap):
    [shown] = [part for part in (ROOT / "README.md").read_text().split("```") if "gap> " in part]
    typed = [line[5:] for line in shown.splitlines() if line.startswith("gap> ")]
    printed = [line for line in shown.splitlines()[1:] if not line.startswith("gap> ")]
    assert printed and gap.lines("\n".join(typed)) == printed


@pytest.mark.parametrize(
    "gap, script",
    [("plain", script) for script in SCRIPTS]
    + [("semigroups", script) for script in SCRIPTS + SCRIPTS_FOR_SEMIGROUPS],
    indirect=["gap"],
)
def test_a_script_gives_its_answers(gap, script):
    answers = (TESTS / f"{script}.out").read_text().splitlines()
    assert gap.lines((TESTS / f"{script}.g").read_text()) == answers


def test_the_script_of_derived_semigroups_without_its_direct_products(gap):
    """Only the Semigroups package has those. Each case starts by setting S."""
    answers = iter((TESTS / "conformance/made-derived.out").read_text().splitlines())
    script, expected = "", []
    for case in re.split(r"(?m)^(?=S := )", (TESTS / "conformance/made-derived.g").read_text()):
        own = [next(answers) for line in case.splitlines() if re.search(r"[^;];$", line)]
        if "DirectProduct" not in case:
            script, expected = script + case, expected + own
    assert len(expected) > 600 and gap.lines(script) == expected


@pytest.fixture
def shared(gap, start):
    """The server of GAP's lasting session, which is called "work"."""
    server = start()
    gap.env.update(INVCONG_SERVER=server.address, INVCONG_SESSION="work")
    return server


@in_both
def test_what_the_command_line_derived_comes_as_objects_of_gap(gap, shared):
    shared.lines(
        "--session=work",
        "-e",
        f"""{PAPER} Q := S / rho;; K := KernelOfSemigroupCongruence(rho);;
        I := SemigroupIdeal(S, [PartialPerm([2]), PartialPerm([1, 3])]);; n := 3;;
        G := SemigroupIdeal(Group((1,2,3), (1,2)), (1,2));;
        H := HClass(S, (1)(2)(3));;
        J := SemigroupIdeal(Q, EquivalenceClassOfElement(rho, (1 2 3)));;""",
    )
    assert gap.lines(
        """Q := InvcongGetName("Q");; K := InvcongGetName("K");; I := InvcongGetName("I");;
        IsQuotientSemigroup(Q) and IsInvcongKernelRep(K) and IsSemigroupIdeal(I);
        IsGreensHClass(InvcongGetName("H")); Length(CongruencesOfSemigroup(Q));
        List(["Q", "K", "I", "G", "H", "J"], name -> Size(InvcongGetName(name)));"""
    ) == ["true", "true", "7", "[ 57, 102, 89, 6, 6, 33 ]"]
    refused = gap.run("-T", input='LoadPackage("invcong", false);; InvcongGetName("n");')
    assert "n is neither a semigroup nor a congruence" in refused.stderr


@in_both
@pytest.mark.parametrize("of", ["S", "Q"])
def test_each_construction_comes_as_an_object_of_gap(gap, shared, of):
    """Of a monoid, and of its quotient by the alternating group in rank 3."""
    shared.lines("--session=work", "-e", PAPER)
    api = shared.api("work")
    api.DefineSemigroup(name="Q", definition=pb.SemigroupDefinition(quotient="rho"))

    def element(domain, images):
        return pb.Element(partial_perm=pb.PartialPerm(domain=domain, images=images))

    e, shift = element([1, 2, 3], [1, 2, 3]), element([1, 2, 3], [2, 3, 4])
    made = {
        "ideal": pb.ElementsOf(semigroup=of, elements=[e]),
        "subsemigroup": pb.ElementsOf(semigroup=of, elements=[shift]),
        "maximal_subgroup": pb.ElementOf(semigroup=of, element=e),
        "extension": pb.ElementsOf(semigroup="maximal_subgroup", elements=[shift]),
        "minimal_ideal": of,
        "semilattice": of,
        "group_of_units": of,
        "direct_product": pb.Semigroups(semigroups=["subsemigroup", "maximal_subgroup"]),
    }
    script, expected = "", []
    for name, value in made.items():
        definition = pb.SemigroupDefinition(**{name: value})
        info = api.DefineSemigroup(name=name, definition=definition).semigroup
        script += f"""T := InvcongGetName("{name}");; Length(AsList(T)); NrDClasses(T);
            IsCongruenceClass(Representative(T));"""
        expected += [info.size, str(info.num_d_classes), str(info.elements_are_classes).lower()]
    assert gap.lines(script) == expected


@in_both
def test_the_families_need_the_semigroups_package(gap, shared):
    api = shared.api("work")
    api.CreateSession(name="work", allow_existing=True)
    graph = pb.Digraph(out_neighbours=[pb.Row(entries=[2, 2]), pb.Row()])
    triple = pb.McAlisterTriple(
        group=[pb.Element(permutation=pb.Permutation(domain=[1, 2], images=[2, 1]))],
        partial_order=pb.Digraph(out_neighbours=[pb.Row(entries=e) for e in ([1, 3], [2, 3], [3])]),
        semilattice=[1, 3],
    )
    blocks = [pb.Bipartition.Block(points=points) for points in ([1, -2], [2], [-1])]
    definitions = {
        "G": pb.SemigroupDefinition(graph_inverse_semigroup=graph),
        "M": pb.SemigroupDefinition(mcalister_triple=triple),
        "B": pb.SemigroupDefinition(
            generators=[pb.Element(bipartition=pb.Bipartition(blocks=blocks))]
        ),
        "I": pb.SemigroupDefinition(minimal_ideal="M"),
    }
    for name, definition in definitions.items():
        api.DefineSemigroup(name=name, definition=definition)
    script = "".join(f'Length(AsList(InvcongGetName("{name}")));\n' for name in definitions)
    if gap.semigroups:
        assert gap.lines(script) == ["11", "3", "5", "2"]
    else:
        refused = gap.run("-T", input=f'LoadPackage("invcong", false);;\n{script}')
        assert len(re.findall(r"needs? the\s+Semigroups\s+package", refused.stderr)) == 4


@pytest.mark.parametrize("ending", ["quit", "kill"])
def test_the_private_server_ends_with_gap(terminal, ending):
    user = terminal()
    assert children(user.process.pid) == []
    assert user.ask("NrDClasses(SymmetricInverseMonoid(3));") == "4"
    [link] = children(user.process.pid)
    [private] = children(link)
    user.send("QUIT;") if ending == "quit" else user.process.kill(signal.SIGKILL)
    wait_until(lambda: not is_running(link) and not is_running(private))


def test_a_server_that_dies_is_an_error_and_the_next_call_works(terminal):
    user = terminal()
    user.ask(PAPER.replace("\n", " ") + " SetInfoLevel(InfoInvcong, 1);")
    user.send(SLOW)
    user.until(r"#I  \w+ \[")
    [private] = children(children(user.process.pid)[0])
    os.kill(private, signal.SIGKILL)
    assert "Error, invcong: lost the server" in user.until("brk> ")
    user.ask("quit;")
    assert user.ask(RELATED) == "true"


@pytest.mark.parametrize("sent_to", ["the terminal", "gap alone"])
def test_ctrl_c_cancels_the_job(gap, terminal, start, sent_to):
    server = start()
    gap.env.update(INVCONG_SERVER=server.address, INVCONG_SESSION="work")
    api, user = server.api("work"), terminal()

    def interrupt():
        wait_until(lambda: api.jobs(pb.Job.STATE_RUNNING))
        if sent_to == "the terminal":
            user.process.sendintr()
        else:
            user.process.kill(signal.SIGINT)
        assert "user interrupt" in user.until("brk> ")
        wait_until(lambda: not api.jobs(pb.Job.STATE_RUNNING))

    user.ask(PAPER.replace("\n", " "))
    user.send(SLOW)
    interrupt()
    assert user.ask(RELATED, prompt="brk> ") == "true"
    user.send("return;")
    interrupt()
    user.ask("quit;")
    assert user.ask("NrEquivalenceClasses(rho);") == "57"


def test_a_job_that_another_cancels_is_an_error(gap, terminal, start):
    server = start()
    gap.env.update(INVCONG_SERVER=server.address, INVCONG_SESSION="work")
    api, user = server.api("work"), terminal()
    user.send(SLOW)
    [job] = wait_until(lambda: api.jobs(pb.Job.STATE_RUNNING))
    api.CancelJob(job=job.id)
    assert "cancelled" in user.until("brk> ")


def test_a_refusal_is_left_to_gap_with_one_warning(gap, start):
    gap.env["INVCONG_SERVER"] = start("--max-session-size=300").address
    printed = gap.lines(
        "S := InverseSemigroup(PartialPerm([2, 3, 4, 5, 6, 7, 1]), PartialPerm([2, 1]),"
        " PartialPerm([1, 2]), PartialPerm([3]));; Size(S); NrIdempotents(S);"
    )
    assert printed[0].startswith("#I  invcong leaves this to GAP: a session may store")
    assert printed[1:] == ["155", "16"]


def test_a_program_that_is_too_old_is_named(gap, tmp_path):
    """It starts as those before version 0.3.0 do, and like them refuses without giving a reason."""
    old = tmp_path / "old"
    old.write_text(
        """#!/bin/bash
        while read -r number method _; do
          case $method in
            Start) echo "[${number:1},\\"OK\\",[rec(pid:=$$,session:=\\"\\")]]" ;;
            ?*) echo "[${number:1},\\"UNIMPLEMENTED\\",\\"there is no method\\"]"; exit ;;
          esac
        done <&"$3" >&"$4"
        """
    )
    old.chmod(0o755)
    result = gap.run(
        "-T",
        "-x",
        "1000",
        input=f"""LoadPackage("invcong", false);; S := SymmetricInverseMonoid(3);;
        SetUserPreference("invcong", "Program", "{old}");
        NrDClasses(S);
        SetUserPreference("invcong", "Program", "");
        NrDClasses(S);
        """,
    )
    assert f"the program {old} is too old for this package" in result.stderr
    assert result.stdout.split() == ["4"]


def test_a_groups_server_with_tls_a_token_and_shared_names(gap, start, tmp_path):
    certificate, key = make_certificate(tmp_path)
    store = f"--data-dir={tmp_path / 'data'}"
    owner, reader = make_token("owner", store), make_token("reader", store)
    server = start(store, f"--tls-cert={certificate}", f"--tls-key={key}")
    (tmp_path / "token").write_text(owner)
    flags = ["--ca-cert", certificate, "--token-file", tmp_path / "token", "--session", "ours"]
    server.lines(*flags, "-e", "T := POI(5);; tau := MinimumGroupCongruence(T);;")
    settings = f"""
        SetUserPreference("invcong", "Server", "{server.address}");
        SetUserPreference("invcong", "Session", "ours");
        SetUserPreference("invcong", "Options", ["--ca-cert", "{certificate}"]);
    """
    refused = gap.run("-T", input=f'LoadPackage("invcong", false);; {settings} InvcongConnect();')
    assert "token" in refused.stderr
    gap.env["INVCONG_TOKEN"] = owner
    assert gap.lines(
        f"""{settings}{PAPER} InvcongBindName("rho", rho);
        Size(InvcongGetName("T")); NrEquivalenceClasses(InvcongGetName("tau"));"""
    ) == ["252", "1"]
    assert server.lines(*flags, "-e", "NrEquivalenceClasses(rho);") == ["57"]

    api = Api(server.address, owner, certificate, "ours")
    api.ShareSession(user="reader", role=pb.ROLE_READER)
    gap.env["INVCONG_TOKEN"] = reader
    assert gap.lines(f'{settings} Length(CongruencesOfSemigroup(InvcongGetName("T")));') == ["6"]


@in_both
def test_what_the_command_line_makes_of_a_permutation_group_opens(gap, start):
    server = start()
    script = """G := SymmetricGroup(4);; rho := SemigroupCongruence(G, [(), (1,2)(3,4)]);;
        Q := G / rho;; K := KernelOfSemigroupCongruence(rho);;
        T := TraceOfSemigroupCongruence(rho);; M := MinimalIdeal(SemigroupIdeal(G, (1,2)));;"""
    server.lines("--session", "groups", "-e", script)
    gap.env.update(INVCONG_SERVER=server.address, INVCONG_SESSION="groups")
    assert gap.lines(
        """NrEquivalenceClasses(InvcongGetName("rho"));
        List(["Q", "K", "M"], name -> Size(InvcongGetName(name))); InvcongGetName("T") = [[()]];
        S := Semigroup((1,2,3), (1,2));;
        K := KernelOfSemigroupCongruence(SemigroupCongruence(S, [(), (1,2,3)]));;
        Size(Group(GeneratorsOfSemigroup(K)));"""
    ) == ["6", "[ 6, 4, 24 ]", "true", "3"]


def test_a_long_loop_leaves_little_on_either_side(gap, start):
    server = start()
    gap.env["INVCONG_SERVER"] = server.address
    grown, sessions = gap.lines(
        """INVCONG.DefinitionsPerSession := 100;;
        Live := function() CollectGarbage(true); return GasmanStatistics().full.livekb; end;;
        Sweep := function(range)
          local n, x;
          for n in range do
            x := PartialPerm([1, 2], [2, n]);
            NrEquivalenceClasses(SemigroupCongruence(InverseSemigroup(x), [x, x ^ 2]));
          od;
        end;;
        Sweep([3 .. 200]); before := Live();; Sweep([201 .. 1200]); Live() - before;
        Length(INVCONG.Exchange(INVCONG.Link, "ListSessions", "")[2][1].sessions);"""
    )
    assert int(grown) < 200 and sessions == "1"
    assert list(Api(server.address).ListSessions().sessions) == []


@in_both
def test_a_saved_workspace_connects_anew(gap, tmp_path):
    gap.lines(f'{PAPER} SaveWorkspace("{tmp_path / "saved"}");;')
    gap.flags += ["-L", tmp_path / "saved"]
    assert gap.lines(RELATED) == ["true"]


def test_the_link_ignores_half_a_request_and_keeps_text_as_text(spawn):
    requests = [
        "#1 Start  ;",
        '#2 CreateSession name:"cut',
        '#3 CreateSession name:"\\042),Exec(\\134 \\303\\251" ;',
        "#4 CreateSession size:3 ;",
        "#5 Nothing  ;",
    ]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    link = spawn(CLIENT, "--gap-link", 1, 0, 1, text=True, **pipes)
    answers = (line for line in link.stdout if '"WAIT"' not in line)
    replies = []
    for request in requests:
        print(request, file=link.stdin, flush=True)
        replies += [next(answers)] if request.endswith(";") else []
    assert [reply.split(",")[:2] for reply in replies] == [
        ["[1", '"OK"'],
        ["[3", '"OK"'],
        ["[4", '"INVALID_ARGUMENT"'],
        ["[5", '"UNIMPLEMENTED"'],
    ]
    assert '"\\042),Exec(\\134 \\303\\251"' in replies[1]
