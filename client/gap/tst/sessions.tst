gap> START_TEST("invcong: sessions.tst");

# Objects and lazy lists outlive their session
gap> most := INVCONG.DefinitionsPerSession;;
gap> INVCONG.DefinitionsPerSession := 3;;
gap> S := SymmetricInverseMonoid(8);;
gap> at := r -> SemigroupCongruence(S, [PartialPerm([1 .. r]), PartialPerm([])]);;
gap> rho := MeetSemigroupCongruences(at(3), at(5));;
gap> members := Enumerator(EquivalenceClassOfElement(rho, PartialPerm([])));;
gap> first := members[7];;
gap> List([1 .. 8], r -> IsSubrelation(at(r), rho));
[ false, false, true, true, true, true, true, true ]
gap> [members[9000] in members, members[7] = first];
[ true, true ]
gap> INVCONG.DefinitionsPerSession := most;;

# The session is deleted by another
gap> INVCONG.Exchange(INVCONG.Link, "DeleteSession", INVCONG.Link.session.field)[1];
"OK"
gap> [PartialPerm([1, 2, 3]), PartialPerm([3])] in rho;
true

#
gap> STOP_TEST("invcong: sessions.tst");
