"""The library as it is installed, its stubs, and its manual."""

import ast
import doctest
import graphlib
import inspect
import os
import pathlib
import re
import shutil
import subprocess
import sys
import zipfile

import invcong
import pytest
from harness import ROOT, RPCS, SERVER, lines
from samples import python

LIBRARY = ROOT / "client" / "python"
MANUAL = ROOT / "docs" / "python.md"
# The copies that are installed have this in their file VERSION.
OTHER_VERSION = "98.7.6"
EXAMPLE = """
import invcong, sys
S = invcong.InverseMonoid("(1 2 3 4)", "(1 2)(3)(4)", "[4 3 2 1]")
rho = S.congruence([("(1)(2)(3)", "(1 2 3)")])
print(S.size, rho.num_classes, *rho.class_of("[1 2 4](3)"), invcong.__file__.startswith(sys.prefix))
"""


def run(*command, **options):
    result = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


@pytest.fixture
def clone_url(tmp_path, monkeypatch):
    """That of a repository with the files that git does not ignore, as they are now."""
    monkeypatch.delenv("PYTHONPATH")
    git = ["git", "-c", f"safe.directory={ROOT}", "-C", ROOT]
    wanted = ["VERSION", "client/python"]
    listed = run(*git, "ls-files", "--cached", "--others", "--exclude-standard", *wanted)
    for name in listed.splitlines():
        (tmp_path / "origin" / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / name, tmp_path / "origin" / name, follow_symlinks=False)
    (tmp_path / "origin" / "VERSION").write_text(f"{OTHER_VERSION}\n")
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    for command in [["init"], ["add", "."], [*identity, "commit", "-m", "Copy"]]:
        run("git", "-C", tmp_path / "origin", *command)
    return (tmp_path / "origin").as_uri()


def installed(requirement):
    """The Python of a fresh environment. With no index, grpcio and protobuf are Debian's."""
    run(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", "venv")
    program = os.path.abspath("venv/bin/python")
    assert "No module named 'invcong'" in python(EXAMPLE, program).stderr
    run(program, "-m", "pip", "install", "--no-index", "--no-build-isolation", requirement)
    result = python(EXAMPLE, program)
    assert (result.stdout, result.stderr) == ("209 57 [1,2,4](3) [1,3,4](2) [1,4](2,3) True\n", "")
    asked = (
        "import invcong, importlib.metadata as m; print(invcong.__version__, m.version('invcong'))"
    )
    assert python(asked, program).stdout.split() == [OTHER_VERSION] * 2
    return program


def test_a_wheel_from_a_source_archive(clone_url, server, monkeypatch):
    run("git", "clone", clone_url, "clone")
    run(sys.executable, "-m", "build", "--no-isolation", "--outdir=dist", "clone/client/python")
    shutil.rmtree("clone")
    (wheel,) = pathlib.Path("dist").glob("invcong-*-py3-none-any.whl")
    with zipfile.ZipFile(wheel) as archive:
        assert {"invcong/py.typed", "invcong/v1/invcong_pb2.pyi"} <= set(archive.namelist())
        metadata = archive.read(f"invcong-{OTHER_VERSION}.dist-info/METADATA").decode()
    assert re.findall(r"^Requires-Dist: (\w+)[^;\n]*$", metadata, re.M) == ["grpcio", "protobuf"]
    program = installed(wheel)
    # A program that calls the API itself needs no protoc.
    monkeypatch.setenv("INVCONG_SERVER", server.address)
    assert "57" in run(program, ROOT / "examples" / "python" / "paper.py")


def test_straight_from_a_repository(clone_url):
    installed(f"git+{clone_url}#subdirectory=client/python")


def test_the_stubs_are_those_of_the_api(tmp_path):
    run(ROOT / "scripts" / "python-stubs", tmp_path)

    def stubs(folder):
        return {file.name: file.read_text() for file in (folder / "invcong" / "v1").glob("*_pb2*")}

    assert len(stubs(tmp_path)) > 4
    assert stubs(tmp_path) == stubs(LIBRARY), "run scripts/python-stubs"


def test_it_has_the_version_of_the_programs():
    assert lines("--version", program=SERVER)[0].split()[-1] == invcong.__version__
    assert invcong.__version__ == (ROOT / "VERSION").read_text().strip()


def imports_at_run_time(node):
    """Those within functions too, but not those that only a type checker reads."""
    if isinstance(node, ast.Import):
        yield from (alias.name for alias in node.names)
    elif isinstance(node, ast.ImportFrom):
        assert node.level == 0
        yield from [node.module, *(f"{node.module}.{alias.name}" for alias in node.names)]
    elif not (isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING"):
        for child in ast.iter_child_nodes(node):
            yield from imports_at_run_time(child)


def test_there_is_no_circle_of_imports():
    files = {
        ".".join(file.relative_to(LIBRARY).with_suffix("").parts).removesuffix(".__init__"): file
        for file in (LIBRARY / "invcong").rglob("*.py")
    }
    graph = {
        name: set(imports_at_run_time(ast.parse(file.read_text()))) & set(files)
        for name, file in files.items()
    }
    assert "invcong._congruence" in graph["invcong._semigroup"]
    # This raises an error that names a circle, if there is one.
    graphlib.TopologicalSorter(graph).prepare()


def test_it_uses_every_method_of_the_api():
    source = "".join(file.read_text() for file in LIBRARY.rglob("*.py") if "_pb2" not in file.name)
    assert [method for method in RPCS if f".{method}Response" not in source] == []


@pytest.mark.parametrize("page", [ROOT / "README.md", MANUAL, LIBRARY / "README.md", None])
def test_the_examples_in_the_docs(page):
    text = invcong.__doc__
    if page:
        text = "\n".join(re.findall(r"^```pycon\n(.*?)^```", page.read_text(), re.M | re.S))
    examples = doctest.DocTestParser().get_doctest(text, {}, str(page), None, 0)
    with invcong.connect():
        failed, attempted = doctest.DocTestRunner().run(examples)
    assert failed == 0 and attempted >= 3


def test_the_manual_has_every_function_and_question():
    names = [name for name in invcong.__all__ if inspect.isfunction(getattr(invcong, name))]
    for kind in [
        invcong.Quotient,
        invcong.ProductSemigroup,
        invcong.Congruence,
        invcong.Lattice,
        invcong.Partition,
        invcong.Job,
    ]:
        names += [name for name in dir(kind) if not name.startswith("_")]
    words = set(re.findall(r"\w+", MANUAL.read_text()))
    assert [name for name in names if name not in words] == []
