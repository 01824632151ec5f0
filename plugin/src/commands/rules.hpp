// The rules for a request, whether it comes through a command or through one of the functions.
#pragma once

#include "methods/registry.hpp"
#include "runtime/progress.hpp"

namespace linkplex::detail {

/// Work fails while it exists, if it would take longer than the options allow.
TimeLimit time_limit_for(const Options &options);

bool lacks_triads(const Network &network, std::span<const Layer> targets);

/// The method for targets whose pairs have no shared neighbours.
Method stand_in_method();

/// The default method, or with a note its stand-in, if the default could only give zeros.
Method default_method_for(const Network &network, std::span<const Layer> targets);

/// Notes times that are not used, or that look mistyped.
void note_times(const Network &network, const Options &options);
void note_unused_attributes(const Network &network, std::span<const Method> methods);

/// Notes an option that was given, if it comes to nothing for this reason.
void note_if_idle(bool idle, std::string_view option, std::string_view reason);

/// Notes each of the given options that none of the methods reads.
void note_idle_options(const Options &options, std::span<const Method> methods);

} // namespace linkplex::detail
