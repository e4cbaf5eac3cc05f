# From GAP's semigroups to remotes. The remote of a semigroup also has the `kind`, the sets of `all`
# its elements and of its `idempotents`, and the remote of the `parent` that it is made from, if any.

# Returns fail, and notes why.
INVCONG.Decline := function(reason)
  INVCONG.Reason := reason;
  return fail;
end;

INVCONG.SemigroupRemote := function(kind, parts...)
  local remote;
  remote := INVCONG.NewRemote("Semigroup", parts);
  remote.kind := kind;
  remote.all := INVCONG.NewSet(kind, ["semigroup:", remote]);
  remote.idempotents := INVCONG.NewSet(kind, ["idempotents:", remote]);
  return remote;
end;

# Whether the server that described a semigroup makes semigroups from it. Release 0.1.0 does not.
INVCONG.Derives := remote -> remote.info.num_h_classes <> "";

# The remote of a semigroup that is made from that of `parent`; or fail.
INVCONG.DerivedRemote := function(parent, kind, parts)
  local remote;
  if not INVCONG.IsDescribed(parent) then
    return fail;
  elif not INVCONG.Derives(parent) then
    return INVCONG.Decline("the server is too old to make semigroups from semigroups");
  fi;
  remote := CallFuncList(INVCONG.SemigroupRemote, Concatenation([kind], parts));
  remote.parent := parent;
  return remote;
end;

# `field` is "ideal" or "subsemigroup".
INVCONG.GeneratedRemote := function(parent, field, generators)
  local text;
  if parent = fail then
    return fail;
  fi;
  text := INVCONG.Elements(parent.kind, "elements", generators);
  if text = fail then
    return INVCONG.Decline("the generators are not elements of the semigroup");
  fi;
  return INVCONG.DerivedRemote(parent, parent.kind, [field, "{semigroup:", parent, text, "}"]);
end;

# The size of the first semigroup of those that the remote is made from. GAP may list that one.
INVCONG.Extent := function(remote)
  while IsBound(remote.parent) do
    remote := remote.parent;
  od;
  return Int(remote.info.size);
end;

INVCONG.Quotients := IsQuotientSemigroup and HasQuotientSemigroupCongruence;
INVCONG.Ideals := IsMagmaIdeal and HasGeneratorsOfMagmaIdeal and HasParentAttr;

# Whether S is a kernel from the server, or a quotient or an ideal of what is known to be inverse.
INVCONG.IsDerived := function(S)
  local parent;
  if INVCONG.Quotients(S) then
    parent := Source(QuotientSemigroupCongruence(S));
  elif INVCONG.Ideals(S) and not IsIdenticalObj(Parent(S), S) then
    parent := Parent(S);
  else
    return IsInvcongKernelRep(S);
  fi;
  return (HasIsInverseSemigroup(parent) and IsInverseSemigroup(parent)) or INVCONG.IsDerived(parent);
end;

# The remote of S by what it is made from, or fail.
INVCONG.Derive := function(S)
  local remote;
  if IsInvcongKernelRep(S) then
    remote := S!.InvcongCongruence;
    if IsBound(S!.InvcongIsSemilattice) then
      return INVCONG.DerivedRemote(remote.base, remote.base.kind, ["semilattice:", remote.base]);
    fi;
    return INVCONG.DerivedRemote(remote.base, remote.base.kind, ["kernel:", remote]);
  elif INVCONG.Quotients(S) then
    return INVCONG.QuotientRemote(QuotientSemigroupCongruence(S));
  fi;
  return INVCONG.GeneratedRemote(INVCONG.Semigroup(Parent(S)), "ideal", GeneratorsOfMagmaIdeal(S));
end;

INVCONG.KnowsGenerators := S -> HasGeneratorsOfSemigroup(S) or HasGeneratorsOfInverseSemigroup(S)
                                or HasGeneratorsOfMonoid(S) or HasGeneratorsOfGroup(S);

# The server adds the inverses of the generators, so S must be known to have them.
INVCONG.Within := function(whole, S, generators)
  if not HasIsInverseSemigroup(S) then
    return fail;
  fi;
  return INVCONG.GeneratedRemote(whole, "subsemigroup", generators);
end;

# The remote of what these generate with their inverses, for a kind that inverts.
INVCONG.ClosureRemote := function(kind, generators)
  if IsBound(kind.whole) then
    return INVCONG.Must(INVCONG.GeneratedRemote(kind.whole, "subsemigroup", generators));
  fi;
  return INVCONG.SemigroupRemote(kind, INVCONG.Elements(kind, "generators", generators));
