// The largest network.
#pragma once

#include <cstddef>

namespace linkplex::detail {

inline constexpr std::size_t max_nodes = 100'000'000;
inline constexpr std::size_t max_layers = 50'000;
inline constexpr std::size_t max_links = 2'000'000'000;

} // namespace linkplex::detail
