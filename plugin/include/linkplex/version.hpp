#pragma once

#include <linkplex/export.hpp>

namespace linkplex {

/**
 * \function version
 * \brief The version of the library that is running.
 *
 * \return A text of the form "major.minor.patch".
 *
 * Time complexity: O(1).
 */
LINKPLEX_EXPORT const char *version() noexcept;

} // namespace linkplex
