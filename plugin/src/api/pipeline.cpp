#include "api/arguments.hpp"
#include "evaluate/evaluation.hpp"
#include "evaluate/exported_splits.hpp"
#include "methods/learned/export.hpp"

namespace linkplex {

using namespace detail;

namespace {

/// For functions that have no use for the options' method.
Problem problem_for_method(const Network &network, igraph_integer_t target, Options options,
                           Method method) {
    note_times(network, options);
    options.method = method;
    return {network, target, std::move(options)};
}

void store_features(const FeatureTable &table, igraph_matrix_t *res,
                    std::vector<std::string> *names) {
    required(res, "res");
    call_igraph([&] {
        return igraph_matrix_resize(res, std::ssize(table.rows), std::ssize(table.columns));
    });
    for (std::size_t row = 0; row < table.rows.size(); ++row) {
        for (std::size_t column = 0; column < table.columns.size(); ++column) {
            igraph_matrix_set(res, static_cast<igraph_integer_t>(row),
                              static_cast<igraph_integer_t>(column), table.values[row][column]);
        }
    }
    if (names != nullptr) {
        *names = column_names(table);
    }
}

std::vector<ScoredPair> scores_of_function(const ScoringFunction &method, const Problem &trained) {
    Multiplex training;
    Access::store(&training, training_network(trained));
    OwnedIntegers ends(igraph_vector_int_init, 0);
    OwnedReals scores(igraph_vector_init, 0);
    if (const igraph_error_t code = method(training, ends.get(), scores.get());
        code != IGRAPH_SUCCESS) {
        throw Error("the scoring function failed", code);
    }
    const std::vector<Pair> pairs = pairs_from(trained.training(), ends.get());
    if (pairs.size() != elements(scores.get()).size()) {
        fail("the scoring function gave ", counted(pairs.size(), "pair"), " and ",
             counted(elements(scores.get()).size(), "score"));
    }
    std::vector<ScoredPair> scored(pairs.size());
    std::ranges::transform(pairs, elements(scores.get()), scored.begin(),
                           [](Pair pair, double score) {
                               return ScoredPair{pair, score};
                           });
    return scored;
}

} // namespace

igraph_error_t split_links(Layers layers, std::vector<LinkSplit> *res, igraph_integer_t target,
                           const Options &options) {
    return guarded_by(options, [&] {
        required(res, "res");
        const auto network = Access::network(layers);
        std::vector<LinkSplit> splits;
        for_each_exported_split(problem_for_method(*network, target, options, Method::pa),
                                [&](const Problem &trained, const LabelledPairs &test) {
                                    splits.push_back({{},
                                                      ends_of(trained.training(), test.links),
                                                      ends_of(trained.training(), test.non_links)});
                                    Access::store(&splits.back().training,
                                                  training_network(trained));
                                });
        *res = std::move(splits);
    });
}

igraph_error_t pair_features(Layers layers, igraph_matrix_t *res, std::vector<std::string> *names,
                             const igraph_vector_int_t *pairs, igraph_integer_t target,
                             const Options &options) {
    return guarded_by(options, [&] {
        const auto network = Access::network(layers);
        store_features(features_of(problem_for_method(*network, target, options, Method::learned),
                                   pairs_from(network->snapshot, pairs)),
                       res, names);
    });
}

igraph_error_t training_examples(Layers layers, igraph_matrix_t *res,
                                 std::vector<std::string> *names,
                                 std::vector<TrainingExample> *examples, igraph_integer_t target,
                                 const Options &options) {
    return guarded_by(options, [&] {
        required(examples, "examples");
        const auto network = Access::network(layers);
        const FeatureTable table =
            examples_of(problem_for_method(*network, target, options, Method::learned));
        store_features(table, res, names);
        examples->clear();
        for (const FeatureTable::Row &row : table.rows) {
            examples->push_back(
                {row.pair.u.number(), row.pair.v.number(), row.is_link, row.weight, row.fold + 1});
        }
    });
}

igraph_error_t evaluate_function(Layers layers, Evaluation *res, const ScoringFunction &method,
                                 igraph_integer_t target, const Options &options) {
    return guarded_by(options, [&] {
        Evaluation &result = required(res, "res");
        if (!method) {
            fail("the argument 'method' is empty; pass a function");
        }
        const auto network = Access::network(layers);
        result = evaluate_hidden(problem_for_method(*network, target, options, Method::pa),
                                 WithRanks::yes, [&](const Problem &trained, std::size_t) {
                                     return scores_of_function(method, trained);
                                 });
    });
}

} // namespace linkplex
