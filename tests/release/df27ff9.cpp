// Uses each function, type and member of the release df27ff9, and prints what involves no fitting.
// Structs are filled by position, so a member that moves is caught too.
#include <linkplex/linkplex.hpp>

#include <cstdlib>
#include <iostream>

namespace {

using namespace linkplex;

void check(igraph_error_t code) {
    if (code != IGRAPH_SUCCESS) {
        std::exit(1);
    }
}

void print(const Metrics &m) {
    for (const double value : {m.auc, m.precision, m.average_precision, m.auc_min, m.auc_max, m.p1,
                               m.p2, m.positives, m.negatives}) {
        std::cout << value << ' ';
    }
    std::cout << std::endl;
}

struct Results {
    igraph_vector_int_t pairs{};
    igraph_vector_t scores{};

    void print(igraph_error_t code) const {
        check(code);
        igraph_vector_int_print(&pairs);
        igraph_vector_print(&scores);
    }
};

void use_maa(const Multiplex &network, Results &results) {
    auto &[pairs, scores] = results;
    const MaaOptions options{DegreeRule::shift, Candidates::unlinked, 1};
    results.print(
        maa_top_per_node(network, &pairs, &scores, 1, igraph_vss_1(3), 2, nullptr, options));
    results.print(maa_top(network, &pairs, &scores, 0, 5, nullptr));
    results.print(maa_pairs(network, &scores, &pairs, nullptr, options));
    TriadTerms terms;
    check(triad_terms(network, &terms, &pairs));
    results.print(maa_from_terms(terms, &scores, nullptr));
    igraph_matrix_t matrix;
    check(igraph_matrix_init(&matrix, 0, 0));
    check(maa_matrix(network, &matrix, igraph_vss_1(3), nullptr));
    igraph_matrix_print(&matrix);
    igraph_matrix_destroy(&matrix);

    Metrics metrics;
    std::vector<CurvePoint> curve;
    check(ranking_metrics(&scores, &scores, &metrics, 7));
    check(ranking_curve(&scores, &scores, &curve, 7));
    print(metrics);
    std::cout << curve[1].false_positive_rate << curve[1].recall << curve[1].precision << '\n';
}

void use_method(const Multiplex &network, const Options &options, Results &results) {
    auto &[pairs, scores] = results;
    Model model;
    check(fit_model(network, &model, 0, options));
    results.print(predict_links_per_node(model, &pairs, &scores, 2, igraph_vss_1(3)));
    results.print(predict_links(model, &pairs, &scores, 5));
    results.print(score_links(model, &scores, &pairs));
    Evaluation evaluation;
    check(evaluate_links(network, &evaluation, 0, options));
    print(evaluation.mean);
    print(evaluation.deviation);
    check(evaluate_pairs(network, &evaluation, 0, &pairs, nullptr, options));
    print(evaluation.mean);
    std::cout << evaluation.known_links << evaluation.eta.size() << evaluation.curve.size() << '\n';
}

void use_fitting(const Multiplex &network, const Results &results) {
    Tuning tuning;
    check(tune_weights(network, &tuning, 0, {.protocol = Protocol::paper, .step = 0.5}));
    const WeightTrial &trial = tuning.surface.at(0);
    std::cout << tuning.best.eta.size() << tuning.auc_loss.size() << trial.auc << trial.precision;
    for (const Method method : {Method::maa, Method::learned}) {
        Model model;
        std::vector<Explanation> reasons;
        check(fit_model(network, &model, 0, {.method = method, .objective = Objective::precision}));
        check(explain_links(model, &reasons, &results.pairs));
        const Explanation &first = reasons.at(0);
        const NamedValue &share = first.shares.at(0);
        std::cout << model.eta().size() << model.coefficients().empty() << share.name
                  << (share.value != 0) << first.neighbours.size() * first.layers.size()
                  << first.features.empty() << '\n';
    }
}

} // namespace

int main() try {
    Multiplex network;
    check(read_multiplex(&network, {"examples/data/village.csv"},
                         {{"calls", "texts"}, "table", {"layer", "source", "target"}, "", "", 1}));
    Results results;
    check(igraph_vector_int_init(&results.pairs, 0));
    check(igraph_vector_init(&results.scores, 0));
    igraph_integer_t layer = 0;
    check(find_layer(network, &layer, network.layer_names().back()));
    results.print(find_nodes(network, &results.pairs, {"Lark", network.node_names().back()}));

    igraph_graph_list_t graphs;
    check(igraph_graph_list_init(&graphs, 0));
    check(multiplex_layers(network, &graphs));
    check(multiplex_create(&graphs, &network, 1));
    check(multiplex_create(graphs, &network));
    igraph_graph_list_destroy(&graphs);

    use_maa(network, results);
    using enum Method;
    for (const Method method : {maa, aa, cn, jc, pa, katz, mkatz}) {
        use_method(network,
                   {method,
                    method == aa ? std::optional(layer) : std::nullopt,
                    {2, 1},
                    DegreeRule::floor,
                    0.01,
                    Candidates::all,
                    Protocol::exclusive,
                    Objective::auc,
                    0.1,
                    0.5,
                    7,
                    2,
                    true,
                    1},
                   results);
    }
    use_fitting(network, results);
    return 0;
} catch (const std::exception &error) {
    std::cerr << error.what() << '\n';
    return 1;
}
