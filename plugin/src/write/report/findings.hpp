// The answer with which a report opens.
#pragma once

#include "write/report/page.hpp"
#include <span>

namespace linkplex::detail {

/// The best method, how far it is above chance, and which other layers help.
std::string findings_for(const TargetReport &target);

/// The same in a row for each layer, where there are many.
Table findings_table(std::span<const TargetReport> targets);

} // namespace linkplex::detail
