#include "api/arguments.hpp"
#include "predict/evaluation.hpp"

#include <cmath>

namespace linkplex {

using namespace detail;

namespace {

Ranking rank_given_scores(const igraph_vector_t *positive, const igraph_vector_t *negative,
                          igraph_integer_t zero_negatives) {
    const auto positives = elements(&required(positive, "positive"));
    const auto negatives = elements(&required(negative, "negative"));
    if (zero_negatives < 0) {
        fail("zero_negatives is ", zero_negatives, "; give a count of zero or more");
    }
    if (positives.empty() || (negatives.empty() && zero_negatives == 0)) {
        fail("there is no ", positives.empty() ? "positive" : "negative",
             " score; give at least one");
    }
    for (const auto scores : {positives, negatives}) {
        if (std::any_of(scores.begin(), scores.end(), [](double x) { return std::isnan(x); })) {
            fail("a score is NaN; give a number for each pair");
        }
    }
    Ranking ranking = rank_scores(positives, negatives);
    ranking.add(0, static_cast<double>(zero_negatives));
    return ranking;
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
    return guarded(options.threads, [&] {
        Evaluation &result = required(res, "res");
        result = evaluate_hidden(Task(*Access::network(layers), target, options));
    });
}

igraph_error_t evaluate_pairs(Layers layers, Evaluation *res, igraph_integer_t target,
                              const igraph_vector_int_t *positives,
                              const igraph_vector_int_t *negatives, const Options &options) {
    return guarded(options.threads, [&] {
        Evaluation &result = required(res, "res");
        const auto network = Access::network(layers);
        TestLinks test{pairs_from(network->snapshot, positives), std::nullopt};
        if (negatives != nullptr) {
            test.negatives = pairs_from(network->snapshot, negatives);
        }
        result = evaluate_given(Task(*network, target, options), std::move(test));
    });
}

igraph_error_t tune_weights(Layers layers, Tuning *res, igraph_integer_t target,
                            const Options &options) {
    return guarded(options.threads, [&] {
        Tuning &result = required(res, "res");
        result = make_tuner(Task(*Access::network(layers), target, options)).summary();
    });
}

} // namespace linkplex
