"""Splits and features, for a model of your own."""
from typing import Any, NamedTuple

import pandas as pd

from ._commands import prepare, run


class Split(NamedTuple):
    """The links to train on, and those to test on."""

    train: pd.DataFrame
    test: pd.DataFrame


def split_links(net: Any, target: Any = None, **settings: Any) -> Split:
    """The very split that evaluate_links() tests one layer on.

    The settings are such as `protocol`, `fraction`, `seed` and `negatives`. With `folds` or
    `repeats` there are several splits, and a column `fold` tells them apart.
    """
    ready, settings = prepare(net, target, None, **settings)
    answer = ready._answer("split", settings)
    tables = (pd.DataFrame(ready._with_keys(answer[name])) for name in ("table", "details"))
    return Split(*(own if len(answer["networks"]) > 1 else own.drop(columns="fold")
                   for own in tables))


def pair_features(net: Any, target: Any = None, pairs: Any = None, **settings: Any) -> pd.DataFrame:
    """Describe pairs as "learned" does: `source`, `target`, and a column for each feature.

    The pairs are a list, a data frame or a path, as for score_links().
    """
    settings.setdefault("pair_columns", settings.pop("columns", None))
    return pd.DataFrame(run("features", *prepare(net, target, None, **settings), pairs))


def training_examples(net: Any, target: Any = None, **settings: Any) -> pd.DataFrame:
    """The links and non-links that "learned" is fitted on, each described without its own link.

    Returns:
        The columns of pair_features(), and `label`, `weight` (how many pairs the row stands for)
        and `fold`.
    """
    return pd.DataFrame(run("features", *prepare(net, target, None, examples=True, **settings)))
