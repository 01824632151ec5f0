"""Data frames that come with their weights, curves and pictures."""
import html
from typing import Any

import pandas as pd


class Result(pd.DataFrame):
    """A data frame with the command line's columns. What you derive from it is a plain one.

    Attributes:
        weights: The layer weights that were used.
        details: The curves of an evaluation's first split, all weights that a tuning tried, or the
            paths of explained links.
        splits: An evaluation's metrics for each split.
        ranks: Where each test link of an evaluation ranks among the candidates of its two ends.
        pictures: The text of each SVG picture, by name. A notebook shows them under the table.
    """

    __module__ = "linkplex"
    _metadata = ["weights", "details", "splits", "ranks", "pictures", "_captions", "_hidden"]

    weights: pd.DataFrame
    details: pd.DataFrame
    splits: pd.DataFrame
    ranks: pd.DataFrame
    pictures: dict[str, str]
    _captions: dict[str, str]
    _hidden: list[str]

    def _shown(self) -> Any:
        """Without the columns that only programs need, as on the command line."""
        return self[[name for name in self.columns if name not in self._hidden]]

    def __repr__(self) -> str:
        with pd.option_context("display.max_columns", None):
            return repr(self._shown())

    def _repr_html_(self) -> str:
        figures = "".join(
            f'<figure style="display: inline-block; vertical-align: top; margin: .5em">{svg}'
            f'<figcaption style="max-width: 22em">{html.escape(self._captions[name])}</figcaption>'
            "</figure>" for name, svg in self.pictures.items())
        return f"{self._shown()._repr_html_() or ''}<div>{figures}</div>"
