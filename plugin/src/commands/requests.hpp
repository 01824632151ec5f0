// Resolves the names in a request, and other steps that the commands share.
#pragma once

#include "commands/commands.hpp"
#include "methods/registry.hpp"
#include "options/spelling.hpp"
#include "options/table.hpp"

#include <functional>

namespace linkplex::detail {

/// Parses the settings, and puts names in place of the default methods and of "all".
Request request_of(Command command, const Settings &settings);

std::vector<std::string> default_methods(Command command);

std::vector<Layer> targets_of(const Network &network, const Request &request);

Problem problem_for(const Network &network, const Request &request, Layer target,
                    std::string_view method);

/// Runs `work` for each target. An untestable one is noted and the others go on, unless all are.
void for_each_testable(const std::vector<Layer> &targets, const std::function<void(Layer)> &work);

Table weights_table();
void add_weights(Table &weights, const Problem &problem, std::span<const double> eta);

/// Finds the nodes and layers that a pair list names, also as our CSV output writes them.
class PairResolver {
public:
    explicit PairResolver(const Network &network);

    /// None if a node is unknown. Fails for a node paired with itself.
    [[nodiscard]] std::optional<Pair> find(const PairList &list, const NamedPair &named) const;
    /// Fails for an unknown node too.
    [[nodiscard]] Pair at(const PairList &list, const NamedPair &named) const;
    /// By layer, the positions of the rows for each of `targets`: those that name it, and those
    /// that name no layer. Notes how many rows are for other layers.
    [[nodiscard]] std::vector<std::vector<std::size_t>>
    rows_by_target(const PairList &list, const std::vector<Layer> &targets) const;

private:
    const Network &network_;
    NameIndex nodes_;
    NameIndex layers_;
};

} // namespace linkplex::detail
