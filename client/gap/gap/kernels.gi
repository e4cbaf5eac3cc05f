# The trace and the kernel of a congruence.

# Fetching more idempotents takes longer than finding the congruence, and often only the number of
# classes is wanted.
INVCONG.MaxPlainTrace := 8;

INVCONG.PlainTrace := remote -> INVCONG.Blocks(remote, remote.base.idempotents);

# A long class knows the remote of which it is a trace class.
INVCONG.TraceClass := function(remote, e)
  local block;
  block := INVCONG.Must(INVCONG.Members(INVCONG.ClassSet(remote, "trace_class", e),
                                        INVCONG.MaxPlainEnumerator));
  if IsInvcongListRep(block) then
    block!.InvcongClassOf := remote;
  fi;
  return block;
end;

# The remote of the meet of two on one base. Its trace is the meet of their traces.
INVCONG.MeetOf := function(first, second)
  local meet;
  meet := first;
  if not IsIdenticalObj(first, second) then
    meet := INVCONG.Combined("meet", first, second);
  fi;
  if not INVCONG.IsDescribed(meet) then
    return INVCONG.Must(fail);
  fi;
  return meet;
end;

INVCONG.IsTraceClass := function(remote, block)
  local size;
  if not IsList(block) or IsEmpty(block) or not IsIdempotent(block[1])
      or not INVCONG.Must(INVCONG.Contains(remote.base.all, block[1])) then
    return false;
  fi;
  size := of -> INVCONG.Must(INVCONG.Count(INVCONG.ClassSet(of, "trace_class", block[1])));
  if size(remote) <> Length(block) then
    return false;
  elif IsInvcongListRep(block) and IsBound(block!.InvcongClassOf)
      and IsIdenticalObj(block!.InvcongClassOf.base, remote.base) then
    return size(INVCONG.MeetOf(remote, block!.InvcongClassOf)) = Length(block);
  fi;
  return INVCONG.TraceClass(remote, block[1]) = block;
end;

INVCONG.Trace := function(remote)
  local base, least, trace;
  base := remote.base;
  if not INVCONG.IsDescribed(remote) then
    return fail;
  elif base.info.num_idempotents <= INVCONG.MaxPlainTrace then
    return INVCONG.PlainTrace(remote);
  elif base.info.num_idempotents <= INVCONG.MaxPlainLength then
    trace := INVCONG.DeferredList(CollectionsFamily(base.kind.family),
      remote.info.num_trace_classes, {} -> INVCONG.Must(INVCONG.PlainTrace(remote)));
    if INVCONG.Sorts(base.kind) then
      SetIsSSortedList(trace, true);
    fi;
    return trace;
  fi;
  least := INVCONG.Reader(INVCONG.NewSet(base.kind, ["trace_representatives:", remote]));
  trace := INVCONG.LazyList(CollectionsFamily(base.kind.family), remote.info.num_trace_classes,
                            "trace classes", position -> INVCONG.TraceClass(remote, least(position)),
                            block -> INVCONG.IsTraceClass(remote, block));
  trace!.InvcongTraceOf := remote;
  return trace;
end;

# Lazy traces are compared as partitions, and their long classes as sets.
InstallOtherMethod(\=, "for two traces or trace classes from invcong",
                   [IsInvcongListRep, IsInvcongListRep], INVCONG.Rank + 1, function(lhop, rhop)
  local both;
  both := name -> IsBound(lhop!.(name)) and IsBound(rhop!.(name))
                  and IsIdenticalObj(lhop!.(name).base, rhop!.(name).base)
                  and Length(lhop) = Length(rhop);
  if both("InvcongTraceOf") then
    return INVCONG.MeetOf(lhop!.InvcongTraceOf, rhop!.InvcongTraceOf).info.num_trace_classes
           = Length(lhop);
  elif both("InvcongClassOf") then
    return INVCONG.IsTraceClass(lhop!.InvcongClassOf, rhop);
  fi;
  TryNextMethod();
end);

INVCONG.InstallForCongruences(TraceOfSemigroupCongruence, [], {remote, C} -> INVCONG.Trace(remote));

# Those of `elements` that the semigroup of `remote` lacks.
INVCONG.Missing := function(remote, elements)
  local contained;
  contained := INVCONG.Must(INVCONG.AskForEach("TestElements", remote.all.parts, remote.kind,
                                               elements, "contained"));
  return elements{Positions(contained, false)};
end;

