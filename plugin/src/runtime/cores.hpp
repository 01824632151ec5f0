// How many threads this process can keep busy.
#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>

namespace linkplex::detail {

/// The cores that the process may run on, or fewer if its CPU quota pays for fewer.
std::size_t available_cores();

/// The lowest CPU quota of the process's control groups and their parents, rounded up to whole
/// cores. `root` holds proc/ and sys/.
std::optional<std::size_t> cpu_quota(const std::filesystem::path &root);

} // namespace linkplex::detail
