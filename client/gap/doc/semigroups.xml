<Chapter Label="semigroups">
  <Heading>Semigroups</Heading>

  <Section Label="kinds">
    <Heading>Kinds of element</Heading>

    The server takes inverse semigroups of partial permutations, bipartitions, transformations,
    boolean matrices and matrices over fields of up to 256 elements; permutation groups; and the
    results of <C>SemigroupByMultiplicationTable</C>, <C>McAlisterTripleSemigroup</C> and, for an
    acyclic graph, <C>GraphInverseSemigroup</C>. Bipartitions, boolean matrices and those last two need
    &Semigroups;. Results are &GAP;'s elements of the same semigroup. A proper subsemigroup of one of the
    last three, or of a quotient, is taken once &GAP; knows that it is inverse.
    <P/>
    It answers the questions of this chapter once &GAP; knows that the semigroup is inverse, as it does
    for the results of <C>InverseSemigroup</C>. After a question about congruences, the server has found
    that out. Groups answer this chapter's questions themselves.
  </Section>

  <Section Label="counts">
    <Heading>Sizes, properties and membership</Heading>

    <ManSection>
      <Attr Name="Size" Arg="S" Label="for an inverse semigroup"/>
      <Attr Name="NrIdempotents" Arg="S"/>
      <Attr Name="NrDClasses" Arg="S"/>
      <Attr Name="NrRClasses" Arg="S"/>
      <Attr Name="NrLClasses" Arg="S"/>
      <Attr Name="NrHClasses" Arg="S"/>
      <Prop Name="IsCliffordSemigroup" Arg="S"/>
      <Prop Name="IsEUnitaryInverseSemigroup" Arg="S"/>
      <Prop Name="IsCongruenceFreeSemigroup" Arg="S"/>
      <Prop Name="IsSimpleSemigroup" Arg="S"/>
      <Prop Name="IsZeroSimpleSemigroup" Arg="S"/>
      <Description>
        These and <C><A>x</A> in <A>S</A></C> are answered by the server.
<Example><![CDATA[
gap> S := InverseMonoid(PartialPerm([2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 1]),
>                       PartialPerm([2, 1, 3, 4, 5, 6, 7, 8, 9, 10]));;
gap> [NrIdempotents(S), NrDClasses(S)];
[ 1885, 26 ]
gap> PartialPerm([5, 7], [2, 1]) in S;
true
gap> PartialPerm([1 .. 11]) in S;
false
]]></Example>
      </Description>
    </ManSection>
  </Section>
</Chapter>
