S := InverseMonoid((1 2), [1 2]);; r := SemigroupCongruence(S, [(1)(2), (1 2)]); K := KernelOfSemigroupCongruence(r); K = S; Elements(K, 2, 1); (1) in K;
S := InverseSemigroup([1,2]); r := TrivialCongruence(S); t := TraceOfSemigroupCongruence(r); Elements(t); t = [[(1)], [(2)], [∅]]; [(1), (2)] in t; t[1] in t;
S := Monoid((1,2), (2,1)); r := UniversalSemigroupCongruence(S); Q := S / r; c := Q[1]; Representative(c); c = AsSSortedList(S); EquivalenceClasses(r) = Q; S.1;
G := Group([(1,2,3)], ()); g := G.1 ^ (1,2); g in G; G = [(), g, g^-1]; x := PartialPerm([2, 0, 4]) * g / (1,2); GeneratorsOfInverseSemigroup(G); Generators(G);
T := SemigroupByMultiplicationTable([[1,2],[2,2]]); a := T.2; m1 in T; r := SemigroupCongruence(T, [a, m2], [m1, a]); p := GeneratingPairsOfSemigroupCongruence(r); p;
S := InverseSemigroup([1 2]); I := SemigroupIdeal(S, ∅); r := ReesCongruenceOfSemigroupIdeal(I); w := WordGraph(r); DotString(w, "t"); e := Idempotents(S, 2); e[1];
a := [3, 1, 3]; b := Elements(a); b[1]; c := AsList([b, "x\101\n", true, (6)]); AsSSortedList([a, "", Z(4), (1,2), false]); r := [1, 3 .. 9]; 3 in r; Unbind(a);
M := Matrix(GF(4), [[1, Z(4)^2], [0, 1]]); F := GF(3, 2); z := -FieldElement(9, 5); v := [1, 2] * z; M = [v]; B := BooleanMat([[true]]); 2^70 / (2);
t := Transformation([1, 1]); b := <block bijection: [ 1, -2 ], [ 2, -1 ]>; AsPermutation(b); i := IdentityTransformation; AsSSortedList([t, i, b]); ?Size
S := InverseMonoid([1 2]); x := ElementOf(S, [2,1]); r := SemigroupCongruence(S, []); C := TraceClassOfElement(r, (1)); R := ClassRepresentatives(r, 3); C = R; Draw(S, "a.dot");
t := 0; for i in [1, 3 .. 9] do if i mod 3 = 0 then continue; elif not i < 7 then break; else t := t + i; fi; Print(t, "\n"); od; last - 1; n := First([]);
f := {a, b} -> c -> a >= b or c; l := List([1, 2], n -> f(n, 2)(false)); Set(l); Sum([[1]], Size, 2); Concatenation(l, [fail]); Maximum(Binomial(4, 2), 3);
S := InverseMonoid([1 2]); Number(S, x -> x * x = x); e := Filtered(S, x -> ForAll(S, y -> x * y <= y)); Product(e); for s in S do u := s^-1; od; QuoInt(7, 2);
