# Equality, containment, join and meet of two congruences.

# A longer chain of joins and meets is replaced by its pairs, so that a loop keeps nothing alive.
INVCONG.MaxDepth := 8;

# The remotes of two congruences, or fail.
INVCONG.BothRemotes := function(lhop, rhop)
  local first, second;
  first := INVCONG.Congruence(lhop);
  second := INVCONG.Congruence(rhop);
  if first = fail or second = fail
      or not INVCONG.AreWrittenAlike(first.base.kind, second.base.kind) then
    return fail;
  fi;
  return [first, second];
end;

# Whether the first of two remotes contains the second. It is fail if their semigroups differ. On one
# semigroup, the counts and lookups that GAP already has often save the call.
INVCONG.Includes := function(outer, inner)
  local counts;
  if IsIdenticalObj(outer.base, inner.base) then
    counts := List([outer, inner], INVCONG.NrClasses);
    if fail in counts then
      return fail;
    elif counts[1] > counts[2] or counts[1] = 1 then
      return counts[1] = 1;
    elif not false in List([outer, inner], INVCONG.HasLookup) then
      return outer.lookup{inner.lookup} = outer.lookup;
    fi;
  fi;
  return INVCONG.Ask("CompareCongruences", ["first:", outer, " second:", inner], "second_in_first");
end;

# `answer` takes the two remotes.
INVCONG.InstallComparison := function(operation, answer)
  INVCONG.Install(operation, [INVCONG.TwoSided, INVCONG.TwoSided], function(lhop, rhop)
    local two;
    if IsIdenticalObj(lhop, rhop) then
      return true;
    fi;
    two := INVCONG.BothRemotes(lhop, rhop);
    if two = fail then
      return fail;
    fi;
    return answer(two[1], two[2]);
  end);
end;

INVCONG.InstallComparison(IsSubrelation, INVCONG.Includes);

INVCONG.InstallComparison(\=, function(first, second)
  local counts;
  counts := List([first, second], INVCONG.NrClasses);
  if not fail in counts and counts[1] <> counts[2] then
    return false;
  elif IsIdenticalObj(first.base, second.base) then
    return INVCONG.Includes(first, second);
  fi;
  return INVCONG.Compare(INVCONG.SetOfPairs("congruence", first), "EQUAL",
                         INVCONG.SetOfPairs("congruence", second));
end);

# The remote of the "join" or the "meet", as `field` says, on the semigroup of the first; or fail.
INVCONG.Combined := function(field, first, second)
  local remote, pairs;
  remote := INVCONG.CongruenceRemote(first.base,
                                     [field, "{first:", first, " second:", second, "}"]);
  remote.depth := Maximum(first.depth, second.depth) + 1;
  if not INVCONG.IsDescribed(remote) then
    return fail;
  elif remote.depth <= INVCONG.MaxDepth then
    return remote;
  fi;
  pairs := INVCONG.GeneratingPairs(remote);
  if pairs = fail then
    return fail;
  fi;
  return INVCONG.RemoteOfPairs(first.base, pairs);
end;

# congruence-types.gi or standalone.gi supplies:
#   HasOwnWay(field, lhop, rhop)             Whether GAP combines these at once, into a special form.
#   NewCombined(field, lhop, rhop, remote)   The result, in the form that goes with its arguments.
INVCONG.InstallCombination := function(operation, field)
  INVCONG.Install(operation, [INVCONG.TwoSided, INVCONG.TwoSided], function(lhop, rhop)
    local two, remote;
    if INVCONG.HasOwnWay(field, lhop, rhop) then
      return fail;
    fi;
    two := INVCONG.BothRemotes(lhop, rhop);
    if two = fail then
      return fail;
    fi;
    remote := INVCONG.Combined(field, two[1], two[2]);
    if remote = fail then
      return fail;
    fi;
    return INVCONG.NewCombined(field, lhop, rhop, remote);
  end);
end;

INVCONG.InstallCombination(JoinSemigroupCongruences, "join");
INVCONG.InstallCombination(MeetSemigroupCongruences, "meet");
