"""The commands that a release documents, run by that release and by today's build."""
import csv
import io
import os
import re
import shlex
import subprocess
from pathlib import Path

from harness import DATA, PROGRAM, CommandTest, needs_data

RELEASED = Path(os.environ["RELEASED"])
RELEASED_PROGRAM = RELEASED / "build/linkplex"
SUBCOMMANDS = ("info", "predict", "score", "evaluate", "tune", "report")
UNFITTED_METHODS = ("maa", "aa", "aa:2", "cn", "jc", "pa", "katz", "mkatz")

# Results that were corrected since: (the commands affected, the flags that bring the old result
# back, the reason). docs/upgrading.md tells users the same.
CORRECTIONS = [
    (lambda words: words[0] == "evaluate" and "paper" not in words, ["--cold", "keep"],
     "A node with no training link must have a hidden one, which gave its pairs away."),
    (lambda words: "--test" in words and "--drop-known" not in words, ["--keep-known"],
     "A later snapshot holds the training links too, and they counted as hits."),
]


def released_output(*arguments, **options):
    return subprocess.run([RELEASED_PROGRAM, *arguments], capture_output=True, encoding="utf-8",
                          check=True, **options).stdout


def documented_commands():
    pages = [RELEASED / "README.md", *sorted(RELEASED.glob("docs/*"))]
    texts = [page.read_text(encoding="utf-8").replace("\\-", "-") for page in pages]
    texts += [released_output(subcommand, "--help") for subcommand in SUBCOMMANDS]
    return [shlex.split(line) for text in texts
            for line in re.findall(r"(?m)^(?:\$ |  )?linkplex (\w+ examples/.*)", text)]


def involves_fitting(words):
    methods = next((words[i + 1] for i, word in enumerate(words) if word.startswith("--method")),
                   "maa")
    tuned = re.search("maa|mkatz", methods) and "--eta" not in words and "paper" not in words
    return words[0] != "info" and bool(tuned or "learned" in methods)


class Released(CommandTest):
    def setUp(self):
        super().setUp()
        (self.folder / "examples").symlink_to(RELEASED / "examples")

    def assert_same_table(self, *words):
        """Each released column is still there, with the same cells unless they were fitted."""
        words = [*map(str, words), "--format", "csv"]
        then = list(csv.DictReader(io.StringIO(released_output(*words, cwd=self.folder))))
        way_back = [flag for affects, flags, _ in CORRECTIONS if affects(words) for flag in flags]
        today = self.rows(*words[:-2], *way_back)
        self.assertLessEqual(then[0].keys(), today[0].keys(), words)
        if not involves_fitting(words):
            self.assertEqual([{name: row[name] for name in then[0]} for row in today], then, words)

    def test_every_flag_and_choice_is_still_offered(self):
        for subcommand in SUBCOMMANDS:
            today = set(re.findall(r"[\w-]+", self.run_linkplex(subcommand, "--help").stdout))
            usage = released_output(subcommand, "--help")
            offered = re.findall(r"(?<![\w-])--?[a-z][a-z-]*|\w+(?=\|)|(?<=\|)\w+", usage)
            self.assertLessEqual(set(offered), today, subcommand)

    def test_documented_commands(self):
        commands = documented_commands()
        self.assertGreater(len(commands), 20)
        for words in commands:
            with self.subTest(shlex.join(words)):
                self.run_linkplex(*words)
                if words[0] != "report":
                    line = re.sub(r" (-o|--format) \S+", "", shlex.join(words))
                    self.assert_same_table(*shlex.split(line))

    def test_columns_of_the_second_outputs(self):
        for words in (("evaluate", "--curves"), ("tune", "--surface")):
            words = (words[0], "examples/data/village.csv", "--step", "0.5", words[1], "-", "-o",
                     os.devnull)
            header = self.run_linkplex(*words).stdout.split()[0]
            self.assertLessEqual(set(released_output(*words,
                                                     cwd=self.folder).split()[0].split(",")),
                                 set(header.split(",")))

    def test_the_tour(self):
        path = f"{Path(PROGRAM).parent}:{os.environ['PATH']}"
        run = subprocess.run("examples/shell/tour", cwd=self.folder, capture_output=True,
                             env={**os.environ, "PATH": path}, encoding="utf-8", check=False)
        self.assertEqual(run.returncode, 0, run.stderr)

    def test_documented_formats(self):
        text = (RELEASED / "docs/formats.md").read_text(encoding="utf-8")
        samples = [part for part in text.split("\n### ") if "```text " in part]
        self.assertGreater(len(samples), 6)
        for number, sample in enumerate(samples):
            files = [self.write(f"{number}/{name}", contents)
                     for name, contents in re.findall(r"(?ms)^```text (\S+)\n(.*?)^```", sample)]
            named = files if "for each layer" in sample.splitlines()[0] else files[:1]
            self.assert_same_table("info", *named)
            self.assert_same_table("predict", *named, "--eta", "uniform")

    def test_given_test_links(self):
        for test in ("village.csv", "later.csv"):
            self.assert_same_table("evaluate", "examples/data/village.csv", "--target", "calls",
                                   "--eta", "3,2,1", "--test", "examples/data/" + test)

    @needs_data
    def test_scores_and_metrics_on_public_data(self):
        for name in ("cen", "ckm", "laz", "ceg"):
            case = (DATA / "paper" / name, "--layers", "1,2,3", "--target", "2", "--eta", "3,2,1")
            # Katz takes long on the one network that is too large for igraph's baselines.
            methods = UNFITTED_METHODS[:-2] if name == "ceg" else UNFITTED_METHODS
            self.assert_same_table("info", case[0])
            for method in methods:
                self.assert_same_table("predict", *case, "--method", method, "--top", 100)
            self.assert_same_table("predict", *case, "--per-node", 2, "--explain",
                                   "--candidates", "unlinked", "--degree-rule", "shift")
            for protocol in ("uniform", "exclusive", "paper"):
                self.assert_same_table("evaluate", *case, "--methods", ",".join(methods),
                                       "--protocol", protocol, "--seed", 3)
            self.assert_same_table("tune", *case[:-2], "--protocol", "paper", "--step", 0.05)
