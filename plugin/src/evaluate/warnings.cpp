#include "evaluate/warnings.hpp"

#include "measure/sampling.hpp"
#include "options/spelling.hpp"
#include "problem/splits.hpp"

#include <cmath>

namespace linkplex::detail {
namespace {

constexpr double nearly_all = 0.95;
constexpr std::size_t fewest_links_judged = 20;
constexpr std::size_t most_arcs_validated = 400'000;
constexpr std::size_t validation_sample = 500;

/// `held` counts, by layer, how many of the `links` it has.
void warn_of_copies(const Problem &problem, std::span<const std::size_t> held, std::size_t links,
                    const char *noun) {
    for (Layer layer = 0; links >= fewest_links_judged && layer < held.size(); ++layer) {
        if (layer != problem.target &&
            static_cast<double>(held[layer]) >= nearly_all * static_cast<double>(links)) {
            note("layer ", shown(problem.network.layers[layer]), " holds ",
                 held[layer] == links ? "all" : concat(held[layer], " of the"), " ", links, " ",
                 noun, " of layer ", shown(problem.network.layers[problem.target]),
                 ", which makes them easy to find; if it is a copy or a union, leave it out with "
                 "",
                 spelled("layers"));
        }
    }
}

/// For a method whose fit gave no figure. None if the network is so large that this would be felt,
/// or has nothing to hide.
std::optional<ValidationAuc> validate_on_sample(const Problem &problem,
                                                const Parameters &parameters) {
    if (problem.network.snapshot.arc_count() > most_arcs_validated) {
        return std::nullopt;
    }
    try {
        const Split split = test_split(problem.network.snapshot, problem.target, problem.options);
        const PairSpace space(split.training, cold_of(problem.options));
        const PairSample positives = leading_sample(split.hidden, validation_sample);
        const PairSample negatives =
            Negatives(space, problem.target, split.hidden, problem.options.seed)
                .any(2 * validation_sample);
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
    } catch (const TooLarge &) {
        return std::nullopt;
    }
}

void warn_of_chance(const Problem &problem, ValidationAuc validation) {
    // By chance, the rank of each link is uniform. Tuning picks the best of many such means, so the
    // margin is wider than the usual two standard errors.
    const double standard_error = 1 / std::sqrt(12 * static_cast<double>(validation.links));
    if (validation.links >= fewest_links_judged && validation.auc < 0.5 + 2.5 * standard_error) {
        note(
            "this method is no better than chance for layer ",
            shown(problem.network.layers[problem.target]), ": its AUC is ",
            std::round(1000 * validation.auc) / 1000, " on ", validation.links,
            " hidden links, where guessing gives 0.5; evaluate other methods before relying on it");
    }
}

} // namespace

void warn_of_copied_target(const Problem &problem) {
    const Snapshot &network = problem.network.snapshot;
    if (protocol_of(problem.options) != Protocol::uniform || network.layer_count() == 1) {
        return;
    }
    std::vector<std::size_t> held(network.layer_count());
    network.for_each_link([&](Pair, Arc arc) {
        if (network.in_layer(arc, problem.target)) {
            network.for_each_layer(arc, [&](Layer layer) { ++held[layer]; });
        }
    });
    warn_of_copies(problem, held, held[problem.target], "links");
}

void warn_of_copied_test_links(const Problem &problem, std::span<const Pair> links) {
    const Snapshot &network = problem.network.snapshot;
    std::vector<std::size_t> held(network.layer_count());
    for (const Pair link : links) {
        if (const auto arc = network.find_arc(link)) {
            network.for_each_layer(*arc, [&](Layer layer) { ++held[layer]; });
        }
    }
    warn_of_copies(problem, held, links.size(), "test links");
}

Predictor fit_with_warnings(const Problem &problem) {
    Fit fit = Predictor::fit_method(problem, Validate::always);
    Predictor predictor(problem, std::move(fit.parameters));
    if (fit.validation) {
        warn_of_copied_target(problem);
    }
    if (const auto validation =
            fit.validation ? fit.validation : validate_on_sample(problem, predictor.parameters())) {
        warn_of_chance(problem, *validation);
    }
    return predictor;
}

} // namespace linkplex::detail
