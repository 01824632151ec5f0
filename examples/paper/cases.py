"""The 24 layers of Aleta et al. (2020), and what the scripts in this folder share."""
from __future__ import annotations

import argparse
import csv
import io
import os
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Iterable, Sequence

Row = dict[str, str]

DATASETS = ("cns", "ceg", "cen", "csa", "ckm", "eua", "vic", "laz")
PAPER_METHODS = ("aa", "cn", "jc", "katz", "pa", "maa")


@dataclass(frozen=True)
class Case:
    """A target layer, numbered from 1 to 3 as in the paper's tables."""

    dataset: str
    layer: int

    def __str__(self) -> str:
        return f"{self.dataset} {self.layer}"

    def arguments(self, data: Path) -> list[str]:
        ids = layer_ids(self.dataset)
        return [*network_arguments(data, self.dataset), "--target", ids[self.layer - 1]]

    def printed(self, table: str) -> list[Row]:
        return [row for row in printed(table)
                if (row["dataset"], int(row["layer"])) == (self.dataset, self.layer)]


CASES = [Case(dataset, layer) for dataset in DATASETS for layer in (1, 2, 3)]
# Each link of Vickers' second layer is also in another, so there is none to hide.
EXCLUSIVE_CASES = [case for case in CASES if case != Case("vic", 2)]


def layer_ids(dataset: str) -> list[str]:
    return ["1", "2", "5" if dataset == "csa" else "3"]


def network_arguments(data: Path, dataset: str) -> list[str]:
    return [str(data / "paper" / dataset), "--layers", ",".join(layer_ids(dataset))]


def printed(table: str) -> list[Row]:
    with open(Path(__file__).with_name(f"printed_{table}.csv"), encoding="utf-8") as file:
        return list(csv.DictReader(file))


def run_linkplex(*arguments: str) -> str:
    """Runs the command that LINKPLEX names, or the one in this checkout, or the one on the path."""
    built = Path(__file__).resolve().parents[2] / "build/release/linkplex"
    program = os.environ.get("LINKPLEX") or (str(built) if built.exists() else "linkplex")
    try:
        run = subprocess.run([program, *arguments, "--quiet"],
                             stdout=subprocess.PIPE, encoding="utf-8", check=False)
    except OSError as error:
        sys.exit(f"cannot run {program}: {error.strerror}; build linkplex, or name it in LINKPLEX")
    if run.returncode != 0:
        sys.exit(1)
    return run.stdout


def linkplex(*arguments: str) -> list[Row]:
    return list(csv.DictReader(io.StringIO(run_linkplex(*arguments, "--format", "csv"))))


def data_parser(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("data", type=Path, help="the folder that fetch_data.py fills")
    return parser


def print_table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """As aligned Markdown."""
    cells = [list(header), *([str(cell) for cell in row] for row in rows)]
    widths = [max(len(row[i]) for row in cells) for i in range(len(header))]
    cells.insert(1, ["-" * width for width in widths])
    print(f"\n## {title}\n")
    for row in cells:
        print("| " + " | ".join(cell.ljust(width) for cell, width in zip(row, widths)) + " |")
    sys.stdout.flush()
