"""No figure flatters in silence."""
import random

from harness import LATER, VILLAGE, CommandTest, read_rows

CALLS = (VILLAGE, "--target", "calls")


class Honesty(CommandTest):
    def notes(self, *arguments):
        return self.run_linkplex(*arguments).stderr

    def write_noise(self, nodes, links):
        draw = random.Random(1).randrange
        return self.write("noise.csv", "layer,source,target\n" + "".join(
            f"{layer},{draw(nodes)},{draw(nodes)}\n" for layer in "ab" for _ in range(links)))

    def test_cold_links_are_counted_and_kept_on_request(self):
        case = ("evaluate", self.write_noise(2000, 1000), "--target", "a", "--methods", "pa")
        dropped, kept = self.rows(*case)[0], self.rows(*case, "--cold", "keep")[0]
        self.assertGreater(int(dropped["cold_links"]), 20)
        self.assertEqual(int(dropped["positives"]) + int(dropped["cold_links"]),
                         int(kept["positives"]))
        self.assertEqual(self.rows(*case, "--protocol", "paper")[0]["cold_links"], "0")
        self.assertIn("--cold keep", self.notes(*case))

    def test_a_layer_that_copies_the_target_is_named(self):
        self.write("net.csv", VILLAGE.read_text() + "".join(
            f"{row['target']},{row['source']},copy\n" for row in read_rows(VILLAGE)
            if row["layer"] == "calls"))
        for command in ("evaluate", "predict", "tune"):
            options = ("--target", "calls", "--step", 0.5)
            self.assertRegex(self.notes(command, "net.csv", *options),
                             "'copy' holds all 219 links of layer 'calls'.*--layers")
            self.assertNotIn("holds", self.notes(command, VILLAGE, *options))

    def test_a_layer_that_holds_the_test_links_is_named(self):
        self.write("net.csv", VILLAGE.read_text() + "".join(
            f"{row['source']},{row['target']},all\n" for row in read_rows(LATER)))
        self.assertIn("'all' holds all 32 test links", self.notes(
            "evaluate", "net.csv", "--target", "calls", "--methods", "aa", "--test", LATER))

    def test_a_later_snapshot_is_tested_on_its_new_links(self):
        self.write("snapshot.csv", VILLAGE.read_text() + "".join(
            f"{row['source']},{row['target']},calls\n" for row in read_rows(LATER)))
        case = ("evaluate", *CALLS, "--methods", "aa", "--test")
        new, whole = self.rows(*case, LATER)[0], self.rows(*case, "snapshot.csv")[0]
        self.assertEqual({**new, "known_links": "219"}, whole)
        self.assertEqual(self.rows(*case, "snapshot.csv", "--keep-known")[0]["positives"], "251")

    def test_pairs_that_a_list_repeats_or_labels_both_ways_are_noted(self):
        self.write("test.csv", "source,target,label\nRose,Finch,1\nFinch,Rose,0\n"
                               "Lark,Kite,0\nKite,Lark,0\n")
        self.assertRegex(self.notes("evaluate", *CALLS, "--methods", "aa", "--test", "test.csv"),
                         "non-links .* repeat or reverse another: 1.*\n.*labelled both .*: 1")

    def test_figures_from_few_test_links_come_with_a_warning(self):
        self.write("one.csv", "source,target\nFinch,Rose\n")
        self.assertIn("only 1 test link, too few to trust",
                      self.notes("evaluate", *CALLS, "--test", "one.csv"))
        few = (*CALLS, "--methods", "aa", "--fraction", 0.05)
        self.assertIn("only 10 test links, too few to trust", self.notes("evaluate", *few))
        self.assertIn("There are too few test links to trust these figures",
                      self.run_linkplex("report", *few).stdout)
        self.assertNotIn("too few", self.notes("evaluate", *CALLS))

    def test_learned_says_what_it_leaves_out_and_exact_brings_it_back(self):
        fit = ("fit", self.write_noise(200, 1500), "--target", "a", "--method", "learned")
        quick, exact = self.run_linkplex(*fit), self.run_linkplex(*fit, "--exact")
        self.assertIn("without walks of four steps or more; fitting with --exact", quick.stderr)
        self.assertNotIn("walks/4", quick.stdout)
        self.assertNotIn("fitted without", exact.stderr)
        self.assertIn("walks/4", exact.stdout)

    def test_predict_says_when_its_method_is_no_better_than_chance(self):
        noise = self.write_noise(300, 1500)
        for options in ((), ("--layers", "a"), ("--eta", "uniform"), ("--method", "learned"),
                        ("--method", "cn")):
            self.assertRegex(self.notes("predict", noise, "--target", "a", *options),
                             r"no better than chance for layer 'a': its AUC is 0\.[45]")
        for method in ("maa", "cn", "learned"):
            self.assertNotIn("chance", self.notes("predict", *CALLS, "--method", method))
