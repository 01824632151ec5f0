#include "read/inference/draft.hpp"
#include "read/columns/cell_values.hpp"

#include <set>

namespace linkplex::detail {
namespace {

/// Past this many, a column needs a header word to get a role.
constexpr std::size_t max_judged_columns = 12;

bool holds_both_labels(const ColumnProfile &column) {
    return column.variety() == 2 && label_named(column.values[0]) == false &&
           label_named(column.values[1]) == true && !is_negative(column.values[0]);
}

} // namespace

Draft::Draft(const TableSample &of_sample, const TableSpec &with_spec)
    : sample(of_sample), spec(with_spec), profiles(sample.columns.begin(), sample.columns.end()),
      words(meanings_of(sample.header)), reading(width()), settled(width()) {
    words.resize(width());
    for (std::size_t i = 0; i < width(); ++i) {
        nouns.push_back(noun_of(header(i)));
        if (rows() > 0 && profiles[i].values.empty() && !names_nodes(words[i].role)) {
            words[i] = {};
        }
        // Gephi's Type column holds the direction.
        if (words[i].role == Role::layer && keyword(header(i)) != "layer" && rows() > 0 &&
            direction_named(sample.columns[i][0]) != Direction::unstated) {
            words[i] = {Role::direction, Meaning::Strength::certain};
        }
        // Gephi's Label column holds any text.
        if (words[i].role == Role::label && !spec.option.labelled() &&
            !holds_both_labels(profiles[i])) {
            words[i].role = Role::ignored;
        }
        if (const auto role = role_named(header(i));
            role > Role::direction && role < Role::source_name && spec.option.labelled()) {
            words[i] = {role.value_or(Role::ignored), Meaning::Strength::certain};
        }
    }
}

std::string Draft::title(std::size_t column) const {
    return header(column).empty() ? concat("column ", column + 1) : shown(header(column));
}

std::size_t Draft::at(Role role) const {
    const auto found = std::ranges::find(reading, role, &ColumnUse::role);
    return found == reading.end() ? no_column : static_cast<std::size_t>(found - reading.begin());
}

ColumnList Draft::open_columns(const std::function<bool(std::size_t)> &wanted) const {
    ColumnList open;
    for (std::size_t i = 0; i < width() && open.size() < wide_table; ++i) {
        if (!settled[i] && (rows() == 0 || !profiles[i].values.empty()) && wanted(i)) {
            open.push_back(i);
        }
    }
    return open;
}

bool Draft::may_guess(std::size_t column) const {
    return !ends_named && column < max_judged_columns;
}

void Draft::take(std::size_t column, Role role) {
    reading[column].role = role;
    settled[column] = true;
}

double Draft::shared_values(std::size_t a, std::size_t b) const {
    return profiles[a].shared_with(profiles[b]) /
           std::max({profiles[a].variety(), profiles[b].variety(), 1.0});
}

double Draft::kinship(std::size_t a, std::size_t b) const {
    const ColumnProfile &x = profiles[a];
    const ColumnProfile &y = profiles[b];
    if (x.kind != ValueKind::whole || y.kind != ValueKind::whole) {
        return shared_values(a, b);
    }
    // A sample of a large network shares few ids, but they still share their range.
    return std::max(shared_values(a, b),
                    (std::min(x.high, y.high) - std::max(x.low, y.low)) /
                        (std::max(x.high, y.high) - std::min(x.low, y.low) + 1));
}

double Draft::equal_share(std::size_t a, std::size_t b) const {
    double equal = 0;
    for (std::size_t row = 0; row < sample.row_count(); ++row) {
        equal += sample.columns[a][row] == sample.columns[b][row] ? 1 : 0;
    }
    return equal / std::max(rows(), 1.0);
}

double Draft::distinct_pairs(std::size_t a, std::size_t b) const {
    std::set<std::pair<std::string_view, std::string_view>> pairs;
    for (std::size_t row = 0; row < sample.row_count(); ++row) {
        pairs.emplace(sample.columns[a][row], sample.columns[b][row]);
    }
    return static_cast<double>(pairs.size());
}

bool Draft::match_one_to_one(std::size_t a, std::size_t b) const {
    const auto [fewer, more] = std::minmax({profiles[a].variety(), profiles[b].variety()});
    // A few ids may share a name.
    return fewer >= 3 && rows() - more >= std::max(3.0, 0.03 * rows()) && more <= 1.02 * fewer &&
           shared_values(a, b) < 0.5 && distinct_pairs(a, b) - fewer <= 0.1 * (rows() - more) &&
           distinct_pairs(a, b) <= 1.02 * fewer;
}

bool Draft::holds_counts(std::size_t column) const {
    return width() > 3 && profiles[column].is_numeric() && header(column).ends_with('s') &&
           !header(column).ends_with("ss") && nouns[column].form == Noun::Form::plain;
}

bool Draft::repeats_like_a_layer(std::size_t column) const {
    return profiles[column].variety() <= std::max(rows() / 2, std::min(rows() * 0.75, 6.0)) ||
           rows() <= 3;
}

bool Draft::lists_all_pairs() const {
    const ColumnProfile &sources = profiles[at(Role::source)];
    const ColumnProfile &targets = profiles[at(Role::target)];
    const double shared = sources.shared_with(targets);
    const double nodes = sources.variety() + targets.variety() - shared;
    const double pairs =
        shared > 0 ? nodes * (nodes - 1) / 2 : sources.variety() * targets.variety();
    // Each pair is there once, or both ways round.
    const double times = std::max(sample.all_rows, rows()) / pairs;
    const bool is_complete = times >= 0.9 && (times <= 1.1 + 2 / nodes || times >= 1.8);
    // Unless the sample shows each node several times, it does not tell how many there are.
    return nodes >= 5 && rows() >= 2 * nodes && is_complete &&
           distinct_pairs(at(Role::source), at(Role::target)) >= 0.95 * rows();
}

Doubt doubt_among(const Draft &draft, const ColumnList &columns, Role role) {
    Doubt doubt{concat("the ", draft.width(), " columns could mean several things"), {}};
    for (std::size_t chosen = 0; chosen <= columns.size(); ++chosen) {
        Choice &choice = doubt.choices.emplace_back();
        for (std::size_t i = 0; i < columns.size(); ++i) {
            choice.emplace_back(columns[i], i == chosen ? role : Role::ignored);
        }
    }
    return doubt;
}

} // namespace linkplex::detail
