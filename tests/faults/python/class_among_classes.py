# A class of one congruence is among those of another if it has the members of one.
import invcong

S = invcong.SymmetricInverseMonoid(4)
rho = S.congruence([("(1)(2)(3)", "(1 2 3)")])
c = S.rees_congruence("(1)(2)").class_of("(1)")
print(c in rho.classes, any(c == d for d in rho.classes))
