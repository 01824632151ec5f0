"""A pickled network is the same network."""
import pickle
from pathlib import Path

import pandas as pd
import pytest

import linkplex

DATA = Path(__file__).resolve().parents[3] / "examples/data"
STORED = Path(__file__).with_name("network-format-1.pickle")
pytestmark = pytest.mark.filterwarnings("ignore::linkplex.LinkplexWarning")


def small_shop():
    """Two sets that share ids, with weights, dates, attributes and a newcomer."""
    orders = pd.DataFrame(
        [(user, (user * step + 1) % 7, ("view", "buy")[step % 2], step,
          f"2025-01-{user + step:02}") for user in range(9) for step in range(1, 5)],
        columns=["user_id", "item_id", "layer", "weight", "date"])
    goods = pd.DataFrame({"item_id": range(8), "colour": ["red", "blue"] * 4,
                          "price": [1.5 * item for item in range(8)]})
    return linkplex.multiplex(orders, weighted=True, attributes=goods)


CASES = {
    "plain": (lambda: linkplex.multiplex(DATA / "village.csv"), {}),
    "directed": (lambda: linkplex.multiplex(DATA / "office.csv", directed=True, weighted=True,
                                            attributes=DATA / "staff.csv"), {}),
    "dated": (lambda: linkplex.multiplex(DATA / "messages.csv"), {"recurring": True}),
    "tuples": (lambda: linkplex.multiplex([((n, 0), ((n * k) % 11, 0)) for n in range(11)
                                           for k in (2, 3) if n]), {}),
    "shop": (small_shop, {"at": "2025-01-11"})}


def assert_same_network(one, other, settings):
    assert (one.nodes, one.layers) == (other.nodes, other.layers)
    pd.testing.assert_frame_equal(*(pd.DataFrame(net.summary()) for net in (one, other)))
    pd.testing.assert_frame_equal(*(
        pd.DataFrame(linkplex.predict_links(net, net.layers[0], per_node=2, method="learned",
                                            explain=True, **settings))
        for net in (one, other)), check_exact=True)


@pytest.mark.parametrize("case", CASES)
def test_a_round_trip_changes_no_result(case):
    make, settings = CASES[case]
    assert_same_network(pickle.loads(pickle.dumps(make())), make(), settings)


def test_a_newcomer_without_attributes_stays_one():
    names = [*linkplex.multiplex(DATA / "village.csv").nodes, "Nova"]
    net = linkplex.multiplex(DATA / "village.csv",
                             attributes=pd.DataFrame({"node": names, "nickname": names}))
    assert len(linkplex.predict_links(pickle.loads(pickle.dumps(net)), "calls", nodes="Nova")) == 10


def test_the_first_format_opens_whole():
    assert_same_network(pickle.loads(STORED.read_bytes()), small_shop(), CASES["shop"][1])


def test_a_newer_or_damaged_one_is_refused():
    state = small_shop().__getstate__()
    for change, words in (({"format": 3}, "newer"),
                          ({"network": {**state["network"], "source": b"\0"}}, "damaged")):
        with pytest.raises(linkplex.LinkplexError, match=words):
            object.__new__(linkplex.Multiplex).__setstate__({**state, **change})
