# The posets of congruences of the Semigroups package. The vertices of the lattice and of the Cayley
# digraph are the positions in CongruencesOfSemigroup, as they are in that package.

INVCONG.NewPoset := function(S, congruences, out)
  local poset;
  poset := DigraphNC(IsImmutableDigraph, List(out, PlainListCopy));
  SetFilterObj(poset, IsCongruencePoset);
  SetCongruencesOfPoset(poset, congruences);
  SetDigraphVertexLabels(poset, congruences);
  SetUnderlyingSemigroupOfCongruencePoset(poset, S);
  return poset;
end;

INVCONG.HasOwnLattice := S -> HasCongruencesOfSemigroup(S) or HasCayleyDigraphOfCongruences(S);

# The package would take this from a lattice, if it has one, as if it had made that itself.
INVCONG.Install(PosetOfPrincipalCongruences, [IsSemigroup], function(S)
  if INVCONG.Semigroup(S) = fail then
    return fail;
  fi;
  return PosetOfCongruences(PrincipalCongruencesOfSemigroup(S));
end);

# It has an edge from each congruence to its join with each of the generating congruences.
INVCONG.Install(CayleyDigraphOfCongruences, [IsSemigroup], function(S)
  local lattice, all, generators, above, positions, poset;
  lattice := INVCONG.Lattice(S);
  if lattice = fail then
    return fail;
  fi;
  all := lattice.congruences;
  if Length(all) = 1 then
    return INVCONG.NewPoset(S, all, [[1]]);
  elif INVCONG.HasWangPairs(S) then
    generators := GeneratingCongruencesOfLattice(S);
  else
    generators := PrincipalCongruencesOfSemigroup(S);
  fi;
  positions := List(generators, C -> Position(all, C));
  # A congruence comes before those that contain it, so a join is the first above both.
  above := INVCONG.Above(lattice);
  poset := INVCONG.NewPoset(S, all, List(above, larger ->
    List(positions, j -> First(larger, i -> i in above[j]))));
  SetPosetOfPrincipalCongruences(poset, Filtered(generators,
    C -> Length(GeneratingPairsOfSemigroupCongruence(C)) = 1));
  SetGeneratingCongruencesOfJoinSemilattice(poset, generators);
  SetFilterObj(poset, IsCayleyDigraphOfCongruences);
  return poset;
end);
