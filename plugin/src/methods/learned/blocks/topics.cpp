// The likeness of the two ends along the main directions of the smoothed profiles. Words that occur
// near each other then count as alike, though the two ends share none.
#include "methods/learned/attributes/smoothing.hpp"
#include "runtime/random_draws.hpp"
#include "runtime/vectorised.hpp"

#include <numeric>

namespace linkplex::detail {
namespace {

constexpr std::size_t topic_count = 64;
constexpr int power_steps = 3;
/// The entries that the directions are found from. The scores of saved models depend on it.
constexpr std::size_t entries_for_topics = 1'000'000;
/// The directions are found from patches of the network: a node, and so many within two steps.
constexpr std::size_t nodes_in_patch = 48;
/// Beside a neighbour's. It lets a node with few links, or none, borrow from its look-alikes'.
constexpr float lookalike_weight = 0.3F;

using Topics = std::array<float, topic_count>;

void add_scaled(Topics &sum, const Topics &more, float factor) {
    for (std::size_t i = 0; i < topic_count; ++i) {
        sum[i] += factor * more[i];
    }
}

/// In several sums, so that the processor can do them together.
float product_of(const Topics &a, const Topics &b) {
    std::array<float, 8> sums{};
    for (std::size_t i = 0; i < topic_count; i += sums.size()) {
        for (std::size_t lane = 0; lane < sums.size(); ++lane) {
            sums[lane] += a[i + lane] * b[i + lane];
        }
    }
    return std::accumulate(sums.begin(), sums.end(), 0.0F);
}

void make_unit(Topics &topics) {
    const float square = product_of(topics, topics);
    const float scale = square > 1e-12F ? 1 / std::sqrt(square) : 0;
    std::ranges::transform(topics, topics.begin(), [&](float own) { return scale * own; });
}

/// Gram and Schmidt's method on the columns. One that the others nearly span becomes zero.
void make_orthonormal(std::vector<Topics> &basis) {
    Topics lengths{};
    for (const Topics &row : basis) {
        std::ranges::transform(lengths, row, lengths.begin(),
                               [](float sum, float own) { return sum + own * own; });
    }
    for (std::size_t column = 0; column < topic_count; ++column) {
        Topics shares{};
        for (const Topics &row : basis) {
            add_scaled(shares, row, row[column]);
        }
        const float square = shares[column];
        const bool is_new = square > 1e-8F * lengths[column];
        std::fill_n(shares.begin(), column + 1, 0);
        for (Topics &row : basis) {
            add_scaled(row, shares, is_new ? -row[column] / square : 0);
            row[column] *= is_new ? 1 / std::sqrt(square) : 0;
        }
    }
}

struct TopicTables {
    TopicTables(FeatureContext &shared, const Attribute &of)
        : network(shared.network), profiles(Profiles::of(of, network.node_count())),
          smoothing(Smoothing::of(shared)),
          first_slot(shared.add({"topics/" + of.name, "likeness of the topics in " + of.name,
                                 Family::attributes, 1})) {
        shared.add({"wide_topics/" + of.name,
                    "likeness of the topics in " + of.name + ", with those near and alike",
                    Family::attributes});
        const std::vector<Topics> basis = find_basis();
        std::vector<Topics> own(network.node_count());
        parallel_for(own.size(), 1024, [&](std::size_t id) {
            vectorised([&] { own[id] = projected(NodeId(id), basis); });
        });
        const auto lookalikes = Lookalikes::of(of, own.size());
        near = smoothed(own, nullptr);
        own = smoothed(near, lookalikes.get());
        wide = smoothed(own, lookalikes.get());
    }

    [[nodiscard]] Topics projected(NodeId id, std::span<const Topics> basis) const {
        Topics sum{};
        for (const auto [number, weight] : (*profiles)[id]) {
            add_scaled(sum, basis[number], weight);
        }
        return sum;
    }

    /// Its weights have length 1.
    [[nodiscard]] std::vector<Alike> patch_of(Node node) const {
        std::vector<Alike> patch;
        smoothing->for_each(node, [&](NodeId id, float weight) { patch.push_back({id, weight}); });
        for (const auto [neighbour, weight] : smoothing->neighbours(node)) {
            for (const auto [id, further] : smoothing->neighbours(network.node_of(neighbour))) {
                if (patch.size() < nodes_in_patch && id != patch[0].id) {
                    patch.push_back({id, weight * further});
                }
            }
        }
        float square = 0;
        for (const Alike &member : patch) {
            square += member.likeness * member.likeness;
        }
        for (Alike &member : patch) {
            member.likeness /= std::sqrt(square);
        }
        return patch;
    }

