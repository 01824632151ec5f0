"""Columns are judged by their headers and their data, and a doubt is never settled in silence."""
import random
import re

from harness import DATA, CommandTest, column, needs_data

MAIL = "Ann,Bo,email\nBo,Cy,phone\nCy,Dee,email\n"
GEPHI = "a,b,{0},work,0,,,1\nb,c,{0},work,1,,,1\na,b,{0},play,2,,,1\nc,d,{0},play,3,,,1\n"


class Counted(CommandTest):
    def counts(self, *arguments):
        """Nodes, layers and links."""
        output = self.run_linkplex("info", *arguments).stdout
        footer = re.search(r"(\d+) nodes?, (\d+) layer", output)
        links = sum(map(int, column(self.rows("info", *arguments), "links")))
        return int(footer[1]), int(footer[2]), links

    def notes(self, *arguments):
        return self.run_linkplex("info", *arguments).stderr

    def assert_counts(self, cases):
        for name, text, *expected in cases:
            with self.subTest(text[:60]):
                self.assertEqual(self.counts(self.write(name, text)), tuple(expected))


class Judged(Counted):
    def test_headers_in_the_usual_words(self):
        headers = ("Source,Target,Channel", "sender,recipient,channel", "ego,alter,relation",
                   "origin_id,destination_id,carrier", "u,v,layer", "user_a,user_b,how",
                   "Quelle,Ziel,Art", "Источник,Цель,Тип", "V1,V2,V3")
        self.assert_counts(("net.csv", f"{header}\n{MAIL}", 4, 2, 3) for header in headers)
        self.assert_counts([
            ("kg.tsv", "head\trelation\ttail\nAnn\tknows\tBo\nBo\tlikes\tCy\n", 3, 2, 2),
            ("two.csv", "Person,Friend\nAnn,Bo\nBo,Cy\n", 3, 1, 2),
            ("net.csv", "Source,Target,Type,Kind,Id,Label,timeset,Weight\n"
             + GEPHI.format("Undirected"), 4, 2, 4),
            ("net.csv", "Origen,Destino,Tipo,Clase,Id,Label,timeset,Peso\n"
             + GEPHI.format("No dirigida"), 4, 2, 4)])

    def test_tables_without_a_header(self):
        self.assert_counts([
            ("kg.txt", "ann\tknows\tbo\nbo\tlikes\tcy\ncy\tknows\tdee\n", 4, 2, 3),
            ("log.txt", "11 12 1500000001 MT\n11 13 1500000002 RT\n12 13 1500000003 RE\n"
             "13 14 1500000004 MT\n", 4, 3, 4),
            ("a.edges", "% sym positive\n1 2 1 1000\n2 3 1 1001\n3 4 2 1002\n1 4 1 1003\n",
             4, 1, 4),
            ("c.edges", "1 1.5 2.5 1\n1 2.5 3.5 1\n", 3, 1, 2),
            ("d.edges", "1 1 x\n1 2 y\n2 3 x\n2 1 y\n3 2 x\n3 3 y\n1 4 x\n2 4 y\n", 6, 3, 8),
            ("b.edges", "1 2 0.5\n2 3 0.7\n3 4 0.1\n", 4, 1, 3)])

    def test_every_order_of_columns_gives_the_network(self):
        draw = random.Random(1)
        rows = [{"s": u + 1, "t": v + 1, "l": draw.choice(["work", "play", "kin"]),
                 "w": round(draw.uniform(0.1, 9), 2), "T": 1_500_000_000 + draw.randrange(10**6)}
                for u in range(40) for v in range(40) if u != v and draw.random() < 0.1]
        links = len({(row["l"], frozenset((row["s"], row["t"]))) for row in rows})
        for order in ("stl", "lst", "slt", "stlw", "stwl", "Tstl", "stTl", "lstwT", "sltlw"):
            text = "".join(" ".join(str(row[role]) for role in order) + "\n" for row in rows)
            for header in ("", " ".join("qu" + "x" * i for i in range(len(order))) + "\n"):
                self.assertEqual(self.counts(self.write("net.txt", header + text)), (40, 3, links))

    def test_a_first_row_that_may_be_a_header_gets_a_note(self):
        self.write("net.csv", "chef,diner\nAnn,Bo\nAnn,Cy\n")
        self.assertIn("if it is a header", self.notes("net.csv"))

    def test_a_doubt_is_refused_with_options_that_work(self):
        self.write("net.txt", "5 6 1\n6 7 2\n7 8 1\n8 5 2\n")
        error = self.run_linkplex("info", "net.txt", status=1).stderr
        offered = re.findall(r"--columns (\S+)", error)
        self.assertEqual([self.counts("net.txt", "--columns", words) for words in offered],
                         [(4, 1, 4), (4, 2, 4)])

    def test_a_column_in_unknown_words_is_offered_as_the_layer(self):
        self.write("net.csv", "source,target,colour\n" + MAIL)
        self.assertEqual(self.counts("net.csv"), (4, 1, 3))
        self.assertIn("--columns source=source,target=target,layer=colour", self.notes("net.csv"))

    def test_zeros_under_another_header_than_weight_drop_no_link(self):
        self.assert_counts(("net.csv", f"{header}\nAnn,Bo,0\nBo,Cy,7\nCy,Ann,9\n", 3, 1, 3)
                           for header in ("source,target,value", "port,goal,stops"))

    def test_rows_labelled_0_are_no_links(self):
        self.write("net.csv", "source,target,layer,label\na,b,x,1\nb,c,x,1\na,c,x,0\nc,d,x,0\n")
        self.assertIn("2 pairs as known non-links", self.notes("net.csv"))
        self.assertEqual(self.counts("net.csv"), (4, 1, 2))
        self.assertEqual(self.counts("net.csv", "--columns", "weight=label"), (4, 1, 2))

    def test_each_of_several_files_is_judged_by_itself(self):
        files = [self.write("calls.csv", "timestamp,caller,callee,duration\n10,1,2,30\n20,2,3,5\n"),
                 self.write("friends.csv", "user_a,user_b\n1,2\n2,4\n"),
                 self.write("more.csv", "from,to,layer\n1,3,sms\n3,4,mail\n")]
        self.assertEqual(column(self.rows("info", *files), "layer"),
                         ["calls", "friends", "sms", "mail"])
        self.assertEqual(self.counts(*files), (4, 4, 6))

    def test_row_names_are_no_column_but_a_missing_header_is_refused(self):
        self.assert_counts([("r.txt", '"from" "to"\n"1" "a" "b"\n"5" "b" "c"\n', 3, 1, 2)])
        self.write("net.csv", "source,target\n7,2,0.5\n2,3,0.7\n")
        self.assert_refused(("info", "net.csv"), "expected 2 columns")

    @needs_data
    def test_public_tables_need_no_option(self):
        self.assertEqual(self.counts(*sorted(DATA.glob("copenhagen/*.csv"))), (833, 3, 7736))
        self.assertEqual(self.counts(DATA / "umls/train.txt")[:2], (135, 46))
        self.assertEqual(self.counts(DATA / "wn18rr/train.txt")[:2], (40559, 11))


