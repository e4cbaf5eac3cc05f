# All congruences of a semigroup, its minimal and its principal ones.
#
# with-semigroups.gi or standalone.gi supplies NewPoset(S, congruences, above), where `above` has
# for each congruence the positions of those that contain it.

# The congruences that the method lists, and for each the positions of those that cover it; or fail.
INVCONG.ListCongruences := function(S, method, text)
  local base, members;
  base := INVCONG.Semigroup(S);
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
    return INVCONG.ByPairs(S, remote, pairs);
  end));
end;

INVCONG.InstallList := function(attribute, method, text)
  INVCONG.Install(attribute, [IsSemigroup], function(S)
    local listed;
    listed := INVCONG.ListCongruences(S, method, text);
    if listed = fail then
      return fail;
    fi;
    return listed.congruences;
  end);
end;

INVCONG.InstallList(CongruencesOfSemigroup, "ListCongruences", "");
INVCONG.InstallList(MinimalCongruencesOfSemigroup, "ListCongruences", " minimal:true");
INVCONG.InstallList(PrincipalCongruencesOfSemigroup, "ListPrincipalCongruences", "");

INVCONG.Install(LatticeOfCongruences, [IsSemigroup], function(S)
  local listed, above, i;
  listed := INVCONG.ListCongruences(S, "ListCongruences", "");
  if listed = fail then
    return fail;
  fi;
  # A congruence comes before those that contain it.
  above := [];
  for i in Reversed([1 .. Length(listed.covers)]) do
    above[i] := Union([i], Union(above{listed.covers[i]}));
  od;
  SetCongruencesOfSemigroup(S, listed.congruences);
  return INVCONG.NewPoset(S, listed.congruences, above);
end);
