// Predicting with any method: fit a model to a target layer once, then ask it.
//
// Pairs, ties and zero scores are treated as in maa.hpp.
#pragma once

#include <linkplex/layers.hpp>
#include <linkplex/options.hpp>

#include <memory>
#include <string>
#include <vector>

namespace linkplex {

namespace detail {
struct FittedModel;
} // namespace detail

struct NamedValue {
    std::string name{};
    igraph_real_t value = 0;
};

/**
 * \class Model
 * \brief A method made ready for one target layer by fit_model().
 *
 * It keeps the network alive. It is immutable, and copies share one model.
 */
class LINKPLEX_EXPORT Model {
public:
    /// The layer weights in use; empty for a method that has none.
    [[nodiscard]] const std::vector<igraph_real_t> &eta() const noexcept;
    /// For Method::learned, the log-odds that one standard deviation of each feature adds.
    [[nodiscard]] const std::vector<NamedValue> &coefficients() const noexcept;

private:
    friend struct detail::Access;
    std::shared_ptr<const detail::FittedModel> fitted_;
};

/// Why a pair scores what it does. Each list adds up to the score; all but `shares` are sorted,
/// largest first.
struct Explanation {
    /// For MAA the four kinds of triad; for Method::learned the families of features.
    std::vector<NamedValue> shares{};
    std::vector<NamedValue> neighbours{}; ///< MAA only
    std::vector<NamedValue> layers{};     ///< MAA only; a triad's two links get half each
    std::vector<NamedValue> features{};   ///< Method::learned only, with the baseline
};

/**
 * \function fit_model
 * \brief Makes a method ready to predict the links of a layer.
 *
 * Tunes the weights unless they are given, or fits the learned model, on links that it hides
 * inside the network. A layer too small to tune on gets equal weights and a warning.
 *
 * \param layers The network.
 * \param res The model is stored here; it does not refer to \p layers.
 * \param target The layer whose links are predicted.
 * \param options The method and its settings, the candidates and the number of threads.
 * \return Error code: \c IGRAPH_EINVAL for invalid arguments, a beta at which Katz diverges, or a
 *     layer too small to learn from.
 *
 * Time complexity: as tune_weights(), or O(|V|+|E|) if nothing is tuned.
 *
 * \example examples/cpp/predict.cpp
 */
LINKPLEX_EXPORT igraph_error_t fit_model(Layers layers, Model *res, igraph_integer_t target,
                                         const Options &options = {});

/**
 * \function score_links
 * \brief A model's scores for given pairs.
 *
 * \param model The model.
 * \param res An initialised vector; one score for each pair is stored here.
 * \param pairs The pairs, linked or not.
 * \return Error code: \c IGRAPH_EINVVID for an unknown node, \c IGRAPH_EINVAL for a node paired
 *     with itself or a network too large for Katz.
 *
 * Time complexity: for MAA, the degrees of the pairs' nodes.
 */
LINKPLEX_EXPORT igraph_error_t score_links(const Model &model, igraph_vector_t *res,
                                           const igraph_vector_int_t *pairs);

/**
 * \function predict_links
 * \brief A model's k best missing links.
 *
 * On a large network Method::learned ranks a shortlist, and a warning says which.
 *
 * \param model The model.
 * \param pairs An initialised vector; the links are stored here, best first.
 * \param scores An initialised vector for their scores, or a null pointer.
 * \param k The number of links wanted.
 * \param vids Only links with at least one of these nodes are listed.
 * \return Error code: \c IGRAPH_EINVVID for an unknown node, \c IGRAPH_EINVAL for a negative k, a
 *     result of more than 50 million links or a network too large for Katz.
 *
 * Time complexity: for MAA, as maa_top().
 *
 * \example examples/cpp/predict.cpp
 */
LINKPLEX_EXPORT igraph_error_t predict_links(const Model &model, igraph_vector_int_t *pairs,
                                             igraph_vector_t *scores, igraph_integer_t k,
                                             igraph_vs_t vids = igraph_vss_all());

/**
 * \function predict_links_per_node
 * \brief For each selected node, a model's k best missing links.
 *
 * \param model The model.
 * \param pairs An initialised vector; the links are stored here, node by node.
 * \param scores An initialised vector for their scores, or a null pointer.
 * \param k The number of links wanted for each node.
 * \param vids The nodes.
 * \return Error code: as predict_links().
 *
 * Time complexity: for MAA, as maa_top_per_node().
 */
LINKPLEX_EXPORT igraph_error_t predict_links_per_node(const Model &model,
                                                      igraph_vector_int_t *pairs,
                                                      igraph_vector_t *scores, igraph_integer_t k,
                                                      igraph_vs_t vids = igraph_vss_all());

/**
 * \function explain_links
 * \brief Splits the scores of given pairs into their causes.
 *
 * \param model A model of Method::maa or Method::learned.
 * \param res One explanation for each pair is stored here.
 * \param pairs The pairs.
 * \return Error code: as score_links(), and \c IGRAPH_EINVAL for another method.
 *
 * Time complexity: as score_links().
 *
 * \example examples/cpp/predict.cpp
 */
LINKPLEX_EXPORT igraph_error_t explain_links(const Model &model, std::vector<Explanation> *res,
                                             const igraph_vector_int_t *pairs);

} // namespace linkplex
