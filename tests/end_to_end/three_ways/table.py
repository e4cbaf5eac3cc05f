"""The table of questions. Each row says one thing in three languages, and by brute force.

A row has a pattern for its arguments, with one letter for each:

  U  a semigroup                            c  a congruence on the last U, or else on any semigroup
  V  a subsemigroup of the last semigroup   d  a congruence on a semigroup that equals that of c
  x  a member of the last semigroup         A  any set of elements
  e  an idempotent of it                    B  a set that often equals or contains A
  y  any element of the subject

GAP's text is the command line's, unless the row has its own. A list in an answer has no order.
"""

import dataclasses
from typing import Callable


class Cannot(str):
    """In place of a text: why a client cannot ask this."""


@dataclasses.dataclass
class Row:
    pattern: str
    cli: str
    python: str
    brute_force: Callable
    gap: str = ""

    def text(self, way):
        return getattr(self, way) or self.cli


# What the rows use to give elements as their numbers, and what GAP needs to know of a semigroup.
PRELUDES = {
    "cli": """
        Place := y -> First([1 .. Length(elts)], i -> elts[i] = y);;
        Places := set -> List(set, Place);;
        Classes := c -> List(EquivalenceClasses(c), Places);;
    """,
    "gap": """
        elts := [];;
        Place := y -> First([1 .. Length(elts)], i -> y <> fail and elts[i] = y);;
        Places := set -> List(AsList(set), Place);;
        Classes := c -> List(EquivalenceClasses(c), Places);;
        Known := function(S) IsInverseSemigroup(S); return S; end;;
        # In Semigroups, classes of different congruences are never `=`.
        Equal := function(A, B)
          if IsEquivalenceClass(A) and IsEquivalenceClass(B) then
            return IsSubset(A, B) and IsSubset(B, A);
          fi;
          return A = B;
        end;;
    """,
    "python": """
def place(y): return None if y is None else elts.index(y) + 1
def places(members): return [place(y) for y in members]
def classes(c): return [places(members) for members in c.classes]
    """,
}

# Rows that make the arguments of others.

SEMIGROUPS = [
    Row("Ux", "SemigroupIdeal({0}, {1})", "{0}.ideal({1})", lambda U, x: U.ideal(x)),
    Row("U", "MinimalIdeal({0})", "{0}.minimal_ideal()", lambda U: U.minimal_ideal()),
    Row("c", "KernelOfSemigroupCongruence({0})", "{0}.kernel", lambda c: c.kernel()),
    Row(
        "U",
        "IdempotentGeneratedSubsemigroup({0})",
        "{0}.semilattice()",
        lambda U: U.part(U.idempotents),
    ),
]


def greens_class(letter):
    return Row(
        "Ux",
        f"Greens{letter}ClassOfElement({{0}}, {{1}})",
        f"{{0}}.{letter.lower()}_class({{1}})",
        lambda U, x: next(members for members in U.greens(letter) if x in members),
        # GAP's own `=` does not compare a Green's class by its members.
        f"Set(AsList(Greens{letter}ClassOfElement({{0}}, {{1}})))",
    )


OTHER_SETS = [
    # In GAP only a sorted list can equal a set.
    Row(
        "U", "Idempotents({0})", "{0}.idempotents", lambda U: U.idempotents, "Set(Idempotents({0}))"
    ),
    Row(
        "cx", "EquivalenceClassOfElement({0}, {1})", "{0}.class_of({1})", lambda c, x: c.class_of[x]
    ),
    Row(
        "ce",
        "TraceClassOfElement({0}, {1})",
        "{0}.trace_class_of({1})",
        lambda c, e: c.trace().class_of[e],
        "Set(First(TraceOfSemigroupCongruence({0}), class -> {1} in class))",
    ),
    *map(greens_class, "DRLH"),
]

BY_PAIRS = Row(
    "Uxx",
    "SemigroupCongruence({0}, [[{1}, {2}]])",
    "{0}.congruence([({1}, {2})])",
    lambda U, x, y: U.congruence([(x, y)]),
)

