"""Formats that have a standard are read by it, and not by the rules that guess."""
import subprocess
import zipfile

from harness import ON_WINDOWS, ROOT, CommandTest, column, numbers
from test_writers import python_with_writers


def gexf(edges, default="undirected"):
    nodes = "".join(f'<node id="{name}"/>' for name in "abcd")
    return (f'<gexf><graph defaultedgetype="{default}"><nodes>{nodes}</nodes>'
            f"<edges>{edges}</edges></graph></gexf>")


def graphml(keys, edges):
    nodes = "".join(f'<node id="{name}"/>' for name in "abcd")
    return (f'<graphml xmlns="http://graphml.graphdrawing.org/xmlns">{keys}'
            f'<graph edgedefault="directed">{nodes}{edges}</graph></graphml>')


class Standards(CommandTest):
    def links_by_layer(self, *arguments):
        return {row["layer"]: int(row["links"]) for row in self.rows("info", *arguments)}

    def counts(self, *arguments):
        rows = self.rows("info", *arguments)
        return int(rows[0]["network_nodes"]), len(rows), sum(map(int, column(rows, "links")))

    def test_rdf(self):
        turtle = self.write("net.ttl", '@prefix e: <http://e.org/> .\ne:a e:knows e:b, e:c ;\n'
                            '  e:name "A ." ; e:likes [ e:knows e:a ] .\n')
        if ON_WINDOWS:
            return self.assert_refused(["info", turtle.name], "Turtle", "serd")
        self.assertEqual(self.links_by_layer(turtle), {"knows": 3, "likes": 1})
        self.write("net.txt", '<x:a> <x:/r> <x:b> .\n<x:a> <x:/n> "<x:c>" .\n')
        self.assertEqual(self.counts("net.txt"), (2, 1, 1))
        self.write("self.ttl", "<> <x:r> <x:b> .\n<x:b> <x:r> <x:c> .\n")
        (row,) = self.rows("predict", "self.ttl", "--method", "cn")
        self.assertEqual({row["source"], row["target"]}, {"<>", "x:c"})
        self.assert_refused(["info", self.write("cut.nt", "<x:a> <x:r> <x:b> .\n<x:a> <x:r> .")],
                            "line 2")
        for opening in ("[ <x:r> ", "( "):
            self.assert_refused(["info",
                                 self.write("deep.ttl", "<x:a> <x:r> " + opening * 100_000)],
                                "nested")

    def test_neo4j_keeps_its_id_spaces_apart(self):
        self.write("seats.csv",
                   ":START_ID(Person),post,:END_ID(Firm),:TYPE\n1,a,1,SITS\n2,b,1,SITS\n")
        self.assertEqual(self.counts("seats.csv"), (3, 1, 2))

    def test_kgx_takes_its_layer_from_the_predicate(self):
        for relation in ("", "RO:1"):
            self.write("e.tsv", f"subject\tpredicate\tobject\trelation\nA:1\tp\tA:2\t{relation}\n"
                       f"A:1\tq\tA:3\t{relation}\n")
            self.assertEqual(self.links_by_layer("e.tsv"), {"p": 1, "q": 1})

    def test_mitab(self):
        self.write("query.txt", "".join(
            "\t".join([u, v, *"-" * 9, 'psi-mi:"MI:0915"(physical association)', *"---"]) + "\n"
            for u, v in (("u:1|alt:9", "u:2"), ("u:1", "u:3"), ("u:4", "-"))))
        self.assertEqual(self.links_by_layer("query.txt"), {"physical association": 2})
        self.assertEqual(self.counts("query.txt")[0], 3)
        self.write("gaps.mitab", "".join(
            "\t".join([u, v, *[""] * 12, "-"]) + "\n"
            for u, v in (("|u:1", "u:2"), ("u:1", "u:3"), ("u:4", ""), ("u:5", "|"))))
        self.assertEqual(self.links_by_layer("gaps.mitab"), {"interaction": 2})
        self.assertEqual(self.counts("gaps.mitab")[0], 3)

    def test_openke(self):
        self.write("relation2id.txt", "2\nlikes\t0\nknows\t1\n")
        self.assertEqual(self.links_by_layer(self.write("train2id.txt",
                                                        "3\n0 1 0\n1 2 0\n0 2 1\n")),
                         {"likes": 2, "knows": 1})
        self.assert_refused(["info", self.write("cut.txt", "4\n0 1 0\n1 2 0\n")], "truncated")

    def test_rows_of_a_user_and_their_items(self):
        rows = "0 0 9\n1 1 2 3\n2 4 5 6 7\n3 8\n"
        self.assertEqual(self.counts(self.write("train.txt", rows)), (14, 1, 10))
        self.assert_refused(["info", self.write("own.txt", "0 1\n1 2 3\n2 0 3 4\n4 0 1 2 3\n")],
                            "--one-mode")

    def test_gexf_spells_and_types(self):
        self.write("spells.gexf", gexf(
            '<edge source="a" target="b"><spells><spell start="1"/><spell start="7"/>'
            '</spells></edge>'
            '<edge source="b" target="c" timestamps="&lt;[2, 3, 4]&gt;"/>'))
        self.assertEqual(numbers(self.rows("info", "spells.gexf", "--weighted"), "total_weight"),
                         [5])
        latest, = self.rows("predict", "spells.gexf", "--recurring", "--method", "recent",
                            "--top", 1)
        self.assertEqual((latest["source"], latest["target"]), ("a", "b"))
        self.write("typed.gexf", gexf('<edge source="a" target="b" type="work"/>'
                                      '<edge source="a" target="c" type="play"/>', "directed"))
        self.assertEqual([(row["layer"], row["directed"])
                          for row in self.rows("info", "typed.gexf", "--directed")],
                         [("work", "yes"), ("play", "yes")])

    def test_graphml_keys_and_directions(self):
        keys = "".join(f'<key id="{key}" for="edge" attr.name="{name}" attr.type="{kind}"/>'
                       for key, name, kind in (("i", "weight", "int"), ("d", "weight", "double"),
                                               ("l", "layer", "string")))
        self.write("net.graphml", graphml(
            keys, '<edge source="a" target="b"><data key="i">2</data><data key="l">x</data></edge>'
            '<edge source="b" target="c" directed="false"><data key="d">0.5</data>'
            '<data key="l">y</data></edge>'))
        self.assertEqual([(float(row["total_weight"]), row["directed"])
                          for row in self.rows("info", "net.graphml", "--directed", "--weighted")],
                         [(2, "yes"), (0.5, "no")])

    def test_eight_digits_are_a_date(self):
        rows = [(f"n{day % 7}", f"n{day % 5}", 1 + day // 28, 1 + day % 28) for day in range(80)]
        results = [self.rows("evaluate", self.write("net.csv", "source,target,date\n" + "".join(
            f"{u},{v},2020{gap}{month:02}{gap}{day:02}\n" for u, v, month, day in rows)),
            "--protocol", "rolling", "--recurring", "--methods", "recent", "--every", every,
            "--split-at", f"2020{gap}02{gap}01")
            for gap, every in (("-", "1w"), ("", "1w"), ("", 7))]
        self.assertEqual(results, results[:1] * 3)

    def test_an_archive_says_what_it_leaves_out(self):
        for names, left_out in ((("calls.csv", "old/texts.csv"), "texts.csv"),
                                (("work_edges.csv", "play.csv"), "play.csv"),
                                (("top/README.md", "top/data/calls.csv"), None)):
            with zipfile.ZipFile(self.folder / "net.zip", "w") as archive:
                for name in names:
                    archive.writestr(name, "source,target\na,b\n")
            notes = self.run_linkplex("info", "net.zip").stderr
            self.assertRegex(notes, f"left out {left_out}" if left_out else r"\A\Z")

    def test_workbooks_hand_on_what_their_cells_mean(self):
        python = python_with_writers() or self.skipTest("install the package group writers")
        subprocess.run([python, "-B", ROOT / "tests/command/writers/workbooks.py"], cwd=self.folder,
                       check=True)
        twins = sorted(self.folder.glob("*.csv"))
        self.assertEqual(len(twins), 6)
        for twin in twins:
            with self.subTest(twin.stem):
                self.assertEqual(*(self.rows("predict", name, "--weighted", "--method", "pa")
                                   for name in (twin.name, twin.stem + ".xlsx")))
        self.assert_refused(["info", "error.xlsx"], "#N/A")
        self.assert_refused(["info", "formula.xlsx"], "formula in 'C2'")
        self.assertEqual(self.counts("nodexl.xlsx"), (3, 1, 2))

    def test_a_guess_takes_no_empty_column_and_no_count(self):
        self.write("tests.tsv", "chem_id\tlocus_id\turls\n" + "".join(
            f"c{i % 9}\t{100 + i % 11}\t{'' if i % 2 else f'https://e.org/{i}'}\n"
            for i in range(60)))
        self.assertEqual(self.counts("tests.tsv"), (20, 1, 60))
        self.write("asks.csv", "asker,helper,ask_id,asker_votes,asker_forums\n" + "".join(
            f"a{i},h{i % 70},q{i}x,{i * 37 % 900},{i % 25}\n" for i in range(80)))
        self.assertIn("give --columns source=asker,target=helper or",
                      self.run_linkplex("info", "asks.csv", status=1).stderr)
