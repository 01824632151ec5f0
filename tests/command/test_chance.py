"""On random links, every protocol that the help names scores at chance."""
import random
import re
from statistics import mean

from harness import CommandTest, numbers

KINDS = {"undirected": (), "directed": ("--directed", "--weighted"), "two-mode": ("--two-mode",),
         "typed": ("--node-types", "types.csv")}
LINKS = 900
# The paper's protocol keeps cold nodes, as the manual says.
NEEDS = {"rolling": ("--every", 100), "paper": ("--cold", "drop", "--step", 0.25)}


class Chance(CommandTest):
    def protocols(self):
        usage = self.run_linkplex("evaluate", "--help").stdout
        return re.search(r"--protocol (\S+)", usage)[1].split("|")

    def write_random_links(self, nodes, seed):
        draw = random.Random(seed).randrange
        self.write("types.csv", "node,type\n" + "".join(f"n{u},t{u % 3}\n" for u in range(nodes)))
        self.write("links.csv", "source,target,layer,weight,time\n" + "".join(
            f"n{draw(nodes)},n{draw(nodes)},{layer},{1 + draw(5)},{draw(1000)}\n"
            for layer in "ab" for _ in range(LINKS)))

    def assert_chance(self, nodes):
        self.assertIn("rolling", self.protocols())
        tests = [("--protocol", name, *NEEDS.get(name, ())) for name in self.protocols()]
        for number, test in enumerate(tests + [("--negatives", "degree"), ("--negatives", "near")]):
            aucs, errors = [], []
            for seed, (kind, flags) in enumerate(KINDS.items(), len(KINDS) * number):
                self.write_random_links(nodes // (2 if kind == "two-mode" else 1), seed)
                for row in self.rows("evaluate", "links.csv", *flags, "--target", "a", "--methods",
                                     "learned,maa,pa,ra", "--fraction", 0.3, *test):
                    aucs += numbers([row], "auc")
                    errors.append(sum(1 / (12 * float(row[side]))
                                      for side in ("positives", "negatives")) ** 0.5)
                    with self.subTest(test=test, kind=kind, method=row["method"]):
                        self.assertAlmostEqual(aucs[-1], 0.5, delta=4 * errors[-1])
            with self.subTest(test=test):
                # Few links of a sparse network are near, and those are all that `near` tests.
                self.assertAlmostEqual(mean(aucs), 0.5,
                                       delta=1.5 * mean(errors) if "near" in test else 0.025)

    def test_sparse(self):
        self.assert_chance(nodes=1200)

    def test_dense(self):
        self.assert_chance(nodes=120)

    def test_cold_nodes_would_give_links_away(self):
        self.write_random_links(4000, seed=1)
        uniform, rolling = (
            numbers(self.rows("evaluate", "links.csv", "--target", "a", "--methods", "learned",
                              "--cold", "keep", *test), "auc")[0]
            for test in ((), ("--protocol", "rolling", "--every", 100)))
        self.assertGreater(uniform, 0.6)
        # A rolling fit never sees cold nodes, so it may rank them first or last.
        self.assertGreater(abs(rolling - 0.5), 0.1)
