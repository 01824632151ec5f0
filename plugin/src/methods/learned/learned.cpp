// The learned method: log-odds from a logistic regression on features of a pair.
#include "methods/learned/features.hpp"
#include "methods/learned/fitting.hpp"
#include "methods/learned/logistic.hpp"
#include "methods/learned/shortlist.hpp"

namespace linkplex::detail {
namespace {

/// Whole rows of this many steps take about a minute.
constexpr double max_row_steps = 2e10;

Features features_for(const Parameters &parameters, const Problem &problem) {
    return {problem.training(), named_channels(parameters.layer_groups, problem.network.layers),
            sees_own_links(problem.options)};
}

class LearnedScorer : public Scorer {
public:
    LearnedScorer(const Parameters &parameters, const Problem &problem)
        : Scorer(problem.training()), model_{parameters.intercept, {}, {}},
          features_(features_for(parameters, problem)) {
        std::ranges::transform(parameters.coefficients, std::back_inserter(model_.slopes),
                               &Coefficient::slope);
    }

    [[nodiscard]] RowFiller row_filler() const override {
        return [this, viewpoint = Features::Viewpoint(features_)](const RowRequest &request,
                                                                  Row &row) mutable {
            viewpoint.move_to(request.u);
            for (Node v = 0; v < request.end; ++v) {
                if (!row.blocked(v)) {
                    row.add(v, model_.log_odds(viewpoint.values(v)));
                }
            }
        };
    }

    [[nodiscard]] std::vector<double> score_pairs(std::span<const Pair> pairs) const override {
        std::vector<double> scores(pairs.size());
        features_.for_each(
            pairs, [&](std::size_t i, auto values) { scores[i] = model_.log_odds(values); });
        return scores;
    }

    /// No pair scores zero, so each row costs the whole network.
    [[nodiscard]] bool scores_whole_rows(std::size_t rows) const override {
        double row_steps = 0;
        for (Node node = 0; node < network().node_count(); ++node) {
            row_steps += network().degree(node) + 40;
        }
        return static_cast<double>(rows) * row_steps <= max_row_steps;
    }

    [[nodiscard]] std::vector<Pair> shortlist(const LinkQuery &query) const override {
        return shortlist_by_maa(network(), query);
    }

private:
    LinearModel model_;
    Features features_;
};

std::vector<std::string> share_names() {
    std::vector<std::string> names(family_names.begin(), family_names.end());
    names.emplace_back("baseline");
    return names;
}

std::vector<Explanation> explain_learned(const Parameters &parameters, const Problem &problem,
                                         std::span<const Pair> pairs) {
    Explanation blank;
    for (const std::string &name : share_names()) {
        blank.shares.push_back({name, 0});
    }
    blank.shares.back().value = parameters.intercept;
    blank.features.push_back(blank.shares.back());
    std::vector<Explanation> explanations(pairs.size(), blank);
    const Features features = features_for(parameters, problem);
    features.for_each(pairs, [&](std::size_t pair, std::span<const double> values) {
        for (std::size_t i = 0; i < values.size(); ++i) {
            const Feature &feature = features.list()[i];
            const double share = parameters.coefficients[i].slope * values[i];
            if (share != 0) {
                explanations[pair].shares[static_cast<std::size_t>(feature.family)].value += share;
                explanations[pair].features.push_back({feature.name, share});
            }
        }
    });
    return explanations;
}

} // namespace

MethodEntry learned_method() {
    return {.title = "learned model",
            .bind =
                [](const Parameters &parameters, const Problem &problem) {
                    return std::make_unique<LearnedScorer>(parameters, problem);
                },
            .listed = MethodEntry::Listed::in_report,
            .fits = MethodEntry::Fits::coefficients,
            .fit = fit_learned,
            .explainer = {share_names(), {{"features", &Explanation::features}}, explain_learned}};
}

} // namespace linkplex::detail
