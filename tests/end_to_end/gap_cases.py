"""Seeded statements that both invcong and GAP, without any package, give a meaning to."""

import dataclasses
import enum
import random


class Expect(enum.Enum):
    SAME = "GAP's answer, and no warning"
    EXACT = "a warning exactly if the answer is not GAP's"
    WARNED = "a warning at least if the answer is not GAP's"


SAME, EXACT, WARNED = Expect


@dataclasses.dataclass(frozen=True)
class Case:
    expect: Expect
    bindings: tuple[tuple[str, str], ...]
    question: str

    @property
    def setting(self) -> str:
        return "".join(f"{name} := {value};; " for name, value in self.bindings)

    def __str__(self) -> str:
        return f"{self.setting}{self.question};"


def case(expect: Expect, question: str, **bindings: object) -> Case:
    return Case(expect, tuple((name, str(value)) for name, value in bindings.items()), question)


def listed(items: list[str]) -> str:
    return f"[{', '.join(items)}]"


class Maker(random.Random):
    """Each method that is named in SUBJECTS gives some cases."""

    def points(self, count: int, degree: int = 4) -> list[int]:
        return self.sample(range(1, degree + 1), count)

    def partial_perm(self, degree: int = 4) -> str:
        rank = self.randint(0, degree)
        domain, images = sorted(self.points(rank, degree)), self.points(rank, degree)
        if self.random() < 0.3:
            images = self.sample(domain, rank)
        return f"PartialPerm({domain}, {images})"

    def cycles(self) -> str:
        points = self.points(self.randint(2, 4))
        parts = [points[:2], points[2:]] if len(points) == 4 and self.random() < 0.5 else [points]
        return "".join(f"({','.join(map(str, part))})" for part in parts)

    def permutation(self) -> str:
        """Both read this as a permutation."""
        return "()" if self.random() < 0.15 else f"(() * {self.cycles()})"

    def transformation(self) -> str:
        degree = self.randint(1, 4)
        return f"Transformation({self.choices(range(1, degree + 1), k=degree)})"

    def scalar(self, order: int) -> str:
        return f"0*Z({order})" if self.random() < 0.25 else f"Z({order})^{self.randint(0, order)}"

    def rows(self, order: int) -> str:
        return listed([listed([self.scalar(order), self.scalar(order)]) for _ in range(2)])

    def partial_perms(self) -> list[Case]:
        x, y = self.partial_perm(), self.partial_perm()
        images = [self.choice([0, image]) for image in self.points(4, 5)]
        return [
            case(SAME, f"[x * y, x / y, x ^ y, x ^ {self.randint(-3, 3)}, x = y]", x=x, y=y),
            case(
                SAME, f"[PartialPerm({images}), EmptyPartialPerm() <> x, x in [y, x^1]]", x=x, y=y
            ),
        ]

    def mixed_products(self) -> list[Case]:
        x, p, q, t = (
            self.partial_perm(),
            self.permutation(),
            self.permutation(),
            self.transformation(),
        )
        c, d = self.cycles(), self.cycles()
        return [
            case(SAME, "[x * p, p * x, x / p, p / x, x ^ p, x = p, p in [x]]", x=x, p=p),
            case(SAME, f"[p * q, p / q, p ^ q, p ^ {self.randint(-3, 3)}, p = q]", p=p, q=q),
            case(SAME, "[p * c, c * p, c ^ p, p / c, p = c, t * c, c * t, t ^ c]", p=p, c=c, t=t),
            case(SAME, f"[t * p, p * t, t ^ p, t * {self.transformation()}, t^2, t = p]", t=t, p=p),
            case(EXACT, self.choice(["x * c", "c * x", "x / c", "c / x", "x ^ c"]), x=x, c=c),
            case(WARNED, self.choice(["c * d", "c / d", "c ^ d", "c^2", "c^2 = d^2"]), c=c, d=d),
            case(EXACT, self.choice(["c = x", "x <> c", "c in [x]"]), c="(1,2)", x=self.swap_or(x)),
        ]

    def swap_or(self, other: str) -> str:
        return self.choice(["PartialPerm([2, 1])", other])

    def numbers(self) -> list[Case]:
        a, b, c = (self.randint(1, 6) for _ in range(3))
        chain = self.points(2)
        return [
            case(SAME, f"[{a} * -{b}, -{a}^2, (-{a})^{b}, {a * b} / -{b}, {a}^0, 2^({c})]"),
            case(
                SAME, f"[n = {b}, {a} = n, n * {b}, -n, {b}^n, n in [{a}], [n] = [{a}]]", n=f"({a})"
            ),
            case(SAME, "[[7, 8, 9, 10, 11, 12][n], Length([1 .. n]), n * Z(7)]", n=f"({a})"),
            case(WARNED, self.choice(["n", "n * m", "n ^ m", "n ^ 2"]), n=f"({a})", m=f"({b})"),
            case(WARNED, self.choice(["n ^ x", "x ^ n"]), n=f"({a})", x=self.partial_perm()),
            case(EXACT, self.choice(["v * w", "v ^ 2"]), v=chain, w=self.points(2)),
            case(EXACT, "v = x", v=chain, x=f"PartialPerm([{chain[0]}], [{self.randint(1, 4)}])"),
        ]

    def fields(self) -> list[Case]:
        order = self.choice([2, 3, 4, 5, 8, 9, 16])
        a, b = self.scalar(order), self.scalar(order)
        m, n = (f"Matrix(GF({order}), {self.rows(order)})" for _ in range(2))
        rows = self.rows(order)
        return [
            case(
                SAME, f"[a * b, a ^ 3, -a, 5 * a, a = b, a = 1, [1, 2] * a, Z({order})]", a=a, b=b
            ),
            case(SAME, "[m * n = n * m, m ^ 3 = m, m ^ 0 = n ^ 0, m = n, m in [n, m]]", m=m, n=n),
            case(SAME, f"[m = {rows}, m = {self.rows(order)}]", m=f"Matrix(GF({order}), {rows})"),
        ]

    def lists(self) -> list[Case]:
        order = self.choice([4, 9, 16])
        makers = [
            lambda: str(self.randint(-2, 3)),
            lambda: self.scalar(order),
            lambda: str(self.choices([1, 2], k=self.randint(0, 2))),
            lambda: self.choice(['""', '"a"', '"ab"', '"b"', "true", "false"]),
            self.permutation,
            self.cycles,
        ]
        # GAP compares the last two only with their like.
        mixed = self.sample(makers, self.randint(1, 3))
        some = self.choice([mixed, mixed, [lambda: self.partial_perm(3)], [self.transformation]])
        items = listed([self.choice(some)() for _ in range(self.randint(2, 6))])
        numbers = self.choices(range(1, 5), k=self.randint(1, 4))
        first, step = self.randint(-3, 3), self.choice([-2, -1, 1, 3])
        steps = f"[{first}, {first + step} .. {first + step * self.randint(-1, 4)}]"
        places = listed([f"AsSSortedList(L)[1] = L[{i}]" for i in (1, 2)])
        return [
            case(SAME, "[Length(Elements(L)), Size(AsList(L)), Length(AsSSortedList(L))]", L=items),
            case(WARNED, f"[{places}, L = AsSSortedList(L)]", L=items),
            case(WARNED, "Elements(L)[1] = L[1]", L=items),
            case(WARNED, self.choice(["Elements(L)[1]", "Elements(L) = L"]), L=numbers),
            case(SAME, f"[AsList(L) = {sorted(numbers)}, AsList(L)[1], 2 in L]", L=numbers),
            case(SAME, f"[r, Length(r), 1 in r, r = [{first} .. 3], AsSSortedList(r)]", r=steps),
        ]

    def generators(self) -> str:
        some = [self.partial_perm(3) for _ in range(self.randint(1, 2))]
        if self.random() < 0.4:
            some.insert(self.randint(0, len(some)), "PartialPerm([1, 2, 3])")
        return self.choice([listed(some), ", ".join(some)])

    def semigroups(self) -> list[Case]:
        s, t = (
            f"{self.choice(['InverseSemigroup', 'InverseMonoid'])}({self.generators()})"
            for _ in range(2)
        )
        x = self.partial_perm(3)
        symmetric = f"SymmetricInverseMonoid({self.randint(0, 4)})"
        return [
            case(SAME, "[Size(S), Length(Idempotents(S)), x in S, S = T]", S=s, T=t, x=x),
            case(SAME, "[AsSSortedList(S), S = AsSSortedList(S), S = Elements(S)]", S=s),
            case(WARNED, self.choice(["S.1", "Elements(S)[1]"]), S=s),
            case(WARNED, "GeneratorsOfInverseMonoid(S)", S=f"InverseMonoid({self.generators()})"),
            case(WARNED, "GeneratorsOfInverseSemigroup(S)", S=s),
            case(WARNED, "InverseSemigroup(GeneratorsOfInverseSemigroup(S)) = S", S=s),
            case(EXACT, f"{self.choice([self.cycles(), self.points(2), '(1)'])} in S", S=symmetric),
            case(
                SAME, "[GeneratorsOfInverseMonoid(S), GeneratorsOfInverseSemigroup(S)]", S=symmetric
            ),
        ]

    def groups(self) -> list[Case]:
        some = [self.choice([self.cycles, self.permutation])() for _ in range(self.randint(1, 3))]
        g = f"Group({self.choice([listed(some), ', '.join(some), listed(some) + ', ()'])})"
        domain = sorted(self.points(self.randint(1, 3)))
        units = [f"PartialPerm({domain}, {self.sample(domain, len(domain))})" for _ in range(2)]
        one = f"PartialPerm({domain}, {domain})"
        h = f"Group({self.choice([', '.join(units), f'{listed(units)}, {one}'])})"
        c, p, x = self.cycles(), self.permutation(), self.partial_perm()
        pair = listed(self.sample(["()", "(1,2)", self.cycles()], 2))
        copy = f"{self.choice(['Semigroup', 'Monoid'])}({self.cycles()}, {self.cycles()})"
        return [
            case(
                SAME, "[Size(G), GeneratorsOfGroup(G), c in G, p in G, x in G]", G=g, c=c, p=p, x=x
            ),
            case(SAME, f"[AsSSortedList(G), G.1 * c, G = Group(c), G = {pair}]", G=g, c=c),
            case(SAME, f"[G = {pair}, {pair} = G]", G="Group((1,2))"),
            case(SAME, "[Size(H), GeneratorsOfGroup(H), H.1 * H.2, x in H, p in H]", H=h, x=x, p=p),
            case(SAME, f"[H = InverseSemigroup({listed(units)}), H = G]", H=h, G=g),
            case(
                WARNED,
                self.choice(["Size(S)", "c in S", "p in S", "S = Group(c)"]),
                S=copy,
                c=c,
                p=p,
            ),
            case(WARNED, self.choice(["() in S", "AsSSortedList(S)", "S.1^2"]), S=f"Monoid({c})"),
        ]

    def tables(self) -> list[Case]:
        size = self.randint(2, 4)
        span = range(size)
        cyclic = [[(i + j) % size + 1 for j in span] for i in span]
        chain = [[min(i, j) + 1 for j in span] for i in span]
        a, b = (
            f"SemigroupByMultiplicationTable({rows})" for rows in self.sample([cyclic, chain], 2)
        )
        i, j = self.randint(1, size), self.randint(1, size)
        question = (
            f"[A.{i} * A.{j}, A.{i}^3, A.{i} in A, A.{i} in B, A.{i} = B.{i}, A = B, Size(A)]"
        )
        return [
            case(SAME, question, A=a, B=b),
            case(
                SAME, f"[AsSSortedList(A), A = AsSSortedList(B), A.{i} in Idempotents(B)]", A=a, B=b
            ),
        ]


SUBJECTS = [
    "partial_perms",
    "mixed_products",
    "numbers",
    "fields",
    "lists",
    "semigroups",
    "groups",
    "tables",
]


def cases(subject: str, rounds: int, seed: int = 1) -> list[Case]:
    maker = Maker(f"{subject} {seed}")
    return list(dict.fromkeys(one for _ in range(rounds) for one in getattr(maker, subject)()))
