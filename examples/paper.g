# The running example of Elliott, Levine and Mitchell, "Computing congruences of finite
# inverse semigroups". (1 2 3) is a cycle, [4 3 2 1] a chain, and other points are undefined.

S := InverseMonoid((1 2 3 4), (1 2)(3)(4), [4 3 2 1]);;
rho := SemigroupCongruence(S, [(1)(2)(3), (1 2 3)]);;

Size(S);
NrEquivalenceClasses(rho);
Elements(EquivalenceClassOfElement(rho, [1 2 4](3)));
