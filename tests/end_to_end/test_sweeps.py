"""Loops and functions on lists: against GAP itself, over the server's streams, and in sessions."""

import random
import signal
import subprocess

import pytest
from harness import CLIENT, PAPER, PATIENCE, lines, measures_memory, peak_bytes, run

EXPRESSIONS = """
-2^2; +4 - -5; 2 - 3 - 4; 2 * 3 mod 4; -7 mod 3; 7 mod -3; -7 mod -3; 12 / -4 * 2
(-1)^-3; (-1)^(10^30); 0^0; 0^(10^30); 1^-5; (1 + 2) * (3 + 4); (2) + (3); [1 -2, 3]
QuoInt(-7, 2); QuoInt(7, -2); Factorial(0); Factorial(30); Binomial(10^20, 3)
List([-4 .. 5], n -> List([-3 .. 6], k -> Binomial(n, k)))
not 1 = 2; not not true; true or 1 / 0 = 1; false and 1; true or false and false
not true or true; 1 in [1, 2] and not 3 in [1, 2]; fail = fail; fail = false; fail <> 0
[1, 2] < [1, 2, 0]; "b" >= "ab"; true < false; false < fail; 5 < true; [] <= [[]]; 3 > 3
List([]); List([3, 1]); List([[1], []], Length); List([1, 2], n -> List([1, 2], m -> 10 * n + m))
Filtered([1 .. 20], n -> n mod 7 = 0); Filtered([], n -> n); Number([4, 4]); Number([], n -> n)
Number([1, 4 .. 100], n -> n mod 2 = 0); ForAll([], n -> false); ForAny([], n -> true)
ForAll([1, 0], n -> 4 / n = 3); ForAny([1, 0], n -> 4 / n = 4); First([]); First([5, 6])
First([1 .. 9], n -> n > 9); First([9, 8 .. 1], n -> n mod 4 = 0); First([1 .. 10^15], n -> n > 3)
Sum([]); Sum([], 5); Sum([1 .. 100]); Sum([1, 2], n -> n^70); Sum([1, 2], n -> -n, 10); Sum([1], 2)
Product([]); Product([1 .. 25]); Product([2, 3], Factorial); Product([2], n -> n + 1, 5)
Set([]); Set([3, 1, 3, 7]); Set([-3 .. 3], n -> n^2); Set([fail, 2, false, true, [1], 10^30])
Set([[2], [1, 5], [2]]); Maximum(3, 9, 4); Minimum([4, -2]); Maximum([2 .. 9]); Maximum([1], [0, 5])
Minimum(["b", "a"]); Minimum([9, 7 .. 1]); Concatenation([]); Concatenation([[1], [], [5, 2]])
Concatenation([7], [2 .. 4], [true]); Concatenation("a", "", "bc"); Concatenation(["a", "b"])
Concatenation(); Concatenation("a", []); [1 .. 4]; [9, 6 .. 0]; [2 .. 2]; [2 .. 1]
({a, b} -> a - b)(5, 3); (a -> b -> a - b)(5)(3); ({} -> 4)(); (x -> x -> x)(1)(2); Size = Size
List(List([1, 2], n -> m -> n * m), f -> f(7)); (n -> n) = (n -> n); (Size -> Size(2))(n -> -n)
Product([PartialPerm([2, 3, 0]), PartialPerm([0, 1, 2])], PartialPerm([2, 1])) = PartialPerm([2, 1])
"""

STATEMENTS = [
    "t := 0;; for i in [1 .. 10] do if i mod 2 = 0 then continue; elif i > 7 then break;"
    ' else t := t + i; fi; od; Print(t, " ", i);',
    "for i in [1 .. 3] do for j in [1 .. 3] do if j > i then break; fi; Print(i, j); od; od;",
    "i := 5;; for i in [] do od; Print(i);",
    "l := [1, 2];; for i in l do l := [7]; Print(i); i := 0; od;",
    "even := n -> n = 0 or not even(n - 1);; Print(List([0 .. 5], even));",
    "for i in [1, 2] do f := n -> n + i; od; i := 10;; Print(f(1));",
    "3 + 4;; a := 2;; Print([last, last2]);",
]


def arithmetic(choose, depth):
    """Hardly any brackets, so that precedence decides."""
    if depth == 0:
        return choose.choice(["", "-"]) + str(choose.randrange(30)) + choose.choice(["", "", "^2"])
    a, b = (arithmetic(choose, choose.randrange(depth)) for _ in range(2))
    forms = ["{} + {}", "{} - {}", "{} * {}", "{} mod 7 - {}", "-(0 + {}) * {}"]
    return choose.choice(forms).format(a, b)


def condition(choose):
    relations = ["<", "<=", ">", ">=", "=", "<>"]
    parts = [
        choose.choice(["", "not "])
        + f"{arithmetic(choose, 1)} {choose.choice(relations)} {arithmetic(choose, 1)}"
        for _ in range(3)
    ]
    return f" {choose.choice(['and', 'or'])} ".join(parts[:2]) + f" and {parts[2]}"


