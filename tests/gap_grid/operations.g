# The operations of the grid. A name that this GAP lacks makes its operation an error.

(function()
  local Operation, Unordered, OfSemigroup, Rho, Sigma, OfCongruence, Sizes, Order, Classes,
        Factorizes, Constructor;
  Operation := GRID.Operation;
  Unordered := GRID.Unordered;
  Sizes := list -> SortedList(List(list, Size));
  Classes := list -> Unordered(List(list, Unordered));
  Factorizes := c -> Product(GeneratorsOfSemigroup(c.S){Factorization(c.S, c.z)}) = c.z;
  Constructor := c -> SplitString(String(c.S), "(")[1];

  # Many methods apply only if GAP knows these. Where it does not, the cell is not compared.
  Perform([HasIsInverseSemigroup, HasGeneratorsOfSemigroup], function(knows)
    GRID.Probe(Concatenation("then-", NameFunction(knows)), c -> knows(c.S) or Error("not known"));
  end);
  GRID.Probe("then-String", c -> Size(EvalString(String(c.S))));
  GRID.Probe("then-LClass", c -> Size(GreensLClassOfElement(c.S, c.x)));
  GRID.Probe("then-Factorization", Factorizes);
  GRID.Probe("then-AsListCanonical", c -> Length(AsListCanonical(c.S)));

  # Operations on the semigroup, each with what is then made of its result.
  OfSemigroup := function(names, describe)
    Perform(names, function(name)
      Operation(name, c -> describe(ValueGlobal(name)(c.S)));
    end);
  end;
  OfSemigroup(["Size", "NrIdempotents", "NrDClasses", "NrRClasses", "NrHClasses", "IsMonoid",
               "IsInverseSemigroup", "IsGeneratorsOfInverseSemigroup", "IsSimpleSemigroup",
               "IsZeroSimpleSemigroup", "IsCliffordSemigroup", "IsEUnitaryInverseSemigroup",
               "IsCongruenceFreeSemigroup", "IsMonoidAsSemigroup", "IsGroupAsSemigroup",
               "IsSemilattice", "IsCommutative", "IsFactorisableInverseMonoid", "MultiplicativeZero",
               "MultiplicativeNeutralElement", "One", "MinimalIdeal",
               "IdempotentGeneratedSubsemigroup", "TrivialCongruence",
               "UniversalSemigroupCongruence", "MinimumGroupCongruence"], IdFunc);
  OfSemigroup(["Idempotents", "AsListCanonical", "CongruencesOfSemigroup",
               "MinimalCongruencesOfSemigroup", "PrincipalCongruencesOfSemigroup"], Unordered);
  OfSemigroup(["GreensDClasses", "GreensHClasses"], Sizes);
  OfSemigroup(["IsomorphismPartialPermSemigroup", "IsomorphismTransformationSemigroup"],
              map -> Size(Range(map)));
  OfSemigroup(["PartialOrderOfDClasses"], order -> DigraphNrVertices(order));
  OfSemigroup(["NaturalPartialOrder"], Sizes);
  Operation("String", Constructor);
  Operation("the-semigroup", c -> c.S);
  Operation("in", c -> [c.x in c.S, c.x * c.z in c.S, (1, 9) in c.S]);
  Operation("Factorization", Factorizes);
  Operation("IsIsomorphicSemigroup", c -> IsIsomorphicSemigroup(c.S, c.S / TrivialCongruence(c.S)));
  Operation("InversesOfSemigroupElement", c -> InversesOfSemigroupElement(c.S, c.z));
  Operation("subsemigroup", function(c)
    local T;
    T := Semigroup(c.x, c.z);
    return [IsInverseSemigroup(T), Size(T), NrIdempotents(T), IsSubsemigroup(c.S, T), T = c.S];
  end);
  # Whether this is a monoid to GAP depends on the choice of its generators.
  Operation("GroupOfUnits", c -> GroupOfUnits(c.S) <> fail and IsGroupAsSemigroup(GroupOfUnits(c.S)));
  Operation("units", c -> Unordered(AsList(GroupOfUnits(c.S))));
  Operation("units-as-a-group", c -> Size(Range(IsomorphismPermGroup(GroupOfUnits(c.S)))));
  Operation("ideal", function(c)
    local I;
    I := SemigroupIdealByGenerators(c.S, [c.x]);
    return [Size(I), c.z in I, I = c.S, I];
  end);
  Operation("Rees-quotient", c -> c.S / SemigroupIdeal(c.S, c.x));
  Operation("Rees-quotient-DClasses", c -> Sizes(GreensDClasses(c.S / SemigroupIdeal(c.S, c.x))));

  # The order of a poset, as pairs of the numbers of classes of its congruences.
  Order := function(poset)
    local counts;
    counts := List(CongruencesOfPoset(poset), NrEquivalenceClasses);
    return [GRID.Type(poset), Set(DigraphEdges(poset), edge -> counts{edge})];
  end;
  OfSemigroup(["LatticeOfCongruences", "PosetOfPrincipalCongruences", "CayleyDigraphOfCongruences"],
              Order);
  Operation("posets-match-the-list", function(c)
    local all;
    all := CongruencesOfSemigroup(c.S);
    return List([CayleyDigraphOfCongruences(c.S), LatticeOfCongruences(c.S)], poset ->
      CongruencesOfPoset(poset) = all
      and ForAll(DigraphEdges(poset), edge -> IsSubrelation(all[edge[2]], all[edge[1]])));
  end);
  Operation("minimal-after-lattice", function(c)
    LatticeOfCongruences(c.S);
    return SortedList(List(MinimalCongruencesOfSemigroup(c.S), NrEquivalenceClasses));
  end);
  Operation("lookups-of-the-list", c -> SortedList(List(CongruencesOfSemigroup(c.S), rho ->
    [Maximum(EquivalenceRelationCanonicalLookup(rho)), Length(AsListCanonical(c.S))])));
  Operation("one-sided-after-the-list", function(c)
    CongruencesOfSemigroup(c.S);
    return [RightSemigroupCongruence(c.S, [[c.x, c.y]]), LeftSemigroupCongruence(c.S, [[c.x, c.z]])];
  end);
  Operation("joins-in-the-list", function(c)
    local all;
    all := CongruencesOfSemigroup(c.S);
    return Unordered(List(all, rho -> JoinSemigroupCongruences(rho, rho)));
  end);

  # Operations on the congruence that x and y generate.
  Rho := c -> GRID.Congruence(c.S, [[c.x, c.y]]);
  Sigma := c -> GRID.Congruence(c.S, [[c.y, c.z]]);
  OfCongruence := function(names, describe)
    Perform(names, function(name)
      Operation(name, c -> describe(ValueGlobal(name)(Rho(c))));
    end);
  end;
  Operation("SemigroupCongruence", Rho);
  Operation("ByGeneratingPairs", c -> SemigroupCongruenceByGeneratingPairs(c.S, [[c.y, c.z]]));
  OfCongruence(["NrEquivalenceClasses", "IsUniversalSemigroupCongruence", "IsReesCongruence",
                "KernelOfSemigroupCongruence", "AsInverseSemigroupCongruenceByKernelTrace",
                "AsSemigroupCongruenceByGeneratingPairs", "AsCongruenceByWangPair",
                "CanUseLibsemigroupsCongruence"], IdFunc);
  OfCongruence(["EquivalenceClasses", "NonTrivialEquivalenceClasses"], Unordered);
  OfCongruence(["TraceOfSemigroupCongruence", "EquivalenceRelationPartitionWithSingletons",
                "EquivalenceRelationCanonicalPartition"], Classes);
  OfCongruence(["EquivalenceRelationLookup"], lookup -> SortedList(List(Collected(lookup), Last)));
  OfCongruence(["GeneratingPairsOfSemigroupCongruence"], IdFunc);
  Operation("pair-in", c -> List([[c.y, c.x], [c.x, c.z], [c.z, c.z]], pair -> pair in Rho(c)));
  Operation("Clifford-after-pairs", function(c)
    SemigroupCongruenceByGeneratingPairs(c.S, [[c.x, c.y]]);
    return IsCliffordSemigroup(c.S);
  end);
  Operation("Position", function(c)
    NrEquivalenceClasses(Rho(c));
    return Position(c.S, c.z) = PositionCanonical(c.S, c.z);
  end);
  Operation("ImagesElm", c -> Unordered(ImagesElm(Rho(c), c.x)));
  Operation("CongruenceLessNC", c -> CongruenceLessNC(Rho(c), c.x, c.y));
  Operation("class", function(c)
    local class;
    class := EquivalenceClassOfElement(Rho(c), c.x);
    return [Size(class), c.y in class, c.z in class, class * class, class = class * class];
  end);
  Operation("compare", c -> [Rho(c) = Rho(c), Rho(c) = Sigma(c), IsSubrelation(Rho(c), Sigma(c))]);
  Operation("join", c -> JoinSemigroupCongruences(Rho(c), Sigma(c)));
  Operation("meet", c -> MeetSemigroupCongruences(Rho(c), Sigma(c)));
  Operation("with-the-universal", c -> List([JoinSemigroupCongruences, MeetSemigroupCongruences],
    operation -> operation(Rho(c), UniversalSemigroupCongruence(c.S))));
  Operation("on-an-equal-semigroup", function(c)
    local other;
    other := GRID.Congruence(Semigroup(Reversed(GeneratorsOfSemigroup(c.S))), [[c.y, c.z]]);
    return [Sigma(c) = other, IsSubrelation(Rho(c), other),
            NrEquivalenceClasses(JoinSemigroupCongruences(Rho(c), other))];
  end);
  Operation("with-a-right-congruence", function(c)
    local rho, right;
    rho := Rho(c);
    right := RightSemigroupCongruence(c.S, [[c.x, c.y]]);
    return [NrEquivalenceClasses(right), IsSubrelation(rho, right), rho = right];
  end);
  Operation("Rees-congruence", function(c)
    local rho;
    rho := ReesCongruenceOfSemigroupIdeal(SemigroupIdealByGenerators(c.S, [c.x]));
    return [[c.x, c.z] in rho, rho];
  end);
  Operation("from-kernel-and-trace", function(c)
    local rho;
    rho := Rho(c);
    return InverseSemigroupCongruenceByKernelTrace(c.S, KernelOfSemigroupCongruence(rho),
                                                   TraceOfSemigroupCongruence(rho));
  end);
  Operation("kernels-compared", function(c)
    local K, L;
    K := KernelOfSemigroupCongruence(Rho(c));
    L := KernelOfSemigroupCongruence(Sigma(c));
    return [K = L, K = c.S, IsSubset(K, L), IsInverseSubsemigroup(c.S, K), Sizes(DClasses(K))];
  end);

  # Operations on the quotient by that congruence.
  Operation("quotient", c -> c.S / Rho(c));
  Operation("quotient-DClasses", c -> Sizes(GreensDClasses(c.S / Rho(c))));
  Operation("quotient-Idempotents", c -> Unordered(Idempotents(c.S / Rho(c))));
  Operation("quotient-table", c -> Length(MultiplicationTable(c.S / Rho(c))));
  Operation("quotient-congruences", c -> SortedList(List(CongruencesOfSemigroup(c.S / Rho(c)),
    rho -> Maximum(EquivalenceRelationCanonicalLookup(rho)))));
  Operation("natural-map", function(c)
    local map;
    map := QuotientSemigroupHomomorphism(c.S / Rho(c));
    return [GRID.Type(map), c.x ^ map = c.y ^ map, c.z ^ map in Range(map), IsSurjective(map)];
  end);
end)();
