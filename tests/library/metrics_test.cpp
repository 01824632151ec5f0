#include "fixtures.hpp"

#include <cmath>
#include <limits>
#include <random>

namespace {

Metrics metrics_of(const Reals &positives, const Reals &negatives, int zero_negatives = 0) {
    Metrics metrics;
    succeed(ranking_metrics(RealVector(positives).get(), RealVector(negatives).get(), &metrics,
                            zero_negatives));
    return metrics;
}

/// Few levels give heavy ties; the last kind spans hundreds of orders of magnitude.
Reals random_scores(std::mt19937 &random, int kind) {
    const std::array levels{1, 2, 4, 30, 100'000, 600};
    Reals scores(1 + random() % 60);
    for (double &score : scores) {
        const auto level = static_cast<int>(random() % levels[kind]);
        score = kind == 5 ? std::ldexp(level % 3, 3 * (level - 300)) : level / 7.0;
    }
    return scores;
}

} // namespace

Test(metrics, equal_brute_force_and_keep_within_their_bounds) {
    for (int seed = 0; seed < 600; ++seed) {
        std::mt19937 random(seed);
        const Reals positives = random_scores(random, seed % 6);
        Reals negatives = random_scores(random, seed % 6);
        const int unlisted = seed % 5 * 10;
        const Metrics metrics = metrics_of(positives, negatives, unlisted);
        negatives.insert(negatives.end(), unlisted, 0);
        const Metrics expected = oracle::metrics(positives, negatives);
        expect_metrics(metrics, expected);
        cr_assert(expected.auc_min - 1e-12 <= metrics.auc &&
                  metrics.auc <= expected.auc_max + 1e-12);
    }
}

Test(metrics, tie_scores_that_differ_by_rounding) {
    cr_assert_eq(metrics_of({0.1 + 0.2 + 0.3}, {0.3 + 0.2 + 0.1}).auc, 0.5);
    cr_assert_eq(metrics_of({0.6 + 1e-9}, {0.6}).auc, 1);
}

Test(metrics, share_a_tie_at_the_cut) {
    expect_close(metrics_of({2, 1}, {1, 1, 0}).precision, (1 + 1 / 3.0) / 2);
}

Test(metrics, take_negative_and_infinite_scores_but_bound_nothing_then) {
    const double infinity = std::numeric_limits<double>::infinity();
    const Metrics metrics = metrics_of({infinity, -1}, {-infinity, -2, -0.0, 0});
    cr_assert_eq(metrics.auc, 0.75);
    cr_assert(metrics.auc_min == 0 && metrics.auc_max == 1);
}

Test(curves, enclose_the_auc_and_the_average_precision) {
    for (int seed = 0; seed < 100; ++seed) {
        std::mt19937 random(seed);
        const Reals positives = random_scores(random, seed % 6);
        const Reals negatives = random_scores(random, seed % 6);
        std::vector<CurvePoint> curve;
        succeed(ranking_curve(RealVector(positives).get(), RealVector(negatives).get(), &curve));
        double roc_area = 0;
        double precision_area = 0;
        for (std::size_t i = 1; i < curve.size(); ++i) {
            roc_area += (curve[i].false_positive_rate - curve[i - 1].false_positive_rate) *
                        (curve[i].recall + curve[i - 1].recall) / 2;
            precision_area += (curve[i].recall - curve[i - 1].recall) * curve[i].precision;
        }
        const Metrics expected = oracle::metrics(positives, negatives);
        expect_close(1 + roc_area, 1 + expected.auc);
        expect_close(precision_area, expected.average_precision);
    }
}
