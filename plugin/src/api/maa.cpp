#include "score/maa.hpp"
#include "api/arguments.hpp"
#include "methods/maa/terms.hpp"

namespace linkplex {

using namespace detail;

struct detail::StoredTerms {
    Arms arms;
    std::unique_ptr<TermStore> terms;
};

namespace {

constexpr double max_matrix_entries = 0x1p31;

std::unique_ptr<Scorer> scorer_for(const Snapshot &network, const igraph_vector_t *eta,
                                   const MaaOptions &options) {
    return maa_scorer(network,
                      ArmWeights::of_layers(network.arms(), eta_from(eta, network.layer_count())),
                      options.degree_rule);
}

igraph_error_t list_best(Layers layers, igraph_vector_int_t *pairs, igraph_vector_t *scores,
                         igraph_integer_t target, std::optional<igraph_vs_t> per_node,
                         igraph_integer_t k, const igraph_vector_t *eta,
                         const MaaOptions &options) {
    return guarded(options.threads, [&] {
        const auto network = Access::network(layers);
        const Snapshot &snapshot = network->snapshot;
        const PairSpace space =
            PairSpace(snapshot, checked_layer(*network, target)).with_both_ways(options.both_ways);
        const LinkQuery query{space, excluded_for(options.candidates), link_count_from(k),
                              per_node.has_value(),
                              nodes_from(snapshot, per_node.value_or(igraph_vss_all()))};
        store_links(snapshot, best_links(*scorer_for(snapshot, eta, options), query), pairs,
                    scores);
    });
}

} // namespace

igraph_error_t maa_pairs(Layers layers, igraph_vector_t *res, const igraph_vector_int_t *pairs,
                         const igraph_vector_t *eta, const MaaOptions &options) {
    return guarded(options.threads, [&] {
        const auto network = Access::network(layers);
        const std::vector<Pair> wanted = pairs_from(network->snapshot, pairs);
        store_scores(scorer_for(network->snapshot, eta, options)->score_pairs(wanted), res);
    });
}

igraph_error_t maa_matrix(Layers layers, igraph_matrix_t *res, igraph_vs_t vids,
                          const igraph_vector_t *eta, const MaaOptions &options) {
    return guarded(options.threads, [&] {
        const auto network = Access::network(layers);
        const Snapshot &snapshot = network->snapshot;
        const std::vector<Node> rows =
            nodes_from(snapshot, vids).value_or(snapshot.topology().node_of);
        if (static_cast<double>(rows.size()) * snapshot.node_count() > max_matrix_entries) {
            fail("a matrix of ", rows.size(), " by ", snapshot.node_count(),
                 " is too large; select fewer nodes, or use maa_top() or maa_pairs()");
        }
        const auto scorer = scorer_for(snapshot, eta, options);
        igraph_matrix_t &matrix = required(res, "res");
        call_igraph([&] {
            return igraph_matrix_resize(&matrix, static_cast<igraph_integer_t>(rows.size()),
                                        snapshot.node_count());
        });
        igraph_matrix_null(&matrix);
        const auto entries = elements(&matrix.data);
        scan_rows(
            *scorer,
            {PairSpace::everything(snapshot, false), rows, Reach::all_partners, Excluded::nothing},
            [&](Chunk, std::size_t i, Row &row) {
                row.drain([&](Node v, double score) {
                    entries[snapshot.id_of(v) * rows.size() + i] = score;
                });
            });
    });
}

igraph_error_t maa_top(Layers layers, igraph_vector_int_t *pairs, igraph_vector_t *scores,
                       igraph_integer_t target, igraph_integer_t k, const igraph_vector_t *eta,
                       const MaaOptions &options) {
    return list_best(layers, pairs, scores, target, std::nullopt, k, eta, options);
}

igraph_error_t maa_top_per_node(Layers layers, igraph_vector_int_t *pairs, igraph_vector_t *scores,
                                igraph_integer_t target, igraph_vs_t vids, igraph_integer_t k,
                                const igraph_vector_t *eta, const MaaOptions &options) {
    return list_best(layers, pairs, scores, target, vids, k, eta, options);
}

igraph_error_t triad_terms(Layers layers, TriadTerms *res, const igraph_vector_int_t *pairs,
                           const MaaOptions &options) {
    return guarded(options.threads, [&] {
        const auto network = Access::network(layers);
        check_degree_rule(network->snapshot, options.degree_rule);
        Access::contents(required(res, "res")) = std::make_shared<const StoredTerms>(StoredTerms{
            network->snapshot.arms(), collect_terms(network->snapshot, options.degree_rule,
                                                    pairs_from(network->snapshot, pairs))});
    });
}

igraph_error_t maa_from_terms(const TriadTerms &terms, igraph_vector_t *res,
                              const igraph_vector_t *eta) {
    return guarded(1, [&] {
        const auto &store = Access::contents(terms);
        if (!store) {
            fail("the TriadTerms are empty; fill them with triad_terms()");
        }
        std::vector<double> scores;
        store->terms->score(
            ArmWeights::of_layers(store->arms, eta_from(eta, store->arms.layer_count())).source,
            scores);
        store_scores(scores, res);
    });
}

} // namespace linkplex
