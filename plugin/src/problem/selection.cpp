// Parts of a PairSpace. They only refine the classes, so that all which counts, samples or scans a
// space obeys them without knowing of them.
#include "problem/pair_space.hpp"

namespace linkplex::detail {
namespace {

/// The bits of a class's place within its type.
constexpr unsigned asked_about = 1;
constexpr unsigned on_offer = 2;

PairSpace::Class refined(PairSpace::Class type, unsigned standing) {
    return static_cast<PairSpace::Class>(1 + (type - 1U) * PairSpace::classes_in_type + standing);
}

void mark(const Snapshot &network, std::span<const igraph_integer_t> ids, bool value,
          std::vector<bool> &by_node) {
    for (const igraph_integer_t id : ids) {
        by_node[network.node_of(NodeId(id))] = value;
    }
}

/// By node, whether it is among the ids; without ids, all are.
std::vector<bool> among(const Snapshot &network,
                        const std::optional<std::vector<igraph_integer_t>> &ids) {
    std::vector<bool> by_node(network.node_count(), !ids);
    if (ids) {
        mark(network, *ids, true, by_node);
    }
    return by_node;
}

bool serves(unsigned node, unsigned partner) {
    return (node & asked_about) != 0 && (partner & on_offer) != 0;
}

} // namespace

void PairSpace::split_classes(const std::vector<bool> &asked, const std::vector<bool> &offered) {
    std::vector<std::vector<Node>> members(refined(class_count(), 0));
    offered_.reset();
    for (Class type = 1; type < class_count(); ++type) {
        for (const Node node : members_[type]) {
            classes_[node] =
                refined(type, (asked[node] ? asked_about : 0U) | (offered[node] ? on_offer : 0U));
            members[classes_[node]].push_back(node);
        }
        offered_.set(refined(type, on_offer)).set(refined(type, on_offer | asked_about));
    }
    members_ = std::move(members);
}

void PairSpace::add_refined_blocks(Block block, bool only_served, bool targets_ask) {
    const bool is_symmetric = block.source == block.target && !directed_;
    for (unsigned a = 0; a < classes_in_type; ++a) {
        for (unsigned b = is_symmetric ? a : 0; b < classes_in_type; ++b) {
            if (!only_served || serves(a, b) || (targets_ask && serves(b, a))) {
                blocks_.push_back({refined(block.source, a), refined(block.target, b)});
            }
        }
    }
}

PairSpace PairSpace::split(unsigned kinds, const std::function<unsigned(Node)> &kind_of,
                           const std::function<bool(unsigned, unsigned)> &keeps) const {
    const auto of_kind = [&](Class old, unsigned kind) {
        return static_cast<Class>(1 + (old - 1U) * kinds + kind);
    };
    PairSpace space = *this;
    space.is_narrowed_ = true;
    space.members_.assign(of_kind(class_count(), 0), {});
    for (Class old = 1; old < class_count(); ++old) {
        for (const Node node : members_[old]) {
            const unsigned kind = kind_of(node);
            space.members_[space.classes_[node] = kind < kinds ? of_kind(old, kind) : 0].push_back(
                node);
        }
    }
    space.members_[0].clear();
    space.blocks_.clear();
    for (const auto [source, target] : blocks_) {
        for (unsigned a = 0; a < kinds; ++a) {
            for (unsigned b = source == target && !directed_ ? a : 0; b < kinds; ++b) {
                if (keeps(a, b)) {
                    space.blocks_.push_back({of_kind(source, a), of_kind(target, b)});
                }
            }
        }
    }
    space.find_partners();
    return space;
}

PairSpace PairSpace::narrowed(const Selection &selection, Scope scope) const {
    PairSpace space = *this;
    for (const igraph_integer_t layer : selection.avoid) {
        space.is_avoided_arm_.resize(network_.arms().size());
        space.is_avoided_arm_[network_.arms().out(static_cast<Layer>(layer))] = true;
        if (counts_both_ways()) {
            space.is_avoided_arm_[network_.arms().in(static_cast<Layer>(layer))] = true;
        }
        space.is_narrowed_ = true;
    }
    const bool whole = scope == Scope::whole_network;
    if (!(whole && selection.nodes) && !selection.partners && selection.without_partners.empty()) {
        return space;
    }
    std::vector<bool> asked = among(network_, whole ? selection.nodes : std::nullopt);
    std::vector<bool> offered = among(network_, selection.partners);
    mark(network_, selection.without_partners, false, offered);
    if (whole && !ordered() && !selection.nodes) {
        // Each end of such a pair is suggested to the other.
        mark(network_, selection.without_partners, false, asked);
    }
    space.split_classes(asked, offered);
    space.is_narrowed_ = true;

    space.blocks_.clear();
    for (const Block block : blocks_) {
        const bool targets_ask =
            !ordered() || (selection.nodes && partners(block.target, End::source).none());
        space.add_refined_blocks(block, whole, targets_ask);
    }
    space.find_partners();
    for (std::vector<Classes> &by_class : space.partners_) {
        for (Classes &own : by_class) {
            own &= whole ? own : space.offered_;
        }
    }
    return space;
}

} // namespace linkplex::detail
