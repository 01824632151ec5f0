"""Networks: cleaned and indexed once, for any number of commands."""
import csv
import os
import tempfile
from collections.abc import Hashable, Mapping
from itertools import repeat
from pathlib import Path
from typing import Any

import pandas as pd

from . import _core
from ._attributes import attribute_settings
from ._keys import Keys, name_of
from ._result import Result
from ._session import LinkplexError, as_settings, as_words, call, notes_held
from ._sources import is_parquet, is_path, node_keys, parts_of
from ._tables import column_choice, pair_columns

COMMANDS = ("info", "predict", "score", "evaluate", "tune", "report", "fit", "rules", "doubt",
            "complete", "split", "features")
PICKLE_FORMAT = 2
_NO_PAIRS = {"layer": b"", "source": b"", "target": b""}
# What a network of format 1 could not have.
_NEW_IN_FORMAT_2 = {"unknown": _NO_PAIRS, "non_links": _NO_PAIRS, "node_groups": []}


class Multiplex:
    """An immutable network, made by multiplex() or read_multiplex(). It can be pickled."""

    __module__ = "linkplex"

    def __init__(self, index: _core.Network, nodes: Keys | None, layers: Keys | None) -> None:
        self._index = index
        # The nodes and layers of a file are known by their names.
        self._nodes, self._layers = (own or Keys(pd.Index([]), []) for own in (nodes, layers))

    def __getstate__(self) -> dict[str, Any]:
        return {"format": PICKLE_FORMAT, "network": call(_core.network_as_plain, self._index),
                "nodes": self._nodes.as_plain(), "layers": self._layers.as_plain()}

    def __setstate__(self, state: dict[str, Any]) -> None:
        if state.get("format") not in (1, PICKLE_FORMAT):
            raise LinkplexError("this network was pickled by a newer linkplex; upgrade to read it")
        # Its notes were given when it was first made.
        with notes_held():
            self._index = call(_core.network_from_plain, _NEW_IN_FORMAT_2 | state["network"])
        self._nodes, self._layers = (Keys.from_plain(*state[own]) for own in ("nodes", "layers"))

    @property
    def nodes(self) -> list[Hashable]:
        """The keys of the nodes, in the order of their names."""
        return self._nodes.of_names(self._index.nodes()).tolist()

    @property
    def layers(self) -> list[Hashable]:
        """The keys of the layers, in the order of their weights."""
        return self._layers.of_names(self._index.layers()).tolist()

    def add_links(self, rows: Any, *, columns: Any = None, **settings: Any) -> "Multiplex":
        """A new network with further links, as if all had been read together.

        The network keeps its kind and its attributes, and this one stays as it is.

        Args:
            rows: A table, graph or path, as for multiplex(). They may bring new nodes, layers and
                times. Rows that name no layer are for the network's only one.
            columns: Which column has each role.
            **settings: How to read a file, such as `encoding`.
        """
        settings["columns"] = columns
        paths = list(rows) if isinstance(rows, (list, tuple)) else [rows]
        if not paths or (isinstance(rows, pd.DataFrame) and len(rows) == 0):
            return self
        if all(map(is_path, paths)) and not any(map(is_parquet, paths)):
            settings["columns"] = column_choice(columns)
            index = call(_core.add_links, self._index, as_words(paths), as_settings(settings))
            return Multiplex(index, self._nodes, self._layers)
        parts, layers = parts_of(rows, settings)
        index = call(_core.add_links, self._index, tuple(parts), as_settings(settings))
        # The nodes and layers of a file stay known by their names.
        nodes, layers = (own.with_more(more.keys if own.names else ()) for own, more in (
            (self._nodes, node_keys(parts, index)), (self._layers, layers)))
        return Multiplex(index, nodes, layers)

    def summary(self) -> Result:
        """The nodes and links of each layer."""
        return self._result(self._answer("info", {}))

    def describe(self) -> str:
        """How its files were read, as JSON. Saved and corrected, that is a network too."""
        return str(self._answer("info", {"describe": True})["page"])

    def __repr__(self) -> str:
        answer = self._answer("info", {})
        return f"A multiplex network: {answer['footer']}\n{self._result(answer)!r}"

    def _answer(self, command: str, settings: Mapping[str, Any],
                pairs: dict[str, Any] | None = None,
                scores: dict[str, dict[str, Any]] | None = None) -> dict[str, Any]:
        return call(_core.answer_command, COMMANDS.index(command), self._index,
                    as_settings(settings), pairs, scores or {})

    def _with_keys(self, table: dict[str, Any]) -> dict[str, Any]:
        keys = {"layer": self._layers, "source": self._nodes, "node": self._nodes,
                "target": self._nodes if "source" in table else self._layers}
        # Without rows, a column of text must still have the type of text.
        return {name: keys[name].of_names(values) if name in keys
                else pd.Index([""])[:0] if isinstance(values, list) and not values else values
                for name, values in table.items()}

    def _result(self, answer: dict[str, Any]) -> Result:
        result = Result(self._with_keys(answer["table"]))
        for name in ("weights", "details", "splits", "ranks"):
            setattr(result, name, pd.DataFrame(self._with_keys(answer[name])))
        result.pictures = {name: svg for name, _, svg in answer["pictures"]}
        result._captions = {name: caption for name, caption, _ in answer["pictures"]}
        result._hidden = [name for name in answer["table"] if name not in answer["brief"]]
        return result


