gap> START_TEST("invcong: standalone.tst");

# The forms of SemigroupCongruence
gap> S := SymmetricInverseMonoid(4);;
gap> pair := [PartialPerm([1, 2, 3]), PartialPerm([2, 3, 1])];;
gap> List([SemigroupCongruence(S, pair), SemigroupCongruence(S, [pair]),
>          SemigroupCongruence(S, pair, pair), SemigroupCongruence(S, pair, rec()),
>          SemigroupCongruence(S, [])], NrEquivalenceClasses);
[ 57, 57, 57, 57, 209 ]
gap> SemigroupCongruence(S, [pair[1], PartialPerm([5])]);
Error, the pairs must be of elements of the 1st argument (a semigroup)
gap> SemigroupCongruence(S, [pair[1]]);
Error, the arguments must be a semigroup and pairs of its elements
gap> rho := SemigroupCongruence(S, pair);
<semigroup congruence with 1 generating pairs>
gap> [[pair[1], PartialPerm([5])] in rho, Length(NonTrivialEquivalenceClasses(rho))];
[ false, 33 ]

# A meet that GAP made itself
gap> SetUserPreference("invcong", "Enabled", false);
gap> rho := MeetSemigroupCongruences(SemigroupCongruence(S, pair),
>                                    SemigroupCongruence(S, [pair[1], PartialPerm([])]));;
gap> SetUserPreference("invcong", "Enabled", true);
gap> NrEquivalenceClasses(rho);
57

# What GAP has no method for
gap> CongruencesOfSemigroup(FreeSemigroup(1));
Error, invcong: it does not know semigroups of this kind
gap> CongruencesOfSemigroup(3);
Error, the argument must be a semigroup
gap> KernelOfSemigroupCongruence(S);
Error, the argument must be a semigroup congruence

#
gap> STOP_TEST("invcong: standalone.tst");
