"""The commands that a release documents give what that release gave.

With RECORD set, the program is the release's own, and what it gives is stored. Cells are stored as
digests, because some are other people's data.
"""
import hashlib
import json
import os
import re
import shlex
import subprocess
from pathlib import Path

from harness import DATA, PROGRAM, CommandTest, needs_data

RELEASED = Path(os.environ["RELEASED"])
RECORDING = bool(os.environ.get("RECORD"))
STORE = Path(__file__).with_name("outputs") / f"{RELEASED.name}.json"
STORED = {} if RECORDING else json.loads(STORE.read_text())
UNFITTED_METHODS = ("maa", "aa", "aa:2", "cn", "jc", "pa", "katz", "mkatz")

# Results that were corrected since a release: (the commands affected, the flags that bring the old
# result back). docs/upgrading.md gives the reasons.
CORRECTIONS = {"df27ff9": [
    (lambda words: words[0] == "evaluate" and "paper" not in words, ["--cold", "keep"]),
    (lambda words: "--test" in words and "--drop-known" not in words, ["--keep-known"])],
    "a2a96b2": [(lambda words: "rolling" in words and "--cold" not in words, ["--cold", "keep"])]}


def tearDownModule():
    if RECORDING:
        STORE.write_text("{\n" + ",\n".join(
            f"{json.dumps(key)}: {json.dumps(STORED[key])}" for key in sorted(STORED)) + "\n}\n")


def released(key, todays):
    if RECORDING:
        STORED[key] = todays
    return STORED[key]


def digest(cells):
    """The last digits of a logarithm may depend on the processor."""
    rounded = re.sub(r"\d+\.\d{10,}", lambda number: f"{float(number[0]):.11g}", "\n".join(cells))
    return hashlib.sha256(rounded.encode()).hexdigest()[:8]


def involves_fitting(words):
    methods = next((words[i + 1] for i, word in enumerate(words) if word.startswith("--method")),
                   "maa")
    tuned = re.search("maa|mkatz", methods) and "--eta" not in words and "paper" not in words
    # Between two modes the default is learned.
    learned = re.search("learned|auto|all", methods) or "--model" in words or (
        "examples/data/shop.csv" in words and methods == "maa")
    return words[0] != "info" and bool(tuned or learned)


