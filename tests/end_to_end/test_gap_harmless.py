"""Loading the GAP package does no harm: a program that worked without it gives the same answers."""

import json
import re
from concurrent.futures import ThreadPoolExecutor

import pytest
from gap_sessions import Gap, linked
from harness import ROOT, TESTS

GRID = TESTS / "gap_grid"
FAULTS = sorted((TESTS / "faults" / "gap").glob("*.g"))
LOAD_SEMIGROUPS = 'LoadPackage("semigroups", false);; libsemigroups.set_report(false);\n'
LOAD_PACKAGE = 'LoadPackage("invcong", false);;\n'

# The operations on which GAP, with Semigroups or without, is wrong for some subject. The grid holds
# the package's answers to brute force there, and the manual lists them with these words.
WRONG_WITH_SEMIGROUPS = {
    "minimal-after-lattice": "MinimalCongruencesOfSemigroup",
    "posets-match-the-list": "LatticeOfCongruences",
    "NrIdempotents": "NrIdempotents",
    "Clifford-after-pairs": "IsCliffordSemigroup",
    "units": "GroupOfUnits",
    "Rees-quotient": "SemigroupIdeal",
    "NonTrivialEquivalenceClasses": "NonTrivialEquivalenceClasses",
    "EquivalenceRelationCanonicalPartition": "EquivalenceRelationCanonicalPartition",
}
WRONG_WITHOUT = {
    "EquivalenceClasses": "EquivalenceClasses",
    "IsZeroSimpleSemigroup": "IsZeroSimpleSemigroup",
    "meet": "MeetSemigroupCongruences",
}

# Semigroups often learns that this semigroup of one element is inverse, and can then no longer
# print it in a form that GAP reads. The package does not tell it.
NOT_COMPARED = {("graph-vertex", "then-HasIsInverseSemigroup")}


@pytest.fixture
def gap(tmp_path):
    return Gap(linked(tmp_path / "root"), semigroups=True)


def read(*paths):
    return "".join(f'Read("{path}");\n' for path in paths)


def cells(gap, before, after=""):
    """The answer of each cell of the grid, which is None after an error."""
    files = read(*(GRID / name for name in ["grid.g", "subjects.g", "operations.g"]))
    script = f"""{LOAD_SEMIGROUPS if gap.semigroups else ""}{before}
        SetPrintFormattingStatus("*stdout*", false);; {files} GRID.Run(ReturnTrue); {after}
        Print("\\nfinished\\n");"""
    result = gap.run("-T", input=script)
    assert result.stdout.endswith("\nfinished\n"), result.stdout[-2000:]
    found = (json.loads(line) for line in re.findall(r"(?m)^cell (.*)$", result.stdout))
    return {tuple(name): answer for name, answer in found}


def untyped(answer):
    """The values of an answer, without their types and their order."""
    if isinstance(answer, dict):
        return untyped(answer["value"])
    return sorted(map(untyped, answer), key=str) if isinstance(answer, list) else answer


