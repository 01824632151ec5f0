// The answer for one layer, in a few sentences.
#pragma once

#include "write/report/page.hpp"

namespace linkplex::detail {

/// The best method, how far it is above chance, and which other layers help.
std::string findings_for(const TargetReport &target);

} // namespace linkplex::detail
