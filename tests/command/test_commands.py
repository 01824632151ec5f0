"""What each subcommand gives."""
import json
import operator
import re
import statistics

from harness import LATER, VILLAGE, CommandTest, column, numbers, read_rows

EXAMPLE = ("layer,source,target\n1,1,3\n1,2,3\n1,3,4\n1,4,5\n2,1,4\n2,2,5\n2,3,5\n2,1,3\n"
           "3,2,4\n3,1,5\n3,5,6\n")
CALLS = (VILLAGE, "--target", "calls")
KINDS = ("both_in_target", "one_in_target", "one_other_layer", "two_other_layers")


def pairs(rows):
    return [frozenset((row["source"], row["target"])) for row in rows]


class Info(CommandTest):
    def test_counts_after_cleaning_and_notes_each_kind_once(self):
        self.write("net.csv", "layer,source,target,weight\nx,a,b,1\nx,b,a,1\nx,a,b,1\nx,c,c,1\n"
                              "x,a,d,0\ny,a,b,2\ny,b,e,3\n")
        run = self.run_linkplex("info", "net.csv")
        self.assertIn("5 nodes, 2 layers, 5 node-layer pairs", run.stdout)
        self.assertEqual(run.stderr.replace("linkplex: note: ", "").splitlines(), [
            "dropped 1 row of weight 0", "ignored the weight of 2 links; --weighted uses it",
            "dropped 1 self-loop", "dropped 1 repeated link",
            "merged 1 link given in both directions; --directed tells them apart"])
        rows = self.rows("info", "net.csv")
        self.assertEqual([(r["layer"], r["nodes"], r["links"]) for r in rows],
                         [("x", "2", "1"), ("y", "3", "2")])
        self.assertEqual(self.run_linkplex("info", "net.csv", "--quiet").stderr, "")


class PredictAndScore(CommandTest):
    def test_score_gives_the_worked_example_with_weights_in_the_order_of_layers(self):
        self.write("net.csv", EXAMPLE)
        self.write("pairs.txt", "1 2\n6 2\n")
        for rule, expected in (("floor", (0.374598592, 0.062470528)),
                               ("shift", (0.320076282, 0.039414515))):
            rows = self.rows("score", "net.csv", "--target", 1, "--pairs", "pairs.txt",
                             "--layers", "3,1,2", "--eta", "2,5,3", "--degree-rule", rule)
            for score, wanted in zip(numbers(rows, "score"), expected):
                self.assertAlmostEqual(score, wanted, 9)
            self.assertEqual(list(rows[0]), ["source", "target", "score", "linked"])

    def test_predict_tunes_and_prints_weights_that_reproduce_it(self):
        run = self.run_linkplex("predict", *CALLS)
        eta = re.search(r"calls: calls (\S+), texts (\S+), friends (\S+)", run.stderr).groups()
        self.assertEqual(list(map(float, eta)), numbers(self.rows("tune", *CALLS), "eta"))
        self.assertEqual(self.run_linkplex("predict", *CALLS, "--eta", ",".join(eta)).stdout,
                         run.stdout)
        self.assertEqual(len(run.stdout.splitlines()), 11)

    def test_candidates_exclude_the_target_or_all_layers(self):
        links = read_rows(VILLAGE)
        calls = set(pairs(row for row in links if row["layer"] == "calls"))
        best = set(pairs(self.rows("predict", *CALLS, "--top", 100)))
        self.assertFalse(best & calls)
        self.assertTrue(best & set(pairs(links)))
        unlinked = self.rows("predict", *CALLS, "--top", 100, "--candidates", "unlinked")
        self.assertEqual(len(set(pairs(unlinked)) - set(pairs(links))), 100)

    def test_per_node_follows_the_selected_nodes(self):
        rows = self.rows("predict", *CALLS, "--per-node", 2, "--nodes", "Lark,Acacia")
        self.assertEqual(column(rows, "source"), ["Lark", "Lark", "Acacia", "Acacia"])

    def test_every_layer_takes_its_turn_without_a_target(self):
        self.assertEqual(column(self.rows("predict", VILLAGE, "--top", 1), "layer"),
                         ["calls", "texts", "friends"])

    def test_predictions_of_every_method_read_back_with_the_same_scores(self):
        for method in ("maa", "aa", "cn:texts", "jc", "pa", "katz", "mkatz", "learned"):
            options = (*CALLS, "--method", method, "--step", 0.1)
            self.run_linkplex("predict", *options, "-o", "best.json")
            best = json.loads((self.folder / "best.json").read_text())
            again = self.rows("score", *options, "--pairs", "best.json")
            self.assertEqual(pairs(again), pairs(best))
            for one, other in zip(numbers(again, "score"), numbers(best, "score")):
                self.assertAlmostEqual(one / other, 1, 9, method)

    def test_explain_splits_each_score_into_shares_that_add_up(self):
        learned = ("triads", "shared_neighbours", "longer_paths", "degrees", "other_layers",
                   "baseline")
        for method, shares, causes in (("maa", KINDS, "neighbours"),
                                       ("learned", learned, "features")):
            rows = self.rows("predict", *CALLS, "--method", method, "--explain")
            self.assertEqual(len(rows), 10)
            for row in rows:
                self.assertAlmostEqual(sum(float(row[s]) for s in shares), float(row["score"]), 9)
                self.assertEqual(len(row[causes].split("; ")), 3)


