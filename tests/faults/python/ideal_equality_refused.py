# These ideals would need more than 100,000 generators.
import invcong

S = invcong.SymmetricInverseMonoid(30)
print(S.ideal({i: i for i in range(1, 11)}) == S.ideal({i: i for i in range(2, 12)}))
