"""Names stay text, results are written whole or not at all, and long work can be stopped."""
import csv
import io
import json
import os
import pty
import resource
import signal
import subprocess

from harness import PROGRAM, VILLAGE, CommandTest, column

NAMES = ["Doe, Jane", 'the "Boss"', "李雷", "two\nlines", "=1+1", "'=1+1", "@home", "-7", "#tag",
         " padded ", "\x1b[31mred", "a;b", "back\\slash", "007", "7"]
PREDICT = ("predict", "star.csv", "--target", "x", "--per-node", 1)


class Names(CommandTest):
    def setUp(self):
        super().setUp()
        text = io.StringIO()
        csv.writer(text, quoting=csv.QUOTE_ALL).writerows(
            [("layer", "source", "target"), *(("x", "hub", name) for name in NAMES)])
        self.write("star.csv", text.getvalue())

    def test_survive_json_and_raw_csv(self):
        records = json.loads(self.run_linkplex(*PREDICT, "--format", "json").stdout)
        self.assertCountEqual(column(records, "source"), NAMES)
        self.assertCountEqual(column(self.rows(*PREDICT, "--raw"), "source"), NAMES)

    def test_that_look_like_formulas_get_an_apostrophe_in_csv(self):
        self.assertEqual({name for name in column(self.rows(*PREDICT), "source")
                          if name[0] in "'=@"},
                         {"'=1+1", "''=1+1", "'@home"})

    def test_bring_no_control_character_to_a_table_or_a_message(self):
        table = self.run_linkplex(*PREDICT).stdout
        message = self.run_linkplex(*PREDICT, "--nodes", "\x1b[2J", status=1).stderr
        self.assertEqual(len(table.splitlines()), len(NAMES) + 1)
        self.assertNotIn("\x1b", table + message)
        self.assertIn("\\x1b[31mred", table)

    def test_are_found_again_when_predictions_are_read_back(self):
        expected = self.rows(*PREDICT)
        for name in ("best.csv", "best.json"):
            self.run_linkplex(*PREDICT, "-o", name)
            again = self.rows("score", "star.csv", "--target", "x", "--pairs", name)
            self.assertEqual(again, expected)

    def test_of_the_aligned_table_are_read_back_too(self):
        self.write("net.csv", 'source,target\nhub,Ann Lee\nhub,"Doe, Jane"\nhub,=Bo\n')
        self.run_linkplex("predict", "net.csv", "-o", "best.txt")
        self.assertEqual(self.rows("score", "net.csv", "--pairs", "best.txt"),
                         self.rows("predict", "net.csv"))


class Writing(CommandTest):
    def test_a_failure_leaves_the_old_file_and_no_draft(self):
        old = self.write("out.csv", "old")
        self.assert_refused(("predict", VILLAGE, "--target", "fax", "-o", old), "fax")
        self.assert_refused(
            ("predict", VILLAGE, "--top", 500, "-o", old), "cannot write",
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)))
        self.assertEqual((old.read_text(), list(self.folder.iterdir())), ("old", [old]))

    def test_a_full_disk_and_a_closed_pipe_are_failures(self):
        self.assert_refused(("info", VILLAGE, "-o", "/dev/full"), "No space left")
        reader, writer = os.pipe()
        os.close(reader)
        with os.fdopen(writer, "w") as pipe:
            self.assert_refused(("info", VILLAGE), "Broken pipe", stdout=pipe)

    def test_an_input_is_never_overwritten(self):
        network = self.write("net.csv", VILLAGE.read_text())
        self.assert_refused(("info", "net.csv", "-o", network), "also an input")
        self.assertEqual(network.read_text(), VILLAGE.read_text())


class Terminal(CommandTest):
    def test_shows_progress_and_stops_at_ctrl_c(self):
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        with subprocess.Popen([PROGRAM, "evaluate", VILLAGE, "--repeats", "100000", "-o", "out"],
                              cwd=self.folder, stderr=terminal) as process:
            self.addCleanup(process.kill)
            os.close(terminal)
            shown = b""
            while b"%" not in shown:
                shown += os.read(screen, 1000)
            process.send_signal(signal.SIGINT)
            self.assertEqual(process.wait(timeout=120), -signal.SIGINT)
        self.assertEqual(list(self.folder.iterdir()), [])
