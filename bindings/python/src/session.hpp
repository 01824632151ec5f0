// Runs the library as a guest of Python.
#pragma once

#include <igraph.h>
#include <nanobind/nanobind.h>

#include <functional>

namespace linkplex::python {

/// Runs `work` without the GIL. The listener's `show_progress(task, percent)` is called now and
/// then, and its `finish(notes, error)` at the end. What a signal handler raises stops the work,
/// and is raised again. Several threads may be in here.
void run_in_session(nanobind::handle listener, const std::function<igraph_error_t()> &work);

} // namespace linkplex::python
