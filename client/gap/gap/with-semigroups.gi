# What is read only with the Semigroups package: its kinds of element, and its types of congruence.

INVCONG.Readers.bipartition := r -> Bipartition(List(r.bipartition.blocks, block -> block.points));
INVCONG.Readers.boolean_matrix := r -> BooleanMat(List(r.boolean_matrix.rows, row -> row.entries));

Add(INVCONG.KindFinders, function(generators)
  if IsBipartition(generators[1]) then
    return rec(
      family := FamilyObj(generators[1]),
      write := x -> Concatenation("bipartition{", INVCONG.Rows("blocks{points:", ExtRepOfObj(x)),
                                  "}"),
      read := INVCONG.Readers.bipartition,
      inverts := IsGeneratorsOfInverseSemigroup(generators));
  elif IsBooleanMat(generators[1]) then
    return rec(
      family := FamilyObj(generators[1]),
      write := x -> Concatenation("boolean_matrix{", INVCONG.Rows("rows{entries:",
        List(AsList(x), row -> List(row, entry -> Position([false, true], entry) - 1))), "}"),
      read := INVCONG.Readers.boolean_matrix,
      inverts := false);
  fi;
  return fail;
end);

INVCONG.InstallForKind(IsBipartitionCollection);
INVCONG.InstallForKind(IsBooleanMatCollection);

# Once the package has its own orbit of the idempotents, it tests membership in far less time than a
# call takes. It finds a hundred of the orbit's edges in about the time of one, but its groups can
# take long. Questions seldom come alone, so a few are counted in advance.
INVCONG.PrefersGap := function(S)
  local remote;
  if not IsInverseActingSemigroupRep(S) then
    return false;
  elif HasLambdaOrb(S) and IsClosedOrbit(LambdaOrb(S)) then
    return true;
  fi;
  remote := INVCONG.Semigroup(S);
  return remote <> fail
         and (remote.all.questions > 1000 or remote.all.size <= INVCONG.MaxCopiedSize)
         and 100 * (remote.all.questions + 4)
             >= remote.info.num_idempotents * Length(GeneratorsOfSemigroup(S));
end;

# The filters that the package gives a semigroup when it makes it, and that a kernel inherits.
INVCONG.RepresentationOf := function(S)
  local inherited, filter;
  inherited := IsObject;
  for filter in [IsActingSemigroup, IsInverseActingSemigroupRep] do
    if filter(S) then
      inherited := inherited and filter;
    fi;
  od;
  return inherited and INVCONG.PlainRepresentationOf(S);
end;

# The same for a semilattice, which the package does not make an acting semigroup.
INVCONG.PlainRepresentationOf := function(S)
  if IsMatrixOverFiniteFieldSemigroup(S) then
    return IsMatrixOverFiniteFieldSemigroup;
  elif not INVCONG.Sorts(S!.InvcongRemote.kind) then
    return CanUseGapFroidurePin;
  fi;
  return IsObject;
end;

INVCONG.NaturalMap := SemigroupHomomorphismByFunctionNC;

INVCONG.InstallForSemigroups(RepresentativeOfMinimalIdeal, INVCONG.DerivedFilters,
                             {remote, S} -> INVCONG.LeastIdempotent(remote));

# From generators, the package finds it at once for partial permutations and transformations.
INVCONG.Install(RepresentativeOfMinimalIdeal, [IsInverseSemigroup], function(S)
  if IsPartialPermCollection(S) or IsTransformationCollection(S) or INVCONG.Served(S) = fail then
    return fail;
  fi;
  return INVCONG.LeastIdempotent(S!.InvcongRemote);
end);

INVCONG.NewCongruence := function(S, filter, components)
  local family, C;
  family := ElementsFamily(FamilyObj(S));
  C := Objectify(NewType(GeneralMappingsFamily(family, family), filter), components);
  SetSource(C, S);
  SetRange(C, S);
  return C;
end;

INVCONG.NewByPairs := function(S, pairs)
  local C;
  C := INVCONG.NewCongruence(
    S, INVCONG.TwoSided and CanComputeEquivalenceRelationPartition and IsAttributeStoringRep,
    rec());
  SetGeneratingPairsOfMagmaCongruence(C, pairs);
  return C;
end;

# Of the other kinds, only a group may have such elements.
INVCONG.InstallForDerived(IsGeneratorsOfInverseSemigroup, {remote, S} ->
  remote.kind.inverts or (remote.info.num_idempotents = 1 and INVCONG.Sorts(remote.kind)
                          and IsGeneratorsOfInverseSemigroup([Representative(S)])));

INVCONG.HasInverseOp := S -> IsInverseSemigroup(S) and IsGeneratorsOfInverseSemigroup(S);

