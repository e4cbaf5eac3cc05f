gap> START_TEST("invcong: with-semigroups.tst");

# The types are the package's
gap> S := SymmetricInverseMonoid(12);;
gap> x := PartialPerm([1 .. 11]);;
gap> rho := SemigroupCongruence(S, [x, x * (1, 2, 3)]);
<semigroup congruence over <symmetric inverse monoid of degree 12> with congruence pair (47346934418,14)>
gap> IsInverseSemigroupCongruenceByKernelTrace(MeetSemigroupCongruences(rho, MinimumGroupCongruence(S)));
true
gap> IsLatticeDigraph(LatticeOfCongruences(S));
true
gap> IsReesCongruence(rho);
false

# The package's own methods find the orbit that they count on after a test of membership
gap> S := InverseMonoid(GeneratorsOfInverseMonoid(SymmetricInverseMonoid(10)));;
gap> x := PartialPerm([3, 0, 1, 7]);;
gap> EvaluateWord(GeneratorsOfSemigroup(S), Factorization(S, x)) = x;
true
gap> T := Semigroup(List(GeneratorsOfSemigroup(SymmetricInverseMonoid(8)), x -> AsTransformation(x, 9)));;
gap> MinimumGroupCongruence(T);;
gap> EvaluateWord(GeneratorsOfSemigroup(T), Factorization(T, AsTransformation(x, 9))) = AsTransformation(x, 9);
true

# So they do in a kernel that has been asked nothing else, even one that is too large to list
gap> x := PartialPerm([2, 3, 1]);;
gap> fresh := n -> KernelOfSemigroupCongruence(SemigroupCongruence(SymmetricInverseMonoid(n), [x, x ^ 3]));;
gap> spells := {K, factorize} -> EvaluateWord(GeneratorsOfSemigroup(K), factorize(K, x)) = x;;
gap> List([4, 8], n -> List([Factorization, NonTrivialFactorization], f -> spells(fresh(n), f)));
[ [ true, true ], [ true, true ] ]
gap> K := fresh(4);;
gap> position := Position(K, x);;
gap> AsListCanonical(K)[position] = x;
true

# An ideal that is too large to list has the generators that they count on after a congruence
gap> I := SemigroupIdeal(S, PartialPerm([1, 2]));;
gap> rho := SemigroupCongruence(I, [PartialPerm([1]), PartialPerm([])]);;
gap> [SortedList(List(DClasses(I / rho), Size)), CongruenceLessNC(rho, PartialPerm([1]), PartialPerm([2]))];
[ [ 1, 4050 ], false ]

# A Rees congruence finds its ideal
gap> S := SymmetricInverseMonoid(7);;
gap> rho := SemigroupCongruence(S, [PartialPerm([1, 2]), PartialPerm([])]);;
gap> [IsReesCongruence(rho), Size(SemigroupIdealOfReesCongruence(rho))];
[ true, 932 ]

# A congruence that the package made from a kernel and a trace
gap> S := SymmetricInverseMonoid(3);;
gap> rho := SemigroupCongruence(S, [PartialPerm([1, 2]), PartialPerm([2, 1])]);;
gap> sigma := SemigroupCongruence(S, KernelOfSemigroupCongruence(rho), TraceOfSemigroupCongruence(rho));;
gap> [sigma = rho, NrEquivalenceClasses(sigma)];
[ true, 16 ]

# A kernel answers as the semigroup of its elements does. On matrices the package itself fails
# some of these. It takes some semigroups of boolean matrices for Clifford that are not, so it is
# asked about H-classes and D-classes instead.
gap> questions := [NrRClasses, NrHClasses, NrDClasses, IsEUnitaryInverseSemigroup,
>   IsCommutative, IsMonoidAsSemigroup, IsSemilattice, IsRegularSemigroup, IsHTrivial,
>   K -> Set(Idempotents(K)), K -> Size(MinimalIdeal(K)), K -> Set(AsListCanonical(K)),
>   K -> SortedList(List(DClasses(K), Size)), K -> Random(K) in K, MultiplicativeZero,
>   K -> Size(Range(IsomorphismTransformationSemigroup(K))), K -> K.1 in K,
>   K -> Size(Semigroup(K)), K -> Length(MinimalCongruencesOfSemigroup(K)),
>   K -> IsString(ViewString(K)), K -> Size(IdempotentGeneratedSubsemigroup(K))];;
gap> INVCONG_TEST.Failures(2, 100, function(sample)
>   local pairs, kernel;
>   pairs := GeneratingPairsOfSemigroupCongruence(INVCONG_TEST.Congruence(sample).rho);
>   kernel := {} -> KernelOfSemigroupCongruence(SemigroupCongruence(sample.S, pairs));
>   return not IsInvcongKernelRep(kernel()) or IsFFECollCollColl(sample.S)
>     or ForAll(questions, ask -> ask(kernel()) = ask(Semigroup(AsList(kernel()))));
> end);
[  ]

#
gap> STOP_TEST("invcong: with-semigroups.tst");
