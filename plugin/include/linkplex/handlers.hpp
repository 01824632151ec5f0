// For programs that install igraph's handlers, or print what the library tells them.
#pragma once

#include <linkplex/export.hpp>

#include <igraph.h>

#include <string>
#include <string_view>

namespace linkplex {

/// An igraph interruption handler that asks `Requested`, in the form that this igraph takes.
template <bool (*Requested)()>
#if IGRAPH_VERSION_MAJOR >= 1
igraph_bool_t interruption_handler() {
    return Requested();
}
#else
igraph_error_t interruption_handler(void * /*data*/) {
    return Requested() ? IGRAPH_INTERRUPTED : IGRAPH_SUCCESS;
}
#endif

/**
 * \function terminal_safe
 * \brief A text with its control characters and invalid bytes as backslash escapes.
 *
 * \param text Any bytes.
 * \return The text, safe to print on one line.
 *
 * Time complexity: the length of the text.
 */
LINKPLEX_EXPORT std::string terminal_safe(std::string_view text);

} // namespace linkplex
