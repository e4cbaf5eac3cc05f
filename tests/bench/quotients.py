"""A quotient with its questions, against the script that makes its congruence."""

from programs import ours, workload
from tables import Table, ratio, span

TARGET = 2
QUESTIONS = {
    "Q := S / rho;; Size(Q) = NrEquivalenceClasses(rho);": "true",
    "Size(AsSemigroup(Q)) = Size(Q);": "true",
    "NrDClasses(AsSemigroup(Q)) = NrDClasses(Q);": "true",
    "IsCliffordSemigroup(Q);": "false",
    "IsEUnitaryInverseSemigroup(Q);": "false",
    "IsFundamental(Q);": "false",
    # As many as the join of rho with the congruence of S.1 and S.2 has.
    "NrEquivalenceClasses(SemigroupCongruence(Q, [Q.1, Q.2]));": "13291",
}


def report() -> Table:
    yield ["Script", "Time", f"Ratio (target: at most {TARGET})"]
    script, answers = workload("wreath-18")
    alone = ours(script, answers).seconds
    yield ["wreath-18", span(alone)]
    asked = ours(script + "\n".join(QUESTIONS), answers + list(QUESTIONS.values())).seconds
    yield [
        "that, and its quotient's size, D-classes, properties and a congruence",
        span(asked),
        ratio(asked / alone),
    ]
