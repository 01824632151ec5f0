"""One network, written in every format and every form, gives the same predictions."""
import gzip
import random

from harness import CommandTest, column

NAMES = ["Ann", "Bo", "Zoë", "José", "Eve", "Flo", "Gus", "Hal", "Ida", "Jo", "Kim", "Lee"]
LAYERS = ["work", "play"]
_draw = random.Random(1).random
LINKS = [(layer, u, v) for layer in range(2) for u in range(len(NAMES)) for v in range(u)
         if _draw() < 0.35]
NAMED = [(LAYERS[layer], NAMES[u], NAMES[v]) for layer, u, v in LINKS]
NUMBERED = [(layer + 1, u + 1, v + 1) for layer, u, v in LINKS]
NODES = list(enumerate(NAMES, 1))


def lines(pattern, rows):
    return "".join(pattern.format(*row) + "\n" for row in rows)


def of_layer(layer, rows):
    return [row for row, link in zip(rows, LINKS) if link[0] == layer]


def gml(rows, attribute=""):
    return ("graph [\n" + lines('node [ id {} label "{}" ]', reversed(NODES))
            + lines("edge [ source {1} target {2} " + attribute + " ]", rows) + "]\n")


def graphml(rows, key="layer"):
    return ('<?xml version="1.0" encoding="UTF-8"?>\n'
            '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
            f'<key id="k" for="edge" attr.name="{key}" attr.type="string"/>\n'
            '<graph edgedefault="undirected">\n' + lines('<node id="{1}"/>', NODES)
            + lines('<edge source="{1}" target="{2}"><data key="k">{0}</data></edge>', rows)
            + "</graph></graphml>\n")


def table_forms(header, rows):
    """The same table as people save or type it: name -> bytes."""
    def written(separator, cell="{}", head=header, body=rows):
        return "".join(separator.join(cell.format(c) for c in row) + "\n" for row in [head, *body])

    clean = written(",")
    texts = {
        "semicolons": written(";"), "tabs": written("\t"), "spaces": written("   "),
        "pipes": written("|"), "double colons": written("::"),
        "sep line": "sep=|\n" + written("|"), "quoted": written(",", '"{}"'),
        "padded": written(",", "  {} "), "crlf": clean.replace("\n", "\r\n"),
        "cr": clean.replace("\n", "\r"), "no final end": clean.rstrip(),
        "blank rows": "\n" + clean.replace("\n", "\n\n,,\n"),
        "comments": "# made by hand\n" + clean.replace("\n", "\n% a remark\n", 2),
        "title": "Survey of 2020, second wave\n\n" + clean,
        "upper case": written(",", head=[name.upper() for name in header]),
        "reordered": written(",", head=header[::-1], body=[row[::-1] for row in rows]),
        "extra column": written(",", head=["remark", *header],
                                body=[['"a, b\nc"', *row] for row in rows]),
    }
    forms = {name: text.encode() for name, text in texts.items()}
    forms.update({code: clean.encode(code)
                  for code in ("utf-8-sig", "utf-16", "utf-16-be", "utf-16-le", "cp1252")})
    forms["gzip"] = gzip.compress(clean.encode())
    return forms


TABLE = "layer,source,target\n" + lines("{},{},{}", NAMED)
COMUNELAB = {"net_multiplex.edges": lines("{} {} {} 1", NUMBERED),
             "net_layers.txt": "layerID layerLabel\n1 work\n2 play\n",
             "net_nodes.txt": "nodeID nodeLabel\n" + lines("{} {}", NODES)}
LAYOUT = "nodeLabel nodeX nodeID\n" + lines("{1} 0.5 {0}", NODES)
VERTICES = f"*Vertices {len(NAMES)}\n" + lines('{} "{}"', NODES)

