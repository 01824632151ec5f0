"""Link prediction in multiplex networks.

Start with multiplex() and predict_links(). Further keyword arguments are the options of the
command line, with underscores in their names.
"""
from ._commands import (auc_bounds, evaluate_links, explain_paths, fit_model, predict_links, rules,
                        score_links, tune_weights, write_report)
from ._core import VERSION
from ._model import Model, read_model
from ._network import Multiplex, multiplex, read_multiplex
from ._pipeline import Split, pair_features, split_links, training_examples
from ._reconstruct import complete_network, doubt_links
from ._result import Result
from ._session import LinkplexError, LinkplexWarning, show_progress

__version__ = VERSION
__all__ = ["LinkplexError", "LinkplexWarning", "Model", "Multiplex", "Result", "Split",
           "auc_bounds", "complete_network", "doubt_links", "evaluate_links", "explain_paths",
           "fit_model", "multiplex", "pair_features", "predict_links", "read_model",
           "read_multiplex", "rules", "score_links", "show_progress", "split_links",
           "training_examples", "tune_weights", "write_report"]
