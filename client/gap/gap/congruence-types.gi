# The types of congruence of the Semigroups package. Each result has the type that the package itself
# would have given it.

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
  if IsAttribute(TraceOfSemigroupCongruence) then
    Setter(TraceOfSemigroupCongruence)(C, trace);
  fi;
  return C;
end;

INVCONG.NewNamed := function(S, remote)
  if INVCONG.HasInverseOp(S) then
    return INVCONG.ByKernelAndTrace(S, remote);
  fi;
  return INVCONG.ByPairs(S, remote);
end;

# The package has a type for the congruences of simple and 0-simple semigroups, by linked triples.
# It lists the semigroup for that, so it is left to make them only up to this size.
INVCONG.MaxLinkedTripleSize := 10 ^ 4;

# It can fail on matrices, and on the quotients and ideals of most kinds of semigroup.
INVCONG.MayHaveLinkedTriples := function(S, base)
  local x;
  if base.info.num_d_classes > 2 or INVCONG.Extent(base) > INVCONG.MaxLinkedTripleSize
      or base.kind.field_order <> 0 then
    return false;
  elif not IsBound(base.parent) then
    return true;
  fi;
  x := Representative(S);
  while IsCongruenceClass(x) do
    x := Representative(x);
  od;
  return IsPartialPerm(x) or IsTransformation(x) or IsBipartition(x)
         or IsGraphInverseSemigroupElement(x);
end;

INVCONG.HasOwnType := {S, base} -> INVCONG.MayHaveLinkedTriples(S, base)
  and ((HasIsSimpleSemigroup(S) and IsSimpleSemigroup(S))
       or (HasIsZeroSimpleSemigroup(S) and IsZeroSimpleSemigroup(S)));

# The same, whether or not GAP knows yet that the semigroup is simple or 0-simple.
INVCONG.HasLinkedTriples := {S, base} ->
  INVCONG.MayHaveLinkedTriples(S, base) and (IsSimpleSemigroup(S) or IsZeroSimpleSemigroup(S));

# C, or if that is fail the congruence by the pairs, as the congruence of the remote.
INVCONG.Adopt := function(C, S, remote, pairs)
  if C = fail then
    return INVCONG.ByPairs(S, remote, pairs);
  fi;
  C!.InvcongRemote := remote;
  return C;
end;

# The congruence of the remote in the form that SemigroupCongruence(S, pairs) has.
INVCONG.NewGenerated := function(S, remote, pairs)
  local C;
  C := fail;
  if INVCONG.HasLinkedTriples(S, remote.base) then
    C := SemigroupCongruenceByGeneratingPairs(S, pairs);
  elif not (IsSimpleSemigroup(S) or IsZeroSimpleSemigroup(S)) and IsInverseSemigroup(S)
      and remote.base.all.size >= SEMIGROUPS.OptionsRec(S).cong_by_ker_trace_threshold
      and INVCONG.HasInverseOp(S) then
    C := INVCONG.ByKernelAndTrace(S, remote);
    if C <> fail then
      SetGeneratingPairsOfMagmaCongruence(C, pairs);
    fi;
  fi;
  return INVCONG.Adopt(C, S, remote, pairs);
end;

# A congruence by kernel and trace must be computed at once. So the members of a list are left by
# their pairs if the semigroup is large, where the package could not have made the list.
INVCONG.NewListed := function(S, remote, pairs)
  if remote.base.all.size > INVCONG.MaxExtentForGap then
    return INVCONG.ByPairs(S, remote, pairs);
  fi;
  return INVCONG.NewGenerated(S, remote, pairs);
end;

INVCONG.NewInLattice := function(S, remote, pairs)
  local map, C;
  if INVCONG.HasLinkedTriples(S, remote.base) and IsSimpleSemigroup(S) then
    # In this list even the universal congruence of a group has a linked triple.
    map := IsomorphismReesMatrixSemigroup(S);
    C := CongruenceByIsomorphism(map, SemigroupCongruenceByGeneratingPairs(
      Range(map), List(pairs, pair -> OnTuples(pair, map))));
    SetGeneratingPairsOfMagmaCongruence(C, pairs);
    return INVCONG.Adopt(C, S, remote, pairs);
  elif INVCONG.HasWangPairs(S) and not INVCONG.HasLinkedTriples(S, remote.base) then
    SetIsInverseSemigroup(S, true);
    return INVCONG.Adopt(INVCONG.ByWangPair(S, remote), S, remote, pairs);
  fi;
  return INVCONG.NewListed(S, remote, pairs);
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
  blocks := List(C!.traceBlocks, b -> INVCONG.Elements(base.kind, "elements", b));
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
         or (IsIdenticalObj(Source(lhop), Source(rhop)) and ForAll(two, IsCongruenceByWangPair))
         or (field = "join" and ForAll(two, HasSemigroupIdealOfReesCongruence));
end;

# The package returns one of the arguments if that is the meet, if one of them is universal, or if
# they are equal. The result is comparable with each, so their numbers of classes tell.
INVCONG.NewCombined := function(field, lhop, rhop, remote)
  local S, two, equal, pairs;
  S := Source(lhop);
  two := [lhop, rhop];
  if ForAll(two, IsInverseSemigroupCongruenceByKernelTrace) then
    return INVCONG.ByKernelAndTrace(S, remote);
  fi;
  equal := Filtered(two, C -> INVCONG.NrClasses(C!.InvcongRemote) = INVCONG.NrClasses(remote));
  if field = "join" and ForAny(two, INVCONG.IsKnownUniversal) then
    return First(two, INVCONG.IsKnownUniversal);
  elif Length(equal) = 2 or (field = "meet" and Length(equal) = 1) then
    return equal[1];
  fi;
  pairs := INVCONG.GeneratingPairs(remote);
  if pairs = fail then
    return fail;
  elif ForAll(two, IsSimpleSemigroupCongruence) then
    return INVCONG.NewInLattice(S, remote, pairs);
  elif field = "join" or INVCONG.HasOwnType(S, remote.base) then
    return INVCONG.NewGenerated(S, remote, pairs);
  fi;
  return INVCONG.ByPairs(S, remote, pairs);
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
