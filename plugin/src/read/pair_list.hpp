// Lists of pairs by name: pairs to score, and test links.
#pragma once

#include "read/text/text.hpp"

#include <cmath>
#include <optional>
#include <vector>

namespace linkplex::detail {

struct NamedPair {
    std::string source;
    std::string target;
    std::string layer;           ///< empty if the list names none
    std::optional<bool> is_link; ///< the label
    std::size_t line;
    bool zero_weight = false;
    std::string group{};
    std::string query{};
    double score = NAN;
    /// For scores, the split that they are for, from 1; or 0 for any.
    std::size_t split = 0;
};

struct PairList {
    std::string origin; ///< a path, for messages
    std::vector<NamedPair> pairs;
    /// Whether a name may have the apostrophe that CSV output puts before a formula.
    bool guarded = false;
    /// The header of an unused column of zeros and ones, which may have been meant as labels.
    std::optional<std::string> unused_labels{};
    /// Why the first bad label could not be read. It is an error only where labels are needed.
    std::string bad_label{};
};

/// Whether a text is JSON whose records are pairs, rather than a graph with lists of its own.
bool is_json_pair_list(const Text &text);

/// A table, whose columns are judged as a network's are, or the JSON that `predict` writes.
PairList read_pair_list(const Text &text, const std::vector<std::string> &columns);

} // namespace linkplex::detail
