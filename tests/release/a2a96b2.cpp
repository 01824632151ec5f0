// Uses what the release a2a96b2 added, and prints what involves no fitting.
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

void use_parts_and_attributes() {
    const NetworkPart table{.columns = {{"user", {"Ann", "Bo", "Bo"}, {0, 1, 1}},
                                        {"item", {"tea", "tea", "jam"}, {2, 2, 3}}},
                            .row_count = 3,
                            .nodes = {"Ann", "Bo", "tea", "jam"}};
    std::vector<std::string> words;
    check(part_roles(table, &words));
    std::cout << words.at(0) << ' ' << words.at(1) << std::endl;
    bool is_matrix = true;
    check(holds_matrix({.columns = {{"", {"1", "2", "3"}}, {"", {"2", "3", "4"}}},
                        .node_count = 3,
                        .column_count = 2},
                       &is_matrix));

    Multiplex network;
    check(multiplex_from_parts(&network, {table}, {.kind = {.two_mode = true}}));
    check(node_sets(network, &words));
    check(multiplex_with_attributes(
        network, &network, {{"age", NodeAttribute::Kind::number, {}, {4, 0}, {}, {30, 40}}},
        {{"Cy", words.at(0)}}));
    std::vector<NodeAttribute> attributes;
    check(node_attributes(network, &attributes));
    std::cout << is_matrix << ' ' << words.at(0) << ' ' << network.node_names().back() << ' '
              << attributes.at(0).value.at(0) << std::endl;

    Table metrics;
    check(metrics_table({3, 1}, {2}, &metrics, 1));
    std::cout << metrics.column("auc").numbers.at(0) << ' ' << metrics.without_rows().row_count()
              << std::endl;
}

void use_selections() {
    Multiplex network;
    check(read_multiplex(&network, {"examples/data/village.csv"}));
    std::string description;
    check(describe_multiplex(network, &description));
    std::cout << description;

    igraph_vector_int_t pairs;
    igraph_vector_t chances;
    igraph_vector_bool_t linked;
    check(igraph_vector_int_init(&pairs, 0));
    check(igraph_vector_init(&chances, 0));
    check(igraph_vector_bool_init(&linked, 0));
    check(similar_nodes(network, &pairs, nullptr, 2, {.selection = {{{3, 5}}}}));
    igraph_vector_int_print(&pairs);

    Model model;
    check(fit_model(network, &model, 0, {.method = Method::ra}));
    check(are_linked(model, &linked, &pairs));
    std::cout << VECTOR(linked)[0] << (model.method() == Method::ra) << std::endl;
    check(select_candidates(model, &model, {{{0, 1, 2, 3}}, {}, {7}, {1}, {1, 2}}));
    check(predict_links_per_node(model, &pairs, nullptr, 2));
    igraph_vector_int_print(&pairs);

    check(fit_model(network, &model, 0, {.method = Method::learned, .max_hours = 1}));
    check(pair_probabilities(model, &chances, &pairs));
    std::cout << (VECTOR(chances)[0] > 0 && VECTOR(chances)[0] < 1) << std::endl;

    Evaluation evaluation;
    check(evaluate_links(network, &evaluation, 0, {.method = Method::aa, .per_node = 5}));
    std::cout << evaluation.lists.recall << ' ' << evaluation.lists.ndcg << std::endl;
}

void use_times() {
    constexpr double week = 7 * 86'400;
    Multiplex network;
    check(read_multiplex(&network, {"examples/data/messages.csv"}));
    check(multiplex_with_options(network, &network, {.at = "2025-06-01"}));
    Evaluation evaluation;
    check(evaluate_links(network, &evaluation, 0,
                         {.method = Method::frequent,
                          .protocol = Protocol::rolling,
                          .cold = Cold::keep,
                          .recurring = true,
                          .every = week}));
    std::cout << evaluation.steps.size() << ' ' << evaluation.steps.at(0).figures.positives << ' '
              << evaluation.new_links.auc << ' ' << evaluation.repeated_links.auc << std::endl;

    Model model;
    check(fit_model(network, &model, 0, {.method = Method::learned, .every = week}));
    std::cout << model.span() << ' ' << (*version() != '\0') << std::endl;
}

} // namespace

int main() try {
    igraph_set_warning_handler(igraph_warning_handler_ignore);
    use_parts_and_attributes();
    use_selections();
    use_times();
    return 0;
} catch (const std::exception &error) {
    std::cerr << error.what() << '\n';
    return 1;
}
