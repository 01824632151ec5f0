#include "problem/splits.hpp"

#include "options/spelling.hpp"
#include "problem/pair_space.hpp"
#include "runtime/message.hpp"
#include "runtime/parallel.hpp"
#include "runtime/random_draws.hpp"

#include <algorithm>
#include <cmath>

namespace linkplex::detail {
namespace {

/// With fewer exclusive links than this, ordinary ones stand in for them in validation.
constexpr std::size_t min_exclusive_links = 20;

std::size_t hidden_count(const Snapshot &network, Layer target, double fraction) {
    const std::size_t links = network.link_count(target);
    // The nudge keeps 0.29 * 100 from rounding down to 28.
    const auto count =
        static_cast<std::size_t>(fraction * static_cast<double>(links) * (1 + 1e-14));
    if (count == 0) {
        throw Untestable(concat("a fraction of ", fraction, " of its ", counted(links, "link"),
                                " is less than one link"));
    }
    return count;
}

/// Up to `count` links of the target layer, in random order.
std::vector<Pair> draw_links(const Snapshot &network, Layer target, bool exclusive,
                             const RandomDraws &random, std::size_t count) {
    Buffer<std::pair<std::uint64_t, Pair>> draws;
    draws.reserve(network.link_count(target));
    network.for_each_link([&](Pair link, Arc arc) {
        if (network.in_layer(arc, target) && (!exclusive || network.multiplicity(arc) == 1)) {
            draws.emplace_back(random.bits(network.pair_key(link)), link);
        }
    });
    std::vector<Pair> links(std::min(count, draws.size()));
    const auto end = draws.begin() + static_cast<std::ptrdiff_t>(links.size());
    const auto lower = [](const auto &a, const auto &b) { return a.first < b.first; };
    std::nth_element(draws.begin(), end, draws.end(), lower);
    check_interruption();
    std::sort(draws.begin(), end, lower);
    std::transform(draws.begin(), end, links.begin(), [](auto draw) { return draw.second; });
    return links;
}

Split hide(const Snapshot &network, std::span<const Pair> links, Layer from, Cold cold) {
    Split split{network.without(links, from), {links.begin(), links.end()}};
    const PairSpace space(split.training, cold);
    split.cold_links =
        std::erase_if(split.hidden, [&](Pair link) { return !space.contains(link); });
    return split;
}

} // namespace

Cold cold_of(const Options &options) {
    return options.cold.value_or(options.protocol == Protocol::paper ? Cold::keep : Cold::drop);
}

Protocol protocol_of(const Options &options) {
    return options.protocol.value_or(
        options.candidates == Candidates::unlinked ? Protocol::exclusive : Protocol::uniform);
}

Split test_split(const Snapshot &network, Layer target, const Options &options) {
    const std::vector<Pair> hidden =
        draw_links(network, target, protocol_of(options) != Protocol::uniform,
                   RandomDraws(options.seed, RandomDraws::Purpose::test),
                   hidden_count(network, target, options.fraction));
    if (hidden.empty()) {
        throw Untestable("each of its links is also in another layer; use the uniform protocol");
    }
    Split split = hide(network, hidden, target, cold_of(options));
    if (split.hidden.empty()) {
        throw Untestable("each hidden link has an end with no other link; " +
                         spelled("cold", "keep") + " ranks them all the same");
    }
    return split;
}

Folds::Folds(const Snapshot &network, Layer target, const Options &options, FoldPlan plan)
    : network_(network), cold_(cold_of(options)), hidden_from_(target),
      fold_size_(hidden_count(network, target, plan.fraction)) {
    const std::size_t folds =
        std::min(plan.max_folds, (plan.links_wanted + fold_size_ - 1) / fold_size_);
    const RandomDraws random(options.seed, RandomDraws::Purpose::validation);
    const bool exclusive = protocol_of(options) != Protocol::uniform;
    links_ = draw_links(network, target, exclusive, random, folds * fold_size_);
    if (exclusive && links_.size() < std::min(min_exclusive_links, folds * fold_size_)) {
        hidden_from_ = no_layer;
        links_ = draw_links(network, target, false, random, folds * fold_size_);
    }
    // Folds of equal size, so that each counts the same.
    fold_size_ = (links_.size() + size() - 1) / size();
}

Split Folds::operator[](std::size_t fold) const {
    const auto links = std::span(links_).subspan(fold * fold_size_);
    return hide(network_, links.first(std::min(fold_size_, links.size())), hidden_from_, cold_);
}

} // namespace linkplex::detail
