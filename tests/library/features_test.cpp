// The learned model's features against their definitions, on dense matrices.
#include "api/arguments.hpp"
#include "fixtures.hpp"
#include "methods/learned/features.hpp"
#include "methods/learned/similarity.hpp"

#include <cmath>
#include <map>
#include <numeric>

namespace {

using Values = std::map<std::string, double>;

double degree(const Matrix &links, int node) {
    return std::accumulate(links[node].begin(), links[node].end(), 0.0);
}

/// Paths u - w - x - v with a first step in `first`, damped by the degrees of w and x.
double three_step_paths(const Matrix &first, const Matrix &links, int u, int v) {
    double sum = 0;
    for (int w = 0; w < static_cast<int>(links.size()); ++w) {
        for (int x = 0; first[u][w] == 1 && x < static_cast<int>(links.size()); ++x) {
            sum += links[w][x] * links[x][v] == 1
                       ? 1 / std::sqrt(degree(links, w) * degree(links, x))
                       : 0;
        }
    }
    return sum;
}

/// Paths, neighbours and degrees, for the target layer 0, taken with the pair's own links removed.
Values naive_paths(Net net, Link pair) {
    const auto [u, v] = pair;
    Values values{{"linked in 1", net.adjacency(1)[u][v]}};
    for (Links &links : net.layers) {
        std::erase(links, pair);
    }
    const Matrix target = net.adjacency(0);
    const Matrix all = net.aggregate();
    const auto starting =
        std::minmax({three_step_paths(target, all, u, v), three_step_paths(target, all, v, u)});
    values["fewer three-step paths that start in 0"] = std::sqrt(starting.first);
    values["more three-step paths that start in 0"] = std::sqrt(starting.second);
    values["three-step paths in 0"] = std::sqrt(three_step_paths(target, target, u, v));
    values["three-step paths in all layers"] = std::sqrt(three_step_paths(all, all, u, v));
    values["Jaccard in 0"] = oracle::baseline(target, Method::jc)[u][v];
    values["Jaccard in all layers"] = oracle::baseline(all, Method::jc)[u][v];
    values["larger degree in 0"] = std::log1p(std::max(degree(target, u), degree(target, v)));
    return values;
}

Values naive_walks(const Net &net, Link pair, int steps) {
    const Matrix links = net.aggregate();
    Reals walks(net.nodes);
    walks[pair.first] = 1;
    Reals by_length(steps + 1);
    int distance = 0;
    for (int step = 1; step <= net.nodes + steps; ++step) {
        Reals next(net.nodes);
        for (const auto &[w, x] : oracle::all_pairs(net.nodes)) {
            const double share =
                links[w][x] == 1 ? 1 / std::sqrt(degree(links, w) * degree(links, x)) : 0;
            next[w] += share * walks[x];
            next[x] += share * walks[w];
        }
        walks = next;
        distance = distance == 0 && walks[pair.second] > 0 ? step : distance;
        if (step <= steps) {
            by_length[step] = walks[pair.second];
        }
    }
    double longer = 0;
    for (int step = 6; step <= steps; ++step) {
        longer += std::pow(0.8, step - 1) * by_length[step];
    }
    const auto scaled = [](double sum) { return std::log1p(sum / 1e-4); };
    return {{"same component", distance > 0 ? 1 : 0},
            {"closeness", distance > 0 && distance <= steps ? 1.0 / std::max(distance, 2) : 0},
            {"walks of four steps", scaled(by_length[4])},
            {"walks of five steps", scaled(by_length[5])},
            {"longer walks", scaled(longer)}};
}

/// The cubed cosines between the nodes' links in all layers. So few nodes are all kept as similar.
Matrix votes_of(const Net &net) {
    Matrix shared(net.nodes, Reals(net.nodes));
    for (int layer = 0; layer < net.layer_count(); ++layer) {
        const Matrix links = net.adjacency(layer);
        for (int u = 0; u < net.nodes; ++u) {
            for (int v = 0; v < net.nodes; ++v) {
                shared[u][v] +=
                    std::inner_product(links[u].begin(), links[u].end(), links[v].begin(), 0.0);
            }
        }
    }
    Matrix votes(net.nodes, Reals(net.nodes));
    for (const auto &[u, v] : oracle::all_pairs(net.nodes)) {
        votes[u][v] = votes[v][u] =
            shared[u][v] > 0 ? std::pow(shared[u][v] / std::sqrt(shared[u][u] * shared[v][v]), 3)
                             : 0;
    }
    return votes;
}

Values naive_similar_nodes(const Net &net, Link pair) {
    const auto [u, v] = pair;
    const Matrix votes = votes_of(net);
    Matrix target = net.adjacency(0);
    target[u][v] = target[v][u] = 0;
    const auto voters = [&](const Matrix &links, int like, int to) {
        return std::inner_product(votes[like].begin(), votes[like].end(), links[to].begin(), 0.0);
    };
    const auto share = [&](double sum, int of) { return sum == 0 ? 0 : sum / degree(votes, of); };
    double between = 0;
    for (int x = 0; x < net.nodes; ++x) {
        between += votes[v][x] * voters(target, u, x);
    }
    const Matrix all = net.aggregate();
    const double of_u = voters(target, u, v);
    const double of_v = voters(target, v, u);
    return {
        {"fewer similar nodes that are linked so in 0", std::sqrt(std::min(of_u, of_v))},
        {"more similar nodes that are linked so in 0", std::sqrt(std::max(of_u, of_v))},
        {"larger share of similar nodes that are linked so in 0",
         std::sqrt(std::max(share(of_u, u), share(of_v, v)))},
        {"more similar nodes that are linked so in any layer",
         std::sqrt(std::max(share(voters(all, u, v), u), share(voters(all, v, u), v)))},
        {"links in 0 between similar nodes", std::pow(between, 0.25)},
        {"share of pairs of similar nodes that 0 links", std::sqrt(share(share(between, u), v))}};
}

Values naive_rates(const Net &net, Link pair) {
    const Matrix target = net.adjacency(0);
    const Matrix other = net.adjacency(1);
    const auto in_both = [&](int node) {
        return std::inner_product(target[node].begin(), target[node].end(), other[node].begin(),
                                  0.0);
    };
    double shared = 1;
    double links = 2;
    for (int node = 0; node < net.nodes; ++node) {
        shared += in_both(node);
        links += degree(other, node);
    }
    const auto lift = [&](int node) {
        return other[pair.first][pair.second] *
               std::log((in_both(node) * links / shared + 4) / (degree(other, node) + 4));
    };
    const auto lifts = std::minmax({lift(pair.first), lift(pair.second)});
    return {{"smaller rate at which links in 1 are also in 0", lifts.first},
            {"larger rate at which links in 1 are also in 0", lifts.second}};
}

/// `naive(net, pair, layout)` gives some features of each pair of some random networks.
template <class Naive>
void expect_features(Naive naive) {
    for (const double chance : {0.05, 0.25}) {
        const Net net = oracle::independent_layers(18, 2, chance, 1);
        const auto network = detail::Access::network(indexed(net));
        const detail::Problem problem(*network, 0, {Method::learned});
        const detail::FeatureLayout layout = choose_layout(problem);
        const detail::Features features(problem, layout);
        detail::Features::Observer observer(features);
        const auto node = [&](int id) { return network->snapshot.node_of(detail::NodeId(id)); };
        for (const Link &pair : oracle::all_pairs(net.nodes)) {
            observer.move_to(node(pair.first), detail::End::source);
            Values values;
            for (const auto [slot, value] : observer.values(node(pair.second)).entries()) {
                values[features.list()[slot].name] = value;
            }
            for (const auto &[name, expected] : naive(net, pair, layout)) {
                cr_assert(std::ranges::count(features.list(), name, &detail::Feature::name) == 1,
                          "%s", name.c_str());
                // The paths are summed in fixed point, and the rest in single precision.
                cr_assert_float_eq(values[name], expected, 1e-4 * (1 + std::abs(expected)), "%s",
                                   name.c_str());
            }
        }
    }
}

} // namespace

