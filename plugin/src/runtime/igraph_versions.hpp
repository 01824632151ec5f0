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

#else

inline bool interruption_requested() {
    return igraph_allow_interruption(nullptr) != IGRAPH_SUCCESS;
}

template <bool (*Requested)()>
igraph_error_t interruption_handler(void * /*data*/) {
    if (!Requested()) {
        return IGRAPH_SUCCESS;
    }
    // In 0.10 it is the handler that frees what the interrupted function holds.
    IGRAPH_FINALLY_FREE();
    return IGRAPH_INTERRUPTED;
}

#endif

} // namespace linkplex::detail
