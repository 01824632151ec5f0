#include "read/columns/choice.hpp"

#include "read/columns/cell_values.hpp"
#include "read/columns/layouts.hpp"
#include "read/text/numbers.hpp"

#include <algorithm>

namespace linkplex::detail {
namespace {

/// The leads that settle a layout, overrule the usual one, and refute the one that a user listed.
constexpr double clear_lead = 1.25;
constexpr double overruling_lead = 3;
constexpr double refuting_lead = 5;

template <class... Parts>
[[noreturn]] void refuse_table(const TableSample &sample, const Parts &...parts) {
    throw Error(concat(sample.place, ": ", parts...), IGRAPH_PARSEERROR);
}

std::vector<Meaning> meanings_in(const TableSample &sample, const TableSpec &spec) {
    std::vector<Meaning> meanings = meanings_of(sample.header);
    meanings.resize(sample.columns.size());
    for (std::size_t i = 0; i < meanings.size() && sample.row_count() > 0; ++i) {
        // Gephi's Type column holds the direction.
        if (meanings[i].role == Role::layer && keyword(sample.header[i]) != "layer" &&
            direction_named(sample.columns[i][0]) != Direction::unstated) {
            meanings[i] = {Role::direction, Meaning::Strength::certain};
        }
    }
    for (Meaning &meaning : meanings) {
        meaning = meaning.role == Role::label && !spec.labelled
                      ? Meaning{Role::ignored, meaning.strength}
                      : meaning;
    }
    return meanings;
}

void refuse_twins(const TableSample &sample, const std::vector<Meaning> &meanings,
                  const TableSpec &spec) {
    for (const Role role :
         {Role::layer, Role::source, Role::target, Role::weight, Role::target_layer, Role::label}) {
        std::vector<std::string> twins;
        for (std::size_t i = 0; i < sample.header.size(); ++i) {
            if (meanings[i].role == role && meanings[i].is_certain()) {
                twins.push_back(shown(sample.header[i]));
            }
        }
        if (twins.size() > 1 && spec.columns.empty()) {
            refuse_table(sample, "the columns ", twins[0], " and ", twins[1],
                         " could mean the same thing; give ", suggested_columns(sample, spec));
        }
    }
}

/// A list of columns does not show the roles that it gives, so it is easily in the wrong order.
void check_sense(const TableSample &sample, const TableSpec &spec, Roles roles) {
    const Evidence evidence(sample, std::vector<Meaning>(sample.columns.size()), spec.labelled,
                            true);
    roles.resize(sample.columns.size());
    const Layout given{roles, 0};
    const std::size_t layer = given.position(Role::layer);
    if (std::max({layer, given.position(Role::source), given.position(Role::target)}) >=
        roles.size()) {
        return;
    }
    const std::vector<Meaning> words = meanings_in(sample, spec);
    const bool named = names_ends(words, Meaning::Strength::likely);
    const Layout best = evidence.layouts().front();
    const Role true_role = named ? words[layer].role : best.roles[layer];
    if ((true_role == Role::source || true_role == Role::target) &&
        evidence.lead(best, evidence.judged(roles)) > (named ? 0 : refuting_lead)) {
        refuse_table(sample, spec.option().as_given(), " takes the layer from column ", layer + 1,
                     ", which holds nodes; give ", suggested_columns(sample, spec),
                     " (to insist, give ", spec.option().asking_for(roles, sample, true), ")");
    }
}

/// Says what a network's table holds besides the columns that were used.
void note_unused(const TableSample &sample, const TableSpec &spec, const Layout &chosen) {
    std::vector<std::string> unused;
    for (std::size_t i = 0; i < sample.header.size() && !spec.labelled; ++i) {
        const ColumnProfile column(sample.columns[i]);
        if (chosen.roles[i] != Role::ignored || sample.header[i].empty() || column.values.empty()) {
            continue;
        }
        unused.push_back(sample.header[i]);
        if (meaning_of(unused.back()).role == Role::label && column.variety() == 2 &&
            label_named(column.values[0]) == false && label_named(column.values[1]) == true) {
            note(sample.place, ": took the rows labelled ", printable(column.values[0]),
                 " as links too; ",
                 ColumnOption({"weight=" + unused.back()}, "columns", false).as_given(),
                 " leaves them out");
        }
    }
    if (spec.alone && !unused.empty() && chosen.position(Role::layer) == chosen.roles.size()) {
        const auto layouts = Evidence(sample, meanings_in(sample, spec), false, true).layouts();
        const auto layered = std::ranges::find_if(layouts, [](const Layout &layout) {
            return layout.position(Role::layer) < layout.roles.size();
        });
        Roles example = layered == layouts.end() ? chosen.roles : layered->roles;
        if (layered == layouts.end()) {
            example[static_cast<std::size_t>(std::ranges::find(sample.header, unused[0]) -
                                             sample.header.begin())] = Role::layer;
        }
        note(sample.place,
             ": no column is named as the layer, so the table is one layer; choose among ",
             listed(unused, 12), " as in ", spec.option().asking_for(example, sample));
    }
}

/// The usual roles of a table without a header, unless it does not fit them or `best` is far
/// better.
std::optional<Roles> usual_roles(const TableSample &sample, const TableSpec &spec,
                                 const Evidence &evidence, const Layout &best) {
    const std::size_t width = sample.columns.size();
    Layout usual{spec.usual, 0};
    const std::size_t weight = usual.position(Role::weight);
    if (width > spec.usual.size() ||
        width < (spec.labelled ? spec.usual.size() : usual.position(Role::target) + 1)) {
        return std::nullopt;
    }
    const Layout judged = evidence.judged(
        Roles(usual.roles.begin(), usual.roles.begin() + std::ssize(sample.columns)));
    if (weight < width && judged.roles[weight] == Role::time) {
        usual.roles[weight] = Role::time;
    } else if (weight < width && sample.row_count() > 0 && !is_missing(sample.columns[weight][0]) &&
               !parse_number(sample.columns[weight][0])) {
        return std::nullopt;
    }
    const double lead = evidence.lead(best, judged);
    // A few rows cannot prove that another column is the layer.
    const bool unproven = sample.row_count() < 20 && judged.position(Role::layer) < width &&
                          best.position(Role::layer) < width;
    if (lead >= overruling_lead && !unproven) {
        return std::nullopt;
    }
    if (lead > clear_lead || (width > 2 && width < spec.usual.size())) {
        note(sample.place, ": read the columns as is usual for such a file, ",
             spec.option().asking_for(judged.roles, sample),
             lead > 0 ? "; the data also fits " + spec.option().asking_for(best.roles, sample)
                      : "");
    }
    return usual.roles;
}

/// `best`, if no other layout comes close. Where the ends are certain and only the layer is in
/// doubt, the table is one layer.
Layout settled(const TableSample &sample, const TableSpec &spec,
               const std::vector<Meaning> &meanings, Layout best, bool has_rival) {
    if (has_rival && !names_ends(meanings, Meaning::Strength::certain) &&
        sample.columns.size() > 2 && sample.row_count() > 0) {
        refuse_table(sample, "the ", sample.columns.size(),
                     " columns could mean several things; give ", suggested_columns(sample, spec));
    }
    bool judged = false;
    for (std::size_t i = 0; i < meanings.size(); ++i) {
        if (!meanings[i].is_certain()) {
            // A weight of 0 drops its link, so a header that does not say weight must not bring one
            // in.
            const bool drops_links = best.roles[i] == Role::weight && !sample.header.empty() &&
                                     ColumnProfile(sample.columns[i]).has_zero;
            if (drops_links || (has_rival && best.roles[i] == Role::layer)) {
                best.roles[i] = Role::ignored;
            }
            judged = judged || best.roles[i] != Role::ignored;
        }
    }
    if (judged && sample.columns.size() > 2) {
        note(sample.place, ": read the columns as ", spec.option().asking_for(best.roles, sample));
    }
    return best;
}

} // namespace

std::string suggested_columns(const TableSample &sample, const TableSpec &spec) {
    const Evidence evidence(sample, meanings_in(sample, spec), spec.labelled, true);
    const std::vector<Layout> layouts = evidence.layouts();
    std::string options;
    for (std::size_t i = 0; i < std::min<std::size_t>(3, layouts.size()) &&
                            evidence.lead(layouts[0], layouts[i]) < clear_lead;
         ++i) {
        options += (i == 0 ? "" : " or ") + spec.option().asking_for(layouts[i].roles, sample);
    }
    return options;
}

Roles choose_roles(const TableSample &sample, const TableSpec &spec) {
    const ColumnOption option = spec.option();
    if (const auto roles = option.by_position(sample)) {
        check_sense(sample, spec, *roles);
        return *roles;
    }
    std::vector<Meaning> meanings = meanings_in(sample, spec);
    const bool has_words =
        std::ranges::any_of(meanings, [](Meaning one) { return one.role != Role::ignored; });
    if (option.empty() && spec.fixed && sample.columns.size() <= spec.usual.size() && !has_words) {
        return spec.usual;
    }
    if (sample.columns.size() < 2) {
        refuse_table(
            sample,
            "expected at least a source and a target, found one column; start a title with #");
    }
    refuse_twins(sample, meanings, spec);
    if (!option.empty()) {
        option.apply(sample, meanings);
    }
    const bool certain = names_ends(meanings, Meaning::Strength::certain);
    const Evidence evidence(sample, meanings, spec.labelled, spec.alone && !certain);
    const std::vector<Layout> layouts = evidence.layouts();
    if (const auto usual = option.empty() && !has_words
                               ? usual_roles(sample, spec, evidence, layouts[0])
                               : std::nullopt) {
        return *usual;
    }
    const Layout chosen =
        settled(sample, spec, meanings, layouts[0],
                layouts.size() > 1 && evidence.lead(layouts[0], layouts[1]) < clear_lead);
    if (option.empty()) {
        note_unused(sample, spec, chosen);
    } else if (!option.names_roles()) {
        check_sense(sample, spec, chosen.roles);
    }
    return chosen.roles;
}

} // namespace linkplex::detail
