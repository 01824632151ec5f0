#!/usr/bin/env python3
"""Sets `learned`, with its defaults, beside the published figures of public benchmarks.

docs/accuracy.md says where each data set and figure comes from, and how its folder is laid out.
"""
from __future__ import annotations

import csv
import gzip
import math
import time
from bisect import bisect_left, bisect_right
from collections import Counter
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from statistics import mean
from tempfile import TemporaryDirectory
from typing import Callable

from cases import Case, Row, data_parser, linkplex, print_table, run_linkplex

LAYERED = ("--columns", "layer,source,target")
LABELLED = ("--pair-columns", "source,target,label")
FACTS = ("--columns", "source,layer,target", "--directed", "--one-mode")
DIRECTED_CASES = [Case(dataset, layer) for dataset in ("vic", "laz", "ckm") for layer in (1, 2, 3)]


def rows_of(file: Path) -> list[list[str]]:
    contents = gzip.decompress(file.read_bytes()) if file.suffix == ".gz" else file.read_bytes()
    return [line.split() for line in contents.decode().splitlines()]


def facts_in(folder: Path, part: str) -> Path:
    """They may be compressed."""
    return min(folder.glob(f"{part}.txt*"), default=folder / f"{part}.txt")


def evaluate(*arguments: object) -> list[Row]:
    return linkplex("evaluate", *map(str, arguments), "--methods", "learned")


def auc(positives: list[float], negatives: list[float]) -> float:
    ranked = sorted(negatives)
    below = sum(bisect_left(ranked, score) + bisect_right(ranked, score) for score in positives)
    return below / 2 / len(positives) / len(negatives)


def log_density(links: list[list[str]], layer: str) -> float:
    """Among the layer's own nodes, up to a constant."""
    pairs = [link[1:] for link in links if link[0] == layer]
    nodes = len({node for pair in pairs for node in pair})
    return math.log(len(pairs) / nodes / (nodes - 1))


def mllink(name: str, options: list[str], data: Path) -> list[float]:
    """One AUC over all layers and folds. Each layer has as many non-links as links there, so its
    density is taken out of the log-odds. A pair with a node that has no link ranks last."""
    scores: dict[str, list[float]] = {"0": [], "1": []}
    for fold in sorted((data / "mllink" / name).iterdir()):
        links, tests = rows_of(fold / "train.tsv"), rows_of(fold / "test.tsv")
        for layer in sorted({test[0] for test in tests}):
            found = {(row["source"], row["target"]): float(row["score"]) for row in linkplex(
                "score", str(fold / "train.tsv"), *LAYERED, "--target", layer, "--pairs",
                str(fold / "test.tsv"), "--skip-unknown", "--method", "learned", "--protocol",
                "everywhere", *options)}
            offset = log_density(links, layer)
            for _, u, v, label in (test for test in tests if test[0] == layer):
                scores[label].append(found.get((u, v), -math.inf) - offset)
    return [auc(scores["1"], scores["0"])]


def gatne(name: str, options: list[str], data: Path) -> list[float]:
    folder = data / "gatne" / name
    rows = evaluate(folder / "train.txt", *LAYERED, "--test", folder / "test.txt", *options)
    return [mean(float(row["auc"]) for row in rows)]


def taobao(data: Path) -> list[float]:
    """Each user has one test purchase."""
    folder = data / "taobao"
    best = linkplex("predict", *(str(folder / f"{name}.txt") for name in ("train", "cart", "view")),
                    "--two-mode", "--target", "train", "--method", "learned", "--per-node", "10")
    listed = {(row["source"], row["target"]) for row in best}
    return [mean((user, item) in listed for user, item in rows_of(folder / "test.txt"))]


def mrr_of_facts(graph: Path, test: Path, *options: object) -> float:
    """A fact with an unseen entity, or about one entity alone, counts as a miss."""
    facts = rows_of(test)
    pairs = Counter(relation for head, relation, tail in facts if head != tail)
    rows = linkplex("evaluate", str(graph), *FACTS, "--test", str(test), "--pair-columns", FACTS[1],
                    "--cold", "keep", *map(str, options))
    return sum(float(row["mrr"]) * (pairs[row["target"]] - float(row["unknown_pairs"]))
               for row in rows) / len(facts)


def knowledge_graph(name: str, data: Path, options: tuple[str, ...] = ()) -> list[float]:
    train, valid, test = (facts_in(data / name, part) for part in ("train", "valid", "test"))
    return [mrr_of_facts(train, test, "--known", valid, "--methods", "learned", *options)]


def grail(data: Path) -> list[float]:
    """The mean over six graphs, each by a model that was saved on another with other nodes."""
    def travelled(folder: Path) -> float:
        with TemporaryDirectory() as scratch:
            model = Path(scratch) / "model.json"
            run_linkplex("fit", str(facts_in(folder, "train")), *FACTS, "--method", "learned",
                         "-o", str(model))
            return mrr_of_facts(facts_in(folder, "new"), facts_in(folder, "test"), "--model", model)

    return [mean(map(travelled, sorted((data / "grail").glob("*_v[12]"))))]


def seal(name: str, data: Path) -> list[float]:
    """Some test pairs have a node with no training link, so the nodes are listed apart."""
    def split_auc(split: Path) -> float:
        with TemporaryDirectory() as folder:
            nodes = Path(folder) / "nodes.csv"
            pairs = rows_of(split / "train.tsv") + rows_of(split / "test.tsv")
            names = sorted({node for pair in pairs for node in pair[:2]})
            nodes.write_text("node,type\n" + "".join(f"{node},all\n" for node in names))
            [row] = evaluate(split / "train.tsv", "--node-types", nodes,
                             "--test", split / "test.tsv", "--pair-columns", "source,target,label",
                             "--cold", "keep")
        return float(row["auc"])

    return [mean(map(split_auc, sorted((data / "seal" / name).iterdir())))]


