"""The first rows of learned's list: their probabilities, their shortlists, and what spoils them."""
import random
import re

from harness import VILLAGE, CommandTest, numbers

LEARNED = ("--method", "learned")


def near(draw, node, nodes, group):
    return node // group * group + draw.randrange(group) if draw.random() < 0.8 \
        else draw.randrange(nodes)


def grouped_links(draw, nodes, each):
    links = {(node, near(draw, node, nodes, 30)) for node in range(nodes) for _ in range(each)}
    return sorted({(min(link), max(link)) for link in links if link[0] != link[1]})


def pairs(rows):
    return {(row["source"], row["target"]) for row in rows}


class Top(CommandTest):
    def save(self, name, header, rows):
        return self.write(name, header + "\n" + "".join(
            ",".join(map(str, row)) + "\n" for row in rows))

    def test_the_default_method_points_to_learned_once(self):
        def hints(*options):
            notes = self.run_linkplex("predict", VILLAGE, *options).stderr
            return notes.count("--method learned is usually more accurate")

        self.assertEqual([hints(), hints("--method", "maa"), hints("--eta", "uniform")], [1, 0, 0])

    def test_probabilities_add_up_among_any_candidates(self):
        draw = random.Random(3)
        base = grouped_links(draw, 1800, 8)
        whole = [link for link in base if draw.random() < 0.7]
        hidden = {link for link in whole if draw.random() < 0.2}
        self.save("links.csv", "source,target,layer", [
            *((*link, "a") for link in whole if link not in hidden),
            *((*link, "b") for link in base if draw.random() < 0.5)])
        self.save("some.txt", "id", [(node,) for node in range(0, 1800, 7)])
        self.run_linkplex("fit", "links.csv", "--target", "a", *LEARNED, "-o", "all.json")
        for options in ((*LEARNED, "--candidates", "unlinked"), ("--model", "all.json"),
                        ("--model", "all.json", "--candidates", "unlinked"),
                        ("--model", "all.json", "--avoid", "b"),
                        ("--model", "all.json", "--partners", "some.txt")):
            best = self.rows("predict", "links.csv", "--target", "a", "--top", 1000, *options)
            hits = sum(tuple(sorted(map(int, pair))) in hidden for pair in pairs(best))
            with self.subTest(options):
                self.assertAlmostEqual(sum(numbers(best, "probability")), hits, delta=hits / 4)

    def test_a_dense_layer_is_left_out_only_if_it_is_of_no_use(self):
        draw = random.Random(1)
        links = [(f"d{drug}", f"p{near(draw, drug, 300, 6)}", "binds")
                 for drug in range(300) for _ in range(4)]
        self.save("test.csv", "source,target,layer", links[::5])
        del links[::5]
        known = {end for link in links for end in link[:2]}

        def precision_with(chance_of):
            self.save("links.csv", "source,target,layer", links + [
                (f"p{protein}", f"s{disease}", "causes") for protein in range(300)
                for disease in range(300)
                if f"p{protein}" in known and draw.random() < chance_of(protein, disease)])
            case = ("links.csv", "--target", "binds", "--test", "test.csv", "--methods", "learned")
            return (numbers(self.rows("evaluate", *case), "average_precision")[0],
                    "without layer 'causes'" in self.run_linkplex("evaluate", *case).stderr)

        alone, _ = precision_with(lambda *_: 0)
        useful, useful_is_out = precision_with(lambda p, s: 0.9 * (p // 6 * (s + 1) % 53 < 8))
        noisy, noise_is_out = precision_with(lambda *_: 0.3)
        self.assertEqual((useful_is_out, noise_is_out), (False, True))
        self.assertGreater(useful, alone)
        self.assertGreater(noisy, 0.9 * alone)
        listing = ("predict", "links.csv", "--target", "binds", "--explain")
        self.run_linkplex("fit", *listing[1:4], *LEARNED, "-o", "model.json")
        self.assertEqual(self.rows(*listing, *LEARNED),
                         self.rows(*listing, "--model", "model.json"))

    def test_facts_that_last_are_forecast_as_well_as_by_the_latest(self):
        draw = random.Random(2)
        rows = set()
        for layer, (facts, years) in enumerate([(1500, 4), (200, 1), (150, 30), (60, 25), (60, 6)]):
            for _ in range(facts):
                link = f"p{draw.randrange(600)}", f"c{int(draw.paretovariate(0.6)) % 100}"
                start = draw.randrange(1990, 2020)
                end = min(2020, start + 1 + int(draw.expovariate(1 / years)))
                rows |= {(*link, f"r{layer}", year) for year in range(start, end)}
        self.save("facts.csv", "source,target,layer,year", sorted(rows))
        mrr = numbers(self.rows("evaluate", "facts.csv", "--recurring", "--every", 1, "--protocol",
                                "rolling", "--split-at", 2016, "--methods", "learned,recent"),
                      "mrr")
        self.assertEqual(len(mrr), 10)
        for learned, recent in zip(mrr[::2], mrr[1::2]):
            self.assertGreater(learned, recent - 0.005)

    def test_shortlists_hold_the_exact_lists_among_any_partners(self):
        draw = random.Random(2)
        nodes = 12_000
        self.save("buys.csv", "user,item", [
            (f"u{user}", f"i{item}") for user in range(nodes) for _ in range(4)
            if (item := near(draw, user, nodes, 60)) % 10])
        self.save("item.csv", "item,shelf",
                  [(f"i{item}", f"s{item // 60}") for item in range(nodes)])
        self.save("new.txt", "id", [(f"i{item}",) for item in range(0, nodes, 10)])
        self.save("users.txt", "id", [(f"u{user}",) for user in range(7, nodes, 80)])
        network = ("buys.csv", "--attributes", "item.csv")
        self.run_linkplex("fit", *network, *LEARNED, "-o", "model.json")
        listing = ("predict", *network, "--model", "model.json", "--per-node", 10, "--nodes-file",
                   "users.txt")
        among_new = (*listing, "--partners", "new.txt")
        self.assertNotIn("shortlist", self.run_linkplex(*among_new).stderr)
        self.assertEqual(self.rows(*among_new), self.rows(*among_new, "--exact"))
        exact = pairs(self.rows(*listing, "--exact"))
        held = len(pairs(self.rows(*listing)) & exact) / len(exact)
        promised = re.search(r"on 64 probes it held (\d+)%", self.run_linkplex(*listing).stderr)
        self.assertGreater(held, 0.95)
        self.assertAlmostEqual(int(promised[1]) / 100, held, delta=0.04)
