// The report: one page that needs no other file and runs no script.
#pragma once

#include "network/names.hpp"
#include "write/table_text.hpp"

#include <linkplex/tune.hpp>

#include <optional>

namespace linkplex::detail {

/// What could be found out about one target layer.
struct TargetReport {
    std::string name;
    Table evaluation{};
    Table curves{};
    std::optional<WeightGrid> grid{};
    /// By method, with their reasons.
    std::vector<std::pair<std::string, Table>> best_links{};
};

struct Report {
    Table layers;
    Table overlap; ///< a matrix
    Table tuning;  ///< as tune gives it; empty if no layer can be tuned
    std::vector<TargetReport> targets;
    std::string settings;
    bool tuned_on_test;
    std::string command;
    std::vector<std::string> notes;
    /// What the learned model loses without each layer; empty if that was not measured.
    Table refit_losses{};
};

std::string format_report(const Report &report, const Names &layers);

} // namespace linkplex::detail
