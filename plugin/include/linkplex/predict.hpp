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
    /// The method that was fitted; see Options::method.
    [[nodiscard]] Method method() const noexcept;
    /// The layer weights in use; empty for a method that has none.
    [[nodiscard]] const std::vector<igraph_real_t> &eta() const noexcept;
    /// For Method::learned, the log-odds that one standard deviation of each feature adds.
    [[nodiscard]] const std::vector<NamedValue> &coefficients() const noexcept;
    /// With directed layers, the weights of the arms at the source of a link, and at its target.
    [[nodiscard]] const std::vector<igraph_real_t> &eta_source() const noexcept;
    [[nodiscard]] const std::vector<igraph_real_t> &eta_target() const noexcept;
    /// For a model that forecasts, the span of time that its probabilities hold for; else NaN.
    [[nodiscard]] igraph_real_t span() const noexcept;
    /// The layer whose links it predicts; -1 for an empty model.
    [[nodiscard]] igraph_integer_t target() const noexcept;

private:
    friend struct detail::Access;
    std::shared_ptr<const detail::FittedModel> fitted_;
};

/// One step of a path, or of a rule.
struct PathStep {
    igraph_integer_t layer = 0;
    /// Whether it runs against the direction of the layer's link.
    bool in_reverse = false;
};

/// A path along one of a model's rules, from a pair's first node to its second.
struct TypedPath {
    /// As in "binds > associates (in reverse)".
    std::string rule{};
    std::vector<PathStep> steps{};
    std::vector<igraph_integer_t> nodes{}; ///< with both ends
    /// Its share of what all paths along all rules give the pair.
    igraph_real_t share = 0;
};

