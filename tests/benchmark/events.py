#!/usr/bin/env python3
"""Times a forecast by `learned` on more and more events, beside the same run without times."""
import argparse
import os
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
from lists import timed

GROUP = 100


def write_events(count):
    """A hundred for each node, in three layers, on a year's ties that are each busy for weeks."""
    draw = np.random.default_rng(1)
    nodes, ties = count // 100, count // 5
    source = draw.integers(nodes, size=ties)
    near = source // GROUP * GROUP + (GROUP * draw.random(ties) ** 2).astype(int)
    target = np.where(draw.random(ties) < 0.9, near, draw.integers(nodes, size=ties))
    tie = draw.integers(ties, size=count)
    day = (draw.uniform(0, 365, ties)[tie] + draw.exponential(20, count)) % 365
    pd.DataFrame({"source": source[tie], "target": target[tie],
                  "layer": draw.choice(["calls", "texts", "mail"], count),
                  "time": (86_400 * day).astype(int)}).to_csv("events.csv", index=False)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path)
    parser.add_argument("--events", type=int, nargs="*", default=[1_000_000, 10_000_000])
    options = parser.parse_args()
    plain = (options.build.resolve() / "linkplex", "predict", "events.csv", "--target", "calls",
             "--method", "learned", "--per-node", 10, "-o", "out.csv")
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        for count in options.events:
            write_events(count)
            undated = timed(*plain)[0]
            seconds, megabytes = timed(*plain, "--recurring", "--every", "1w")
            print(f"{count:,} events: {seconds:.1f} s, {seconds / undated:.1f}x the run without "
                  f"times; {megabytes:.0f} MB", flush=True)


if __name__ == "__main__":
    main()
