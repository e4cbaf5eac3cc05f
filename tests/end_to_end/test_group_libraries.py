"""Orders, membership, normal closures and normal subgroups, held to GAP on seeded samples of its
libraries of groups, with points renamed and generators scrambled.

TEST_GROUP_SEED draws other samples.
"""

import json
import os
import random

import pytest
from harness import pb, run

SEED = int(os.environ.get("TEST_GROUP_SEED", 13))

PREAMBLE = """
for name in ["transgrp", "primgrp", "smallgrp"] do LoadPackage(name, false); od;
SetPrintFormattingStatus("*stdout*", false);;
"""

DRAWING = f"""
source := RandomSource(IsMersenneTwister, {SEED});;
G := fail;;
Pick := list -> Random(source, list);;
Draw := function(make, wanted)
  local G;
  repeat G := make(); until wanted(G);
  return G;
end;;
Transitive := function(degrees)
  local n;
  n := Pick(degrees);
  return TransitiveGroup(n, Pick([1 .. NrTransitiveGroups(n)]));
end;;
Primitive := function(degrees)
  local n;
  n := Pick(Filtered(degrees, n -> NrPrimitiveGroups(n) > 2));
  return PrimitiveGroup(n, Pick([1 .. NrPrimitiveGroups(n) - 2]));
end;;
Small := function(orders)
  local n;
  n := Pick(orders);
  return Image(IsomorphismPermGroup(SmallGroup(n, Pick([1 .. NrSmallGroups(n)]))));
end;;
Late := function(degrees)
  local n;
  n := Pick(degrees);
  return TransitiveGroup(n, NrTransitiveGroups(n) - Pick([2 .. 60]));
end;;
IsNarrow := G -> Length(AbelianInvariants(G)) <= 4;;
IsSwept := G -> Size(G) <= 10^5 and IsNarrow(G);;
IsPastSweep := G -> Size(G) > 10^7 and IsNarrow(G);;
"""

# How many, how each is drawn, and which are kept. The normal subgroups of these are compared too.
WITH_LATTICE = {
    "transitive": (30, "Transitive([4 .. 15])", "IsSwept"),
    "primitive": (15, "Primitive([5 .. 100])", "IsSwept"),
    "small": (30, "Small([4 .. 200])", "IsNarrow"),
    "large transitive": (3, "Late([18, 20, 21])", "IsPastSweep"),
    "large primitive": (1, "Primitive([22 .. 64])", "IsPastSweep"),
    "small by Mathieu": (2, "DirectProduct(Small([16, 18, 24]), MathieuGroup(23))", "IsNarrow"),
}
WITHOUT_LATTICE = {
    "transitive to degree 23": (15, "Transitive([16 .. 23])", "ReturnTrue"),
    "primitive to degree 255": (12, "Primitive([32 .. 255])", "ReturnTrue"),
    "primitive to degree 2400": (3, "Primitive([256 .. 2400])", "G -> Size(G) < 10^12"),
    "wreath": (6, "WreathProduct(Transitive([4 .. 8]), Transitive([8 .. 10]))", "ReturnTrue"),
    "product action": (
        2,
        "WreathProductProductAction(Primitive([6 .. 11]), Transitive([3]))",
        "ReturnTrue",
    ),
    "direct": (6, "DirectProduct(Primitive([20 .. 150]), Transitive([12 .. 15]))", "ReturnTrue"),
}
FAMILIES = {**WITH_LATTICE, **WITHOUT_LATTICE}

# Each answer is given as GAP should find it, and a line is printed for each group.
JUDGING = """
Judge := function(name, generators, order, members, closures, lattice, minimal, simple)
  local G, Closure, Same, wrong, normal;
  G := Group(List(generators, PermList));
  Closure := elements -> NormalClosure(G, SubgroupNC(G, List(elements, PermList)));
  Same := function(ours, expected)
    local found;
    found := List(ours, N -> Position(expected, Closure(N[1])));
    return SortedList(found) = [1 .. Length(expected)] and
           List(ours, N -> N[2]) = List(expected{found}, N -> Size(G) / Size(N));
  end;
  wrong := [];
  if Size(G) <> order then Add(wrong, "order"); fi;
  if ForAny(members, m -> (PermList(m[1]) in G) <> m[2]) then Add(wrong, "membership"); fi;
  if ForAny(closures, function(c)
       local N;
       N := Closure([c[1]]);
       return Size(G) / Size(N) <> c[2] or ForAny(c[3], m -> (PermList(m[1]) in N) <> m[2]);
     end) then
    Add(wrong, "normal closure");
  fi;
  if lattice <> [] then
    normal := NormalSubgroups(G);
    if not Same(lattice, normal) then Add(wrong, "normal subgroups"); fi;
    if not Same(minimal, Filtered(normal, N -> Number(normal, M -> IsSubset(N, M)) = 2)) then
      Add(wrong, "minimal normal subgroups");
    fi;
    if simple <> (Length(normal) <= 2) then Add(wrong, "simplicity"); fi;
  fi;
  Print(name, ":", JoinStringsWithSeparator(wrong), "\\n");
end;;
"""


