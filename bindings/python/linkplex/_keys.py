"""The library knows nodes and layers by name; users may know them by any hashable key."""
from collections import Counter
from collections.abc import Hashable, Iterable
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from . import _core
from ._session import LinkplexError


def name_of(key: Hashable) -> str:
    if isinstance(key, tuple):
        return f"({', '.join(map(name_of, key))})"
    if isinstance(key, (float, np.floating)) and key.is_integer():
        if abs(float(key)) >= 2 ** 53:
            raise LinkplexError(f"the id {key} may have been rounded; give ids as integers or text")
        return str(int(key))
    return str(key)


def as_index(keys: Iterable[Hashable]) -> "pd.Index[Any]":
    """Tuples stay whole, and mixed types stay what they are."""
    listed = list(keys)
    is_uniform = len(set(map(type, listed))) == 1
    try:
        return pd.Index(listed, dtype=None if is_uniform else object, tupleize_cols=False)
    except UnicodeEncodeError:
        raise LinkplexError("a name is not valid Unicode") from None


def distinct_names(keys: "pd.Index[Any]", what: str) -> list[str]:
    if pd.api.types.is_integer_dtype(keys):
        return list(map(str, keys.tolist()))
    names = [key if type(key) is str else name_of(key) for key in keys.tolist()]
    if len(distinct := set(names)) < len(names):
        raise LinkplexError(f"two {what}s are both written {Counter(names).most_common(1)[0][0]!r};"
                            " give each its own name, and the same type everywhere")
    if "" in distinct or keys.hasnans:
        raise LinkplexError(f"a {what} has a missing or empty name; remove or name it")
    try:
        "".join(names).encode()
    except UnicodeEncodeError:
        raise LinkplexError(f"the name of a {what} is not valid Unicode") from None
    return names


def _factorized_objects(columns: list[Any], what: str) -> tuple[NDArray[Any], Any]:
    codes = np.empty(sum(map(len, columns)), np.int32)
    try:
        arrays = [np.ascontiguousarray(column, object) for column in columns]
        return codes, as_index(_core.factorize(arrays, codes))
    except TypeError as error:
        raise LinkplexError(f"a {what} is no key: {error}") from None


def _factorized_values(values: Any) -> tuple[NDArray[Any], Any]:
    if values.dtype in (np.int64, np.int32) and 0 <= values.min() <= values.max() < len(values):
        # Small ids need no hash table.
        used = np.zeros(values.max() + 1, bool)
        used[values.to_numpy()] = True
        positions = np.cumsum(used, dtype=np.int32) - 1
        return positions[values.to_numpy()], pd.Index(np.flatnonzero(used), values.dtype)
    is_categorical = isinstance(values.dtype, pd.CategoricalDtype)
    codes, keys = values.factorize(sort=is_categorical, use_na_sentinel=False)
    return codes, as_index(keys) if is_categorical else keys


def factorized(columns: list[Any], what: str, may_miss: bool = False
               ) -> tuple[list[NDArray[Any]], "pd.Index[Any]"]:
    """For each series or index, the positions of its values among the distinct keys of all.

    With `may_miss`, a missing or empty value gets -1.
    """
    if may_miss:
        present = [(column.notna() & (column != "")).to_numpy(bool) for column in columns]
        found, keys = factorized([column[own] for column, own in zip(columns, present)], what)
        return [np.append(codes, -1)[np.where(own, own.cumsum() - 1, -1)]
                for codes, own in zip(found, present)], keys
    kind, *others = {column.dtype for column in columns}
    if others or kind == object or getattr(kind, "storage", None) == "python":
        codes, keys = _factorized_objects(columns, what)
    else:
        codes, keys = _factorized_values(pd.concat(map(pd.Series, columns), ignore_index=True))
    if keys.hasnans:
        missing = pd.concat(map(pd.Series, columns)).isna()
        raise LinkplexError(f"a {what} is missing in row {missing.idxmax()}")
    return np.split(codes, np.cumsum([len(column) for column in columns[:-1]])), keys


class Keys:
    def __init__(self, keys: "pd.Index[Any]", names: list[str], prefixes: tuple[str, str] = ("", "")
                 ) -> None:
        self.keys, self.names = keys, names
        # Row 3 and column 3 of a two-mode matrix have one key, but two names.
        self.prefixes = prefixes

    def as_plain(self) -> tuple[list[Hashable], list[str], tuple[str, str]]:
        return self._listed, self.names, self.prefixes

    @classmethod
    def from_plain(cls, keys: list[Hashable], names: list[str], prefixes: tuple[str, str]
                   ) -> "Keys":
        return cls(as_index(keys), names, prefixes)

    @cached_property
    def _listed(self) -> list[Hashable]:
        return self.keys.tolist()

    @cached_property
    def _positions(self) -> "pd.Index[Any]":
        return pd.Index(self.names, dtype=object)

    def with_more(self, keys: Iterable[Hashable]) -> "Keys":
        """A name that has a key keeps it."""
        more = {name_of(key): key for key in keys}
        for name in self.names if more else ():
            more.pop(name, None)
        if not more:
            return self
        return Keys(as_index([*self._listed, *more.values()]), [*self.names, *more], self.prefixes)

    def of_names(self, names: list[str]) -> "pd.Index[Any]":
        """A name that has no key, such as that of a new layer, stands for itself."""
        if not names:
            return (self.keys if len(self.keys) else pd.Index([""]))[:0]
        positions = self._positions.get_indexer(pd.Index(names, dtype=object))
        if self.keys.dtype != object and (positions >= 0).all():
            return self.keys.take(positions)
        return as_index(self._listed[at] if at >= 0 else name for at, name in zip(positions, names))

    def names_of(self, chosen: Any, side: int = 0) -> list[str] | None:
        """Of one key, or of several."""
        if chosen is None:
            return None
        is_one = not pd.api.types.is_list_like(chosen) or (
            isinstance(chosen, (tuple, frozenset)) and name_of(chosen) in self._positions)
        return [self.prefixes[side] + name_of(key) for key in ([chosen] if is_one else chosen)]
