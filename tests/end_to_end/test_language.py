"""The command line and the script language."""

import gzip
import json
import pathlib
import subprocess
import xml.etree.ElementTree as xml

import pytest
from harness import (
    CLIENT,
    PAPER,
    PATIENCE,
    TESTS,
    children,
    lines,
    measures_memory,
    peak_bytes,
    run,
)

VALUES = {
    "PartialPerm([3, 1], [4, 2])": "[1,2][3,4]",
    "PartialPerm([0, 3, 2])": "(2,3)",
    "PartialPerm([1, 3 .. 7], [2 .. 5])": "[1,2][7,5,4](3)",
    "EmptyPartialPerm() = <empty partial perm>": "true",
    "<identity partial perm on [ 2 .. 4 ]> = (2)(3)(4)": "true",
    "[1 2] * [2,3]": "[1,3]",
    "[1,2]^-1": "[2,1]",
    "[1,2][3,4] = PartialPerm([2, 0, 4])": "true",
    "[5,6,7][2]": "6",
    "(2147483647 1)^3": "(1,2147483647)",
    "(1 2 3)^(2)": "(1,3,2)",
    "x^(1 2 3 4)": "[2,3,1](4)",
    "x^{-1} * x <> x * x⁻¹": "true",
    "S.3": "[4,3,2,1]",
    "2^100": "1267650600228229401496703205376",
    "[x in S, (5) in S, x in Idempotents(S), Random(S) in S]": "[ true, false, false, true ]",
    "[[1,2], [2,1]] in rho": "true",
    "Length(Elements(S, 10, 205))": "4",
    "AsList(S)[209]": "<empty partial perm>",
    "Elements(Elements(S, 10, 5), 3, 1) = Elements(S, 3, 6)": "true",
    "Size(S / rho)": "57",
    "S = SymmetricInverseMonoid(4)": "true",
    "InverseMonoid([1 2 3]) = InverseSemigroup([1 2 3])": "false",
    "Size(InverseMonoid([[1,2], [2,3]]))": "11",
    "EquivalenceClassOfElement(rho, x) = EquivalenceClassOfElement(rho, [1 4](2 3))": "true",
    "Size(InverseSemigroup(KernelOfSemigroupCongruence(rho)))": "102",
    "rho = CongruencesOfSemigroup(S)[5]": "true",
    "rho in CongruencesOfSemigroup(S)": "true",
    "[IsReesCongruence(rho), IsFundamental(S), IsCliffordSemigroup(S)]": "[ false, true, false ]",
    "[IsEUnitaryInverseSemigroup(S), IsCongruenceFreeSemigroup(Group((1,2,3)))]": "[ false, true ]",
    "Size(SemigroupIdeal(S, (1)(2)))": "89",
    "NrEquivalenceClasses(ReesCongruenceOfSemigroupIdeal(SemigroupIdeal(S, [(1)(2)])))": "121",
    "InverseSemigroupCongruenceByKernelTrace(S, InverseSemigroup(KernelOfSemigroupCongruence(rho)),"
    " Elements(TraceOfSemigroupCongruence(rho))) = rho": "true",
    "InverseSemigroupCongruenceByKernelTrace(S, KernelOfSemigroupCongruence(rho),"
    " TraceOfSemigroupCongruence(rho)) = rho": "true",
    "SemigroupCongruence(S, GeneratingPairsOfSemigroupCongruence("
    "MeetSemigroupCongruences(rho, rho))) = rho": "true",
    "Size(Group((1,2), (1,2,3,4,5)))": "120",
    "Group((1,2), (2,3)).1 * (2,3)": "(1,3,2)",
    "Transformation([2, 1, 3])^2": "IdentityTransformation",
    "Semigroup(Transformation([2, 3, 3]), Transformation([3, 1, 3])).1^-1": (
        "Transformation( [ 3, 1, 3 ] )"
    ),
    "Matrix(GF(4), [[Z(4)^2, 0*Z(2)], [Z(2), Z(2^2)]])^-1": (
        "Matrix(GF(4), [ [ Z(2^2), 0*Z(2) ], [ Z(2)^0, Z(2^2)^2 ] ])"
    ),
    "SemigroupByMultiplicationTable([[0, 1], [1, 0]]).2^2": "m1",
    "Length(CongruencesOfSemigroup(SymmetricInverseMonoid(14)))": "41",
}

