"""Every option changes the result. The cases serve R and Python too."""
import re
import shutil

from harness import ROOT, CommandTest

CASES = [line.split("\t")
         for line in (ROOT / "tests/options/cases.tsv").read_text().splitlines()[3:]]
# They change no result: see test_commands.py for the time limit, and handlers_test.cpp for threads.
WITHOUT_RESULT = {"help", "quiet", "max_hours", "threads"}


class Options(CommandTest):
    def test_none_is_ignored(self):
        for option, command, value, *further in CASES:
            settings = {} if command == "info" else {"target": "calls"}
            settings |= dict(word.split("=", 1) for word in "".join(further).split())
            instead = settings.pop("instead", "")
            with self.subTest(option):
                given = self.result(command, {**settings, option: value}, status=0)
                other = {**settings, option: instead} if instead else settings
                self.assertNotEqual(given, self.result(command, other, status=None))

    def test_each_has_a_case(self):
        offered = {flag.replace("-", "_") for command in {case[1] for case in CASES} for flag in
                   re.findall(r"(?m)^  (?:-\w,)?--([a-z-]+)",
                              self.run_linkplex(command, "-h").stdout)}
        self.assertEqual(offered - {case[0] for case in CASES}, WITHOUT_RESULT)

    def result(self, command, settings, status):
        shutil.rmtree(self.folder)
        for inputs in ("examples/data", "tests/options"):
            shutil.copytree(ROOT / inputs, self.folder, dirs_exist_ok=True)
        flags = [f"--{name.replace('_', '-')}" + ("" if value == "true" else f"={value}")
                 for name, value in settings.items() if value and name != "network"]
        run = self.run_linkplex(command, settings.get("network", "messages.csv"), *flags,
                                status=status)
        files = {path: path.read_bytes() for path in self.folder.rglob("*.*")}
        # A report shows the call.
        return re.findall("<h1.*", run.stdout) or run.stdout, files
