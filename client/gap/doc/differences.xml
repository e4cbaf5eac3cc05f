<Chapter Label="differences">
  <Heading>What loading the package changes</Heading>

  A program that worked without &invcong; gives the same values, of the same types, with it. The tests
  hold about a hundred operations on over thirty small semigroups to that. This chapter has the
  exceptions.

  <Section Label="choices">
    <Heading>Order, choice and form</Heading>

    <List>
      <Item>The order of a list can differ, as can the choice of representatives, generators, generating
        pairs and factorisations. The vertices of <C>LatticeOfCongruences</C> and
        <C>CayleyDigraphOfCongruences</C> are the positions in <C>CongruencesOfSemigroup</C>.</Item>
      <Item>Long lists are lazy (see <Ref Sect="lazy"/>).</Item>
      <Item>A trace on more than 8 idempotents is not a plain list, so <C>IsPlistRep</C> and
        <C>IsTable</C> are false for it. <C>List(trace)</C> is a plain list.</Item>
      <Item>The <C>Parent</C> of a kernel can be the semigroup of its congruence, where &Semigroups; gives
        the kernel itself. The same goes for <C>IdempotentGeneratedSubsemigroup</C>.</Item>
      <Item>&GAP; learns other things about a semigroup on the way, such as its size. It then shows
        the semigroup as if you had asked for those.</Item>
      <Item>&Semigroups; gives the congruences of a simple or 0-simple semigroup by linked triples. They
        come by generating pairs if the elements are matrices over a field, or if the semigroup, or the one
        that it is made from, has more than 10,000 elements. So do those of a quotient, a kernel or an ideal,
        unless it stems from partial permutations, transformations, bipartitions or a graph.</Item>
      <Item>On a semigroup with more than 100,000 elements, the lists of congruences have them by
        generating pairs, and not by kernel and trace.</Item>
    </List>

    A graph with one vertex gives the semigroup that the loaded version of &Semigroups; makes of it. In
    version 5.6.3 that lacks its zero. The one that another client has stored always has its zero.
  </Section>

  <Section Label="wrong">
    <Heading>Wrong answers that are corrected</Heading>

    In each of these cases &invcong; gives the answer of the definition, if the question goes to the server
    (see <Ref Sect="kinds"/>).
    <P/>
    &GAP; 4.12 alone leaves the classes with one element out of <C>EquivalenceClasses</C>. Its
    <C>MeetSemigroupCongruences</C> is often the trivial congruence when it should not be, and its
    <C>IsZeroSimpleSemigroup</C> is true for some ideals that are groups.
    <P/>
    &Semigroups; 5.6.3 has these errors:

    <List>
      <Mark><C>MinimalCongruencesOfSemigroup</C></Mark>
      <Item>After <C>LatticeOfCongruences</C>, it gives the trivial congruence alone.</Item>
      <Mark><C>LatticeOfCongruences</C></Mark>
      <Item>For some simple and 0-simple semigroups, its vertices do not match the list
        <C>CongruencesOfSemigroup</C>.</Item>
      <Mark><C>NrIdempotents</C></Mark>
      <Item>It finds no idempotents in some quotients, such as the Rees quotient of the symmetric
        inverse monoid of degree 2 by its elements of rank at most 1.</Item>
      <Mark><C>IsCliffordSemigroup</C></Mark>
      <Item>It is true for some semigroups of boolean matrices that are not Clifford.</Item>
      <Mark><C>GroupOfUnits</C></Mark>
      <Item>If the identity of a semigroup of bipartitions has blocks of one point, the result can have
        elements that are not in the semigroup.</Item>
      <Mark><C>SemigroupIdeal</C></Mark>
      <Item>It can list the wrong elements for an ideal of matrices over a field, and so for a class of
        the Rees congruence.</Item>
      <Mark><C>NonTrivialEquivalenceClasses</C>, <C>EquivalenceRelationCanonicalPartition</C></Mark>
      <Item>They give the one class of a semigroup with one element.</Item>
      <Mark><C>TraceOfSemigroupCongruence</C></Mark>
      <Item>Some traces are too fine.</Item>
      <Mark><C>MinimalIdeal</C></Mark>
      <Item>It is too large for some McAlister triple semigroups.</Item>
    </List>
  </Section>
</Chapter>
