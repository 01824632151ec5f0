"""Attributes from data frames, matrices and graphs."""
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import linkplex as lp

pytestmark = pytest.mark.filterwarnings("ignore::linkplex.LinkplexWarning")

LINKS = pd.DataFrame([(u, v) for u in range(60) for v in range(u % 3, u, 3) if (u * v) % 7 < 3],
                     columns=["source", "target"])
TEAMS = np.arange(61) % 3
NODES = pd.DataFrame({"node": range(61), "team": [f"t{team}" for team in TEAMS]})
ONE_HOT = np.eye(4)[TEAMS]


@pytest.mark.parametrize("attributes", [
    NODES, NODES.set_index("node"), NODES.set_index("node")["team"], NODES[["team", "node"]],
    [NODES[:60], NODES[60:]], NODES.assign(team=[[f"t{team}", "all"] for team in TEAMS]),
    NODES.assign(team=list(ONE_HOT + 0.5)), ONE_HOT + 0.5, scipy.sparse.csr_matrix(ONE_HOT)])
def test_a_newcomer_keeps_its_key_and_gets_its_team(attributes):
    found = lp.predict_links(LINKS, attributes=attributes, nodes=60, top=5)
    assert found["source"].tolist() == [60] * 5
    assert set(found["target"] % 3) == {0}


def test_a_graphs_own_are_used_when_asked():
    graph = nx.from_pandas_edgelist(LINKS)
    graph.add_nodes_from((node, {"team": team}) for node, team in NODES.itertuples(False))
    found = lp.predict_links(lp.multiplex(graph, attributes=True), nodes=60, explain=True)
    assert "same team (t0)" in found["reason"][0]
    assert "attributes" not in lp.predict_links(graph, method="learned", explain=True)


def test_they_outlast_a_change_of_the_network():
    net = lp.multiplex(lp.multiplex(LINKS), attributes=NODES)
    assert len(lp.predict_links(net, nodes=60, layers=net.layers)) == 10
    with pytest.raises(lp.LinkplexError, match="needs a graph"):
        lp.multiplex(LINKS, attributes=True)
