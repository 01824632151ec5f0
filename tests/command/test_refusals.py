"""Bad input and bad usage get one line that names the cause, and the right exit status."""
import gzip
import subprocess

from harness import LATER, PROGRAM, VILLAGE, CommandTest

PREDICT = ("predict", VILLAGE, "--target", "calls")
HEADER = "layer,source,target\n"


class Options(CommandTest):
    def test_unknown_names_list_the_valid_ones(self):
        self.assert_refused(("predict", VILLAGE, "--target", "fax"), "'fax'",
                            "calls, texts, friends")
        self.assert_refused((*PREDICT, "--layers", "calls,fax"), "'fax'", "calls, texts, friends")
        self.assert_refused((*PREDICT, "--method", "aa:fax"), "'fax'", "calls, texts, friends")
        self.assert_refused((*PREDICT, "--nodes", "Nobody"), "'Nobody'", "Acacia")

    def test_bad_weights(self):
        for eta, words in (("1,-1,1", "zero or more"), ("1,nan,1", "finite"),
                           ("0,0,0", "all zeros"),
                           ("1,1", "calls, texts, friends"), ("1,x,1", "'x'")):
            self.assert_refused((*PREDICT, "--eta", eta), words)

    def test_bad_pairs(self):
        for text, words in (("Lark Lark\n", "to itself"),
                            ("Lark Nobody\n", "unknown node 'Nobody'")):
            self.write("pairs.txt", "Lark Acacia\n" + text)
            self.assert_refused(("score", *PREDICT[1:], "--pairs", "pairs.txt"),
                                "pairs.txt, line 2", words)

    def test_labels_under_another_header(self):
        self.write("test.csv", "source,target,y\nLark,Kite,1\nRose,Finch,0\n")
        self.assert_refused(("evaluate", *PREDICT[1:], "--test", "test.csv"), "'y'",
                            "name it label")

    def test_an_output_name_that_promises_another_format(self):
        self.assert_refused((*PREDICT, "-o", "out.csv.gz"), ".csv or .json")

    def test_options_that_do_not_fit_the_method(self):
        self.assert_refused((*PREDICT, "--method", "katz", "--beta", 0.5), "diverges", "below")
        self.assert_refused((*PREDICT, "--method", "katz", "--explain"), "maa and learned")
        self.assert_refused(("evaluate", *PREDICT[1:], "--test", LATER, "--protocol", "paper"),
                            "uniform or exclusive")

    def test_a_result_past_the_limit(self):
        self.write("star.csv", "".join(f"0,{leaf}\n" for leaf in range(1, 200_001)))
        self.assert_refused(("predict", "star.csv", "--top", 60_000_000, "-q"),
                            "limit of 50 million")
        # Lists are not held in memory, so the first come long before the last are made.
        with subprocess.Popen([PROGRAM, "predict", "star.csv", "--per-node", "300", "-q",
                               "--max-hours", "0"],
                              cwd=self.folder, stdout=subprocess.PIPE) as run:
            self.assertEqual(run.stdout.readline().split()[0], b"source")
            run.kill()
        self.assertGreater(len(self.rows(*PREDICT, "--top", 60_000_000)), 1000)

    def test_bad_usage_has_status_two(self):
        for arguments in ((), ("guess",), ("predict",), (*PREDICT, "--top", "0"),
                          (*PREDICT, "--top", "1.5"), (*PREDICT, "--seed", "-1"),
                          (*PREDICT, "--top", 1, "--per-node", 1), (*PREDICT, "--format", "xml"),
                          (*PREDICT, "--method", "magic"), ("score", VILLAGE),
                          (*PREDICT, "--what")):
            self.assert_refused(arguments, "--help", status=2)


