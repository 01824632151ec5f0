#include "commands/model_source.hpp"

#include "commands/selection.hpp"
#include "evaluate/comparisons.hpp"
#include "evaluate/warnings.hpp"
#include "options/spelling.hpp"
#include "read/files.hpp"

namespace linkplex::detail {

ModelSource::ModelSource(const Network &network, Request request)
    : network_(network), request_(std::move(request)) {
    const std::vector<Layer> targets = targets_of(network, request_);
    if (!request_.model_file.empty()) {
        use_saved(std::string(Files("UTF-8").load(request_.model_file).contents()),
                  place(request_.model_file));
    } else if (!request_.model_text.empty()) {
        use_saved(request_.model_text, "the model");
    } else if (request_.methods[0] == "auto") {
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

void ModelSource::use_saved(std::string text, const std::string &origin) {
    saved_text_ = std::move(text);
    const SavedModel &saved = saved_.emplace(parse_model(saved_text_, origin, network_));
    if (!request_.targets.empty() && targets_of(network_, request_) != std::vector{saved.target}) {
        fail(origin, " predicts layer ", shown(network_.layers[saved.target]), "; leave out ",
             spelled("target"), ", or fit another");
    }
    request_.targets = {network_.layers[saved.target]};
    request_.methods = {name_of(saved.options.method)};
    request_.options.recurring = request_.options.recurring || saved.options.recurring;
    if (request_.read.at.empty()) {
        note_times(network_, request_.options.recurring ? request_.options : saved.options);
    }
    note_if_idle(
        request_.given.contains("fraction") &&
            (!entry_of(saved.options.method).gives_probabilities || saved.parameters->span() > 0),
        "fraction", "no column of this saved model depends on it");
}

Predictor ModelSource::predictor_for(Layer target) const {
    if (!saved_) {
        return fit_with_warnings(problem_for(network_, request_, target, request_.methods[0]));
    }
    Options options = saved_->options;
    if (request_.given.contains("candidates")) {
        options.candidates = request_.options.candidates;
    }
    if (request_.given.contains("fraction")) {
        options.fraction = request_.options.fraction;
    }
    if (request_.given.contains("both_ways")) {
        options.both_ways = request_.options.both_ways;
    }
    options.exact = request_.options.exact;
    if (request_.options.recurring && !options.recurring) {
        if (entry_for(options).gives_probabilities) {
            fail("the model was fitted on new links alone; fit it with ", spelled("recurring"));
        }
        options.recurring = true;
        options.protocol = Protocol::temporal;
    }
    const auto bound = network_.kept.get<Predictor>(
        concat(options.exact, options.recurring, options.both_ways, saved_text_), [&] {
            return std::make_shared<Predictor>(
                Predictor::of_saved({network_, target, options}, saved_->parameters));
        });
    options.selection = selection_for(network_, request_, target);
    return bound->asking({network_, target, options});
}

} // namespace linkplex::detail