INVCONG.ByKernelAndTrace := function(S, remote)
  local kernel, trace, C;
  trace := INVCONG.Trace(remote);
  kernel := INVCONG.Kernel(S, remote);
  if trace = fail or kernel = fail then
    return fail;
  fi;
  C := INVCONG.NewCongruence(S, IsInverseSemigroupCongruenceByKernelTrace, rec(
    kernel := kernel, traceBlocks := trace, InvcongRemote := remote, InvcongLazy := true));
  # The package reads this only in a meet.
  C!.traceLookup := EnumeratorByFunctions(CollectionsFamily(CyclotomicsFamily), rec(
    Length := list -> remote.base.info.num_idempotents,
    ElementNumber := function(list, position)
      local e;
      e := EnumeratorCanonical(IdempotentGeneratedSubsemigroup(S))[position];
      return PositionProperty(trace, block -> e in block);
    end,
    NumberElement := {list, n} -> PositionProperty(list, entry -> entry = n)));
  SetKernelOfSemigroupCongruence(C, kernel);
  SetTraceOfSemigroupCongruence(C, trace);
  return C;
end;

INVCONG.NewNamed := function(S, remote)
  if INVCONG.HasInverseOp(S) then
    return INVCONG.ByKernelAndTrace(S, remote);
  fi;
  return INVCONG.ByPairs(S, remote);
end;

INVCONG.IsKnownUniversal := C -> HasIsUniversalSemigroupCongruence(C)
                                 and IsUniversalSemigroupCongruence(C);

INVCONG.ConstructionOf := function(C, base)
  local generators, kernel, blocks;
  if INVCONG.IsKnownUniversal(C) then
    return ["named:NAMED_CONGRUENCE_UNIVERSAL"];
  elif HasGeneratingPairsOfMagmaCongruence(C) then
    return fail;
  elif HasSemigroupIdealOfReesCongruence(C)
      and HasGeneratorsOfMagmaIdeal(SemigroupIdealOfReesCongruence(C)) then
    generators := GeneratorsOfMagmaIdeal(SemigroupIdealOfReesCongruence(C));
    return ["rees{", INVCONG.Elements(base.kind, "elements", generators), "}"];
  elif not IsInverseSemigroupCongruenceByKernelTrace(C) then
    return fail;
  fi;
  kernel := INVCONG.Semigroup(KernelOfSemigroupCongruence(C));
  blocks := List(TraceOfSemigroupCongruence(C), b -> INVCONG.Elements(base.kind, "elements", b));
  if kernel = fail or fail in blocks then
    return fail;
  fi;
  return ["kernel_trace{kernel:", kernel,
          Concatenation(List(blocks, text -> Concatenation(" trace_classes{", text, "}"))), "}"];
end;

INVCONG.HasOwnWay := function(field, lhop, rhop)
  local two;
  two := [lhop, rhop];
  if ForAny(two, INVCONG.IsLazy) then
    return false;
  fi;
  return ForAny(two, C -> INVCONG.IsKnownUniversal(C)
                          and not HasGeneratingPairsOfMagmaCongruence(C))
         or ForAll(two, IsCongruenceByWangPair)
         or (field = "join" and ForAll(two, HasSemigroupIdealOfReesCongruence));
end;

INVCONG.NewCombined := function(lhop, rhop, remote)
  if ForAll([lhop, rhop], IsInverseSemigroupCongruenceByKernelTrace) then
    return INVCONG.ByKernelAndTrace(Source(lhop), remote);
  fi;
  return INVCONG.ByPairs(Source(lhop), remote);
end;

INVCONG.NewPoset := function(S, congruences, above)
  local poset;
  poset := DigraphNC(IsImmutableDigraph, List(above, PlainListCopy));
  SetFilterObj(poset, IsCongruencePoset);
  SetCongruencesOfPoset(poset, congruences);
  SetDigraphVertexLabels(poset, congruences);
  SetUnderlyingSemigroupOfCongruencePoset(poset, S);
  return poset;
end;

INVCONG.InstallForCongruences(AsInverseSemigroupCongruenceByKernelTrace, [], function(remote, C)
  if not INVCONG.HasInverseOp(Source(C)) then
    return fail;
  fi;
  return INVCONG.ByKernelAndTrace(Source(C), remote);
end);

INVCONG.InstallForCongruences(CongruenceTestMembershipNC, [IsObject, IsObject],
                              {remote, C, x, y} -> INVCONG.AreRelated(remote, x, y));

INVCONG.InstallForCongruences(EquivalenceRelationPartitionWithSingletons, [],
                              {remote, C} -> INVCONG.Partition(remote));

# The package would take this from a lattice, if it has one, as if it had made that itself.
INVCONG.Install(PosetOfPrincipalCongruences, [IsSemigroup], function(S)
  if INVCONG.Semigroup(S) = fail then
    return fail;
  fi;
  return PosetOfCongruences(PrincipalCongruencesOfSemigroup(S));
end);

INVCONG.InstallForCongruences(IsReesCongruence, [], function(remote, C)
  local holds, classes, idempotents, zero;
  holds := INVCONG.Ask("TestProperty", ["property:PROPERTY_REES subject:", remote], "holds");
  if holds <> true then
    return holds;
  fi;
  # A Rees congruence must know its ideal, which is the class of the lowest idempotent.
  classes := INVCONG.DClasses(remote.base, 0);
  if classes = fail then
    return fail;
  fi;
  idempotents := List(classes, class -> remote.base.kind.read(class.idempotent));
  zero := Last(idempotents);
  SetSemigroupIdealOfReesCongruence(C, SemigroupIdealByGenerators(Source(C),
    Filtered(idempotents, e -> INVCONG.Must(INVCONG.AreRelated(remote, e, zero)))));
  return true;
end);