ERRORS = {
    "PartialPerm([1, 2], [3, 3])": (
        "1:1: PartialPerm: the map is not injective: 1 and 2 both go to 3"
    ),
    "PartialPerm([1, 2], [3])": "must have equal length, but have lengths 2 and 1",
    "PartialPerm([2^31], [1])": "2147483648, which is not a point",
    "(1 2)(2 3)": "1:6: the point 2 appears twice",
    "[1,2,1] in S": "read as a chain: the point 1 appears twice",
    "SemigroupCongruence(S, [x, x], [x, (5)])": (
        "the second element of pair 2: <identity partial perm on [ 5 ]> is not in the semigroup"
    ),
    "SemigroupCongruence(S, x, x)": "argument 2 must be a pair",
    "EquivalenceClassOfElement(rho, [1 5])": "[1,5] is not in the semigroup",
    "InverseSemigroup([])": "no generators",
    "Size(rh0)": "1:6: unknown name 'rh0'; did you mean rho?",
    "NrEquivalenceClass(rho)": "did you mean NrEquivalenceClasses?",
    "IsRegularSemigroup(S)": "programs use the gRPC API",
    "while true do Size(S); od": "1:1: 'while' is a feature of GAP",
    "Size(S, S)": "it takes (set), but was given 2 arguments",
    "NrEquivalenceClasses(S)": "argument 1 must be a congruence, but is a semigroup",
    "Size(S;": "1:7: syntax error: expected ',' or ')', but found ';'",
    "S.4": "there is no generator 4: the semigroup has 3",
    "Elements(S)[210]": "there is no entry 210: the length is 209",
    "[1 .. 10^9]": "a list may have 30000000 entries",
    "2^(10^9)": "an integer may have 100000 digits",
    "JoinSemigroupCongruences(rho, TrivialCongruence(POI(3)))": "on different semigroups",
    "IsSubrelation(rho, TrivialCongruence(POI(3)))": "on different semigroups",
    "POI(3) / rho": "on a different semigroup",
    "InverseSemigroupCongruenceByKernelTrace(S, S, TraceOfSemigroupCongruence(rho))": "CP2 fails",
    "Semigroup([1 2])": "not inverse: [1,2] has no inverse in it",
    "Semigroup(Transformation([1, 1]), Transformation([2, 2]))": "do not commute",
    "InverseSemigroup(x, Transformation([1, 1]))": "mixed kinds",
    "Semigroup(Bipartition([[1, -2], [2], [-1]]))": "has no inverse in it",
    "Transformation([1, 1])^-1": "is not invertible",
    "Matrix(GF(4), [[2]])": "must be an element of GF(4)",
    "SemigroupByMultiplicationTable([[2, 1], [1, 1]])": "not associative",
    "SemigroupByMultiplicationTable([[1, 2], [2]])": "must be square",
    "DotString(WordGraph(SymmetricInverseMonoid(12)))": "too large to read, with 4096 idempotents",
    'Draw(S, "picture.jpg")': "must end in .svg, .pdf, .png or .dot",
    'ReadGenerators("missing.txt")': "cannot open 'missing.txt'",
    "Length(CongruencesOfSemigroup(InverseSemigroup((1 2 3 4 5 6 7 8 9), (1)(2)(3)(4)(5)(6)(7)(8),"
    " (1)(2)(3)(4)(5)(6)(7)(8)(9)(10))))": "more than 100000 congruences",
}


@pytest.mark.parametrize("expression", VALUES)
def test_value(expression, server):
    assert server.lines("-e", PAPER, "-e", expression) == [VALUES[expression]]


@pytest.mark.parametrize("expression", ERRORS)
def test_error(expression, server):
    result = server.run("-e", PAPER, "-e", expression)
    assert (result.returncode, result.stdout) == (1, "")
    assert ERRORS[expression] in result.stderr.splitlines()[0]


