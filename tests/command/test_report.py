"""What the report and the plot hold, read as XML."""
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
            self.assertIn(row["neighbours"], text)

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
