"""Directed, two-mode, weighted and dated networks."""
import random
import re

from harness import LATER, ROOT, VILLAGE, CommandTest, column, numbers, read_rows

OFFICE, SHOP, MESSAGES = (ROOT / f"examples/data/{name}.csv"
                          for name in ("office", "shop", "messages"))
WORKED = """source,target,layer,weight
Ann,Cy,asks,1
Cy,Bo,asks,4
Ann,Dee,asks,2
Bo,Dee,asks,2
Eve,Ann,asks,1
Ann,Eve,lunch,3
Bo,Eve,lunch,1
Bo,Cy,lunch,1
"""


class Kinds(CommandTest):
    def test_the_worked_example(self):
        self.write("office.csv", WORKED)
        self.write("pairs.csv", "source,target\nAnn,Bo\nBo,Ann\n")
        directed = "--directed --undirected-layers lunch "
        by_arm = directed + "--eta-source 3,0,1 --eta-target 1,2,1"
        for options, expected in (("--eta 1,1", [1.017593119] * 2),
                                  ("--eta 1,1 --weighted", [0.762751568] * 2),
                                  (directed + "--eta 1,1", [0.715274946] * 2),
                                  (by_arm, [1.092494923, 0.551484283]),
                                  (by_arm + " --weighted", [0.983528332, 0.440343326])):
            rows = self.rows("score", "office.csv", "--target", "asks", "--pairs", "pairs.csv",
                             *options.split())
            self.assertEqual([round(score, 9) for score in numbers(rows, "score")], expected)

    def test_every_command_takes_every_kind(self):
        for network in ((OFFICE, "--directed", "--undirected-layers", "lunch", "--weighted"),
                        (SHOP, "--weighted"), (MESSAGES, "--directed", "--weighted")):
            case = (*network, "--target", self.rows("info", *network)[0]["layer"],
                    "--protocol", "temporal" if network[0] == MESSAGES else "everywhere")
            best = self.rows("predict", *case, "--explain", "-o", "-")
            self.run_linkplex("predict", *case, "-o", "best.csv")
            scored = self.rows("score", *case, "--pairs", "best.csv")
            for listed, score in zip(best, numbers(scored, "score")):
                self.assertAlmostEqual(float(listed["score"]), score)
            self.assertGreater(max(numbers(self.rows("evaluate", *case), "auc")), 0.7)
            self.assertTrue(self.rows("tune", *case))
            self.assertIn(best[0]["source"], self.run_linkplex("report", *case).stdout)

    def test_two_modes_are_found_and_kept_apart(self):
        run = self.run_linkplex("predict", SHOP, "--target", "buys")
        self.assertRegex(run.stderr, "taken as two-mode(.|\n)*using learned")
        goods = set(column(read_rows(SHOP), "target"))
        for row in self.rows("predict", SHOP, "--target", "buys", "--per-node", 2):
            self.assertEqual((row["source"] in goods, row["target"] in goods), (False, True))
        self.assert_refused(("predict", SHOP, "--method", "aa"), "only give zeros", "learned")
        flat = self.rows("predict", SHOP, "--target", "buys", "--one-mode")[0]
        self.assertEqual(flat["source"] in goods, flat["target"] in goods)

    def test_two_modes_may_share_names(self):
        self.write("seen.csv", "source,target\n1,1\n1,2\n2,1\n3,3\n2,3\n")
        self.assertIn("6 nodes", self.run_linkplex("info", "seen.csv", "--two-mode").stdout)
        rows = self.rows("predict", "seen.csv", "--two-mode", "--method", "pa")
        self.assertCountEqual([(row["source"], row["target"]) for row in rows],
                              [("1", "3"), ("2", "2"), ("3", "1"), ("3", "2")])

    def test_a_layer_given_both_ways_stays_undirected(self):
        self.write("net.csv", VILLAGE.read_text() + "".join(
            f"{row['target']},{row['source']},calls\n" for row in read_rows(VILLAGE)
            if row["layer"] == "calls"))
        self.assertEqual(column(self.rows("info", "net.csv", "--directed"), "directed"),
                         ["no", "yes", "yes"])

    def test_what_has_no_meaning_is_refused(self):
        self.write("debts.csv", "source,target,weight\na,b,2\nb,c,-1\n")
        self.assert_refused(("info", "debts.csv", "--weighted"), "negative")
        self.assert_refused(("predict", OFFICE, "--directed", "--degree-rule", "shift"), "shift")
        self.assert_refused(("predict", OFFICE, "--directed", "--eta-source", "1,1",
                             "--eta-target", "1,1"), "asks out, asks in, lunch out, lunch in")
        self.assert_refused(("evaluate", VILLAGE, "--protocol", "temporal"), "no times")
        self.assert_refused(("evaluate", MESSAGES, "--target", "calls", "--protocol", "temporal",
                             "--split-at", "2030-01-01"), "no new link")

    def test_rows_after_the_split_change_nothing_but_the_test_set(self):
        rows = read_rows(MESSAGES)
        past = [row for row in rows if row["date"] < "2025-05-01"]
        known = {frozenset((row["source"], row["target"])) for row in past
                 if row["layer"] == "calls"}
        names = sorted({row["source"] for row in past})
        draw = random.Random(1).choice
        # New rows in the other layer, with new nodes too, and repeats of the target's old links.
        noise = [{"source": draw(names), "target": draw([*names, "Aaron", "Zed"]),
                  "layer": "texts", "date": "2025-05-01"} for _ in range(300)]
        noise += [{**row, "date": "2025-06-01"} for row in past[:100]]
        tests = [row for row in rows[len(past):] if row["layer"] == "calls"]

        def results(links, *options):
            self.write("net.csv", "source,target,layer,date\n" + "".join(
                ",".join(row.values()) + "\n" for row in links))
            run = self.run_linkplex(
                "evaluate", "net.csv", "--target", "calls", "--protocol", "temporal", "--split-at",
                "2025-05-01", "--methods", "all", "--format", "csv", *options)
            return run.stdout, [line for line in run.stderr.splitlines() if "weights for" in line]

        self.assertTrue(any(frozenset((t["source"], t["target"])) not in known for t in tests))
        for options in ((), ("--directed", "--weighted")):
            figures, weights = results(rows, *options)
            self.assertEqual(results(past + tests + noise, *options), (figures, weights))
            other_figures, other_weights = results(past + tests[::2], *options)
            self.assertNotEqual(other_figures, figures)
            self.assertEqual((other_weights, len(weights)), (weights, 2))

    def test_min_score_lists_all_that_reach_it(self):
        case = ("predict", VILLAGE, "--target", "calls", "--eta", "uniform")
        self.assertEqual(self.rows(*case, "--min-score", 0.1),
                         [row for row in self.rows(*case, "--top", 9999)
                          if float(row["score"]) >= 0.1])

    def test_a_new_layer_is_scored_from_the_others(self):
        self.assert_refused(("predict", VILLAGE, "--target", "visits"), "visits")
        best = self.rows("predict", VILLAGE, "--target", "visits", "--new-target", "--top", 30)
        self.run_linkplex("predict", VILLAGE, "--target", "visits", "--new-target", "--top", 30,
                          "-o", "best.csv")
        same = self.rows("score", VILLAGE, "--target", "calls", "--eta", "uniform",
                         "--pairs", "best.csv")
        for ours, expected in zip(numbers(best, "score"), numbers(same, "score")):
            self.assertAlmostEqual(ours, expected)

    def test_a_new_layer_needs_no_weight_of_its_own(self):
        case = ("predict", VILLAGE, "--target", "visits", "--new-target")
        self.assertEqual(self.rows(*case, "--eta", "uniform"), self.rows(*case))
        self.assertEqual(self.rows(*case, "--eta", "3,1,2"), self.rows(*case, "--eta", "3,1,2,0"))

    def test_the_default_time_of_the_split_is_named_so_that_it_can_be_given(self):
        seconds = self.write("seconds.csv", "source,target,layer,time\n" + "".join(
            f"{row['source']},{row['target']},{row['layer']},{1700000000.5 + i}\n"
            for i, row in enumerate(read_rows(MESSAGES))))
        hours = self.write("hours.csv", "source,target,layer,time\n" + "".join(
            f"{row['source']},{row['target']},{row['layer']},{row['date']} {1 + i % 23}:30\n"
            for i, row in enumerate(read_rows(MESSAGES))))
        for network in (MESSAGES, seconds, hours):
            case = ("evaluate", network, "--target", "calls", "--protocol", "temporal")
            default = self.run_linkplex(*case)
            time = re.search(r"those from (\S+) on", default.stderr)[1]
            self.assertEqual(self.run_linkplex(*case, "--split-at", time).stdout, default.stdout)

    def test_an_option_that_comes_to_nothing_is_noted(self):
        self.write("strangers.csv", "source,target\nNobody,Noone\n")
        for arguments, words in (
                (("info", OFFICE, "--undirected-layers", "lunch"), "nothing without --directed"),
                (("predict", SHOP, "--directed", "--method", "katz"), "leave out --directed"),
                (("predict", VILLAGE, "--target", "calls", "--min-score", 99), "scores 99 or more"),
                (("evaluate", VILLAGE, "--target", "calls", "--test", LATER, "--known",
                  "strangers.csv"), "left out 1 known link")):
            self.assertIn(words, self.run_linkplex(*arguments).stderr)

    def test_a_layer_too_small_for_probabilities_is_noted(self):
        self.write("ring.csv", "source,target\n" + "".join(
            f"{i},{(i + 1) % 12}\n" for i in range(12)))
        for network, noted in (("ring.csv", True), (VILLAGE, False)):
            run = self.run_linkplex("predict", network, "--method", "learned")
            self.assertEqual("too few links to give probabilities" in run.stderr, noted)

    def test_a_reason_names_only_those_links_of_the_pair_that_the_model_sees(self):
        def mentions(protocol):
            rows = self.rows("predict", VILLAGE, "--target", "calls", "--method", "learned",
                             "--explain", "--protocol", protocol)
            return sum("are linked in" in reason for reason in column(rows, "reason"))

        self.assertGreater(mentions("uniform"), 0)
        self.assertEqual([mentions("everywhere"), mentions("exclusive")], [0, 0])
