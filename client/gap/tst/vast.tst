gap> START_TEST("invcong: vast.tst");

# Counts past 64 bits, against closed formulas
gap> n := 70;;
gap> idempotents := ranks -> Sum(ranks, k -> Binomial(n, k));;
gap> elements := ranks -> Sum(ranks, k -> Binomial(n, k) ^ 2 * Factorial(k));;
gap> S := SymmetricInverseMonoid(n);;
gap> e := PartialPerm([1 .. 35]);;
gap> rho := SemigroupCongruence(S, [e, e * (1, 2, 3)]);;
gap> [NrIdempotents(S) = 2 ^ n, NrDClasses(S), NrIdempotents(SymmetricInverseMonoid(64)) = 2 ^ 64];
[ true, 71, true ]
gap> NrEquivalenceClasses(rho) = elements([36 .. n]) + 2 * Binomial(n, 35) ^ 2 + 1;
true
gap> NrIdempotents(S / rho) = idempotents([35 .. n]) + 1;
true

# The trace is indexed and compared without being read
gap> trace := TraceOfSemigroupCongruence(rho);
<list of 646388949267037074429 trace classes>
gap> Length(trace) = idempotents([35 .. n]) + 1;
true
gap> [Length(trace[2 ^ 65]), trace[2 ^ 65] in trace, Position(trace, trace[5])];
[ 1, true, 5 ]
gap> lowest := trace[Length(trace)];;
gap> [Length(lowest) = idempotents([0 .. 34]), lowest[2 ^ 65] in lowest, e in lowest, lowest in trace];
[ true, true, false, true ]
gap> same := TraceOfSemigroupCongruence(SemigroupCongruence(S, [e, e * (1, 2)]));;
gap> other := TraceOfSemigroupCongruence(SemigroupCongruence(S, [e, PartialPerm([])]));;
gap> [same = trace, lowest in same, lowest = same[Length(same)], other = trace, lowest in other];
[ true, true, true, false, false ]

# So are kernels
gap> K := KernelOfSemigroupCongruence(rho);;
gap> Size(K) = idempotents([36 .. n]) + Binomial(n, 35) * Factorial(35) / 2 + elements([0 .. 34]);
true
gap> [NrIdempotents(K) = 2 ^ n, Enumerator(K)[2 ^ 200] in K, e * (1, 2) in K];
[ true, true, false ]
gap> K := KernelOfSemigroupCongruence(TrivialCongruence(S));
<inverse semigroup of size 1180591620717411303424 with 1180591620717411303424 idempotents>

# What would read through them is refused
gap> AsSSortedList(K);
Error, invcong: 1180591620717411303424 elements are too many to list
gap> AsList(K);
Error, invcong: 1180591620717411303424 elements are too many to list
gap> Position(Enumerator(K), PartialPerm([]));
Error, invcong: 1180591620717411303424 elements are too many to list
gap> ShallowCopy(trace);
Error, invcong: 646388949267037074429 trace classes are too many to list
gap> Set(trace);
Error, invcong: 646388949267037074429 trace classes are too many to list
gap> GeneratorsOfInverseMonoid(K);
Error, invcong: the kernel has at least 1180591620717411303424 D-classes, which are too many to find its generators

# A kernel with few trace classes has generators
gap> K := KernelOfSemigroupCongruence(SemigroupCongruence(S, [One(S), One(S) * (1, 2, 3)]));;
gap> Size(InverseMonoid(GeneratorsOfInverseMonoid(K))) = Size(S) - Factorial(n) / 2;
true

#
gap> STOP_TEST("invcong: vast.tst");
