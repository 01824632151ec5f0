#include "read/columns/column_option.hpp"

#include "network/names.hpp"
#include "options/spelling.hpp"

#include <algorithm>

namespace linkplex::detail {
namespace {

std::optional<Role> role_named(std::string_view word) {
    for (const Role role : {Role::layer, Role::source, Role::target, Role::weight, Role::label,
                            Role::time, Role::ignored}) {
        if (lowercase(word == "_" ? "-" : word) == role_name(role)) {
            return role;
        }
    }
    return std::nullopt;
}

std::size_t find_cell(std::span<const std::string> cells, const std::string &name) {
    const auto same = [&](std::string_view cell) { return lowercase(cell) == lowercase(name); };
    return static_cast<std::size_t>(std::ranges::find_if(cells, same) - cells.begin());
}

bool is_column_number(const std::string &word) {
    return plain_number(word).has_value();
}

std::string joined_by_commas(const std::vector<std::string> &words) {
    std::string list;
    for (const std::string &word : words) {
        list += (list.empty() ? "" : ",") + printable(word);
    }
    return list;
}

void refuse_repeated_roles(const Roles &roles) {
    for (const Role role : roles) {
        if (role != Role::ignored && std::ranges::count(roles, role) > 1) {
            fail("the column role ", shown(role_name(role)),
                 " is given too often; write - for a column to skip");
        }
    }
}

} // namespace

ColumnOption::ColumnOption(std::vector<std::string> words, std::string_view name, bool labelled)
    : name_(name), words_(std::move(words)) {
    std::size_t assignments = 0;
    for (const std::string &word : words_) {
        const std::size_t sign = word.find('=');
        auto role = role_named(word.substr(0, sign));
        columns_.push_back(role ? word.substr(sign + 1) : word);
        if (role) {
            assignments += static_cast<std::size_t>(sign != std::string::npos);
            const bool again = *role == Role::layer && std::ranges::count(roles_, *role) > 0;
            roles_.push_back(again ? Role::target_layer : *role);
        }
    }
    const auto uses = [&](Role role) { return std::ranges::count(roles_, role); };
    names_roles_ = assignments > 0;
    positional_ = !names_roles_ && roles_.size() == words_.size() && uses(Role::source) > 0 &&
                  uses(Role::target) > 0;
    if (names_roles_ || positional_) {
        refuse_repeated_roles(roles_);
    } else if (!empty()) {
        roles_ = {Role::layer, Role::source, Role::target, labelled ? Role::label : Role::weight};
        roles_.erase(roles_.begin(), roles_.begin() + (words_.size() == 2 ? 1 : 0));
    }
    if (names_roles_ ? assignments < words_.size()
                     : !positional_ && (words_.size() == 1 || words_.size() > 4)) {
        fail(spelled(name_), " takes entries such as source=ego,target=alter,layer=relation, or ",
             "each column's role in order (layer, source, target, ", labelled ? "label" : "weight",
             ", time, -); got ", listed(words_));
    }
}

bool ColumnOption::matches(std::span<const std::string> row) const {
    return !std::ranges::all_of(columns_, is_column_number) &&
           std::ranges::all_of(columns_, [&](const std::string &column) {
               return find_cell(row, column) < row.size() ||
                      (names_roles_ && is_column_number(column));
           });
}

std::optional<Roles> ColumnOption::by_position(const TableSample &sample) const {
    if (!positional_ || matches(sample.header)) {
        return std::nullopt;
    }
    Roles roles = roles_;
    roles.resize(std::max(roles.size(), sample.columns.size()), Role::ignored);
    return roles;
}

void ColumnOption::apply(const TableSample &sample, std::vector<Meaning> &meanings) const {
    const bool by_number = names_roles_ || std::ranges::all_of(columns_, is_column_number);
    if (!matches(sample.header) && !std::ranges::all_of(columns_, is_column_number)) {
        throw Error(concat(sample.place, ": expected a header with the columns ", listed(columns_),
                           ", found ", sample.header.empty() ? "none" : listed(sample.header, 12),
                           "; correct ", spelled(name_)),
                    IGRAPH_PARSEERROR);
    }
    Roles roles = roles_;
    // Three headers are the layer, source and target, even if the first of them is "time".
    if (positional_ && roles[0] == Role::time && std::ranges::count(roles, Role::layer) == 0 &&
        roles[1] == Role::source) {
        roles[0] = Role::layer;
    }
    const bool has_ends =
        std::ranges::count(roles, Role::source) + std::ranges::count(roles, Role::target) == 2;
    for (Meaning &meaning : meanings) {
        // A list of headers leaves out the layer by not naming it.
        const bool kept = meaning.is_certain()
                              ? names_roles_ || (meaning.role != Role::layer &&
                                                 meaning.role != Role::target_layer)
                              : !has_ends;
        meaning = kept && std::ranges::count(roles, meaning.role) == 0 ? meaning : Meaning();
    }
    std::vector<std::size_t> taken;
    for (std::size_t i = 0; i < columns_.size(); ++i) {
        const auto number = by_number ? plain_number(columns_[i]) : std::nullopt;
        const std::size_t column = number ? *number - 1 : find_cell(sample.header, columns_[i]);
        if (column >= meanings.size() || std::ranges::count(taken, column) > 0) {
            fail(spelled(name_), " must name different columns of the ", meanings.size(),
                 " in the table; got ", listed(words_));
        }
        taken.push_back(column);
        meanings[column] = {roles[i], Meaning::Strength::certain};
    }
}

std::string ColumnOption::asking_for(const Roles &roles, const TableSample &sample,
                                     bool entries) const {
    std::vector<std::string> words;
    for (std::size_t i = 0; i < roles.size(); ++i) {
        if (sample.header.empty() && !entries) {
            words.emplace_back(role_name(roles[i]));
        } else if (roles[i] != Role::ignored && roles[i] != Role::direction) {
            const std::string header = sample.header.empty() ? "" : sample.header[i];
            const bool usable =
                !header.empty() && !is_column_number(header) && printable(header) == header &&
                header.find(',') == std::string::npos && find_cell(sample.header, header) == i;
            words.push_back(
                concat(role_name(roles[i]), '=', usable ? header : std::to_string(i + 1)));
        }
    }
    while (!words.empty() && words.back() == "-") {
        words.pop_back();
    }
    return spelled(name_, joined_by_commas(words));
}

std::string ColumnOption::as_given() const {
    return spelled(name_, joined_by_commas(words_));
}

} // namespace linkplex::detail
