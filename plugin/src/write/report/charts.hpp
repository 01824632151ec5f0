// Pictures of the tables that the commands give.
#pragma once

#include "write/report/markup.hpp"
#include "write/table_text.hpp"

#include <linkplex/evaluate.hpp>

#include <span>

namespace linkplex::detail {

/// A matrix as Table::pivot() makes it, coloured from zero to its largest value.
Markup draw_matrix(const Table &matrix, const std::string &description);

struct PlottedMethod {
    std::string title;
    const Evaluation &result;
};

/// Each method's mean with its spread, beside chance; for the AUC, also its bounds.
Markup draw_auc(std::span<const PlottedMethod> methods);
Markup draw_precision(std::span<const PlottedMethod> methods);

/// The curves of the first split.
Markup draw_roc(std::span<const PlottedMethod> methods);
Markup draw_precision_recall(std::span<const PlottedMethod> methods);

/// The MRR of each step of a rolling test.
Markup draw_steps(std::span<const PlottedMethod> methods);

} // namespace linkplex::detail
