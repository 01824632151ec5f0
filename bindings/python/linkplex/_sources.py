"""From graphs, matrices and tables of any kind to the parts that the library reads."""
import os
from collections.abc import Hashable, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from . import _core
from ._keys import Keys, as_index, distinct_names, factorized
from ._session import LinkplexError, as_settings, call
from ._tables import column_choice, column_values, sampled_columns, with_named_index

TABLE, GRAPH, MATRIX = range(3)
FEATHER = b"ARROW1\0"
NODE_ROLES = ("source", "target", "node")

# The fields of the library's NetworkPart, and the user's keys as "node_keys" and "layer_keys".
Part = dict[str, Any]


def is_path(x: Any) -> bool:
    return isinstance(x, (str, bytes, os.PathLike))


def _starts_with(path: Any, mark: bytes) -> bool:
    if not os.path.isfile(path):
        return False
    with open(path, "rb") as file:
        return file.read(len(mark)) == mark


def is_parquet(path: Any) -> bool:
    """Or Feather, or a folder of Parquet files."""
    if os.path.isfile(path):
        return _starts_with(path, b"PAR1\x15") or _starts_with(path, FEATHER)
    parts = [own for own in Path(os.fsdecode(path)).rglob("[!._]*") if own.is_file()]
    return os.fsdecode(path).rstrip("/").endswith(".parquet") or (
        bool(parts) and all(own.suffix == ".parquet" for own in parts))


def frame_of(x: Any) -> pd.DataFrame | None:
    """None for what is no table."""
    if isinstance(x, pd.DataFrame):
        return x
    if is_path(x) or hasattr(x, "__arrow_c_stream__"):
        import pyarrow.feather  # type: ignore[import-untyped, unused-ignore]
        import pyarrow.parquet  # type: ignore[import-untyped, unused-ignore]
        try:
            reader = pyarrow.feather if is_path(x) and _starts_with(x, FEATHER) else pyarrow.parquet
            table = reader.read_table(os.fsdecode(x)) if is_path(x) else pyarrow.table(x)
            return pd.DataFrame(table.to_pandas(integer_object_nulls=True))
        except (pyarrow.ArrowException, OSError) as error:
            raise LinkplexError(f"cannot read the table: {error}") from error
    if isinstance(x, (list, tuple)) and x and all(
            isinstance(row, (list, tuple)) and len(row) > 1 and not isinstance(row[0], list)
            for row in x):
        # As networkx lists edges: with nothing after the ends, or with their attributes.
        if all(len(row) == 2 or (len(row) == 3 and isinstance(row[2], Mapping)) for row in x):
            x = [{**dict(*row[2:]), "source": row[0], "target": row[1]} for row in x]
        return pd.DataFrame(x)
    return None


def _with_values(part: Part, frame: pd.DataFrame, settings: dict[str, Any]) -> Part:
    """The library says which columns it needs."""
    roles = call(_core.find_roles, part, as_settings(settings), False)
    ends = [i for i, role in enumerate(roles) if role in NODE_ROLES]
    if part["kind"] == TABLE:
        codes, part["node_keys"] = factorized([frame.iloc[:, i] for i in ends], "node",
                                              may_miss=roles.count("target") > 1)
        part["nodes"] = distinct_names(part["node_keys"], "node")
    for i, (role, column) in enumerate(zip(roles, part["columns"])):
        if i in ends:
            own = codes[ends.index(i)] if part["kind"] == TABLE else frame.iloc[:, i]
            column["codes"] = np.ascontiguousarray(own, np.int32)
        elif role != "-":
            column |= column_values(frame.iloc[:, i], role)
            part.setdefault("layer_keys", []).extend(column.pop("keys", ()))
    return part


def _table(frame: pd.DataFrame, settings: dict[str, Any], layer: str) -> Part:
    frame = with_named_index(frame, last=bool(settings["columns"]))
    settings["columns"] = column_choice(settings["columns"], frame)
    return _with_values({"kind": TABLE, "layer": layer, "row_count": len(frame),
                         "columns": sampled_columns(frame)}, frame, settings)


def _graph(graph: Any, settings: dict[str, Any], layer: str) -> Part:
    if hasattr(graph, "get_edgelist"):
        facts = {name: graph.vs[name] for name in graph.vs.attributes()}
        keys, ends = facts.get("name", facts.get("_nx_name")), graph.get_edgelist()
        edges = pd.DataFrame({name: graph.es[name] for name in graph.es.attributes()})
        edges = edges.drop(columns="_nx_multiedge_key", errors="ignore")
        types, count = facts.get("type", facts.get("bipartite", ())), graph.vcount()
    else:
        keys = {node: i for i, node in enumerate(graph)}
        ends, count = [(keys[u], keys[v]) for u, v in graph.edges()], len(keys)
        edges = pd.DataFrame([data for _, _, data in graph.edges(data=True)])
        types = [data.get("type", data.get("bipartite")) for _, data in graph.nodes(data=True)]
        if graph.is_multigraph() and "key" not in edges:
            edge_keys = [key for _, _, key in graph.edges(keys=True)]
            # networkx numbers the keys that it is not given.
            if settings.get("layer_attribute") == "key" or set(map(type, edge_keys)) - {int}:
                edges["key"] = pd.Series(edge_keys, dtype=object)
    frame = pd.concat([pd.DataFrame(np.array(ends, np.int32).reshape(-1, 2)), edges], axis=1)
    nodes = pd.RangeIndex(count) if keys is None else as_index(keys)
    return _with_values({
        "kind": GRAPH, "layer": layer, "row_count": len(frame), "node_keys": nodes,
        "columns": sampled_columns(frame.iloc[:0]), "directed": graph.is_directed(),
        "nodes": [] if keys is None else distinct_names(nodes, "node"), "node_count": count,
        "node_types": ["" if pd.isna(kind) is True else str(kind) for kind in types]},
        frame, settings)


