"""Forecasts: as of a time, of links that happen again, and step by step."""
import csv
import json
import random
from collections import Counter
from statistics import mean

from harness import ROOT, VILLAGE, CommandTest, column, numbers

MESSAGES = ROOT / "examples/data/messages.csv"
LEARNED = ("--method", "learned")
ROLLING = ("--protocol", "rolling", "--split-at", 80, "--every", 5)


def bursts(seed, nodes=60, layers=2, count=2500):
    """Who is busy changes over 100 days, and a pair that has just met often meets again."""
    draw, events = random.Random(seed), []
    for i in range(count):
        day = 100 * i // count
        u, v = ((day + int(draw.expovariate(8 / nodes))) % nodes for _ in range(2))
        if len(events) > 30 and draw.random() < 0.4:
            u, v = draw.choice(events[-30:])[:2]
        if u != v:
            events.append((u, v, f"l{draw.randrange(layers)}", day))
    return events


class Events(CommandTest):
    def save(self, events, name="events.csv"):
        return self.write(name, "source,target,layer,time\n" + "".join(
            f"n{u},n{v},{layer},{time}\n" for u, v, layer, time in events))

    def figures(self, events, *options):
        return self.rows("evaluate", self.save(events), "--target", "l0", *options)

    def test_later_rows_never_change_a_forecast(self):
        for seed, layers, kind in ((1, 2, ()), (2, 2, ("--directed", "--recurring")),
                                   (3, 20, ("--recurring", "--every", 2))):
            events = bursts(seed, layers=layers)
            past = [event for event in events if event[3] < 70]
            other = [(u + 7, v + 100, "new" if u % 2 else layer, time)
                     for u, v, layer, time in events if time >= 70]
            for method in ("maa", "learned"):
                with self.subTest(seed=seed, method=method):
                    first, *others = (self.rows("predict", self.save(rows), "--target", "l0", *kind,
                                                "--at", 70, "--method", method, "--explain")
                                      for rows in (past, events, past + other))
                    self.assertEqual(others, [first, first])

    def test_the_unit_of_time_does_not_matter(self):
        events = bursts(4)
        scaled = [(u, v, layer, 1_600_000_000 + 86_400 * day) for u, v, layer, day in events]
        for days, seconds in (((), ()), (("--every", 7), ("--every", "1w"))):
            a, b = (self.rows("predict", self.save(rows), "--target", "l0", *LEARNED, "--recurring",
                              *span) for rows, span in ((events, days), (scaled, seconds)))
            self.assertEqual(column(a, "target"), column(b, "target"))
            for name in ("score", "probability"):
                for ours, theirs in zip(numbers(a, name), numbers(b, name)):
                    self.assertAlmostEqual(ours, theirs, places=3)
            self.assertEqual(86_400 * float(a[0]["span"]), float(b[0]["span"]))

    def test_shuffled_times_lose_the_gain(self):
        events = bursts(5, nodes=150)
        times = [event[3] for event in events]
        random.Random(1).shuffle(times)
        shuffled = [(*event[:3], time) for event, time in zip(events, times)]
        for rows, gains in ((events, True), (shuffled, False)):
            learned, frequent = numbers(self.figures(rows, *ROLLING, "--recurring", "--methods",
                                                     "learned,frequent"), "auc_repeated")
            self.assertEqual(learned > frequent + 0.1, gains, (learned, frequent))

    def test_random_events_score_at_chance(self):
        draw = random.Random(6)
        for nodes, layers in ((30, 2), (400, 2), (100, 20)):
            # Each event has a twin at the same time, which it must not see.
            pairs = [(*draw.sample(range(nodes), 2), draw.randrange(100)) for _ in range(4000)]
            events = [(u, v, layer, time) for u, v, time in pairs
                      for layer in (f"l{draw.randrange(1, layers)}", "l0")]
            for test in (ROLLING, ("--protocol", "temporal", "--fraction", 0.1)):
                with self.subTest(nodes=nodes, test=test):
                    [row] = self.figures(events, *LEARNED, *test, "--recurring", "--directed")
                    self.assertAlmostEqual(float(row["auc"]), 0.5, delta=0.05)

    def test_rolling_ranks_equal_a_naive_computation(self):
        events = bursts(7, nodes=25, count=500)
        nodes = {node for event in events for node in event[:2]}
        for method in ("frequent", "recent"):
            ranks = {"new": [], "repeated": []}
            for start in range(80, 100, 5):
                past = [(u, v, day) for u, v, layer, day in events if layer == "l0" and day < start]
                score = Counter((u, v) for u, v, _ in past) if method == "frequent" else Counter(
                    {(u, v): day + 1 for u, v, day in past})
                links = {(u, v) for u, v, layer, day in events
                         if layer == "l0" and start <= day < start + 5}
                for u, v in links:
                    for rivals in ({(u, w) for w in nodes - {u}}, {(w, v) for w in nodes - {v}}):
                        ranks["repeated" if score[u, v] else "new"].append(1 + sum(
                            (score[rival] > score[u, v]) + (score[rival] == score[u, v]) / 2
                            for rival in rivals - links))
            [row] = self.figures(events, "--method", method, *ROLLING, "--recurring", "--directed")
            for name, own in (("", ranks["new"] + ranks["repeated"]), ("_new", ranks["new"]),
                              ("_repeated", ranks["repeated"])):
                self.assertAlmostEqual(float(row["mrr" + name]), mean(1 / rank for rank in own))
                self.assertEqual(int(row["positives" + name]), len(own) / 2)

    def test_the_figures_for_new_links_are_those_without_repeats(self):
        test = ("--protocol", "temporal", "--split-at", 80, "--methods", "aa,pa")
        for plain, both in zip(*(self.figures(bursts(8), *test, *more)
                                 for more in ((), ("--recurring",)))):
            for name in ("auc", "precision", "positives"):
                self.assertAlmostEqual(float(plain[name]), float(both[name + "_new"]))

    def test_probabilities_add_up_to_the_links_of_their_span(self):
        for layers in (2, 20):
            events = bursts(9, layers=layers)
            rows = self.rows("predict", self.save(events), *LEARNED, "--at", 90, "--every", 5,
                             "--recurring", "--top", 2000)
            links = {(frozenset(event[:2]), event[2]) for event in events if 90 <= event[3] < 95}
            self.assertAlmostEqual(sum(numbers(rows, "probability")) / len(links), 1, delta=0.35)
            self.assertEqual(set(column(rows, "span")), {"5"})

    def test_one_model_serves_many_layers_whichever_is_asked_about(self):
        self.save(bursts(10, layers=20))
        asked = ("evaluate", "events.csv", *LEARNED, *ROLLING, "--recurring")
        self.assertIn(self.rows(*asked, "--target", "l7")[0], self.rows(*asked))


