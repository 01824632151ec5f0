"""Fitted models, as the text of the file that the command line, R and C++ read too."""
import json
import os
from dataclasses import dataclass
from pathlib import Path

from . import _core
from ._session import LinkplexError, as_words, call


@dataclass(frozen=True, repr=False)
class Model:
    """A method's options and parameters for some target layers. It holds no links.

    Give it as `model` to predict_links() or score_links(), with any network of the same kind.
    Layers are matched by name. It can be pickled, or saved.
    """

    __module__ = "linkplex"
    text: str

    def __reduce__(self) -> tuple[type["Model"], tuple[str]]:
        return Model, (self.text,)

    def __repr__(self) -> str:
        saved = json.loads(self.text)
        targets = (f"{len(saved['targets'])} layers" if "targets" in saved
                   else f"layer {saved.get('target')!r}")
        return f"<linkplex model: {saved.get('method')} for {targets}>"

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the model file. An existing file is replaced only by a complete one."""
        call(_core.write_model_file, self.text, as_words(os.fspath(path)))


def read_model(path: str | os.PathLike[str]) -> Model:
    """Read a model file. Its parameters are checked when the model is used."""
    try:
        text = Path(path).read_text(encoding="utf-8-sig")
        saved = json.loads(text)
    except (OSError, ValueError, RecursionError) as error:
        raise LinkplexError(f"cannot read the model {path}: {error}") from error
    if not isinstance(saved, dict) or "linkplex model" not in saved.values():
        raise LinkplexError(f"{path} is no saved model")
    return Model(text)
