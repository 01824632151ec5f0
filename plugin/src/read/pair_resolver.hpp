// From the names of a pair list to nodes and layers.
#pragma once

#include "network/node_index.hpp"
#include "read/pair_list.hpp"

namespace linkplex::detail {

/// Finds the nodes and layers that a pair list names, also as our CSV output writes them.
class PairResolver {
public:
    explicit PairResolver(const Network &network);

    /// None if a node is unknown. Fails for a node paired with itself.
    [[nodiscard]] std::optional<Pair> find(const PairList &list, const NamedPair &named,
                                           Layer target) const;
    /// Whether both names are those of one node.
    [[nodiscard]] bool is_loop(const NamedPair &named, Layer target) const {
        const auto [source_set, target_set] = nodes_.sets_joined_by(target);
        return named.source == named.target &&
               nodes_.find(named.source, source_set) == nodes_.find(named.target, target_set);
    }
    /// Fails for an unknown node too.
    [[nodiscard]] Pair at(const PairList &list, const NamedPair &named, Layer target) const;
    /// Those of some rows. With `skips_unknown`, one that has an unknown node is only counted.
    [[nodiscard]] std::vector<Pair> all_at(const PairList &list, std::span<const std::size_t> rows,
                                           Layer target, bool skips_unknown) const;
    /// Whether a row names the layer, or none.
    [[nodiscard]] bool is_for(const PairList &list, const NamedPair &named, Layer layer) const;
    /// By layer, the positions of the rows for each of `targets`: those that name it, and those
    /// that name no layer. Notes how many rows are for other layers.
    [[nodiscard]] std::vector<std::vector<std::size_t>>
    rows_by_target(const PairList &list, const std::vector<Layer> &targets) const;

private:
    [[nodiscard]] std::string in_group(const NamedPair &named, const std::string &name) const;

    const Network &network_;
    std::shared_ptr<const NodeIndex> index_;
    const NodeIndex &nodes_ = *index_;
    NameIndex layers_;
};

} // namespace linkplex::detail
