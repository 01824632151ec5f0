// A network as it was given, before any cleaning. Files, igraph graphs and the bindings all fill
// one.
#pragma once

#include "network/names.hpp"
#include "network/topology.hpp"

#include <linkplex/links.hpp>
#include <linkplex/table.hpp>

#include <cmath>
#include <optional>
#include <string>
#include <vector>

namespace linkplex::detail {

/// What a row says of its pair. The last stands for all pairs from its source.
enum class RowKind : std::uint8_t { link, non_link, unknown, unknown_row };

/// What a row says about its link, besides its ends. NaN stands for no value.
struct LinkValues {
    double weight = 1;
    double time = NAN;
    RowKind kind = RowKind::link;

    /// For a table or a matrix, in which a value that is NA says that the pair was not observed.
    static LinkValues of_cell(double weight, double time = NAN) {
        return {weight, time, std::isnan(weight) ? RowKind::unknown : RowKind::link};
    }
};

/// The node sets of the two ends of some links. Equal ids in different sets are different nodes. An
/// empty name leaves the set open.
struct EndSets {
    std::string source{};
    std::string target{};

    bool operator==(const EndSets &) const = default;
};

inline constexpr char set_mark = '\x1E';

/// A table that lists nodes.
struct NodeTable {
    std::string set;
    std::vector<std::string> ids{};
    Table attributes{}; ///< as text, with a row for each id
    /// If not, its columns serve only to put nodes without links in their sets.
    bool describes_nodes = true;
    /// Among the attributes, those that also give labels, and sets.
    std::optional<std::size_t> name_column{};
    std::optional<std::size_t> set_column{};
};

/// The label that a row gives one of its ends, whose set is not yet known.
struct EndLabel {
    Layer layer;
    bool of_source;
    std::string id;
    std::string label;
};

/// The rows of one layer. A column takes no memory until a row has a value for it.
struct LayerRows {
    Buffer<IdPair> ends;    ///< source and target
    Buffer<double> weights; ///< by row; empty if all are 1
    Buffer<double> times;   ///< by row; empty if none has one
    Direction direction = Direction::unstated;
    EndSets sets{};
    /// Whether an undirected graph gave them, so that it is chance which end comes first.
    bool unordered = false;
    Buffer<RowKind> kinds{}; ///< by row; empty if all are links

    void add(IdPair link, LinkValues values) {
        // Pages cost nothing until they are written, while each move to a larger buffer does.
        if (ends.size() == ends.capacity() && ends.size() >= 65536) {
            ends.reserve(std::min(16 * ends.size(), 2 * ends.size() + 8'000'000));
        }
        const double weight = std::isnan(values.weight) ? 1 : values.weight;
        if (weight != 1 || !weights.empty()) {
            weights.resize(ends.size(), 1);
            weights.push_back(weight);
        }
        if (!std::isnan(values.time) || !times.empty()) {
            times.resize(ends.size(), NAN);
            times.push_back(values.time);
        }
        if (values.kind != RowKind::link || !kinds.empty()) {
            kinds.resize(ends.size(), RowKind::link);
            kinds.push_back(values.kind);
        }
        ends.push_back(link);
    }

    [[nodiscard]] LinkValues values(std::size_t row) const {
        return {weights.empty() ? 1 : weights[row], times.empty() ? NAN : times[row],
                kinds.empty() ? RowKind::link : kinds[row]};
    }

    /// The rows for which `wanted(row)` holds.
    template <class Wanted>
    [[nodiscard]] LayerRows filtered(Wanted wanted) const {
        LayerRows kept{{}, {}, {}, direction, sets, unordered};
        for (std::size_t row = 0; row < ends.size(); ++row) {
            if (wanted(row)) {
                kept.add(ends[row], values(row));
            }
        }
        return kept;
    }
};

struct LinkTable {
    Names nodes;
    Names layers;
    std::vector<LayerRows> rows; ///< by layer
    /// By node; empty if the input gave no types, and "" for a node that it gave none.
    std::vector<std::string> node_types{};
    /// Whether the times were dates. They are then seconds since 1970.
    bool dated = false;
    /// Why the input's times could not be read. It is an error only once they are needed.
    std::string unreadable_times{};
    std::size_t links_between_layers = 0;
    /// Whether it comes from a cleaned network, whose node order, directions and types stand.
    bool cleaned = false;
    /// Whether its nodes are known by their positions, which therefore stand.
    bool numbered = false;

    std::vector<NodeTable> node_tables{};
    /// The ids, names and attributes that a graph file gives its nodes, as text.
    Table graph_nodes{};
    std::vector<EndLabel> end_labels{};
    /// Whether some id or name is in several sets.
    bool shares_ids = false;
    /// The time at which it was cut, if it was.
    std::optional<double> now{};
    /// By node; empty without groups, and until settle_groups() has found them.
    std::vector<std::string> node_groups{};
    /// Whether the ids still hold their groups.
    bool marks_groups = false;
    /// Whether the ids still start with their sets, and `set_mark`.
    bool marks_sets = false;

    /// Node `order[i]` becomes node `i`. A node that it leaves out must have no link.
    void reorder_nodes(const std::vector<std::uint32_t> &order);

    /// Drops the rows from this time on, and the nodes and layers that only they name.
    void cut_at(double time);

    /// Keeps the layers at these distinct positions, in this order.
    void pick_layers(const std::vector<std::uint32_t> &positions) {
        std::vector<LayerRows> picked(positions.size());
        for (std::size_t i = 0; i < positions.size(); ++i) {
            picked[i] = std::move(rows[positions[i]]);
        }
        layers = layers.picked(positions);
        rows = std::move(picked);
    }
};

} // namespace linkplex::detail
