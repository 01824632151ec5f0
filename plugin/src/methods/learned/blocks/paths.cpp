// Paths of three steps, damped by the degrees of the two nodes between. They are taken as if the
// pair were linked nowhere.
//
// Arriving at a node sums the first two steps for every node that they reach. A partner then adds
// up the last step over its own neighbours. Eight kinds of path are summed side by side, which the
// compiler turns into vector instructions.
#include "methods/learned/block.hpp"
#include "runtime/vectorised.hpp"

namespace linkplex::detail {
namespace {

constexpr std::size_t path_kinds = 8;
/// Damping is in fixed point, so that paths through the pair's own link can be taken out exactly.
constexpr float damping_unit = 1 << 14;
/// The damping of so many nodes still adds up to less than 2^31.
constexpr std::uint32_t neighbours_at_full_precision = 1 << 17;

/// A number for each kind of path.
using PathSums = std::array<std::uint32_t, path_kinds>;

/// Each step is given by the flags of which its arc needs one, from the source to the target.
struct PathKind {
    std::string key;
    std::string name;
    std::uint8_t first;
    std::uint8_t middle;
    std::uint8_t last;
};

/// The positions of the kinds that every layout has.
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
    std::vector<PathKind> kinds{{"all", "in all layers", in_any, in_any, in_any},
                                {"target", "in " + target, in_target, in_target, in_target},
                                {"leaving", "that start in " + target, target_out, in_any, in_any},
                                {"", "", in_any, in_any, target_out}};
    if (context.directed) {
        kinds.push_back({"zigzag", "out, in, out in " + target, target_out, target_in, target_out});
        kinds.push_back({"forward", "along " + target, target_out, target_out, target_out});
    }
    for (std::size_t rank = 0; rank < context.flagged_layers.size() && kinds.size() < path_kinds;
         ++rank) {
        const std::string &layer = context.layer_names[context.flagged_layers[rank]];
        const std::uint8_t flag = FeatureContext::layer_flag(rank);
        kinds.push_back({"layer/" + layer, "in " + layer, flag, flag, flag});
    }
    return kinds;
}

/// Which kinds of path may take an arc as one of their steps.
class Step {
public:
    void allow(std::size_t kind, std::uint8_t wanted) {
        for (std::size_t flags = 0; flags < masks_.size(); ++flags) {
            masks_[flags][kind] = (flags & wanted) != 0 ? ~0U : 0;
        }
    }

    /// The sums of the kinds that may take an arc with these flags, and zero for the others.
    [[nodiscard]] PathSums take(std::uint8_t flags, PathSums sums) const {
        std::ranges::transform(sums, masks_[flags], sums.begin(), std::bit_and());
        return sums;
    }

private:
    std::array<PathSums, std::size_t{2} * FeatureContext::in_any> masks_{};
};

/// The three steps as a viewpoint meets them.
struct PathSteps {
    Step from_viewpoint;
    Step onward;
    Step from_partner;
};

/// A kind of path that has three features, and not only its sum.
struct MainKind {
    FixedKind kind;
    Slot sum;
    Slot any;
    Slot for_degrees;
    std::vector<std::uint32_t> degrees; ///< by node
};

struct PathTables {
    explicit PathTables(FeatureContext &shared)
        : context(shared), kinds(list_kinds(shared)),
          damping(shared.network.node_count(), PathSums{}) {
        add_features(shared);
        for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
            allow_steps(kind);
            damp(kind);
        }
    }

