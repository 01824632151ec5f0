"""Adding links equals reading all rows again."""
import pandas as pd
import pytest
from conftest import DATA

import linkplex as lp

pytestmark = pytest.mark.filterwarnings("ignore::linkplex.LinkplexWarning")


@pytest.mark.parametrize("name, kind, asked", [
    ("village", {}, {}),
    ("village", {"directed": True, "weighted": True}, {}),
    ("shop", {"two_mode": True}, {}),
    ("messages", {"directed": True}, {"recurring": True})])
def test_added_rows_give_the_same_lists(name, kind, asked, tmp_path):
    rows = pd.read_csv(DATA / f"{name}.csv", comment="#")
    cut = len(rows) // 5
    rows[cut:].to_csv(tmp_path / "more.csv", index=False)
    first, whole = lp.multiplex(rows[:cut], **kind), lp.multiplex(rows, **kind)
    expected = lp.predict_links(whole, whole.layers[-1], method="learned", **asked)
    for more in (rows[cut:], tmp_path / "more.csv"):
        grown = first.add_links(more)
        assert (grown.nodes, grown.layers) == (whole.nodes, whole.layers)
        assert lp.predict_links(grown, whole.layers[-1], method="learned", **asked).equals(expected)
    assert first.summary().links.sum() < whole.summary().links.sum()


def test_keys_keep_their_types():
    net = lp.multiplex([(1, 2), (2, 3)]).add_links([(3, 10)])
    assert (net.nodes, len(net.layers)) == ([1, 2, 3, 10], 1)
    assert net.add_links([]) is net


def test_a_newcomer_keeps_its_attributes_when_it_gets_a_link():
    office = pd.read_csv(DATA / "office.csv", comment="#")
    staff = pd.read_csv(DATA / "staff.csv", comment="#")
    known = set(office.iloc[:, 0]) | set(office.iloc[:, 1])
    row = office[:1].copy()
    row.iloc[0, 0] = next(name for name in staff.iloc[:, 0] if name not in known)
    grown = lp.multiplex(office, attributes=staff).add_links(row)
    whole = lp.multiplex(pd.concat([office, row], ignore_index=True), attributes=staff)
    assert lp.predict_links(grown, method="learned").equals(
        lp.predict_links(whole, method="learned"))


def test_the_kind_of_network_cannot_change(village):
    with pytest.raises(lp.LinkplexError, match="kind"):
        lp.multiplex(village).add_links(village, directed=True)
