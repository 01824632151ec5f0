#include "api/arguments.hpp"
#include "fixtures.hpp"
#include "methods/learned/feature_table.hpp"
#include "methods/learned/ranker.hpp"

Test(ranker, sums_the_terms_that_apply_and_splits_that_sum) {
    using namespace detail;
    const std::vector<Feature> features{{"a", "", Family::paths}, {"b", "", Family::paths}};
    const std::vector<Term> terms{{Term::When::known, {}, 1, {{"a", "", 2}, {"b", "", -1}}},
                                  {Term::When::linked, {}, 0, {{"b", "", 0.5}}},
                                  {Term::When::known, Ramp{2, 8}, 0, {{"a", "", 4}}},
                                  {Term::When::newcomer, {}, -7, {{"b", "", 1}}}};
    const Ranker ranker(terms, features);
    FeatureValues values(2);
    values.add(0, 3);
    values.add(1, 2);
    // The plain sums 5 and 6 are three and four eighths up the ramp.
    for (const auto &[kind, score] : {std::pair(PairKind::unlinked, 5 + 4.5),
                                      {PairKind::linked, 6 + 6},
                                      {PairKind::newcomer, -5}}) {
        values.kind = kind;
        expect_close(ranker.score(values), score);
        double shares = 0;
        const double rest =
            ranker.split(values, [&](Slot, double a, double b) { shares += a + b; });
        expect_close(shares + rest, score);
    }
}

Test(ranker, is_fitted_on_true_links_and_on_pairs_that_are_none) {
    const Net net = oracle::grouped_layers(80, 2, 3, 1);
    const auto network = detail::Access::network(indexed(net));
    const detail::Problem problem(*network, 0, {Method::learned});
    const detail::FeatureTable table = make_feature_table(problem, choose_layout(problem));
    const Matrix links = net.adjacency(0);
    cr_assert_gt(table.rows.size(), 1000);
    for (const auto &row : table.rows) {
        cr_assert_eq(row.is_link, links[row.pair.u][row.pair.v] > 0);
    }
}
