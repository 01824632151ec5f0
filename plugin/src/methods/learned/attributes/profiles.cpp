#include "methods/learned/attributes/profiles.hpp"

#include "runtime/message.hpp"
#include "runtime/parallel.hpp"
#include "score/least_keys.hpp"

#include <cmath>
#include <numeric>

namespace linkplex::detail {
namespace {

constexpr std::size_t most_terms = 50'000;
constexpr std::size_t most_holders = 20'000;
/// The entries of the inverted index that the searches for all nodes' look-alikes may read. The
/// scores of saved models depend on it.
constexpr double postings_for_all = 1.5e8;
/// A search compares so many rows in full, for each that it returns.
constexpr std::size_t compared_for_each_found = 3;

struct TermSums {
    double nodes = 0;
    double values = 0;
    double squares = 0;

    [[nodiscard]] double standardised(double value) const {
        const double mean = values / nodes;
        const double variance = squares / nodes - mean * mean;
        return variance > 1e-12 * mean * mean ? (value - mean) / std::sqrt(variance) : 0;
    }

    [[nodiscard]] double tf_idf(double count, double documents) const {
        return (count > 1 ? 1 + std::log(count) : count) * std::log((1 + documents) / nodes);
    }
};

/// The commonest. One that a single node has joins none.
std::vector<std::uint32_t> shared_terms(std::span<const TermSums> sums) {
    std::vector<std::uint32_t> terms(sums.size());
    std::iota(terms.begin(), terms.end(), 0);
    std::erase_if(terms, [&](std::uint32_t term) { return sums[term].nodes < 2; });
    std::ranges::stable_sort(terms, std::greater(), [&](auto term) { return sums[term].nodes; });
    terms.resize(std::min(terms.size(), most_terms));
    return terms;
}

} // namespace

Profiles::Profiles(const Attribute &attribute, std::size_t node_count) {
    std::vector<TermSums> sums(attribute.terms.size());
    double documents = 0;
    for (NodeId id(0); id < node_count; ++id) {
        documents += attribute.has_value(id) ? 1 : 0;
        attribute.for_each_entry(id, [&](std::uint32_t term, double value) {
            sums[term].nodes += value != 0 || attribute.kind == AttributeKind::vector ? 1 : 0;
            sums[term].values += value;
            sums[term].squares += value * value;
        });
    }
    sources_ = shared_terms(sums);
    std::vector<std::uint32_t> numbers(sums.size(), no_item);
    for (std::uint32_t number = 0; number < sources_.size(); ++number) {
        numbers[sources_[number]] = number;
    }
    std::vector<NodeId> order;
    std::vector<std::pair<std::uint32_t, double>> row;
    for (NodeId id(0); id < node_count; ++id) {
        double square = 0;
        row.clear();
        attribute.for_each_entry(id, [&](std::uint32_t term, double value) {
            const double weight = attribute.kind == AttributeKind::vector
                                      ? sums[term].standardised(value)
                                      : sums[term].tf_idf(value, documents);
            if (numbers[term] != no_item && std::isnormal(weight * weight)) {
                row.emplace_back(numbers[term], weight);
                square += weight * weight;
            }
        });
        for (const auto &[number, weight] : row) {
            terms_.push_back({number, static_cast<float>(weight / std::sqrt(square))});
        }
        first_.push_back(terms_.size());
        order.push_back(id);
    }
    list_holders(order);
}

Profiles::Profiles(std::span<const std::vector<std::uint8_t>> levels, std::span<const NodeId> order)
    : sources_(256 * levels.size()) {
    std::vector<float> holders(term_count());
    for (NodeId id(0); id < order.size(); ++id) {
        for (std::uint32_t column = 0; column < levels.size(); ++column) {
            if (const std::uint8_t level = levels[column][id]; level != 0) {
                ++holders[terms_.emplace_back(ProfileTerm{256 * column + level, 0}).number];
            }
        }
        first_.push_back(terms_.size());
    }
    for (auto &[number, weight] : terms_) {
        weight = std::sqrt(std::log(1 + static_cast<float>(order.size()) / holders[number]));
    }
    list_holders(order);
}

std::shared_ptr<const Profiles> Profiles::of(const Attribute &attribute, std::size_t node_count) {
    return attribute.kept.get<Profiles>(
        node_count, [&] { return std::make_shared<Profiles>(attribute, node_count); });
}

void Profiles::list_holders(std::span<const NodeId> order) {
    holders_.resize(2 * term_count());
    for (const NodeId id : order) {
        for (const ProfileTerm term : (*this)[id]) {
            holders_[list_of(term)].push_back({id, std::abs(term.weight)});
        }
    }
    parallel_for(holders_.size(), 16, [&](std::size_t list) {
        std::vector<Alike> &own = holders_[list];
        if (!std::ranges::is_sorted(own, std::greater(), &Alike::likeness)) {
            std::ranges::stable_sort(own, std::greater(), &Alike::likeness);
        }
        own.resize(std::min(own.size(), most_holders));
        own.shrink_to_fit();
    });
}

void ProfileSearch::add_holders(NodeId id, std::size_t postings) {
    rarest_first_.assign(profiles_[id].begin(), profiles_[id].end());
    std::ranges::sort(rarest_first_, {}, [&](ProfileTerm term) {
        return std::pair(profiles_.holders(term).size(), term.number);
    });
    met_.resize(postings + rarest_first_.size());
    std::size_t met = 0;
    for (std::size_t i = 0; i < rarest_first_.size(); ++i) {
        // What a rare term does not use is left to the others.
        const auto all = profiles_.holders(rarest_first_[i]);
        const auto read =
            all.first(std::min(all.size(), postings / (rarest_first_.size() - i) + 1));
        postings -= std::min(postings, read.size());
        const float weight = std::abs(rarest_first_[i].weight);
        for (const auto [holder, likeness] : read) {
            met_[met] = holder.number();
            met += sums_[holder] == 0 ? 1U : 0U;
            sums_[holder] += weight * likeness + 1e-30F;
        }
    }
    met_.resize(met);
}

const std::vector<Alike> &ProfileSearch::most_alike(NodeId id, std::size_t count,
                                                    std::size_t postings) {
    add_holders(id, postings);
    ranked_.resize(met_.size());
    std::ranges::transform(met_, ranked_.begin(), [&](std::uint32_t other) {
        return falling_key(std::exchange(sums_[other], 0), other);
    });
    keep_least(ranked_, compared_for_each_found * count + 1);
    for (const auto [number, weight] : profiles_[id]) {
        own_[number] = weight;
    }
    for (std::uint64_t &key : ranked_) {
        const NodeId other(item_in(key));
        key = falling_key(other == id ? 0 : std::max(0.0F, dot(profiles_[other], own_)),
                          other.number());
    }
    for (const ProfileTerm term : profiles_[id]) {
        own_[term.number] = 0;
    }
    std::ranges::sort(ranked_);
    found_.clear();
    for (const std::uint64_t key : std::span(ranked_).first(std::min(count, ranked_.size()))) {
        if (positive_value_in(key) > 0) {
            found_.push_back({NodeId(item_in(key)), positive_value_in(key)});
        }
    }
    return found_;
}

Lookalikes::Lookalikes(const Profiles &profiles)
    : all_(profiles.node_count() * for_each_node), counts_(profiles.node_count()) {
    const auto postings = static_cast<std::size_t>(
        std::clamp(postings_for_all / static_cast<double>(counts_.size()), 200.0, 1e5));
    PerWorker<ProfileSearch> searches([&] { return ProfileSearch(profiles); });
    parallel_chunks(counts_.size(), 64, "Finding look-alikes", [&](Chunk chunk) {
        for (NodeId id(chunk.begin); id < chunk.end; ++id) {
            const auto &found = searches[chunk].most_alike(id, for_each_node, postings);
            std::ranges::copy(found, &all_[id * for_each_node]);
            counts_[id] = static_cast<std::uint8_t>(found.size());
        }
    });
}

std::shared_ptr<const Lookalikes> Lookalikes::of(const Attribute &attribute,
                                                 std::size_t node_count) {
    return attribute.kept.get<Lookalikes>(node_count, [&] {
        return std::make_shared<Lookalikes>(*Profiles::of(attribute, node_count));
    });
}

} // namespace linkplex::detail
