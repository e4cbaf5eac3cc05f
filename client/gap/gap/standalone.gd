# Names of the Semigroups package, for a GAP that does not have it.

DeclareAttribute("NrIdempotents", IsCollection);
DeclareAttribute("NrDClasses", IsSemigroup);
DeclareAttribute("NrRClasses", IsSemigroup);
DeclareAttribute("NrLClasses", IsSemigroup);
DeclareAttribute("NrHClasses", IsSemigroup);
DeclareProperty("IsEUnitaryInverseSemigroup", IsSemigroup);
DeclareProperty("IsCongruenceFreeSemigroup", IsSemigroup);

DeclareGlobalFunction("SemigroupIdeal");
DeclareAttribute("MinimalIdeal", IsSemigroup);
DeclareAttribute("GroupOfUnits", IsSemigroup);
DeclareAttribute("IdempotentGeneratedSubsemigroup", IsSemigroup);

DeclareGlobalFunction("SemigroupCongruence");
DeclareAttribute("TrivialCongruence", IsSemigroup);
DeclareOperation("UniversalSemigroupCongruence", [IsSemigroup]);
DeclareAttribute("MinimumGroupCongruence", IsSemigroup);

DeclareAttribute("NrEquivalenceClasses", IsEquivalenceRelation);
DeclareAttribute("NonTrivialEquivalenceClasses", IsEquivalenceRelation);
DeclareAttribute("KernelOfSemigroupCongruence", IsSemigroupCongruence);
DeclareProperty("IsUniversalSemigroupCongruence", IsSemigroupCongruence);
DeclareOperation("IsSubrelation", [IsEquivalenceRelation, IsEquivalenceRelation]);
DeclareOperation("IsSuperrelation", [IsEquivalenceRelation, IsEquivalenceRelation]);

DeclareAttribute("CongruencesOfSemigroup", IsSemigroup);
DeclareAttribute("MinimalCongruencesOfSemigroup", IsSemigroup);
DeclareAttribute("PrincipalCongruencesOfSemigroup", IsSemigroup);
DeclareAttribute("LatticeOfCongruences", IsSemigroup);
DeclareAttribute("CongruencesOfPoset", IsBinaryRelation);
