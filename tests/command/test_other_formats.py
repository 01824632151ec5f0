"""The formats of social scientists and biologists lose no link and change no name."""
from harness import column
from test_columns import Counted

VERTICES = '*Vertices 3\n1 "Ann"\n2 "Bo"\n3 "Cy"\n'
CHAIN = "0 1 0\n1 0 1\n0 1 0\n"
GRAPHML = '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">{}</graphml>'
A_B = '"source": "a", "target": "b"'
MTX = "%%MatrixMarket matrix "


def graph(nodes, edges, name="g"):
    return (f'<graph id="{name}" edgedefault="undirected">'
            + "".join(node if "<" in node else f'<node id="{node}"/>' for node in nodes)
            + "".join(f'<edge source="{u}" target="{v}"/>' for u, v in edges) + "</graph>")


# The file's name and text, then its nodes, layers and links.
SAMPLES = [
    ("a.net", VERTICES + '*Arcs :1 "work"\n1 2 1\n*Arcs :2 "play"\n2 3 1\n', 3, 2, 2),
    ("a.net", VERTICES + "*Edges\n1: 1 2\n2: 2 3 1 c Blue\n", 3, 2, 2),
    ("a.net", "# a remark\n" + VERTICES + "*Arcs\n*Edgeslist\n2 1 3\n", 3, 1, 2),
    ("a.net", "*Vertices 4\n*Edges\n1 2\n2 3\n3 4 2\n", 4, 1, 3),
    ("a.net", "*Vertices 5 2\n*Matrix\n1 0 1\n0 1 0\n", 5, 1, 3),
    ("a.paj", f"*Network work\n{VERTICES}*Edges\n1 2\n*Partition p\n*Vertices 3\n1\n1\n2\n"
     f"*Network play\n{VERTICES}*Matrix\n{CHAIN}", 3, 2, 3),
    ("a.dat", "DL\nN=3 NM=2\nFORMAT = FULLMATRIX DIAGONAL PRESENT\nROW LABELS:\nAnn\nBo\nCy\n"
     f"COLUMN LABELS:\nAnn\nBo\nCy\nLEVEL LABELS:\nwork\nplay\nDATA:\n{CHAIN}{CHAIN}", 3, 2, 4),
    ("a.dl", "DL n=3\nformat = fullmatrix\ndata:\n0 2 0\n2 0 1.5\n0 1.5 0\n", 3, 1, 2),
    ("a.dl", "DL n=3\ndata:\n010\n101\n010\n", 3, 1, 2),
    ("a.dl", "dl n=3 format=lowerhalf diagonal=absent\nlabels:\n1,2,x\ndata:\n1\n0 1\n", 3, 1, 2),
    ("a.dl", "dl nr=2, nc=3\nlabels embedded\ndata:\nx y z\na 1 0 1\nb 0 1 0\n", 5, 1, 3),
    ("a.dl", "dl n=3 nm=2 format=nodelist1\nlabels embedded:\ndata:\na b c\n!\nb c\n", 3, 2, 3),
    ("a.dl", "dl nr=2 nc=2 format=edgelist2\ndata:\n1 1\n2 1 3\n", 4, 1, 2),
    ("a.csv", ",Ann,Bo,Cy\nAnn,0,1,0\nBo,1,0,1\nCy,0,1,0\n", 3, 1, 2),
    ("a.csv", "name;Cy;Ann;Bo\nAnn;;;2,5\nBo;1;2,5;\nCy;;;1\n", 3, 1, 2),
    ("a.csv", "Ann,Bo,Cy\n" + CHAIN.replace(" ", ","), 3, 1, 2),
    ("a.csv", ",1,2,3\n1,1,0,1\n2,0,1,1\n", 5, 1, 4),
    ("a.csv", "woman,tea,ball\nAnn,1,0\nBo,1,1\n", 4, 1, 3),
    ("a.txt", CHAIN, 3, 1, 2),
    ("a.mtx", MTX + "coordinate pattern symmetric\n4 4 3\n2 1\n3 2\n4 3\n", 4, 1, 3),
    ("a.txt", MTX + "coordinate real general\n% a remark\n2 3 2\n1 1 0.5\n2 3 2\n", 5, 1, 2),
    ("a.mtx", MTX + "array integer symmetric\n3 3\n0\n1\n0\n0\n1\n0\n", 3, 1, 2),
    ("a.sif", "A pp B C D\nB pd C\nE\n", 5, 2, 4),
    ("a.sif", "gene A\tbinds to\tgene B\n", 2, 1, 1),
    ("a.adjlist", "# a remark\na b c\nb c\nd\n", 4, 1, 3),
    ("a.edges", "0 1 {'layer': 'work', 'at': (1, 2)}\n1 2 {'layer': \"Bo's\", 'weight': 2}\n",
     3, 2, 2),
    ("a.json", '{"links": [{"source": "Ann", "target": "Bo", "layer": "work"},'
     '{"source": "Bo", "target": "Cy", "layer": "play"}],'
     '"nodes": [{"id": "Ann"}, {"id": "Bo"}, {"id": "Cy"}, {"id": "Di"}]}', 4, 2, 2),
    ("a.json", '{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 0, "target": 1}]}',
     2, 1, 1),
    ("a.jsonl", '{"from": 123456789012345678901, "to": 7}\n'
     '{"from": 123456789012345678902, "to": 7}\n', 3, 1, 2),
    ("a.json", f'{{"nodes": [{{"id": "a"}}, {{"id": "b"}}], "relationships": [{{{A_B}}}]}}',
     2, 1, 1),
    ("a.json", f'{{"data": [{{{A_B}}}]}}', 2, 1, 1),
    ("a.json", f'{{"elements": [{{"data": {{"id": "a"}}}}, {{"data": {{"id": "b"}}}}, '
     f'{{"data": {{{A_B}}}}}]}}', 2, 1, 1),
    ("a.json", f'[{{"meta": {{"source": "x"}}, {A_B}}}, {{"source": "a", "target": "c"}}]',
     3, 1, 2),
    ("a.json", '{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": {"id": "a"}, '
     '"target": {"id": "b"}}]}', 2, 1, 1),
    ("a.json", '{"nodes": [{"id": [0, 0]}, {"id": [0, 1]}], "links": [{"source": [0, 0], '
     '"target": [0, 1]}]}', 2, 1, 1),
    ("a.json", f'[{{{A_B}, "weight": NaN, "NaN": -Infinity}}]', 2, 1, 1),
    ("a.ncol", "Doe,J Ann\nDoe,J Bo\nAnn Bo\n", 3, 1, 3),
    ("a.ncol", "a b\t2\nb c\t3\n", 3, 1, 2),
    ("a.ncol", "# a remark\n#tag Ann\nAnn Bo\n", 3, 1, 2),
    ("a.adjlist", "a b # note\nDoe,J a b\n", 3, 1, 3),
    ("a.dl", "dl n=2 format=edgelist1\nlabels: a,b\nnm=1\ndata:\n1 2\n", 2, 1, 1),
    ("a.txt", "dl n 2\ndata:\n0 1\n1 0\n", 2, 1, 1),
    ("a.txt", "dl,n=3,format=edgelist1\ndata:\n1 2\n", 3, 1, 1),
    ("a.dl", "dl n=2 format=edgelist1\nlabels: Ann,Bo\nlabels embedded\ndata:\nann bo\n", 2, 1, 1),
    ("a.net", '*Vertices 2\n*Edges :1 "work"\n1 2 1 type strong\n', 2, 1, 1),
    ("a.sif", "source\tmetaedge\ttarget\nA\tpp\tB\n", 2, 1, 1),
    ("a.mpx", "#EDGES\n% a remark, of ours, here\nAnn,Bo,work\n%Cy,Bo,work\n", 3, 1, 2),
    ("a.mpx", "#ACTOR ATTRIBUTES\ngroups,STRING\n#ACTORS\n"
     + "".join(f"U{i},G1;G2\n" for i in range(9)) + "#EDGES\nU1,U2,work\n", 9, 1, 1),
    ("a.graphml", GRAPHML.format(graph("ab", ["ab"], "work") + graph("bc", ["bc"], "play")),
     3, 2, 2),
    ("a.graphml", GRAPHML.format(graph(["a", f'<node id="g">{graph("bc", ["bc"])}</node>', "d"],
                                       ["ab", "cd"])), 5, 1, 3),
]


