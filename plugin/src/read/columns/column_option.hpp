// The option by which a user says which column holds what.
#pragma once

#include "read/columns/roles.hpp"
#include "read/columns/sample.hpp"

namespace linkplex::detail {

class ColumnOption {
public:
    /// `words` are entries such as source=ego; or the roles by position; or the headers or numbers
    /// of the layer, source and target columns. `name` is that of the option table.
    ColumnOption(std::vector<std::string> words, std::string_view name, bool labelled);

    [[nodiscard]] bool empty() const { return words_.empty(); }
    [[nodiscard]] bool names_roles() const { return names_roles_; }
    /// Whether a row has all the headers that the option mentions, and it mentions any.
    [[nodiscard]] bool matches(std::span<const std::string> row) const;
    /// Gives each chosen column its role for certain, and takes that role from the others.
    void apply(const TableSample &sample, std::vector<Meaning> &meanings) const;
    /// The roles, if the option lists them by position rather than naming headers of this table.
    [[nodiscard]] std::optional<Roles> by_position(const TableSample &sample) const;

    /// The option as it would ask for these roles, ready to paste. Without a header it lists them
    /// by position, unless it must be in `entries`.
    [[nodiscard]] std::string asking_for(const Roles &roles, const TableSample &sample,
                                         bool entries = false) const;
    /// The option as it was given.
    [[nodiscard]] std::string as_given() const;

private:
    std::string_view name_;
    std::vector<std::string> words_;
    bool names_roles_ = false;
    bool positional_ = false;
    /// For each word, its role and the header or number of its column.
    Roles roles_;
    std::vector<std::string> columns_;
};

} // namespace linkplex::detail
