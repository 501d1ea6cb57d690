"""The examples run, and the widget gives the page the network that Python has."""

import re
import sys
from pathlib import Path

import nbclient
import nbconvert
import nbformat
import networkx as nx
import pandas as pd
import pytest

from seedscope import Network, _widget

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_examples_in_the_docs_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = (ROOT / page).read_text(encoding="utf-8")
    scope = {}
    exec("".join(re.findall("```python\n(.*?)```", text, re.DOTALL)), scope)
    assert scope["result"].spread.low > len(scope["result"].nodes)


def test_the_example_notebook_runs_and_its_export_has_the_charts(tmp_path):
    notebook = nbformat.read(ROOT / "python/example.ipynb", as_version=4)
    nbclient.execute(notebook, cwd=tmp_path)
    html, _ = nbconvert.HTMLExporter(template_name="basic").from_notebook_node(notebook)
    for words in ["Tell these 5 people", "Pair interactions", "against the number of"]:
        assert words in html


def odd_graph():
    graph = nx.DiGraph()
    graph.add_nodes_from(
        [("NA", {"id": 7, "x": 1.125}), ((1, 2), {"x": 2}), ("#", {"x": 3})]
    )
    graph.add_weighted_edges_from(
        [("#", "NA", 0.5), ("NA", (1, 2), 0.3), ("NA", "#", 1)]
    )
    return graph


LOG = pd.DataFrame({"source": [1, 2, 1], "target": [2, 3, 2], "time": [1, 2, 3]})
WORTH = pd.DataFrame({"id": [1, 2, 3], "x": [1.125, 2, 3]})


@pytest.mark.parametrize(
    ("data", "reading", "options"),
    [
        (odd_graph(), {}, {"seeds": ["#"], "value": "x"}),
        (nx.karate_club_graph(), {}, {"seeds": [0], "weights": (0.1, 0.4)}),
        (
            LOG[["source", "target"]],
            {"repeats": "tries"},
            {"seeds": [1], "weights": 0.5},
        ),
        (
            LOG,
            {"nodes": WORTH},
            {"seeds": [1], "timed": True, "weights": 0.5, "value": "x"},
        ),
        (
            LOG.astype({"time": "datetime64[s]"}),
            {},
            {"seeds": [3], "timed": True, "weights": 0.5},
        ),
    ],
)
def test_the_widgets_files_give_the_same_figures(data, reading, options, tmp_path):
    network = Network(data, **reading)
    *files, reading = _widget._as_files(network._subject)
    paths = [tmp_path / file[0] for file in files if file]
    for path, file in zip(paths, files, strict=False):
        path.write_bytes(file[1])
    copy = Network(*paths, **reading)
    assert (
        copy.spread(**options, runs=512).spread
        == network.spread(**options, runs=512).spread
    )


def test_a_widget_says_what_it_lacks(network, monkeypatch):
    result = network.explain(seeds=[0, 5], runs=512)
    assert result.widget().seeds == [0, 5]
    monkeypatch.delitem(sys.modules, "seedscope._widget")
    monkeypatch.setitem(sys.modules, "anywidget", None)
    with pytest.raises(ImportError, match="pip install anywidget"):
        result.widget()
    monkeypatch.setattr(Path, "exists", lambda _: False)
    with pytest.raises(ImportError, match="without the widget's files"):
        result.widget()
