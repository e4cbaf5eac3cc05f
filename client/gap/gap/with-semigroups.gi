# What is read only with the Semigroups package: its kinds of element, and its types of semigroup.

INVCONG.Readers.bipartition := r -> Bipartition(List(r.bipartition.blocks, block -> block.points));
INVCONG.Readers.boolean_matrix := r -> BooleanMat(List(r.boolean_matrix.rows, row -> row.entries));

Add(INVCONG.KindFinders, function(generators)
  if IsBipartition(generators[1]) then
    return INVCONG.NewKind(rec(
      family := FamilyObj(generators[1]),
      write := x -> Concatenation("bipartition{", INVCONG.Rows("blocks{points:", ExtRepOfObj(x)),
                                  "}"),
      read := INVCONG.Readers.bipartition,
      inverts := IsGeneratorsOfInverseSemigroup(generators)));
  elif IsBooleanMat(generators[1]) then
    return INVCONG.NewKind(rec(
      family := FamilyObj(generators[1]),
      write := x -> Concatenation("boolean_matrix{", INVCONG.Rows("rows{entries:",
        List(AsList(x), row -> List(row, entry -> Position([false, true], entry) - 1))), "}"),
      read := INVCONG.Readers.boolean_matrix,
      inverts := false));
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
  elif HasLambdaOrb(S) and IsClosedOrbit(S!.LambdaOrb) then
    return true;
  fi;
  remote := INVCONG.Semigroup(S);
  return remote <> fail
         and (remote.all.questions > 1000 or remote.all.size <= INVCONG.MaxCopiedSize)
         and 100 * (remote.all.questions + 4)
             >= remote.info.num_idempotents * Length(GeneratorsOfSemigroup(S));
end;

# The filters that the package gives a kernel on S. It makes one by InverseSemigroup, if it can make
# one at all. Any other inherits the filters of S.
INVCONG.RepresentationOf := function(S)
  local inherited, filter;
  if S!.InvcongRemote.kind.inverts and IsGeneratorsOfActingSemigroup([Representative(S)]) then
    return IsActingSemigroup and IsInverseActingSemigroupRep;
  fi;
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
Perform(INVCONG.InverseFilters, function(filter)
  INVCONG.Install(RepresentativeOfMinimalIdeal, [filter], function(S)
    if IsPartialPermCollection(S) or IsTransformationCollection(S) or INVCONG.Served(S) = fail then
      return fail;
    fi;
    return INVCONG.LeastIdempotent(S!.InvcongRemote);
  end);
end);

# If the kind does not invert, x ^ -1 can still be the inverse of each x in a group.
INVCONG.InstallForDerived(IsGeneratorsOfInverseSemigroup, {remote, S} ->
  remote.kind.inverts or (remote.info.num_idempotents = 1 and INVCONG.Sorts(remote.kind)
                          and IsGeneratorsOfInverseSemigroup([Representative(S)])));
