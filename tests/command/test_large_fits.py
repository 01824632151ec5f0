"""What learned and the report spare themselves on a large network."""
import random
from itertools import combinations

from harness import VILLAGE, CommandTest, column, numbers, read_rows

NODES = 2600
LEARNED = ("links.csv", "--target", "a", "--method", "learned")


class LargeFits(CommandTest):
    def setUp(self):
        super().setUp()
        self.chance = random.Random(1)

    def write_links(self, **layers):
        self.write("links.csv", "source,target,layer\n" + "".join(
            f"{u},{v},{name}\n" for name, links in layers.items() for u, v in links if u != v))

    def links_in_groups(self, count, size=26):
        sources = [self.chance.randrange(NODES) for _ in range(count)]
        return [(u, u - u % size + self.chance.randrange(size)) for u in sources]

    def random_links(self, count):
        return self.links_in_groups(count, NODES)

    def evaluation(self, *options):
        run = self.run_linkplex("evaluate", *LEARNED, *options, "--format", "csv", "-o", "out.csv")
        idle = "".join(line for line in run.stderr.splitlines() if "added nothing" in line)
        return float(read_rows(self.folder / "out.csv")[0]["auc"]), idle

    def test_rules_that_add_nothing_are_left_out_at_no_loss(self):
        self.write_links(a=self.links_in_groups(9000), b=self.links_in_groups(9000))
        (auc, idle), (exact_auc, exact_idle) = self.evaluation(), self.evaluation("--exact")
        self.assertIn("rules", idle)
        self.assertEqual(exact_idle, "")
        self.assertGreater(auc, exact_auc - 0.002)

    def test_such_a_model_still_names_its_paths_and_is_saved_whole(self):
        self.write_links(a=self.links_in_groups(9000), b=self.links_in_groups(9000))
        fresh = self.rows("predict", *LEARNED, "--explain", "--top", 20)
        for reason in column(fresh, "reason"):
            self.assertRegex(reason, r"\d -[ab]- \d")
        self.assertIn("without rules", self.run_linkplex("fit", *LEARNED, "-o", "m.json").stderr)
        self.assertEqual(self.rows("predict", "links.csv", "--model", "m.json", "--explain",
                                   "--top", 20), fresh)

    def test_rules_stay_where_only_they_tell_the_links(self):
        b, c = self.random_links(3 * NODES), self.random_links(3 * NODES)
        by_b, by_c = ({u: [] for u in range(NODES)} for _ in range(2))
        for links, heads in ((b, by_b), (c, by_c)):
            for u, v in links:
                heads[u].append(v)
        ends = [(u, v) for u, w in b for x in by_c[w] for v in by_b[x]]
        self.write_links(a=self.chance.sample(ends, 9000), b=b, c=c)
        auc, idle = self.evaluation("--directed")
        self.assertNotIn("rules", idle)
        self.assertGreater(auc, 0.98)

    def test_random_links_are_at_chance(self):
        for count in (7000, 30000):
            self.write_links(a=self.random_links(count), b=self.random_links(count))
            self.assertAlmostEqual(self.evaluation()[0], 0.5, delta=0.03)

    def test_the_report_splits_a_large_layer_once_unless_told_otherwise(self):
        self.write_links(a=self.links_in_groups(7000), b=self.links_in_groups(500))
        for options, words in ((("--target", "a"), "in one split"),
                               (("--target", "b"), "in 3 splits from"),
                               ((), "in 3 splits (one for a large layer)"),
                               (("--target", "a", "--repeats", 2), "in 2 splits from")):
            self.run_linkplex("report", "links.csv", "--methods", "cn", *options, "-o", "r.html")
            self.assertIn(words, (self.folder / "r.html").read_text(encoding="utf-8"))

    def test_clustering_equals_a_naive_count(self):
        near = {}
        for row in read_rows(VILLAGE):
            near.setdefault(row["source"], set()).add(row["target"])
            near.setdefault(row["target"], set()).add(row["source"])

        def clustering(u):
            pairs = list(combinations(near[u], 2))
            return sum(v in near[w] for v, w in pairs) / max(len(pairs), 1)

        pairs = [(u, v) for u, v in zip(near, list(near)[1:]) if v not in near[u]]
        self.write("pairs.csv", "source,target\n" + "".join(f"{u},{v}\n" for u, v in pairs))
        rows = self.rows("features", VILLAGE, "--target", "calls", "--pairs", "pairs.csv")
        ends = [numbers(rows, name) for name in rows[0] if "clustering" in name]
        self.assertEqual(len(ends), 2)
        for pair, values in zip(pairs, zip(*ends)):
            for value, node in zip(sorted(values), sorted(pair, key=clustering)):
                self.assertAlmostEqual(value, clustering(node), places=5)
