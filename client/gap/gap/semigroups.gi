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

# The remote of a semigroup that is made from that of `parent`; or fail.
INVCONG.DerivedRemote := function(parent, kind, parts)
  local remote;
  if not INVCONG.IsDescribed(parent) then
    return fail;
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

# A semigroup that the server has found to be inverse. GAP is not told that until it asks, as it would
# then choose other methods, and print the semigroup in another way.
INVCONG.FoundInverse := NewFilter("InvcongFoundInverse");

# The filters of semigroups that are known to be inverse. The Semigroups package does not know it of
# a graph inverse semigroup.
INVCONG.InverseFilters := [IsInverseSemigroup, IsSemigroup and INVCONG.FoundInverse];
if INVCONG.WithSemigroups then
  Add(INVCONG.InverseFilters, ValueGlobal("IsGraphInverseSemigroup") and IsFinite);
fi;

# Whether S has one of these. Calling a filter would make GAP find out.
INVCONG.IsKnownInverse := S -> ForAny(INVCONG.InverseFilters,
  filter -> IS_SUBSET_FLAGS(FlagsType(TypeObj(S)), FLAGS_FILTER(filter)));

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
  return INVCONG.IsKnownInverse(parent) or INVCONG.IsDerived(parent);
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

# The remote of S as a subsemigroup of `parent`, or fail. The server adds the inverses of the
# generators, so S must be known to have them.
INVCONG.Within := function(parent, S, generators)
  if not INVCONG.IsKnownInverse(S) then
    return fail;
  fi;
  return INVCONG.GeneratedRemote(parent, "subsemigroup", generators);
end;

# The remote of S, defined by its generators alone.
INVCONG.ByGenerators := function(kind, S, generators)
  if not kind.inverts then
    generators := GeneratorsOfSemigroup(S);
  fi;
  return INVCONG.SemigroupRemote(kind, Concatenation(
    "products_only:", String(not (kind.inverts and HasIsInverseSemigroup(S))),
    INVCONG.Elements(kind, "generators", generators)));
end;

# The remote of a semigroup that knows its generators, or fail.
INVCONG.Transcribe := function(S)
  local generators, kind;
  if HasGeneratorsOfInverseSemigroup(S) and not IsGroup(S) then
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
  fi;
  return kind.define(S, generators);
end;

# With the Semigroups package, side-effects.gi replaces these.
INVCONG.OweSideEffects := Ignore;
INVCONG.OweGenerators := Ignore;

# Called once, when the server has described S.
INVCONG.Introduce := function(S, remote)
  remote.all.size := Int(remote.info.size);
  SetFilterObj(S, INVCONG.FoundInverse);
  SetIsFinite(S, true);
  INVCONG.OweSideEffects(S, remote);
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
  elif not INVCONG.FoundInverse(S) then
    INVCONG.Introduce(S, S!.InvcongRemote);
  fi;
  return S!.InvcongRemote;
end;

# The same for the semigroup of a congruence.
INVCONG.Base := function(S)
  local remote;
  remote := INVCONG.Semigroup(S);
  if remote <> fail then
    INVCONG.OweGenerators(S);
  fi;
  return remote;
end;

# The same, if S is known to be inverse or is derived from such a semigroup. A group that is given by
# generators is left to GAP, which has its stabiliser chain.
INVCONG.Served := function(S)
  if not ((INVCONG.IsKnownInverse(S) and not IsGroup(S)) or INVCONG.IsDerived(S)) then
    return fail;
  fi;
  return INVCONG.Semigroup(S);
end;

INVCONG.DerivedFilters := [INVCONG.Quotients, INVCONG.Ideals, IsInvcongKernelRep];
INVCONG.ServedFilters := Concatenation([INVCONG.Quotients, INVCONG.Ideals], INVCONG.InverseFilters);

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
