<Chapter Label="names">
  <Heading>Names in a session</Heading>

  <Section Label="binding">
    <Heading>Sharing with other clients</Heading>

    <ManSection>
      <Func Name="InvcongBindName" Arg="name, object"/>
      <Func Name="InvcongGetName" Arg="name"/>
      <Description>
        The first keeps a semigroup or a congruence under a name in the lasting session that the
        settings choose, where the command line and other clients find it. With <K>fail</K> it removes
        the name. The second makes a &GAP; object of the semigroup or the congruence that a name stands
        for, whoever bound it.
        <P/>
        A quotient, a kernel, an ideal or a semilattice of idempotents is kept by what it is made from, and
        comes back as in Chapter <Ref Chap="derived"/>, with a new copy of that. A graph inverse semigroup
        or a McAlister triple semigroup comes back as one; the group of a triple is then a permutation
        group that acts on points. Any other semigroup comes back by generators. A Green's class from the
        command line, such as <C>HClass(S, e)</C>, comes as &GAP;'s Green's class, which is not a semigroup there,
        and a trace as the list of its classes. It is an error if the elements need &Semigroups; and that is
        not loaded. &Semigroups; goes through the group of a triple, which is slow past an order of a million.
<Log><![CDATA[
gap> SetUserPreference("invcong", "Session", "thesis");
gap> InvcongBindName("S", SymmetricInverseMonoid(4));
gap> Size(InvcongGetName("S"));
209
]]></Log>
      </Description>
    </ManSection>
  </Section>
</Chapter>