# The server gives about two generators for each idempotent, by falling rank, and most of these are
# products of earlier ones. So they are taken, a few more each time, only until the size is right.
# That needs a kind in which any elements generate an inverse semigroup.
INVCONG.KernelGenerators := function(remote, set)
  local kind, generators, generated, offset, page, missing, taken;
  kind := remote.base.kind;
  # Each trace class holds the idempotents of some D-classes of the kernel.
  if remote.info.num_trace_classes > INVCONG.MaxListedLength then
    ErrorNoReturn("invcong: the kernel has at least ", remote.info.num_trace_classes,
                  " D-classes, which are too many to find its generators");
  fi;
  generators := [];
  generated := fail;
  offset := 0;
  repeat
    if remote.base.info.num_idempotents > INVCONG.MaxListedLength
        and (offset >= INVCONG.MaxPlainLength or not kind.inverts) then
      ErrorNoReturn("invcong: the kernel has ", remote.base.info.num_idempotents,
                    " idempotents, which are too many to find its generators");
    fi;
    page := INVCONG.Must(INVCONG.AskAll("ListKernelGenerators", [
      "congruence:", remote, " offset:", String(offset), " limit:", String(INVCONG.PageLength)],
      "elements"));
    offset := offset + Length(page);
    missing := List(page, kind.read);
    if not kind.inverts then
      Append(generators, missing);
      continue;
    elif generated <> fail then
      missing := INVCONG.Missing(generated, missing);
    fi;
    while missing <> [] do
      taken := Minimum(Length(missing), QuoInt(Length(generators), 8) + 1);
      Append(generators, missing{[1 .. taken]});
      generated := INVCONG.ClosureRemote(kind, generators);
      missing := INVCONG.Missing(generated, missing);
      if Int(generated.info.size) = INVCONG.Must(INVCONG.Count(set)) then
        return generators;
      fi;
    od;
  until Length(page) < INVCONG.PageLength;
  return generators;
end;

# Whether kernels are monoids to GAP, as they are if S holds the identity of its generators. It
# has no sure way to find that within a quotient or a McAlister triple semigroup.
INVCONG.HasUnits := function(S, kind)
  local one;
  if IsBound(kind.whole) then
    return false;
  elif IsMonoid(S) or not kind.inverts then
    return IsMonoid(S);
  elif INVCONG.IsDerived(S) then
    return false;
  fi;
  one := One(GeneratorsOfSemigroup(S));
  return ForAny(GeneratorsOfSemigroup(S), x -> x * x ^ -1 = one);
end;

# An ordinary semigroup that is equal to the kernel.
INVCONG.GeneratedKernel := function(S, remote, set)
  local generators;
  generators := INVCONG.KernelGenerators(remote, set);
  if IsGroup(S) then
    return SubgroupNC(S, generators);
  elif IsPerm(generators[1]) then
    return SemigroupByGenerators(generators);
  elif remote.base.kind.inverts and INVCONG.HasUnits(S, remote.base.kind) then
    return InverseMonoid(generators);
  elif remote.base.kind.inverts then
    return InverseSemigroup(generators);
  elif INVCONG.HasUnits(S, remote.base.kind) then
    return MonoidByGenerators(generators);
  fi;
  return SemigroupByGenerators(generators);
end;

# Most methods for semigroups apply only to one that knows its generators. So a kernel has the
# filters that say so, and the methods below, which come before the getters, find them. Immediate
# methods would ask for them at once, and are kept from running. It also gets the filter
# `representation`.
INVCONG.KernelAs := function(S, remote, representation)
  local set, filter, K;
  if not INVCONG.IsDescribed(remote) then
    return fail;
  fi;
  set := INVCONG.NewSet(remote.base.kind, ["kernel:", remote]);
  # These two are common, and need no call.
  if Int(remote.info.num_classes) = remote.info.num_trace_classes then
    set.size := remote.base.all.size;
  elif remote.info.num_classes = remote.base.info.size then
    set.size := remote.base.info.num_idempotents;
  fi;
  if IsGroup(S) or IsBound(set.kind.family!.MultiplicationTable) then
    K := INVCONG.GeneratedKernel(S, remote, set);
    SetSize(K, INVCONG.Must(INVCONG.Count(set)));
    SetIsInverseSemigroup(K, true);
    return K;
  fi;
  filter := IsInvcongKernelRep and IsNoImmediateMethodsObject and IsAttributeStoringRep and IsMagma
            and IsInverseSemigroup and IsFinite and HasGeneratorsOfSemigroup and representation;
  if INVCONG.HasUnits(S, set.kind) then
    filter := filter and IsMonoid and HasGeneratorsOfMonoid;
  fi;
  if remote.base.kind.inverts then
    filter := filter and IsGeneratorsOfInverseSemigroup and HasGeneratorsOfInverseSemigroup;
    if INVCONG.HasUnits(S, set.kind) then
      filter := filter and HasGeneratorsOfInverseMonoid;
    fi;
  fi;
  K := Objectify(NewType(FamilyObj(S), filter),
                 rec(InvcongCongruence := remote, InvcongSet := set));
  if IsBound(S!.opts) then
    K!.opts := S!.opts;
  fi;
  SetParent(K, S);
  # GAP would take these from one element of the parent, which may have a smaller identity.
  if IsMonoid(K) and IsMonoid(S) then
    SetOne(K, One(S));
  elif IsMonoid(K) then
    SetOne(K, One(GeneratorsOfSemigroup(S)));
  fi;
  if IsMonoid(K) then
    SetRepresentative(K, One(K));
  fi;
  SetNrIdempotents(K, remote.base.info.num_idempotents);
  return K;
