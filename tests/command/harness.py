"""Runs the linkplex command in a scratch folder."""
import csv
import io
import os
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

PROGRAM = os.environ["LINKPLEX"]
ROOT = Path(__file__).resolve().parents[2]
VILLAGE = ROOT / "examples/data/village.csv"
LATER = ROOT / "examples/data/later.csv"
SCRIPTS = ROOT / "examples/paper"
DATA = Path(os.environ.get("LINKPLEX_DATA") or "unset").resolve()

needs_data = unittest.skipUnless((DATA / "paper").is_dir(), "LINKPLEX_DATA names no data folder")
ON_WINDOWS = bool(os.environ.get("LINKPLEX_ON_WINDOWS"))


class CommandTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name, contents):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(contents if isinstance(contents, bytes) else contents.encode())
        return path

    def run_linkplex(self, *arguments, status=0, stdin=b"", **options):
        options.setdefault("stdout", subprocess.PIPE)
        run = subprocess.run([PROGRAM, *map(str, arguments)], cwd=self.folder, input=stdin,
                             stderr=subprocess.PIPE, check=False, timeout=600, **options)
        run.stdout, run.stderr = (run.stdout or b"").decode(), run.stderr.decode()
        if not {"-q", "--quiet"} & set(map(str, arguments)):
            # Whether progress shows depends on the speed of the machine and the build.
            run.stderr = re.sub(r"(?m)^linkplex: progress: .*\n", "", run.stderr)
        self.assertIn(run.returncode, (0, 1, 2) if status is None else (status,), run.stderr)
        return run

    @staticmethod
    def is_sanitized():
        """Such a build maps far more memory than it uses."""
        return re.search(rb"__[at]san_init", Path(PROGRAM).read_bytes()) is not None

    def run_script(self, name, *arguments, status=0):
        run = subprocess.run([sys.executable, "-B", SCRIPTS / name, *arguments], cwd=self.folder,
                             capture_output=True, encoding="utf-8", check=False)
        self.assertEqual(run.returncode, status, run.stderr)
        return run.stdout + run.stderr

    def assert_records_above(self, floors):
        """Each benchmark has a floor for each of its figures."""
        lines = self.run_script("records.py", DATA, "--only", *floors).strip().splitlines()[4:]
        figures = {line.split()[1]: line.split("|")[3].split(",") for line in lines}
        for name, own in floors.items():
            print(name, *figures[name])
            self.assertEqual(len(figures[name]), len(own), name)
            for figure, floor in zip(figures[name], own):
                with self.subTest(name):
                    self.assertGreater(float(figure), floor)

    def rows(self, *arguments, **options):
        output = self.run_linkplex(*arguments, "--format", "csv", **options).stdout
        return list(csv.DictReader(io.StringIO(output, newline="")))

    def assert_refused(self, arguments, *words, status=1, **options):
        """The command must print no result and one line of error that holds all the words."""
        run = self.run_linkplex(*arguments, status=status, **options)
        errors = [line for line in run.stderr.splitlines() if not line.startswith("linkplex: note")]
        self.assertEqual((run.stdout, len(errors)), ("", 1), run.stderr)
        for word in words:
            self.assertIn(word, errors[0])


def read_rows(path):
    with open(path, encoding="utf-8") as file:
        return list(csv.DictReader(line for line in file if not line.startswith("#")))


def column(rows, name):
    return [row[name] for row in rows]


def numbers(rows, name):
    return [float(row[name]) for row in rows]
