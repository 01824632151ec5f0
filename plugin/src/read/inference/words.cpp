// The rules that go by what was said: by the user, the format or the header.
#include "read/inference/draft.hpp"

#include "read/text/numbers.hpp"

namespace linkplex::detail {
namespace {

bool says_something(Meaning word) {
    return word.role != Role::ignored;
}

std::size_t position_of(const Roles &roles, Role role) {
    return static_cast<std::size_t>(std::ranges::find(roles, role) - roles.begin());
}

/// Whether two other columns are far more like a source and a target than the usual ones are.
bool has_better_ends(const Draft &draft, std::size_t source, std::size_t target, bool has_layer) {
    const auto holds_no_ids = [&](std::size_t column) {
        return draft.profiles[column].kind == ValueKind::real ||
               draft.profiles[column].holds_moments();
    };
    if (has_layer &&
        (holds_no_ids(target) != holds_no_ids(source) || draft.profiles[0].holds_moments())) {
        return true;
    }
    const bool first_names_nodes = draft.profiles[0].kind == ValueKind::text &&
                                   draft.rows() >= 20 &&
                                   draft.profiles[source].kind != draft.profiles[target].kind &&
                                   draft.kinship(0, source) + draft.kinship(0, target) > 0;
    if (has_layer && first_names_nodes) {
        return true;
    }
    // A few rows cannot prove that another column is the layer.
    const bool could_be_as_usual =
        has_layer ? draft.width() > 3 || draft.profiles[0].variety() < draft.rows()
                  : draft.profiles[source].kind == draft.profiles[draft.width() - 1].kind ||
                        draft.profiles[source].kind == draft.profiles[target].kind;
    Draft by_data = draft;
    if ((draft.rows() < 20 && could_be_as_usual) || the_two_ends(by_data)) {
        return false;
    }
    const std::size_t u = by_data.at(Role::source);
    const std::size_t v = by_data.at(Role::target);
    const auto fewer_values = [&](std::size_t a, std::size_t b) {
        return std::min(draft.profiles[a].variety(), draft.profiles[b].variety());
    };
    return draft.kinship(u, v) >= draft.kinship(source, target) + 0.4 ||
           (draft.kinship(u, v) >= draft.kinship(source, target) - 0.1 &&
            fewer_values(u, v) >= 2 * fewer_values(source, target));
}

} // namespace

Verdict what_the_user_said(Draft &draft) {
    const ColumnOption &option = draft.spec.option;
    if (option.empty()) {
        return {};
    }
    const auto uses = option.uses_in(draft.sample);
    draft.reading.resize(uses.size());
    draft.settled.resize(uses.size());
    for (std::size_t i = 0; i < uses.size(); ++i) {
        if (uses[i]) {
            draft.reading[i] = *uses[i];
            draft.settled[i] = true;
        }
    }
    draft.closed =
        option.is_description() || option.is_by_position(draft.sample) || draft.has(Role::node);
    for (std::size_t i = 0; i < draft.width(); ++i) {
        draft.words[i] =
            uses[i] ? Meaning{uses[i]->role, Meaning::Strength::certain} : draft.words[i];
    }
    if (!draft.has_ends()) {
        return {};
    }
    // With both ends given, only the headers that leave no doubt still count. A list of headers
    // leaves out the layer by not naming it.
    for (Meaning &word : draft.words) {
        const bool is_layer = word.role == Role::layer || word.role == Role::target_layer;
        word = word.is_certain() && (option.names_roles() || !is_layer) ? word : Meaning();
    }
    draft.ends_named = draft.ends_certain = true;
    return {};
}

Verdict the_usual_order(Draft &draft) {
    Roles usual = draft.spec.usual;
    const std::size_t source = position_of(usual, Role::source);
    const std::size_t target = position_of(usual, Role::target);
    const std::size_t weight = position_of(usual, Role::weight);
    if (!draft.spec.option.empty() || std::ranges::any_of(draft.words, says_something) ||
        draft.width() > usual.size() || std::ranges::count(draft.settled, true) > 0) {
        return {};
    }
    if (!draft.spec.fixed) {
        const bool has_text_as_weight = weight < draft.width() && draft.rows() > 0 &&
                                        !draft.profiles[weight].holds_moments() &&
                                        !is_missing(draft.sample.columns[weight][0]) &&
                                        !parse_number(draft.sample.columns[weight][0]);
        if (draft.width() < (draft.spec.option.labelled() ? usual.size() : target + 1) ||
            has_text_as_weight || has_better_ends(draft, source, target, source > 0)) {
            return {};
        }
        if (weight < draft.width() && draft.profiles[weight].holds_moments()) {
            usual[weight] = Role::time;
        } else if (weight < draft.width() && draft.rows() > 1 &&
                   draft.profiles[weight].lies_within(0, 0)) {
            usual[weight] = Role::ignored;
        }
        if (draft.width() > 2 && draft.width() < usual.size()) {
            draft.reasons.emplace_back("that is usual for such a file");
        }
    }
    draft.reading.assign(usual.size(), {});
    for (std::size_t i = 0; i < usual.size(); ++i) {
        draft.reading[i].role = usual[i];
    }
    draft.closed = true;
    return {};
}

Verdict headers_that_leave_no_doubt(Draft &draft) {
    for (const Role role :
         {Role::layer, Role::source, Role::target, Role::weight, Role::target_layer, Role::label,
          Role::time, Role::direction, Role::group, Role::query, Role::score, Role::ignored}) {
        ColumnList named;
        for (std::size_t i = 0; i < draft.width(); ++i) {
            if (!draft.settled[i] && draft.words[i].is_certain() && draft.words[i].role == role) {
                named.push_back(i);
            }
        }
        const bool is_free = role != Role::ignored && !draft.has(role);
        if (is_free && named.size() > 1 && role != Role::time && draft.spec.option.empty()) {
            named.resize(std::min(named.size(), wide_table));
            Doubt doubt = doubt_among(draft, named, role);
            doubt.question = concat("the columns ", draft.title(named[0]), " and ",
                                    draft.title(named[1]), " could mean the same thing");
            return doubt;
        }
        // Of a year and a timestamp, the latter says more.
        std::stable_partition(named.begin(), named.end(), [&](std::size_t i) {
            return role == Role::time && draft.profiles[i].holds_moments();
        });
        for (const std::size_t column : named) {
            draft.take(column, is_free && column == named[0] ? role : Role::ignored);
        }
    }
    draft.ends_certain = draft.ends_certain || names_ends(draft.words, Meaning::Strength::certain);
    draft.ends_named = draft.ends_certain || names_ends(draft.words, Meaning::Strength::likely);
    return {};
}

Verdict headers_that_the_data_bears_out(Draft &draft) {
    const auto fits = [&](std::size_t column, Role role) {
        const ColumnProfile &own = draft.profiles[column];
        if (role == Role::layer) {
            return could_be_layer(draft, column) && (own.variety() > 1 || !draft.ends_named ||
                                                     (draft.spec.alone && !draft.ends_certain));
        }
        // A weight of 0 drops its link, so a header that does not say weight must not bring one in.
        return role == Role::time ? own.kind != ValueKind::text : own.is_numeric() && !own.has_zero;
    };
    for (const Role role : {Role::layer, Role::time, Role::weight}) {
        const ColumnList named = draft.open_columns(
            [&](std::size_t i) { return draft.words[i].role == role && fits(i, role); });
        if (named.empty() || draft.has(role)) {
            continue;
        }
        if (role != Role::layer || named.size() == 1) {
            draft.take(named[0], role);
            draft.reasons.push_back(
                concat(draft.title(named[0]), " reads as the ", role_name(role)));
        } else if (!draft.ends_certain) {
            return doubt_among(draft, named, role);
        }
    }
    return {};
}

} // namespace linkplex::detail
