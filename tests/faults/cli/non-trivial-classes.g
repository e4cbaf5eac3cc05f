S := SymmetricInverseMonoid(4);;
rho := SemigroupCongruence(S, [(1)(2)(3), (1 2 3)]);;
N := NonTrivialEquivalenceClasses(rho);;
[Length(N), Set(N, Size), Sum(N, Size)];
ForAll(CongruencesOfSemigroup(S), r ->
  NonTrivialEquivalenceClasses(r) = Filtered(EquivalenceClasses(r), c -> Size(c) > 1)
  and EquivalenceRelationPartition(r) = Set(NonTrivialEquivalenceClasses(r), AsSSortedList));
N[33] = Filtered(EquivalenceClasses(rho), c -> Size(c) > 1)[33];
Length(EquivalenceRelationPartitionWithSingletons(rho));
Length(NonTrivialEquivalenceClasses(TrivialCongruence(SymmetricInverseMonoid(20))));
V := SemigroupByMultiplicationTable([[1, 3, 3], [3, 2, 3], [3, 3, 3]]);;
EquivalenceRelationPartition(SemigroupCongruence(V, [V.3, V.2]));
EquivalenceRelationPartition(TrivialCongruence(V));
T := SymmetricInverseMonoid(6);;
List(NonTrivialEquivalenceClasses(SemigroupCongruence(T, [(1), EmptyPartialPerm()])), Size);
