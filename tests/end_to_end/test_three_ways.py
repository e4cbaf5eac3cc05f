"""One list of questions, put to the command line, Python and GAP, and held to brute force.

three_ways/table.py has the questions. TEST_SEED chooses other semigroups and other arguments.
"""

import json
import os
import re
import sys

import pytest
from gap_sessions import LOAD, Gap, linked
from harness import ROOT, run
from three_ways import table
from three_ways.questions import WAYS, Questionnaire
from three_ways.subjects import KINDS

SEED = os.environ.get("TEST_SEED", "1")

# The first error ends a script of the command line. It is then started again, but only so often.
MOST_STARTS = 10

PYTHON_PRELUDE = """
import json
from invcong import *
def answer(number, question):
    try:
        print("answer", number, json.dumps(eval(question)))
    except Exception as error:
        print("answer", number, json.dumps(repr(error)))
"""


@pytest.fixture(scope="module")
def questionnaires():
    return [Questionnaire(kind, SEED) for kind in KINDS]


def asked(questionnaires, way):
    """Each question that can be put in this way: its number, its questionnaire, row and term."""
    questions = [(one, *question) for one in questionnaires for question in one.questions]
    return [(i, *question) for i, question in enumerate(questions) if way in question[-1].texts]


def script(questions, way):
    text = [table.PRELUDES[way].strip()]
    current = None
    for number, questionnaire, _, term in questions:
        if questionnaire is not current:
            current = questionnaire
            text.append(questionnaire.statements[way])
        if way == "python":
            text.append(f"answer({number}, {term.texts[way]!r})")
        else:
            text.append(f'Print("answer {number} ", {term.texts[way]}, "\\n");')
    return "\n".join(text) + "\n"


def answers_in(output):
    found = re.findall(r"^answer (\d+) (.+)$", output, re.M)
    return {int(number): json.loads(re.sub(r"\bfail\b", "null", text)) for number, text in found}


def ask_cli(questions):
    answers, errors = {}, ""
    for _ in range(MOST_STARTS):
        result = run(input=script(questions, "cli"))
        answers |= answers_in(result.stdout)
        errors += result.stderr
        questions = [question for question in questions if question[0] not in answers][1:]
        if not questions:
            break
    return answers, errors


def ask_python(questions):
    environment = {**os.environ, "PYTHONPATH": str(ROOT / "client" / "python")}
    text = PYTHON_PRELUDE + script(questions, "python")
    result = run("-", program=sys.executable, input=text, env=environment)
    return answers_in(result.stdout), result.stderr


def ask_gap(questions, root):
    # With -T an error ends only its statement.
    result = Gap(linked(root), semigroups=True).run("-T", input=LOAD + script(questions, "gap"))
    return answers_in(result.stdout), result.stderr


def in_order(value):
    """As JSON, in which true is not 1, with each list or set sorted."""
    if isinstance(value, (list, set, frozenset)):
        return f"[{', '.join(sorted(map(in_order, value)))}]"
    return json.dumps(value)


@pytest.mark.parametrize("way", WAYS)
def test_the_answers_are_those_of_brute_force(questionnaires, way, start, monkeypatch, tmp_path):
    server = start()
    monkeypatch.setenv("INVCONG_SERVER", server.address)
    questions = asked(questionnaires, way)
    ask = {"cli": ask_cli, "python": ask_python, "gap": lambda all: ask_gap(all, tmp_path / "root")}
    answers, errors = ask[way](questions)

    wrong = [
        f"{questionnaire.name}, {row}: {term.texts[way]} gave {given}, not {in_order(term.value)}"
        for number, questionnaire, row, term in questions
        if (given := in_order(answers.get(number, "no answer"))) != in_order(term.value)
    ]
    if wrong or errors:
        (tmp_path / "script").write_text(script(questions, way))
        (tmp_path / "report").write_text("\n".join([*wrong, errors]))
        summary = f"{len(wrong)} of {len(questions)} are wrong. {tmp_path} has all, and the script."
        pytest.fail("\n".join([summary, *wrong[:20], errors[:3000]]), pytrace=False)

    # GAP with Semigroups could have answered nearly all of them without us.
    metrics = server.metrics()
    for method in ["DefineCongruence", "CompareSets", "ListCongruences"]:
        assert metrics[f'invcong_requests_total{{code="OK",method="{method}"}}'] >= len(KINDS)


def test_each_row_is_put_to_two_clients_at_least_and_has_more_than_one_answer(questionnaires):
    for name, row in table.QUESTIONS.items():
        assert sum(isinstance(row.text(way), table.Cannot) for way in WAYS) <= 1, name
        terms = [term for one in questionnaires for its, term in one.questions if its == name]
        assert len({in_order(term.value) for term in terms}) > 1, name
