"""A random network, written in each shape that people keep, is read back as the same network."""
import json
import random

from harness import column
from test_columns import Counted

PEOPLE = 14


def table(header, rows, separator=","):
    return "".join(separator.join(map(str, row)) + "\n" for row in [*filter(None, [header]), *rows])


def among_people(draw):
    """A ring, so that everyone has a link, and some more."""
    return sorted({(u, u % PEOPLE + 1) for u in range(1, PEOPLE + 1)}
                  | {(u, v) for u in range(1, PEOPLE + 1) for v in range(u + 2, PEOPLE)
                     if draw.random() < 0.15})


def to_things(draw, things=20):
    return sorted({(draw.randint(1, PEOPLE), thing) for thing in range(1, things + 1)}
                  | {(u, draw.randint(1, things)) for u in range(1, PEOPLE + 1) for _ in range(3)})


# Each shape gives its files, its links by layer, and its number of nodes.
def ratings(draw):
    links = to_things(draw)
    header = draw.choice([("userId", "movieId", "rating"), ("customer_id", "product_id", "count"),
                          ("user_id:token", "item_id:token", "rating:float")])
    rows = [(*link, draw.randint(1, 5)) for link in links]
    return {"net.csv": table(header, rows, draw.choice(",;\t|"))}, {"net": links}, PEOPLE + 20


def movielens(draw):
    links = [(u, 500 + v) for u, v in to_things(draw)]
    rows = [(*link, draw.randint(1, 5), 10**9 + draw.randrange(10**6)) for link in links]
    return {"net.dat": table((), rows, "::")}, {"net": links}, PEOPLE + 20


def mixed_sets(draw):
    layers = {"listens": to_things(draw), "friends": among_people(draw)}
    friends = draw.choice([("userID", "friendID"), ("source", "target")])
    return ({"listens.tsv": table(("userID", "artistID"), layers["listens"], "\t"),
             "friends.tsv": table(friends, layers["friends"], "\t")}, layers, PEOPLE + 20)


def survey(draw):
    layers = {name: among_people(draw) for name in ("advice", "lunch", "work")}
    no, yes = draw.choice([(0, 1), ("FALSE", "TRUE"), ("no", "yes"), ("", 1)])
    rows = [(u, v, *(yes if (u, v) in links else no for links in layers.values()))
            for u in range(1, PEOPLE + 1) for v in range(1, PEOPLE + 1)]
    return {"net.csv": table(("ego", "alter", *layers), rows)}, layers, PEOPLE


def nominations(draw):
    layers = {name: among_people(draw) for name in ("friend", "advice")}
    gap = draw.choice(["", "NA", "0"])
    rows = [(u, *(cell for links in layers.values()
                  for cell in ([v for own, v in links if own == u] + [gap] * 8)[:8]))
            for u in range(1, PEOPLE + 1)]
    header = ("id", *(f"{name}{i}" for name in layers for i in range(1, 9)))
    return {"net.csv": table(header, rows)}, layers, PEOPLE


def waves(draw):
    layers = {name: among_people(draw) for name in ("friend_w1", "friend_w2")}
    rows = [(u, *(cell for links in layers.values()
                  for cell in ([v for own, v in links if own == u] + [""] * 8)[:8]))
            for u in range(1, PEOPLE + 1)]
    pattern = draw.choice(["friend{}_w{}", "friend_{}_w{}", "friend_w{1}_{0}"])
    header = ("id", *(pattern.format(i, wave) for wave in (1, 2) for i in range(1, 9)))
    return {"net.csv": table(header, rows)}, layers, PEOPLE


def one_answer_in_each_wave(draw):
    layers = {f"friend_w{wave}": [(u, (u + step) % PEOPLE + 1) for u in range(1, PEOPLE + 1)]
              for wave, step in enumerate(draw.sample(range(5), 2), 1)}
    rows = [(u, first, second) for (u, first), (_, second) in zip(*layers.values())]
    pattern = draw.choice(["friend1_w{}", "friend_w{}"])
    return {"net.csv": table(("id", *map(pattern.format, (1, 2))), rows)}, layers, PEOPLE


def signed(draw):
    links = among_people(draw)
    name, most = draw.choice([("sign", 1), ("rating", 9)])
    rows = [(*link, draw.randint(1, most) * (-1 if i % 3 == 0 else 1))
            for i, link in enumerate(links)]
    return ({"net.csv": table(("source", "target", name), rows)},
            {"net": [row[:2] for row in rows if row[2] > 0], "net negative": links[::3]}, PEOPLE)


def ids_and_names(draw):
    links = to_things(draw)
    rows = [(u, f"ill {u}", v, f"G{v}") for u, v in links]
    header = ("disease_id", "disease_name", "gene_id", "gene_symbol")
    return {"net.tsv": table(header, rows, "\t")}, {"net": links}, PEOPLE + 20


