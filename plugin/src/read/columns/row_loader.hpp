// Turns the rows of any table into links or nodes, as its reading says.
#pragma once

#include "network/link_table_builder.hpp"
#include "read/columns/cell_values.hpp"
#include "read/columns/sample.hpp"
#include "read/description.hpp"

namespace linkplex::detail {

/// The row at hand. By default its cells are text; a source that holds numbers or nodes says so.
class TableRow {
public:
    TableRow(const std::string &path, TimeColumn times, LinkTableBuilder &builder)
        : path_(path), times_(std::move(times)), builder_(builder) {}
    virtual ~TableRow() = default;
    TableRow(const TableRow &) = delete;
    TableRow &operator=(const TableRow &) = delete;

    /// Empty if the row has no such cell.
    [[nodiscard]] virtual std::string_view text(std::size_t column) const {
        return column < cells.size() ? cells[column] : std::string_view();
    }
    [[nodiscard]] virtual bool is_empty(std::size_t column) const { return text(column).empty(); }
    virtual NodeId node(std::size_t column) { return builder_.node(text(column)); }
    /// NaN if the cell is missing.
    [[nodiscard]] virtual double number(std::size_t column) const;
    /// Whether the cell says NA, rather than nothing.
    [[nodiscard]] virtual bool is_unknown(std::size_t column) const;
    virtual double time(std::size_t column) { return times_.read(text(column), line); }

    template <class... Parts>
    [[noreturn]] void fail(const Parts &...parts) const {
        fail_in(path_, line, parts...);
    }
    [[nodiscard]] const TimeColumn &times() const { return times_; }

    std::span<const std::string_view> cells;
    std::size_t line = 0;
    char decimal_mark = 0;

private:
    const std::string &path_;
    TimeColumn times_;
    LinkTableBuilder &builder_;
};

class RowLoader {
public:
    /// The file's description must outlive the loader. `direction` is what the format says.
    RowLoader(const FileDescription &file, LinkTableBuilder &builder,
              Direction direction = Direction::unstated);

    void add(TableRow &row);
    /// Must follow the last row.
    void finish(const TableRow &row);

private:
    /// A target column, with one of the ties if there are any.
    struct Slot {
        std::size_t target;
        std::optional<std::size_t> tie;
        std::string layer;
        /// By the layer that a row names, those of its positive and its negative links.
        std::vector<std::array<std::optional<Layer>, 2>> layers{};
        bool has_zero = false;
    };

    /// What a row says of all its links.
    struct RowValues {
        double weight;
        double time;
        bool negative;
        RowKind kind;
    };

    [[nodiscard]] std::optional<std::size_t> at(Role role) const {
        return positions_[static_cast<std::size_t>(role)];
    }
    /// Gives the column back, and fails if its cell is empty.
    [[nodiscard]] std::size_t required(const TableRow &row, std::size_t column) const;
    RowValues values_in(TableRow &row) const;
    [[nodiscard]] RowKind kind_of(const TableRow &row) const;
    NodeId node_in(TableRow &row, std::size_t column);
    Layer layer_of(Slot &slot, std::size_t named, bool negative);
    void add_node(TableRow &row);
    void label_ends(const TableRow &row, Layer layer, IdPair link);

    const FileDescription &file_;
    LinkTableBuilder &builder_;
    Direction direction_;
    std::array<std::optional<std::size_t>, static_cast<std::size_t>(Role::ignored) + 1> positions_;
    std::vector<Slot> slots_;
    bool has_several_targets_;
    NameTable named_layers_{4096};
    /// By end and node, a hash of its label; 0 while it has none.
    std::array<std::vector<std::size_t>, 2> labels_;
    bool has_noted_second_label_ = false;
};

/// Loads the rows of a sample, to see what a reading would give.
void load_sample(const TableSample &sample, Reading reading, LinkTableBuilder &builder);

} // namespace linkplex::detail
