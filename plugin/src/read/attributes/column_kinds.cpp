#include "read/attributes/column_kinds.hpp"

#include "read/text/numbers.hpp"
#include "read/text/times.hpp"
#include "runtime/message.hpp"
#include "runtime/unicode.hpp"

#include <cmath>
#include <numeric>
#include <set>
#include <unordered_map>

namespace linkplex::detail {
namespace {

constexpr std::string_view tag_separators = ";|,";
constexpr std::string_view around_tags = " \t[]{}'\"";
constexpr std::size_t cells_looked_at = 2000;
/// So many columns of numbers in a row are one vector; fewer if they are numbered fractions.
constexpr std::size_t shortest_vector = 33;
constexpr std::size_t shortest_numbered_vector = 4;

/// Collects the entries of an attribute that has terms.
class TermEntries {
public:
    TermEntries(const std::string &name, AttributeKind kind) : attribute_{name, kind} {}

    void add(int node, std::string_view term) {
        attribute_.node.push_back(node);
        attribute_.term.push_back(
            numbers_.try_emplace(std::string(term), numbers_.size()).first->second);
    }

    /// The terms are sorted, so that the order of the rows does not matter.
    TakenColumn finish(const char *noun) && {
        std::vector<std::pair<std::string, int>> sorted(numbers_.begin(), numbers_.end());
        std::ranges::sort(sorted);
        std::vector<int> places(sorted.size());
        for (auto &[term, number] : sorted) {
            places[static_cast<std::size_t>(number)] = static_cast<int>(attribute_.terms.size());
            attribute_.terms.push_back(std::move(term));
        }
        for (int &term : attribute_.term) {
            term = places[static_cast<std::size_t>(term)];
        }
        return {std::move(attribute_), concat(places.size(), ' ', noun)};
    }

private:
    NodeAttribute attribute_;
    std::unordered_map<std::string, int> numbers_;
};

template <class Visit>
void for_each_tag(std::string_view cell, Visit visit) {
    while (!cell.empty()) {
        std::string_view tag = cell.substr(0, cell.find_first_of(tag_separators));
        cell.remove_prefix(std::min(tag.size() + 1, cell.size()));
        tag.remove_prefix(std::min(tag.find_first_not_of(around_tags), tag.size()));
        if (!tag.empty()) {
            visit(tag.substr(0, tag.find_last_not_of(around_tags) + 1));
        }
    }
}

/// Runs of letters and digits. Whatever is not ASCII counts as a letter.
template <class Visit>
void for_each_word(std::string_view cell, Visit visit) {
    const auto is_letter = [](unsigned char byte) {
        return byte >= 0x80 || byte == '_' || (byte >= '0' && byte <= '9') ||
               ((byte | 0x20U) >= 'a' && (byte | 0x20U) <= 'z');
    };
    for (const auto *at = cell.begin();
         (at = std::find_if(at, cell.end(), is_letter)) != cell.end();) {
        const auto *end = std::find_if_not(at, cell.end(), is_letter);
        visit(lowercase({std::exchange(at, end), end}));
    }
}

/// Less a sign of currency or per cent.
std::string_view bare_amount(std::string_view cell) {
    for (const std::string_view sign : {"$", "\u20AC", "\u00A3", "\u00A5", "%", " "}) {
        cell.remove_prefix(cell.starts_with(sign) ? sign.size() : 0);
        cell.remove_suffix(cell.ends_with(sign) ? sign.size() : 0);
    }
    return cell;
}

/// The one under which more cells are dates; none if the cells do not tell.
std::string order_of_dates(std::span<const std::string_view> cells) {
    const auto read_as = [&](const char *order) {
        return std::ranges::count_if(
            cells, [&](auto cell) { return parse_date(cell, order).has_value(); });
    };
    const auto lead = read_as("dmy") - read_as("mdy");
    return lead == 0 ? "" : (lead > 0 ? "dmy" : "mdy");
}

/// Means over some of a column's cells.
struct CellSurvey {
    explicit CellSurvey(std::span<const std::string_view> cells) {
        std::set<std::string_view> distinct_cells;
        double count = 0;
        for (std::size_t i = 0; i < cells.size();
             i += cells.size() / cells_looked_at + 1, ++count) {
            distinct_cells.insert(cells[i]);
            numbers += parse_number(bare_amount(cells[i])) ? 1 : 0;
            dates += is_date(cells[i]) ? 1 : 0;
            mark = mark != 0 ? mark : decimal_mark_of(bare_amount(cells[i]));
            for_each_tag(cells[i], [&](std::string_view) { ++tags; });
            for_each_word(cells[i], [&](const std::string &) { ++words; });
        }
        distinct = static_cast<double>(distinct_cells.size());
        for (double *sum : {&numbers, &dates, &tags, &words, &distinct}) {
            *sum /= count;
        }
    }

