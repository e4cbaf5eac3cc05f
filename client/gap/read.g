ReadPackage("invcong", "gap/link.gi");
ReadPackage("invcong", "gap/sessions.gi");
ReadPackage("invcong", "gap/kinds.gi");
ReadPackage("invcong", "gap/sets.gi");
ReadPackage("invcong", "gap/lists.gi");
ReadPackage("invcong", "gap/semigroups.gi");
ReadPackage("invcong", "gap/elements.gi");
ReadPackage("invcong", "gap/comparisons.gi");
ReadPackage("invcong", "gap/congruences.gi");
ReadPackage("invcong", "gap/classes.gi");
ReadPackage("invcong", "gap/operations.gi");
ReadPackage("invcong", "gap/kernels.gi");
ReadPackage("invcong", "gap/quotients.gi");
ReadPackage("invcong", "gap/parts.gi");
ReadPackage("invcong", "gap/properties.gi");
ReadPackage("invcong", "gap/lattices.gi");
ReadPackage("invcong", "gap/definitions.gi");
ReadPackage("invcong", "gap/names.gi");

if INVCONG.WithSemigroups then
  ReadPackage("invcong", "gap/with-semigroups.gi");
  ReadPackage("invcong", "gap/congruence-types.gi");
  ReadPackage("invcong", "gap/side-effects.gi");
  ReadPackage("invcong", "gap/posets.gi");
  ReadPackage("invcong", "gap/families.gi");
else
  ReadPackage("invcong", "gap/standalone.gi");
fi;
