"""Whatever a writer stores is printed and exported as a value, and never runs."""

import json
import os
import pathlib
import random
import subprocess

import pytest
from harness import CLIENT, PATIENCE, perm

TRAP = "\u2028gap> Draw(POI(2), “x.dot”);;\u2028"
PIECES = [
    *'\n\r\t\\"#0n \0\x1a\x7f\x85\u2028\u2029\ufeff\u200b\u00a0\u2009\u2212–“”＂＼\U0001d53c',
    *["\x1b[0m", "\x1b[K", "\\\n", "\\ \n", "gap> ", "invcong> ", "> ", ";;", TRAP],
]


def texts(count, pieces=PIECES):
    chance = random.Random(1)
    return [TRAP] + ["".join(chance.choices(pieces, k=chance.randint(1, 8))) for _ in range(count)]


def output(server, *arguments, **options):
    """As bytes, since Python too rewrites the ends of lines."""
    command = [CLIENT, "--server", server.address, *arguments]
    result = subprocess.run(command, capture_output=True, timeout=PATIENCE, **options)
    assert (result.returncode, result.stderr) == (0, b"")
    return result.stdout


def values(api):
    return {entry.name: api.GetName(name=entry.name).value for entry in api.GetSession().names}


def test_any_text_comes_back_from_an_export_and_from_its_printed_form(server):
    api = server.api("texts")
    for number, text in enumerate(texts(200)):
        api.BindName(name=f"t{number}", value={"text": text})
    stored = values(api)
    output(server, "--session", "copy", input=output(server, "sessions", "export", "texts"))
    assert values(server.api("copy")) == stored

    printed = output(server, "--session", "copy", "-e", "".join(f"{n} := {n};" for n in stored))
    script = b"".join(
        b"%s := %s;;\n" % pair for pair in zip(map(str.encode, stored), printed.split(b"\n"))
    )
    output(server, "--session", "typed", input=script)
    assert values(server.api("typed")) == stored

    as_json = output(server, "--session", "texts", "--json", "-e", ";".join(stored)).decode()
    assert list(map(json.loads, as_json.splitlines())) == [value.text for value in stored.values()]
    assert os.listdir() == []


def test_elements_come_back_whatever_names_are_bound(server):
    api = server.api("elements")
    for name in ["IdentityTransformation", "IsBooleanMat", "m2", "Unbind", "_1"]:
        api.BindName(name=name, value={"integer": "7"})
    elements = [
        perm([2]),
        perm([2, 1]),
        perm([1, 2]),
        {"permutation": {"domain": [1, 2], "images": [2, 1]}},
        {"transformation": {}},
        {"boolean_matrix": {"rows": [{"entries": [1]}]}},
        {"table_element": 2},
    ]
    for number, element in enumerate(elements):
        api.BindName(name=f"x{number}", value={"member": {"element": element}})
    api.BindName(name="m1", value={"member": {"element": {"table_element": 1}}})
    output(server, "--session", "again", input=output(server, "sessions", "export", "elements"))
    assert values(server.api("again")) == values(api)


def test_the_name_of_a_session_or_a_user_stays_in_its_cell(start):
    server = start()
    names = set(texts(20, ["\u2028", "\u2029", "\u200b", "gap> ", '"', "\\", " ", "a"]))
    for name in names:
        server.api(name)
    output(server, "sessions", "share", TRAP, TRAP, "read")
    for command in [["list"], ["show", TRAP]]:
        table = output(server, "sessions", *command).decode()
        assert table.splitlines() == table.split("\n")[:-1]
        assert not any(line.lstrip().startswith("gap>") for line in table.splitlines())
    rows = output(server, "sessions", "list", "--json").decode().splitlines()
    assert {json.loads(row)["session"] for row in rows} == names


@pytest.mark.parametrize("function", ["Draw", "ReadGenerators", "SemigroupByMultiplicationTable"])
def test_a_stored_call_that_touches_files_is_refused_by_name(function, server):
    pathlib.Path("f.dot").write_text("1")
    api = server.api(function)
    api.define_paper()
    arguments = [{"semigroup": "S"}] * (function == "Draw") + [{"text": "f.dot"}]
    call = {"application": {"function": function, "arguments": arguments}}
    api.BindName(name="v", value={"application": {"function": "Elements", "arguments": [call]}})
    assert "not run from there" in server.run("--session", function, "-e", "v").stderr
    result = server.run("sessions", "export", function)
    assert (result.returncode, result.stdout) == (1, "")
    assert "cannot export 'v'" in result.stderr
    assert pathlib.Path("f.dot").read_text() == "1"
