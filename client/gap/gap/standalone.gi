# What is read only without the Semigroups package: GAP's own types of congruence, and the last
# methods for the names of standalone.gd.

INVCONG.RepresentationOf := S -> IsObject;
INVCONG.PlainRepresentationOf := S -> IsObject;
INVCONG.NaturalMap := MagmaHomomorphismByFunctionNC;

INVCONG.Builders.graph_inverse_semigroup := function(arguments...)
  ErrorNoReturn("invcong: a graph inverse semigroup needs the Semigroups package");
end;

INVCONG.Builders.mcalister_triple := function(arguments...)
  ErrorNoReturn("invcong: a McAlister triple semigroup needs the Semigroups package");
end;

INVCONG.NewByPairs := function(S, pairs)
  local C;
  C := LR2MagmaCongruenceByGeneratingPairsCAT(S, pairs, IsMagmaCongruence);
  SetIsSemigroupCongruence(C, true);
  return C;
end;

INVCONG.NewNamed := INVCONG.ByPairs;
INVCONG.NewListed := INVCONG.ByPairs;
INVCONG.NewInLattice := INVCONG.ByPairs;
INVCONG.HasOwnType := ReturnFalse;
INVCONG.HasOwnLattice := ReturnFalse;
INVCONG.HasOwnWay := ReturnFalse;
INVCONG.NewCombined := {field, lhop, rhop, remote} -> INVCONG.ByPairs(Source(lhop), remote);

# The partition comes first, as the pairs of a meet that GAP has made do not generate it.
INVCONG.ConstructionOf := function(C, base)
  if not IsBound(C!.EquivalenceRelationPartition) then
    return fail;
  fi;
  return [INVCONG.Pairs(base.kind, Concatenation(List(
    C!.EquivalenceRelationPartition, block -> List(block, x -> [block[1], x]))))];
end;

INVCONG.NewPoset := function(S, congruences, above)
  local poset;
  poset := BinaryRelationOnPointsNC(above);
  SetIsPartialOrderBinaryRelation(poset, true);
  SetCongruencesOfPoset(poset, congruences);
  return poset;
end;

InstallGlobalFunction(SemigroupCongruence, function(arguments...)
  local S, pairs;
  if Length(arguments) > 2 and IsRecord(Last(arguments)) then
    Remove(arguments);
  fi;
  if Length(arguments) < 2 or not IsSemigroup(arguments[1]) then
    ErrorNoReturn("the arguments must be a semigroup and pairs of its elements");
  fi;
  S := arguments[1];
  pairs := arguments{[2 .. Length(arguments)]};
  if Length(pairs) = 1 and IsList(pairs[1])
      and not IsIdenticalObj(FamilyObj(pairs[1]), FamilyObj(S)) then
    pairs := pairs[1];
  fi;
  if not ForAll(pairs, pair -> IsDenseList(pair) and Length(pair) = 2) then
    ErrorNoReturn("the arguments must be a semigroup and pairs of its elements");
  fi;
  # If the server finds that it is inverse, GAP need not list it to test membership.
  if INVCONG.Semigroup(S) <> fail then
    SetIsInverseSemigroup(S, true);
  fi;
  if not ForAll(pairs, pair -> pair[1] in S and pair[2] in S) then
    ErrorNoReturn("the pairs must be of elements of the 1st argument (a semigroup)");
  fi;
  return SemigroupCongruenceByGeneratingPairs(S, Filtered(pairs, pair -> pair[1] <> pair[2]));
end);

InstallMethod(TrivialCongruence, "for a semigroup", [IsSemigroup], S -> SemigroupCongruence(S, []));

INVCONG.Install(UniversalSemigroupCongruence, [IsSemigroup], S -> INVCONG.Named(S, "UNIVERSAL"));

InstallMethod(UniversalSemigroupCongruence, "for a semigroup", [IsSemigroup],
              S -> SemigroupCongruence(S, List(AsList(S), x -> [Representative(S), x])));

InstallMethod(NrIdempotents, "for a semigroup", [IsSemigroup], S -> Length(Idempotents(S)));
InstallMethod(NrDClasses, "for a semigroup", [IsSemigroup], S -> Length(GreensDClasses(S)));
InstallMethod(NrRClasses, "for a semigroup", [IsSemigroup], S -> Length(GreensRClasses(S)));
InstallMethod(NrLClasses, "for a semigroup", [IsSemigroup], S -> Length(GreensLClasses(S)));
InstallMethod(NrHClasses, "for a semigroup", [IsSemigroup], S -> Length(GreensHClasses(S)));

InstallGlobalFunction(SemigroupIdeal, function(S, given...)
  local generators, x;
  if not IsSemigroup(S) then
    ErrorNoReturn("the 1st argument must be a semigroup");
  fi;
  generators := [];
  for x in given do
    if IsListOrCollection(x) and not IsIdenticalObj(FamilyObj(x), ElementsFamily(FamilyObj(S))) then
      Append(generators, AsList(x));
    else
      Add(generators, x);
    fi;
  od;
  # If the server finds that it is inverse, GAP need not list it to test membership.
  if INVCONG.Semigroup(S) <> fail then
    SetIsInverseSemigroup(S, true);
  fi;
  if IsEmpty(generators) or not ForAll(generators, x -> x in S) then
    ErrorNoReturn("the generators must be one or more elements of the 1st argument (a semigroup)");
  fi;
  return SemigroupIdealByGenerators(S, generators);
end);

