// Everything that differs between igraph 0.10 and 1.0.
#pragma once

#include <igraph.h>

namespace linkplex::detail {

#if IGRAPH_VERSION_MAJOR >= 1

inline bool interruption_requested() {
    return igraph_allow_interruption();
}

/// An igraph interruption handler that asks `Requested`.
template <bool (*Requested)()>
igraph_bool_t interruption_handler() {
    return Requested();
}

inline const auto &attribute_type = igraph_cattribute_table.get_type;

#else

inline bool interruption_requested() {
    return igraph_allow_interruption(nullptr) != IGRAPH_SUCCESS;
}

template <bool (*Requested)()>
igraph_error_t interruption_handler(void * /*data*/) {
    return Requested() ? IGRAPH_INTERRUPTED : IGRAPH_SUCCESS;
}

inline const auto &attribute_type = igraph_cattribute_table.gettype;

#endif

} // namespace linkplex::detail