    void add_features(FeatureContext &shared) {
        const auto feature = [&](std::size_t kind, const char *key, const char *name) {
            return Feature{key + kinds[kind].key, name + kinds[kind].name, Family::paths};
        };
        const auto sum_of = [&](std::size_t kind) {
            Feature sum = feature(kind, "paths/", "three-step paths ");
            sum.default_slope = kind == anywhere ? 1 : 0;
            return sum;
        };
        for (const FixedKind kind : {anywhere, within_target}) {
            main_kinds.push_back({kind, shared.add(sum_of(kind)),
                                  shared.add(feature(kind, "any_path/", "any three-step path ")),
                                  shared.add(feature(kind, "paths_for_degrees/",
                                                     "three-step paths for the degrees ")),
                                  shared.degrees(kinds[kind].middle)});
        }
        // A path that ends in the target layer starts in it at the pair's other end.
        starting_slot = shared.add_ends(sum_of(starts_in_target), "fewer ", "more ");
        for (std::size_t kind = further_kinds; kind < kinds.size(); ++kind) {
            further_slots.push_back(shared.add(sum_of(kind)));
        }
    }

    void allow_steps(std::size_t kind) {
        const auto backwards = FeatureContext::mirrored;
        const PathKind &path = kinds[kind];
        at_source.from_viewpoint.allow(kind, path.first);
        at_source.onward.allow(kind, path.middle);
        at_source.from_partner.allow(kind, backwards(path.last));
        at_target.from_viewpoint.allow(kind, backwards(path.last));
        at_target.onward.allow(kind, backwards(path.middle));
        at_target.from_partner.allow(kind, path.first);
    }

    /// By one over the root of a node's degree in the layers of the middle step.
    void damp(std::size_t kind) {
        const std::uint8_t middle = kinds[kind].middle;
        const auto degrees = context.degrees(middle | FeatureContext::mirrored(middle));
        for (std::size_t node = 0; node < degrees.size(); ++node) {
            damping[node][kind] = static_cast<std::uint32_t>(
                std::lround(damping_unit / std::sqrt(std::max(1U, degrees[node]))));
        }
    }

    [[nodiscard]] const PathSteps &steps(const Viewpoint &from) const {
        return from.as == End::source ? at_source : at_target;
    }

    const FeatureContext &context;
    std::vector<PathKind> kinds;
    std::vector<MainKind> main_kinds;
    Slot starting_slot = 0;
    std::vector<Slot> further_slots;
    PathSteps at_source;
    PathSteps at_target;
    Buffer<PathSums> damping; ///< by node
};

class PathView : public BlockView {
public:
    explicit PathView(const PathTables &tables)
        : tables_(tables), context_(tables.context), two_steps_(tables.damping.size(), PathSums{}),
          is_reached_(two_steps_.size(), 0) {}

    void arrive(const Viewpoint &from) override {
        dropped_bits_ = static_cast<unsigned>(
            std::bit_width(context_.network.degree(from.node) / neighbours_at_full_precision));
        vectorised([&] { sum_two_steps(from); });
    }

    void sum_two_steps(const Viewpoint &from) {
        const PathSteps &steps = tables_.steps(from);
        const Snapshot &network = context_.network;
        network.for_each_neighbour(from.node, [&](Node w) { context_.expect_arcs(w); });
        const Node *heads = network.topology().head.data();
        const std::uint8_t *flags = context_.flags.data();
        PathSums *two_steps = two_steps_.data();
        std::uint8_t *is_reached = is_reached_.data();
        context_.for_each_neighbour(from.node, any_link, [&](Node w, std::uint8_t first) {
            const PathSums through = first_step(steps, first, w);
            for (Arc arc = network.first_arc(w), end = network.end_arc(w); arc < end; ++arc) {
                // Sums of earlier viewpoints are not cleared, but masked.
                const Node x = heads[arc];
                const std::uint32_t is_ours = 0U - is_reached[x];
                PathSums sums = steps.onward.take(flags[arc], through);
                std::ranges::transform(sums, two_steps[x], sums.begin(),
                                       [&](std::uint32_t added, std::uint32_t before) {
                                           return added + (before & is_ours);
                                       });
                two_steps[x] = sums;
                is_reached[x] = 1;
            }
        });
        // A path back through the viewpoint would end with the pair's own link.
        is_reached_[from.node] = 0;
    }

    void leave(const Viewpoint &from) override {
        const Snapshot &network = context_.network;
        const Node *heads = network.topology().head.data();
        std::uint8_t *is_reached = is_reached_.data();
        network.for_each_neighbour(from.node, [&](Node w) {
            std::for_each(heads + network.first_arc(w), heads + network.end_arc(w),
                          [=](Node x) { is_reached[x] = 0; });
        });
    }

