#!/usr/bin/env python3
"""Compares all methods on the paper's layers, with no tuning on test links."""
from __future__ import annotations

from pathlib import Path
from statistics import mean

from cases import CASES, DATASETS, EXCLUSIVE_CASES, Case, data_parser, linkplex, print_table

BASELINES = ("aa", "cn", "jc", "pa", "katz")
MULTIPLEX_METHODS = ("maa", "mkatz", "learned")


def print_protocol(data: Path, protocol: str, cases: list[Case], seeds: int) -> None:
    results = {case: {row["method"]: row for row in linkplex(
        "evaluate", *case.arguments(data), "--protocol", protocol, "--repeats", str(seeds),
        "--methods", ",".join(BASELINES + MULTIPLEX_METHODS))} for case in cases}

    def figures(case: Case, metric: str) -> list[float]:
        of = {method: float(row[metric]) for method, row in results[case].items()}
        return [max(of[method] for method in BASELINES), *(of[m] for m in MULTIPLEX_METHODS)]

    def row(label: object, chosen: list[Case]) -> list[object]:
        return [label, *(f"{mean(column):.3f}" for metric in ("auc", "precision")
                         for column in zip(*(figures(case, metric) for case in chosen)))]

    methods = ["baseline", *MULTIPLEX_METHODS]
    print_table(f"Protocol {protocol}",
                ["case", *(f"{metric} {method}" for metric in ("AUC", "P") for method in methods)],
                [*(row(case, [case]) for case in cases), row("mean", cases)])


def main() -> None:
    parser = data_parser(__doc__)
    parser.add_argument("--seeds", type=int, default=10, help="runs for each case (default: 10)")
    parser.add_argument("--only", nargs="+", choices=DATASETS, default=DATASETS, metavar="NAME",
                        help="run only some of: " + ", ".join(DATASETS))
    options = parser.parse_args()
    for protocol, cases in (("uniform", CASES), ("exclusive", EXCLUSIVE_CASES)):
        print_protocol(options.data, protocol,
                       [case for case in cases if case.dataset in options.only], options.seeds)


if __name__ == "__main__":
    main()
