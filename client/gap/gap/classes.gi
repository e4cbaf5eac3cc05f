# Pairs and classes of a congruence. The classes are GAP's own objects, which hold only their
# congruence and a representative.

# The representative of the class of each element, or fail.
INVCONG.Representatives := function(remote, elements)
  local found;
  found := INVCONG.AskForEach("GetRepresentatives", ["congruence:", remote], remote.base.kind,
                              elements, "representatives");
  if found = fail then
    return fail;
  fi;
  return List(found, remote.base.kind.read);
end;

# For each element of a list from INVCONG.Plain, the position of its representative; or fail.
INVCONG.Lookup := function(remote, elements)
  local representatives, keys, positions;
  if elements = fail then
    return fail;
  fi;
  representatives := INVCONG.Representatives(remote, elements);
  if representatives = fail then
    return fail;
  elif INVCONG.Sorts(remote.base.kind) then
    return List(representatives, x -> PositionSorted(elements, x));
  fi;
  # The server always gives one member for a class, so equal classes have equal texts.
  keys := List(elements, x -> Immutable(remote.base.kind.write(x)));
  positions := List([1 .. Length(keys)]);
  SortParallel(keys, positions);
  return List(representatives, x -> positions[PositionSorted(keys, remote.base.kind.write(x))]);
end;

# The elements with each entry of the lookup, at that position.
INVCONG.Grouped := function(elements, lookup)
  local blocks, i;
  blocks := [];
  for i in [1 .. Length(lookup)] do
    if not IsBound(blocks[lookup[i]]) then
      blocks[lookup[i]] := [];
    fi;
    Add(blocks[lookup[i]], elements[i]);
  od;
  return blocks;
end;

# The classes into which the elements of a set fall, sorted if the kind is; or fail.
INVCONG.Blocks := function(remote, set)
  local elements, lookup, blocks;
  elements := INVCONG.Plain(set);
  lookup := INVCONG.Lookup(remote, elements);
  if lookup = fail then
    return fail;
  fi;
  blocks := Compacted(INVCONG.Grouped(elements, lookup));
  if INVCONG.Sorts(set.kind) then
    return Set(blocks);
  fi;
  return blocks;
end;

# Counts a question, and says whether `remote.lookup` is there for the sorted semigroup.
INVCONG.HasLookup := function(remote)
  if remote.lookup = fail and INVCONG.IsWorthCopying(remote, remote.base.all) then
    remote.lookup := INVCONG.Lookup(remote, INVCONG.Sorted(remote.base.all));
  fi;
  return remote.lookup <> fail;
end;

# The set of the class of x, or fail.
INVCONG.ClassOf := function(remote, x)
  local set, sorted;
  set := INVCONG.ClassSet(remote, "congruence_class", x);
  if set <> fail and INVCONG.HasLookup(remote) and x in remote.base.all.sorted then
    sorted := remote.base.all.sorted;
    if not IsBound(remote.blocks) then
      remote.blocks := MakeImmutable(INVCONG.Grouped(sorted, remote.lookup));
    fi;
    set.sorted := remote.blocks[remote.lookup[PositionSorted(sorted, x)]];
    set.size := Length(set.sorted);
  fi;
  return set;
end;

# All classes as plain lists, or fail.
INVCONG.Partition := remote -> INVCONG.Blocks(remote, remote.base.all);

INVCONG.InstallForCongruences(EquivalenceRelationPartition, [], function(remote, C)
  local blocks;
  blocks := INVCONG.Partition(remote);
  if blocks = fail then
    return fail;
  fi;
  return Filtered(blocks, block -> Length(block) > 1);
end);