/// Why a pair scores what it does. Each list but `paths` adds up to the score; all but `shares` are
/// sorted, largest first.
struct Explanation {
    /// For MAA the four kinds of triad; for Method::learned the families of features.
    std::vector<NamedValue> shares{};
    std::vector<NamedValue> neighbours{}; ///< MAA only
    std::vector<NamedValue> layers{};     ///< MAA only; a triad's two links get half each
    std::vector<NamedValue> features{};   ///< Method::learned only, with the baseline
    /// Method::learned only: the shared neighbours or, if there are none, the paths of three steps
    /// that tie the pair, each with its share of all of them.
    std::vector<NamedValue> paths{};
    /// For up to three of the strongest ties between the two nodes, the one or two nodes between.
    std::vector<std::vector<igraph_integer_t>> routes{};
    /// Method::learned only: what else speaks most for the pair, each to follow "They", as in "have
    /// the same office (Boston)".
    std::vector<std::string> grounds{};
    /// Method::learned only: up to five paths along its rules, by falling share.
    std::vector<TypedPath> typed_paths{};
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
 * \function fit_models
 * \brief As fit_model(), for several layers in one fit.
 *
 * Targets of Method::learned share one set of slopes if they are small, or many and large.
 *
 * \param layers The network.
 * \param res A model for each target is stored here, in their order.
 * \param targets The layers whose links are predicted, each once; empty for all.
 * \param options As for fit_model().
 * \return Error code: as fit_model().
 *
 * Time complexity: at most that of fit_model() for each target.
 */
LINKPLEX_EXPORT igraph_error_t fit_models(Layers layers, std::vector<Model> *res,
                                          const std::vector<igraph_integer_t> &targets = {},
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
 * \function are_linked
 * \brief Which of the given pairs the model's target layer already links.
 *
 * score_links() scores such a pair like any other, but it cannot be a missing link.
 *
 * \param model The model.
 * \param res An initialised vector; one answer for each pair is stored here.
 * \param pairs The pairs, source first where the layer is directed.
 * \return Error code: as score_links().
 *
 * Time complexity: O(log d) for each pair, with d the smaller degree.
 */
LINKPLEX_EXPORT igraph_error_t are_linked(const Model &model, igraph_vector_bool_t *res,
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
 * \function predict_links_above
 * \brief All of a model's missing links that score at least so much.
 *
 * \param model The model.
 * \param pairs An initialised vector; the links are stored here, best first.
 * \param scores An initialised vector for their scores, or a null pointer.
 * \param min_score The lowest score to list.
 * \param vids Only links with at least one of these nodes are listed.
 * \return Error code: as predict_links().
 *
 * Time complexity: as predict_links().
 */
LINKPLEX_EXPORT igraph_error_t predict_links_above(const Model &model, igraph_vector_int_t *pairs,
                                                   igraph_vector_t *scores, igraph_real_t min_score,
                                                   igraph_vs_t vids = igraph_vss_all());

/**
 * \function select_candidates
 * \brief A model that lists only some of the candidates, without fitting or preparing anything
 * again.
 *
 * \param model The model.
 * \param res The narrower model is stored here. It gives the same scores.
 * \param selection It takes the place of the model's Options::selection.
 * \return Error code: \c IGRAPH_EINVVID for an unknown node, \c IGRAPH_EINVAL for an unknown layer.
 *
 * Time complexity: O(|V|).
 */
LINKPLEX_EXPORT igraph_error_t select_candidates(const Model &model, Model *res,
                                                 const Selection &selection);

/**
 * \function similar_nodes
 * \brief For each selected node, the k nodes of its own set that are most like it.
 *
 * Two nodes are alike if they share neighbours, such as two goods with the same buyers.
 *
 * \param layers The network.
 * \param pairs An initialised vector; each node and a similar one are stored here, node by node.
 * \param scores An initialised vector for their scores, or a null pointer.
 * \param k The number of similar nodes wanted for each.
 * \param options The method, and in `selection` the nodes. Layers get equal weights by default.
 * \return Error code: as predict_links().
 *
 * Time complexity: as predict_links_per_node().
 */
LINKPLEX_EXPORT igraph_error_t similar_nodes(Layers layers, igraph_vector_int_t *pairs,
                                             igraph_vector_t *scores, igraph_integer_t k,
                                             const Options &options = {});

/**
 * \function link_probabilities
 * \brief The chance that a pair with each of these scores is a missing link.
 *
 * \param model A model of Method::learned.
 * \param res An initialised vector; one probability for each score is stored here, or NaN if the
 *     layer was too small to calibrate on.
 * \param scores Scores that the model gave.
 * \param fraction The share of the layer's true links that is taken to be missing.
 * \return Error code: \c IGRAPH_EINVAL for another method, or a fraction outside (0, 1).
 *
 * Time complexity: the number of scores.
 */
LINKPLEX_EXPORT igraph_error_t link_probabilities(const Model &model, igraph_vector_t *res,
                                                  const igraph_vector_t *scores,
                                                  igraph_real_t fraction = 0.2);

/**
 * \function pair_probabilities
 * \brief The chance that each pair is a link.
 *
 * Unlike link_probabilities(), it knows which pairs have a newcomer, all of whose links are
 * missing.
 *
 * \param model A model of Method::learned.
 * \param res A probability for each pair is stored here; NaN if the model is not calibrated.
 * \param pairs Two node ids for each pair.
 * \param fraction The share of the other nodes' links that is taken to be missing.
 * \return Error code: \c IGRAPH_EINVAL for another method or a fraction outside (0, 1), \c
 *     IGRAPH_EINVVID for an unknown node.
 *
 * Time complexity: that of score_links().
 */
LINKPLEX_EXPORT igraph_error_t pair_probabilities(const Model &model, igraph_vector_t *res,
                                                  const igraph_vector_int_t *pairs,
                                                  igraph_real_t fraction = 0.2);

/**
 * \function choose_method
 * \brief The method that does best on links hidden inside the network.
 *
 * \param layers The network.
 * \param res The method is stored here; a warning gives its figure.
 * \param target The layer whose links are predicted.
 * \param options The objective, the protocol and the seed.
 * \return Error code: as evaluate_links().
 *
 * Time complexity: evaluate_links() for each method.
 */
LINKPLEX_EXPORT igraph_error_t choose_method(Layers layers, Method *res, igraph_integer_t target,
                                             const Options &options = {});

/**
 * \function save_model
 * \brief A model as JSON text: its options and parameters, and no links.
 *
 * \param model The model.
 * \param res The text is stored here.
 * \return Error code: \c IGRAPH_EINVAL for an empty model.
 *
 * Time complexity: the number of parameters.
 */
LINKPLEX_EXPORT igraph_error_t save_model(const Model &model, std::string *res);

/**
 * \function save_models
 * \brief Models for several layers as one text, which holds once what they share.
 *
 * \param models Some or all of what one call of fit_models() or load_models() gave.
 * \param res The text is stored here.
 * \return Error code: \c IGRAPH_EINVAL for no model, or models that do not belong together.
 *
 * Time complexity: the number of parameters.
 */
LINKPLEX_EXPORT igraph_error_t save_models(const std::vector<Model> &models, std::string *res);

/**
 * \function write_model
 * \brief Writes a saved model to a file, whole or not at all.
 *
 * A file that is replaced keeps who has access to it and its hard links, and a symbolic link is
 * followed.
 *
 * \param text What save_model() gave.
 * \param path The file.
 * \return Error code: \c IGRAPH_EFILE if it cannot be written, \c IGRAPH_EINVAL if its ending
 *     promises another kind of file.
 *
 * Time complexity: the length of the text.
 */
LINKPLEX_EXPORT igraph_error_t write_model(std::string_view text, const std::string &path);

/**
 * \function load_model
 * \brief Applies a saved model to a network, whose nodes may all be new.
 *
 * Layers are matched by name. One that the network lacks is added to the model's network, without
 * links, and a warning counts the layers that differ.
 *
 * \param layers The network, of the kind that the model was fitted on.
 * \param res The model is stored here.
 * \param text What save_model() gave.
 * \param threads The number of threads, 0 for one on each core.
 * \return Error code: \c IGRAPH_PARSEERROR for a damaged or newer text, \c IGRAPH_EINVAL for a
 *     network that does not match, or a text with several targets.
 *
 * Time complexity: as fit_model() with nothing to tune.
 */
LINKPLEX_EXPORT igraph_error_t load_model(Layers layers, Model *res, std::string_view text,
                                          int threads = 0);

/**
 * \function load_models
 * \brief As load_model(), for a text with any number of targets.
 *
 * \param layers The network, of the kind that the models were fitted on.
 * \param res A model for each target is stored here; Model::target() says which.
 * \param text What save_model() or save_models() gave.
 * \param threads The number of threads, 0 for one on each core.
 * \return Error code: as load_model().
 *
 * Time complexity: load_model() for each target.
 */
LINKPLEX_EXPORT igraph_error_t load_models(Layers layers, std::vector<Model> *res,
                                           std::string_view text, int threads = 0);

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
