"""A saved model on other nodes and layers, and lists for nodes that the network lacks."""
import random

from harness import VILLAGE, CommandTest, column, read_rows

LEARNED = ("--method", "learned")


def world(prefix, seed, layers=("works_at", "based_in", "lives_in", "likes")):
    """People live where their firm is. Returns the rows, and the homes that they leave out."""
    draw = random.Random(seed).randrange
    city_of = [draw(12) for _ in range(40)]
    rows = [(f"firm{firm}", f"city{city}", "based_in") for firm, city in enumerate(city_of)]
    missing = []
    for person in range(300):
        firm = draw(40)
        rows += [(f"p{person}", f"firm{firm}", "works_at"),
                 (f"p{person}", f"p{draw(300)}", "likes")]
        (rows if person % 10 else missing).append(
            (f"p{person}", f"city{city_of[firm]}", "lives_in"))
    return ("source,target,layer\n" + "".join(
        f"{prefix}{u},{prefix}{v},{layer}\n" for u, v, layer in rows if layer in layers),
        {(prefix + u, prefix + v) for u, v, _ in missing})


class Travel(CommandTest):
    def fit_world(self, method):
        self.write("a.csv", world("a", 1)[0])
        self.run_linkplex("fit", "a.csv", "--directed", "--target", "lives_in", "--method", method,
                          "-o", "model.json")
        return "predict", "b.csv", "--directed", "--model", "model.json"

    def test_a_model_serves_new_nodes_with_a_layer_fewer_and_one_more(self):
        rows, missing = world("b", 2, ("works_at", "based_in", "lives_in"))
        self.write("b.csv", rows + "bp1,bp2,knows\n")
        for method in ("learned", "maa"):
            command = self.fit_world(method)
            self.assertRegex(self.run_linkplex(*command).stderr,
                             "(?s)lacks 1 of the model's 4 layers.*likes.*has 1 layer.*knows")
            best = {(row["source"], row["target"]) for row in self.rows(*command, "--top", 30)}
            self.assertGreaterEqual(len(best & missing), 27, method)

    def test_the_target_itself_may_be_absent(self):
        self.write("b.csv", world("b", 2, ("works_at", "based_in"))[0])
        best = self.rows(*self.fit_world("maa"), "--top", 20)
        self.assertEqual({(row["source"][:2], row["target"][:5]) for row in best},
                         {("bp", "bcity")})

    def test_a_network_with_none_of_the_layers_is_refused(self):
        self.write("b.csv", "source,target,layer\na,b,x\n")
        self.assert_refused(self.fit_world("maa"), "lives_in", "same names")


class Strangers(CommandTest):
    def setUp(self):
        super().setUp()
        self.fitted = (VILLAGE, "--target", "calls", *LEARNED, "--seed", 7)
        self.run_linkplex("fit", *self.fitted, "-o", "model.json")
        self.saved = ("predict", VILLAGE, "--target", "calls", "--model", "model.json")

    def test_a_saved_model_holds_its_slopes_for_them(self):
        rows = self.rows(*self.saved, "--nodes", "Zed")
        self.assertEqual(set(column(rows, "source")), {"Zed"})
        self.assertEqual(rows, self.rows("predict", *self.fitted, "--nodes", "Zed"))
        self.assertNotEqual(rows, self.rows("predict", *self.fitted[:-2], "--nodes", "Zed"))

    def test_they_keep_their_place_and_are_in_one_shard_each(self):
        asked = (*self.saved, "--per-node", 2, "--nodes", "Rose,Zed,Lark,Yan")
        rows = self.rows(*asked)
        self.assertEqual(column(rows, "source")[::2], ["Rose", "Zed", "Lark", "Yan"])
        self.assertEqual([row for shard in (1, 2, 3)
                          for row in self.rows(*asked, "--shard", f"{shard}/3")], rows)

    def test_they_get_only_allowed_partners(self):
        self.write("partners.txt", "Rose\nLark\n")
        rows = self.rows(*self.saved, "--nodes", "Zed", "--partners", "partners.txt")
        self.assertCountEqual(column(rows, "target"), ["Rose", "Lark"])

    def test_they_change_no_shortlisted_list(self):
        draw = random.Random(1).randrange
        self.write("net.csv", "source,target,layer\n" + "".join(
            f"n{node},n{node // 50 * 50 + draw(50)},{layer}\n"
            for node in range(12_000) for layer in "ab" for _ in range(2)))
        self.run_linkplex("fit", "net.csv", "--target", "a", *LEARNED, "-o", "model.json")
        lists = []
        for name in ("", "Zed\n"):
            self.write("nodes.txt", f"id\n{name}" + "".join(f"n{i}\n" for i in range(0, 12000, 40)))
            run = self.run_linkplex("predict", "net.csv", "--model", "model.json", "--per-node", 10,
                                    "--nodes-file", "nodes.txt", "-o", "lists.csv")
            self.assertIn("shortlist", run.stderr)
            lists.append(read_rows(self.folder / "lists.csv"))
        self.assertEqual(column(lists[1][:10], "source"), ["Zed"] * 10)
        self.assertEqual(lists[1][10:], lists[0])
