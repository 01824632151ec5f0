"""Turns the files in a benchmark's `source` folder into those that records.py reads."""
from __future__ import annotations

import csv
import gzip
import io
import random
import tarfile
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Callable

from binary_formats import Pair, dgl_graphs, matlab_pairs, npz_rows, pickled_rows, unpickled

Rows = Iterable[Sequence[object]]


def read(file: Path, separator: str | None = None) -> list[list[str]]:
    return [line.split(separator) for line in file.read_text(encoding="utf-8").splitlines()]


def save(file: Path, contents: bytes) -> None:
    """An interrupted run must not leave half a file under the real name."""
    file.parent.mkdir(parents=True, exist_ok=True)
    draft = file.with_name(file.name + ".part")
    draft.write_bytes(contents)
    draft.replace(file)


def write(file: Path, rows: Rows, header: str = "") -> None:
    """The file's name sets the separator and the compression."""
    separator = {".txt": " ", ".tsv": "\t", ".csv": ","}[file.suffixes[0]]
    text = io.StringIO()
    if header:
        print(header, file=text)
    csv.writer(text, delimiter=separator, lineterminator="\n").writerows(rows)
    contents = text.getvalue().encode()
    save(file, gzip.compress(contents, 6, mtime=0) if file.suffix == ".gz" else contents)


def labelled(links: Rows, non_links: Rows) -> Rows:
    return [(*link, 1) for link in links] + [(*pair, 0) for pair in non_links]


def undirected(pairs: Iterable[Pair]) -> list[Pair]:
    return sorted({(min(u, v), max(u, v)) for u, v in pairs if u != v})


def cold_splits(name: str) -> dict[str, set[int]]:
    """The nodes that each of our own splits hides."""
    rows = read(Path(__file__).with_name("cold_nodes.txt"))
    return {split: set(map(int, nodes)) for benchmark, split, *nodes in rows if benchmark == name}


def drawn_non_links(links: list[Pair], cold: set[int], count: int, seed: int) -> list[Pair]:
    """Distinct pairs of a cold node and any other."""
    # Only random() is promised to give the same numbers in every version of Python.
    draw = random.Random(seed).random
    ends, nodes = sorted(cold), sorted({node for link in links for node in link})
    taken = set(links)
    pairs: list[Pair] = []
    while len(pairs) < count:
        u, v = sorted((ends[int(draw() * len(ends))], nodes[int(draw() * len(nodes))]))
        if u != v and (u, v) not in taken:
            taken.add((u, v))
            pairs.append((u, v))
    return pairs


def layered(file: Path) -> Rows:
    return [(layer, *pair) for layer, graph in enumerate(dgl_graphs(file), 1) for pair in graph]


def mllink(source: Path, folder: Path) -> None:
    for file in source.glob("*/g_train_pos_*.bin"):
        fold = file.stem.rpartition("_")[2]
        split = folder / file.parent.name / f"fold{fold}"
        write(split / "train.tsv", layered(file))
        write(split / "test.tsv", labelled(layered(file.with_name(f"g_test_pos_{fold}.bin")),
                                           layered(file.with_name(f"g_test_neg_{fold}.bin"))))


def knowledge_graph(source: Path, folder: Path) -> None:
    with tarfile.open(source / "facts.tar.gz") as archive:
        for name in ("train.txt", "valid.txt", "test.txt"):
            member = archive.extractfile(name)
            if member is None:
                raise OSError(f"{name} is not a file in the archive")
            save(folder / name, member.read())


def grail(source: Path, folder: Path) -> None:
    """Nothing is chosen on the new graph, so its validation facts are test facts too."""
    for graph in source.iterdir():
        facts = read(graph / "valid.txt") + read(graph / "test.txt")
        write(folder / graph.name / "test.txt", facts)


