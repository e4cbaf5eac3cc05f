# Seeded semigroups of each kind, and congruences found from the definitions on listed elements.

BindGlobal("INVCONG_TEST", rec());

INVCONG_TEST.Source := RandomSource(IsMersenneTwister, 1);

INVCONG_TEST.Random := list -> Random(INVCONG_TEST.Source, list);

INVCONG_TEST.Closure := function(generators)
  local found, queue, x, y;
  found := Set(generators);
  queue := ShallowCopy(found);
  for x in queue do
    for y in generators do
      if not x * y in found then
        AddSet(found, x * y);
        Add(queue, x * y);
      fi;
    od;
  od;
  return found;
end;

# With their inverses. Often a group acts beside them, so that the lowest D-class is not a zero.
INVCONG_TEST.PartialPerms := function(degree)
  local beside, generators;
  beside := INVCONG_TEST.Random([0, 0, 2, 3]);
  generators := List([1 .. INVCONG_TEST.Random([1, 2, 2, 3])], function(i)
    local p;
    p := Random(INVCONG_TEST.Source, SymmetricGroup(degree))
         * Random(INVCONG_TEST.Source, SymmetricGroup(degree + [1 .. beside]));
    return AsPartialPerm(p, Filtered([1 .. degree + beside],
                                     j -> j > degree or INVCONG_TEST.Random([1 .. 4]) > 1));
  end);
  return Concatenation(generators, List(generators, x -> x ^ -1));
end;

INVCONG_TEST.Pattern := {x, n} -> List([1 .. n], i -> List([1 .. n], j -> Number([j], k -> k = i ^ x)));

# For each kind, a semigroup that is isomorphic to that of partial permutations on 1 .. n.
INVCONG_TEST.Kinds := rec(
  partial_perms := {generators, n} -> InverseSemigroup(generators),
  products := {generators, n} -> Semigroup(generators),
  transformations := {generators, n} -> Semigroup(List(generators, x -> AsTransformation(x, n + 1))),
  matrices := function(generators, n)
    local base;
    base := IdentityMat(n, GF(9));
    base[1][n] := Z(9);
    return Semigroup(List(generators,
                          x -> ImmutableMatrix(GF(9), (INVCONG_TEST.Pattern(x, n) * Z(9) ^ 0) ^ base)));
  end,
  tables := {generators, n} ->
    SemigroupByMultiplicationTable(MultiplicationTable(INVCONG_TEST.Closure(generators))),
  permutations := {generators, n} -> Group(List([1, 2], i -> Random(INVCONG_TEST.Source,
                                                                    SymmetricGroup(4)))));

if INVCONG.WithSemigroups then
  INVCONG_TEST.Kinds.block_bijections := {generators, n} ->
    InverseSemigroup(List(generators, x -> ValueGlobal("AsBlockBijection")(x, n + 1)));
  INVCONG_TEST.Kinds.boolean_matrices := {generators, n} ->
    Semigroup(List(generators, x -> ValueGlobal("BooleanMat")(INVCONG_TEST.Pattern(x, n))));
fi;

# A record with the semigroup `S`, its sorted `elements`, and the `table` of their positions.
INVCONG_TEST.Sample := function(kind, most)
  local degree, generators, S, elements;
  repeat
    degree := INVCONG_TEST.Random([2 .. 4]);
    generators := INVCONG_TEST.PartialPerms(degree);
  until Length(INVCONG_TEST.Closure(generators)) <= most;
  S := INVCONG_TEST.Kinds.(kind)(generators, degree + 3);
  elements := INVCONG_TEST.Closure(Concatenation(GeneratorsOfSemigroup(S), [Representative(S)]));
  return rec(S := S, elements := elements, table := MultiplicationTable(elements));
end;

# The kinds for which `holds` fails on one of `count` samples of up to `most` elements.
INVCONG_TEST.Failures := function(count, most, holds)
  Reset(INVCONG_TEST.Source, count + most);
  return Filtered(Set(RecNames(INVCONG_TEST.Kinds)),
                  kind -> not ForAll([1 .. count], i -> holds(INVCONG_TEST.Sample(kind, most))));
end;

# For each position, the least one in its class of the congruence that the pairs of positions give.
INVCONG_TEST.Lookup := function(sample, pairs)
  local table, lookup, queue, pair, ends, i;
  table := sample.table;
  lookup := List([1 .. Length(table)]);
  queue := ShallowCopy(pairs);
  for pair in queue do
    ends := Set(lookup{pair});
    if Length(ends) = 2 then
      for i in [1 .. Length(table)] do
        if lookup[i] = ends[2] then
          lookup[i] := ends[1];
        fi;
        Append(queue, [table[i]{pair}, [table[pair[1]][i], table[pair[2]][i]]]);
      od;
    fi;
  od;
  return lookup;
end;

INVCONG_TEST.Blocks := {sample, lookup} ->
  Set(Set(lookup), least -> sample.elements{Positions(lookup, least)});

