# The trace and the kernel of a congruence.

# Fetching more idempotents takes longer than finding the congruence, and often only the number of
# classes is wanted.
INVCONG.MaxPlainTrace := 8;

INVCONG.PlainTrace := remote -> INVCONG.Blocks(remote, remote.base.idempotents);

# The trace class of the idempotent e, as a list.
INVCONG.TraceClass := function(remote, e)
  local block;
  block := INVCONG.Must(INVCONG.Members(INVCONG.ClassSet(remote, "trace_class", e),
                                        INVCONG.MaxPlainEnumerator));
  if IsInvcongListRep(block) then
    block!.InvcongComparedAs := block!.InvcongSet;
  fi;
  return block;
end;

INVCONG.IsTraceClass := {remote, block} ->
  IsList(block) and not IsEmpty(block)
  and INVCONG.Must(INVCONG.Contains(remote.base.idempotents, block[1]))
  and INVCONG.TraceClass(remote, block[1]) = block;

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
  trace!.InvcongComparedAs := INVCONG.SetOfPairs("trace", remote);
  return trace;
end;

if IsAttribute(TraceOfSemigroupCongruence) then
  INVCONG.InstallForCongruences(TraceOfSemigroupCongruence, [],
                                {remote, C} -> INVCONG.Trace(remote));
fi;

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
      generated := INVCONG.Must(INVCONG.GeneratedRemote(remote.base, "subsemigroup", generators));
      missing := INVCONG.Missing(generated, missing);
      if Int(generated.info.size) = INVCONG.Must(INVCONG.Count(set)) then
        return generators;
      fi;
    od;
  until Length(page) < INVCONG.PageLength;
  return generators;
end;

# The One of the kernels on S, whose remote is `base`, or fail if they are not monoids to GAP. They
# are if the identity of S generates a monoid to GAP, as a partial permutation always does. GAP has no
# sure way to find the One of a congruence class.
INVCONG.OneOfKernels := function(S, base)
  local identity;
  if not (IsMultiplicativeElementWithOneCollection(S) and INVCONG.Sorts(base.kind)) then
    return fail;
  elif not IsBound(base.one_of_kernels) then
    identity := INVCONG.Must(INVCONG.SpecialElement(base, "identity"))[1];
    if identity <> fail and not IsMonoid(Semigroup([identity])) then
      identity := fail;
    fi;
    base.one_of_kernels := identity;
  fi;
  return base.one_of_kernels;
end;

# An ordinary semigroup that is equal to the kernel.
INVCONG.GeneratedKernel := function(S, remote, set)
  local generators, monoid;
  generators := INVCONG.KernelGenerators(remote, set);
  monoid := INVCONG.OneOfKernels(S, remote.base) <> fail;
  if IsGroup(S) then
    return SubgroupNC(S, generators);
  elif IsPerm(generators[1]) then
    return SemigroupByGenerators(generators);
  elif remote.base.kind.inverts and monoid then
    return InverseMonoid(generators);
  elif remote.base.kind.inverts then
    return InverseSemigroup(generators);
  elif monoid then
    return MonoidByGenerators(generators);
  fi;
  return SemigroupByGenerators(generators);
end;

# Most methods for semigroups apply only to one that knows its generators. So a kernel has the
# filters that say so, and the methods below, which come before the getters, find them. Immediate
# methods would ask for them at once, and are kept from running. It also gets the filter
# `representation`.
INVCONG.KernelAs := function(S, remote, representation)
  local set, one, filter, K;
  if not INVCONG.IsDescribed(remote) then
    return fail;
  fi;
  set := INVCONG.NewSet(remote.base.kind, ["kernel:", remote]);
  if remote.info.kernel_size <> "" then
    set.size := Int(remote.info.kernel_size);
  fi;
  if IsGroup(S) or IsBound(set.kind.family!.MultiplicationTable) then
    K := INVCONG.GeneratedKernel(S, remote, set);
    SetSize(K, INVCONG.Must(INVCONG.Count(set)));
    SetIsInverseSemigroup(K, true);
    return K;
  fi;
  one := INVCONG.OneOfKernels(S, remote.base);
  filter := IsInvcongKernelRep and IsNoImmediateMethodsObject and IsAttributeStoringRep and IsMagma
            and IsInverseSemigroup and IsFinite and HasGeneratorsOfSemigroup and representation;
  if one <> fail then
    filter := filter and IsMonoid and HasGeneratorsOfMonoid;
  fi;
  if remote.base.kind.inverts then
    filter := filter and IsGeneratorsOfInverseSemigroup and HasGeneratorsOfInverseSemigroup;
    if one <> fail then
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
  if one <> fail then
    SetOne(K, one);
    SetRepresentative(K, one);
  fi;
  SetNrIdempotents(K, remote.base.info.num_idempotents);
  # The kernel has the idempotents of S, and is made from it, so it owes what S would.
  INVCONG.OweSideEffects(K, remote.base);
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
INVCONG.InstallForKernels(Enumerator, [IsInvcongKernelRep], K ->
  INVCONG.Must(INVCONG.Members(K!.InvcongSet, INVCONG.MaxPlainEnumerator)));
INVCONG.InstallForKernels(Iterator, [IsInvcongKernelRep], K -> IteratorList(Enumerator(K)));
INVCONG.InstallForKernels(AsList, [IsInvcongKernelRep], K -> ConstantTimeAccessList(Enumerator(K)));
INVCONG.InstallForKernels(AsSSortedList, [IsInvcongKernelRep],
                          K -> INVCONG.Must(INVCONG.Sorted(K!.InvcongSet)));

# GAP shows the number of generators, which a large kernel should not have to find for this.
INVCONG.InstallForKernels(ViewString, [IsInvcongKernelRep], function(K)
  if IsBound(K!.InvcongGenerated) or NrIdempotents(K) <= INVCONG.MaxPlainEnumerator then
    Size(K);
    TryNextMethod();
  fi;
  return Concatenation("<inverse semigroup of size ", String(Size(K)), " with ",
                       String(NrIdempotents(K)), " idempotents>");
end);