class Read(Counted):
    def ends(self, *files):
        best, = self.rows("predict", *files, "--eta", "uniform", "--top", 1)
        return best["source"], best["target"]

    def test_samples(self):
        self.assert_counts(SAMPLES)

    def test_layers_keep_their_names(self):
        for number in (0, 5, 6, -2):
            rows = self.rows("info", self.write(*SAMPLES[number][:2]))
            self.assertEqual(column(rows, "layer"), ["work", "play"])

    def test_long_numbers_keep_their_digits(self):
        names = ("1234567890123456789", "7", "1234567890123456791")
        nodes = [f'<node id="{i}"><data key="n">{name}</data></node>'
                 for i, name in enumerate(names)]
        self.write("a.graphml", GRAPHML.format(
            '<key id="n" for="node" attr.name="name" attr.type="long"/>'
            + graph(nodes, ["01", "12"])))
        self.write("a.gml", "graph [" + "".join(f" node [ id {name} ]" for name in names)
                   + "".join(f" edge [ source {name} target 7 ]" for name in names[::2]) + " ]")
        for name in ("a.graphml", "a.gml"):
            self.assertEqual(self.ends(name), names[::2])

    def test_an_ampersand_in_an_id_matches_other_files(self):
        self.write("a.graphml", GRAPHML.format(graph(["AT&amp;T", "Bo"], [("AT&amp;T", "Bo")])))
        self.assertEqual(self.counts("a.graphml", self.write("b.csv", "AT&T,Cy\n")), (3, 2, 2))

    def test_doubtful_matches_of_names_get_a_note(self):
        files = [self.write(name, "*Vertices 2\n*Edges\n1 2\n") for name in ("a.net", "b.net")]
        self.assertIn("by position", self.notes(*files))
        self.write("a.csv", "Ann Lee,Bo\nAnn\u00a0Lee,Bo\n")
        self.assertIn("differ only in spaces", self.notes("a.csv"))

    def test_two_modes_from_both_halves_of_a_matrix_and_the_sides_of_a_graph(self):
        path = "graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ] edge [ source 1 target 2 ] "
        for name, text, *expected in (
                ("a.csv", "0,1,1\n1,0,1\n1,1,0\n", 6, 1, 6),
                ("a.mtx", MTX + "coordinate pattern symmetric\n3 3 3\n2 1\n3 1\n3 2\n", 6, 1, 6),
                ("a.gml", path + "edge [ source 2 target 3 ] ]", 3, 1, 2)):
            self.assertEqual(self.counts(self.write(name, text), "--two-mode"), tuple(expected))

    def test_the_attributes_of_pajek(self):
        self.write("a.net", '*Vertices 3\n1 "Jos&#233;" 0 0 box type user\n2 b 0 0 box type film\n'
                   "3 c 0 0 box type user\n"
                   "*Edges\n1 2 1 kind work date 2020-01-31\n3 2 1 kind play\n")
        rows = self.rows("info", "a.net", "--layer-attribute", "kind")
        self.assertEqual([(row["layer"], row["joins"]) for row in rows],
                         [("work", "user - film"), ("play", "user - film")])
        run = self.run_linkplex("predict", "a.net", "--method", "cn", "--one-mode")
        self.assertIn("José", run.stdout)
        self.assertIn("ignored the times", run.stderr)

    def test_text_as_the_weight_of_an_edge(self):
        self.write("a.gml",
                   'graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 weight "x" ] ]')
        self.assert_refused(("info", "a.gml", "--weighted"), "expected a number as the weight")

    def test_dates_in_every_form(self):
        def notes(early, late, *options):
            self.write("a.csv", "source,target,date\n" + "".join(
                f'{u},{u + step},"{when}"\n' for u in range(9)
                for step, when in ((1, early), (2, late))))
            return self.run_linkplex("evaluate", "a.csv", "--protocol", "temporal",
                                     "--methods", "cn",
                                     *options).stderr

        for expected, forms in {
                "2020-01-01": ("2020", "Jan 2020", "2020/01"), "2020-09-30": ("30 Sept 2020",),
                "2020-01-31": ("Jan. 31, 2020", "31JAN2020", "31. 1. 2020"),
                "2020-01-31T10:00:00": ("Fri, 31 Jan 2020 10:00:00 +0000", "20200131T100000Z",
                                        "Fri Jan 31 10:00:00 2020")}.items():
            for late in forms:
                self.assertIn(f"from {expected} on", notes("2019-03-25", late), late)
        self.assertIn("from 2020-01-26 on", notes("19/03/25", "20/01/26", "--date-order", "ymd"))
        self.assertIn("from 2020-01-26 on", notes("25-03-19", "26-01-20", "--date-order", "dmy"))
        self.assertIn("--date-order ymd", notes("19/03/25", "20/01/26"))

    def test_a_stray_quote_in_a_label_is_kept(self):
        self.write("net.edges", "1 1 3 1\n1 2 3 1\n")
        self.write("nodes.txt", 'nodeID nodeLabel\n1 "Ann\n2 Bo"\n3 Cy\n')
        self.assertEqual(self.ends("net.edges"), ('"Ann', 'Bo"'))
        self.assertIn("unclosed quote", self.notes("net.edges"))


