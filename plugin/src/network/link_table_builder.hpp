// Fills a LinkTable from names, as a reader meets them.
#pragma once

#include "network/link_table.hpp"
#include "network/name_table.hpp"

namespace linkplex::detail {

inline bool could_be_year(double number) {
    return number >= 1000 && number <= 2999 && number == std::trunc(number);
}

/// The seconds since 1970 of a number such as 20200131, if it is a day of the years 1900 to 2099.
std::optional<double> day_in_digits(double number);

class LinkTableBuilder {
public:
    /// `input_bytes` is roughly the size of what will be read.
    explicit LinkTableBuilder(std::size_t input_bytes);

    NameTable &nodes() { return nodes_; }
    NameTable &layers() { return layers_; }
    std::vector<LayerRows> &rows() { return table_.rows; }
    std::vector<NodeTable> &node_tables() { return table_.node_tables; }
    Table &graph_nodes() { return table_.graph_nodes; }

    NodeId node(std::string_view name) { return node(nodes_.key_of(name)); }
    NodeId node(NameTable::Key key) {
        const NodeId id(nodes_.add(key));
        if (id >= max_nodes) {
            check_size(nodes_.size(), 0, 0);
        }
        return id;
    }
    Layer layer(std::string_view name);
    /// Layers that are numbers are sorted, unless one was declared: then all keep their order.
    Layer declare_layer(std::string_view name);

    void add_link(Layer layer, IdPair link, LinkValues values = {}) {
        table_.rows[layer].add(link, values);
    }
    /// For the formats whose rows name a layer for each end. An empty `target_layer` is the same.
    void add_link(std::string_view source, std::string_view source_layer, std::string_view target,
                  std::string_view target_layer, LinkValues values = {});
    void count_between_layers(std::size_t links) { table_.links_between_layers += links; }

    void set_direction(Layer layer, Direction direction) {
        table_.rows[layer].direction = direction;
    }
    /// Adds what a row or a file says to what is known. One directed link makes its layer directed.
    void state_direction(Layer layer, Direction direction);
    void set_node_type(NodeId node, std::string_view type);
    [[nodiscard]] std::string_view node_type(NodeId node) const {
        return node < table_.node_types.size() ? table_.node_types[node] : std::string_view();
    }
    void add_end_label(EndLabel label) { table_.end_labels.push_back(std::move(label)); }
    void set_marks_groups() { table_.marks_groups = true; }
    void set_marks_sets() { table_.marks_sets = true; }
    void set_dated() { table_.dated = true; }
    /// Says that some times are numbers which, among dates, are years.
    void set_has_years() { has_years_ = true; }
    /// Says that the input at this place has plain numbers as times, which dates cannot join.
    void set_undated(std::string place) { undated_place_ = std::move(place); }
    /// The first reason is kept.
    void set_unreadable_times(std::string reason);

    /// Whether any row links two nodes, with a weight other than 0.
    [[nodiscard]] bool has_links() const;

    /// Notes names that were probably meant as one.
    LinkTable finish() &&;

private:
    NameTable nodes_;
    NameTable layers_;
    LinkTable table_;
    bool layers_declared_ = false;
    bool has_years_ = false;
    std::string undated_place_;
    std::optional<Layer> mixed_layer_;
};

} // namespace linkplex::detail
