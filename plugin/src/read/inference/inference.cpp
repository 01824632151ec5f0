#include "read/inference/draft.hpp"

#include "options/spelling.hpp"
#include "read/columns/row_loader.hpp"

#include <set>

namespace linkplex::detail {
namespace {

constexpr std::size_t most_offers = 3;

/// In order. Those after the_two_ends() may take it that the ends are known.
constexpr std::array rules{
    the_usual_order,
    headers_that_leave_no_doubt,
    twin_ends,
    numbered_targets,
    a_table_of_nodes,
    labels_of_pairs,
    an_id_and_its_name,
    the_two_ends,
    sets_row_by_row,
    stray_text_among_numbers,
    a_column_for_each_tie,
    signs_part_the_rows,
    headers_that_the_data_bears_out,
    a_layer_for_each_end,
    moments_are_times,
    few_values_are_layers,
    numbers_are_weights,
};

template <class... Parts>
[[noreturn]] void refuse_table(const TableSample &sample, const Parts &...parts) {
    throw Error(concat(sample.place, ": ", parts...), IGRAPH_PARSEERROR);
}

Verdict apply_rules(Draft &draft) {
    for (const auto rule : rules) {
        if (draft.closed) {
            return {};
        }
        if (Verdict doubt = rule(draft)) {
            return doubt;
        }
    }
    for (const auto &[end, name] :
         {std::pair(Role::source, Role::source_name), {Role::target, Role::target_name}}) {
        if (const auto found = draft.name_columns.find(draft.at(end));
            found != draft.name_columns.end()) {
            draft.take(found->second, name);
        }
    }
    return {};
}

Reading finished(const Draft &draft) {
    Reading reading = draft.reading;
    for (std::size_t i = 0; i < reading.size(); ++i) {
        reading[i].column = draft.sample.name_of(i);
    }
    if (!draft.spec.option.is_description()) {
        name_column_layers(reading, draft.sample);
    }
    return reading;
}

/// "4 nodes, 2 layers, 5 links"; empty for a reading that must not be offered.
std::string outcome_of(const Draft &draft) {
    const bool has_no_ties =
        !draft.has(Role::tie) && !draft.has(Role::weight) && !draft.has(Role::layer);
    if (!draft.has_ends() ||
        draft.match_one_to_one(draft.at(Role::source), draft.at(Role::target)) ||
        (has_no_ties && draft.lists_all_pairs())) {
        return "";
    }
    LinkTableBuilder builder(0);
    try {
        const MutedNotes muted;
        load_sample(draft.sample, finished(draft), builder);
    } catch (const Error &error) {
        if (error.code() != IGRAPH_PARSEERROR) {
            throw;
        }
        return "";
    }
    std::set<std::tuple<const LayerRows *, std::size_t, std::size_t>> links;
    for (const LayerRows &rows : builder.rows()) {
        for (std::size_t row = 0; row < rows.ends.size(); ++row) {
            if (const auto [u, v] = rows.ends[row]; u != v && rows.values(row).weight != 0) {
                links.emplace(&rows, std::min(u, v), std::max(u, v));
            }
        }
    }
    return links.empty() ? ""
                         : concat(counted(builder.nodes().size(), "node"), ", ",
                                  counted(builder.layers().size(), "layer"), ", ",
                                  counted(links.size(), "link"));
}

void choose(Draft &draft, const Choice &choice) {
    for (const auto &[column, role] : choice) {
        draft.take(column, role);
    }
}

/// One for each choice. A further doubt is settled by its likeliest choice.
std::string offers_for(const Draft &doubted, const Doubt &doubt) {
    std::string offers;
    std::vector<std::string> outcomes;
    for (std::size_t i = 0;
         i < std::min<std::size_t>(doubt.choices.size(), 12) && outcomes.size() < most_offers;
         ++i) {
        Draft draft = doubted;
        choose(draft, doubt.choices[i]);
        Verdict next;
        while ((next = apply_rules(draft)) && !next->choices.empty()) {
            choose(draft, next->choices[0]);
        }
        if (const std::string outcome = next ? "" : outcome_of(draft); !outcome.empty()) {
            offers += (offers.empty() ? "" : " or ") +
                      draft.spec.option.asking_for(roles_in(draft.reading), draft.sample);
            outcomes.push_back(outcome);
        }
    }
    if (outcomes.empty()) {
        return "the role of each with " +
               spelled(doubted.spec.option.labelled() ? "pair_columns" : "columns");
    }
    offers += doubted.sample.all_rows > 1.1 * doubted.rows()
                  ? concat(" (in ", doubted.rows(), " sampled rows, ")
                  : " (";
    for (std::size_t i = 0; i < outcomes.size(); ++i) {
        offers += std::array{outcomes.size() == 1 ? "that gives " : "the first gives ",
                             "; the second ", "; the third "}
                      .at(i) +
                  outcomes[i];
    }
    return offers + ')';
}

/// A list of columns does not show the roles that it gives, so it is easily in the wrong order.
void check_order(const Draft &given) {
    const std::size_t layer = given.at(Role::layer);
    const std::size_t source = given.at(Role::source);
    const std::size_t target = given.at(Role::target);
    if (std::max({layer, source, target}) >= given.width()) {
        return;
    }
    const std::vector<Meaning> words = meanings_of(given.sample.header);
    const bool by_header =
        names_ends(words, Meaning::Strength::likely) && names_nodes(words[layer].role);
    const bool by_values =
        given.profiles[layer].kind == ValueKind::text && given.kinship(source, target) == 0 &&
        std::max(given.kinship(layer, source), given.kinship(layer, target)) > 0.3;
    if (by_header || by_values) {
        const ColumnOption &option = given.spec.option;
        refuse_table(given.sample, option.as_given(), " takes the layer from column ", layer + 1,
                     ", which holds nodes; give ", offered_readings(given.sample, given.spec),
                     " (to insist, give ",
                     option.asking_for(roles_in(given.reading), given.sample, true), ")");
    }
}

void check_roles(const Draft &draft) {
    const auto count = [&](Role role) {
        return std::ranges::count(draft.reading, role, &ColumnUse::role);
    };
    const auto attributes = std::ranges::count_if(draft.reading, describes_node, &ColumnUse::role);
    const auto unused = count(Role::ignored) + attributes + count(Role::node) + count(Role::group);
    if (draft.has(Role::node) ? unused < std::ssize(draft.reading)
                              : !draft.has_ends() || attributes > 0) {
        refuse_table(
            draft.sample,
            "a table has a source and a target, or else a node and its attributes; correct ",
            draft.spec.option.as_given());
    }
    if (count(Role::weight) + count(Role::signed_weight) > 1 ||
        count(Role::sign) + count(Role::signed_weight) > 1 ||
        (count(Role::target) > 1 && draft.has(Role::target_name))) {
        refuse_table(
            draft.sample,
            "a signed_weight is the only weight and sign, and a target_name is for a single "
            "target; correct ",
            draft.spec.option.as_given());
    }
    if (count(Role::source_set) != count(Role::target_set) ||
        count(Role::source_set) + count(Role::group) > 1) {
        refuse_table(draft.sample,
                     "a source_set needs a target_set, and neither goes with a group; correct ",
                     draft.spec.option.as_given());
    }
    if (draft.has(Role::node) && draft.spec.alone) {
        refuse_table(draft.sample,
                     "this is a table of nodes, not of links; give it together with the tables of "
                     "links, or give ",
                     spelled("columns", "source=1,target=2"));
    }
}

/// Says what else the unused columns of a network's table could be, keeping its ends.
void note_unused(const Draft &draft) {
    std::vector<std::string> layers;
    Roles example = roles_in(draft.reading);
    const bool has_several_targets = std::ranges::count(example, Role::target) > 1;
    for (std::size_t i = 0; i < draft.sample.header.size() && i < wide_table; ++i) {
        const ColumnProfile &column = draft.profiles[i];
        if (draft.reading[i].role != Role::ignored || draft.header(i).empty() ||
            column.values.empty()) {
            continue;
        }
        const bool is_label = column.variety() == 2 && label_named(column.values[0]) == false &&
                              label_named(column.values[1]) == true;
        if (suggests_group(draft.header(i)) && column.variety() > 1 && !draft.has(Role::node)) {
            note(draft.sample.place, ": ignored ", draft.title(i),
                 "; if each of its values is a network of its own, give ",
                 ColumnOption({"group=" + draft.header(i)}).as_given());
        } else if (has_several_targets && draft.shared_values(i, draft.at(Role::source)) > 0.5 &&
                   column.variety() > 2) {
            note(draft.sample.place, ": left out ", draft.title(i),
                 ", which may name nodes too; to add it, list it and the other targets in ",
                 spelled("columns"));
        } else if (draft.spec.alone && !has_several_targets && !draft.has(Role::layer) &&
                   !draft.has(Role::tie) && could_be_layer(draft, i) && column.variety() > 1) {
            example[i] = layers.empty() ? (is_label ? Role::tie : Role::layer) : example[i];
            layers.push_back(draft.header(i));
        }
    }
    if (!layers.empty()) {
        note(draft.sample.place,
             ": no column is named as the layer, so the table is one layer; choose among ",
             listed(layers, 12), " as in ", draft.spec.option.asking_for(example, draft.sample));
    }
}

/// Read as a network, the same table would get its layer from such a column.
void note_possible_layer_of_pairs(const Draft &draft) {
    const ColumnList found = draft.open_columns([&](std::size_t i) {
        return draft.profiles[i].kind == ValueKind::text && draft.profiles[i].variety() > 1 &&
               could_be_layer(draft, i);
    });
    if (!found.empty() && !draft.has(Role::layer) && !draft.ends_certain) {
        Roles example = roles_in(draft.reading);
        example[found[0]] = Role::layer;
        note(draft.sample.place, ": took every row as a pair of the target, whatever ",
             draft.title(found[0]), " says; if that is the layer, give ",
             draft.spec.option.asking_for(example, draft.sample));
    }
}

void note_reasons(const Draft &draft) {
    std::string reasons;
    for (const std::string &reason : draft.reasons) {
        reasons += (reasons.empty() ? "" : "; ") + reason;
    }
    if (draft.has(Role::node)) {
        note(draft.sample.place, ": read it as a table of nodes, since ", reasons);
        return;
    }
    Roles roles = roles_in(draft.reading);
    roles.resize(draft.width());
    note(draft.sample.place, ": read the columns as ",
         draft.spec.option.asking_for(roles, draft.sample), ", since ", reasons);
}

} // namespace

std::string offered_readings(const TableSample &sample, TableSpec spec) {
    spec.option = ColumnOption({}, spec.option.labelled());
    spec.usual.clear();
    Draft draft(sample, spec);
    const Verdict doubt = apply_rules(draft);
    return offers_for(draft, doubt.value_or(Doubt{"", {Choice()}}));
}

Reading reading_as_nodes(const TableSample &sample, std::size_t key) {
    const TableSpec spec{.alone = false};
    Draft draft(sample, spec);
    if (!take_as_listed_nodes(draft, key)) {
        return {};
    }
    note_reasons(draft);
    return finished(draft);
}

Reading infer_reading(const TableSample &sample, const TableSpec &spec) {
    Draft draft(sample, spec);
    what_the_user_said(draft);
    if (!draft.closed && draft.width() < 2 && !spec.fixed) {
        refuse_table(
            sample,
            "expected at least a source and a target, found one column; start a title with #");
    }
    if (const Verdict doubt = apply_rules(draft)) {
        refuse_table(sample, doubt->question, "; give ", offers_for(draft, *doubt));
    }
    check_roles(draft);
    const bool is_turned = spec.option.empty() && draft.at(Role::target) < draft.at(Role::source);
    if (!draft.reasons.empty() && (draft.width() > 2 || draft.has(Role::node) || is_turned)) {
        note_reasons(draft);
    }
    if (spec.option.empty() && !spec.option.labelled() && !draft.closed) {
        note_unused(draft);
    } else if (spec.option.empty() && !draft.closed) {
        note_possible_layer_of_pairs(draft);
    } else if (!spec.option.empty() && !spec.option.names_roles()) {
        check_order(draft);
    }
    return finished(draft);
}

} // namespace linkplex::detail
