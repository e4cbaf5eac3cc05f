# A stream is open when the process forks.
import multiprocessing
import invcong


def size(n):
    return invcong.POI(n).size


for x in invcong.SymmetricInverseMonoid(9):
    with multiprocessing.Pool(2) as pool:
        print(pool.map(size, [4, 5]))
    break
