// How a message names an option, so that the reader can type it.
#pragma once

#include <string>
#include <string_view>

namespace linkplex::detail {

/// `--cold keep` on the command line, and `cold = "keep"` in R. `name` is that of the option table.
/// The items of a list are parted by commas. Without a value, a switch is shown switched on.
std::string spelled(std::string_view name, std::string_view value = {});

} // namespace linkplex::detail
