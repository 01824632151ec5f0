#!/usr/bin/env python3
"""Prints every table of Aleta et al. (2020), with the printed values in parentheses."""
from __future__ import annotations

from pathlib import Path
from statistics import mean

from cases import (CASES, DATASETS, EXCLUSIVE_CASES, PAPER_METHODS, Case, Row, data_parser,
                   linkplex, network_arguments, print_table, printed)

METRICS = ("auc", "precision")
Results = dict[Case, dict[str, Row]]


def print_sizes(data: Path) -> None:
    rows = []
    for dataset in DATASETS:
        for layer, ours in enumerate(linkplex("info", *network_arguments(data, dataset)), 1):
            case = Case(dataset, layer)
            theirs = case.printed("layers")[0]
            nodes = int(ours["nodes"]) + int(ours["self_loop_only_nodes"])
            links = int(ours["links"]) + int(ours["self_loops"])
            rows.append([case, ours["layer"], f"{nodes} ({theirs['nodes']})",
                         f"{links} ({theirs['links']})"])
    print_table("Data sizes, self-loops included", ["case", "layer", "nodes", "links"], rows)


def print_bounds(data: Path) -> None:
    columns = ["precision", "auc", "auc_min", "auc_max"]
    rows = []
    for theirs in printed("bounds"):
        ours = linkplex("evaluate", *Case("cns", 1).arguments(data), "--protocol", "paper",
                        "--methods", theirs["method"])[0]
        rows.append([theirs["scored_on"],
                     *(f"{float(ours[column]):.4f} ({theirs[column]})" for column in columns)])
    print_table("Adamic-Adar for Copenhagen's calls", ["scored on", *columns], rows)


def evaluate_all(data: Path, cases: list[Case], seeds: int, *options: str) -> Results:
    return {case: {row["method"]: row for row in linkplex(
        "evaluate", *case.arguments(data), "--protocol", "paper", "--repeats", str(seeds),
        *options)} for case in cases}


def random_cases(results: Results) -> list[Case]:
    """Where all exclusive links are hidden, the seed changes nothing."""
    return [case for case in results if float(results[case]["aa"]["auc_sd"]) > 1e-9]


def printed_figure(case: Case, method: str, metric: str) -> float:
    return next(float(row[metric]) for row in case.printed("metrics") if row["method"] == method)


def figure(results: Results, case: Case, method: str, metric: str) -> str:
    ours = results[case][method]
    return (f"{float(ours[metric]):.3f} ±{float(ours[metric + '_sd']):.3f} "
            f"({printed_figure(case, method, metric):.2f})")


def print_comparisons(results: Results) -> None:
    for layer in (1, 2, 3):
        print_table(f"Layer {layer}: mean and standard deviation over the seeds",
                    ["data", "metric", *PAPER_METHODS],
                    [[case.dataset, metric,
                      *(figure(results, case, method, metric) for method in PAPER_METHODS)]
                     for metric in METRICS for case in results if case.layer == layer])


def print_agreement(results: Results) -> None:
    random = random_cases(results)
    figures = [(case, method, metric)
               for case in random for method in PAPER_METHODS for metric in METRICS]
    outside = [(case, method, metric) for case, method, metric in figures
               if abs(float(results[case][method][metric]) - printed_figure(case, method, metric))
               > 3 * float(results[case][method][metric + "_sd"]) + 0.01]
    print_table(f"Of the {len(figures)} figures of the {len(random)} random cases, "
                f"{len(outside)} lie beyond three standard deviations plus 0.01",
                ["case", "method", "metric", "figure"],
                [[*which, figure(results, *which)] for which in outside])


def print_weights(data: Path) -> None:
    def weights(case: Case, objective: str) -> str:
        ours = linkplex("tune", *case.arguments(data), "--protocol", "paper",
                        "--objective", objective)
        return (" ".join(f"{float(row['eta']):g}" for row in ours)
                + f" ({case.printed('layers')[0]['eta_for_' + objective]})")

    print_table("Optimal weights on the first seed's split", ["case", "for AUC", "for Precision"],
                [[case, *(weights(case, metric) if case in EXCLUSIVE_CASES else "not testable"
                          for metric in METRICS)] for case in CASES])


def print_optimism(data: Path, results: Results, seeds: int) -> None:
    def honest_mean(metric: str, *options: str) -> float:
        return mean(float(linkplex(
            "evaluate", *case.arguments(data), "--methods", "maa", "--protocol", "exclusive",
            "--degree-rule", "shift", "--cold", "keep", "--repeats", str(seeds),
            *options)[0][metric])
            for case in results)

    print_table(f"MAA by where its weights come from: mean of the {len(results)} cases",
                ["metric", "printed", "test links", "validation links", "equal weights"],
                [[metric, *(f"{value:.3f}" for value in (
                    mean(printed_figure(case, "maa", metric) for case in results),
                    mean(float(results[case]["maa"][metric]) for case in results),
                    honest_mean(metric, "--objective", metric),
                    honest_mean(metric, "--eta", "uniform")))] for metric in METRICS])


def main() -> None:
    parser = data_parser(__doc__)
    parser.add_argument("--seeds", type=int, default=20, help="splits for each case (default: 20)")
    parser.add_argument("--agreement", action="store_true",
                        help="only count the figures that disagree with the printed ones")
    options = parser.parse_args()
    if options.seeds < 2:
        parser.error("a spread needs at least 2 seeds")
    if options.agreement:
        quick = evaluate_all(options.data, EXCLUSIVE_CASES, options.seeds, "--methods", "aa")
        print_agreement(evaluate_all(options.data, random_cases(quick), options.seeds))
        return
    results = evaluate_all(options.data, EXCLUSIVE_CASES, options.seeds)
    print_sizes(options.data)
    print_bounds(options.data)
    print_comparisons(results)
    print_agreement(results)
    print_weights(options.data)
    print_optimism(options.data, results, options.seeds)


if __name__ == "__main__":
    main()
