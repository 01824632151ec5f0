"""Inputs that could be answered wrongly in silence, or end the program."""
import datetime
import json
import random
from xml.etree import ElementTree

from harness import ROOT, VILLAGE, CommandTest, column, numbers

MESSAGES = ROOT / "examples/data/messages.csv"
FORECAST = ROOT / "tests/release/models/format-2-learned-forecast.json"
LEARNED = ("--method", "learned")


class Answers(CommandTest):
    def save(self, header, rows, name="links.csv"):
        return self.write(name, header + "\n" + "".join(
            ",".join(map(str, row)) + "\n" for row in rows))

    def notes(self, *arguments):
        return self.run_linkplex(*arguments).stderr

    def pairs(self, *arguments):
        return sorted(row["source"] + row["target"] for row in self.rows(*arguments))


class Times(Answers):
    def events(self, *more):
        draw = random.Random(1)
        return self.save("source,target,time", [
            *((*(f"u{node}" for node in draw.sample(range(30), 2)), draw.randrange(100))
              for _ in range(300)), *more])

    def test_a_layer_may_first_join_two_sets_late(self):
        draw = random.Random(1).randrange
        rows = [(f"user{draw(40)}", f"page{draw(40)}", draw(100)) for _ in range(400)]
        self.save("node,type", {(end, end[:4]) for row in rows for end in row[:2]}, "types.csv")
        for time in (60, 85, 99):
            case = (self.save("source,target,time", [*rows, ("user1", "user2", time)]),
                    "--node-types", "types.csv", *LEARNED, "--every", 10)
            self.assertEqual(len(self.rows("predict", *case)), 10)
            for protocol in ("temporal", "rolling"):
                self.assertEqual(len(self.rows("evaluate", *case, "--protocol", protocol)), 1)

    def test_a_mistyped_year_is_noted_and_the_start_is_named(self):
        draw = random.Random(5).randrange
        start = datetime.date(2025, 1, 1)
        rows = [(f"u{draw(50)}", f"v{draw(50)}", start + datetime.timedelta(day))
                for day in range(180) for _ in range(4)]
        forecast = ("predict", "links.csv", "--recurring", *LEARNED, "--every", "1w")
        self.save("source,target,date", rows)
        self.assertIn("the next week, from 2025-06-30 on", self.notes(*forecast))
        self.assertNotIn("after all others", self.notes(*forecast))
        self.run_linkplex("fit", *forecast[1:], "-o", "model.json")
        self.save("source,target,date", [*rows, ("u1", "v2", "2026-03-01")])
        for command in (forecast, (*forecast[:2], "--model", "model.json"),
                        ("evaluate", "links.csv", "--protocol", "temporal", "--methods", "pa")):
            self.assertRegex(self.notes(*command), "1 row lies 8.2 months after all others.*--at")
        self.assertNotIn("after all others", self.notes(*forecast, "--at", "2025-06-30"))

    def test_waves_are_no_strays(self):
        draw = random.Random(1).randrange
        self.save("source,target,year", [(f"u{draw(50)}", f"u{draw(50)}", year)
                                         for year in [2001, 2006] * 100 + [2011]])
        self.assertNotIn("after all", self.notes("predict", "links.csv", "--protocol", "temporal"))

    def test_times_and_spans_out_of_range_are_refused(self):
        for span in ("1e-100", "1e-13", "1e308"):
            self.assert_refused(("predict", self.events(), *LEARNED, "--every", span), "--every",
                                "out of range")
        for time in ("1e308", "-1e308"):
            self.assert_refused(("predict", self.events(("u1", "u2", time)), *LEARNED, "--every",
                                 7), "1e+308", "out of range")
        self.assert_refused(("predict", self.events(), *LEARNED, "--at", "1e308"), "out of range")

    def test_times_and_spans_at_the_ends_of_the_range_give_a_forecast(self):
        for more, options in (([("u1", "u2", "1e99")], ()), ([], ("--every", "1e-9")),
                              ([], ("--every", "1e99")), ([], ("--at", "1e99"))):
            scores = numbers(self.rows("predict", self.events(*more), *LEARNED, "--protocol",
                                       "temporal", "--explain", *options), "score")
            self.assertEqual(scores, sorted(scores, reverse=True))
            self.assertEqual(len(scores), 10)

    def test_a_damaged_forecast_is_refused(self):
        model = json.loads(FORECAST.read_text())
        whole = model["parameters"]
        for parameters, words in (
                ({key: whole[key] for key in whole if key != "time"}, "lacks 'time'"),
                ({**whole, "time": {**whole["time"], "longest_half_life": 1e308}}, "out of range"),
                ({**whole, "time": {**whole["time"], "longest_half_life": 1e99}}, "half-lives"),
                ({**whole, "intercept": -1e308}, "out of range"),
                ({**whole, "blocks": [*whole["blocks"], "tarot"]}, "tarot")):
            self.write("model.json", json.dumps({**model, "parameters": parameters}))
            self.assert_refused(("predict", MESSAGES, "--directed", "--model", "model.json",
                                 "--explain"), words)


