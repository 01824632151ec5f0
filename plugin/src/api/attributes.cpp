#include "api/arguments.hpp"
#include "network/node_index.hpp"

#include <set>

namespace linkplex {

using namespace detail;

namespace {

void check_new(const Network &network, std::span<const Newcomer> newcomers) {
    const Shape &shape = network.snapshot.shape();
    std::set<std::pair<std::string, std::string>> seen;
    for (const auto &[name, set] : newcomers) {
        const bool by_set = network.shares_ids && !shape.type_names.empty();
        if (name.empty() || NodeIndex::of(network)->find(by_set ? concat(set, ':', name) : name) ||
            !seen.emplace(by_set ? set : "", name).second) {
            fail("the newcomer ", shown(name), " is not new; give each a name of its own");
        }
    }
}

} // namespace

igraph_error_t multiplex_with_attributes(Layers layers, Multiplex *res,
                                         const std::vector<NodeAttribute> &attributes,
                                         const std::vector<Newcomer> &newcomers) {
    return guarded(0, [&] {
        const auto old = Access::network(layers);
        check_new(*old, newcomers);
        Network network = old->with(newcomers);
        network.description = nullptr;
        add_attributes(attributes, network.nodes.all(), network.attributes);
        Access::store(res, std::move(network));
    });
}

igraph_error_t node_attributes(const Multiplex &multiplex, std::vector<NodeAttribute> *res) {
    return guarded(1, [&] {
        required(res, "res") = plain_attributes(Access::network(multiplex)->attributes);
    });
}

} // namespace linkplex