class Released(CommandTest):
    def setUp(self):
        super().setUp()
        (self.folder / "examples").symlink_to(RELEASED / "examples")
        (self.folder / "data").symlink_to(DATA)

    def help_of(self, *subcommand):
        return self.run_linkplex(*subcommand, "--help").stdout

    def flags_of(self, subcommand):
        return sorted(set(re.findall(r"(?<![\w-])--?[a-z][a-z-]*|\w+(?=\|)|(?<=\|)\w+",
                                     self.help_of(subcommand))))

    def subcommands(self):
        return released("subcommands", re.findall(r"(?m)^  ([a-z]+)  ", self.help_of()))

    def assert_same_table(self, *words):
        """Each released column is still there, with the same cells unless they were fitted."""
        words = [*map(str, words)]
        way_back = [flag for affects, flags in CORRECTIONS.get(RELEASED.name, ())
                    if affects(words) and not RECORDING for flag in flags]
        rows = self.rows(*words, *way_back)
        today = {name: "fitted" if involves_fitting(words) else digest(row[name] for row in rows)
                 for name in rows[0]}
        then = released(shlex.join(words), today)
        self.assertEqual({name: today.get(name) for name in then}, then, shlex.join(words))

    def test_every_flag_and_choice_is_still_offered(self):
        self.assertIn("predict", self.subcommands())
        for subcommand in self.subcommands():
            self.assertLessEqual(set(released(f"flags of {subcommand}", self.flags_of(subcommand))),
                                 set(re.findall(r"[\w-]+", self.help_of(subcommand))), subcommand)

    def test_documented_commands(self):
        def commands_in(text):
            return re.findall(r"(?m)^(?:\$ |  )?linkplex (\w+ examples/[^|\n]*)", text)

        pages = [RELEASED / "README.md", *sorted(RELEASED.glob("docs/**/*.*"))]
        lines = commands_in("\n".join(page.read_text(encoding="utf-8").replace("\\-", "-")
                                      for page in pages))
        lines += released("examples", commands_in("".join(map(self.help_of, self.subcommands()))))
        self.assertGreater(len(lines), 20)
        self.write("in-stock.txt", "blue novel\nbrown racket\ngrey racket\n")
        for line in lines:
            with self.subTest(line):
                self.run_linkplex(*shlex.split(line))
                if not line.startswith(("report", "fit")) and "--describe" not in line:
                    # best.csv is written by a fitted model, so its pairs differ between releases.
                    fixed = line.replace("--pairs best.csv", "--pairs examples/data/later.csv")
                    self.assert_same_table(*shlex.split(re.sub(r" (-o|--format) \S+", "", fixed)))

    def test_columns_of_the_second_outputs(self):
        for command, flag in (("evaluate", "--curves"), ("tune", "--surface")):
            header = self.run_linkplex(command, "examples/data/village.csv", "--step", "0.5", flag,
                                       "-", "-o", os.devnull).stdout.split()[0].split(",")
            self.assertLessEqual(set(released(flag, header)), set(header))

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
            files = [self.write(f"{number}/{name}", contents).relative_to(self.folder)
                     for name, contents in re.findall(r"(?ms)^```text (\S+)\n(.*?)^```", sample)]
            named = files if "for each layer" in sample.splitlines()[0] else files[:1]
            self.assert_same_table("info", *named)
            self.assert_same_table("predict", *named, "--eta", "uniform")

    def test_given_test_links(self):
        case = ("evaluate", "examples/data/village.csv", "--target", "calls", "--eta", "3,2,1")
        self.assert_same_table(*case, "--test", "examples/data/later.csv")
        # The first release counted known links by itself, and has no flag for it.
        self.assert_same_table(*case, "--test", "examples/data/village.csv",
                               *["--keep-known"] * (RELEASED.name != "df27ff9"))

    def test_descriptions(self):
        if "--describe" not in released("flags of info", self.flags_of("info")):
            return
        for network in ("village.csv --layers texts,calls", "shop.csv", "messages.csv --directed",
                        "office.csv --weighted --attributes examples/data/staff.csv",
                        "biology.csv examples/data/biology_nodes.csv"):
            words = f"examples/data/{network}".split()
            name = f"{Path(words[0]).stem}.json"
            today = self.run_linkplex("info", *words, "--describe").stdout
            self.write(name, released(f"description {name}", today))
            self.assert_same_table("info", name)
            self.assert_same_table("predict", name, "--method", "pa")

    def test_what_r_is_compared_with(self):
        village = "examples/data/village.csv"
        self.assert_same_table("predict", village,
                               *"--eta 3,2,1 --explain --degree-rule shift".split())
        self.assert_same_table("evaluate", village, *"--protocol paper --fraction 0.1 --objective "
                               "precision --step 0.1 --beta 0.01 --seed 4".split())

    def test_other_kinds_of_network(self):
        for name, options in (("office", "--directed --weighted"), ("shop", "--two-mode"),
                              ("messages", "--protocol temporal")):
            if (RELEASED / f"examples/data/{name}.csv").exists():
                case = (f"examples/data/{name}.csv", *options.split(), "--eta", "uniform")
                self.assert_same_table("predict", *case, "--method", "mkatz", "--per-node", 2)
                self.assert_same_table("evaluate", *case, "--methods", "maa,aa,ra,pa,katz")

    @needs_data
    def test_scores_and_metrics_on_public_data(self):
        for name in ("cen", "ckm", "laz", "ceg"):
            case = (f"data/paper/{name}", "--layers", "1,2,3", "--target", "2", "--eta", "3,2,1")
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
