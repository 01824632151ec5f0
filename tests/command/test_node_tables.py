"""Tables of nodes are judged beside the other files, and sets come from what names them."""
import json
import random

from harness import CommandTest, column

NAMES = [f"{first}{last}" for first in ("Al", "Bo", "Cy", "Di", "Ed") for last in "abcdef"]


def table(header, rows, separator=","):
    return "".join(separator.join(map(str, row)) + "\n" for row in [header, *rows] if row)


class NodeTables(CommandTest):
    def setUp(self):
        super().setUp()
        self.draw = random.Random(1)
        ring = [(u, (u + step) % 30) for u in range(30) for step in (1, 2)]
        self.write("links.csv", table(("from", "to"), ring))

    def counts(self, *arguments):
        rows = self.rows("info", *arguments)
        return int(rows[0]["network_nodes"]), len(rows), sum(map(int, column(rows, "links")))

    def test_a_file_that_lists_the_nodes_is_no_layer(self):
        for header, row in (
                (("id", "unit"), lambda u: (u, "east" if u % 2 else "west")),
                (("id", "floor"), lambda u: (u, u % 9)),
                (("Id", "Label"), lambda u: (u, NAMES[u])),
                (("id", "name", "age"), lambda u: (u, NAMES[u], 20 + u % 11)),
                (("id", "name", "age", ""), lambda u: (u, NAMES[u], 20 + u % 11, "")),
                (("team", "age", "name", "id"), lambda u: ("ab"[u % 2], 20 + u % 11, NAMES[u], u)),
                (("codigo", "sexo", "edad"), lambda u: (u, "FM"[u % 2], 40 + u)),
                ((), lambda u: (u, u % 3, "FM"[u % 2], "K1", "Yes"))):
            self.write("more.csv", table(header, map(row, [*range(30), 7])))
            for files in (("links.csv", "more.csv"), ("more.csv", "links.csv")):
                with self.subTest(header=header, files=files):
                    self.assertEqual(self.counts(*files), (30, 1, 60))

    def test_a_row_of_totals_gets_a_note(self):
        rows = [(u, 20 + u % 11) for u in range(30)]
        for more in ([], [("Total", 738)]):
            self.write("more.csv", table(("id", "age"), rows + more))
            notes = self.run_linkplex("info", "links.csv", "more.csv").stderr
            self.assertEqual("more.csv: it adds 1 node without links, such as 'Total'" in notes,
                             bool(more), notes)

    def test_a_file_that_names_other_nodes_is_a_layer(self):
        for header in (("employee", "boss"), ("id", "manager"), ("source", "target"), ()):
            self.write("more.csv", table(header, ((u, (u + 7) % 30) for u in range(30))))
            with self.subTest(header):
                self.assertEqual(self.counts("links.csv", "more.csv"), (30, 2, 90))

    def test_names_label_and_kinds_are_sets_also_in_a_description(self):
        self.write("rails.csv", table(("a", "b", "c"), (
            (u, 20 + self.draw.randrange(10), "xy"[i % 2]) for u in range(20) for i in range(3))))
        self.write("stops.csv", table(("id", "name", "kind"), (
            (u, NAMES[u], "town" if u < 20 else "port") for u in range(30))))
        network = ("rails.csv", "stops.csv", "--columns", "source=a,target=b,layer=c")
        self.assertEqual(set(column(self.rows("info", *network), "joins")), {"town - port"})
        best = self.rows("predict", *network, "--method", "pa")
        self.assertLessEqual(set(column(best, "target")), set(NAMES[20:]))
        self.run_linkplex("info", *network, "--describe", "-o", "net.json")
        self.assertEqual(self.rows("predict", "net.json", "--method", "pa"), best)

    def test_a_label_stays_in_its_set(self):
        self.write("ratings.csv", table(("userId", "movieId"), (
            (u, v) for u in range(1, 11) for v in self.draw.sample(range(1, 21), 5))))
        self.write("films.csv", table(("movieId", "name"), ((v, NAMES[v]) for v in range(1, 21))))
        best = self.rows("predict", "ratings.csv", "films.csv", "--method", "pa")
        self.assertTrue(all(row["source"].isdigit() and row["target"] in NAMES for row in best))

    def test_columns_give_the_sets_row_by_row(self):
        rows = [(f"to_{kind}", u, "drug", f"d{u}", v, kind, f"{kind}{v}")
                for kind in ("gene", "disease") for u in range(5) for v in (u, (u + 1) % 5)]
        self.write("kg.csv", table(
            ("relation", "x_id", "x_type", "x_name", "y_id", "y_type", "y_name"), rows))
        self.assertEqual(self.counts("kg.csv"), (15, 2, 20))
        best = self.rows("predict", "kg.csv", "--target", "to_gene", "--method", "pa", "--top", 99)
        self.assertEqual([(row["source"][0], row["target"][:4]) for row in best],
                         [("d", "gene")] * 15)

    def write_matrix(self, name, height, width):
        return self.write(name, table((), ([int((u + v) % 3 == 0) for v in range(width)]
                                           for u in range(height)), " ")).name

    def test_matrices_take_their_sets_from_their_names(self):
        files = [self.write_matrix(*own) for own in (
            ("drug_protein.txt", 8, 12), ("drug_effect.txt", 8, 9),
            ("protein_protein.txt", 12, 12))]
        self.assertEqual(self.counts(*files)[0], 29)
        self.assertEqual(column(self.rows("info", *files), "joins"),
                         ["drug - protein", "drug - effect", "protein - protein"])
        described = self.run_linkplex("info", *files, "--describe").stdout
        self.assertEqual(json.loads(described)["files"][1]["sets"], ["drug", "effect"])
        self.assertEqual(self.counts(self.write("net.json", described)), self.counts(*files))

    def test_matrices_that_do_not_say_are_a_question(self):
        self.assert_refused(["info", self.write_matrix("binds.txt", 8, 12),
                             self.write_matrix("causes.txt", 8, 9)], "drug_protein")

    def test_sets_that_never_meet_are_named_by_their_ids(self):
        self.write("kg.csv", table(("source", "target", "layer"), (
            (f"Compound::{u}", f"{kind}::{self.draw.randrange(8)}", kind[0])
            for kind in ("Gene", "Disease") for u in range(20) for _ in range(3))))
        self.assertEqual(column(self.rows("info", "kg.csv"), "joins"),
                         ["Compound - Gene", "Compound - Disease"])

    def test_ratings_beside_trust_among_the_raters(self):
        self.write("marks.txt", table((), ((u, v, 3) for u in range(1, 31)
                                           for v in self.draw.sample(range(1, 71), 25)), " "))
        self.write("trusts.txt", table((), ((u, u % 30 + 1, 1) for u in range(1, 31)), " "))
        self.assertEqual(self.counts("marks.txt", "trusts.txt"), (100, 2, 780))