    double numbers = 0;
    double dates = 0;
    double tags = 0;
    double words = 0;
    double distinct = 0;
    char mark = 0;
};

template <class Parse>
TakenColumn take_numbers(const NodeCells &column, const char *noun, Parse parse) {
    TakenColumn taken{{column.name, AttributeKind::number}, noun};
    std::vector<std::string_view> strays;
    for (std::size_t i = 0; i < column.cells.size(); ++i) {
        if (const auto value = parse(column.cells[i]); value && std::isfinite(*value)) {
            taken.attribute.node.push_back(column.nodes[i]);
            taken.attribute.value.push_back(*value);
        } else {
            strays.push_back(column.cells[i]);
        }
    }
    if (!strays.empty()) {
        taken.how +=
            concat(", less ", counted(strays.size(), "cell"), " such as ", shown(strays[0]));
    }
    if (taken.attribute.node.empty()) {
        taken.how = concat("no cell, such as ", shown(strays.at(0)), ", can be read for sure");
    }
    return taken;
}

template <class Split>
TakenColumn take_terms(const NodeCells &column, AttributeKind kind, const char *noun, Split split) {
    TermEntries entries(column.name, kind);
    for (std::size_t i = 0; i < column.cells.size(); ++i) {
        split(column.cells[i], [&](std::string_view term) { entries.add(column.nodes[i], term); });
    }
    return std::move(entries).finish(noun);
}

constexpr auto as_one_term = [](std::string_view cell, auto visit) { visit(cell); };

std::string without_number(const std::string &name) {
    return name.substr(0, name.find_last_not_of("0123456789") + 1);
}

/// The length of the vector that starts with the first of these columns, or 0.
std::size_t vector_length(std::span<const TakenColumn> columns) {
    const auto length_while = [&](auto holds) {
        return static_cast<std::size_t>(
            std::ranges::find_if_not(columns, holds, &TakenColumn::attribute) - columns.begin());
    };
    const auto is_numeric = [](const NodeAttribute &own) {
        return own.kind == AttributeKind::number;
    };
    const std::size_t numbered = length_while([&](const NodeAttribute &own) {
        return is_numeric(own) &&
               without_number(own.name) == without_number(columns[0].attribute.name);
    });
    const bool has_fractions = std::ranges::any_of(
        columns[0].attribute.value, [](double value) { return value != std::floor(value); });
    // The bindings number the entries of a vector so.
    const bool is_marked = columns[0].attribute.name.ends_with(" 0");
    if (numbered >= (has_fractions || is_marked ? shortest_numbered_vector : shortest_vector)) {
        return numbered;
    }
    // Columns with names of their own may come before a numbered run.
    std::set<std::string> stems;
    const std::size_t numbers = length_while([&](const NodeAttribute &own) {
        stems.insert(without_number(own.name));
        return is_numeric(own);
    });
    return numbers >= shortest_vector && stems.size() > numbers / 2 ? numbers : 0;
}

/// Counts that are mostly zero are words.
TakenColumn joined_vector(std::span<const TakenColumn> columns) {
    std::size_t zeros = 0;
    std::size_t cells = 0;
    for (const auto &[own, how] : columns) {
        zeros += static_cast<std::size_t>(std::ranges::count(own.value, 0));
        cells += own.value.size();
    }
    const bool are_words = 2 * zeros > cells;
    NodeAttribute all{columns.front().attribute.name + " to " + columns.back().attribute.name,
                      are_words ? AttributeKind::words : AttributeKind::vector};
    for (const auto &[own, how] : columns) {
        for (std::size_t i = 0; i < own.node.size(); ++i) {
            if (!are_words || own.value[i] != 0) {
                all.node.push_back(own.node[i]);
                all.term.push_back(static_cast<int>(all.terms.size()));
                all.value.push_back(own.value[i]);
            }
        }
        all.terms.push_back(own.name);
    }
    return {std::move(all), are_words ? concat("counts of ", columns.size(), " words")
                                      : concat("a vector of ", columns.size(), " numbers")};
}

} // namespace

TakenColumn take_column(const NodeCells &column, const std::string &date_order) {
    using enum NodeAttribute::Kind;
    if (column.cells.empty()) {
        return {{column.name}, "it is empty"};
    }
    const CellSurvey cells(column.cells);
    if (cells.numbers >= 0.9) {
        return take_numbers(column, "numbers",
                            [&](auto cell) { return parse_number(bare_amount(cell), cells.mark); });
    }
    if (cells.dates >= 0.9) {
        const std::string order = date_order.empty() ? order_of_dates(column.cells) : date_order;
        const bool has_short_years =
            column.cells[0].size() <= std::string_view("31/12/99").size() &&
            column.cells[0].find_first_of("-/.") < 3;
        return take_numbers(
            column, has_short_years ? "dates, whose years of two digits are 1969 to 2068" : "dates",
            [&](auto cell) { return parse_date(cell, order); });
    }
    if (cells.words >= 3 * cells.tags && cells.distinct > 0.5) {
        return take_terms(column, words, "words of text",
                          [](auto cell, auto visit) { for_each_word(cell, visit); });
    }
    if (cells.tags > 1.1) {
        return take_terms(column, words, "tags",
                          [](auto cell, auto visit) { for_each_tag(cell, visit); });
    }
    TakenColumn taken = take_terms(column, category, "categories", as_one_term);
    if (taken.attribute.terms.size() == column.cells.size() && column.cells.size() > 1) {
        return {{column.name}, "no two nodes share a value"};
    }
    return taken;
}

TakenColumn take_features(const NodeCells &column, std::vector<double> values) {
    TakenColumn taken = take_terms(column, AttributeKind::words, "words", as_one_term);
    if (std::ranges::any_of(values, [](double value) { return value < 0; })) {
        taken.attribute.kind = AttributeKind::vector;
        taken.how = concat("a vector of ", taken.attribute.terms.size(), " numbers");
    }
    taken.attribute.value = std::move(values);
    return taken;
}

std::vector<TakenColumn> with_vectors(std::vector<TakenColumn> columns) {
    std::vector<TakenColumn> joined;
    for (std::span rest(columns); !rest.empty();) {
        const std::size_t length = vector_length(rest);
        joined.push_back(length > 0 ? joined_vector(rest.first(length)) : std::move(rest[0]));
        rest = rest.subspan(std::max<std::size_t>(length, 1));
    }
    return joined;
}

} // namespace linkplex::detail
