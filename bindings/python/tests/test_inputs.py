"""Every form of a network gives the same links, under the keys that the user gave."""
import json

import igraph
import networkx
import numpy as np
import pandas as pd
import pyarrow
import pytest
from conftest import DATA
from scipy import sparse

import linkplex as lp

pytestmark = pytest.mark.filterwarnings("ignore::linkplex.LinkplexWarning")
SQUARE = [(0, 1), (1, 2), (2, 3), (3, 0), (0, 2)]


def best(net, target="calls", **settings):
    links = lp.predict_links(net, target, eta="uniform", top=20, **settings)
    return {frozenset(pair): pytest.approx(score) for *pair, score in links.itertuples(False)}


def by_layer(village, make):
    return {layer: make(rows[["source", "target"]]) for layer, rows in village.groupby("layer")}


@pytest.mark.parametrize("form", [
    lambda links: links.astype("category"),
    lambda links: links.set_index(["source", "target"]),
    lambda links: links.set_index("layer"),
    lambda links: pyarrow.table(links),
    lambda links: list(links.itertuples(False)),
    lambda links: [(u, v, {"layer": layer}) for u, v, layer in links.values],
    lambda links: networkx.MultiGraph([(u, v, layer, {}) for u, v, layer in links.values]),
    lambda links: by_layer(links, lambda rows: networkx.to_pandas_adjacency(
        networkx.from_pandas_edgelist(rows))),
    lambda links: by_layer(links, lambda rows: igraph.Graph.from_networkx(
        networkx.from_pandas_edgelist(rows))),
    lambda links: links.set_axis(["ego", "alter", "relation"], axis=1),
    lambda links: links.set_index("source", drop=False).sample(frac=1, random_state=1),
    lambda links: by_layer(links, pd.DataFrame),
    lambda links: by_layer(links, networkx.from_pandas_edgelist),
    lambda links: by_layer(links, lambda rows: igraph.Graph.TupleList(rows.values)),
    lambda links: networkx.from_pandas_edgelist(links, edge_attr="layer",
                                                create_using=networkx.MultiGraph),
    lambda links: igraph.Graph.TupleList(links.values, edge_attrs="layer"),
    lambda links: lp.multiplex(links, ["texts", "friends", "calls"])])
def test_forms(village, form):
    assert best(form(village)) == best(DATA / "village.csv")


def test_matrices_and_unnamed_graphs_count_from_zero():
    graph = networkx.Graph(SQUARE)
    for layer in (networkx.to_scipy_sparse_array(graph), igraph.Graph(SQUARE)):
        links = lp.predict_links([layer, layer], eta="uniform")
        assert links[["source", "target", "layer"]].values.tolist() == [[1, 3, 0], [1, 3, 1]]


def test_a_two_mode_matrix_keeps_rows_and_columns_apart():
    matrix = sparse.csr_matrix(np.array([[1, 1, 0], [1, 0, 0]]))
    links = lp.predict_links({"buys": matrix}, "buys", method="katz")
    assert links[["source", "target"]].values.tolist() == [[1, 1]]
    assert lp.score_links(matrix, pairs=[(1, 1), (0, 2)], method="katz").score.tolist() == [
        links.score[0], 0]


@pytest.mark.parametrize("keys", [[7, 8, 100000, 2 ** 62], [0.5, 1.0, 2.0, 3.5], list("abcd"),
                                  [(0, 0), (0, 1), (1, 0), (1, 1)], [1, "b", (2, "x"), 2.5]])
def test_keys_keep_their_types(keys):
    pairs = [(keys[u], keys[v]) for u, v in SQUARE]
    for net in (networkx.Graph(pairs), pd.DataFrame(pairs, columns=["source", "target"])):
        [(source, target, _)] = lp.predict_links({5: net}, 5, nodes=keys[1]).itertuples(False)
        assert [(type(key), key) for key in (source, target)] == [
            (type(key), key) for key in (keys[1], keys[3])]
        assert lp.score_links(net, pairs=[(keys[1], keys[3])]).score[0] > 0


def test_direction_weights_and_types_are_taken_from_graphs():
    graph = networkx.DiGraph([(u, v, {"weight": 1 + u}) for u, v in SQUARE])
    [layer] = lp.multiplex(graph, directed=True, weighted=True).summary().itertuples()
    assert (layer.directed, layer.total_weight) == ("yes", 11)
    shop = networkx.complete_bipartite_graph(3, 4)
    shop.remove_edge(0, 3)
    types = {node: "user" if node < 3 else "item" for node in shop}
    for net in (lp.multiplex(shop), lp.multiplex(networkx.Graph(shop.edges), node_types=types)):
        [(source, target, *_)] = lp.predict_links(net, method="pa").itertuples(False)
        assert {source, target} == {0, 3}


@pytest.mark.parametrize("net, words", [
    (5, "a network must be"),
    ([], "a network must be"),
    (pd.DataFrame(), "is empty"),
    (pd.DataFrame({"source": ["a", None], "target": ["b", "c"]}), "node is missing in row 1"),
    (pd.DataFrame({"source": ["a", ""], "target": ["b", "c"]}), "empty name"),
    (pd.DataFrame({"source": [2.0 ** 60], "target": [1.0]}), "may have been rounded"),
    (networkx.Graph([(1, "1")]), "both written '1'"),
    (networkx.Graph([("a", "\udc80")]), "not valid Unicode"),
    (networkx.Graph([(1, 2, {"weight": "heavy"})]), "must be numbers"),
    (networkx.Graph([(1, 2, {"colour": "red"})]), "layer_attribute"),
    ([igraph.Graph(SQUARE), igraph.Graph([(0, 1)])], "matched by position"),
    ("no such file.csv", "no such file.csv")])
