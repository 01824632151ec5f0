#!/usr/bin/env python3
"""Times `learned` with attributes beside the same run without, and checks a newcomer's list."""
import argparse
import os
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
from lists import listed, timed

GROUP = 200
NEWCOMERS = 100


def write_links(nodes, draw):
    """Five links for each node, most within its group, and the busier the smaller its id there."""
    source = draw.integers(nodes, size=5 * nodes)
    near = source // GROUP * GROUP + (GROUP * draw.random(len(source)) ** 2).astype(int)
    target = np.where(draw.random(len(source)) < 0.8, near, draw.integers(nodes, size=len(source)))
    pd.DataFrame({"source": source, "target": target}).to_csv("links.csv", index=False)


def columns(groups, draw):
    count = len(groups)
    return pd.DataFrame({
        "node": range(count), "town": groups % 250, "year": 1950 + groups // 250 % 70,
        "income": draw.lognormal(10, 1, count).round(2), "height": draw.normal(170, 9, count) // 1,
        **{name: np.char.add("c", draw.integers(levels, size=count).astype(str)) for name, levels in
           zip(("sex", "plan", "device", "job", "school", "street"), (2, 3, 8, 40, 900, 20_000))}})


def words(groups, draw):
    """A third are the group's, and the rest follow Zipf's law."""
    shape = (len(groups), 50)
    own = (37 * groups[:, None] + draw.integers(100, size=shape)) % 20_000
    common = (20_000 ** draw.random(shape)).astype(int)
    return pd.DataFrame({"node": np.arange(len(groups)).repeat(50),
                         "feature": np.where(draw.random(shape) < 1 / 3, own, common).ravel()})


def compare(linkplex, nodes, table):
    draw = np.random.default_rng(1)
    write_links(nodes, draw)
    groups = np.append(np.arange(nodes), draw.integers(nodes, size=NEWCOMERS)) // GROUP
    table(groups, draw).to_csv("nodes.csv", index=False)
    plain = (linkplex, "predict", "links.csv", "--method", "learned")
    described = (*plain, "--attributes", "nodes.csv")
    for job in (("--top", 1000), ("--per-node", 10)):
        before, after = (timed(*how, *job, "-o", "out.csv") for how in (plain, described))
        print(f"{nodes:,} nodes, {table.__name__}, {job[0]}: {before[0]:.1f} s without, "
              f"{after[0]:.1f} s with, {after[0] / before[0]:.1f}x; {after[1]:.0f} MB", flush=True)
    timed(linkplex, "fit", *described[2:], "-o", "model.json")
    lists = (linkplex, "predict", "links.csv", "--attributes", "nodes.csv", "--model", "model.json",
             "--per-node", 10, "--nodes", ",".join(map(str, range(nodes, nodes + NEWCOMERS))))
    timed(*lists, "--exact", "-o", "exact.csv")
    timed(*lists, "-o", "out.csv")
    exact = listed("exact.csv")
    print(f"newcomers' lists hold {len(exact & listed('out.csv')) / len(exact):.0%} of the exact")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path)
    parser.add_argument("--parts", nargs="*", default=["words", "columns"])
    options = parser.parse_args()
    linkplex = options.build.resolve() / "linkplex"
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        for part in options.parts:
            compare(linkplex, *{"words": (100_000, words), "columns": (1_000_000, columns)}[part])


if __name__ == "__main__":
    main()
