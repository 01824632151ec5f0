// The report: one page that needs no other file and runs no script.
#pragma once

#include <linkplex/commands.hpp>

namespace linkplex::detail {

struct BestLinks {
    std::string method;
    Table links;
    std::vector<Picture> reasons;
};

/// What could be found out about one target layer.
struct TargetReport {
    std::string name;
    /// As evaluate gives it; empty if the layer cannot be tested.
    Table evaluation{};
    std::vector<Picture> evaluation_figures{};
    /// What MAA, and the learned model, lose without each layer; empty if that was not measured.
    Table maa_losses{};
    Table refit_losses{};
    std::vector<Picture> grid_figures{};
    std::vector<BestLinks> best_links{};
    Table rules{};
};

struct Report {
    std::string title;
    Table layers;
    /// Or, where nodes have sets, which of them each layer joins.
    std::vector<Picture> overlap;
    std::string settings;
    bool tuned_on_test;
    std::string command;
    std::vector<TargetReport> targets{};
    std::vector<Picture> help_figures{};
    std::vector<std::string> notes{};
};

std::string format_report(const Report &report);

} // namespace linkplex::detail
