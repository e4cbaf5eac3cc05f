"""Every conformance script, turned statement by statement into calls of the library."""

import operator
import re

import invcong
import pytest
from harness import TESTS

ATTRIBUTES = {
    "Size": "size",
    "Length": "size",
    "NrIdempotents": "num_idempotents",
    "NrDClasses": "num_d_classes",
    "NrEquivalenceClasses": "num_classes",
    "KernelOfSemigroupCongruence": "kernel",
    "TraceOfSemigroupCongruence": "trace",
    "CongruencesOfSemigroup": "congruences",
    "MinimalCongruencesOfSemigroup": "minimal_congruences",
    "IsCliffordSemigroup": "is_clifford",
    "IsEUnitaryInverseSemigroup": "is_e_unitary",
}
FUNCTIONS = {
    **{name: getattr(invcong, name) for name in invcong.__all__},
    **{name: operator.attrgetter(attribute) for name, attribute in ATTRIBUTES.items()},
    "SemigroupCongruence": invcong.Semigroup.congruence,
    "MinimumGroupCongruence": invcong.Semigroup.minimum_group_congruence,
    "MaximumIdempotentSeparatingCongruence": (
        invcong.Semigroup.maximum_idempotent_separating_congruence
    ),
    "SemigroupIdeal": invcong.Semigroup.ideal,
    "MinimalIdeal": invcong.Semigroup.minimal_ideal,
    "IdempotentGeneratedSubsemigroup": invcong.Semigroup.semilattice,
    "EquivalenceClassOfElement": invcong.Congruence.class_of,
    "JoinSemigroupCongruences": operator.or_,
    "MeetSemigroupCongruences": operator.and_,
    "IsSubrelation": operator.ge,
    "BooleanMat": invcong.BooleanMatrix,
    "Digraph": list,
}


def in_python(statement):
    statement = re.sub(
        r"Matrix\(GF\(\d+\),.*?\]\s*\](\*Z\(\d+\)\^0)?\)", r'element("\g<0>")', statement
    )
    statement = re.sub(r"(?<![\w)])(\(\d+(,\d+)+\))+|(?<![\w)])\(\)", r'"\g<0>"', statement)
    statement = re.sub(r"\b([A-Z])\.(\d+)", r"\1.generators[\2 - 1]", statement)
    return statement.replace(" = ", " == ").replace(":=", "=")


@pytest.mark.parametrize(
    "script", sorted((TESTS / "conformance").glob("*.g")), ids=lambda script: script.stem
)
def test_a_script_gives_its_answers(script, session):
    names = dict(FUNCTIONS)
    answers = []
    for statement, ending in re.findall(r"([^;]+)(;;?)", re.sub("#.*", "", script.read_text())):
        if ending == ";;":
            exec(in_python(statement.strip()), names)
        else:
            answers.append(str(eval(in_python(statement.strip()), names)).lower())
    assert answers == script.with_suffix(".out").read_text().split()
