#include "commands/model_source.hpp"

#include "commands/selection.hpp"
#include "commands/strangers.hpp"
#include "evaluate/comparisons.hpp"
#include "evaluate/warnings.hpp"
#include "options/spelling.hpp"
#include "read/files.hpp"

namespace linkplex::detail {

namespace {

/// So many saved models stay bound to a network, each for so many targets.
constexpr std::size_t models_kept = 16;

} // namespace

ModelSource::ModelSource(const Network &network, Request request)
    : given_(network), request_(std::move(request)) {
    if (!request_.model_file.empty()) {
        use_saved(std::string(Files("UTF-8").load(request_.model_file).contents()),
                  place(request_.model_file));
    } else if (!request_.model_text.empty()) {
        use_saved(request_.model_text, "the model");
    } else if (request_.methods[0] == "auto") {
        const std::vector<Layer> targets = targets_of(network, request_);
        std::vector<Problem> problems;
        problems.reserve(targets.size());
        for (const Layer target : targets) {
            problems.push_back(problem_for(network, request_, target, name_of(Options().method)));
        }
        request_.methods = {name_of(choose_best_method(problems, [&](const MethodEntry &entry) {
            return !request_.explain || entry.explains();
        }))};
    }
    check_strangers(request_, entry_of(method()).serves_newcomers);
}

void ModelSource::use_saved(const std::string &text, const std::string &origin) {
    const auto parse = [&] {
        return std::make_shared<SavedModel>(parse_model(text, origin, given_));
    };
    saved_ = given_.kept.get<SavedModel>(text, parse, models_kept);
    const SavedModel &saved = *saved_;
    std::ranges::for_each(saved.notes, send_note);
    std::vector<std::string> names;
    for (const Layer target : saved.targets) {
        names.push_back(network().layers[target]);
    }
    request_.targets = request_.targets.empty() ? names : request_.targets;
    for (const Layer target : targets_of(network(), request_)) {
        if (!saved.parameters.contains(target)) {
            fail(origin, " predicts ",
                 names.size() == 1 ? "layer " + shown(names[0]) : "the layers " + listed(names, 12),
                 "; leave out ", spelled("target"), ", or fit another");
        }
    }
    request_.methods = {name_of(saved.options.method)};
    if (!request_.given.contains("candidates")) {
        request_.options.candidates = saved.options.candidates;
    }
    if (!request_.given.contains("both_ways")) {
        request_.options.both_ways = saved.options.both_ways;
    }
    request_.options.recurring = request_.options.recurring || saved.options.recurring;
    if (request_.read.at.empty()) {
        note_times(network(), request_.options.recurring ? request_.options : saved.options);
    }
    note_if_idle(request_.given.contains("fraction") &&
                     (!entry_of(saved.options.method).gives_probabilities || saved.span() > 0),
                 "fraction", "no column of this saved model depends on it");
}

Predictor ModelSource::predictor_for(Layer target) const {
    if (!saved_) {
        const bool meets_strangers =
            request_.command == Command::fit || !request_.strangers.empty();
        return fit_with_warnings(problem_for(network(), request_, target, request_.methods[0]),
                                 meets_strangers ? FitFor::any_use : FitFor::use);
    }
    Options options = saved_->options;
    options.candidates = request_.options.candidates;
    if (request_.given.contains("fraction")) {
        options.fraction = request_.options.fraction;
    }
    options.both_ways = request_.options.both_ways;
    options.exact = request_.options.exact;
    if (request_.options.recurring && !options.recurring) {
        if (entry_for(options).gives_probabilities) {
            fail("the model was fitted on new links alone; fit it with ", spelled("recurring"));
        }
        options.recurring = true;
        options.protocol = Protocol::temporal;
    }
    const auto bound = saved_->bound.get<Predictor>(
        std::tuple(target, options.exact, options.recurring, options.both_ways),
        [&] {
            return std::make_shared<Predictor>(Problem(network(), target, options),
                                               saved_->parameters.at(target));
        },
        models_kept);
    options.selection = selection_for(network(), request_, target);
    return bound->asking({network(), target, options});
}

} // namespace linkplex::detail
