"""Lattices of groups that are too large to sweep, and the GAP that the server runs for them."""

import os
import pathlib
import shutil
import sys

import pytest
from harness import PATIENCE, TESTS, Code, failure, pb, perm, wait_until

GAP = shutil.which("gap")
WORKLOADS = sorted((TESTS / "workloads" / "shapes").glob("normal-*.g"))


def cycles(degree, *parts):
    images = list(range(1, degree + 1))
    for part in map(list, parts):
        for point, image in zip(part, part[1:] + part[:1]):
            images[point - 1] = image
    return images


def signed(n):
    """Generators of the signed permutations, where n + i stands for -i."""
    return [
        cycles(2 * n, range(1, n + 1), range(n + 1, 2 * n + 1)),
        cycles(2 * n, [1, 2], [n + 1, n + 2]),
        cycles(2 * n, [1, n + 1]),
    ]


def define(api, generators, name="G"):
    api.DefineSemigroup(name=name, definition={"generators": map(perm, generators)})
    return api


def members(stream):
    return [member for batch in stream for member in batch.congruences]


def is_running(pid):
    try:
        return pathlib.Path(f"/proc/{pid}/stat").read_text().split()[2] != "Z"
    except OSError:
        return False


@pytest.fixture
def stand_in(tmp_path, monkeypatch):
    """stand_in(command) makes that the `gap` of servers, and gives the ids of its runs so far."""

    def install(command, first=""):
        runs = tmp_path / "runs"
        runs.touch()
        (tmp_path / "bin").mkdir()
        (tmp_path / "bin" / "gap").write_text(f"#!/bin/sh\n{first}\necho $$ >>{runs}\n{command}\n")
        (tmp_path / "bin" / "gap").chmod(0o755)
        monkeypatch.setenv("PATH", f"{tmp_path / 'bin'}:{os.environ['PATH']}")
        return lambda: list(map(int, runs.read_text().split()))

    return install


@pytest.mark.parametrize("script", WORKLOADS, ids=lambda script: script.stem)
def test_a_workload_gives_its_answers(server, script):
    assert server.lines(script) == script.with_suffix(".out").read_text().splitlines()


def test_gap_runs_once_for_equal_groups_and_reads_nothing_of_the_user(start, stand_in, tmp_path):
    for name in [".gap/gaprc", ".gap/gap.ini", ".gaprc", "gap/workspace", "gap/lib/init.g"]:
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text('Error("the settings of the user");\n')
    runs = stand_in(f'exec {GAP} "$@"')
    api = define(start().api(), signed(8))
    lattice = members(api.ListCongruences(semigroup="G"))
    assert len(lattice) == 9
    assert [m.num_classes for m in members(api.ListCongruences(semigroup="G", minimal=True))] == [
        "5160960"
    ]
    # All but the trivial subgroup and the whole, whose abelian quotient is not cyclic.
    principal = members(api.ListPrincipalCongruences(semigroup="G"))
    assert [m.num_classes for m in principal] == [m.num_classes for m in lattice[1:-1]]
    assert define(api, signed(8)[::-1]).CountCongruences(semigroup="G").count == 9
    # Two D-classes with that group, of which one maps onto the other: the pairs M <= N, and 9 more.
    above = [g + [17] for g in signed(8)] + [cycles(16) + [0]]
    under = [{i + 1} for i in range(9)]
    for i, member in enumerate(lattice):
        for cover in member.covered_by:
            under[cover - 1] |= under[i]
    assert define(api, above).CountCongruences(semigroup="G").count == 9 + sum(map(len, under))
    assert len(runs()) == 1
    # Another group of the same degree and order.
    swap = cycles(16, [1, 2])
    conjugate = [[swap[g[point - 1] - 1] for point in swap] for g in signed(8)]
    assert define(api, conjugate).CountCongruences(semigroup="G").count == 9
    assert len(runs()) == 2


def num_congruences_of_signed_partial_perms(n):
    """One collapses the ranks below k, and has any normal subgroup at k. Above k it has groups of
    signs alone, each of which restricts into the one below."""

    def above(rank, has_minus, has_all):
        if rank == n:
            return 1
        count = above(rank + 1, False, False) + has_minus * above(rank + 1, True, False)
        if has_all and rank > 1:
            count += above(rank + 1, rank % 2 == 1, False)  # The even changes of sign.
        return count + has_all * above(rank + 1, True, True)

    count = 1
    for k in range(1, n + 1):
        # The normal subgroups, those that hold -1, and those that hold all changes of sign.
        few = {1: (2, 1, 1), 2: (6, 5, 2), 4: (11, 10, 4)}
        normal, minus, signs = few.get(k, (9, 4 if k % 2 else 8, 3))
        count += (normal - minus) * above(k, False, False) + signs * above(k, True, True)
        count += (minus - signs) * above(k, True, False)
    return count


