gap> START_TEST("invcong: families.tst");

# Each is answered by the server, as are its quotients, kernels and ideals, and as its table has it
gap> order := Digraph([[1, 5], [2, 5], [3, 5], [4, 5], [5]]);;
gap> C8 := CyclicGroup(IsPermGroup, 8);;
gap> turn := GroupHomomorphismByImages(C8, Group((1, 2, 3, 4)), [C8.1], [(1, 2, 3, 4)]);;
gap> makers := [
>   {} -> GraphInverseSemigroup(Digraph([[2, 3], [3, 3], []])),
>   {} -> GraphInverseSemigroup(Digraph(4, [3, 1, 2, 1], [4, 3, 4, 4])),
>   {} -> GraphInverseSemigroup(Digraph([[], []])),
>   {} -> GraphInverseSemigroup(Digraph([[]])),
>   {} -> McAlisterTripleSemigroup(AlternatingGroup(4), order, [2, 3, 5]),
>   {} -> McAlisterTripleSemigroup(AlternatingGroup(4), order, [2, 5]),
>   {} -> McAlisterTripleSemigroup(Group((1, 2, 3, 4), (6, 7)), order, [1, 2, 5]),
>   {} -> McAlisterTripleSemigroup(C8, order, [1, 2, 5], {v, g} -> v ^ (g ^ turn)),
>   {} -> InverseSemigroup(List([PartialPerm([2, 3, 1]), PartialPerm([2, 1])], x -> AsBipartition(x, 3))),
>   {} -> Semigroup(Bipartition([[1, 2, -2, -1], [3, -4], [4, -3]]),
>                   Bipartition([[1, 2, -2, -1], [3, -3], [4], [-4]]))];;
gap> sampled := function(S)
>   local elements;
>   elements := INVCONG_TEST.Closure(GeneratorsOfSemigroup(S));
>   return rec(S := S, elements := elements, table := MultiplicationTable(elements));
> end;;
gap> Reset(INVCONG_TEST.Source, 1);;
gap> Filtered([1 .. Length(makers)], function(i)
>   local sample, c;
>   sample := sampled(makers[i]());
>   c := INVCONG_TEST.Congruence(sample);
>   return not (INVCONG.Congruence(c.rho) <> fail and INVCONG_TEST.Agrees(sample)
>     and Set(EquivalenceClasses(c.rho), AsSSortedList) = c.blocks
>     and ForAll(INVCONG_TEST.Derived(sample), INVCONG_TEST.Agrees)
>     and INVCONG_TEST.Closure(GeneratorsOfSemigroup(KernelOfSemigroupCongruence(c.rho)))
>         = Union(Filtered(c.blocks, block -> ForAny(block, IsIdempotent))));
> end);
[  ]

# Each comes back from a session with its type
gap> settings := INVCONG.Settings();;
gap> SetUserPreference("invcong", "Session", "families");
gap> Filtered([1 .. Length(makers)], function(i)
>   local sample, c, back;
>   sample := sampled(makers[i]());
>   c := INVCONG_TEST.Congruence(sample);
>   InvcongBindName("Q", sample.S / c.rho);
>   back := InvcongGetName("Q");
>   return Size(back) <> Length(c.blocks) or ForAny(
>     [IsGraphInverseSemigroup, IsMcAlisterTripleSemigroup, S -> Length(sampled(S).elements)],
>     ask -> ask(QuotientSemigroupPreimage(back)) <> ask(sample.S));
> end);
[  ]
gap> SetUserPreference("invcong", "Session", settings[3]);

# A path with double edges has 2 ^ i - 1 paths that end in vertex i
gap> S := GraphInverseSemigroup(Digraph(Concatenation(List([2 .. 10], i -> [i, i]), [[]])));;
gap> Size(S) = 1 + Sum([1 .. 10], i -> (2 ^ i - 1) ^ 2);
true
gap> sink := VerticesOfGraphInverseSemigroup(S)[10];;
gap> Size(S) - NrEquivalenceClasses(SemigroupCongruence(S, [sink, MultiplicativeZero(S)]));
1046529

# Congruences by Wang pairs
gap> S := GraphInverseSemigroup(Digraph([[2, 3], [3], []]));;
gap> rho := CongruenceByWangPair(S, [3], [1]);;
gap> [NrEquivalenceClasses(rho), IsCongruenceByWangPair(JoinSemigroupCongruences(rho, rho))];
[ 5, true ]
gap> ForAll(CongruencesOfSemigroup(S), C -> AsCongruenceByWangPair(C) = C);
true

#
gap> STOP_TEST("invcong: families.tst");
