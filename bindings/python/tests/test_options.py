"""Every option changes the result."""
import re
import shutil
from pathlib import Path

import pytest
from conftest import DATA

import linkplex as lp

INPUTS = DATA.parents[1] / "tests/options"
CASES = [line.split("\t") for line in (INPUTS / "cases.tsv").read_text().splitlines()[3:]]
pytestmark = pytest.mark.filterwarnings("ignore::linkplex.LinkplexWarning")


def heading(net, **settings):
    lp.write_report(net, "report.html", **settings)
    page = Path("report.html").read_text()
    Path("report.html").unlink()
    return re.findall("<h1.*", page)


def info(net, target, describe=False, **settings):
    made = lp.multiplex(net, **settings)
    return made.describe() if describe else made.summary()


COMMANDS = {"predict": lp.predict_links, "score": lp.score_links, "evaluate": lp.evaluate_links,
            "tune": lp.tune_weights, "report": heading, "info": info,
            "complete": lambda net, **settings: lp.complete_network(net, graphs=False, **settings),
            "features": lambda net, examples=False, **settings: (
                lp.training_examples if examples else lp.pair_features)(net, **settings).to_csv()}


def result_of(command, settings, folder, monkeypatch):
    for inputs in (DATA, INPUTS):
        shutil.copytree(inputs, folder, dirs_exist_ok=True)
    monkeypatch.chdir(folder)
    given = {name: value.split(",") if "," in value else value or None
             for name, value in {"target": "calls", **settings}.items()}
    result = COMMANDS[command](given.pop("network", "messages.csv"), **given)
    files = {path: path.read_bytes() for path in Path().rglob("*.*")}
    return result.to_csv() if isinstance(result, lp.Result) else result, files


@pytest.mark.parametrize("case", CASES, ids=lambda case: case[0])
def test_none_is_ignored(case, tmp_path, monkeypatch):
    option, command, value, *further = case
    settings = dict(word.split("=", 1) for word in "".join(further).split())
    if "instead" in settings:
        settings[option] = settings.pop("instead")
    given = result_of(command, {**settings, option: value}, tmp_path / "with", monkeypatch)
    try:
        assert given != result_of(command, settings, tmp_path / "without", monkeypatch)
    except lp.LinkplexError:
        # Only the option makes the command possible.
        return
