// Which column of a table of links or pairs holds what.
#pragma once

#include "read/text/dialect.hpp"

#include <array>
#include <initializer_list>

namespace linkplex::detail {

enum class Role { layer, source, target, weight, target_layer, label, ignored };

/// What a column with this header holds. `labelled` is as in TableSpec.
Role role_of_header(std::string_view cell, bool labelled, std::string_view first_value = {});
const char *role_name(Role role);

class Columns {
public:
    Columns(std::initializer_list<Role> roles) : Columns(std::span(roles)) {}
    explicit Columns(std::span<const Role> roles);

    [[nodiscard]] bool has(Role role) const { return position(role) != absent; }
    [[nodiscard]] std::size_t position(Role role) const {
        return positions_[static_cast<std::size_t>(role)];
    }
    [[nodiscard]] std::size_t width() const { return width_; }
    /// The cells that a row must have: up to the last role that is not a weight.
    [[nodiscard]] std::size_t required() const { return required_; }
    /// "layer, source, target".
    [[nodiscard]] std::string description() const;

private:
    static constexpr std::size_t absent = static_cast<std::size_t>(-1);
    std::array<std::size_t, 6> positions_{absent, absent, absent, absent, absent, absent};
    std::size_t width_;
    std::size_t required_ = 0;
};

/// The rows of a table, each checked against its columns.
class LinkRows {
public:
    /// `rows` stands before the first row of data, on the header if `header` says so.
    LinkRows(RowReader rows, Columns columns, bool header = false);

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

struct TableSpec {
    /// What the user gave: roles by position, or the headers or numbers of the layer, source and
    /// target columns.
    std::vector<std::string> columns;
    /// The option that gives them, for messages.
    std::string_view option;
    /// Whether a column named "label" tells links from non-links.
    bool labelled;
    /// The columns of a table without a header, by its first row; none if they are ambiguous.
    std::function<std::optional<Columns>(const RowReader &)> bare_columns;
};

LinkRows open_link_table(const Text &text, const TableSpec &spec);

} // namespace linkplex::detail