class Chosen(Counted):
    def test_roles_by_header_or_number(self):
        self.write("net.csv", "who,whom,how\n" + MAIL)
        for words, layers in (("layer=how,target=whom,source=who", 2), ("source=1,target=2", 1),
                              ("how,who,whom", 2), ("3,1,2", 2), ("layer=how", 2)):
            self.assertEqual(self.counts("net.csv", "--columns", words), (4, layers, 3), words)

    def test_three_headers_stay_layer_source_and_target_when_the_first_is_time(self):
        self.write("net.csv", "time,source,target\n1,a,b\n2,b,c\n")
        self.assertEqual(self.counts("net.csv", "--columns", "time,source,target"), (3, 2, 2))

    def test_a_list_that_makes_no_sense_is_refused_with_the_right_form(self):
        self.write("net.csv", "Source,Target,Channel\n" + MAIL)
        self.assert_refused(("info", "net.csv", "--columns", "Source,Target,Channel"),
                            "--columns source=Source,target=Target,layer=Channel")
        self.write("bare.csv", MAIL * 3)
        self.assert_refused(("info", "bare.csv", "--columns", "layer,source,target"),
                            "holds nodes", "--columns source,target,layer")
        self.assertEqual(self.counts("bare.csv", "--columns", "layer=1,source=2,target=3"),
                         (5, 3, 3))
        self.write("loops.txt", "1 1 5 6\n1 1 6 7\n")
        self.assert_refused(("info", "loops.txt", "--columns", "source,target,-,-"), "no row links")

    def test_bad_entries(self):
        self.write("net.csv", "who,whom,how\n" + MAIL)
        for words, cause in (("source=who,whom", "entries such as"), ("source=7", "of the 3"),
                             ("source=who,source=whom", "too often"), ("source=ego", "ego"),
                             ("source=who,target=who", "different")):
            self.assert_refused(("info", "net.csv", "--columns", words), cause)


class PairLists(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("net.csv", "source,target,layer\na,b,x\nb,c,x\nc,d,x\nd,e,x\n")

    def test_three_columns_are_judged_and_keep_their_order(self):
        for text in ("c x a\nb x d\na x e\n", "c a 1\nb d 1\na e 0\n"):
            rows = self.rows("score", "net.csv", "--eta", "1", "--pairs", self.write("p.txt", text))
            self.assertEqual(column(rows, "source") + column(rows, "target"), list("cbaade"))

    def test_a_bad_label_stops_only_a_test(self):
        self.write("p.csv", "source,target,label\na,c,maybe\n")
        self.assertEqual(len(self.rows("score", "net.csv", "--eta", "1", "--pairs", "p.csv")), 1)
        self.assert_refused(("evaluate", "net.csv", "--eta", "1", "--test", "p.csv"),
                            "line 2", "'maybe'")
