# GAP's quotient semigroups. Their elements are GAP's congruence classes, for which the server takes
# any member and gives the representative.

INVCONG.IsClassOf := {x, C} -> IsCongruenceClass(x) and EquivalenceClassRelation(x) = C;

# The remote of the quotient by C, or fail.
INVCONG.QuotientRemote := function(C)
  local remote, members, kind, quotient;
  remote := INVCONG.Congruence(C);
  if remote = fail then
    return fail;
  elif IsBound(C!.InvcongQuotient) then
    return C!.InvcongQuotient;
  fi;
  members := remote.base.kind;
  kind := INVCONG.NewKind(rec(
    family := CollectionsFamily(members.family),
    write := function(x)
      if not INVCONG.IsClassOf(x, C) then
        return fail;
      fi;
      return members.write(Representative(x));
    end,
    read := r -> EquivalenceClassOfElementNC(C, members.read(r)),
    inverts := false,
    field_order := members.field_order,
    define := {S, generators} -> INVCONG.Within(quotient, S, generators),
    congruence := C));
  quotient := INVCONG.DerivedRemote(remote.base, kind, ["quotient:", remote]);
  if quotient <> fail then
    C!.InvcongQuotient := quotient;
  fi;
  return quotient;
end;

Add(INVCONG.KindFinders, function(generators)
  local C;
  if not IsCongruenceClass(generators[1]) then
    return fail;
  fi;
  C := EquivalenceClassRelation(generators[1]);
  if not INVCONG.TwoSided(C) or INVCONG.QuotientRemote(C) = fail then
    return fail;
  fi;
  return C!.InvcongQuotient.kind;
end);

# The description of the congruence holds these, so they come before our methods for any semigroup.
INVCONG.InstallForQuotients := function(attribute, answer)
  InstallOtherMethod(attribute, "by invcong", [INVCONG.Quotients], 2 * INVCONG.Rank, function(Q)
    local remote;
    remote := INVCONG.Congruence(QuotientSemigroupCongruence(Q));
    if not INVCONG.IsDescribed(remote) then
      TryNextMethod();
    fi;
    return answer(remote.info);
  end);
end;

INVCONG.InstallForQuotients(Size, info -> Int(info.num_classes));
INVCONG.InstallForQuotients(NrIdempotents, info -> info.num_trace_classes);
INVCONG.InstallForQuotients(NrDClasses, info -> info.num_d_classes);

INVCONG.Install(\in, [IsObject, INVCONG.Quotients], function(x, Q)
  if not (INVCONG.IsEnabled() and INVCONG.IsDerived(Q)) then
    return fail;
  elif not IsCongruenceClass(x) then
    return false;
  elif INVCONG.IsClassOf(x, QuotientSemigroupCongruence(Q)) then
    return Representative(x) in Source(QuotientSemigroupCongruence(Q));
  fi;
  return fail;
end);

# GAP would at once map the generators of S into the quotient. Semigroups with the filter have yet to
# find theirs, so their quotients do that only when they are asked.
INVCONG.InstallLazyQuotient := function(filter)
  INVCONG.Install(HomomorphismFactorSemigroup, [filter, INVCONG.TwoSided], function(S, C)
    local image, type, Q;
    if not (INVCONG.IsEnabled() and INVCONG.IsDerived(S) and S = Source(C)) then
      return fail;
    fi;
    image := x -> EquivalenceClassOfElementNC(C, x);
    type := IsQuotientSemigroup and IsAttributeStoringRep and IsFinite;
    if IsMonoid(S) then
      type := type and IsMagmaWithOne;
    fi;
    Q := Objectify(NewType(CollectionsFamily(FamilyObj(S)), type), rec());
    SetRepresentative(Q, image(Representative(S)));
    SetQuotientSemigroupPreimage(Q, S);
    SetQuotientSemigroupCongruence(Q, C);
    SetQuotientSemigroupHomomorphism(Q, INVCONG.NaturalMap(S, Q, image));
    if IsMonoid(S) and HasOne(S) then
      SetOne(Q, image(One(S)));
    fi;
    SetFilterObj(Q, IsInvcongQuotientRep and IsNoImmediateMethodsObject
                    and HasGeneratorsOfSemigroup);
    return QuotientSemigroupHomomorphism(Q);
  end);
end;

INVCONG.InstallLazyQuotient(IsInvcongKernelRep);
INVCONG.InstallLazyQuotient(INVCONG.Ideals and IsFFECollCollColl);
INVCONG.InstallLazyQuotient(INVCONG.Quotients and HasGeneratorsOfSemigroup);

InstallOtherMethod(GeneratorsOfSemigroup, "for a quotient from invcong",
                   [IsInvcongQuotientRep and HasGeneratorsOfSemigroup], 3 * SUM_FLAGS, function(Q)
  if not IsBound(Q!.InvcongGenerators) then
    Q!.InvcongGenerators := MakeImmutable(List(GeneratorsOfSemigroup(QuotientSemigroupPreimage(Q)),
      x -> EquivalenceClassOfElementNC(QuotientSemigroupCongruence(Q), x)));
  fi;
  return Q!.InvcongGenerators;
end);
