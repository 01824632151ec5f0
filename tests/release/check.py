"""Holds the installed package to a release: its functions, its examples and its pickled models.

Usage: python check.py RELEASED_SOURCES
"""
import ast
import contextlib
import inspect
import io
import os
import pickle
import re
import subprocess
import sys
import tempfile
import warnings
from pathlib import Path

import pandas as pd

import linkplex

RELEASED = Path(sys.argv[1]).resolve()
PACKAGE = RELEASED / "bindings/python/linkplex"
MODEL = RELEASED / "tests/release/models/format-1-learned.json"


def check_arguments(released, today):
    """Those that may be given by position keep their place, and all keep their name."""
    parameters = inspect.signature(today).parameters
    by_position = [name for name, own in parameters.items()
                   if own.kind == own.POSITIONAL_OR_KEYWORD]
    before = [argument.arg for argument in released.args.args]
    assert by_position[:len(before)] == before, f"{released.name}() must start with {before}"
    for argument in released.args.kwonlyargs:
        assert argument.arg in parameters, f"{released.name}() must take {argument.arg}"
    required = [name for name, own in parameters.items()
                if own.default is own.empty and own.kind != own.VAR_KEYWORD]
    assert set(required) <= set(before[:len(before) - len(released.args.defaults)]), released.name


def check_definition(definition, owner):
    today = getattr(owner, definition.name)
    if isinstance(definition, ast.ClassDef):
        for member in definition.body:
            if isinstance(member, ast.FunctionDef) and not member.name.startswith("_"):
                check_definition(member, today)
    elif not isinstance(today, property):
        check_arguments(definition, today)


def check_public_names():
    exported = re.search(r"(?s)__all__ = (\[.*?\])", (PACKAGE / "__init__.py").read_text())[1]
    definitions = {getattr(node, "name", None): node for module in PACKAGE.glob("_*.py")
                   for node in ast.parse(module.read_text()).body}
    for name in ast.literal_eval(exported):
        check_definition(definitions[name], linkplex)


def run_examples():
    for page in sorted(RELEASED.glob("docs/tasks/*.md")):
        for code in re.findall(r"(?ms)^```python\n(.*?)^```", page.read_text()):
            with contextlib.redirect_stdout(io.StringIO()) as printed:
                exec(code, {})
            assert "probability" in printed.getvalue(), page
    for script in RELEASED.glob("examples/python/*.py"):
        assert subprocess.check_output([sys.executable, script], stderr=subprocess.DEVNULL), script
    for page in ("README.md", "docs/python.md"):
        [code] = re.findall(r"(?ms)^```python\n(.*?)^```", (RELEASED / page).read_text())
        with contextlib.redirect_stdout(io.StringIO()) as printed:
            exec(code, {})
        assert re.search("Finch +Rose", printed.getvalue()), page


def check_pickled_model():
    # The release pickles a model as linkplex.Model(text).
    text = MODEL.read_text().replace("\\", "\\u005c").replace("\n", "\\u000a")
    model = pickle.loads(f"clinkplex\nModel\n(V{text}\ntR.".encode())
    pairs = pd.read_csv(MODEL.with_suffix(".csv"))
    scored = linkplex.score_links("examples/data/village.csv", pairs=pairs[["source", "target"]],
                                  model=model)
    assert len(scored) == 20 and (scored.score - pairs.score).abs().max() < 1e-5


def check_stored_objects():
    """The release pickled a network, a model of it, and that model's lists."""
    stored = Path(__file__).with_name("objects") / f"{RELEASED.name}.pickle"
    if stored.exists():
        net, model, lists = pickle.loads(stored.read_bytes())
        today = linkplex.predict_links(net, model=model, per_node=1)
        pd.testing.assert_frame_equal(pd.DataFrame(today)[list(lists)], pd.DataFrame(lists),
                                      atol=1e-5)


if PACKAGE.exists():
    warnings.simplefilter("ignore", linkplex.LinkplexWarning)
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        os.symlink(RELEASED / "examples", "examples")
        check_public_names()
        run_examples()
        check_pickled_model()
        check_stored_objects()
    print("The Python package keeps the promises of", RELEASED.name)
