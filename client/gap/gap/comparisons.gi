# Equality and containment of sets, which the server decides.

# Whether GAP's elements of two kinds can be equal, and are then written in the same way. GAP keeps
# the elements of different families apart, and takes a matrix to lie over every larger field too.
INVCONG.AreWrittenAlike := {first, second} ->
  IsIdenticalObj(first.family, second.family) and first.field_order = second.field_order;

# The pairs of a congruence, where `field` is "congruence"; or those of its "trace".
INVCONG.SetOfPairs := {field, remote} ->
  rec(kind := remote.base.kind, as_any_set := [field, ":", remote]);

# Whether the `relation`, "EQUAL" or "SUBSET", holds between two sets of elements or of pairs. It is
# fail if one of them is, or if the server cannot be asked.
INVCONG.Compare := function(first, relation, second)
  if first = fail or second = fail or not INVCONG.AreWrittenAlike(first.kind, second.kind) then
    return fail;
  elif IsIdenticalObj(first, second) then
    return true;
  fi;
  return INVCONG.Ask("CompareSets", Concatenation(
    ["relation:RELATION_", relation, " first{"], first.as_any_set, ["} second{"], second.as_any_set,
    ["}"]), "holds");
end;

# The set of all elements of S, or fail.
INVCONG.SetOfSemigroup := function(S)
  if IsInvcongKernelRep(S) then
    return S!.InvcongSet;
  elif INVCONG.Served(S) = fail and not (IsPermGroup(S) and INVCONG.Semigroup(S) <> fail) then
    return fail;
  fi;
  return S!.InvcongRemote.all;
end;

# GAP compares two semigroups by their generators, which a kernel or an ideal may have yet to find.
Perform([IsInvcongKernelRep, INVCONG.Ideals], function(filter)
  local filters, Compare;
  Compare := {S, relation, T} ->
    INVCONG.Compare(INVCONG.SetOfSemigroup(S), relation, INVCONG.SetOfSemigroup(T));
  for filters in [[filter, IsSemigroup], [IsSemigroup, filter]] do
    INVCONG.Install(\=, filters, {S, T} -> Compare(S, "EQUAL", T));
    INVCONG.Install(IsSubset, filters, {S, T} -> Compare(T, "SUBSET", S));
  od;
end);

# A lazy trace, and a lazy class of one, has the set `InvcongComparedAs`. Its order does not count.
InstallOtherMethod(\=, "for two traces or trace classes from invcong",
                   [IsInvcongListRep, IsInvcongListRep], INVCONG.Rank + 1, function(lhop, rhop)
  local equal;
  equal := fail;
  if IsBound(lhop!.InvcongComparedAs) and IsBound(rhop!.InvcongComparedAs) then
    equal := INVCONG.Compare(lhop!.InvcongComparedAs, "EQUAL", rhop!.InvcongComparedAs);
  fi;
  if equal = fail then
    TryNextMethod();
  fi;
  return equal;
end);
