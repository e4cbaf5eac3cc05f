# The kernel of a congruence: a semigroup that finds its generators only when they are asked for.

DeclareFilter("IsInvcongKernelRep");
