"""With one more alternative in Literal, each layer fails to compile and names what is missing."""

import json
import os
import pathlib
import re
import shlex
import subprocess

import pytest

BUILD = pathlib.Path(os.environ["TEST_BUILD_DIR"])
CACHE = (BUILD / "CMakeCache.txt").read_text()
ROOT = pathlib.Path(re.search(r"(?m)^CMAKE_HOME_DIRECTORY:\w+=(.*)", CACHE)[1])

MEMBERS = {
    "kNeeds": "static constexpr Needs kNeeds = Needs::kNothing;",
    "AppendTo": "void AppendTo(std::string& out) const;",
    "Describe": "std::string Describe() const;",
    "NameAsIdempotent": "std::optional<std::string> NameAsIdempotent() const;",
    "Times": "Novel Times(const Novel& other) const;",
    "One": "Novel One() const;",
    "Inverse": "std::optional<Novel> Inverse() const;",
}


def compile_with(folder, source, members):
    """Checks the syntax of `source` with the kind Novel added, and returns what was wrong."""
    body = "".join(MEMBERS[name] for name in members)
    novel = f"struct Novel {{\n{body}\nbool operator==(const Novel&) const = default; }};\n"
    header, count = re.subn(
        r"(using Literal = [^;]*)>;",
        lambda old: f"{novel}{old[1]}, Novel>;",
        (ROOT / "common/literal.h").read_text(),
    )
    assert count == 1
    (folder / "common").mkdir()
    (folder / "common/literal.h").write_text(header)
    commands = json.loads((BUILD / "compile_commands.json").read_text())
    entry = next(entry for entry in commands if "/invcong_proto.dir/" in entry["command"])
    words = shlex.split(entry["command"])
    compiler, *flags = words[: words.index("-o")]
    result = subprocess.run(
        [compiler, f"-I{folder}", *flags, "-fsyntax-only", ROOT / source],
        cwd=entry["directory"],
        env={**os.environ, "LC_ALL": "C"},
        capture_output=True,
        text=True,
    )
    assert (result.returncode != 0) == ("error" in result.stderr), result.stderr
    return result.stderr


@pytest.mark.parametrize(
    "missing",
    [["AppendTo", "Describe", "NameAsIdempotent"], ["kNeeds"], ["Times", "One", "Inverse"]],
)
def test_common_names_the_members_that_the_type_lacks(tmp_path, missing):
    errors = compile_with(tmp_path, tmp_path / "common/literal.h", set(MEMBERS) - set(missing))
    assert "error" in errors
    for name in missing:
        assert re.search(rf"(x\.|::){name}\b", errors), errors


@pytest.mark.parametrize("source", ["common/literal.cc", "core/kinds/arithmetic.cc"])
def test_a_whole_type_is_all_that_printing_and_arithmetic_need(tmp_path, source):
    assert compile_with(tmp_path, source, MEMBERS) == ""


@pytest.mark.parametrize(
    "source, names",
    [("core/kinds/kinds.cc", ["Check", "Generate", "Rank"]), ("proto/convert.cc", ["Write"])],
)
def test_the_other_layers_name_the_functions_that_they_lack(tmp_path, source, names):
    errors = compile_with(tmp_path, source, MEMBERS)
    assert "Novel" in errors
    for name in names:
        assert re.search(rf"error: .*deleted function.*\b{name}\b", errors), errors
