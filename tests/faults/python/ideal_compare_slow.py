# Two ideals, with 6,885 and 14,893 idempotents, are compared without finding their generators.
import invcong

S = invcong.SymmetricInverseMonoid(16)
print(S.rees_congruence("(1)(2)(3)(4)(5)") <= S.rees_congruence("(1)(2)(3)(4)(5)(6)"), flush=True)
print(S.ideal("(1)(2)(3)(4)(5)") <= S.ideal("(1)(2)(3)(4)(5)(6)"))
