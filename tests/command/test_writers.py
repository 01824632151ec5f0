"""One network, as the real writers of networkx, igraph, pandas, SciPy and R save it."""
import shutil
import subprocess
import sys

from harness import ROOT, CommandTest
from test_formats import NAMED, NAMES

WRITERS = ROOT / "tests/command/writers"


def python_with_writers():
    """The system's packages may be hidden from the Python that runs the tests."""
    modules = "('igraph', 'networkx', 'openpyxl', 'pandas', 'scipy')"
    check = f"import importlib.util as u; assert all(map(u.find_spec, {modules}))"
    for python in filter(shutil.which, (sys.executable, "/usr/bin/python3")):
        if subprocess.run([python, "-c", check], capture_output=True, check=False).returncode == 0:
            return python
    return None


class Writers(CommandTest):
    def scores(self, files, names=None):
        rows = self.rows("predict", *files, "--layers", "work,play", "--eta", "2,1", "--top", 200)
        name = (lambda number: names[int(number) - 1]) if names else str
        return {(row["layer"], frozenset((name(row["source"]), name(row["target"])))):
                round(float(row["score"]), 9) for row in rows}

    def assert_all_read_back(self, command, forms):
        self.write("links.csv", "source,target,layer,weight\n" + "".join(
            f"{u},{v},{layer},{1.5 + i % 3}\n" for i, (layer, u, v) in enumerate(NAMED)))
        expected = self.scores(["links.csv"])
        self.assertGreater(len(expected), 50)
        run = subprocess.run(command, cwd=self.folder, capture_output=True, text=True, check=False)
        self.assertEqual(run.returncode, 0, run.stderr)
        folders = [path for path in self.folder.iterdir() if path.is_dir()]
        self.assertEqual(len(folders), forms)
        for folder in folders:
            with self.subTest(folder.name):
                names = sorted(NAMES) if folder.name.startswith("numbered") else None
                self.assertEqual(self.scores(sorted(folder.iterdir()), names), expected)

    def test_python(self):
        python = python_with_writers() or self.skipTest("install the package group writers")
        self.assert_all_read_back([python, "-B", WRITERS / "write.py"], 23)

    def test_r(self):
        check = "quit(status = !all(c('igraph', 'Matrix') %in% .packages(TRUE)))"
        if not shutil.which("Rscript") or subprocess.call(["Rscript", "-e", check]) != 0:
            self.skipTest("install the package group writers")
        self.assert_all_read_back(["env", "LC_ALL=C.UTF-8", "Rscript", WRITERS / "write.R"], 11)