end;

# The remote of S by its generators, or fail.
INVCONG.Transcribe := function(S)
  local closed, generators, kind, table, whole;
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
    table := kind.family!.MultiplicationTable;
    whole := INVCONG.SemigroupRemote(kind, INVCONG.Rows("table{entries:", table));
    # The size of an ideal would be asked of us.
    if not INVCONG.Ideals(S) and Size(S) = Length(table) then
      return whole;
    fi;
    return INVCONG.Within(whole, S, generators);
  elif IsBound(kind.whole) and HasIsWholeFamily(S) and IsWholeFamily(S) then
    return kind.whole;
  elif IsBound(kind.whole) then
    return INVCONG.Within(kind.whole, S, generators);
  elif closed and not kind.inverts then
    generators := GeneratorsOfSemigroup(S);
  fi;
  closed := kind.inverts and HasIsInverseSemigroup(S);
  return INVCONG.SemigroupRemote(kind, Concatenation(
    "products_only:", String(not closed), INVCONG.Elements(kind, "generators", generators)));
end;

# The remote of S, which the server has described; or fail.
INVCONG.Semigroup := function(S)
  local remote;
  if not INVCONG.IsEnabled() then
    return INVCONG.Decline("it is switched off, and GAP has no method for this");
  elif HasIsInverseSemigroup(S) and not IsInverseSemigroup(S) then
    return INVCONG.Decline("the semigroup is not inverse");
  elif not (IsComponentObjectRep(S) and (INVCONG.KnowsGenerators(S) or INVCONG.IsDerived(S))) then
    return INVCONG.Decline("the semigroup does not know its generators");
  elif not IsBound(S!.InvcongRemote) then
    remote := fail;
    if INVCONG.IsDerived(S) or INVCONG.Quotients(S) then
      remote := INVCONG.Derive(S);
      if remote = fail and (INVCONG.Quotients(S) or not INVCONG.KnowsGenerators(S)) then
        return fail;
      fi;
    fi;
    if remote = fail then
      remote := INVCONG.Transcribe(S);
    fi;
    if remote = fail then
      return INVCONG.Decline("it does not know semigroups of this kind");
    fi;
    S!.InvcongRemote := remote;
  fi;
  if not INVCONG.IsDescribed(S!.InvcongRemote) then
    return fail;
  fi;
  S!.InvcongRemote.all.size := Int(S!.InvcongRemote.info.size);
  SetIsInverseSemigroup(S, true);
  SetIsFinite(S, true);
  return S!.InvcongRemote;
end;

# The same, if S is known to be inverse or is derived from such a semigroup. Groups are left to GAP,
# which has their stabiliser chains.
INVCONG.Served := function(S)
  if IsGroup(S) or not (HasIsInverseSemigroup(S) or INVCONG.IsDerived(S)) then
    return fail;
  fi;
  return INVCONG.Semigroup(S);
end;

INVCONG.DerivedFilters := [INVCONG.Quotients, INVCONG.Ideals, IsInvcongKernelRep];
INVCONG.ServedFilters := [INVCONG.Quotients, INVCONG.Ideals, IsInverseSemigroup];

# A method for each filter. `answer` takes the remote and the semigroup.
INVCONG.InstallForSemigroups := function(operation, filters, answer)
  local filter;
  for filter in filters do
    INVCONG.Install(operation, [filter], function(S)
      if INVCONG.Served(S) = fail then
        return fail;
      fi;
      return answer(S!.InvcongRemote, S);
    end);
  od;
end;

# The server's description of the D-classes after the first `offset`, or fail.
INVCONG.DClasses := {remote, offset} ->
  INVCONG.AskAll("ListDClasses", ["semigroup:", remote, " offset:", String(offset)], "d_classes");

# That of the minimal ideal, which is a group; or fail.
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
  INVCONG.InstallForSemigroups(Size, [IsInverseSemigroup and collection],
                               {remote, S} -> remote.all.size);
  INVCONG.Install(\in, [IsObject, IsInverseSemigroup and collection], function(x, S)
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
INVCONG.MaxExtentForGap := 10 ^ 5;

INVCONG.InstallListing := function(operation, answer)
  INVCONG.InstallForSemigroups(operation, [INVCONG.Quotients, INVCONG.Ideals], function(remote, S)
    if not IsBound(remote.parent) or INVCONG.Extent(remote) <= INVCONG.MaxExtentForGap then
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
