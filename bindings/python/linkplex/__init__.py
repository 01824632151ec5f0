"""Link prediction in multiplex networks.

Start with multiplex() and predict_links(). Further keyword arguments are the options of the
command line, with underscores in their names.
"""
from ._commands import (auc_bounds, evaluate_links, explain_paths, fit_model, predict_links, rules,
                        score_links, tune_weights, write_report)
from ._core import VERSION
from ._model import Model, read_model
from ._network import Multiplex, multiplex, read_multiplex
from ._result import Result
from ._session import LinkplexError, LinkplexWarning, show_progress

__version__ = VERSION
__all__ = ["LinkplexError", "LinkplexWarning", "Model", "Multiplex", "Result", "auc_bounds",
           "evaluate_links", "explain_paths", "fit_model", "multiplex", "predict_links",
           "read_model", "read_multiplex", "rules", "score_links", "show_progress", "tune_weights",
           "write_report"]
