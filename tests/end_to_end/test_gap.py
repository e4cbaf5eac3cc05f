"""Seeded statements against real GAP: each has GAP's meaning, or gives a warning."""

import json
import os

import pytest
from gap_cases import EXACT, SAME, SUBJECTS, WARNED, cases
from harness import SANITIZED, run

ROUNDS = int(os.environ.get("TEST_GAP_ROUNDS", 3 if SANITIZED else 16))

# Shows a value as `invcong --json` does. An error only ends its own statement.
PRELUDE = r"""
BreakOnError := false;; SetPrintFormattingStatus("*stdout*", false);;
Json := function(x)
  local list, map;
  list := items -> Concatenation("[", JoinStringsWithSeparator(List(items, Json), ","), "]");
  map := {kind, points} -> Concatenation("{\"", kind, "\":{\"domain\":", list(points),
                                         ",\"images\":", list(List(points, i -> i ^ x)), "}}");
  if IsInt(x) or IsBool(x) then return String(x);
  elif IsFFE(x) then return Concatenation("\"", String(x), "\"");
  elif IsPerm(x) then return map("permutation", MovedPoints(x));
  elif IsPartialPerm(x) then return map("partial_perm", DomainOfPartialPerm(x));
  elif IsTransformation(x) then
    return Concatenation("{\"transformation\":{\"images\":",
                         list(ImageListOfTransformation(x)), "}}");
  elif IsList(x) then return list(x);
  fi;
  return Concatenation("{\"table_element\":", String(x![1]), "}");
end;;
"""


@pytest.fixture(scope="module")
def gap_answers():
    everything = [one for subject in SUBJECTS for one in cases(subject, ROUNDS)]
    script = PRELUDE + "".join(
        "".join(f"Unbind({name});\n" for name, _ in one.bindings)
        + f'{one.setting}\nPrint("@", {number}, " ", Json({one.question}), "\\n");\n'
        for number, one in enumerate(everything)
    )
    result = run("-q", "-A", "-r", "-T", program="gap", input=script)
    answers = dict(line[1:].split(" ", 1) for line in result.stdout.splitlines() if line[:1] == "@")
    return {everything[int(number)]: json.loads(answer) for number, answer in answers.items()}


@pytest.mark.parametrize("subject", SUBJECTS)
def test_a_statement_has_the_meaning_of_gap_or_warns(subject, gap_answers, server):
    assert [str(one) for one in cases(subject, ROUNDS) if one not in gap_answers] == []
    faults = []
    for one in cases(subject, ROUNDS):
        result = server.run("--json", "-e", one)
        # As text, since for Python true equals 1.
        ours = json.dumps(json.loads(result.stdout)) if result.returncode == 0 else result.stderr
        same = ours == json.dumps(gap_answers[one])
        # Cycles without fixed points print alike, and stay cycles for what follows.
        if one.expect == WARNED and ours.startswith('{"partial_perm"'):
            same |= ours.replace("partial_perm", "permutation") == json.dumps(gap_answers[one])
        warned = "warning: " in result.stderr
        allowed = [(True, False)]
        allowed += [] if one.expect == SAME else [(False, True)]
        allowed += [] if one.expect in (SAME, EXACT) else [(True, True)]
        if (same, warned) not in allowed:
            faults.append(f"{one}\n  GAP: {gap_answers[one]}\n  ours: {ours}\n  {result.stderr}")
    assert not faults, "\n".join(faults)
