gap> START_TEST("invcong: semigroups.tst");

# Sizes and membership, against listed elements
gap> INVCONG_TEST.Failures(8, 150, function(sample)
>   local S, idempotents, ideals;
>   S := sample.S;
>   SetIsInverseSemigroup(S, true);
>   idempotents := Filtered(sample.elements, IsIdempotent);
>   ideals := Set(sample.table, row -> Union(List(sample.table, other -> Set(other{row}))));
>   return Size(S) = Length(sample.elements)
>     and NrIdempotents(S) = Length(idempotents)
>     and (IsGroup(S) or NrDClasses(S) = Length(ideals))
>     and ForAll(sample.elements, x -> x in S)
>     and IsSimpleSemigroup(S) = (Length(ideals) = 1)
>     and (IsGroup(S) or IsZeroSimpleSemigroup(S)
>            = (Length(ideals) = 2 and 1 in List(ideals, Length)));
> end);
[  ]

# What is not a member
gap> S := InverseMonoid(PartialPerm([2 .. 20]), PartialPerm([1, 2], [2, 1]));;
gap> List([PartialPerm([3, 2, 1]), PartialPerm([21]), (1, 2), 5, [1, 2]], x -> x in S);
[ false, false, false, false, false ]

# Some answers need no structure
gap> INVCONG_TEST.Calls(function() Print(PartialPerm([50]) in SymmetricInverseMonoid(40), "\n"); end);
false
0

# Far too large to list
gap> Size(InverseMonoid(GeneratorsOfInverseMonoid(SymmetricInverseMonoid(18))))
> = Sum([0 .. 18], r -> Binomial(18, r) ^ 2 * Factorial(r));
true

# A loop of tests is soon answered in GAP
gap> S := InverseSemigroup(PartialPerm([2, 3, 4, 1]), PartialPerm([2, 1]));;
gap> all := AsList(SymmetricInverseMonoid(5));;
gap> found := [];;
gap> INVCONG_TEST.Calls(function() found := Filtered(all, x -> x in S); end) < 40;
true
gap> Set(found) = INVCONG_TEST.Closure(GeneratorsOfSemigroup(S));
true

# Groups and semigroups that are not inverse are GAP's
gap> INVCONG_TEST.Calls(function()
>   Print(Size(Group((1, 2, 3), (3, 4))), " ", Size(Semigroup(PartialPerm([2, 3]))), "\n");
> end);
24 3
0

#
gap> STOP_TEST("invcong: semigroups.tst");
