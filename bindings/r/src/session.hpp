// Runs library code inside R. Errors and notes come back as data; an interrupt unwinds C++ first.
#pragma once

#include <cpp11/list.hpp>

#include <functional>

namespace linkplex::r {

/// Runs `work`, which must not touch R, and then, if that went well, `convert`. Returns the list
/// (value, notes, error).
cpp11::list run_in_session(int threads, bool progress, const std::function<void()> &work,
                           const std::function<cpp11::sexp()> &convert);

} // namespace linkplex::r