def gap(program):
    result = run("-q", "-A", "-r", "--quitonbreak", program="gap", input=PREAMBLE + program)
    assert (result.returncode, result.stderr) == (0, ""), result.stderr
    return result.stdout.splitlines()


def product(a, b):
    return [b[image - 1] for image in a]


def power(g, exponent):
    result = sorted(g)
    for _ in range(exponent):
        result = product(result, g)
    return result


def scramble(generators, rng):
    """Other generators of a conjugate group, with some to spare and perhaps with fixed points."""
    degree = len(generators[0]) + rng.choice([0, 0, 2])
    names = rng.sample(range(1, degree + 1), degree)
    result = []
    for g in generators + generators[: rng.randint(1, 2)]:
        g = g + list(range(len(g) + 1, degree + 1))
        result.append([image for _, image in sorted(zip(names, product(g, names)))])
    for _ in range(10 * len(result)):
        i, j = rng.sample(range(len(result)), 2)
        result[i] = product(result[i], result[j])
    return result


def message(images):
    return {"permutation": {"domain": range(1, len(images) + 1), "images": images}}


def quotients(members, degree):
    """For each congruence, generators of the normal subgroup and its index."""

    def images(element):
        moved = dict(zip(element.permutation.domain, element.permutation.images))
        return [moved.get(point, point) for point in range(1, degree + 1)]

    def quotient(pair):
        return [image for _, image in sorted(zip(images(pair.a), images(pair.b)))]

    return [
        [list(map(quotient, member.generating_pairs)), int(member.num_classes)]
        for batch in members
        for member in batch.congruences
    ]


def answers(api, generators, with_lattice, rng):
    """The arguments of Judge, after the name."""
    degree = len(generators[0])
    identity = sorted(generators[0])

    def member():
        g = identity
        for _ in range(rng.randint(10, 20)):
            g = product(g, rng.choice(generators))
        return g

    def near_member(length):
        g = member()
        points = rng.sample(range(degree), min(length, degree))
        for a, b in zip(points, points[1:]):
            g[a], g[b] = g[b], g[a]
        return g

    def tested(where, elements):
        found = api.TestElements(set=where, elements=map(message, elements)).contained
        return list(zip(elements, found))

    group = api.DefineSemigroup(name="G", definition={"generators": map(message, generators)})
    members = tested({"semigroup": "G"}, [near_member(length) for length in [1, 1, 2, 2, 3, 3]])
    closures = []
    for exponent in [1, rng.choice([2, 3, 4, 6]), rng.choice([12, 30, 60])]:
        g = power(member(), exponent)
        pairs = [{"a": message(identity), "b": message(g)}]
        rho = api.DefineCongruence(name="rho", definition={"semigroup": "G", "pairs": pairs})
        others = [power(member(), other) for other in [1, 2, exponent]]
        closures.append([g, int(rho.congruence.num_classes), tested({"kernel": "rho"}, others)])
    lattice, minimal, simple = [], [], False
    if with_lattice:
        lattice = quotients(api.ListCongruences(semigroup="G"), degree)
        minimal = quotients(api.ListCongruences(semigroup="G", minimal=True), degree)
        simple = api.TestProperty(subject="G", property=pb.PROPERTY_CONGRUENCE_FREE).holds
    return [generators, int(group.semigroup.size), members, closures, lattice, minimal, simple]


@pytest.fixture(scope="module")
def verdicts(server):
    """For each family, what GAP finds wrong about each of its groups. GAP is slow to start."""
    drawn = gap(
        DRAWING
        + "".join(
            f"""for i in [1 .. {count}] do
                  G := Draw({{}} -> {make}, {wanted});
                  Print("{name}:", List(GeneratorsOfGroup(G),
                                        g -> ListPerm(g, LargestMovedPoint(G))), "\\n");
                od;
            """
            for name, (count, make, wanted) in FAMILIES.items()
        )
    )
    api = server.api()
    rng = random.Random(SEED)
    program = JUDGING
    for name, generators in (line.split(":") for line in drawn):
        found = answers(api, scramble(json.loads(generators), rng), name in WITH_LATTICE, rng)
        program += f"CallFuncList(Judge, {json.dumps([name, *found])});\n"
    result = {}
    for name, wrong in (line.split(":") for line in gap(program)):
        result.setdefault(name, []).append(wrong)
    return result


@pytest.mark.parametrize("family", FAMILIES)
def test_gap_finds_nothing_wrong(verdicts, family):
    assert verdicts[family] == [""] * FAMILIES[family][0]
