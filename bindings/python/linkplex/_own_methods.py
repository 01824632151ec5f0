"""The user's own methods in an evaluation: tables of scores, and functions that make them."""
from collections.abc import Mapping
from typing import Any

import numpy as np

from . import _core
from ._network import COMMANDS, Multiplex
from ._session import LinkplexError, call, notes_held
from ._sources import frame_of
from ._tables import pair_columns

SPLIT_OPTIONS = set(call(_core.option_names, COMMANDS.index("split"))) - {"output", "raw"}


def sorted_methods(methods: Any) -> tuple[Any, dict[str, Any]]:
    """The names of the library's methods, and the user's own by name."""
    listed = [methods] if isinstance(methods, Mapping) else methods
    if not isinstance(listed, (list, tuple)):
        return methods, {}
    named = [entry for entry in listed if not isinstance(entry, Mapping)]
    own = {}
    for entry in listed:
        for name, method in entry.items() if isinstance(entry, Mapping) else ():
            if isinstance(method, str):
                named.append(method)
            else:
                own[str(name)] = method
    return named or None, own


def _columns(name: str, table: Any, net: Multiplex) -> dict[str, Any]:
    frame = frame_of(table)
    if frame is not None and list(map(str, frame.columns)) == ["0", "1", "2"]:
        frame = frame.set_axis(["source", "target", "score"], axis=1)
    if frame is None or "score" not in frame:
        raise LinkplexError(f"the method {name!r} must give a table of source, target and score")
    return pair_columns(frame, None, net._nodes, labelled=False)


def _joined(by_fold: list[dict[str, Any]]) -> dict[str, Any]:
    texts = {name: [text for own in by_fold for text in own[name]]
             for name in ("source", "target", "layer", "group")}
    sizes = [len(own["source"]) for own in by_fold]
    return {**texts, "score": np.concatenate([own["score"] for own in by_fold]),
            "fold": np.repeat(np.arange(1, len(sizes) + 1, dtype=np.int32), sizes)}


def own_scores(methods: dict[str, Any], net: Multiplex, settings: dict[str, Any], has_test: bool
               ) -> dict[str, dict[str, Any]]:
    """As the library takes them. A function sees each split's training network, and no more."""
    networks = [net]
    if not has_test and any(map(callable, methods.values())):
        # The evaluation gives the same notes.
        with notes_held():
            answer = net._answer("split", {name: value for name, value in settings.items()
                                           if name in SPLIT_OPTIONS})
        networks = [Multiplex(own, net._nodes, net._layers) for own in answer["networks"]]
    return {name: _joined([_columns(name, method(own), net) for own in networks])
            if callable(method) else _columns(name, method, net)
            for name, method in methods.items()}
