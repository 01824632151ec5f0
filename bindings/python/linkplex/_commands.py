"""The commands. Each takes a Multiplex, or anything that multiplex() takes."""
import os
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from . import _core
from ._keys import name_of
from ._model import Model
from ._network import Multiplex, multiplex
from ._own_methods import own_scores, sorted_methods
from ._result import Result
from ._session import LinkplexError, call
from ._sources import frame_of, is_parquet, is_path
from ._tables import column_choice, numbers_in, pair_columns

# For each option of the input, whether a command needs it too.
INPUT_OPTIONS = call(_core.input_options)


def _weight_settings(eta: Any, net: Multiplex) -> dict[str, Any]:
    if not isinstance(eta, (Mapping, pd.Series, pd.DataFrame)):
        return {"eta": eta}
    if not isinstance(eta, pd.DataFrame):
        eta = pd.DataFrame(eta.items(), columns=["layer", "eta"])
    layers = net._index.layers()
    if "eta" not in eta or sorted(map(name_of, eta.get("layer", ()))) != sorted(layers):
        raise LinkplexError(f"`eta` must have one weight for each of the layers {net.layers}")
    rows = eta.set_index(eta["layer"].map(name_of)).loc[layers]
    if "eta_source_out" not in rows:
        return {"eta": rows["eta"]}
    # A tuning on directed layers has a weight for each arm at each end.
    arms = {end: rows[[f"{end}_out", f"{end}_in"]].to_numpy().ravel()
            for end in ("eta_source", "eta_target")}
    return {end: weights[~np.isnan(weights)] for end, weights in arms.items()}


def take_input_options(settings: dict[str, Any]) -> dict[str, Any]:
    """Those that a command does not need too are removed from the settings."""
    return {name: settings[name] if shared else settings.pop(name)
            for name, shared in INPUT_OPTIONS.items() if name in settings}


def prepare(net: Any, target: Any, eta: Any, **settings: Any) -> tuple[Multiplex, dict[str, Any]]:
    kind = take_input_options(settings)
    ready = multiplex(net, threads=settings.get("threads"), **kind)
    if isinstance(settings.get("model"), Model):
        settings["model_text"] = settings.pop("model").text
    if hasattr(settings.get("every"), "total_seconds"):
        settings["every"] = f"{settings['every'].total_seconds():f}s"
    for name in ("split_at", "at"):
        if hasattr(settings.get(name), "isoformat"):
            settings[name] = settings[name].isoformat()
    for name in ("partners", "without_partners"):
        if not is_path(settings.get(name)):
            settings[f"{name}_named"] = ready._nodes.names_of(settings.pop(name, None), 1)
    return ready, {**settings, **_weight_settings(eta, ready),
                   "avoid": ready._layers.names_of(settings.get("avoid")),
                   "target": ready._layers.names_of(target),
                   "nodes": ready._nodes.names_of(settings.get("nodes"))}


def run(command: str, net: Multiplex, settings: dict[str, Any], pairs: Any = None,
        scores: dict[str, dict[str, Any]] | None = None) -> Result:
    settings = {"pictures": None if command == "features" else True, **settings}
    columns = settings.pop("pair_columns", None)
    if is_path(pairs) and not is_parquet(pairs):
        option = "test" if command == "evaluate" else "pairs"
        settings, pairs = {**settings, option: pairs, "pair_columns": column_choice(columns)}, None
    elif pairs is not None:
        frame = None if isinstance(pairs, (list, tuple)) else frame_of(pairs)
        pairs = pair_columns(pairs if frame is None else frame, columns, net._nodes,
                             labelled=command == "evaluate")
    return net._result(net._answer(command, settings, pairs, scores))


def predict_links(net: Any, target: Any = None, *, eta: Any = None, top: int | None = None,
                  per_node: int | None = None, nodes: Any = None, method: str | None = None,
                  explain: bool = False, **settings: Any) -> Result:
    """List the most likely missing links of a layer, best first.

    Args:
        target: The layer or layers to predict; by default each in turn.
        eta: The layers' weights for "maa" and "mkatz": a list, a dict by layer, the result of
            tune_weights() for one target, or "uniform". By default they are tuned.
        top: The number of links to list; by default 10.
        per_node: The number of links to list for each node, instead of `top`.
        nodes: List only links of these nodes.
        method: "maa" (the default), "learned" (usually more accurate), "auto", or a baseline.
        explain: Whether to add the causes of each score, with a sentence and a picture.
        **settings: Such as `seed`, `candidates`, `min_score`, `model`, `avoid`, `similar`,
            `incoming`, or the kind of network. `partners` and `without_partners` take a list of
            nodes, or a path.

    Returns:
        The columns `source`, `target` and `score`, and `layer` unless one target was named.
    """
    return run("predict", *prepare(net, target, eta, top=top, per_node=per_node, nodes=nodes,
                                   method=method, explain=explain, **settings))