def with_node_table(draw):
    layers = {name: among_people(draw) for name in ("advice", "lunch")}
    people = [(u, f"Name {u}", draw.choice("ab")) for u in range(1, PEOPLE + 3)]
    return ({**{f"{name}.csv": table(("from", "to"), links) for name, links in layers.items()},
             "staff.csv": table(("id", "name", "kind"), people)}, layers, PEOPLE + 2)


def node_layer_rows(draw):
    layers = {str(layer): among_people(draw) for layer in (1, 2, 3)}
    rows = [(u, layer, v, other, draw.randint(1, 300)) for layer, links in layers.items()
            for u, v in links for other in (layer, int(layer) % 3 + 1)]
    return {"net.txt": table((), draw.sample(rows, len(rows)), " ")}, layers, PEOPLE


def spaced_names(draw):
    layers = {name: [(f"{u} Mill", f"{v} Mill") for u, v in among_people(draw)] for name in "xy"}
    rows = [(u, layer, v) for layer, links in layers.items() for u, v in links]
    return {"net.txt": table((), rows, "|")}, layers, PEOPLE


def last_column_of_zeros(draw):
    links = [(f"p{u}", f"p{v}") for u, v in among_people(draw)]
    rows = [(*link, 10**9 + draw.randrange(10**6), 0) for link in links]
    return {"net.txt": table((), rows, " ")}, {"net": links}, PEOPLE


SHAPES = (ratings, movielens, mixed_sets, survey, nominations, waves, one_answer_in_each_wave,
          signed, ids_and_names, with_node_table, node_layer_rows, spaced_names,
          last_column_of_zeros)


class Shapes(Counted):
    def assert_network(self, paths, layers, nodes):
        rows = [(*link, layer) for layer, links in layers.items() for link in links]
        self.assertEqual(self.counts(*paths), (nodes, len(layers), len(rows)))
        self.write("pairs/all.csv", table(("source", "target", "layer"), rows))
        scored = self.rows("score", *paths, "--method", "pa", "--pairs", "pairs/all.csv")
        self.assertEqual(column(scored, "linked"), ["yes"] * len(rows))

    def test_each_is_read_back_also_from_its_folder_and_its_description(self):
        for shape in SHAPES:
            for seed in range(4):
                with self.subTest(shape.__name__, seed=seed):
                    files, layers, nodes = shape(random.Random(seed))
                    folder = f"{shape.__name__}/{seed}"
                    paths = [f"{folder}/{self.write(f'{folder}/{name}', text).name}"
                             for name, text in files.items()]
                    self.assert_network(paths, layers, nodes)
                    self.run_linkplex("info", folder, "--describe", "-o", "pairs/net.json")
                    self.assert_network(["pairs/net.json"], layers, nodes)

    def test_ids_that_may_be_two_sets_are_a_question(self):
        self.write("net.txt",
                   table((), [(*link, 0.5) for link in to_things(random.Random(1))], " "))
        self.assert_refused(("info", "net.txt"), "--two-mode (34 nodes)", "--one-mode (20 nodes)")

    def test_a_stray_word_among_numbers_is_a_question(self):
        pairs = [(u, v) for u in range(1, 9) for v in range(1, 9) if u != v]
        for header in (("userId", "movieId", "rating"), ("ego", "alter", "friend")):
            rows = [(u, v, "#VALUE!" if (u, v) == (2, 3) else u * v % 2) for u, v in pairs]
            self.assert_refused(("info", self.write("a.csv", table(header, rows))), "'#VALUE!'")

    def test_what_stays_one_set_one_name_or_no_link(self):
        links = to_things(random.Random(1))
        self.assertEqual(self.counts(self.write("a.csv", table(("sender", "receiver"), links)))[0],
                         20)
        self.assert_counts([("a.csv", "source,target,weight\na,b,1\nb,c,0\n", 3, 1, 1),
                            ("a.tsv", "G::1\tG::2|x\nG::2|x\tG::3\n", 3, 1, 2),
                            ("a.txt", "G::1 G::2\nG::2 G::3\n", 3, 1, 2),
                            ("a.txt", "sp|P1|A sp|P2|B\nsp|P2|B sp|P3|C\n", 3, 1, 2)])

    def test_layers_that_reach_different_things_have_different_candidates(self):
        draw = random.Random(1)
        rows = [(f"p{u}", f"good{v}", "buys") for u, v in to_things(draw, 10)]
        rows += [(f"p{u}", f"town{u % 3}", "lives") for u in range(1, PEOPLE + 1)]
        for more in ([], [(f"p{u}", f"p{v}", "knows") for u, v in among_people(draw)]):
            self.write("net.csv", table(("source", "target", "layer"), rows + more))
            listed = self.rows("predict", "net.csv", "--target", "buys", "--method", "pa",
                               "--top", 999)
            self.assertEqual({name[:4] for name in column(listed, "target")}, {"good"})
            self.assertEqual(len(listed), PEOPLE * 11 - len(rows))

    def test_an_id_in_two_sets_is_named_with_its_set(self):
        files = [self.write(*entry) for entry in mixed_sets(random.Random(0))[0].items()]
        case = ("predict", *files, "--target", "listens", "--method", "pa", "--per-node", 1)
        for node, end in (("3", "source"), ("user:3", "source"), ("artist:3", "target")):
            best, = self.rows(*case, "--nodes", node)
            self.assertEqual((best[end], best["source_set"], best["target_set"]),
                             ("3", "user", "artist"))

    def test_ids_that_count_up_are_no_row_names_where_rows_end_in_a_separator(self):
        for header in ("source,target", "source,target,"):
            self.write("net.csv", header + "\n1,5,\n2,6,\n3,5,\n")
            self.assert_network(["net.csv"], {"net": [(1, 5), (2, 6), (3, 5)]}, 5)

    def test_a_table_of_nodes_is_no_network(self):
        self.write("people.csv", "id,name,kind\n1,Ann,x\n2,Bo,x\n3,Cy,y\n")
        self.assert_refused(("info", "people.csv"), "table of nodes")
        self.assert_refused(("info", "people.csv", self.write("net.csv", "from,to\na,b\n")),
                            "no link names any")

    def test_an_offered_layer_keeps_the_ends(self):
        self.write("net.csv", table(("opened", "giver", "taker", "floor"), [
            (i / 7, u, v, i % 2 + 3) for i, (u, v) in enumerate(among_people(random.Random(1)))]))
        self.assertIn("--columns source=giver,target=taker,layer=floor", self.notes("net.csv"))


