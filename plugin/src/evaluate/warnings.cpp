#include "evaluate/warnings.hpp"

#include "evaluate/leaks.hpp"
#include "measure/sampling.hpp"
#include "options/spelling.hpp"
#include "problem/splits.hpp"

#include <cmath>

namespace linkplex::detail {
namespace {

constexpr std::size_t validation_sample = 500;

/// For a method whose fit gave no figure. None if the network is so large that this would be felt,
/// or has nothing to hide.
std::optional<ValidationAuc> validate_on_sample(const Problem &problem,
                                                const SharedParameters &parameters) {
    if (problem.network.snapshot.arc_count() > problem.budget.arcs_for_validation) {
        return std::nullopt;
    }
    try {
        const Split split = test_split(problem);
        const PairSpace space = problem.trained_on(split.training).tested_pairs();
        const PairSample positives = leading_sample(split.hidden, validation_sample);
        const PairSample negatives =
            Negatives(space, split.hidden, problem.options.seed).any(2 * validation_sample);
        if (negatives.pairs.empty()) {
            return std::nullopt;
        }
        const MutedNotes muted;
        const Predictor predictor(problem.trained_on(split.training), parameters);
        predictor.scorer().check_affordable(split.training.node_count());
        const Ranking ranking =
            rank_scores(predictor.score(positives.pairs), predictor.score(negatives.pairs));
        return ValidationAuc{ranking.metrics().auc, positives.pairs.size()};
    } catch (const Untestable &) {
        return std::nullopt;
    } catch (const Unsuitable &) {
        return std::nullopt;
    }
}

/// Whether the nodes fall into two sides with all links between them, and not just for want of
/// cycles.
bool is_bipartite(const Snapshot &network) {
    std::vector<int> side(network.node_count());
    for (Node root = 0; root < side.size(); ++root) {
        std::vector<Node> waiting(side[root] == 0 ? 1 : 0, root);
        side[root] = side[root] == 0 ? 1 : side[root];
        while (!waiting.empty()) {
            const Node node = waiting.back();
            waiting.pop_back();
            for (Arc arc = network.first_arc(node); arc < network.end_arc(node); ++arc) {
                if (side[network.head(arc)] == side[node]) {
                    return false;
                }
                if (std::exchange(side[network.head(arc)], -side[node]) == 0) {
                    waiting.push_back(network.head(arc));
                }
            }
        }
    }
    return network.arc_count() / 2 > network.node_count();
}

void warn_of_chance(const Problem &problem, ValidationAuc validation) {
    if (validation.auc <= 0.5 && entry_for(problem.options).needs_triads &&
        is_bipartite(problem.training())) {
        note("all links run between two sides, so this method lists nodes of one side that are "
             "alike, and no missing links; ",
             spelled("similar"), " asks for just that");
    } else if (validation.links >= fewest_links_judged &&
               !is_above_chance(validation.auc, static_cast<double>(validation.links))) {
        note(
            name_of(problem.options.method), " is no better than chance for layer ",
            shown(problem.network.layers[problem.target]), ": its AUC is ",
            std::round(1000 * validation.auc) / 1000, " on ", validation.links,
            " hidden links, where guessing gives 0.5; evaluate other methods before relying on it");
    }
}

} // namespace

void warn_of_few_test_pairs(const Problem &problem, const Metrics &metrics) {
    for (const auto &[count, noun] :
         {std::pair(metrics.positives, "test link"), {metrics.negatives, "non-link"}}) {
        if (count < fewest_links_judged) {
            note("layer ", shown(problem.network.layers[problem.target]), " is tested on only ",
                 counted(static_cast<std::size_t>(count), noun),
                 ", too few to trust its figures; they need at least ", fewest_links_judged);
        }
    }
}

Predictor fit_with_warnings(const Problem &problem, FitFor purpose) {
    const Fit fit = Predictor::fit_method(problem, purpose);
    Predictor predictor(problem, fit);
    warn_of_flattering_network(problem);
    if (const auto validation =
            fit.validation ? fit.validation : validate_on_sample(problem, fit.parameters)) {
        warn_of_chance(problem, *validation);
    }
    return predictor;
}

} // namespace linkplex::detail
