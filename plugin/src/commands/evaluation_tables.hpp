// The answer of evaluate, as tables and pictures.
#pragma once

#include "options/request.hpp"
#include "problem/problem.hpp"

#include <linkplex/commands.hpp>
#include <linkplex/evaluate.hpp>

#include <span>

namespace linkplex::detail {

struct MethodResult {
    std::string method;
    Problem problem;
    Evaluation evaluation;
    /// With given test links, how many had an unknown node.
    std::optional<std::size_t> unknown_pairs;
    /// Whether it is over all targets. The problem is then that of the first.
    bool is_pooled = false;
    /// Whether the scores are the user's own.
    bool is_own = false;

    [[nodiscard]] std::string target_name() const {
        return is_pooled ? "all" : problem.network.layers[problem.target];
    }
};

/// For each method, the means over the targets that all methods have, weighted by their test links.
std::vector<MethodResult> pooled_by_method(std::span<const MethodResult> results);

Answer empty_evaluation(const Network &network, const Request &request, bool given_test,
                        bool with_ranks);

/// Hides the columns that matter least until the table is at most this wide, and notes them.
Table narrowed_evaluation(Table table, std::size_t width);

void add_ranks(const MethodResult &own, Table &ranks);

/// Adds all methods' results for one target.
void add_evaluations(Answer &answer, const Request &request, std::span<const MethodResult> results);

} // namespace linkplex::detail