class Messages(CommandTest):
    TEXTS = (MESSAGES, "--target", "texts")

    def test_results_mark_repeats_and_reasons_count_events(self):
        self.write("pair.csv", "source,target\nAa,Bb\n")
        self.write("more.csv", MESSAGES.read_text() + "".join(
            f"Aa,Bb,texts,2025-{day}\n" for day in ("01-05", "06-27", "06-28", "06-30", "06-30")))
        [row] = self.rows("score", "more.csv", "--target", "texts", *LEARNED, "--recurring",
                          "--explain", "--pairs", "pair.csv")
        self.assertEqual(row["linked"], "yes")
        self.assertIn("were linked in texts 4 times in the last week", row["reason"])

    def test_a_repeat_is_explained_by_the_targets_own_events(self):
        self.write("pair.csv", "source,target\nAa,Bb\n")
        self.write("more.csv", MESSAGES.read_text() + "Aa,Bb,texts,2025-06-28\n"
                   + "Aa,Bb,calls,2025-06-30\n" * 3)
        [row] = self.rows("score", "more.csv", "--target", "texts", *LEARNED, "--recurring",
                          "--explain", "--pairs", "pair.csv")
        self.assertIn("were linked in texts once in the last week", row["reason"])

    def test_the_steps_of_a_rolling_test_have_dates(self):
        self.run_linkplex("evaluate", *self.TEXTS, "--protocol", "rolling", "--methods", "maa",
                          "--split-at", "2025-06-01", "--every", "2w", "--curves", "steps.csv")
        steps = csv.DictReader((self.folder / "steps.csv").read_text().splitlines())
        self.assertEqual([step["date"] for step in steps][:2], ["2025-06-01", "2025-06-15"])

    def test_a_newcomers_probabilities_are_for_the_span_too(self):
        week, month = (sum(numbers(self.rows("predict", *self.TEXTS, *LEARNED, "--nodes", "Zed",
                                             "--top", 100, "--every", span), "probability"))
                       for span in ("1w", "4w"))
        self.assertAlmostEqual(month / week, 4, delta=1.5)

    def test_a_saved_model_forecasts_and_needs_times(self):
        how = (*LEARNED, "--recurring", "--every", "1w")
        self.run_linkplex("fit", *self.TEXTS, *how, "-o", "model.json")
        self.assertEqual(json.loads((self.folder / "model.json").read_text())["format"], 3)
        self.assertEqual(column(self.rows("predict", MESSAGES, "--model", "model.json"), "score"),
                         column(self.rows("predict", *self.TEXTS, *how), "score"))
        self.assert_refused(("predict", MESSAGES, "--columns", "source,target,layer,-", "--model",
                             "model.json"), "no times")

    def test_the_report_draws_the_steps(self):
        page = self.run_linkplex("report", *self.TEXTS, "--protocol", "rolling", "--every", "1w",
                                 "--recurring", "--repeats", 1).stdout
        for words in ("MRR over time", "most recent", "most frequent"):
            self.assertIn(words, page)

    def test_refusals(self):
        for options, words in ((("--protocol", "rolling"), "--every"),
                               (("--every", "soon"), "such as 30min"),
                               (("--every", 0), "positive"),
                               (("--at", 5), "needs a date"),
                               (("--at", "2020-01-01"), "no link has a time before"),
                               (("--recurring", "--protocol", "uniform"), "--protocol temporal"),
                               (("--methods", "recent"), "--recurring")):
            with self.subTest(options):
                self.assert_refused(("evaluate", *self.TEXTS, *options), words)
        self.assert_refused(("predict", VILLAGE, "--at", 5), "needs links with times")
