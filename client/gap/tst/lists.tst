gap> START_TEST("invcong: lists.tst");

# A lazy list has what the plain one would have
gap> S := SymmetricInverseMonoid(6);;
gap> rho := SemigroupCongruence(S, [PartialPerm([1 .. 4]), PartialPerm([])]);;
gap> members := Enumerator(EquivalenceClassOfElement(rho, PartialPerm([])));
<list of 8287 elements>
gap> Set(members) = Filtered(AsSSortedList(S), x -> RankOfPartialPerm(x) <= 4);
true
gap> plain := ShallowCopy(members);;
gap> [IsPlistRep(plain), plain = members, List(Iterator(members)) = plain];
[ true, true, true ]
gap> members{[8287, 1, 4097, 4096]} = plain{[8287, 1, 4097, 4096]};
true
gap> [Position(members, plain[5000]), Position(members, PartialPerm([1 .. 5])), 3 in members];
[ 5000, fail, false ]
gap> [IsBound(members[8287]), IsBound(members[8288])];
[ true, false ]
gap> S.1 * members = S.1 * plain;
true
gap> IsMutable(ImagesElm(rho, PartialPerm([])));
true
gap> members[8288];
Error, List Element: <list>[8288] must have an assigned value

# Longer than any list in GAP's memory
gap> S := SymmetricInverseMonoid(20);;
gap> members := Enumerator(EquivalenceClassOfElement(UniversalSemigroupCongruence(S), One(S)));;
gap> Length(members) = Size(S) and Length(members) > 2 ^ 64;
true
gap> members[Length(members)];
<empty partial perm>
gap> for x in members do break; od;
gap> RankOfPartialPerm(x);
20

# Too long to be read through
gap> [members = members, Position(members, members[1000])];
[ true, 1000 ]
gap> Position(members, members[1001]);
Error, invcong: 1727194482044146637521 elements are too many to list
gap> Set(members);
Error, invcong: 1727194482044146637521 elements are too many to list
gap> AsList(EquivalenceClassOfElement(UniversalSemigroupCongruence(S), One(S)));
Error, invcong: 1727194482044146637521 elements are too many to list
gap> AsSSortedList(KernelOfSemigroupCongruence(UniversalSemigroupCongruence(S)));
Error, invcong: 1727194482044146637521 elements are too many to list

#
gap> STOP_TEST("invcong: lists.tst");