# Each format as its files. A file whose name starts with "_" or "net_" is found, not named.
FORMATS = {
    "table": {"net.csv": TABLE},
    "from, to, type": {"net.tsv": "From\tTo\tType\n" + lines("{1}\t{2}\t{0}", NAMED)},
    "decimal commas": {"net.csv": "node1;node2;relation;weight\nAnn;Lee;work;0,0\n"
                                  + lines("{1};{2};{0};2,5", NAMED)},
    "spaces and decimal commas": {"net.edges": "# from 2010 to 2012\n" + lines("{} {} {} 1,5",
                                                                               NAMED)},
    "two title rows": {"net.csv": "Survey,of,2020\nMade,by,us\n" + TABLE + "LAYER,Source,target\n"},
    "comunelab": COMUNELAB,
    "comunelab download": {"Dataset/" + name: text for name, text in COMUNELAB.items()},
    "comunelab from 0": {"_edges.txt": lines("{} {} {}", LINKS),
                         "_layers.txt": "nodeID nodeLabel\n0 work\n1 play\n",
                         "_nodes.txt": "nodeID\tnodeLabel\n" + lines("{}\t{}", enumerate(NAMES))},
    "mpx": {"net.mpx": "#VERSION 3.0\n#type multiplex\n-- a remark\n#LAYERS\nwork, UNDIRECTED\n"
                       "play, DIRECTED\n#ACTOR ATTRIBUTES\nrole,STRING\n#ACTORS\n"
                       + lines('{1},"a, b"', NODES) + "#Edges\n" + lines("{1}, {2}, {0}", NAMED)
                       + lines("{2},{1},{0}", NAMED)},
    "mpx without headings": {"net.mpx": lines("{1},{2},{0} -- a, remark", NAMED)},
    "mpx multilayer": {"net.mpx": "#TYPE\nmultilayer\n#EDGES\nAnn,work,Lee,play\n"
                                  + lines("{1},{0},{2},{0}", NAMED)},
    "muxviz": {"config.txt": "data\\_a.edges;work;data/_layout.txt\n_b.edges;play;_layout.txt\n",
               "_a.edges": lines("{1} {2} 1", of_layer(0, NUMBERED)),
               "_b.edges": lines("{1} {2}", of_layer(1, NUMBERED)), "_layout.txt": LAYOUT},
    "muxviz extended": {"config.txt": "_all.edges;_names.txt;_layout.txt\n",
                        "_all.edges": "1 1 1 2 1\n" + lines("{1} {0} {2} {0} 1", NUMBERED),
                        "_names.txt": COMUNELAB["net_layers.txt"], "_layout.txt": LAYOUT},
    "infomap intra": {"net.net": VERTICES + "*Intra\n" + lines("{} {} {} 1", NUMBERED)
                      + "*Inter\n1 1 2 1\n"},
    "infomap multilayer": {"net.net": VERTICES + "*Multilayer\n1 1 2 2\n"
                           + lines("{0} {1} {0} {2}", NUMBERED)},
    "netzschleuder": {"edges.csv": "# source, target, weight, layer\n"
                                   + lines("{1},{2},1,{0}", LINKS),
                      "nodes.csv": "# index, name, _pos\n"
                                   + lines('{},{},"array([0.1, 0.2])"', enumerate(NAMES))},
    "one graphml": {"net.graphml": graphml(NAMED)},
    "gexf": {"net.gexf": '<gexf xmlns="http://gexf.net/1.3"><graph><attributes class="edge">'
             '<attribute id="0" title="layer"><default>work</default></attribute>'
             '</attributes><nodes>'
             + lines('<node id="{}" label="{}"/>', NODES) + "</nodes><edges>"
             + lines('<edge source="{1}" target="{2}"/>', of_layer(0, NUMBERED))
             + lines('<edge source="{1}" target="{2}"><attvalues><attvalue for="0" value="play"/>'
                     '</attvalues></edge>', of_layer(1, NUMBERED)) + "</edges></graph></gexf>\n"},
    "one gml": {"net.gml": gml(NUMBERED, "layer {0}")},
}
for _ending, _write in {
    "txt": lambda i: lines("{1} {2}", of_layer(i, NAMED)),
    "csv": lambda i: ("V1,V2\n", "0,1\n")[i] + lines("{1},{2}", of_layer(i, NAMED)),
    "ncol": lambda i: lines("{1} {2}", of_layer(i, NAMED)[1:])
    + lines("{1} {2} 2", of_layer(i, NAMED)[:1]),
    "lgl": lambda i: lines("# {1}\n{2}", of_layer(i, NAMED)),
    "net": lambda i: VERTICES + "*Edges\n" + lines("{1} {2} 2", of_layer(i, NUMBERED)[:1])
    + lines("{1} {2}", of_layer(i, NUMBERED)[1:]),
    "gml": lambda i: gml(of_layer(i, NUMBERED)).replace("target", "weight 2 target", 1),
    "graphml": lambda i: graphml(of_layer(i, NAMED), "remark"),
    "dl": lambda i: f"DL n={len(NAMES)}\nformat = edgelist1\nlabels embedded:\ndata:\n"
    + lines("{1} {2} 2", of_layer(i, NAMED)[:1]) + lines("{1} {2}", of_layer(i, NAMED)[1:]),
}.items():
    FORMATS[f"a {_ending} for each layer"] = {f"{LAYERS[i]}.{_ending}": _write(i) for i in range(2)}