Test(features, of_paths_leave_out_the_pairs_own_links) {
    expect_features([](const Net &net, Link pair, auto &) { return naive_paths(net, pair); });
}

Test(features, of_walks) {
    expect_features([](const Net &net, Link pair, const detail::FeatureLayout &layout) {
        return naive_walks(net, pair, static_cast<int>(layout.numbers.at("walk_steps")));
    });
}

Test(features, of_similar_nodes) {
    expect_features(
        [](const Net &net, Link pair, auto &) { return naive_similar_nodes(net, pair); });
}

Test(features, of_rates) {
    expect_features([](const Net &net, Link pair, auto &) { return naive_rates(net, pair); });
}

Test(features, of_latent_groups_expect_the_links_that_there_are_and_where_they_are) {
    // Two groups of 12, in each of which two pairs in three are linked.
    Net net{24, {{}}};
    for (const auto &[u, v] : oracle::all_pairs(net.nodes)) {
        if (u / 12 == v / 12 && (u + v) % 3 != 0) {
            net.layers[0].emplace_back(u, v);
        }
    }
    const auto network = detail::Access::network(indexed(net));
    const detail::Features features({*network, 0, {Method::learned}},
                                    {.blocks = {"latent_group"}, .arm_lists = {{"degrees", {}}}});
    detail::Features::Observer observer(features);
    const auto node = [&](int id) { return network->snapshot.node_of(detail::NodeId(id)); };
    for (const std::size_t slot : {1U, 3U, 5U}) {
        std::array<double, 2> expected{};
        for (int u = 0; u < net.nodes; ++u) {
            observer.move_to(node(u), detail::End::source);
            for (int v = 0; v < net.nodes; ++v) {
                const double chance = std::pow(observer.values(node(v)).entries()[slot].value, 2);
                expected.at(u / 12 == v / 12 ? 0 : 1) += chance / (1 - chance) / 2;
            }
        }
        expect_close(expected[0] + expected[1], static_cast<double>(net.layers[0].size()), 0.02);
        cr_assert_lt(expected[1], 0.03 * expected[0]);
    }
}