class Tables(Answers):
    def test_the_ends_are_turned_round_only_for_a_reason_and_with_a_note(self):
        rows = [(f"a{i % 7}", f"b{i % 5}") for i in range(25)]
        for header, is_turned in (("movie,genre", False), ("item,tag", False),
                                  ("product,category", False), ("item,user", True),
                                  ("movie,viewer", True), ("recipient,sender", True)):
            with self.subTest(header):
                case = ("predict", self.save(header, rows), "--directed", "--method", "pa")
                self.assertEqual({pair[0] for pair in self.pairs(*case)}, {"ab"[is_turned]})
                self.assertEqual("the target first" in self.notes(*case), is_turned)

    def test_target_before_source_turns_a_table_round(self):
        rows = ["ab", "ac", "bc", "cd"]
        case = ("predict", "links.csv", "--directed", "--method", "cn", "--columns")
        for header, columns, expected in (
                ("source,target", "target,source", ["da", "db"]),
                ("source,target", "source,target", ["ad", "bd"]),
                ("target,source", "target,source", ["da", "db"]),
                ("target,source", "source,target", ["da", "db"])):
            self.save(header, rows)
            self.assertEqual(self.pairs(*case, columns), expected, (header, columns))
        self.save("source,target", ["ad"], "pairs.csv")
        self.assertEqual(self.pairs("score", "links.csv", "--directed", "--method", "cn", "--pairs",
                                    "pairs.csv", "--pair-columns", "target,source"), ["da"])

    def test_nan_is_a_name_and_na_is_nobody(self):
        for name, links in (("Nan", "12"), ("Na", "12"), ("NA", "9")):
            self.save("id,friend1,friend2,friend3", [
                ("Ann", name, "Bo", "Di"), ("Bo", name, "Ann", "Cy"), ("Cy", name, "Ann", "Bo"),
                (name, "Ann", "Bo", "Cy")])
            self.assertEqual(column(self.rows("info", "links.csv", "--directed"), "links"), [links])
            self.assertEqual("taken to name nobody" in self.notes("info", "links.csv"),
                             name == "NA")

    def test_a_description_needs_its_kind(self):
        description = json.loads(self.run_linkplex("info", VILLAGE, "--describe").stdout)
        del description["kind"]
        for text, words in ((description, "kind is missing"),
                            ({**description, "kind": "linkplex"}, "kind is wrong")):
            self.assert_refused(("info", self.write("net.json", json.dumps(text))), words)

    def test_pictures_are_well_formed_whatever_the_names(self):
        self.save("source,target", [("a\uffff", "b"), ("b", "c\ufffe")])
        self.run_linkplex("predict", "links.csv", "--eta", "uniform", "--explain", "--figures", "f")
        [picture] = self.folder.glob("f/*.svg")
        self.assertIn("a\\uffff", "".join(ElementTree.parse(picture).getroot().itertext()))


