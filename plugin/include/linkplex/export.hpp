#pragma once

/// Marks the public names; everything else in the library is hidden.
#define LINKPLEX_EXPORT __attribute__((visibility("default")))
