#include "api/arguments.hpp"
#include "evaluate/evaluation.hpp"

#include <cmath>

namespace linkplex {

using namespace detail;

namespace {

Ranking rank_given_scores(const igraph_vector_t *positive, const igraph_vector_t *negative,
                          igraph_integer_t zero_negatives) {
    return rank_users_scores(elements(&required(positive, "positive")),
                             elements(&required(negative, "negative")),
                             static_cast<double>(zero_negatives));
}

} // namespace

igraph_error_t ranking_metrics(const igraph_vector_t *positive, const igraph_vector_t *negative,
                               Metrics *res, igraph_integer_t zero_negatives) {
    return guarded(1, [&] {
        required(res, "res") = rank_given_scores(positive, negative, zero_negatives).metrics();
    });
}

igraph_error_t ranking_curve(const igraph_vector_t *positive, const igraph_vector_t *negative,
                             std::vector<CurvePoint> *res, igraph_integer_t zero_negatives) {
    return guarded(1, [&] {
        required(res, "res") = rank_given_scores(positive, negative, zero_negatives).curve();
    });
}

igraph_error_t evaluate_links(Layers layers, Evaluation *res, igraph_integer_t target,
                              const Options &options) {
    return guarded_by(options, [&] {
        Evaluation &result = required(res, "res");
        result = evaluate_hidden(problem_from(*Access::network(layers), target, options));
    });
}

igraph_error_t evaluate_pairs(Layers layers, Evaluation *res, igraph_integer_t target,
                              const igraph_vector_int_t *positives,
                              const igraph_vector_int_t *negatives, const Options &options,
                              const igraph_vector_int_t *known) {
    return guarded_by(options, [&] {
        Evaluation &result = required(res, "res");
        const auto network = Access::network(layers);
        TestLinks test{pairs_from(network->snapshot, positives), std::nullopt};
        if (negatives != nullptr) {
            test.negatives = pairs_from(network->snapshot, negatives);
        }
        if (known != nullptr) {
            test.known = pairs_from(network->snapshot, known);
        }
        result = evaluate_given(problem_from(*network, target, options), std::move(test));
    });
}

igraph_error_t tune_weights(Layers layers, Tuning *res, igraph_integer_t target,
                            const Options &options) {
    return guarded_by(options, [&] {
        Tuning &result = required(res, "res");
        const auto network = Access::network(layers);
        note_times(*network, options);
        result = make_tuner({*network, target, options}, Surface::shown).summary();
    });
}

} // namespace linkplex
