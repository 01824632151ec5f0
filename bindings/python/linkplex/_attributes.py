"""Tables of attributes as cells, which the library judges as it does those of a file."""
from collections.abc import Hashable, Mapping
from typing import Any

import numpy as np
import pandas as pd

from ._keys import name_of
from ._session import LinkplexError, warn_caller
from ._sources import frame_of, is_parquet, is_path
from ._tables import with_named_index

NODE_HEADERS = ("node", "node_id", "id", "name", "label", "vertex")


def _graphs_in(x: Any) -> list[Any]:
    parts = x.values() if isinstance(x, Mapping) else x if isinstance(x, (list, tuple)) else [x]
    return [part for part in parts if hasattr(part, "is_directed")]


def _frame_of_graph(graph: Any) -> pd.DataFrame:
    if not hasattr(graph, "get_edgelist"):
        keys, frame = list(graph), pd.DataFrame([data for _, data in graph.nodes(data=True)])
    else:
        facts = {name: graph.vs[name] for name in graph.vs.attributes()}
        keys = facts.get("name", facts.get("_nx_name", range(graph.vcount())))
        frame = pd.DataFrame(facts, index=range(len(keys)))
    frame = frame.drop(columns=[*NODE_HEADERS, "_nx_name"], errors="ignore")
    frame.insert(0, "node", pd.Series(list(keys), dtype=object))
    return frame


def _frame_of_matrix(matrix: Any, network: Any) -> pd.DataFrame:
    """Its rows are the nodes of a graph in their order, or else the nodes 0, 1 and so on."""
    graphs = _graphs_in(network)
    keys = _frame_of_graph(graphs[0])["node"].to_numpy() if graphs else np.arange(matrix.shape[0])
    if len(matrix.shape) != 2 or len(keys) != matrix.shape[0]:
        raise LinkplexError("a matrix of attributes needs a row for each node of the graph")
    if hasattr(matrix, "tocoo"):
        cells = matrix.tocoo()
        return pd.DataFrame({"node": keys[cells.row], "feature": cells.col,
                             "value": cells.data.astype(float)})
    return pd.DataFrame(matrix, pd.Index(keys, name="node")).add_prefix("V").reset_index()


def _with_nodes(frame: pd.DataFrame) -> pd.DataFrame:
    """The nodes are in the first column. Where the index may hold them too, it comes last."""
    frame = with_named_index(frame)
    named = [label for label in frame if str(label).lower() in NODE_HEADERS]
    if named or any(frame.index.names):
        return frame[[*named[:1], *(label for label in frame if label not in named[:1])]]
    first = frame.iloc[:, 0].dropna() if frame.shape[1] > 1 else pd.Series([0.5])
    if frame.index.dtype.kind != "i" or (first.dtype.kind == "f" and (first % 1 != 0).any()):
        return frame.reset_index(names="node", allow_duplicates=True)
    if isinstance(frame.index, pd.RangeIndex) or str(first.name).lower().endswith("id"):
        return frame
    if first.dtype.kind in "iu" and first.is_unique:
        warn_caller(f"attributes: both the index and {first.name!r} could hold the nodes, so the "
                    "index does, unless fewer of its ids match; name the right one node")
    return frame.assign(node=frame.index)


def _is_list(value: Any) -> bool:
    return isinstance(value, (list, tuple, set, frozenset, np.ndarray))


def _cell(value: Any) -> str:
    if _is_list(value):
        return ";".join(sorted(map(str, value)))
    return "" if pd.isna(value) else str(value)


def _holds_vectors(values: "pd.Series[Any]") -> bool:
    """Short lists of whole numbers are tags."""
    if values.empty or not all(isinstance(own, (list, tuple, np.ndarray)) for own in values):
        return False
    first = np.asarray(values.iloc[0])
    return len(set(map(len, values))) == 1 and first.size > 0 and (
        first.dtype.kind == "f" or (first.dtype.kind in "iu" and first.size >= 8))


def _cells_of(frame: pd.DataFrame) -> list[str]:
    """As the library's option attribute_cells takes them."""
    columns: list[list[str]] = []
    for label, values in frame.items():
        if not columns or label == "node":
            names = values.astype(object).map(name_of, na_action="ignore")
            columns.append([str(label), *map(_cell, names)])
        elif _holds_vectors(known := values.dropna()):
            vectors = pd.DataFrame(known.tolist(), known.index).reindex(values.index)
            columns += ([f"{label} {i}", *map(_cell, own)] for i, own in vectors.items())
        else:
            columns.append([str(label), *map(_cell, values)])
    return [str(len(columns)), str(len(frame)), *(cell for column in columns for cell in column)]


def attribute_settings(given: Any, network: Any) -> tuple[dict[str, Any], list[Hashable]]:
    """With the keys of the nodes in the tables that are in memory."""
    if given is True:
        given = [frame for frame in map(_frame_of_graph, _graphs_in(network)) if frame.shape[1] > 1]
        if not given:
            raise LinkplexError("`attributes=True` needs a graph whose nodes have attributes")
    paths: list[Any] = []
    cells: list[str] = []
    keys: list[Hashable] = []
    for table in given if isinstance(given, (list, tuple)) else [given]:
        if is_path(table) and not is_parquet(table):
            paths.append(table)
            continue
        is_matrix = isinstance(table, np.ndarray) or hasattr(table, "tocoo")
        table = table.to_frame() if isinstance(table, pd.Series) else table
        frame = _frame_of_matrix(table, network) if is_matrix else frame_of(table)
        if frame is None:
            raise LinkplexError("`attributes` must be a data frame, a matrix, a path, a list of "
                                f"those, or True for those of a graph; got {type(table).__name__}")
        frame = _with_nodes(frame).reset_index(drop=True)
        cells += _cells_of(frame)
        keys += frame.iloc[:, 0].dropna().unique().tolist()
    return {"attributes": paths or None, "attribute_cells": cells or None}, keys
