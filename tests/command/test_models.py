"""Saved models, the choice of a method, and what learned says of itself."""
import json
import runpy
from pathlib import Path

from harness import ROOT, VILLAGE, CommandTest, column, numbers, read_rows

CALLS = (VILLAGE, "--target", "calls")
STORED = Path(__file__).resolve().parents[1] / "release/models"


class Models(CommandTest):
    def test_a_saved_model_predicts_as_a_fresh_one(self):
        for method in ("maa", "aa:texts", "mkatz", "learned"):
            self.run_linkplex("fit", *CALLS, "--method", method, "-o", "model.json")
            self.assertEqual(self.rows("predict", VILLAGE, "--model", "model.json", "--target",
                                       "calls"), self.rows("predict", *CALLS, "--method", method))
            self.assertNotIn("Rose", (self.folder / "model.json").read_text())

    def test_a_saved_model_keeps_its_candidates_and_its_fraction(self):
        self.write("net.csv", "source,target,layer\na,b,x\nb,c,x\nc,d,x\na,c,y\n")
        self.run_linkplex("fit", "net.csv", "--target", "x", "--method", "cn", "--candidates",
                          "unlinked", "-o", "model.json")
        for options, expected in (((), "ad bd"), (("--candidates", "all"), "ac ad bd")):
            rows = self.rows("predict", "net.csv", "--model", "model.json", *options)
            self.assertCountEqual([row["source"] + row["target"] for row in rows], expected.split())
        fitted = (*CALLS, "--method", "learned", "--fraction", 0.05)
        self.run_linkplex("fit", *fitted, "-o", "model.json")
        self.assertEqual(self.rows("predict", VILLAGE, "--model", "model.json"),
                         self.rows("predict", *fitted))

    def test_score_marks_the_pairs_that_are_linked_already(self):
        self.write("net.csv", "source,target,layer\na,b,x\nb,c,x\na,c,y\n")
        self.write("pairs.csv", "source,target\na,b\nb,a\na,c\n")
        for options, expected in (((), "yes yes no"), (("--directed",), "yes no no")):
            rows = self.rows("score", "net.csv", "--target", "x", "--pairs", "pairs.csv", *options)
            self.assertEqual(column(rows, "linked"), expected.split())

    def test_models_of_each_format_give_the_scores_that_they_gave(self):
        (self.folder / "staff.csv").symlink_to(ROOT / "examples/data/staff.csv")
        for name, network, *options in map(str.split, (
                "1-maa village --directed", "1-learned village", "1-mkatz village", "1-aa village",
                "1-learned-directed village --directed --weighted", "1-learned-exclusive village",
                "1-learned-two-mode shop", "2-learned-attributes office --attributes staff.csv",
                "2-learned-forecast messages --directed")):
            self.assert_stored_scores(STORED / f"format-{name}.json",
                                      ROOT / f"examples/data/{network}.csv", *options)

    def test_each_part_of_learned_gives_the_scores_that_it_gave(self):
        for name, case in runpy.run_path(STORED.with_name("stored_models.py"))["CASES"].items():
            models = list(STORED.glob(f"format-?-learned-{name}.json"))
            self.assertTrue(models, name)
            for model in models:
                with self.subTest(model.name):
                    for part in case.parts:
                        self.assertRegex(model.read_text(), part)
                    self.assert_stored_scores(model, *case.write_files(self.folder))

    def assert_stored_scores(self, model, *network):
        expected = read_rows(model.with_suffix(".csv"))
        rows = self.rows("score", *network, "--model", model, "--pairs", model.with_suffix(".csv"))
        self.assertEqual(len(rows), 20)
        for name in {"score", "probability"} & set(expected[0]):
            for ours, theirs in zip(numbers(rows, name), numbers(expected, name)):
                self.assertAlmostEqual(ours, theirs, delta=1e-5)

    def test_a_file_that_does_not_fit_is_refused(self):
        text = (STORED / "format-1-learned.json").read_text()
        model = json.loads(text)
        fewer = {**model["parameters"], "coefficients": model["parameters"]["coefficients"][1:]}
        for contents, options, words in (
                (text[:500], (), "damaged"), ("[]", (), "damaged"),
                (json.dumps({**model, "format": 99}), (), "upgrade"),
                (json.dumps({**model, "parameters": fewer}), (), "features"),
                (text, ("--directed",), "directed"),
                (text, ("--weighted",), "weighted"), (text, ("--target", "texts"), "predicts"),
                (text, ("--method", "aa"), "its own method")):
            self.write("model.json", contents)
            self.assert_refused(("predict", VILLAGE, "--model", "model.json", *options), words,
                                status=2 if "--method" in options else 1)

    def test_a_two_mode_model_needs_the_same_sides(self):
        rows = read_rows(ROOT / "examples/data/shop.csv")
        self.write("types.csv", "node,type\n" + "".join(sorted(
            {f"{row[end]},{kind}\n" for row in rows
             for end, kind in (("source", "customer"), ("target", "good"))})))
        for name, header in (("shop.csv", "source,target"), ("swapped.csv", "target,source")):
            self.write(name, f"{header},layer\n" + "".join(
                ",".join(row.values()) + "\n" for row in rows))
        typed = ("--node-types", "types.csv")
        self.run_linkplex("fit", "shop.csv", *typed, "--target", "buys", "-o", "model.json")
        self.assertTrue(self.rows("predict", "shop.csv", *typed, "--model", "model.json"))
        for network in (("swapped.csv", *typed), ("shop.csv", "--two-mode")):
            self.assert_refused(("predict", *network, "--model", "model.json"), "customer",
                                "--node-types")

    def test_auto_names_its_choice(self):
        run = self.run_linkplex("predict", *CALLS, "--method", "auto")
        chosen = [method for method in column(self.rows("evaluate", *CALLS, "--methods", "all"),
                                              "method") if f"chose {method}" in run.stderr]
        self.assertEqual(len(chosen), 1, run.stderr)
        self.assertEqual(run.stdout,
                         self.run_linkplex("predict", *CALLS, "--method", chosen[0]).stdout)

    def test_all_methods_are_in_the_help(self):
        methods = column(self.rows("evaluate", *CALLS, "--methods", "all"), "method")
        self.assertIn("ra", methods)
        self.assertRegex(self.run_linkplex("predict", "--help").stdout, ", .*".join(methods))

    def test_probabilities_fall_with_the_share_that_is_missing(self):
        few, many = (numbers(self.rows("predict", *CALLS, "--method", "learned", "--fraction",
                                       share), "probability") for share in (0.05, 0.2))
        self.assertTrue(all(0 < low < high < 1 for low, high in zip(few, many)))

    def test_learned_loses_most_without_the_layer_that_shows_the_links(self):
        self.write("net.csv", VILLAGE.read_text() + "".join(
            f"{row['source']},{row['target']},bills\n" for row in read_rows(VILLAGE)[:180]))
        rows = self.rows("tune", "net.csv", "--target", "calls", "--method", "learned", "--losses")
        self.assertEqual(max(rows, key=lambda row: float(row["auc_loss"] or 0))["layer"], "bills")

    def test_learned_names_the_shared_neighbours(self):
        best = self.rows("predict", *CALLS, "--method", "learned", "--explain")[0]
        links = [{row["source"], row["target"]} for row in read_rows(VILLAGE)]
        first = best["paths"].split()[0]
        self.assertIn({first, best["source"]}, links)
        self.assertIn({first, best["target"]}, links)