Test(features, of_paths_hold_through_200000_shared_neighbours) {
    // All paths of three steps from 0 to 2 run through a shared neighbour of 0 and 1, and then 1.
    constexpr int shared = 200'000;
    Net net{shared + 3, {{{1, 2}}}};
    for (int node = 3; node < net.nodes; ++node) {
        net.layers[0].insert(net.layers[0].end(), {{0, node}, {1, node}});
    }
    const auto network = detail::Access::network(indexed(net));
    const detail::Features features(
        {*network, 0, {Method::learned}},
        {.blocks = {"path"}, .arm_lists = {{"degrees", {}}}, .numbers = {{"linked_slopes", 0}}});
    detail::Features::Observer observer(features);
    observer.move_to(network->snapshot.node_of(detail::NodeId(0)), detail::End::source);
    const auto values = observer.values(network->snapshot.node_of(detail::NodeId(2))).entries();
    cr_assert_eq(features.list()[values[0].slot].key, "paths/all");
    expect_close(values[0].value, std::sqrt(shared / std::sqrt(2.0 * (shared + 1))), 0.01);
}

Test(features, of_similar_nodes_tell_all_arms_apart) {
    // Nodes 1 and 2 reach node 0 in layers whose numbers differ by 64, and 3 does as 1.
    Net net{4, std::vector<Links>(70)};
    net.layers[1] = {{0, 1}, {0, 3}};
    net.layers[65] = {{0, 2}};
    const auto network = detail::Access::network(indexed(net));
    std::vector<detail::Arm> arms(net.layers.size());
    std::iota(arms.begin(), arms.end(), 0);
    const detail::FeatureLayout layout =
        choose_layout(detail::Problem{*network, 1, {Method::learned}});
    const detail::SimilarNodes similar(
        network->snapshot, arms, 4, static_cast<std::size_t>(layout.numbers.at("arms_told_apart")));
    cr_assert_eq(similar.of(network->snapshot.node_of(detail::NodeId(1))).size(), 1);
}

Test(kept, values_of_other_types_push_none_out) {
    const detail::Kept kept;
    const int &first = kept.once<int>([] { return std::make_shared<int>(1); });
    for (int key = 0; key < 20; ++key) {
        kept.get<double>(key, [&] { return std::make_shared<double>(key); });
    }
    cr_assert_eq(&first, &kept.once<int>([] { return std::make_shared<int>(2); }));
    cr_assert_eq(first, 1);
}
