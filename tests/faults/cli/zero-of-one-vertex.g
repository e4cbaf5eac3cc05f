G := GraphInverseSemigroup(ChainDigraph(1));;
[0 in G, v_1 in G, MultiplicativeZero(G), MultiplicativeNeutralElement(G), NrIdempotents(G)];