class Evaluate(CommandTest):
    def test_all_methods_see_the_same_splits(self):
        options = (*CALLS, "--repeats", 2, "--seed", 4, "--step", 0.1)
        together = self.rows("evaluate", *options)
        self.assertEqual(column(together, "method"), ["maa", "aa", "cn", "jc", "pa", "katz"])
        self.assertEqual(list(together[0])[:6],
                         ["target", "method", "auc", "precision", "auc_min", "auc_max"])
        [alone] = self.rows("evaluate", *options, "--methods", "jc")
        own_columns = [name for name in alone if "_diff" not in name]
        self.assertEqual(*([row[name] for name in own_columns] for row in (alone, together[3])))

    def test_differences_from_the_best_are_paired_by_split(self):
        options = (*CALLS, "--methods", "pa,aa")
        gaps = [operator.sub(*numbers(self.rows("evaluate", *options, "--seed", seed), "auc"))
                for seed in range(1, 13)]
        for repeats, quantile in ((3, 4.303), (12, 2.201)):
            pa, aa = self.rows("evaluate", *options, "--repeats", repeats)
            mean, spread = statistics.mean(gaps[:repeats]), statistics.stdev(gaps[:repeats])
            for ending, side in (("", 0), ("_low", -1), ("_high", 1)):
                self.assertAlmostEqual(float(pa["auc_diff" + ending]),
                                       mean + side * quantile * spread / repeats ** 0.5, 4)
                self.assertEqual(aa["auc_diff" + ending], "0")
        given = self.rows("evaluate", *options, "--repeats", 3, "--test", LATER)
        self.assertEqual(column(given, "auc_diff_low"), ["", ""])

    def test_work_of_hours_is_refused_with_the_time_and_the_way_round(self):
        self.assert_refused(["evaluate", VILLAGE, "--methods", "all", "--repeats", 100_000,
                             "--max-hours", 0.01, "-q"], "would take about", "--max-hours 0")

    def test_the_paper_protocol_says_that_it_is_optimistic(self):
        run = self.run_linkplex("evaluate", *CALLS, "--protocol", "paper", "--methods", "maa")
        self.assertIn("optimistic", run.stderr)
        self.assertRegex(run.stdout, r"tuned_on\n.* test\n")

    def test_given_links_report_unknown_nodes_and_known_links(self):
        known = read_rows(VILLAGE)[0]
        self.write("test.csv",
                   LATER.read_text() + f"{known['target']},{known['source']}\nNo,Lark\n")
        base = self.rows("evaluate", *CALLS, "--methods", "aa", "--test", LATER)[0]
        kept = self.rows("evaluate", *CALLS, "--methods", "aa", "--test", "test.csv",
                         "--keep-known")[0]
        dropped = self.rows("evaluate", *CALLS, "--methods", "aa", "--test", "test.csv")[0]
        self.assertEqual((kept["known_links"], kept["unknown_pairs"]), ("1", "1"))
        self.assertEqual(int(kept["positives"]), int(base["positives"]) + 1)
        self.assertEqual(dropped["auc"], base["auc"])

    def test_a_later_snapshot_may_be_in_any_format(self):
        options = (*CALLS, "--methods", "aa", "--test")
        expected = self.rows("evaluate", *options, LATER)
        later = [(row["source"], row["target"]) for row in read_rows(LATER)]
        for name, start, row in (("later.mpx", "Lark,Rose,texts\n", "{},{},calls\n"),
                                 ("later.edges", "", "calls {} {} 2\n"),
                                 ("later.ncol", "", "{} {}\n"),
                                 ("later.csv", "from,to,weight\nLark,Rose,0\n", "{},{},3\n")):
            self.write(name, start + "".join(row.format(*pair) for pair in later))
            self.assertEqual(self.rows("evaluate", *options, name), expected)

    def test_labelled_pairs_are_ranked_against_each_other(self):
        self.write("net.csv", EXAMPLE)
        self.write("test.txt", "1 1 2 1\n1 2 6 0\n1 3 5 0\n1 1 6 0\n")
        row = self.rows("evaluate", "net.csv", "--target", 1, "--test", "test.txt",
                        "--methods", "maa", "--eta", "5,3,2")[0]
        self.assertAlmostEqual(float(row["auc"]), 2 / 3)

    def test_an_untestable_layer_is_reported_and_the_others_go_on(self):
        self.write("net.csv", VILLAGE.read_text() + "Lark,Acacia,tiny\n")
        run = self.run_linkplex("evaluate", "net.csv", "--methods", "aa", "--format", "json")
        self.assertEqual(column(json.loads(run.stdout), "target"), ["calls", "texts", "friends"])
        self.assertIn("'tiny' is not testable", run.stderr)

    def test_curves_run_from_corner_to_corner(self):
        self.run_linkplex("evaluate", *CALLS, "--methods", "aa", "--curves", "curves.json")
        points = json.loads((self.folder / "curves.json").read_text())
        ends = [(p["false_positive_rate"], p["recall"]) for p in (points[0], points[-1])]
        self.assertEqual(ends, [(0, 0), (1, 1)])


class Tune(CommandTest):
    def test_the_surface_holds_the_grid_and_the_optimum(self):
        best = self.rows("tune", *CALLS, "--surface", "surface.csv")
        surface = read_rows(self.folder / "surface.csv")
        self.assertEqual(len(surface), 5151)
        self.assertAlmostEqual(max(numbers(surface, "auc")), float(best[0]["auc"]), 10)

    def test_without_a_target_gives_two_matrices(self):
        output = self.run_linkplex("tune", VILLAGE, "--step", 0.1).stdout
        self.assertRegex(output, r"(?s)\neta +calls +texts +friends\ncalls .*"
                                 r"\nauc_loss +calls +texts +friends\n")
        self.assertEqual(len(self.rows("tune", VILLAGE, "--step", 0.1)), 9)

    def test_learned_gives_named_coefficients(self):
        rows = self.rows("tune", *CALLS, "--method", "learned")
        self.assertIn("linked in texts", column(rows, "feature"))