InstallMethod(Representative, "for an ideal with generators", [INVCONG.Ideals], -SUM_FLAGS,
              I -> GeneratorsOfMagmaIdeal(I)[1]);

# GAP's own method makes a partition with the elements of the ideal.
INVCONG.Install(ReesCongruenceOfSemigroupIdeal, [INVCONG.Ideals], function(I)
  local base;
  if not INVCONG.IsDerived(I) or INVCONG.Semigroup(Parent(I)) = fail then
    return fail;
  fi;
  base := Parent(I)!.InvcongRemote;
  return INVCONG.ByPairs(Parent(I), INVCONG.CongruenceRemote(base, [
    "rees{", INVCONG.Elements(base.kind, "elements", GeneratorsOfMagmaIdeal(I)), "}"]));
end);

InstallOtherMethod(\/, "for a semigroup and an ideal", IsIdenticalObj,
                   [IsSemigroup, IsSemigroupIdeal], {S, I} -> S / ReesCongruenceOfSemigroupIdeal(I));

# GAP would take the identity of a class, as that of a collection of partial permutations.
INVCONG.Install(OneImmutable, [INVCONG.Quotients and IsMonoid], function(Q)
  if not INVCONG.IsDerived(Q) then
    return fail;
  fi;
  return EquivalenceClassOfElementNC(QuotientSemigroupCongruence(Q),
                                     One(QuotientSemigroupPreimage(Q)));
end);

# These serve groups too, and semigroups that have yet to be found inverse.
INVCONG.InstallLast := function(operation, answer)
  InstallMethod(operation, "for what GAP has no method for", [IsSemigroup], -SUM_FLAGS,
                S -> INVCONG.Must(answer(INVCONG.Must(INVCONG.Semigroup(S)), S)));
end;

INVCONG.InstallLast(IsEUnitaryInverseSemigroup, INVCONG.Tester("E_UNITARY"));
INVCONG.InstallLast(IsCongruenceFreeSemigroup, INVCONG.Tester("CONGRUENCE_FREE"));
INVCONG.InstallLast(IsCliffordSemigroup, INVCONG.Tester("CLIFFORD"));
INVCONG.InstallLast(IdempotentGeneratedSubsemigroup, INVCONG.Semilattice);

INVCONG.InstallLast(MinimalIdeal, {remote, S} ->
  SemigroupIdealByGenerators(S, [INVCONG.Must(INVCONG.LeastIdempotent(remote))]));

InstallMethod(GroupOfUnits, "for what GAP has no method for", [IsSemigroup],
              S -> INVCONG.Must(INVCONG.GroupOfUnits(INVCONG.Must(INVCONG.Semigroup(S))))[1]);

# GAP's EquivalenceClasses of a congruence leaves out those with one element.
InstallMethod(NrEquivalenceClasses, "for an equivalence relation", [IsEquivalenceRelation],
              R -> Size(Source(R)) - Sum(EquivalenceRelationPartition(R), b -> Length(b) - 1));

InstallMethod(NonTrivialEquivalenceClasses, "for an equivalence relation", [IsEquivalenceRelation],
              R -> List(Filtered(EquivalenceRelationPartition(R), block -> Length(block) > 1),
                        block -> EquivalenceClassOfElementNC(R, block[1])));

InstallMethod(IsUniversalSemigroupCongruence, "for a semigroup congruence", [IsSemigroupCongruence],
              C -> NrEquivalenceClasses(C) = 1);

InstallMethod(IsSubrelation, "for two equivalence relations",
              [IsEquivalenceRelation, IsEquivalenceRelation], function(outer, inner)
  if Source(outer) <> Source(inner) then
    ErrorNoReturn("the arguments must be relations on one set");
  fi;
  return ForAll(EquivalenceRelationPartition(inner),
                block -> ForAll(block, x -> [block[1], x] in outer));
end);

InstallMethod(IsSuperrelation, "for two equivalence relations",
              [IsEquivalenceRelation, IsEquivalenceRelation],
              {inner, outer} -> IsSubrelation(outer, inner));

Perform([KernelOfSemigroupCongruence, TraceOfSemigroupCongruence, MinimumGroupCongruence,
         CongruencesOfSemigroup, MinimalCongruencesOfSemigroup, PrincipalCongruencesOfSemigroup,
         LatticeOfCongruences], function(attribute)
  InstallOtherMethod(attribute, "for what invcong declines", [IsObject], function(x)
    if attribute in [KernelOfSemigroupCongruence, TraceOfSemigroupCongruence] then
      if not INVCONG.TwoSided(x) then
        ErrorNoReturn("the argument must be a semigroup congruence");
      fi;
    elif not IsSemigroup(x) then
      ErrorNoReturn("the argument must be a semigroup");
    fi;
    return INVCONG.Must(fail);
  end);
end);
