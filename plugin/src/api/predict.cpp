#include "api/arguments.hpp"
#include "evaluate/warnings.hpp"

namespace linkplex {

using namespace detail;

namespace {

template <class Work>
igraph_error_t with_model(const Model &model, Work work) {
    const auto &fitted = Access::contents(model);
    return guarded(fitted ? fitted->predictor.problem().options.threads : 1, [&] {
        if (!fitted) {
            fail("the Model is empty; fill it with fit_model()");
        }
        work(fitted->predictor, fitted->network->snapshot);
    });
}

igraph_error_t list_predictions(const Model &model, igraph_vector_int_t *pairs,
                                igraph_vector_t *scores, igraph_integer_t k, bool per_node,
                                igraph_vs_t vids) {
    return with_model(model, [&](const Predictor &predictor, const Snapshot &network) {
        store_links(network,
                    predictor.best(link_count_from(k), per_node, nodes_from(network, vids)), pairs,
                    scores);
    });
}

} // namespace

const std::vector<igraph_real_t> &Model::eta() const noexcept {
    static const std::vector<igraph_real_t> none;
    return fitted_ ? fitted_->predictor.parameters().eta : none;
}

const std::vector<NamedValue> &Model::coefficients() const noexcept {
    static const std::vector<NamedValue> none;
    return fitted_ ? fitted_->coefficients : none;
}

igraph_error_t fit_model(Layers layers, Model *res, igraph_integer_t target,
                         const Options &options) {
    return guarded(options.threads, [&] {
        auto &fitted = Access::contents(required(res, "res"));
        const auto network = Access::network(layers);
        fitted = std::make_shared<const FittedModel>(
            FittedModel{network, fit_with_warnings(Problem(*network, target, options))});
    });
}

igraph_error_t score_links(const Model &model, igraph_vector_t *res,
                           const igraph_vector_int_t *pairs) {
    return with_model(model, [&](const Predictor &predictor, const Snapshot &network) {
        store_scores(predictor.score(pairs_from(network, pairs)), res);
    });
}

igraph_error_t predict_links(const Model &model, igraph_vector_int_t *pairs,
                             igraph_vector_t *scores, igraph_integer_t k, igraph_vs_t vids) {
    return list_predictions(model, pairs, scores, k, false, vids);
}

igraph_error_t predict_links_per_node(const Model &model, igraph_vector_int_t *pairs,
                                      igraph_vector_t *scores, igraph_integer_t k,
                                      igraph_vs_t vids) {
    return list_predictions(model, pairs, scores, k, true, vids);
}

igraph_error_t explain_links(const Model &model, std::vector<Explanation> *res,
                             const igraph_vector_int_t *pairs) {
    return with_model(model, [&](const Predictor &predictor, const Snapshot &network) {
        required(res, "res") = predictor.explain(pairs_from(network, pairs));
    });
}

} // namespace linkplex
