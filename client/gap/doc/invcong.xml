<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE Book SYSTEM "gapdoc.dtd" [
  <!ENTITY invcong "<Package>invcong</Package>">
  <!ENTITY Semigroups "<Package>Semigroups</Package>">
]>

<Book Name="invcong">
  <TitlePage>
    <Title>invcong</Title>
    <Subtitle>Fast and exact congruences of finite inverse semigroups</Subtitle>
    <Author>The invcong maintainers</Author>
    <Acknowledgements>
      The method is that of L. Elliott, A. Levine and J. D. Mitchell, <E>Computing congruences of
      finite inverse semigroups</E>. The names of the operations are those of the &Semigroups; package.
    </Acknowledgements>
  </TitlePage>
  <TableOfContents/>
  <Body>
    <#Include SYSTEM "introduction.xml">
    <#Include SYSTEM "semigroups.xml">
    <#Include SYSTEM "congruences.xml">
    <#Include SYSTEM "classes.xml">
    <#Include SYSTEM "kernels.xml">
    <#Include SYSTEM "derived.xml">
    <#Include SYSTEM "lattices.xml">
    <#Include SYSTEM "differences.xml">
    <#Include SYSTEM "link.xml">
    <#Include SYSTEM "names.xml">
  </Body>
  <TheIndex/>
</Book>
