// The rows of a table of links or pairs, by the roles of their cells.
#pragma once

#include "read/columns/cell_values.hpp"
#include "read/columns/roles.hpp"
#include "read/text/dialect.hpp"

#include <algorithm>
#include <array>

namespace linkplex::detail {

class Columns {
public:
    explicit Columns(const Roles &roles);

    [[nodiscard]] bool has(Role role) const { return position(role) != absent; }
    [[nodiscard]] std::size_t position(Role role) const {
        return positions_[static_cast<std::size_t>(role)];
    }
    [[nodiscard]] bool is_unused(std::size_t column) const {
        return std::ranges::count(positions_, column) == 0;
    }
    [[nodiscard]] std::size_t width() const { return roles_.size(); }
    /// The cells that a row must have: up to the last role that a link cannot do without.
    [[nodiscard]] std::size_t required() const { return required_; }
    /// Whether rows may end early as a matter of course, as with several targets.
    [[nodiscard]] bool is_ragged() const { return ragged_; }
    /// "layer, source, target".
    [[nodiscard]] std::string description() const;

    /// That of the weights, as parse_number() takes it.
    char decimal_mark = 0;

private:
    static constexpr std::size_t absent = static_cast<std::size_t>(-1);
    std::array<std::size_t, static_cast<std::size_t>(Role::ignored)> positions_{};
    Roles roles_;
    bool ragged_;
    std::size_t required_ = 0;
};

/// The rows of a table, each checked against its columns.
class LinkRows {
public:
    /// `rows` stands before the first row of data. `header` is empty if there is none.
    LinkRows(RowReader rows, Columns columns, std::vector<std::string> header);

    /// Moves to the next row of data. After the last, notes any irregular rows and returns false.
    bool next();
    /// As next(), but without the notes, and so for any thread.
    bool advance();
    void note_irregular_rows() const;

    /// Goes to the start of a line, and counts lines and rows from there.
    void restart_at(const char *line) { rows_.move_to(line, 1); }
    /// Takes over from a copy that was restarted where this reader stands.
    void continue_after(const LinkRows &copy);

    /// Empty if the table has no such column.
    std::string_view operator[](Role role) const { return rows_[columns_.position(role)]; }
    [[nodiscard]] double weight() const {
        return weight_in(rows_, (*this)[Role::weight], columns_.decimal_mark);
    }
    [[nodiscard]] const Columns &columns() const { return columns_; }
    [[nodiscard]] const RowReader &reader() const { return rows_; }
    [[nodiscard]] const std::vector<std::string> &header() const { return header_; }

private:
    [[nodiscard]] bool repeats_header() const;
    void check_unusual_row();

    RowReader rows_;
    Columns columns_;
    std::vector<std::string> header_;
    std::size_t full_rows_ = 0;
    std::size_t short_rows_ = 0;
    std::size_t first_short_line_ = 0;
    std::size_t comments_like_rows_ = 0;
};

} // namespace linkplex::detail
