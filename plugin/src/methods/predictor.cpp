#include "methods/predictor.hpp"

#include "measure/all_pairs.hpp"
#include "measure/estimates.hpp"
#include "measure/local_ranks.hpp"
#include "options/spelling.hpp"

namespace linkplex::detail {
namespace {

/// High odds rest on few non-links, and must not claim certainty.
constexpr double highest_probability = 0.95;

/// The seconds of whole rows beyond which a shortlist or a sample takes their place. Whoever asks
/// about each node, or for ranks with a direction, is taken to wait longer.
constexpr double short_wait = 0.8;
constexpr double long_wait = 6;
constexpr double fewest_sampled_rows = 250;

/// Largest first; ties by name.
void sort_causes(std::vector<NamedValue> &causes) {
    std::sort(causes.begin(), causes.end(), [](const NamedValue &a, const NamedValue &b) {
        const TieKey difference = tie_key(a.value) - tie_key(b.value);
        return difference != 0 ? difference > 0 : a.name < b.name;
    });
}

} // namespace

const Explainer &explainer_of(Method method) {
    if (!entry_of(method).explains()) {
        fail("only ", methods_that(&MethodEntry::explains),
             " can explain their scores; choose one of them");
    }
    return entry_of(method).explainer;
}

void check_suitable(const Problem &problem) {
    if (entry_for(problem.options).needs_triads && !problem.all_pairs().has_triads()) {
        throw Unsuitable(concat(name_of(problem.options.method), " can only give zeros for layer ",
                                shown(problem.network.layers[problem.target]),
                                ", whose two sides share no neighbours; methods that work are ",
                                methods_that(std::not_fn(&MethodEntry::needs_triads))));
    }
}

Fit Predictor::fit_method(const Problem &problem, Validate validate) {
    check_suitable(problem);
    return naming_layer(problem, [&] { return entry_for(problem.options).fit(problem, validate); });
}

Predictor::Predictor(Problem problem, Parameters parameters)
    : problem_(std::move(problem)), parameters_(std::move(parameters)),
      scorer_(entry_for(problem_.options).bind(parameters_, problem_)) {}

std::vector<NamedValue> Predictor::coefficients() const {
    std::vector<NamedValue> values;
    for (const Coefficient &coefficient : parameters_.coefficients) {
        values.push_back({coefficient.name, coefficient.slope * coefficient.spread});
    }
    return values;
}

std::span<const Arm> Predictor::own_arms_seen() const {
    return explainer_of(problem_.options.method).own_arms(parameters_);
}

std::vector<ScoredPair> Predictor::best(std::size_t k, bool per_node,
                                        std::optional<std::vector<Node>> nodes,
                                        double least) const {
    if (std::isnan(least)) {
        fail("the least score is NaN; give a number");
    }
    const PairSpace space = problem_.all_pairs();
    const std::size_t rows = nodes ? nodes->size() : space.nodes_at(End::source).size();
    const LinkQuery query{
        space, excluded_for(problem_.options.candidates), k, per_node, std::move(nodes), least};
    const bool is_slow = static_cast<double>(rows) * scorer_->row_seconds(space) >
                         (per_node || query.nodes ? long_wait : short_wait);
    const auto shortlist = is_slow && !problem_.options.exact ? scorer_->shortlist(query) : nullptr;
    return best_links(shortlist ? *shortlist : *scorer_, query);
}

double Predictor::probability(double score, double missing) const {
    const std::vector<CalibrationPoint> &points = parameters_.calibration;
    if (points.empty()) {
        return NAN;
    }
    const auto above = std::ranges::upper_bound(points, score, {}, &CalibrationPoint::score);
    // Nothing is known beyond the highest point. Below the lowest, log-odds fall as the score does.
    double log_odds =
        above == points.end() ? points.back().log_odds : above->log_odds + score - above->score;
    if (above != points.begin() && above != points.end()) {
        const CalibrationPoint &below = *(above - 1);
        log_odds = std::lerp(below.log_odds, above->log_odds,
                             (score - below.score) / (above->score - below.score));
    }
    // The odds are those of the links that the layer has to the pairs that it does not link. The
    // missing links are among the latter, and are `missing / (1 - missing)` times as many as the
    // former.
    return std::min(highest_probability, std::exp(log_odds) * missing / (1 - missing));
}

std::vector<Explanation> Predictor::explain(std::span<const Pair> pairs) const {
    const Explainer &explainer = explainer_of(problem_.options.method);
    std::vector<Explanation> explanations = explainer.explain(parameters_, problem_, pairs);
    for (Explanation &explanation : explanations) {
        for (const auto &[name, causes] : explainer.causes) {
            sort_causes(explanation.*causes);
        }
    }
    return explanations;
}

Ranking Predictor::rank(std::span<const Pair> positives) const {
    const PairSpace space = problem_.tested_pairs();
    const Options &options = problem_.options;
    const auto rows = static_cast<double>(space.nodes_at(End::source).size());
    return naming_layer(problem_, [&] {
        if (options.exact || rows * scorer_->row_seconds(space) <= short_wait) {
            return rank_against_all_pairs(*scorer_, space, positives);
        }
        const auto rough = scorer_->rough();
        if (!rough) {
            return rank_against_sample(*scorer_, space, positives, options.seed);
        }
        // The figures of the paper's own methods are never estimated under its protocol.
        if (options.protocol == Protocol::paper) {
            return rank_against_all_pairs(*scorer_, space, positives);
        }
        const double affordable_rows = short_wait / rough->row_seconds(space);
        if (affordable_rows < fewest_sampled_rows) {
            throw Unsuitable(concat("the network is too large for a quick estimate; ",
                                    spelled("exact"), " scores all pairs"));
        }
        return rank_within_rows(*rough, space, positives, static_cast<std::size_t>(affordable_rows),
                                options.seed);
    });
}

Ranks Predictor::rank_locally(std::span<const Pair> positives, std::span<const Pair> known) const {
    constexpr std::size_t fewest_links = 200;
    const PairSpace space = problem_.tested_pairs();
    const std::size_t most = problem_.training().arc_count() > 2'500'000 ? 2'000 : 20'000;
    std::size_t links =
        problem_.options.exact ? positives.size() : std::min(most, positives.size());
    const Scorer *scorer = scorer_.get();
    const auto is_affordable = [&] {
        const std::size_t rows =
            std::min<std::size_t>(links * (space.two_mode() ? 1 : 2), space.network().node_count());
        return static_cast<double>(rows) * scorer->row_seconds(space) <=
               (space.ordered() ? long_wait : short_wait / 2);
    };
    const auto rough = problem_.options.exact || is_affordable() ? nullptr : scorer->rough();
    scorer = rough ? rough.get() : scorer;
    for (; !problem_.options.exact && !is_affordable(); links /= 2) {
        if (links < 2 * fewest_links) {
            note("the network is too large for the MRR and hits of this method; ", spelled("exact"),
                 " computes them all the same");
            return {};
        }
    }
    if (links < positives.size()) {
        note("MRR and hits are estimated from ", links,
             " test links, with a standard error of at most ",
             std::ceil(500 / std::sqrt(links)) / 1000, "; ", spelled("exact"), " uses all");
    }
    std::vector<Pair> left_out(positives.begin(), positives.end());
    left_out.insert(left_out.end(), known.begin(), known.end());
    return detail::rank_locally(*scorer, space, positives.first(links), left_out);
}

} // namespace linkplex::detail
