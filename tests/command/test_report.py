"""What the report and the plot hold, read as XML."""
import os
import pty
import random
import shlex
from xml.etree import ElementTree

from harness import VILLAGE, CommandTest, numbers

QUICK = ("--methods", "maa,aa", "--repeats", 2, "--step", 0.1)


class Report(CommandTest):
    def body(self, *arguments):
        page = self.run_linkplex("report", *arguments).stdout
        return ElementTree.fromstring(page[page.index("<body>"):page.index("</html>")])

    def test_shows_the_figures_of_the_other_commands(self):
        text = " ".join(self.body(VILLAGE, "--target", "calls", *QUICK).itertext())
        for row in self.rows("evaluate", VILLAGE, "--target", "calls", *QUICK):
            self.assertIn(f"{float(row['auc']):.3f} ±{float(row['auc_sd']):.3f}", text)
        for row in self.rows("predict", VILLAGE, "--target", "calls", "--step", 0.1, "--explain"):
            self.assertIn(f"{row['source']} {row['target']} {float(row['score']):.4f}", text)
            self.assertIn(row["reason"], text)

    def test_opens_with_the_data_set_and_the_answer(self):
        body = self.body(VILLAGE, "--target", "calls", *QUICK)
        best = max(self.rows("evaluate", VILLAGE, "--target", "calls", *QUICK),
                   key=lambda row: row["auc"])
        lift = float(best["precision"]) * (1 + int(best["negatives"]) / int(best["positives"]))
        self.assertEqual(body.find("h1").text, "Link prediction in village.csv")
        for words in (f"Adamic-Adar ({best['method']}), with an AUC of {float(best['auc']):.3f}",
                      f"{lift:.1f} times", "No single other layer clearly adds"):
            self.assertIn(words, "".join(body.find("ul").itertext()))

    def test_claims_nothing_for_random_links(self):
        draw = random.Random(1).randrange
        self.write("net.csv", "source,target,layer\n" + "".join(
            f"n{draw(200)},n{draw(200)},{'ab'[i % 2]}\n" for i in range(2000)))
        findings = "".join(self.body("net.csv").find("ul").itertext())
        self.assertEqual(findings.count("No method is clearly better than chance"), 2)

    def test_a_reason_says_mostly_only_of_a_clear_lead(self):
        self.write("net.csv", "source,target,layer\na,w,x\nw,b,x\na,v,y\nv,b,y\n")
        for eta, ending in (("51,49", ", in x and y."), ("9,1", ", mostly in x.")):
            [row] = self.rows("predict", "net.csv", "--target", "x", "--eta", eta, "--nodes", "a",
                              "--explain")
            self.assertTrue(row["reason"].endswith(ending), row["reason"])

    def test_reasons_are_sentences_and_pictures_of_the_right_links(self):
        self.write("net.csv", "source,target,layer\n=a,<w>,x\n<w>,b&,y\nb&,c,x\n")
        options = ("net.csv", "--target", "x", "--eta", "1,1", "--nodes", "=a", "--explain")
        [row] = self.rows("predict", *options, "--figures", "out")
        self.assertEqual(row["reason"], "They share the neighbour <w>, in x and y.")
        picture = ElementTree.parse(self.folder / "out/1-x-maa-link-1.svg")
        self.assertEqual([text.text for text in picture.findall(".//{*}text")],
                         ["=a", "b&", "<w>", "x", "y"])
        predicted, first, second, x, y = (line.get("stroke")
                                          for line in picture.findall(".//{*}polyline"))
        self.assertEqual((predicted, first, second, x == y), (x, x, y, False))

        reader, terminal = pty.openpty()
        self.run_linkplex("predict", *options, stdout=terminal)
        # Wine's console hides the cursor first.
        self.assertEqual(os.read(reader, 4096).removeprefix(b"\x1b[?25l").split()[:4],
                         [b"source", b"target", b"score", b"reason"])
        self.assertIn("both_in_target", self.run_linkplex("predict", *options).stdout)

    def test_saved_figures_mark_chance_and_leave_out_bounds_that_say_nothing(self):
        page = self.run_linkplex("report", VILLAGE, "--target", "calls", "--methods", "aa,pa",
                                 "--repeats", 1, "--figures", "out").stdout
        self.assertEqual(len(list(self.folder.glob("out/*.svg"))), page.count("<svg"))
        self.assertNotIn("standard deviation", page)
        auc, precision = (ElementTree.parse(self.folder / f"out/1-calls-{name}.svg")
                          for name in ("auc", "precision"))
        self.assertEqual(len(auc.findall(".//*[@class='bounds']")), 1)
        self.assertIsNotNone(precision.find(".//*[@class='chance']"))
        self.assertEqual([text.text for text in auc.findall(".//{*}text")][1:7],
                         ["0.5", "0.6", "0.7", "0.8", "0.9", "1.0"])

    def test_figures_replace_no_input(self):
        self.write("out/1-calls-auc.svg", VILLAGE.read_text())
        self.assert_refused(["evaluate", "out/1-calls-auc.svg", "--figures", "out"], "input")
        self.assertEqual(len(list(self.folder.glob("out/*"))), 1)
        self.assert_refused(["evaluate", VILLAGE, "--figures", VILLAGE], "no folder")
        self.assert_refused(["predict", VILLAGE, "--figures", "new"], "--explain")

    def test_gives_the_share_of_a_layers_links_that_another_has(self):
        self.write("net.csv", "layer,source,target\nx,a,b\nx,b,c\nx,c,d\nx,d,e\ny,b,a\n")
        text = " ".join(self.body("net.csv").itertext())
        for words in ("x / y: 0.2500", "y / x: 1.0000", "not testable"):
            self.assertIn(words, text)

    def test_names_a_command_that_makes_it_again(self):
        self.write("it's here.csv", VILLAGE.read_text())
        first = self.body("it's here.csv", "--layers", "calls", "--seed", 9, *QUICK)
        again = self.body(*shlex.split(first.find("pre").text)[2:])
        self.assertEqual(ElementTree.tostring(first), ElementTree.tostring(again))

    def test_the_plot_crosses_the_best_weights(self):
        _, right, top = numbers(
            self.rows("tune", VILLAGE, "--target", "calls", "--plot", "plot.svg"), "eta")
        picture = ElementTree.parse(self.folder / "plot.svg")
        base = picture.find(".//{*}polygon").get("points").split()[1]
        width, height = map(float, base.split(","))
        x, y = map(float, picture.find(".//*[@class='optimum']/*").get("transform")[10:-1].split())
        self.assertAlmostEqual(x / width, right + top / 2, 2)
        self.assertAlmostEqual(1 - y / height, top, 2)