ENCODINGS = {
    "plain": str.encode, "gzip": lambda text: gzip.compress(text.encode()),
    "windows": lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    "utf-16": lambda text: text.replace('"UTF-8"', '"UTF-16"').encode("utf-16"),
    "old mac": lambda text: text.replace("\n", "\r").rstrip().replace("UTF-8", "windows-1252")
    .encode("cp1252"),
}


class SameNetwork(CommandTest):
    def setUp(self):
        super().setUp()
        self.expected = self.predictions(self.write("clean.csv", TABLE))
        self.assertGreater(len(self.expected), 50)

    def predictions(self, *arguments, **options):
        rows = self.rows("predict", *arguments, "--eta", "2,1", "--top", 100, **options)
        return [(row["source"], row["target"], row["score"]) for row in rows]

    def test_in_every_format_and_encoding(self):
        for format_name, files in FORMATS.items():
            for encoding, encode in ENCODINGS.items():
                with self.subTest(format_name, encoding=encoding):
                    folder = self.folder / format_name / encoding
                    paths = [self.write(folder / name, encode(text)) for name,
                             text in files.items()]
                    named = [path for path in paths
                             if not path.name.startswith(("_", "net_", "nodes"))]
                    self.assertEqual(self.predictions(*named or [folder]), self.expected)

    def test_in_every_form_of_a_table(self):
        for form, contents in table_forms(["layer", "source", "target"], NAMED).items():
            with self.subTest(form):
                self.assertEqual(self.predictions(self.write("net.csv", contents)), self.expected)

    def test_with_a_side_file_in_every_form(self):
        for name, text in COMUNELAB.items():
            self.write("net/" + name, text)
        for form, contents in table_forms(["nodeID", "nodeLabel"], NODES).items():
            with self.subTest(form):
                self.write("net/net_nodes.txt", contents)
                self.assertEqual(self.predictions("net"), self.expected)

    def test_with_a_pair_list_in_every_form(self):
        pairs = [(u, v) for _, u, v in NAMED]
        for form, contents in table_forms(["source", "target"], pairs).items():
            with self.subTest(form):
                rows = self.rows("score", "clean.csv", "--target", "work", "--eta", "uniform",
                                 "--pairs", self.write("pairs.csv", contents))
                self.assertEqual([(row["source"], row["target"]) for row in rows], pairs)

    def test_on_standard_input(self):
        for format_name in ("table", "mpx", "infomap intra", "one graphml", "one gml"):
            with self.subTest(format_name):
                text, = FORMATS[format_name].values()
                self.assertEqual(self.predictions("-", stdin=gzip.compress(text.encode())),
                                 self.expected)

    def test_with_options_that_settle_a_doubt(self):
        for contents, *options in (
                (lines("{1} {2} {0}", NAMED), "--columns", "source,target,layer"),
                (lines("{1} {0} {2} {0}", NAMED), "--columns", "source,layer,target,layer"),
                ("who,whom,how\n" + lines("{1},{2},{0}", NAMED), "--columns", "how,who,whom"),
                ("u,v,layer\n" + lines("{1},{2},{0}", NAMED), "--columns", "source,target,layer"),
                (lines("{} {} {}", NAMED), "--input-format", "comunelab"),
                (graphml(NAMED, "kind"), "--layer-attribute", "kind"),
                (TABLE.encode("cp437"), "--encoding", "CP437")):
            with self.subTest(options):
                self.assertEqual(self.predictions(self.write("net.txt", contents), *options),
                                 self.expected)


