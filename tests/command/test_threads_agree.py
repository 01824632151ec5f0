"""Each parallel loop gives the same bits on three threads as on one.

It is meant for a build with ThreadSanitizer, so the networks are just large enough to be shared
out, and the run on one thread is left to the build of tests/run.
"""
import random
import runpy
import subprocess

from harness import ROOT, VILLAGE, CommandTest

CASES = runpy.run_path(ROOT / "tests/release/stored_models.py")["CASES"]


class Threads(CommandTest):
    def assert_agree(self, *command):
        alone = subprocess.check_output(
            [ROOT / "build/release/linkplex", *map(str, command), "-q", "--threads", "1"],
            cwd=self.folder, encoding="utf-8")
        several = self.run_linkplex(*command, "-q", "--threads", 3).stdout
        self.assertTrue(alone)
        self.assertEqual(alone.replace("--threads 1", "--threads 3"), several)

    def test_each_part_of_learned(self):
        # The other cases take the same loops, on larger networks.
        for name in ("peers", "words", "small-layers", "small-forecast"):
            case = CASES[name]
            with self.subTest(name):
                self.assert_agree("predict", *case.write_files(self.folder), *case.fitting.split(),
                                  "--method", "learned", "--top", 50, "--explain")

    def test_each_method_and_the_report(self):
        self.assert_agree("evaluate", VILLAGE, "--target", "calls", "--methods", "all")
        self.assert_agree("report", VILLAGE, "--target", "calls", "--repeats", 1)

    def test_reading_indexing_and_tuning_a_large_file(self):
        draw = random.Random(1).randrange
        self.write("large.csv", "source,target,layer,weight,time\n" + "".join(
            f"n{draw(40_000)},n{draw(40_000)},l{draw(3)},{1 + draw(9)},{draw(1000)}\n"
            for _ in range(200_000)))
        case = ("large.csv", "--directed", "--weighted", "--target", "l0")
        self.assert_agree("predict", *case, "--per-node", 1)
        self.assert_agree("evaluate", *case, "--recurring", "--methods", "recent,pa")

    def test_many_layers_side_by_side(self):
        network = CASES["small-forecast"].write_files(self.folder)
        case = ("evaluate", *network, "--target", "l0,l1,l2")
        self.assert_agree(*case, "--methods", "maa,jc,learned")
        self.assert_agree(*case, "--protocol", "rolling", "--every", 20, "--methods", "cn,learned")
