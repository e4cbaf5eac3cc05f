# All congruences of a semigroup, its minimal and its principal ones.
#
# With the Semigroups package, congruence-types.gi and posets.gi supply these, and without it
# standalone.gi does:
#   NewListed(S, remote, pairs)       A congruence, in the form of a minimal or a principal one.
#   NewInLattice(S, remote, pairs)    The same in the form of a member of CongruencesOfSemigroup.
#   NewPoset(S, congruences, above)   `above` has for each the positions of those that contain it.
#   HasOwnLattice(S)                  Whether GAP has already put the congruences in its own order.

# The `congruences` that the method lists, made by `new`, and for each the positions of those that
# cover it; or fail.
INVCONG.ListCongruences := function(S, method, text, new)
  local base, members;
  base := INVCONG.Base(S);
  if base = fail then
    return fail;
  fi;
  members := INVCONG.AskAll(method, ["semigroup:", base, text], "congruences");
  if members = fail then
    return fail;
  fi;
  return rec(covers := List(members, member -> member.covered_by),
             congruences := List(members, function(member)
    local pairs, remote;
    pairs := INVCONG.ReadPairs(base.kind, member.generating_pairs);
    remote := INVCONG.RemoteOfPairs(base, pairs);
    remote.num_classes := Int(member.num_classes);
    return new(S, remote, pairs);
  end));
end;

# The same for all congruences. It is kept, so that the list and the posets have the same members.
INVCONG.Lattice := function(S)
  local listed;
  if not IsComponentObjectRep(S) or not IsBound(S!.InvcongLattice) then
    if INVCONG.HasOwnLattice(S) then
      return fail;
    fi;
    listed := INVCONG.ListCongruences(S, "ListCongruences", "", INVCONG.NewInLattice);
    if listed = fail then
      return fail;
    fi;
    S!.InvcongLattice := listed;
    SetCongruencesOfSemigroup(S, listed.congruences);
  fi;
  return S!.InvcongLattice;
end;

# For each congruence of a lattice, the set of the positions of those that contain it.
INVCONG.Above := function(lattice)
  local above, i;
  above := [];
  # A congruence comes before those that contain it.
  for i in Reversed([1 .. Length(lattice.covers)]) do
    above[i] := Union([i], Union(above{lattice.covers[i]}));
  od;
  return above;
end;

# `list` takes the semigroup, and returns what INVCONG.ListCongruences does.
INVCONG.InstallList := function(attribute, list)
  INVCONG.Install(attribute, [IsSemigroup], function(S)
    local listed;
    listed := list(S);
    if listed = fail then
      return fail;
    fi;
    return listed.congruences;
  end);
end;

INVCONG.InstallList(CongruencesOfSemigroup, INVCONG.Lattice);
INVCONG.InstallList(MinimalCongruencesOfSemigroup,
  S -> INVCONG.ListCongruences(S, "ListCongruences", " minimal:true", INVCONG.NewListed));
INVCONG.InstallList(PrincipalCongruencesOfSemigroup,
  S -> INVCONG.ListCongruences(S, "ListPrincipalCongruences", "", INVCONG.NewListed));

INVCONG.Install(LatticeOfCongruences, [IsSemigroup], function(S)
  local lattice;
  lattice := INVCONG.Lattice(S);
  if lattice = fail then
    return fail;
  fi;
  return INVCONG.NewPoset(S, lattice.congruences, INVCONG.Above(lattice));
end);
