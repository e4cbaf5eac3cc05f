# The identity, the zero, the group of units and the semilattice of idempotents.
#
# GAP answers fail for a part that a semigroup lacks. So the functions here return their answer in a
# list, and fail for what is left to GAP.

INVCONG.InstallOptional := function(attribute, filters, answer)
  local filter;
  for filter in filters do
    InstallOtherMethod(attribute, "by invcong", [filter], INVCONG.Rank, function(S)
      local result;
      result := INVCONG.Served(S);
      if result <> fail then
        result := answer(result);
      fi;
      if result = fail then
        TryNextMethod();
      fi;
      return result[1];
    end);
  od;
end;

# The server's description of the units as a D-class.
INVCONG.Units := function(remote)
  local units;
  units := INVCONG.DerivedRemote(remote, remote.kind, ["group_of_units:", remote]);
  if units = fail then
    return fail;
  elif INVCONG.IsDescribed(units) then
    return INVCONG.DClasses(units, 0);
  elif IsBound(units.refusal) and units.refusal[1] = "INVALID_ARGUMENT" then
    return [fail];
  fi;
  return fail;
end;

INVCONG.Identity := function(remote)
  local units;
  units := INVCONG.Units(remote);
  if units = fail or units = [fail] then
    return units;
  fi;
  return [remote.kind.read(units[1].idempotent)];
end;

INVCONG.GroupOfUnits := function(remote)
  local units, messages, U;
  units := INVCONG.Units(remote);
  if units = fail or units = [fail] then
    return units;
  fi;
  messages := units[1].group_generators;
  if IsEmpty(messages) then
    messages := [units[1].idempotent];
  fi;
  U := SemigroupByGenerators(List(messages, remote.kind.read));
  SetIsGroupAsSemigroup(U, true);
  SetSize(U, Int(units[1].group_order));
  return [U];
end;

INVCONG.InstallOptional(GroupOfUnits, INVCONG.ServedFilters, INVCONG.GroupOfUnits);
INVCONG.InstallOptional(MultiplicativeNeutralElement, INVCONG.DerivedFilters, INVCONG.Identity);

INVCONG.InstallOptional(MultiplicativeZero, INVCONG.DerivedFilters, function(remote)
  local class;
  class := INVCONG.LowestDClass(remote);
  if class = fail then
    return fail;
  elif class.size <> "1" then
    return [fail];
  fi;
  return [remote.kind.read(class.idempotent)];
end);

# It is the kernel of the trivial congruence.
INVCONG.Semilattice := function(remote, S)
  local E;
  E := INVCONG.KernelAs(S, INVCONG.NamedRemote(S, "TRIVIAL"), INVCONG.PlainRepresentationOf(S));
  if E = fail then
    return fail;
  elif IsInvcongKernelRep(E) then
    E!.InvcongIsSemilattice := true;
  fi;
  if IsBound(E!.opts) then
    E!.opts := ShallowCopy(E!.opts);
    E!.opts.acting := false;
  fi;
  SetIsSemilattice(E, true);
  return E;
end;

# The Semigroups package soon finds generators for a few idempotents, if it has those of S. On
# matrices it can fail.
INVCONG.InstallForSemigroups(IdempotentGeneratedSubsemigroup, INVCONG.ServedFilters,
                             function(remote, S)
  if INVCONG.WithSemigroups and not INVCONG.IsDerived(S) and not IsFFECollCollColl(S)
      and remote.info.num_idempotents <= INVCONG.MaxPlainEnumerator then
    return fail;
  fi;
  return INVCONG.Semilattice(remote, S);
end);
