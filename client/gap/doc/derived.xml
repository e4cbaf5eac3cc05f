<Chapter Label="derived">
  <Heading>Semigroups from semigroups</Heading>

  <Section Label="quotients-ideals">
    <Heading>Quotients, kernels and ideals</Heading>

    If the server takes a semigroup, it takes its quotients <C>S / rho</C> and <C>S / I</C>, the kernels of
    its congruences and its ideals, and the same of those. Every question of this manual can be asked
    of them, and neither lists <C>S</C> nor finds generators. So can <C>MultiplicativeZero</C>,
    <C>MultiplicativeNeutralElement</C>, <C>IsMonoidAsSemigroup</C>, <C>IsGroupAsSemigroup</C> and
    <C>IsSemilattice</C>.
    <P/>
    They are &GAP;'s objects. The elements of a quotient are the classes of the congruence, and
    <C>QuotientSemigroupHomomorphism</C> is the natural map.

<Example><![CDATA[
gap> S := SymmetricInverseMonoid(12);;
gap> x := PartialPerm([1 .. 10]);;
gap> Q := S / SemigroupCongruence(S, [x, x * (1, 2, 3)]);;
gap> [NrDClasses(Q), NrHClasses(Q), Length(CongruencesOfSemigroup(Q))];
[ 4, 4502, 9 ]
gap> image := x ^ QuotientSemigroupHomomorphism(Q);;
gap> NrDClasses(Q / SemigroupCongruence(Q, [image, MultiplicativeZero(Q)]));
3
]]></Example>

    If the semigroup that a quotient or an ideal stems from has more than 100,000 elements, then
    <C>Enumerator</C>, <C>Iterator</C>, <C>AsList</C> and <C>Idempotents</C> come from the server too.
    &GAP; may go through the members of two classes to compare them with <C>&lt;</C>. So lists of elements
    of a quotient are not sorted, and <C>Set</C> can take long if the classes are large.

    <ManSection>
      <Func Name="SemigroupIdeal" Arg="S, generators..."/>
      <Attr Name="MinimalIdeal" Arg="S"/>
      <Description>
        The ideal that some elements, or lists of them, generate; and the least ideal.
<Example><![CDATA[
gap> I := SemigroupIdeal(S, PartialPerm([1 .. 6]));;
gap> [NrDClasses(I), NrDClasses(S / I), Size(MinimalIdeal(I))];
[ 7, 7, 1 ]
]]></Example>
      </Description>
    </ManSection>
  </Section>

  <Section Label="parts">
    <Heading>Units and idempotents</Heading>

    <ManSection>
      <Attr Name="GroupOfUnits" Arg="S"/>
      <Attr Name="IdempotentGeneratedSubsemigroup" Arg="S"/>
      <Description>
        The first is a semigroup of elements of <A>S</A>, or <K>fail</K> if that has no identity. The
        second is the semilattice of idempotents. Like a kernel, it finds generators only when they are
        needed; but &Semigroups; makes most of those with up to 1,000 elements itself.
<Example><![CDATA[
gap> [Size(GroupOfUnits(Q)), GroupOfUnits(I)];
[ 479001600, fail ]
gap> Size(IdempotentGeneratedSubsemigroup(Q));
80
]]></Example>
      </Description>
    </ManSection>
  </Section>
</Chapter>