    /// Those of evenly spread nodes with links, whose profiles have about `entries_for_topics`
    /// entries.
    [[nodiscard]] std::vector<std::vector<Alike>> sampled_patches() const {
        const std::size_t entries = profiles->entry_count();
        const std::size_t stride =
            entries <= entries_for_topics ? 1 : nodes_in_patch * entries / entries_for_topics;
        const std::size_t most_stride = network.node_count() / (8 * topic_count) + 1;
        std::vector<std::vector<Alike>> patches;
        for (std::size_t node = 0; node < network.node_count();
             node += std::min(stride, most_stride)) {
            if (!smoothing->neighbours(static_cast<Node>(node)).empty()) {
                patches.push_back(patch_of(static_cast<Node>(node)));
            }
        }
        return patches;
    }

    /// By term. Subspace iteration, from a fixed random start.
    [[nodiscard]] std::vector<Topics> find_basis() const {
        const RandomDraws random(0, RandomDraws::Purpose::search);
        const std::vector<std::vector<Alike>> patches = sampled_patches();
        std::vector<Topics> basis(profiles->term_count());
        std::uint64_t draw = 0;
        for (Topics &row : basis) {
            std::ranges::generate(row,
                                  [&] { return static_cast<float>(random.uniform(draw++) - 0.5); });
        }
        for (int step = 0; step < power_steps; ++step) {
            check_interruption();
            vectorised([&] {
                basis = power_step(basis, patches);
                make_orthonormal(basis);
            });
        }
        return basis;
    }

    [[nodiscard]] std::vector<Topics>
    power_step(std::span<const Topics> basis, std::span<const std::vector<Alike>> patches) const {
        // By member: its projection, and the sum of those of its patches.
        std::map<NodeId, std::array<Topics, 2>> members;
        for (const std::vector<Alike> &patch : patches) {
            Topics sum{};
            for (const auto [id, weight] : patch) {
                const auto [own, is_new] = members.try_emplace(id);
                if (is_new) {
                    own->second[0] = projected(id, basis);
                }
                add_scaled(sum, own->second[0], weight);
            }
            for (const auto [id, weight] : patch) {
                add_scaled(members[id][1], sum, weight);
            }
        }
        std::vector<Topics> next(basis.size());
        for (const auto &[id, own] : members) {
            for (const auto [number, weight] : (*profiles)[id]) {
                add_scaled(next[number], own[1], weight);
            }
        }
        return next;
    }

    /// By NodeId, each of length 1 or 0.
    [[nodiscard]] std::vector<Topics> smoothed(std::span<const Topics> by_id,
                                               const Lookalikes *lookalikes) const {
        std::vector<Topics> sums(by_id.size());
        parallel_for(sums.size(), 1024, [&](std::size_t id) {
            vectorised([&] {
                smoothing->for_each(network.node_of(NodeId(id)), [&](NodeId other, float weight) {
                    add_scaled(sums[id], by_id[other], weight);
                });
                for (const auto [other, likeness] :
                     lookalikes != nullptr ? (*lookalikes)[NodeId(id)] : std::span<const Alike>()) {
                    add_scaled(sums[id], by_id[other], lookalike_weight * likeness);
                }
                make_unit(sums[id]);
            });
        });
        return sums;
    }

    const Snapshot &network;
    std::shared_ptr<const Profiles> profiles;
    const Smoothing *smoothing;
    Slot first_slot;
    /// After one step of smoothing, and after two more that take in the look-alikes.
    std::vector<Topics> near;
    std::vector<Topics> wide;
};

class TopicView : public BlockView {
public:
    explicit TopicView(const TopicTables &tables) : tables_(tables) {}

    void expect(Node partner) const override {
        const NodeId id = tables_.network.id_of(partner);
        for (std::size_t i = 0; i < topic_count; i += 16) {
            __builtin_prefetch(&tables_.near[id][i]);
            __builtin_prefetch(&tables_.wide[id][i]);
        }
    }

    void describe(const Viewpoint &from, Node partner, FeatureValues &values) override {
        const auto [u, v] = tables_.network.ids_of({from.node, partner});
        values.add(tables_.first_slot, product_of(tables_.near[u], tables_.near[v]));
        values.add(tables_.first_slot + 1, product_of(tables_.wide[u], tables_.wide[v]));
    }

private:
    const TopicTables &tables_;
};

} // namespace

bool topic_settings(const Planning & /*planning*/, FeatureLayout &layout) {
    return layout.profiles() > 0;
}

FeatureBlock topic_block(FeatureContext &context) {
    return block_for_each_profile<TopicView, TopicTables>(context);
}

} // namespace linkplex::detail
