"""Graphs, frames and matrices arrive whole, or are refused with their place."""

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

from seedscope import BadInput, Network, Note


def reached(network, seeds):
    """With every tie sure, whom the seeds reach."""
    chances = network.spread(seeds=seeds, weights=1, runs=512).chances
    return set(chances.index[chances["chance"] == 1])


def test_any_hashable_is_a_node_and_comes_back_as_itself():
    odd = [(0, 1), frozenset("a"), 1, "1", "", ' a,"b"\n', "x=1", 2.5, object()]
    graph = nx.path_graph(odd, nx.DiGraph)
    with pytest.warns(Note, match="1 and '1' are two nodes"):
        network = Network(graph)
    assert network.nodes == odd
    for at, node in enumerate(odd):
        assert reached(network, [node]) == reached(network, node) == set(odd[at:])
    result = network.explain(seeds=odd[::-1], weights=0.5, runs=512)
    assert result.nodes == list(result.seeds.index) == list(result.pairs) == odd[::-1]


def test_a_graph_brings_its_weights_attributes_and_lone_nodes():
    graph = nx.DiGraph([("a", "b", {"weight": 0.25, "sure": 1.0})])
    graph.add_node("c", worth=1.125, pos=(0, 1))
    nx.set_node_attributes(graph, {"a": 1, "b": 8}, "worth")
    with pytest.warns(Note, match="'pos' holds lists"):
        spread = Network(graph).spread(seeds=["a", "c"], value="worth").spread
    assert spread.value == pytest.approx(
        1 + 8 / 4 + 1.125, abs=3 * (spread.high - spread.low)
    )
    sure = Network(graph, weight_column="sure")
    assert sure.spread(seeds="a", runs=512).spread.value == 2
    assert reached(Network(graph, reverse=True), "b") == {"a", "b"}
    assert reached(Network(graph, directed=False), "b") == {"a", "b"}
    assert Network(graph, largest_component=True).nodes == ["a", "b"]
    assert reached(Network(graph, edits=["tie", "b", "c"]), "b") == {"b", "c"}


def test_parallel_edges_can_be_tries():
    graph = nx.MultiGraph([(0, 1, {"weight": 0.5})] * 2)
    for repeats, exact in [("largest", 1.5), ("tries", 1.75)]:
        spread = Network(graph, repeats=repeats).spread(seeds=[0], runs=16384).spread
        assert spread.value == pytest.approx(exact, abs=0.02)


@pytest.mark.parametrize(
    "kind", [sparse.csr_array, sparse.coo_matrix, sparse.lil_array]
)
def test_a_matrix_runs_from_rows_to_columns(kind):
    matrix = np.array([[0, 0.5, 0], [0, 0, 0], [0, 0, 0]])
    assert repr(Network(kind(matrix))).endswith("3 nodes, 1 edges, directed>")
    assert reached(Network(kind(matrix)), 1) == {1}
    assert reached(Network(kind((matrix + matrix.T) > 0)), 1) == {0, 1}


def test_a_frame_is_not_read_as_text():
    frame = pd.DataFrame({"from": ["NA", "#x", "007"], "to": ["#x", "007", "7"]})
    assert Network(frame).nodes == ["NA", "#x", "007", "7"]
    assert Network(frame.astype("category")).nodes == ["NA", "#x", "007", "7"]
    big = pd.DataFrame({"source": [2**60, 2**60 + 1], "target": [1.0, 1.0]})
    assert Network(big).nodes == [2**60, 1, 2**60 + 1]


def test_what_is_assumed_about_a_frame_is_a_warning():
    frame = pd.DataFrame({"u": [0, 1, 1], "v": [1, 2, 1], "p": [0.5, 0.5, 0.5]})
    with pytest.warns(Note) as caught:
        Network(frame)
    said = " ".join(str(it.message) for it in caught)
    for words in ["from 'u' to 'v'", "weight_column='p'", "undirected", "1 self-loop"]:
        assert words in said
    turned = Network(frame, source_column="v", target_column="u", directed=True)
    assert reached(turned, 1) == {0, 1}


