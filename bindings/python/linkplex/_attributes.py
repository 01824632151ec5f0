"""The library reads attributes from files, so that they are judged in one place."""
import os
from collections.abc import Hashable, Mapping
from typing import Any

import numpy as np
import pandas as pd

from ._keys import name_of
from ._session import LinkplexError
from ._sources import frame_of, is_parquet, is_path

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


def _with_nodes_first(frame: pd.DataFrame) -> pd.DataFrame:
    named = [label for label in frame if str(label).lower() in NODE_HEADERS]
    counts_rows = frame.index.name is None and frame.index.dtype.kind == "i"
    first = frame.iloc[:, 0].dropna() if frame.shape[1] else pd.Series([0.5])
    has_key = named or not (first.dtype.kind == "f" and (first % 1 != 0).any())
    if counts_rows and has_key:
        return frame[[*named[:1], *(label for label in frame if label not in named[:1])]]
    return frame.reset_index(names=str(frame.index.name or "node"), allow_duplicates=True)


def _cell(value: Any) -> Any:
    is_list = isinstance(value, (list, tuple, set, frozenset, np.ndarray))
    return ";".join(sorted(map(str, value))) if is_list else value


def _write(frame: pd.DataFrame, path: str) -> None:
    columns = [frame.iloc[:, 0].map(name_of, na_action="ignore")]
    for label, values in frame.iloc[:, 1:].items():
        first = next(iter(values.dropna()), None)
        if isinstance(first, (list, np.ndarray)) and np.asarray(first).dtype.kind == "f":
            vectors = pd.DataFrame(values.dropna().tolist(), values.dropna().index)
            columns += [own for _, own in vectors.add_prefix(f"{label} ").items()]
        else:
            columns.append(values.map(_cell) if values.dtype == object else values)
    pd.concat(columns, axis=1).to_csv(path, index=False, encoding="utf-8-sig")


def attribute_files(given: Any, network: Any, folder: str) -> tuple[list[Any], list[Hashable]]:
    """The paths, and the keys of the nodes that were written to them."""
    if given is True:
        given = [frame for frame in map(_frame_of_graph, _graphs_in(network)) if frame.shape[1] > 1]
        if not given:
            raise LinkplexError("`attributes=True` needs a graph whose nodes have attributes")
    paths: list[Any] = []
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
        frame = _with_nodes_first(frame).reset_index(drop=True)
        paths.append(os.path.join(folder, f"attributes {len(paths) + 1}"))
        _write(frame, paths[-1])
        keys += frame.iloc[:, 0].dropna().unique().tolist()
    return paths, keys