def _matrix_sides(x: Any) -> Part:
    """Labels that only count the rows or the columns are no names."""
    sides = x.axes if isinstance(x, pd.DataFrame) else [pd.RangeIndex(size) for size in x.shape]
    numbered = all(side.equals(pd.RangeIndex(len(side))) for side in sides)
    rows, columns = ([] if numbered else distinct_names(side, "node") for side in sides)
    return {"kind": MATRIX, "node_count": x.shape[0], "column_count": x.shape[1], "nodes": rows,
            "column_nodes": columns, "node_keys": sides[0], "column_keys": sides[1],
            "sets": [str(side.name) for side in sides if side.name is not None]}


def _is_matrix(frame: pd.DataFrame, is_array: bool) -> bool:
    """A frame is taken for a table unless its rows have labels, or it is square without loops."""
    if frame.empty or frame.index.nlevels > 1 or not frame.index.is_unique or not all(
            map(pd.api.types.is_numeric_dtype, frame.dtypes)):
        return False
    has_labels = frame.columns.name is not None or frame.index.dtype.kind == "O"
    is_square = len(frame) == frame.shape[1] and set(frame.index) == set(frame.columns)
    return (is_array or has_labels or (is_square and not frame.to_numpy().diagonal().any())) and (
        call(_core.is_matrix, {**_matrix_sides(frame), "columns": sampled_columns(frame[:100])}))


def _matrix(x: Any, settings: dict[str, Any], layer: str) -> Part:
    if isinstance(x, pd.DataFrame):
        dense = x.to_numpy(float, na_value=np.nan)
        rows, columns = dense.nonzero()
        values = dense[rows, columns]
    else:
        cells = x.tocsr().tocoo()
        rows, columns, values = cells.row, cells.col, cells.data
    ends = [{"codes": np.ascontiguousarray(side, np.int32)} for side in (rows, columns)]
    return {**_matrix_sides(x), "layer": layer, "row_count": len(values),
            "two_sets": bool(settings.get("two_mode")),
            "columns": [*ends, {"numbers": values.astype(float)}]}


def _part_of(x: Any, settings: dict[str, Any], layer: str) -> Part:
    is_array = isinstance(x, np.ndarray) and x.ndim == 2
    frame = pd.DataFrame(x) if is_array else frame_of(x)
    if frame is not None:
        is_matrix = settings["columns"] is None and _is_matrix(frame, is_array)
        return (_matrix if is_matrix else _table)(frame, settings, layer)
    if hasattr(x, "is_directed"):
        return _graph(x, settings, layer)
    if hasattr(x, "tocoo") and len(x.shape) == 2:
        return _matrix(x, settings, layer)
    raise LinkplexError("a network must be a graph, a table or a matrix, a dict or list of those, "
                        f"or a path; got {type(x).__name__}")


def parts_of(x: Any, settings: dict[str, Any]) -> tuple[list[Part], Keys]:
    """With the layers. It turns the setting `columns` into what the library takes."""
    frame = frame_of(x)
    by_key: dict[Hashable, Any] = {}
    if frame is None and isinstance(x, (Mapping, list, tuple)) and not hasattr(x, "tocoo"):
        by_key = dict(x if isinstance(x, Mapping) else enumerate(x))
    names = distinct_names(as_index(by_key), "layer")
    parts = [_part_of(own, settings, name) for own, name in zip(by_key.values(), names)] or [
        _part_of(x if frame is None else frame, settings, "")]
    for key, part in zip(by_key, parts):
        if isinstance(key, tuple) and len(key) == 3 and all(isinstance(own, str) for own in key):
            part["sets"] = [key[0], key[2]]
    settings["columns"] = column_choice(settings["columns"])
    named = [*by_key, *(key for part in parts for key in part.get("layer_keys", ()))]
    layers = as_index(dict.fromkeys(named or [1]))
    return parts, Keys(layers, distinct_names(layers, "layer"))


def node_keys(parts: list[Part], network: _core.Network) -> Keys:
    if len(parts) == 1 and parts[0]["kind"] != MATRIX and parts[0]["nodes"]:
        return Keys(parts[0]["node_keys"], parts[0]["nodes"])
    rows, columns = (factorized([part.get(side, part["node_keys"]) for part in parts], "node")[1]
                     for side in ("node_keys", "column_keys"))
    names = distinct_names(rows, "node")
    if all(part["kind"] != MATRIX for part in parts):
        return Keys(rows, names)
    # Where the two sides of a matrix have the same labels, the library tells them apart.
    prefixes = ("row ", "column ") if names and f"row {names[0]}" in network.nodes() else ("", "")
    keys = {prefix + name: key for prefix, side in zip(prefixes, (rows, columns))
            for name, key in zip(distinct_names(side, "node"), side)}
    return Keys(as_index(keys.values()), list(keys), prefixes)
