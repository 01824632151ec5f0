#include "evaluate/exported_splits.hpp"

#include "evaluate/leaks.hpp"
#include "evaluate/test_links.hpp"
#include "network/indexing.hpp"

namespace linkplex::detail {

Network training_network(const Problem &trained) {
    Network network = trained.network;
    network.snapshot = hides(trained.options, Hidden::future) ? trained.training()
                                                              : indexed_anew(trained.training());
    network.snapshot.change_shape([](Shape &shape) { shape.tested_nodes.clear(); });
    network.was_given_newcomers =
        network.was_given_newcomers || hides(trained.options, Hidden::nodes);
    network.description.reset();
    return network;
}

void for_each_exported_split(
    const Problem &problem,
    const std::function<void(const Problem &, const LabelledPairs &)> &visit) {
    warn_of_flattering_network(problem);
    for_each_test(problem, [&](const Problem &own, std::size_t) {
        const Split split = naming_layer(own, [&] { return test_split(own); });
        const Problem trained = own.trained_on(split.training);
        LabelledPairs test{selected_links(trained, split.hidden), {}};
        if (own.options.negatives != TestNegatives::all) {
            test = draw_test_negatives(trained, test.links, {});
        }
        const PairSpace space = trained.all_pairs();
        const std::vector<bool> &tested = split.training.shape().tested_nodes;
        for (std::vector<Pair> *pairs : {&test.links, &test.non_links}) {
            for (Pair &pair : *pairs) {
                pair = space.as_shown(pair);
                if (!space.ordered() && !tested.empty() && !tested[split.training.id_of(pair.u)]) {
                    std::swap(pair.u, pair.v);
                }
            }
        }
        visit(trained, test);
    });
}

} // namespace linkplex::detail
