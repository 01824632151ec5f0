"""Splits and features out; scores and saved models in."""
import itertools
import random
from collections import Counter
from statistics import mean

from harness import ROOT, VILLAGE, CommandTest, column, numbers, read_rows

MESSAGES = ROOT / "examples/data/messages.csv"
CALLS = ("--target", "calls")
METRICS = ("auc", "precision", "average_precision", "positives", "negatives", "mrr", "hits_at_10")


def pair(row):
    return frozenset((row["source"], row["target"]))


def figures(row):
    return [round(float(row[name]), 9) for name in METRICS]


def place(score, rivals):
    return 1 + sum((rival > score) + (rival == score) / 2 for rival in rivals)


class Pipeline(CommandTest):
    def split(self, network, *options):
        """The arguments that test on it."""
        self.run_linkplex("split", network, *CALLS, *options, "-o", "split")
        return "evaluate", "split/train.csv", *CALLS, "--test", "split/test.csv"

    def all_scores(self, method, network="split/train.csv"):
        nodes = sorted({node for row in read_rows(self.folder / network) for node in pair(row)})
        self.write("pairs.csv", "source,target\n" + "".join(
            f"{u},{v}\n" for u, v in itertools.combinations(nodes, 2)))
        self.run_linkplex("score", network, *CALLS, "--method", method, "--pairs", "pairs.csv",
                          "-o", "mine.csv")
        return {pair(row): float(row["score"]) for row in read_rows(self.folder / "mine.csv")}

    def test_a_split_gives_the_figures_of_evaluate(self):
        for protocol in ("uniform", "exclusive", "everywhere", "temporal", "last"):
            with self.subTest(protocol):
                own = ("--protocol", protocol, "--seed", 3)
                given = self.split(MESSAGES, *own)
                self.assertEqual(
                    figures(self.rows(*given, "--methods", "ra", *own * (protocol == "last"))[0]),
                    figures(self.rows("evaluate", MESSAGES, *CALLS, "--methods", "ra", *own)[0]))

    def test_a_split_of_rows_names_its_respondents(self):
        own = ("--directed", "--protocol", "respondents")
        given = self.split(MESSAGES, *own)
        self.assertEqual(
            figures(self.rows(*given, "--directed", "--respondents", "split/respondents.csv",
                              "--methods", "ra")[0]),
            figures(self.rows("evaluate", MESSAGES, *CALLS, "--methods", "ra", *own)[0]))

    def test_folds_hide_each_link_once(self):
        self.split(VILLAGE, "--folds", 4, "--cold", "keep")
        hidden = Counter(pair(row) for path in self.folder.glob("split/fold*/test.csv")
                         for row in read_rows(path))
        self.assertEqual(hidden, {pair(row): 1 for row in read_rows(VILLAGE)
                                  if row["layer"] == "calls"})

    def test_scores_and_a_saved_model_give_the_row_of_learned(self):
        given = self.split(VILLAGE)
        self.all_scores("learned")
        self.run_linkplex("fit", "split/train.csv", *CALLS, "--method", "learned", "-o", "m.json")
        rows = self.rows(*given, "--methods", "learned", "--scores", "mine.csv")
        self.assertEqual(column(rows, "method"), ["learned", "mine"])
        for row in (rows[1], *self.rows(*given, "--model", "m.json")):
            self.assertEqual(figures(row), figures(rows[0]))
        for seen in (("--scores", "mine.csv"), ("--model", "m.json")):
            self.assert_refused(["evaluate", VILLAGE, *CALLS, *seen], "--test")

    def test_unlisted_pairs_rank_last(self):
        given = self.split(VILLAGE)
        self.write("low.csv", "source,target,score\n" + "".join(
            f"{row['source']},{row['target']},-5\n"
            for row in read_rows(self.folder / "split/test.csv")))
        self.assertEqual(self.rows(*given, "--scores", "low.csv")[-1]["auc"], "1")

    def test_ranks_agree_with_counting(self):
        given = self.split(VILLAGE)
        scores = self.all_scores("cn")
        links = {pair(row) for row in read_rows(VILLAGE) if row["layer"] == "calls"}
        result, = self.rows(*given, "--methods", "cn", "--ranks", "ranks.csv", "--hits", "3,20")
        places = []
        for row in read_rows(self.folder / "ranks.csv"):
            for end in ("source", "target"):
                places.append(place(scores[pair(row)], [
                    score for own, score in scores.items()
                    if row[end] in own and own not in links]))
                self.assertEqual(float(row[f"rank_from_{end}"]), places[-1])
        self.assertEqual(len(places), 2 * int(result["positives"]))
        for most in (3, 20):
            self.assertAlmostEqual(float(result[f"hits_at_{most}"]),
                                   mean(p <= most for p in places))

    def test_queries_agree_with_counting(self):
        given = self.split(VILLAGE)
        scores = self.all_scores("cn")
        draw = random.Random(1)
        non_links = sorted(set(scores) - set(map(pair, read_rows(VILLAGE))), key=sorted)
        queries = [(pair(row), draw.sample(non_links, 30))
                   for row in read_rows(self.folder / "split/test.csv")]
        rows = [f"{','.join(own)},{int(own == link)},q{number}\n"
                for number, (link, rivals) in enumerate(queries) for own in (link, *rivals)]
        self.write("split/test.csv", "source,target,label,query\n" + "".join(sorted(rows)))
        self.assertAlmostEqual(
            float(self.rows(*given, "--methods", "cn")[0]["mrr"]),
            mean(1 / place(scores[link], map(scores.get, rivals)) for link, rivals in queries))

    def test_examples_are_described_without_their_own_link(self):
        draw = random.Random(2).randrange
        self.write("links.csv", "".join(f"n{draw(200)},n{draw(200)}\n" for _ in range(1500)))
        examples = self.rows("features", "links.csv", "--examples")
        names = list(examples[0])
        self.assertEqual(names[:5], ["source", "target", "label", "weight", "fold"])
        self.write("pairs.csv", "n1,n2\n")
        self.assertEqual(list(self.rows("features", "links.csv", "--pairs", "pairs.csv")[0])[2:],
                         names[5:])
        for name in names[5:]:
            means = [sum(float(row[name]) * float(row["weight"]) for row in rows)
                     / sum(numbers(rows, "weight"))
                     for rows in ([row for row in examples if row["label"] == label]
                                  for label in "01")]
            values = numbers(examples, name)
            self.assertAlmostEqual(*means, delta=0.05 * (max(values) - min(values)) + 1e-6,
                                   msg=name)

    def write_by_popularity(self):
        draw = random.Random(3)
        ends = draw.choices(range(500), [1 / (node + 10) for node in range(500)], k=6000)
        self.write("links.csv", "".join(f"n{u},n{v}\n" for u, v in zip(ends[::2], ends[1::2])))

    def test_matched_degrees_leave_popularity_nothing(self):
        self.write_by_popularity()
        test = ("evaluate", "links.csv", "--methods", "degrees,pa", "--repeats", 2)
        self.assertGreater(min(numbers(self.rows(*test), "auc")), 0.75)
        for auc in numbers(self.rows(*test, "--negatives", "degree"), "auc"):
            self.assertAlmostEqual(auc, 0.5, delta=0.05)

    def test_the_report_says_when_degrees_explain_all(self):
        self.write_by_popularity()
        for network, says in (("links.csv", True), (VILLAGE, False)):
            page = self.run_linkplex("report", network, "--methods", "maa,katz").stdout
            self.assertEqual("No method clearly beats the degrees" in page, says)

    def test_near_non_links_share_a_neighbour(self):
        self.split(VILLAGE, "--negatives", "near")
        scores = self.all_scores("cn")
        rows = read_rows(self.folder / "split/test.csv")
        linked = set(map(pair, read_rows(self.folder / "split/train.csv")))
        self.assertEqual(set(column(rows, "label")), {"0", "1"})
        self.assertTrue(all(scores[pair(row)] > 0 or pair(row) in linked for row in rows))

    def test_last_holds_out_each_sources_latest_link(self):
        draw = random.Random(4)
        chosen = {f"u{user}": draw.sample(range(20), 5) for user in range(30)}
        self.write("clicks.csv", "user,item,time\n" + "".join(
            f"{user},i{item},{time}\n" for user, items in chosen.items()
            for time, item in enumerate(items, draw.randrange(100))))
        self.run_linkplex("split", "clicks.csv", "--protocol", "last", "-o", "split")
        self.assertEqual({row["source"]: row["target"]
                          for row in read_rows(self.folder / "split/test.csv")},
                         {user: f"i{items[-1]}" for user, items in chosen.items()})
