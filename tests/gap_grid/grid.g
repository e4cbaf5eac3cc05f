# A grid of operations on small semigroups, which prints the same with the package and without.
# tests/end_to_end/test_gap_harmless.py runs it both ways and compares the lines.
#
# Each cell gets a semigroup that was made for it alone, as an answer may depend on what was asked
# before. Answers are described without their order, and without any choice of representatives.

GRID := rec(subjects := [], operations := [], probes := [], truths := []);

# `make` returns a semigroup and three of its elements. It should ask the semigroup nothing.
GRID.Subject := function(name, make)
  Add(GRID.subjects, rec(name := name, make := make));
end;

# `ask` takes what `make` returns, as a record with S, x, y and z.
GRID.Operation := function(name, ask)
  Add(GRID.operations, rec(name := name, ask := ask));
end;

# A probe is asked after each operation, to see whether the side effects of that are there.
GRID.Probe := function(name, ask)
  Add(GRID.probes, rec(name := name, ask := ask));
end;

# The right answer to the operation of that name. `ask` takes what GRID.Listed returns.
GRID.Truth := function(name, ask)
  Add(GRID.truths, rec(name := name, ask := ask));
end;

# A text for an element. That of a congruence class is the least text of a member.
GRID.Key := function(x)
  if IsCongruenceClass(x) then
    return Concatenation("/", Minimum(List(AsList(x), GRID.Key)));
  elif IsMatrix(x) or (IsMatrixObj(x) and IsFFECollColl(x)) then
    return String(List([1 .. NrRows(x)], i -> List([1 .. NrCols(x)], j -> x[i, j])));
  elif IsPartialPerm(x) then
    return String([List(DomainOfPartialPerm(x)), List(ImageListOfPartialPerm(x))]);
  elif IsMagmaByMultiplicationTableObj(x) then
    return String(x![1]);
  fi;
  return String(x);
end;

GRID.Keys := elements -> SortedList(List(elements, GRID.Key));

GRID.Blocks := blocks -> SortedList(List(Filtered(blocks, b -> Length(b) > 1), GRID.Keys));

# The categories and representations. Properties are left out, as they say what GAP has learnt. So is
# the library's own form of congruence, to which Semigroups falls back if it has yet to list an ideal.
GRID.Type := x -> Filtered(Union(CategoriesOfObject(x), RepresentationsOfObject(x)),
  name -> not StartsWith(name, "CategoryCollections") and name <> "IsEquivalenceRelationDefaultRep");

GRID.Describe := function(x)
  if IsBool(x) or IsCyclotomic(x) or IsStringRep(x) then
    return x;
  elif IsGeneralMapping(x) then
    return rec(type := GRID.Type(x), value := GRID.Blocks(EquivalenceRelationPartition(x)));
  elif IsDomain(x) then
    return rec(type := GRID.Type(x), value := GRID.Keys(AsList(x)));
  elif IsRecord(x) then
    return SortedList(List(x.unordered, GRID.Describe));
  elif IsList(x) and not (IsMatrix(x) and IsFFECollColl(x)) and not IsMatrixObj(x) then
    return List(x, GRID.Describe);
  fi;
  return GRID.Key(x);
end;

# Marks a list whose order does not matter.
GRID.Unordered := list -> rec(unordered := list);

GRID.Json := function(x)
  local Joined;
  Joined := parts -> JoinStringsWithSeparator(parts, ",");
  if IsRecord(x) then
    return Concatenation("{", Joined(List(Set(RecNames(x)),
      name -> Concatenation("\"", name, "\":", GRID.Json(x.(name))))), "}");
  elif IsInt(x) or x = true or x = false then
    return String(x);
  elif IsList(x) and (IsEmpty(x) or not IsString(x)) then
    return Concatenation("[", Joined(List(x, GRID.Json)), "]");
  fi;
  return Concatenation("\"", Filtered(String(x), c -> not c in "\"\\\n\<\> "), "\"");
end;

if IsPackageMarkedForLoading("semigroups", "") then
  # Hash tables of the usual length would take much of the time.
  CallFuncList(function(options)
    options.hashlen := 31;
  end, [ValueGlobal("SEMIGROUPS").DefaultOptionsRec]);
  GRID.Congruence := ValueGlobal("SemigroupCongruence");
else
  GRID.Congruence := SemigroupCongruenceByGeneratingPairs;
fi;

# What is asked before the operation of a cell.
GRID.Moments := rec(
  before := function(case)
  end,
  after := function(case)
    local rho;
    rho := GRID.Congruence(case.S, [[case.x, case.y]]);
    EquivalenceRelationPartition(rho);
  end);

GRID.Case := function(subject)
  local made;
  Reset(GlobalMersenneTwister, 1);
  Reset(GlobalRandomSource, 1);
  made := subject.make();
  return rec(S := made[1], x := made[2], y := made[3], z := made[4]);
end;

# Prints a line with the name of a cell and its answer, which is null after an error. Returns
# whether there was an answer.
GRID.Print := function(name, answer)
  local result;
  result := CALL_WITH_CATCH({} -> GRID.Json(GRID.Describe(answer())), []);
  if not result[1] then
    result := [false, "null"];
  fi;
  Print("\ncell [", GRID.Json(name), ",", result[2], "]\n");
  return result[1];
end;

GRID.RunCell := function(subject, operation, moment)
  local case, answered, probe;
  answered := GRID.Print([subject.name, operation.name, moment], function()
    case := GRID.Case(subject);
    GRID.Moments.(moment)(case);
    return operation.ask(case);
  end);
  if answered and moment = "before" then
    for probe in GRID.probes do
      GRID.Print([subject.name, operation.name, probe.name], {} -> probe.ask(case));
    od;
  fi;
end;

# `wanted` takes the names of a subject and an operation.
GRID.Run := function(wanted)
  local subject, operation;
  BreakOnError := false;
  for subject in GRID.subjects do
    for operation in Filtered(GRID.operations, operation -> wanted(subject.name, operation.name)) do
      GRID.RunCell(subject, operation, "before");
      GRID.RunCell(subject, operation, "after");
    od;
  od;
end;