CONGRUENCES = [
    *[BY_PAIRS] * 6,
    Row("U", "TrivialCongruence({0})", "{0}.trivial_congruence()", lambda U: U.congruence([])),
    Row(
        "U",
        "UniversalSemigroupCongruence({0})",
        "{0}.universal_congruence()",
        lambda U: U.collapsing(U),
    ),
    Row(
        "Ux",
        "ReesCongruenceOfSemigroupIdeal(SemigroupIdeal({0}, {1}))",
        "{0}.rees_congruence({1})",
        lambda U, x: U.collapsing(U.ideal(x)),
    ),
    Row(
        "U",
        "MinimumGroupCongruence({0})",
        "{0}.minimum_group_congruence()",
        lambda U: U.collapsing(U.idempotents),
    ),
    Row(
        "U",
        "MaximumIdempotentSeparatingCongruence({0})",
        "{0}.maximum_idempotent_separating_congruence()",
        lambda U: U.maximum_idempotent_separating,
    ),
]


def count_of_classes(letter):
    return Row(
        "U",
        f"Nr{letter}Classes({{0}})",
        f"{{0}}.{letter.lower()}_classes.size",
        lambda U: len(U.greens(letter)),
    )


def list_of_congruences(in_script, in_python, brute_force):
    return Row(
        "U",
        f"List({in_script}({{0}}), Classes)",
        f"[classes(c) for c in {{0}}.{in_python}]",
        brute_force,
    )


