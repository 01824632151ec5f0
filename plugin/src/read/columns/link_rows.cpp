#include "read/columns/link_rows.hpp"

#include <algorithm>

namespace linkplex::detail {

Columns::Columns(const Roles &roles)
    : roles_(roles), ragged_(std::ranges::count(roles, Role::target) != 1) {
    positions_.fill(absent);
    for (std::size_t i = 0; i < roles.size(); ++i) {
        if (roles[i] != Role::ignored && !(ragged_ && roles[i] == Role::target)) {
            positions_[static_cast<std::size_t>(roles[i])] = i;
            const bool needed = names_nodes(roles[i]) || roles[i] == Role::layer ||
                                roles[i] == Role::target_layer || roles[i] == Role::label;
            required_ = needed ? i + 1 : required_;
        }
    }
}

std::string Columns::description() const {
    std::vector<std::string> names(roles_.size());
    std::ranges::transform(roles_, names.begin(), role_name);
    return concat(width(), " columns (", listed(names, 12), ")");
}

LinkRows::LinkRows(RowReader rows, Columns columns, std::vector<std::string> header)
    : rows_(std::move(rows)), columns_(std::move(columns)), header_(std::move(header)) {}

void LinkRows::continue_after(const LinkRows &copy) {
    const std::size_t lines_before = rows_.line_ahead() - 1;
    first_short_line_ =
        short_rows_ == 0 ? lines_before + copy.first_short_line_ : first_short_line_;
    full_rows_ += copy.full_rows_;
    short_rows_ += copy.short_rows_;
    comments_like_rows_ += copy.comments_like_rows_;
    rows_.move_to(copy.rows_.position(), lines_before + copy.rows_.line_ahead());
}

bool LinkRows::next() {
    if (advance()) {
        return true;
    }
    note_irregular_rows();
    return false;
}

bool LinkRows::advance() {
    while (rows_.next_line()) {
        if (!rows_.comment().empty()) {
            // "#rstats,alice,mention" may be a link that was switched off, or a hashtag.
            const bool spaced = rows_.comment().substr(1).starts_with(' ');
            rows_.split_comment();
            comments_like_rows_ += !spaced && rows_.size() == columns_.width() ? 1U : 0U;
            continue;
        }
        if (repeats_header()) {
            continue;
        }
        if (rows_.size() == columns_.width()) {
            ++full_rows_;
        } else {
            check_unusual_row();
        }
        for (const Role role : {Role::layer, Role::source, Role::target, Role::target_layer}) {
            if (columns_.has(role) && (*this)[role].empty()) {
                const bool endpoint = role == Role::source || role == Role::target;
                rows_.fail_short(concat(endpoint ? "an endpoint" : "a layer", " in column ",
                                        columns_.position(role) + 1));
            }
        }
        return true;
    }
    return false;
}

/// Files that were joined repeat their header.
bool LinkRows::repeats_header() const {
    const auto same = [](std::string_view a, std::string_view b) {
        return std::ranges::equal(a, b, [](char x, char y) { return (x | ' ') == (y | ' '); });
    };
    const auto cells = rows_.cells();
    if (cells.size() != header_.size() ||
        std::ranges::none_of(header_, [&](auto &name) { return same(name, cells[0]); }) ||
        !std::is_permutation(cells.begin(), cells.end(), header_.begin(), same)) {
        return false;
    }
    if (!std::ranges::equal(cells, header_, same)) {
        rows_.fail("expected a link, found the header again in another order: ", rows_.shown_row(),
                   "; give all rows one order");
    }
    return true;
}

void LinkRows::check_unusual_row() {
    if (rows_.size() > columns_.width()) {
        if (rows_[columns_.width()].starts_with('#') && rows_.separator() == blanks) {
            return;
        }
        rows_.fail("expected ", columns_.description(), ", found ", rows_.size(), " in ",
                   rows_.shown_row(), "; quote a name or a number that holds the separator");
    }
    if ((rows_.separator() != blanks && rows_.written_size() >= columns_.width()) ||
        (columns_.is_ragged() && rows_.size() >= columns_.required())) {
        return;
    }
    const bool breaks_pattern = short_rows_ == 0 && full_rows_ > 0;
    if (rows_.size() < columns_.required() || (breaks_pattern && rows_.is_last())) {
        rows_.fail_short(columns_.description());
    }
    first_short_line_ = short_rows_++ == 0 ? rows_.line() : first_short_line_;
}

void LinkRows::note_irregular_rows() const {
    if (short_rows_ > 0 && full_rows_ > 0) {
        note(place(rows_.text().path(), first_short_line_), ": read ",
             counted(short_rows_, "short row"), " as lacking only the last of ",
             columns_.description());
    }
    if (comments_like_rows_ > 0) {
        note(place(rows_.text().path()), ": skipped ", counted(comments_like_rows_, "comment"),
             " shaped like a row; quote a name that starts with # or % to keep it");
    }
}

} // namespace linkplex::detail
