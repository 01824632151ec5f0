"""Generated networks that are large enough for each part of `learned`, and the models for them.

Usage: stored_models.py PROGRAM FORMAT NAME...   (stores a release's models, with their scores)
"""
import csv
import io
import random
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

STORE = Path(__file__).resolve().with_name("models")


def drawer(seed):
    """Of a generator's methods, only random() gives the same numbers in every Python."""
    uniform = random.Random(seed).random
    return lambda count: int(uniform() * count)


def near(draw, node, nodes, group):
    return node // group * group + draw(group) if draw(5) else draw(nodes)


def table(header, rows):
    return header + "\n" + "".join(",".join(map(str, row)) + "\n" for row in rows)


def baskets():
    draw = drawer(1)
    return {"links.csv": table("user,item,layer", (
        (f"u{user}", f"i{near(draw, 2 * user, 2400, 40)}", layer)
        for user in range(1200) for layer in ("buys", "views") for _ in range(7)))}


def groups(nodes=2200, layers=("calls", "texts"), links=3):
    draw = drawer(2)
    return {"links.csv": table("source,target,layer", (
        (f"n{node}", f"n{near(draw, node, nodes, 20)}", layer)
        for node in range(nodes) for layer in layers for _ in range(links)))}


def texts():
    """The last ten nodes have no links."""
    draw = drawer(3)

    def word(node):
        number = near(draw, node % 300, 300, 20)
        return "".join("bdfgklmprs"[int(digit)] + "a" for digit in f"{number:03}")

    return groups(300, ("calls",)) | {"nodes.csv": table("node,about,floor", (
        (f"n{node}", " ".join(word(node) for _ in range(8)), f"f{node % 300 // 100}")
        for node in range(310)))}


def events(each_day=50):
    draw = drawer(4)
    return {"links.csv": table("source,target,layer,time", (
        (f"n{node}", f"n{near(draw, node, 100, 10)}", f"l{draw(20)}", day)
        for day in range(100) for node in (draw(100) for _ in range(each_day))))}


@dataclass
class Case:
    make_files: object
    reading: str
    fitting: str
    # Patterns that a model must hold to be worth storing.
    parts: tuple
    newcomer: str = ""

    def write_files(self, folder):
        for name, text in self.make_files().items():
            (folder / name).write_text(text)
        return ["links.csv", *self.reading.split()]


CASES = {
    "peers": Case(baskets, "", "--target buys", ('"peer"', '"in_lists"|"ramp"')),
    "second-sum": Case(groups, "", "--target calls", ('"in_lists"|"ramp"',)),
    "words": Case(texts, "--attributes nodes.csv", "--target calls",
                  ('"word"', '"topic"', '"lookalike"', '"column"', '"newcomers?"'), "n305"),
    "many-layers": Case(events, "--directed", "--target l3 --recurring --every 5",
                        ('"serves_all_layers": true',)),
    "small-forecast": Case(lambda: events(15), "--directed", "--target l3 --recurring --every 5",
                           ('"serves_all_layers": true', '"rules"')),
    "small-layers": Case(lambda: groups(80, [f"l{i}" for i in range(8)], 1), "--directed",
                         "--target l0", ('"trait"', '"role"', '"rules"')),
    "many-arms": Case(lambda: groups(60, [f"l{i}" for i in range(40)], 1), "--directed",
                      "--target l0", ('"similar/both"',)),
}


def store(program, model, case, folder):
    def run(command, *words):
        output = subprocess.check_output([program, command, *network, "-q", *words], cwd=folder)
        return list(csv.DictReader(io.StringIO(output.decode())))

    network = case.write_files(folder)
    run("fit", "--method", "learned", *case.fitting.split(), "-o", model)
    listing = ("predict", "--model", model, "--format", "csv")
    best = run(*listing, "--top", "6")
    # Some pairs are the best of all, some the best of their node, and some hopeless.
    lists = run(*listing, "--per-node", "30")
    some = lists[::len(lists) // 7][:7]
    own = run(*listing, "--nodes", case.newcomer, "--top", "3") if case.newcomer else []
    pairs = [(row["source"], row["target"]) for row in best + own + some]
    pairs += [(row["source"], other["target"]) for row, other in zip(some, some[1:] + best)]
    (folder / "pairs.csv").write_text(table("source,target", pairs[:20]))
    names = ("source", "target", "score", "probability")
    model.with_suffix(".csv").write_text(table(",".join(names), (
        map(row.get, names)
        for row in run("score", "--model", model, "--pairs", "pairs.csv", "--format", "csv"))))


if __name__ == "__main__":
    for own_name in sys.argv[3:]:
        with tempfile.TemporaryDirectory() as scratch:
            store(Path(sys.argv[1]).resolve(),
                  STORE / f"format-{sys.argv[2]}-learned-{own_name}.json", CASES[own_name],
                  Path(scratch))
