// Times the library's steps on one file of `layer u v` rows, and prints `name value` lines.
// Usage: measure FILE STEP...
// The steps are parse, read, best, directed, pass, evaluate, tune, igraph and hidden.
#include "api/arguments.hpp"
#include "network/graphs.hpp"
#include "problem/splits.hpp"
#include "read/files.hpp"
#include "read/formats/formats.hpp"
#include "score/maa.hpp"
#include "score/triads.hpp"

#include <chrono>
#include <cmath>
#include <iostream>
#include <map>

namespace {

using namespace linkplex;
using namespace linkplex::detail;

/// The best of up to three runs; a run of over five seconds is not repeated.
void time_step(const char *name, const std::function<void()> &step) {
    double best = HUGE_VAL;
    for (int run = 0; run < 3 && (run == 0 || best < 5); ++run) {
        const auto start = std::chrono::steady_clock::now();
        step();
        best = std::min(
            best, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
    }
    std::cout << name << ' ' << best << std::endl;
}

void check(igraph_error_t code) {
    if (code != IGRAPH_SUCCESS) {
        fail("a step failed");
    }
}

/// Scores every pair that has a shared neighbour, with nothing skipped.
double sum_of_all_scores(const Snapshot &network) {
    const auto scorer = equal_weight_maa(network);
    PerWorker<double> sums([] { return 0.0; });
    const PairSpace space = PairSpace::everything(network, false);
    scan_rows(*scorer,
              {space, space.nodes_at(End::source), Reach::each_pair_once, Excluded::nothing},
              [&](Chunk chunk, std::size_t, Row &row) {
                  double sum = 0;
                  row.drain([&](Node, double score) { sum += score; });
                  sums[chunk] += sum;
              });
    double total = 0;
    sums.for_each([&](double sum) { total += sum; });
    return total;
}

/// igraph's Adamic-Adar on the first layer, in blocks of rows, against MAA with all weight there.
void compare_with_igraph(const Multiplex &multiplex, const Snapshot &network) {
    const OwnedGraph graph = make_graph(network.node_count(), link_lists(network)[0]);
    const igraph_integer_t nodes = network.node_count();
    OwnedMatrix block(igraph_matrix_init, 0, 0);
    time_step("igraph", [&] {
        for (igraph_integer_t first = (nodes - 1) / 1000 * 1000; first >= 0; first -= 1000) {
            check(igraph_similarity_inverse_log_weighted(
                graph.get(), block.get(), igraph_vss_range(first, std::min(nodes, first + 1000)),
                IGRAPH_ALL));
        }
    });
    OwnedReals eta(igraph_vector_init, network.layer_count());
    VECTOR(*eta.get())[0] = 1;
    OwnedMatrix ours(igraph_matrix_init, 0, 0);
    check(maa_matrix(multiplex, ours.get(), igraph_vss_range(0, igraph_matrix_nrow(block.get())),
                     eta.get()));
    igraph_matrix_scale(ours.get(), network.mean_degree(0));
    if (igraph_matrix_maxdifference(ours.get(), block.get()) > 1e-9) {
        fail("igraph's scores differ from ours");
    }
}

/// The links that the paper protocol hides in the second layer, for the peer's weight scan.
void print_hidden_links(const Network &network) {
    const auto id = [&](Node node) { return network.nodes.ids()[network.snapshot.id_of(node)]; };
    std::cout << "hidden";
    for (const Pair link : test_split({network, 1, {.protocol = Protocol::paper}}).hidden) {
        std::cout << ' ' << id(link.u) << ' ' << id(link.v);
    }
    std::cout << '\n';
}

void measure(const std::string &path, std::span<char *> steps) {
    const ReadOptions options{.format = "comunelab"};
    Multiplex multiplex;
    check(read_multiplex(&multiplex, {path}, options));
    const Snapshot &network = Access::network(multiplex)->snapshot;
    const Options equal_weights{.eta = uniform_eta(network.layer_count())};
    std::cout.precision(15);
    std::cout << "paths " << network.two_step_paths() << '\n';

    OwnedIntegers pairs(igraph_vector_int_init, 0);
    Evaluation evaluation;
    Model model;
    double total = 0;
    const std::map<std::string, std::function<void()>> timed{
        {"parse",
         [&] {
             const Text text(path, read_bytes(path), "");
             FileDescription file{.path = path};
             Files files(options.encoding);
             LinkTableBuilder builder(text.contents().size());
             comunelab_format().read({text, options, file, files, ""}, builder);
         }},
        {"read",
         [&] {
             Multiplex again;
             check(read_multiplex(&again, {path}, options));
         }},
        {"best", [&] { check(maa_top(multiplex, pairs.get(), nullptr, 0, 1000, nullptr)); }},
        {"best_in_one_layer",
         [&] {
             OwnedReals eta(igraph_vector_init, network.layer_count());
             VECTOR(*eta.get())[0] = 1;
             check(maa_top(multiplex, pairs.get(), nullptr, 0, 1000, eta.get()));
         }},
        {"pass", [&] { total = sum_of_all_scores(network); }},
        {"evaluate", [&] { check(evaluate_links(multiplex, &evaluation, 0, equal_weights)); }},
        {"tune", [&] { check(fit_model(multiplex, &model, 0)); }}};
    for (const char *step : steps) {
        if (std::string_view(step) == "igraph") {
            compare_with_igraph(multiplex, network);
        } else if (std::string_view(step) == "directed") {
            Multiplex arrows;
            check(read_multiplex(&arrows, {path},
                                 {.format = "comunelab", .kind = {.directed = true}}));
            time_step(step,
                      [&] { check(maa_top(arrows, pairs.get(), nullptr, 0, 1000, nullptr)); });
        } else if (std::string_view(step) == "hidden") {
            print_hidden_links(*Access::network(multiplex));
        } else {
            time_step(step, timed.at(step));
        }
    }
    std::cout << "total " << total << '\n';
}

} // namespace

int main(int argc, char **argv) {
    if (argc < 3) {
        std::cerr << "usage: measure FILE STEP...\n";
        return 2;
    }
    igraph_set_warning_handler(igraph_warning_handler_ignore);
    const auto code = guarded(0, [&] { measure(argv[1], {argv + 2, argv + argc}); });
    return code == IGRAPH_SUCCESS ? 0 : 1;
}
