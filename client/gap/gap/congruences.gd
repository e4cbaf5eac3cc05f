# The congruence that neither GAP nor the Semigroups package has.

DeclareAttribute("MaximumIdempotentSeparatingCongruence", IsSemigroup);
