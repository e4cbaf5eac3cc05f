<Chapter Label="congruences">
  <Heading>Congruences</Heading>

  <Section Label="making">
    <Heading>Making a congruence</Heading>

    <ManSection>
      <Func Name="SemigroupCongruence" Arg="S, pairs"/>
      <Oper Name="SemigroupCongruenceByGeneratingPairs" Arg="S, pairs"/>
      <Attr Name="TrivialCongruence" Arg="S"/>
      <Oper Name="UniversalSemigroupCongruence" Arg="S"/>
      <Description>
        The least congruence that contains the pairs, and the least and the greatest of all. The first
        function also takes one pair, or each pair as an argument. The server answers for Rees
        congruences and for those by kernel and trace too.
<Example><![CDATA[
gap> S := SymmetricInverseMonoid(4);;
gap> rho := SemigroupCongruence(S,
>           [PartialPerm([1, 2, 3]), PartialPerm([2, 3, 1])]);;
gap> [NrEquivalenceClasses(rho), Size(S / rho)];
[ 57, 57 ]
]]></Example>
      </Description>
    </ManSection>

    <ManSection>
      <Attr Name="MinimumGroupCongruence" Arg="S"/>
      <Attr Name="MaximumIdempotentSeparatingCongruence" Arg="S"/>
      <Description>
        The least congruence whose quotient is a group, and the greatest in which no two idempotents
        are related. Neither &GAP; nor &Semigroups; has the second, so it is an error where the server
        does not answer.
<Example><![CDATA[
gap> T := InverseSemigroup(PartialPerm([2, 1, 4, 5, 3]),
>                          PartialPerm([2, 1]));;
gap> Size(T);
8
gap> NrEquivalenceClasses(MinimumGroupCongruence(T));
2
gap> NrEquivalenceClasses(MaximumIdempotentSeparatingCongruence(T));
2
gap> MinimumGroupCongruence(T) = MaximumIdempotentSeparatingCongruence(T);
false
]]></Example>
      </Description>
    </ManSection>
  </Section>

  <Section Label="operations">
    <Heading>Two congruences</Heading>

    <ManSection>
      <Oper Name="IsSubrelation" Arg="outer, inner"/>
      <Oper Name="IsSuperrelation" Arg="inner, outer"/>
      <Oper Name="JoinSemigroupCongruences" Arg="rho, sigma"/>
      <Oper Name="MeetSemigroupCongruences" Arg="rho, sigma"/>
      <Description>
        Whether <A>outer</A> contains <A>inner</A>; the least congruence that contains both; and their
        intersection. These and <K>=</K> take congruences on equal semigroups, however those were
        generated.
<Example><![CDATA[
gap> mu := MaximumIdempotentSeparatingCongruence(T);;
gap> sigma := MinimumGroupCongruence(T);;
gap> NrEquivalenceClasses(MeetSemigroupCongruences(mu, sigma));
4
gap> IsSubrelation(JoinSemigroupCongruences(mu, sigma), mu);
true
]]></Example>
      </Description>
    </ManSection>
  </Section>
</Chapter>