# True or false; or fail, as it is if one of them is not in the semigroup.
INVCONG.AreRelated := function(remote, x, y)
  local all, positions, text, answers;
  all := remote.base.all;
  if INVCONG.HasLookup(remote) then
    if not (x in all.sorted and y in all.sorted) then
      return fail;
    fi;
    positions := [PositionSorted(all.sorted, x), PositionSorted(all.sorted, y)];
    return remote.lookup[positions[1]] = remote.lookup[positions[2]];
  fi;
  text := INVCONG.Pairs(all.kind, [[x, y]]);
  if text = fail then
    return fail;
  fi;
  answers := INVCONG.Ask("TestPairs", ["congruence:", remote, text], "related");
  if answers = fail then
    return fail;
  fi;
  return answers[1];
end;

INVCONG.Install(\in, [IsDenseList, INVCONG.TwoSided], function(pair, C)
  local remote, related;
  remote := INVCONG.Congruence(C);
  if remote = fail or Length(pair) <> 2 then
    return fail;
  fi;
  related := INVCONG.AreRelated(remote, pair[1], pair[2]);
  # The Semigroups package has an error for this, and GAP alone would list the classes first.
  if related = fail and not INVCONG.WithSemigroups and not ForAll(pair, x -> x in Source(C)) then
    return false;
  fi;
  return related;
end);

INVCONG.InstallForCongruences(ImagesElm, [IsObject], function(remote, C, x)
  local members;
  members := INVCONG.Members(INVCONG.ClassOf(remote, x), INVCONG.MaxPlainLength);
  if IsPlistRep(members) then
    return ShallowCopy(members);
  fi;
  return members;
end);

INVCONG.InstallForCongruences(EquivalenceClasses, [], function(remote, C)
  local set, representatives;
  set := INVCONG.NewSet(remote.base.kind, ["class_representatives:", remote]);
  set.size := INVCONG.NrClasses(remote);
  # GAP learns this on the way. The classes of a universal congruence may then get another type.
  if set.size <> fail then
    SetNrEquivalenceClasses(C, set.size);
  fi;
  representatives := INVCONG.Members(set, INVCONG.MaxPlainLength);
  if representatives = fail then
    return fail;
  elif IsPlistRep(representatives) then
    return List(representatives, x -> EquivalenceClassOfElementNC(C, x));
  fi;
  return INVCONG.LazyList(FamilyObj(Source(C)), set.size, "congruence classes",
                          position -> EquivalenceClassOfElementNC(C, representatives[position]),
                          x -> IsCongruenceClass(x) and EquivalenceClassRelation(x) = C);
end);

# The remote of the congruence of a class, or fail.
INVCONG.RemoteOfClass := function(class)
  if not INVCONG.TwoSided(EquivalenceClassRelation(class)) then
    return fail;
  fi;
  return INVCONG.Congruence(EquivalenceClassRelation(class));
end;

INVCONG.SetOfClass := function(class)
  local remote;
  remote := INVCONG.RemoteOfClass(class);
  if remote = fail then
    return fail;
  elif not IsBound(class!.InvcongSet) then
    class!.InvcongSet := INVCONG.ClassOf(remote, Representative(class));
  fi;
  return class!.InvcongSet;
end;

INVCONG.Install(Size, [IsCongruenceClass], class -> INVCONG.Count(INVCONG.SetOfClass(class)));
INVCONG.Install(Enumerator, [IsCongruenceClass],
                class -> INVCONG.Members(INVCONG.SetOfClass(class), INVCONG.MaxPlainEnumerator));

INVCONG.Install(AsList, [IsCongruenceClass], function(class)
  if INVCONG.Count(INVCONG.SetOfClass(class)) = fail then
    return fail;
  fi;
  return ConstantTimeAccessList(Enumerator(class));
end);

INVCONG.Install(\in, [IsObject, IsCongruenceClass], function(x, class)
  local remote, related;
  remote := INVCONG.RemoteOfClass(class);
  if remote = fail then
    return fail;
  fi;
  related := INVCONG.AreRelated(remote, x, Representative(class));
  if related = fail and not x in Source(EquivalenceClassRelation(class)) then
    return false;
  fi;
  return related;
end);
