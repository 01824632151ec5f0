"""Names stay text, results are written whole or not at all, and long work can be stopped."""
import csv
import fcntl
import io
import json
import os
import pty
import resource
import shutil
import signal
import struct
import subprocess
import termios

from harness import LATER, PROGRAM, VILLAGE, CommandTest, column

NAMES = ["Doe, Jane", 'the "Boss"', "李雷", "two\nlines", "=1+1", "'=1+1", "@home", "-7", "#tag",
         " padded ", "\x1b[31mred", "a;b", "back\\slash", "007", "7"]
PREDICT = ("predict", "star.csv", "--target", "x", "--per-node", 1)


def unlinked(rows):
    return [{**row, "linked": "no"} for row in rows]


def access_list(user):
    """In Linux's binary form: the owner and this user may write, the group and others nothing."""
    entries = [(0x01, 6, -1), (0x02, 6, user), (0x04, 0, -1), (0x10, 6, -1), (0x20, 0, -1)]
    return struct.pack("<I", 2) + b"".join(struct.pack("<HHi", *entry) for entry in entries)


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
            self.assertEqual(again, unlinked(expected))

    def test_of_the_aligned_table_are_read_back_too(self):
        self.write("net.csv", 'source,target\nhub,Ann Lee\nhub,"Doe, Jane"\nhub,=Bo\n')
        self.run_linkplex("predict", "net.csv", "-o", "best.txt")
        self.assertEqual(self.rows("score", "net.csv", "--pairs", "best.txt"),
                         unlinked(self.rows("predict", "net.csv")))


class Writing(CommandTest):
    def test_a_failure_leaves_the_old_file_and_no_draft(self):
        old = self.write("out.csv", "old")
        self.assert_refused(("predict", VILLAGE, "--target", "fax", "-o", old), "fax")
        self.assert_refused(
            ("predict", VILLAGE, "--top", 500, "-o", old), "cannot write",
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)))
        self.assertEqual((old.read_text(), list(self.folder.iterdir())), ("old", [old]))

    def test_a_full_disk_is_a_failure(self):
        self.assert_refused(("info", VILLAGE, "-o", "/dev/full"), "No space left")

    def test_a_closed_pipe_ends_the_command_in_silence(self):
        reader, writer = os.pipe()
        os.close(reader)
        with os.fdopen(writer, "w") as pipe:
            run = self.run_linkplex("info", VILLAGE, stdout=pipe, status=-signal.SIGPIPE)
        self.assertEqual(run.stderr, "")

    def test_no_file_that_was_read_is_replaced(self):
        files = {"d/edges.csv": VILLAGE.read_text(), "d/nodes.csv": "id,name\nLark,L\n",
                 "m/config.txt": "a.csv;A\n", "m/a.csv": "x,y\ny,z\n",
                 "t/edges.csv": LATER.read_text()}
        for name, contents in files.items():
            self.write(name, contents)
        (self.folder / "alias.csv").symlink_to("d/edges.csv")
        for command in ("info d/edges.csv -o ./d/edges.csv", "predict d -o d/edges.csv",
                        "info d -o d/nodes.csv", "info d -o alias.csv", "info m -o m/a.csv",
                        "tune d --surface d/edges.csv",
                        "evaluate d --methods aa --test t -o t/edges.csv",
                        "evaluate d -o new.csv --curves ./new.csv"):
            self.assert_refused(command.split(), "also an input")
        with open(self.folder / "d/edges.csv", "rb") as redirected:
            run = subprocess.run([PROGRAM, "info", "-", "-o", "d/edges.csv"], stdin=redirected,
                                 cwd=self.folder, capture_output=True, check=False)
        self.assertIn(b"also an input", run.stderr)
        self.assertEqual({name: (self.folder / name).read_text() for name in files}, files)

    def test_a_replaced_file_keeps_its_owner_group_and_mode(self):
        old = self.write("out.csv", "old")
        owner = (12345, 23456) if os.geteuid() == 0 else (os.geteuid(), os.getgroups()[-1])
        os.chown(old, *owner)
        old.chmod(0o640)
        self.run_linkplex("info", VILLAGE, "-o", old)
        self.assertIn("calls", old.read_text())
        status = old.stat()
        self.assertEqual((status.st_uid, status.st_gid, status.st_mode & 0o7777), (*owner, 0o640))

    def test_a_replaced_file_keeps_its_access_list_and_gains_none(self):
        listed, plain = self.write("listed.csv", "old"), self.write("plain.csv", "old")
        attributes = {"system.posix_acl_access": access_list(12345), "user.origin": b"survey"}
        try:
            for name, value in attributes.items():
                os.setxattr(listed, name, value)
            os.setxattr(self.folder, "system.posix_acl_default", access_list(23456))
        except OSError as error:
            self.skipTest(f"this file system has no extended attributes: {error}")
        for path, expected in ((listed, attributes), (plain, {})):
            self.run_linkplex("info", VILLAGE, "-o", path)
            self.assertIn("calls", path.read_text())
            self.assertEqual({name: os.getxattr(path, name) for name in os.listxattr(path)
                              if not name.startswith("security.")}, expected)

    def test_hard_links_show_the_result_too(self):
        os.link(self.write("out.csv", "old" * 1000), self.folder / "other.csv")
        self.run_linkplex("info", VILLAGE, "-o", "out.csv")
        self.assertEqual((self.folder / "other.csv").read_text(),
                         self.run_linkplex("info", VILLAGE, "--format", "csv").stdout)

    def test_a_writable_file_in_a_read_only_folder_is_written(self):
        old = self.write("locked/out.csv", "old")
        program = shutil.copy(PROGRAM, self.folder)
        for path, mode in ((old, 0o666), (old.parent, 0o555), (self.folder, 0o755)):
            path.chmod(mode)
        self.addCleanup(old.parent.chmod, 0o755)
        subprocess.run([program, "info", "-", "-o", old], input=VILLAGE.read_bytes(), check=True,
                       user=12345 if os.geteuid() == 0 else None)
        self.assertIn("calls", old.read_text())

    def test_a_dangling_link_is_followed(self):
        (self.folder / "link.csv").symlink_to("real.csv")
        self.run_linkplex("info", VILLAGE, "-o", "link.csv")
        self.assertTrue((self.folder / "link.csv").is_symlink())
        self.assertIn("calls", (self.folder / "real.csv").read_text())

    def test_a_descriptor_is_a_stream_even_with_a_file_behind_it(self):
        for name in ("/proc/self/fd/1", "/dev/stdout", "/dev/fd/1"):
            with open(self.folder / "log", "wb", buffering=0) as log:
                log.write(b"before\n")
                self.run_linkplex("info", VILLAGE, "-o", name, stdout=log)
                log.write(b"after\n")
            self.assertRegex((self.folder / "log").read_text(), r"(?s)^before\nlayer.*\nafter\n$")

    def test_a_name_that_promises_other_contents_is_refused(self):
        for command, advice in (("tune --plot w.png", ".svg"), ("report -o r.pdf", ".html"),
                                ("report -o r.csv", ".html"), ("predict -o p.html", ".csv")):
            self.assert_refused((*command.split(), VILLAGE), advice)
        self.assertEqual(list(self.folder.iterdir()), [])


