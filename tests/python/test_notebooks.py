"""What a notebook shows, and the notebook that is shipped, in a real kernel."""

import sys
import xml.etree.ElementTree as xml

import invcong
import nbclient
import nbformat
import networkx
import pytest
from harness import PATIENCE, ROOT
from IPython.core.formatters import DisplayFormatter
from samples import calls

HOSTILE = '<script>alert("a & b")</script> $x$ \\N"];'


def shown(value):
    forms, _ = DisplayFormatter().format(value)
    return forms


def texts(markup):
    """It must be well formed."""
    root = xml.fromstring(markup if markup.startswith("<?xml") else f"<div>{markup}</div>")
    assert not [node for node in root.iter() if node.tag.endswith("script")]
    return [text.strip() for text in root.itertext() if text.strip()]


def execute(notebook):
    client = nbclient.NotebookClient(notebook, timeout=PATIENCE, kernel_name="python3")
    client.create_kernel_manager().kernel_spec.argv[0] = sys.executable
    client.execute(cleanup_kc=True)
    return [output for cell in notebook.cells for output in cell.get("outputs", [])]


def test_the_notebook_runs():
    outputs = execute(nbformat.read(ROOT / "examples" / "python" / "paper.ipynb", 4))
    results = [output.data for output in outputs if "data" in output]
    assert sum("image/svg+xml" in data and "text/html" not in data for data in results) == 4
    assert sum("text/html" in data for data in results) == 4
    assert "([24, 32, 1], 57, 57)" in [data["text/plain"] for data in results]
    assert "(True, True, True)" in [data["text/plain"] for data in results]
    printed = "".join(output.text for output in outputs if output.get("name") == "stdout")
    assert printed.endswith("elements and 159 congruences.\n")


def test_progress_goes_to_the_cell_that_waits():
    cells = [
        "import invcong, os, signal, sys, threading; invcong.POI(2);"
        f"sys.path.append({str(ROOT / 'tests' / 'python')!r}); import samples",
        """
def interrupt_after(write):
    def wrapped(text):
        write(text)
        if "MiB" in text and sys.stderr.write is wrapped:
            sys.stderr.write = write
            os.kill(os.getpid(), signal.SIGINT)
    return wrapped
sys.stderr.write = interrupt_after(sys.stderr.write)
try:
    samples.slow()
except KeyboardInterrupt:
    print(invcong.POI(3).size)
""",
    ]
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, cells)))
    execute(notebook)
    streams = [(output.name, output.text) for output in notebook.cells[1].outputs]
    assert ("stdout", "20\n") in streams
    assert any(name == "stderr" and "semigroup: " in text for name, text in streams)


def test_tables(S, rho):
    assert texts(shown(S)["text/html"])[:9] == [
        repr(S),
        *["rank", "idempotents", "group order", "size"],
        *["4", "1", "24", "24"],
    ]
    for value in [rho, S / rho]:
        assert texts(shown(value)["text/html"])[13:18] == ["3", "4", "6", "3", "32"]
    assert "<empty partial perm>" in texts(shown(S[-2:])["text/html"])
    assert texts(shown(rho.kernel)["text/html"])[-3:] == ["and", "92", "more"]
    for value in [rho.trace, rho.classes, S.d_classes, S.minimal_congruences, S.d_classes[0]]:
        assert texts(shown(value)["text/html"])[0] == shown(value)["text/plain"] == repr(value)


def test_users_text_stays_text(S, server):
    assert HOSTILE in texts(shown(S.congruences.picture(HOSTILE))["image/svg+xml"])
    assert HOSTILE in texts(shown(invcong.POI(12).word_graph(HOSTILE))["text/html"])
    with invcong.connect(server.address, session=HOSTILE) as work:
        work["S"] = S
        assert texts(shown(work)["text/html"]) == [repr(work), "name", "kind", "S", "semigroup"]


def test_what_is_too_large_is_summarised(session):
    semilattice = invcong.SymmetricInverseMonoid(4).semilattice()
    forms = shown(semilattice.congruences)
    assert "image/svg+xml" not in forms
    assert texts(forms["text/html"])[0] == "<2480 congruences>"
    assert texts(forms["text/html"])[-2] == "2440"
    past_the_limit = shown(invcong.SymmetricInverseMonoid(5).semilattice().congruences)
    assert "limit" in texts(past_the_limit["text/html"])[0]
    assert texts(shown(invcong.SymmetricInverseMonoid(50))["text/html"])[-2] == "11"
    with pytest.raises(invcong.OutOfRangeError):
        semilattice.congruences.picture().render()


@pytest.mark.parametrize("n, attribute", [(5, "congruences"), (12, "principal_congruences")])
def test_a_refused_list_is_computed_once_for_a_cell(n, attribute, session, server):
    refused = getattr(invcong.SymmetricInverseMonoid(n).semilattice(), attribute)
    assert refused.semigroup.id
    before = calls(server)
    forms = shown(refused)
    assert calls(server) - before == 1
    assert "cannot be listed" in forms["text/plain"] == texts(forms["text/html"])[0]


def test_pictures_are_saved(S, rho, tmp_path):
    for ending, start in [("svg", b"<?xml"), ("PDF", b"%PDF"), ("png", b"\x89PNG")]:
        S.d_classes.picture().save(tmp_path / f"a.{ending}")
        assert (tmp_path / f"a.{ending}").read_bytes().startswith(start)
    with pytest.raises(invcong.InvalidArgumentError, match="not 'jpg'"):
        rho.word_graph().save(tmp_path / "a.jpg")
    assert not (tmp_path / "a.jpg").exists() and "digraph" in (S / rho).word_graph().dot


def test_a_lattice_as_a_graph(session, monkeypatch):
    lattice = invcong.CyclicGroup(30).congruences
    graph = lattice.to_networkx()
    assert networkx.is_isomorphic(graph.to_undirected(), networkx.hypercube_graph(3))
    assert [graph.nodes[i]["num_classes"] for i in graph] == [30, 15, 10, 6, 5, 3, 2, 1]
    assert all(graph.nodes[i]["congruence"] < lattice[j] for i, j in graph.edges)
    monkeypatch.setitem(sys.modules, "networkx", None)
    with pytest.raises(ImportError, match="pip install networkx"):
        lattice.to_networkx()
