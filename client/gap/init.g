# All that is not documented is a component of this record.
BindGlobal("INVCONG", rec(
  WithSemigroups := IsPackageMarkedForLoading("semigroups", ""),

  # Of our methods: above those for special cases, and below the getters of known attributes.
  Rank := 1000));

ReadPackage("invcong", "gap/link.gd");
ReadPackage("invcong", "gap/lists.gd");
ReadPackage("invcong", "gap/congruences.gd");
ReadPackage("invcong", "gap/kernels.gd");
ReadPackage("invcong", "gap/quotients.gd");
ReadPackage("invcong", "gap/names.gd");

if not INVCONG.WithSemigroups then
  ReadPackage("invcong", "gap/standalone.gd");
fi;
