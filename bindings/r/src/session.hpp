// Runs library code inside R. Errors and notes come back as data; an interrupt unwinds C++ first.
#pragma once

#include <igraph.h>

#include <cpp11/list.hpp>

#include <functional>

namespace linkplex::r {

/// Ends the session's work unless a call of the library went well.
void check(igraph_error_t code);

/// Returns the list (value, notes, error).
cpp11::list run_in_session(bool progress, const std::function<cpp11::sexp()> &work);

} // namespace linkplex::r