QUESTIONS = {
    # Sets.
    "size": Row("A", "Size({0})", "{0}.size", len),
    "members": Row("A", "Places({0})", "places({0})", lambda A: A),
    "membership": Row("Ay", "{1} in {0}", "{1} in {0}", lambda A, y: y in A),
    "equality of sets": Row(
        "AB", "{0} = {1}", "{0} == {1}", lambda A, B: A == B, "Equal({0}, {1})"
    ),
    "containment of sets": Row("AB", "IsSubset({1}, {0})", "{0} <= {1}", lambda A, B: A <= B),
    "a set among classes": Row(
        "cB",
        "{1} in EquivalenceClasses({0})",
        "{1} in {0}.classes",
        lambda c, B: B in c,
        "ForAny(EquivalenceClasses({0}), class -> Equal({1}, class))",
    ),
    # Semigroups.
    "product": Row("Uxx", "Place({1} * {2})", "place({1} * {2})", lambda U, x, y: U.times(x, y)),
    "idempotents": Row(
        "U", "NrIdempotents({0})", "{0}.num_idempotents", lambda U: len(U.idempotents)
    ),
    **{f"{letter}-classes": count_of_classes(letter) for letter in "DRLH"},
    "identity": Row(
        "U",
        "Place(MultiplicativeNeutralElement({0}))",
        "place({0}.identity)",
        lambda U: U.identity(),
    ),
    "being a monoid": Row(
        "U",
        "IsMonoidAsSemigroup({0})",
        "({0}.identity is not None)",
        lambda U: U.identity() is not None,
    ),
    "zero": Row("U", "Place(MultiplicativeZero({0}))", "place({0}.zero)", lambda U: U.zero()),
    "being E-unitary": Row(
        "U", "IsEUnitaryInverseSemigroup({0})", "{0}.is_e_unitary", lambda U: U.is_e_unitary()
    ),
    "being Clifford": Row(
        "U", "IsCliffordSemigroup({0})", "{0}.is_clifford", lambda U: U.is_clifford()
    ),
    "being fundamental": Row(
        "U",
        "IsFundamental({0})",
        "{0}.is_fundamental",
        lambda U: len(U.maximum_idempotent_separating) == len(U),
        Cannot("GAP has no such property"),
    ),
    # One congruence.
    "number of classes": Row("c", "NrEquivalenceClasses({0})", "{0}.num_classes", len),
    "classes": Row("c", "Classes({0})", "classes({0})", lambda c: c),
    "classes with several members": Row(
        "c",
        "List(NonTrivialEquivalenceClasses({0}), Places)",
        Cannot("a Python program filters the classes itself"),
        lambda c: [members for members in c if len(members) > 1],
    ),
    "a pair": Row(
        "cxx", "[{1}, {2}] in {0}", "({1}, {2}) in {0}", lambda c, x, y: y in c.class_of[x]
    ),
    "trace": Row(
        "c",
        "List(TraceOfSemigroupCongruence({0}), Places)",
        "[places(members) for members in {0}.trace]",
        lambda c: c.trace(),
    ),
    "kernel": Row(
        "c", "Places(KernelOfSemigroupCongruence({0}))", "places({0}.kernel)", lambda c: c.kernel()
    ),
    "kernel and trace": Row(
        "Uc",
        "Classes(InverseSemigroupCongruenceByKernelTrace({0}, KernelOfSemigroupCongruence({1}),"
        " TraceOfSemigroupCongruence({1})))",
        "classes({0}.congruence_by_kernel_trace({1}.kernel, {1}.trace))",
        lambda U, c: c,
    ),
    "restriction": Row(
        "cV",
        "Classes(RestrictedCongruence({0}, {1}))",
        "classes({0}.restriction({1}))",
        lambda c, V: c.restricted(V),
        Cannot("GAP has no such operation"),
    ),
    # Two congruences.
    "equality of congruences": Row("cd", "{0} = {1}", "{0} == {1}", lambda c, d: c == d),
    "containment of congruences": Row(
        "cd", "IsSubrelation({1}, {0})", "{0} <= {1}", lambda c, d: c.refines(d)
    ),
    "equality of traces": Row(
        "cd",
        "TraceOfSemigroupCongruence({0}) = TraceOfSemigroupCongruence({1})",
        "{0}.trace == {1}.trace",
        lambda c, d: c.trace() == d.trace(),
        Cannot("a trace is a list there, whose order is left open"),
    ),
    "join": Row(
        "cd",
        "Classes(JoinSemigroupCongruences({0}, {1}))",
        "classes({0} | {1})",
        lambda c, d: c.join(d),
    ),
    "meet": Row(
        "cd",
        "Classes(MeetSemigroupCongruences({0}, {1}))",
        "classes({0} & {1})",
        lambda c, d: c.meet(d),
    ),
    # Quotients.
    "size of a quotient": Row("Uc", "Size({0} / {1})", "({0} / {1}).size", lambda U, c: len(c)),
    "D-classes of a quotient": Row(
        "Uc",
        "NrDClasses({0} / {1})",
        "({0} / {1}).num_d_classes",
        lambda U, c: len(c.quotient().greens("D")),
    ),
    "zero of a quotient": Row(
        "Uc",
        "MultiplicativeZero({0} / {1}) <> fail",
        "(({0} / {1}).zero is not None)",
        lambda U, c: c.quotient().zero() is not None,
    ),
    "lattice of a quotient": Row(
        "Uc",
        "List(CongruencesOfSemigroup({0} / {1}), NrEquivalenceClasses)",
        "[c.num_classes for c in ({0} / {1}).congruences]",
        lambda U, c: [len(d) for d in c.quotient().lattice],
    ),
    # Lattices.
    "lattice": list_of_congruences("CongruencesOfSemigroup", "congruences", lambda U: U.lattice),
    "minimal congruences": list_of_congruences(
        "MinimalCongruencesOfSemigroup", "minimal_congruences", lambda U: U.minimal()
    ),
    "principal congruences": list_of_congruences(
        "PrincipalCongruencesOfSemigroup", "principal_congruences", lambda U: U.principal
    ),
    "covers in the lattice": Row(
        "U",
        Cannot("the command line only prints and draws the covers"),
        "len({0}.congruences.covers)",
        lambda U: U.num_covers(),
        "DigraphNrEdges(DigraphReflexiveTransitiveReduction(DigraphMutableCopy("
        "LatticeOfCongruences({0}))))",
    ),
}

# What GAP leaves to Semigroups 5.6.3, which cannot do it with or without our package: the kinds of
# element, a pattern in GAP's text of a question, and the reason.
BEYOND_GAP = [
    (
        {"permutations", "table", "quotient"},
        r"ClassOfElement\((Semigroup|Minimal)Ideal",
        "Semigroups has no Green's classes of these ideals",
    ),
    (
        {"matrices"},
        r"\bIdempotents\(",
        "Semigroups lists matrices as idempotents that are not in the semigroup",
    ),
    (
        {"quotient"},
        r"\bIdempotents\(S\)",
        "Semigroups fails to list the idempotents of some quotients",
    ),
    (
        {"transformations", "boolean_matrices", "matrices", "table", "graph", "quotient"},
        "ByKernelTrace",
        "Semigroups checks a congruence pair with x^-1, which these elements lack",
    ),
]

# How often a row is asked of each subject. Two sets can be of a hundred pairs of sorts.
TIMES = {"equality of sets": 40, "containment of sets": 40, "membership": 12, "members": 8}
USUAL_TIMES = 3