class Terminal(CommandTest):
    def start_long_work(self, at_ctrl_c):
        """Returns once progress shows."""
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        process = subprocess.Popen(
            [PROGRAM, "evaluate", VILLAGE, "--repeats", "100000", "-o", "out"], cwd=self.folder,
            stderr=terminal, preexec_fn=lambda: signal.signal(signal.SIGINT, at_ctrl_c))
        self.addCleanup(process.wait)
        self.addCleanup(process.kill)
        os.close(terminal)
        shown = b""
        while b"%" not in shown:
            shown += os.read(screen, 1000)
        return process

    def test_evaluate_fits_the_width_and_keeps_what_matters_most(self):
        case = ("evaluate", VILLAGE, "--methods", "aa,cn", "--repeats", 2)
        whole = self.run_linkplex(*case).stdout.splitlines()
        for width in (50, 80, 120, 200):
            screen, terminal = pty.openpty()
            self.addCleanup(os.close, screen)
            fcntl.ioctl(terminal, termios.TIOCSWINSZ, struct.pack("4H", 24, width, 0, 0))
            with os.fdopen(terminal, "w") as output:
                notes = self.run_linkplex(*case, stdout=output).stderr
                shown = b""
                while shown.count(b"\n") < len(whole):
                    shown += os.read(screen, 10000)
            lines = shown.decode().splitlines()
            self.assertLessEqual(max(map(len, lines)), width)
            self.assertLessEqual({"target", "method", "auc", "precision", "positives"},
                                 set(lines[0].split()))
            self.assertEqual((lines == whole, "to fit the terminal" in notes),
                             (width == 200, width != 200))

    def test_shows_progress_and_stops_at_ctrl_c(self):
        process = self.start_long_work(signal.SIG_DFL)
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(timeout=120), -signal.SIGINT)
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_goes_on_ignoring_ctrl_c_if_it_was_started_so(self):
        process = self.start_long_work(signal.SIG_IGN)
        process.send_signal(signal.SIGINT)
        with self.assertRaises(subprocess.TimeoutExpired):
            process.wait(timeout=1)
