import io
import os
import subprocess
from pathlib import Path

import pandas as pd
import pytest

DATA = Path(__file__).resolve().parents[3] / "examples/data"


@pytest.fixture
def village():
    return pd.read_csv(DATA / "village.csv", comment="#")


@pytest.fixture
def command_line():
    def run(*arguments):
        output = subprocess.check_output([os.environ["LINKPLEX"], *map(str, arguments), "-q",
                                          *["--format", "csv"] * (arguments[0] != "fit")], cwd=DATA)
        return output if arguments[0] == "fit" else pd.read_csv(io.BytesIO(output))
    return run
