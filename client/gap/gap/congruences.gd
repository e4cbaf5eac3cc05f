# The names that a version of the Semigroups package may or may not have.

# Neither GAP 4.16 nor Semigroups 5.6 has this congruence.
if not IsBoundGlobal("MaximumIdempotentSeparatingCongruence") then
  DeclareAttribute("MaximumIdempotentSeparatingCongruence", IsSemigroup);
fi;

# The authors of Semigroups mean to rename this one. If the name is gone, it is declared here. If it
# has become a function that calls a new attribute, it is left alone, and that attribute reaches the
# server through AsInverseSemigroupCongruenceByKernelTrace.
if not IsBoundGlobal("TraceOfSemigroupCongruence") then
  DeclareAttribute("TraceOfSemigroupCongruence", IsSemigroupCongruence);
fi;
