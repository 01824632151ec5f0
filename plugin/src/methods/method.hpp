// What a method provides. Fitting gives parameters, and binding them to links gives a scorer.
#pragma once

#include "measure/ranking.hpp"
#include "problem/problem.hpp"
#include "score/scorer.hpp"

#include <linkplex/rules.hpp>
#include <linkplex/tune.hpp>

#include <nlohmann/json_fwd.hpp>

namespace linkplex::detail {

using Json = nlohmann::ordered_json;

/// Which probability a pair gets.
enum class Standing {
    /// It was seen to be unlinked, and a share of all links is missing.
    known,
    /// The same, where only pairs that no layer links were asked for.
    unlinked,
    /// It has a node without links, all of whose links are missing.
    newcomer,
    in_unknown_row,
    unknown
};

/// What fitting has found. Each method has its own kind, which refers to no network, and so applies
/// to any of the same kind.
class Parameters {
public:
    virtual ~Parameters() = default;

    [[nodiscard]] virtual std::unique_ptr<Scorer> bind(const Problem &problem) const = 0;
    /// Adds its fields to a saved model.
    virtual void save(Json & /*fields*/) const {}

    /// The earliest format of saved models that holds them.
    [[nodiscard]] virtual int format() const { return 1; }

    /// Empty for a method that weighs no layers.
    [[nodiscard]] virtual WeightTrial weights() const { return {}; }
    /// What one standard deviation of each feature adds to a score.
    [[nodiscard]] virtual std::vector<NamedValue> coefficients() const { return {}; }
    /// The chance that a pair of the problem with this score is a link, if this share of the links
    /// is missing; NaN if that is not known.
    [[nodiscard]] virtual double probability(const Problem & /*problem*/, double /*score*/,
                                             Standing /*standing*/, double /*missing*/) const {
        return NAN;
    }
    /// For parameters that use the times of the links, the span that the probabilities hold for.
    [[nodiscard]] virtual double span() const { return NAN; }
    /// The part that scores the pairs of nodes without links, if that is cheaper to bind; or null.
    [[nodiscard]] virtual std::shared_ptr<const Parameters> newcomers_part() const {
        return nullptr;
    }
    /// The shares that its explanations have after those of the method's Causes.
    [[nodiscard]] virtual std::vector<std::string> further_shares() const { return {}; }
    /// For a method that has Causes. The scorer is the one that bind() gave for the problem.
    [[nodiscard]] virtual std::vector<Explanation> explain(const Problem & /*problem*/,
                                                           const Scorer & /*scorer*/,
                                                           std::span<const Pair> /*pairs*/) const {
        return {};
    }
    [[nodiscard]] virtual std::vector<PathRule> rules(const Problem & /*problem*/) const {
        return {};
    }
    /// The arms in which a pair's own links count towards its score.
    [[nodiscard]] virtual std::span<const Arm> own_arms_seen() const { return {}; }
};

using SharedParameters = std::shared_ptr<const Parameters>;

struct Fit {
    SharedParameters parameters;
    std::optional<ValidationAuc> validation{};
    /// The parameters bound to the problem, if the fit had to do that anyway.
    std::shared_ptr<const Scorer> scorer{};
};

/// Each asks for more work than the one before.
enum class FitFor {
    test,
    /// With a validation figure, and probabilities.
    use,
    /// Also for nodes that the network does not have yet.
    any_use
};

/// What Parameters::save() wrote, and where this network has each of that one's layers and arms.
struct SavedParameters {
    const Json &fields;
    const Arms &network_arms;
    Layer target;
    /// Whether one of the two networks has links in a layer that the other lacks.
    bool layers_differ;
    std::vector<std::size_t> layers{};
    std::vector<std::size_t> arms{};
};

/// `reason` completes "cannot use the model: ".
[[noreturn]] inline void fail_damaged(const std::string &reason) {
    throw Error(reason, IGRAPH_PARSEERROR);
}

inline constexpr std::size_t most_routes = 3;

/// The columns in which a method explains its scores.
struct Causes {
    std::vector<std::string> share_names{};
    std::vector<std::pair<const char *, std::vector<NamedValue> Explanation::*>> lists{};
};

struct MethodEntry {
    /// Where it is compared unless the user names methods.
    enum class Listed { on_request, in_report, in_report_and_evaluation };
    /// What the command `tune` shows of it.
    enum class Tuning { nothing, weights, coefficients };

    const char *title;
    /// Throws Untestable if the target layer is too small.
    std::function<Fit(const Problem &, FitFor)> fit;
    std::function<SharedParameters(const SavedParameters &)> load;
    Listed listed = Listed::on_request;
    Tuning tuning = Tuning::nothing;
    /// Those that it reads, of the options that not all methods do: eta, beta, degree_rule,
    /// step and objective.
    std::vector<std::string_view> options{};
    Causes causes{};
    bool scores_one_layer = false;
    /// Whether a pair with no shared neighbour always scores zero.
    bool needs_triads = false;
    /// Whether only a pair that is linked already can score.
    bool needs_repeats = false;
    /// Whether it takes the default's place where no pair has a shared neighbour.
    bool stands_in = false;
    bool gives_probabilities = false;
    bool has_rules = false;
    /// Whether it uses attributes, and scores the pairs of nodes without links.
    bool serves_newcomers = false;
    /// Whether it draws examples in the order of the nodes, so that this must not tell of hidden
    /// links.
    bool samples_by_node_order = false;
    /// For a method that may fit one model for all layers: whether it would for this target, and
    /// that fit.
    bool (*borrows)(const Problem &) = nullptr;
    Fit (*fit_all)(const Problem &, FitFor) = nullptr;

    [[nodiscard]] bool reads(std::string_view option) const {
        return std::ranges::count(options, option) > 0;
    }
    [[nodiscard]] bool explains() const { return !causes.share_names.empty(); }
    [[nodiscard]] bool tunes_weights(const Options &given) const {
        return reads("eta") && !has_given_weights(given);
    }
};

#define LINKPLEX_METHOD(name) MethodEntry name##_method();
#include <linkplex/method_list.hpp>
#undef LINKPLEX_METHOD

} // namespace linkplex::detail
