"""The examples in the README and the docs, with the output that they show."""

import os
import re

import pytest
from harness import BUILD, ROOT, lines, run

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, start):
    return [
        block
        for block in re.findall(r"^```\w*\n(.*?)^```", page.read_text(), re.M | re.S)
        if block.startswith(start)
    ]


def shown(text, *prompts):
    return [line for line in text.splitlines() if not line.startswith(prompts)]


@pytest.mark.parametrize(
    "page", [page for page in PAGES if blocks(page, "invcong> ")], ids=lambda page: page.name
)
def test_transcripts_of_the_prompt(page):
    transcript = "".join(blocks(page, "invcong> "))
    assert lines(input=transcript) == shown(transcript, "invcong> ", "> ")


@pytest.mark.parametrize(
    "page", [page for page in PAGES if blocks(page, "$ ")], ids=lambda page: page.name
)
def test_transcripts_of_the_shell(page, monkeypatch):
    monkeypatch.setenv("PATH", f"{BUILD}/bin:{os.environ['PATH']}")
    os.symlink(ROOT / "examples", "examples")
    for block in blocks(page, "$ "):
        # test_install.py runs the real script; here it would build again.
        commands = [
            line[2:].replace("scripts/run", "invcong")
            for line in block.splitlines()
            if line.startswith("$ ")
        ]
        output = run("-c", "exec 2>&1\n" + "\n".join(commands), program="bash").stdout
        assert output.splitlines() == shown(block, "$ ")


def test_links_lead_somewhere():
    links = [
        (page, target)
        for page in PAGES
        for target in re.findall(r"\]\((?!https?:)([^)#\s]+)[^)]*\)", page.read_text())
        if re.search(r"[a-z]", target)
    ]
    assert len(links) > 10
    assert [target for page, target in links if not (page.parent / target).exists()] == []


def test_the_manual_has_every_function_and_method():
    language = (ROOT / "docs" / "language.md").read_text()
    names = [name for line in lines("-e", "?") if line.startswith("  ") for name in line.split()]
    assert [name for name in names if not re.search(f"`{name}[`(]", language)] == []
    api = (ROOT / "docs" / "api.md").read_text()
    methods = re.findall(r"rpc (\w+)", (ROOT / "proto/invcong/v1/invcong.proto").read_text())
    assert [method for method in methods if f"`{method}`" not in api] == []
