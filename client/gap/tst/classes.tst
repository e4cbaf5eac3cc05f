gap> START_TEST("invcong: classes.tst");

# Against the partition
gap> INVCONG_TEST.Failures(8, 80, function(sample)
>   local c;
>   c := INVCONG_TEST.Congruence(sample);
>   return Set(EquivalenceClasses(c.rho), AsSSortedList) = c.blocks
>     and Set(EquivalenceRelationPartition(c.rho), Set) = Filtered(c.blocks, b -> Length(b) > 1)
>     and ForAll(c.blocks, function(block)
>       local class;
>       class := EquivalenceClassOfElement(c.rho, Last(block));
>       return Size(class) = Length(block) and Set(ImagesElm(c.rho, block[1])) = block
>         and Filtered(sample.elements, x -> x in class) = block
>         and Filtered(sample.elements, x -> [x, block[1]] in c.rho) = block;
>     end);
> end);
[  ]

# Classes are elements of the quotient
gap> S := SymmetricInverseMonoid(12);;
gap> x := PartialPerm([1 .. 11]);;
gap> rho := SemigroupCongruence(S, [x, x * (1, 2, 3)]);;
gap> odd := EquivalenceClassOfElement(rho, x * (1, 2));;
gap> [odd * odd = EquivalenceClassOfElement(rho, x), odd * odd = odd];
[ true, false ]
gap> [PartialPerm([13]) in odd, Random(odd) in odd];
[ false, true ]

# Too many to list
gap> classes := EquivalenceClasses(rho);
<list of 479001889 congruence classes>
gap> [odd in classes, Size(classes[1]), Size(classes[Length(classes) - 1])];
[ true, 1, 19958400 ]

# A loop of pairs is soon answered in GAP
gap> S := SymmetricInverseMonoid(4);;
gap> rho := SemigroupCongruence(S, [PartialPerm([1, 2, 3]), PartialPerm([2, 3, 1])]);;
gap> n := 0;;
gap> INVCONG_TEST.Calls(function() n := Number(Tuples(AsList(S), 2), p -> p in rho); end) < 100;
true
gap> n = 89 ^ 2 + 32 * 3 ^ 2 + 24;
true

#
gap> STOP_TEST("invcong: classes.tst");
