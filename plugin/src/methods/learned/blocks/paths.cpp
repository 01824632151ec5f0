// Paths of three steps, damped by the degrees of the two nodes between, for eight kinds of path at
// once. They are taken as if the pair were linked nowhere.
#include "methods/learned/block.hpp"

namespace linkplex::detail {
namespace {

constexpr std::size_t path_kinds = 8;
/// Damping is in fixed point, so that paths through the pair's own link can be taken out exactly.
constexpr float damping_unit = 1 << 14;

using PathSums = std::array<std::uint32_t, path_kinds>;
/// By an arc's flags, all bits for each kind of path that may take it as a given step.
using StepMasks = std::array<PathSums, std::size_t{2} * FeatureContext::in_any>;

struct PathKind {
    std::string key;
    std::string name;
    std::array<std::uint8_t, 3> steps; ///< the flags that each needs, from source to target
};

enum FixedKind : std::size_t {
    anywhere,
    within_target,
    starts_in_target,
    ends_in_target,
    further_kinds
};

std::vector<PathKind> list_kinds(const FeatureContext &context) {
    using enum FeatureContext::Flag;
    const std::string &target = context.target_name();
    std::vector<PathKind> kinds{
        {"all", "in all layers", {in_any, in_any, in_any}},
        {"target", "in " + target, {in_target, in_target, in_target}},
        {"leaving", "that start in " + target, {target_out, in_any, in_any}},
        {"", "", {in_any, in_any, target_out}}};
    if (context.directed) {
        kinds.push_back(
            {"zigzag", "out, in, out in " + target, {target_out, target_in, target_out}});
        kinds.push_back({"forward", "along " + target, {target_out, target_out, target_out}});
    }
    for (std::size_t rank = 0; rank < context.flagged_layers.size() && kinds.size() < path_kinds;
         ++rank) {
        const std::string &layer = context.layer_names[context.flagged_layers[rank]];
        const std::uint8_t flag = FeatureContext::layer_flag(rank);
        kinds.push_back({"layer/" + layer, "in " + layer, {flag, flag, flag}});
    }
    return kinds;
}

struct PathTables {
    explicit PathTables(FeatureContext &shared)
        : context(shared), kinds(list_kinds(shared)),
          damping(shared.network.node_count(), PathSums{}) {
        for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
            add_features(shared, kind);
            const auto [first, second, third] = kinds[kind].steps;
            allow(End::source, kind, {first, second, FeatureContext::mirrored(third)});
            allow(End::target, kind,
                  {FeatureContext::mirrored(third), FeatureContext::mirrored(second), first});
            const std::vector<std::uint32_t> degrees =
                shared.degrees(second | FeatureContext::mirrored(second));
            for (std::size_t node = 0; node < degrees.size(); ++node) {
                damping[node][kind] = static_cast<std::uint32_t>(
                    std::lround(damping_unit / std::sqrt(std::max(1U, degrees[node]))));
            }
            if (kind <= within_target) {
                sizes[kind] = degrees;
            }
        }
    }

    void add_features(FeatureContext &shared, std::size_t kind) {
        const Feature sum{"paths/" + kinds[kind].key, "three-step paths " + kinds[kind].name,
                          Family::paths, kind == anywhere ? 1.0 : 0.0};
        if (kind == starts_in_target) {
            slots[kind] = shared.add_ends(sum, "fewer ", "more ");
        } else if (kind != ends_in_target) {
            slots[kind] = shared.add(sum);
        }
        if (kind <= within_target) {
            shared.add({"any_path/" + kinds[kind].key, "any three-step path " + kinds[kind].name,
                        Family::paths});
            shared.add({"paths_for_degrees/" + kinds[kind].key,
                        "three-step paths for the degrees " + kinds[kind].name, Family::paths});
        }
    }

    /// The first two steps lead away from the viewpoint, and the last away from its partner.
    void allow(End as, std::size_t kind, std::array<std::uint8_t, 3> steps) {
        for (std::size_t step = 0; step < steps.size(); ++step) {
            StepMasks &own = masks[static_cast<std::size_t>(as)][step];
            for (std::size_t flags = 0; flags < own.size(); ++flags) {
                own[flags][kind] = (flags & steps[step]) != 0 ? ~0U : 0;
            }
        }
    }

    const FeatureContext &context;
    std::vector<PathKind> kinds;
    std::array<Slot, path_kinds> slots{};
    std::array<std::array<StepMasks, 3>, 2> masks{}; ///< by the viewpoint's end, and by step
    Buffer<PathSums> damping;                        ///< by node
    std::array<std::vector<std::uint32_t>, 2> sizes; ///< degrees, on all layers and on the target
};

class PathView : public BlockView {
public:
    explicit PathView(const PathTables &tables)
        : tables_(tables), two_steps_(tables.damping.size(), PathSums{}) {}

