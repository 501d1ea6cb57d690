"""Frames, chances, charts and HTML, held against closed forms."""

import base64
import pickle
import re
from xml.etree import ElementTree

import networkx as nx
import pytest

from seedscope import BadInput, Network


def test_two_seeds_that_share_a_friend_have_the_exact_figures():
    graph = nx.DiGraph([(0, 2), (1, 2), (2, 3)])
    result = Network(graph).explain(seeds=[0, 1], weights=0.5, runs=16384)
    assert result.seeds.loc[0, "marginal"] == pytest.approx(1 + 1.5 / 4, abs=0.02)
    # The two share 1.5 / 4 nodes, and each adds 1.75 less half of that on average.
    exact = 0.375**2 / 16 / (2 * 1.5625**2 / 4 + 0.375**2 / 16)
    assert result.pairs.loc[0, 1] == pytest.approx(exact, rel=0.1)
    assert result.pairs.equals(result.pairs.T) and result.pairs.loc[0, 0] == 0
    assert (
        result.pairs_low.loc[0, 1]
        < result.pairs.loc[0, 1]
        < result.pairs_high.loc[0, 1]
    )

    chances = result.chances
    assert chances["chance"].to_dict() == pytest.approx(
        {0: 1, 1: 1, 2: 0.75, 3: 0.375}, abs=0.02
    )
    assert chances.loc[3, "chance_high"] - chances.loc[
        3, "chance_low"
    ] == pytest.approx(2 * 1.96 * (0.375 * 0.625 / 8192) ** 0.5, rel=0.05)
    assert pickle.loads(pickle.dumps(result)).chances.equals(chances)


def test_the_chances_follow_the_protected_and_the_steps():
    network = Network(nx.path_graph(5))
    stopped = network.protect(protected=[2], sources=[0], weights=1, runs=512)
    assert list(stopped.chances["chance"]) == [1, 1, 0, 0, 0]
    assert (stopped.nodes, stopped.averted.value) == ([2], 3)
    short = network.select(k=1, fixed=[0], weights=1, steps=2, runs=512)
    assert list(short.chances["chance"]) == [1, 1, 1, 0, 0]


def test_tables_hold_the_users_nodes_and_columns(network):
    result = network.select(k=2, group="village", runs=512)
    roster = result.roster
    assert set(roster.index) == set(result.nodes) and 0 in result.nodes
    assert roster.loc[0, ["village", "cost"]].tolist() == ["Hill", 4.125]
    assert type(roster.loc[0, "stand_in"]) is int
    assert (roster["adds_low"] <= roster["adds"]).all() and "adds_high" in roster
    assert set(result.groups.index) == {"Hill", "Marsh"}
    assert result.groups.loc["Hill", "nodes"] == 5
    assert set(result.baseline.nodes) <= set(range(10))
    advice = network.advise(seeds=[1, 9], runs=512).advice
    assert advice.swap.remove in (1, 9) and advice.swap.gain.low > 0


def test_a_missing_part_says_what_there_is(network):
    for part in ("roster", "pairs"):
        with pytest.raises(AttributeError, match=f"no {part}.* spread"):
            getattr(network.spread(seeds=[0], runs=512), part)
    with pytest.raises(BadInput, match="no seeds"):
        network.inspect().widget()


def test_names_stay_text_in_html_and_svg(tmp_path):
    names = ["<b>$a$", '"&<i>']
    graph = nx.complete_bipartite_graph(names, "xyz")
    result = Network(graph).explain(seeds=names, weights=0.5, runs=512)
    html = result._repr_html_()
    assert "&lt;b&gt;$a$" in html and not re.search("<(b|i|script)>", html)

    result.charts["contributions"].save(tmp_path / "chart.svg")
    assert names[0] in ElementTree.parse(tmp_path / "chart.svg").getroot().itertext()
    images = re.findall('base64,(.*?)"', html)
    assert len(images) == len(result.charts) > 3
    for image in images:
        assert ElementTree.fromstring(base64.b64decode(image)).tag.endswith("svg")
    with pytest.raises(BadInput, match="SVG"):
        result.charts["pairs"].save(tmp_path / "chart.png")
