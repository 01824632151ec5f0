"""Own methods, splits, features, unknown rows and completed networks."""
import pickle
import random
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from conftest import DATA

import linkplex as lp

VILLAGE = DATA / "village.csv"
pytestmark = pytest.mark.filterwarnings("ignore::linkplex.LinkplexWarning")


def survey():
    links, answered = (pd.read_csv(DATA / name, comment="#").rename(columns={"class": "group"})
                       for name in ("classes.csv", "answered.csv"))
    return lp.multiplex(links, directed=True, columns={"group": "group"}, respondents=answered,
                        non_links=pd.DataFrame({"source": [14], "target": [12], "group": ["C"]}))


def test_a_function_or_a_table_is_tested_as_a_built_in_method():
    def mine(training):
        return lp.predict_links(training, "calls", method="ra", top=10_000)

    result = lp.evaluate_links(VILLAGE, "calls", ["ra", {"mine": mine}], repeats=2)
    assert list(result["method"]) == ["ra", "mine"]
    assert result["auc"][0] == pytest.approx(result["auc"][1])
    train, test = lp.split_links(VILLAGE, "calls")
    given = lp.evaluate_links(train, "calls", {"mine": mine(train)}, test=test)
    built_in = lp.evaluate_links(VILLAGE, "calls", "ra")
    assert list(given["mrr"]) == pytest.approx(list(built_in["mrr"]))
    ranks = built_in.ranks[["rank_from_source", "rank_from_target"]].to_numpy()
    assert np.mean(1 / ranks) == pytest.approx(built_in["mrr"][0])


def lightgbm_auc(network):
    run = subprocess.run([sys.executable, DATA.parent / "python/own_model.py", network, "calls"],
                         capture_output=True, text=True, check=True)
    return float(run.stdout.split("lightgbm")[1].split()[0])


def test_lightgbm_learns_the_village_and_nothing_from_random_links(tmp_path):
    assert lightgbm_auc(VILLAGE) > 0.8
    draw = random.Random(1).randrange
    (tmp_path / "random.csv").write_text("source,target,layer\n" + "".join(
        f"n{draw(120)},n{draw(120)},{layer}\n" for layer in ("calls", "texts") * 600))
    assert lightgbm_auc(tmp_path / "random.csv") == pytest.approx(0.5, abs=0.05)


def test_nan_in_a_matrix_is_unknown():
    ties = (np.random.default_rng(1).random((40, 40)) < 0.2).astype(float)
    ties[:5] = np.nan
    best = lp.predict_links(lp.multiplex(ties, directed=True), method="learned", top=50)
    assert set(best["source"]) <= set(range(5))


def test_completed_networks_are_graphs():
    net = survey()
    table = lp.complete_network(net, "friend", draws=2, graphs=False)
    for draw, layers in enumerate(lp.complete_network(net, "friend", draws=2), 1):
        graph, own = layers["friend"], table.query(f"draw == {draw} and layer == 'friend'")
        assert graph.is_directed() and graph.vcount() == len(net.nodes)
        assert [(edge.source_vertex["group"], edge.source_vertex["name"], edge["observed"])
                for edge in graph.es] == list(zip(own["group"], own["source"],
                                                  own["observed"] == "yes"))
    assert lp.doubt_links(net, "friend", top=5)["score"].is_monotonic_increasing


def test_pickles_keep_groups_and_gaps():
    def best(net):
        return pd.DataFrame(lp.predict_links(net, "friend", method="learned", top=1000))

    for stored in (pickle.dumps(survey()),
                   Path(__file__).with_name("network-format-2.pickle").read_bytes()):
        pd.testing.assert_frame_equal(best(pickle.loads(stored)), best(survey()))
