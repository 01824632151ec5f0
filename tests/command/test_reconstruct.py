"""Unknown rows, known non-links, groups, doubtful links and completed networks."""
import itertools
import random
import re
from collections import Counter
from statistics import mean

from harness import ROOT, VILLAGE, CommandTest, column, numbers, read_rows

CLASSES = (ROOT / "examples/data/classes.csv", "--directed", "--columns", "group=class")
PEOPLE = 150


def survey(seed):
    """Ties within cliques of ten, most of them mutual, and the 40% who do not answer."""
    draw = random.Random(seed)
    close = [pair for pair in itertools.combinations(range(PEOPLE), 2)
             if draw.random() < (0.4 if pair[0] // 10 == pair[1] // 10 else 0.002)]
    ties = {tie for pair in close for tie in (pair, pair[::-1]) if draw.random() < 0.8}
    return ties, set(draw.sample(range(PEOPLE), 60))


def pairs_of(rows):
    return [(int(row["source"]), int(row["target"])) for row in rows]


def auc(high, low):
    return mean((a > b) + (a == b) / 2 for a in high for b in low)


class Reconstruct(CommandTest):
    def write_matrix(self, ties, away, code="NA"):
        self.write("ties.csv", "".join(f",{v}" for v in range(PEOPLE)) + "\n" + "".join(
            f"{u}," + ",".join(code if u in away else str(int((u, v) in ties))
                               for v in range(PEOPLE)) + "\n" for u in range(PEOPLE)))
        return "ties.csv", "--directed"

    def write_links(self, name, links, header="source,target"):
        return self.write(name, header + "\n" + "".join(
            ",".join(map(str, link)) + "\n" for link in sorted(links)))

    def test_unknown_rows_are_filled_first_and_as_promised(self):
        ties, away = survey(1)
        network = self.write_matrix(ties, away)
        lost = {tie for tie in ties if tie[0] in away}
        for method in ("maa", "learned"):
            best = self.rows("predict", *network, "--method", method, "--top", len(lost))
            self.assertLessEqual({u for u, _ in pairs_of(best)}, away)
        found = len(lost & set(pairs_of(best)))
        self.assertGreater(found, 0.5 * len(lost))
        self.assertAlmostEqual(sum(numbers(best, "probability")) / found, 1, delta=0.25)
        promised, = self.rows("evaluate", *network, "--methods", "learned", "--folds", 10)
        self.assertEqual(promised["protocol"], "respondents")
        self.assertAlmostEqual(float(promised["precision"]), found / len(lost), delta=0.1)
        everywhere = self.rows("predict", *network, "--protocol", "uniform", "--top", 200)
        self.assertTrue({u for u, _ in pairs_of(everywhere)} - away)

    def test_each_way_to_say_unknown_gives_the_same(self):
        ties, away = survey(2)
        ask = ("--method", "learned", "--target", "ties", "--top", 20)
        expected = self.rows("predict", *self.write_matrix(ties, away), *ask)
        coded = self.write_matrix(ties, away, code="9")
        self.assert_refused(["predict", *coded], "--unknown 9")
        self.assertEqual(self.rows("predict", *coded, "--unknown", "9,10", *ask), expected)
        self.write("asked.txt", "".join(f"{u}\n" for u in range(PEOPLE) if u not in away))
        self.assertEqual(self.rows("predict", *self.write_matrix(ties, away, code="0"),
                                   "--respondents", "asked.txt", *ask), expected)

    def test_unknown_rows_are_no_non_links(self):
        ties, away = survey(3)
        rows = self.rows("evaluate", *self.write_matrix(ties, away), "--methods", "cn",
                         "--protocol", "uniform", "--cold", "keep")
        known = sum(u not in away for u, _ in ties)
        self.assertEqual(numbers(rows, "negatives"), [(PEOPLE - len(away)) * (PEOPLE - 1) - known])

    def test_an_unknown_weight_is_no_link(self):
        self.write("links.csv", "source,target,weight\na,b,1\nb,c,2\nc,d,1\na,c,NA\n")
        self.assertEqual(column(self.rows("info", "links.csv"), "links"), ["3"])

    def test_known_non_links_are_never_suggested(self):
        ties = {tie for tie in survey(4)[0] if tie[0] < tie[1]}
        self.write_links("ties.csv", ties)
        best = pairs_of(self.rows("predict", "ties.csv", "--top", 30))
        self.write_links("false.csv", best[:10])
        self.write_links("both.csv", [(*tie, tie in ties) for tie in ties | set(best[:10])],
                         "source,target,label")
        for network in (("ties.csv", "--non-links", "false.csv"), ("both.csv",)):
            self.assertEqual(pairs_of(self.rows("predict", *network, "--top", 20)), best[10:])
            listed = self.rows("predict", *network, "--method", "learned", "--per-node", 20)
            self.assertFalse({frozenset(pair) for pair in pairs_of(listed)}
                             & {frozenset(pair) for pair in best[:10]})

    def test_pairs_never_cross_groups(self):
        self.assertIn("--columns group=class", self.run_linkplex("info", CLASSES[0]).stderr)
        links = read_rows(CLASSES[0])
        sizes = Counter(room for room, _ in {(link["class"], link[end]) for link in links
                                             for end in ("source", "target")})
        candidates = sum(size * (size - 1) for size in sizes.values()) - sum(
            link["layer"] == "friend" for link in links)
        tested = self.rows("evaluate", *CLASSES, "--target", "friend", "--cold", "keep")
        self.assertEqual(set(numbers(tested, "negatives")), {candidates})
        listed = self.rows("predict", *CLASSES, "--target", "friend", "--method", "learned",
                           "--top", 10_000)
        self.assertEqual((len(listed), set(column(listed, "group"))), (candidates, set(sizes)))

    def test_many_groups_of_random_links_score_at_chance(self):
        draw = random.Random(5).randrange
        self.write_links("links.csv", [(f"r{room}", draw(15), draw(15)) for room in range(100)
                                       for _ in range(25)], "room,source,target")
        for row in self.rows("evaluate", "links.csv", "--columns", "group=room", "--repeats", 3,
                             "--methods", "learned,katz,cn"):
            self.assertAlmostEqual(float(row["auc"]), 0.5, delta=0.04)

    def doubt_auc(self, links, false):
        self.write_links("links.csv", links | false)
        rows = self.rows("doubt", "links.csv", "--directed")
        scores = dict(zip(pairs_of(rows), numbers(rows, "score")))
        self.assertEqual((set(scores), list(scores.values())),
                         (links | false, sorted(scores.values())))
        return auc([scores[link] for link in links], [scores[link] for link in false])

    def test_doubt_finds_false_links_and_nothing_in_random_ones(self):
        draw = random.Random(6)

        def random_links(count):
            return {tuple(draw.sample(range(PEOPLE), 2)) for _ in range(count)}

        ties = survey(6)[0]
        self.assertGreater(self.doubt_auc(ties, random_links(50) - ties), 0.9)
        for count in (300, 2000):
            links = random_links(count)
            self.assertAlmostEqual(self.doubt_auc(links, random_links(200) - links), 0.5,
                                   delta=0.08)

    def test_score_points_to_doubt(self):
        self.assertIn("doubt", self.run_linkplex("score", VILLAGE, "--pairs", VILLAGE).stderr)

    def test_draws_keep_what_was_seen_and_add_about_what_was_lost(self):
        ties, away = survey(7)
        command = ("complete", *self.write_matrix(ties, away), "--draws", 100)
        rows = self.rows(*command)
        seen, drawn = ([row for row in rows if row["observed"] == word] for word in ("yes", "no"))
        self.assertEqual(Counter(pairs_of(seen)), {tie: 100 for tie in ties if tie[0] not in away})
        self.assertLessEqual({u for u, _ in pairs_of(drawn)}, away)
        counts = sorted(Counter(column(drawn, "draw")).values())
        self.assertAlmostEqual(mean(counts) / sum(u in away for u, _ in ties), 1, delta=0.2)
        noted = re.search(r"lack (\d+) links.* from (\d+) to (\d+)",
                          self.run_linkplex(*command).stderr)
        for figure, own in zip(noted.groups(), (mean(counts), counts[5], counts[94])):
            self.assertAlmostEqual(int(figure) / own, 1, delta=0.06)

    def test_without_unknowns_the_fraction_decides(self):
        run = self.run_linkplex("complete", VILLAGE, "--target", "calls", "--fraction", 0.25)
        self.assertRegex(run.stderr, "lack 73 links.*--fraction 0.25 decides")
        self.assert_refused(["complete", VILLAGE, "--method", "cn"], "probabilities")

    def test_sources_without_a_link_get_their_true_probability(self):
        draw = random.Random(8)
        links = {(f"d{u}", f"{layer}{v}", layer) for u in range(300) for v in range(60)
                 for layer in "pe" if draw.random() < (0.5 if u % 10 == v % 10 else 0.005)}
        new = {f"d{u}" for u in range(60)}
        lost = {link[:2] for link in links if link[0] in new and link[2] == "p"}
        self.write_links("links.csv", [link for link in links if link[:2] not in lost],
                         "source,target,layer")
        rows = self.rows("predict", "links.csv", "--target", "p", "--method", "learned",
                         "--protocol", "rows", "--nodes", ",".join(new), "--per-node", 6)
        found = sum((row["source"], row["target"]) in lost for row in rows)
        self.assertGreater(found, 120)
        self.assertAlmostEqual(sum(numbers(rows, "probability")) / found, 1, delta=0.25)

    def test_twin_layers_lose_little_alone_and_much_together(self):
        draw = random.Random(9)
        ties, noise = ([draw.sample(range(PEOPLE), 2) for _ in range(500)] for _ in range(2))
        self.write_links("links.csv", [(*tie, layer) for tie in ties for layer in ("a", "b")]
                         + [(*tie, "target") for tie in ties[:300]]
                         + [(*tie, "noise") for tie in noise], "source,target,layer")
        rows = {row["layer"]: row for row in self.rows(
            "tune", "links.csv", "--target", "target", "--method", "learned", "--losses",
            "--repeats", 2) if row["layer"] != "target"}
        for row in rows.values():
            low, loss, high = (float(row[f"auc_loss{end}"]) for end in ("_low", "", "_high"))
            self.assertTrue(low <= loss <= high and abs(loss) < 0.01, row)
        order = sorted(rows.values(), key=lambda row: float(row["dropped_as"]))
        self.assertIn(order[2]["layer"], "ab")
        self.assertEqual([left > 0.9 for left in numbers(order, "auc_left")], [True, True, False])

    def test_links_between_households_tell_of_further_ones(self):
        draw = random.Random(10)
        close = [draw.sample(range(80), 2) for _ in range(100)]
        self.write_links("links.csv", {(6 * a + draw.randrange(6), 6 * b + draw.randrange(6))
                                       for a, b in close for _ in range(6)})
        self.write_links("homes.csv", [(u, f"home {u // 6}") for u in range(480)], "node,home")
        slopes = self.rows("tune", "links.csv", "--attributes", "homes.csv", "--method", "learned")
        best = max(slopes, key=lambda row: float(row["coefficient"]))
        self.assertIn("between their home", best["feature"])
