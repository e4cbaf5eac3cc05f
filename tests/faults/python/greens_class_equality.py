# Three sets of different sorts, each with only the empty map.
import invcong

S = invcong.SymmetricInverseMonoid(2)
U, z, M = S.ideal("(1)"), invcong.PartialPerm(), S.minimal_ideal()
print(S.d_class(z) == M, M == U.d_class(z), S.d_class(z) == U.d_class(z))
