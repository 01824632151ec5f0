#include "reconstruct/doubt.hpp"

#include "options/spelling.hpp"
#include "runtime/progress.hpp"

namespace linkplex::detail {
namespace {

/// As many as in a fit, so that the features are those that its slopes are for.
constexpr std::size_t folds_for_doubt = 10;

} // namespace

Options options_for_doubt(Options options) {
    options.protocol = options.protocol.value_or(Protocol::uniform);
    if (!follows(options, Protocol::uniform) && !follows(options, Protocol::everywhere)) {
        fail("doubt hides each link from its own layer, or with ",
             spelled("protocol", "everywhere"), " from all; choose no other protocol");
    }
    return options;
}

Doubts::Doubts(const Predictor &predictor) : whole_(predictor) {
    const Problem &problem = predictor.problem();
    const PairSpace space = problem.all_pairs();
    const std::size_t count =
        std::clamp<std::size_t>(space.network().link_count(problem.target), 2, folds_for_doubt);
    folds_ = naming_layer(problem,
                          [&] { return splitter_of(problem.options).partition(problem, count); });
    Steps steps(count);
    for (std::size_t fold = 0; fold < count; ++fold) {
        steps.begin_next();
        const Snapshot rest = folds_[fold]().training;
        std::vector<Pair> hidden;
        space.for_each_adjacent([&](Pair link, Arc arc) {
            if (space.is_link(arc) && !rest.has_arm(arc, space.arm_at(End::source))) {
                hidden.push_back(space.as_shown(link));
            }
        });
        const std::vector<double> scores = bound_to(rest).score(hidden);
        for (std::size_t i = 0; i < hidden.size(); ++i) {
            links_.push_back({{hidden[i], scores[i]}, fold});
        }
    }
    std::ranges::sort(links_, {}, [&](const auto &own) {
        return std::pair(own.first.score, space.key(own.first.pair));
    });
}

std::vector<ScoredPair> Doubts::least_likely(std::size_t most) const {
    std::vector<ScoredPair> links(std::min(most, links_.size()));
    std::ranges::transform(std::span(links_).first(links.size()), links.begin(),
                           [](const auto &own) { return own.first; });
    return links;
}

void Doubts::for_each_fold(
    std::size_t most,
    const std::function<void(const Predictor &, std::span<const ScoredPair>)> &visit) const {
    for (std::size_t fold = 0; fold < folds_.size(); ++fold) {
        std::vector<ScoredPair> own;
        for (const auto &[link, its_fold] :
             std::span(links_).first(std::min(most, links_.size()))) {
            own.resize(own.size() + (its_fold == fold ? 1 : 0), link);
        }
        if (!own.empty()) {
            const Snapshot rest = folds_[fold]().training;
            visit(bound_to(rest), own);
        }
    }
}

} // namespace linkplex::detail
