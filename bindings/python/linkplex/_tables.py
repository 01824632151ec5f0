"""The columns of data frames of links and of pairs, as the library takes them."""
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from . import _core
from ._keys import Keys, distinct_names, factorized, name_of
from ._session import LinkplexError, as_settings, call, warn_caller


def _text(value: Any) -> str:
    is_large = isinstance(value, float) and abs(value) >= 2 ** 53
    text = "" if pd.isna(value) is True else str(value) if is_large else name_of(value)
    return text.encode(errors="replace").decode()


def _headers(frame: pd.DataFrame) -> list[str]:
    """To the library a number is a position, so such a label gets a name that says nothing."""
    return [f"V{i + 1}" if pd.api.types.is_integer(label) else _text(label)
            for i, label in enumerate(frame.columns)]


def with_named_index(frame: pd.DataFrame, last: bool = False) -> pd.DataFrame:
    """groupby() and concat() leave columns in the index. Each level with a name counts as one."""
    levels = [name for name in frame.index.names if name is not None and name not in frame]
    if not levels:
        return frame
    index = frame.index.to_frame()[levels]
    return pd.concat([frame, index] if last else [index, frame], axis=1)


def column_choice(columns: Any, frame: pd.DataFrame | None = None) -> list[str] | None:
    if not isinstance(columns, Mapping):
        words = columns.split(",") if isinstance(columns, str) else columns
        return None if words is None else list(map(str, words))
    headers = {} if frame is None else dict(zip(frame.columns, _headers(frame)))
    return [f"{role}={headers.get(label, label)}" for role, labels in columns.items()
            for label in (labels if isinstance(labels, list) else [labels])]


def sampled_columns(frame: pd.DataFrame) -> list[dict[str, Any]]:
    sample = frame.iloc[::len(frame) // 1000 + 1]
    return [{"header": header, "sample": list(map(_text, values))}
            for header, (_, values) in zip(_headers(frame), sample.items())]


def numbers_in(values: "pd.Series[Any] | None", what: str) -> NDArray[np.float64]:
    try:
        return np.empty(0) if values is None else values.to_numpy(float, na_value=np.nan)
    except (TypeError, ValueError):
        raise LinkplexError(f"the {what} must be numbers; convert or remove them") from None


def column_values(values: "pd.Series[Any]", role: str) -> dict[str, Any]:
    """As the library's PartColumn holds them."""
    if role == "layer":
        [codes], keys = factorized([values], "layer")
        return {"codes": codes.astype(np.int32), "texts": distinct_names(keys, "layer"),
                "keys": keys, "ordered": isinstance(values.dtype, pd.CategoricalDtype)}
    if role == "time" and pd.api.types.is_datetime64_any_dtype(values):
        if values.dt.tz is not None and str(values.dt.tz) != "UTC":
            warn_caller(f"the times are in the zone {values.dt.tz}, but an `at` or `split_at` "
                        "without a zone is in UTC")
        seconds = (pd.to_datetime(values, utc=True) - pd.Timestamp(0, tz="UTC")).dt.total_seconds()
        return {"numbers": numbers_in(seconds, "times"), "dates": True}
    is_value = role in ("time", "tie", "sign", "signed_weight")
    if role == "weight" or (is_value and pd.api.types.is_numeric_dtype(values)):
        return {"numbers": numbers_in(values, f"{role}s")}
    codes, texts = (values.map(_text) if values.dtype == object else values).factorize()
    return {"codes": codes.astype(np.int32), "texts": list(map(_text, texts))}


def pair_columns(pairs: Any, columns: Any, nodes: Keys, labelled: bool) -> dict[str, Any]:
    if not isinstance(pairs, pd.DataFrame):
        rows = list(pairs)
        if not all(pd.api.types.is_list_like(row) and len(row) == 2 for row in rows):
            raise LinkplexError("the pairs must be a data frame, a path, or a list of pairs")
        pairs = pd.DataFrame(map(tuple, rows), columns=["source", "target"], dtype=object)
    pairs = with_named_index(pairs, last=bool(columns))
    roles = call(_core.find_roles, {"columns": sampled_columns(pairs)},
                 as_settings({"columns": column_choice(columns, pairs)}), True)
    found = {f"-{i}" if role == "-" else role: pairs.iloc[:, i] for i, role in enumerate(roles)}
    if roles.count("layer") > 1:
        raise LinkplexError("two columns name a layer; keep one")

    def names_in(role: str, prefix: str = "") -> list[str]:
        [codes], keys = factorized([found[role]], role)
        names = [prefix + name_of(key).encode(errors="replace").decode() for key in keys]
        return [names[code] for code in codes]

    label = found.get("label") if labelled else None
    unused = (_text(values.name) for role, values in found.items() if role.startswith("-")
              and pd.api.types.is_numeric_dtype(values) and set(values.unique()) == {0, 1})
    return {"source": names_in("source", nodes.prefixes[0]),
            "target": names_in("target", nodes.prefixes[1]),
            **{role: names_in(role) if role in found else []
               for role in ("layer", "group", "query")},
            "score": numbers_in(found.get("score", found.get("weight")), "scores"),
            "label": numbers_in(label, "labels"),
            "weight": numbers_in(found.get("weight"), "weights"),
            "unused_labels": next(unused, None) if label is None else None}
