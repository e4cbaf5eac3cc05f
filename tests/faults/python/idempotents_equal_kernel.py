# Neither set is listed, and the semilattice is not built.
import invcong

S = invcong.SymmetricInverseMonoid(30)
print(S.idempotents == S.trivial_congruence().kernel, S.semilattice().size)