def test_bad_input_is_named(net, words):
    with pytest.raises(lp.LinkplexError, match=words):
        lp.multiplex(net)


def test_no_option_or_weight_is_dropped_in_silence(village):
    renamed = village.set_axis(["layer", "target", "source"], axis=1)
    roles = {"source": "layer", "layer": "source", "target": "target"}
    assert best(renamed, columns=roles) == best(village)
    graph = networkx.Graph([(u, v, {"Weight": 2 + u}) for u, v in SQUARE])
    assert lp.multiplex(graph, weighted=True).summary().total_weight[0] == 16
    for net, options in ((graph, {"columns": ["source"]}), (village, {"layer_attribute": "layer"})):
        with pytest.raises(lp.LinkplexError, match="is for"):
            lp.multiplex(net, **options)


def counts(net, **options):
    layers = lp.multiplex(net, **options).summary()
    return layers.network_nodes[0], len(layers), layers.links.sum()


LINKS = pd.DataFrame({"source": ["a", "b"], "target": ["b", "c"], "layer": ["x", "y"]})
BARE = pd.DataFrame([["x", "a", "b"], ["x", "b", "c"]], columns=pd.Index([0, 1, 2]))


@pytest.mark.parametrize("net, options, expected", [
    (BARE, {"columns": {"source": 1, "target": 2}}, (3, 1, 2)),
    (LINKS, {"columns": "layer=layer"}, (3, 2, 2)),
    (LINKS.assign(size=1e17, weight=1e17), {}, (3, 2, 2)),
    (networkx.Graph([("u1", "f"), ("u2", "f")]), {"two_mode": True}, (3, 1, 2)),
    (sparse.csr_array([[0, np.nan], [np.nan, 0]]), {}, (2, 1, 0)),
    (sparse.dok_array(np.array([[0, 1], [1, 0]])), {}, (2, 1, 1)),
    (sparse.csr_array(np.ones((2, 3))), {"one_mode": True}, (5, 1, 6)),
    (np.array([[0, 1, 0], [1, 0, 1], [0, 1, 0]]), {}, (3, 1, 2)),
    (np.array([[0, 1], [1, 2], [2, 3]]), {}, (4, 1, 3)),
    (1 - np.eye(3), {"two_mode": True}, (6, 1, 6)),
    (pd.crosstab(pd.Series([1, 1, 2], name="user"), pd.Series([1, 2, 3], name="film")), {},
     (5, 1, 3)),
    (pd.DataFrame({"userId": [1, 1, 2], "movieId": [1, 2, 2]}), {}, (4, 1, 3)),
    (pd.DataFrame({"id": [1, 2, 3], "friend1": [2, 3, 1], "friend2": [3, None, None]}), {},
     (3, 1, 3)),
    ({"links": LINKS, "people": pd.DataFrame({"id": [*"abcd"], "age": [3, 4, 4, 5]})}, {},
     (4, 2, 2))])
def test_shapes(net, options, expected):
    assert counts(net, **options) == expected


def test_parquet_and_descriptions_are_paths(village, tmp_path):
    village.to_parquet(tmp_path / "net.parquet")
    (tmp_path / "net.json").write_text(lp.multiplex(DATA / "village.csv").describe())
    assert best(tmp_path / "net.parquet") == best(tmp_path / "net.json") == best(village)


def test_commands_pass_on_the_options_of_the_input(tmp_path):
    path = tmp_path / "a.txt"
    path.write_bytes("Я b c\n".encode("koi8-r"))
    links = lp.predict_links(path, method="cn", input_format="adjlist", encoding="koi8-r")
    assert links[["source", "target"]].values.tolist() == [["b", "c"]]
    assert "Я" in lp.multiplex(path, input_format="adjlist", encoding="koi8-r").nodes


@pytest.mark.parametrize("kind", ["directed", "weighted"])
def test_a_made_network_drops_its_direction_or_weights_on_request(kind, tmp_path):
    def best(net, **settings):
        return lp.predict_links(net, "asks", eta="uniform", **settings).to_csv()

    made = lp.multiplex(DATA / "office.csv", **{kind: True})
    (tmp_path / "net.json").write_text(made.describe())
    assert best(made) != best(DATA / "office.csv")
    for net in (made, tmp_path / "net.json"):
        assert best(net, **{kind: False}) == best(DATA / "office.csv")


def test_a_description_names_no_table_that_was_in_memory():
    staff = pd.read_csv(DATA / "staff.csv", comment="#")
    with pytest.warns(lp.LinkplexWarning) as notes:
        net = lp.multiplex(DATA / "office.csv", attributes=staff,
                           node_types=dict.fromkeys(staff.name, "person"))
        assert not {"attributes", "node_types"} & set(json.loads(net.describe()))
    assert sum("the description leaves out" in str(note.message) for note in notes) == 2
