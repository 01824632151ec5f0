#include "api/arguments.hpp"
#include "commands/requests.hpp"
#include "evaluate/comparisons.hpp"
#include "evaluate/warnings.hpp"
#include "write/model_file.hpp"
#include "write/output_file.hpp"

#include <numeric>

namespace linkplex {

using namespace detail;

namespace {

template <class Work>
igraph_error_t with_model(const Model &model, Work work) {
    const auto &fitted = Access::contents(model);
    return guarded(fitted ? fitted->threads : 1, [&] {
        if (!fitted) {
            fail("the Model is empty; fill it with fit_model()");
        }
        const TimeLimit limit = time_limit_for(fitted->predictor.problem().options);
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

void check_probabilities(const Model &model, double fraction) {
    if (!entry_of(model.method()).gives_probabilities || !(fraction > 0 && fraction < 1)) {
        fail("probabilities need a model of ", methods_that(&MethodEntry::gives_probabilities),
             ", and a fraction between 0 and 1");
    }
}

Model model_of(std::shared_ptr<const Network> network, Predictor predictor, int threads) {
    Model model;
    Access::contents(model) = std::make_shared<const FittedModel>(
        FittedModel{std::move(network), std::move(predictor), threads});
    return model;
}

std::vector<Model> loaded_models(Layers layers, std::string_view text, int threads,
                                 bool wants_one) {
    const auto given = Access::network(layers);
    const SavedModel saved = parse_model(text, "the model", *given);
    if (wants_one && saved.targets.size() > 1) {
        fail("the model predicts ", saved.targets.size(), " layers; use load_models()");
    }
    std::ranges::for_each(saved.notes, send_note);
    const auto network = saved.adapted ? saved.adapted : given;
    std::vector<Model> models;
    for (const Layer target : saved.targets) {
        models.push_back(model_of(
            network, Predictor({*network, target, saved.options}, saved.parameters.at(target)),
            threads));
    }
    return models;
}

} // namespace

igraph_integer_t Model::target() const noexcept {
    return fitted_ ? fitted_->predictor.problem().target : -1;
}

Method Model::method() const noexcept {
    return fitted_ ? fitted_->predictor.problem().options.method : Options().method;
}

const std::vector<igraph_real_t> &Model::eta() const noexcept {
    static const std::vector<igraph_real_t> none;
    return fitted_ ? fitted_->weights.eta : none;
}

const std::vector<NamedValue> &Model::coefficients() const noexcept {
    static const std::vector<NamedValue> none;
    return fitted_ ? fitted_->coefficients : none;
}

const std::vector<igraph_real_t> &Model::eta_source() const noexcept {
    return fitted_ ? fitted_->weights.eta_source : eta();
}

const std::vector<igraph_real_t> &Model::eta_target() const noexcept {
    return fitted_ ? fitted_->weights.eta_target : eta();
}

igraph_real_t Model::span() const noexcept {
    return fitted_ ? fitted_->predictor.parameters().span() : IGRAPH_NAN;
}

igraph_error_t choose_method(Layers layers, Method *res, igraph_integer_t target,
                             const Options &options) {
    return guarded_by(options, [&] {
        const auto network = Access::network(layers);
        note_times(*network, options);
        const Problem problem(*network, target, options);
        required(res, "res") = choose_best_method({&problem, 1}, [&](const MethodEntry &entry) {
            return !options.layer || entry.scores_one_layer;
        });
    });
}

igraph_error_t save_model(const Model &model, std::string *res) {
    return with_model(model, [&](const Predictor &predictor, const Snapshot &) {
        required(res, "res") = model_text(predictor);
    });
}

igraph_error_t write_model(std::string_view text, const std::string &path) {
    return guarded(1, [&] {
        check_writable(path, Contents::json);
        write_output(path, text);
    });
}

igraph_error_t load_model(Layers layers, Model *res, std::string_view text, int threads) {
    return guarded(threads,
                   [&] { required(res, "res") = loaded_models(layers, text, threads, true)[0]; });
}

igraph_error_t load_models(Layers layers, std::vector<Model> *res, std::string_view text,
                           int threads) {
    return guarded(threads,
                   [&] { required(res, "res") = loaded_models(layers, text, threads, false); });
}

igraph_error_t save_models(const std::vector<Model> &models, std::string *res) {
    return with_model(
        models.empty() ? Model() : models[0], [&](const Predictor &first, const Snapshot &) {
            TargetParameters all;
            for (const Model &model : models) {
                const auto &fitted = Access::contents(model);
                if (!fitted || &fitted->predictor.problem().network != &first.problem().network ||
                    model.method() != models[0].method() ||
                    !all.try_emplace(fitted->predictor.problem().target,
                                     fitted->predictor.shared_parameters())
                         .second) {
                    fail("the models must be of one network and method, and for different layers");
                }
            }
            required(res, "res") = model_text(first.problem(), all);
        });
}

igraph_error_t fit_models(Layers layers, std::vector<Model> *res,
                          const std::vector<igraph_integer_t> &targets, const Options &options) {
    return guarded_by(options, [&] {
        std::vector<Model> &result = required(res, "res");
        const auto network = Access::network(layers);
        std::vector<Layer> asked(targets.empty() ? network->layers.size() : 0);
        std::iota(asked.begin(), asked.end(), 0);
        for (const igraph_integer_t target : targets) {
            if (std::ranges::count(targets, target) > 1) {
                fail("layer ", target, " is among the targets twice; give each once");
            }
            asked.push_back(checked_layer(*network, target));
        }
        Options own = options;
        own.method =
            own.method == Options().method ? default_method_for(*network, asked) : own.method;
        const auto shared_work = std::make_shared<const Kept>();
        std::vector<Model> models;
        for (const Layer target : asked) {
            Problem problem = problem_from(*network, target, own);
            problem.asked_targets = asked;
            problem.shared_work = shared_work;
            models.push_back(
                model_of(network, fit_with_warnings(problem, FitFor::any_use), options.threads));
        }
        result = std::move(models);
    });
}

igraph_error_t rules(const Model &model, std::vector<PathRule> *res) {
    return with_model(model, [&](const Predictor &predictor, const Snapshot &) {
        check_has_rules(model.method());
        required(res, "res") = predictor.parameters().rules(predictor.problem());
    });
}

igraph_error_t explain_paths(const Model &model, std::vector<std::vector<TypedPath>> *res,
                             const igraph_vector_int_t *pairs) {
    return with_model(model, [&](const Predictor &predictor, const Snapshot &network) {
        check_has_rules(model.method());
        std::vector<std::vector<TypedPath>> paths;
        for (Explanation &own : predictor.explain(pairs_from(network, pairs))) {
            paths.push_back(std::move(own.typed_paths));
        }
        required(res, "res") = std::move(paths);
    });
}

igraph_error_t predict_links_above(const Model &model, igraph_vector_int_t *pairs,
                                   igraph_vector_t *scores, igraph_real_t min_score,
                                   igraph_vs_t vids) {
    return with_model(model, [&](const Predictor &predictor, const Snapshot &network) {
        store_links(network, predictor.best(SIZE_MAX, false, nodes_from(network, vids), min_score),
                    pairs, scores);
    });
}

igraph_error_t select_candidates(const Model &model, Model *res, const Selection &selection) {
    return with_model(model, [&](const Predictor &predictor, const Snapshot &) {
        const FittedModel &fitted = *Access::contents(model);
        Options options = predictor.problem().options;
        options.selection = selection;
        Access::contents(required(res, "res")) = std::make_shared<const FittedModel>(
            FittedModel{fitted.network,
                        predictor.asking({*fitted.network, predictor.problem().target, options}),
                        fitted.threads});
    });
}

igraph_error_t similar_nodes(Layers layers, igraph_vector_int_t *pairs, igraph_vector_t *scores,
                             igraph_integer_t k, const Options &options) {
    return guarded_by(options, [&] {
        const Network network =
            with_new_targets(*Access::network(layers), {similarity_layer}, true);
        const std::size_t old_layers = network.layers.size() - 1;
        Options own = options;
        own.eta = options.eta.empty() ? std::vector(old_layers, 1.0) : options.eta;
        own.eta.push_back(0);
        const Predictor predictor(Problem(network, static_cast<igraph_integer_t>(old_layers), own));
        store_links(network.snapshot, predictor.best(link_count_from(k), true, {}), pairs, scores);
    });
}

igraph_error_t link_probabilities(const Model &model, igraph_vector_t *res,
                                  const igraph_vector_t *scores, igraph_real_t fraction) {
    return with_model(model, [&](const Predictor &predictor, const Snapshot &) {
        check_probabilities(model, fraction);
        store_scores(predictor.probabilities(elements(&required(scores, "scores")), {}, fraction),
                     res);
    });
}

igraph_error_t pair_probabilities(const Model &model, igraph_vector_t *res,
                                  const igraph_vector_int_t *pairs, igraph_real_t fraction) {
    return with_model(model, [&](const Predictor &predictor, const Snapshot &network) {
        check_probabilities(model, fraction);
        const std::vector<Pair> asked = pairs_from(network, pairs);
        store_scores(predictor.probabilities(predictor.score(asked), asked, fraction), res);
    });
}

igraph_error_t fit_model(Layers layers, Model *res, igraph_integer_t target,
                         const Options &options) {
    return guarded_by(options, [&] {
        Model &result = required(res, "res");
        const auto network = Access::network(layers);
        result = model_of(
            network, fit_with_warnings(problem_from(*network, target, options), FitFor::any_use),
            options.threads);
    });
}

igraph_error_t score_links(const Model &model, igraph_vector_t *res,
                           const igraph_vector_int_t *pairs) {
    return with_model(model, [&](const Predictor &predictor, const Snapshot &network) {
        store_scores(predictor.score(pairs_from(network, pairs)), res);
    });
}

igraph_error_t are_linked(const Model &model, igraph_vector_bool_t *res,
                          const igraph_vector_int_t *pairs) {
    return with_model(model, [&](const Predictor &predictor, const Snapshot &network) {
        const std::vector<Pair> asked = pairs_from(network, pairs);
        igraph_vector_bool_t &answers = required(res, "res");
        call_igraph([&] { return igraph_vector_bool_resize(&answers, std::ssize(asked)); });
        std::ranges::transform(asked, VECTOR(answers),
                               [&](Pair pair) { return predictor.is_link(pair); });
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
