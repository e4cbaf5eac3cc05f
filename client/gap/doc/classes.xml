<Chapter Label="classes">
  <Heading>Pairs and classes</Heading>

  <Section Label="class-lists">
    <Heading>The classes of a congruence</Heading>

    <ManSection>
      <Attr Name="NrEquivalenceClasses" Arg="rho"/>
      <Prop Name="IsUniversalSemigroupCongruence" Arg="rho"/>
      <Attr Name="EquivalenceClasses" Arg="rho"/>
      <Oper Name="EquivalenceClassOfElement" Arg="rho, x"/>
      <Oper Name="ImagesElm" Arg="rho, x"/>
      <Description>
        These and <C>[x, y] in <A>rho</A></C> are answered by the server, as are <C>Size</C>,
        <K>in</K>, <C>Enumerator</C> and <C>Iterator</C> for a class. Long lists are lazy (see
        <Ref Sect="lazy"/>), but <C>AsList</C> and <C>Elements</C> of a class list all of it.
<Example><![CDATA[
gap> S := SymmetricInverseMonoid(16);;
gap> x := PartialPerm([1 .. 15]);;
gap> rho := SemigroupCongruence(S, [x, x * (1, 2, 3)]);;
gap> class := EquivalenceClassOfElement(rho, x);;
gap> Size(class) = Factorial(15) / 2;
true
gap> members := Enumerator(class);
<list of 653837184000 elements>
gap> [x, members[10 ^ 11]] in rho;
true
gap> x * (1, 2) in class;
false
]]></Example>
      </Description>
    </ManSection>

    <ManSection>
      <Attr Name="EquivalenceRelationPartition" Arg="rho"/>
      <Attr Name="NonTrivialEquivalenceClasses" Arg="rho"/>
      <Description>
        The classes with more than one element. These list the semigroup.
      </Description>
    </ManSection>
  </Section>
</Chapter>
