// The features of attributes against their definitions, and attributes through the public
// functions.
#include "api/arguments.hpp"
#include "fixtures.hpp"
#include "methods/learned/features.hpp"
#include "problem/splits.hpp"

#include <cmath>
#include <numeric>
#include <random>

namespace {

using AttributeKind = NodeAttribute::Kind;

constexpr int described_nodes = 20;
constexpr int vocabulary = 12;

/// A category, a number and some words for most nodes.
struct Described {
    explicit Described(unsigned seed)
        : net(oracle::independent_layers(described_nodes, 2, 0.1, seed)) {
        std::mt19937 random(seed);
        words.terms.resize(vocabulary, "word");
        for (int node = 0; node < described_nodes; ++node) {
            team.node.push_back(node);
            team.term.push_back(static_cast<int>(random() % 3));
            age.node.push_back(node);
            age.value.push_back((7 * node % described_nodes) + 0.5);
            for (int word = 0; node > 0 && word < vocabulary; ++word) {
                if (random() % 5 < 2) {
                    words.node.push_back(node);
                    words.term.push_back(word);
                }
            }
        }
        succeed(multiplex_with_attributes(indexed(net), &multiplex, {team, age, words}));
    }

    Net net;
    NodeAttribute team{"team", AttributeKind::category, {"a", "b", "c"}};
    NodeAttribute age{"age", AttributeKind::number};
    NodeAttribute words{"words", AttributeKind::words};
    Multiplex multiplex;
};

double cosine(const Reals &a, const Reals &b) {
    const auto dot = [](const Reals &x, const Reals &y) {
        return std::inner_product(x.begin(), x.end(), y.begin(), 0.0);
    };
    return dot(a, b) == 0 ? 0 : dot(a, b) / std::sqrt(dot(a, a) * dot(b, b));
}

Matrix tf_idf_rows(const NodeAttribute &words) {
    Matrix rows(described_nodes, Reals(vocabulary));
    for (std::size_t i = 0; i < words.node.size(); ++i) {
        const auto holders = static_cast<double>(std::ranges::count(words.term, words.term[i]));
        rows[words.node[i]][words.term[i]] = holders < 2 ? 0 : std::log(described_nodes / holders);
    }
    for (Reals &row : rows) {
        const double length =
            std::sqrt(std::inner_product(row.begin(), row.end(), row.begin(), 1e-30));
        std::ranges::transform(row, row.begin(), [&](double own) { return own / length; });
    }
    return rows;
}

Reals summed_rows(const Matrix &rows, const Matrix &links, int node, bool with_own) {
    Reals sum(vocabulary);
    for (int w = 0; w < described_nodes; ++w) {
        const double weight = (w == node && with_own ? 1 : links[node][w]) /
                              std::sqrt(std::accumulate(links[w].begin(), links[w].end(), 1.0));
        std::ranges::transform(sum, rows[w], sum.begin(),
                               [&](double before, double own) { return before + weight * own; });
    }
    return sum;
}

double naive_rate(const Described &own, Link pair) {
    const Matrix links = own.net.adjacency(0);
    std::array<double, 4> sums{};
    for (int u = 0; u < described_nodes; ++u) {
        for (int v = 0; v < described_nodes; ++v) {
            const double first = own.team.term[u] == own.team.term[pair.first] ? links[u][v] : 0;
            const double second = own.team.term[v] == own.team.term[pair.second] ? links[u][v] : 0;
            sums = {sums[0] + first * second, sums[1] + first, sums[2] + second,
                    sums[3] + links[u][v]};
        }
    }
    return std::log((sums[0] + 5) / (sums[1] * sums[2] / sums[3] + 5));
}

std::map<std::string, double> naive_attributes(const Described &own, Link pair) {
    const auto [u, v] = pair;
    const Matrix rows = tf_idf_rows(own.words);
    const auto sum = [&](int node, bool with_own) {
        return summed_rows(rows, own.net.aggregate(), node, with_own);
    };
    return {
        {"same/team", own.team.term[u] == own.team.term[v] ? 1 : 0},
        {"rates/team/team", naive_rate(own, pair)},
        {"close/age", 1.0 / 3 - std::abs(own.age.value[u] - own.age.value[v]) / described_nodes},
        {"cosine/words", cosine(rows[u], rows[v])},
        {"smoothed/words", cosine(sum(u, true), sum(v, true))},
        // So few words are all within the main directions.
        {"topics/words", cosine(sum(u, true), sum(v, true))},
        {"around/words", cosine(sum(u, false), sum(v, false))},
        {"max/fit/words",
         std::max(cosine(rows[u], sum(v, false)), cosine(rows[v], sum(u, false)))}};
}

std::map<std::string, double> values_from(const detail::Features &features, Link pair) {
    const auto node = [&](int id) {
        return features.context().network.node_of(detail::NodeId(id));
    };
    detail::Features::Observer observer(features);
    observer.move_to(node(pair.first), detail::End::source);
    std::map<std::string, double> values;
    for (const auto [slot, value] : observer.values(node(pair.second)).entries()) {
        values[features.list()[slot].key] = value;
    }
    return values;
}

} // namespace

Test(attributes, features_equal_their_definitions_from_either_end) {
    for (const unsigned seed : {1U, 2U, 3U}) {
        const Described own(seed);
        const auto network = detail::Access::network(own.multiplex);
        const detail::Problem problem(*network, 0, {Method::learned});
        const detail::Features features(problem, choose_layout(problem));
        for (const Link &pair : oracle::all_pairs(described_nodes)) {
            auto values = values_from(features, pair);
            for (const auto &[key, expected] : naive_attributes(own, pair)) {
                cr_assert_float_eq(values[key], expected, 1e-3, "%s", key.c_str());
            }
            for (const auto &[key, value] : values_from(features, {pair.second, pair.first})) {
                cr_assert_float_eq(values[key], value, 1e-3, "%s", key.c_str());
            }
        }
    }
}

