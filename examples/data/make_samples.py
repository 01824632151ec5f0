#!/usr/bin/env python3
"""Writes the synthetic samples, all but the village.

Usage: make_samples.py FOLDER
"""

import datetime
import itertools
import random
import sys
from pathlib import Path
from typing import Callable, Iterator

from make_village import NAMES, SEED

Draw = Callable[[], float]
GOODS = [f"{colour} {thing}" for thing in ("tent", "kettle", "novel", "racket", "spade")
         for colour in ("red", "blue", "green", "grey", "white", "black", "brown", "pink")]


def office(draw: Draw) -> Iterator[str]:
    """People lunch within their team, and ask those in it who know more."""
    yield "source,target,layer,weight"
    team = {name: int(draw() * 5) for name in NAMES[:50]}
    skill = {name: draw() for name in team}
    for u, v in itertools.permutations(team, 2):
        close = team[u] == team[v]
        if draw() < (0.9 if close else 0.04) * skill[v] * (1.2 - skill[u]):
            yield f"{u},{v},asks,{1 + int(draw() * (9 if close else 2))}"
        if u < v and draw() < (0.4 if close else 0.02):
            yield f"{u},{v},lunch,{1 + int(draw() * 4)}"


def staff(draw: Draw) -> Iterator[str]:
    """The people of office(), by the same draws, and one who starts tomorrow."""
    yield "name,team,years,drink"
    teams = ("design", "legal", "sales", "support", "tools")
    team = {name: teams[int(draw() * 5)] for name in NAMES[:50]}
    years = {name: int(25 * draw()) for name in team}
    for name in team:
        yield f"{name},{team[name]},{years[name]},{'tea' if draw() < 0.5 else 'coffee'}"
    yield f"{NAMES[50]},legal,0,tea"


def shop(draw: Draw) -> Iterator[str]:
    """Each customer likes one kind of thing, and buys some of what they view."""
    yield "source,target,layer"
    appeal = {good: 0.4 + draw() for good in GOODS}
    for name in NAMES:
        liking = GOODS[int(draw() * len(GOODS))].split()[1]
        for good in GOODS:
            liked = good.endswith(liking)
            viewed = draw() < appeal[good] * (0.6 if liked else 0.08)
            if viewed:
                yield f"{name},{good},views"
            if draw() < appeal[good] * (0.05 + 0.5 * liked) * (1 if viewed else 0.2):
                yield f"{name},{good},buys"


def facts(draw: Draw) -> Iterator[str]:
    """Most drugs treat the diseases of the genes that interact with those that they bind."""
    def genes_of(count: int, each: int) -> list[tuple[int, int]]:
        return sorted({(node, int(draw() * 150)) for node in range(count) for _ in range(each)})

    binds, associates = genes_of(70, 2), genes_of(40, 2)
    interacts = sorted({pair for u, v in genes_of(150, 1) if u != v for pair in ((u, v), (v, u))})
    yield "head,relation,tail"
    yield from (f"drug{drug},binds,gene{gene}" for drug, gene in binds)
    yield from (f"gene{u},interacts,gene{v}" for u, v in interacts)
    yield from (f"disease{disease},associates,gene{gene}" for disease, gene in associates)
    yield from (f"drug{drug},causes,effect{number % 25}" for drug, number in genes_of(70, 2))
    joined = {(drug, disease) for drug, bound in binds for disease, gene in associates
              if (bound, gene) in interacts}
    yield from (f"drug{drug},treats,disease{disease}" for drug, disease in sorted(joined)
                if draw() < 0.8)


def messages(draw: Draw) -> Iterator[str]:
    """Each day a few people write to, or call, a contact or a contact's contact."""
    yield "source,target,layer,date"
    contacts = {name: [NAMES[i - 1], NAMES[(i + 1) % len(NAMES)]] for i, name in enumerate(NAMES)}

    def one_of(names: list[str]) -> str:
        return names[int(draw() * len(names))]

    for day, _ in itertools.product(range(181), range(4)):
        u = one_of(NAMES)
        v = one_of(NAMES if draw() < 0.05 else contacts[one_of(contacts[u])])
        if u != v:
            contacts[u].append(v)
            contacts[v].append(u)
            date = datetime.date(2025, 1, 1) + datetime.timedelta(day)
            yield f"{u},{v},{'calls' if draw() < 0.4 else 'texts'},{date}"


SYSTEMS = ("heart", "lung", "skin", "nerve", "blood")
BIOLOGY_SIZES = {"drug": 40, "gene": 60, "disease": 25}


def biology(draw: Draw) -> Iterator[str]:
    """Drugs, genes and diseases mostly meet within one system of the body."""
    yield "source,target,relation"
    for source, relation, target in (("drug", "targets", "gene"), ("gene", "causes", "disease"),
                                     ("drug", "treats", "disease")):
        for u, v in itertools.product(range(BIOLOGY_SIZES[source]), range(BIOLOGY_SIZES[target])):
            if draw() < (0.45 if (u - v) % len(SYSTEMS) == 0 else 0.01):
                yield f"{source} {u},{target} {v},{relation}"


def biology_nodes(_: Draw) -> Iterator[str]:
    """The last is a drug that has no link yet."""
    yield "id,kind,system"
    for kind, size in BIOLOGY_SIZES.items():
        yield from (f"{kind} {n},{kind},{SYSTEMS[n % len(SYSTEMS)]}" for n in range(size))
    yield "new drug,drug,lung"


def answered(draw: Draw) -> Iterator[str]:
    """A quarter of the pupils were away."""
    yield "class,pupil"
    yield from (f"{room},{pupil}" for room in "ABCD" for pupil in range(1, 29) if draw() < 0.75)


def classes(draw: Draw) -> Iterator[str]:
    """Pupils name friends in their clique, who often name them too, and ask those for help."""
    present = set(answered(draw))
    yield "class,source,target,layer"
    for room in "ABCD":
        clique = {pupil: int(draw() * 5) for pupil in range(1, 29)}
        for pair in itertools.combinations(clique, 2):
            close = draw() < (0.7 if clique[pair[0]] == clique[pair[1]] else 0.03)
            for (u, v), (layer, chance) in itertools.product(
                    (pair, pair[::-1]), (("friend", 0.8), ("help", 0.4))):
                if draw() < (chance if close else 0.01) and f"{room},{u}" in present:
                    yield f"{room},{u},{v},{layer}"


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    for sample in (office, staff, shop, messages, biology, biology_nodes, facts, answered,
                   classes):
        rows = ["# Synthetic data, made by make_samples.py.", *sample(random.Random(SEED).random)]
        (Path(sys.argv[1]) / f"{sample.__name__}.csv").write_text("\n".join(rows) + "\n")
