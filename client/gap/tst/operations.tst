gap> START_TEST("invcong: operations.tst");

# Against the partitions
gap> INVCONG_TEST.Failures(12, 100, function(sample)
>   local a, b, all;
>   a := INVCONG_TEST.Congruence(sample);
>   b := INVCONG_TEST.Congruence(sample);
>   all := [1 .. Length(a.lookup)];
>   return (a.rho = b.rho) = (a.lookup = b.lookup)
>     and IsSubrelation(a.rho, b.rho) = INVCONG_TEST.Contains(a.lookup, b.lookup)
>     and IsSuperrelation(a.rho, b.rho) = INVCONG_TEST.Contains(b.lookup, a.lookup)
>     and INVCONG_TEST.LookupOf(sample, JoinSemigroupCongruences(a.rho, b.rho))
>       = INVCONG_TEST.Lookup(sample, Concatenation(List(all, i -> [i, a.lookup[i]]),
>                                                   List(all, i -> [i, b.lookup[i]])))
>     and INVCONG_TEST.LookupOf(sample, MeetSemigroupCongruences(a.rho, b.rho))
>       = List(all, i -> First(all, j -> a.lookup[i] = a.lookup[j] and b.lookup[i] = b.lookup[j]));
> end);
[  ]

# On one semigroup with other generators, and on another
gap> S := SymmetricInverseMonoid(9);;
gap> T := InverseSemigroup(Reversed(GeneratorsOfSemigroup(S)));;
gap> at := {S, r} -> SemigroupCongruence(S, [PartialPerm([1 .. r]), PartialPerm([])]);;
gap> [at(S, 3) = at(T, 3), at(S, 3) = at(T, 4), IsSubrelation(at(T, 4), at(S, 3))];
[ true, false, true ]
gap> MeetSemigroupCongruences(at(S, 5), at(T, 2)) = at(S, 2);
true
gap> at(S, 3) = at(SymmetricInverseMonoid(8), 3);
false

# A loop of comparisons is soon answered in GAP
gap> all := CongruencesOfSemigroup(InverseMonoid(List([1 .. 3], i -> PartialPerm(Difference([1 .. 3], [i]), Difference([1 .. 3], [i])))));;
gap> found := [];;
gap> INVCONG_TEST.Calls(function() found := List(all, a -> Filtered(all, b -> IsSubrelation(a, b))); end) < 800;
true
gap> found = List(all, a -> Filtered(all, b -> ForAll(GeneratingPairsOfSemigroupCongruence(b), p -> p in a)));
true
gap> [Length(all), Number(Tuples(all, 2), p -> p[1] = p[2])];
[ 61, 61 ]

# A chain of joins longer than the server takes
gap> S := SymmetricInverseMonoid(3);;
gap> rho := at(S, 1);;
gap> for i in [1 .. 1100] do rho := JoinSemigroupCongruences(rho, rho); od;
gap> NrEquivalenceClasses(rho);
25

#
gap> STOP_TEST("invcong: operations.tst");
