"""The includes of the script language run one way. The linker holds the calls to the same order."""

import graphlib
import re

from harness import ROOT

SCRIPT = ROOT / "client" / "cli" / "script"
LAYERS = ["values", "sets", "operators", "functions", "interpreter"]
SOURCES = {
    path.relative_to(SCRIPT): path.read_text()
    for path in SCRIPT.rglob("*")
    if path.suffix in (".h", ".cc")
}


def included(text):
    return re.findall(r'#include "client/cli/script/(.*)\.h"', text)


def test_each_file_is_in_a_layer_and_includes_no_higher_one():
    assert {path.parts[0] for path in SOURCES} == set(LAYERS)
    for path, text in SOURCES.items():
        for header in included(text):
            assert LAYERS.index(header.split("/")[0]) <= LAYERS.index(path.parts[0]), (path, header)


def test_no_files_include_each_other_in_a_circle():
    """A header and its source count as one."""
    order = graphlib.TopologicalSorter()
    for path, text in SOURCES.items():
        name = str(path.with_suffix(""))
        order.add(name, *set(included(text)) - {name})
    order.prepare()


def test_a_class_is_declared_ahead_only_where_it_is_also_defined():
    for path, text in SOURCES.items():
        for name in re.findall(r"^(?:class|struct) (\w+);", text, re.MULTILINE):
            assert re.search(rf"^(class|struct) {name} [:{{f]", text, re.MULTILINE), (path, name)


def test_nothing_includes_grpc_or_the_rest_of_the_command_line():
    for path, text in SOURCES.items():
        for header in re.findall(r'#include [<"](.*)[>"]', text):
            assert "grpc" not in header, (path, header)
            assert not re.match(r"core/|server/|client/(?!cli/(script|files)/)", header), path