end;

INVCONG.Kernel := {S, remote} -> INVCONG.KernelAs(S, remote, INVCONG.RepresentationOf(S));

INVCONG.InstallForCongruences(KernelOfSemigroupCongruence, [],
                              {remote, C} -> INVCONG.Kernel(Source(C), remote));

Perform([GeneratorsOfSemigroup, GeneratorsOfMonoid, GeneratorsOfInverseSemigroup,
         GeneratorsOfInverseMonoid], function(attribute)
  InstallOtherMethod(attribute, "for a kernel from invcong",
                     [IsInvcongKernelRep and Tester(attribute)], 3 * SUM_FLAGS, function(K)
    if not IsBound(K!.InvcongGenerated) then
      K!.InvcongGenerated := INVCONG.GeneratedKernel(Parent(K), K!.InvcongCongruence,
                                                     K!.InvcongSet);
    fi;
    return attribute(K!.InvcongGenerated);
  end);
end);

# These need no generators, and come before our methods for any semigroup.
INVCONG.InstallForKernels := function(operation, filters, answer)
  InstallOtherMethod(operation, "for a kernel from invcong", filters, 2 * INVCONG.Rank, answer);
end;

INVCONG.InstallForKernels(Representative, [IsInvcongKernelRep],
                          K -> INVCONG.Must(INVCONG.LeastIdempotent(K!.InvcongCongruence.base)));
INVCONG.InstallForKernels(Size, [IsInvcongKernelRep],
                          K -> INVCONG.Must(INVCONG.Count(K!.InvcongSet)));
INVCONG.InstallForKernels(\in, [IsObject, IsInvcongKernelRep],
                          {x, K} -> INVCONG.Must(INVCONG.Contains(K!.InvcongSet, x)));
INVCONG.InstallForKernels(Enumerator, [IsInvcongKernelRep],
                          K -> INVCONG.Must(INVCONG.Members(K!.InvcongSet, INVCONG.MaxPlainEnumerator)));
INVCONG.InstallForKernels(Iterator, [IsInvcongKernelRep], K -> IteratorList(Enumerator(K)));
INVCONG.InstallForKernels(AsList, [IsInvcongKernelRep], K -> ConstantTimeAccessList(Enumerator(K)));
INVCONG.InstallForKernels(AsSSortedList, [IsInvcongKernelRep],
                          K -> INVCONG.Must(INVCONG.Sorted(K!.InvcongSet)));

# The kernel of a meet is the intersection of the kernels.
INVCONG.InstallForKernels(\=, [IsInvcongKernelRep, IsInvcongKernelRep], function(lhop, rhop)
  local first, second, meet;
  first := lhop!.InvcongCongruence;
  second := rhop!.InvcongCongruence;
  if IsIdenticalObj(first, second) or Size(lhop) <> Size(rhop) then
    return IsIdenticalObj(first, second);
  elif not IsIdenticalObj(first.base, second.base) then
    TryNextMethod();
  fi;
  meet := INVCONG.MeetOf(first, second);
  return INVCONG.Must(INVCONG.Count(INVCONG.NewSet(first.base.kind, ["kernel:", meet])))
         = Size(lhop);
end);

# The usual form has the number of generators.
INVCONG.InstallForKernels(ViewString, [IsInvcongKernelRep], function(K)
  if IsBound(K!.InvcongGenerated) or NrIdempotents(K) <= INVCONG.MaxPlainEnumerator then
    Size(K);
    TryNextMethod();
  fi;
  return Concatenation("<inverse semigroup of size ", String(Size(K)), " with ",
                       String(NrIdempotents(K)), " idempotents>");
end);
