# The elements of a semigroup: its size, membership and lists, and its identity and zero.

# The server's description of the D-classes after the first `offset`, or fail.
INVCONG.DClasses := {remote, offset} ->
  INVCONG.AskAll("ListDClasses", ["semigroup:", remote, " offset:", String(offset)], "d_classes");

# The server's description of the minimal ideal, which is a group; or fail.
INVCONG.LowestDClass := function(remote)
  local classes;
  classes := INVCONG.DClasses(remote, remote.info.num_d_classes - 1);
  if classes = fail then
    return fail;
  fi;
  return classes[1];
end;

INVCONG.LeastIdempotent := function(remote)
  local class;
  class := INVCONG.LowestDClass(remote);
  if class = fail then
    return fail;
  fi;
  return remote.kind.read(class.idempotent);
end;

# The identity or the zero, as `field` says. It comes in a list, which is [fail] if the semigroup has
# none. The result is fail if the server refuses.
INVCONG.SpecialElement := function(remote, field)
  local responses;
  if not IsBound(remote.(field)) then
    responses := INVCONG.InSession(session -> INVCONG.Send(
      session, "DescribeSemigroup", ["include_", field, ":true semigroup:", remote]));
    if responses = fail then
      return fail;
    elif IsBound(responses[1].(field)) then
      remote.(field) := [remote.kind.read(responses[1].(field))];
    else
      remote.(field) := [fail];
    fi;
  fi;
  return remote.(field);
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

# Size and `in` are asked of so many objects that their methods are only for the kinds that the
# server knows.
INVCONG.InstallSizeAndIn := function(filter)
  INVCONG.InstallForSemigroups(Size, [filter], {remote, S} -> remote.all.size);
  INVCONG.Install(\in, [IsObject, filter], function(x, S)
    if IsGroup(S) or HasAsSSortedList(S) or INVCONG.IsDerived(S) or not INVCONG.IsEnabled() then
      return fail;
    elif INVCONG.IsOutOfReach(x, S) then
      return false;
    elif INVCONG.PrefersGap(S) or INVCONG.Semigroup(S) = fail then
      return fail;
    fi;
    return INVCONG.Contains(S!.InvcongRemote.all, x);
  end);
end;

INVCONG.InstallForKind := function(collection)
  INVCONG.InstallSizeAndIn(collection and IsInverseSemigroup);
  INVCONG.InstallSizeAndIn(collection and IsSemigroup and INVCONG.FoundInverse);
end;

INVCONG.InstallForKind(IsPartialPermCollection);
INVCONG.InstallForKind(IsTransformationCollection);
INVCONG.InstallForKind(IsFFECollCollColl);

INVCONG.InstallForSemigroups(Size, [INVCONG.Ideals], {remote, I} -> remote.all.size);

INVCONG.Install(\in, [IsObject, INVCONG.Ideals], function(x, I)
  if HasAsSSortedList(I) or not INVCONG.IsDerived(I) or INVCONG.Served(I) = fail then
    return fail;
  fi;
  return INVCONG.Contains(I!.InvcongRemote.all, x);
end);

# GAP lists the quotients and ideals of a semigroup of up to so many elements itself, in its order.
# The Semigroups package can list the wrong elements for an ideal of matrices.
INVCONG.MaxExtentForGap := 10 ^ 5;

INVCONG.InstallListing := function(operation, answer)
  INVCONG.InstallForSemigroups(operation, [INVCONG.Quotients, INVCONG.Ideals], function(remote, S)
    if not IsBound(remote.parent) or (INVCONG.Extent(remote) <= INVCONG.MaxExtentForGap
                                      and not IsFFECollCollColl(S)) then
      return fail;
    fi;
    return answer(remote, S);
  end);
end;

INVCONG.InstallListing(Enumerator,
                       {remote, S} -> INVCONG.Members(remote.all, INVCONG.MaxPlainEnumerator));
INVCONG.InstallListing(Iterator, {remote, S} -> IteratorList(Enumerator(S)));
INVCONG.InstallListing(AsList, {remote, S} -> ConstantTimeAccessList(Enumerator(S)));
INVCONG.InstallListing(Idempotents,
                       {remote, S} -> INVCONG.Members(remote.idempotents, INVCONG.MaxPlainLength));
