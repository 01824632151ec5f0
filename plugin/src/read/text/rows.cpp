#include "read/text/rows.hpp"

#include "runtime/parallel.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

namespace linkplex::detail {
namespace {

/// Web pages and spreadsheets leave no-break spaces around cells, and joined files leave marks.
std::string_view without_wide_blanks(std::string_view cell) {
    for (std::size_t before = 0; std::exchange(before, cell.size()) != cell.size();) {
        for (const std::string_view blank : {"\u00A0", "\uFEFF", " "}) {
            cell.remove_prefix(cell.starts_with(blank) ? blank.size() : 0);
            cell.remove_suffix(cell.ends_with(blank) ? blank.size() : 0);
        }
    }
    return cell;
}

/// A bit for each of the next 32 bytes that is the separator, a quote, or not visible ASCII.
std::uint32_t special_bytes(const char *at, char separator) {
    static_assert(Text::padding >= 32);
    constexpr std::uint64_t ones = 0x0101010101010101U;
    std::uint32_t mask = 0;
    for (unsigned offset = 0; offset < 32; offset += 8) {
        std::uint64_t word = 0;
        std::memcpy(&word, at + offset, sizeof word);
        const std::uint64_t low = word & 0x7F * ones;
        // Each sum sets a byte's top bit if the byte passes that test.
        const std::uint64_t ordinary =
            (low + (0x80 - '!') * ones) & ((low ^ '"' * ones) + 0x7F * ones) &
            ((low ^ static_cast<unsigned char>(separator) * ones) + 0x7F * ones) & ~word;
        mask |= static_cast<std::uint32_t>((~ordinary & 0x80 * ones) * 0x0002040810204081U >> 56U)
                << offset;
    }
    return mask;
}

/// Within quotes, each quote is written twice.
std::string with_single_quotes(std::string_view cell) {
    std::string plain;
    for (std::size_t i = 0; i < cell.size(); i += cell[i] == '"' ? 2U : 1U) {
        plain += cell[i];
    }
    return plain;
}

bool is_digit(char letter) {
    return letter >= '0' && letter <= '9';
}

std::string_view unsigned_part(std::string_view number) {
    return number.substr(number.starts_with('-') || number.starts_with('+') ? 1 : 0);
}

} // namespace

RowReader::RowReader(const Text &text, char separator)
    : text_(&text), next_(text.contents().data()), end_(next_ + text.contents().size()) {
    set_separator(separator);
}

void RowReader::set_separator(char separator) {
    separator_ = separator;
    kinds_.fill(Kind::plain);
    kinds_[' '] = kinds_['\t'] = Kind::blank;
    if (separator != blanks) {
        kinds_[static_cast<unsigned char>(separator)] = Kind::separator;
    }
    kinds_['\n'] = kinds_['\r'] = Kind::line_end;
}

bool RowReader::next() {
    while (next_line()) {
        if (comment_.empty()) {
            return true;
        }
    }
    return false;
}

bool RowReader::next_line() {
    while (next_ < end_) {
        row_line_ = next_line_;
        if (row_line_ % 65536 == 0) {
            check_interruption();
        }
        row_ = {next_, next_};
        const char *start = skip_blanks(next_);
        const char *stop = nullptr;
        comment_ = {};
        if (*start == '#' || *start == '%' ||
            (dash_comments_ && *start == '-' && start[1] == '-')) {
            stop = std::find_if(start, end_, [](char c) { return c == '\n' || c == '\r'; });
            comment_ = {start, stop};
            cells_.clear();
        } else {
            stop = split(start);
        }
        check_length(stop);
        row_ = {next_, stop};
        next_ = stop + (*stop == '\r' && stop[1] == '\n' ? 2 : 1);
        ++next_line_;
        if (!cells_.empty() || !comment_.empty()) {
            return true;
        }
    }
    cells_.clear();
    return false;
}

void RowReader::split_comment(bool whole) {
    // A quote in a comment opens nothing, so the comment is given an end of its own.
    const char *end = std::exchange(end_, comment_.data() + comment_.size() + 1);
    const std::size_t mark =
        whole ? 0 : std::min(comment_.find_first_not_of("#%"), comment_.size());
    try {
        split(comment_.data() + mark);
    } catch (const Error &) {
        cells_.clear();
    }
    end_ = end;
}

const char *RowReader::skip_blanks(const char *at) const {
    while (kind(at) == Kind::blank) {
        ++at;
    }
    return at;
}

/// The quick way for a row of bare ASCII cells with single separators. Null for any other row.
const char *RowReader::split_plain(const char *at) {
    const char *cell = at;
    for (const char *window = at; window < at + 1024; window += 32) {
        for (std::uint32_t mask = special_bytes(window, separator_); mask != 0; mask &= mask - 1) {
            const char *stop = window + std::countr_zero(mask);
            const bool last = kind(stop) == Kind::line_end;
            if (stop == cell ||
                (!last && kind(stop) != (separator_ == blanks ? Kind::blank : Kind::separator))) {
                return nullptr;
            }
            cells_.emplace_back(cell, stop);
            if (last) {
                written_size_ = cells_.size();
                return stop;
            }
            cell = stop + 1;
        }
    }
    return nullptr;
}

/// Such files have no quotes.
const char *RowReader::split_at_double_colons(const char *at) {
    const char *end = std::find_if(at, end_, [](char c) { return c == '\n' || c == '\r'; });
    check_length(end);
    for (std::string_view rest(at, end);; rest.remove_prefix(rest.find("::") + 2)) {
        cells_.push_back(without_wide_blanks(rest.substr(0, rest.find("::"))));
        if (rest.find("::") == std::string_view::npos) {
            drop_empty_ending();
            return end;
        }
    }
}

void RowReader::drop_empty_ending() {
    written_size_ = cells_.size();
    while (!cells_.empty() && cells_.back().empty()) {
        cells_.pop_back();
    }
}

// The text ends in a line feed, which stops every scan here.
const char *RowReader::split(const char *at) {
    cells_.clear();
    unescaped_.clear();
    if (separator_ == double_colon) {
        return split_at_double_colons(at);
    }
    if (const char *stop = std::endian::native == std::endian::little ? split_plain(at) : nullptr) {
        return stop;
    }
    cells_.clear();
    const Kind last_inner = separator_ == blanks ? Kind::plain : Kind::blank;
    for (at = skip_blanks(at);; at = skip_blanks(at + (kind(at) == Kind::separator ? 1 : 0))) {
        const char *start = at;
        at = *at == '"' ? read_quoted(at) : at;
        if (at == start) {

            while (kind(at) <= last_inner) {
                ++at;
            }
            const char *stop = at;
            while (stop > start && kind(stop - 1) == Kind::blank) {
                --stop;
            }
            cells_.emplace_back(start, stop);
            if (stop > start && ((*start | stop[-1]) & 0x80) != 0) {
                cells_.back() = without_wide_blanks(cells_.back());
            }
        }
        if (kind(at) == Kind::line_end) {
            break;
        }
        check_length(at);
    }
    drop_empty_ending();
    return at;
}

/// Returns `at` itself if the quote is part of a bare name, as in "Big" Joe.
const char *RowReader::read_quoted(const char *at) {
    const char *close = at + 1;
    std::size_t line_ends = 0;
    bool doubled = false;
    for (; *close != '"' || close[1] == '"'; ++close) {
        const bool unclosed =
            close + 1 >= end_ || static_cast<std::size_t>(close - at) > max_row_bytes;
        if (forgiving_ && (unclosed || (separator_ == blanks && line_ends > 0))) {
            return at;
        }
        if (unclosed) {
            fail("expected a closing quote for the cell that starts ",
                 shown({at, std::min(close, at + 20)}),
                 ", found none; close it, or the file may be truncated");
        }
        line_ends += *close == '\n' || (*close == '\r' && close[1] != '\n') ? 1 : 0;
        doubled = doubled || *close == '"';
        close += *close == '"' ? 1 : 0;
    }
    const char *after = separator_ == blanks ? close + 1 : skip_blanks(close + 1);
    if (kind(after) == Kind::plain) {
        if (line_ends > 0 && !forgiving_) {
            fail("expected a closing quote for the cell that starts ",
                 shown({at, std::min(close, at + 20)}), ", found one only inside line ",
                 next_line_ + line_ends, "; close it");
        }
        return at;
    }
    next_line_ += line_ends;
    cells_.emplace_back(at + 1, close);
    if (doubled) {
        cells_.back() = *unescaped_.emplace_back(
            std::make_shared<const std::string>(with_single_quotes(cells_.back())));
    }
    return after;
}

void RowReader::check_length(const char *at) const {
    if (static_cast<std::size_t>(at - row_.data()) > max_row_bytes) {
        fail("the line is longer than the limit of ", max_row_bytes,
             " bytes; put each link on its own line");
    }
}

bool RowReader::is_quoted(std::size_t i) const {
    const char *start = cells_[i].data();
    const bool copied =
        std::ranges::any_of(unescaped_, [&](auto &cell) { return cell->data() == start; });
    return copied || (start > row_.data() && start[-1] == '"');
}

bool RowReader::is_last() const {
    return !RowReader(*this).next();
}

std::string RowReader::shown_row() const {
    return shown(row_);
}

void RowReader::fail_short(std::string_view expected) const {
    fail("expected ", expected, ", found ", shown_row(),
         is_last() ? "; this is the last row, so the file may be truncated"
                   : "; complete or remove the row");
}

bool is_number(std::string_view cell) {
    cell = unsigned_part(cell);
    const std::size_t mark = cell.find_first_of("eE");
    const std::string_view digits = cell.substr(0, mark);
    const std::string_view exponent =
        mark == std::string_view::npos ? "0" : unsigned_part(cell.substr(mark + 1));
    const auto in_digits = [](char c) { return is_digit(c) || c == '.' || c == ',' || c == '\''; };
    return std::any_of(digits.begin(), digits.end(), is_digit) &&
           std::all_of(digits.begin(), digits.end(), in_digits) && !exponent.empty() &&
           std::all_of(exponent.begin(), exponent.end(), is_digit);
}

bool is_zero(std::string_view number) {
    return number.find_first_of("123456789") >= number.find_first_of("eE");
}

} // namespace linkplex::detail
