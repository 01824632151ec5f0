"""What a worker of a cluster does for linkplex.dask."""
import os
import threading
import zlib
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import distributed
import pandas as pd

from ._commands import predict_links, score_links
from ._network import Multiplex, multiplex
from ._session import LinkplexError, LinkplexWarning, notes_held


@dataclass(frozen=True)
class Recipe:
    """How to get a network: by `make(*arguments)`. The token tells it from any other."""

    token: str
    make: Any
    arguments: Sequence[Any]


_loading = threading.Lock()
# The latest network alone, because it may fill the memory. It keeps the models bound to it.
_loaded: dict[str, Multiplex] = {}


def checksum(paths: Sequence[Any]) -> int:
    total = 0
    for path in map(Path, map(os.fsdecode, paths)):
        for own in filter(Path.is_file, [path, *sorted(path.rglob("*"))]):
            with own.open("rb") as file:
                while block := file.read(1 << 20):
                    total = zlib.crc32(block, total)
    return total


def read_unchanged(paths: Sequence[Any], expected: int, **kind: Any) -> Multiplex:
    """A worker that starts late must not read a newer export than the others did."""
    network = multiplex(paths, **kind)
    if checksum(paths) != expected:
        raise LinkplexError("the network's files have changed since the call; call again")
    return network


def _network_of(recipe: Recipe) -> Multiplex:
    with _loading:
        if recipe.token not in _loaded:
            _loaded.clear()
            _loaded[recipe.token] = recipe.make(*recipe.arguments)
            distributed.get_worker().log_event("linkplex", "loaded a network")
        return _loaded[recipe.token]


def answer(part: str | pd.DataFrame, recipe: Recipe, settings: dict[str, Any]
           ) -> tuple[pd.DataFrame, list[str]]:
    """The links of a shard, such as "3/8", or the scores of some pairs; and the notes."""
    settings = {"threads": distributed.get_worker().state.nthreads, **settings, "pictures": False}
    with notes_held() as notes:
        network = _network_of(recipe)
        result = (predict_links(network, shard=part, **settings) if isinstance(part, str)
                  else score_links(network, pairs=part, **settings))
    return pd.DataFrame(result), notes


def partition(part: str | pd.DataFrame, recipe: Recipe, settings: dict[str, Any],
              blank: pd.DataFrame, known_notes: Collection[str]) -> pd.DataFrame:
    if len(part) == 0:
        return blank
    result, notes = answer(part, recipe, settings)
    for note in notes:
        if note not in known_notes:
            distributed.warn(note, LinkplexWarning)
    return result if len(result) else blank
