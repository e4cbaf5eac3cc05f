"""Fills the rows of the table with seeded arguments."""

import dataclasses
import random
import re

from three_ways import table
from three_ways.subjects import listed

WAYS = ["cli", "python", "gap"]


@dataclasses.dataclass
class Term:
    """An expression in each language that has it, and its value by brute force."""

    texts: dict
    value: object
    # For a congruence, the term of its semigroup.
    on: "Term" = None


def applied(row, arguments):
    texts = {
        way: row.text(way).format(*(argument.texts[way] for argument in arguments))
        for way in WAYS
        if not isinstance(row.text(way), table.Cannot)
    }
    return Term(texts, row.brute_force(*(argument.value for argument in arguments)))


def element(x):
    return Term({"cli": f"elts[{x}]", "python": f"elts[{x - 1}]", "gap": f"elts[{x}]"}, x)


class Questionnaire:
    """A subject, statements that make it and some of its parts, and questions about those."""

    def __init__(self, kind, seed):
        self.name = f"{kind.__name__} with seed {seed}"
        self.chance = random.Random(self.name)
        self.subject = kind(self.chance)
        self.statements = dict(self.subject.statements)
        self.whole = self.subject.semigroup
        self.semigroups = [Term(dict.fromkeys(WAYS, "S"), self.whole)]
        self.name_part("Same", self.other_generators(self.whole))
        for name in ["T1", "T2"]:
            part = self.name_part(name, self.chance.sample(sorted(self.whole), 2))
        self.name_part("T3", self.other_generators(part))
        self.semigroups += self.made(table.SEMIGROUPS, 2)
        self.sets = self.semigroups + self.made(table.SEMIGROUPS + table.OTHER_SETS, 8)
        self.questions = [
            (name, applied(row, self.arguments(row.pattern)))
            for name, row in table.QUESTIONS.items()
            for _ in range(table.TIMES.get(name, table.USUAL_TIMES))
        ]
        for kinds, pattern, _ in table.BEYOND_GAP:
            for _, term in self.questions:
                if kind.__name__ in kinds and re.search(pattern, term.texts.get("gap", "")):
                    del term.texts["gap"]

    def with_inverses(self, generators):
        return list(dict.fromkeys(y for x in generators for y in (x, self.whole.inverse(x))))

    def other_generators(self, semigroup):
        generators = []
        while missing := semigroup - self.whole.generated(self.with_inverses(generators)):
            generators.append(self.chance.choice(sorted(missing)))
        return generators

    def name_part(self, name, generators):
        generators = self.with_inverses(generators)
        given = {way: listed(element(x).texts[way] for x in generators) for way in WAYS}
        self.statements["cli"] += f"\n{name} := InverseSemigroup({given['cli']});;"
        self.statements["python"] += f"\n{name} = InverseSemigroup({given['python']})"
        self.statements["gap"] += f"\n{name} := Known({self.subject.gap_maker}({given['gap']}));;"
        self.semigroups.append(Term(dict.fromkeys(WAYS, name), self.whole.generated(generators)))
        return self.semigroups[-1].value

    def made(self, rows, times):
        return [applied(row, self.arguments(row.pattern)) for row in rows * times]

    def congruence_on(self, semigroups):
        row = self.chance.choice(table.CONGRUENCES)
        arguments = self.arguments(row.pattern[1:], [self.chance.choice(semigroups)])
        return dataclasses.replace(applied(row, arguments), on=arguments[0])

    def near(self, values):
        """A set that equals one of these, or contains one, or is as large as one, or any set."""
        value = self.chance.choice(values)
        fits = self.chance.choice(
            [value.__eq__, value.__eq__, value.__lt__, lambda B: len(B) == len(value), bool]
        )
        return self.chance.choice([B for B in self.sets if fits(B.value)] or self.sets)

    def arguments(self, pattern, chosen=()):
        """Goes on from those that are `chosen`. The table says what the letters mean."""
        chosen = list(chosen)
        last = chosen[0] if chosen else None
        choose = self.chance.choice
        for letter in pattern:
            if letter == "U":
                term = last = choose(self.semigroups)
            elif letter == "V":
                term = choose([V for V in self.semigroups if V.value <= last.value])
            elif letter == "c":
                term = self.congruence_on([last] if last else self.semigroups)
                last = term.on
            elif letter == "d":
                term = self.congruence_on([U for U in self.semigroups if U.value == last.value])
            elif letter == "A":
                term = choose(self.sets)
            elif letter == "B":
                first = chosen[0].value
                term = self.near(sorted(first, key=min) if pattern[0] == "c" else [first])
            elif letter == "y":
                term = element(choose(sorted(self.whole)))
            else:
                members = last.value if letter == "x" else last.value.idempotents
                term = element(choose(sorted(members)))
            chosen.append(term)
        return chosen
