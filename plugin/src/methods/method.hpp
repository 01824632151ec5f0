// What a method provides. Fitting gives plain parameters, and binding them to links gives a scorer.
#pragma once

#include "measure/ranking.hpp"
#include "problem/problem.hpp"
#include "score/scorer.hpp"
#include "score/triads.hpp"

#include <linkplex/predict.hpp>

#include <map>

namespace linkplex::detail {

struct Coefficient {
    std::string key;  ///< the same in every release
    std::string name; ///< for people
    double slope;
    double spread; ///< the feature's standard deviation where it was fitted
};

/// A score, and the log-odds that a pair which has it is a link, were all links missing alike.
struct CalibrationPoint {
    double score;
    double log_odds;
};

/// Refers to no network, and so applies to any with the same layers.
struct Parameters {
    std::vector<double> eta{}; ///< by layer
    ArmWeights arm_weights{};
    /// What the features are made of: lists of arms, and numbers.
    std::map<std::string, std::vector<Arm>> arm_lists{};
    std::map<std::string, double> numbers{};
    double intercept = 0;
    std::vector<Coefficient> coefficients{};
    std::vector<CalibrationPoint> calibration{}; ///< rising; empty if scores are not calibrated
};

struct Fit {
    Parameters parameters{};
    std::optional<ValidationAuc> validation{};
};

/// Whether a fit is wanted with a validation figure, even if that takes extra work.
enum class Validate { if_free, always };

inline constexpr std::size_t most_routes = 3;

/// Splits scores into their causes.
struct Explainer {
    std::vector<std::string> share_names{};
    /// The lists of causes that it fills.
    std::vector<std::pair<const char *, std::vector<NamedValue> Explanation::*>> causes{};
    std::vector<Explanation> (*explain)(const Parameters &, const Problem &,
                                        std::span<const Pair>) = nullptr;
    /// The arms in which a pair's own links count towards its score.
    std::span<const Arm> (*own_arms)(const Parameters &) = [](const Parameters &) {
        return std::span<const Arm>();
    };
};

struct MethodEntry {
    enum class Fits { nothing, own_weights, borrowed_weights, coefficients };
    /// Where it is compared unless the user names methods.
    enum class Listed { on_request, in_report, in_report_and_evaluation };

    const char *title;
    std::function<std::unique_ptr<Scorer>(const Parameters &, const Problem &)> bind;
    Listed listed = Listed::on_request;
    Fits fits = Fits::nothing;
    /// Throws Untestable if the target layer is too small.
    Fit (*fit)(const Problem &, Validate) = [](const Problem &, Validate) { return Fit(); };
    Explainer explainer{};
    /// Whether a pair with no shared neighbour always scores zero.
    bool needs_triads = false;

    [[nodiscard]] bool takes_eta() const {
        return fits == Fits::own_weights || fits == Fits::borrowed_weights;
    }
    [[nodiscard]] bool scores_one_layer() const { return fits == Fits::nothing; }
    [[nodiscard]] bool explains() const { return explainer.explain != nullptr; }
};

#define LINKPLEX_METHOD(name) MethodEntry name##_method();
#include <linkplex/method_list.hpp>
#undef LINKPLEX_METHOD

} // namespace linkplex::detail
