"""Every option changes the result or the notes, or is refused."""
import re

from harness import ROOT, CommandTest


class Options(CommandTest):
    def test_none_is_ignored(self):
        self.write("pairs.csv", "source,target\nTansy,Thyme\nLark,Elm\n")
        self.write("strangers.csv", "source,target\nTansy,Thyme\nLark,Nobody\n")
        cases = [line.split("\t")
                 for line in (ROOT / "tests/options.tsv").read_text().splitlines()[2:]]
        for option, command, outcome, value, *further in cases:
            settings = dict(word.split("=", 1) for word in "".join(further).split())
            settings |= {} if command == "info" else {"target": "calls"}
            with self.subTest(option):
                given = self.outcome(command, {**settings, option: value})
                self.assertEqual(given[0] != 0, outcome == "refused", given)
                self.assertNotEqual(given, self.outcome(command, settings))
        offered = {flag.replace("-", "_") for command in {case[1] for case in cases} for flag in
                   re.findall(r"(?m)^  (?:-\w,)?--([a-z-]+)",
                              self.run_linkplex(command, "-h").stdout)}
        self.assertEqual(offered - {case[0] for case in cases}, {"help", "quiet"})

    def outcome(self, command, settings):
        flags = [f"--{name.replace('_', '-')}" + ("" if value == "true" else f"={value}")
                 for name, value in settings.items()]
        run = self.run_linkplex(command, ROOT / "examples/data/messages.csv", *flags, status=None)
        # A report shows the call, and other output the notes.
        return run.returncode, re.findall("<h1.*", run.stdout) or run.stdout, run.stderr
