# The second factor is a group of permutations.
import invcong

print(invcong.WreathProduct(invcong.CyclicGroup(2), invcong.SymmetricGroup(3)).size)