def test_a_choice_between_usual_columns_is_a_warning():
    edge = {"source": "a", "target": "b", "weight": 0, "Probability": 0.9}
    with pytest.warns(Note, match="'weight' is used.*weight_column='Probability'"):
        network = Network(pd.DataFrame([edge]), directed=True)
    assert network.spread(seeds="a", weights="file", runs=512).spread.value == 1


def test_people_are_joined_by_their_ids_and_not_by_their_rows(ties, people, tmp_path):
    shuffled = people.iloc[::-1].reset_index(drop=True)
    ties.to_csv(tmp_path / "ties.csv", index=False)
    shuffled.to_csv(tmp_path / "people.csv", index=False)
    for edges in (ties, tmp_path / "ties.csv"):
        for nodes, keywords in [
            (shuffled, {}),
            (shuffled.set_index("id"), {}),
            (shuffled.rename(columns={"id": "person"}), {}),
            (shuffled.assign(key=shuffled["id"], id=range(10)), {"id_column": "key"}),
            (tmp_path / "people.csv", {"decimal": "point"}),
        ]:
            network = Network(edges, nodes=nodes, **keywords)
            assert network.spread(seeds=[0], cost="cost", runs=512).cost == 4.125


def test_a_column_that_only_looks_like_ids_gives_way_to_the_index(ties):
    with pytest.warns(Note, match="by its index"):
        network = Network(ties, nodes=pd.DataFrame({"cost": range(1, 11)}))
    assert network.spread(seeds=[5], cost="cost", runs=512).cost == 6


def test_people_without_ties_are_added_and_true_is_a_value(ties, people):
    people.loc[10] = [99, "Hill", 1, None]
    with pytest.warns(Note, match="99"):
        network = Network(ties, nodes=people.assign(leader=people["id"] > 8))
    assert network.spread(seeds="leader=True", runs=512).nodes == [9, 99]


EDGES = pd.DataFrame({"source": [0, 1], "target": [1, 2]}, index=["x", "y"])


@pytest.mark.parametrize(
    ("data", "keywords", "words"),
    [
        (EDGES.assign(target=[1, None]), {}, "Row 'y' .* no 'target'"),
        (EDGES.assign(target=[1, [2]]), {}, r"Row 'y' .* \[2\]"),
        (EDGES.assign(weight=[0.5, -1]), {}, "Row 'y' .* -1.0 under 'weight'"),
        (EDGES.assign(weight=[None, 1]), {}, "Row 'x' .* nothing"),
        (EDGES.assign(weight=[1, "high"]), {}, "Row 'y' .* 'high'"),
        (EDGES.assign(time=["May", "June"]), {}, "Row 'x' .* pandas.to_datetime"),
        (EDGES.iloc[:0], {}, "no edge"),
        (EDGES[["source"]], {}, "target_column"),
        (EDGES, {"weight_column": "p"}, "weight_column: there is no column 'p'"),
        (EDGES, {"separator": ";"}, "^separator"),
        (EDGES, {"directed": True, "undirected": True}, "^directed and undirected"),
        (EDGES, {"k": 3}, "keyword of a command"),
        (EDGES, {"nodes": pd.DataFrame({"id": [0, 0]})}, "several rows for 0"),
        (EDGES, {"nodes": pd.DataFrame({"id": [0, None]})}, "row number 1"),
        (EDGES, {"nodes": pd.DataFrame({"id": ["a"]})}, "id_column"),
        (EDGES, {"nodes": [0, 1]}, "^nodes"),
        (nx.Graph([(0, 1, {"weight": 1}), (1, 2)]), {}, r"The edge \(1, 2\)"),
        (nx.to_pandas_adjacency(nx.path_graph(4)), {}, "like a matrix"),
        (nx.Graph(), {}, "no edge"),
        (sparse.eye(2, 3), {}, "square"),
        (sparse.csr_array([[0, np.nan], [0, 0]]), {}, r"The entry \[0, 1\]"),
        (sparse.csr_array([[0, 1j], [0, 0]]), {}, r"The entry \[0, 1\]"),
        (np.ones((2, 2)), {}, "csr_array"),
        ("nowhere.csv", {}, "'nowhere.csv' could not be read"),
    ],
)
def test_bad_data_names_its_place(data, keywords, words):
    with pytest.raises(BadInput, match=words):
        Network(data, **keywords)
