// The features of `learned` for a model of the user's own.
#pragma once

#include "methods/learned/feature_table.hpp"

namespace linkplex::detail {

/// What a model of the target alone is fitted on, but for its lists. Throws Untestable if there is
/// nothing to hide.
FeatureTable examples_of(const Problem &problem);

/// These pairs, with the same columns.
FeatureTable features_of(const Problem &problem, std::span<const Pair> pairs);

/// The columns' keys, made distinct.
std::vector<std::string> column_names(const FeatureTable &table);

} // namespace linkplex::detail
