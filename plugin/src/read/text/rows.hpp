// Splits a text into rows of cells: line endings, quotes, spaces, comments and blank rows.
#pragma once

#include "read/text/text.hpp"

#include <array>
#include <memory>
#include <span>
#include <vector>

namespace linkplex::detail {

inline constexpr std::size_t max_row_bytes = std::size_t{1} << 20U;

/// The separator that stands for any run of spaces and tabs.
inline constexpr char blanks = ' ';

/// The separator that stands for "::".
inline constexpr char double_colon = '\x1F';

/// Copy a reader to look ahead. The text must outlive it.
class RowReader {
public:
    RowReader(const Text &text, char separator);

    /// Moves to the next row with something in it, past comments. False at the end.
    bool next();
    /// As next(), but stops at comments too, which are lines that start with # or %. A comment has
    /// no cells until split_comment().
    bool next_line();
    /// The current comment with its mark; empty for a row.
    [[nodiscard]] std::string_view comment() const { return comment_; }
    /// Reads what follows the current comment's mark as cells, or with `whole` all of it.
    void split_comment(bool whole = false);
    /// Takes a quote that is never closed as part of its cell. Between blanks, none spans lines.
    void forgive_quotes() { forgiving_ = true; }
    /// Makes lines that start with "--" comments too.
    void allow_dash_comments() { dash_comments_ = true; }
    /// From the next row on.
    void set_separator(char separator);

    /// Goes on from the start of a line, which has this number.
    void move_to(const char *start, std::size_t line) {
        next_ = start;
        next_line_ = line;
    }

    /// Where the line after the current row starts, and its number.
    [[nodiscard]] const char *position() const { return next_; }
    [[nodiscard]] std::size_t line_ahead() const { return next_line_; }
    [[nodiscard]] std::string_view unread() const { return {next_, end_}; }
    /// Whether some cell is no view of the text, and so lasts only until the next row.
    [[nodiscard]] bool has_copied_cells() const { return !unescaped_.empty(); }

    [[nodiscard]] char separator() const { return separator_; }
    [[nodiscard]] const Text &text() const { return *text_; }
    [[nodiscard]] std::size_t line() const { return row_line_; }
    /// The number of cells, less the empty ones at the end.
    [[nodiscard]] std::size_t size() const { return cells_.size(); }
    /// The number of cells, with them.
    [[nodiscard]] std::size_t written_size() const { return written_size_; }
    /// Empty past the last cell.
    std::string_view operator[](std::size_t i) const {
        return i < cells_.size() ? cells_[i] : std::string_view();
    }
    [[nodiscard]] std::span<const std::string_view> cells() const { return cells_; }
    /// Whether the cell stands in quotes.
    [[nodiscard]] bool is_quoted(std::size_t i) const;
    [[nodiscard]] bool is_last() const;
    /// The row as it stands in the file, for a message.
    [[nodiscard]] std::string shown_row() const;

    template <class... Parts>
    [[noreturn]] void fail(const Parts &...parts) const {
        fail_in(text_->path(), row_line_, parts...);
    }
    /// Suggests truncation if this is the last row.
    [[noreturn]] void fail_short(std::string_view expected) const;

private:
    enum class Kind : unsigned char { plain, blank, separator, line_end };

    [[nodiscard]] Kind kind(const char *at) const {
        return kinds_[static_cast<unsigned char>(*at)];
    }
    [[nodiscard]] const char *skip_blanks(const char *at) const;
    const char *split_plain(const char *at);
    const char *split_at_double_colons(const char *at);
    const char *split(const char *at);
    void drop_empty_ending();
    const char *read_quoted(const char *at);
    void check_length(const char *at) const;

    const Text *text_;
    char separator_ = blanks;
    bool dash_comments_ = false;
    bool forgiving_ = false;
    std::array<Kind, 256> kinds_{};
    const char *next_;
    const char *end_;
    std::size_t next_line_ = 1;
    std::size_t row_line_ = 0;
    std::string_view row_;
    std::string_view comment_;
    std::vector<std::string_view> cells_;
    std::size_t written_size_ = 0;
    /// Cells that held doubled quotes; shared, so that a copy's cells stay valid.
    std::vector<std::shared_ptr<const std::string>> unescaped_;
};

/// Whether a cell is a decimal number, with a point or a comma and perhaps grouped digits.
bool is_number(std::string_view cell);

/// Whether a number is zero.
bool is_zero(std::string_view number);

} // namespace linkplex::detail
