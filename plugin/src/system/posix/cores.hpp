// What Linux's control groups allow this process.
#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>

namespace linkplex::detail {

/// The lowest CPU quota of the process's control groups and their parents, rounded up to whole
/// cores. `root` holds proc/ and sys/.
std::optional<std::size_t> cpu_quota(const std::filesystem::path &root);

} // namespace linkplex::detail
