#include "predict/warnings.hpp"

#include "evaluate/sampling.hpp"
#include "evaluate/splits.hpp"
#include "predict/methods.hpp"

#include <cmath>

namespace linkplex::detail {
namespace {

constexpr double nearly_all = 0.95;
constexpr std::size_t fewest_links_judged = 20;
constexpr std::size_t most_arcs_validated = 400'000;
constexpr std::size_t validation_sample = 500;

/// `held` counts, by layer, how many of the `links` it has.
void warn_of_copies(const Task &task, std::span<const std::size_t> held, std::size_t links,
                    const char *noun) {
    for (Layer layer = 0; links >= fewest_links_judged && layer < held.size(); ++layer) {
        if (layer != task.target &&
            static_cast<double>(held[layer]) >= nearly_all * static_cast<double>(links)) {
            note("layer ", shown(task.network.layers[layer]), " holds ",
                 held[layer] == links ? "all" : concat(held[layer], " of the"), " ", links, " ",
                 noun, " of layer ", shown(task.network.layers[task.target]),
                 ", which makes them easy to find; if it is a copy or a union, leave it out with "
                 "--layers");
        }
    }
}

} // namespace

void warn_of_copied_target(const Task &task) {
    const Snapshot &network = task.network.snapshot;
    if (protocol_of(task.options) != Protocol::uniform || network.layer_count() == 1) {
        return;
    }
    std::vector<std::size_t> held(network.layer_count());
    network.for_each_link([&](Pair, Arc arc) {
        if (network.in_layer(arc, task.target)) {
            network.for_each_layer(arc, [&](Layer layer) { ++held[layer]; });
        }
    });
    warn_of_copies(task, held, held[task.target], "links");
}

void warn_of_copied_test_links(const Task &task, std::span<const Pair> links) {
    const Snapshot &network = task.network.snapshot;
    std::vector<std::size_t> held(network.layer_count());
    for (const Pair link : links) {
        if (const auto arc = network.find_arc(link)) {
            network.for_each_layer(*arc, [&](Layer layer) { ++held[layer]; });
        }
    }
    warn_of_copies(task, held, links.size(), "test links");
}

std::optional<ValidationAuc> validate_on_sample(const Task &task, std::span<const double> eta) {
    if (task.network.snapshot.arc_count() > most_arcs_validated) {
        return std::nullopt;
    }
    try {
        const Split split = test_split(task.network.snapshot, task.target, task.options);
        const PairSpace space(split.training, cold_of(task.options));
        const PairSample positives = leading_sample(split.hidden, validation_sample);
        const PairSample negatives = Negatives(space, task.target, split.hidden, task.options.seed)
                                         .any(2 * validation_sample);
        if (negatives.pairs.empty()) {
            return std::nullopt;
        }
        const MutedNotes muted;
        const auto scorer = make_scorer(task, split.training, eta);
        scorer->check_affordable(split.training.node_count());
        const Ranking ranking =
            rank_scores(scorer->score_pairs(positives.pairs), scorer->score_pairs(negatives.pairs));
        return ValidationAuc{ranking.metrics().auc, positives.pairs.size()};
    } catch (const Untestable &) {
        return std::nullopt;
    } catch (const TooLarge &) {
        return std::nullopt;
    }
}

void warn_of_chance(const Task &task, ValidationAuc validation) {
    // By chance, the rank of each link is uniform. Tuning picks the best of many such means, so the
    // margin is wider than the usual two standard errors.
    const double standard_error = 1 / std::sqrt(12 * static_cast<double>(validation.links));
    if (validation.links >= fewest_links_judged && validation.auc < 0.5 + 2.5 * standard_error) {
        note(
            "this method is no better than chance for layer ",
            shown(task.network.layers[task.target]), ": its AUC is ",
            std::round(1000 * validation.auc) / 1000, " on ", validation.links,
            " hidden links, where guessing gives 0.5; evaluate other methods before relying on it");
    }
}

} // namespace linkplex::detail
