#include "problem/pair_space.hpp"

#include "runtime/random_draws.hpp"

#include <numeric>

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
                !network.shape().type_names.empty(), cold) {
    has_groups_ = network.shape().has_groups();
    for (std::vector<Node> &own : std::span(members_).first(has_groups_ ? members_.size() : 0)) {
        std::ranges::stable_sort(own, {}, [&](Node node) { return group_of(node); });
    }
}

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
        add(barred_ ? 1 : 0);
    }
    return print;
}

PairSpace PairSpace::barring(std::span<const IdPair> pairs) && {
    if (pairs.empty()) {
        return std::move(*this);
    }
    std::array<std::vector<Pair>, 2> barred;
    for (const IdPair ids : pairs) {
        const auto [u, v] = canonical(network_.nodes_of(ids));
        barred[0].push_back({u, v});
        barred.at(ordered() ? 1 : 0).push_back({v, u});
    }
    for (std::vector<Pair> &own : barred) {
        std::sort(own.begin(), own.end());
        own.erase(std::unique(own.begin(), own.end()), own.end());
    }
    barred_ = std::make_shared<std::array<std::vector<Pair>, 2>>(std::move(barred));
    is_narrowed_ = true;
    return std::move(*this);
}

std::span<const Pair> PairSpace::barred_at(Node node, End as) const {
    if (!barred_) {
        return {};
    }
    const std::vector<Pair> &all = barred_->at(ordered() ? static_cast<std::size_t>(as) : 0);
    return {std::ranges::lower_bound(all, node, {}, &Pair::u),
            std::ranges::upper_bound(all, node, {}, &Pair::u)};
}

std::vector<Pair> PairSpace::taken_pairs() const {
    std::vector<Pair> pairs;
    for_each_adjacent([&](Pair pair, Arc arc) {
        if (is_taken(arc) && !is_barred(pair)) {
            pairs.push_back(pair);
        }
    });
    if (barred_) {
        std::ranges::copy_if((*barred_)[0], std::back_inserter(pairs),
                             [&](Pair pair) { return canonical(pair) == pair && contains(pair); });
    }
    return pairs;
}

double PairSpace::count_taken() const {
    return static_cast<double>(is_narrowed_ ? taken_pairs().size() : network_.link_count(target_));
}

std::span<const Node> PairSpace::nodes_in_group(std::uint32_t group,
                                                std::span<const Node> nodes) const {
    const auto own = [&](Node node) { return group_of(node); };
    return {std::ranges::lower_bound(nodes, group, {}, own),
            std::ranges::upper_bound(nodes, group, {}, own)};
}

std::vector<PairSpace::Cell> PairSpace::cells() const {
    std::vector<Cell> all;
    for (const auto [source, target] : blocks_) {
        for (std::span rest = members(source); !rest.empty();
             rest = rest.subspan(all.back().sources.size())) {
            Cell cell{in_group_of(rest[0], rest), in_group_of(rest[0], members(target)),
                      source == target, 0};
            const auto sources = static_cast<double>(cell.sources.size());
            cell.pairs = cell.is_square ? sources * (sources - 1) / (directed_ ? 1 : 2)
                                        : sources * static_cast<double>(cell.targets.size());
            all.push_back(cell);
        }
    }
    return all;
}

double PairSpace::count() const {
    double pairs = 0;
    for (const Cell &cell : cells()) {
        pairs += cell.pairs;
    }
    return pairs;
}

std::vector<Pair> PairSpace::each_pair() const {
    std::vector<Pair> pairs;
    for (const Cell &cell : cells()) {
        for (const Node u : cell.sources) {
            for (const Node v : cell.targets) {
                if (!cell.is_square || (directed_ ? u != v : v < u)) {
                    pairs.push_back(canonical({u, v}));
                }
            }
        }
    }
    return pairs;
}

std::vector<Pair> PairSpace::sample(std::size_t draws, std::uint64_t seed) const {
    if (count() <= static_cast<double>(draws)) {
        return each_pair();
    }
    const std::vector<Cell> all = cells();
    std::vector<double> sums(all.size());
    std::transform_inclusive_scan(
        all.begin(), all.end(), sums.begin(), std::plus(),
        [](const Cell &cell) { return cell.pairs; }, 0.0);
    std::vector<Pair> pairs;
    pairs.reserve(draws);
    const RandomDraws random(seed, RandomDraws::Purpose::far_pairs);
    for (std::size_t i = 0; i < draws; ++i) {
        const Cell &cell =
            *(all.begin() +
              (std::ranges::upper_bound(sums, sums.back() * random.uniform(3 * i)) - sums.begin()));
        const std::size_t u = random.bits(3 * i + 1) % cell.sources.size();
        const std::uint64_t bits = random.bits(3 * i + 2);
        const std::size_t v = cell.is_square ? u + 1 + bits % (cell.targets.size() - 1) : bits;
        pairs.push_back(canonical({cell.sources[u], cell.targets[v % cell.targets.size()]}));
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
