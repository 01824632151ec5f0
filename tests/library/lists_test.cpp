// The parts that each node's list is made with.
#include "api/arguments.hpp"
#include "fixtures.hpp"
#include "methods/learned/logistic.hpp"
#include "methods/learned/nearby.hpp"
#include "score/least_keys.hpp"

#include <numeric>
#include <random>

Test(least_keys, are_those_of_a_sort) {
    std::mt19937 random(1); // NOLINT(cert-msc32-c, cert-msc51-cpp): seeded on purpose
    for (int round = 0; round < 500; ++round) {
        std::vector<std::pair<float, std::uint32_t>> items(random() % 300);
        std::vector<std::uint64_t> keys;
        for (std::uint32_t i = 0; i < items.size(); ++i) {
            items[i] = {static_cast<float>(random() % 41) - 20.5F, i};
            keys.push_back(detail::falling_key(-items[i].first, i));
        }
        const std::size_t count = random() % 40;
        detail::keep_least(keys, count);
        std::ranges::sort(keys);
        std::ranges::sort(items);
        items.resize(std::min(count, items.size()));
        cr_assert(std::ranges::equal(keys, items, {}, detail::item_in,
                                     [](auto item) { return item.second; }));
    }
}

Test(logistic, ignores_what_the_rows_of_a_list_share) {
    // The row with the greater value wins three lists of four.
    const std::array<float, 8> column{0, 1, 10, 11, 5, 6, 7, 8};
    detail::Examples examples{
        1,
        [&](std::size_t row, std::span<float> values) { values[0] = column.at(row); },
        std::vector(8, 100.0),
        {false, true, false, true, false, true, true, false}};
    examples.lists = {{0, 2}, {2, 2}, {4, 2}, {6, 2}};
    expect_close(fit_logistic(examples, 1e-9).slopes[0], std::log(3), 1e-2);
}

Test(features, of_peers_are_squared_cosines_of_weighted_baskets) {
    constexpr int users = 25;
    Net net = oracle::independent_layers(2 * users, 1, 0.2, 1);
    std::erase_if(net.layers[0],
                  [](Link link) { return (link.first < users) == (link.second < users); });
    GraphData data{.node_types = std::vector<std::string>(users, "user")};
    data.node_types.resize(net.nodes, "item");
    Multiplex typed;
    succeed(multiplex_create(Graphs(net).layers, &typed, {}, data));
    const detail::Snapshot &network = detail::Access::network(typed)->snapshot;
    const detail::NearbyTables tables(detail::PairSpace(network, 0));
    detail::Nearby nearby(tables);

    const Matrix links = net.adjacency(0);
    const auto product = [&](int a, int b) {
        double sum = 0;
        for (int item = users; item < net.nodes; ++item) {
            sum += links[a][item] * links[b][item] /
                   std::sqrt(std::reduce(links[item].begin(), links[item].end(), 1e-9));
        }
        return sum;
    };
    for (int u = 0; u < users; ++u) {
        nearby.walk(network.node_of(detail::NodeId(u)), detail::most_peers);
        for (int item = users; item < net.nodes; ++item) {
            double votes = 0;
            for (int peer = 0; peer < users; ++peer) {
                votes += peer == u ? 0
                                   : links[peer][item] * std::pow(product(u, peer), 2) /
                                         (product(u, u) * product(peer, peer) + 1e-12);
            }
            cr_assert_float_eq(nearby.votes(network.node_of(detail::NodeId(item))) *
                                   std::pow(nearby.closest(), 2),
                               votes, 1e-5);
        }
    }
}

Test(selection, narrows_a_model_without_changing_it) {
    const Model model = fitted(worked_example(), 0, {Method::cn});
    Model narrow;
    succeed(
        select_candidates(model, &narrow, {.nodes = {{1}}, .without_partners = {2}, .avoid = {2}}));
    PairVector links;
    succeed(predict_links_per_node(narrow, links.get(), nullptr, 9));
    cr_assert(links.pairs() == Links({{1, 4}, {1, 6}}));
    succeed(predict_links_per_node(model, links.get(), nullptr, 9, igraph_vss_1(1)));
    cr_assert(links.pairs() == Links({{1, 2}, {1, 4}, {1, 5}, {1, 6}}));
    listen_to_igraph();
    cr_assert_eq(select_candidates(model, &narrow, {.partners = {{7}}}), IGRAPH_EINVVID);
}

Test(similar_nodes, share_most_neighbours) {
    PairVector links;
    RealVector scores;
    succeed(similar_nodes(indexed(worked_example()), links.get(), scores.get(), 1,
                          {.method = Method::jc, .selection = {.nodes = {{1}}}}));
    cr_assert(links.pairs() == Links({{1, 2}}) && scores.values() == Reals{1});
}
