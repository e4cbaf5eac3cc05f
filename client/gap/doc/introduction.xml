<Chapter Label="introduction">
  <Heading>Introduction</Heading>

  A <E>congruence</E> of a semigroup is an equivalence relation that respects its product. On an inverse
  semigroup, a congruence is fixed by its <E>trace</E>, which is its restriction to the idempotents, and
  its <E>kernel</E>, which is the set of the elements that are related to an idempotent. These can be
  found without listing the semigroup.
  <P/>
  With &invcong; loaded, an unchanged program has the congruences of its finite inverse semigroups
  computed in that way by a server. &GAP; does all else as before. The server starts when it is first
  needed, and ends with &GAP;. Here a congruence on a monoid with more than <M>10^{15}</M> elements merges
  all the partial permutations of rank below 6 into one class, and those of rank 6 into cosets of
  alternating groups.

<Example><![CDATA[
gap> S := SymmetricInverseMonoid(16);;
gap> x := PartialPerm([1 .. 6]);;
gap> y := PartialPerm([2, 3, 1, 4, 5, 6]);;
gap> rho := SemigroupCongruence(S, [x, y]);;
gap> Size(S) - NrEquivalenceClasses(rho);
48414889088
gap> Size(KernelOfSemigroupCongruence(rho));
2373872660
]]></Example>

  <Section Label="semigroups-package">
    <Heading>With and without the Semigroups package</Heading>

    If &Semigroups; is installed, &invcong; loads it, and the results have its types. Otherwise &invcong;
    declares the names that this manual lists, and the results have the types of &GAP;'s library. So if
    you keep &Semigroups; out with the option <C>OnlyNeeded</C>, you cannot load it later.
    <P/>
    The package is tested in &GAP; 4.16.1 with &Semigroups; 5.6.3, and in &GAP; 4.12.1 without it. Chapter
    <Ref Chap="differences"/> says how its answers can differ from theirs.
  </Section>

  <Section Label="left">
    <Heading>What is left to GAP</Heading>

    A question goes to &GAP;'s next method if the semigroup is not inverse, is not of a kind in Chapter
    <Ref Chap="semigroups"/> or neither knows its generators nor is one of Chapter
    <Ref Chap="derived"/>; if the congruence is one-sided; or if the
    server refuses it. A refusal for a limit, such as that of memory, is shown as a warning, since &GAP;
    may then take very long. Where &GAP; has no method, the reason is an error.
    <P/>
    One switch turns the package off, to compare. Objects that were made before stay valid: lazy lists,
    kernels and congruences by kernel and trace go on using the server. &GAP; keeps the attributes that
    it has been told, so make the semigroup anew.

<Example><![CDATA[
gap> SetUserPreference("invcong", "Enabled", false);
gap> Size(InverseMonoid(PartialPerm([2, 3, 1]), PartialPerm([1, 2])));
22
gap> SetUserPreference("invcong", "Enabled", true);
]]></Example>
  </Section>

  <Section Label="lazy">
    <Heading>Lazy lists</Heading>

    A list of more than 100,000 elements or classes is lazy, as is an enumerator of more than 1,000: it knows its length, which may be huge, and
    fetches entries as they are read. Positions, loops, products and <K>in</K> work as usual. <C>Position</C>
    reads the list up to the entry. A lazy list is immutable and not sorted; <C>ShallowCopy</C> and
    <C>Set</C> make plain lists of it.
    <P/>
    No more than <M>10^8</M> entries are read through. Making a plain list of more is an error at once, and so are
    <C>Position</C> and <C>=</C> unless the first 1,000 entries settle them.
  </Section>

  <Section Label="cost">
    <Heading>The cost of a question</Heading>

    A call to the server takes some tenths of a millisecond, however large the semigroup is. When a
    loop asks about many elements, pairs, classes or congruences of a semigroup with up to a million elements, the answers are
    copied into &GAP; as soon as that is the cheaper way.
  </Section>
</Chapter>