def products(choose):
    x, y = (f"PartialPerm({choose.sample([0, 0, 1, 2, 3, 4, 5], 5)})" for _ in range(2))
    words = f"[{x}, {y}, {x} * {y}, {x} / {y}, {x}^{y}, {x}^0, {y}^{choose.randrange(-9, 9)}]"
    return f"(l -> List(l, a -> Number(l, b -> a < b)))({words})"


def test_the_meaning_is_that_of_gap(server):
    choose = random.Random(1)
    expressions = [text for line in EXPRESSIONS.strip().splitlines() for text in line.split("; ")]
    for _ in range(100):
        expressions += [arithmetic(choose, 4), condition(choose), products(choose)]
    statements = [f"Print({text});" for text in expressions] + STATEMENTS
    script = "".join(f'{text} Print("|\\n");\n' for text in statements)
    gap = run("-q", "-A", "-r", "-T", program="gap", input=script)
    assert gap.stderr == ""
    theirs = "".join(gap.stdout.replace("\\\n", "").split()).split("|")
    assert len(theirs) == len(statements) + 1
    ours = "".join("".join(server.lines(input=script)).split()).split("|")
    assert list(zip(statements, ours)) == list(zip(statements, theirs))


def test_sweeps_read_every_sort_of_stream_and_ask_within_it(start):
    answers = {
        "Number(S, s -> s * s = s)": "16",
        "Number(S, s -> [s, x] in rho)": "3",
        "Sum(EquivalenceClasses(rho), Size)": "209",
        "Set(EquivalenceClasses(rho), c -> Number(c, s -> s in c))": "[ 1, 3, 89 ]",
        "Number(KernelOfSemigroupCongruence(rho),"
        " k -> ForAny(Idempotents(S), e -> [k, e] in rho))": "102",
        "Sum(TraceOfSemigroupCongruence(rho), Size)": "16",
        "Set(CongruencesOfSemigroup(S), NrEquivalenceClasses)": (
            "[ 1, 2, 3, 7, 25, 41, 57, 121, 157, 193, 209 ]"
        ),
        "Number(LatticeOfCongruences(S), c -> IsSubrelation(c, rho))": "7",
        "First(SymmetricInverseMonoid(30), s -> s * s <> s) in SymmetricInverseMonoid(30)": "true",
    }
    script = PAPER + ";".join(answers)
    assert start("--workers=1").lines("-e", script) == list(answers.values())


def test_the_order_of_elements_is_warned_of_only_where_it_shows(server):
    assert server.lines("-e", "Number(Elements(POI(2)), s -> true);") == ["6"]
    assert "Elements keeps an order" in server.run("-e", "List(Elements(POI(2)));").stderr


def test_a_session_keeps_what_a_loop_left_and_no_function():
    result = run(
        "--session=s",
        "-e",
        "f := n -> n^2;; t := 0;; for i in [1 .. 10^5] do t := t + f(i); od; none := First([]);;",
    )
    assert (result.returncode, result.stdout) == (0, "")
    assert "'f' lasts only for this run" in result.stderr
    assert lines("sessions", "export", "s") == [
        "i := 100000;;",
        "none := First([]);;",
        "t := 333338333350000;;",
    ]
    assert lines("--session=s", "-e", "none;") == ["fail"]


def start_client(spawn, server, script):
    return spawn(CLIENT, "--server", server.address, "-e", script, stdout=subprocess.PIPE)


@pytest.mark.parametrize(
    "sweep",
    [
        "for i in [1 .. 10^17] do od",
        "Sum([1 .. 10^17])",
        "Number(SymmetricInverseMonoid(14), s -> s * s = s)",
        "f := n -> n = 0 or (f(n - 1) and f(n - 1));; f(60)",
    ],
)
def test_ctrl_c_stops(sweep, server, spawn):
    client = start_client(spawn, server, f'for n in [1] do Print("go\\n"); {sweep}; od;')
    assert client.stdout.readline() == b"go\n"
    client.send_signal(signal.SIGINT)
    assert client.wait(PATIENCE) == 130


@measures_memory
@pytest.mark.parametrize("stream", ["[1 .. 10^17]", "SymmetricInverseMonoid(12)"])
def test_memory_is_flat(stream, server, spawn):
    client = start_client(
        spawn,
        server,
        f"n := 0;; for s in {stream} do n := n + 1;"
        ' if n mod 300000 = 0 then Print(n, "\\n"); fi; od;',
    )
    peaks = []
    for step in range(1, 6):
        assert int(client.stdout.readline()) == 300000 * step
        peaks.append(peak_bytes(client.pid))
    assert peaks[-1] - peaks[0] < 8 << 20