    void describe(const Viewpoint &from, Node partner, FeatureValues &values) override {
        const std::uint8_t own_link = from.flags_to[partner];
        std::array<float, path_kinds> sums{};
        vectorised([&] {
            sums = own_link != 0 ? sum_paths<true>(from, partner) : sum_paths<false>(from, partner);
        });
        if (sums[anywhere] == 0) {
            return;
        }
        const auto root = [&, scale = static_cast<float>(1U << dropped_bits_)](std::size_t kind) {
            return std::sqrt(scale * sums[kind]) / damping_unit;
        };
        for (const MainKind &main : tables_.main_kinds) {
            const std::uint32_t own = (own_link & tables_.kinds[main.kind].middle) != 0 ? 1 : 0;
            const float degrees = static_cast<float>(main.degrees[from.node] - own) *
                                  static_cast<float>(main.degrees[partner] - own);
            values.add(main.sum, root(main.kind));
            values.add(main.any, sums[main.kind] > 0 ? 1 : 0);
            values.add(main.for_degrees,
                       root(main.kind) / std::sqrt(std::sqrt(std::max(1.0F, degrees))));
        }
        values.add_ends(tables_.starting_slot, context_.ordered, root(starts_in_target),
                        root(ends_in_target));
        for (std::size_t i = 0; i < tables_.further_slots.size(); ++i) {
            values.add(tables_.further_slots[i], root(further_kinds + i));
        }
    }

private:
    static constexpr std::uint8_t any_link = FeatureContext::in_any;

    [[nodiscard]] PathSums first_step(const PathSteps &steps, std::uint8_t flags, Node to) const {
        PathSums sums = steps.from_viewpoint.take(flags, tables_.damping[to]);
        for (std::uint32_t &sum : sums) {
            sum >>= dropped_bits_;
        }
        return sums;
    }

    /// By way of a signed number, for which processors have a vector instruction.
    static float as_float(std::uint32_t sum) {
        return static_cast<float>(static_cast<std::int32_t>(sum & INT32_MAX));
    }

    /// If the pair is `Linked`, each neighbour of the partner was also reached through the partner.
    template <bool Linked>
    [[nodiscard]] std::array<float, path_kinds> sum_paths(const Viewpoint &from,
                                                          Node partner) const {
        const Snapshot &network = context_.network;
        const PathSteps &steps = tables_.steps(from);
        const PathSums through_partner = first_step(steps, from.flags_to[partner], partner);
        std::array<float, path_kinds> sums{};
        for_each_marked(network, partner, is_reached_, [&](Arc arc) {
            const Node x = network.head(arc);
            const PathSums &to_x = two_steps_[x];
            const std::uint8_t flags = context_.flags[arc];
            const PathSums own = Linked ? steps.onward.take(flags, through_partner) : PathSums{};
            const PathSums last_step = steps.from_partner.take(flags, tables_.damping[x]);
#pragma GCC unroll 1
            for (std::size_t kind = 0; kind < path_kinds; ++kind) {
                sums[kind] += as_float(to_x[kind] - own[kind]) * as_float(last_step[kind]);
            }
        });
        return sums;
    }

    const PathTables &tables_;
    const FeatureContext &context_;
    /// By node, the summed damping of the nodes between it and the viewpoint.
    Buffer<PathSums> two_steps_;
    /// By node, whether those sums are of this viewpoint. It is small enough to stay in cache.
    Buffer<std::uint8_t> is_reached_;
    /// The last bits of the first step's damping, which a very busy viewpoint does without.
    unsigned dropped_bits_ = 0;
};

} // namespace

bool path_settings(const Planning & /*planning*/, FeatureLayout & /*layout*/) {
    return true;
}

FeatureBlock path_block(FeatureContext &context) {
    return block_of<PathView, PathTables>(context);
}

} // namespace linkplex::detail
