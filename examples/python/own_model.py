"""LightGBM on the features of learned, tested beside it. Usage: own_model.py NETWORK TARGET"""
import sys
from itertools import combinations

import lightgbm
import pandas as pd

import linkplex

network, target = sys.argv[1:]


def boosted(training: linkplex.Multiplex) -> pd.DataFrame:
    examples = linkplex.training_examples(training, target)
    pairs = linkplex.pair_features(training, target, list(combinations(training.nodes, 2)))
    features = list(pairs.columns.drop(["source", "target"]))
    rows = lightgbm.Dataset(examples[features], examples["label"], weight=examples["weight"])
    trees = lightgbm.train({"objective": "binary", "num_leaves": 4, "learning_rate": 0.03,
                            "feature_fraction": 0.3, "verbose": -1}, rows)
    return pairs[["source", "target"]].assign(score=trees.predict(pairs[features]))


result = linkplex.evaluate_links(network, target, ["learned", {"lightgbm": boosted}], repeats=5)
print(result[["method", "auc", "precision"]].to_string(index=False))
