"""LightGBM on the features of learned, tested beside it. Usage: own_model.py NETWORK TARGET"""
import itertools
import sys

import lightgbm
import pandas as pd

import linkplex

network, target = sys.argv[1:]


def boosted(training: linkplex.Multiplex) -> pd.DataFrame:
    examples = linkplex.training_examples(training, target)
    pairs = linkplex.pair_features(training, target, list(itertools.combinations(training.nodes, 2)))
    features = list(pairs.columns.drop(["source", "target"]))
    trees = lightgbm.train({"objective": "binary", "num_leaves": 8, "verbose": -1},
                           lightgbm.Dataset(examples[features], examples["label"]))
    return pairs[["source", "target"]].assign(score=trees.predict(pairs[features]))


result = linkplex.evaluate_links(network, target, ["learned", {"lightgbm": boosted}], repeats=5)
print(result[["method", "auc", "precision"]].to_string(index=False))
