"""Data frames are taken as pandas means them."""
import numpy as np
import pandas as pd
import pytest

import linkplex as lp

RING = pd.DataFrame({"source": range(1, 7), "target": [2, 3, 4, 5, 6, 1]})
pytestmark = pytest.mark.filterwarnings("ignore::linkplex.LinkplexWarning")


def notes_of(*arguments, **settings):
    with pytest.warns(lp.LinkplexWarning) as caught:
        lp.multiplex(*arguments, **settings)
    return " ".join(str(note.message) for note in caught)


def categories(attributes):
    net = lp.multiplex(RING, attributes=attributes)
    own = next(own for own in net.__getstate__()["network"]["attributes"] if own["terms"])
    nodes, terms = (np.frombuffer(own[name], np.int32) for name in ("node", "term"))
    return {net.nodes[node]: own["terms"][term].decode() for node, term in zip(nodes, terms)}


def test_pairs_may_be_in_the_index_and_scores_keep_any_other():
    pairs = pd.DataFrame({"source": [1, 2], "target": [3, 6], "calls": [2, 1], "minutes": [5, 4]})
    scores = lp.score_links(RING, pairs=pairs.set_index(["source", "target"]), method="cn")
    assert list(zip(scores["source"], scores["target"])) == [(1, 3), (2, 6)]
    assert list(lp.score_links(RING, pairs=pairs[::-1], method="cn").index) == [1, 0]


def test_attributes_find_their_nodes_in_the_index_or_a_column():
    sex = dict(zip(range(1, 7), "fmfmfm"))
    people = pd.DataFrame({"rank": [2, 1, 4, 3, 6, 5], "sex": list(sex.values())}, list(sex))
    assert categories(people) == categories(pd.Series(sex, name="sex")) == sex
    pupils = pd.DataFrame({"pupil": list(sex), "sex": list(sex.values())})
    assert categories(pupils.iloc[[3, 0, 5, 1, 4, 2]]) == sex


def test_cells_are_handed_on_as_they_are():
    links = pd.DataFrame({"source": ["#ai", "Ann "], "target": ["Ann ", "%"]})
    kinds = pd.DataFrame({"node": ["#ai", "Ann ", "%"], "side": list("aab")})
    assert "matches 3 of 3" in notes_of(links, attributes=kinds)


@pytest.mark.parametrize("cells, taken", [
    ([[], ["x", "y"], ["y", "x"], ["x", "z"], ["z", "y"], ["y", "z"]], "3 tags"),
    ([tuple(row) for row in np.arange(48).reshape(6, 8) / 7], "a vector of 8"),
    (list(np.arange(48, dtype=np.int8).reshape(6, 8)), "a vector of 8")])
def test_lists_are_tags_or_vectors(cells, taken):
    assert taken in notes_of(RING, attributes=pd.DataFrame({"node": range(1, 7), "x": cells}))


def test_a_zone_gets_a_note():
    times = pd.date_range("2020-01-01", periods=6, tz="Asia/Tokyo")
    assert "UTC" in notes_of(RING.assign(time=times))


@pytest.mark.parametrize("zone, shared", [("Asia/Tokyo", 0), (None, 1)])
def test_at_is_in_its_own_zone_or_in_utc(zone, shared):
    times = pd.to_datetime(["2020-01-01 00:00+09:00"] * 2 + ["2020-01-26 08:00+09:00"])
    path = pd.DataFrame({"source": list("acb"), "target": list("bdc"), "time": times})
    at = pd.Timestamp("2020-01-26", tz=zone).to_pydatetime()
    assert list(lp.score_links(path, pairs=[("a", "c")], method="cn", at=at)["score"]) == [shared]


def test_feather_and_any_folder_of_parquet(tmp_path):
    RING.to_feather(tmp_path / "links.feather")
    RING.assign(layer="x").to_parquet(tmp_path / "links", partition_cols=["layer"])
    for path in tmp_path.iterdir():
        assert list(lp.multiplex(path).summary()["links"]) == [6]


def test_matrices_take_their_sets_from_axes_or_keys():
    cells = np.random.default_rng(1).random((2, 9, 12)) < 0.3
    frames = {layer: pd.DataFrame(own * 1).rename_axis(index="drug", columns=kind)
              for layer, kind, own in zip(("binds", "causes"), ("protein", "effect"), cells)}
    keyed = {("drug", layer, own.columns.name): own.to_numpy() for layer, own in frames.items()}
    for given in (frames, keyed):
        net = lp.multiplex(given)
        assert list(net.summary()["joins"]) == ["drug - protein", "drug - effect"]
        assert len(net.nodes) == 33
        best = lp.predict_links(net, net.layers[1], method="pa")
        assert not cells[1][best["source"], best["target"]].any()
