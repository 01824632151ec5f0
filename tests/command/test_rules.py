"""Typed paths: rules, reasons that name them, and one model for many layers."""
import json
import random
from statistics import mean

from harness import ROOT, VILLAGE, CommandTest, column, numbers, read_rows

FACTS = ROOT / "examples/data/facts.csv"
GRAPH = (FACTS, "--directed", "--one-mode")
LEARNED = ("--method", "learned")
PLANTED = "binds > interacts > associates (in reverse)"


class Rules(CommandTest):
    def test_the_planted_path_is_the_first_rule_also_of_a_saved_model(self):
        rows = self.rows("rules", *GRAPH, "--target", "treats")
        self.assertEqual(list(rows[0]), ["target", "rule", "weight", "confidence", "support"])
        self.assertEqual(rows[0]["rule"], PLANTED)
        self.assertGreater(float(rows[0]["weight"]), 0.8)
        self.assertLess(sum(numbers(rows, "weight")), 1.001)
        self.run_linkplex("fit", *GRAPH, *LEARNED, "--target", "treats", "-o", "model.json")
        self.assertEqual(self.rows("rules", *GRAPH, "--model", "model.json", "--top", 2), rows[:2])

    def test_confidence_and_support_count_pairs(self):
        """Of 30 pairs that are joined, 20 are linked. A rule of two steps is doubted by 4 more."""
        self.write("net.csv", "source,target,layer\n" + "".join(
            f"a{i},b{i},x\nb{i},c{i},y\n" + (
                f"a{i},c{i},z\n" if i < 20 else f"a{i},d{i},z\ne{i},c{i},z\n") for i in range(30)))
        first = self.rows("rules", "net.csv", "--directed", "--one-mode", "--target", "z")[0]
        self.assertEqual((first["rule"], first["support"]), ("x > y", "20"))
        self.assertAlmostEqual(float(first["confidence"]), 20 / 34, places=5)

    def test_reasons_and_paths_name_links_that_exist(self):
        best = self.rows("predict", *GRAPH, "--target", "treats", *LEARNED, "--explain", "--paths",
                         "paths.csv")
        for row in best:
            self.assertRegex(row["reason"], rf"path {row['source']} -binds-> \w+ -interacts- \w+ "
                                            rf"<-associates- {row['target']}\.$")
        links = {tuple(row.values()) for row in read_rows(FACTS)}
        paths = read_rows(self.folder / "paths.csv")
        self.assertEqual(list(paths[0]), ["source", "target", "layer", "rule", "nodes", "share"])
        self.assertEqual(paths[0]["rule"], PLANTED)
        for path in paths:
            nodes = path["nodes"].split(" > ")
            self.assertEqual((nodes[0], nodes[-1]), (path["source"], path["target"]))
            for u, step, v in zip(nodes, path["rule"].split(" > "), nodes[1:]):
                layer, _, reverse = step.partition(" ")
                self.assertIn((v, layer, u) if reverse else (u, layer, v), links)

    def test_paths_need_an_explanation_by_learned(self):
        asked = ("predict", VILLAGE, "--paths", "paths.csv")
        self.assert_refused((*asked, *LEARNED), "--explain", status=2)
        self.assert_refused((*asked, "--explain"), "learned")

    def test_the_report_shows_rules_and_sets(self):
        self.run_linkplex("report", FACTS, "--directed", "--target", "treats", "--methods",
                          "learned", "--repeats", 1, "-o", "report.html")
        page = (self.folder / "report.html").read_text()
        self.assertIn(PLANTED.replace(">", "&#62;"), page)
        self.assertIn("The node sets that each layer joins", page)
        self.assertNotIn("Overlap:", page)

    def test_damaged_rules_are_refused(self):
        self.run_linkplex("fit", *GRAPH, *LEARNED, "--target", "treats", "-o", "model.json")
        text = (self.folder / "model.json").read_text()
        for change in ({"arms": []}, {"arms": [0] * 8}, {"arms": [99]}, {"target": 99},
                       {"confidence": 1}, {"rates": [-1, 0]}):
            model = json.loads(text)
            model["parameters"]["rules"][0].update(change)
            self.write("damaged.json", json.dumps(model))
            self.assert_refused(("predict", *GRAPH, "--model", "damaged.json"), "rules")


