"""The published figures that take minutes to repeat."""
import csv
import gzip
import re
from statistics import mean
from xml.etree import ElementTree

from harness import DATA, SCRIPTS, CommandTest, needs_data, numbers

# The figures of docs/accuracy.md, each less its noise.
FLOORS = {"aarhus": [0.935], "lazega": [0.908], "dkpol": [0.953], "twitter": [0.981],
          "amazon": [0.995], "taobao": [0.398], "gowalla": [0.189, 0.152], "umls": [0.975],
          "wn18rr": [0.55], "codex-s": [0.47], "fb15k237": [0.365], "fb15k237-unlinked": [0.408],
          "grail": [0.645], "power": [0.942], "cora": [0.972], "cora-new": [0.924],
          "lazega-new": [0.82], "icews14": [0.455], "uci": [0.918, 0.064],
          "copenhagen": [0.962, 0.955], "directed": [0.944, 0.438]}
# Under uniform and exclusive: the AUC of the baseline, maa, mkatz and learned; then Precision.
MEAN_FLOORS = [(0.906, 0.864, 0.919, 0.949, 0.184, 0.238, 0.268, 0.381),
               (0.812, 0.801, 0.806, 0.869, 0.085, 0.155, 0.053, 0.193)]
KINDS = {"undirected": ("--one-mode",), "directed": ("--directed", "--one-mode"),
         "two-mode": ("--two-mode",)}
# MAA's AUC, and then its Precision, with weights from the test links, from validation, and equal.
TUNING_FLOORS = [(0.802, 0.795, 0.774), (0.186, 0.154, 0.076)]


@needs_data
class Figures(CommandTest):
    def test_each_public_benchmark_holds_its_floor(self):
        self.assertEqual(set(FLOORS), set(re.findall(
            r'(?m)^    "([\w-]+)": Benchmark', (SCRIPTS / "records.py").read_text())))
        self.assert_records_above(FLOORS)

    def test_hetionets_treatments_hold_their_floor(self):
        [row] = self.rows("evaluate", DATA / "hetionet/train.csv.gz", "--target", "CtD", "--test",
                          DATA / "hetionet/test.csv.gz", "--methods", "learned")
        print("hetionet", row["auc"], row["average_precision"])
        self.assertGreater(float(row["average_precision"]), 0.24)

    def test_various_networks_hold_their_floors_and_their_best_hundred(self):
        figures = []
        with open(DATA / "various/networks.tsv", encoding="utf-8") as file:
            networks = list(csv.DictReader(file, delimiter="\t"))
        for network in networks:
            folder = DATA / "various" / network["name"]
            case = (folder / "train.csv.gz", *KINDS[network["kind"]], "--target", network["target"])
            figures += self.rows("evaluate", *case, "--test", folder / "test.csv.gz", "--methods",
                                 "learned")
            links = {(row["source"], row["target"])
                     for row in csv.DictReader(gzip.open(folder / "test.csv.gz", "rt"))}
            links |= set() if network["kind"] == "directed" else {(v, u) for u, v in links}
            hits = [sum((row["source"], row["target"]) in links
                        for row in self.rows("predict", *case, "--method", method, "--top", 100))
                    for method in ("learned", "cn", "ra", "pa", "maa")
                    if method in ("learned", "pa") or network["kind"] != "two-mode"]
            self.assertGreaterEqual(hits[0], max(hits) - 5, network["name"])
        for name, floor in (("auc", 0.952), ("precision", 0.41), ("average_precision", 0.38)):
            print(name, mean(numbers(figures, name)))
            self.assertGreater(mean(numbers(figures, name)), floor)

    def test_the_best_citizenships_are_mostly_facts(self):
        folder = DATA / "codex-s"
        facts = {tuple(line.split()) for part in ("valid", "test")
                 for line in gzip.open(folder / f"{part}.txt.gz", "rt")}
        best = self.rows("predict", folder / "train.txt.gz", "--columns", "source,layer,target",
                         "--directed", "--target", "P27", "--method", "learned", "--top", 100)
        hits = sum((row["source"], "P27", row["target"]) in facts for row in best)
        print("P27", hits)
        self.assertGreaterEqual(hits, 60)

    def test_each_mean_over_the_papers_layers_holds_its_floor(self):
        means = [line.split("|")[2:-1] for line in self.run_script("accuracy.py", DATA).splitlines()
                 if line.startswith("| mean")]
        print(means)
        self.assertEqual([len(row) for row in means], [len(row) for row in MEAN_FLOORS])
        for figure, floor in zip(sum(means, []), sum(MEAN_FLOORS, ())):
            self.assertGreater(float(figure), floor)

    def test_tables_stand_beside_the_printed_values(self):
        output = self.run_script("tables.py", DATA)
        for words in ("6429 (6429)", "0.7963 (0.80)", "0.814 ±0.000 (0.81)",
                      "Of the 216 figures of the 18 random cases, 0 lie beyond",
                      "0.69 0 0.31 (0.69 0 0.31)", "not testable", "| auc       | 0.797"):
            self.assertIn(words, output)
        for line, floors in zip(output.strip().splitlines()[-2:], TUNING_FLOORS):
            for figure, floor in zip(line.split("|")[3:6], floors):
                self.assertGreater(float(figure), floor, line)

    def test_figures_have_two_crossed_triangles_for_each_case(self):
        self.run_script("figures.py", DATA, "figures")
        pictures = [ElementTree.parse(path) for path in self.folder.glob("figures/*.svg")]
        self.assertEqual(sum(len(p.findall(".//*[@class='optimum']")) for p in pictures), 2 * 23)