    void arrive(const Viewpoint &from) override {
        const auto &masks = tables_.masks[static_cast<std::size_t>(from.as)];
        for_each_middle(from, [&](Node w, Arc begin, Arc end) {
            const PathSums through = both(masks[0][from.flags_to[w]], tables_.damping[w]);
            for (Arc arc = begin; arc < end; ++arc) {
                const PathSums added = both(through, masks[1][tables_.context.flags[arc]]);
                PathSums &sums = two_steps_[tables_.context.network.head(arc)];
                std::ranges::transform(sums, added, sums.begin(), std::plus());
            }
        });
        // A path back through the viewpoint would end with the pair's own link.
        two_steps_[from.node] = {};
    }

    void leave(const Viewpoint &from) override {
        for_each_middle(from, [&](Node, Arc begin, Arc end) {
            for (Arc arc = begin; arc < end; ++arc) {
                two_steps_[tables_.context.network.head(arc)] = {};
            }
        });
    }

    void describe(const Viewpoint &from, Node partner, FeatureValues &values) override {
        const std::array<float, path_kinds> sums = from.flags_to[partner] != 0
                                                       ? sum_paths<true>(from, partner)
                                                       : sum_paths<false>(from, partner);
        if (sums[anywhere] == 0) {
            return;
        }
        const auto root = [&](std::size_t kind) { return std::sqrt(sums[kind]) / damping_unit; };
        for (const std::size_t kind : {anywhere, within_target}) {
            const std::uint32_t own =
                (from.flags_to[partner] & tables_.kinds[kind].steps[0]) != 0 ? 1 : 0;
            const float product = static_cast<float>(tables_.sizes[kind][from.node] - own) *
                                  static_cast<float>(tables_.sizes[kind][partner] - own);
            values.add(tables_.slots[kind], root(kind));
            values.add(tables_.slots[kind] + 1, sums[kind] > 0 ? 1 : 0);
            values.add(tables_.slots[kind] + 2,
                       root(kind) / std::sqrt(std::sqrt(std::max(1.0F, product))));
        }
        values.add_ends(tables_.slots[starts_in_target], tables_.context.ordered,
                        root(starts_in_target), root(ends_in_target));
        for (std::size_t kind = further_kinds; kind < tables_.kinds.size(); ++kind) {
            values.add(tables_.slots[kind], root(kind));
        }
    }

private:
    static PathSums both(PathSums a, const PathSums &b) {
        std::ranges::transform(a, b, a.begin(), std::bit_and());
        return a;
    }

    template <class Visit>
    void for_each_middle(const Viewpoint &from, Visit visit) const {
        const Snapshot &network = tables_.context.network;
        for (Arc arc = network.first_arc(from.node); arc < network.end_arc(from.node); ++arc) {
            if (const Node w = network.head(arc); tables_.context.flags[arc] != 0) {
                visit(w, network.first_arc(w), network.end_arc(w));
            }
        }
    }

    /// If the pair is `Linked`, each neighbour of the partner was also reached through the partner.
    template <bool Linked>
    [[nodiscard]] std::array<float, path_kinds> sum_paths(const Viewpoint &from,
                                                          Node partner) const {
        const Snapshot &network = tables_.context.network;
        const auto &masks = tables_.masks[static_cast<std::size_t>(from.as)];
        const PathSums through_partner =
            both(masks[0][from.flags_to[partner]], tables_.damping[partner]);
        std::array<float, path_kinds> sums{};
        for (Arc arc = network.first_arc(partner); arc < network.end_arc(partner); ++arc) {
            const Node x = network.head(arc);
            const PathSums &to_x = two_steps_[x];
            if (to_x[anywhere] == 0) {
                continue;
            }
            const std::uint8_t flags = tables_.context.flags[arc];
#pragma GCC unroll 1
            for (std::size_t kind = 0; kind < path_kinds; ++kind) {
                const std::uint32_t paths =
                    to_x[kind] - (Linked ? through_partner[kind] & masks[1][flags][kind] : 0);
                sums[kind] += static_cast<float>(static_cast<std::int32_t>(paths & INT32_MAX)) *
                              static_cast<float>(static_cast<std::int32_t>(
                                  tables_.damping[x][kind] & masks[2][flags][kind]));
            }
        }
        return sums;
    }

    const PathTables &tables_;
    Buffer<PathSums>
        two_steps_; ///< by node, the summed damping of the nodes between it and the viewpoint
};

} // namespace

FeatureBlock path_block(FeatureContext &context) {
    return block_of<PathView, PathTables>(context);
}

} // namespace linkplex::detail
