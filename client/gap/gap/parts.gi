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

INVCONG.GroupOfUnits := function(remote)
  local units, classes, messages, U;
  units := INVCONG.DerivedRemote(remote, remote.kind, ["group_of_units:", remote]);
  if not INVCONG.IsDescribed(units) then
    if units <> fail and IsBound(units.refusal)
        and INVCONG.ReasonOf(units.refusal) = "NO_IDENTITY" then
      return [fail];
    fi;
    return fail;
  fi;
  classes := INVCONG.DClasses(units, 0);
  if classes = fail then
    return fail;
  fi;
  messages := classes[1].group_generators;
  if IsEmpty(messages) then
    messages := [classes[1].idempotent];
  fi;
  U := SemigroupByGenerators(List(messages, remote.kind.read));
  SetIsGroupAsSemigroup(U, true);
  SetSize(U, Int(classes[1].group_order));
  # The Semigroups package can map such a group to permutations only once it has its table.
  if INVCONG.WithSemigroups and IsMagmaByMultiplicationTableObj(Representative(U)) then
    MultiplicationTable(U);
  fi;
  return [U];
end;

INVCONG.InstallOptional(GroupOfUnits, INVCONG.ServedFilters, INVCONG.GroupOfUnits);
INVCONG.InstallOptional(MultiplicativeNeutralElement, INVCONG.DerivedFilters,
                        remote -> INVCONG.SpecialElement(remote, "identity"));
INVCONG.InstallOptional(MultiplicativeZero, INVCONG.DerivedFilters,
                        remote -> INVCONG.SpecialElement(remote, "zero"));

# The semilattice of idempotents is the kernel of the trivial congruence.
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
