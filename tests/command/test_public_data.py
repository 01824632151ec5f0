"""The public data sets load, and give the figures of an independent dense implementation."""
from harness import DATA, SCRIPTS, CommandTest, column, needs_data, numbers, read_rows

PAPER = DATA / "paper"

# AUC and Precision of aa, cn, jc, pa, katz and maa; then the weights for each of the two.
SPLIT_FREE = {
    ("cns", 1): ([.7628, .7551, .7590, .5786, .7177, .7748], [0, 0, 0, 0, 0, .0889],
                 [.30, .38, .32], [.50, .19, .31]),
    ("cns", 3): ([.7136, .7052, .7213, .4411, .6506, .7230], [0, 0, 0, 0, 0, .0417],
                 [.99, .01, 0], [0, 0, 1]),
    ("laz", 1): ([.6567, .6606, .6952, .5421, .5801, .7140], [.1353, .1348, .2376, .0902, 0, .2105],
                 [.94, .06, 0], [.69, 0, .31]),
    ("laz", 2): ([.5950, .5975, .5955, .5839, .4888, .8144], [.0263, .0263, .0526, .0355, 0, .2632],
                 [0, 1, 0], [0, .92, .08]),
    ("vic", 3): ([.6754, .6766, .6906, .6510, .4738, .8167], [0, 0, 0, 0, 0, .3],
                 [0, .03, .97], [0, 0, 1]),
}


@needs_data
class Paper(CommandTest):
    def assert_figures(self, rows, name, expected):
        self.assertEqual(len(rows), len(expected))
        for figure, wanted in zip(numbers(rows, name), expected):
            self.assertAlmostEqual(figure, wanted, delta=0.0002)

    def test_counts_are_the_printed_ones_less_self_loops(self):
        loops = {"cns": [0, 11, 0], "ceg": [138, 15, 3], "cen": [3, 0, 0]}
        for printed in read_rows(SCRIPTS / "printed_layers.csv"):
            dataset, layer = printed["dataset"], int(printed["layer"]) - 1
            ours = self.rows("info", PAPER / dataset,
                             "--layers", "1,2,5" if dataset == "csa" else "1,2,3")[layer]
            self.assertEqual(int(ours["links"]),
                             int(printed["links"]) - loops.get(dataset, [0] * 3)[layer])
            self.assertEqual(int(ours["nodes"]) + int(ours["self_loop_only_nodes"]),
                             int(printed["nodes"]))

    def test_split_free_cases(self):
        for (dataset, layer), (auc, precision, *weights) in SPLIT_FREE.items():
            with self.subTest(dataset, layer=layer):
                case = (PAPER / dataset, "--target", layer, "--protocol", "paper")
                rows = self.rows("evaluate", *case, "--methods", "aa,cn,jc,pa,katz,maa")
                self.assert_figures(rows, "auc", auc)
                self.assert_figures(rows, "precision", precision)
                for objective, eta in zip(("auc", "precision"), weights):
                    self.assert_figures(self.rows("tune", *case, "--objective", objective), "eta",
                                        eta)

    def test_bounds_table(self):
        rows = self.rows("evaluate", PAPER / "cns", "--target", 1, "--protocol", "paper",
                         "--methods", "aa:1,aa:2,aa:3,aa")
        self.assert_figures(rows, "auc", [.5986, .6856, .5979, .7628])
        self.assert_figures(rows, "auc_min", [.5981, .5916, .5973, .6480])
        self.assert_figures(rows, "auc_max", [.5987, .7025, .5982, .7963])

    def test_a_layer_without_exclusive_links_is_not_testable(self):
        self.assert_refused(("evaluate", PAPER / "vic", "--target", 2, "--protocol", "exclusive"),
                            "not testable")

    def test_no_network_is_taken_as_two_mode(self):
        for network in PAPER.glob("*/"):
            if network.is_dir():
                self.assertNotIn("two-mode", self.run_linkplex("info", network).stderr, network)

    def test_direction_lifts_maa_on_the_nine_directed_layers(self):
        aucs = [auc for dataset in ("vic", "laz", "ckm") for auc in numbers(self.rows(
            "evaluate", PAPER / dataset, "--directed", "--methods", "maa", "--repeats", 10), "auc")]
        self.assertGreater(sum(aucs) / 9, 0.87)

    def test_predictions_are_named(self):
        rows = self.rows("predict", PAPER / "csa", "--target", "lunch", "--top", 10)
        self.assertRegex(" ".join(column(rows, "source") + column(rows, "target")),
                         r"^(U\d+ ?){20}$")

    def test_all_airline_layers_take_part(self):
        case = (PAPER / "eua", "--target", "Ryanair")
        self.assertAlmostEqual(sum(numbers(self.rows("tune", *case), "eta")), 1)
        rows = self.rows("evaluate", *case, "--methods", "aa,learned")
        self.assertLess(*numbers(rows, "auc"))
        self.assertEqual(len(self.rows("evaluate", PAPER / "eua", "--methods", "maa",
                                       "--eta", "uniform")), 37)


@needs_data
class Samples(CommandTest):
    def test_every_sample_loads(self):
        for path, layers in (("formats/london", 3),
                             ("formats/london/london_transport_raw.edges", 13),
                             ("formats/mpx/book.mpx", 4), ("formats/mpx/florentine.mpx", 2),
                             ("formats/muxviz-starwars", 6),
                             ("formats/muxviz-starwars/StarWars_episode1.edges", 1)):
            self.assertEqual(len(self.rows("info", DATA / path)), layers, path)

    def test_aucs_and_csa_are_one_network(self):
        def results(path):
            network = (path, "--layers", "lunch,facebook,coauthor,leisure,work")
            counts = [(row["nodes"], row["links"]) for row in self.rows("info", *network)]
            return counts, self.rows("predict", *network, "--target", "lunch", "--top", 200)

        self.assertEqual(results(DATA / "formats/mpx/aucs.mpx"), results(PAPER / "csa"))

    def test_gatne_known_links_are_counted(self):
        for name, targets, known in (("amazon", "1,2", [605, 2386]), ("twitter", "1", [5946])):
            folder = DATA / "gatne" / name
            rows = self.rows("evaluate", folder / "train.txt", "--columns", "layer,source,target",
                             "--test", folder / "test.txt", "--target", targets, "--methods", "cn")
            self.assertEqual(numbers(rows, "known_links"), known)