def gowalla(data: Path) -> list[float]:
    folder = data / "gowalla"
    [row] = evaluate(folder / "train.csv.gz", "--test", folder / "test.csv.gz", "--per-node", 20)
    return [float(row["recall_at_k"]), float(row["ndcg_at_k"])]


def with_attributes(name: str, table: str, splits: str, options: list[str], data: Path
                    ) -> list[float]:
    """The mean over splits and layers."""
    return [mean(float(row["auc"]) for split in sorted((data / name).glob(splits))
                 for row in evaluate(split / "train.txt", "--attributes", data / name / table,
                                     "--test", split / "test.txt", *options))]


def icews14(data: Path) -> list[float]:
    """A mean over rows. A layer that gives each link both ways is undirected, and has two for each
    test link."""
    file = data / "icews14" / "links.csv.gz"
    with gzip.open(file, "rt", encoding="utf-8") as lines:
        facts = Counter(row["layer"] for row in csv.DictReader(lines) if int(row["time"]) >= 335)
    rows = evaluate(file, "--directed", "--recurring", "--protocol", "rolling", "--split-at", 335,
                    "--every", 1, "--cold", "keep")
    return [sum(float(row["mrr"]) * facts[row["target"]] for row in rows) / sum(facts.values())]


def uci(data: Path) -> list[float]:
    [row] = evaluate(data / "uci" / "links.csv.gz", "--directed", "--protocol", "temporal")
    return [float(row["auc"]), float(row["precision"])]


def copenhagen(data: Path) -> list[float]:
    files = [data / "copenhagen" / f"{name}.csv" for name in ("calls", "sms", "fb_friends")]
    return [float(row["auc"])
            for row in evaluate(*files, "--target", "calls,sms", "--protocol", "temporal")]


def directed_layers(data: Path) -> list[float]:
    rows = [row for case in DIRECTED_CASES
            for row in evaluate(*case.arguments(data), "--directed", "--repeats", 10)]
    return [mean(float(row[metric]) for row in rows) for metric in ("auc", "precision")]


@dataclass(frozen=True)
class Benchmark:
    measure: str
    published: str
    run: Callable[[Path], list[float]]


BENCHMARKS = {
    "aarhus": Benchmark("AUC", "0.9208 (MAA)", partial(mllink, "aarhus", [])),
    "lazega": Benchmark("AUC", "0.8219 (MAGMA)", partial(mllink, "lazega", ["--directed"])),
    "dkpol": Benchmark("AUC", "0.9500 (SEAL)", partial(mllink, "dkpol", [])),
    "twitter": Benchmark("AUC", "0.9713 (GCN)",
                         partial(gatne, "twitter", ["--target", "1", "--directed"])),
    "amazon": Benchmark("AUC", "0.9895 (GCN)", partial(gatne, "amazon", ["--target", "1,2"])),
    "taobao": Benchmark("hits at 10", "0.3324 (CascadingRank)", taobao),
    "umls": Benchmark("MRR", "0.94 (ConvE)", partial(knowledge_graph, "umls")),
    "wn18rr": Benchmark("MRR", "0.4975 (AnyBURL), 0.551 (NBFNet)",
                        partial(knowledge_graph, "wn18rr")),
    "codex-s": Benchmark("MRR", "0.473 (ComplEx-RP)", partial(knowledge_graph, "codex-s")),
    "fb15k237": Benchmark("MRR", "0.388 (ComplEx-RP)", partial(knowledge_graph, "fb15k237")),
    "fb15k237-unlinked": Benchmark("MRR", "0.417 (AdaProp)", partial(
        knowledge_graph, "fb15k237", options=("--candidates", "unlinked", "--both-ways"))),
    "grail": Benchmark("MRR", "0.633 (TRIX, second-hand)", grail),
    "power": Benchmark("AUC", "", partial(seal, "Power")),
    "gowalla": Benchmark("recall, NDCG at 20", "0.192, 0.160 (second-hand)", gowalla),
    "cora": Benchmark("AUC", "0.959 (WalkPool, second-hand)",
                      partial(with_attributes, "cora", "words.csv.gz", "fixed", [*LABELLED])),
    "cora-new": Benchmark("AUC", "0.864 (DEAL, second-hand)",
                          partial(with_attributes, "cora", "words.csv.gz", "cold_*", [*LABELLED])),
    "lazega-new": Benchmark("AUC", "", partial(with_attributes, "lazega", "attributes.csv",
                                               "cold_*", [*LAYERED])),
    "icews14": Benchmark("MRR", "0.450 (CountTRuCoLa)", icews14),
    "uci": Benchmark("AUC, Precision", "", uci),
    "copenhagen": Benchmark("AUC of calls, texts", "", copenhagen),
    "directed": Benchmark("AUC, Precision", "", directed_layers),
}


def measured(name: str, data: Path) -> list[str]:
    benchmark, start = BENCHMARKS[name], time.monotonic()
    figures = ", ".join(f"{figure:.4f}" for figure in benchmark.run(data))
    return [name, benchmark.measure, figures, benchmark.published,
            f"{time.monotonic() - start:.0f}"]


def main() -> None:
    parser = data_parser(__doc__)
    parser.add_argument("--only", nargs="+", choices=BENCHMARKS, default=list(BENCHMARKS),
                        metavar="NAME", help="run only some of: " + ", ".join(BENCHMARKS))
    options = parser.parse_args()
    print_table("Benchmarks", ["benchmark", "measure", "learned", "best published", "seconds"],
                [measured(name, options.data) for name in options.only])


if __name__ == "__main__":
    main()
