// A cleaned network with its names: where igraph layers, files and the bindings all arrive.
#pragma once

#include "network/attribute.hpp"
#include "network/node_sets.hpp"
#include "network/snapshot.hpp"
#include "runtime/kept.hpp"

#include <linkplex/io.hpp>

namespace linkplex::detail {

struct Description;

/// A layer without links. If it joins no types, it may join what any other does.
struct NewLayer {
    std::string name;
    bool directed;
    std::vector<TypePair> joined{};
};

struct Network {
    Names nodes; ///< by NodeId
    Names layers;
    Snapshot snapshot;
    Dropped dropped;
    /// As in LinkTable.
    bool dated = false;
    std::string unreadable_times{};
    /// In a network of one mode, by layer, whether it would pass for two-mode by itself.
    std::vector<bool> seems_two_mode{};
    /// The files that it was read from.
    std::vector<std::string> files{};
    /// If layers were selected, the names and ids of all that there were.
    std::vector<std::string> layers_offered{};
    ReadOptions made_with{};
    /// As in LinkTable.
    bool shares_ids = false;

    FoundSets found_sets{};
    /// How its files were read; null if it came from none.
    std::shared_ptr<const Description> description{};
    Attributes attributes{};
    /// Whether nodes without links were added so that they can be asked about.
    bool was_given_newcomers = false;
    /// Its index of names, and the saved models that were last bound to it.
    Kept kept{};

    /// Whether it has nodes without links that the user knows of, rather than just strays.
    [[nodiscard]] bool has_newcomers() const {
        return (was_given_newcomers || !attributes.empty()) && snapshot.node_count() > 0 &&
               snapshot.degree(snapshot.node_count() - 1) == 0;
    }

    /// Empty without groups.
    [[nodiscard]] std::string group_of(NodeId id) const {
        const Shape &shape = snapshot.shape();
        return shape.has_groups() ? shape.group_names[shape.group_of_id[id]] : "";
    }

    /// With further layers, or nodes, that have no links. They come last. No name may be taken.
    [[nodiscard]] Network with(std::span<const NewLayer> more) const;
    [[nodiscard]] Network with(std::span<const Newcomer> more) const;
    /// In which these layers are directed if they were not, with each link both ways; and the
    /// reverse.
    [[nodiscard]] Network with_other_direction(std::span<const Layer> changed) const;
    /// With further rows, as if all were read together. It keeps its kind.
    [[nodiscard]] Network with(LinkTable rows) const;
};

/// Keeps the layers that the options select (all, if they name none), makes each simple and of the
/// kind asked for, and notes what that dropped.
Network clean(LinkTable table, const ReadOptions &options,
              std::vector<NodeTable> *node_tables = nullptr);

/// The links of each layer, each once and sorted. An undirected one has its smaller NodeId first,
/// unless its nodes' types say which is the source.
LinkLists link_lists(const Snapshot &snapshot);

/// Fails with the valid choices.
Layer layer_named(const Network &network, std::string_view name);

} // namespace linkplex::detail