def score_links(net: Any, target: Any = None, pairs: Any = None, *, eta: Any = None,
                method: str | None = None, explain: bool = False, **settings: Any) -> Result:
    """Score given pairs: a list of them, a data frame, or the path of a file.

    The other arguments are those of predict_links(), and `skip_unknown`. Here `columns` says which
    column of the pairs has each role. The column `linked` is "yes" for a pair that the target layer
    already links.
    """
    settings.setdefault("pair_columns", settings.pop("columns", None))
    scores = run("score", *prepare(net, target, eta, method=method, explain=explain, **settings),
                 pairs)
    # So that a column of scores can be assigned to the pairs.
    if isinstance(pairs, pd.DataFrame) and len(pairs) == len(scores) and not any(
            pairs.index.names) and ("layer" not in scores or scores["layer"].nunique() == 1):
        scores.index = pairs.index
    return scores


def evaluate_links(net: Any, target: Any = None, methods: Any = None, *, eta: Any = None,
                   repeats: int = 1, test: Any = None, **settings: Any) -> Result:
    """Hide links of a layer, and measure how well each method finds them again.

    Args:
        methods: The methods to compare, or "all"; by default MAA and the classic baselines.
            A dict, alone or in that list, gives your own by name. Each is a function that takes a
            training network and returns a table of `source`, `target` and `score`; or with `test`,
            such a table. Pairs that it does not list rank last.
        repeats: The number of splits to average.
        test: Your own test links instead, in any form that score_links() takes. A column `label`
            of 1 and 0 tells links from the non-links to rank them against.
        **settings: Such as `seed`, `protocol`, `fraction`, `per_node` to measure the lists,
            `folds`, `hits`, `negatives`, `pooled` for one row over all targets, or with `test` a
            `model`.
    """
    if test is not None:
        settings.setdefault("pair_columns", settings.pop("columns", None))
    named, own = sorted_methods(methods)
    if isinstance(settings.get("scores"), pd.DataFrame):
        own["scores"] = settings.pop("scores")
    ready, settings = prepare(net, target, eta, methods=named, repeats=repeats, **settings)
    settings["only_scores"] = True if methods is not None and own and not named else None
    return run("evaluate", ready, settings, test,
               own_scores(own, ready, settings, has_test=test is not None))


def tune_weights(net: Any, target: Any = None, method: str | None = None, **settings: Any
                 ) -> Result:
    """Find which layers help to predict which: MAA's weights, and the AUC lost without each.

    With method="learned" it gives that model's coefficients or, with losses=True, its losses
    and the order in which layers can be dropped; `repeats` makes those surer.
    """
    return run("tune", *prepare(net, target, None, method=method, **settings))


def fit_model(net: Any, target: Any = None, method: str | None = None, *, eta: Any = None,
              **settings: Any) -> Model:
    """Fit a method once, to give as `model` to predict_links() or score_links().

    With several targets, or none, the one model serves them all.
    """
    ready, settings = prepare(net, target, eta, method=method, **settings)
    return Model(ready._answer("fit", settings)["page"])


def rules(net: Any, target: Any = None, **settings: Any) -> Result:
    """List the sequences of layers (metapaths) that lead to a layer's links, by falling weight.

    They are those of `model`, or of a new fit of "learned". `top` limits them for each target.

    Returns:
        The columns `target`, `rule`, `weight`, `confidence` and `support`.
    """
    ready, settings = prepare(net, target, None, **settings)
    return ready._result(ready._answer("rules", settings))


def explain_paths(net: Any, target: Any = None, pairs: Any = None, **settings: Any) -> pd.DataFrame:
    """For given pairs, up to five paths along the rules that add most to their scores.

    The arguments are those of score_links(). The method is that of `model`, or "learned".

    Returns:
        The columns `source`, `target`, `layer`, `rule`, `nodes` and `share`.
    """
    if settings.get("model") is None:
        settings.setdefault("method", "learned")
    paths = score_links(net, target, pairs, explain=True, pictures=False, **settings).details
    if "rule" not in paths:
        raise LinkplexError("only learned has rules and paths along them; choose it as the method")
    return paths


def write_report(net: Any, file: str | os.PathLike[str], target: Any = None, methods: Any = None,
                 *, eta: Any = None, **settings: Any) -> None:
    """Write one HTML page with the findings, the methods side by side, and the best links.

    Further settings are those of evaluate_links(), and `top`, `title` and `figures`.
    """
    given = {"target": target, "methods": methods, "eta": eta, **settings}
    typed = "".join(f", {name}={value!r}" for name, value in given.items() if value is not None)
    ready, settings = prepare(net, target, eta, methods=methods, output=file, **settings)
    ready._answer("report", {"call": f"write_report(net, {os.fspath(file)!r}{typed})", **settings})


def auc_bounds(positive: Any, negative: Any = (), zero_negatives: int = 0) -> pd.DataFrame:
    """The AUC, its bounds and Precision of your own scores of links and of non-links.

    `zero_negatives` is the number of further non-links that score zero.
    """
    scores = (numbers_in(pd.Series(own, dtype=object), "scores") for own in (positive, negative))
    return pd.DataFrame(call(_core.measure_scores, *scores, zero_negatives))
