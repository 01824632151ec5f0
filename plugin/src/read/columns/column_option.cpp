#include "read/columns/column_option.hpp"

#include "network/names.hpp"
#include "options/spelling.hpp"

#include <algorithm>

namespace linkplex::detail {
namespace {

std::size_t find_cell(std::span<const std::string> cells, const std::string &name) {
    const auto same = [&](std::string_view cell) { return lowercase(cell) == lowercase(name); };
    return static_cast<std::size_t>(std::ranges::find_if(cells, same) - cells.begin());
}

bool is_by_number(const ColumnUse &entry) {
    return plain_number(entry.column).has_value();
}

std::string joined_by_commas(const std::vector<std::string> &words) {
    std::string list;
    for (const std::string &word : words) {
        list += (list.empty() ? "" : ",") + printable(word);
    }
    return list;
}

std::optional<Role> role_in(const std::string &word) {
    const std::size_t sign = word.find('=');
    const auto role = role_named(word.substr(0, sign));
    // By themselves, these words were headers before they were roles.
    const bool is_header =
        sign == std::string::npos && role > Role::direction && role < Role::source_name;
    return is_header ? std::nullopt : role;
}

bool may_repeat(Role role) {
    return role == Role::target || role == Role::tie || role == Role::attribute ||
           role == Role::ignored;
}

} // namespace

ColumnOption::ColumnOption(std::vector<std::string> words, bool labelled)
    : words_(std::move(words)), labelled_(labelled) {
    std::size_t assignments = 0;
    std::size_t roles = 0;
    for (const std::string &word : words_) {
        const std::size_t sign = word.find('=');
        const auto role = role_in(word);
        entries_.push_back({role ? word.substr(sign + 1) : word, role.value_or(Role::ignored)});
        roles += role ? 1U : 0U;
        assignments += role && sign != std::string::npos ? 1U : 0U;
    }
    const auto has = [&](Role role) {
        return std::ranges::count(entries_, role, &ColumnUse::role) > 0;
    };
    if (assignments > 0) {
        form_ = Form::entries;
    } else if (roles == words_.size() && has(Role::source) && has(Role::target)) {
        form_ = Form::positions;
    } else {
        form_ = Form::headers;
    }
    if (form_ == Form::entries
            ? assignments < words_.size()
            : form_ == Form::headers && (words_.size() == 1 || words_.size() > 4)) {
        fail(spelled(name()), " takes entries such as source=ego,target=alter,layer=relation, or ",
             "each column's role in order (layer, source, target, ", labelled ? "label" : "weight",
             ", time, -); got ", listed(words_));
    }
    const Roles in_order{Role::layer, Role::source, Role::target,
                         labelled ? Role::label : Role::weight};
    for (std::size_t i = 0; form_ == Form::headers && i < entries_.size(); ++i) {
        entries_[i].role = in_order[entries_.size() == 2 ? i + 1 : i];
    }
    check_roles();
}

ColumnOption::ColumnOption(Reading described) : entries_(std::move(described)) {
    std::ranges::transform(entries_, std::back_inserter(words_), &ColumnUse::column);
    check_roles();
}

void ColumnOption::check_roles() {
    Roles seen;
    for (ColumnUse &entry : entries_) {
        if (entry.role == Role::layer && std::ranges::count(seen, Role::layer) > 0) {
            entry.role = Role::target_layer;
        }
        const bool repeatable =
            may_repeat(entry.role) && !(labelled_ && entry.role == Role::target);
        if (!repeatable && std::ranges::count(seen, entry.role) > 0) {
            fail("the column role ", shown(role_name(entry.role)),
                 " is given too often; write - for a column to skip");
        }
        if (labelled_ ? entry.role >= Role::source_name && entry.role != Role::ignored
                      : entry.role == Role::query || entry.role == Role::score) {
            fail(labelled_ ? "a list of pairs" : "a network", " has no use for the role ",
                 shown(role_name(entry.role)));
        }
        if (!repeatable) {
            seen.push_back(entry.role);
        }
    }
}

bool ColumnOption::matches(std::span<const std::string> row) const {
    return !std::ranges::all_of(entries_, is_by_number) &&
           std::ranges::all_of(entries_, [&](const ColumnUse &entry) {
               return find_cell(row, entry.column) < row.size() ||
                      (names_roles() && is_by_number(entry));
           });
}

std::vector<std::optional<ColumnUse>> ColumnOption::uses_in(const TableSample &sample) const {
    std::vector<std::optional<ColumnUse>> uses(sample.columns.size());
    if (is_by_position(sample)) {
        uses.assign(entries_.begin(), entries_.end());
        uses.resize(std::max(uses.size(), sample.columns.size()), ColumnUse());
        return uses;
    }
    const bool all_numbers = std::ranges::all_of(entries_, is_by_number);
    const std::string said = is_description() ? "the description" : spelled(name());
    if (!matches(sample.header) && !all_numbers) {
        std::vector<std::string> wanted(entries_.size());
        std::ranges::transform(entries_, wanted.begin(), &ColumnUse::column);
        throw Error(concat(sample.place, ": expected a header with the columns ", listed(wanted),
                           ", found ", sample.header.empty() ? "none" : listed(sample.header, 12),
                           "; correct ", said),
                    IGRAPH_PARSEERROR);
    }
    Reading entries = entries_;
    // Three headers are the layer, source and target, even if the first of them is "time".
    if (form_ == Form::positions && entries[0].role == Role::time &&
        entries[1].role == Role::source &&
        std::ranges::count(entries, Role::layer, &ColumnUse::role) == 0) {
        entries[0].role = Role::layer;
    }
    // Whether its words are meant as roles or as headers, "target,source" turns such a table round.
    const auto source = std::ranges::find(entries, Role::source, &ColumnUse::role);
    const auto target = std::ranges::find(entries, Role::target, &ColumnUse::role);
    if (form_ == Form::positions && target < source &&
        find_cell(sample.header, source->column) < find_cell(sample.header, target->column)) {
        std::swap(source->role, target->role);
    }
    for (const ColumnUse &entry : entries) {
        const auto number =
            names_roles() || all_numbers ? plain_number(entry.column) : std::nullopt;
        const std::size_t column = number ? *number - 1 : find_cell(sample.header, entry.column);
        // The first row of a file may lack the last of the columns that others have.
        if (is_description() && sample.header.empty() && column < wide_table) {
            uses.resize(std::max(uses.size(), column + 1));
        }
        if (column >= uses.size() || uses[column]) {
            fail(said, " must name different columns of the ", uses.size(), " in the table; got ",
                 listed(words_));
        }
        uses[column] = entry;
    }
    return uses;
}

std::string ColumnOption::asking_for(const Roles &roles, const TableSample &sample,
                                     bool entries) const {
    std::vector<std::string> words;
    for (std::size_t i = 0; i < roles.size(); ++i) {
        if (sample.header.empty() && !entries) {
            words.emplace_back(role_name(roles[i]));
        } else if (roles[i] != Role::ignored && roles[i] != Role::direction) {
            words.push_back(concat(role_name(roles[i]), '=', sample.name_of(i)));
        }
    }
    while (!words.empty() && words.back() == "-") {
        words.pop_back();
    }
    return spelled(name(), joined_by_commas(words));
}

std::string ColumnOption::as_given() const {
    return is_description() ? "the description" : spelled(name(), joined_by_commas(words_));
}

void name_column_layers(Reading &reading, const TableSample &sample) {
    const auto layer_of = [&](std::size_t column) {
        const std::string header = column < sample.header.size() ? sample.header[column] : "";
        if (reading[column].role == Role::tie) {
            return header.empty() ? concat("column ", column + 1) : header;
        }
        const auto [topic, wave] = question_of(header);
        return topic + wave;
    };
    for (const Role role : {Role::target, Role::tie}) {
        std::map<std::size_t, std::string> layers;
        for (std::size_t i = 0; i < reading.size(); ++i) {
            if (reading[i].role == role) {
                layers[i] = layer_of(i);
            }
        }
        const auto differs = [&](const auto &entry) {
            return entry.second != layers.begin()->second;
        };
        if (std::ranges::any_of(layers, differs)) {
            for (const auto &[column, layer] : layers) {
                reading[column].layer = layer;
            }
        }
    }
}

} // namespace linkplex::detail
