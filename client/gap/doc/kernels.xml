<Chapter Label="kernels">
  <Heading>Kernel and trace</Heading>

  <Section Label="kernel-trace">
    <Heading>The two parts of a congruence</Heading>

    <ManSection>
      <Attr Name="KernelOfSemigroupCongruence" Arg="rho"/>
      <Description>
        The inverse subsemigroup of the elements that are congruent to an idempotent. Its size, its
        elements, membership, <K>=</K> and <C>IsSubset</C> come from the server, as do the answers of Chapter
        <Ref Chap="derived"/>. It finds generators when another operation first needs them, which can take time in proportion to the number of idempotents. That is an error at
        once if there are more than <M>10^8</M> trace classes. With more than <M>10^8</M> idempotents, it
        needs elements that &GAP; can invert, such as partial permutations, and that those of the highest ranks generate.
<Example><![CDATA[
gap> S := SymmetricInverseMonoid(4);;
gap> rho := SemigroupCongruence(S,
>           [PartialPerm([1, 2, 3]), PartialPerm([2, 3, 1])]);;
gap> K := KernelOfSemigroupCongruence(rho);;
gap> [Size(K), NrDClasses(K)];
[ 102, 8 ]
gap> PartialPerm([3, 1, 2]) in K;
true
]]></Example>
      </Description>
    </ManSection>

    <ManSection>
      <Attr Name="TraceOfSemigroupCongruence" Arg="rho"/>
      <Description>
        The classes into which the idempotents fall, as a list of lists. With up to 100,000 idempotents
        they are sorted, except in a quotient, and are fetched together when first needed. With more, the outer list is lazy,
        as is each long class. The server compares two lazy traces as partitions, and two of their
        long classes as sets, without reading them.
<Example><![CDATA[
gap> SortedList(List(TraceOfSemigroupCongruence(rho), Length));
[ 1, 1, 1, 1, 1, 11 ]
]]></Example>
      </Description>
    </ManSection>
  </Section>
</Chapter>
