// The rules for the columns besides the ends, where only their values tell what they are.
#include "read/inference/draft.hpp"

#include "read/columns/cell_values.hpp"

namespace linkplex::detail {
namespace {

double fewest_nodes(const Draft &draft) {
    return std::min(draft.profiles[draft.at(Role::source)].variety(),
                    draft.profiles[draft.at(Role::target)].variety());
}

bool has_few_values(const Draft &draft, std::size_t column) {
    const double variety = draft.profiles[column].variety();
    return variety < draft.rows() && variety <= fewest_nodes(draft);
}

bool holds_lists(const ColumnProfile &column) {
    return std::ranges::any_of(column.values, [&](std::string_view cell) {
        const std::size_t mark = cell.find_first_of("|;,");
        return mark < cell.size() &&
               std::ranges::binary_search(column.values, cell.substr(0, mark));
    });
}

/// A table with many columns has some that fit any role.
bool may_guess_number(const Draft &draft, std::size_t column) {
    return draft.may_guess(column) && draft.name_columns.empty() && draft.width() <= 6;
}

Verdict text_as_layer(Draft &draft) {
    const bool may_guess_text = !draft.ends_named || (draft.spec.alone && !draft.ends_certain);
    const ColumnList texts = draft.open_columns([&](std::size_t i) {
        return may_guess_text && i < 12 && draft.profiles[i].kind == ValueKind::text &&
               could_be_layer(draft, i) && !holds_lists(draft.profiles[i]) &&
               !names_nodes(draft.words[i].role);
    });
    // Two columns with the same few values, such as the classes of two pupils, describe the ends.
    if (texts.empty() || (texts.size() == 2 && draft.shared_values(texts[0], texts[1]) > 0.5)) {
        return {};
    }
    if (texts.size() > 1 || !draft.name_columns.empty() || draft.width() > 8) {
        return doubt_among(draft, texts, Role::layer);
    }
    draft.take(texts[0], Role::layer);
    draft.reasons.push_back(draft.title(texts[0]) + " has few values, which name no node");
    return {};
}

Verdict number_as_layer(Draft &draft) {
    const ColumnList numbers = draft.open_columns([&](std::size_t i) {
        return may_guess_number(draft, i) && draft.profiles[i].is_numeric();
    });
    ColumnList early;
    ColumnList late;
    for (const std::size_t i : numbers) {
        const ColumnProfile &own = draft.profiles[i];
        if (!draft.is_after_ends(i) && could_be_layer(draft, i)) {
            early.push_back(i);
        } else if (could_be_layer(draft, i) && has_few_values(draft, i) && own.counts_up() &&
                   own.variety() > 1 && !draft.holds_counts(i)) {
            late.push_back(i);
        }
    }
    const auto groups_the_rows = [&](std::size_t i) {
        return draft.profiles[i].ascending && draft.rows() >= 20;
    };
    if (std::ranges::any_of(late, groups_the_rows)) {
        std::erase_if(late, std::not_fn(groups_the_rows));
    }
    const ColumnList &found = early.empty() ? late : early;
    if (found.empty()) {
        return {};
    }
    if (found.size() > 1 ||
        (!has_few_values(draft, found[0]) && draft.profiles[found[0]].variety() > 1 &&
         !draft.profiles[found[0]].counts_up())) {
        return doubt_among(draft, found, Role::layer);
    }
    // After the ends, small numbers are as likely to be weights, unless the rows are grouped by
    // them, or another column is the weight.
    const bool has_weight =
        draft.has(Role::weight) || std::ranges::any_of(numbers, [&](std::size_t i) {
            return i != found[0] && draft.is_after_ends(i) && !draft.profiles[i].lies_within(0, 0);
        });
    if (early.empty() && !groups_the_rows(found[0]) && !has_weight) {
        Doubt doubt = doubt_among(draft, found, Role::layer);
        doubt.choices = {{{found[0], Role::weight}}, {{found[0], Role::layer}}};
        return doubt;
    }
    draft.take(found[0], Role::layer);
    draft.reasons.push_back(draft.title(found[0]) + " has few values, as layers do");
    return {};
}

} // namespace

bool could_be_layer(const Draft &draft, std::size_t column) {
    const ColumnProfile &own = draft.profiles[column];
    if (own.kind != ValueKind::text) {
        return own.kind == ValueKind::whole && own.missing_share == 0 && !own.holds_moments() &&
               (draft.repeats_like_a_layer(column) || draft.rows() < 8);
    }
    const double node_names = std::max(own.shared_with(draft.profiles[draft.at(Role::source)]),
                                       own.shared_with(draft.profiles[draft.at(Role::target)]));
    return own.missing_share == 0 && draft.repeats_like_a_layer(column) &&
           2 * node_names < own.variety();
}

Verdict labels_of_pairs(Draft &draft) {
    const ColumnList labels = draft.open_columns([&](std::size_t i) {
        return i >= 2 && draft.may_guess(i) && !draft.profiles[i].values.empty() &&
               std::ranges::all_of(draft.profiles[i].values,
                                   [](auto cell) { return label_named(cell).has_value(); });
    });
    if (draft.spec.option.labelled() && !draft.has(Role::label) && !labels.empty()) {
        draft.take(labels[0], Role::label);
        draft.reasons.push_back(draft.title(labels[0]) + " holds labels");
    }
    return {};
}

Verdict a_layer_for_each_end(Draft &draft) {
    const std::size_t source = draft.at(Role::source);
    if (draft.at(Role::target) != source + 2 || draft.has(Role::layer) || draft.ends_named) {
        return {};
    }
    // In `u layer v layer` and `layer u layer v`.
    for (const std::size_t first : {source + 1, source - 1}) {
        const std::size_t second = first + 2;
        if (first >= draft.width() || second >= draft.width() || draft.settled[first] ||
            draft.settled[second] || !could_be_layer(draft, first) ||
            draft.profiles[second].variety() < 2) {
            continue;
        }
        // In `u layer v weight` the small numbers agree by chance alone.
        const bool could_be_weight =
            draft.profiles[second].is_numeric() && second + 1 == draft.width() && first > 0;
        const double by_chance = 1 / draft.profiles[first].variety();
        if (draft.equal_share(first, second) > std::min(0.6, by_chance + 0.2) ||
            (!could_be_weight && draft.kinship(first, second) >= 0.6)) {
            draft.take(first, Role::layer);
            draft.take(second, Role::target_layer);
            draft.reasons.emplace_back("each end has a layer beside it");
            break;
        }
    }
    return {};
}

Verdict moments_are_times(Draft &draft) {
    ColumnList times = draft.open_columns([&](std::size_t i) {
        const ColumnProfile &own = draft.profiles[i];
        const bool is_clock = own.ascending && own.variety() >= 10 && own.low > 1;
        return draft.may_guess(i) &&
               (own.holds_moments() ||
                (own.kind == ValueKind::whole && (own.lies_within(1800, 2100) || is_clock)));
    });
    std::stable_partition(times.begin(), times.end(),
                          [&](std::size_t i) { return draft.profiles[i].holds_moments(); });
    if (!draft.has(Role::time) && !times.empty()) {
        draft.take(times[0], Role::time);
        draft.reasons.push_back(draft.title(times[0]) + " holds times");
    }
    return {};
}

Verdict few_values_are_layers(Draft &draft) {
    if (draft.has(Role::layer)) {
        return {};
    }
    for (const auto rule : {text_as_layer, number_as_layer}) {
        if (Verdict doubt = rule(draft); doubt || draft.has(Role::layer)) {
            return doubt;
        }
    }
    // Without a header, a column before the ends is there for a reason.
    const ColumnList unexplained = draft.open_columns([&](std::size_t i) {
        return !draft.has_header() && !draft.is_after_ends(i) && !draft.is_unique(i) &&
               draft.profiles[i].kind != ValueKind::real && draft.profiles[i].variety() <= 20;
    });
    return unexplained.empty() ? Verdict() : doubt_among(draft, unexplained, Role::layer);
}

Verdict numbers_are_weights(Draft &draft) {
    const ColumnList numbers = draft.open_columns([&](std::size_t i) {
        const ColumnProfile &own = draft.profiles[i];
        // A weight of 0 drops its link.
        const bool drops_links = draft.has_header() ? own.has_zero : own.lies_within(0, 0);
        return may_guess_number(draft, i) && own.is_numeric() && !drops_links &&
               (draft.is_after_ends(i) || own.kind == ValueKind::real);
    });
    if (!draft.has(Role::weight) && !draft.has(Role::signed_weight) && !numbers.empty()) {
        draft.take(numbers[0], Role::weight);
        draft.reasons.push_back(draft.title(numbers[0]) + " holds other numbers");
    }
    return {};
}

Verdict signs_part_the_rows(Draft &draft) {
    const auto is_sign = [](std::string_view cell) {
        return has_word(" 1 -1 +1 1.0 -1.0 + - ", std::string(cell));
    };
    const ColumnList signs = draft.open_columns([&](std::size_t i) {
        const ColumnProfile &own = draft.profiles[i];
        const bool has_both = std::ranges::any_of(own.values, is_negative) &&
                              !std::ranges::all_of(own.values, is_negative);
        const bool is_named = has_word(" sign signs polarity valence sentiment trust vote rating ",
                                       folded_word(draft.header(i)));
        return draft.has_header() && has_both &&
               (std::ranges::all_of(own.values, is_sign) || (is_named && own.is_numeric()));
    });
    if (!signs.empty() && draft.spec.option.empty() && !draft.spec.option.labelled() &&
        !draft.has(Role::sign) && !draft.has(Role::signed_weight)) {
        const bool is_bare = draft.has(Role::weight) ||
                             std::ranges::all_of(draft.profiles[signs[0]].values, is_sign);
        draft.take(signs[0], is_bare ? Role::sign : Role::signed_weight);
        draft.reasons.push_back(draft.title(signs[0]) +
                                " has both signs, and negative rows get a layer of their own");
    }
    return {};
}

} // namespace linkplex::detail
