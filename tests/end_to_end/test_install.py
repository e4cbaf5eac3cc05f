"""The main job from outside the checkout, as a user who is not root."""

import os
import pathlib
import re
import subprocess
import tempfile

import pytest
from gap_sessions import Gap
from harness import BUILD, CLIENT, ROOT, SERVER, lines

NOT_ROOT = {"user": 65534, "group": 65534, "extra_groups": []} if os.geteuid() == 0 else {}


@pytest.fixture
def outside():
    with tempfile.TemporaryDirectory(prefix="invcong-install-", dir="/tmp") as folder:
        os.chmod(folder, 0o755)
        yield pathlib.Path(folder)


def check(*command, **options):
    return subprocess.run(
        list(map(str, command)), check=True, stdout=subprocess.PIPE, text=True, **options
    ).stdout


def assert_installed(prefix):
    output = check(
        "invcong",
        prefix / "share/invcong/examples/paper.g",
        cwd="/",
        env={"PATH": f"{prefix}/bin:/usr/bin", "HOME": "/nonexistent"},
        **NOT_ROOT,
    )
    assert output.splitlines()[:2] == ["209", "57"]
    check(
        "protoc",
        "-I",
        prefix / "share/invcong/proto",
        "invcong/v1/invcong.proto",
        "-o",
        "/dev/null",
    )
    assert (prefix / "share/man/man1/invcongd.1").exists()
    assert (prefix / "lib/systemd/system/invcongd.service").exists()
    # The package finds the programs beside it.
    gap = Gap(prefix / "share/gap", env={"PATH": "/usr/bin", "HOME": "/nonexistent"}, **NOT_ROOT)
    gap.assert_tests_pass()
    # GAP's pager needs a terminal, so only its first line counts.
    shown = gap.run(input='LoadPackage("invcong", false);;\n?invcong: Long jobs\n').stdout
    assert re.search("Showing `invcong: .*Long jobs and long loops", shown)
    assert (prefix / "share/gap/pkg/invcong/doc/chap0.html").exists()


def test_the_package(outside):
    check("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", outside)
    [package] = outside.glob("*.deb")
    depends = check("dpkg-deb", "--field", package, "Depends")
    assert all(name in depends for name in ["libgrpc++", "libpq5", "libssl", "libtbb", "graphviz"])
    assert "gap-core" in depends and "-dev" not in depends
    check("dpkg-deb", "--extract", package, outside / "root")
    assert_installed(outside / "root" / "usr")


def test_a_build_of_a_clone(outside, monkeypatch):
    # The user's own cache of ccache, which makes this quick.
    monkeypatch.setenv("HOME", os.environ["TEST_REAL_HOME"])
    check("git", "clone", "--quiet", f"file://{ROOT}", outside / "clone")
    clone = outside / "clone"
    assert check(clone / "scripts/run", "examples/paper.g", cwd=clone).splitlines()[:2] == [
        "209",
        "57",
    ]
    again = subprocess.run(
        [clone / "scripts/run", "-e", "1"], capture_output=True, text=True, cwd="/"
    )
    assert (again.stdout, again.stderr) == ("1\n", "")
    check("cmake", "--install", clone / "build", "--prefix", outside / "prefix")
    check("rm", "-rf", clone)
    assert_installed(outside / "prefix")


@pytest.mark.parametrize("program", [CLIENT, SERVER], ids=os.path.basename)
def test_the_manual_page_and_the_completion_know_every_flag(program):
    name = os.path.basename(program)
    flags = set(re.findall(r"--[a-z][a-z-]+", "\n".join(lines("--help", program=program))))
    page = lines(
        "--warnings",
        "--local-file",
        ROOT / "docs" / "man" / f"{name}.1",
        program="man",
        env={"MANWIDTH": "1000", "PATH": "/usr/bin"},
    )
    assert flags == set(re.findall(r"--[a-z][a-z-]+", "\n".join(page)))
    complete = (
        'source "$1"; COMP_WORDS=("$2" --); COMP_CWORD=1; _invcong "$2"; echo "${COMPREPLY[@]}"'
    )
    assert flags == set(
        check("bash", "-c", complete, "-", ROOT / "client/cli/completion.bash", program).split()
    )
    assert lines("--version", program=program)[0].startswith(f"{name} 0.")
