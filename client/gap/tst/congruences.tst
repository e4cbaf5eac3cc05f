gap> START_TEST("invcong: congruences.tst");

# From pairs, with the quotient
gap> INVCONG_TEST.Failures(10, 150, function(sample)
>   local c;
>   c := INVCONG_TEST.Congruence(sample);
>   return NrEquivalenceClasses(c.rho) = Length(c.blocks)
>     and Size(sample.S / c.rho) = Length(c.blocks)
>     and NrIdempotents(sample.S / c.rho) = Number(c.blocks, b -> b[1] * b[1] in b);
> end);
[  ]

# The named ones, from their definitions
gap> INVCONG_TEST.Failures(6, 60, function(sample)
>   local table, all, idempotents, inverse, least;
>   table := sample.table;
>   all := [1 .. Length(table)];
>   idempotents := Filtered(all, i -> table[i][i] = i);
>   inverse := List(all, i -> First(all, j -> table[table[i][j]][i] = i
>                                             and table[table[j][i]][j] = j));
>   least := related -> List(all, i -> First(all, j -> related(i, j)));
>   return INVCONG_TEST.LookupOf(sample, MinimumGroupCongruence(sample.S))
>       = least({i, j} -> ForAny(idempotents, e -> table[e][i] = table[e][j]))
>     and INVCONG_TEST.LookupOf(sample, MaximumIdempotentSeparatingCongruence(sample.S))
>       = least({i, j} -> ForAll(idempotents, e -> table[table[inverse[i]][e]][i]
>                                                  = table[table[inverse[j]][e]][j]))
>     and NrEquivalenceClasses(UniversalSemigroupCongruence(sample.S)) = 1
>     and NrEquivalenceClasses(TrivialCongruence(sample.S)) = Length(all);
> end);
[  ]

# A Rees congruence
gap> S := SymmetricInverseMonoid(4);;
gap> rho := ReesCongruenceOfSemigroupIdeal(SemigroupIdealByGenerators(S, [PartialPerm([1, 2])]));;
gap> [NrEquivalenceClasses(rho), Size(KernelOfSemigroupCongruence(rho))];
[ 121, 94 ]

# A semigroup that is not inverse is GAP's
gap> S := FullTransformationMonoid(3);;
gap> NrEquivalenceClasses(SemigroupCongruence(S,
>   [Transformation([1, 1, 1]), Transformation([2, 2, 2])]));
25
gap> MaximumIdempotentSeparatingCongruence(Monoid(PartialPerm([2]), PartialPerm([1, 2])));
Error, invcong: the semigroup is not inverse: [1,2] has no inverse in it

#
gap> STOP_TEST("invcong: congruences.tst");
