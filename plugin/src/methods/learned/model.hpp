// The parameters of the learned method. They are plain data, and all that a result depends on
// beside the network.
#pragma once

#include "methods/learned/calibration.hpp"
#include "methods/learned/sieve.hpp"
#include "methods/method.hpp"

#include <numbers>

namespace linkplex::detail {

struct LearnedModel : Parameters {
    FeatureLayout layout;
    /// They sum to log-odds. In a whole model the first is for known pairs, and has every feature.
    std::vector<Term> terms;
    Sieves sieves;
    std::vector<CalibrationPoint> calibration; ///< empty if the scores are not calibrated
    std::vector<CalibrationPoint> unlinked_calibration;
    std::vector<CalibrationPoint> newcomers_calibration;
    std::vector<CalibrationPoint> rows_calibration;
    double forecast_span = 0;
    /// Whether a network with other features than the first term's is a mistake. It is not saved.
    bool needs_same_features = true;

    [[nodiscard]] bool has_term(Term::When when) const {
        return std::ranges::count(terms, when, &Term::when) > 0;
    }
    /// Else a node without links is a stray, whose links were as likely to be missed as any.
    [[nodiscard]] bool tells_newcomers_apart(const Problem &problem) const {
        return has_term(Term::When::newcomer) &&
               (layout.serves_newcomers || problem.network.has_newcomers());
    }

    [[nodiscard]] std::unique_ptr<Scorer> bind(const Problem &problem) const override;
    void save(Json &fields) const override;
    [[nodiscard]] int format() const override { return 3; }
    [[nodiscard]] std::vector<NamedValue> coefficients() const override;
    [[nodiscard]] double probability(const Problem &problem, double score, Standing standing,
                                     double missing) const override;
    [[nodiscard]] double span() const override { return layout.time_scale ? forecast_span : NAN; }

    [[nodiscard]] SharedParameters newcomers_part() const override;
    [[nodiscard]] std::vector<std::string> further_shares() const override;
    [[nodiscard]] std::vector<Explanation> explain(const Problem &given, const Scorer &scorer,
                                                   std::span<const Pair> pairs) const override;
    [[nodiscard]] std::vector<PathRule> rules(const Problem &problem) const override;
    [[nodiscard]] std::span<const Arm> own_arms_seen() const override {
        return layout.arm_lists.at("own_links");
    }
};

/// Fits on links that it hides inside the training network, as the protocol would. A layer with too
/// few links gets default coefficients, and a note.
Fit fit_learned(const Problem &problem, FitFor purpose);

/// One model for all layers, made once for the problems of a call.
Fit fit_all_layers(const Problem &given, FitFor purpose);

/// With the degrees as its only features.
Fit fit_degrees(const Problem &given, FitFor purpose);

/// Calls `use` with the problem as a model of its target alone sees it, and that model's layout.
void with_own_layout(const Problem &problem,
                     const std::function<void(const Problem &, FeatureLayout)> &use);

/// What an unobserved pair gets on top of its score: it is a link ten times as often as a like pair
/// is in a fold.
inline constexpr double lift_if_unknown = std::numbers::ln10;

SharedParameters load_learned(const SavedParameters &saved);

/// The fields of a model of format 1 or 2, as the newest format has them.
Json in_newest_format(Json fields);

} // namespace linkplex::detail
