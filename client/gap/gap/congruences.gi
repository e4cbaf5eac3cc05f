# From GAP's congruences to remotes and back. The remote of a congruence also has that of its
# semigroup, `base`, and the `depth` to which it is defined by other congruences.
#
# congruence-types.gi or standalone.gi supplies the types:
#   NewByPairs(S, pairs)           A congruence, without any check.
#   NewNamed(S, remote)            One for the remote, in the form in which a named one is returned.
#   ConstructionOf(C, base)        The parts that define C if it has a special form, or fail.
#   HasOwnType(S, base)            Whether GAP is to make the congruences of S from pairs itself.

INVCONG.TwoSided := IsMagmaCongruence and IsSemigroupCongruence;

INVCONG.CongruenceRemote := function(base, parts)
  local remote;
  remote := INVCONG.NewRemote("Congruence", Concatenation(["semigroup:", base, " "], parts));
  remote.base := base;
  remote.depth := 0;
  remote.questions := 0;
  remote.lookup := fail;
  return remote;
end;

INVCONG.RemoteOfPairs := function(base, pairs)
  local text;
  text := INVCONG.Pairs(base.kind, pairs);
  if text = fail then
    return INVCONG.Decline("the pairs must be lists of two elements of the semigroup");
  fi;
  return INVCONG.CongruenceRemote(base, [text]);
end;

INVCONG.TranscribeCongruence := function(C, base)
  local parts;
  parts := INVCONG.ConstructionOf(C, base);
  if parts <> fail then
    return INVCONG.CongruenceRemote(base, parts);
  elif HasGeneratingPairsOfMagmaCongruence(C) then
    return INVCONG.RemoteOfPairs(base, GeneratingPairsOfMagmaCongruence(C));
  fi;
  return INVCONG.Decline("the congruence does not know its generating pairs");
end;

# Whether a congruence is made of lazy parts, on which GAP's methods would not work. It then stays
# with the server when the package is switched off.
INVCONG.IsLazy := C -> IsBound(C!.InvcongLazy);

# The remote of C, which the server may have yet to see; or fail.
INVCONG.Congruence := function(C)
  local base, remote;
  if not IsComponentObjectRep(C) then
    return INVCONG.Decline("it does not know congruences of this kind");
  elif INVCONG.IsLazy(C) then
    return C!.InvcongRemote;
  fi;
  base := INVCONG.Base(Source(C));
  if base = fail then
    return fail;
  elif not IsBound(C!.InvcongRemote) then
    remote := INVCONG.TranscribeCongruence(C, base);
    if remote = fail then
      return fail;
    fi;
    C!.InvcongRemote := remote;
  fi;
  return C!.InvcongRemote;
end;

# `answer` takes the remote of the first argument, a congruence, and then all the arguments.
INVCONG.InstallForCongruences := function(operation, filters, answer)
  INVCONG.Install(operation, Concatenation([INVCONG.TwoSided], filters), function(arguments...)
    local remote;
    remote := INVCONG.Congruence(arguments[1]);
    if remote = fail then
      return fail;
    fi;
    # GAP mostly learns this on the way, and shows it. From size 1 it would conclude much more.
    if remote.base.all.size > 1 then
      SetSize(Source(arguments[1]), remote.base.all.size);
    fi;
    return CallFuncList(answer, Concatenation([remote], arguments));
  end);
end;

INVCONG.GeneratingPairs := function(remote)
  local pairs;
  pairs := INVCONG.AskAll("ListGeneratingPairs", ["congruence:", remote], "pairs");
  if pairs = fail then
    return fail;
  fi;
  return INVCONG.ReadPairs(remote.base.kind, pairs);
end;

# The congruence of the remote, by the pairs that are given or else by the server's; or fail.
INVCONG.ByPairs := function(S, remote, given...)
  local pairs, C;
  if IsEmpty(given) then
    pairs := INVCONG.GeneratingPairs(remote);
  else
    pairs := given[1];
  fi;
  if pairs = fail then
    return fail;
  fi;
  C := INVCONG.NewByPairs(S, pairs);
  C!.InvcongRemote := remote;
  return C;
end;

# `name` is that of a NamedCongruence.
INVCONG.NamedRemote := function(S, name)
  local base;
  base := INVCONG.Semigroup(S);
  if base = fail then
    return fail;
  fi;
  return INVCONG.CongruenceRemote(base, ["named:NAMED_CONGRUENCE_", name]);
end;

INVCONG.Named := function(S, name)
  local remote;
  remote := INVCONG.NamedRemote(S, name);
  if not INVCONG.IsDescribed(remote) then
    return fail;
  fi;
  INVCONG.OweGenerators(S);
  return INVCONG.NewNamed(S, remote);
end;

INVCONG.Install(SemigroupCongruenceByGeneratingPairs, [IsSemigroup, IsList], function(S, pairs)
  local base, remote;
  base := INVCONG.Base(S);
  if base = fail or INVCONG.HasOwnType(S, base) then
    return fail;
  fi;
  remote := INVCONG.RemoteOfPairs(base, pairs);
  if not INVCONG.IsDescribed(remote) then
    return fail;
  fi;
  return INVCONG.ByPairs(S, remote, pairs);
end);

INVCONG.Install(MinimumGroupCongruence, [IsSemigroup], S -> INVCONG.Named(S, "MINIMUM_GROUP"));

InstallOtherMethod(MaximumIdempotentSeparatingCongruence, "by invcong", [IsSemigroup],
                   S -> INVCONG.Must(INVCONG.Named(S, "MAXIMUM_IDEMPOTENT_SEPARATING")));

INVCONG.InstallForCongruences(GeneratingPairsOfMagmaCongruence, [],
                              {remote, C} -> INVCONG.GeneratingPairs(remote));

INVCONG.NrClasses := function(remote)
  if remote = fail or not (IsBound(remote.num_classes) or INVCONG.IsDescribed(remote)) then
    return fail;
  elif not IsBound(remote.num_classes) then
    remote.num_classes := Int(remote.info.num_classes);
  fi;
  return remote.num_classes;
end;

INVCONG.InstallForCongruences(NrEquivalenceClasses, [], {remote, C} -> INVCONG.NrClasses(remote));

InstallMethod(NrEquivalenceClasses, "for a universal congruence",
              [INVCONG.TwoSided and IsUniversalSemigroupCongruence], 2 * INVCONG.Rank, C -> 1);
