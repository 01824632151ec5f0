"""Every option changes the result or the notes, or is refused."""
import re
import warnings
from pathlib import Path

import pytest
from conftest import DATA

import linkplex as lp

CASES = [line.split("\t") for line in
         (DATA.parents[1] / "tests/options.tsv").read_text().splitlines()[2:]]


def heading(net, **settings):
    lp.write_report(net, "report.html", **settings)
    return re.findall("<h1.*", Path("report.html").read_text())


COMMANDS = {"predict": lp.predict_links, "score": lp.score_links, "evaluate": lp.evaluate_links,
            "tune": lp.tune_weights, "report": heading,
            "info": lambda net, target, **settings: lp.multiplex(net, **settings).summary()}


def outcome_of(command, settings):
    given = {name: value.split(",") if "," in value else value for name, value in settings.items()}
    with warnings.catch_warnings(record=True) as notes:
        warnings.simplefilter("always")
        try:
            result = COMMANDS[command](DATA / "messages.csv", **{"target": "calls", **given})
        except lp.LinkplexError as error:
            return "refused", str(error)
    return "shows", str(result), [str(note.message) for note in notes]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case[0])
def test_none_is_ignored(case, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("pairs.csv").write_text("source,target\nTansy,Thyme\nLark,Elm\n")
    Path("strangers.csv").write_text("source,target\nTansy,Thyme\nLark,Nobody\n")
    option, command, outcome, value, *further = case
    settings = dict(word.split("=", 1) for word in "".join(further).split())
    given = outcome_of(command, {**settings, option: value})
    assert given[0] == outcome and given != outcome_of(command, settings)
