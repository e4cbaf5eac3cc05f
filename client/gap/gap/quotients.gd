# A quotient of a kernel or of a quotient. It finds its generators only when they are asked for.

DeclareFilter("IsInvcongQuotientRep");
