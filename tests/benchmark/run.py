#!/usr/bin/env python3
"""Times linkplex and its peers on the same inputs, checks that they agree, and prints ratios."""
import argparse
import csv
import io
import math
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import peers

# Nodes, links, layers and the degree of one added hub.
GENERATED = {"1.2M": (100_000, 1_200_000, 3, 0), "2.4M": (200_000, 2_400_000, 3, 0),
             "12M": (1_000_000, 12_000_000, 3, 0), "100M": (8_000_000, 100_000_000, 3, 0),
             "hub": (200_000, 2_400_000, 3, 100_000), "400 layers": (200_000, 2_400_000, 400, 0)}
# Ten links for each node, most of them inside groups of 50.
LADDER = {f"{links:,}": (links // 10, links, 3, 0, 50)
          for links in (30_000, 150_000, 500_000, 1_500_000, 5_000_000)}
GENERATED |= LADDER
EVERYDAY = {"predict": ("predict",), "learned": ("predict", "--method", "learned"),
            "evaluate": ("evaluate",), "report": ("report",)}
PUBLIC = {"Copenhagen": "paper/cns/edges.txt",
          "C. elegans": "paper/ceg/celegans_genetic_multiplex.edges",
          "airlines": "paper/eua/EUAirTransportation_multiplex.edges",
          "Twitter": "gatne/twitter/train.txt"}
BEST = ("predict", "--target", "1", "--eta", "uniform", "--top", "1000")


def require_agreement(ours, theirs, peer):
    """The peer's links are all that score at least our last one, so ties may make them more."""
    last = min(ours.values())
    wrong = [p for p in ours if not math.isclose(ours[p], theirs.get(p, 0), rel_tol=1e-9)]
    missed = [p for p in theirs if p not in ours and theirs[p] > last * (1 + 1e-9)]
    if wrong or missed:
        sys.exit(f"{peer} disagrees with linkplex")


class Benchmark:
    def __init__(self, build, data, scratch, other):
        self.build, self.data, self.scratch, self.other = build, data, scratch, other

    def input(self, name):
        """Each file gets a folder of its own, so that no side file renames its nodes."""
        path = self.scratch / name / "links.txt"
        if not path.exists():
            path.parent.mkdir(parents=True, exist_ok=True)
            if name in PUBLIC:
                shutil.copy(self.data / PUBLIC[name], path)
            else:
                with open(path, "wb") as file:
                    subprocess.run([self.build / "make_network", *map(str, GENERATED[name])],
                                   stdout=file, check=True)
        return path

    def measure(self, name, *steps):
        output = subprocess.check_output([self.build / "measure", self.input(name), *steps],
                                         text=True)
        lines = {line.split()[0]: list(map(float, line.split()[1:]))
                 for line in output.splitlines()}
        return {key: values[0] if len(values) == 1 else values for key, values in lines.items()}

    def command(self, name, arguments, program=None):
        output = ("-o", os.devnull) if arguments[0] == "report" else ("--format", "csv")
        return [program or self.build / "linkplex", arguments[0], self.input(name), *arguments[1:],
                "--input-format", "comunelab", *output, "--quiet"]

    def process(self, name, arguments, runs=5, program=None):
        """The least seconds of a whole process, its peak bytes, its busy cores, and its rows."""
        results = []
        command = ["/usr/bin/time", "-f", "%M %U %S", *self.command(name, arguments, program)]
        while len(results) < runs and sum(result[0] for result in results) < 5:
            start = time.perf_counter()
            run = subprocess.run(command, capture_output=True, text=True, check=True)
            seconds = time.perf_counter() - start
            kilobytes, user, system = map(float, run.stderr.split())
            results.append((seconds, 1024 * kilobytes, (user + system) / seconds))
        return (*min(results), list(csv.DictReader(io.StringIO(run.stdout))))

    def best_links(self, name, arguments=BEST):
        seconds, _, _, rows = self.process(name, arguments)
        return seconds, {(int(r["source"]), int(r["target"])): float(r["score"]) for r in rows}

    def products(self):
        print("input | GraphBLAS s | SciPy s | best 1,000 s | ratio | full pass s | ratio "
              "| process s | ratio to SciPy | SciPy from the file s | ratio")
        for name in (*PUBLIC, "2.4M", "12M"):
            whole, links = self.best_links(name)
            ours = self.measure(name, "best", "pass")
            start = time.perf_counter()
            product = peers.Product(peers.read_layers(self.input(name)))
            preparing = time.perf_counter() - start
            times = []
            for multiply in (product.by_graphblas, product.by_scipy):
                seconds, theirs = product.at_best(multiply, min(links.values()) * (1 - 1e-9))
                require_agreement(links, theirs, multiply.__name__)
                times.append(seconds)
            print(name, *(f"{x:.3g}" for x in (
                *times, ours["best"], min(times) / ours["best"], ours["pass"],
                min(times) / ours["pass"], whole, times[1] / whole, preparing + times[1],
                (preparing + times[1]) / whole)), sep=" | ", flush=True)

    def stages(self, name="2.4M"):
        ours = self.measure(name, "parse", "read", "best")
        start = time.perf_counter()
        self.input(name).read_bytes()
        stages = {"the bytes alone": time.perf_counter() - start, "parsing": ours["parse"],
                  "indexing": ours["read"] - ours["parse"], "best 1,000": ours["best"],
                  "process": self.best_links(name)[0]}
        print(name, *(f"{stage} {seconds:.3g} s" for stage, seconds in stages.items()), sep=" | ")

    def single_layer(self):
        for name in ("C. elegans", "Twitter"):
            ours = self.measure(name, "igraph", "best_in_one_layer")
            seconds = ours["best_in_one_layer"]
            print(f"{name}, first layer: ours {seconds:.3g} s, "
                  f"igraph {ours['igraph'] / seconds:.3g}x")
            if name == "C. elegans":
                links = self.best_links(name, (*BEST, "--layers", "1"))[1]
                peer, theirs = peers.adamic_adar_by_networkx(
                    peers.read_layers(self.input(name))[0], min(links.values()) * (1 - 1e-9))
                require_agreement(links, theirs, "networkx")
                print(f"{name}, first layer: networkx {peer / seconds:.3g}x")

    def networkit(self):
        for name in ("C. elegans", "500,000"):
            links = self.best_links(name, (*BEST, "--layers", "1"))[1]
            seconds = self.measure(name, "best_in_one_layer")["best_in_one_layer"]
            peer, theirs = peers.adamic_adar_by_networkit(
                peers.read_layers(self.input(name))[0], min(links.values()) * (1 - 1e-9))
            require_agreement(links, theirs, "NetworKit")
            print(f"{name}, first layer: ours {seconds:.3g} s, NetworKit {peer / seconds:.3g}x",
                  flush=True)

    def ladder(self):
        print("links", *EVERYDAY, sep=" | ")
        times = []
        for name in LADDER:
            times.append([self.process(name, (*arguments, "--target", "1"), 3)[0]
                          for arguments in EVERYDAY.values()])
            print(name, *(f"{seconds:.2f}" for seconds in times[-1]), sep=" | ", flush=True)
        cliffs = [(name, command) for i, name in enumerate(LADDER)
                  for j, command in enumerate(EVERYDAY)
                  if any(times[i][j] > 1.2 * larger[j] + 0.3 for larger in times[i + 1:])]
        print("clearly slower than on a larger network:", cliffs or "none")

    def other_build(self):
        print("input | command | other s | ours s | ratio | other MB | our MB")
        cases = [(name, command) for command in ("learned", "report") for name in [*LADDER][:-1]]
        for name, command in (*cases, ("airlines", "report")):
            arguments = (*EVERYDAY[command], *(("--target", "1") if name in GENERATED else ()))
            other, ours = (self.process(name, arguments, 3, program)
                           for program in (self.other, None))
            print(f"{name} | {command} | {other[0]:.2f} | {ours[0]:.2f} | "
                  f"{other[0] / ours[0]:.1f} | {other[1] / 1e6:.0f} | {ours[1] / 1e6:.0f}",
                  flush=True)

    def scan(self):
        tune = ("tune", "--target", "2", "--protocol", "paper", "--step", "0.01")
        seconds = self.process("Copenhagen", tune)[0]
        surface = self.process("Copenhagen", (*tune, "--surface", "-", "-o", os.devnull), 1)[3]
        grid = [[float(row[f"eta_{layer}"]) for layer in "123"] for row in surface]
        ends = list(map(int, self.measure("Copenhagen", "hidden")["hidden"]))
        for merge_zeros in (False, True):
            peer, aucs = peers.weight_scan(peers.read_layers(self.input("Copenhagen")), 1,
                                           list(zip(ends[::2], ends[1::2])), grid, merge_zeros)
            if max(abs(auc - float(row["auc"])) for auc, row in zip(aucs, surface)) > 1e-6:
                sys.exit("scikit-learn disagrees with linkplex")
            print(f"{len(grid)} weights: ours {seconds:.3g} s; scikit-learn, zeros "
                  f"{'merged' if merge_zeros else 'listed'}, {peer:.3g} s, {peer / seconds:.0f}x",
                  flush=True)

    def scaling(self, names=("1.2M", "2.4M", "12M")):
        print("input | paths | pass s | ns/path | evaluate/pass | tune/pass | M rows/s parsed "
              "| with indexing")
        for name in names:
            ours = self.measure(name, "parse", "read", "pass", "evaluate", "tune")
            rows = GENERATED[name][1] / 1e6
            print(name, *(f"{x:.3g}" for x in (
                ours["paths"], ours["pass"], 1e9 * ours["pass"] / ours["paths"],
                ours["evaluate"] / ours["pass"], ours["tune"] / ours["pass"],
                rows / ours["parse"], rows / ours["read"])), sep=" | ", flush=True)

    def memory(self, names=("12M", "hub", "400 layers"), methods=("maa",)):
        print("input | command | seconds | peak MB | bytes/link | busy cores")
        for name in names:
            for command in ("predict", "evaluate"):
                for method in methods:
                    seconds, peak, cores, _ = self.process(
                        name, (command, "--target", "1", "--method", method), 1)
                    print(f"{name} | {command} {method} | {seconds:.3g} | {peak / 1e6:.0f} | "
                          f"{peak / GENERATED[name][1]:.0f} | {cores:.1f}", flush=True)

    def directed(self):
        ours = self.measure("12M", "best", "directed")
        plain, arrows = (self.process("12M", (*BEST, *flags)) for flags in ((), ("--directed",)))
        print(f"12M, directed to undirected: best 1,000 {ours['directed'] / ours['best']:.2f}, "
              f"process {arrows[0] / plain[0]:.2f}, peak memory {arrows[1] / plain[1]:.2f}")

    def learned(self):
        self.memory(["12M"], ["learned"])

    def huge(self):
        self.memory(["100M"])

    def interruption(self):
        waits = []
        for delay in (0.2, 0.5, 0.9, 1.2, 1.5, 2, 3, 5):
            with subprocess.Popen(self.command("12M", ("evaluate",)),
                                  stdout=subprocess.DEVNULL) as run:
                time.sleep(delay)
                run.send_signal(signal.SIGINT)
                start = time.perf_counter()
                run.wait()
                waits.append(time.perf_counter() - start)
        print(f"longest wait after Ctrl-C at {len(waits)} moments, 12M links: {max(waits):.2f} s")


def main():
    usual = ["products", "stages", "single_layer", "networkit", "scan", "ladder", "scaling",
             "memory", "directed", "learned", "interruption"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="built with -DLINKPLEX_BUILD_BENCHMARKS=ON")
    parser.add_argument("data", type=Path, help="the folder that fetch_data.py fills")
    parser.add_argument("--parts", nargs="*", choices=[*usual, "huge"], default=usual)
    parser.add_argument("--against", type=Path, help="another linkplex command to compare with")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        benchmark = Benchmark(options.build.resolve(), options.data, Path(scratch), options.against)
        for part in options.parts + (["other_build"] if options.against else []):
            print(f"\n{part} ({peers.CORES} cores)")
            getattr(benchmark, part)()


if __name__ == "__main__":
    main()