class Inverses(Answers):
    def setUp(self):
        super().setUp()
        draw = random.Random(12)
        links = [draw.sample(range(150), 2) for _ in range(1500)]
        self.save("source,target,layer", [
            *((f"e{u}", f"e{v}", "mentors") for u, v in links),
            *((f"e{v}", f"e{u}", "mentored_by") for u, v in links[150:])])
        self.case = ("links.csv", "--directed", "--target", "mentors")

    def test_are_named_under_every_protocol_that_shows_them(self):
        for protocol in ("uniform", "exclusive", "everywhere", "paper"):
            case = ("evaluate", *self.case, "--methods", "cn", "--protocol", protocol)
            self.assertRegex(self.notes(*case), "'mentored_by' holds the reverse of.*--both-ways")
            self.assertEqual("reverse of" in self.notes(*case, "--both-ways"),
                             protocol == "uniform")

    def test_are_hidden_both_ways(self):
        for protocol in ("everywhere", "exclusive"):
            case = ("evaluate", *self.case, *LEARNED, "--protocol", protocol, "--repeats", 3)
            self.assertGreater(numbers(self.rows(*case), "auc")[0], 0.8)
            self.assertAlmostEqual(numbers(self.rows(*case, "--both-ways"), "auc")[0], 0.5,
                                   delta=0.05)

    def test_rule_out_candidates_both_ways(self):
        self.save("source,target,layer", ["abx", "bcx", "cdx", "cay", "dby"])
        case = ("links.csv", "--directed", "--target", "x", "--method", "katz", "--beta", 0.1)
        for choice, one_way, both_ways in (
                (("--candidates", "unlinked"), "ac ad ba bd cb da dc", "ad da"),
                (("--avoid", "y"), "ac ad ba bd cb da dc", "ad ba cb da dc")):
            listing = ("predict", *case, *choice, "--top", 20)
            self.assertEqual(self.pairs(*listing), one_way.split())
            self.assertEqual(self.pairs(*listing, "--both-ways"), both_ways.split())
        self.run_linkplex("fit", *case, "--candidates", "unlinked", "--both-ways", "-o", "m.json")
        self.assertEqual(self.pairs("predict", *case[:2], "--model", "m.json"), ["ad", "da"])


class Requests(Answers):
    def test_a_list_of_barred_partners_may_name_no_known_node(self):
        self.write("gone.txt", "gone\n")
        case = ("predict", VILLAGE, "--target", "calls", "--method", "cn")
        self.assertEqual(self.rows(*case, "--without-partners", "gone.txt"), self.rows(*case))
        self.assert_refused((*case, "--partners", "gone.txt"), "none of the partners")

    def test_an_option_without_effect_is_noted(self):
        calls = (MESSAGES, "--directed", "--target", "calls")
        saved = (MESSAGES, "--directed", "--model", FORECAST)
        for case, option, is_idle in (
                ((*calls, *LEARNED), ("--objective", "precision"), True),
                ((*calls, "--eta", "uniform"), ("--objective", "precision"), True),
                (calls, ("--objective", "precision"), False),
                (saved, ("--fraction", 0.1), True), (saved, ("--seed", 3), True),
                ((*calls, *LEARNED), ("--fraction", 0.1), False),
                ((*calls, "--method", "cn"), ("--every", "1w"), True),
                ((*calls, *LEARNED), ("--every", "1w"), False),
                (calls, ("--both-ways",), True),
                ((*calls, "--avoid", "texts"), ("--both-ways",), False)):
            with self.subTest(case=case, option=option):
                notes = self.notes("predict", *case, *option)
                self.assertEqual(f"{option[0]} was ignored" in notes, is_idle)
