#include "fixtures.hpp"

#include "measure/ranking.hpp"

#include <cmath>

RealVector::RealVector(const Reals &values) : Owned(igraph_vector_init, 0) {
    std::ranges::copy(values, detail::resized(get(), values.size()).begin());
}

Reals RealVector::values() const {
    const auto entries = detail::elements(get());
    return {entries.begin(), entries.end()};
}

PairVector::PairVector(const Links &pairs) : Owned(igraph_vector_int_init, 0) {
    auto end = detail::resized(get(), 2 * pairs.size()).begin();
    for (const auto &[u, v] : pairs) {
        *end++ = u;
        *end++ = v;
    }
}

Links PairVector::pairs() const {
    const auto ends = detail::elements(get());
    Links links;
    for (std::size_t i = 0; i < ends.size(); i += 2) {
        links.emplace_back(ends[i], ends[i + 1]);
    }
    return links;
}

Graphs::Graphs(const Net &net, bool directed) : layers(net.layers.size()) {
    igraph_set_warning_handler(igraph_warning_handler_ignore);
    for (std::size_t i = 0; i < layers.size(); ++i) {
        succeed(igraph_create(&layers[i], PairVector(net.layers[i]).get(), net.nodes, directed));
    }
}

Graphs::~Graphs() {
    for (igraph_t &layer : layers) {
        igraph_destroy(&layer);
    }
}

Heard &listen_to_igraph() {
    static Heard heard;
    heard = {};
    igraph_set_error_handler([](const char *reason, const char *, int, igraph_error_t) {
        heard.errors.emplace_back(reason);
    });
    igraph_set_warning_handler(
        [](const char *reason, const char *, int) { heard.warnings.append(reason).append("\n"); });
    return heard;
}

void succeed(igraph_error_t code) {
    cr_assert_eq(code, IGRAPH_SUCCESS, "failed with: %s", igraph_strerror(code));
}

void expect_close(double actual, double expected, double relative) {
    // Criterion reports each assertion to its runner, which is too slow for millions.
    if (!(std::abs(actual - expected) <= relative * std::abs(expected))) {
        cr_assert_fail("got %.17g, expected %.17g", actual, expected);
    }
}

void expect_scores(const Reals &actual, const Links &pairs, const Matrix &expected,
                   double relative) {
    cr_assert_eq(actual.size(), pairs.size());
    for (std::size_t i = 0; i < pairs.size(); ++i) {
        expect_close(actual[i], expected[pairs[i].first][pairs[i].second], relative);
    }
}

void expect_metrics(const Metrics &actual, const Metrics &expected) {
    for (const auto &[name, field] : detail::metric_fields) {
        expect_close(1 + actual.*field, 1 + expected.*field);
    }
}

Multiplex indexed(const Net &net) {
    Multiplex multiplex;
    succeed(multiplex_create(Graphs(net).layers, &multiplex));
    return multiplex;
}

Model fitted(const Net &net, int target, const Options &options) {
    Model model;
    succeed(fit_model(Graphs(net).layers, &model, target, options));
    return model;
}

Reals scores_of(const Model &model, const Links &pairs) {
    RealVector scores;
    succeed(score_links(model, scores.get(), PairVector(pairs).get()));
    return scores.values();
}

Evaluation evaluated(const Net &net, int target, const Options &options) {
    Evaluation evaluation;
    succeed(evaluate_links(Graphs(net).layers, &evaluation, target, options));
    return evaluation;
}

Tuning tuned(const Net &net, int target, const Options &options) {
    Tuning tuning;
    succeed(tune_weights(Graphs(net).layers, &tuning, target, options));
    return tuning;
}

Net worked_example() {
    return {7,
            {{{1, 3}, {2, 3}, {3, 4}, {4, 5}},
             {{1, 4}, {2, 5}, {3, 5}, {1, 3}},
             {{2, 4}, {1, 5}, {5, 6}}}};
}
