// Which two columns are the source and the target. Tests strike out pairs of columns, one test
// after the other, and the ends are known if one pair is left.
#include "read/inference/draft.hpp"

namespace linkplex::detail {
namespace {

struct Ends {
    std::size_t source;
    std::size_t target;
};

/// A pair stays if it measures at least `share` of the best, once the best reaches `least`.
struct EndTest {
    const char *reason;
    double (*measure)(const Draft &, Ends);
    double share;
    double least;
};

bool has_end_word(const Draft &draft, std::size_t column) {

    return names_nodes(draft.words[column].role) ||
           (draft.nouns[column].is_set() && !draft.holds_counts(column)) ||
           draft.name_columns.contains(column) ||
           (draft.nouns[column].form == Noun::Form::id &&
            draft.nouns[column].kind != Noun::Kind::none &&
            (draft.width() < 4 || !draft.is_unique(column)));
}

double named_as_source_and_target(const Draft &draft, Ends ends) {
    const auto [first, second] =
        std::minmax(draft.words[ends.source].role, draft.words[ends.target].role);
    return first == Role::source && second == Role::target ? 1 : 0;
}

double named_as_nodes(const Draft &draft, Ends ends) {
    return (has_end_word(draft, ends.source) ? 1 : 0) + (has_end_word(draft, ends.target) ? 1 : 0);
}

double differ_in_a_row(const Draft &draft, Ends ends) {
    return draft.equal_share(ends.source, ends.target) <= 0.5 ? 1 : 0;
}

bool is_text(const Draft &draft, std::size_t column) {
    return draft.profiles[column].kind == ValueKind::text;
}

/// Numbers share a few values by chance, and names do not.
double shared_names(const Draft &draft, Ends ends) {
    const double kinship = draft.kinship(ends.source, ends.target);
    return is_text(draft, ends.source) || is_text(draft, ends.target)
               ? std::sqrt(std::sqrt(kinship))
               : kinship;
}

/// In a few rows, small numbers differ in that by chance.
double most_shared_names(const Draft &draft, Ends ends) {
    return draft.rows() < 20 && !is_text(draft, ends.source) && !is_text(draft, ends.target)
               ? 1
               : shared_names(draft, ends);
}

double fewer_values(const Draft &draft, Ends ends) {
    return std::min(draft.profiles[ends.source].variety(), draft.profiles[ends.target].variety());
}

double both_are_names(const Draft &draft, Ends ends) {
    return is_text(draft, ends.source) && is_text(draft, ends.target) &&
                   fewer_values(draft, ends) >= std::min(4.0, draft.rows() / 3)
               ? 1
               : 0;
}

double distinct_links(const Draft &draft, Ends ends) {
    return draft.distinct_pairs(ends.source, ends.target);
}

/// Layers and grades share their few small numbers.
double more_than_grades(const Draft &draft, Ends ends) {
    const double values =
        std::max(draft.profiles[ends.source].variety(), draft.profiles[ends.target].variety());
    return values > 5 || draft.rows() < 20 || is_text(draft, ends.source) ? 1 : 0;
}

/// The pair leads the numbers, but for a layer before or between. One of the same kind fits better.
double stand_as_usual(const Draft &draft, Ends ends) {
    const ColumnList others =
        draft.open_columns([&](std::size_t i) { return i != ends.source && i != ends.target; });
    const auto is_layer = [&](std::size_t i) {
        const ColumnProfile &own = draft.profiles[i];
        return draft.repeats_like_a_layer(i) && own.variety() <= fewer_values(draft, ends) &&
               (is_text(draft, i) ||
                (own.counts_up() && i < ends.target && others.back() > ends.target));
    };
    const auto is_value = [&](std::size_t i) {
        return !is_text(draft, i) && (i > ends.target || draft.profiles[i].holds_moments());
    };
    const auto layers = std::ranges::count_if(others, is_layer);
    // With two rows, any pair would fit.
    if (distinct_links(draft, ends) < 3 || layers > 1 ||
        layers + std::ranges::count_if(others, is_value) < std::ssize(others)) {
        return 0;
    }
    return layers == 1 && is_text(draft, ends.source) == is_text(draft, ends.target) ? 2 : 1;
}

constexpr std::array<EndTest, 10> end_tests{{
    {"the header names the ends", named_as_source_and_target, 1, 1},
    {"the header names what the ends are", named_as_nodes, 1, 1},
    {"other columns would link each node to itself", differ_in_a_row, 1, 1},
    {"other columns hold only a few small numbers", more_than_grades, 1, 1},
    {"the ends share their names", shared_names, 0.6, 0.2},
    {"only the ends hold names", both_are_names, 1, 1},
    {"the ends tell the rows apart", distinct_links, 0.8, 1},
    {"the ends share most of their names", most_shared_names, 0.85, 0.2},
    {"the ends have the most values", fewer_values, 0.3, 1},
    {"the ends stand where they usually do", stand_as_usual, 1, 1},
}};

/// Twitter's ids look like moments, but two columns of them are not always in one order.
bool holds_times(const Draft &draft, std::size_t column) {
    const auto pairs_with = [&](std::size_t other) {
        if (other >= draft.width() || draft.profiles[other].kind != ValueKind::whole ||
            draft.profiles[column].shared_with(draft.profiles[other]) == 0) {
            return false;
        }
        const auto &own = draft.sample.columns[column];
        return !std::ranges::equal(own, draft.sample.columns[other], std::less_equal()) &&
               !std::ranges::equal(own, draft.sample.columns[other], std::greater_equal());
    };
    return draft.profiles[column].holds_moments() && !pairs_with(column - 1) &&
           !pairs_with(column + 1);
}

bool numbers_the_rows(const Draft &draft, std::size_t column) {
    const ColumnProfile &own = draft.profiles[column];
    const bool is_key =
        draft.nouns[column].form == Noun::Form::id &&
        (draft.nouns[column].kind == Noun::Kind::none || draft.nouns[column].word == "edge");
    return draft.is_unique(column) && draft.rows() >= 8 &&
           (is_key || (own.ascending && own.kind == ValueKind::whole && own.low <= 1));
}

/// The columns that hold names or ids, or if those are too few, all.
ColumnList possible_ends(const Draft &draft) {
    const auto is_judged = [&](std::size_t i) {
        return i < 12 || (has_end_word(draft, i) && i < 40);
    };
    const ColumnList names = draft.open_columns([&](std::size_t i) {
        const ColumnProfile &own = draft.profiles[i];
        const Role word = draft.words[i].role;
        if (names_nodes(word) || draft.nouns[i].is_set()) {
            return is_judged(i) &&
                   ((own.kind != ValueKind::real && own.missing_share < 0.2) || draft.ends_named);
        }
        return is_judged(i) && (own.kind == ValueKind::whole || own.kind == ValueKind::text) &&
               own.missing_share < 0.2 && word == Role::ignored && !holds_times(draft, i) &&
               !numbers_the_rows(draft, i);
    });
    const std::size_t wanted = draft.has(Role::source) || draft.has(Role::target) ? 1 : 2;
    return names.size() >= wanted ? names : draft.open_columns(is_judged);
}

/// Whether the header says that the target comes first. A film is the target of its viewer, but
/// not of its genre.
bool stand_backwards(const Draft &draft, Ends ends) {
    const Role first = draft.words[ends.source].role;
    const Role second = draft.words[ends.target].role;
    if (first == Role::source || second == Role::target) {
        return false;
    }
    const bool is_thing = draft.nouns[ends.source].kind == Noun::Kind::thing;
    return second == Role::source ||
           (first == Role::target &&
            (!is_thing || draft.nouns[ends.target].kind == Noun::Kind::person));
}

/// Unless the header says otherwise, the ends stand side by side, but for a layer between them.
std::vector<Ends> possible_pairs(const Draft &draft, const ColumnList &columns) {
    std::vector<Ends> pairs;
    for (std::size_t i = 0; i < columns.size(); ++i) {
        if (draft.has(Role::source) || draft.has(Role::target)) {
            pairs.push_back(draft.has(Role::source) ? Ends{draft.at(Role::source), columns[i]}
                                                    : Ends{columns[i], draft.at(Role::target)});
            continue;
        }
        for (std::size_t j = i + 1; j < columns.size(); ++j) {
            const Ends ends{columns[i], columns[j]};
            const bool around_layer =
                j == i + 2 && draft.repeats_like_a_layer(columns[i + 1]) &&
                (is_text(draft, columns[i + 1]) ||
                 draft.profiles[columns[i + 1]].variety() <= fewer_values(draft, ends));
            if (j == i + 1 || around_layer || named_as_nodes(draft, ends) == 2) {
                pairs.push_back(stand_backwards(draft, ends) ? Ends{ends.target, ends.source}
                                                             : ends);
            }
        }
    }
    return pairs;
}

/// Among many columns, some two will pass every test by chance.
bool is_convincing(const Draft &draft, Ends ends, std::size_t possible_columns) {
    const bool narrow = draft.width() <= 8;
    return (possible_columns <= 5 && narrow) || named_as_nodes(draft, ends) == 2 ||
           (narrow && draft.kinship(ends.source, ends.target) >= 0.8) ||
           ((narrow || draft.has_header()) && draft.shared_values(ends.source, ends.target) >= 0.3);
}

void take_ends(Draft &draft, Ends ends) {
    draft.take(ends.source, Role::source);
    draft.take(ends.target, Role::target);
}

} // namespace

Verdict the_two_ends(Draft &draft) {
    if (draft.has_ends()) {
        return {};
    }
    const ColumnList columns = possible_ends(draft);
    std::vector<Ends> left = possible_pairs(draft, columns);
    std::vector<Ends> struck_out;
    const char *reason = "no other columns could be the ends";
    for (const EndTest &test : end_tests) {
        double best = 0;
        for (const Ends ends : left) {
            best = std::max(best, test.measure(draft, ends));
        }
        const auto failed = std::stable_partition(left.begin(), left.end(), [&](Ends ends) {
            return best < test.least || test.measure(draft, ends) >= test.share * best;
        });
        const bool names_only_pair =
            left.size() == 1 && test.measure == named_as_source_and_target && best > 0;
        reason = failed == left.end() && !names_only_pair ? reason : test.reason;
        struck_out.insert(struck_out.begin(), failed, left.end());
        left.erase(failed, left.end());
    }
    const bool has_no_rows = draft.rows() == 0 && !left.empty();
    if (has_no_rows || (left.size() == 1 && is_convincing(draft, left[0], columns.size()))) {
        take_ends(draft, left[0]);
        draft.reasons.emplace_back(
            left[0].target < left[0].source ? "the header seems to name the target first" : reason);
        return {};
    }
    Doubt doubt{concat("the ", draft.width(), " columns could mean several things"), {}};
    left.insert(left.end(), struck_out.begin(), struck_out.end());
    for (const auto [source, target] : left) {
        doubt.choices.push_back({{source, Role::source}, {target, Role::target}});
    }
    return doubt;
}

} // namespace linkplex::detail
