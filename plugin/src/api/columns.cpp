#include "read/columns/columns.hpp"
#include "api/arguments.hpp"

namespace linkplex {

using namespace detail;

igraph_error_t column_roles(std::vector<std::string> *res, const Table &table) {
    return guarded(1, [&] {
        std::vector<std::string> roles;
        for (const Column &column : table.columns) {
            roles.emplace_back(role_name(
                role_of_header(column.name, true, column.texts.empty() ? "" : column.texts[0])));
        }
        required(res, "res") = std::move(roles);
    });
}

} // namespace linkplex
