// For a model of your own: splits and features out, and scores in.
#pragma once

#include <linkplex/evaluate.hpp>

#include <functional>
#include <string>
#include <vector>

namespace linkplex {

struct LinkSplit {
    /// It has all nodes of the whole network, with the same ids.
    Multiplex training{};
    /// u0, v0, u1, v1, ...
    std::vector<igraph_integer_t> test_links{};
    /// Empty for TestNegatives::all.
    std::vector<igraph_integer_t> non_links{};
};

/**
 * \function split_links
 * \brief The very splits that evaluate_links() tests on.
 *
 * \param layers The network.
 * \param res A split for each fold of each repeat is stored here.
 * \param target The layer whose links are hidden.
 * \param options The protocol, the fraction or the folds, the seed, the repeats and the negatives.
 * \return Error code: as evaluate_links().
 *
 * Time complexity: O(|V|+|E| log |E|) for each split.
 */
LINKPLEX_EXPORT igraph_error_t split_links(Layers layers, std::vector<LinkSplit> *res,
                                           igraph_integer_t target, const Options &options = {});

/**
 * \function pair_features
 * \brief The features by which Method::learned describes pairs.
 *
 * \param layers The network.
 * \param res A row for each pair, with a column for each feature, is stored here.
 * \param names The names of the columns are stored here, unless it is a null pointer.
 * \param pairs The pairs: u0, v0, u1, v1, ...
 * \param target The layer to predict.
 * \param options The protocol and the seed.
 * \return Error code: \c IGRAPH_EINVAL for invalid arguments, \c IGRAPH_EINVVID for an unknown
 * node.
 *
 * Time complexity: as score_links(), plus a tenth of fit_model().
 */
LINKPLEX_EXPORT igraph_error_t pair_features(Layers layers, igraph_matrix_t *res,
                                             std::vector<std::string> *names,
                                             const igraph_vector_int_t *pairs,
                                             igraph_integer_t target, const Options &options = {});

struct TrainingExample {
    igraph_integer_t source = 0;
    igraph_integer_t target = 0;
    bool is_link = false;
    /// How many pairs it stands for.
    igraph_real_t weight = 1;
    igraph_integer_t fold = 1;
};

/**
 * \function training_examples
 * \brief The links and non-links that Method::learned is fitted on, each described without its own
 * link.
 *
 * \param layers The network.
 * \param res Their features are stored here, in the columns of pair_features().
 * \param names The names of the columns are stored here, unless it is a null pointer.
 * \param examples An entry for each row is stored here.
 * \param target The layer to predict.
 * \param options The protocol and the seed.
 * \return Error code: \c IGRAPH_EINVAL for invalid arguments, or a layer of under ten links.
 *
 * Time complexity: as fit_model().
 */
LINKPLEX_EXPORT igraph_error_t training_examples(Layers layers, igraph_matrix_t *res,
                                                 std::vector<std::string> *names,
                                                 std::vector<TrainingExample> *examples,
                                                 igraph_integer_t target,
                                                 const Options &options = {});

/// Given a training network, it fills the two initialised vectors with pairs and their scores. All
/// other pairs rank last.
using ScoringFunction =
    std::function<igraph_error_t(const Multiplex &, igraph_vector_int_t *, igraph_vector_t *)>;

/**
 * \function evaluate_function
 * \brief As evaluate_links(), for a method of the caller's own.
 *
 * \param layers The network.
 * \param res The result is stored here.
 * \param method It is called once for each split, on the calling thread.
 * \param target The layer whose links are hidden.
 * \param options As for evaluate_links(), but not Protocol::rolling.
 * \return Error code: as evaluate_links(), or that which `method` returned.
 *
 * Time complexity: that of `method` and split_links(), plus O(s log s) for s scores.
 */
LINKPLEX_EXPORT igraph_error_t evaluate_function(Layers layers, Evaluation *res,
                                                 const ScoringFunction &method,
                                                 igraph_integer_t target,
                                                 const Options &options = {});

} // namespace linkplex
