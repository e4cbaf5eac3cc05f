gap> START_TEST("invcong: kinds.tst");

# Matrices over a field that is larger than their entries need, and one that does not fit
gap> S := Semigroup(List([[[0, 1], [1, 0]], [[1, 0], [0, 0]]],
>                        rows -> ImmutableMatrix(GF(4), rows * Z(2))));;
gap> rho := SemigroupCongruenceByGeneratingPairs(S, [[S.2, S.2 * S.1]]);;
gap> [NrEquivalenceClasses(rho), S.1 * Z(4) in S, IdentityMat(3, GF(2)) in S];
[ 3, false, false ]
gap> ForAll(KernelOfSemigroupCongruence(rho), x -> x * S.1 in S);
true

# A field that the server does not take is left to GAP
gap> S := Semigroup([[[Z(257) ^ 64]], [[0 * Z(257)]]]);;
gap> NrEquivalenceClasses(SemigroupCongruence(S, [[S.1, S.1 ^ 3]]));
3

# A large permutation group
gap> G := SymmetricGroup(30);;
gap> rho := SemigroupCongruence(G, [(), (1, 2, 3)]);;
gap> [NrEquivalenceClasses(rho), KernelOfSemigroupCongruence(rho) = AlternatingGroup(30)];
[ 2, true ]

# The empty map alone
gap> S := InverseSemigroup(PartialPerm([]));;
gap> [Size(S), TraceOfSemigroupCongruence(TrivialCongruence(S)), Length(CongruencesOfSemigroup(S))];
[ 1, [ [ <empty partial perm> ] ], 1 ]

#
gap> STOP_TEST("invcong: kinds.tst");