def test_signed_partial_permutations(server):
    lose_one = [0 if point in (8, 16) else point for point in range(1, 17)]
    api = define(server.api(), signed(8) + [lose_one])
    lattice = members(api.ListCongruences(semigroup="G"))
    assert len(lattice) == num_congruences_of_signed_partial_perms(8)
    for member in lattice[:: len(lattice) // 8]:
        definition = {"semigroup": "G", "pairs": member.generating_pairs}
        assert api.DefineCongruence(definition=definition).congruence.num_classes == (
            member.num_classes
        )
    assert api.CountCongruences(semigroup="G", minimal=True).count == len(lattice[0].covered_by)
    principal = members(api.ListPrincipalCongruences(semigroup="G"))
    assert {m.num_classes for m in principal} >= {
        m.num_classes for m in lattice if len(m.generating_pairs) == 1
    }


def test_simplicity(server):
    [mathieu] = [script for script in WORKLOADS if script.stem == "normal-m24"]
    question = mathieu.read_text().split(";;")[0] + ";; IsCongruenceFreeSemigroup(G);"
    assert server.lines("-e", question) == ["true"]
    # The even part of the signed permutations is perfect, and each generator has it as closure.
    a, b = cycles(18, range(1, 10), range(10, 19)), cycles(18, [1, 11, 3], [10, 2, 12])
    api = define(server.api(), [a, b])
    assert api.DescribeSemigroup(semigroup="G").semigroup.size == str(2**8 * 181440)
    assert not api.TestProperty(subject="G", property=pb.PROPERTY_CONGRUENCE_FREE).holds


def test_too_many_normal_subgroups_meet_the_limit_of_a_lattice(start, stand_in):
    runs = stand_in("exit 1")
    api = define(start().api(), [cycles(60, [i, i + 1]) for i in range(1, 60, 2)])
    for call, fields in [
        (api.CountCongruences, {}),
        (api.CountCongruences, {"minimal": True}),
        (api.ListPrincipalCongruences, {}),
    ]:
        code, message = failure(call, semigroup="G", **fields)
        assert code == Code.RESOURCE_EXHAUSTED and "more than 100000" in message
    assert runs() == []


def test_without_gap_the_refusal_says_what_to_install(start, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    api = define(start().api(), signed(8))
    code, message = failure(api.CountCongruences, semigroup="G")
    assert code == Code.RESOURCE_EXHAUSTED
    assert "order 10321920 on 16 points" in message and "gap-core" in message
    assert define(api, signed(5)).CountCongruences(semigroup="G").count == 9


@pytest.mark.parametrize(
    "command, reason",
    [
        ("echo broken >&2; exit 3", "status 3: 'broken"),
        ("echo Syntax error", "'Syntax'"),
        ("echo 1 10321920 1 1 2 3", "an early end"),
        ("echo 1 10321920 1 1 1", "it has '1'"),
        ("echo 0", "does not start at the group"),
    ],
)
def test_a_wrong_answer_is_an_error(start, stand_in, command, reason):
    stand_in(command)
    code, message = failure(define(start().api(), signed(8)).CountCongruences, semigroup="G")
    assert code == Code.INTERNAL and reason in message


@pytest.mark.parametrize("end", ["cancel", "time limit", "kill the server"])
def test_gap_ends_with_its_job(start, stand_in, end):
    runs = stand_in(f"exec sleep {2 * PATIENCE}", first="cat >/dev/null")
    server = start(*["--job-seconds=2"] * (end == "time limit"))
    call = define(server.api(), signed(8)).CountCongruences(semigroup="G", future=True)
    [pid] = wait_until(runs)
    if end == "cancel":
        call.cancel()
    elif end == "kill the server":
        server.kill()
    else:
        assert call.exception().code() == Code.DEADLINE_EXCEEDED
    wait_until(lambda: not is_running(pid))


def test_the_memory_of_gap_counts(start, stand_in):
    hog = f"import time; held = b'x' * (400 << 20); time.sleep({2 * PATIENCE})"
    runs = stand_in(f'exec {sys.executable} -c "{hog}"')
    api = define(start("--memory-limit=256MiB").api(), signed(8))
    code, message = failure(api.CountCongruences, semigroup="G")
    assert code == Code.RESOURCE_EXHAUSTED and "out of memory" in message and "GAP" in message
    assert [is_running(pid) for pid in runs()] == [False]


def test_a_limit_that_gap_does_not_fit_in_names_gap_and_no_other_work(start):
    api = define(start("--memory-limit=100MiB").api(), signed(8))
    code, message = failure(api.CountCongruences, semigroup="G")
    assert code == Code.RESOURCE_EXHAUSTED and "GAP" in message and "other work" not in message


def test_gap_loads_no_saved_workspace(start, stand_in, tmp_path):
    # Debian's script adds this option if the machine has a workspace.
    (tmp_path / "workspace").write_text("spoilt")
    stand_in(f'exec {GAP} -L {tmp_path / "workspace"} "$@"')
    assert define(start().api(), signed(8)).CountCongruences(semigroup="G").count == 9