class Files(CommandTest):
    def refuse(self, name, contents, *words):
        self.write(name, contents)
        self.assert_refused(("info", name), name, *words)

    def test_missing_and_empty(self):
        self.assert_refused(("info", "absent.csv"), "absent.csv", "No such file")
        self.assert_refused(("info", "."), "found no file")
        for contents in ("", "\n\n", HEADER, "# nothing\n"):
            self.refuse("net.csv", contents, "empty")

    def test_broken_rows(self):
        self.refuse("net.csv", HEADER + "x,a,b\nx,a", "line 3", "expected 3 columns", "'x,a'",
                    "truncated")
        self.refuse("net.csv", HEADER + "x,,b\nx,a,b\n", "line 2", "an endpoint")
        self.refuse("net.csv", HEADER + "x,a,b\nx,Doe, Jane,b\n", "line 3", "quote")
        self.refuse("net.csv", HEADER + 'x,a,b\nx,"a,b\nx,c,d\n', "line 3", "closing quote")
        self.refuse("net.edges", "1 1 2 1\n1 2 3 1\n1 3 4", "line 3", "truncated")
        self.refuse("net.edges", "1 1 2 1\n1 2 3 heavy\n", "line 2", "'heavy'")
        self.refuse("net.mpx", "#EDGES\na,b,x\na,c", "line 3", "truncated")
        self.refuse("net.mpx", "#EDGS\na,b,x\n", "line 1", "'#EDGS'")
        self.refuse("net.net", "*Intra\n1 1 2\n1 2", "line 3", "truncated")
        self.refuse("net.gml", "graph [ node [ id 1 ", "line")
        self.refuse("net.graphml", "<graphml><graph><node id=")

    def test_columns_that_could_mean_two_things(self):
        for row in ("1 2 3", "1 2 3 4", "1 2 3 4 5"):
            self.refuse("net.txt", f"{row}\n{row}\n", "line 1", "--columns")
        self.refuse("net.csv", "source,target,layer,type\na,b,x,y\n", "'layer' and 'type'")
        self.refuse("net.csv", "V1,V2,V3\n5,6,1\n6,7,2\n7,8,1\n8,5,2\n",
                    "--columns source=V1,target=V2,weight=V3 or --columns source=V1,target=V2,"
                    "layer=V3")
        self.refuse("net.csv", HEADER + "x,a,b\nSource,Target,Layer\na,c,x\n", "line 3", "order")
        self.refuse("net.mpx", "a,x,b,x\nb,x,c,x\n", "line 1", "#TYPE multilayer")

    def test_side_files_are_not_layers(self):
        self.write("net.edges", "1 1 2 1\n")
        self.write("net_nodes.txt", "1,Doe, Jane\n2,Bo\n")
        self.assert_refused(("info", "net.edges", "net_nodes.txt"), "list of labels")
        self.assert_refused(("info", "net.edges"), "net_nodes.txt, line 1", "quote a label")

    def test_files_that_are_not_text(self):
        packed = gzip.compress(VILLAGE.read_bytes())
        self.refuse("net.csv.gz", packed[:-20], "gzip", "truncated")
        self.refuse("net.csv.gz", packed[:-6] + b"\0" * 6, "gzip")
        self.refuse("net.xlsx", b"PK\x03\x04" + bytes(50), "save the sheet as CSV")
        self.refuse("net.csv", HEADER.encode() + b"x,a\0,b\n", "line 2", "NUL")
        self.refuse("net.csv", (HEADER + "x,é,").encode() + b"\xe9\n", "line 2", "--encoding")
        self.refuse("net.csv", HEADER.encode() + b"x,\xff," + "é\n".encode(), "mixes encodings")
        self.refuse("net.csv", (HEADER + "x,a,b").encode("utf-16")[:-1], "truncated")

    def test_a_config_that_names_a_missing_file_lists_what_was_tried(self):
        self.refuse("project/config.txt", "data/a.edges;A\n",
                    "line 1", "project/data/a.edges, data/a.edges, project/a.edges")

    def test_limits(self):
        self.refuse("long.csv", HEADER + "x,a," + "b" * 2**20 + "\n", "line 2", "limit")
        self.refuse("bomb.csv.gz", gzip.compress(b"a,b\n" * 2**24), "limit")
        self.refuse("huge.net", "*Vertices 2000000000\n*Edges\n1 2\n", "limit")
        self.refuse("huge.dl", "DL n=2000000000\nformat=edgelist1\ndata:\n1 2\n", "limit")
        self.write("layers.csv", HEADER + "".join(f"{i},a,b\n" for i in range(50_001)))
        self.assert_refused(("info", "layers.csv"), "layers; the limit is 50000")
