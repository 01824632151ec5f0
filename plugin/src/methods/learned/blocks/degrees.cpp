// How busy the two nodes are, and what their neighbourhoods are like. Degrees leave out the pair's
// own links.
#include "methods/learned/block.hpp"

#include <atomic>

namespace linkplex::detail {
namespace {

/// By node. Each triangle is found once, from its quietest corner, so no hub's neighbours are read.
std::vector<std::atomic<std::uint64_t>> count_triangles(const FeatureContext &context) {
    const Snapshot &network = context.network;
    const auto for_each_busier = [&](Node of, auto visit) {
        for (Arc arc = network.first_arc(of); arc < network.end_arc(of) && network.head(arc) < of;
             ++arc) {
            if (context.flags[arc] != 0) {
                visit(network.head(arc));
            }
        }
    };
    std::vector<std::atomic<std::uint64_t>> triangles(network.node_count());
    // For each busier neighbour of the node at hand: one more than its triangles with that node.
    PerWorker<std::vector<std::uint32_t>> marks(
        [&] { return std::vector<std::uint32_t>(network.node_count()); });
    parallel_chunks(network.node_count(), 256, nullptr, [&](Chunk chunk) {
        std::vector<std::uint32_t> &shared = marks[chunk];
        for (auto u = static_cast<Node>(chunk.begin); u < chunk.end; ++u) {
            std::uint64_t corners = 0;
            for_each_busier(u, [&](Node w) { shared[w] = 1; });
            for_each_busier(u, [&](Node w) {
                for_each_busier(w, [&](Node x) {
                    if (shared[x] > 0) {
                        ++shared[x];
                        ++shared[w];
                    }
                });
            });
            for_each_busier(u, [&](Node w) {
                if (const std::uint32_t own = std::exchange(shared[w], 0) - 1; own > 0) {
                    triangles[w] += own;
                    corners += own;
                }
            });
            triangles[u] += corners / 2;
        }
    });
    return triangles;
}

struct DegreeTables {
    explicit DegreeTables(FeatureContext &shared)
        : context(shared), arms(shared.arm_list("degrees")),
          with_clustering(shared.number("clustering", 1) > 0),
          first_slot(static_cast<Slot>(shared.features.size())) {
        for (const Arm arm : arms) {
            shared.add_ends({"degree/" + shared.arm_name(arm), "degree in " + shared.arm_name(arm),
                             Family::degrees, 0.1});
        }
        shared.add_ends({"degree_of_all", "degree in all layers", Family::degrees});
        shared.add_ends({"active", "presence in " + shared.target_name(), Family::degrees});
        shared.add_ends({"connected", "presence in any layer", Family::degrees});
        shared.add_ends({"neighbours_degree", "mean degree of neighbours", Family::degrees});
        if (with_clustering) {
            shared.add_ends({"clustering", "clustering", Family::degrees});
        }
        width = (shared.features.size() - first_slot) / 2;
        facts.assign(shared.network.node_count() * width, 0);
        const auto triangles = with_clustering && !is_two_sided
                                   ? count_triangles(shared)
                                   : std::vector<std::atomic<std::uint64_t>>();
        parallel_for(shared.network.node_count(), 256, [&](std::size_t index) {
            const auto node = static_cast<Node>(index);
            const auto own = std::span(facts).subspan(node * width, width);
            count_links(node, Viewpoint::no_arc, own);
            describe_neighbourhood(node, triangles.empty() ? 0 : triangles[node].load(),
                                   own.subspan(arms.size() + counts_after_arms));
        });
    }

    /// Fills the leading facts, as if the node lacked one arc.
    void count_links(Node node, Arc left_out, std::span<float> own) const {
        const Snapshot &network = context.network;
        const auto degree_in = [&](Arm arm) {
            return network.degree(node, arm) -
                   (left_out != Viewpoint::no_arc && network.has_arm(left_out, arm) ? 1 : 0);
        };
        for (std::size_t i = 0; i < arms.size(); ++i) {
            own[i] = std::log(1 + static_cast<float>(degree_in(arms[i])));
        }
        const std::uint32_t degree = network.degree(node) - (left_out != Viewpoint::no_arc ? 1 : 0);
        own[arms.size()] = std::log(1 + static_cast<float>(degree));
        own[arms.size() + 1] = degree_in(network.arms().out(context.target)) +
                                           degree_in(network.arms().in(context.target)) >
                                       0
                                   ? 1
                                   : 0;
        own[arms.size() + 2] = degree > 0 ? 1 : 0;
    }

    void describe_neighbourhood(Node node, std::uint64_t triangles, std::span<float> own) const {
        const Snapshot &network = context.network;
        const auto degree = static_cast<float>(network.degree(node));
        std::uint64_t degrees = 0;
        context.for_each_neighbour(node, FeatureContext::in_any,
                                   [&](Node w, std::uint8_t) { degrees += network.degree(w); });
        own[0] = std::log(1 + static_cast<float>(degrees) / std::max(degree, 1.0F));
        if (with_clustering) {
            own[1] = static_cast<float>(2 * triangles) / std::max(degree * (degree - 1), 1.0F);
        }
    }

    static constexpr std::size_t counts_after_arms = 3;

    const FeatureContext &context;
    std::vector<Arm> arms;
    bool with_clustering;
    /// Then no node has a triangle.
    bool is_two_sided =
        context.network.shape().type_names.size() == 2 && !context.space.has_triads();
    Slot first_slot;
    std::size_t width = 0;
    Buffer<float> facts; ///< `width` for each node
};

class DegreeView : public BlockView {
public:
    explicit DegreeView(const DegreeTables &tables) : tables_(tables) {}

    void expect(Node partner) const override { __builtin_prefetch(facts_of(partner).data()); }

    void describe(const Viewpoint &from, Node partner, FeatureValues &values) override {
        std::span<const float> ours = facts_of(from.node);
        std::span<const float> theirs = facts_of(partner);
        if (from.flags_to[partner] != 0) {
            ours = without(from.node, from.arc_to[partner], our_scratch_);
            theirs = without(partner, tables_.context.network.reverse(from.arc_to[partner]),
                             their_scratch_);
        }
        for (Slot i = 0; i < tables_.width; ++i) {
            from.add_ends(values, tables_.first_slot + 2 * i, tables_.context.ordered, ours[i],
                          theirs[i]);
        }
    }

private:
    [[nodiscard]] std::span<const float> facts_of(Node node) const {
        return std::span(tables_.facts).subspan(node * tables_.width, tables_.width);
    }

    std::span<const float> without(Node node, Arc arc, std::vector<float> &scratch) const {
        scratch.assign(facts_of(node).begin(), facts_of(node).end());
        tables_.count_links(node, arc, scratch);
        return scratch;
    }

    const DegreeTables &tables_;
    std::vector<float> our_scratch_;
    std::vector<float> their_scratch_;
};

} // namespace

bool degree_settings(const Planning &planning, FeatureLayout &layout) {
    constexpr std::size_t most_arms = 12;
    layout.arm_lists["degrees"] = leading(planning.arms, most_arms);
    layout.numbers["clustering"] =
        planning.space.network().two_step_paths() <= planning.problem.budget.paths_for_clustering
            ? 1
            : 0;
    return true;
}

FeatureBlock degree_block(FeatureContext &context) {
    return block_of<DegreeView, DegreeTables>(context);
}

} // namespace linkplex::detail