class Descriptions(Counted):
    def setUp(self):
        super().setUp()
        self.write("net.csv", "source,target,mood\n1,2,3\n2,3,-1\n3,1,2\n")
        self.described = json.loads(self.run_linkplex("info", "net.csv", "--describe").stdout)
        self.columns = self.described["files"][0]["columns"]

    def edited(self):
        return self.write("elsewhere/net.json", json.dumps(self.described, sort_keys=True))

    def test_an_edit_is_obeyed(self):
        self.assertEqual(self.counts(self.edited()), (3, 1, 3))
        self.columns[2]["role"] = "signed_weight"
        self.assertEqual(self.counts(self.edited()), (3, 2, 3))
        self.columns[0]["set"], self.columns[1]["set"] = "judge", "dancer"
        self.described["weighted"] = True
        rows = self.rows("info", self.edited())
        self.assertEqual([(row["joins"], row["total_weight"]) for row in rows],
                         [("judge - dancer", "5"), ("judge - dancer", "1")])
        self.assertEqual(self.counts(self.edited(), "--one-mode"), (3, 2, 3))

    def test_flags_become_part_of_it(self):
        flags = ("--directed", "--columns", "source=target,target=source,sign=mood")
        self.run_linkplex("info", "net.csv", *flags, "--describe", "-o", "net.json")
        self.assertEqual(self.rows("info", "net.json"), self.rows("info", "net.csv", *flags))

    def test_a_mistake_is_named(self):
        self.assert_refused(("info", self.edited(), "--columns", "layer=mood"), "description")
        for owner, key, value, words in (
                (self.described, "format", 2, "upgrade"),
                (self.described, "weigted", 1, "'weigted'"),
                (self.described, "directed", "yes", "boolean"),
                (self.columns[0], "role", "-", "source"),
                (self.columns[2], "role", "mood", "signed_weight"),
                (self.columns[2], "set", "x", "set"),
                (self.columns[1], "column", "to", "header"),
                (self.described["files"][0], "path", "elsewhere/net.json", "alone")):
            before = dict(owner)
            owner[key] = value
            self.assert_refused(("info", self.edited()), words)
            owner.clear()
            owner.update(before)

    def test_format_1_still_opens(self):
        self.write("a.txt", "7|1|0\n8|7|1\n")
        self.write("a.json",
                   """{"kind": "linkplex network", "format": 1, "directed": true, "files": [
            {"path": "a.txt", "format": "table", "layer": "a", "separator": "|", "header": false,
             "columns": [{"column": 1, "role": "source", "set": "pupil"},
                         {"column": 2, "role": "target", "set": "pupil", "layer": "likes"},
                         {"column": 3, "role": "target", "layer": "joins", "nobody": "0"}]}],
            "layer_sets": {"joins": ["pupil", "club"]}}""")
        self.assertEqual([(row["layer"], row["links"], row["joins"])
                          for row in self.rows("info", "a.json")],
                         [("likes", "2", "pupil > pupil"), ("joins", "1", "pupil > club")])
