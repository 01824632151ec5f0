// Who hears this thread's notes, progress and errors.
#pragma once

#include <linkplex/handlers.hpp>

namespace linkplex::detail {

/// Not for worker threads.
Listener &listener();

} // namespace linkplex::detail
