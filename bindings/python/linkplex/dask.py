"""Lists and scores on a Dask cluster. Install it with the extra: pip install "linkplex[dask]".

The work goes to the current `distributed` client. Each worker loads the whole network, once.
"""
import os
import pickle
import uuid
from functools import partial
from typing import Any

import dask
import dask.dataframe as dd
import distributed
import pandas as pd
from dask.delayed import delayed

from . import _workers
from ._commands import take_input_options
from ._model import read_model
from ._network import multiplex
from ._session import LinkplexError, warn_caller
from ._sources import is_path

__all__ = ["predict_links", "score_links"]

# Several shards for each worker even out their speeds, and little is lost when one dies.
SHARDS_FOR_EACH_WORKER = 8
# With this many, the first shard is about one node.
MOST_SHARDS = 100_000_000
# The end of a link's `order`, after its target and its score.
DIGITS_OF_PAIR = 16
# Dask would turn keys of any other type into text.
KEEP_KEYS = {"dataframe.convert-string": False}


def _recipe_for(client: distributed.Client, network: Any, settings: dict[str, Any]
                ) -> _workers.Recipe:
    """Takes the options of the input out of the settings."""
    kind = take_input_options(settings)
    paths = network if isinstance(network, (list, tuple)) else [network]
    if all(map(is_path, paths)):
        checksum = client.submit(_workers.checksum, paths, pure=False).result()
        return _workers.Recipe(uuid.uuid4().hex, partial(_workers.read_unchanged, **kind),
                               [paths, checksum])
    return _workers.Recipe(uuid.uuid4().hex, pickle.loads,
                           [pickle.dumps(multiplex(network, **kind))])


class _Job:
    """Tries a small part on every worker. So all load at once, and errors and notes come now."""

    def __init__(self, network: Any, settings: dict[str, Any], trial: str | pd.DataFrame) -> None:
        try:
            client = distributed.get_client()
        except ValueError:
            raise LinkplexError("there is no cluster; start a distributed.Client first") from None
        if written := [name for name in ("output", "figures") if settings.get(name) is not None]:
            raise LinkplexError(f"every task would write over `{written[0]}`; save the data frame, "
                                "as by to_parquet()")
        if is_path(settings.get("model")):
            settings["model"] = read_model(os.fspath(settings["model"]))
        recipe = delayed(_recipe_for(client, network, settings), name=uuid.uuid4().hex,
                         traverse=False)
        self._shared = [recipe, delayed(settings, name=uuid.uuid4().hex, traverse=False)]
        client.wait_for_workers(1)
        self.workers = list(client.nthreads())
        trials = [client.compute(delayed(_workers.answer)(trial, *self._shared),
                                 workers=[worker], allow_other_workers=True)
                  for worker in self.workers]
        sample, self._notes = client.gather(trials)[0]
        self._blank = sample.iloc[:0]
        for note in self._notes:
            warn_caller(note)

    def frame_of(self, parts: list[Any]) -> dd.DataFrame:
        task = delayed(_workers.partition)
        with dask.config.set(KEEP_KEYS):
            frame: dd.DataFrame = dd.from_delayed(
                [task(part, *self._shared, self._blank, self._notes) for part in parts],
                meta=self._blank, verify_meta=False)
        return frame


def _merge_best(links: pd.DataFrame, top: int | None) -> pd.DataFrame:
    links = links.sort_values("order")
    # As in a single run, tied links get the score of the first.
    ties = links.pop("order").map(lambda order: order[:-DIGITS_OF_PAIR])
    links["score"] = links["score"].groupby(ties).transform("first")
    if top is not None:
        links = (links.groupby("layer", sort=False) if "layer" in links else links).head(top)
    return links.reset_index(drop=True)


def predict_links(network: Any, target: Any = None, *, model: Any = None,
                  per_node: int | None = None, top: int | None = None, shards: int | None = None,
                  **settings: Any) -> dd.DataFrame:
    """As linkplex.predict_links(), with the same rows, as a Dask data frame.

    Args:
        network: Paths that the workers can read, or a network, which is sent to them.
        model: A Model, or the path of one. Without it, give weights in `eta`.
        per_node: The number of links for each node. Each partition holds a run of the nodes.
        top: The number of links of the whole network, in one partition; by default 10.
        shards: The number of tasks; by default eight for each worker.
    """
    if shards is not None and not 1 <= shards <= MOST_SHARDS:
        raise LinkplexError(f"`shards` must be from 1 to {MOST_SHARDS}; got {shards}")
    if top is None and per_node is None and settings.get("min_score") is None:
        top = 10
    job = _Job(network, {"target": target, "model": model, "per_node": per_node, "top": top,
                         **settings}, f"1/{MOST_SHARDS}")
    count = shards or SHARDS_FOR_EACH_WORKER * len(job.workers)
    links = job.frame_of([f"{shard}/{count}" for shard in range(1, count + 1)])
    if per_node is None:
        links = links.repartition(npartitions=1).map_partitions(
            _merge_best, top, meta=links._meta.drop(columns="order"))
    return links


def score_links(network: Any, target: Any = None, pairs: dd.DataFrame | None = None, *,
                model: Any = None, **settings: Any) -> dd.DataFrame:
    """As linkplex.score_links(), for a Dask data frame of pairs, with a partition for each of its.

    The other arguments are those of predict_links().
    """
    if not isinstance(pairs, dd.DataFrame):
        raise LinkplexError("`pairs` must be a Dask data frame")
    if model is None and settings.get("eta") is None and settings.get("eta_source") is None:
        raise LinkplexError("give a `model`, or weights in `eta`, so that no partition is fitted "
                            "anew")
    first_rows = (part.map_partitions(pd.DataFrame.head, 1).compute() for part in pairs.partitions)
    trial = next(filter(len, first_rows), None)
    if trial is None:
        raise LinkplexError("there are no pairs to score")
    settings.setdefault("pair_columns", settings.pop("columns", None))
    job = _Job(network, {"target": target, "model": model, **settings}, trial)
    return job.frame_of(pairs.to_delayed())
