"""Tables of nodes, what `learned` makes of them, and nodes that have no link yet."""
import itertools
import json
import random
from statistics import mean

from harness import ROOT, VILLAGE, CommandTest, column, numbers, read_rows

OFFICE = ROOT / "examples/data/office.csv"
STAFF = ROOT / "examples/data/staff.csv"
NEWCOMER = read_rows(STAFF)[-1]["name"]
LEARNED = ("--method", "learned")
LUNCH = (OFFICE, "--target", "lunch", *LEARNED)


class Tables(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("ring.csv", "source,target\n" + "".join(f"n{i},n{(i + 1) % 40}\n"
                                                           for i in range(40)))

    def notes(self, header, row, *more, count=40):
        self.write("a.csv", header + "\n" + "".join(row(i) + "\n" for i in range(count)))
        return self.run_linkplex("info", "ring.csv", "--attributes", "a.csv", *more).stderr

    def test_each_column_is_taken_as_what_it_holds(self):
        notes = self.notes(
            "node,office,age,likes,bio,born,email,blank",
            lambda i: f"n{i},{'AB'[i % 2]},{'NA' if i == 3 else 'old' if i == 4 else i / 2},"
                      f"\"t{i % 3}; t{3 + i % 2}\",Works on topic {i},2001-02-{1 + i % 20:02},"
                      f"a{i}@b,", count=42)
        for words in ("'office' as 2 categories", "'age' as numbers, less 1 cell such as 'old'",
                      "'likes' as 5 tags", "'bio' as 45 words of text", "'born' as dates",
                      "left out 'email'", "left out 'blank'", "matches 40 of 40 nodes",
                      "adds 2 without links, such as 'n40'"):
            self.assertIn(words, notes)

    def test_shapes(self):
        for header, row, words in (
                ("node,feature", lambda i: f"n{i},w{i % 7}", "'features' as 7 words"),
                ("node,feature,value", lambda i: f"n{i},w{i % 7},2", "'features' as 7 words"),
                ("node,feature,value", lambda i: f"n{i},town,t{i % 3}", "'town' as 3 categories"),
                ("node,age,e0,e1,e2,e3", lambda i: f"n{i},{i},0.5,{i},-1,2",
                 "'age' as numbers; 'e0 to e3' as a vector of 4 numbers"),
                ("node,q1,q2,q3,q4", lambda i: f"n{i},1,2,3,{i % 5}", "'q4' as numbers"),
                (",pupil,town", lambda i: f"{i},n{i},t{i % 3}", "took 'town' as 3 categories\n"),
                ("Staff, 2020\nid,pay", lambda i: f'n{i},"$4,{100 + i}"', "'pay' as numbers\n"),
                ("id,born", lambda i: f"n{i},{1 + i % 28:02}/03/2012", "'born' as dates\n"),
                ("town;id", lambda i: f"t{i % 3};n{i}", "'town' as 3 categories"),
                ("n0\tt0", lambda i: f"n{i}\tt{i % 3}", "'column 2' as 3 categories")):
            with self.subTest(header):
                self.assertIn(words, self.notes(header, row))

    def test_newcomers_may_have_a_file_of_their_own(self):
        self.write("new, today.csv", "node,Town\nzed,t1\n")
        notes = self.notes("node,town", lambda i: f"n{i},t{i % 3}", "--attributes",
                           "new, today.csv")
        self.assertIn("adds 1 without links, such as 'zed'", notes)
        self.assertIn("'town' as 3 categories", notes)

    def test_a_column_that_counts_the_rows_is_no_id(self):
        self.write("links.csv", "source,target\n" + "".join(f"{i},{i + 1}\n" for i in range(1, 40)))
        self.write("a.csv", ",pupil,town\n" + "".join(f"{i},{i + 1},t{i % 3}\n" for i in range(41)))
        self.assertIn("adds 1 without links, such as '41'",
                      self.run_linkplex("info", "links.csv", "--attributes", "a.csv").stderr)

    def test_one_table_may_list_several_sets(self):
        draw = random.Random(1)
        self.write("kg.csv", "source,target,layer\n" + "".join(
            f"{a}{i % 20},{b}{draw.randrange(20) if i > 19 else i},{layer}\n" for i in range(120)
            for a, b, layer in (("drug", "gene", "binds"), ("gene", "ill", "causes"),
                                ("drug", "ill", "treats"))))
        self.write("nodes.csv", "id,family,type\n" + "".join(
            f"{kind}{i},f{i % 3},{kind}\n" for kind in ("drug", "gene", "ill") for i in range(21)))
        for table in (("nodes.csv",), ("--attributes", "nodes.csv")):
            rows = self.rows("predict", "kg.csv", *table, "--target", "treats", *LEARNED,
                             "--top", 1000)
            self.assertEqual([set(column(rows, end)) for end in ("source", "target")],
                             [{f"{kind}{i}" for i in range(21)} for kind in ("drug", "ill")])

    def test_the_links_header_tells_which_side_a_table_is_about(self):
        self.write("links.csv", "customer,product\n" + "".join(
            f"{i},{i % 20}\n" for i in range(30)))
        for header, status, words in (("product", 0, "20 of 20 nodes in 'target', and adds 10"),
                                      ("id", 1, "fit several node sets")):
            self.write("a.csv", header + ",kind\n" + "".join(f"{i},k{i % 2}\n" for i in range(30)))
            self.assertIn(words, self.run_linkplex("info", "links.csv", "--two-mode",
                                                   "--attributes", "a.csv", status=status).stderr)

    def test_bad_tables(self):
        for text, words in (("node,a\n1,x\n2,x\n", ("only 0 of its 2 nodes", "'1'", "'n0'")),
                            ("node,a\nn1,x\nn2,x\nn1,y\n", ("'n1' has two values for 'a'",)),
                            ("node,a\nn1,x,y\n", ("a.csv, line 2", "expected 2 cells")),
                            ("node,a,a\nn1,x,y\n", ("two columns are named 'a'",)),
                            ("node,a\nn1,x\n,x\n", ("found none in row 2",)),
                            ("node\nn1\n", ("a node and its attributes",)),
                            ("node,a\n", ("lists no node",))):
            with self.subTest(text):
                self.write("a.csv", text)
                self.assert_refused(("info", "ring.csv", "--attributes", "a.csv"), *words)

    def test_a_graph_file_gives_its_attributes_when_asked(self):
        self.write("g.json", json.dumps({
            "nodes": [{"id": f"n{i}", "town": "ab"[i % 2]} for i in range(6)],
            "links": [{"source": f"n{i}", "target": f"n{i + 1}"} for i in range(5)]}))
        self.write("g.gml", "graph [" + "".join(
            f'node [ id {i} label "n{i}" town "{"ab"[i % 2]}" ] ' for i in range(6))
            + "edge [ source 0 target 1 ] ]")
        for name in ("g.json", "g.gml"):
            self.assertNotIn("town", self.run_linkplex("info", name).stderr)
            self.assertIn("took 'town' as 2 categories\n",
                          self.run_linkplex("info", name, "--attributes", name).stderr)

    def test_a_description_keeps_the_tables(self):
        self.run_linkplex("info", OFFICE, "--attributes", STAFF, "--describe", "-o", "net.json")
        self.assertEqual(self.rows("predict", "net.json", *LUNCH[1:]),
                         self.rows("predict", *LUNCH, "--attributes", STAFF))

    def test_the_order_of_the_rows_does_not_matter(self):
        header, *rows = STAFF.read_text().splitlines()[1:]
        self.write("a.csv", "\n".join([header, *reversed(rows)]))
        self.assertEqual(self.rows("predict", *LUNCH, "--attributes", "a.csv"),
                         self.rows("predict", *LUNCH, "--attributes", STAFF))

    def test_maa_stays_as_it_is(self):
        run = self.run_linkplex("predict", OFFICE, "--attributes", STAFF)
        self.assertEqual(run.stdout, self.run_linkplex("predict", OFFICE).stdout)
        self.assertIn("ignored the attributes", run.stderr)


class Planted(CommandTest):
    """Nodes link within their group, which one kind of attribute gives away."""

    COUNT, GROUPS = 400, 8

    def plant(self, degree, within, kind, shuffled=False, strangers=0):
        draw = random.Random(degree)
        links = {(u, (u + self.GROUPS * draw.randrange(1, 50) if draw.random() < within
                      else draw.randrange(self.COUNT)) % self.COUNT)
                 for u in draw.choices(range(self.COUNT), k=self.COUNT * degree // 2)}
        self.write("links.csv", "source,target\n" + "".join(f"{u},{v}\n" for u, v in links))
        groups = [node % self.GROUPS for node in range(self.COUNT + strangers)]
        if shuffled:
            draw.shuffle(groups)
        header, cell = {
            "category": ("team", lambda own: f"g{own}"),
            "code": ("team", lambda own: 5 * own % self.GROUPS),
            "text": ("bio", lambda own: " ".join(
                f"w{own if draw.random() < 0.7 else draw.randrange(8)}x{draw.randrange(30)}"
                for _ in range(12))),
            "vector": (",".join(f"e{i}" for i in range(8)), lambda own: ",".join(
                f"{(i == own) + draw.gauss(0, 0.2):.3f}" for i in range(8)))}[kind]
        self.write("a.csv", f"node,{header}\n" + "".join(
            f"{node},{cell(own)}\n" for node, own in enumerate(groups)))

    def auc(self, *more):
        [row] = self.rows("evaluate", "links.csv", *LEARNED, "--repeats", 2, *more)
        return float(row["auc"])

    def test_each_kind_is_found_and_shuffling_loses_it(self):
        for kind in ("category", "code", "text", "vector"):
            with self.subTest(kind):
                self.plant(4, 0.9, kind)
                plain = self.auc()
                self.assertGreater(self.auc("--attributes", "a.csv"), max(0.85, plain + 0.02))
                self.assertGreater(self.auc("--attributes", "a.csv", "--protocol", "newcomers"),
                                   0.85)
                self.plant(4, 0.9, kind, shuffled=True)
                self.assertAlmostEqual(self.auc("--attributes", "a.csv"), plain, delta=0.03)

    def test_random_links_score_at_chance(self):
        for degree, kind, test in itertools.product(
                (4, 30), ("category", "text"), ((), ("--protocol", "newcomers"))):
            with self.subTest(degree=degree, kind=kind, test=test):
                self.plant(degree, 0, kind, strangers=100)
                self.assertAlmostEqual(self.auc("--attributes", "a.csv", *test), 0.5,
                                       delta=0.06 if degree == 4 else 0.025)

    def test_having_no_links_is_no_evidence_of_a_hidden_one(self):
        self.plant(6, 0, "category", strangers=100)
        self.write("pairs.csv", "source,target\n" + "".join(
            f"{u},{v}\n" for u in range(300, 500) for v in range(0, 100, 7)))
        scores = numbers(self.rows("score", "links.csv", *LEARNED, "--attributes", "a.csv",
                                   "--pairs", "pairs.csv"), "score")
        half = len(scores) // 2
        self.assertAlmostEqual(mean(scores[:half]), mean(scores[half:]), delta=0.3)

    def test_a_newcomers_probabilities_add_up_to_a_nodes_links(self):
        self.plant(10, 0.9, "category", strangers=1)
        for more in ((), ("--attributes", "a.csv")):
            rows = self.rows("predict", "links.csv", *LEARNED, "--nodes", 400, "--top", 400, *more)
            self.assertAlmostEqual(sum(numbers(rows, "probability")), 9, delta=2)
        self.assertEqual({int(node) % 8 for node in column(rows[:20], "target")}, {0})

    def test_two_sets_have_their_own_columns(self):
        draw = random.Random(1)
        self.write("links.csv", "user,item\n" + "".join(
            f"{user},{draw.randrange(20) * 3 + (user + 1) % 3}\n" for user in range(150)
            for _ in range(3)))
        self.write("a.csv", "user,town\n" + "".join(f"{i},t{i % 3}\n" for i in range(151)))
        self.write("b.csv", "item,genre\n" + "".join(f"{i},g{i % 3}\n" for i in range(60)))
        rows = self.rows("predict", "links.csv", "--attributes", "a.csv", "--attributes", "b.csv",
                         "--nodes", 150, "--explain")
        self.assertEqual({int(item) % 3 for item in column(rows, "target")}, {1})
        self.assertIn("pair town t0 with genre g1", rows[0]["reason"])


class Newcomers(CommandTest):
    def test_reasons_name_the_attribute_and_shares_add_up(self):
        rows = self.rows("predict", OFFICE, "--target", "lunch", "--attributes", STAFF,
                         "--nodes", NEWCOMER, "--top", 3, "--explain")
        for row in rows:
            self.assertIn("have the same team (legal)", row["reason"])
            self.assertAlmostEqual(sum(float(row[share]) for share in (
                "attributes", "degrees", "baseline")), float(row["score"]), places=4)

    def test_tune_and_the_report_say_what_each_attribute_adds(self):
        options = (*LUNCH, "--attributes", STAFF, "--protocol", "newcomers")
        losses = {row["layer"]: row["auc_loss"] for row in self.rows("tune", *options, "--losses")}
        self.assertGreater(float(losses["attribute team"]), 0.15)
        self.assertLess(float(losses["attribute drink"]), 0.03)
        self.assertIn("attribute team (", self.run_linkplex("report", *options).stdout)

    def test_a_saved_model_names_its_columns(self):
        self.run_linkplex("fit", *LUNCH, "--attributes", STAFF, "-o", "model.json")
        asked = ("--attributes", STAFF, "--nodes", NEWCOMER)
        self.assertEqual(self.rows("predict", OFFICE, "--model", "model.json", *asked)[0]["score"],
                         self.rows("predict", *LUNCH, *asked)[0]["score"])
        self.assert_refused(("predict", OFFICE, "--model", "model.json"),
                            "needs the attribute 'team' (category)", "--attributes")

    def test_a_stranger_gets_popular_partners_and_changes_no_other_list(self):
        calls = (VILLAGE, "--target", "calls")
        self.run_linkplex("fit", *calls, *LEARNED, "-o", "model.json")
        for how in (LEARNED, ("--model", "model.json")):
            lists = ("predict", *calls, *how, "--per-node", 60, "--nodes")
            self.assertIn("nothing is known of Zed", self.run_linkplex(*lists, "Zed").stderr)
            both = self.rows(*lists, "Zed,Rose")
            self.assertEqual(column([row for row in both if row["source"] == "Rose"], "target"),
                             column(self.rows(*lists, "Rose"), "target"))
            self.assertLess(float(both[0]["probability"]), 0.4)
        self.assert_refused(("predict", *calls, "--nodes", "Zed"), "unknown node 'Zed'")