# A record with a random congruence `rho`, its `lookup` and its `blocks`.
INVCONG_TEST.Congruence := function(sample)
  local pairs, lookup;
  pairs := List([1 .. INVCONG_TEST.Random([0, 1, 1, 1, 2])],
                i -> List([1, 2], j -> INVCONG_TEST.Random([1 .. Length(sample.elements)])));
  lookup := INVCONG_TEST.Lookup(sample, pairs);
  return rec(rho := SemigroupCongruence(sample.S, List(pairs, pair -> sample.elements{pair})),
             lookup := lookup, blocks := INVCONG_TEST.Blocks(sample, lookup));
end;

# The same for the generating pairs of one of the package's congruences.
INVCONG_TEST.LookupOf := {sample, rho} ->
  INVCONG_TEST.Lookup(sample, List(GeneratingPairsOfSemigroupCongruence(rho),
                                   pair -> List(pair, x -> Position(sample.elements, x))));

INVCONG_TEST.Contains := {outer, inner} -> outer{inner} = outer;

# How many calls `work` makes.
INVCONG_TEST.Calls := function(work)
  local before;
  InvcongConnect();
  before := INVCONG.Link.number;
  work();
  return INVCONG.Link.number - before;
end;

# A sample for the semigroup T with these elements, whose products `table` gives.
INVCONG_TEST.Part := {sample, T, positions} -> rec(
  S := T, elements := sample.elements{positions},
  table := List(sample.table{positions}{positions}, row -> List(row, i -> Position(positions, i))));

INVCONG_TEST.Quotient := function(sample, Q, lookup)
  local least;
  least := Set(lookup);
  return rec(
    S := Q, elements := List(sample.elements{least}, x -> x ^ QuotientSemigroupHomomorphism(Q)),
    table := List(sample.table{least}{least}, row -> List(row, i -> Position(least, lookup[i]))));
end;

INVCONG_TEST.Idempotents := table -> Filtered([1 .. Length(table)], i -> table[i][i] = i);
INVCONG_TEST.Ideal := {table, i} -> Union(List(table, row -> Set(row{table[i]})));

# Samples for a random quotient, kernel, ideal and Rees quotient, and for the semilattice.
INVCONG_TEST.Derived := function(sample)
  local S, c, all, idempotents, i, ideal, I;
  S := sample.S;
  c := INVCONG_TEST.Congruence(sample);
  all := [1 .. Length(sample.table)];
  idempotents := INVCONG_TEST.Idempotents(sample.table);
  i := INVCONG_TEST.Random(all);
  ideal := INVCONG_TEST.Ideal(sample.table, i);
  I := SemigroupIdealByGenerators(S, [sample.elements[i]]);
  return [
    INVCONG_TEST.Quotient(sample, S / c.rho, c.lookup),
    INVCONG_TEST.Part(sample, KernelOfSemigroupCongruence(c.rho),
                      Filtered(all, j -> c.lookup[j] in c.lookup{idempotents})),
    INVCONG_TEST.Part(sample, I, ideal),
    INVCONG_TEST.Quotient(sample, S / I, INVCONG_TEST.Lookup(sample, List(ideal, j -> [i, j]))),
    INVCONG_TEST.Part(sample, IdempotentGeneratedSubsemigroup(S), idempotents)];
end;

# Whether the semigroup of a sample answers as its table does.
INVCONG_TEST.Agrees := function(sample)
  local S, table, all, idempotents, columns, ideals, one, units, c, i;
  S := sample.S;
  table := sample.table;
  all := [1 .. Length(table)];
  idempotents := INVCONG_TEST.Idempotents(table);
  columns := TransposedMat(table);
  ideals := Set(all, i -> INVCONG_TEST.Ideal(table, i));
  one := First(all, i -> table[i] = all);
  units := Filtered(all, i -> one in table[i]);
  c := INVCONG_TEST.Congruence(sample);
  i := INVCONG_TEST.Random(all);
  return Size(S) = Length(all) and NrIdempotents(S) = Length(idempotents)
    and NrDClasses(S) = Length(ideals) and NrRClasses(S) = Length(Set(table, Set))
    and NrHClasses(S) = Length(Set(all, j -> [Set(table[j]), Set(columns[j])]))
    and IsCliffordSemigroup(S) = (table{idempotents} = columns{idempotents})
    and IsEUnitaryInverseSemigroup(S) = ForAll(Difference(all, idempotents),
      j -> Intersection(table[j]{idempotents}, idempotents) = [])
    and Size(MinimalIdeal(S)) = Minimum(List(ideals, Length))
    and (IsGroup(S) or (one = fail and GroupOfUnits(S) = fail)
         or (Size(GroupOfUnits(S)) = Length(units) and sample.elements[one] in GroupOfUnits(S)))
    and NrEquivalenceClasses(c.rho) = Length(Set(c.lookup))
    and List(sample.elements, x -> [x, sample.elements[i]] in c.rho)
        = List(c.lookup, least -> least = c.lookup[i])
    and SortedList(List(EquivalenceRelationPartition(c.rho), Length))
        = SortedList(Filtered(List(Collected(c.lookup), Last), n -> n > 1))
    and Length(TraceOfSemigroupCongruence(c.rho)) = Length(Set(c.lookup{idempotents}))
    and ForAll(MinimalCongruencesOfSemigroup(S), rho ->
      NrEquivalenceClasses(rho) = Length(Set(INVCONG_TEST.LookupOf(sample, rho))));
end;
