"""Doubtful links, and completed networks."""
from typing import Any

import pandas as pd

from ._commands import prepare, run
from ._network import Multiplex
from ._result import Result
from ._session import LinkplexError


def doubt_links(net: Any, target: Any = None, *, eta: Any = None, top: int | None = None,
                explain: bool = False, **settings: Any) -> Result:
    """List the existing links, the least likely first. Each is scored as if it were hidden.

    With protocol="everywhere" its pair is hidden from all layers. The method is "learned" unless
    you name another.

    Returns:
        The columns `source`, `target`, `layer` and `score`.
    """
    return run("doubt", *prepare(net, target, eta, top=top, explain=explain, **settings))


def _graphs(net: Multiplex, result: Result, draws: int) -> list[Any]:
    try:
        import igraph  # type: ignore[import-untyped, import-not-found, unused-ignore]
    except ImportError:
        raise LinkplexError("graphs need the package igraph; install it, or give graphs=False "
                            "for a table") from None
    nodes = result.details
    marks = ["group"] * ("group" in result) + ["set"] * ("source_set" in result)
    position = {key: i for i, key in enumerate(zip(*(nodes[name] for name in ["node", *marks])))}
    facts = {"name": list(nodes["node"]), **{
        fact: list(nodes[name]) for fact, name in (("group", "group"), ("type", "set"))
        if nodes[name].any()}}

    def graph_of(links: pd.DataFrame, directed: bool) -> Any:
        ends = ([position[key] for key in zip(links[end], *(
            links[f"{end}_set" if mark == "set" else mark] for mark in marks))]
            for end in ("source", "target"))
        return igraph.Graph(len(nodes), list(zip(*ends)), directed, vertex_attrs=facts,
                            edge_attrs={"observed": (links["observed"] == "yes").tolist()})

    by_key = dict(iter(pd.DataFrame(result).groupby(["draw", "layer"], sort=False)))
    layers = dict(zip(net.layers, net.summary()["directed"] == "yes"))
    completed = [{layer: graph_of(by_key.get((draw + 1, layer), result[:0]), directed)
                  for layer, directed in layers.items()} for draw in range(draws)]
    return completed if len(layers) > 1 else [own[net.layers[0]] for own in completed]


def complete_network(net: Any, target: Any = None, draws: int = 1, *, graphs: bool = True,
                     **settings: Any) -> Any:
    """Draw completed networks, with the missing links of the target layers filled in.

    If some rows or pairs are unknown, only those get links. Otherwise `fraction` of the links are
    taken to be missing. A warning gives their expected number, with an interval.

    Returns:
        A list with an igraph graph for each draw, or with several layers a dict of graphs by layer.
        The edge attribute `observed` is false for a drawn link. With graphs=False, a table with the
        columns `draw`, `source`, `target`, `layer` and `observed`.
    """
    ready, settings = prepare(net, target, None, draws=draws, **settings)
    result = ready._result(ready._answer("complete", settings))
    return _graphs(ready, result, int(draws)) if graphs else result
