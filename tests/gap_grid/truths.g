# The right answers, from the multiplication table, to the operations on which GAP or the Semigroups
# package is wrong for some subject. This file needs client/gap/tst/support.g.

# A subject with its `elements`, the positions of `all` of them and of the `idempotents`, and the
# `table` of their products.
GRID.Listed := function(subject)
  local case, generators, Place, a, b;
  case := GRID.Case(subject);
  generators := GeneratorsOfSemigroup(case.S);
  case.elements := [];
  Place := function(x)
    if not ForAny(case.elements, y -> y = x) then
      Add(case.elements, x);
    fi;
    return PositionProperty(case.elements, y -> y = x);
  end;
  Perform(generators, Place);
  for a in case.elements do
    for b in generators do
      Place(a * b);
    od;
  od;
  case.table := List(case.elements, a -> List(case.elements, b -> Place(a * b)));
  case.all := [1 .. Length(case.elements)];
  case.idempotents := INVCONG_TEST.Idempotents(case.table);
  case.pair := List([case.x, case.y], Place);
  case.other_pair := List([case.y, case.z], Place);
  return case;
end;

GRID.RunTruths := function()
  local subject, listed, truth;
  for subject in GRID.subjects do
    listed := CALL_WITH_CATCH(GRID.Listed, [subject]);
    for truth in Filtered(GRID.truths, truth -> listed[1]) do
      GRID.Print([subject.name, truth.name, "truth"], {} -> truth.ask(listed[2]));
    od;
  od;
end;

(function()
  local Blocks, Large;
  Blocks := function(c, pairs)
    local lookup;
    lookup := INVCONG_TEST.Lookup(c, pairs);
    return List(Set(lookup), least -> c.elements{Positions(lookup, least)});
  end;
  Large := c -> GRID.Unordered(List(Filtered(Blocks(c, [c.pair]), block -> Length(block) > 1),
                                    GRID.Unordered));

  GRID.Truth("NrIdempotents", c -> Length(c.idempotents));
  GRID.Truth("Clifford-after-pairs",
             c -> c.table{c.idempotents} = TransposedMat(c.table){c.idempotents}
                  and ForAll(c.all, i -> i in c.table[c.table[i][i]]));
  GRID.Truth("IsZeroSimpleSemigroup", c -> Length(c.idempotents) > 1 and
    Set(c.all, i -> Length(INVCONG_TEST.Ideal(c.table, i))) = [1, Length(c.all)]);
  GRID.Truth("units", function(c)
    local one;
    one := First(c.all, i -> c.table[i] = c.all and c.table{c.all}[i] = c.all);
    if one = fail then
      return fail;
    fi;
    return GRID.Unordered(c.elements{Filtered(c.all, i -> one in c.table[i])});
  end);
  GRID.Truth("EquivalenceClasses", c -> List(Blocks(c, [c.pair]), GRID.Keys));
  GRID.Truth("NonTrivialEquivalenceClasses", Large);
  GRID.Truth("EquivalenceRelationCanonicalPartition", Large);
  GRID.Truth("meet", c -> GRID.Blocks(ListX(Blocks(c, [c.pair]), Blocks(c, [c.other_pair]),
                                            {a, b} -> Filtered(a, x -> ForAny(b, y -> x = y)))));
  GRID.Truth("posets-match-the-list", c -> [true, true]);
  GRID.Truth("minimal-after-lattice", function(c)
    local principal;
    principal := Set(Combinations(c.all, 2), pair -> INVCONG_TEST.Lookup(c, [pair]));
    return SortedList(List(
      Filtered(principal, a -> Number(principal, b -> INVCONG_TEST.Contains(a, b)) = 1),
      lookup -> Length(Set(lookup))));
  end);
  GRID.Truth("Rees-quotient", function(c)
    local ideal;
    ideal := INVCONG_TEST.Ideal(c.table, c.pair[1]);
    return SortedList(List(Blocks(c, List(ideal, i -> [c.pair[1], i])),
                           block -> Concatenation("/", Minimum(GRID.Keys(block)))));
  end);
end)();
