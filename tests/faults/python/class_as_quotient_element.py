# A class serves as an element of the quotient.
import invcong

S = invcong.SymmetricInverseMonoid(2)
rho = S.trivial_congruence()
Q = S / rho
print(Q(rho.class_of("(1 2)")) == Q("(1 2)"))
