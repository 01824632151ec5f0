// A model's rules, and the paths along them, as tables.
#pragma once

#include "methods/predictor.hpp"
#include "write/report/reasons.hpp"

#include <linkplex/table.hpp>

namespace linkplex::detail {

Table rules_table();
/// Notes a model that has none.
void add_rules(Table &table, const Predictor &predictor, std::size_t most);

Table paths_table();
void add_paths(Table &table, const ExplainedLink &link);

} // namespace linkplex::detail
