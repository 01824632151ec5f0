"""Data frames of links and of pairs, whose columns are judged as those of a file are."""
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from . import _core
from ._keys import Keys, factorized, name_of
from ._session import LinkplexError, call

Columns = dict[str, "pd.Series[Any]"]


def column_choice(columns: Any) -> list[str] | None:
    if isinstance(columns, Mapping):
        return [f"{role}={header}" for role, header in columns.items()]
    return None if columns is None else list(map(str, columns))


def _text(value: Any) -> str:
    text = "" if pd.isna(value) is True else name_of(value)
    return text.encode(errors="replace").decode()


def roles_of_headers(frame: pd.DataFrame) -> list[str]:
    return call(_core.find_roles, list(map(_text, frame.columns)), [], [], False)


def find_columns(frame: pd.DataFrame, columns: Any, pairs: bool = False) -> Columns:
    """By role. Those without one are under "-" and their position."""
    sample = frame.iloc[::len(frame) // 1000 + 1]
    cells = [list(map(_text, values)) for _, values in sample.items()]
    headers = list(map(_text, frame.columns))
    if isinstance(frame.columns, pd.RangeIndex):
        headers = [f"V{i + 1}" for i in frame.columns]
    if isinstance(columns, Mapping):
        labels = dict(zip(frame.columns, headers))
        columns = {role: labels.get(label, label) for role, label in columns.items()}
    roles = call(_core.find_roles, headers, cells, column_choice(columns) or [], pairs)
    if roles.count("layer") > 1:
        raise LinkplexError("two columns name a layer; keep the rows within a layer, and one of "
                            "the columns")
    return {f"-{i}" if role == "-" else role: frame.iloc[:, i] for i, role in enumerate(roles)}


def numbers_in(values: "pd.Series[Any] | None", what: str) -> NDArray[np.float64]:
    try:
        return np.empty(0) if values is None else values.to_numpy(float, na_value=np.nan)
    except (TypeError, ValueError):
        raise LinkplexError(f"the {what} must be numbers; convert or remove them") from None


def times_in(values: "pd.Series[Any] | None") -> dict[str, Any]:
    times: dict[str, Any] = {"time": np.empty(0), "time_text": [], "dated": False}
    if values is None:
        return times
    if pd.api.types.is_datetime64_any_dtype(values):
        seconds = (pd.to_datetime(values, utc=True) - pd.Timestamp(0, tz="UTC")).dt.total_seconds()
        return {**times, "time": numbers_in(seconds, "times"), "dated": True}
    if pd.api.types.is_numeric_dtype(values):
        return {**times, "time": numbers_in(values, "times")}
    return {**times, "time_text": list(map(_text, values))}


def pair_columns(pairs: Any, columns: Any, nodes: Keys, labelled: bool) -> dict[str, Any]:
    if not isinstance(pairs, pd.DataFrame):
        rows = list(pairs)
        if not all(pd.api.types.is_list_like(row) and len(row) == 2 for row in rows):
            raise LinkplexError("the pairs must be a data frame, a path, or a list of pairs")
        pairs = pd.DataFrame(map(tuple, rows), columns=["source", "target"], dtype=object)
    found = find_columns(pairs, columns, pairs=True)

    def names_in(role: str, prefix: str = "") -> list[str]:
        [codes], keys = factorized([found[role]], role)
        names = [prefix + _text(key) for key in keys]
        return [names[code] for code in codes]

    label = found.get("label") if labelled else None
    unused = (_text(values.name) for role, values in found.items() if role.startswith("-")
              and pd.api.types.is_numeric_dtype(values) and set(values.unique()) == {0, 1})
    return {"source": names_in("source", nodes.prefixes[0]),
            "target": names_in("target", nodes.prefixes[1]),
            "layer": names_in("layer") if "layer" in found else [],
            "label": numbers_in(label, "labels"),
            "weight": numbers_in(found.get("weight"), "weights"),
            "unused_labels": next(unused, None) if label is None else None}
