// Everything that differs between igraph 0.10 and 1.0, but for the form of a handler.
#pragma once

#include <linkplex/handlers.hpp>

namespace linkplex::detail {

#if IGRAPH_VERSION_MAJOR >= 1

inline bool interruption_requested() {
    return igraph_allow_interruption();
}

inline const auto &attribute_type = igraph_cattribute_table.get_type;

#else

inline bool interruption_requested() {
    return igraph_allow_interruption(nullptr) != IGRAPH_SUCCESS;
}

inline const auto &attribute_type = igraph_cattribute_table.gettype;

#endif

} // namespace linkplex::detail
