gap> START_TEST("invcong: derived.tst");

# Quotients, kernels, ideals and semilattices, and the same of those, against their tables
gap> INVCONG_TEST.Failures(2, 60, function(sample)
>   return ForAll(INVCONG_TEST.Derived(sample), first -> INVCONG_TEST.Agrees(first)
>     and INVCONG_TEST.Agrees(INVCONG_TEST.Random(INVCONG_TEST.Derived(first))));
> end);
[  ]

# A quotient of what is far too large to list has GAP's classes as its elements
gap> S := SymmetricInverseMonoid(16);;
gap> x := PartialPerm([1 .. 14]);;
gap> rho := SemigroupCongruence(S, [x, x * (1, 2, 3)]);;
gap> Q := S / rho;;
gap> hom := QuotientSemigroupHomomorphism(Q);;
gap> [NrDClasses(Q), NrRClasses(Q), NrHClasses(Q), Length(CongruencesOfSemigroup(Q))];
[ 4, 138, 14658, 9 ]
gap> Size(Q) = 1 + 2 * 120 ^ 2 + 16 ^ 2 * Factorial(15) + Factorial(16);
true
gap> [MultiplicativeZero(Q) = PartialPerm([2, 1]) ^ hom, x ^ hom in Q, x in Q];
[ true, true, false ]
gap> [Length(Idempotents(Q)), Enumerator(Q)[10 ^ 12] in Q, Size(GroupOfUnits(Q)) = Factorial(16)];
[ 138, true, true ]
gap> tau := SemigroupCongruence(Q, [x ^ hom, MultiplicativeZero(Q)]);;
gap> [Size(Q) - Size(Q / tau), Size(EquivalenceClassOfElement(tau, x ^ hom))];
[ 28800, 28801 ]
gap> SortedList(List(TraceOfSemigroupCongruence(tau), Length)){[17, 18]};
[ 1, 121 ]

# Its ideals, and a Rees quotient
gap> I := SemigroupIdeal(S, PartialPerm([1 .. 8]));;
gap> [NrDClasses(I), NrIdempotents(I), x in I, PartialPerm([16]) in I, GroupOfUnits(I)];
[ 9, 39203, false, true, fail ]
gap> [Size(S / I) + Size(I) - Size(S), Length(CongruencesOfSemigroup(I))];
[ 1, 23 ]
gap> y := PartialPerm([1 .. 8]);;
gap> Size(I / SemigroupCongruence(I, [y, y * (1, 2)]));
165636901
gap> [Size(MinimalIdeal(I)), IsBound(I!.GeneratorsOfMagma)];
[ 1, false ]
gap> [I = SemigroupIdeal(S, y * (1, 9)), I = S, IsString(ViewString(I))];
[ true, false, true ]

# A kernel, and a quotient of it, do not find their generators
gap> K := KernelOfSemigroupCongruence(rho);;
gap> [NrDClasses(K), NrHClasses(MinimalIdeal(K)), IsCliffordSemigroup(K)];
[ 151, 1, false ]
gap> Size(K / SemigroupCongruence(K, [x, PartialPerm([])])) - Size(K / SemigroupIdeal(K, x));
0
gap> IsBound(K!.InvcongGenerated);
false

# Nor does the semilattice
gap> E16 := IdempotentGeneratedSubsemigroup(S);;
gap> [Size(E16), NrDClasses(E16), IsSemilattice(E16), x in E16, IsBound(E16!.InvcongGenerated)];
[ 65536, 65536, true, true, false ]
gap> E70 := IdempotentGeneratedSubsemigroup(SymmetricInverseMonoid(70));;
gap> [NrDClasses(E70) = 2 ^ 70, IsTrivial(E70), IsSimpleSemigroup(E70)];
[ true, false, false ]

# The ideals of other semigroups are GAP's
gap> INVCONG_TEST.Calls(function()
>   Print(Size(SemigroupIdealByGenerators(FullTransformationMonoid(3), [Transformation([1, 1])])), "\n");
> end);
21
0

#
gap> STOP_TEST("invcong: derived.tst");
