# The counts and the properties of a semigroup.

INVCONG.InstallCount := function(operation, answer)
  INVCONG.InstallForSemigroups(operation, INVCONG.ServedFilters, {remote, S} -> answer(remote.info));
end;

INVCONG.InstallCount(NrIdempotents, info -> info.num_idempotents);
INVCONG.InstallCount(NrDClasses, info -> info.num_d_classes);
INVCONG.InstallCount(NrRClasses, info -> info.num_idempotents);
INVCONG.InstallCount(NrLClasses, info -> info.num_idempotents);
INVCONG.InstallCount(NrHClasses, info -> Int(info.num_h_classes));
INVCONG.InstallCount(IsSimpleSemigroup, info -> info.num_d_classes = 1);

# These need not define the kernel, which may have too many D-classes for that.
INVCONG.InstallForKernels(NrRClasses, [IsInvcongKernelRep], NrIdempotents);
INVCONG.InstallForKernels(NrLClasses, [IsInvcongKernelRep], NrIdempotents);
INVCONG.InstallForKernels(IsTrivial, [IsInvcongKernelRep], K -> Size(K) = 1);
INVCONG.InstallForKernels(IsSemilattice, [IsInvcongKernelRep], K -> Size(K) = NrIdempotents(K));
INVCONG.InstallForKernels(IsGroupAsSemigroup, [IsInvcongKernelRep], K -> NrIdempotents(K) = 1);
INVCONG.InstallForKernels(IsSimpleSemigroup, [IsInvcongKernelRep], K -> NrIdempotents(K) = 1);
INVCONG.InstallForKernels(NrDClasses, [IsInvcongKernelRep and IsSemilattice], NrIdempotents);
INVCONG.InstallForKernels(NrHClasses, [IsInvcongKernelRep and IsSemilattice], NrIdempotents);

INVCONG.InstallForSemigroups(IsZeroSimpleSemigroup, INVCONG.ServedFilters, function(remote, S)
  local zero;
  if remote.info.num_d_classes <> 2 then
    return false;
  fi;
  zero := INVCONG.SpecialElement(remote, "zero");
  if zero = fail then
    return fail;
  fi;
  return zero[1] <> fail;
end);

# `name` is that of a Property.
INVCONG.Tester := name -> {remote, S} ->
  INVCONG.Ask("TestProperty", ["property:PROPERTY_", name, " subject:", remote], "holds");

INVCONG.InstallForSemigroups(IsEUnitaryInverseSemigroup, INVCONG.ServedFilters,
                             INVCONG.Tester("E_UNITARY"));
INVCONG.InstallForSemigroups(IsCongruenceFreeSemigroup, INVCONG.ServedFilters,
                             INVCONG.Tester("CONGRUENCE_FREE"));

# The Semigroups package reads this off generators that are partial permutations.
Perform(INVCONG.ServedFilters, function(filter)
  INVCONG.Install(IsCliffordSemigroup, [filter], function(S)
    if (INVCONG.WithSemigroups and IsPartialPermCollection(S) and not INVCONG.IsDerived(S))
        or INVCONG.Served(S) = fail then
      return fail;
    fi;
    return INVCONG.Tester("CLIFFORD")(S!.InvcongRemote, S);
  end);
end);

# GAP settles these quickly for a semigroup that has its generators.
INVCONG.InstallForDerived := function(property, answer)
  INVCONG.InstallForSemigroups(property, INVCONG.DerivedFilters, answer);
end;

# The Semigroups package learns the size on the way, and the type of its next congruence depends on
# whether it knows that.
INVCONG.InstallForSemigroups(IsInverseSemigroup, INVCONG.ServedFilters, function(remote, S)
  SetSize(S, remote.all.size);
  return true;
end);

INVCONG.Install(IsRegularSemigroup, [IsSemigroup and INVCONG.FoundInverse], ReturnTrue);
INVCONG.InstallForDerived(IsRegularSemigroup, ReturnTrue);
INVCONG.InstallForDerived(IsFinite, ReturnTrue);
INVCONG.InstallForDerived(IsTrivial, {remote, S} -> remote.all.size = 1);
INVCONG.InstallForDerived(IsGroupAsSemigroup, {remote, S} -> remote.info.num_idempotents = 1);
INVCONG.InstallForDerived(IsMonoidAsSemigroup,
                          {remote, S} -> MultiplicativeNeutralElement(S) <> fail);
INVCONG.InstallForDerived(IsSemilattice,
                          {remote, S} -> remote.all.size = remote.info.num_idempotents);
