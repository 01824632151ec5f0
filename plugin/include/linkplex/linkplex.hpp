// Link prediction in multiplex networks, for igraph.
//
// Functions return an igraph error code and report through igraph's error, warning, progress and
// interruption handlers. With no error handler installed they print the reason and return the
// code, where igraph would abort. They resize the vectors and matrices that the caller has
// initialised, and let no exception out. Besides the codes that each lists, any may return
// IGRAPH_ENOMEM or IGRAPH_INTERRUPTED. Several threads may call them at once: see handlers.hpp.
// They start threads of their own, and their results do not depend on how many.
#pragma once

#include <linkplex/attributes.hpp>
#include <linkplex/commands.hpp>
#include <linkplex/evaluate.hpp>
#include <linkplex/handlers.hpp>
#include <linkplex/io.hpp>
#include <linkplex/layers.hpp>
#include <linkplex/links.hpp>
#include <linkplex/maa.hpp>
#include <linkplex/metrics.hpp>
#include <linkplex/options.hpp>
#include <linkplex/parts.hpp>
#include <linkplex/pipeline.hpp>
#include <linkplex/predict.hpp>
#include <linkplex/reconstruct.hpp>
#include <linkplex/rules.hpp>
#include <linkplex/settings.hpp>
#include <linkplex/table.hpp>
#include <linkplex/tune.hpp>
#include <linkplex/version.hpp>
