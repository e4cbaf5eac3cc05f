# The work that the Semigroups package does on the way to an answer, and later counts on.
#
# Its methods for sizes, members and congruences list the semigroup or its orbit, and find the
# generators of an ideal. Other methods fail, or do not apply, unless that has happened. When the
# server answers in their place, the semigroup therefore *owes* that work, and does it when it is
# first needed.

INVCONG.OwesListing := NewFilter("InvcongOwesListing");
INVCONG.OwesOrbit := NewFilter("InvcongOwesOrbit");
INVCONG.OwesGenerators := NewFilter("InvcongOwesGenerators");

# An ideal claims to have its generators, so that the methods that need them apply. As for a kernel,
# immediate methods would ask for them at once, and are kept from running.
INVCONG.OweGenerators := function(I)
  if HasGeneratorsOfSemigroup(I) or not INVCONG.Ideals(I) then
    return;
  fi;
  # An immediate method would have found that an ideal of a quotient can be listed. That is not so if
  # the members of its classes are classes themselves.
  if IsCongruenceClass(Representative(I))
      and not IsCongruenceClass(Representative(Representative(I))) then
    SetFilterObj(I, CanUseGapFroidurePin);
  fi;
  # The package has no way to find the generators of any other ideal.
  if HasCanUseFroidurePin(I) and CanUseFroidurePin(I) then
    SetFilterObj(I, INVCONG.OwesGenerators and IsNoImmediateMethodsObject
                    and HasGeneratorsOfSemigroup);
  fi;
end;

INVCONG.OweSideEffects := function(S, remote)
  if INVCONG.Extent(remote) <= INVCONG.MaxExtentForGap then
    SetFilterObj(S, INVCONG.OwesListing);
  fi;
  if not IsActingSemigroup(S) then
    INVCONG.OweGenerators(S);
  elif IsMcAlisterTripleSubsemigroup(S) and not INVCONG.IsDerived(S) then
    # Its Green's classes work only if both orbits are already complete. They are short.
    Enumerate(LambdaOrb(S));
    Enumerate(RhoOrb(S));
  elif remote.info.num_idempotents <= INVCONG.MaxCopiedSize
      and (IsInverseActingSemigroupRep(S) or not INVCONG.Ideals(S)) then
    # Any other ideal builds its orbits together with its D-classes.
    SetFilterObj(S, INVCONG.OwesOrbit);
  fi;
  # The package can print a graph with parallel edges only once it knows this.
  if HasGraphOfGraphInverseSemigroup(S) and not INVCONG.HasWangPairs(S) then
    SetIsInverseSemigroup(S, true);
  fi;
end;

INVCONG.OwedOrbit := function(orbit_of, S)
  ResetFilterObj(S, INVCONG.OwesOrbit);
  Enumerate(orbit_of(S));
  return orbit_of(S);
end;

# The package tests membership with the first of these orbits if the elements can be inverted, and
# with the second if not.
InstallOtherMethod(LambdaOrb, "for a semigroup that invcong has answered for",
                   [INVCONG.OwesOrbit and IsInverseActingSemigroupRep], 3 * SUM_FLAGS,
                   S -> INVCONG.OwedOrbit(LambdaOrb, S));

InstallOtherMethod(SemigroupData, "for a semigroup that invcong has answered for",
                   [INVCONG.OwesOrbit], 3 * SUM_FLAGS, function(S)
  if IsInverseActingSemigroupRep(S) then
    TryNextMethod();
  fi;
  return INVCONG.OwedOrbit(SemigroupData, S);
end);

InstallOtherMethod(GeneratorsOfSemigroup, "for an ideal that invcong has answered for",
                   [INVCONG.OwesGenerators and HasGeneratorsOfSemigroup], 3 * SUM_FLAGS, function(I)
  ResetFilterObj(I, INVCONG.OwesGenerators);
  ResetFilterObj(I, HasGeneratorsOfSemigroup);
  ResetFilterObj(I, IsNoImmediateMethodsObject);
  return GeneratorsOfSemigroup(I);
end);

# The package finds the generators of an acting ideal for these, as it does for a congruence.
Perform([IsSimpleSemigroup, IsGroupAsSemigroup, IsEUnitaryInverseSemigroup], function(property)
  InstallOtherMethod(property, "for an ideal, before invcong answers", [INVCONG.Ideals],
                     2 * INVCONG.Rank, function(I)
    if HasGeneratorsOfSemigroup(I) or INVCONG.Served(I) = fail then
      TryNextMethod();
    fi;
    INVCONG.OweGenerators(I);
    if not HasGeneratorsOfSemigroup(I) then
      TryNextMethod();
    fi;
    # Other methods now apply, so the choice starts again.
    return property(I);
  end);
end);

# The package finds out whether the semigroup is inverse for these, and many of its methods apply
# only if it knows that.
INVCONG.InstallLearningInverse := function(operation, filter, semigroup_of)
  InstallOtherMethod(operation, "before invcong answers", [filter], 2 * INVCONG.Rank, function(x)
    if not HasIsInverseSemigroup(semigroup_of(x)) and INVCONG.Semigroup(semigroup_of(x)) <> fail then
      SetIsInverseSemigroup(semigroup_of(x), true);
      return operation(x);
    fi;
    TryNextMethod();
  end);
end;

INVCONG.InstallLearningInverse(IsEUnitaryInverseSemigroup, IsSemigroup, IdFunc);
INVCONG.InstallLearningInverse(KernelOfSemigroupCongruence, INVCONG.TwoSided, Source);
INVCONG.InstallLearningInverse(GeneratingPairsOfMagmaCongruence,
                               INVCONG.TwoSided and HasSemigroupIdealOfReesCongruence, Source);

INVCONG.InstallLazyQuotient(INVCONG.OwesGenerators);

# The operation first lists its first argument, if that is owed.
INVCONG.InstallAfterListing := function(operation, filters)
  InstallOtherMethod(operation, "for a semigroup that invcong has answered for",
                     Concatenation([IsSemigroup and INVCONG.OwesListing], filters), INVCONG.Rank,
                     function(S, others...)
    ResetFilterObj(S, INVCONG.OwesListing);
    if CanUseFroidurePin(S) then
      Enumerate(S);
    fi;
    return CallFuncList(operation, Concatenation([S], others));
  end);
end;

# Position only looks among the elements that have been listed. Factorization gives a word with
# inverses for the others, and fails for some kinds.
INVCONG.InstallAfterListing(Position, [IsMultiplicativeElement, IsZeroCyc]);
INVCONG.InstallAfterListing(Factorization, [IsMultiplicativeElement]);

# A class is found in a quotient by a word for its member, which must have no inverses. The package
# goes on to list the semigroup in any case, however large it is.
INVCONG.Install(PositionCanonical,
                [INVCONG.Quotients and CanUseLibsemigroupsFroidurePin, IsCongruenceClass],
                function(Q, x)
  local S;
  S := QuotientSemigroupPreimage(Q);
  if IsBound(S!.InvcongRemote) and CanUseFroidurePin(S) then
    Enumerate(S);
  fi;
  return fail;
end);