Test(attributes, the_index_finds_the_most_alike) {
    const Described own(4);
    const auto network = detail::Access::network(own.multiplex);
    const detail::Profiles profiles(*network->attributes[2], described_nodes);
    detail::ProfileSearch search(profiles);
    const Matrix rows = tf_idf_rows(own.words);
    for (int u = 1; u < described_nodes; ++u) {
        Reals cosines;
        for (int v = 0; v < described_nodes; ++v) {
            cosines.push_back(u == v ? 0 : cosine(rows[u], rows[v]));
        }
        std::ranges::sort(cosines, std::greater());
        const auto &found = search.most_alike(detail::NodeId(u), 3, 1000);
        cr_assert_eq(found.size(), 3);
        for (std::size_t i = 0; i < found.size(); ++i) {
            cr_assert_float_eq(found[i].likeness, cosines[i], 1e-5);
        }
    }
}

Test(attributes, a_test_of_newcomers_holds_just_their_pairs) {
    const auto network =
        detail::Access::network(indexed(oracle::independent_layers(30, 2, 0.4, 1)));
    const detail::Problem problem(*network, 0, {.protocol = Protocol::newcomers});
    const detail::Split split = test_split(problem);
    const detail::PairSpace space = problem.trained_on(split.training).tested_pairs();
    cr_assert_eq(space.count(), 6 * 24 + 15);
    std::size_t links = 0;
    for (const detail::Pair pair : space.sample(1000, 1)) {
        cr_assert(split.training.degree(pair.u) == 0 || split.training.degree(pair.v) == 0);
        links += problem.all_pairs().is_link(pair) ? 1 : 0;
    }
    cr_assert_eq(split.hidden.size(), links);
}

Test(attributes, a_newcomer_gets_its_teams_members) {
    Net net{60, {{}}};
    NodeAttribute team{"team", AttributeKind::category, {"a", "b", "c"}};
    for (int node = 0; node <= net.nodes; ++node) {
        team.node.push_back(node);
        team.term.push_back(node % 3);
    }
    std::ranges::copy_if(oracle::independent_layers(60, 1, 0.3, 1).layers[0],
                         std::back_inserter(net.layers[0]),
                         [](Link link) { return link.first % 3 == link.second % 3; });
    Multiplex multiplex;
    succeed(multiplex_with_attributes(indexed(net), &multiplex, {team}, {{"new"}}));
    Model model;
    succeed(fit_model(multiplex, &model, 0, {Method::learned}));
    RealVector chances;
    succeed(pair_probabilities(model, chances.get(), PairVector({{60, 3}, {60, 4}}).get()));
    cr_assert_float_eq(chances.values()[0], 0.3, 0.12);
    cr_assert_lt(chances.values()[1], 0.03);
    std::vector<NodeAttribute> back;
    succeed(node_attributes(multiplex, &back));
    cr_assert(back.size() == 1 && back[0].term == team.term);
}

// Else the widest shortlist, by which the probes judge the others, misses what they miss.
Test(attributes, a_wider_sieve_brings_a_newcomer_more_look_alikes) {
    constexpr int teams = 160;
    constexpr int members = 250;
    Net net{teams * members, {{}}};
    NodeAttribute team{"team", AttributeKind::category};
    team.terms.resize(teams, "team");
    for (int node = 0; node <= net.nodes; ++node) {
        team.node.push_back(node);
        team.term.push_back(node % teams);
        if (node + teams < net.nodes) {
            net.layers[0].emplace_back(node, node + teams);
        }
    }
    Multiplex multiplex;
    succeed(multiplex_with_attributes(indexed(net), &multiplex, {team}, {{"new"}}));
    const auto network = detail::Access::network(multiplex);
    const detail::Problem problem(*network, 0, {Method::learned});
    const detail::Features features(problem, choose_layout(problem));
    const detail::FeatureContext &context = features.context();
    detail::Shortlist::prepare(context);
    const auto members_among = [&](std::size_t kept) {
        const detail::Asker asker{context.space,
                                  context.network.node_of(detail::NodeId(net.nodes))};
        return std::ranges::count_if(
            detail::Shortlist(context).partners(asker, {0, kept}),
            [&](detail::Node v) { return context.network.id_of(v).number() % teams == 0; });
    };
    cr_assert_lt(members_among(100), members / 2);
    cr_assert_eq(members_among(4000), members);
}

Test(attributes, that_do_not_fit_are_refused) {
    listen_to_igraph();
    const Multiplex plain = indexed(worked_example());
    Multiplex res;
    const auto code_for = [&](const NodeAttribute &own) {
        return multiplex_with_attributes(plain, &res, {own});
    };
    cr_assert_eq(code_for({"a", AttributeKind::category, {"x"}, {0}, {1}}), IGRAPH_EINVAL);
    cr_assert_eq(code_for({"a", AttributeKind::number, {}, {0, 1}, {}, {1}}), IGRAPH_EINVAL);
    cr_assert_eq(code_for({"a", AttributeKind::number, {}, {0, 0}, {}, {1, 2}}), IGRAPH_EINVAL);
    cr_assert_eq(code_for({"a", AttributeKind::number, {}, {7}, {}, {1}}), IGRAPH_EINVVID);
    cr_assert_eq(multiplex_with_attributes(plain, &res, {}, {{"3"}}), IGRAPH_EINVAL);
}
