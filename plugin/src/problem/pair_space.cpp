#include "problem/pair_space.hpp"

#include "runtime/random_draws.hpp"

namespace linkplex::detail {
namespace {

/// A layer without links may join what any other does.
std::vector<TypePair> types_joined_by(const Shape &shape, Layer target) {
    if (!shape.joined[target].empty()) {
        return shape.joined[target];
    }
    std::vector<TypePair> joined;
    for (const auto &others : shape.joined) {
        for (const TypePair types : others) {
            if (std::ranges::count(joined, types) == 0 &&
                (shape.arms.directed(target) ||
                 std::ranges::count(joined, TypePair{types.target, types.source}) == 0)) {
                joined.push_back(types);
            }
        }
    }
    return joined;
}

} // namespace

End wide_end(const Snapshot &network, Layer layer) {
    std::ptrdiff_t more_sources = 0;
    for (Node node = 0; node < network.node_count(); ++node) {
        more_sources += (network.degree(node, network.arms().out(layer)) > 0 ? 1 : 0) -
                        (network.degree(node, network.arms().in(layer)) > 0 ? 1 : 0);
    }
    return more_sources < 0 ? End::target : End::source;
}

PairSpace::PairSpace(const Snapshot &network, Layer target, Cold cold)
    : PairSpace(network, target, network.arms().directed(target),
                !network.shape().type_names.empty(), cold) {}

PairSpace PairSpace::everything(const Snapshot &network, bool ordered) {
    return {network, 0, ordered, false, Cold::keep};
}

PairSpace::PairSpace(const Snapshot &network, Layer target, bool directed, bool typed, Cold cold)
    : network_(network), target_(target), target_arm_(network.arms().out(target)),
      directed_(directed), classes_(network.node_count()),
      members_(1 + (typed ? network.shape().type_names.size() : 1)) {
    for (const TypePair types :
         typed ? types_joined_by(network.shape(), target) : std::vector<TypePair>{{0, 0}}) {
        blocks_.push_back(
            {static_cast<Class>(types.source + 1), static_cast<Class>(types.target + 1)});
    }
    for (NodeId id(0); id < network.node_count(); ++id) {
        if (const Node node = network.node_of(id); cold == Cold::keep || network.degree(node) > 0) {
            classes_[node] = static_cast<Class>(1 + (typed ? network.shape().type_of_id[id] : 0));
            members_[classes_[node]].push_back(node);
        }
    }
    two_mode_ = blocks_.size() == 1 && blocks_[0].source != blocks_[0].target;
    find_partners();
}

void PairSpace::find_partners() {
    auto &[of_source, of_target] = partners_;
    of_source.assign(class_count(), {});
    of_target.assign(class_count(), {});
    for (const auto [source, partner] : blocks_) {
        of_source[source].set(partner);
        of_target[partner].set(source);
        if (!ordered()) {
            of_source[partner].set(source);
            of_target[source].set(partner);
        }
    }
}

std::vector<Node> PairSpace::nodes_at(End end) const {
    std::vector<Node> nodes;
    for (Node node = 0; node < classes_.size(); ++node) {
        if (can_be(node, end)) {
            nodes.push_back(node);
        }
    }
    return nodes;
}

std::uint64_t PairSpace::fingerprint() const {
    std::uint64_t print = 0;
    const auto add = [&](std::uint64_t word) { print = RandomDraws::mix(print + word); };
    if (is_narrowed_ || members_.size() > 2 || members_[1].size() < classes_.size()) {
        std::ranges::for_each(classes_, add);
        std::for_each(is_avoided_arm_.begin(), is_avoided_arm_.end(), add);
        add(blocks_.size());
    }
    return print;
}

double PairSpace::count_taken() const {
    if (has_repeats_ && is_avoided_arm_.empty()) {
        return 0;
    }
    if (!is_narrowed_) {
        return static_cast<double>(network_.link_count(target_));
    }
    double taken = 0;
    for_each_adjacent([&](Pair, Arc arc) { taken += is_taken(arc) ? 1 : 0; });
    return taken;
}

double PairSpace::count(Block block) const {
    const auto sources = static_cast<double>(members_[block.source].size());
    return block.source == block.target
               ? sources * (sources - 1) / (directed_ ? 1 : 2)
               : sources * static_cast<double>(members_[block.target].size());
}

double PairSpace::count() const {
    double pairs = 0;
    for (const Block block : blocks_) {
        pairs += count(block);
    }
    return pairs;
}

std::vector<Pair> PairSpace::each_pair() const {
    std::vector<Pair> pairs;
    for (const Block block : blocks_) {
        for (const Node u : members_[block.source]) {
            for (const Node v : members_[block.target]) {
                if (block.source != block.target || (directed_ ? u != v : v < u)) {
                    pairs.push_back(canonical({u, v}));
                }
            }
        }
    }
    return pairs;
}

std::vector<Pair> PairSpace::sample(std::size_t draws, std::uint64_t seed) const {
    const double total = count();
    if (total <= static_cast<double>(draws)) {
        return each_pair();
    }
    std::vector<Pair> pairs;
    pairs.reserve(draws);
    const RandomDraws random(seed, RandomDraws::Purpose::far_pairs);
    for (std::size_t i = 0; i < draws; ++i) {
        auto block = blocks_.begin();
        for (double rest = total * random.uniform(3 * i); (rest -= count(*block)) >= 0;) {
            ++block;
        }
        const std::vector<Node> &sources = members_[block->source];
        const std::vector<Node> &targets = members_[block->target];
        const std::size_t u = random.bits(3 * i + 1) % sources.size();
        const std::uint64_t bits = random.bits(3 * i + 2);
        const std::size_t v =
            block->source == block->target ? u + 1 + bits % (targets.size() - 1) : bits;
        pairs.push_back(canonical({sources[u], targets[v % targets.size()]}));
    }
    return pairs;
}

bool PairSpace::has_triads() const {
    const Shape &shape = network_.shape();
    std::vector<Classes> neighbours(shape.type_names.size());
    for (const auto &joined : shape.joined) {
        for (const auto [source, target] : joined) {
            neighbours[source].set(target);
            neighbours[target].set(source);
        }
    }
    return shape.type_names.empty() ||
           std::ranges::any_of(types_joined_by(shape, target_), [&](TypePair types) {
               return (neighbours[types.source] & neighbours[types.target]).any();
           });
}

} // namespace linkplex::detail
