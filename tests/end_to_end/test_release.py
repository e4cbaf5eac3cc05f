"""A script and a session of release 0.1.0 give the output that it gave."""

import os
import re
import shutil

import pytest
from harness import TESTS, lines, run

RELEASE = TESTS / "fixtures" / "release-0.1.0"
FORMS = {"out": [], "json": ["--json"]}


def expected(name, form):
    return (RELEASE / f"{name}.{form}").read_text()


@pytest.mark.parametrize("session", [[], ["--session", "work"]], ids=["alone", "session"])
@pytest.mark.parametrize("form", FORMS)
def test_the_script(form, session):
    shutil.copyfile(TESTS / "generator-files" / "partial-perms.lines", "generators.txt")
    result = run(*FORMS[form], *session, RELEASE / "script.g")
    assert (result.returncode, result.stdout) == (0, expected("script", form))
    assert os.path.getsize("picture.dot") > 0


def test_the_script_calls_every_function_of_the_release():
    called = set(re.findall(r"(\w+)\(", (RELEASE / "script.g").read_text()))
    assert set((RELEASE / "functions.txt").read_text().split()) - called == set()


@pytest.mark.parametrize("form", FORMS)
def test_the_session_and_its_export(form):
    os.mkdir("data")
    shutil.copyfile(RELEASE / "session.db", "data/invcong.db")
    questions = [*FORMS[form], RELEASE / "questions.g"]
    export = "\n".join(lines("--data-dir=data", "sessions", "export", "all"))
    for result in [
        run("--data-dir=data", "--session", "all", *questions),
        run("-", *questions, input=export),
    ]:
        assert (result.returncode, result.stdout) == (0, expected("questions", form))