def test_the_first_error_ends_a_script_and_is_shown_in_its_line():
    pathlib.Path("s.g").write_text("1;\n# é\nx := (1 2);  y := [x, ×];\n2;\n")
    result = run("s.g")
    assert (result.returncode, result.stdout) == (1, "1\n(1,2)\n")
    assert result.stderr == (
        "s.g:3:23: syntax error: expected a value, but found '*'\n"
        "  x := (1 2);  y := [x, ×];\n"
        "                        ^\n"
    )


def test_scripts_run_in_order_and_quit_ends_them():
    pathlib.Path("a.g").write_text("1;")
    pathlib.Path("b.g").write_text("4; quit; 5;")
    assert lines("a.g", "-e", "[2,3]", "-", "b.g", "-e", "6", input="3") == [
        "1",
        "[ 2, 3 ]",
        "3",
        "4",
    ]


@pytest.mark.parametrize(
    "arguments",
    [
        ["--nonsense"],
        ["-e"],
        ["sessions"],
        ["jobs", "list"],
        ["--detach", "-e", "1"],
        ["--session", "a\nb", "-e", "1"],
    ],
)
def test_a_wrong_command_line_exits_with_2(arguments):
    assert run(*arguments).returncode == 2


def test_a_missing_file_and_a_missing_server_are_named(start):
    assert "cannot open 'nothing.g'" in run("nothing.g").stderr
    gone = start()
    gone.stop()
    result = gone.run("-e", "1")
    assert result.returncode == 1 and f"cannot reach the server at {gone.address}" in result.stderr


def test_json_has_one_value_a_line_and_rounds_nothing():
    output = lines(
        "--json",
        "-e",
        PAPER + "S; 2^53; Size(S) = 209; [x]; DClasses(S / rho); BooleanMat([[1]]);"
        'KernelOfSemigroupCongruence(rho); Elements(S, 1, 208); "a\\"b";',
    )
    values = [json.loads(line) for line in output]
    assert values[:4] == [
        {"type": "semigroup", "size": 209, "idempotents": 16, "d_classes": 5},
        "9007199254740992",
        True,
        [{"partial_perm": {"domain": [1, 2, 3], "images": [2, 4, 3]}}],
    ]
    assert [row["size"] for row in values[4:7]] == [24, 32, 1]
    assert values[7:] == [
        {"boolean_matrix": {"rows": [{"entries": [1]}]}},
        {"type": "kernel", "size": 102},
        {"partial_perm": {"domain": [], "images": []}},
        'a"b',
    ]


@pytest.mark.parametrize(
    "semigroup",
    [
        "SymmetricInverseMonoid(4)",
        "DualSymmetricInverseMonoid(3)",
        "Group((1,2,3), (7,9), (1,2))",
        "Monoid(Transformation([2, 3, 3]), Transformation([3, 1, 3]))",
        "Semigroup(Matrix(GF(9), [[0, Z(9)], [0, 0]]), Matrix(GF(9), [[0, 0], [1, 0]]))",
        "Semigroup(BooleanMat([[0, 1], [0, 0]]), BooleanMat([[0, 0], [1, 0]]))",
        "SemigroupByMultiplicationTable([[1, 2], [2, 1]])",
    ],
)
def test_what_is_printed_reads_back(semigroup, server):
    printed = server.lines("-e", f"Elements({semigroup})")
    checks = "".join(f"{text} = L[{i + 1}]; {text} in S;" for i, text in enumerate(printed))
    result = server.run("-e", f"S := {semigroup};; L := Elements(S);; {checks}")
    assert (result.returncode, result.stdout) == (0, "true\n" * 2 * len(printed))


def test_every_function_has_help_whose_example_runs(server):
    pathlib.Path("generators.txt").write_text("p1221\n")
    names = [
        name for line in server.lines("-e", "?") if line.startswith("  ") for name in line.split()
    ]
    assert len(names) > 60
    examples = [
        line.split("Example: ")[1]
        for line in server.lines("-e", " ".join(f"?{name}" for name in names))
        if "Example: " in line
    ]
    assert len(examples) == len(names)
    assert all(name in example for name, example in zip(names, examples))
    server.lines("-e", PAPER + "".join(examples))


