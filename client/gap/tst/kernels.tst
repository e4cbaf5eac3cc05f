gap> START_TEST("invcong: kernels.tst");

# Against the partition
gap> INVCONG_TEST.Failures(10, 150, function(sample)
>   local c, blocks, K, kernel;
>   c := INVCONG_TEST.Congruence(sample);
>   blocks := Filtered(c.blocks, b -> ForAny(b, IsIdempotent));
>   K := KernelOfSemigroupCongruence(c.rho);
>   kernel := Union(blocks);
>   return TraceOfSemigroupCongruence(c.rho) = Set(blocks, b -> Filtered(b, IsIdempotent))
>     and IsSemigroup(K) and Size(K) = Length(kernel)
>     and Filtered(sample.elements, x -> x in K) = kernel and AsSSortedList(K) = kernel
>     and INVCONG_TEST.Closure(Concatenation(GeneratorsOfSemigroup(K), [Representative(K)])) = kernel;
> end);
[  ]

# A large kernel finds its generators only when it must
gap> S := SymmetricInverseMonoid(11);;
gap> x := PartialPerm([1 .. 10]);;
gap> rho := SemigroupCongruence(S, [x, x * (1, 2, 3)]);;
gap> K := KernelOfSemigroupCongruence(rho);
<inverse semigroup of size 2946314483 with 2048 idempotents>
gap> [IsInverseMonoid(K), x * (1, 2, 3) in K, x * (1, 2) in K];
[ true, true, false ]
gap> IsIdenticalObj(Parent(K), S);
true
gap> K = KernelOfSemigroupCongruence(SemigroupCongruence(S, [x, x * (1, 2)(3, 4)]));
true
gap> IsBound(K!.InvcongGenerated);
false
gap> [Length(GeneratorsOfInverseMonoid(K)) < 200, NrDClasses(K)];
[ true, 22 ]
gap> NrEquivalenceClasses(SemigroupCongruence(K, [x, PartialPerm([])])) = 10 * Factorial(10) / 2 + 2;
true

# A kernel with an identity is a monoid
gap> K := KernelOfSemigroupCongruence(TrivialCongruence(InverseSemigroup(PartialPerm([2, 1]))));;
gap> IsMonoid(K) and Monoid(Concatenation(GeneratorsOfMonoid(K), [One(K)])) = K;
true

# Kernels of one size that differ
gap> T := InverseSemigroup(PartialPerm([2, 1, 3, 4]), PartialPerm([1, 2, 4, 3]));;
gap> kernels := List([T.1, T.2], x -> KernelOfSemigroupCongruence(SemigroupCongruence(T, [x, x ^ 2])));;
gap> [List(kernels, Size), kernels[1] = kernels[2]];
[ [ 2, 2 ], false ]

# Kernels and traces on semigroups with other generators are compared without being read
gap> S := SymmetricInverseMonoid(30);;
gap> T := InverseSemigroup(Reversed(GeneratorsOfInverseMonoid(S)));;
gap> at := {S, p} -> SemigroupCongruence(S, [PartialPerm([1 .. 9]), PartialPerm([1 .. 9]) * p]);;
gap> kernels := List([at(S, (1, 2, 3)), at(T, (1, 2, 3)), at(T, (1, 2))], KernelOfSemigroupCongruence);;
gap> [List(kernels, K -> kernels[1] = K), List(kernels, K -> IsSubset(kernels[1], K))];
[ [ true, true, false ], [ true, true, false ] ]
gap> [IsSubset(kernels[3], kernels[1]), IsSubset(T, kernels[1]), kernels[1] = T];
[ true, true, false ]
gap> KernelOfSemigroupCongruence(UniversalSemigroupCongruence(S)) = T;
true
gap> List([at(T, (1, 2)), at(T, ())],
>         rho -> TraceOfSemigroupCongruence(rho) = TraceOfSemigroupCongruence(at(S, (1, 2, 3))));
[ true, false ]

# A trace that is fetched when it is read behaves as the plain list does
gap> S := SymmetricInverseMonoid(4);;
gap> fresh := {} -> TraceOfSemigroupCongruence(SemigroupCongruence(S, [PartialPerm([1, 2]), PartialPerm([])]));;
gap> plain := List(fresh());;
gap> [IsPlistRep(fresh()), IsPlistRep(plain), Length(plain)];
[ false, true, 6 ]
gap> [IsTable(fresh()), IsTable(plain)];
[ false, true ]
gap> Filtered([IdFunc, Set, Flat, Union, Concatenation, Reversed, SortedList, ShallowCopy, String,
>              Collected, Last, IsSet, IsDenseList, IsHomogeneousList, Size, Maximum, AsSet, AsList,
>              t -> t[1, 1], t -> t * S.1, t -> t{[2, 3]}, t -> plain[2] in t, t -> Position(t, plain[3]), t -> t < plain,
>              t -> PositionSorted(t, plain[4]), t -> Difference(t, plain), t -> IsSubset(t, plain),
>              t -> StringFormatted("{!v} {}", t, t), t -> IO_Unpickle(IO_Pickle(t))],
>             ask -> ask(fresh()) <> ask(plain));
[  ]

# A lazy trace
gap> most := INVCONG.MaxPlainLength;;
gap> INVCONG.MaxPlainLength := 1000;;
gap> trace := TraceOfSemigroupCongruence(SemigroupCongruence(Source(rho), [x, x * (1, 2, 3)]));
<list of 13 trace classes>
gap> INVCONG.MaxPlainLength := most;;
gap> Collected(List(trace, Length));
[ [ 1, 12 ], [ 2036, 1 ] ]
gap> Set(Concatenation(trace)) = Set(Combinations([1 .. 11]), d -> PartialPerm(d, d));
true
gap> [[x] in trace, [x, One(Source(rho))] in trace, [x * (1, 2)] in trace, Position(trace, trace[13])];
[ true, false, false, 13 ]

# Lazy traces of one length, whose long classes have one length too
gap> T := InverseMonoid(List([1 .. 12], i -> PartialPerm(Difference([1 .. 12], [i]), Difference([1 .. 12], [i]))));;
gap> collapsing := d -> SemigroupCongruence(T, [PartialPerm(d, d), PartialPerm([])]);;
gap> INVCONG.MaxPlainLength := 1000;;
gap> traces := List([[1 .. 11], [1 .. 11], [2 .. 12]], d -> TraceOfSemigroupCongruence(collapsing(d)));;
gap> INVCONG.MaxPlainLength := most;;
gap> blocks := List(traces, t -> t[Length(t)]);
[ <list of 2048 elements>, <list of 2048 elements>, <list of 2048 elements> ]
gap> List([2, 3], i -> [traces[1] = traces[i], blocks[1] = blocks[i], blocks[1] in traces[i]]);
[ [ true, true, true ], [ false, false, false ] ]

#
gap> STOP_TEST("invcong: kernels.tst");
