"""Each node's own list: who is asked about, who may be suggested, and how good the lists are."""
import json
import math
import random
from itertools import permutations
from statistics import mean

from harness import ROOT, VILLAGE, CommandTest, column, read_rows

SHOP = ROOT / "examples/data/shop.csv"
METHODS = ("maa", "pa", "jc", "katz", "learned")


class Selections(CommandTest):
    """The oracle is `score` on all pairs."""

    def setUp(self):
        super().setUp()
        rows = read_rows(VILLAGE)
        chance = random.Random(1)
        self.nodes = sorted({row[end] for row in rows for end in ("source", "target")})
        self.asked, self.offered = chance.sample(self.nodes, 30), chance.sample(self.nodes, 45)
        self.banned = self.offered[:5]
        self.test = [row for row in rows if row["layer"] == "calls"][::3]
        self.train = [row for row in rows if row not in self.test]
        for name, own in (("train", self.train), ("test", self.test)):
            self.write(f"{name}.csv", "source,target,layer\n" + "".join(
                "{source},{target},{layer}\n".format(**row) for row in own))
        self.write("all.csv", "source,target\n" + "".join(
            f"{u},{v}\n" for u, v in permutations(self.nodes, 2)))
        self.write("asked.txt", "\n".join(self.asked))
        self.write("offered.csv", "rank,id\n" + "".join(f"1,{v}\n" for v in self.offered))
        self.write("banned.txt", "person\n" + "\n".join(self.banned))
        self.selection = ("--nodes-file", "asked.txt", "--partners", "offered.csv",
                          "--without-partners", "banned.txt", "--avoid", "texts")

    def candidates(self, method, kind):
        """The scores of the pairs (asked node, its possible partner)."""
        def both_ways(rows):
            pairs = {(row["source"], row["target"]) for row in rows}
            return pairs if kind else pairs | {(v, u) for u, v in pairs}

        taken = both_ways(row for row in self.train if row["layer"] != "friends")
        scored = self.rows("score", "train.csv", "--target", "calls", "--method", method, *kind,
                           "--pairs", "all.csv")
        scores = {(row["source"], row["target"]): float(row["score"]) for row in scored}
        return both_ways(self.test), {
            (u, v): score for (u, v), score in scores.items()
            if u in self.asked and v in self.offered[5:] and (u, v) not in taken}

    def test_lists_and_their_metrics_equal_a_naive_computation(self):
        for method, kind in [(own, kind) for own in METHODS for kind in ((), ("--directed",))]:
            with self.subTest(method=method, kind=kind):
                test, scores = self.candidates(method, kind)
                options = ("train.csv", "--target", "calls", "--method", method, *kind,
                           *self.selection, "--per-node", 4)
                listed = self.rows("predict", *options)
                lists = {u: [row["target"] for row in listed if row["source"] == u]
                         for u in self.asked}
                for u, partners in lists.items():
                    best = sorted((x for (a, _), x in scores.items() if a == u and x), reverse=True)
                    self.assertEqual([f"{scores[u, v]:.6g}" for v in partners],
                                     [f"{x:.6g}" for x in best[:4]])
                [row] = self.rows("evaluate", *options, "--test", "test.csv")
                self.check_list_metrics(row, lists, test & set(scores))
                self.check_auc(row, scores, test, bool(kind))

    def check_list_metrics(self, row, lists, test):
        def gain(hits):
            return sum(hit / math.log2(place + 2) for place, hit in enumerate(hits))

        nodes = [([(u, v) in test for v in lists[u]], sum(a == u for a, _ in test))
                 for u in {u for u, _ in test}]
        expected = {"precision": mean(sum(hits) / 4 for hits, _ in nodes),
                    "recall": mean(sum(hits) / count for hits, count in nodes),
                    "ndcg": mean(gain(hits) / gain([1] * min(4, count)) for hits, count in nodes)}
        for name, value in expected.items():
            self.assertAlmostEqual(float(row[f"{name}_at_k"]), value)

    def check_auc(self, row, scores, test, directed):
        pairs = {pair if directed else tuple(sorted(pair)): float(f"{x:.9g}")
                 for pair, x in scores.items()}
        links, others = ([x for pair, x in pairs.items() if (pair in test) == wanted]
                         for wanted in (True, False))
        self.assertEqual((int(row["positives"]), int(row["negatives"])), (len(links), len(others)))
        self.assertAlmostEqual(float(row["auc"]), places=3, second=mean(
            (x > y) + (x == y) / 2 for x in links for y in others))

    def test_the_best_overall_lead_to_a_partner_and_never_touch_a_banned_node(self):
        rows = self.rows("predict", "train.csv", "--target", "calls", "--top", 200,
                         *self.selection[2:])
        self.assertEqual(len(rows), 200)
        self.assertLessEqual(set(column(rows, "target")), set(self.offered[5:]))
        self.assertFalse(set(column(rows, "source")) & set(self.banned))

    def test_an_unknown_node_is_an_error_and_an_unknown_partner_a_note(self):
        self.write("some.txt", "Lark\nNobody\n")
        self.write("none.txt", "Nobody\n")
        predict = ("predict", VILLAGE, "--target", "calls")
        self.assert_refused((*predict, "--nodes-file", "some.txt"), "some.txt", "2", "Nobody")
        self.assert_refused((*predict, "--partners", "none.txt"), "Nobody")
        self.assert_refused((*predict, "--partners", "some.txt", "-o", "some.txt"), "also an input")
        self.assertIn("skipped 1 partner",
                      self.run_linkplex(*predict, "--partners", "some.txt").stderr)


