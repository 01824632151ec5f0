// PSI-MITAB, in which molecular interactions are published.
#include "read/formats/formats.hpp"
#include "read/text/dialect.hpp"

namespace linkplex::detail {
namespace {

constexpr std::size_t interaction_column = 11;
constexpr std::size_t fewest_mitab_columns = 15;

/// The standard writes "-" where there is none, but some files leave the cell empty.
std::string_view first_value(std::string_view cell) {
    cell.remove_prefix(std::min(cell.find_first_not_of('|'), cell.size()));
    return cell.empty() ? "-" : cell.substr(0, cell.find('|'));
}

/// psi-mi:"MI:0915"(physical association) is the layer `physical association`.
std::string_view interaction_in(std::string_view cell) {
    const std::size_t open = cell.find('(');
    return open < cell.size() && cell.ends_with(')') && open + 2 < cell.size()
               ? cell.substr(open + 1, cell.size() - open - 2)
               : (cell == "-" ? "interaction" : cell);
}

void read_mitab(const Source &source, LinkTableBuilder &builder) {
    std::size_t without_partner = 0;
    for (RowReader rows(source.text, '\t'); rows.next();) {
        if (rows.size() < fewest_mitab_columns) {
            rows.fail_short("the 15 or more columns of MITAB");
        }
        const std::string_view first = first_value(rows[0]);
        const std::string_view second = first_value(rows[1]);
        if (first == "-" || second == "-") {
            ++without_partner;
        } else if (rows[0].find(':') != std::string_view::npos) {
            const Layer layer =
                builder.layer(interaction_in(first_value(rows[interaction_column])));
            builder.add_link(layer, {builder.node(first), builder.node(second)});
        }
    }
    if (without_partner > 0) {
        note(place(source.text.path()), ": left out ", counted(without_partner, "row"),
             " with one interactor");
    }
}

bool looks_like_mitab(const Source &source) {
    RowReader rows(source.text, '\t');
    // The first row may be a header.
    for (int row = 0;
         row < 2 && source.options.columns.empty() && source.file.columns.empty() && peek(rows);
         ++row) {
        if (rows.size() >= fewest_mitab_columns &&
            (rows[interaction_column].starts_with("psi-mi:") || rows[6].starts_with("psi-mi:"))) {
            return true;
        }
    }
    return false;
}

} // namespace

Format mitab_format() {
    return {.read = read_mitab, .endings = {".mitab"}, .detect = looks_like_mitab};
}

} // namespace linkplex::detail
