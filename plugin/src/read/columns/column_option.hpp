// What a user says of a table's columns, in an option or a description.
#pragma once

#include "read/columns/sample.hpp"
#include "read/description.hpp"

namespace linkplex::detail {

class ColumnOption {
public:
    /// `words` are entries such as source=ego; or the roles by position; or the headers or numbers
    /// of the layer, source and target columns. A `labelled` table is a list of pairs.
    explicit ColumnOption(std::vector<std::string> words = {}, bool labelled = false);
    /// The columns of a description, which leave nothing open.
    explicit ColumnOption(Reading described);

    [[nodiscard]] bool empty() const { return entries_.empty(); }
    [[nodiscard]] bool labelled() const { return labelled_; }
    /// Whether each role stands beside its column, so that no mistake of order is likely.
    [[nodiscard]] bool names_roles() const { return form_ == Form::entries || is_description(); }
    [[nodiscard]] bool is_description() const { return form_ == Form::description; }
    /// Whether a row has all the headers that the option mentions, and it mentions any.
    [[nodiscard]] bool matches(std::span<const std::string> row) const;
    /// Whether it lists roles by position, rather than naming headers of this table.
    [[nodiscard]] bool is_by_position(const TableSample &sample) const {
        return form_ == Form::positions && !matches(sample.header);
    }
    /// By column, what it says, if anything. By position it may speak of more than there are.
    [[nodiscard]] std::vector<std::optional<ColumnUse>> uses_in(const TableSample &sample) const;

    /// The option as it would ask for these roles, ready to paste. Without a header it lists them
    /// by position, unless it must be in `entries`.
    [[nodiscard]] std::string asking_for(const Roles &roles, const TableSample &sample,
                                         bool entries = false) const;
    [[nodiscard]] std::string as_given() const;

private:
    enum class Form { entries, positions, headers, description };

    [[nodiscard]] const char *name() const { return labelled_ ? "pair_columns" : "columns"; }
    void check_roles();

    std::vector<std::string> words_;
    bool labelled_ = false;
    Form form_ = Form::description;
    Reading entries_;
};

/// Where several columns are targets or ties, names the layer of each that has none.
void name_column_layers(Reading &reading, const TableSample &sample);

} // namespace linkplex::detail