class Lists(CommandTest):
    def test_similar_items_are_items_even_where_ids_are_shared(self):
        self.write("r.csv", "user,item\n1,1\n1,2\n2,1\n2,2\n2,3\n3,3\n")
        run = self.run_linkplex("predict", "r.csv", "--similar", "--method", "jc", "--nodes",
                                "item:1", "--per-node", 5, "--format", "json")
        self.assertEqual([(row["target"], row["target_set"], round(row["score"], 3))
                          for row in json.loads(run.stdout)],
                         [("2", "item", 1), ("3", "item", 0.333)])
        self.assertNotIn("chance", run.stderr)

    def test_a_newcomer_is_told_why_nothing_is_similar(self):
        self.write("r.csv", "source,target\na,b\nb,c\n")
        self.write("people.csv", "node,team\na,x\nb,x\nc,y\nd,y\n")
        ask = ("predict", "r.csv", "--attributes", "people.csv", "--similar", "--nodes")
        self.assertIn("without links has none", self.run_linkplex(*ask, "d").stderr)
        self.assertNotIn("without links has none", self.run_linkplex(*ask, "a").stderr)

    def test_alike_nodes_of_one_mode_are_not_called_chance(self):
        notes = self.run_linkplex("predict", SHOP, "--one-mode", "--target", "buys").stderr
        self.assertIn("--similar", notes)
        self.assertNotIn("chance", notes)

    def test_a_long_result_is_whole_and_in_order_in_each_format(self):
        self.write("ring.csv", "source,target\n" + "".join(
            f"{u},{(u + step) % 6000}\n" for u in range(6000) for step in range(1, 11)))
        predict = ("predict", "ring.csv", "--method", "cn", "--per-node", 20)
        expected = [str(u) for u in range(6000) for _ in range(20)]
        self.assertEqual(column(self.rows(*predict), "source"), expected)
        self.run_linkplex(*predict, "-o", "lists.json")
        self.assertEqual(column(json.loads((self.folder / "lists.json").read_text()), "source"),
                         expected)
        lines = self.run_linkplex(*predict).stdout.splitlines()
        self.assertEqual([line.split()[0] for line in lines[1:]], expected)

    def test_random_purchases_are_found_by_chance_alone(self):
        chance = random.Random(1)
        for links in (12_000, 40_000):
            self.write("r.csv", "user,item\n" + "".join(
                f"u{chance.randrange(400)},i{chance.randrange(2100)}\n" for _ in range(links)))
            [row] = self.rows("evaluate", "r.csv", "--methods", "learned", "--per-node", 20)
            self.assertAlmostEqual(float(row["auc"]), 0.5, delta=0.025)
            self.assertLess(float(row["recall_at_k"]), 1.6 * 20 / 2100)
