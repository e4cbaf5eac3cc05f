# The semigroups of the grid. Those that need the Semigroups package are an error without it.

(function()
  local P, Subject, Generated, Monoid2, Chain, Clifford, Transformations, Ideal, Quotient,
        Graph, Triple, ByPair;
  P := PartialPerm;
  Subject := GRID.Subject;

  Generated := function(make, generators)
    return [make(generators), Last(generators), Last(generators) ^ 2 * generators[1], generators[1]];
  end;
  Monoid2 := {} -> [SymmetricInverseMonoid(2), P([1]), P([]), P([2, 1])];
  # Its four D-classes form a chain.
  Chain := {} -> InverseMonoid(P([2, 1, 3]), P([1, 2]), P([1]));
  Clifford := {} -> [InverseSemigroup(P([2, 1, 4, 5, 3]), P([2, 1])), P([2, 1]), P([1, 2]),
                     P([1, 2, 4, 5, 3])];
  Transformations := {} -> Generated(Monoid, [Transformation([2, 1, 3]), Transformation([1, 3, 3])]);

  Subject("symmetric", Monoid2);
  Subject("clifford", Clifford);
  Subject("no-identity", {} -> Generated(InverseSemigroup, [P([2, 3]), P([3], [3])]));
  Subject("brandt", {} -> [InverseSemigroup(P([2, 1]), P([3, 4])), P([2, 1]), P([1, 2]), P([3, 4])]);
  Subject("semilattice", {} -> Generated(InverseMonoid, [P([1, 2]), P([1, 0, 3])]));
  Subject("trivial", {} -> Generated(InverseSemigroup, [P([1])]));
  Subject("group-of-partial-perms", {} -> Generated(InverseSemigroup, [P([2, 3, 4, 1])]));
  Subject("not-known-inverse", {} -> Generated(Semigroup, [P([2, 1]), P([1])]));
  Subject("by-kernel-and-trace", {} -> Generated(
    generators -> InverseSemigroup(generators, rec(cong_by_ker_trace_threshold := 0)),
    [P([2, 1]), P([1])]));
  Subject("not-inverse", {} -> Generated(Semigroup, [Transformation([2, 1]), Transformation([1, 1])]));
  Subject("permutations", {} -> [SymmetricGroup(3), (), (1, 2, 3), (1, 2)]);
  Subject("transformations", Transformations);
  Subject("block-bijections", {} -> Generated(InverseMonoid, List([P([2, 1]), P([1])],
                                                                  x -> AsBlockBijection(x, 3))));
  Subject("bipartitions", {} -> Generated(InverseSemigroup, List([P([2, 1]), P([1])],
                                                                 x -> AsBipartition(x, 3))));
  Subject("boolean-matrices", {} -> Generated(Semigroup, [BooleanMat([[0, 1], [1, 0]]),
                                                          BooleanMat([[1, 0], [0, 0]])]));
  Subject("matrices", function()
    local generators;
    generators := List([[0, 1], [0, 0], [2, 1]],
                       entries -> Matrix(GF(3), DiagonalMat(entries) * Z(3) ^ 0));
    return Concatenation([Semigroup(generators)], generators);
  end);
  Subject("table", function()
    local S, elements;
    S := SemigroupByMultiplicationTable([[1, 2, 3], [2, 1, 3], [3, 3, 3]]);
    elements := GeneratorsOfSemigroup(S);
    return [S, elements[1], elements[2], elements[3]];
  end);

  Graph := function(out)
    local S;
    S := GraphInverseSemigroup(Digraph(out));
    return [S, Last(VerticesOfGraphInverseSemigroup(S)), S.1 * S.1, S.1];
  end;
  Subject("graph-edge", {} -> Graph([[2], []]));
  Subject("graph-fork", {} -> Graph([[2, 3], [], []]));
  Subject("graph-double-edge", {} -> Graph([[2, 2], []]));
  Subject("graph-vertex", {} -> Graph([[]]));

  Triple := function(semilattice)
    local S;
    S := McAlisterTripleSemigroup(Group((2, 3)), Digraph([[1], [1, 2], [1, 3]]), semilattice);
    return [S, MTSE(S, 2, ()), MTSE(S, 1, ()), MTSE(S, Last(semilattice) - 1, (2, 3))];
  end;
  Subject("triple", {} -> Triple([1, 2, 3]));
  Subject("triple-with-identity", {} -> Triple([1, 2]));

  # Of the element in position `i` of a subject, with three elements of the ideal.
  Ideal := {made, i} -> [SemigroupIdealByGenerators(made[1], [made[i]]), made[i],
                         made[i] * made[4] * made[i], made[4] * made[i]];
  Subject("ideal", {} -> [SemigroupIdealByGenerators(Chain(), [P([1, 2])]), P([1]), P([]), P([2, 1])]);
  Subject("ideal-without-identity", {} -> [
    SemigroupIdealByGenerators(InverseMonoid(P([2, 1, 4, 3]), P([1, 0, 3]), P([1])), [P([1, 0, 3])]),
    P([1]), P([]), P([2, 0, 4])]);
  Subject("ideal-0-simple", {} -> Ideal(Monoid2(), 2));
  Subject("ideal-group", {} -> Ideal(Clifford(), 2));
  Subject("ideal-of-transformations", {} -> Ideal(Transformations(), 2));
  Subject("ideal-of-graph", {} -> Ideal(Graph([[2], [], []]), 4));

  Quotient := function(made, rho, elements)
    return Concatenation([made[1] / rho], List(elements, x -> EquivalenceClassOfElementNC(rho, x)));
  end;
  ByPair := {made, elements} ->
    Quotient(made, SemigroupCongruenceByGeneratingPairs(made[1], [made{[2, 3]}]), elements);
  Subject("quotient", {} -> ByPair([Chain(), P([1]), P([])], [P([1, 2]), P([2, 1]), P([1])]));
  Subject("quotient-without-identity", {} -> ByPair(
    [InverseSemigroup(P([2, 1]), P([3, 4]), P([1])), P([1]), P([])],
    [P([1, 2]), P([2, 1]), P([3, 4])]));
  Subject("quotient-rees", function()
    local S;
    S := SymmetricInverseMonoid(2);
    return Quotient([S], ReesCongruenceOfSemigroupIdeal(SemigroupIdealByGenerators(S, [P([1])])),
                    [P([1, 2]), P([2, 1]), P([1])]);
  end);
  Subject("quotient-of-quotient", function()
    local made;
    made := ByPair([Chain(), P([1]), P([])], [P([1, 2]), P([2, 1]), P([1]), P([2, 1, 3])]);
    return ByPair(made, made{[2, 4, 5]});
  end);
  Subject("ideal-of-quotient", {} -> Ideal(ByPair(
    [Chain(), P([1]), P([])], [P([1, 2]), P([1]), P([2, 1])]), 2));

  Subject("kernel", function()
    local S;
    S := Chain();
    return [KernelOfSemigroupCongruence(SemigroupCongruence(S, [P([1]), P([])])), P([1]), P([]),
            P([2])];
  end);
  Subject("idempotents-of-ideal", {} -> [
    IdempotentGeneratedSubsemigroup(SemigroupIdeal(SymmetricInverseMonoid(3), P([1, 2]))),
    P([1]), P([]), P([1, 2])]);
end)();