class Refused(Counted):
    def test_each_names_its_cause(self):
        for name, text, *words in (
                ("a.gexf", '<gexf><graph><edge source="a" target="b"/></graph></gexf>', "lacks"),
                ("a.gexf", "<gexf>\n<graph>", "line 2", "truncated"),
                ("a.json", '{"source": {"0": "a"}, "target": {"0": "b"}}', "records"),
                ("a.dl", "dl n=2 format=nodelist1b\ndata:\n1 2\n0\n", "nodelist1b"),
                ("a.net", VERTICES + "*Edges\n1 4\n", "line 6", "from 1 to 3"),
                ("a.net", VERTICES + "*Matrix\n0 1 0\n", "truncated"),
                ("a.paj", "*Vertices 900000\n*Edges\n" * 2, "limit"),
                ("a.dl", "dl n=900000 nm=40000\ndata:\n0 1\n", "truncated"),
                ("a.dl", "dl n=2\ndata:\n0 1\n1 0\n0 1\n", "line 5", "NM"),
                ("a.mtx", MTX + "coordinate pattern general\n3 3 99999999999\n1 2\n", "truncated"),
                ("a.mtx", MTX + "array real general\n9999999999 2\n", "limit"),
                ("a.sif", "A pp\n", "line 1", "targets"),
                ("a.json", '[{"source": "a", "target": "b"},\n{"source": "a"',
                 "line 2", "truncated"),
                ("a.json", '{"a":' * 200, "limit"),
                ("a.json", '{"nodes": [{"id": "a"}], "links": [{"source": "a", "target": "b"}]}',
                 "'b'", "lacks"),
                ("a.edgelist", "a b {}\nAnn Lee b {}\n", "line 2", "delimiter")):
            with self.subTest(text[:60]):
                self.assert_refused(("info", self.write(name, text)), name, *words)
