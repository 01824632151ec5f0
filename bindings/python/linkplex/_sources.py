"""From graphs, matrices and data frames to links whose ends are positions among keys."""
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ._keys import Keys, as_index, distinct_names, factorized
from ._session import LinkplexError
from ._tables import Columns, find_columns, numbers_in, roles_of_headers, times_in

UNSTATED, UNDIRECTED, DIRECTED = range(3)
MATRIX_SIDES = ("row ", "column ")


@dataclass
class Part:
    """The links of one graph, matrix or data frame."""

    nodes: "pd.Index[Any]"
    source: NDArray[np.integer[Any]]
    target: NDArray[np.integer[Any]]
    values: Columns
    direction: int = UNSTATED
    types: dict[Hashable, str] = field(default_factory=dict)
    numbered: bool = False
    # For a two-mode matrix, whose nodes are its rows and then its columns.
    rows: int | None = None


def _part_of_frame(frame: pd.DataFrame, columns: Any) -> Part:
    if frame.empty:
        raise LinkplexError("the data frame is empty; give one row for each link")
    found = find_columns(frame, columns)
    (source, target), nodes = factorized([found["source"], found["target"]], "node")
    return Part(nodes, source, target, found)


def _part_of_graph(graph: Any, layer_attribute: str | None) -> Part:
    if hasattr(graph, "get_edgelist"):
        facts = {name: graph.vs[name] for name in graph.vs.attributes()}
        nodes, ends = facts.get("name", range(graph.vcount())), graph.get_edgelist()
        edges = pd.DataFrame({name: graph.es[name] for name in graph.es.attributes()})
        types, numbered = zip(nodes, facts.get("type", ())), "name" not in facts
    else:
        nodes = {node: i for i, node in enumerate(graph)}
        ends = [(nodes[u], nodes[v]) for u, v in graph.edges()]
        edges = pd.DataFrame([data for _, _, data in graph.edges(data=True)])
        kinds = (data.get("type", data.get("bipartite")) for _, data in graph.nodes(data=True))
        types, numbered = zip(nodes, kinds), False
    roles = roles_of_headers(edges)
    values = {role: edges.iloc[:, roles.index(role)] for role in {"time", "weight"} & {*roles}}
    layers = [name for name, role in zip(edges.columns, roles) if role == "layer"]
    if layer_attribute is not None:
        layers = [layer_attribute] if layer_attribute else []
    elif len(layers) > 1 or (not layers and len(edges.columns) > len(values)):
        layers = [""]
    if layers and layers[0] not in edges:
        raise LinkplexError("choose the edge attribute that names the layer with `layer_attribute`,"
                            f" among {list(edges.columns)}; for a single layer, pass [graph]")
    values |= {"layer": edges[name] for name in layers}
    source, target = np.array(ends, dtype=np.int32).reshape(-1, 2).T
    part = Part(as_index(nodes), source, target, values,
                DIRECTED if graph.is_directed() else UNDIRECTED,
                {node: str(kind) for node, kind in types if pd.isna(kind) is not True}, numbered)
    distinct_names(part.nodes, "node")
    return part


def _part_of_matrix(matrix: Any, two_mode: bool) -> Part:
    rows, columns = matrix.shape
    cells = matrix.tocsr().tocoo()
    two_mode = two_mode or rows != columns
    symmetric = not two_mode and (cells != cells.T).nnz == 0
    kept = (cells.data != 0) & ((cells.row <= cells.col) | (not symmetric))
    return Part(pd.RangeIndex(rows + two_mode * columns), cells.row[kept],
                cells.col[kept] + two_mode * rows, {"weight": pd.Series(cells.data[kept])},
                UNDIRECTED if symmetric or two_mode else DIRECTED, numbered=True,
                rows=rows if two_mode else None)


