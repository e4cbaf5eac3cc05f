gap> START_TEST("invcong: lattices.tst");

# Against the congruences of all pairs, and their joins
gap> INVCONG_TEST.Failures(5, 24, function(sample)
>   local all, principal, lattice, a, b, join, lookups, found, poset, above;
>   all := [1 .. Length(sample.elements)];
>   principal := Set(Combinations(all, 2), pair -> INVCONG_TEST.Lookup(sample, [pair]));
>   lattice := [all];
>   for a in lattice do
>     for b in principal do
>       join := INVCONG_TEST.Lookup(sample, Concatenation(List(all, i -> [i, a[i]]),
>                                                         List(all, i -> [i, b[i]])));
>       if not join in lattice then Add(lattice, join); fi;
>     od;
>   od;
>   lookups := list -> List(list, rho -> INVCONG_TEST.LookupOf(sample, rho));
>   poset := LatticeOfCongruences(sample.S);
>   found := lookups(CongruencesOfPoset(poset));
>   if INVCONG.WithSemigroups then
>     above := ValueGlobal("OutNeighbours")(poset);
>   else
>     above := Successors(poset);
>   fi;
>   return SortedList(found) = Set(lattice) and lookups(CongruencesOfSemigroup(sample.S)) = found
>     and above = List(found, a -> PositionsProperty(found, b -> INVCONG_TEST.Contains(b, a)))
>     and List(CongruencesOfSemigroup(sample.S), NrEquivalenceClasses) = List(found, a -> Length(Set(a)))
>     and SortedList(lookups(PrincipalCongruencesOfSemigroup(sample.S))) = principal
>     and SortedList(lookups(MinimalCongruencesOfSemigroup(sample.S)))
>       = Filtered(principal, a -> Number(principal, b -> INVCONG_TEST.Contains(a, b)) = 1);
> end);
[  ]

# A chain of 3n - 1
gap> S := SymmetricInverseMonoid(10);;
gap> List([CongruencesOfSemigroup, PrincipalCongruencesOfSemigroup, MinimalCongruencesOfSemigroup],
>         list -> Length(list(S)));
[ 29, 28, 1 ]

#
gap> STOP_TEST("invcong: lattices.tst");