class ManyLayers(CommandTest):
    def random_layers(self, nodes, links, seed):
        draw = random.Random(seed).randrange
        return self.write("random.csv", "source,target,layer,time\n" + "".join(
            f"n{draw(nodes)},n{draw(nodes)},l{layer},{draw(100)}\n"
            for layer in range(12) for _ in range(links)))

    def test_random_layers_score_at_chance(self):
        for seed, (nodes, links) in enumerate(((900, 110), (40, 90))):
            for options in (("--directed",), (), ("--protocol", "everywhere"),
                            ("--protocol", "temporal", "--split-at", 80)):
                [row] = self.rows("evaluate", self.random_layers(nodes, links, seed), *options,
                                  "--methods", "learned", "--pooled")
                with self.subTest(nodes=nodes, options=options):
                    self.assertAlmostEqual(float(row["auc"]), 0.5,
                                           delta=3.5 * (12 * float(row["positives"])) ** -0.5)

    def test_one_model_serves_all_targets_as_a_fresh_fit_does(self):
        for method in ("learned", "maa"):
            self.run_linkplex("fit", *GRAPH, "--method", method, "-o", "model.json")
            fresh = self.rows("predict", *GRAPH, "--method", method, "--top", 3)
            saved = ("predict", *GRAPH, "--model", "model.json", "--top", 3)
            self.assertEqual(self.rows(*saved), fresh)
            self.assertEqual(column(self.rows(*saved, "--target", "treats"), "score"),
                             [row["score"] for row in fresh if row["layer"] == "treats"])

    def test_small_layers_share_their_slopes(self):
        self.run_linkplex("fit", self.random_layers(60, 50, 1), *LEARNED, "--target", "l1,l2,l3",
                          "-o", "model.json")
        model = json.loads((self.folder / "model.json").read_text())
        self.assertEqual((len(model["targets"]), len(model["parts"])), (3, 1))
        self.assert_refused(("predict", "random.csv", "--model", "model.json", "--target", "l4"),
                            "l1, l2, l3")

    def test_only_those_who_can_stand_at_an_end_are_listed(self):
        for row in self.rows("predict", *GRAPH, *LEARNED, "--target", "treats,causes", "--top", 30):
            self.assertRegex(row["source"], "^drug")
            self.assertRegex(row["target"], "^disease" if row["layer"] == "treats" else "^effect")

    def test_a_pooled_row_weighs_each_target_by_its_links(self):
        asked = ("evaluate", VILLAGE, "--methods", "cn,pa", "--repeats", 2)
        rows = self.rows(*asked)
        pooled = self.rows(*asked, "--pooled")
        self.assertEqual([(row["target"], row["method"]) for row in pooled],
                         [("all", "cn"), ("all", "pa")])
        links = numbers(rows[::2], "positives")
        self.assertEqual(float(pooled[0]["positives"]), sum(links))
        self.assertAlmostEqual(float(pooled[0]["mrr"]), mean(
            count * mrr for count, mrr in zip(links, numbers(rows[::2], "mrr"))) / mean(links))

    def test_methods_are_pooled_over_the_same_targets(self):
        rows = self.rows("evaluate", FACTS, "--directed", "--methods", "cn,pa", "--pooled")
        self.assertEqual(rows[0]["positives"], rows[1]["positives"])

    def test_a_saved_model_is_tested_on_its_own_candidates(self):
        case = (VILLAGE, "--target", "calls", "--method", "cn", "--candidates", "unlinked")
        test = ("--test", ROOT / "examples/data/later.csv")
        self.run_linkplex("fit", *case, "-o", "model.json")
        rows = self.rows("evaluate", VILLAGE, *test, "--model", "model.json")
        self.assertEqual(rows, self.rows("evaluate", *case, *test))
        self.assertNotEqual(rows, self.rows("evaluate", *case[:-2], *test))

    def test_other_sets_than_the_models_are_noted(self):
        self.run_linkplex("fit", *GRAPH[:2], *LEARNED, "--target", "treats", "-o", "m.json")
        self.assertIn("other node sets",
                      self.run_linkplex("predict", *GRAPH, "--model", "m.json").stderr)

    def test_notes_on_many_layers_become_one(self):
        notes = self.run_linkplex("evaluate", self.random_layers(60, 50, 1), "--methods", "cn")
        self.assertEqual(notes.stderr.count("too few to trust"), 1)
        self.assertIn("likewise for 11 more layers", notes.stderr)

    def test_a_saved_model_is_tested_only_on_given_links(self):
        self.run_linkplex("fit", VILLAGE, "--target", "calls", *LEARNED, "-o", "model.json")
        test = ("evaluate", VILLAGE, "--test", ROOT / "examples/data/later.csv")
        self.assertEqual(self.rows(*test, "--model", "model.json"),
                         self.rows(*test, "--target", "calls", *LEARNED))
        self.assert_refused(("evaluate", VILLAGE, "--model", "model.json"), "--test")

    def test_a_layer_that_is_mutual_in_one_network_only_is_taken_as_in_the_model(self):
        self.run_linkplex("fit", *GRAPH, *LEARNED, "--target", "treats", "-o", "model.json")
        self.write("other.csv", FACTS.read_text() + "gene1,interacts,gene999\n")
        asked = ("predict", "other.csv", *GRAPH[1:], "--model", "model.json", "--explain")
        self.assertIn("directions in interacts", self.run_linkplex(*asked).stderr)
        self.assertIn("-interacts- ", self.rows(*asked)[0]["reason"])


class Incoming(CommandTest):
    def test_each_node_gets_the_best_links_into_it(self):
        for method in ("pa", "learned"):
            asked = ("predict", VILLAGE, "--directed", "--target", "calls", "--method", method)
            everything = self.rows(*asked, "--top", 10_000)
            rows = self.rows(*asked, "--incoming", "--nodes", "Rose,Lark")
            self.assertEqual(column(rows, "target"), ["Rose"] * 10 + ["Lark"] * 10)
            into_rose = [row for row in everything if row["target"] == "Rose"]
            self.assertEqual(column(rows[:10], "source"), column(into_rose[:10], "source"))
            self.assertEqual(self.rows(*asked, "--incoming", "--nodes", "Rose", "--top", 3),
                             rows[:3])

    def test_between_two_modes_the_lists_are_those_of_the_goods(self):
        shop = ROOT / "examples/data/shop.csv"
        rows = self.rows("predict", shop, "--target", "buys", "--incoming", "--per-node", 1)
        self.assertCountEqual(column(rows, "target"), set(column(read_rows(shop), "target")))
        self.assertIn("no links into", self.run_linkplex(
            "predict", shop, "--target", "buys", "--incoming", "--nodes", "Lark").stderr)
        self.assert_refused(("predict", shop, "--incoming", "--top", 3), "--nodes", status=2)
