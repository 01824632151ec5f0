"""On a cluster of two processes, results are those of a single call, bit for bit."""
import os
import signal
import time
from pathlib import Path

import dask.dataframe as dd
import distributed
import numpy as np
import pandas as pd
import pytest

import linkplex
import linkplex.dask

DATA = Path(__file__).resolve().parents[3] / "examples/data"
VILLAGE = DATA / "village.csv"
pytestmark = pytest.mark.filterwarnings("ignore::linkplex.LinkplexWarning")


@pytest.fixture(scope="module")
def client():
    with distributed.LocalCluster(2, threads_per_worker=1, host="127.0.0.1",
                                  dashboard_address=None) as cluster:
        with distributed.Client(cluster) as own:
            yield own


def assert_same(spread, single):
    assert len(single) > 0
    pd.testing.assert_frame_equal(spread.reset_index(drop=True),
                                  pd.DataFrame(single).reset_index(drop=True), check_exact=True)


@pytest.mark.parametrize("asked", [{"per_node": 3, "explain": True}, {"top": 40}, {},
                                   {"min_score": -3}, {"per_node": 2, "nodes": ["Rose", "Finch"]}])
def test_links_by_a_model(client, asked):
    model = linkplex.fit_model(VILLAGE, "calls", "learned")
    assert_same(linkplex.dask.predict_links(VILLAGE, model=model, **asked).compute(),
                linkplex.predict_links(VILLAGE, model=model, **asked))


def test_ties_and_keys_of_a_network_in_memory(client):
    ring = [((n, "a"), ((n + step) % 30, "a"), step) for n in range(30) for step in (1, 2)]
    net = linkplex.multiplex(pd.DataFrame(ring, columns=["source", "target", "layer"]))
    assert_same(linkplex.dask.predict_links(net, eta="uniform", top=7).compute(),
                linkplex.predict_links(net, eta="uniform", top=7))


def test_scores_that_are_tied_but_for_their_last_bit(client):
    asked = {"target": "calls", "method": "ra", "top": 900}
    assert_same(linkplex.dask.predict_links(VILLAGE, shards=3, **asked).compute(),
                linkplex.predict_links(VILLAGE, **asked))


def test_a_saved_model_of_another_kind_of_network(client, tmp_path):
    kind = {"directed": True, "weighted": True, "attributes": DATA / "staff.csv"}
    office = linkplex.multiplex(DATA / "office.csv", **kind)
    linkplex.fit_model(office, office.layers[0], "learned").save(tmp_path / "model.json")
    asked = {"model": tmp_path / "model.json", "per_node": 2}
    assert_same(linkplex.dask.predict_links(DATA / "office.csv", **kind, **asked).compute(),
                linkplex.predict_links(office, **asked))


def test_scores_of_pairs_with_empty_partitions(client):
    pairs = pd.read_csv(VILLAGE, comment="#")[["source", "target"]]
    later = dd.from_pandas(pairs, npartitions=5).map_partitions(lambda own: own[own.index >= 300])
    model = linkplex.fit_model(VILLAGE, "calls")
    scores = linkplex.dask.score_links(VILLAGE, pairs=later, model=model)
    assert_same(scores.compute(), linkplex.score_links(VILLAGE, pairs=pairs[300:], model=model))
    assert list(scores.compute().index) == list(pairs.index[300:])


def test_errors_and_notes_come_at_the_call(client):
    with pytest.raises(linkplex.LinkplexError, match="cannot disagree"):
        linkplex.dask.predict_links(VILLAGE, "calls", per_node=1)
    with pytest.raises(linkplex.LinkplexError, match="absent.csv"):
        linkplex.dask.predict_links("absent.csv", eta="uniform")
    with pytest.raises(linkplex.LinkplexError, match="write over `output`"):
        linkplex.dask.predict_links(VILLAGE, eta="uniform", output="links.csv")
    with pytest.warns(linkplex.LinkplexWarning, match="ignored the weight"):
        linkplex.dask.predict_links(DATA / "office.csv", eta="uniform")


def test_lists_can_be_saved_though_the_first_node_has_none(client, tmp_path):
    (path := tmp_path / "links.csv").write_text("source,target\na,b\nc,d\nd,e\ne,f\n")
    model = linkplex.fit_model(path, method="cn")
    linkplex.dask.predict_links(path, model=model, per_node=1).to_parquet(tmp_path / "lists")
    assert len(pd.read_parquet(tmp_path / "lists")) == 4


def test_a_file_that_changes_meanwhile_is_refused(client, tmp_path):
    (path := tmp_path / "links.csv").write_text("source,target\na,b\nb,c\n")
    lists = linkplex.dask.predict_links(path, model=linkplex.fit_model(path, method="cn"))
    path.write_text("source,target\nx,y\ny,z\n")
    linkplex.dask.predict_links(VILLAGE, "calls", eta="uniform")
    with pytest.raises(linkplex.LinkplexError, match="changed"):
        lists.compute()


def test_each_worker_loads_once(client):
    def loads():
        time.sleep(0.3)
        return len(client.get_events("linkplex"))

    before = loads()
    linkplex.dask.predict_links(VILLAGE, eta="uniform", per_node=1, shards=30).compute()
    assert 1 <= loads() - before <= 2


def test_a_worker_that_dies_halfway_changes_nothing(client):
    ends = np.random.default_rng(1).integers(0, 4000, (60_000, 2))
    net = linkplex.multiplex(pd.DataFrame(ends, columns=["source", "target"]))
    links = linkplex.dask.predict_links(net, eta="uniform", per_node=5, shards=60)
    processes = client.run(os.getpid)
    parts = client.compute(links.to_delayed())
    for done, part in enumerate(distributed.as_completed(parts)):
        if done == 10:
            break
    victim = client.who_has(part)[part.key][0]
    assert not all(own.done() for own in parts)
    os.kill(processes[victim], getattr(signal, "SIGKILL", signal.SIGTERM))
    assert_same(pd.concat(client.gather(parts)),
                linkplex.predict_links(net, eta="uniform", per_node=5))
    assert processes[victim] not in client.run(os.getpid, on_error="ignore").values()