def seal(source: Path, folder: Path) -> None:
    for file in source.glob("*.mat"):
        name, _, number = file.stem.split("_")
        split, pairs = folder / name / f"split{number}", matlab_pairs(file)
        write(split / "train.tsv", pairs["train_pos"])
        write(split / "test.tsv", labelled(pairs["test_pos"], pairs["test_neg"]))


def gowalla(source: Path, folder: Path) -> None:
    """The matrix numbers the items after the users, and every user has a line of test items."""
    tests = read(source / "test.txt")
    users = len(tests)
    visits = npz_rows(source / "s_adj_mat.npz")[:users]
    write(folder / "train.csv.gz",
          ((user, node - users) for user, nodes in enumerate(visits) for node in nodes),
          "user,item")
    write(folder / "test.csv.gz",
          ((user, item) for user, *items in tests for item in items), "user,item")


def cora_words(source: Path) -> Rows:
    """Planetoid keeps its test papers apart, and in a shuffled order."""
    words = dict(enumerate(pickled_rows(source / "ind.cora.allx")))
    test_papers = [int(paper) for paper, in read(source / "ind.cora.test.index")]
    words.update(zip(test_papers, pickled_rows(source / "ind.cora.tx")))
    return [(paper, f"w{word}", 1) for paper in sorted(words) for word in words[paper]]


def cora(source: Path, folder: Path) -> None:
    write(folder / "words.csv.gz", cora_words(source), "node,feature,value")
    write(folder / "fixed/train.txt", read(source / "train_pos.txt"))
    for part in ("valid", "test"):
        write(folder / f"fixed/{part}.txt",
              labelled(read(source / f"{part}_pos.txt"), read(source / f"{part}_neg.txt")))
    graph = unpickled(source / "ind.cora.graph")
    links = undirected((u, v) for u in graph for v in graph[u])
    for seed, (split, cold) in enumerate(cold_splits("cora").items()):
        hidden = [link for link in links if cold.intersection(link)]
        write(folder / split / "cold_nodes.txt", ([node] for node in sorted(cold)))
        write(folder / split / "train.txt", filter(cold.isdisjoint, links))
        write(folder / split / "test.txt",
              labelled(hidden, drawn_non_links(links, cold, len(hidden), seed)))


def lazega(source: Path, folder: Path) -> None:
    write(folder / "attributes.csv", read(source / "nodes.txt")[1:],
          "node,status,gender,office,seniority,age,practice,lawschool")
    ties = read(source / "multiplex.edges")
    links = sorted((name, *link) for number, name in read(source / "layers.txt")[1:]
                   for link in undirected((int(u), int(v)) for layer, u, v, _ in ties
                                          if layer == number))
    for split, cold in cold_splits("lazega").items():
        write(folder / split / "cold_nodes.txt", ([node] for node in sorted(cold)))
        write(folder / split / "train.txt", filter(cold.isdisjoint, links))
        write(folder / split / "test.txt", filter(cold.intersection, links))


def icews14(source: Path, folder: Path) -> None:
    facts = [fact for part in ("train", "valid", "test") for fact in read(source / f"{part}.txt")]
    write(folder / "links.csv.gz", ((u, v, layer, day) for u, layer, v, day in facts),
          "source,target,layer,time")
    for table, names in (("nodes", "entity2id.txt"), ("layers", "relation2id.txt")):
        write(folder / f"{table}.csv.gz",
              ((number, name) for name, number in read(source / names, "\t")), "id,name")


def uci(source: Path, folder: Path) -> None:
    messages = read(source / "ml_uci.csv", ",")[1:]
    write(folder / "links.csv.gz", ((u, v, "message", time) for _, u, v, time, *_ in messages),
          "source,target,layer,time")


CONVERTERS: dict[str, Callable[[Path, Path], None]] = {
    "mllink": mllink, "umls": knowledge_graph, "wn18rr": knowledge_graph, "seal": seal,
    "gowalla": gowalla, "cora": cora, "lazega": lazega, "icews14": icews14, "uci": uci,
    "fb15k237": knowledge_graph, "grail": grail,
}
