// A reading while the rules work on it, and what they can ask about its columns.
#pragma once

#include "read/columns/nouns.hpp"
#include "read/inference/inference.hpp"
#include "read/text/dialect.hpp"

namespace linkplex::detail {

using ColumnList = std::vector<std::size_t>;
using ValueKind = ColumnProfile::Kind;

/// The sample and the spec must outlive it.
struct Draft {
    Draft(const TableSample &of_sample, const TableSpec &with_spec);

    [[nodiscard]] std::size_t width() const { return profiles.size(); }
    [[nodiscard]] double rows() const { return static_cast<double>(sample.row_count()); }
    [[nodiscard]] bool has_header() const { return !sample.header.empty(); }
    [[nodiscard]] std::string header(std::size_t column) const {
        return has_header() ? sample.header[column] : "";
    }
    /// As a message calls it.
    [[nodiscard]] std::string title(std::size_t column) const;

    /// The first column with that role, or no_column.
    [[nodiscard]] std::size_t at(Role role) const;
    [[nodiscard]] bool has(Role role) const { return at(role) != no_column; }
    [[nodiscard]] bool has_ends() const { return has(Role::source) && has(Role::target); }
    [[nodiscard]] bool is_after_ends(std::size_t column) const {
        return column > std::max(at(Role::source), at(Role::target));
    }
    /// Those that have values and no role yet, and for which `wanted(column)` holds.
    [[nodiscard]] ColumnList open_columns(const std::function<bool(std::size_t)> &wanted) const;
    /// Whether the data alone may give the column a role.
    [[nodiscard]] bool may_guess(std::size_t column) const;
    void take(std::size_t column, Role role);

    /// From 0 to 1, how far two columns draw on the same values, or as numbers on the same range.
    [[nodiscard]] double kinship(std::size_t a, std::size_t b) const;
    [[nodiscard]] double shared_values(std::size_t a, std::size_t b) const;
    /// The share of the rows in which they are equal.
    [[nodiscard]] double equal_share(std::size_t a, std::size_t b) const;
    [[nodiscard]] double distinct_pairs(std::size_t a, std::size_t b) const;
    /// Whether each value of one goes with one value of the other, although they repeat.
    [[nodiscard]] bool match_one_to_one(std::size_t a, std::size_t b) const;
    [[nodiscard]] bool is_unique(std::size_t column) const {
        return profiles[column].variety() == rows();
    }
    /// Numbers under a plural, such as asker_forums, count such things.
    [[nodiscard]] bool holds_counts(std::size_t column) const;
    [[nodiscard]] bool repeats_like_a_layer(std::size_t column) const;
    /// Whether the table has a row for nearly every pair of its sources and targets.
    [[nodiscard]] bool lists_all_pairs() const;

    const TableSample &sample;
    const TableSpec &spec;
    std::vector<ColumnProfile> profiles;
    std::vector<Meaning> words;
    std::vector<Noun> nouns;
    Reading reading;
    std::vector<bool> settled;
    /// By column of ids, the column that has their names.
    std::map<std::size_t, std::size_t> name_columns;
    /// Where the header names the ends, it is trusted to name the other columns too.
    bool ends_named = false;
    bool ends_certain = false;
    /// Whether no further rule may guess.
    bool closed = false;
    /// Why the rules guessed as they did. Each completes "since ...".
    std::vector<std::string> reasons;
};

/// Roles for some columns.
using Choice = std::vector<std::pair<std::size_t, Role>>;

struct Doubt {
    std::string question;
    /// The likeliest first.
    std::vector<Choice> choices;
};

/// A rule gives roles to the columns that it is sure of, or does nothing, or raises a doubt. It
/// runs again once a doubt is settled, and must then leave alone what has a role.
using Verdict = std::optional<Doubt>;

/// The doubt of which of several columns, if any, has a role.
Doubt doubt_among(const Draft &draft, const ColumnList &columns, Role role);

// words.cpp
Verdict what_the_user_said(Draft &draft);
Verdict the_usual_order(Draft &draft);
Verdict headers_that_leave_no_doubt(Draft &draft);
Verdict headers_that_the_data_bears_out(Draft &draft);

// shapes.cpp
/// For a table whose column `key` lists the nodes of other files. False if it holds links too.
bool take_as_listed_nodes(Draft &draft, std::size_t key);
Verdict twin_ends(Draft &draft);
Verdict sets_row_by_row(Draft &draft);
Verdict numbered_targets(Draft &draft);
Verdict a_table_of_nodes(Draft &draft);
Verdict an_id_and_its_name(Draft &draft);
Verdict stray_text_among_numbers(Draft &draft);
Verdict a_column_for_each_tie(Draft &draft);

// ends.cpp
Verdict the_two_ends(Draft &draft);

// values.cpp
Verdict labels_of_pairs(Draft &draft);
Verdict a_layer_for_each_end(Draft &draft);
Verdict moments_are_times(Draft &draft);
Verdict few_values_are_layers(Draft &draft);
Verdict numbers_are_weights(Draft &draft);
Verdict signs_part_the_rows(Draft &draft);

/// Whether a column of a table whose ends are known has what a layer needs.
bool could_be_layer(const Draft &draft, std::size_t column);

} // namespace linkplex::detail
