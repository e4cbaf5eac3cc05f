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
