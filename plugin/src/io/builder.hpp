// Collects the named nodes, layers and links that a reader meets, and counts what it drops.
#pragma once

#include "io/columns.hpp"
#include "io/name_table.hpp"
#include "network/network.hpp"

namespace linkplex::detail {

enum class Weight : std::uint8_t { zero, unit, other };

/// An empty cell or NA is no weight. Fails on a cell that is not a number.
Weight weight_in(const RowReader &row, std::string_view cell);

/// NaN is no weight.
Weight weight_of(double value);

class NetworkBuilder {
public:
    /// `input_bytes` is roughly the size of what will be read.
    explicit NetworkBuilder(std::size_t input_bytes);

    NameTable &nodes() { return nodes_; }
    NameTable &layers() { return layers_; }

    NodeId node(std::string_view name) { return node(nodes_.key_of(name)); }
    NodeId node(NameTable::Key key) {
        const NodeId id = nodes_.add(key);
        if (id >= max_nodes) {
            check_size(nodes_.size(), 0, 0);
        }
        return id;
    }
    Layer layer(std::string_view name);
    /// Layers that are numbers are sorted, unless one was declared: then all keep their order.
    Layer declare_layer(std::string_view name);

    void add_link(Layer layer, Pair link, Weight weight) {
        zero_weights_ += weight == Weight::zero ? 1 : 0;
        other_weights_ += weight == Weight::other ? 1 : 0;
        Buffer<Pair> &links = links_[layer];
        // Pages cost nothing until they are written, while each move to a larger buffer does.
        if (links.size() == links.capacity() && links.size() >= 65536) {
            links.reserve(std::min(16 * links.size(), 2 * links.size() + 8'000'000));
        }
        if (weight != Weight::zero) {
            links.push_back(link);
        }
    }

    /// For the formats whose rows name a layer for each end.
    void add_link(std::string_view source, std::string_view source_layer, std::string_view target,
                  std::string_view target_layer, Weight weight);

    /// Adds all rows. Without a layer column they go to the layer `default_layer`.
    void add_rows(LinkRows rows, std::string_view default_layer);

    void count_directed(std::size_t links) { directed_ += links; }
    void count_between_layers(std::size_t links) { between_layers_ += links; }

    /// Notes what was dropped.
    RawNetwork finish() &&;

private:
    NameTable nodes_;
    NameTable layers_;
    LinkLists links_;
    bool layers_declared_ = false;
    std::size_t zero_weights_ = 0;
    std::size_t other_weights_ = 0;
    std::size_t between_layers_ = 0;
    std::size_t directed_ = 0;
};

} // namespace linkplex::detail
