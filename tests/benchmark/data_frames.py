"""Times the Python package on a data frame of 10 million links, beside the same links in a file."""
import tempfile
import time
import warnings
from pathlib import Path

import numpy as np
import pandas as pd

import linkplex

LINKS = 10_000_000


def least_seconds(source):
    times = []
    for _ in range(3):
        start = time.perf_counter()
        linkplex.multiplex(source)
        times.append(time.perf_counter() - start)
    return min(times)


def main():
    warnings.simplefilter("ignore", linkplex.LinkplexWarning)
    random = np.random.default_rng(1)
    numbers = pd.DataFrame({"source": random.integers(LINKS // 10, size=LINKS),
                            "target": random.integers(LINKS // 10, size=LINKS),
                            "layer": random.integers(3, size=LINKS)})
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "links.csv"
        for kind, links in (("numbers", numbers), ("words", "n" + numbers.astype(str))):
            links.to_csv(path, index=False)
            file, frame = least_seconds(path), least_seconds(pd.read_csv(path))
            print(f"ids that are {kind}: file {file:.2f} s, data frame {frame:.2f} s, "
                  f"ratio {frame / file:.2f}")


if __name__ == "__main__":
    main()