@pytest.mark.parametrize(
    "name, make, sizes",
    [
        ("partial-perms.lines", "InverseSemigroup", ["209", "30"]),
        ("partial-perms.pickle", "InverseSemigroup", ["209", "30"]),
        ("block-bijections.lines", "InverseSemigroup", ["6721"]),
        ("transformations.lines", "Semigroup", ["209"]),
    ],
)
def test_generator_files_plain_and_gzipped(name, make, sizes, server):
    path = TESTS / "generator-files" / name
    pathlib.Path("packed.gz").write_bytes(gzip.compress(path.read_bytes()))
    for file in [path, "packed.gz"]:
        script = "".join(
            f'Size({make}(ReadGenerators("{file}")[{i + 1}]));' for i in range(len(sizes))
        )
        assert server.lines("-e", script) == sizes


def test_a_pickle_that_refers_back_to_its_lists(server):
    assert server.lines("-e", f'ReadGenerators("{TESTS}/generator-files/repeats.pickle")') == [
        "[ [ (1,2,3), <identity partial perm on [ 1, 2, 3 ]>, (1,2,3), <identity partial perm on "
        "[ 1, 2, 3 ]>, [5,4,3,2,1] ], [ Transformation( [ 2, 1, 1 ] ) ] ]"
    ]


def test_a_table_from_a_file(server):
    pathlib.Path("table.csv").write_text(
        "*;e;a;z\r\n\r\ne;e;a;z\r\na;a;e;z\r\nz;z;z;z\r\n", "utf-16"
    )
    assert server.lines(
        "-e", 'T := SemigroupByMultiplicationTable("table.csv");; T.2 * T.2; NrIdempotents(T)'
    ) == ["m1", "2"]


def svg_texts(path):
    return [node.text for node in xml.parse(path).iter("{http://www.w3.org/2000/svg}text")]


def test_pictures_show_what_they_should(server):
    def count(subject, text):
        return "\n".join(server.lines("-e", PAPER + f"DotString({subject})")).count(text)

    assert (count("WordGraph(S)", "->"), count("WordGraph(S)", "0.22")) == (48, 0)
    assert (count("WordGraph(rho)", "->"), count("WordGraph(rho)", "0.22")) == (48, 11)
    assert (count("WordGraph(S / rho)", "->"), count("WordGraph(S / rho)", "and 10 more")) == (
        18,
        1,
    )
    assert (count("DClasses(S)", "->"), count("DClasses(S)", "group S4")) == (4, 1)
    assert (
        count("LatticeOfCongruences(S)", "->"),
        count("LatticeOfCongruences(S)", r"#5\n57 classes"),
    ) == (10, 1)


def test_pictures_are_written_and_a_title_stays_text(server):
    title = '"]; evil [image="x"] \\N &lt; <b>'
    quoted = title.replace("\\", "\\\\").replace('"', '\\"')
    server.lines(
        "-e",
        PAPER + "".join(f'Draw(S, "p.{ending}", "{quoted}");' for ending in ["svg", "pdf", "png"]),
    )
    assert title in svg_texts("p.svg") and "group S3" in svg_texts("p.svg")
    assert pathlib.Path("p.pdf").read_bytes().startswith(b"%PDF")
    assert pathlib.Path("p.png").read_bytes().startswith(b"\x89PNG")


@measures_memory
def test_a_million_elements_stream_in_flat_memory_and_a_closed_pipe_ends_both_sides(spawn):
    client = spawn(
        CLIENT,
        TESTS / "workloads" / "symmetric-18.g",
        "-e",
        "Elements(KernelOfSemigroupCongruence(rho))",
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
    )
    seen = set()

    def read(count):
        seen.update(hash(client.stdout.readline()) for _ in range(count))
        return peak_bytes(client.pid), peak_bytes(children(client.pid)[0])

    early, late = read(200_004), read(2_800_000)
    assert len(seen) == 3_000_004
    # The lines in between take 140 MB.
    assert all(after - before < 24 << 20 for before, after in zip(early, late))
    [private_server] = children(client.pid)
    client.stdout.close()
    assert (client.wait(PATIENCE), client.stderr.read()) == (141, b"")
    assert not pathlib.Path(f"/proc/{private_server}").exists()


def test_the_client_does_not_link_the_core():
    symbols = lines("-C", CLIENT, program="nm")
    assert any("invcong::Parser" in symbol for symbol in symbols)
    assert not any("invcong::PermGroup" in symbol for symbol in symbols)
