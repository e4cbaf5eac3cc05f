<Chapter Label="lattices">
  <Heading>All congruences</Heading>

  <Section Label="lists">
    <Heading>Lists and the lattice</Heading>

    <ManSection>
      <Attr Name="CongruencesOfSemigroup" Arg="S"/>
      <Attr Name="MinimalCongruencesOfSemigroup" Arg="S"/>
      <Attr Name="PrincipalCongruencesOfSemigroup" Arg="S"/>
      <Description>
        All congruences; those that cover the trivial one; and those that one pair of different
        elements generates. They come by falling number of classes. The server refuses a list of more
        than 100,000.
<Example><![CDATA[
gap> S := SymmetricInverseMonoid(4);;
gap> List(CongruencesOfSemigroup(S), NrEquivalenceClasses);
[ 209, 193, 157, 121, 57, 41, 25, 7, 3, 2, 1 ]
gap> Length(CongruencesOfSemigroup(SymmetricInverseMonoid(14)));
41
]]></Example>
      </Description>
    </ManSection>

    <ManSection>
      <Attr Name="LatticeOfCongruences" Arg="S"/>
      <Attr Name="CongruencesOfPoset" Arg="lattice"/>
      <Description>
        The order of the congruences, on their positions in the second list. With &Semigroups; it is
        that package's digraph. Without, it is a partial order on points, whose <C>Successors</C> are
        the congruences that contain each. With &Semigroups;, <C>CayleyDigraphOfCongruences</C> comes from
        the server too.
<Example><![CDATA[
gap> lattice := LatticeOfCongruences(S);;
gap> CongruencesOfPoset(lattice)[11] = UniversalSemigroupCongruence(S);
true
]]></Example>
      </Description>
    </ManSection>
  </Section>
</Chapter>
