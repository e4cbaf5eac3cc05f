"""A script and a session of each release give the output that it gave."""

import contextlib
import os
import re
import shutil
import sqlite3

import pytest
from harness import TESTS, lines, run
from invcong.v1 import definitions_pb2

FIRST, SECOND = (TESTS / "fixtures" / f"release-{name}" for name in ["0.1.0", "c600525"])
FORMS = {"out": [], "json": ["--json"]}

each_release = pytest.mark.parametrize("release", [FIRST, SECOND], ids=lambda path: path.name)


def expected(release, name, form):
    return (release / f"{name}.{form}").read_text()


@each_release
@pytest.mark.parametrize("session", [[], ["--session", "work"]], ids=["alone", "session"])
@pytest.mark.parametrize("form", FORMS)
def test_the_script(release, form, session):
    shutil.copyfile(TESTS / "generator-files" / "partial-perms.lines", "generators.txt")
    result = run(*FORMS[form], *session, release / "script.g")
    assert (result.returncode, result.stdout) == (0, expected(release, "script", form))
    assert release != FIRST or os.path.getsize("picture.dot") > 0


def test_the_scripts_up_to_a_release_call_every_function_of_it():
    called = set()
    for release in [FIRST, SECOND]:
        called |= set(re.findall(r"(\w+)\(", (release / "script.g").read_text()))
        assert set((release / "functions.txt").read_text().split()) - called == set()


@each_release
@pytest.mark.parametrize("form", FORMS)
def test_the_session_and_its_export(release, form):
    os.mkdir("data")
    shutil.copyfile(release / "session.db", "data/invcong.db")
    questions = [*FORMS[form], release / "questions.g"]
    export = "\n".join(lines("--data-dir=data", "sessions", "export", "all"))
    for result in [
        run("--data-dir=data", "--session", "all", *questions),
        run("-", *questions, input=export),
    ]:
        assert (result.returncode, result.stdout) == (0, expected(release, "questions", form))


def test_the_store_of_c600525_has_every_kind_of_definition():
    address = f"{(SECOND / 'session.db').as_uri()}?immutable=1"
    with contextlib.closing(sqlite3.connect(address, uri=True)) as store:
        bodies = store.execute("SELECT body FROM definitions").fetchall()
    used = {"semigroup": set(), "congruence": set()}
    for (body,) in bodies:
        [(sort, definition)] = definitions_pb2.Definition.FromString(body).ListFields()
        used[sort.name] |= {field.number for field, _ in definition.ListFields()}
    # The other fields, such as a family or a direct product, were stored as generators.
    assert used == {"semigroup": {1, 2, 3, 4, *range(7, 17), 20, 21}, "congruence": {*range(1, 11)}}