def _observed_by_name(settings: dict[str, Any]) -> None:
    """Respondents and non-links that are in no file go to the library as lists of names."""
    if settings.get("respondents") is not None and not is_path(settings["respondents"]):
        given = settings.pop("respondents")
        if isinstance(given, pd.DataFrame) and (given.shape[1] != 2 or "group" not in given):
            raise LinkplexError("`respondents` must be a list of nodes, a path, or a table with a "
                                "column of nodes and one named group")
        settings["respondents_named"] = (
            [f"{name_of(group)}:{name_of(node)}"
             for group, node in zip(given["group"], given.drop(columns="group").iloc[:, 0])]
            if isinstance(given, pd.DataFrame) else list(map(name_of, given)))
    if settings.get("non_links") is not None and not is_path(settings["non_links"]):
        pairs = pair_columns(settings.pop("non_links"), None, Keys(pd.Index([]), []), False)
        groups = [f"{group}:" for group in pairs["group"]] or repeat("")
        settings["non_links_named"] = [
            (group + source, group + target, layer) for source, target, layer, group
            in zip(pairs["source"], pairs["target"], pairs["layer"] or repeat(""), groups)]


def _index(source: Any, settings: dict[str, Any], given: Any = None
           ) -> tuple[_core.Network, list[Hashable]]:
    """With the keys of the nodes in tables of attributes. `given` is the network as it came."""
    types, attributes = settings.get("node_types"), settings.pop("attributes", None)
    keys: list[Hashable] = []
    _observed_by_name(settings)
    with tempfile.TemporaryDirectory() as folder:
        # The library reads types from a file, so that they are judged in one place.
        if isinstance(types, (Mapping, pd.Series, pd.DataFrame)):
            if isinstance(types, pd.DataFrame) and types.shape[1] != 2:
                raise LinkplexError("`node_types` must have two columns, the node and its type")
            rows = types.itertuples(False) if isinstance(types, pd.DataFrame) else types.items()
            path = settings["node_types"] = os.path.join(folder, "types.csv")
            with open(path, "w", encoding="utf-8-sig", newline="") as file:
                file.write("node,type\n")
                csv.writer(file, quoting=csv.QUOTE_ALL).writerows(map(name_of, row) for row in rows)
        if attributes is True and isinstance(source, list):
            settings["attributes"] = source
        elif attributes is not None and attributes is not False:
            tables, keys = attribute_settings(attributes, given)
            settings |= tables
        return call(_core.index_network, source, as_settings(settings)), keys


