"""The commands of the manual, the man page and --help run, and print what they are shown to."""
import os
import re
import subprocess
import sys
from pathlib import Path

from harness import PROGRAM, ROOT, CommandTest

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]
SUBCOMMANDS = ("info", "predict", "score", "evaluate", "tune", "report", "fit", "rules", "doubt",
               "complete", "split", "features")


class Manual(CommandTest):
    def setUp(self):
        super().setUp()
        (self.folder / "examples").symlink_to(ROOT / "examples")

    def shell(self, command):
        path = f"{Path(PROGRAM).parent}:{os.environ['PATH']}"
        run = subprocess.run(["bash", "-eo", "pipefail", "-c", command], cwd=self.folder,
                             env={**os.environ, "PATH": path}, encoding="utf-8", check=False,
                             stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        self.assertEqual(run.returncode, 0, f"{command}\n{run.stdout}")
        return run.stdout

    def test_console_blocks(self):
        text = "".join(page.read_text(encoding="utf-8") for page in PAGES)
        blocks = "".join(re.findall(r"(?ms)^```console\n(.*?)^```", text))
        commands = re.findall(r"(?m)^\$ (.*)\n((?:(?!\$ ).*\n)*)", blocks)
        self.assertGreater(len(commands), 10)
        for command, shown in commands:
            output = self.shell(command)
            if shown:
                self.assertEqual(output, shown, command)

    def test_format_samples_hold_the_same_network(self):
        text = (ROOT / "docs/formats.md").read_text(encoding="utf-8")
        samples = [part for part in text.split("\n### ") if "```text " in part]
        self.assertGreater(len(samples), 6)
        for number, sample in enumerate(samples):
            files = [self.write(f"{number}/{name}", contents)
                     for name, contents in re.findall(r"(?ms)^```text (\S+)\n(.*?)^```", sample)]
            named = files if "for each layer" in sample.splitlines()[0] else files[:1]
            best = self.rows("predict", *named, "--eta", "uniform", "--candidates", "unlinked")[0]
            self.assertEqual((best["source"], best["target"]), ("Ann", "Cy"), sample)

    def test_help_and_man_page_examples(self):
        man_page = (ROOT / "docs/linkplex.1").read_text().replace("\\-", "-")
        examples = re.findall(r"(?m)^linkplex .* examples/.*", man_page)
        self.assertTrue(examples)
        for subcommand in SUBCOMMANDS:
            usage = self.run_linkplex(subcommand, "--help").stdout
            examples.append(re.search(r"Example:\n +(linkplex .*)", usage)[1])
            for flag in re.findall(r"--[a-z-]+", usage):
                self.assertIn(flag, man_page)
                self.assertIn(flag, (ROOT / "docs/command-line.md").read_text(encoding="utf-8"))
        for example in examples:
            self.shell(example)

    def test_the_tour(self):
        self.shell("examples/shell/tour")
        self.assertEqual(len((self.folder / "predictions.csv").read_text().splitlines()), 101)

    def test_the_samples_are_what_their_generators_write(self):
        for generator in (ROOT / "examples/data").glob("make_*.py"):
            subprocess.run([sys.executable, "-B", generator, self.folder], check=True)
        for name in (path.name for path in (ROOT / "examples/data").glob("*.csv")):
            self.assertEqual((self.folder / name).read_text(),
                             (ROOT / "examples/data" / name).read_text())

    def test_links_lead_to_files(self):
        for page in PAGES:
            for link in re.findall(r"\]\(([^):#,]+)[^):,]*\)", page.read_text(encoding="utf-8")):
                self.assertTrue((page.parent / link).exists(), f"{page.name}: {link}")
