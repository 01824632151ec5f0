#!/usr/bin/env python3
"""Writes the synthetic sample network village.csv, and later.csv, its future calls.

Nodes are named after plants and birds. Each belongs to a circle and a workplace; friendships form
mostly within circles, and calls and texts mostly between friends and colleagues.

Usage: make_village.py FOLDER
"""

import itertools
import random
import sys
from pathlib import Path

SEED = 2020
CIRCLES = 6
WORKPLACES = 8
NAMES = """Acacia Alder Aspen Aster Avocet Basil Beech Birch Briar Bunting Cedar Clover Crane Curlew
Dahlia Daisy Dove Egret Elder Elm Falcon Fennel Fern Finch Ginger Hawk Hazel Heather Heron Holly
Ibis Iris Ivy Jasmine Jay Juniper Kestrel Kite Lark Laurel Lily Linden Linnet Magpie Maple Martin
Merlin Myrtle Oak Olive Oriole Osprey Petrel Pine Plover Poppy Raven Reed Robin Rose Rowan Sage
Sorrel Sparrow Starling Swift Tansy Teal Thyme Violet Willow Wren""".split()

Pair = tuple[str, str]


def make_layers() -> dict[str, list[Pair]]:
    # Only random() is promised to give the same numbers in every Python version.
    draw = random.Random(SEED).random
    circle = {name: int(draw() * CIRCLES) for name in NAMES}
    workplace = {name: int(draw() * WORKPLACES) for name in NAMES}
    sociability = {name: 0.5 + draw() for name in NAMES}
    layers: dict[str, list[Pair]] = {"calls": [], "texts": [], "friends": []}
    for u, v in itertools.combinations(NAMES, 2):
        warmth = sociability[u] * sociability[v]
        close = circle[u] == circle[v]
        colleagues = workplace[u] == workplace[v]
        friends = draw() < warmth * (0.55 if close else 0.01)
        if draw() < warmth * (0.35 * friends + 0.2 * close + 0.2 * colleagues + 0.003):
            layers["calls"].append((u, v))
        if draw() < warmth * (0.45 * friends + 0.1 * close + 0.003):
            layers["texts"].append((u, v))
        if friends:
            layers["friends"].append((u, v))
    return layers


def main(folder: Path) -> None:
    layers = make_layers()
    later = layers["calls"][::8]
    layers["calls"] = [pair for pair in layers["calls"] if pair not in later]
    label = "# Synthetic data, made by make_village.py.\n"
    rows = "".join(f"{u},{v},{layer}\n" for layer, pairs in layers.items() for u, v in pairs)
    (folder / "village.csv").write_text(f"{label}source,target,layer\n{rows}")
    rows = "".join(f"{u},{v}\n" for u, v in later)
    (folder / "later.csv").write_text(f"{label}source,target\n{rows}")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
