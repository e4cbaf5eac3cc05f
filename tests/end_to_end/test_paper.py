"""The worked examples of Elliott, Levine and Mitchell, from which the elements here are taken."""

from harness import PAPER, ROOT, lines

# The two tables of representatives in Section 5: for the coset of f, and for that of (1)(2 3).
TABLES = """
(1)(2)(3)      [1 2 3 4]      [2 4](1 3)     [3 2 1 4]
[4 3 2 1]      (2)(3)(4)      [2 3 4 1]      [3 1](2 4)
[4 2](1 3)     [1 4 3 2]      (1)(3)(4)      [3 4 1 2]
[4 1 2 3]      [1 3](2 4)     [2 1 4 3]      (1)(2)(4)

(1)(2 3)       [1 2 4](3)     [2 1 3 4]      [3 1 4](2)
[4 2 1](3)     (2)(3 4)       [2 3 1](4)     [3 2 4 1]
[4 3 1 2]      [1 3 2](4)     (1 4)(3)       [3 4 2](1)
[4 1 3](2)     [1 4 2 3]      [2 4 3](1)     (1 2)(4)
"""


def ask(*statements):
    return lines("-e", PAPER + "".join(f"{statement};" for statement in statements))


def test_the_example_script():
    output = lines(ROOT / "examples" / "paper.g")
    assert output[:2] == ["209", "57"]
    assert sorted(output[2:]) == ["[1,2,4](3)", "[1,3,4](2)", "[1,4](2,3)"]


def test_the_trace_has_one_class_that_is_not_a_singleton():
    pairs = [
        "(1), (2)",
        "(1), (3)",
        "(2), (3)",
        "(1)(2), (2)(3)",
        "(1)(2), (1)(3)",
        "(2)(3), (1)(3)",
    ]
    assert ask(*(f"[{pair}] in TraceOfSemigroupCongruence(rho)" for pair in pairs)) == ["true"] * 6
    sizes = ask(*(f"Size(TraceOfSemigroupCongruence(rho)[{i}])" for i in range(1, 7)))
    assert sorted(map(int, sizes)) == [1, 1, 1, 1, 1, 11]


def test_the_quotient_has_three_d_classes_with_groups_s4_c2_and_1():
    rows = [line.split()[:5] for line in ask("DClasses(S / rho)")[1:]]
    assert rows == [
        ["4", "1", "24", "1", "24"],
        ["3", "4", "6", "3", "32"],
        ["0", "1", "1", "1", "1"],
    ]
    assert ask("[(1)(2)(3), (1 3 2)] in rho", "[(1)(2)(3), (1)(2 3)] in rho") == ["true", "false"]


def test_the_tables_are_our_representatives_of_rank_three_up_to_the_congruence():
    entries = [
        entry.strip() for line in TABLES.splitlines() for entry in line.split("  ") if entry.strip()
    ]
    ours = ask("ClassRepresentatives(rho)")
    theirs = ask(*(f"Representative(EquivalenceClassOfElement(rho, {entry}))" for entry in entries))
    assert len(set(ours)) == 57 and len(set(theirs)) == len(entries) == 32
    assert set(theirs) == set(ours[24:56])
    assert set(ask(*(f"[{a}, {b}] in rho" for a, b in zip(entries, theirs)))) == {"true"}


def test_the_tables_are_the_products_that_the_paper_says():
    paths = ["(1)(2)(3)(4)", "(1 2 3 4)", "(1 3)(2 4)", "(1 4 3 2)"]
    products = [
        f"{left}^-1 * {middle} * {right}"
        for middle in ["(1)(2)(3)", "(1)(2 3)"]
        for left in paths
        for right in paths
    ]
    entries = [
        entry.strip() for line in TABLES.splitlines() for entry in line.split("  ") if entry.strip()
    ]
    assert ask(*products) == ask(*entries)


def test_the_maximum_idempotent_separating_congruence_is_trivial():
    assert ask(
        "mu := MaximumIdempotentSeparatingCongruence(S);",
        "mu = TrivialCongruence(S)",
        "KernelOfSemigroupCongruence(mu) = Idempotents(S)",
    ) == ["true", "true"]