def _part_of(x: Any, columns: Any, layer_attribute: str | None, two_mode: bool) -> Part:
    if (columns is not None and not isinstance(x, pd.DataFrame)) or (
            layer_attribute and not hasattr(x, "is_directed")):
        raise LinkplexError("`columns` is for data frames, and `layer_attribute` for one graph")
    if isinstance(x, pd.DataFrame):
        return _part_of_frame(x, columns)
    if hasattr(x, "is_directed"):
        return _part_of_graph(x, layer_attribute)
    if hasattr(x, "tocoo") and len(x.shape) == 2:
        return _part_of_matrix(x, two_mode)
    raise LinkplexError("a network must be a graph, a data frame or a sparse matrix, a dict or list"
                        f" of those, or a path; got {type(x).__name__}")


def _stacked(parts: list[Part]) -> Part:
    """One part for each layer becomes one for all."""
    if len({(part.numbered, part.numbered and len(part.nodes), part.rows) for part in parts}) > 1:
        raise LinkplexError("matrices, and graphs without vertex names, are matched by position; "
                            "give all layers the same size, or name the nodes of all")
    if any("layer" in part.values for part in parts):
        raise LinkplexError("a data frame in the list has its own layer column; pass one frame")
    types: dict[Hashable, str] = {}
    for node, kind in (entry for part in parts for entry in part.types.items()):
        if types.setdefault(node, kind) != kind:
            raise LinkplexError(f"the layers give the node {node!r} different types; give it one")
    positions, nodes = factorized([part.nodes for part in parts], "node")
    values = pd.concat([pd.DataFrame({role: own.reset_index(drop=True) for role, own in
                                      part.values.items()}, range(len(part.source)))
                        for part in parts])
    return Part(nodes, np.concatenate([own[part.source] for own, part in zip(positions, parts)]),
                np.concatenate([own[part.target] for own, part in zip(positions, parts)]),
                {str(role): own for role, own in values.items()}, types=types, rows=parts[0].rows)


def _nodes_of(part: Part) -> tuple[Keys, list[str]]:
    """With their types."""
    if part.rows is None:
        types = [part.types.get(node, "") for node in part.nodes] if part.types else []
        return Keys(part.nodes, distinct_names(part.nodes, "node")), types
    sides = [(prefix, key) for prefix, count in
             zip(MATRIX_SIDES, (part.rows, len(part.nodes) - part.rows)) for key in range(count)]
    return (Keys(as_index(key for _, key in sides), [f"{prefix}{key}" for prefix, key in sides],
                 MATRIX_SIDES), [prefix.strip() for prefix, _ in sides])


def links_of(x: Any, columns: Any, layer_attribute: str | None, two_mode: bool
             ) -> tuple[dict[str, Any], Keys, Keys]:
    """The columns that the library takes, the nodes, and the layers."""
    if isinstance(x, (Mapping, list, tuple)) and len(x) > 0:
        if layer_attribute:
            raise LinkplexError("`layer_attribute` is for one graph, not for one for each layer")
        by_key = x if isinstance(x, Mapping) else dict(enumerate(x))
        parts = [_part_of(own, columns, "", two_mode) for own in by_key.values()]
        part, layers, ordered = _stacked(parts), as_index(by_key), True
        layer = np.repeat(np.arange(len(parts)), [len(own.source) for own in parts])
        directions = [own.direction for own in parts]
    else:
        part = _part_of(x, columns, layer_attribute, two_mode)
        named = part.values.get("layer")
        [layer], layers = (([np.zeros(len(part.source), np.intp)], as_index([1])) if named is None
                           else factorized([named], "layer"))
        ordered = named is not None and isinstance(named.dtype, pd.CategoricalDtype)
        directions = [part.direction] * len(layers)
    nodes, types = _nodes_of(part)
    layer_keys = Keys(layers, distinct_names(layers, "layer"))
    positions = {"layer": layer, "source": part.source, "target": part.target}
    return ({**{role: np.ascontiguousarray(own, np.int32) for role, own in positions.items()},
             "nodes": nodes.names, "layers": layer_keys.names, "node_types": types,
             "weight": numbers_in(part.values.get("weight"), "weights"), "ordered": ordered,
             "direction": directions, **times_in(part.values.get("time"))}, nodes, layer_keys)
