// Reads a network, measures MAA on one layer, and lists its best new links with their reasons.
// Usage: example_predict NETWORK LAYER
#include <linkplex/linkplex.hpp>

#include <iostream>

namespace {

igraph_error_t predict(const char *path, const char *layer, igraph_vector_int_t *pairs,
                       igraph_vector_t *scores) {
    linkplex::Multiplex network;
    igraph_integer_t target = 0;
    linkplex::Evaluation evaluation;
    linkplex::Model model;
    std::vector<linkplex::Explanation> reasons;

    igraph_error_t code = linkplex::read_multiplex(&network, {path});
    const auto ok = [&code] { return code == IGRAPH_SUCCESS; };
    code = ok() ? linkplex::find_layer(network, &target, layer) : code;
    code = ok() ? linkplex::evaluate_links(network, &evaluation, target, {.repeats = 3}) : code;
    code = ok() ? linkplex::fit_model(network, &model, target) : code;
    code = ok() ? linkplex::predict_links(model, pairs, scores, 5) : code;
    code = ok() ? linkplex::explain_links(model, &reasons, pairs) : code;
    if (!ok()) {
        return code;
    }

    std::cout << "AUC " << evaluation.mean.auc << " +- " << evaluation.deviation.auc << '\n';
    const auto name = [&](std::size_t end) {
        return network.node_names()[static_cast<std::size_t>(VECTOR(*pairs)[end])];
    };
    for (std::size_t i = 0; i < reasons.size(); ++i) {
        std::cout << name(2 * i) << " - " << name(2 * i + 1) << "  " << VECTOR(*scores)[i]
                  << "  through " << reasons[i].neighbours.front().name << '\n';
    }
    return IGRAPH_SUCCESS;
}

} // namespace

int main(int argc, char **argv) {
    if (argc != 3) {
        std::cerr << "usage: example_predict NETWORK LAYER\n";
        return 2;
    }
    igraph_vector_int_t pairs;
    igraph_vector_t scores;
    igraph_vector_int_init(&pairs, 0);
    igraph_vector_init(&scores, 0);
    const igraph_error_t code = predict(argv[1], argv[2], &pairs, &scores);
    igraph_vector_destroy(&scores);
    igraph_vector_int_destroy(&pairs);
    return code == IGRAPH_SUCCESS ? 0 : 1;
}