class Names(CommandTest):
    def test_layer_files_with_different_nodes_are_matched_by_name(self):
        self.write("x.txt", "a b\nc d\n")
        self.write("y.ncol", "e b\n")
        self.assertIn("5 nodes, 2 layers, 6 node-layer pairs",
                      self.run_linkplex("info", "x.txt", "y.ncol").stdout)
        best = self.rows("predict", "x.txt", "y.ncol", "--target", "x")
        self.assertEqual([(row["source"], row["target"]) for row in best], [("a", "e")])

    def test_ids_that_share_a_label_stay_apart(self):
        self.write("net.edges", "1 1 3 1\n1 900000000000000000000 3 1\n")
        self.write("nodes.txt", "nodeID nodeLabel\n1 Lee\n900000000000000000000 Lee\n3 Kim\n")
        for name in ("1", "Lee [1]"):
            rows = self.rows("predict", ".", "--nodes", name)
            self.assertEqual(column(rows, "source") + column(rows, "target"),
                             ["Lee [1]", "Lee [900000000000000000000]"])
        self.assert_refused(("predict", ".", "--nodes", "Lee"), "more than one node")

    def test_windows_1252_gets_a_note(self):
        self.write("net.csv", TABLE.encode("cp1252"))
        self.assertIn("read as Windows-1252", self.run_linkplex("info", "net.csv").stderr)

    def test_a_first_link_is_not_taken_for_a_header(self):
        for text in ("u v\na b\n", "V1,V2\nV3,V4\n", "0 1\n2 3\n", "1,2\n3,x\n"):
            self.assertEqual(column(self.rows("info", self.write("net.txt", text)), "links"), ["2"])

    def test_a_name_that_reads_like_a_header_is_a_name(self):
        self.write("net.csv", "source,target\na,b\nthe source or target layer of it,b\n")
        self.assertEqual(column(self.rows("info", "net.csv"), "links"), ["2"])

    def test_many_nodes_without_a_link_are_a_network(self):
        self.write("net.mpx", "#LAYERS\nx,UNDIRECTED\n#ACTORS\n" + lines("n{}", zip(range(40))))
        self.assertIn("40 nodes", self.run_linkplex("info", "net.mpx").stdout)

    def test_labels_without_a_header_keep_their_nodes(self):
        self.write("net.edges", "1 1 3 1\n1 2 3 1\n")
        for first, second in (("Name", "Tom"), ("Doe, Jane", "Roe, Jo")):
            self.write("nodes.txt", f"1 {first}\n2 {second}\n3 Al\n")
            best, = self.rows("predict", "net.edges")
            self.assertEqual((best["source"], best["target"]), (first, second))

    def test_two_spellings_of_a_name_get_a_note(self):
        self.write("net.csv", "source,target,layer\nZo\u00eb,Zoe\u0308,work\na,b,WORK\n")
        notes = self.run_linkplex("info", "net.csv").stderr
        self.assertRegex(notes, "(?s)differ only in case.*accents as separate characters")
        for layer, is_alike in (("work.", True), ("\uff57ork", True), ("works", False)):
            self.write("net.csv", f"source,target,layer\nc,d,work\na,b,{layer}\n")
            self.assertEqual("kept apart" in self.run_linkplex("info", "net.csv").stderr, is_alike)

    def test_a_missing_or_grouped_weight_keeps_its_link(self):
        self.write("net.csv", "source;target;weight\na;b;2\na;c;1\u00a0200,5\na;d;\na;e;0,0\n")
        self.assertEqual(column(self.rows("info", "net.csv"), "links"), ["3"])

    def test_a_leading_zero_makes_another_node(self):
        for name, text in (("a.edges", "1 007 1 1\n1 7 1 1\n"), ("b.ncol", "007 1\n7 1\n")):
            best, = self.rows("predict", self.write(name, text))
            self.assertEqual((best["source"], best["target"]), ("7", "007"))


class Blocks(CommandTest):
    """A table is split in blocks ahead of time, which must not show."""

    def test_a_cell_that_looks_like_rows_stays_one_cell_wherever_a_block_starts(self):
        trap = '"' + "\nx,p,q,\n" * 40 + '"'
        for before in range(0, 60, 3):
            rows = [f"x,{i},{i + 1}," for i in range(60)]
            rows[before] += trap
            self.write("net.csv", "layer,source,target,remark\n" + "\n".join(rows))
            self.assertIn("61 nodes", self.run_linkplex("info", "net.csv").stdout)

    def test_an_error_deep_in_a_long_file_names_its_line(self):
        rows = [f"1 {i} {i * 1009} 1" if i % 1000 else "# a remark" for i in range(1, 200_000)]
        self.write("net.edges", "\r\n".join(rows))
        self.assertEqual(column(self.rows("info", "net.edges"), "links"), ["199800"])
        rows[150_500] = "1 2"
        self.write("net.edges", "\r\n".join(rows))
        self.assert_refused(("info", "net.edges"), "line 150501:")
