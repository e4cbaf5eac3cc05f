# Questions about a semigroup. Its remote also has the `kind` and the set of `all` its elements.

# Returns fail, and notes why.
INVCONG.Decline := function(reason)
  INVCONG.Reason := reason;
  return fail;
end;

INVCONG.SemigroupRemote := function(kind, text)
  local remote;
  remote := INVCONG.NewRemote("Semigroup", [text]);
  remote.kind := kind;
  remote.all := INVCONG.NewSet(kind, ["semigroup:", remote]);
  return remote;
end;

INVCONG.KnowsGenerators := S -> HasGeneratorsOfSemigroup(S) or HasGeneratorsOfInverseSemigroup(S)
                                or HasGeneratorsOfMonoid(S) or HasGeneratorsOfGroup(S);

INVCONG.Transcribe := function(S)
  local closed, generators, kind, table;
  closed := HasGeneratorsOfInverseSemigroup(S) and not IsGroup(S);
  if closed then
    generators := GeneratorsOfInverseSemigroup(S);
  else
    generators := GeneratorsOfSemigroup(S);
  fi;
  if IsEmpty(generators) then
    return fail;
  fi;
  kind := INVCONG.KindOf(generators);
  if kind = fail then
    return fail;
  elif IsMagmaByMultiplicationTableObj(generators[1]) then
    # The server has no subsemigroups of a table.
    table := kind.family!.MultiplicationTable;
    if Size(S) <> Length(table) then
      return fail;
    fi;
    return INVCONG.SemigroupRemote(kind, INVCONG.Rows("table{entries:", table));
  elif closed and not kind.inverts then
    generators := GeneratorsOfSemigroup(S);
  fi;
  closed := kind.inverts and HasIsInverseSemigroup(S);
  return INVCONG.SemigroupRemote(kind, Concatenation(
    "products_only:", String(not closed), INVCONG.Elements(kind, "generators", generators)));
end;

# The remote of S, which the server has described; or fail.
INVCONG.Semigroup := function(S)
  if not INVCONG.IsEnabled() then
    return INVCONG.Decline("it is switched off, and GAP has no method for this");
  elif HasIsInverseSemigroup(S) and not IsInverseSemigroup(S) then
    return INVCONG.Decline("the semigroup is not inverse");
  elif not (IsComponentObjectRep(S) and INVCONG.KnowsGenerators(S)) then
    return INVCONG.Decline("the semigroup does not know its generators");
  elif not IsBound(S!.InvcongRemote) then
    S!.InvcongRemote := INVCONG.Transcribe(S);
  fi;
  if S!.InvcongRemote = fail then
    return INVCONG.Decline("it does not know semigroups of this kind");
  elif not INVCONG.IsDescribed(S!.InvcongRemote) then
    return fail;
  fi;
  S!.InvcongRemote.all.size := Int(S!.InvcongRemote.info.size);
  SetIsInverseSemigroup(S, true);
  SetIsFinite(S, true);
  return S!.InvcongRemote;
end;

# `answer` takes the remote. Groups are left to GAP, which has their stabiliser chains.
INVCONG.InstallForSemigroups := function(operation, filter, answer)
  INVCONG.Install(operation, [IsInverseSemigroup and filter], function(S)
    if IsGroup(S) or INVCONG.Semigroup(S) = fail then
      return fail;
    fi;
    return answer(S!.InvcongRemote);
  end);
end;

# Whether the Semigroups package would now answer `x in S` sooner: always false without it.
INVCONG.PrefersGap := ReturnFalse;

# Whether x has a point or a rank that no product of the generators has.
INVCONG.IsOutOfReach := function(x, S)
  local generators, points;
  if not (IsPartialPerm(x) and IsComponentObjectRep(S) and INVCONG.KnowsGenerators(S)) then
    return false;
  elif not IsBound(S!.InvcongReach) then
    generators := GeneratorsOfSemigroup(S);
    S!.InvcongReach := rec(rank := Maximum(List(generators, RankOfPartialPerm)),
                           points := Union(List(generators, DomainOfPartialPerm)));
  fi;
  points := S!.InvcongReach.points;
  return RankOfPartialPerm(x) > S!.InvcongReach.rank
         or not IsSubset(points, DomainOfPartialPerm(x))
         or not IsSubset(points, ImageSetOfPartialPerm(x));
end;

# These two are asked of so many objects that the methods are only for the kinds that we know.
INVCONG.InstallForKind := function(collection)
  INVCONG.InstallForSemigroups(Size, collection, remote -> remote.all.size);
  INVCONG.Install(\in, [IsObject, IsInverseSemigroup and collection], function(x, S)
    if IsGroup(S) or HasAsSSortedList(S) or not INVCONG.IsEnabled() then
      return fail;
    elif INVCONG.IsOutOfReach(x, S) then
      return false;
    elif INVCONG.PrefersGap(S) or INVCONG.Semigroup(S) = fail then
      return fail;
    fi;
    return INVCONG.Contains(S!.InvcongRemote.all, x);
  end);
end;

INVCONG.InstallForKind(IsPartialPermCollection);
INVCONG.InstallForKind(IsTransformationCollection);
INVCONG.InstallForKind(IsFFECollCollColl);

INVCONG.InstallForSemigroups(NrIdempotents, IsObject, remote -> remote.info.num_idempotents);
INVCONG.InstallForSemigroups(NrDClasses, IsObject, remote -> remote.info.num_d_classes);
INVCONG.InstallForSemigroups(IsSimpleSemigroup, IsObject, remote -> remote.info.num_d_classes = 1);

INVCONG.InstallForSemigroups(IsZeroSimpleSemigroup, IsObject, function(remote)
  local classes;
  if remote.info.num_d_classes <> 2 then
    return false;
  fi;
  classes := INVCONG.AskAll("ListDClasses", ["semigroup:", remote], "d_classes");
  if classes = fail then
    return fail;
  fi;
  return classes[2].size = "1";
end);
