// The parameters of the learned method: log-odds from a logistic regression on features of a pair.
#pragma once

#include "methods/learned/calibration.hpp"
#include "methods/learned/layout.hpp"
#include "methods/learned/slopes.hpp"
#include "methods/method.hpp"

namespace linkplex::detail {

struct FittedFeature {
    std::string key;  ///< the same in every release
    std::string name; ///< for people

    double spread; ///< the feature's standard deviation where it was fitted
};

struct LearnedModel : Parameters {
    FeatureLayout layout;
    std::vector<FittedFeature> features;
    Slopes slopes;
    std::vector<CalibrationPoint> calibration; ///< empty if the scores are not calibrated
    std::vector<CalibrationPoint> newcomers_calibration;
    double forecast_span = 0;

    [[nodiscard]] std::unique_ptr<Scorer> bind(const Problem &problem) const override;
    void save(Json &fields) const override;
    [[nodiscard]] int format() const override;
    [[nodiscard]] std::vector<NamedValue> coefficients() const override;
    [[nodiscard]] double probability(double score, double missing) const override {
        if (calibration.empty()) {
            return NAN;
        }
        return layout.time_scale ? plain_chance(calibration, score)
                                 : calibrated_chance(calibration, score, missing);
    }
    [[nodiscard]] double span() const override { return layout.time_scale ? forecast_span : NAN; }
    [[nodiscard]] double newcomers_probability(double score, double missing) const override {
        if (!layout.serves_newcomers) {
            return probability(score, missing);
        }
        return newcomers_calibration.empty() ? NAN : plain_chance(newcomers_calibration, score);
    }
    [[nodiscard]] SharedParameters completed_for(const Problem &problem) const override;
    [[nodiscard]] std::vector<std::string> further_shares() const override;
    [[nodiscard]] std::vector<Explanation> explain(const Problem &problem, const Scorer &scorer,
                                                   std::span<const Pair> pairs) const override;
    [[nodiscard]] std::span<const Arm> own_arms_seen() const override {
        return layout.arm_lists.at("own_links");
    }
};

/// Fits on links that it hides inside the training network, as the protocol would. A layer with too
/// few links gets default coefficients, and a note.
Fit fit_learned(const Problem &problem, Validate validate);

SharedParameters load_learned(const SavedParameters &saved);

} // namespace linkplex::detail
