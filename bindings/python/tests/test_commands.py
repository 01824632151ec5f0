"""The same options, columns and numbers as the command line's."""
import pickle
from xml.etree import ElementTree

import pandas as pd
import pytest
from conftest import DATA

import linkplex as lp

pytestmark = pytest.mark.filterwarnings("ignore::linkplex.LinkplexWarning")


def assert_same(ours, theirs):
    ours = pd.DataFrame(ours).replace("", float("nan"))
    pd.testing.assert_frame_equal(ours, theirs, check_dtype=False, rtol=1e-12)


@pytest.mark.parametrize("function, options, flags", [
    (lp.predict_links, {"top": 7, "explain": True}, "predict --top 7 --explain"),
    (lp.predict_links, {"method": "learned", "per_node": 2, "nodes": ["Lark", "Rose"]},
     "predict --method learned --per-node 2 --nodes Lark,Rose"),
    (lp.predict_links, {"eta": {"friends": 1, "calls": 3, "texts": 2}}, "predict --eta 3,2,1"),
    (lp.evaluate_links, {"methods": ["aa", "maa"], "repeats": 3},
     "evaluate --methods aa,maa --repeats 3"),
    (lp.evaluate_links, {"test": DATA / "later.csv"}, "evaluate --test later.csv"),
    (lp.evaluate_links, {"test": pd.read_csv(DATA / "later.csv", comment="#")},
     "evaluate --test later.csv"),
    (lp.score_links, {"pairs": DATA / "later.csv"}, "score --pairs later.csv"),
    (lp.tune_weights, {"step": 0.1}, "tune --step 0.1"),
    (lp.tune_weights, {"method": "learned"}, "tune --method learned")])
def test_commands(village, command_line, function, options, flags):
    assert_same(function(village, "calls", seed=5, **options),
                command_line(*flags.split(), "village.csv", "--target", "calls", "--seed", 5))


@pytest.mark.parametrize("name, options, flags", [
    ("office.csv", {"directed": True}, "--directed"),
    ("shop.csv", {"two_mode": True}, "--two-mode"),
    ("messages.csv", {"protocol": "temporal", "weighted": True}, "--protocol temporal --weighted")])
def test_kinds_of_network(command_line, name, options, flags):
    frame = pd.read_csv(DATA / name, comment="#")
    expected = command_line("evaluate", name, "--methods", "learned", *flags.split())
    assert_same(lp.evaluate_links(frame, methods="learned", **options), expected)
    if "temporal" in flags:
        [time] = frame.columns.intersection(["time", "date"])
        frame[time] = pd.to_datetime(frame[time])
        assert_same(lp.evaluate_links(frame, methods="learned", **options), expected)


def test_a_tuning_serves_as_weights():
    net = lp.multiplex(DATA / "office.csv", directed=True)
    target = net.layers[0]
    assert_same(lp.predict_links(net, target, eta=lp.tune_weights(net, target)),
                pd.DataFrame(lp.predict_links(net, target)))


def test_models_pickle_and_share_the_file_format(village, command_line, tmp_path):
    model = lp.fit_model(village, "calls", "learned")
    model.save(tmp_path / "model.json")
    assert model.text.encode() == command_line("fit", "village.csv", "--target", "calls",
                                               "--method", "learned")
    assert lp.read_model(tmp_path / "model.json") == pickle.loads(pickle.dumps(model)) == model
    assert_same(lp.predict_links(village, model=model),
                command_line("predict", "village.csv", "--model", tmp_path / "model.json"))
    with pytest.raises(lp.LinkplexError, match="cannot write"):
        model.save(tmp_path)
    with pytest.raises(lp.LinkplexError, match="cannot read the model"):
        lp.read_model(DATA / "village.csv")


def test_a_model_keeps_its_candidates():
    links = pd.DataFrame(map(list, ["abx", "bcx", "cdx", "acy"]),
                         columns=["source", "target", "layer"])
    model = lp.fit_model(links, "x", "cn", candidates="unlinked")
    assert len(lp.predict_links(links, model=model)) == 2
    assert len(lp.predict_links(links, model=model, candidates="all")) == 3


def test_saving_a_model_keeps_links_modes_and_other_kinds_of_file(village, tmp_path):
    model = lp.fit_model(village, "calls")
    kept, link, table = (tmp_path / name for name in ("kept.json", "link.json", "links.csv"))
    kept.touch(0o600)
    link.symlink_to(kept)
    model.save(link)
    assert (lp.read_model(kept), kept.stat().st_mode & 0o777) == (model, 0o600)
    table.write_text("a,b\n")
    with pytest.raises(lp.LinkplexError, match="ends in .json"):
        model.save(table)
    assert table.read_text() == "a,b\n"


def test_a_pickle_of_the_first_format_opens():
    assert pickle.loads(b"clinkplex\nModel\np0\n(V{}\np1\ntp2\nRp3\n.") == lp.Model("{}")


def test_bounds():
    [row] = lp.auc_bounds([2, 0], [1], zero_negatives=3).itertuples()
    assert (row.auc, row.auc_min, row.auc_max) == (5.5 / 8, 1.5 * 0.75 / 2, 5.5 / 8)


def test_results_print_all_their_main_columns_and_no_others(village):
    with pd.option_context("display.max_columns", 4):
        words = repr(lp.evaluate_links(village, "calls", "aa", repeats=2)).split()
    assert "precision" in words and "negatives" in words and "p1" not in words


def test_notebooks_and_reports_show_pictures_and_names_stay_text(village, tmp_path):
    name = '=<b>&"'
    village = village.replace({"Finch": name, "calls": name + "s"})
    for result, count in ((lp.predict_links(village, name + "s", top=3, explain=True), 3),
                          (lp.evaluate_links(village, name + "s", "aa"), 4),
                          (lp.tune_weights(village, name + "s"), 2)):
        page = result._repr_html_()
        assert (page.count("<svg"), page.count("<b>")) == (count, 0)
        assert all(ElementTree.fromstring(svg).tag.endswith("svg")
                   for svg in result.pictures.values())
        assert pickle.loads(pickle.dumps(result)).pictures == result.pictures
    lp.write_report(village, tmp_path / "r.html", name + "s", ["aa"], title="my village")
    page = (tmp_path / "r.html").read_text()
    assert "<h1>Link prediction in my village" in page and "<b>" not in page


def test_partners_may_be_keys_and_a_model_gives_the_same_list_on_each_call():
    links = pd.DataFrame({"source": [1, 1, 1, 2, 5], "target": [2, 3, 4, 6, 2]})
    net = lp.multiplex(links, one_mode=True)
    model = lp.fit_model(net, method="cn")
    for settings, expected in (({}, [3, 4]), ({"partners": [4, 5]}, [4]),
                               ({"without_partners": [4]}, [3]), ({}, [3, 4])):
        found = lp.predict_links(net, model=model, nodes=2, per_node=5, **settings)
        assert found["target"].tolist() == expected


def test_rules_and_their_paths_are_those_of_the_command_line(command_line):
    net = lp.multiplex(DATA / "facts.csv", directed=True)
    model = lp.fit_model(net, ["treats", "causes"], "learned")
    assert "2 layers" in repr(model)
    rules = lp.rules(net, "treats", model=model)
    assert list(rules.rule) == list(
        command_line("rules", "facts.csv", "--directed", "--target", "treats").rule)
    best = lp.predict_links(net, "treats", model=model, top=1)
    paths = lp.explain_paths(net, "treats", best[["source", "target"]], model=model)
    assert (paths.rule[0], paths.source[0]) == (rules.rule[0], best.source[0])
