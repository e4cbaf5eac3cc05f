# What is read only without the Semigroups package: GAP's own types of congruence, and the last
# methods for the names of standalone.gd.

INVCONG.RepresentationOf := S -> IsObject;

INVCONG.NewByPairs := function(S, pairs)
  local C;
  C := LR2MagmaCongruenceByGeneratingPairsCAT(S, pairs, IsMagmaCongruence);
  SetIsSemigroupCongruence(C, true);
  return C;
end;

INVCONG.NewNamed := INVCONG.ByPairs;
INVCONG.HasOwnWay := ReturnFalse;
INVCONG.NewCombined := {lhop, rhop, remote} -> INVCONG.ByPairs(Source(lhop), remote);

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
  # So that GAP learns whether it is inverse, and need not list it.
  INVCONG.Semigroup(S);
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
  InstallOtherMethod(attribute, "for what invcong declines", [IsObject], x -> INVCONG.Must(fail));
end);