def read_multiplex(path: Any, layers: Any = None, *, format: str | None = None,
                   columns: Any = None, **settings: Any) -> Multiplex:
    """Read a network from a file, a folder, or a list with one file for each layer.

    Args:
        layers: The layers to keep, by label or id, in the order wanted.
        format: The format of the files; by default it is detected.
        columns: Which column has each role, as in {"source": "ego", "target": "alter"}.
        **settings: The kind of network, as for multiplex(), and `encoding` or `layer_attribute`.
    """
    settings = {"layers": layers, "input_format": format, "columns": columns, **settings}
    paths = [path] if is_path(path) else list(path)
    if paths and all(map(is_path, paths)) and all(map(is_parquet, paths)):
        by_name = {Path(os.fsdecode(own)).stem: own for own in paths}
        if len(by_name) < len(paths):
            raise LinkplexError("two files have the same name; give a dict of them by layer")
        return _from_parts(by_name if len(paths) > 1 else paths[0], settings)
    settings["columns"] = column_choice(columns)
    return Multiplex(_index(as_words(paths), settings)[0], None, None)


def _from_parts(x: Any, settings: dict[str, Any]) -> Multiplex:
    asked = {name: settings.get(name) for name in ("columns", "layer_attribute", "two_mode")}
    parts, layers = parts_of({1: x} if asked["layer_attribute"] == "" else x, asked)
    if all(part.get("two_sets") for part in parts):
        asked["two_mode"] = None
    index, keys = _index(tuple(parts), _with_layer_names({**settings, **asked}, layers), x)
    return Multiplex(index, node_keys(parts, index).with_more(keys), layers)


def _with_layer_names(settings: dict[str, Any], layers: Keys) -> dict[str, Any]:
    return settings | {name: layers.names_of(settings.get(name))
                       for name in ("layers", "undirected_layers")}


def multiplex(x: Any, layers: Any = None, *, columns: Any = None,
              layer_attribute: str | None = None, **settings: Any) -> Multiplex:
    """Make a network. Unless you ask otherwise, its layers are undirected and unweighted.

    Args:
        x: A python-igraph or networkx graph with an edge attribute that names the layer; a table
            with a row for each link (a data frame, anything that offers an Arrow stream, or a list
            of tuples); a dense or sparse matrix; a dict or list of those, with one for each layer;
            or paths. A key such as ("drug", "binds", "protein"), or the names of a matrix's axes,
            give the sets of its nodes. Nodes keep their keys, and a list's layers count from 0.
        layers: The layers to keep, in the order wanted. All nodes are kept.
        columns: For a data frame, which column has each role, as in {"layer": "relation"}.
        layer_attribute: For one graph; by default `layer`, `type` or `relation`.
        **settings: `directed`, `undirected_layers`, `weighted`, `two_mode`, `one_mode`, or
            `node_types`, which may be a dict. `attributes` describes the nodes for "learned": a
            data frame with the nodes in its first column or its index, a matrix with a row for each
            node, a path, a list of those, or True for the attributes that a graph has.
            `respondents` (nodes, or a path), `non_links` (pairs, or a path) and `unknown` (codes
            besides NaN) say what was observed.
    """
    paths = x if isinstance(x, (list, tuple)) else [x]
    if paths and all(map(is_path, paths)):
        return read_multiplex(x, layers, columns=columns, layer_attribute=layer_attribute,
                              **settings)
    settings |= {"layers": layers, "columns": columns, "layer_attribute": layer_attribute}
    if not isinstance(x, Multiplex):
        return _from_parts(x, settings)
    if all(value is None or name == "threads" for name, value in settings.items()):
        return x
    settings["columns"] = column_choice(columns)
    index, keys = _index(x._index, _with_layer_names(settings, x._layers))
    return Multiplex(index, x._nodes.with_more(keys if x._nodes.names else ()), x._layers)