@pytest.mark.parametrize(
    "semigroups, wrong, least",
    [(True, WRONG_WITH_SEMIGROUPS, 20000), (False, WRONG_WITHOUT, 3000)],
    ids=["semigroups", "plain"],
)
def test_the_grid(tmp_path, semigroups, wrong, least):
    gap = Gap(linked(tmp_path / "root"), semigroups=semigroups)
    brute_force = f"""Print("\\ncell [[\\"calls\\"],", INVCONG.Link.number, "]\\n");
        SetUserPreference("invcong", "Enabled", false);
        {read(ROOT / "client/gap/tst/support.g", GRID / "truths.g")} GRID.RunTruths();"""
    # Membership in these semigroups would be left to Semigroups. In larger ones it is not.
    package = f"{LOAD_PACKAGE} INVCONG.PrefersGap := ReturnFalse;;"
    with ThreadPoolExecutor() as pool:
        runs = [pool.submit(cells, gap, ""), pool.submit(cells, gap, package, brute_force)]
    alone, ours = (run.result() for run in runs)
    worked = {name: answer for name, answer in alone.items() if answer is not None}
    assert len(worked) > least and ours["calls",] > least

    harmed, corrected = [], set()
    for (subject, operation, moment), theirs in worked.items():
        answer = ours.get((subject, operation, moment))
        truth = ours.get((subject, operation, "truth")) if moment in ("before", "after") else None
        if answer == theirs or (subject, moment) in NOT_COMPARED:
            continue
        first = subject, operation, "before"
        if moment.startswith("then-") and alone[first] != ours.get(first):
            continue  # GAP draws conclusions from its wrong answer, which is judged in that cell.
        if truth is not None and untyped(theirs) != untyped(truth) == untyped(answer):
            corrected.add(operation)
        else:
            harmed.append(f"{subject} {operation} {moment}:\n  GAP: {theirs}\n  ours: {answer}")
    assert not harmed, f"{len(harmed)} cells differ:\n" + "\n".join(harmed[:40])
    assert corrected == set(wrong)
    manual = (ROOT / "client/gap/doc/differences.xml").read_text().split('Label="wrong"')[1]
    assert [word for word in wrong.values() if f"<C>{word}</C>" not in manual] == []


def test_programs_that_the_package_once_broke(gap):
    """They share one GAP, as each makes its own semigroups."""
    printed = gap.lines("".join(f'Print("{path.stem}\\n");\n{read(path)}' for path in FAULTS))
    expected = [[path.stem, *path.with_suffix(".out").read_text().splitlines()] for path in FAULTS]
    assert len(FAULTS) >= 8 and printed == sum(expected, [])


def test_it_loads_without_a_word_and_is_valid(gap):
    script = 'ValidatePackageInfo(PackageInfo("invcong")[1]);'
    result = gap.run("--quitonbreak", input=f"{LOAD_PACKAGE}{script}\n")
    assert (result.stdout, result.stderr) == ("true\n", "")


@pytest.mark.parametrize("left", ["", "TraceOfSemigroupCongruence := C -> NewTrace(C);;"])
def test_it_loads_if_semigroups_renames_the_trace(gap, left):
    """The old name is then gone, or is a function that calls the new one."""
    script = f"""{LOAD_SEMIGROUPS} NewTrace := TraceOfSemigroupCongruence;;
        for name in ["", "Has", "Set"] do
          MakeReadWriteGlobal(Concatenation(name, "TraceOfSemigroupCongruence"));
          UnbindGlobal(Concatenation(name, "TraceOfSemigroupCongruence"));
        od; {left} {LOAD_PACKAGE}
        S := SymmetricInverseMonoid(12);;
        rho := SemigroupCongruence(S, [PartialPerm([1]), PartialPerm([])]);;
        Length(NewTrace(rho)); Length(TraceOfSemigroupCongruence(rho));"""
    result = gap.run("--quitonbreak", input=script)
    assert (result.stdout.split(), result.stderr) == ([str(2**12 - 12)] * 2, "")


def test_the_graph_with_one_vertex_has_the_zero_if_semigroups_gives_it_one(gap, start):
    """Semigroups 5.6.3 leaves it out. Its authors have since added it to the generators."""
    server = start()
    server.lines("--session=work", "-e", "G := GraphInverseSemigroup(Digraph([[]]));;")
    gap.env.update(INVCONG_SERVER=server.address, INVCONG_SESSION="work")
    assert gap.lines(
        """Ask := S -> [Size(S), NrDClasses(S), Length(CongruencesOfSemigroup(S)),
                        S!.InvcongRemote.info.size];;
        old := GraphInverseSemigroup(Digraph([[]]));; Ask(old);
        new := GraphInverseSemigroup(Digraph([[]]));;
        new!.GeneratorsOfMagma := [new.1, MultiplicativeZero(new)];;
        new!.GeneratorsOfInverseSemigroup := new!.GeneratorsOfMagma;; Ask(new);
        Ask(InvcongGetName("G"));"""
    ) == ['[ 1, 1, 1, "1" ]', '[ 2, 2, 2, "2" ]', '[ 2, 2, 2, "2" ]']
