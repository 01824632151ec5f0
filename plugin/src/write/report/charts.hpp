// Pictures of the tables that the commands give.
#pragma once

#include "write/report/markup.hpp"
#include "write/table_text.hpp"

namespace linkplex::detail {

/// A matrix as Table::pivot() makes it, coloured from zero to its largest value.
Markup draw_matrix(const Table &matrix, const std::string &description);

/// The evaluation of one target: AUC with its bounds, and Precision, each with its spread.
Markup draw_methods(const Table &evaluation);

/// The ROC and precision-recall curves of one target.
Markup draw_curves(const Table &curves);

} // namespace linkplex::detail
