// Adding links must equal reading all rows again.
#include "fixtures.hpp"

#include <random>

namespace {

/// Later rows bring new nodes, layers and times.
std::vector<NamedLink> growing_links(unsigned seed, bool has_times) {
    std::mt19937 random(seed);
    std::vector<NamedLink> links;
    for (unsigned row = 0; row < 120; ++row) {
        const auto node = [&] { return std::to_string(random() % (6 + row / 6)); };
        links.push_back({node(), node(), "l" + std::to_string(random() % (1 + row / 30)),
                         1.0 + static_cast<double>(random() % 3), has_times ? row : IGRAPH_NAN});
    }
    return links;
}

auto contents_of(const Multiplex &network) {
    LinkColumns own;
    succeed(multiplex_columns(network, &own));
    return std::tuple(own.nodes, own.layers, own.layer, own.source, own.target, own.weight,
                      own.time, own.direction, own.node_types);
}

} // namespace

Test(changes, adding_links_equals_reading_all_rows) {
    listen_to_igraph();
    for (unsigned seed = 0; seed < 32; ++seed) {
        const auto has = [&](unsigned bit) { return (seed >> bit) % 2 == 1; };
        const ReadOptions options{
            .kind = {.directed = has(0), .weighted = has(1), .two_mode = has(2)}};
        const std::vector<NamedLink> links = growing_links(seed, has(3));
        const auto middle = links.begin() + 40 + seed / 2;
        Multiplex first;
        Multiplex grown;
        Multiplex whole;
        succeed(multiplex_from_links(&first, {links.begin(), middle}, options));
        const auto before = contents_of(first);
        succeed(multiplex_with_links(first, &grown, {middle, links.end()}));
        succeed(multiplex_from_links(&whole, links, options));
        cr_assert(contents_of(grown) == contents_of(whole), "seed %u", seed);
        cr_assert(contents_of(first) == before);
    }
}

Test(changes, a_layer_that_was_mutual_stays_undirected_with_a_note) {
    const Heard &heard = listen_to_igraph();
    Multiplex network;
    succeed(multiplex_from_links(&network, {{"a", "b", "x"}, {"b", "a", "x"}, {"a", "c", "y"}},
                                 {.kind = {.directed = true}}));
    succeed(multiplex_with_links(network, &network, {{"b", "c", "x"}}));
    cr_assert(heard.warnings.find("'x' stays undirected") != std::string::npos);
}
